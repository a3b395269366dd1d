"""Laterally unsupported beams, 8.2.2."""

from math import pi, sqrt

from calcsheets.calc.check_sheet import CheckSheet
from calcsheets.calc.measures import Area, Inertia, Length, Modulus, Moment, Ratio, Stress, Warping
from calcsheets.calc.quantities import Quantity
from calcsheets.calc.step import step
from calcsheets.codes.material import Steel
from calcsheets.steel.i_section import IValues


@step("Elastic critical moment", ref="8.2.2.1")
def critical_moment(E: Stress, G: Stress, I_y: Inertia, I_t: Inertia, I_w: Warping, L_LT: Length) -> Moment:
    M_cr = sqrt(pi**2 * E * I_y / L_LT**2 * (G * I_t + pi**2 * E * I_w / L_LT**2))
    return M_cr


@step("Radius of gyration about the minor axis", ref="8.2.2.1", output=False)
def critical_stress(E: Stress, I_y: Inertia, A: Area, L_LT: Length, h_f: Length, t_f: Length) -> Stress:
    r_y = sqrt(I_y / A)
    # Elastic critical stress, by the approximate formula
    f_cr_b = 1.1 * pi**2 * E / (L_LT / r_y) ** 2 * sqrt(1 + 1 / 20 * (L_LT / r_y / (h_f / t_f)) ** 2)
    return f_cr_b


@step("Non-dimensional slenderness", ref="8.2.2", output=False)
def slenderness(beta_b: Ratio, Z_p: Modulus, Z_e: Modulus, f_y: Stress, M_cr: Moment) -> Ratio:
    lambda_LT = min(sqrt(beta_b * Z_p * f_y / M_cr), sqrt(1.2 * Z_e * f_y / M_cr))
    return lambda_LT


@step("Non-dimensional slenderness", ref="8.2.2", output=False)
def slenderness_from_stress(f_y: Stress, f_cr_b: Stress) -> Ratio:
    lambda_LT = sqrt(f_y / f_cr_b)
    return lambda_LT


@step("Design bending compressive stress", ref="8.2.2")
def buckling_strength(
    chi_LT: Ratio, f_y: Stress, gamma_m0: Ratio, beta_b: Ratio, Z_p: Modulus
) -> tuple[Stress, Moment]:
    f_bd = chi_LT * f_y / gamma_m0
    M_d = beta_b * Z_p * f_bd  # Design bending strength
    return f_bd, M_d


def state_approximate_moment(
    sheet: CheckSheet, s: IValues, steel: Steel, beta_b: Quantity, L_LT: Quantity
) -> tuple[Quantity, Quantity]:
    """The critical stress by the approximate formula of 8.2.2.1, and the critical moment that it gives."""
    h_f = sheet.formula("h_f", "h - t_f", "mm", "Distance between the flanges' centres", h=s.h, t_f=s.t_f)
    f_cr_b = critical_stress(steel.E, s.I_z, s.A, L_LT, h_f, s.t_f)
    text, title = "beta_b * Z_p * f_cr_b", "Elastic critical moment"
    return f_cr_b, sheet.formula(
        "M_cr", text, "kNm", title, output=True, beta_b=beta_b, Z_p=s.W_pl_y, f_cr_b=f_cr_b
    )
