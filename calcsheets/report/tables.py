"""Tables of the working, measured so that they keep within their column."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

from calcsheets.record import Given, Table
from calcsheets.record.units import pretty
from calcsheets.report.brief import COMBINATION
from calcsheets.report.content import SummaryRow, cell_text, member_name
from calcsheets.report.fonts import text_width
from calcsheets.report.prose import prose_text, symbol_text, value_text

_SIZE_PT = 8.5
_PADDING_PT = 7.0
# Between numbers and the words that follow them, as in sheet.css.
_GAP_PT = 5.0
# A word wider than this is broken, rather than let it push the other columns out.
_WIDEST_WORD_PT = 110.0


@dataclass(frozen=True)
class FittedColumn:
    title: str
    unit: str
    align: str
    width: float


@dataclass(frozen=True)
class FittedTable:
    columns: tuple[FittedColumn, ...]
    rows: tuple[tuple[str, ...], ...]

    @property
    def width(self) -> float:
        return round(sum(column.width for column in self.columns), 1)


def fitted(table: Table, width_pt: float, decimal_comma: bool) -> list[FittedTable]:
    """The table with its widths. One that is too wide comes in several, each with the first column."""
    rows = [
        [cell_text(cell, column, decimal_comma) for cell, column in zip(row, table.columns, strict=False)]
        + [""] * (len(table.columns) - len(row))
        for row in table.rows
    ]
    numeric = [
        any(isinstance(row[index], float | int) for row in table.rows if index < len(row))
        for index in range(len(table.columns))
    ]
    heads, least, most = [], [], []
    for index, column in enumerate(table.columns):
        heads.append((column.title, pretty(column.unit), "right" if numeric[index] else "left"))
        texts = [(row[index], number in table.chosen) for number, row in enumerate(rows)]
        texts += [(prose_text(column.title), True), (pretty(column.unit), False)]
        words = [
            (word, bold)
            for place, (text, bold) in enumerate(texts)
            for word in ([text] if numeric[index] and place < len(rows) else text.split(" "))
        ]
        gap = _GAP_PT if index and numeric[index - 1] and not numeric[index] else 0
        least.append(min(_widest(words), _WIDEST_WORD_PT) + gap)
        most.append(_widest(texts) + gap)
    tables = []
    for batch in _batches(least, width_pt, _first_of_extremes(table)):
        widths = _shared([least[i] for i in batch], [most[i] for i in batch], width_pt)
        columns = tuple(FittedColumn(*heads[i], width) for i, width in zip(batch, widths, strict=True))
        tables.append(FittedTable(columns, tuple(tuple(row[i] for i in batch) for row in rows)))
    return tables


@lru_cache(maxsize=16)
def listing_widths(givens: tuple[Given, ...], width_pt: float, decimal_comma: bool) -> tuple[float, float]:
    """The widths of the descriptions and the values in a list of given values. Sources have the rest."""
    values = [f"{symbol_text(g.name)} = {value_text(g.value, decimal_comma)}" for g in givens]
    value = min(_widest([(text, False) for text in values], 9.0) + 2, width_pt / 2)
    descriptions = _widest([(prose_text(given.description), False) for given in givens], 9.0)
    sources = _widest([(prose_text(given.source), False) for given in givens], 8.0)
    if not any(given.description for given in givens):
        return 12.0, round(value + 14, 1)
    room = width_pt + _PADDING_PT - value
    # Lists line up with one another wherever they can.
    usual = max(descriptions, 0.42 * width_pt)
    if usual + sources <= room:
        return round(usual, 1), round(value + min(room - usual - sources, 14), 1)
    most = [descriptions, sources]
    return _shared([min(each, room / 3) for each in most], most, room)[0], round(value, 1)


def summary_widths(rows: Sequence[SummaryRow], width_pt: float) -> list[float]:
    """The widths of the member, its section and its governing check, which share `width_pt`."""
    columns = (
        ["Member", *(f"{member_name(row.member)} " for row in rows), *(row.status for row in rows)],
        ["Section", *(row.section for row in rows)],
        ["Governing check", "Nothing is checked", *(row.governing.title for row in rows if row.governing)],
    )
    most = [_widest([(text, False) for text in texts]) for texts in columns]
    return _shared([min(width, width_pt / 3.5) for width in most], most, width_pt)


def _widest(texts: list[tuple[str, bool]], size_pt: float = _SIZE_PT) -> float:
    return _PADDING_PT + max(text_width(text, size_pt, bold) for text, bold in set(texts))


def _first_of_extremes(table: Table) -> int | None:
    """The design extremes, each with the combination that it is in, are where a table of reactions is cut."""
    return next(
        (place - 1 for place, column in enumerate(table.columns) if column.title == COMBINATION), None
    )


def _batches(least: list[float], width_pt: float, best_cut: int | None) -> list[list[int]]:
    batches = [[0]] if least else []
    for index in range(1, len(least)):
        needed = sum(least[index:]) if index == best_cut else least[index]
        if sum(least[i] for i in batches[-1]) + needed > width_pt and len(batches[-1]) > 1:
            batches.append([0])
        batches[-1].append(index)
    return batches


def _shared(least: list[float], most: list[float], width_pt: float) -> list[float]:
    """Widths between the least and the most that each column can use; short columns are not wrapped."""
    if sum(most) <= width_pt:
        air = min((width_pt - sum(most)) / len(most), 10)
        return [round(width + air - 0.05, 1) for width in most]
    widths, spare = list(least), max(width_pt - sum(least), 0)
    by_need = sorted(range(len(most)), key=lambda i: most[i] - least[i])
    for place, index in enumerate(by_need):
        extra = min(most[index] - least[index], spare / (len(most) - place))
        widths[index] += extra
        spare -= extra
    return [round(width - 0.05, 1) for width in widths]
