"""A beam to be checked: the job file's keys, resolved, in N and mm.

`None` means "not stated": the design code then supplies its own default and prints it.
"""

from dataclasses import dataclass
from typing import Literal

from calcsheets.keys.values import SpanRatio
from calcsheets.steel.section import Section

Case = Literal["permanent", "variable", "snow", "wind", "design", "service"]
# A name, or a height above the shear centre.
Level = Literal["top", "shear centre", "bottom"] | float
Category = Literal["A", "B", "C", "D", "E", "F", "G", "H"]
Fixity = Literal["free", "fixed", "one fixed"]
EndConnection = Literal[
    "both flanges fixed",
    "compression flange fixed",
    "both flanges partly fixed",
    "compression flange partly fixed",
    "flanges free",
    "bottom flange connected",
    "bearing only",
]
CantileverRoot = Literal["built in", "lateral and torsional", "partial torsional", "lateral only"]
CantileverTip = Literal["free", "top flange held", "twist held", "both held"]


@dataclass(frozen=True)
class LoadSpec:
    """Positions are from the left end of the beam, overhang included.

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
    level: Level | None = None
    name: str = ""
    bearing: float | None = None
    superimposed: bool | None = None


# A share of the span, or a length.
DeflectionLimit = SpanRatio | float


@dataclass(frozen=True)
class RestraintSpec:
    """Without a level it holds sway and twist; with one, only sway at that level."""

    at: float
    level: Level | None = None


@dataclass(frozen=True)
class Lightest:
    """Choose the lightest of `candidates`, which are in order of mass, that passes."""

    description: str
    candidates: tuple[Section, ...]


@dataclass(frozen=True)
class Annex:
    """National values: a shipped set by its name, or the parsed TOML of a user's file."""

    name: str
    table: dict[str, object] | None = None


@dataclass(frozen=True)
class BeamSpec:
    id: str
    section: Section | Lightest
    grade: str
    spans: tuple[float, ...]
    loads: tuple[LoadSpec, ...]
    title: str = ""
    notes: str = ""
    # Schedule columns that are not keys, as (header, cell), printed as typed.
    remarks: tuple[tuple[str, str], ...] = ()
    code: str | None = None
    annex: Annex | None = None
    fy: float | None = None
    E: float | None = None
    G: float | None = None
    fy_table: Literal["product standard", "Table 3.1"] | None = None
    axis: Literal["major", "minor"] | None = None
    overhangs: tuple[float, float] = (0.0, 0.0)
    supports: Literal["simple", "cantilever", "propped", "fixed"] | None = None
    # ends = { plan, warping, connection, root, tip }
    plan: Fixity | None = None
    warping: Fixity | None = None
    connection: EndConnection | None = None
    root: CantileverRoot | None = None
    tip: CantileverTip | None = None
    restraints: tuple[RestraintSpec, ...] = ()
    top_flange_held: bool = False
    load_level: Level | None = None
    self_weight: bool | None = None
    combination: Literal["6.10", "6.10ab"] | None = None
    category: Category | None = None
    method: Literal["rolled", "general", "flange", "overall"] | None = None
    compare_methods: bool = False
    mcr: Literal["segment", "member", "formula", "approximate"] | float | None = None
    c1: Literal["table", "quadratic", "env", "sn003"] | float | None = None
    c2: float | None = None
    c3: float | None = None
    kz: float | None = None
    kw: float | None = None
    kc: float | None = None
    slenderness: Literal["mcr", "simplified", "geometric"] | None = None
    deflection_limit: DeflectionLimit | None = None
    total_deflection_limit: DeflectionLimit | None = None
    bearing: float | None = None
    stiffeners: bool | None = None

    @property
    def length(self) -> float:
        return sum(self.spans) + sum(self.overhangs)
