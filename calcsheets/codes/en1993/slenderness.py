"""The slenderness for lateral-torsional buckling: from M_cr, or by a shortcut for plain I-sections."""

from math import pi, sqrt

from calcsheets.calc.check_sheet import CheckSheet
from calcsheets.calc.measures import Area, Inertia, Length, Modulus, Moment, Ratio, Stress
from calcsheets.calc.quantities import Quantity
from calcsheets.calc.step import step


@step("Non-dimensional slenderness", ref="6.3.2.2(1)", output=False)
def slenderness(W_y: Modulus, f_y: Stress, M_cr: Moment) -> Ratio:
    lambda_bar_LT = sqrt(W_y * f_y / M_cr)
    return lambda_bar_LT


@step("Radius of gyration about the minor axis", output=False)
def radius_of_gyration(I_z: Inertia, A: Area) -> Length:
    i_z = sqrt(I_z / A)
    return i_z


@step("Slenderness at which a strut yields and buckles together", ref="6.3.1.3(1)", output=False)
def reference_slenderness(E: Stress, f_y: Stress) -> Ratio:
    lambda_1 = pi * sqrt(E / f_y)
    return lambda_1


@step("Simplified slenderness, for a rolled I-section with no destabilising load", output=False)
def simplified_slenderness(L_cr: Length, i_z: Length, lambda_1: Ratio, C_1: Ratio) -> Ratio:
    lambda_bar_z = L_cr / i_z / lambda_1
    lambda_bar_LT = 0.9 * lambda_bar_z / sqrt(C_1)
    return lambda_bar_LT


@step("Geometric slenderness of a plain I-section with equal flanges", output=False)
def geometric_slenderness(L_cr: Length, i_z: Length, h: Length, t_f: Length, C_1: Ratio) -> Ratio:
    lambda_LT = L_cr / i_z / (sqrt(C_1) * (1 + 1 / 20 * (L_cr / i_z / (h / t_f)) ** 2) ** 0.25)
    return lambda_LT


@step("Geometric slenderness of a plain I-section with equal flanges", output=False)
def geometric_slenderness_with_fixity(
    L_cr: Length, i_z: Length, h: Length, t_f: Length, C_1: Ratio, k_z: Ratio, k_w: Ratio
) -> Ratio:
    lambda_LT = (
        k_z
        * L_cr
        / i_z
        / (sqrt(C_1) * ((k_z / k_w) ** 2 + 1 / 20 * (k_z * L_cr / i_z / (h / t_f)) ** 2) ** 0.25)
    )
    return lambda_LT


@step("Non-dimensional slenderness", output=False)
def relative_slenderness(lambda_LT: Ratio, lambda_1: Ratio, beta_w: Ratio) -> Ratio:
    lambda_bar_LT = lambda_LT / lambda_1 * sqrt(beta_w)
    return lambda_bar_LT


def state_modulus_ratio(sheet: CheckSheet, W: Quantity, W_pl_y: Quantity) -> Quantity:
    """beta_w, for the modulus W that goes with the section's class."""
    title = "Share of the plastic modulus that the section's class allows"
    return sheet.formula("beta_w", "1.0" if W is W_pl_y else "W / W_pl_y", "", title, W=W, W_pl_y=W_pl_y)
