"""A member's reactions, as tables on its sheet and as the record's, from which other members take them."""

from collections.abc import Sequence
from typing import NamedTuple

from calcsheets.calc.check_sheet import CheckSheet
from calcsheets.record import Cell, Citation, Column, Share, Value
from calcsheets.record.reactions import Case, Extreme


class ByCase(NamedTuple):
    """One share of the reactions, with its size at each support."""

    title: str
    case: Case
    sizes: Sequence[float]
    category: str = ""
    superimposed: bool = False


class DesignRange(NamedTuple):
    """The extremes of one reaction, each with the combination that gives it."""

    greatest: float
    greatest_in: str
    least: float
    least_in: str


def tabulate_reactions(
    sheet: CheckSheet,
    supports: Sequence[str],
    cases: Sequence[ByCase],
    ranges: Sequence[DesignRange],
    unit: str,
    caption: str,
) -> list[tuple[Share, ...]]:
    """A row for each support. Gives the shares at each, which cite their cells."""
    columns = [Column("Support"), *(Column(each.title, unit) for each in cases)]
    columns += [Column("Design, greatest", unit), Column("In"), Column("Design, least", unit), Column("In")]
    rows: list[list[Cell]] = [
        [name, *(each.sizes[row] for each in cases), *ranges[row]] for row, name in enumerate(supports)
    ]
    line = sheet.tabulate_for_others(columns, rows, caption)

    def cell(row: int, column: int) -> Citation:
        return Citation(sheet.id, line, (row, column))

    found = []
    for row, design in enumerate(ranges):
        shares = [
            Share(
                each.case, Value(each.sizes[row], unit), cell(row, column), each.category, each.superimposed
            )
            for column, each in enumerate(cases, 1)
        ]
        extremes: tuple[tuple[Extreme, float, int], ...] = (
            ("design_max", design.greatest, len(cases) + 1),
            ("design_min", design.least, len(cases) + 3),
        )
        shares += [Share(name, Value(size, unit), cell(row, column)) for name, size, column in extremes]
        found.append(tuple(shares))
    return found
