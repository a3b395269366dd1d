"""A row's section, with what its Pair and Max width columns add."""

from calcsheets.keys.faults import quoted
from calcsheets.keys.schedule.cells import RowKeys
from calcsheets.keys.tables import UNREAD
from calcsheets.members.beam.keys import Beam
from calcsheets.members.beam.schedule.roles import MAX_WIDTH, PAIR
from calcsheets.steel import catalogue

_COUNTS = dict.fromkeys(("2", "yes", "y", "true", "pair", "twin"), 2) | dict.fromkeys(
    ("1", "no", "n", "false", "none", "single"), 1
)


def read_section(row: RowKeys[Beam], section: object) -> object:
    """`section` is None where the row leaves it to the defaults."""
    for index in row.filled(PAIR):
        cell = row.take(index)
        if cell is not None and section is not UNREAD:
            try:
                section = _counted(section, cell.lower() if cell.number is None else f"{cell.number:g}")
            except ValueError as error:
                row.refuse_cell(index, str(error))
    for index in row.filled(MAX_WIDTH):
        if isinstance(section, dict) and "lightest" in section:
            if "max_width" in section:
                row.refuse_cell(index, "is given twice; keep one of them")
            section = section | {"max_width": row.take(index) or UNREAD}
            row.place_key(("section", "max_width"), index)
    return section


def _counted(section: object, word: str) -> object:
    if word not in _COUNTS:
        raise ValueError(
            f"{quoted(word)} is not a choice here; write yes or 2 for a pair, and no or 1 for one"
        )
    if isinstance(section, str):
        is_pair = bool(catalogue.one_of_a_pair(section))
        paired: object = f"2 x {section}"
    elif isinstance(section, dict) and "lightest" in section:
        is_pair, paired = section.get("count") == 2, section | {"count": 2}
    elif _COUNTS[word] == 2:
        raise ValueError('needs a catalogue name, or "lightest UB" or the like, under Section in this row')
    elif section is None:
        raise ValueError(
            "cannot change a default section, which may be a pair; fill in Section, or clear this"
        )
    else:
        return section
    if is_pair and _COUNTS[word] == 1:
        raise ValueError("says that there is one section, but Section has two; make them agree")
    return paired if _COUNTS[word] == 2 and not is_pair else section
