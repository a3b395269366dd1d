"""The buckling curves that both codes use."""

from math import sqrt

from calcsheets.calc.measures import Ratio
from calcsheets.calc.step import step

IMPERFECTION = {"a": 0.21, "b": 0.34, "c": 0.49, "d": 0.76}
# IS 800 and the ENV have one curve for each way of making a section.
ROLLED_OR_WELDED = {"Rolled": IMPERFECTION["a"], "Welded": IMPERFECTION["c"]}


@step("Reduction factor", ref="6.3.2.2(1); Eq. (6.56)")
def reduction_factor(alpha_LT: Ratio, lambda_bar_LT: Ratio) -> Ratio:
    Phi_LT = 0.5 * (1 + alpha_LT * (lambda_bar_LT - 0.2) + lambda_bar_LT**2)
    chi_LT = min(1 / (Phi_LT + sqrt(Phi_LT**2 - lambda_bar_LT**2)), 1.0)
    return chi_LT
