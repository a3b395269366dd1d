"""The buckling curves that both codes use, and their plot."""

from collections.abc import Callable, Mapping
from functools import lru_cache
from math import sqrt

from calcsheets.calc.measures import Ratio
from calcsheets.calc.step import step
from calcsheets.members.beam.beam_check import Beam
from calcsheets.members.beam.words import tidy
from calcsheets.record import Curve, Mark, Plot

IMPERFECTION = {"a": 0.21, "b": 0.34, "c": 0.49, "d": 0.76}
_POINTS = 40


@step("Reduction factor", ref="6.3.2.2(1); Eq. (6.56)")
def reduction_factor(alpha_LT: Ratio, lambda_bar_LT: Ratio) -> Ratio:
    Phi_LT = 0.5 * (1 + alpha_LT * (lambda_bar_LT - 0.2) + lambda_bar_LT**2)
    chi_LT = min(1 / (Phi_LT + sqrt(Phi_LT**2 - lambda_bar_LT**2)), 1.0)
    return chi_LT


@lru_cache(maxsize=128)
def _sampled(
    formula: Callable[..., Ratio], alpha: float, reach: float, constants: tuple[float, ...]
) -> tuple[tuple[float, ...], tuple[float, ...]]:
    x = tuple(tidy(reach * n / _POINTS) for n in range(1, _POINTS + 1))
    return (0.0, *x), (1.0, *(tidy(float(formula(alpha, at, *constants)), 4) for at in x))


def draw_curves(
    beam: Beam,
    formula: Callable[..., Ratio],
    curves: Mapping[str, float],
    constants: tuple[float, ...] = (),
    slenderness: str = "lambda_bar_LT",
) -> None:
    """Plot `formula`, the step that was worked, for each named imperfection factor, and mark the beam."""
    sheet = beam.sheet
    if not beam.plot_curves or not sheet.showing:
        return
    at, alpha = sheet.number(slenderness), sheet.number("alpha_LT")
    reach = max(2.5, round(at + 1))
    with sheet.trial():
        lines = [
            Curve(*_sampled(formula, a, reach, constants), name, a == alpha) for name, a in curves.items()
        ]
    mark = Mark(tidy(at, 4), tidy(sheet.number("chi_LT"), 4), "This beam")
    plot = Plot(f"${sheet.symbol(slenderness)}$", "$chi_LT$", tuple(lines), (mark,))
    sheet.draw(lambda: [plot], "Where the segment lies on the buckling curves")
