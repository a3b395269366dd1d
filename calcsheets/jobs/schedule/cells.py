"""A row's cells as the keys of a beam."""

import re
from typing import Any

from calcsheets.calc.quantity_parser import Marks
from calcsheets.jobs.schedule import lists
from calcsheets.jobs.schedule.columns import CASES, POINT_AT, POINT_CASES, SUPERIMPOSED, Column
from calcsheets.jobs.schedule.grid import Grid, Row
from calcsheets.jobs.toml_text import parse_toml
from calcsheets.keys.faults import KeyPath, key_text, printable, quoted
from calcsheets.keys.tables import UNREAD
from calcsheets.keys.values import CellText
from calcsheets.record.errors import Problem

TEXT_KEYS = {"id", "title", "notes"}
LIST_KEYS = {"span", "spans", "restraints", "overhangs", POINT_AT, *CASES, *POINT_CASES}
USUALLY_LISTS = {"spans", "restraints", POINT_AT, *POINT_CASES}
_BLANKS = {"-", "–", "—", "n/a"}
_STRUCK_OUT = "has text that is struck out; delete that text, or remove the line through it"
_LIGHTEST = re.compile(r"(?i)lightest\b[\s:=]*(.*)", re.DOTALL)


class RowKeys:
    """`data` is the beam as a job file would state it; `locate` leads from a key back to its cell."""

    def __init__(self, grid: Grid, row: Row, columns: dict[int, Column], marks: Marks) -> None:
        self._grid, self._row, self._columns, self._marks = grid, row, columns, marks
        self._index = {column.key: index for index, column in columns.items() if column.key}
        self._sources: dict[KeyPath, str] = {}
        self.problems: list[Problem] = []
        self.data: dict[str, Any] = {}
        named = row.cells.get(self._index.get("id", -1))
        self._subject = f" (beam {printable(named.text, 30)})" if named and not named.fault else ""
        values = {key: self._value(i) for key, i in self._index.items() if i in row.cells}
        values = {key: value for key, value in values.items() if value is not None}
        for key in sorted(values, key=lambda key: "." in key):
            if key not in CASES and key not in POINT_CASES and key != POINT_AT:
                self._set(key, values[key])
        self._add_loads(values)
        self.left_empty = self._left_empty(set(values))

    def _left_empty(self, filled: set[str]) -> list[str]:
        """Gk or Qk, where a loaded row has nothing in its place: it may have been forgotten."""
        loads = filled & {*CASES, *POINT_CASES}
        if not loads or "loads" in filled:
            return []
        permanent = loads & {"Gk", "Point Gk", *SUPERIMPOSED}
        found = {"Gk": permanent, "Qk": loads - permanent}
        return [symbol for symbol in found if symbol in self._index and not found[symbol]]

    def locate(self, path: KeyPath, message: str) -> Problem:
        starts = (path[:n] for n in range(len(path), 0, -1))
        key = next((self._sources[start] for start in starts if start in self._sources), key_text(path[:1]))
        index = self._index.get(key)
        typed_as_table = index in self._row.cells and self._row.cells[index].text.startswith(("{", "[{"))
        name = key_text(path) if index is None or typed_as_table else self._columns[index].header
        return self.problem(index, name, message)

    def problem(self, index: int | None, name: str, message: str) -> Problem:
        return Problem(self._grid.place_of(self._row, index) + self._subject, printable(name), message)

    def _refuse(self, key: str, message: str) -> object:
        self.problems.append(self.locate((key,), message))
        return UNREAD

    def _value(self, index: int) -> object:
        column, cell = self._columns[index], self._row.cells[index]
        if column.fault:
            return UNREAD
        if column.is_note(cell.text):
            return None
        if column.key in ("title", "notes") and cell.unstruck is not None:
            return cell.unstruck or None
        if cell.unstruck is not None:
            return self._refuse(column.key, _STRUCK_OUT)
        if cell.fault:
            return self._refuse(column.key, cell.fault)
        text, unit = cell.text, cell.unit or column.unit
        if column.key in TEXT_KEYS:
            return text
        if text.lower() in _BLANKS:
            return None
        if covered := [i for i in self._index.values() if index < i <= index + cell.across]:
            other = quoted(self._columns[covered[0]].header)
            return self._refuse(column.key, f"is merged across {other}; unmerge it, and fill in each column")
        if cell.number is not None:
            return CellText(text, unit, cell.number)
        try:
            if text.startswith("{") or re.match(r"""\[\s*["'{\]]""", text):
                return self._inline(text)
            if column.key == "section" and (lightest := _LIGHTEST.fullmatch(text)):
                return {
                    "lightest": [name for name in re.split(r"\s*(?:[;,]|\bor\b)\s*", lightest[1]) if name]
                }
            if column.key in LIST_KEYS:
                return self._list(column.key, text, unit)
        except ValueError as error:
            return self._refuse(column.key, str(error))
        return CellText(text, unit)

    @staticmethod
    def _inline(text: str) -> object:
        text = text.translate(str.maketrans("“”", '""'))
        try:
            items = parse_toml(f"value = [{text}\n]")["value"]
        except ValueError as error:
            reason = printable(str(error).partition(" (at")[0], 80).lower()
            raise ValueError(
                f'cannot be read ({reason}); write it as in a job file: {{ key = "value" }}'
            ) from None
        return items[0] if len(items) == 1 else items

    def _list(self, key: str, text: str, unit: str) -> CellText | list[CellText]:
        lists.refuse_brackets(text)
        items = lists.list_items(text, self._marks)
        if len(items.texts) == 1 and self._comma_may_part(key):
            lists.refuse_doubtful_comma(items.texts[0])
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
        return cells if len(cells) > 1 else cells[0]

    def _positions(self) -> lists.Items:
        cell = self._row.cells.get(self._index.get(POINT_AT, -1))
        return lists.list_items(cell.text if cell else "", self._marks)

    def _comma_may_part(self, key: str) -> bool:
        """Whether "10,12" in this column may be two numbers."""
        if key not in CASES and key not in POINT_CASES:
            return key in USUALLY_LISTS and self._marks.comma != "decimal"
        # A spreadsheet whose decimal mark is a comma would have made it a number like the others.
        if any(cell.number is not None for cell in self._row.cells.values()):
            return True
        if self._marks.comma == "decimal":
            return False
        if key in POINT_CASES and len(self._positions().texts) > 1:
            return True
        return self._grid.delimiter != ";"

    def _set(self, key: str, value: Any) -> None:
        outer, _, inner = key.partition(".")
        if key == "span" and isinstance(value, list) and "spans" not in self.data:
            outer = "spans"
        elif key == "overhangs" and not isinstance(value, dict) and value is not UNREAD:
            if isinstance(value, list) and len(value) == 2:
                value = {"left": value[0], "right": value[1]}
            else:
                value = self._refuse(key, "needs both sides; write left and right, as 1.5; 0")
        if not inner:
            self.data[outer] = value
            self._sources[(outer,)] = key
            return
        table = self.data.get(outer, {})
        if outer == "section" and not (isinstance(table, dict) and "lightest" in table):
            return  # A depth limit bears only on a section that is still to be chosen.
        if isinstance(table, dict):
            self.data[outer] = table | {inner: value}
            self._sources[outer, inner] = key
            self._sources.setdefault((outer,), key)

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
                if isinstance(udl, list) and isinstance(self.data.get("spans"), list):
                    cure = "write each in a loads column, with from and to"
                    udl = self._refuse(key, f"could be a load for each span, or one that varies; {cure}")
                loads.append((key, {"case": case, "udl": udl}))
        loads += self._point_loads(values)
        # Zeros fill cells that do not apply. Alone, they ask for a check under self-weight.
        acting = [(key, load) for key, load in loads if not self._is_zero(load.get("udl", load.get("point")))]
        stated = self.data.get("loads", [])
        if not loads or stated is UNREAD:
            return
        self.data["loads"] = list(stated) if isinstance(stated, list) else [stated]
        for key, load in acting:
            path = ("loads", len(self.data["loads"]))
            self._sources[path] = key
            self._sources[(*path, "at")] = POINT_AT
            self.data["loads"].append(load | {"superimposed": True} if key in SUPERIMPOSED else load)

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
