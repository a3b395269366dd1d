"""The effective widths of EN 1993-1-5: for a Class 4 section (4.4), and for shear lag (3)."""

from math import sqrt

from calcsheets.calc.measures import Area, Inertia, Length, Modulus, Ratio
from calcsheets.calc.step import step
from calcsheets.members.beam.beam_check import Beam, MomentZone
from calcsheets.record.errors import Refusal


@step("Plate slenderness", ref="EN 1993-1-5; 4.4(2)", output=False)
def plate_slenderness(c: Length, t: Length, epsilon: Ratio, k_sigma: Ratio) -> Ratio:
    lambda_bar_p = c / t / (28.4 * epsilon * sqrt(k_sigma))
    return lambda_bar_p


@step("Effective share of an outstand", ref="EN 1993-1-5; Eq. (4.3)", output=False)
def outstand_reduction(lambda_bar_p: Ratio) -> Ratio:
    rho = 1.0 if lambda_bar_p <= 0.748 else min((lambda_bar_p - 0.188) / lambda_bar_p**2, 1.0)
    return rho


@step("Effective share of an internal part", ref="EN 1993-1-5; Eq. (4.2)", output=False)
def internal_reduction(lambda_bar_p: Ratio, psi: Ratio) -> Ratio:
    if lambda_bar_p <= 0.5 + sqrt(0.085 - 0.055 * psi):
        rho = 1.0
    else:
        rho = min((lambda_bar_p - 0.055 * (3 + psi)) / lambda_bar_p**2, 1.0)
    return rho


@step("Buckling factor of the web", ref="EN 1993-1-5; Table 4.1", output=False)
def web_buckling_factor(psi: Ratio) -> Ratio:
    k_sigma = 7.81 - 6.29 * psi + 9.78 * psi**2 if psi > -1 else 5.98 * (1 - psi) ** 2
    return k_sigma


@step(
    "Depth of the centroid, with the effective flange and the whole web",
    ref="EN 1993-1-5; 4.4(3)",
    output=False,
)
def web_stress_ratio(
    A: Area, Delta_A_f: Area, e_0: Length, t_f: Length, s: Length, c_w: Length
) -> tuple[Length, Ratio]:
    e_1 = (A * e_0 - Delta_A_f * t_f / 2) / (A - Delta_A_f)
    psi = max((e_1 - s - c_w) / (e_1 - s), -3)  # Ratio of the web's end stresses
    return e_1, psi


@step("Depth of web in compression", ref="EN 1993-1-5; Table 4.1", output=False)
def web_gap(e_1: Length, s: Length, rho: Ratio) -> tuple[Length, Length]:
    b_c = e_1 - s
    b_n = (1 - rho) * b_c  # The part of it that is not effective
    e_n = s + 0.4 * rho * b_c + b_n / 2  # Depth of that part's centre
    return b_n, e_n


@step("Depth of the effective section's centroid", ref="EN 1993-1-5; 4.3(4)")
def effective_modulus(
    A: Area,
    I_y: Inertia,
    h: Length,
    e_0: Length,
    Delta_A_f: Area,
    t_f: Length,
    Delta_A_w: Area,
    b_n: Length,
    e_n: Length,
) -> Modulus:
    e_2 = (A * e_0 - Delta_A_f * t_f / 2 - Delta_A_w * e_n) / (A - Delta_A_f - Delta_A_w)
    # Its second moment of area
    I_eff = (
        I_y
        + A * (e_2 - e_0) ** 2
        - Delta_A_f * (t_f**2 / 12 + (e_2 - t_f / 2) ** 2)
        - Delta_A_w * (b_n**2 / 12 + (e_2 - e_n) ** 2)
    )
    W_eff_y = I_eff / max(e_2, h - e_2)  # Effective modulus, to the farther fibre
    return W_eff_y


def state_effective_modulus(beam: Beam, sense: int) -> str:
    """Keeps the modulus, whose name it gives, and Delta_A_f, the area lost from the compression flange."""
    sheet, box = beam.sheet, beam.section.hollow
    t_f, t_w = ("t", "t") if box else (beam.flange(sense)["t_f"], "t_w")
    depth, axis = ("b", "z") if beam.minor_axis else ("h", "y")
    sheet.say(
        "The section is Class 4, so part of it is not effective. Depths are from the compressed face.",
        "6.2.2.5",
    )
    sheet.let(
        "k_sigma",
        4.0 if box else 0.43,
        "",
        "Buckling factor of the flange, in uniform compression",
        f"EN 1993-1-5 Table 4.{1 if box else 2}",
    )
    sheet.work(plate_slenderness, "Slenderness of the flange", c="c_f", t=t_f)
    if box:
        sheet.let("psi_c", 1, "", "Ratio of its edge stresses")
    sheet.work(internal_reduction if box else outstand_reduction, rho="rho_f", psi="psi_c")
    sheet.derive(
        "Delta_A_f", f"{'2 * ' * (not box)}(1 - rho_f) * c_f * {t_f}", "mm2", "Area lost from the flange"
    )
    gross = f"{depth} / 2" if not beam.section.mono_symmetric else "h - z_c" if sense > 0 else "z_c"
    sheet.derive("e_0", gross, "mm", "Depth of the gross centroid")
    sheet.derive(
        "s",
        "1.5 * t" if box else t_f + " + r" * ("r" in sheet.values),
        "mm",
        "Depth at which the web's flat part starts",
    )
    sheet.work(web_stress_ratio, t_f=t_f, psi="psi_w")
    if not 0 < sheet.number("e_1", "mm") - sheet.number("s", "mm") < sheet.number("c_w", "mm"):
        raise Refusal("section", "its neutral axis is not in the web, which the effective widths here assume")
    sheet.work(web_buckling_factor, psi="psi_w")
    sheet.work(plate_slenderness, "Slenderness of the web", c="c_w", t=t_w)
    sheet.work(internal_reduction, rho="rho_w", psi="psi_w")
    sheet.work(web_gap, rho="rho_w")
    sheet.derive("Delta_A_w", f"{'2 * ' * box}b_n * {t_w}", "mm2", "Area lost from the web" + "s" * box)
    sheet.work(effective_modulus, t_f=t_f, h=depth, I_y=f"I_{axis}", W_eff_y=f"W_eff_{axis}")
    return f"W_eff_{axis}"


@step("Shear lag in a span", ref="Table 3.1", output=False)
def shear_lag_in_span(b_0: Length, L_0: Length) -> tuple[Ratio, Ratio]:
    kappa = b_0 / L_0
    beta = 1 / (1 + 6.4 * kappa**2) if kappa <= 0.7 else 1 / (5.9 * kappa)
    return kappa, beta


@step("Shear lag over a support", ref="Table 3.1", output=False)
def shear_lag_over_support(b_0: Length, L_0: Length) -> tuple[Ratio, Ratio]:
    kappa = b_0 / L_0
    beta = (
        1 / (1 + 6.0 * (kappa - 1 / (2500 * kappa)) + 1.6 * kappa**2) if kappa <= 0.7 else 1 / (8.6 * kappa)
    )
    return kappa, beta


@step("Effective share of the flange, once it yields", ref="3.3(1)", output=False)
def plastic_shear_lag(beta: Ratio, kappa: Ratio) -> Ratio:
    beta_sl = max(beta**kappa, beta)
    return beta_sl


def state_shear_lag(beam: Beam, zone: MomentZone) -> None:
    beam.sheet.work(shear_lag_over_support if zone.over_support else shear_lag_in_span)
    beam.sheet.work(plastic_shear_lag)
