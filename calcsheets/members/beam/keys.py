"""The keys of a beam, in a job file or a schedule."""

import re
from collections.abc import Mapping
from typing import Annotated, Any, ClassVar, get_args

from pydantic import ConfigDict, Discriminator, Field, Tag

from calcsheets.keys import limits, measures
from calcsheets.keys.tables import Table, listed
from calcsheets.keys.values import Choice, DeflectionLimit, Number, Switch, Words
from calcsheets.members.beam import spec

CODES = Choice(
    ("EN 1993-1-1", "IS 800", "ENV 1993-1-1"),
    {"BS EN 1993-1-1": "EN 1993-1-1", "EC3": "EN 1993-1-1", "IS 800:2007": "IS 800"},
)
ANNEXES = Choice(("recommended", "UK"))
LEVELS = Choice(
    ("top", "shear centre", "bottom"),
    {"shear center": "shear centre", "top flange": "top", "bottom flange": "bottom"},
    measures.HEIGHT,
)
SUPPORTS = Choice(("simple", "cantilever", "propped", "fixed"), {"simply supported": "simple"})
# A spreadsheet turns 6.10 into 6.1.
COMBINATIONS = Choice(("6.10", "6.10ab"), {"6.1": "6.10"})
METHODS = Choice(("rolled", "general", "flange", "overall"))
CASES = Choice(
    get_args(spec.Case),
    dict.fromkeys(("dead", "dead load", "DL", "Gk"), "permanent")
    | dict.fromkeys(("imposed", "imposed load", "live", "live load", "LL", "IL", "Qk"), "variable")
    | dict.fromkeys(("snow load", "Sk"), "snow")
    | dict.fromkeys(("wind load", "WL", "Wk"), "wind")
    | dict.fromkeys(("factored", "ultimate", "ULS"), "design"),
)
_POSITIONS = 'positions from the left end, such as "2.5 m"'
RESTRAINT_WORDS = Choice(("continuous", "none"), also=_POSITIONS)


def _not_empty(text: str) -> str:
    if not text:
        raise ValueError("is empty; fill it in or leave the key out")
    return text


Line = Annotated[str, Words(limits.LINE_CHARACTERS)]
Name = Annotated[str, Words(limits.LINE_CHARACTERS, check=_not_empty)]
Flag = Annotated[bool, Switch()]
Position = Annotated[float, measures.POSITION]
Level = Annotated[spec.Level, LEVELS]
Span = Annotated[float, measures.SPAN]
Dimension = Annotated[float, measures.DIMENSION]
Thickness = Annotated[float, measures.THICKNESS]
Inertia = Annotated[float, measures.INERTIA]
Modulus = Annotated[float, measures.SECTION_MODULUS]
Bearing = Annotated[float, measures.BEARING]
Moment = Annotated[float, measures.MOMENT]
Fixity = Annotated[spec.Fixity, Choice(get_args(spec.Fixity))]
LengthFactor = Annotated[float, Number(0.1, 10)]
Deflection = Annotated[spec.DeflectionLimit, DeflectionLimit(measures.DEFLECTION)]


def key(description: str, alias: str | None = None) -> Any:
    return Field(None, description=description, alias=alias)


def requiring(*keys: str) -> ConfigDict:
    # Every key is optional here, so that what is missing is reported along with everything else.
    return ConfigDict(json_schema_extra={"required": list(keys)})


class Load(Table):
    """A case, and one of point, udl, moment and end_moments. Downward is positive."""

    model_config = requiring("case")
    example = '{ case = "permanent", udl = "9.6 kN/m" }'
    synonyms: ClassVar = {
        "position": "at",
        "x": "at",
        "type": "case",
        "w": "udl",
        "start": "from",
        "end": "to",
    }

    case: Annotated[spec.Case, CASES] | None = key(
        "The action. A design load is already factored; a service load is for deflection only."
    )
    point: Annotated[float, measures.FORCE] | None = key("A point load; needs at.")
    udl: (
        Annotated[list[Annotated[float, measures.LINE_LOAD] | None], listed("values", '"5 kN/m"', 2, 1)]
        | None
    ) = key("A distributed load: one value, or those at its start and end.")
    moment: Moment | None = key("An applied moment, clockwise positive; needs at.")
    end_moments: Annotated[list[Moment | None], listed("values", '["50 kNm", "0 kNm"]', 2, 2)] | None = key(
        "The bending moments at the left and right ends, sagging positive."
    )
    at: Position | None = key("From the left end of the beam, overhang included.")
    from_: Position | None = key("Where a udl starts. Default: the left end.", "from")
    to: Position | None = key("Where a udl ends. Default: the right end.")
    level: Level | None = key("Where this load acts, if not at the beam's load_level.")
    bearing: Bearing | None = key("The stiff bearing length under a point load.")
    superimposed: Flag | None = key(
        "Permanent load that comes after the finishes, and so counts towards deflection_limit."
    )
    name: Line | None = key("What the load is.")


class Restraint(Table):
    """With a level it holds sway at that level only."""

    model_config = requiring("at")
    example = '{ at = "2.5 m", level = "top" }'

    at: Position | None = key("From the left end of the beam, overhang included.")
    level: Level | None = key("The level that is held. Without it, sway and twist are held.")


class Overhangs(Table):
    example = '{ left = "1.5 m", right = "0 m" }'

    left: Annotated[float, measures.OVERHANG] | None = key("Beyond the first support.")
    right: Annotated[float, measures.OVERHANG] | None = key("Beyond the last support.")


class Ends(Table):
    example = '{ plan = "free", warping = "fixed" }'

    plan: Fixity | None = key("Rotation of the ends on plan.")
    warping: Fixity | None = key("Warping of the ends.")
    connection: Annotated[spec.EndConnection, Choice(get_args(spec.EndConnection))] | None = key(
        "The end connections, for a tabulated effective length."
    )
    root: Annotated[spec.CantileverRoot, Choice(get_args(spec.CantileverRoot))] | None = key(
        "A cantilever's root, for a tabulated effective length."
    )
    tip: Annotated[spec.CantileverTip, Choice(get_args(spec.CantileverTip))] | None = key(
        "A cantilever's tip, for a tabulated effective length."
    )


class Lightest(Table):
    """Choose the lightest section that passes every check."""

    model_config = requiring("lightest")

    lightest: Annotated[list[Name | None], listed("names", '"UB"', 2000, 1)] | None = key(
        "A family, or a list of families and sections."
    )
    max_depth: Dimension | None = key("Leave out deeper sections.")


class CustomSection(Table):
    """A section from its dimensions. A stated property overrides the computed one."""

    model_config = requiring("shape", "h")
    synonyms: ClassVar = {"d": "h", "D": "h", "depth": "h", "width": "b", "type": "shape"}

    name: Line | None = key("As printed. Default: the shape and dimensions.")
    shape: Annotated[Any, Choice(("rolled", "welded", "RHS", "SHS", "CHS"))] | None = key(
        "A rolled or welded I, or a hot-finished hollow section."
    )
    h: Dimension | None = key("Overall depth, or a CHS's diameter.")
    b: Dimension | None = key("Width; of the top flange if they differ.")
    tw: Thickness | None = key("Web thickness.")
    tf: Thickness | None = key("Flange thickness; of the top flange if they differ.")
    t: Thickness | None = key("Wall thickness of a hollow section.")
    r: Annotated[float, measures.RADIUS] | None = key("Root radius of an I. Default: none.")
    b_bottom: Dimension | None = key("Width of the bottom flange. Default: b.")
    tf_bottom: Thickness | None = key("Thickness of the bottom flange. Default: tf.")
    A: Annotated[float, measures.AREA] | None = key("Area.")
    Iy: Inertia | None = key("Second moment of area, major axis.")
    Iz: Inertia | None = key("Second moment of area, minor axis.")
    Wel_y: Modulus | None = key("Elastic modulus, major axis.")
    Wpl_y: Modulus | None = key("Plastic modulus, major axis.")
    It: Inertia | None = key("Torsion constant.")
    Iw: Annotated[float, measures.WARPING_CONSTANT] | None = key("Warping constant.")


def _section_form(value: object) -> str:
    if not isinstance(value, Mapping):
        return "name"
    return "lightest" if any(re.match("(?i)li|max", str(key)) for key in value) else "custom"


def table_or_text(value: object) -> str:
    return "table" if isinstance(value, Mapping) else "text"


def _word_or_list(value: object) -> str:
    return "word" if isinstance(value, str) and re.fullmatch(r"\s*[^\W\d]\D*", value) else "list"


def _restraint_form(value: object) -> str:
    return "word" if _word_or_list(value) == "word" else table_or_text(value)


AnySection = Annotated[
    Annotated[Name, Tag("name")]
    | Annotated[Lightest, Tag("lightest")]
    | Annotated[CustomSection, Tag("custom")],
    Discriminator(_section_form),
]
AnyRestraint = Annotated[
    Annotated[Position, Tag("text")]
    | Annotated[Restraint, Tag("table")]
    | Annotated[str, Choice(("continuous",), also=_POSITIONS), Tag("word")],
    Discriminator(_restraint_form),
]
Restraints = Annotated[
    Annotated[str, RESTRAINT_WORDS, Tag("word")]
    | Annotated[list[AnyRestraint | None], listed("restraints", '["2.5 m"]', limits.RESTRAINTS), Tag("list")],
    Discriminator(_word_or_list),
]


class Part(Table):
    """A table below the top level, into which TOML puts any key that follows its heading."""

    @classmethod
    def misplaced(cls, key: str) -> str:
        return "move it to the top of the file, above every [table]" if key == "schedule" else ""


class Beam(Part):
    """A beam. It needs an id, a section, a grade, a span and loads, here or in [defaults]."""

    example = "[[beam]], with its keys on the lines below"
    synonyms: ClassVar = {"length": "span", "name": "id", "mark": "id", "steel": "grade", "udl": "loads"}

    id: Annotated[str, Words(limits.ID_CHARACTERS, check=_not_empty)] | None = key("Unique in the job.")
    title: Line | None = key("What or where the beam is.")
    notes: Annotated[str, Words(limits.NOTE_CHARACTERS, lines=True)] | None = key("Printed on its sheet.")
    code: Annotated[str, CODES] | None = key("The design code.")
    annex: Name | None = key('"recommended", "UK", or the path of a TOML file of national values.')
    section: AnySection | None = key("A catalogue name, { lightest = ... }, or a table of dimensions.")
    axis: Annotated[Any, Choice(("major", "minor"))] | None = key("The axis of bending.")
    grade: Name | None = key('The steel grade: "S275", or "E250" for IS 800.')
    fy: Annotated[float, measures.YIELD_STRENGTH] | None = key("Overrides the grade's yield strength.")
    fy_table: Annotated[Any, Choice(("product standard", "Table 3.1"))] | None = key(
        "Where the yield strength for a thickness comes from."
    )
    E: Annotated[float, measures.ELASTIC_MODULUS] | None = key("Overrides Young's modulus.")
    G: Annotated[float, measures.SHEAR_MODULUS] | None = key("Overrides the shear modulus.")
    span: Span | None = key("Between the supports, or a cantilever's length.")
    spans: Annotated[list[Span | None], listed("spans", '["6 m", "7.5 m"]', limits.SPANS, 1)] | None = key(
        "The spans of a continuous beam, from the left."
    )
    overhangs: Overhangs | None = key("Lengths beyond the end supports.")
    supports: Annotated[Any, SUPPORTS] | None = key("A cantilever or propped beam is fixed at the left.")
    ends: Ends | None = key("How the ends are held against buckling.")
    restraints: Restraints | None = key(
        '"continuous" (top flange), "none", or a list of positions, which may include "continuous".'
    )
    loads: Annotated[list[Load | None], listed("loads", f"[{Load.example}]", limits.LOADS)] | None = key(
        "The loads, apart from self-weight."
    )
    load_level: Level | None = key("Where loads act on the section.")
    self_weight: Flag | None = key("Add the section's own weight as a permanent load.")
    combination: Annotated[Any, COMBINATIONS] | None = key("The expressions of EN 1990 for strength.")
    category: Annotated[spec.Category, Choice(get_args(spec.Category))] | None = key(
        "The EN 1990 category of the variable load, for its ψ factor."
    )
    method: Annotated[Any, METHODS] | None = key("The Eurocode method for lateral-torsional buckling.")
    compare_methods: Flag | None = key("Also print every applicable buckling method side by side.")
    mcr: (
        Annotated[
            Any, Choice(("segment", "member", "formula", "approximate"), None, measures.CRITICAL_MOMENT)
        ]
        | None
    ) = key("How the elastic critical moment is found, or its value.")
    c1: Annotated[Any, Choice(("table", "quadratic", "env", "sn003"), None, Number(0.1, 10))] | None = key(
        "The source of the formula's C factors, or C1 itself."
    )
    c2: Annotated[float, Number(-10, 10)] | None = key("The formula's factor for load height.")
    c3: Annotated[float, Number(-10, 10)] | None = key("The formula's factor for mono-symmetry.")
    kz: LengthFactor | None = key("The formula's effective length factor for bending on plan.")
    kw: LengthFactor | None = key("The formula's effective length factor for warping.")
    kc: Annotated[float, Number(0.1, 1)] | None = key("The correction factor for the moment diagram.")
    slenderness: Annotated[Any, Choice(("mcr", "simplified", "geometric"))] | None = key(
        "How the slenderness is found."
    )
    deflection_limit: Deflection | None = key(
        'Under variable and superimposed load: a ratio such as "L/360", or a length.'
    )
    total_deflection_limit: Deflection | None = key(
        'Under permanent and variable load together: a ratio such as "L/250", or a length.'
    )
    bearing: Bearing | None = key("The stiff bearing length at the supports.")
    stiffeners: Flag | None = key("Let sizing choose a section whose web needs stiffeners at its supports.")
