"""A beam that is ready to be checked, in N and mm."""

from dataclasses import dataclass, field, replace
from typing import Any, Literal, Self

from calcsheets.codes.annex import Annex
from calcsheets.codes.combinations import Case
from calcsheets.members.beam.keys import Beam, Ends, Level, Load
from calcsheets.members.section_keys import Candidates
from calcsheets.steel.section import Section

_NO_ENDS = Ends.model_construct()


@dataclass(frozen=True)
class LoadSpec:
    """A load, placed. Positions are from the left end of the beam, overhang included.

    A "point" or "moment" has `start == end` and `value == end_value`; downward and clockwise are positive.
    A "udl" runs from `value` at `start` to `end_value` at `end`. "end_moments" are `value` at the left
    end and `end_value` at the right, sagging positive.
    """

    case: Case
    shape: Literal["point", "udl", "moment", "end_moments"]
    start: float
    end: float
    value: float
    end_value: float
    keys: Load = field(default_factory=Load.model_construct, compare=False)


@dataclass(frozen=True)
class RestraintSpec:
    """Without a level it holds sway and twist; with one, only sway at that level."""

    at: float
    level: Level | None = None


@dataclass(frozen=True)
class BeamSpec:
    """`keys` are as stated: for one that is None, the check supplies a default and prints it.

    The other fields are what had to be looked up or placed.
    """

    keys: Beam
    section: Section | Candidates
    annex: Annex | None
    spans: tuple[float, ...]
    overhangs: tuple[float, float]
    restraints: tuple[RestraintSpec, ...]
    top_flange_held: bool
    loads: tuple[LoadSpec, ...]
    remarks: tuple[tuple[str, str], ...]

    @property
    def ends(self) -> Ends:
        return self.keys.ends or _NO_ENDS

    @property
    def length(self) -> float:
        return sum(self.spans) + sum(self.overhangs)

    def with_keys(self, **changes: Any) -> Self:
        """The same beam with other values for keys that need no looking up or placing."""
        return replace(self, keys=self.keys.model_copy(update=changes))
