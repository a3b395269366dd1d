"""A member on one sheet: its sketch, key inputs, reactions, checks and conclusion."""

from collections.abc import Sequence
from itertools import compress
from math import ceil
from typing import TypeVar

from msgspec.structs import replace

from calcsheets.record import (
    AnyLine,
    BeamSketch,
    Check,
    ColumnSketch,
    Equation,
    Figure,
    Given,
    Member,
    Part,
    Prose,
    Table,
    Text,
    UprightDiagrams,
)

Kind = TypeVar("Kind", bound=AnyLine)

# What a sheet holds beneath its headings, in lines of text, and the letters in a line. Both err low.
_ROOM = 42.0
_LETTERS = 66
_COLUMNS = 8
_WIDTH_PT, _LINE_PT = 330.0, 12.8
_FEWEST_INPUTS, _FEWEST_CHECKS = 4, 3
_DEEPEST_NOTES = 6
# The heading of the reactions, and what the member's heading says of the load path.
_REACTION_HEADINGS = 3.0
# Checks are set closer than _depth reckons. Pages of release 0.1.0, which have no reactions, fix its figures.
_SAVED_ON_A_CHECK = 1.2
# Not so those of a column, whose references take two lines.
_LOST_ON_A_COLUMN = 3.0
_LOADS_TABLE = "arrangement/loads-table"
# In a table of reactions, the title of a column that names the combination of the one before it.
COMBINATION = "In"


def brief_parts(member: Member) -> tuple[Part, ...]:
    """Parts whose lines are keyed "part/line", so that they are quoted as in the full package."""
    lines = [replace(line, key=reference) for reference, line in member.lines()]
    built_in = member.kind != "calculation"
    opening = [line for line in lines if built_in and line.key.startswith("arrangement/")]
    sketch = [
        replace(line, drawings=line.drawings[:1], caption="")
        for line in opening
        if isinstance(line, Figure) and line.drawings
    ][:1]
    notes = [line for line in opening if isinstance(line, Text) and line.tone == "note"]
    if _depth(notes) > _DEEPEST_NOTES or any(isinstance(x, Table) and x.key != _LOADS_TABLE for x in opening):
        notes = []
    texts = [line for line in lines if isinstance(line, Text)]
    closing = [line for line in texts if line.tone != "warning" and line.key.startswith("conclusion/")]
    closing += {line.prose: line for line in texts if line.tone == "warning"}.values()
    inputs = _key_inputs(opening, lines) if opening else [line for line in lines if isinstance(line, Given)]
    results = [_stated(line) for line in lines if not opening and isinstance(line, Equation) and line.output]
    checks = [line for line in lines if isinstance(line, Check)]
    tables = [line for line in lines if isinstance(line, Table) and member.reactions]
    reactions = [_without_combinations(table) for table in tables if table.key.startswith("reactions/")]

    room = _ROOM - _depth([*sketch, *notes, *closing]) - (2 if results else 0)
    room -= (
        _REACTION_HEADINGS + _depth(reactions) - _SAVED_ON_A_CHECK * min(len(checks), 6) if reactions else 0
    )
    kept = _deciding(checks, room - _depth(inputs[:_FEWEST_INPUTS]))
    omitted = ", none worse than the one of its kind above,"
    if any(isinstance(figure.drawings[0], ColumnSketch) for figure in sketch):
        # A column has more kinds of check than a sheet holds.
        room -= _LOST_ON_A_COLUMN
        kept = _worst(checks, room - _depth(inputs[:_FEWEST_INPUTS]))
        omitted = ", none worse than those above,"
    room -= _depth(kept)
    stated = _first(inputs, max(room - _depth(results), room / 2))
    found = _first(results, room - _depth(stated))
    parts = (
        Part(
            "",
            "Arrangement and loads" if opening else "Inputs",
            (*sketch, *notes, *stated, *_rest(inputs, stated, "input")),
        ),
        Part("", "Results", (*found, *_rest(results, found, "result"))),
        Part("", "Reactions", tuple(reactions)),
        Part(
            "",
            "Checks",
            (*kept, *_rest(checks, kept, "check", omitted)),
        ),
        Part("", "Conclusion", tuple(closing)),
    )
    return tuple(part for part in parts if part.lines)


def _without_combinations(table: Table) -> Table:
    """A summary does not list the combinations, so their names would lead nowhere."""
    kept = [column.title != COMBINATION for column in table.columns]
    rows = tuple(tuple(compress(row, kept)) for row in table.rows)
    return replace(table, columns=tuple(compress(table.columns, kept)), rows=rows)


def _key_inputs(opening: list[AnyLine], lines: list[AnyLine]) -> list[Given]:
    """Spans, loads and the yield strength. A worked load, such as self-weight, stands for its operands.

    One that is worked from a reaction or an area load links to that, and keeps its width, count or spacing.
    """
    cited = {line.key: line for line in opening if isinstance(line, Given) and line.cites}
    stated, worked = dict[str, Given](), set[str]()
    for line in (line for line in opening if isinstance(line, Equation)):
        origins = [operand.origin for operand in line.operands]
        if source := next((cited[origin] for origin in origins if origin in cited), None):
            words = f"From the {source.description[:1].lower()}{source.description[1:]}"
            stated[line.key] = replace(_stated(line), source=words, cites=source.cites)
        worked.update([source.key] if source else origins)
    return [
        (stated.get(line.key) or _stated(line)) if isinstance(line, Equation) else replace(line, output=False)
        for line in (*opening, *(line for line in lines if line.key == "material/f_y"))
        if isinstance(line, Given | Equation) and line.key not in worked
    ]


def _stated(line: Equation) -> Given:
    return Given(key=line.key, ref=line.ref, name=line.name, value=line.shown, description=line.description)


def _worst_first(checks: list[Check]) -> list[Check]:
    return sorted(checks, key=lambda check: (check.verdict == "pass", -(check.utilisation or 0)))


def _worst(checks: list[Check], room: float) -> list[Check]:
    """As many of the worst as fit, but never without one that does not pass."""
    ranked = _worst_first(checks)
    kept = _first(ranked, room) + ranked[:_FEWEST_CHECKS]
    return [check for check in checks if check in kept or check.verdict != "pass"]


def _deciding(checks: list[Check], room: float) -> list[Check]:
    """Every check if they fit; otherwise the worst of each kind, and then the worst of the rest."""
    worst_first = _worst_first(checks)
    kinds = list({check.id: check for check in reversed(worst_first)}.values())
    others = _first([check for check in worst_first if check not in kinds], room - _depth(kinds))
    return [check for check in checks if check in kinds or check in others]


def _first(lines: Sequence[Kind], room: float) -> list[Kind]:
    """As many as fit, with a line to spare for saying that there are more."""
    if _depth(lines) <= room:
        return list(lines)
    kept, room = [], room - 1.5
    for line in lines:
        room -= _depth([line])
        if room < 0:
            break
        kept.append(line)
    return kept


def _rest(every: Sequence[AnyLine], kept: Sequence[AnyLine], noun: str, remark: str = "") -> list[Text]:
    count = len(every) - len(kept)
    words = f"{count} more {noun}s{remark} are" if count > 1 else f"1 more {noun}{remark} is"
    return [Text(key="", prose=Prose(f"{words} in the full package."))] if count else []


def _table_depth(table: Table) -> float:
    """One with many columns is printed in pieces, each with its own head."""
    pieces = ceil(len(table.columns) / _COLUMNS)
    head = 2.4 if len(table.columns) <= 5 else 3.2
    return ceil(len(table.caption) / 72) + pieces * (head + 1.05 * len(table.rows))


def _depth(lines: Sequence[AnyLine]) -> float:
    """About how many lines of text these take up."""
    depth = 0.0
    for line in lines:
        if isinstance(line, Figure) and isinstance(sketch := line.drawings[0], BeamSketch):
            spread = sum(load.shape == "line" for load in sketch.loads)
            depth += 7 + 1.7 * min(spread, 6) + (2.5 if spread < len(sketch.loads) else 0)
        elif isinstance(line, Figure) and isinstance(line.drawings[0], ColumnSketch | UprightDiagrams):
            # The figures are slow to load, and `check` has no other need of them.
            from calcsheets.report.figures import scene_of

            depth += 0.5 + scene_of(line.drawings[0], _WIDTH_PT, False).height / _LINE_PT
        elif isinstance(line, Figure):
            depth += 12
        elif isinstance(line, Table):
            depth += _table_depth(line)
        elif isinstance(line, Text):
            depth += 0.3 + ceil((len(line.prose.text) + sum(len(w) for _, w in line.prose.words)) / _LETTERS)
        elif isinstance(line, Check):
            depth += 2.3 if line.demand else 1.3 + ceil(len(line.remark) / _LETTERS)
            depth += ceil(len(line.remark) / _LETTERS) if line.demand else 0
        elif isinstance(line, Given):
            depth += 0.1 + max(ceil((len(line.description) + len(line.source)) / 52), line.ref.count(";") + 1)
    return depth
