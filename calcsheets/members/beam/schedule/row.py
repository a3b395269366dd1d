"""A row's cells as the keys of a beam."""

import re
from collections.abc import Iterator
from functools import partial
from typing import Any

from calcsheets.keys.faults import quoted
from calcsheets.keys.schedule import carries, lists
from calcsheets.keys.schedule.cells import LOAD_OR_LENGTH, STRUCK_OUT, RowKeys, not_read
from calcsheets.keys.schedule.columns import Column
from calcsheets.keys.schedule.grid import Cell
from calcsheets.keys.schedule.load_columns import CASES, empty_cases, is_zero
from calcsheets.keys.schedule.notes import is_doubtful
from calcsheets.keys.tables import UNREAD
from calcsheets.keys.values import CellText
from calcsheets.members.beam.keys import Beam
from calcsheets.members.beam.schedule import area_loads, roles
from calcsheets.members.beam.schedule.headers import HEADERS, POINT_AT, POINT_CASES, SUPERIMPOSED
from calcsheets.members.beam.schedule.note_settings import states_a_cantilever, states_a_limit
from calcsheets.members.beam.schedule.own_mass import is_own_mass
from calcsheets.members.beam.schedule.restraints import read_restraints, spaced_restraint
from calcsheets.members.beam.schedule.sections import read_section

_LIMIT_CURE = "put it in a Deflection limit or Total deflection limit column"
_CANTILEVER_CURE = (
    "state it in a Supports column (simple, if it is none), or give a Left overhang or Right overhang"
)


class BeamRow(RowKeys[Beam]):
    table = Beam
    headers = HEADERS
    list_columns = frozenset(("span", "spans", "restraints", "overhangs", POINT_AT, *CASES, *POINT_CASES))
    none_is_a_value = frozenset((roles.RESTRAINT_SPACING,))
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
        # What is wrong with a link is said by the doubt of its words, and a named section needs no limit.
        if self._doubt_of_link(column, cell) or (
            column.role == roles.MAX_WIDTH and "section" in self._values
        ):
            return ""
        if not is_doubtful(column, cell, self.marks, partial(is_own_mass, self.keys, self.marks)):
            return ""
        cure = "take it into a column that is, such as Gk, Qk, Point Gk or Span"
        if re.search(r"(?i)cantilever|overhang", column.header):
            cure = "put it in Left overhang or Right overhang, or write cantilever in Supports"
        elif column.role == roles.WIDTH:
            return area_loads.nothing_to_multiply(self, column, cell)
        elif column.role == roles.MAX_WIDTH:
            return (
                'limits only a section that is chosen in this row; write "lightest UB" or the like in Section'
            )
        return not_read(cell, LOAD_OR_LENGTH, cure)

    def doubt_of_words(self, column: Column, cell: Cell) -> str:
        # Taken as simply supported, it would get a quarter of its moment.
        if states_a_cantilever(column.header, cell.live_text, self.keys):
            return f"says that this is a cantilever, but is only a note; {_CANTILEVER_CURE}"
        return self._doubt_of_link(column, cell) or area_loads.doubt_of_name(self, column, cell)

    def _doubt_of_link(self, column: Column, cell: Cell) -> str:
        if column.role != carries.CARRIES:
            return carries.doubt_of_note(cell.live_text, self.marks)
        if carries.is_ditto(cell.live_text):
            return f"{quoted(cell.live_text)} is not read as the cell above; write out what this beam carries"
        if not carries.names_a_member(cell.live_text, self.names.ids):
            return ""
        try:
            carries.placed_links(cell.text, self._lengths(column.unit))
        except ValueError as error:
            return STRUCK_OUT if cell.unstruck is not None else str(error)
        return ""

    def warnings(self) -> Iterator[str]:
        # A title and notes are meant to be only printed, so what they say gets no more than a warning.
        for text in filter(None, (self.keys.title, self.keys.notes)):
            if states_a_limit("", text, self.keys):
                yield f"{quoted(text)} is only printed; to check a limit, {_LIMIT_CURE}"
            if states_a_cantilever("", text, self.keys):
                yield f"{quoted(text)} is only printed; for a cantilever, {_CANTILEVER_CURE}"
        if "section.max_depth" in self._values and "section" not in self._values:
            yield 'Max depth is not applied to a default section; write "lightest UB" or the like in Section'

    def left_empty(self) -> list[str]:
        if by_area := area_loads.sets_left_empty(self):
            return by_area
        typed = self.columns_for(*CASES)
        loads = self._values.keys() & {*CASES, *POINT_CASES} | {typed[i].role for i in self.filled(*CASES)}
        others = self.taken.intersection(self.filled(roles.BUILD_UP, carries.CARRIES))
        if not loads or others or "loads" in self._values:
            return []
        columns = {*self._index, *(column.role for column in typed.values())}
        return empty_cases(columns, {key.removeprefix("Point ") for key in loads})

    def _gather(self, values: dict[str, object]) -> None:
        super()._gather({key: values[key] for key in values if key not in (*CASES, *POINT_CASES, POINT_AT)})
        if (section := read_section(self, self._data.get("section"))) is not None:
            self._data["section"] = section
        if (restraints := read_restraints(self, self._data.get("restraints"), self._lengths())) is not None:
            self._data["restraints"] = restraints
        by_area = {
            self._index[key]: key for key in CASES if area_loads.is_by_area(values.get(key), self.marks)
        }
        area_loads.add_area_loads(self, by_area)
        self._add_loads({key: values[key] for key in values if key not in by_area.values()})
        self._add_links()

    def _lengths(self, unit: str = "") -> carries.Lengths:
        spans = self._values.get("span", self._values.get("spans"))
        units = {
            lists.quantity_unit(span, self.marks) or span.unit
            for span in (spans if isinstance(spans, list) else [spans])
            if isinstance(span, CellText)
        }
        return carries.Lengths(self.marks, unit, metric=units <= {"", "m", "cm", "mm"})

    def _add_links(self) -> None:
        for index in self.filled(carries.CARRIES):
            try:
                links = carries.placed_links(self.text(index), self._lengths(self._columns[index].unit))
            except ValueError:
                continue  # It stays a note, which is doubted if it names a member.
            for link in links if self.take(index) else [UNREAD]:
                self.add_load(link, index)
        # A link that a stray delimiter has pushed along the row must not be only printed.
        for key in ("title", "notes"):
            if doubt := carries.doubt_of_note(str(self._values.get(key, "")), self.marks):
                self.doubts.append(self.locate((key,), doubt))

    def _set(self, column: str, key: str, value: Any) -> None:
        if key == "span" and isinstance(value, list) and "spans" not in self._data:
            key = "spans"
        elif key == "overhangs" and not isinstance(value, dict) and value is not UNREAD:
            if isinstance(value, list) and len(value) == 2:
                value = {"left": value[0], "right": value[1]}
            else:
                value = self._refuse(key, "needs both sides; write left and right, as 1.5; 0")
        elif key == "restraints":
            value = self._spaced(value)
        super()._set(column, key, value)

    def _spaced(self, restraints: object) -> object:
        if isinstance(restraints, list):
            return [self._spaced(each) for each in restraints]
        try:
            return (
                spaced_restraint(restraints, self._lengths())
                if isinstance(restraints, CellText)
                else restraints
            )
        except ValueError as error:
            return self._refuse("restraints", str(error))

    def _list(self, key: str, text: str, unit: str) -> list[CellText]:
        items = self._items(key, text)
        if key in CASES:
            lists.refuse_unless_varying(text, items)
        elif key in POINT_CASES:
            lists.refuse_unless_one_each(text, items, self._positions())
        elif key == "span":
            lists.refuse_unless_spans(text, items)
        cells = lists.with_units(text, items, unit, self.marks)
        if key in CASES or key in POINT_CASES:
            for cell in cells:
                lists.refuse_spaced_load(cell, self.marks)
        return cells

    def _positions(self) -> lists.Items:
        cell = self._row.cells.get(self._index.get(POINT_AT, -1))
        return lists.list_items(cell.text if cell else "", self.marks)

    def _comma_may_part(self, key: str) -> bool:
        if key not in CASES and key not in POINT_CASES:
            return super()._comma_may_part(key)
        if key in POINT_CASES and len(self._positions().texts) > 1 and self.marks.comma != "decimal":
            return True
        return self.comma_may_part_loads()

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
        if loads or self.filled(*CASES) or self._values.keys() & CASES:
            self._data.setdefault("loads", [])
        at = {"at": self._index[POINT_AT]} if POINT_AT in self._index else {}
        for key, load in loads:
            if not is_zero(load.get("udl", load.get("point"))):
                self.add_load(
                    load | {"superimposed": True} if key in SUPERIMPOSED else load, self._index[key], at
                )

    def _point_loads(self, values: dict[str, object]) -> list[tuple[str, dict[str, object]]]:
        def listed(key: str) -> list[object]:
            if key not in values:
                return []
            return value if isinstance(value := values[key], list) and value else [value]

        positions, loads = listed(POINT_AT), []
        stated = [key for key in POINT_CASES if key in values]
        if positions and not stated and not is_zero(positions[0]):
            self._refuse(POINT_AT, "has no load; fill in Point Gk or Point Qk, or clear it")
        for key in stated:
            forces, at = listed(key), positions
            if not at:
                if not all(map(is_zero, forces)):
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
