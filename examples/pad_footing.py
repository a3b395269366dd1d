"""A square pad under a column that carries a beam. Build it with: calcsheets build examples/pad_footing.py"""

from math import exp, pi, radians, sin, sqrt, tan

from calcsheets import (
    Angle,
    Force,
    Length,
    Moment,
    Pressure,
    Ratio,
    Sheet,
    Span,
    Stress,
    UnitWeight,
    check_beam,
    step,
    u,
)

PROJECT = {"title": "Workshop foundations", "firm": "Example Engineers", "revision": "P1", "calc_by": "AB"}

FRICTION_BY_DEPTH = {"0.5 m": "29 deg", "1.5 m": "31 deg", "3.0 m": "34 deg"}


@step("Load and moment at the top of the pad, unfactored", units="kN m")
def column_load(G_k: Force, Q_k: Force, G_c: Force, e_0: Length) -> tuple[Force, Moment]:
    N = G_k + Q_k + G_c
    M = (G_k + Q_k) * e_0
    return N, M


@step("Vertical load, with the pad and the ground above it", units="kN m")
def base_load(N: Force, M: Moment, B: Span, D: Span, gamma_m: UnitWeight) -> tuple[Force, Span]:
    V = N + gamma_m * B**2 * D
    e = M / V  # Its eccentricity
    return V, e


@step("Edge pressures. The whole base bears if the load is in its middle third", units="kN m")
def edge_pressures(V: Force, e: Span, B: Span) -> tuple[Pressure, Pressure]:
    if e <= B / 6:
        q_max = V / B**2 * (1 + 6 * e / B)
        q_min = V / B**2 * (1 - 6 * e / B)
    else:
        q_max = 2 * V / (3 * B * (B / 2 - e))
        q_min = 0
    return q_max, q_min


@step("Bearing capacity factors", ref="EN 1997-1; D.4", output=False)
def bearing_factors(phi: Angle) -> tuple[Ratio, Ratio]:
    N_q = exp(pi * tan(phi)) * tan(radians(45) + phi / 2) ** 2
    N_gamma = 2 * (N_q - 1) * tan(phi)
    return N_q, N_gamma


@step("Effective width", units="kN m")
def allowable_pressure(
    B: Span, e: Span, D: Span, phi: Angle, gamma: UnitWeight, N_q: Ratio, N_gamma: Ratio, F: Ratio
) -> Pressure:
    B_prime = B - 2 * e
    s_q = 1 + B_prime / B * sin(phi)  # Shape factors
    s_gamma = 1 - 0.3 * B_prime / B
    q_ult: Pressure = gamma * D * N_q * s_q + 0.5 * gamma * B_prime * N_gamma * s_gamma  # Ultimate pressure
    q_a = q_ult / F  # Allowable pressure
    return q_a


@step("Size factor", ref="EN 1992-1-1; 6.2.2(1)", empirical=True)
def least_shear_strength(d: Length, f_ck: Stress) -> Stress:
    k: Ratio = min(1 + sqrt(200 / d), 2.0)
    v_min = 0.035 * k**1.5 * sqrt(f_ck)  # [Eq. (6.3N)] Shear strength, whatever the reinforcement
    return v_min


@step("Shear at $d$ from the column, with the greatest pressure over the whole projection")
def shear_stress(q_max: Pressure, B: Span, c: Length, d: Length) -> Stress:
    v_Ed = 1.5 * q_max * ((B - c) / 2 - d) / d
    return v_Ed


beam = check_beam(
    id="B1",
    title="Mezzanine beam",
    section="UB 610x229x125",
    grade="S355",
    span="7.5 m",
    restraints="continuous",
    loads=[{"case": "permanent", "udl": "48 kN/m"}, {"case": "variable", "udl": "36 kN/m"}],
)

with Sheet("F1", "Pad footing") as sheet:
    sheet.assume("The ground is dry sand, and no horizontal force reaches the base.")
    sheet.not_checked("The column; settlement, punching shear and the reinforcement.")

    sheet.heading("Pad and loads")
    sheet.picture("pad_footing.svg", "The pad, $B$ square, founded at a depth $D$", width="70 mm")
    B = sheet.given("B", "1.6 m", "Width and length")
    D = sheet.given("D", "1.1 m", "Depth to the base")
    G_k = sheet.reaction("G_k", beam, "permanent", support="left")
    Q_k = sheet.reaction("Q_k", beam, "variable", support="left")
    G_c = sheet.given("G_c", "14 kN", "Weight of the column")
    e_0 = sheet.given("e_0", "120 mm", "From the beam's bearing to the middle of the column")
    N, M = column_load(G_k, Q_k, G_c, e_0)
    gamma_m = sheet.given("gamma_m", "22 kN/m3", "Mean weight of pad and fill")
    V, e = base_load(N, M, B, D, gamma_m)
    q_max, q_min = edge_pressures(V, e, B)
    sheet.plot([0 * u.m, B], [q_min, q_max], "Pressure under the base", x_label="Across", y_label="$q$")

    sheet.heading("Bearing")
    phi = sheet.interpolate("phi", D, FRICTION_BY_DEPTH, "Angle of friction, from the ground report")
    gamma = sheet.given("gamma", "18 kN/m3", "Weight of the sand")
    F = sheet.given("F", 3, "Overall factor of safety")
    q_a = allowable_pressure(B, e, D, phi, gamma, *bearing_factors(phi), F)
    sheet.note("The **edge** pressure of {q} is held to $q_a$, which errs on the safe side.", q=q_max)
    sheet.check("Bearing pressure", q_max, q_a, cure="Widen the pad, or found it deeper.")

    sheet.heading("Shear in the pad")
    c = sheet.given("c", "400 mm", "Column width")
    d = sheet.given("d", "390 mm", "Effective depth")
    f_ck = sheet.given("f_ck", "30 MPa", "Concrete strength")
    sheet.note("The load factor is taken as 1.5 throughout.")
    sheet.check("Shear", shear_stress(q_max, B, c, d), least_shear_strength(d, f_ck), cure="Deepen the pad.")
