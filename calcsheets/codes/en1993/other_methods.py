"""The compression flange as a strut (6.3.2.4), and the general method for a whole member (6.3.4)."""

from math import sqrt

from calcsheets.calc.measures import Length, Modulus, Moment, Ratio, Stress
from calcsheets.calc.step import step


@step(
    "Radius of gyration of the compression flange with a third of the compressed web",
    ref="6.3.2.4(1)B",
    output=False,
)
def flange_radius(b: Length, t_f: Length, h_c: Length, t_w: Length) -> Length:
    i_f_z = sqrt((t_f * b**3 / 12) / (b * t_f + h_c * t_w / 3))
    return i_f_z


@step("Slenderness of that strut", ref="Eq. (6.59)", output=False)
def flange_slenderness(k_c: Ratio, L_cr: Length, i_f_z: Length, lambda_1: Ratio) -> Ratio:
    lambda_bar_f = k_c * L_cr / (i_f_z * lambda_1)
    return lambda_bar_f


@step("Design buckling resistance", ref="6.3.2.4(2)B; Eq. (6.60)")
def flange_resistance(k_fl: Ratio, chi: Ratio, M_c_Rd: Moment) -> Moment:
    M_b_Rd = min(k_fl * chi * M_c_Rd, M_c_Rd)
    return M_b_Rd


@step("Factor on the design loads that exhausts the cross-section", ref="6.3.4(2)", output=False)
def overall_slenderness(W_y: Modulus, f_y: Stress, M_Ed: Moment, alpha_cr_op: Ratio) -> tuple[Ratio, Ratio]:
    alpha_ult_k = W_y * f_y / M_Ed
    lambda_bar_op = sqrt(alpha_ult_k / alpha_cr_op)  # [6.3.4(3); Eq. (6.64)] Global slenderness
    return alpha_ult_k, lambda_bar_op


@step("Factor on the design loads that the member resists, which must reach 1.0", ref="6.3.4(2); Eq. (6.63)")
def overall_resistance(chi_op: Ratio, alpha_ult_k: Ratio, gamma_M1: Ratio, M_Ed: Moment) -> Moment:
    alpha_Rd: Ratio = chi_op * alpha_ult_k / gamma_M1
    M_b_Rd = alpha_Rd * M_Ed  # The same, as a moment
    return M_b_Rd
