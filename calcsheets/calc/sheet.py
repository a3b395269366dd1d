"""A sheet: one member's calculation, written line by line."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from contextvars import ContextVar, Token
from typing import Any, Literal, ParamSpec, Self, TypeVar

from calcsheets.calc import formulas
from calcsheets.calc.check_sides import comparable
from calcsheets.calc.frequencies import unsure_rate
from calcsheets.calc.interpreter import Presentation, check_system
from calcsheets.calc.quantities import Quantity, as_value, in_like_unit, own_value, quantity, read_value
from calcsheets.calc.recorder import Recorder, needs_every_figure, open_recorder, slug
from calcsheets.calc.source import check_name
from calcsheets.record import (
    BasisItem,
    BasisTopic,
    Carried,
    Cell,
    Check,
    Column,
    Given,
    Member,
    Operand,
    Prose,
    Reaction,
    Share,
    Table,
    Text,
    Value,
    worst_verdict,
)
from calcsheets.record.errors import StepError, UnitError
from calcsheets.record.numbers import TYPED_FIGURES, could_be_typed, loses_figures
from calcsheets.record.reactions import Case
from calcsheets.record.symbols import refuse_alike
from calcsheets.record.systems import System, rate_kind
from calcsheets.record.units import unit

P = ParamSpec("P")
T = TypeVar("T")
_collected: ContextVar["list[Sheet] | None"] = ContextVar("collected", default=None)


@contextmanager
def collecting() -> Iterator[list[Member]]:
    """Gathers the sheets opened inside it. The list is filled when the block ends."""
    sheets: list[Sheet] = []
    members: list[Member] = []
    token = _collected.set(sheets)
    try:
        yield members
    finally:
        _collected.reset(token)
    members += [sheet.member() for sheet in sheets]


def collected(id: str) -> Member | None:
    """The member of this id that the calculation file being run has written so far, if it has one."""
    return next((sheet.member() for sheet in _collected.get() or () if sheet.id == id), None)


def collect(sheet: Any) -> None:
    """Offer anything with a `member()` to the calculation file being run, if one is."""
    sheets = _collected.get()
    if sheets is not None and sheet not in sheets:
        sheets.append(sheet)


def _checked(text: str, values: Mapping[str, object]) -> str:
    if re.search(r"[\a\b\f\v]|\$[^$\n]*[\t\r][a-z]", text):
        raise StepError('a backslash in this note became a control character; write it as r"..."')
    for name in values:
        if f"{{{name}}}" not in text:
            raise StepError(f"the note has no {{{name}}} for the value given; write it so, with no format")
    return text


def typed_column(title: str, unit: str, cells: Iterable[Cell]) -> Column:
    """A column of a table, marked to keep its figures if its numbers seem to have been typed."""
    numbers = [cell for cell in cells if isinstance(cell, float)]
    return Column(title, unit, typed=all(map(could_be_typed, numbers)) and any(map(loses_figures, numbers)))


class Sheet:
    """Steps called inside `with Sheet(...)` are recorded on it. `units="US"` shows US customary units."""

    def __init__(self, id: str, title: str = "", *, units: Literal["SI", "US"] = "SI") -> None:
        if not isinstance(id, str) or not id.strip():
            raise StepError('a sheet needs an id, such as Sheet("J1", "Floor joist")')
        if units not in ("SI", "US"):
            raise StepError(f'a sheet\'s units are "SI" or "US", not {units!r}')
        self.id, self.title = id, title
        self._recorder = Recorder(us_units=units == "US")
        self._basis: list[BasisItem] = []
        self._reactions: tuple[Reaction, ...] = ()
        self._carries: tuple[Carried, ...] = ()
        self._applied: tuple[tuple[Case, float], ...] = ()
        self._tokens: list[Token[Recorder | None]] = []
        # Which `with` block made each check, by its heading and title.
        self._blocks = 0
        self._made_in: dict[tuple[str, str], int] = {}

    def __enter__(self) -> Self:
        if not self._tokens:
            self._blocks += 1
        self._tokens.append(open_recorder.set(self._recorder))
        return self

    def _close(self) -> None:
        open_recorder.reset(self._tokens.pop())

    def __exit__(self, *_: object) -> None:
        self._close()
        collect(self)

    def heading(self, title: str, *, ref: str = "") -> None:
        """Start a part of the calculation. `ref` is its clause."""
        self._recorder.start_part(slug(title), title, ref, "standard")

    def given(
        self,
        name: str,
        value: Quantity | str | float,
        description: str = "",
        *,
        source: str = "",
        ref: str = "",
        output: bool = False,
        typed: bool | None = None,
    ) -> Quantity:
        """State a value that no formula here produces, and where it came from.

        An input keeps the figures that it was typed with. `typed=False` rounds it as a result is rounded.
        """
        check_name(name)
        recorder, origin = self._recorder, ""
        known = recorder.known(value)
        try:
            stated = known.value if known else read_value(value)
        except UnitError as error:
            raise UnitError(f"{name}: {error}") from None
        if recorder.keeping:
            if recorder.matches_symbols:
                recorder.symbols.given(name)
            shown = recorder.displayed(stated)
            if typed is None:
                typed = known.origin in recorder.typed_lines if known else not isinstance(value, Value)
            most = 15 if isinstance(value, str) and shown == stated else TYPED_FIGURES
            line = Given(
                key=recorder.key(name),
                ref=ref,
                name=name,
                value=shown,
                description=description,
                source=source,
                output=output,
                typed=typed and needs_every_figure(shown, most),
            )
            origin = recorder.add(line)
            if known and known.origin in recorder.traces:
                recorder.traces[origin] = recorder.traces[known.origin]
        return recorder.issue(Operand(name, stated, origin), lambda _: recorder.make(own_value(value)))

    def _cite(self, name: str, share: Share, description: str, source: str) -> Quantity:
        recorder = self._recorder
        if recorder.keeping and recorder.matches_symbols:
            recorder.symbols.given(name)
        line = Given(
            key=recorder.key(name),
            name=name,
            value=recorder.displayed(share.value),
            description=description,
            source=source,
            cites=share.printed,
        )
        return recorder.issue(Operand(name, share.value, recorder.add(line)))

    def formula(
        self,
        name: str,
        text: str,
        /,
        unit: str,
        description: str = "",
        *,
        ref: str = "",
        units: System = "N mm",
        output: bool = False,
        **values: Quantity,
    ) -> Quantity:
        """Work a formula that is given as text, for a result in `unit`. Each name in it is passed by keyword.

        It prints as a step's line does, with each value under the symbol that the sheet knows it by.
        """
        check_name(name)
        check_system(units)
        look = Presentation(description, ref, units, False, output)
        return formulas.work(self._recorder, name, text, unit, look, values)

    def holds(self, text: str, /, description: str = "", *, ref: str = "", **values: Quantity) -> bool:
        """Whether a comparison such as "c / t <= 9 * epsilon" holds. It is printed, but is no check."""
        return formulas.compare(
            self._recorder, text, Presentation(description, ref, "N mm", False, False), values
        )

    def trial(self, work: Callable[P, T], /, *args: P.args, **kwargs: P.kwargs) -> T:
        """Call `work` without leaving lines or checks, to find which case governs before showing that one."""
        with self._undone():
            return work(*args, **kwargs)

    @contextmanager
    def _undone(self) -> Iterator[None]:
        basis, made_in = list(self._basis), dict(self._made_in)
        links = self._reactions, self._carries, self._applied
        opened = open_recorder.set(open_recorder.get() or self._recorder)
        try:
            with self._recorder.undone():
                yield
        finally:
            self._basis, self._made_in = basis, made_in
            self._reactions, self._carries, self._applied = links
            open_recorder.reset(opened)

    def _prose(self, text: str, values: Mapping[str, object]) -> Prose:
        operands = []
        for name, given in values.items():
            if not isinstance(given, str):
                found = self._recorder.known(given)
                value = found.value if found else read_value(given)
                operands.append(Operand(name, self._recorder.displayed(value), found.origin if found else ""))
        words = tuple((name, given) for name, given in values.items() if isinstance(given, str))
        return Prose(text, tuple(operands), words)

    def _text(
        self, text: str, values: Mapping[str, object], ref: str, tone: Any = "plain", output: str = ""
    ) -> None:
        if self._recorder.keeping:
            key = self._recorder.key("text" if tone == "plain" else tone)
            self._recorder.add(
                Text(key=key, ref=ref, prose=self._prose(text, values), tone=tone, output=output)
            )

    def note(self, text: str, /, *, ref: str = "", **values: object) -> None:
        """Markdown, with mathematics between dollar signs. `{name}` prints the value passed as `name=`."""
        self._text(_checked(text, values), values, ref)

    def warning(self, text: str, /, *, ref: str = "", **values: object) -> None:
        """A note that the checker must not miss."""
        self._text(_checked(text, values), values, ref, "warning")

    def _state(self, topic: BasisTopic, text: str, values: Mapping[str, object]) -> None:
        prose = self._prose(text, values)
        # The basis is shared between members, so its values point to no line.
        item = BasisItem(
            topic, Prose(text, tuple(Operand(o.name, o.value) for o in prose.values), prose.words)
        )
        if self._recorder.keeping and item not in self._basis:
            self._basis.append(item)

    def assume(self, text: str, /, **values: object) -> None:
        """List an assumption in the basis of design."""
        self._state("assumptions", text, values)

    def not_checked(self, text: str, /, **values: object) -> None:
        """List in the basis of design something that is left to others."""
        self._state("not checked", text, values)

    def _table(
        self,
        columns: Sequence[Column],
        rows: Sequence[Sequence[Cell]],
        caption: str = "",
        chosen: Sequence[int] = (),
        ref: str = "",
        key: str = "table",
    ) -> str:
        cells = tuple(tuple(c if c is None or isinstance(c, str) else float(c) for c in row) for row in rows)
        key = self._recorder.key(key)
        return self._recorder.add(
            Table(key=key, ref=ref, columns=tuple(columns), rows=cells, caption=caption, chosen=tuple(chosen))
        )

    def table(
        self,
        columns: Sequence[str],
        rows: Sequence[Sequence[object]],
        caption: str = "",
        *,
        chosen: int | Sequence[int] = (),
        ref: str = "",
    ) -> None:
        """Cells are text, numbers or quantities; a column takes the unit of its first quantity."""
        units: dict[int, str] = {}

        def cell(column: int, given: object) -> Cell:
            if given is None or isinstance(given, str):
                return given
            try:
                value = as_value(given)
                return in_like_unit(
                    value, units.setdefault(column, self._recorder.displayed(value).unit)
                ).number
            except UnitError as error:
                raise UnitError(f"column {columns[column]!r}: {error}") from None

        if any(len(row) != len(columns) for row in rows):
            raise StepError(f"each row of the table needs {len(columns)} cells, one for each column")
        cells = [[cell(column, given) for column, given in enumerate(row)] for row in rows]
        headers = [Column(title, units.get(column, "")) for column, title in enumerate(columns)]
        for column, title in enumerate(columns):
            if not any(self._recorder.known(row[column]) for row in rows):
                headers[column] = typed_column(title, headers[column].unit, (row[column] for row in cells))
        self._table(headers, cells, caption, [chosen] if isinstance(chosen, int) else chosen, ref)

    def _check(self, id: str, title: str, demand: Quantity, capacity: Quantity, **fields: Any) -> Check:
        recorder = self._recorder
        acting, limit = recorder.operand("E_d", demand), recorder.operand("R_d", capacity)
        units = (recorder.displayed(side.value).unit for side in (limit, acting))
        acting, limit = comparable(title, acting, limit, min(units, key=lambda name: unit(name).scale))
        utilisation = acting.value.number / limit.value.number
        passes = utilisation <= 1
        line = Check(
            key=recorder.key("check"),
            id=id,
            title=title,
            verdict="pass" if passes else "fail",
            demand=acting,
            capacity=limit,
            utilisation=utilisation,
            remark="" if passes else fields.get("cure", ""),
            **{name: value for name, value in fields.items() if name != "cure"},
        )
        recorder.add(line)
        return line

    def _warn_if_repeated(self, title: str) -> None:
        """A notebook's cell that is run again adds to its sheet. No check is ever taken back."""
        heading, block = self._recorder.heading, self._blocks if self._tokens else 0
        earlier = self._made_in.get((heading, title))
        self._made_in[heading, title] = block
        if earlier is not None and (earlier != block or not block):
            self.warning(
                "The check “{title}” is on this sheet more than once, and the worst counts. If a cell was "
                "run again, run it from the line that makes the sheet; if not, give each its own title.",
                title=title,
            )

    def check(
        self, title: str, demand: Quantity, capacity: Quantity, *, ref: str = "", cure: str = ""
    ) -> bool:
        """Whether `demand` is at most `capacity`, to twelve figures. `cure` is printed if it is not."""
        demand, capacity = (quantity(side) if isinstance(side, str) else side for side in (demand, capacity))
        found = (self._recorder.operand("E_d", demand), self._recorder.operand("R_d", capacity))
        refuse_alike(side.name for side in found)
        for side, other in (found, found[::-1]):
            trace = self._recorder.traces.get(side.origin)
            if trace and trace.may_be_hertz and rate_kind(other.value.unit) == "rad/s":
                raise unsure_rate(side.name)
        demand, capacity = map(self._recorder.issue, found)
        line = self._check(slug(title), title, demand, capacity, ref=ref, clause=ref, cure=cure, values=found)
        self._warn_if_repeated(title)
        return line.verdict == "pass"

    def incomplete(self, title: str, reason: str, *, ref: str = "") -> None:
        """A check that is needed and has not been made. The member cannot then pass."""
        key = self._recorder.key("check")
        self._recorder.add(
            Check(
                key=key, ref=ref, clause=ref, id=slug(title), title=title, verdict="incomplete", remark=reason
            )
        )
        self._warn_if_repeated(title)

    def member(self) -> Member:
        """The record of everything so far."""
        parts = self._recorder.parts()
        lines = [line for part in parts for line in part.lines]
        checks = [line for line in lines if isinstance(line, Check)]
        stated = [(part.key, line) for part in parts for line in part.lines if isinstance(line, Given)]
        return Member(
            id=self.id,
            title=self.title,
            verdict=worst_verdict(check.verdict for check in checks),
            utilisation=max((c.utilisation for c in checks if c.utilisation is not None), default=None),
            parts=parts,
            inputs=self._inputs(stated),
            basis=tuple(self._basis),
            reactions=self._reactions,
            carries=self._carries,
            applied=self._applied,
        )

    def _inputs(self, stated: list[tuple[str, Given]]) -> tuple[tuple[str, str], ...]:
        return tuple(
            (f"{part}/{g.key}", f"{g.value.number:.15g} {g.value.unit}".strip()) for part, g in stated
        )
