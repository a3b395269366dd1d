"""Finding a schedule's header, and what each column holds."""

import re
from dataclasses import dataclass
from functools import lru_cache

from calcsheets.calc.quantity_parser import parse_unit, plain
from calcsheets.jobs.schedule.grid import Row, column_letters
from calcsheets.keys import measures
from calcsheets.keys.faults import nearest, quoted, squashed
from calcsheets.keys.values import SWITCH_WORDS
from calcsheets.members.beam.keys import Beam, Ends, Overhangs
from calcsheets.record.errors import UnitError
from calcsheets.record.units import unit

CASES = {"Gk": "permanent", "SDL": "permanent", "Qk": "variable", "Sk": "snow", "Wk": "wind"}
POINT_CASES = {f"Point {symbol}": case for symbol, case in CASES.items()}
SUPERIMPOSED = ("SDL", "Point SDL")
POINT_AT = "Point at"
_KEYS = (
    *Beam.key_names(),
    *CASES,
    *POINT_CASES,
    POINT_AT,
    *(f"overhangs.{key}" for key in Overhangs.key_names()),
    *(f"ends.{key}" for key in Ends.key_names()),
    "section.max_depth",
)
_LOAD_WORDS = {
    "Gk": ("dead", "permanent", "DL"),
    "SDL": ("superimposed dead", "superimposed permanent", "SIDL"),
    "Qk": ("live", "imposed", "variable", "LL", "IL"),
    "Sk": ("snow", "SL"),
    "Wk": ("wind", "WL"),
}
_LINE_LOAD_FORMS = (
    "{}",
    "{} load",
    "{} loads",
    "{} UDL",
    "UDL {}",
    "{} load UDL",
    "UDL {} load",
    "{} line load",
)
_POINT_LOAD_FORMS = ("point {}", "point {} load", "point load {}", "{} point", "{} point load")

# "Max deflection" is not among them, since it is as often a result.
_LIMIT_FORMS = ("{} limit", "allowable {}", "permissible {}", "allowed {}", "limiting {}", "max allowable {}")


def _limit_headers(*names: str) -> str:
    return ", ".join(form.format(name) for name in names for form in _LIMIT_FORMS)


def _load_headers(forms: tuple[str, ...], symbol: str) -> str:
    return ", ".join(form.format(word) for word in (*_LOAD_WORDS[symbol], symbol) for form in forms)


# These stand for a key only where no column has its proper name.
_SYNONYMS = {
    "id": "beam id, beam mark, beam ref, member id, mark, beam, member, ref, reference",
    "section": "section size, size",
    "grade": "steel grade",
    **{symbol: _load_headers(_LINE_LOAD_FORMS, symbol) for symbol in CASES},
    **{f"Point {symbol}": _load_headers(_POINT_LOAD_FORMS, symbol) for symbol in CASES},
    POINT_AT: "point load at, point position, point load position",
    "notes": "note",
    "restraints": "restraint, lateral restraints",
    "supports": "support, support type, support condition, support conditions",
    "deflection_limit": _limit_headers(
        "deflection", "defl", "live load deflection", "imposed load deflection", "LL deflection"
    ),
    "total_deflection_limit": _limit_headers("total deflection", "total defl"),
    "section.max_depth": "max depth",
    "overhangs.left": "left overhang, overhang left",
    "overhangs.right": "right overhang, overhang right",
}
_BY_SPELLING = {
    squashed(synonym): (rank, key)
    for key, synonyms in _SYNONYMS.items()
    for rank, synonym in enumerate(synonyms.split(", "), 1)
} | {squashed(key): (0, key) for key in _KEYS}
_MEASURES = (
    dict.fromkeys(CASES, measures.LINE_LOAD)
    | dict.fromkeys(POINT_CASES, measures.FORCE)
    | dict.fromkeys(("span", "spans"), measures.SPAN)
    | dict.fromkeys((POINT_AT, "restraints"), measures.POSITION)
    | dict.fromkeys(("overhangs", "overhangs.left", "overhangs.right"), measures.OVERHANG)
    | {"fy": measures.YIELD_STRENGTH, "E": measures.ELASTIC_MODULUS, "G": measures.SHEAR_MODULUS}
    | {"bearing": measures.BEARING, "section.max_depth": measures.DIMENSION}
)
_MAY_HAVE_UNIT = {*_MEASURES, "load_level", "mcr", "deflection_limit", "total_deflection_limit"}
_LOAD_DIMENSIONS = {unit(name).dimension for name in ("kN", "kN/m", "kNm", "kPa")}
# Ordinary headers are often near these words, and leaving one out cannot make a beam unsafe.
_NOT_WORTH_A_GUESS = {"id", "title", "notes", "code", "ends", "axis", "E", "G", "stiffeners", "SDL"}
_NOTE_PREFIX = re.compile(r"(?i)notes? ?: ?(?=\w)")


@dataclass(frozen=True)
class Column:
    """`key` is empty in a column of notes, which are `on_purpose` if its header starts with "Note:".

    A `fault` is the header's; `unit` is the one that it states.
    """

    header: str
    key: str = ""
    unit: str = ""
    fault: str = ""
    on_purpose: bool = False

    def is_note(self, text: str) -> bool:
        """Whether this cell is printed and not read. Under Stiffeners, all but yes and no describes them."""
        if self.key == "stiffeners":
            return text.strip().lower() not in SWITCH_WORDS
        return not self.key


def keeping_as_note(header: str) -> str:
    """How to have this column printed and not read."""
    return f"to keep it as a note, head it {quoted(f'Note: {header}')}"


def unit_in(text: str) -> str | None:
    """The unit that this text is, with or without brackets."""
    try:
        return parse_unit(re.sub(r"^[(\[]\s*(?:in (?=\w))?(.*)[)\]]$", r"\1", text.strip()))
    except UnitError:
        return None


@lru_cache(maxsize=4096)
def _split(header: str) -> tuple[str, str]:
    """A header's name, and the bracket or unit after it."""
    text = plain(header[:200]).strip(" *:")
    if bracketed := re.fullmatch(r"(.+?) ?([(\[][^()\[\]]*[)\]])", text):
        return bracketed[1], bracketed[2]
    if squashed(text) not in _BY_SPELLING:
        for gap in re.finditer(r" in |[ ,/_]+", text[:40]):
            name, rest = text[: gap.start()], text[gap.end() :].replace("_", "/")
            if _BY_SPELLING.get(squashed(name), (0, ""))[1] in _MAY_HAVE_UNIT and unit_in(rest):
                return name, rest
    return text, ""


def known_headers(row: Row) -> dict[int, tuple[int, str]]:
    """The cells that name a key, each with how far it is from the key's proper name."""
    names = ((column, squashed(_split(cell.text)[0])) for column, cell in row.cells.items())
    return {
        column: _BY_SPELLING[name]
        for column, name in names
        if name in _BY_SPELLING and not _is_serial_number(row, column)
    }


def _is_serial_number(row: Row, column: int) -> bool:
    """At the start of an Indian schedule, "Sl." is no snow load."""
    return squashed(row.cells[column].text) == "sl" and column == min(row.cells)


def is_header(row: Row) -> bool:
    keys = {key for _, key in known_headers(row).values()}
    return len(keys) >= 2 and bool(keys & {"id", "section", "span", "spans"})


def read_header(row: Row, units: Row | None = None) -> dict[int, Column]:
    """The columns. `units` is a second header row that holds only units."""
    known = known_headers(row)
    best: dict[str, tuple[int, int]] = {}
    for index, (rank, key) in known.items():
        best[key] = min(best.get(key, (rank, index)), (rank, index))
    columns = {}
    for index, cell in row.cells.items():
        name, after = _split(cell.text)
        after = after or (units.cells[index].text if units and index in units.cells else "")
        header = " ".join(cell.text.split())
        rank, key = known.get(index, (0, ""))
        # A second column of one load must not become a note.
        is_spare = bool(key) and rank > best[key][0] and key not in CASES | POINT_CASES
        if prefix := _NOTE_PREFIX.match(header):
            columns[index] = Column(header[prefix.end() :], on_purpose=True)
        elif not key or is_spare:
            columns[index] = _other_column(header, name, after, set(best))
        elif index != best[key][1]:
            fault = f"repeats column {column_letters(best[key][1])}; keep one of them"
            columns[index] = Column(header, fault=fault)
        elif cell.unstruck is not None:
            fault = "is struck out; delete the column or the struck words, or remove the line through them"
            columns[index] = Column(header, key, fault=fault)
        else:
            columns[index] = _key_column(header, key, after)
    return columns


def _key_column(header: str, key: str, after: str) -> Column:
    if key not in _MAY_HAVE_UNIT or not after:
        return Column(header, key)
    stated = unit_in(after)
    if key not in _MEASURES or stated == "":
        return Column(header, key, stated or "")
    try:
        if stated is None:
            raise ValueError(f"{quoted(after)} is not a unit; write one such as ({_MEASURES[key].unit})")
        return Column(header, key, _MEASURES[key].own_unit(stated))
    except ValueError as error:
        return Column(header, key, fault=str(error))


def _other_column(header: str, name: str, after: str, present: set[str]) -> Column:
    """Notes, unless it is so like a key that ignoring it would drop a load or a setting."""
    stated = unit_in(after) or ""
    absent = (key for key in _KEYS if key not in present and key not in _NOT_WORTH_A_GUESS)
    # "Total deflection" is a result, however near it is to the name of its limit.
    if squashed(name) != "totaldeflection" and (near := nearest(name, absent, 0.8)):
        cure = f"Rename it, or {keeping_as_note(header)}"
        return Column(header, near[0], fault=f"unknown column; did you mean {near[0]}? {cure}")
    if _names_a_load(name, stated):
        cure = "name it Gk, Qk, Point Gk or Point Qk, add it into one of them, or use a loads column; "
        cure += keeping_as_note(header)
        return Column(header, fault=f"looks like a load, but is not a column that is read; {cure}")
    return Column(header, unit=stated)


def _names_a_load(name: str, stated: str) -> bool:
    """Such as "Gk2", "Imposed Qk (kN/m)" or "Qk (kN/m) unfactored", but not a result: "Reaction Gk (kN)"."""
    if re.match(r"(?i)(point\W*)?[gqsw]_?k(?![a-z]{2})", name) and (_is_load_unit(stated) or len(name) <= 4):
        return True
    if re.search(r"(?i)reaction|shear|moment|deflection", name):
        return False
    in_words = _is_load_unit(stated) and re.search(
        r"(?i)\b(load|udl|dead|live|imposed|snow|wind|[dl]l)s?\b", name
    )
    return bool(in_words or re.search(r"(?i)(?<![a-z])[gq]_?k(?![a-z])", name))


def _is_load_unit(name: str) -> bool:
    return unit(name).dimension in _LOAD_DIMENSIONS
