"""A segment's place on the buckling curves."""

from collections.abc import Callable, Mapping
from functools import lru_cache

from calcsheets.calc.measures import Ratio
from calcsheets.calc.quantities import Quantity, magnitude
from calcsheets.members.beam.beam_check import BeamCheck
from calcsheets.members.words import tidy
from calcsheets.record import Curve, Mark, Plot

_POINTS = 40


@lru_cache(maxsize=128)
def _sampled(
    formula: Callable[..., Ratio], alpha: float, reach: float, constants: tuple[float, ...]
) -> tuple[tuple[float, ...], tuple[float, ...]]:
    x = tuple(tidy(reach * n / _POINTS) for n in range(1, _POINTS + 1))
    return (0.0, *x), (1.0, *(tidy(float(formula(alpha, at, *constants)), 4) for at in x))


def draw_curves(
    beam: BeamCheck,
    formula: Callable[..., Ratio],
    curves: Mapping[str, float],
    arguments: tuple[Quantity, ...],
    chi_LT: Quantity,
) -> None:
    """Plot `formula` for each named imperfection factor, and mark what it gave for these `arguments`."""
    sheet = beam.sheet
    if not beam.plot_curves or not sheet.showing:
        return
    alpha, at, *constants = map(magnitude, arguments)
    reach = max(2.5, round(at + 1))
    with sheet.trial():
        lines = [
            Curve(*_sampled(formula, a, reach, tuple(constants)), name, a == alpha)
            for name, a in curves.items()
        ]
    mark = Mark(tidy(at, 4), tidy(magnitude(chi_LT), 4), "This beam")
    plot = Plot(f"${sheet.symbol_of(arguments[1])}$", "$chi_LT$", tuple(lines), (mark,))
    sheet.draw(lambda: [plot], "Where the segment lies on the buckling curves")
