"""Which numbers in columns that are not keys may be printed as notes.

A number that could be a load or a length may not: the member would be checked without it. So it is the
harmless headers that are listed, and a number under any other is in doubt.
"""

import re
from collections.abc import Callable

from calcsheets.calc.quantity_parser import Marks, parse_quantity, plain
from calcsheets.keys.schedule.columns import Column, unit_in
from calcsheets.keys.schedule.grid import Cell
from calcsheets.keys.schedule.note_headers import Kind, kind_of
from calcsheets.record.errors import UnitError
from calcsheets.record.units import Dimension, as_weight, unit

_LOADS = {unit(name).dimension for name in ("kN", "kN/m", "kNm", "kN/m2", "kN/m3")}
_LOADS_AND_SIZES = _LOADS | {unit("m").dimension, unit("m2").dimension}
# Spellings too loose to calculate with, each with a unit of its dimension.
_LOOSE_UNITS = {
    "t": r"(?:metric |long |short )?ton+e?[sf]?|tn|m\.?t\.?|kilos?|kns|kilo ?newtons?|cwt|quintals?|pounds?",
    "m": r"mtrs?|mete?re?s?|mts|mms|cms|r\.?mt?|lm|yds?|yards?",
    "m2": r"sq\.? ?(?:m|mtrs?|ft)",
    "kPa": r"[pk]sf|ksm|knpm|kn/sq\.? ?m",
}
_QUANTITY = re.compile(r"(?<![A-Za-z\d.])\d[\d.,]*[ -]?([A-Za-z][A-Za-z/^\d]*|['\"])")
_NUMBER = re.compile(r"(?<![A-Za-z\d.])\d[\d.,]*(?![A-Za-z\d])")
_NOT_ZERO = re.compile(r"(?<![A-Za-z^])[1-9]|x[1-9]")
_DATE = re.compile(r"\d{4}-\d\d-\d\d(?:[ T][\d:]+)?|\d\d?([-/.])\d\d?\1\d{4}|\d\d/\d\d/\d\d")
_ASIDES = re.compile(
    r"(?i)(?<=\d) ?\(.*\)|\b(?:approx|about|say|ca|max|min|tbc|typ|and|plus|or|to|at)\b|(?<=[\d ])[xe]|\w+ ?="
)
# "C30/37", "ComFlor 60" and "Type 2", but not "block 3".
_NAMES = re.compile(
    r"\b[A-Z]+\d+[/-]\d+\b|\b(?:[A-Z][a-z]+[A-Z][a-z]+|\w+de[ck]k?|(?i:type|lc|case|class|grade|detail|dwg|no))"
    r"[ .-]+\d+(?![.,]?\d)"
)
_NAMED_LOAD = re.compile(r"(?i)\b(?:udl|s?dl|ll|gk|qk|swl)[ =:]+\d")
# Things are counted in whole numbers, so the word after a fraction is a unit, if not one that we know.
_MEASURED = re.compile(r"(?i)\d+[.,]\d+ ?(?!h(?:ou)?rs?\b|mins?\b|w(?:ee)?ks?\b)[^\W\d]{2}[^\d\s]*")


def is_doubtful(
    column: Column, cell: Cell, marks: Marks, is_own_mass: Callable[[str, str, str], bool] | None = None
) -> bool:
    """Whether a cell in a column of notes could be a load or a length of its member.

    `is_own_mass` tells, from its header, text and unit, a mass that is the member's own.
    """
    text, kind = _with_known_units(plain(cell.live_text[:500])), kind_of(column.header)
    # A formula with no result, or with an error, may stand for any number.
    unknown = text.startswith(("#", "Err:")) or text == "="
    if kind == "result" or (not unknown and (not _NOT_ZERO.search(text) or _DATE.fullmatch(text))):
        return False
    stated = _stated_unit(column, cell, text)
    if kind == "mass" and is_own_mass and is_own_mass(column.header, text, stated):
        return False
    if kind == "reaction" and _dimension(stated) == unit("kN").dimension:
        return False
    if kind == "detail":
        return _dimension(stated) in _LOADS
    if stated:
        return _dimension(stated) in _LOADS_AND_SIZES
    if kind == "label":
        return False
    if _holds_a_quantity(text, kind):
        return True
    if kind == "identifier":
        return False
    if kind == "count":
        return _is_figures(text) and bool(re.search(r"\d[.,]\d", text))
    if kind == "structural":
        return unknown or _is_figures(text) or bool(_NUMBER.search(_NAMES.sub(" ", text)))
    return bool(unknown and cell.fault) or _is_figures(text) or bool(_MEASURED.fullmatch(text))


def _with_known_units(text: str) -> str:
    for name, spellings in _LOOSE_UNITS.items():
        text = re.sub(rf"(?i)(\d[ -]?|/)(?:{spellings})(?![a-z\d])", rf"\1{name}", text)
    return text


def _holds_a_quantity(text: str, kind: Kind) -> bool:
    """Whether a load or a size stands among the words."""
    # Only the part above the line has to be known: "5 kN/run" is a load.
    names = {unit_in(name) or unit_in(name.partition("/")[0]) or "" for name in _QUANTITY.findall(text)}
    if kind in ("identifier", "count"):
        names -= {"mm"}  # "140 mm block" names a type of wall.
    return any(_dimension(name) in _LOADS_AND_SIZES for name in names) or bool(_NAMED_LOAD.search(text))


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
