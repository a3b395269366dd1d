"""A member's lines as the rows of a sheet, each with its reference and its place among its neighbours."""

from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from itertools import groupby, zip_longest
from urllib.parse import quote

from markupsafe import Markup

from calcsheets.record import (
    AnyLine,
    Chapter,
    Check,
    Condition,
    Detail,
    Equation,
    Figure,
    Given,
    Member,
    Part,
    Table,
    Text,
    Value,
)
from calcsheets.record.errors import CalcsheetsError, OutputError
from calcsheets.report.content import is_built_in, shown_parts
from calcsheets.report.layouts import is_unabridged
from calcsheets.report.properties import with_one_style
from calcsheets.report.typed_inputs import with_typed_figures
from calcsheets.version import VERSION

# Beyond these a row may run on to the next sheet.
_LONG_TABLE_ROWS = 14
_LONG_TEXT = 900
# A source this short is repeated, where a longer one becomes "as above".
_SHORT_SOURCE = 24
# A quarter of a sheet, in points.
_LEAST_ON_A_LAST_SHEET = 175.0


def anchor(reference: str) -> str:
    """The id of what has this reference. The package's own pages have ids that start with a colon."""
    return quote(reference, safe="/")


@dataclass(frozen=True)
class Row:
    """`kind` is the line's, but "listed" for one of a run of given values and "tabled" for a brief check.

    `name` is the line's key where a reader could not tell it, and `result` is for the output column.
    In a band it has a `share` of the width, in per cent, and its `working`, which may be `beside` its words.
    """

    line: AnyLine
    kind: str
    reference: str
    anchor: str
    ref: str
    name: str
    result: Value | None
    changed: bool
    place: str
    same_source: bool
    listed_with: tuple[Given, ...]
    titled: bool = True
    share: float = 0.0
    working: Markup | None = None
    beside: bool = False
    source_is_shared: bool = False


@dataclass(frozen=True)
class Block:
    """A part as it is printed."""

    number: int
    title: str
    ref: str
    reference: str
    anchor: str
    wanting: bool
    rows: tuple[Row, ...]


@contextmanager
def naming_faults(row: Row) -> Iterator[None]:
    """Puts the row's reference before the message of any error in printing it."""
    try:
        yield
    except CalcsheetsError as error:
        raise OutputError(f"{row.reference}: {error}") from None


def is_wanting(member: Member | Chapter, part: Part) -> bool:
    """Whether a check in the part does not pass, or it concludes a member that does not."""
    if isinstance(member, Chapter):
        return any(isinstance(line, Text) and line.tone == "warning" for line in part.lines)
    if part.key == "conclusion" or any(line.key.startswith("conclusion/") for line in part.lines):
        return member.verdict != "pass"
    return any(isinstance(line, Check) and line.verdict != "pass" for line in part.lines)


def part_anchor(member: Member | Chapter, part: Part, number: int) -> str:
    return anchor(f"{member.id}/{part.key}") if part.key else f":{anchor(member.id)}/{number}"


def printed_places(owner: Member | Chapter, detail: Detail, release: str = VERSION) -> frozenset[str]:
    """The "part/line" of each line that is printed at this detail."""
    parts = shown_parts(owner, detail, release)
    return frozenset(f"{part.key}/{line.key}".lstrip("/") for part in parts for line in part.lines)


def blocks(
    member: Member | Chapter, detail: Detail, changed: frozenset[str] = frozenset(), release: str = VERSION
) -> list[Block]:
    """The parts printed at this detail. The lines named in `changed` get a change bar."""
    parts = with_typed_figures(member, shown_parts(member, detail, release))
    if is_built_in(member) and not is_unabridged(release):
        parts = [with_one_style(part, tabulated=detail == "standard") for part in parts]
    found = [
        Block(
            number,
            part.title,
            part.ref,
            f"{member.id}/{part.key}" if part.key else "",
            part_anchor(member, part, number),
            is_wanting(member, part),
            _rows(member, part, changed),
        )
        for number, part in enumerate(parts, 1)
    ]
    return found if is_unabridged(release) else _with_ending_together(found, detail)


def _with_ending_together(parts: list[Block], detail: Detail) -> list[Block]:
    """The last rows move to a new sheet together, so that it never holds only a line or a conclusion."""
    lacking, kept = _LEAST_ON_A_LAST_SHEET, []
    for part in reversed(parts):
        rows = list(part.rows)
        for place in reversed(range(len(rows))):
            if lacking <= 0 or rows[place].place == "long":
                lacking = 0
                break
            is_last = lacking == _LEAST_ON_A_LAST_SHEET
            lacking -= _height(rows[place].line, packed=detail == "standard")
            if not is_last:
                rows[place] = replace(rows[place], place=f"{rows[place].place} leading".strip())
        kept.append(replace(part, rows=tuple(rows)))
    return kept[::-1]


def _height(line: AnyLine, packed: bool) -> float:
    """Roughly, and erring low, in points."""
    match line:
        case Figure():
            return 70.0
        case Table():
            return 14.0 * (len(line.rows) + 2)
        case Equation() | Condition() | Check():
            return 17.0 if packed else 30.0
        case Text():
            return 13.0 * (1 + len(line.prose.text) // 110)
    return 7.0 if packed else 13.0


def _rows(member: Member | Chapter, part: Part, changed: frozenset[str]) -> tuple[Row, ...]:
    rows: list[Row] = []
    seen: Counter[str] = Counter()
    for _, group in groupby(part.lines, lambda line: isinstance(line, Given)):
        run = list(group)
        givens = tuple(line for line in run if isinstance(line, Given))
        for index, (line, following) in enumerate(zip_longest(run, run[1:])):
            local = f"{part.key}/{line.key}" if part.key else line.key
            kind, place, same_source = type(line).__name__.lower(), _place(line, following), False
            if len(givens) > 1:
                kind, place = "listed", {0: "first", len(givens) - 1: "last"}.get(index, "")
                source = givens[index].source
                same_source = index > 0 and source == givens[index - 1].source and len(source) > _SHORT_SOURCE
            elif isinstance(line, Check) and not part.key:
                kind = "tabled"
            ref = line.ref or (line.clause if isinstance(line, Check) else "")
            reference = f"{member.id}/{local}" if local else ""
            seen[_natural_name(line)] += 1
            count = seen[_natural_name(line)]
            expected = _natural_name(line) + (f"-{count}" if count > 1 else "")
            name = line.key if part.key and line.key != expected else ""
            rows.append(
                Row(
                    line=line,
                    kind=kind,
                    reference=reference,
                    anchor=anchor(reference),
                    ref=ref,
                    name=name,
                    result=_result(line),
                    changed=local in changed,
                    place=place,
                    same_source=same_source,
                    listed_with=givens,
                    titled=not (
                        isinstance(line, Check) and line.title == part.title and not line.combination
                    ),
                )
            )
    return tuple(rows)


def _natural_name(line: AnyLine) -> str:
    if isinstance(line, Given | Equation):
        return line.name
    return line.tone if isinstance(line, Text) and line.tone != "plain" else type(line).__name__.lower()


def _place(line: AnyLine, following: AnyLine | None) -> str:
    if isinstance(line, Table) and sum(1 + len(str(row)) // 150 for row in line.rows) > _LONG_TABLE_ROWS:
        return "long"
    if isinstance(line, Text) and len(line.prose.text) + len(str(line.prose.words)) > _LONG_TEXT:
        return "long"
    introduces = isinstance(line, Text) and (line.prose.text.endswith(":") or isinstance(following, Figure))
    return "leading" if introduces or (isinstance(line, Condition) and isinstance(following, Text)) else ""


def _result(line: AnyLine) -> Value | None:
    if isinstance(line, Equation) and line.output:
        return line.shown
    return line.value if isinstance(line, Given) and line.output else None
