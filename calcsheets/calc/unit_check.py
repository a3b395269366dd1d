"""Checks a step's dimensions when it is defined."""

from collections.abc import Callable, Mapping

from calcsheets.calc.angle_terms import Source, term_of
from calcsheets.calc.angles import Rules, Terms, mentions_angles, read_comparison, read_formula
from calcsheets.calc.program import (
    Assignment,
    Body,
    Branch,
    Comparison,
    Constant,
    Junction,
    Negation,
    Program,
    Return,
    Statement,
    Test,
)
from calcsheets.record import Value
from calcsheets.record.dimensions import compared_unit, result_unit
from calcsheets.record.errors import StepError, UnitError
from calcsheets.record.expression import names
from calcsheets.record.units import NO_DIMENSION, unit


def _angle_terms(program: Program, text: str, declared: str | None = None) -> Terms | None:
    """The terms of a formula with an angle in it, if the annotations alone say what they all are."""
    units = {name: program.parameters.get(name) or "" for name in names(text)}
    if declared != "deg" and "deg" not in units.values() and not mentions_angles(text):
        return None
    for name, found in units.items():
        if name in program.other_names or (found != "deg" and unit(found).dimension == NO_DIMENSION):
            return None
    # An angle may yet be given in radians, so only what is wrong in either unit is refused now.
    terms = {name: term_of(name, Value(0, found)) for name, found in units.items()}
    return tuple(
        (name, term._replace(source=Source.RESTATED) if term.power else term) for name, term in terms.items()
    )


def _check_angles(program: Program, statement: Assignment, found: str) -> None:
    declared, returned = statement.unit, program.outputs.get(statement.name)
    if declared is None and returned is not None and unit(returned).dimension == unit(found).dimension:
        declared = returned
    if (terms := _angle_terms(program, statement.expression, declared)) is not None:
        read_formula(statement.expression, terms, declared, False, Rules())


def _check_test(program: Program, test: Test, units: Mapping[str, str]) -> None:
    if isinstance(test, Junction):
        for part in test.tests:
            _check_test(program, part, units)
    elif isinstance(test, Negation):
        _check_test(program, test.test, units)
    elif isinstance(test, Comparison):
        used = tuple((name, units[name]) for name in names(test.left) + names(test.right))
        compared_unit(test.left, test.right, used)
        if (terms := _angle_terms(program, f"max({test.left}, {test.right})")) is not None:
            read_comparison(test.left, test.right, terms, Rules())


def _check_statement(program: Program, statement: Statement, units: dict[str, str]) -> None:
    """Adds the unit of what it assigns to `units`."""
    if isinstance(statement, Assignment):
        operand_units = tuple(units[name] for name in names(statement.expression))
        declared = statement.unit
        if declared is None and statement.expression == "0":
            declared = program.outputs.get(statement.name)
        units[statement.name] = result_unit(statement.expression, operand_units, declared)
        _check_angles(program, statement, units[statement.name])
    elif isinstance(statement, Constant):
        units[statement.name] = statement.value.unit
    elif isinstance(statement, Branch):
        _check_test(program, statement.test, units)
    elif isinstance(statement, Return):
        for name in statement.names or ():
            result_unit(name, (units[name],), program.outputs[name])


def check_units(program: Program, error_at: Callable[[int, object], StepError]) -> None:
    """Hold every branch of an annotated step to its dimensions, before any value is known."""

    def walk(body: Body, units: dict[str, str]) -> Mapping[str, str]:
        for statement in body:
            try:
                _check_statement(program, statement, units)
            except KeyError:
                return {}  # an unannotated argument or a constant: its unit is known only at the call
            except (StepError, UnitError) as error:
                raise error_at(statement.line, error) from None
            if isinstance(statement, Branch):
                one, other = (walk(side, dict(units)) for side in (statement.then, statement.otherwise))
                units = {name: found for name, found in one.items() if other.get(name) == found}
        return units

    walk(program.body, {name: found for name, found in program.parameters.items() if found is not None})
