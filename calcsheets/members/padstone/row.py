"""A row's cells as the keys of a padstone."""

import re
from collections.abc import Sequence

from calcsheets.keys import measures
from calcsheets.keys.faults import quoted
from calcsheets.keys.schedule import carries, lists
from calcsheets.keys.schedule.cells import LOAD_OR_LENGTH, RowKeys, not_read
from calcsheets.keys.schedule.columns import Column, Headers
from calcsheets.keys.schedule.grid import Cell
from calcsheets.keys.schedule.load_columns import CASES, empty_cases, is_zero, load_headers
from calcsheets.keys.schedule.note_headers import kind_of
from calcsheets.keys.tables import UNREAD
from calcsheets.keys.values import CellText
from calcsheets.members.padstone.keys import Padstone

_LOAD_FORMS = ("{}", "{} load", "{} reaction", "reaction {}", "point {}", "{} point load", "axial {}")
_SYNONYMS = {
    "id": "padstone id, padstone mark, padstone ref, padstone, mark, ref, reference",
    **{symbol: load_headers(_LOAD_FORMS, symbol) for symbol in CASES},
    "notes": "note",
    "length": "padstone length, pad length",
    "width": "padstone width, pad width",
    "depth": "padstone depth, pad depth",
    "wall_thickness": "wall thk, leaf thickness",
    "wall_height": "height to bearing",
    "edge_distance": "edge dist, near edge distance, end distance, a1",
    "far_edge_distance": "far edge dist, far end distance",
    "fk": "masonry fk, masonry strength",
    "gamma_M": "γM, masonry gamma M",
    "group": "masonry group, unit group, masonry unit group",
    "shell_bedded": "shell bedding",
}
# Beside a beam these are results or details. Beside a padstone they may be its load, its size or its wall.
_MAY_BE_INPUT = re.compile(r"(?i)reaction|shear|force|\b[nvrf]_? ?ed\b|\bsize|thick|group|strength|\bfb\b")


class PadstoneRow(RowKeys[Padstone]):
    table = Padstone
    headers = Headers(
        Padstone,
        loads=dict.fromkeys(CASES, measures.FORCE),
        load_advice="name it Gk or Qk, add it into one of them, or use a Carries or loads column",
        synonyms=_SYNONYMS,
        telling={"padstone", "length", "wall_thickness", "wall_height", "edge_distance", "fk"},
        not_worth_a_guess={"id", "title", "notes", "SDL"},
        # A schedule of beams may describe the wall that they sit on.
        foreign={"span", "spans", "section", "section size", "restraints", "steel grade"},
        role_of=lambda name, _: (carries.CARRIES, "") if carries.is_carries(name) else None,
    )
    list_columns = frozenset(CASES)

    def doubt_of_number(self, column: Column, cell: Cell) -> str:
        may_be_input = _MAY_BE_INPUT.search(column.header) or kind_of(column.header) == "reaction"
        if may_be_input and re.search(r"[1-9]", cell.live_text):
            return not_read(
                cell, LOAD_OR_LENGTH, "take it into a column that is, such as Gk, Length or Group"
            )
        return super().doubt_of_number(column, cell)

    def doubt_of_words(self, column: Column, cell: Cell) -> str:
        return carries.doubt_of_support(cell.live_text, self._carried())

    def left_empty(self) -> list[str]:
        loads = self._values.keys() & CASES
        if not loads or "loads" in self._values or self.filled(carries.CARRIES):
            return []
        return empty_cases(self._index, loads)

    def _list(self, key: str, text: str, unit: str) -> list[CellText]:
        cells = super()._list(key, text, unit)
        if cells[1:]:
            raise ValueError(f"{quoted(text)} holds more than one number; write their total")
        lists.refuse_spaced_load(cells[0], self.marks)
        return cells

    def _comma_may_part(self, key: str) -> bool:
        return self.comma_may_part_loads()

    def _gather(self, values: dict[str, object]) -> None:
        super()._gather({key: values[key] for key in values if key not in CASES})
        for key, case in CASES.items():
            if key in values and not is_zero(values[key]):
                self.add_load({"case": case, "axial": values[key]}, self._index[key])
        for index in self.filled(carries.CARRIES):
            for link in self._links(index):
                self.add_load(link, index)
        for key in ("title", "notes"):
            if doubt := carries.doubt_of_support(str(values.get(key, "")), self._carried()):
                self.doubts.append(self.locate((key,), doubt))

    def _carried(self) -> set[str]:
        loads = self._data.get("loads")
        stated = loads if isinstance(loads, list) else [loads]
        return {str(load.get("reaction")) for load in stated if isinstance(load, dict)}

    def _links(self, index: int) -> Sequence[object]:
        try:
            return carries.unplaced_links(cell) if (cell := self.take(index)) else [UNREAD]
        except ValueError as error:
            self.refuse_cell(index, str(error))
            return [UNREAD]
