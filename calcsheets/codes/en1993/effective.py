"""The effective widths of EN 1993-1-5: for a Class 4 section (4.4), and for shear lag (3)."""

from math import sqrt

from calcsheets.calc.check_sheet import CheckSheet
from calcsheets.calc.measures import Area, Inertia, Length, Modulus, Ratio
from calcsheets.calc.quantities import Quantity, magnitude
from calcsheets.calc.step import step
from calcsheets.codes.resistances import SectionClass
from calcsheets.record.errors import Refusal
from calcsheets.steel.box import BoxValues
from calcsheets.steel.section import AnyIValues
from calcsheets.steel.unequal_i import UnequalIValues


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


def _flange_lost(
    sheet: CheckSheet, c_f: Quantity, t_f: Quantity, epsilon: Quantity, *, internal: bool
) -> Quantity:
    """The area lost from the compression flange: one internal part, or two outstands."""
    k, table = (4.0, "4.1") if internal else (0.43, "4.2")
    what = "Buckling factor of the flange, in uniform compression"
    k_sigma = sheet.let("k_sigma", k, "", what, f"EN 1993-1-5 Table {table}")
    lambda_bar_p = plate_slenderness.renamed("Slenderness of the flange")(c_f, t_f, epsilon, k_sigma)
    if internal:
        psi = sheet.let("psi_c", 1, "", "Ratio of its edge stresses")
        rho, lost = internal_reduction.renamed(rho="rho_f")(lambda_bar_p, psi), "(1 - rho) * c * t"
    else:
        rho, lost = outstand_reduction.renamed(rho="rho_f")(lambda_bar_p), "2 * (1 - rho) * c * t"
    return sheet.formula("Delta_A_f", lost, "mm2", "Area lost from the flange", rho=rho, c=c_f, t=t_f)


def state_effective_modulus(
    sheet: CheckSheet, section: AnyIValues | BoxValues, sense: int, found: SectionClass, epsilon: Quantity
) -> tuple[Quantity, Quantity]:
    """The effective modulus of a Class 4 section, and the area lost from its compression flange."""
    if isinstance(section, BoxValues):
        h, t_f, t_w, r, flat_start = section.depth, section.t, section.t, None, "1.5 * t"
        webs_lost, webs = "2 * b_n * t", "webs"
    else:
        h, t_f, t_w, r = section.h, section.flange(sense).t, section.t_w, section.r
        flat_start, webs_lost, webs = "t" if r is None else "t + r", "b_n * t", "web"
    sheet.say(
        "The section is Class 4, so part of it is not effective. Depths are from the compressed face.",
        "6.2.2.5",
    )
    Delta_A_f = _flange_lost(sheet, found.c_f, t_f, epsilon, internal=isinstance(section, BoxValues))
    centroid, z_c = "h / 2", None
    if isinstance(section, UnequalIValues):
        centroid, z_c = "h - z_c" if sense > 0 else "z_c", section.z_c
    e_0 = sheet.formula("e_0", centroid, "mm", "Depth of the gross centroid", h=h, z_c=z_c)
    s = sheet.formula("s", flat_start, "mm", "Depth at which the web's flat part starts", t=t_f, r=r)
    e_1, psi = web_stress_ratio.renamed(psi="psi_w")(section.A, Delta_A_f, e_0, t_f, s, found.c_w)
    if not 0 < magnitude(e_1, "mm") - magnitude(s, "mm") < magnitude(found.c_w, "mm"):
        raise Refusal("section", "its neutral axis is not in the web, which the effective widths here assume")
    k_sigma = web_buckling_factor(psi)
    lambda_bar_p = plate_slenderness.renamed("Slenderness of the web")(found.c_w, t_w, epsilon, k_sigma)
    rho = internal_reduction.renamed(rho="rho_w")(lambda_bar_p, psi)
    b_n, e_n = web_gap(e_1, s, rho)
    Delta_A_w = sheet.formula("Delta_A_w", webs_lost, "mm2", f"Area lost from the {webs}", b_n=b_n, t=t_w)
    modulus = effective_modulus.renamed(W_eff_y="W_eff_z") if section.minor_axis else effective_modulus
    return modulus(section.A, section.I, h, e_0, Delta_A_f, t_f, Delta_A_w, b_n, e_n), Delta_A_f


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


def shear_lag_share(b_0: Quantity, L_0: Quantity, *, over_support: bool) -> Quantity:
    """The effective share of a flange's width b_0, over a length L_0 between points of zero moment."""
    kappa, beta = shear_lag_over_support(b_0, L_0) if over_support else shear_lag_in_span(b_0, L_0)
    return plastic_shear_lag(beta, kappa)
