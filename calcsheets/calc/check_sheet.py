"""The sheet of a built-in check: a `Sheet` that also says where each line goes in a package and its JSON."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any, Literal

from calcsheets.calc.quantities import Amount, Quantity, in_unit
from calcsheets.calc.sheet import P, Sheet, T
from calcsheets.record import (
    BasisTopic,
    Carried,
    Cell,
    Check,
    Column,
    Drawing,
    Figure,
    Given,
    Operand,
    Reaction,
    Share,
    Text,
    Value,
    Verdict,
)
from calcsheets.record.reactions import Case
from calcsheets.record.systems import working_unit
from calcsheets.record.units import unit as unit_named

# The values of a check for `check --json`, by their names there. One that is None was not worked.
Report = Mapping[str, Quantity | None]
_REPORTED_UNITS = {"N": "kN", "Nmm": "kNm"}


class CheckSheet(Sheet):
    """Shared steps are written in the Eurocode's symbols; `notation` has those that a code prints otherwise.

    With `drawings` off, figures and tables are skipped: they never bear on a verdict.
    """

    def __init__(
        self, id: str, title: str = "", notation: Mapping[str, str] | None = None, drawings: bool = True
    ) -> None:
        super().__init__(id, title)
        self._recorder.matches_symbols = False
        self._recorder.make = Amount
        self._recorder.notation = notation or {}
        self._drawings = drawings

    def __exit__(self, *_: object) -> None:
        self._close()

    def trial(self, work: Callable[P, T], /, *args: P.args, **kwargs: P.kwargs) -> T:
        # Quicker than recording and undoing. These formulas need none of the guards that follow lines.
        before, self._recorder.keeping = self._recorder.keeping, False
        try:
            return work(*args, **kwargs)
        finally:
            self._recorder.keeping = before

    def symbol(self, name: str) -> str:
        """How this sheet's code prints one of the Eurocode's symbols."""
        return self._recorder.notation.get(name, name)

    def symbol_of(self, value: Quantity) -> str:
        """The symbol that a value was stated or worked under, or nothing if that was in a trial."""
        found = self._recorder.known(value)
        return found.name if found else ""

    def line_of(self, value: Quantity) -> str:
        """The "part/line" on which a value was stated or worked."""
        found = self._recorder.known(value)
        return found.origin if found else ""

    def cite_codes_as(self, prefix: str) -> None:
        """From here on, refer to the Eurocodes as a country publishes them: "BS" gives BS EN 1990."""
        self._recorder.national_prefix = prefix

    @property
    def keeping(self) -> bool:
        """False during a trial."""
        return self._recorder.keeping

    @property
    def showing(self) -> bool:
        """Whether what only informs the reader is worth working out."""
        return self._drawings and self._recorder.keeping

    def part(
        self, key: str, title: str, ref: str = "", detail: Literal["standard", "full"] = "standard"
    ) -> None:
        """A heading, with the key by which its lines are referred to and the least depth that prints it."""
        self._recorder.start_part(key, title, ref, detail)

    def let(
        self,
        name: str,
        number: float,
        unit: str = "",
        description: str = "",
        source: str = "",
        ref: str = "",
        *,
        output: bool = False,
        typed: bool = False,
    ) -> Quantity:
        """As `given`, for a plain number. A `typed` one keeps all its figures."""
        value = Value(float(number) + 0.0, unit)
        return self.given(
            self.symbol(name), value, description, source=source, ref=ref, output=output, typed=typed
        )

    def cite(self, name: str, share: Share, description: str, source: str) -> Quantity:
        """State a value that is printed on other sheets of the package, and link to it."""
        return self._cite(name, share, description, source)

    def carry(self, carried: Iterable[Carried]) -> None:
        """Record whose reactions this member takes."""
        self._carries = tuple(carried)

    def pass_on(self, reactions: Iterable[Reaction], applied: Mapping[Case, float]) -> None:
        """Record its reactions, and the total in kN of each case of load that it takes from no member."""
        self._reactions, self._applied = tuple(reactions), tuple(applied.items())

    def say(self, text: str, ref: str = "", output: str = "", tone: str = "plain", **values: object) -> None:
        """As `note`, with words for the output column."""
        self._text(text, values, ref, tone, output)

    def repeat(self, line: Text) -> None:
        """Say an earlier line again, in the current part."""
        self._recorder.add(Text(key=self._recorder.key(line.tone), prose=line.prose, tone=line.tone))

    def basis(self, topic: BasisTopic, text: str, **values: object) -> None:
        """List a statement in the basis of design."""
        self._state(topic, text, values)

    def default(self, text: str, **values: object) -> None:
        """List in the basis of design what was taken for a key that is not stated."""
        self._state("defaults", text, values)

    def tabulate(
        self,
        columns: Sequence[Column],
        rows: Sequence[Sequence[Cell]],
        caption: str = "",
        chosen: Sequence[int] = (),
        ref: str = "",
        key: str = "table",
    ) -> None:
        """As `table`, for plain numbers in their columns' units."""
        if self.showing:
            self._table(columns, rows, caption, chosen, ref, key)

    def tabulate_for_others(
        self, columns: Sequence[Column], rows: Sequence[Sequence[Cell]], caption: str
    ) -> str:
        """A table that is kept even without `drawings`, since its cells are cited. Gives its "part/line"."""
        return self._table(columns, rows, caption)

    def draw(self, drawings: Callable[[], Sequence[Drawing]], caption: str = "") -> None:
        """A figure, whose drawings are made only if it is shown."""
        if self.showing:
            self._recorder.add(
                Figure(key=self._recorder.key("figure"), drawings=tuple(drawings()), caption=caption)
            )

    def _reported(self, report: Report | None) -> tuple[Operand, ...]:
        operands = []
        for name, value in (report or {}).items():
            if value is not None and self._recorder.keeping:
                found = self._recorder.operand(name, value)
                base = working_unit(unit_named(found.value.unit).dimension, "N mm")
                operands.append(
                    Operand(name, in_unit(found.value, _REPORTED_UNITS.get(base, base)), found.origin)
                )
        return tuple(operands)

    def verify(
        self,
        id: str,
        title: str,
        demand: Quantity,
        capacity: Quantity,
        report: Report | None = None,
        **fields: Any,
    ) -> Check:
        """As `check`, with an id. `fields` are further ones of the record's `Check`."""
        return self._check(id, title, demand, capacity, values=self._reported(report), **fields)

    def rule(
        self,
        id: str,
        title: str,
        verdict: Verdict,
        remark: str,
        report: Report | None = None,
        stated: Sequence[Operand] = (),
        **fields: Any,
    ) -> Check:
        """A verdict that rests on a reason and not on a ratio. `stated` values have no line of their own."""
        values = (*stated, *self._reported(report))
        key = self._recorder.key("check")
        line = Check(key=key, id=id, title=title, verdict=verdict, remark=remark, values=values, **fields)
        self._recorder.add(line)
        return line

    def _inputs(self, stated: list[tuple[str, Given]]) -> tuple[tuple[str, str], ...]:
        return ()
