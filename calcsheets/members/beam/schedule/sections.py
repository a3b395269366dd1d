"""A row's section, with what its Max width column adds."""

from calcsheets.keys.schedule.cells import RowKeys
from calcsheets.keys.tables import UNREAD
from calcsheets.members.beam.keys import Beam
from calcsheets.members.beam.schedule.roles import MAX_WIDTH


def read_section(row: RowKeys[Beam], section: object) -> object:
    """`section` is None where the row leaves it to the defaults."""
    for index in row.filled(MAX_WIDTH):
        if isinstance(section, dict) and "lightest" in section:
            if "max_width" in section:
                row.refuse_cell(index, "is given twice; keep one of them")
            section = section | {"max_width": row.take(index) or UNREAD}
            row.place_key(("section", "max_width"), index)
    return section
