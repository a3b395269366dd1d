"""The tables of combinations and of reactions, cut down for the standard depth."""

import re
from collections.abc import Sequence

from msgspec.structs import replace

from calcsheets.record import (
    AnyLine,
    Cell,
    Check,
    Column,
    Condition,
    Equation,
    Figure,
    Given,
    Part,
    Prose,
    Table,
    Text,
)

_COMBINATION_NAME = re.compile(r"\bULS\d+\b")
_SPARE_WORDS = re.compile(r"(?<=, and) the(ir)?| is(?= positive)")
_OF_A_PAIR = "Unfactored reactions of both beams together", "Both beams together, unfactored"
_HEADS = {"Design, greatest": "Greatest", "Design, least": "Least"}


def _lists_combinations(line: AnyLine) -> bool:
    return isinstance(line, Table) and line.caption.startswith("Largest effects of each combination")


def with_short_reactions(parts: Sequence[Part]) -> list[Part]:
    """Their one unit moves to the caption, and a combination that has a name goes by it."""
    listing = (line for part in parts for line in part.lines if _lists_combinations(line))
    names = {row[2]: row[0] for table in listing if isinstance(table, Table) for row in table.rows}

    def short(line: AnyLine) -> AnyLine:
        if not isinstance(line, Table) or len(units := {each.unit for each in line.columns} - {""}) != 1:
            return line
        caption = _SPARE_WORDS.sub("", line.caption.replace(*_OF_A_PAIR))
        what, stop, sign = caption.partition(". ")
        columns = tuple(Column(_HEADS.get(each.title, each.title)) for each in line.columns)
        rows = tuple(tuple(names.get(cell, cell) for cell in row) for row in line.rows)
        return replace(line, caption=f"{what} ({units.pop()}){stop}{sign}", columns=columns, rows=rows)

    return [replace(x, lines=tuple(map(short, x.lines))) if x.key == "reactions" else x for x in parts]


def with_named_combinations(parts: Sequence[Part]) -> list[Part]:
    """The table of combinations becomes a sentence on those that the other lines name."""
    words = (_words(line) for part in parts for line in part.lines if not _lists_combinations(line))
    named = set(_COMBINATION_NAME.findall(" ".join(words)))

    def governing(line: AnyLine) -> AnyLine:
        if not (isinstance(line, Table) and _lists_combinations(line)):
            return line
        rows = [row for place, row in enumerate(line.rows) if row[0] in named or place in line.chosen]
        return Text(key=line.key, prose=Prose("{stated}.", words=(("stated", _stated(rows or line.rows)),)))

    return [replace(part, lines=tuple(map(governing, part.lines))) for part in parts]


def _stated(rows: Sequence[Sequence[Cell]]) -> str:
    """A rule that all share is cited once."""
    cited = [f" ({rule})" if rule != "–" else "" for _, rule, *_ in rows]
    if len(set(cited)) == 1:
        cited = [""] * (len(rows) - 1) + cited[:1]
    return "; ".join(f"{row[0]}: {row[2]}{rule}" for row, rule in zip(rows, cited, strict=True))


def _words(line: AnyLine) -> str:
    match line:
        case Text():
            return " ".join((line.prose.text, *(word for _, word in line.prose.words)))
        case Given():
            return f"{line.description} {line.source}"
        case Equation() | Condition():
            return line.description
        case Table():
            return " ".join(cell for row in line.rows for cell in row if isinstance(cell, str))
        case Figure():
            return line.caption
        case Check():
            return f"{line.combination} {line.remark}"
