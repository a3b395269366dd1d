"""A row's cells as the keys of a beam."""

import re
from collections.abc import Iterator
from functools import partial
from typing import Any

from calcsheets.keys.faults import quoted
from calcsheets.keys.schedule import lists
from calcsheets.keys.schedule.cells import LOAD_OR_LENGTH, RowKeys, not_read
from calcsheets.keys.schedule.columns import Column
from calcsheets.keys.schedule.grid import Cell
from calcsheets.keys.schedule.notes import is_doubtful
from calcsheets.keys.tables import UNREAD
from calcsheets.keys.values import CellText
from calcsheets.members.beam.keys import Beam
from calcsheets.members.beam.schedule.headers import CASES, HEADERS, POINT_AT, POINT_CASES, SUPERIMPOSED
from calcsheets.members.beam.schedule.note_settings import states_a_cantilever, states_a_limit
from calcsheets.members.beam.schedule.own_mass import is_own_mass

_LIMIT_CURE = "put it in a Deflection limit or Total deflection limit column"
_CANTILEVER_CURE = (
    "state it in a Supports column (simple, if it is none), or give a Left overhang or Right overhang"
)


class BeamRow(RowKeys[Beam]):
    table = Beam
    headers = HEADERS
    list_columns = frozenset(("span", "spans", "restraints", "overhangs", POINT_AT, *CASES, *POINT_CASES))
    usually_lists = frozenset(("spans", "restraints", POINT_AT, *POINT_CASES))

    @staticmethod
    def looks_like_a_member(texts: dict[str, str]) -> bool:
        """A span with a section or, since the section may be a default, with an id and a load."""
        if not (texts.get("span") or texts.get("spans", ""))[:1].isdigit():
            return False
        loaded = any(
            re.fullmatch(r"-?[\d.,]+ ?(kN(/m)?)?", texts.get(key, "")) for key in (*CASES, *POINT_CASES)
        )
        section = re.search(r"(?i)lightest|[A-Z]{2} ?\d\d|\dx\d", texts.get("section", "")[:100])
        return bool(section) or (loaded and "id" in texts)

    def doubt_of_number(self, column: Column, cell: Cell) -> str:
        if states_a_limit(column.header, cell.live_text, self.keys):
            return not_read(cell, "a deflection limit", _LIMIT_CURE)
        if not is_doubtful(column, cell, self._marks, partial(is_own_mass, self.keys, self._marks)):
            return ""
        cure = "take it into a column that is, such as Gk, Qk, Point Gk or Span"
        if re.search(r"(?i)cantilever|overhang", column.header):
            cure = "put it in Left overhang or Right overhang, or write cantilever in Supports"
        return not_read(cell, LOAD_OR_LENGTH, cure)

    def doubt_of_words(self, column: Column, cell: Cell) -> str:
        # Taken as simply supported, it would get a quarter of its moment.
        if states_a_cantilever(column.header, cell.live_text, self.keys):
            return f"says that this is a cantilever, but is only a note; {_CANTILEVER_CURE}"
        return ""

    def warnings(self) -> Iterator[str]:
        # A title and notes are meant to be only printed, so what they say gets no more than a warning.
        for text in filter(None, (self.keys.title, self.keys.notes)):
            if states_a_limit("", text, self.keys):
                yield f"{quoted(text)} is only printed; to check a limit, {_LIMIT_CURE}"
            if states_a_cantilever("", text, self.keys):
                yield f"{quoted(text)} is only printed; for a cantilever, {_CANTILEVER_CURE}"

    def left_empty(self) -> list[str]:
        loads = self._values.keys() & {*CASES, *POINT_CASES}
        if not loads or "loads" in self._values:
            return []
        permanent = loads & {"Gk", "Point Gk", *SUPERIMPOSED}
        return [
            f"{symbol} is empty, so no {CASES[symbol]} load is taken from the schedule; "
            "write 0 if that is meant"
            for symbol, filled in (("Gk", permanent), ("Qk", loads - permanent))
            if symbol in self._index and not filled
        ]

    def _gather(self, values: dict[str, object]) -> None:
        super()._gather({key: values[key] for key in values if key not in (*CASES, *POINT_CASES, POINT_AT)})
        self._add_loads(values)

    def _set(self, column: str, key: str, value: Any) -> None:
        if key == "span" and isinstance(value, list) and "spans" not in self._data:
            key = "spans"
        elif key == "overhangs" and not isinstance(value, dict) and value is not UNREAD:
            if isinstance(value, list) and len(value) == 2:
                value = {"left": value[0], "right": value[1]}
            else:
                value = self._refuse(key, "needs both sides; write left and right, as 1.5; 0")
        super()._set(column, key, value)

    def _list(self, key: str, text: str, unit: str) -> list[CellText]:
        items = self._items(key, text)
        if key in CASES:
            lists.refuse_unless_varying(text, items)
        elif key in POINT_CASES:
            lists.refuse_unless_one_each(text, items, self._positions())
        elif key == "span":
            lists.refuse_unless_spans(text, items)
        cells = lists.with_units(text, items, unit, self._marks)
        if key in CASES or key in POINT_CASES:
            for cell in cells:
                lists.refuse_spaced_load(cell, self._marks)
        return cells

    def _positions(self) -> lists.Items:
        cell = self._row.cells.get(self._index.get(POINT_AT, -1))
        return lists.list_items(cell.text if cell else "", self._marks)

    def _comma_may_part(self, key: str) -> bool:
        if key not in CASES and key not in POINT_CASES:
            return super()._comma_may_part(key)
        # A spreadsheet whose decimal mark is a comma would have made it a number like the others.
        if any(cell.number is not None for cell in self._row.cells.values()):
            return True
        if self._marks.comma == "decimal":
            return False
        if key in POINT_CASES and len(self._positions().texts) > 1:
            return True
        return self._grid.delimiter != ";"

    def _is_zero(self, value: object) -> bool:
        if isinstance(value, CellText) and value.number is not None:
            return value.number == 0
        return isinstance(value, str) and bool(
            re.fullmatch(r"0+(?:[.,]0*)?(?: ?(?:kN|kgf?|tf?)(?:/m)?)?", value)
        )

    def _add_loads(self, values: dict[str, object]) -> None:
        loads: list[tuple[str, dict[str, object]]] = []
        for key, case in CASES.items():
            if key in values:
                udl = values[key]
                if isinstance(udl, list) and isinstance(self._data.get("spans"), list):
                    cure = "write each in a loads column, with from and to"
                    udl = self._refuse(key, f"could be a load for each span, or one that varies; {cure}")
                loads.append((key, {"case": case, "udl": udl}))
        loads += self._point_loads(values)
        # Zeros fill cells that do not apply. Alone, they ask for a check under self-weight.
        acting = [(key, load) for key, load in loads if not self._is_zero(load.get("udl", load.get("point")))]
        stated = self._data.get("loads", [])
        if not loads or stated is UNREAD:
            return
        self._data["loads"] = list(stated) if isinstance(stated, list) else [stated]
        for key, load in acting:
            path = ("loads", len(self._data["loads"]))
            self._sources[path] = key
            self._sources[(*path, "at")] = POINT_AT
            self._data["loads"].append(load | {"superimposed": True} if key in SUPERIMPOSED else load)

    def _point_loads(self, values: dict[str, object]) -> list[tuple[str, dict[str, object]]]:
        def listed(key: str) -> list[object]:
            if key not in values:
                return []
            return value if isinstance(value := values[key], list) and value else [value]

        positions, loads = listed(POINT_AT), []
        stated = [key for key in POINT_CASES if key in values]
        if positions and not stated and not self._is_zero(positions[0]):
            self._refuse(POINT_AT, "has no load; fill in Point Gk or Point Qk, or clear it")
        for key in stated:
            forces, at = listed(key), positions
            if not at:
                if not all(map(self._is_zero, forces)):
                    self._refuse(POINT_AT, f"is missing; say where {key} acts, as 2.5 m or 2 m; 4 m")
                at = [UNREAD]
            elif len(forces) not in (1, len(at)) and at != [UNREAD]:
                counts = f"has {len(forces)} loads for {len(at)} in {POINT_AT}"
                forces = [self._refuse(key, f"{counts}; give one for each position, or one for them all")]
            for number in range(max(len(at), len(forces))):
                load = {
                    "case": POINT_CASES[key],
                    "point": forces[number % len(forces)],
                    "at": at[number % len(at)],
                }
                loads.append((key, load))
        return [(key, dict(load)) for key, load in loads]
