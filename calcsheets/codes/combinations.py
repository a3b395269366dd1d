"""How any code's combinations of loads are described."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal, NamedTuple

Case = Literal["permanent", "variable", "snow", "wind", "design", "service"]
LimitState = Literal["strength", "service", "equilibrium"]
VARIABLE: tuple[Case, ...] = ("variable", "snow", "wind")
# Loads of these cases are used as they stand.
READY_COMBINED: frozenset[Case] = frozenset(("design", "service"))


class Factor(NamedTuple):
    symbol: str
    value: float


Factors = tuple[Factor, ...]


@dataclass(frozen=True)
class Combination:
    """One row of a code's combinations.

    `favourable` is for permanent load that helps, and None leaves that out. With `superimposed_only`, so is
    any other permanent load.
    """

    clause: str
    factors: Mapping[Case, Factors]
    favourable: Factors | None = ()
    leading: Case | None = None
    superimposed_only: bool = False


def factor_size(factors: Factors | None) -> float:
    """Their product, or nothing for a load that is left off."""
    return 0.0 if factors is None else math.prod(factor.value for factor in factors)
