"""The user's notes on a member, in which a Markdown table is printed as a table."""

import re
from collections.abc import Iterable

from calcsheets.calc.check_sheet import CheckSheet
from calcsheets.record import Column

_RULE = r"[ \t]*\|?(?:[ \t]*:?-+:?[ \t]*\|)+(?:[ \t]*:?-+:?)?[ \t]*"
_TABLE = re.compile(rf"(?m)^(.*\|.*)\n{_RULE}$((?:\n.*\|.*)*)")
# More than this would run off the sheet.
_MOST_COLUMNS = 8


def _cells(line: str) -> list[str]:
    """A cell is plain text, so it loses the asterisks that would make all of it bold."""
    cells = (
        cell.strip() for cell in re.split(r"(?<!\\)\|", line.strip().removeprefix("|").removesuffix("|"))
    )
    return [re.sub(r"^\*\*([^*]+)\*\*$", r"\1", cell).replace("\\|", "|") for cell in cells]


def _print_words(sheet: CheckSheet, text: str, tone: str) -> None:
    if text.strip():
        sheet.say(text, tone=tone)


def _print_table(sheet: CheckSheet, lines: list[str], tone: str) -> None:
    """Cells stay text, so that their numbers print as typed. A row longer than the header loses nothing."""
    cells = [_cells(line) for line in lines]
    width = max(map(len, cells))
    if width > _MOST_COLUMNS or len(cells) == 1:
        _print_words(sheet, "\n\n".join(lines), tone)
        return
    header, *rows = (row + [""] * (width - len(row)) for row in cells)
    sheet.tabulate([Column(title) for title in header], rows, "**Note.**" if tone == "note" else "")


def print_notes(
    sheet: CheckSheet, notes: str, remarks: Iterable[tuple[str, str]], tone: str = "note"
) -> None:
    """Words and tables, in the order in which they were written, and then a schedule's other cells."""
    printed = 0
    for table in _TABLE.finditer(notes):
        if notes.count("```", 0, table.start()) % 2:
            continue
        _print_words(sheet, notes[printed : table.start()], tone)
        _print_table(sheet, [table[1], *table[2].splitlines()[1:]], tone)
        printed = table.end()
    _print_words(sheet, notes[printed:], tone)
    for header, cell in remarks:
        words = "{header}: {cell} (from the schedule; not used in the calculation)"
        sheet.say(words, tone="note", header=header, cell=cell)
