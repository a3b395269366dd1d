"""Arithmetic that drops binary noise, as a calculator does: 0.1 + 0.2 is 0.3, and cos 90° is 0."""

import math
from collections.abc import Callable

# Two results this close, as a share of their size, are one number. It is the twelfth figure.
SAME_WITHIN = 1e-12
# The most that binary storage and a change of unit leave on one operand, as a share of its size.
OPERAND_NOISE = 2e-14


def add(first: float, second: float) -> float:
    """The sum, less the noise that is laid bare when its terms nearly cancel."""
    total, size = first + second, abs(first)
    if not total or not abs(total) < 0.01 * size:
        return total
    tidy = round(total, 11 - math.floor(math.log10(size)))
    return tidy if abs(tidy - total) <= OPERAND_NOISE * size else total


def subtract(first: float, second: float) -> float:
    """The difference, likewise."""
    return add(first, -second)


def settled(first: float, second: float) -> tuple[float, float]:
    """Two numbers to compare. If only noise parts them, both become the one with the fewer digits."""
    if first == second or not math.isclose(first, second, rel_tol=SAME_WITHIN):
        return first, second
    plainer = min(second, first, key=lambda number: len(repr(number)))
    return plainer, plainer


def _zero_at_quarter_turns(function: Callable[[float], float]) -> Callable[[float], float]:
    def tidied(angle: float) -> float:
        result = function(angle)
        return 0.0 if abs(result) <= min(OPERAND_NOISE * abs(angle), SAME_WITHIN) else result

    return tidied


def _exact_at_one(function: Callable[[float], float]) -> Callable[[float], float]:
    def tidied(number: float) -> float:
        return function(round(number) if abs(abs(number) - 1) <= OPERAND_NOISE else number)

    return tidied


_cos, _tan = _zero_at_quarter_turns(math.cos), _zero_at_quarter_turns(math.tan)


def _finite_tan(angle: float) -> float:
    if _cos(angle) == 0:
        raise OverflowError
    return _tan(angle)


TIDY_FUNCTIONS: dict[str, Callable[[float], float]] = {
    "sin": _zero_at_quarter_turns(math.sin),
    "cos": _cos,
    "tan": _finite_tan,
    **{name: _exact_at_one(getattr(math, name)) for name in ("asin", "acos", "log", "log10")},
}
