"""Figures for tables of sums, with as many digits as a calculator needs to reach the printed result."""

import math
from collections.abc import Callable, Sequence
from decimal import Decimal

from calcsheets.record.numbers import FIGURES, TYPED_FIGURES, digits

# Reactions are kept to ten figures, so less than this is left only by loads that cancel.
_NOISE = 1e-9


def total_of(terms: Sequence[float]) -> float:
    total = math.fsum(terms)
    return total if abs(total) > _NOISE * math.fsum(map(abs, terms)) else 0.0


def rounded(number: float, figures: int = FIGURES) -> float:
    return float(digits(number, figures))


def enough_figures(
    operands: Sequence[float], work: Callable[[Sequence[float]], float], printed: float
) -> list[float]:
    """The operands, rounded no further than lets `work` on them round to the `printed` result."""
    result = Decimal(repr(printed)).normalize()
    last_place = result.adjusted() + 1 - max(len(result.as_tuple().digits), FIGURES)
    for figures in range(FIGURES, TYPED_FIGURES + 1):
        shown = [rounded(operand, figures) for operand in operands]
        if abs(work(shown) - printed) <= 0.5000001 * 10.0**last_place:
            break
    return shown
