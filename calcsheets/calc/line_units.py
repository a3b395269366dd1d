"""The units that one line of a step is worked in and shown in."""

from collections.abc import Sequence
from functools import lru_cache

from calcsheets.calc.input_units import PER_WIDTH, Natural, natural_unit
from calcsheets.calc.program import Assignment
from calcsheets.calc.unit_guard import Finding
from calcsheets.record import Operand
from calcsheets.record.dimensions import result_unit
from calcsheets.record.errors import StepError
from calcsheets.record.systems import System, everyday_unit, usual_unit, working_unit
from calcsheets.record.units import unit

_SAME_AS = {"MPa": "N/mm2", "kPa": "kN/m2"}


def alike(first: str, second: str) -> bool:
    """Whether two units have one dimension."""
    return unit(first).dimension == unit(second).dimension


@lru_cache(maxsize=1024)
def substituted_unit(name: str, system: System) -> str:
    """The unit that a value enters a formula in."""
    return name if name == "deg" else working_unit(unit(name).dimension, system)


def declared_unit(
    statement: Assignment, operands: Sequence[Operand], returned: str | None, system: System, empirical: bool
) -> tuple[str | None, str]:
    """The unit that an annotation gives a line's result, if one does, and a unit that fits the result."""
    if empirical:
        stated = statement.unit if statement.unit is not None else returned
        if stated is None:
            raise StepError(
                f"in an empirical step each line says what it gives: `{statement.name}: Ratio = ...`, "
                "or Stress, Force and so on"
            )
        return stated, stated
    operand_units = tuple(operand.value.unit for operand in operands)
    found = result_unit(statement.expression, operand_units, statement.unit)
    if statement.unit is not None:
        return found, found
    # A name may hold another dimension on its way to being returned.
    if returned is not None and (statement.expression == "0" or alike(returned, found)):
        return returned, result_unit(statement.expression, operand_units, returned)
    return None, found if found == "deg" else usual_unit(unit(found).dimension, system)


def _from_mixed(own_units: tuple[str, ...], usual: str) -> str:
    """The unit for a result whose operands' units do not combine as they stand."""
    if alike(usual, "lbf/ft") and not {"psf", "lbf/ft", "lbf/ft3"}.isdisjoint(own_units):
        return "lbf/ft"
    dimensioned = [name for name in own_units if not alike(name, "")]
    if dimensioned and all(name in PER_WIDTH and alike(name, usual) for name in dimensioned):
        return dimensioned[0]
    return everyday_unit(usual)


def undeclared_unit(
    text: str, own_units: tuple[str, ...], usual: str, finding: Finding, system: System
) -> Natural:
    """The unit for a result with no annotation, from the units that its operands are stated in."""
    if usual in ("", "deg"):
        if finding.angles:
            return Natural("deg" if finding.angles.in_degrees else "", False)
        return Natural(usual, False)
    if finding.rate:
        return Natural(finding.rate, set(own_units) <= {"", finding.rate})
    natural = natural_unit(text, own_units)
    if natural is None:
        return Natural(_from_mixed(own_units, usual), False)
    if natural.as_given and system == "N mm":
        return natural
    return Natural(usual if _SAME_AS.get(natural.unit) == usual else natural.unit, False)
