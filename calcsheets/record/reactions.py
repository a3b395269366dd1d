"""What a member passes to its supports, and what it takes from other members."""

from collections.abc import Iterable
from typing import Literal, get_args

from calcsheets.record.base import Data, WithDefaultNumbers
from calcsheets.record.lines import Citation, Value

Case = Literal["permanent", "variable", "snow", "wind", "design", "service"]
CASES: tuple[Case, ...] = get_args(Case)
Extreme = Literal["design_max", "design_min"]


class Share(Data, frozen=True):
    """One case's part of a reaction or an area load, with the place where it is printed.

    A variable share with no `category` was taken as B, since none was stated. A case that can both press and
    lift has a share for each.
    """

    case: Case | Extreme
    value: Value
    printed: Citation
    category: str = ""
    superimposed: bool = False


class Reaction(WithDefaultNumbers, frozen=True):
    """At a support, numbered from 1 at the left. `forces` are upward, in kN; `moments` are hogging, in kNm.

    With `twist_assumed` the member's pass needs the support to hold twist, which is not stated. `bearing` is
    the length, in mm, on which its web was checked. `uplift` is what it must be held down against, in kN,
    static equilibrium included. It is `rough` if a uniform load stood for only a few members, and
    `lacks_service` if some of its design loads have no service loads to stand for them. A beam that
    `has_end_moment` is given one there as a load.

    At a column's foot, `forces` act along it and `moments` about its major axis, signed as in its loads. It
    may also have `minor_moments`, and the `shears` and `minor_shears` across it that go with bending
    about each axis. Where it `may_lean`, those shears may be weight.
    """

    support: int
    forces: tuple[Share, ...]
    moments: tuple[Share, ...] = ()
    twist_assumed: bool = False
    bearing: float = 0.0
    uplift: float = 0.0
    rough: bool = False
    lacks_service: bool = False
    minor_moments: tuple[Share, ...] = ()
    shears: tuple[Share, ...] = ()
    minor_shears: tuple[Share, ...] = ()
    may_lean: bool = False
    has_end_moment: bool = False

    def effects(self) -> dict[str, tuple[Share, ...]]:
        """Each kind of share, by what stands before the name of its case in `check --json`."""
        return {
            "": self.forces,
            "moment_": self.moments,
            "minor_moment_": self.minor_moments,
            "shear_": self.shears,
            "minor_shear_": self.minor_shears,
        }

    def total(self, case: Case) -> float:
        """The force with every load of the case present."""
        return sum(share.value.number for share in self.forces if share.case == case)

    def named(self) -> dict[str, tuple[Share, ...]]:
        """The shares that add up to each value of `check --json`."""
        return {
            prefix + name: own
            for prefix, shares in self.effects().items()
            for name, own in _named(shares).items()
        }

    def values(self) -> dict[str, Value]:
        """As `check --json` gives them."""
        return {
            name: Value(sum(each.value.number for each in shares) + 0.0, unit_of(name))
            for name, shares in self.named().items()
        }


class Carried(WithDefaultNumbers, frozen=True):
    """`count` like reactions of another member's support. It is `counted` if the job says how many."""

    member: str
    support: int
    count: float = 1.0
    counted: bool = False


def unit_of(name: str) -> str:
    """The unit of one of a reaction's named values."""
    return "kNm" if "moment_" in name else "kN"


def _named(shares: Iterable[Share]) -> dict[str, tuple[Share, ...]]:
    by_case: dict[str, list[Share]] = {}
    for share in shares:
        by_case.setdefault(share.case, []).append(share)
    named = {}
    for case, own in by_case.items():
        pressing = tuple(share for share in own if share.value.number > 0)
        lifting = tuple(share for share in own if share.value.number < 0)
        if case != "variable":
            named[{"design": "design_loads", "service": "service_loads"}.get(case, case)] = tuple(own)
        if case == "variable" or (case in ("snow", "wind") and pressing and lifting):
            named |= {f"{case}_max": pressing, f"{case}_min": lifting}
    return named
