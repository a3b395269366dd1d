"""Walls under concentrated loads, 6.1.3."""

from math import radians, tan

from calcsheets.calc.measures import Area, Force, Length, Ratio, Stress
from calcsheets.calc.step import step


@step("Loaded area", output=False)
def loaded_area(l_b: Length, w_b: Length) -> Area:
    A_b = l_b * w_b
    return A_b


@step("Spread on each side at mid-height, at 60° to the horizontal", ref="6.1.3", output=False)
def spread(h_c: Length) -> Length:
    s = h_c / (2 * tan(radians(60)))
    return s


@step("Effective length at mid-height, as far as the wall goes", output=False)
def length_by_one_end(l_b: Length, a_1: Length, s: Length) -> Length:
    l_efm = l_b + min(a_1, s) + s
    return l_efm


@step("Effective length at mid-height, as far as the wall goes", output=False)
def length_between_ends(l_b: Length, a_1: Length, a_2: Length, s: Length) -> Length:
    l_efm = l_b + min(a_1, s) + min(a_2, s)
    return l_efm


@step("Effective area of bearing", output=False)
def effective_area(l_efm: Length, t: Length) -> Area:
    A_ef = l_efm * t
    return A_ef


@step("Ratio of the areas, taken as at most 0.45", ref="6.1.3", output=False)
def enhancement(a_1: Length, h_c: Length, A_b: Area, A_ef: Area) -> Ratio:
    """It is never below the lower limit of 1, since 1.5 − 1.1 × 0.45 is not."""
    r_A: Ratio = min(A_b / A_ef, 0.45)
    beta_0: Ratio = (1 + 0.3 * a_1 / h_c) * (1.5 - 1.1 * r_A)  # Enhancement for Group 1 units
    beta_max: Ratio = min(1.25 + a_1 / (2 * h_c), 1.5)  # Its upper limit
    beta = min(beta_0, beta_max)  # Enhancement factor
    return beta


@step("Design strength of the masonry", output=False)
def design_strength(f_k: Stress, gamma_M: Ratio) -> Stress:
    f_d = f_k / gamma_M
    return f_d


@step("Resistance to a concentrated load", ref="6.1.3")
def bearing_resistance(beta: Ratio, A_b: Area, f_d: Stress) -> Force:
    N_Rdc = beta * A_b * f_d
    return N_Rdc
