"""One call of a step: evaluates its statements in order and records each with the values it saw."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Self, get_args

from calcsheets.calc.angles import outside_sines
from calcsheets.calc.input_units import Natural
from calcsheets.calc.line_units import alike, declared_unit, substituted_unit, undeclared_unit
from calcsheets.calc.program import (
    Assignment,
    Body,
    Branch,
    Choice,
    Comparison,
    Constant,
    Guard,
    Junction,
    Located,
    Program,
    Return,
    Test,
)
from calcsheets.calc.quantities import in_like_unit, in_unit
from calcsheets.calc.recorder import Recorder, needs_every_figure
from calcsheets.calc.unit_guard import NOTHING, Finding, UnitGuard
from calcsheets.record import Condition, Equation, Given, Operand, Prose, Relation, Text, Value
from calcsheets.record.dimensions import compared_unit, result_unit
from calcsheets.record.errors import StepError
from calcsheets.record.expression import RELATIONS, evaluate, names, operand_numbers, rename
from calcsheets.record.noise import settled
from calcsheets.record.numbers import quantity_text
from calcsheets.record.symbols import UNIT_MARK, Spelling
from calcsheets.record.systems import US_SYSTEM, System
from calcsheets.record.units import pretty

_OPPOSITE: dict[Relation, Relation] = {"<": ">=", "<=": ">", ">": "<=", ">=": "<", "==": "!=", "!=": "=="}


@dataclass(frozen=True)
class Presentation:
    """How a step appears on a sheet. `symbols` renames its variables there."""

    title: str
    ref: str
    system: System
    empirical: bool
    output: bool
    symbols: tuple[tuple[str, str], ...] = ()


def check_system(units: System) -> None:
    """Refuse a `units=` that names no set of units."""
    if units not in get_args(System):
        raise StepError(f"units must be one of {', '.join(map(repr, get_args(System)))}")


def _stated(number: float, unit_name: str) -> Value:
    return Value(math.degrees(number) if unit_name == "deg" else number, unit_name)


class StepEvaluation:
    """`constant` gives the value of a name that is neither an argument nor assigned."""

    def __init__(
        self,
        program: Program,
        look: Presentation,
        recorder: Recorder,
        variables: dict[str, Operand],
        constant: Callable[[str], Operand],
    ) -> None:
        self.program, self.look, self.recorder = program, look, recorder
        self.variables, self.constant = variables, constant
        # An empirical formula is true only in its own units, whatever the sheet shows.
        in_us_units = recorder.us_units and not look.empirical
        self.system = US_SYSTEM.get(look.system, look.system) if in_us_units else look.system
        self._as_annotated = look.empirical and True in program.own_measures
        self.choices: dict[str, object] = {}
        self.symbols = dict(look.symbols)
        self.line = program.line
        self.guard = UnitGuard(program, look.empirical, variables, recorder)
        # A caller may take a result's magnitude, so its unit does not follow the inputs' as the sheet's does.
        self._handed_back: dict[str, str] = {}
        self._titled = False
        self._said: set[str] = set()
        self._taken: dict[Spelling, str] = {}

    @classmethod
    def of_values(
        cls,
        look: Presentation,
        recorder: Recorder,
        variables: dict[str, Operand],
        outputs: dict[str, str | None] | None = None,
    ) -> Self:
        """For a line that belongs to no step. Every name in it is among the `variables`."""
        return cls(Program("", 0, {}, outputs or {}, ()), look, recorder, variables, variables.__getitem__)

    def _symbol(self, name: str) -> str:
        """The name that a variable is printed by, which must look like no other."""
        symbol = self.symbols.get(name, name)
        if self.recorder.keeping and self.recorder.matches_symbols:
            self.recorder.symbols.in_step(symbol, self._taken)
        return symbol

    def _operands(self, wanted: tuple[str, ...]) -> list[Operand]:
        operands = []
        for name in wanted:
            if name not in self.variables:
                self.variables[name] = self.constant(name)
                if self.variables[name].name == name + UNIT_MARK:
                    self.symbols[name] = name + UNIT_MARK
                    self.guard.unit_names.add(name)
            self._symbol(name)
            found = self.variables[name]
            value = found.value
            if not self._as_annotated:
                value = in_unit(value, substituted_unit(value.unit, self.system))
            operands.append(Operand(name, value, found.origin))
        return operands

    def _with_angles(self, operands: list[Operand], *expressions: str) -> list[Operand]:
        """Degrees that multiply like any number are substituted in radians, as a calculator needs them."""
        outside = frozenset().union(*map(outside_sines, expressions))
        return [
            Operand(o.name, in_unit(o.value, "rad"), o.origin)
            if o.value.unit == "deg" and o.name in outside
            else o
            for o in operands
        ]

    def _evaluate(self, expression: str, operands: list[Operand]) -> float:
        try:
            return evaluate(expression, operand_numbers(operands))
        except StepError as error:
            values = ", ".join(f"{o.name} = {quantity_text(o.value.number, o.value.unit)}" for o in operands)
            raise StepError(f"{error} in `{expression}`" + (f", with {values}" if values else "")) from None

    def _heading(self, statement: Located) -> dict[str, Any]:
        """The step's title and clause go on its first line."""
        description, ref = statement.description, statement.ref
        if not self._titled:
            description = ". ".join(filter(None, (self.look.title, description)))
            ref = "; ".join(filter(None, (self.look.ref, ref)))
            self._titled = True
        return {"description": description, "ref": ref}

    def _printed(self, expression: str) -> str:
        return rename(expression, tuple(self.symbols.items())) if self.symbols else expression

    def _printed_operands(self, operands: list[Operand]) -> tuple[Operand, ...]:
        if not self.symbols:
            return tuple(operands)
        return tuple(Operand(self.symbols.get(o.name, o.name), o.value, o.origin) for o in operands)

    def _undeclared(self, text: str, usual: str, finding: Finding) -> Natural:
        """The unit for a result with no annotation. A library of checks keeps to the usual ones."""
        if finding is NOTHING and not self.recorder.matches_symbols:
            return Natural(usual, False)
        own_units = tuple(self.recorder.displayed(self.variables[name].value).unit for name in names(text))
        return undeclared_unit(text, own_units, usual, finding, self.look.system)

    def _as_given(self, operand: Operand) -> Operand:
        value = self.recorder.displayed(self.variables[operand.name].value)
        return operand if alike(value.unit, "") else Operand(operand.name, value, operand.origin)

    def assign(self, statement: Assignment, guarded: bool = True) -> None:
        """Work one line. It need not be `guarded` against slips if the engine wrote its formula."""
        operands = self._operands(names(statement.expression))
        returned = self.program.outputs.get(statement.name)
        declared, shown_in = declared_unit(statement, operands, returned, self.system, self.look.empirical)
        finding = self.guard.line(statement, declared) if guarded else NOTHING
        as_given = False
        if declared is None:
            usual = shown_in
            shown_in, as_given = self._undeclared(statement.expression, usual, finding)
            self._handed_back[statement.name] = shown_in if usual == "deg" or finding.rate else usual
        else:
            self._handed_back.pop(statement.name, None)
        if as_given:
            operands = [self._as_given(operand) for operand in operands]
        result_in = shown_in if as_given or self._as_annotated else substituted_unit(shown_in, self.system)
        if finding.rate and result_in == "1/s":
            result_in = finding.rate
        if finding.angles and finding.angles.needs_radians and result_in != "deg":
            operands = self._with_angles(operands, statement.expression)
        result = _stated(self._evaluate(statement.expression, operands), result_in)
        shown = in_unit(result, shown_in)
        self.guard.note(statement, operands, finding, shown)
        name, origin = self._symbol(statement.name), ""
        if self.recorder.keeping:
            line = Equation(
                key=self.recorder.key(name),
                name=name,
                expression=self._printed(statement.expression),
                operands=self._printed_operands(operands),
                result=result,
                shown=self.recorder.displayed(shown),
                output=self.look.output and statement.name in self.program.outputs,
                empirical=self.look.empirical,
                **self._heading(statement),
            )
            origin = self.recorder.add(line)
        self.variables[statement.name] = Operand(name, shown, origin)
        if origin and self.recorder.matches_symbols:
            self.recorder.traces[origin] = self.guard.trace(statement.name)

    def state(self, statement: Constant) -> None:
        name, origin = self._symbol(statement.name), ""
        if self.recorder.keeping:
            value = self.recorder.displayed(statement.value)
            key, typed = self.recorder.key(name), needs_every_figure(value)
            origin = self.recorder.add(
                Given(key=key, name=name, value=value, typed=typed, **self._heading(statement))
            )
        self.guard.forget(statement.name)
        self._handed_back.pop(statement.name, None)
        self.variables[statement.name] = Operand(name, statement.value, origin)

    def compare(self, test: Comparison, branch: Located) -> bool:
        """Record the comparison as it is found to be, and say whether it holds."""
        operands = self._operands(tuple(dict.fromkeys(names(test.left) + names(test.right))))
        units = {operand.name: operand.value.unit for operand in operands}
        if self.look.empirical:
            shared = units.get(test.left) or units.get(test.right, "")
            sides = [units.get(side) for side in (test.left, test.right)]
            shared = shared if None in sides or sides[0] == sides[1] else ""
        else:
            shared = substituted_unit(compared_unit(test.left, test.right, tuple(units.items())), self.system)
        if angles := self.guard.comparison(test):
            if shared in ("", "deg"):
                shared = "deg" if angles.in_degrees else ""
            if angles.needs_radians and shared != "deg":
                operands = self._with_angles(operands, test.left, test.right)
        # Values that only noise parts are recorded as equal, so the print and the branch agree.
        sizes = settled(
            *(_stated(self._evaluate(s, operands), shared).number for s in (test.left, test.right))
        )
        left, right = Value(sizes[0], shared), Value(sizes[1], shared)
        holds = RELATIONS[test.relation](left.number, right.number)
        if self.recorder.keeping:
            line = Condition(
                key=self.recorder.key("condition"),
                left=self._printed(test.left),
                relation=test.relation if holds else _OPPOSITE[test.relation],
                right=self._printed(test.right),
                operands=self._printed_operands(operands),
                left_value=left,
                right_value=right,
                **self._heading(branch),
            )
            self.recorder.add(line)
        return holds

    def choose(self, test: Choice, branch: Located) -> bool:
        """Whether a word or flag is one of the test's. The sheet says once what it is."""
        if not isinstance(found := self.choices.get(test.name), type(test.values[0])):
            wanted = "True or False" if isinstance(test.values[0], bool) else "a word"
            raise StepError(f"{test.name} must be an argument that is {wanted}; or compare it with a number")
        if test.name not in self._said:
            self._said.add(test.name)
            heading, word = self._heading(branch), str(found)
            if isinstance(found, bool):
                word = "yes" if found else "no"
            words = (("name", test.name.replace("_", " ")), ("value", word))
            text = ". ".join(filter(None, (heading["description"], "Case of {name}: {value}.")))
            self.recorder.add(
                Text(key=self.recorder.key("text"), ref=heading["ref"], prose=Prose(text, (), words))
            )
        return found in test.values

    def restate(self, name: str) -> None:
        """Say which of the sheet's values an argument is, where it is printed under another symbol."""
        found, symbol = self.variables[name], self.symbols.get(name, name)
        if found.name != symbol:
            value = self.recorder.displayed(found.value)
            line = Equation(
                key=self.recorder.key(symbol),
                name=symbol,
                expression=found.name,
                operands=(Operand(found.name, value, found.origin),),
                result=value,
                shown=value,
            )
            origin = self.recorder.add(line)
            self.recorder.traces[origin] = self.guard.trace(name)
            self.variables[name] = Operand(symbol, found.value, origin)

    def holds(self, test: Test, branch: Located) -> bool:
        if isinstance(test, Choice):
            return self.choose(test, branch)
        if isinstance(test, Comparison):
            return self.compare(test, branch)
        if isinstance(test, Junction):
            # The branch's comment is printed once, above its first comparison.
            results = (self.holds(t, Located(line=0) if n else branch) for n, t in enumerate(test.tests))
            return all(results) if test.needs_all else any(results)
        return not self.holds(test.test, branch)

    def execute(self, body: Body) -> Return | None:
        """Work statements in order, as far as a `return`."""
        for statement in body:
            self.line = statement.line
            if isinstance(statement, Assignment):
                self.assign(statement)
            elif isinstance(statement, Constant):
                self.state(statement)
            elif isinstance(statement, Branch):
                taken = statement.then if self.holds(statement.test, statement) else statement.otherwise
                if ending := self.execute(taken):
                    return ending
            elif isinstance(statement, Guard):
                raise StepError(f"outside its range: {statement.message}")
            else:
                return statement
        return None

    def _returned(self, name: str, make: Callable[[Value], Any]) -> Any:
        if name not in self.variables:
            raise StepError(f"{name} is returned, but the branch taken gave it no value")
        found, declared = self.variables[name], self.program.outputs.get(name)
        if declared is not None and not alike(declared, found.value.unit):
            result_unit(name, (found.value.unit,), declared)
        if declared is not None and name in self.program.parameters:
            in_like_unit(found.value, declared)
        if declared is None and "|" in found.value.unit:
            raise StepError(
                f"{name} comes out in {pretty(found.value.unit)}; if its formula is empirical, "
                "say @step(..., empirical=True) and annotate it"
            )
        if name in self._handed_back:
            return self.recorder.issue(found, lambda value: make(in_unit(value, self._handed_back[name])))
        return self.recorder.issue(found, make)

    def result(self, make: Callable[[Value], Any]) -> Any:
        """Work the whole step. `make` turns each value that it returns into the caller's kind of quantity."""
        ending = self.execute(self.program.body)
        if ending is None and self.program.outputs:
            raise StepError("the branch taken returns nothing")
        if ending is None or ending.names is None:
            return self.choices | {name: self._returned(name, make) for name in self.variables}
        values = tuple(self._returned(name, make) for name in ending.names)
        return values if ending.several else values[0]
