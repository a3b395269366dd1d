"""Follows one call of a step for the slips that dimensions cannot show: angles, rates and roots."""

import ast
import math
from collections.abc import Mapping, Sequence
from contextlib import suppress
from functools import lru_cache
from typing import NamedTuple

from calcsheets.calc import plain_angles
from calcsheets.calc.angle_terms import WORKED, Kind, Source, Term, term_of
from calcsheets.calc.angles import Reading, Rules, Terms, mentions_angles, read_comparison, read_formula
from calcsheets.calc.frequencies import new_rate, rate_unit
from calcsheets.calc.program import Assignment, Comparison, Program
from calcsheets.calc.recorder import Recorder, Trace
from calcsheets.calc.roots import refuse_unit_put_back
from calcsheets.record import Operand, Value
from calcsheets.record.expression import names, parse, product_factors
from calcsheets.record.systems import angle_power, rate_kind
from calcsheets.record.units import unit


class Finding(NamedTuple):
    """`angles` is None for a line that has none. `rate` is "Hz" or "rad/s" for a line that gives one."""

    angles: Reading | None = None
    rate: str | None = None


NOTHING = Finding()


@lru_cache(maxsize=1024)
def _is_watched(name: str) -> bool:
    return bool(angle_power(name) or rate_kind(name))


class UnitGuard:
    """`variables` are the call's own, as they stand at each line. `unit_names` are those that are units."""

    def __init__(
        self, program: Program, empirical: bool, variables: Mapping[str, Operand], recorder: Recorder
    ) -> None:
        self._program, self._empirical, self._variables = program, empirical, variables
        self._rules = Rules(empirical, empirical and program.own_degrees)
        # What the step's own lines gave, where a value's unit does not tell it.
        self._terms: dict[str, Term] = {}
        self._lines: list[tuple[str, str, Sequence[Operand]]] = []
        self.unit_names: set[str] = set()
        self._recorder = recorder
        self._traces: dict[str, Trace] = {}

    def given_in_radians(self, name: str) -> None:
        """An argument was stated in radians, though its annotation has put it into degrees."""
        if not self._empirical:
            self._terms[name] = term_of(name, self._variables[name].value)._replace(source=Source.RESTATED)

    def trace(self, name: str) -> Trace:
        """What is known of a value from the line that gave it, in this step or an earlier one."""
        operand = self._variables[name]
        found = self._traces.get(name) or self._recorder.traces.get(operand.origin)
        return found or Trace(plain_angles.given(name, operand.value))

    def _plain_reader(self, text: str) -> plain_angles.Reader:
        return plain_angles.Reader({name: self.trace(name).plain for name in names(text)}, self._values(text))

    def _refuse_plain_degrees(self, text: str) -> None:
        if plain_angles.inside_sines(text):
            self._plain_reader(text).refuse_degrees(text)

    def _new_rate(self, text: str) -> str | None:
        if self._empirical or not any(unit(self._variables[n].value.unit).dimension[2] for n in names(text)):
            return None
        return new_rate(text, self._values(text), self._unsure(text))

    def _unsure(self, text: str) -> list[str]:
        return [name for name in names(text) if self.trace(name).may_be_hertz]

    def _concerns(self, text: str) -> bool:
        for name in names(text):
            if _is_watched(self._variables[name].value.unit) or self._terms.get(name, WORKED) is not WORKED:
                return True
        return mentions_angles(text)

    def _values(self, text: str) -> dict[str, Value]:
        return {name: self._variables[name].value for name in names(text)}

    def _term(self, name: str, value: Value) -> Term:
        if self._empirical and value.unit == "mrad" and True in self._program.own_measures:
            return Term(Kind.DEGREES, name)  # taken in its own unit, so it is no more radians than they are
        found = self._terms.get(name)
        if found is None or (found.kind in (Kind.WORKED, Kind.PI) and value.unit):
            found = term_of(name, value)
        if found.kind is Kind.WORKED:
            found = found._replace(folded=self._folded(name, len(self._lines), 1))
            if not value.unit and found.folded >= 10 and found.folded % 5 == 0:
                found = found._replace(like_degrees=name)
        return found._replace(text=name, literal=False, like_degrees=name if found.like_degrees else "")

    def _folded(self, name: str, before: int, if_given: float) -> float:
        """The size of the bare numbers in the product that gave a name: 1/30 for `rate = s_k / 30`."""
        place = next((n for n in reversed(range(before)) if self._lines[n][0] == name), None)
        if place is None:
            return if_given
        _, text, operands = self._lines[place]
        plain = {o.name: o.value.number for o in operands if not o.value.unit}
        size = 1.0
        for factor, power in product_factors(parse(text)):
            match factor:
                case ast.Name("pi"):
                    number = math.pi
                case ast.Name(other):
                    number = self._folded(other, place, plain.get(other, 1))
                case ast.Constant(int() | float() as literal):
                    number = literal
                case _:
                    continue
            with suppress(ArithmeticError):
                size *= abs(number) ** power
        return size

    def _operand_terms(self, text: str) -> Terms:
        return tuple((name, self._term(name, value)) for name, value in self._values(text).items())

    def _rate(self, text: str, declared: str | None) -> str | None:
        values = self._values(text)
        if self._empirical or not any(rate_kind(value.unit) for value in values.values()):
            return None
        return rate_unit(text, values, declared, self._unsure(text))

    def line(self, statement: Assignment, declared: str | None) -> Finding:
        """Judge a line whose dimensions are sound. `declared` is its annotation, or the step's."""
        text = statement.expression
        if self.unit_names and declared is None:
            units = {name: value.unit for name, value in self._values(text).items()}
            refuse_unit_put_back(text, units, self.unit_names, self._program)
        in_hertz = declared is None and self._new_rate(text) == "Hz"
        if declared != "deg" and not self._concerns(text):
            return Finding(rate="Hz") if in_hertz else NOTHING
        returned = statement.name in self._program.outputs
        reading = read_formula(text, self._operand_terms(text), declared, returned, self._rules)
        self._refuse_plain_degrees(text)
        return Finding(reading, self._rate(text, declared) or ("Hz" if in_hertz else None))

    def note(
        self, statement: Assignment, operands: Sequence[Operand], finding: Finding, result: Value
    ) -> None:
        """Remember what a line gave, before its name takes the new value."""
        name, text = statement.name, statement.expression
        # A library of checks takes no angle or speed from its user, and runs too often to be followed.
        if self._recorder.matches_symbols:
            unsure = not rate_kind(result.unit) and self._new_rate(text) is not None
            self._traces[name] = Trace(self._plain_reader(text).line(name, text, result), unsure)
        # An angle's own line has been judged already.
        self._lines.append((name, "1" if finding.angles and finding.angles.term.power else text, operands))
        if finding.angles:
            term = finding.angles.term
            worked = term.kind is Kind.WORKED and not term.like_degrees and not term.geometric
            if term.kind in (Kind.BARE, Kind.PI):
                term = term._replace(number=result.number)
            self._terms[name] = WORKED if worked else term
        elif not result.unit and self._is_worked(text):
            self._terms[name] = WORKED
        else:
            self._terms.pop(name, None)

    def _is_worked(self, text: str) -> bool:
        return any(name in self._terms or self._variables[name].value.unit for name in names(text))

    def forget(self, name: str) -> None:
        """The name now holds a value that its unit describes."""
        self._lines.append((name, "1", ()))
        self._traces.pop(name, None)
        self._terms.pop(name, None)

    def comparison(self, test: Comparison) -> Reading | None:
        """Judge a condition. None if it has no angle in it."""
        if not (self._concerns(test.left) or self._concerns(test.right)):
            return None
        both = f"max({test.left}, {test.right})"
        self._rate(both, None)
        self._refuse_plain_degrees(both)
        return read_comparison(test.left, test.right, self._operand_terms(both), self._rules)
