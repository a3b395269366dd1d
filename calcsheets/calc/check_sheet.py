"""A sheet for a library of checks: it keeps its values by symbol and feeds steps from them."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import lru_cache
from typing import Any, Literal

from calcsheets.calc.interpreter import Presentation, StepEvaluation
from calcsheets.calc.program import Assignment, Comparison, Located, Program
from calcsheets.calc.quantities import Quantity, in_unit, magnitude
from calcsheets.calc.sheet import Sheet
from calcsheets.calc.step import Step
from calcsheets.record import (
    BasisTopic,
    Cell,
    Check,
    Column,
    Drawing,
    Figure,
    Given,
    Operand,
    Relation,
    Text,
    Value,
    Verdict,
)
from calcsheets.record.expression import names
from calcsheets.record.systems import System, working_unit
from calcsheets.record.units import unit as unit_named

Symbols = tuple[tuple[str, str], ...]
_REPORTED_UNITS = {"N": "kN", "Nmm": "kNm"}


@lru_cache(maxsize=2048)
def _variant(step: Step[Any], title: str | None, ref: str | None, symbols: Symbols) -> Step[Any]:
    return step.renamed(title, ref=ref, **dict(symbols))


class CheckSheet(Sheet):
    """Shared steps are written in one set of symbols; `symbols` maps those that a code prints otherwise.

    With `drawings` off, figures and tables are skipped: they never bear on a verdict.
    """

    def __init__(
        self,
        id: str,
        title: str = "",
        symbols: Symbols = (),
        drawings: bool = True,
        reported_as: Symbols = (),
    ) -> None:
        super().__init__(id, title)
        self._recorder.matches_symbols = False
        self.symbols, self._drawings = dict(symbols), drawings
        self._json_names = dict(reported_as)
        self.values: dict[str, Quantity] = {}

    def __exit__(self, *_: object) -> None:
        self._close()

    def __getitem__(self, name: str) -> Quantity:
        return self.values[name]

    def number(self, name: str, unit: str = "") -> float:
        return magnitude(self.values[name], unit)

    def symbol(self, name: str) -> str:
        return self.symbols.get(name, name)

    @property
    def keeping(self) -> bool:
        """False during a trial."""
        return self._recorder.keeping

    @property
    def showing(self) -> bool:
        """Whether what only informs the reader is worth working out."""
        return self._drawings and self._recorder.keeping

    @contextmanager
    def aside(self) -> Iterator[None]:
        """Symbols given new values inside take their old ones again afterwards."""
        before = dict(self.values)
        try:
            yield
        finally:
            self.values = before

    @contextmanager
    def trial(self) -> Iterator[None]:
        """Work without leaving lines or values."""
        with self._recorder.trial(), self.aside():
            yield

    def part(
        self, key: str, title: str, ref: str = "", detail: Literal["standard", "full"] = "standard"
    ) -> None:
        self._recorder.start_part(key, title, ref, detail)

    def let(
        self,
        name: str,
        number: float,
        unit: str = "",
        description: str = "",
        source: str = "",
        ref: str = "",
        output: bool = False,
        *,
        typed: bool = False,
    ) -> Quantity:
        """State a given value, and keep it under its symbol. A `typed` one keeps all its figures."""
        value = Value(float(number) + 0.0, unit)
        self.values[name] = self.given(
            self.symbol(name), value, description, source=source, ref=ref, output=output, typed=typed
        )
        return self.values[name]

    def work(self, step: Step[Any], title: str | None = None, ref: str | None = None, **aliases: str) -> Any:
        """Run a step on the values of its arguments' names, and keep its results under theirs.

        `W_y="W_pl_y"` feeds, and prints, the step's W_y as the kept W_pl_y; results are renamed likewise.
        """
        symbols = self.symbols | {name: self.symbol(alias) for name, alias in aliases.items()}
        variant = _variant(step, title, ref, tuple(symbols.items())) if self._recorder.keeping else step
        result = variant(*[self.values[aliases.get(name, name)] for name in step._program.parameters])
        results = result if isinstance(result, tuple) else (result,)
        for name, value in zip(step._program.outputs, results, strict=True):
            self.values[aliases.get(name, name)] = value
        return result

    def _run(self, look: Presentation, *expressions: str, outputs: dict[str, str | None]) -> StepEvaluation:
        wanted = [name for expression in expressions for name in names(expression)]
        variables = {name: self._recorder.operand(name, self.values[name]) for name in wanted}
        return StepEvaluation(
            Program("", 0, {}, outputs, ()), look, self._recorder, variables, variables.__getitem__
        )

    def derive(
        self,
        name: str,
        expression: str,
        unit: str,
        title: str = "",
        ref: str = "",
        units: System = "N mm",
        output: bool = False,
    ) -> None:
        """Work a formula that is put together at run time, such as a sum with a term for each load."""
        look = Presentation(title, ref, units, False, output, tuple(self.symbols.items()))
        run = self._run(look, expression, outputs={name: unit})
        run.assign(Assignment(name, expression, unit, line=0))
        self.values[name] = self._recorder.issue(run.variables[name])

    def holds(self, left: str, relation: Relation, right: str, title: str = "", ref: str = "") -> bool:
        """Print a comparison of kept values as it is found to be, and say whether it holds."""
        look = Presentation(title, ref, "N mm", False, False, tuple(self.symbols.items()))
        return self._run(look, left, right, outputs={}).compare(
            Comparison(left, relation, right), Located(line=0)
        )

    def say(self, text: str, ref: str = "", output: str = "", tone: str = "plain", **values: object) -> None:
        self._text(text, values, ref, tone, output)

    def repeat(self, line: Text) -> None:
        """Say an earlier line again, in the current part."""
        self._recorder.add(Text(key=self._recorder.key(line.tone), prose=line.prose, tone=line.tone))

    def basis(self, topic: BasisTopic, text: str, **values: object) -> None:
        self._state(topic, text, values)

    def tabulate(
        self,
        columns: Sequence[Column],
        rows: Sequence[Sequence[Cell]],
        caption: str = "",
        chosen: Sequence[int] = (),
        ref: str = "",
    ) -> None:
        if self.showing:
            self._table(columns, rows, caption, chosen, ref)

    def draw(self, drawings: Callable[[], Sequence[Drawing]], caption: str = "") -> None:
        if self.showing:
            self._recorder.add(
                Figure(key=self._recorder.key("figure"), drawings=tuple(drawings()), caption=caption)
            )

    def _reported(self, names: Mapping[str, str]) -> tuple[Operand, ...]:
        operands = []
        for reported, name in names.items():
            if name in self.values:
                found = self._recorder.operand(name, self.values[name])
                base = working_unit(unit_named(found.value.unit).dimension, "N mm")
                operands.append(
                    Operand(reported, in_unit(found.value, _REPORTED_UNITS.get(base, base)), found.origin)
                )
        return tuple(operands)

    def verify(
        self,
        id: str,
        title: str,
        demand: str,
        capacity: str,
        report: Sequence[str] | Mapping[str, str] = (),
        **fields: Any,
    ) -> Check:
        """Check one kept value against another. `report` names those for `check --json`, where they exist."""
        names = (
            report
            if isinstance(report, Mapping)
            else {self._json_names.get(name, name): name for name in report}
        )
        values = self._reported(names) if self._recorder.keeping else ()
        return self._check(id, title, self.values[demand], self.values[capacity], values=values, **fields)

    def rule(
        self,
        id: str,
        title: str,
        verdict: Verdict,
        remark: str,
        report: Sequence[str] = (),
        stated: Sequence[Operand] = (),
        **fields: Any,
    ) -> Check:
        """A verdict that rests on a reason and not on a ratio."""
        values = (*stated, *self._reported({name: name for name in report})) if self._recorder.keeping else ()
        key = self._recorder.key("check")
        line = Check(key=key, id=id, title=title, verdict=verdict, remark=remark, values=values, **fields)
        self._recorder.add(line)
        return line

    def _inputs(self, stated: list[tuple[str, Given]]) -> tuple[tuple[str, str], ...]:
        return ()
