"""How any code's combinations of loads are described."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Literal, NamedTuple

from calcsheets.record.reactions import CASES, Case

LimitState = Literal["strength", "service", "equilibrium"]
VARIABLE: tuple[Case, ...] = ("variable", "snow", "wind")
# Loads of these cases are used as they stand.
READY_COMBINED: frozenset[Case] = frozenset(("design", "service"))


class Action(NamedTuple):
    """Loads that take one factor. Variable load is one action for each `category`."""

    case: Case
    category: str = ""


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
    factors: Mapping[Action, Factors]
    favourable: Factors | None = ()
    leading: frozenset[Action] = frozenset()
    superimposed_only: bool = False


def in_order(actions: Iterable[Action]) -> list[Action]:
    """Permanent first, then variable by category, and so on."""
    return sorted(set(actions), key=lambda action: (CASES.index(action.case), action.category))


def action_names(actions: Iterable[Action], letters: Mapping[Case, str]) -> dict[Action, str]:
    """In order: "G" and "Q", or "Q[A]" and "Q[H]" where there are several categories."""
    present = in_order(actions)
    several = sum(action.case == "variable" for action in present) > 1
    return {
        a: f"{letters[a.case]}[{a.category}]" if several and a.category else letters[a.case] for a in present
    }


def factor_size(factors: Factors | None) -> float:
    """Their product, or nothing for a load that is left off."""
    return 0.0 if factors is None else math.prod(factor.value for factor in factors)
