"""A beam that is ready to be checked, in N and mm."""

from dataclasses import dataclass, field, replace
from typing import Any, Literal, Self, cast

from calcsheets.codes.annex import Annex
from calcsheets.codes.combinations import Action
from calcsheets.codes.en1990.combinations import DEFAULT_CATEGORY
from calcsheets.members.beam.keys import Beam, Ends, Level, Load
from calcsheets.members.loads.links import Arrival, Connections, Link
from calcsheets.members.section_keys import Candidates
from calcsheets.record import Share
from calcsheets.record.reactions import Case
from calcsheets.steel.section import Section

_NO_ENDS = Ends.model_construct()
Shape = Literal["point", "udl", "moment", "end_moments"]


@dataclass(frozen=True)
class LoadSpec:
    """A load, placed. Positions are from the left end of the beam, overhang included.

    A "point" or "moment" has `start == end` and `value == end_value`; downward and clockwise are positive.
    A "udl" runs from `value` at `start` to `end_value` at `end`. "end_moments" are `value` at the left
    end and `end_value` at the right, sagging positive.

    `number` counts the stated loads from 1. One of them gives several of these if it has several positions,
    or several shares: each `share` of an area load or a reaction. `category` is empty if none is stated.
    """

    case: Case
    shape: Shape
    start: float
    end: float
    value: float
    end_value: float
    keys: Load = field(default_factory=Load.model_construct, compare=False)
    number: int = field(default=0, compare=False)
    category: str = ""
    share: Share | None = None

    @classmethod
    def of_share(
        cls,
        share: Share,
        shape: Shape,
        extent: tuple[float, float],
        sizes: tuple[float, float],
        keys: Load,
        number: int,
        category: str,
    ) -> Self:
        """Its `keys` say whether this share is superimposed."""
        superimposed = keys.superimposed if keys.superimposed is not None else share.superimposed or None
        own = keys.model_copy(update={"superimposed": superimposed if share.case == "permanent" else None})
        category = category if share.case == "variable" else ""
        return cls(cast(Case, share.case), shape, *extent, *sizes, own, number, category, share)

    @property
    def action(self) -> Action:
        return Action(self.case, (self.category or DEFAULT_CATEGORY) if self.case == "variable" else "")


@dataclass(frozen=True)
class LinkSpec:
    """Another member's reaction, placed: at points, or along a length if it has a spacing."""

    link: Link
    keys: Load
    extents: tuple[tuple[float, float], ...]

    def loads(self, arrival: Arrival) -> list[LoadSpec]:
        shape: Shape = "udl" if self.keys.spacing else "point"
        scale = 1e3 * (self.keys.times or 1) / (self.keys.spacing or 1)
        sizes = {share: (scale * share.value.number,) * 2 for share in arrival.shares}
        return [
            LoadSpec.of_share(share, shape, extent, size, self.keys, self.link.number, share.category)
            for extent in self.extents
            for share, size in sizes.items()
        ]


@dataclass(frozen=True)
class RestraintSpec:
    """Without a level it holds sway and twist; with one, only sway at that level."""

    at: float
    level: Level | None = None


@dataclass(frozen=True)
class BeamSpec:
    """`keys` are as stated: for one that is None, the check supplies a default and prints it.

    The other fields are what had to be looked up or placed. `count` is 2 for a pair. `loads` hold those of
    the `links` once the beam has its `connections`.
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
    count: int = 1
    links: tuple[LinkSpec, ...] = ()
    connections: Connections = field(default_factory=Connections)

    def connected(self, connections: Connections) -> Self:
        """With the loads that other members put on it."""
        arriving = zip(self.links, connections.arrivals, strict=True)
        loads = (*self.loads, *(load for link, arrival in arriving for load in link.loads(arrival)))
        return replace(
            self, loads=tuple(sorted(loads, key=lambda load: load.number)), connections=connections
        )

    @property
    def ends(self) -> Ends:
        return self.keys.ends or _NO_ENDS

    @property
    def length(self) -> float:
        return sum(self.spans) + sum(self.overhangs)

    def with_keys(self, **changes: Any) -> Self:
        """The same beam with other values for keys that need no looking up or placing."""
        return replace(self, keys=self.keys.model_copy(update=changes))
