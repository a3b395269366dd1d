"""Which columns that are not keys may be printed as notes.

A number that could be a load or a length may not: the beam would be checked without it. So it is the
harmless headers that are listed, and a number under any other is in doubt.
"""

import re
from functools import lru_cache
from typing import NamedTuple

from calcsheets.calc.errors import Refusal, UnitError
from calcsheets.calc.parsing import parse_quantity, plain
from calcsheets.calc.units import Dimension, as_weight, unit
from calcsheets.jobs.schedule.columns import Column, unit_in
from calcsheets.jobs.schedule.grid import Cell
from calcsheets.steel import catalogue
from calcsheets.steel.properties import mass


class _Headers(NamedTuple):
    """The headers that have one of the `main` words, and no words but those and the `others`."""

    main: str
    others: str

    def include(self, header: str) -> bool:
        return _is_made_of(header, self)


_RESULTS = _Headers(
    "utilisation utilization util ur unity ratio verdict result status clause check governing reaction "
    "reactions ra rb shear resistance deflection frequency ed rd med ved mrd vrd mbrd mcrd vcrd mcr "
    "cost price tonnage",
    "gk qk dl ll dead live imposed uls sls design factored unfactored max maximum min minimum left right end "
    "support moment bending buckling ltb capacity total previous last a b c m v r kn knm mm force vertical "
    "natural",
)
_MOMENTS = _Headers("moment bm bending", "max maximum capacity uls sls knm")
_STEEL_MASSES = _Headers("mass weight wt", "steel beam member section total unit per metre meter kg m")
# Lengths that cannot change a check.
_DETAILS = _Headers(
    "level lvl elevation tos ffl ssl camber precamber size bolt bolts weld paint coating dft",
    "floor top steel finished structural pre beam member section no number m mm",
)
_LABELS = _Headers(
    "grid grids gridline gridlines drawing dwg drg sheet page rev revision issue version ref reference mark "
    "id tag label name item job project contract phase lot sequence date year location room building comment "
    "comments remark remarks note notes description connection connections detail fire rating exc execution "
    "subgrade checked checker approved designer engineer",
    "beam member section steel calc calculation ga line from to start end left right class no nr number type "
    "floor level zone resistance period",
)
_COUNTS = _Headers(
    "quantity qty number no nos nr num count off pcs pieces serial sl slno sr sno row index unnamed floor "
    "storey story zone bay type group stage studs beam member",
    "s beams members total shear",
)
_STRUCTURAL = re.compile(
    r"(?i)load|udl|dead|live|imposed|snow|wind|wall|finishes|clad|partition|slab|screed|services|plant|point|"
    r"cantilever|overhang|span|length|width|spacing|height|trib"
)
_LOADS = {unit(name).dimension for name in ("kN", "kN/m", "kNm", "kN/m2", "kN/m3")}
_LOADS_AND_SIZES = _LOADS | {unit("m").dimension, unit("m2").dimension}
_QUANTITY = re.compile(r"(?<![A-Za-z\d.])\d[\d.,]* ?([A-Za-z][A-Za-z/^\d]*|['\"])")
_NUMBER = re.compile(r"(?<![A-Za-z\d.])\d[\d.,]*(?![A-Za-z\d])")
_NOT_ZERO = re.compile(r"(?<![A-Za-z^])[1-9]|x[1-9]")
_DATE = re.compile(r"\d{4}-\d\d-\d\d(?:[ T][\d:]+)?|\d\d?([-/.])\d\d?\1\d{4}|\d\d/\d\d/\d\d")
_ASIDES = re.compile(
    r"(?i)(?<=\d) ?\(.*\)|\b(?:approx|about|say|ca|max|min|tbc|typ|and|plus|or|to|at)\b|(?<=[\d ])[xe]|\w+ ?="
)
_MASS_TOLERANCE = 0.03


def is_doubtful(column: Column, cell: Cell, section: str) -> bool:
    """Whether a cell in a column of notes could be a load or a length of its beam, which has this section."""
    text, header = plain(cell.live_text[:500]), column.header
    # A formula with no result, or with an error, may stand for any number.
    unknown = text.startswith(("#", "Err:")) or text == "="
    if not unknown and (not _NOT_ZERO.search(text) or _DATE.fullmatch(text)):
        return False
    stated = _stated_unit(column, cell, text)
    if _is_result(header) or _is_steel_mass(header, text, stated, section):
        return False
    if _DETAILS.include(header):
        return _dimension(stated) in _LOADS
    if stated:
        return _dimension(stated) in _LOADS_AND_SIZES
    if _LABELS.include(header):
        return False
    if any(_dimension(unit_in(name) or "") in _LOADS_AND_SIZES for name in _QUANTITY.findall(text)):
        return True
    if header == "#" or _COUNTS.include(header):
        return _is_figures(text) and bool(re.search(r"\d[.,]\d", text))
    if _STRUCTURAL.search(header):
        return unknown or _is_figures(text) or bool(_NUMBER.search(text))
    return bool(unknown and cell.fault) or _is_figures(text)


@lru_cache(maxsize=4096)
def _is_made_of(header: str, headers: _Headers) -> bool:
    name = re.sub(r"[(\[][^()\[\]]*[)\]]$", lambda end: "" if unit_in(end[0]) else end[0], header[:200])
    words = set(re.findall(r"[^\W\d_]+", name.casefold())) - {"of", "by", "the", "and"}
    main = set(headers.main.split())
    return bool(words & main) and words <= main | set(headers.others.split())


def _dimension(name: str) -> Dimension:
    return unit(as_weight(name)).dimension


def _stated_unit(column: Column, cell: Cell, text: str) -> str:
    try:
        own = parse_quantity(text).unit
    except UnitError:
        own = ""
    return own or cell.unit or column.unit


def _is_figures(text: str) -> bool:
    """Such as "3", "2 x 1.5" or "say 3 (block)", but not "Type 3" or "2 coats"."""
    return not re.search(r"[^\W\d]", _ASIDES.sub(" ", text))


def _is_result(header: str) -> bool:
    if _MOMENTS.include(header):
        return bool(re.search(r"(?i)max|capacity", header))  # Any other may be an applied moment.
    return _RESULTS.include(header)


def _is_steel_mass(header: str, text: str, stated: str, section: str) -> bool:
    """Whether it is the beam's own mass. Any other may be that of something which the beam carries."""
    if not _STEEL_MASSES.include(header):
        return False
    if stated in ("kg", "t"):
        return bool(re.search(r"(?i)steel|beam|member", header))
    try:
        ratio = parse_quantity(text).number / _mass_per_metre(section)
    except (UnitError, Refusal):
        return False
    return stated in ("", "kg/m") and abs(ratio - 1) < _MASS_TOLERANCE


@lru_cache(maxsize=1024)
def _mass_per_metre(section: str) -> float:
    return mass(catalogue.find(section))
