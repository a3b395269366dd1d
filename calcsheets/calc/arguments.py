"""What passes between a step and its caller: checked arguments, their symbols, and results in kind."""

import math
import sys
from collections.abc import Callable, Collection, Iterable, Mapping
from typing import Any

from calcsheets.calc.quantities import Amount, as_quantity, in_unit, pint_maker
from calcsheets.record import Operand, Value
from calcsheets.record.errors import UnitError
from calcsheets.record.expression import formula_number
from calcsheets.record.numbers import quantity_text
from calcsheets.record.systems import ANGLE_UNITS, MIXED_RATES, rate_kind, working_unit
from calcsheets.record.units import NO_DIMENSION, factors, pretty, unit

_SPELT_OUT = {"Nmm": "(N*mm)", "Nm": "(N*m)", "kNm": "(kN*m)", "MNm": "(MN*m)", "in": "inch", "%": "percent"}
_SPELT_OUT |= {"psf": "(lbf/ft**2)", "ksf": "(kip/ft**2)", "h": "hour"}


def check_argument(value: Value, declared: str) -> None:
    """Refuse a value that is not of the kind that its annotation declares."""
    if {rate_kind(value.unit), rate_kind(declared)} == {"Hz", "rad/s"}:
        raise UnitError(f"it must be in {declared}, but is in {value.unit}: {MIXED_RATES}")
    is_angle = value.unit in ANGLE_UNITS
    if declared in ANGLE_UNITS and not value.unit and abs(value.number) > math.tau:
        declared = "deg"  # too large for radians, so it must say what it is
    if unit(value.unit).dimension == unit(declared).dimension and (
        is_angle if declared == "deg" else declared or value.unit != "deg"
    ):
        return
    wanted = f"in {pretty(declared)} or a like unit" if declared else "a plain number"
    found = quantity_text(value.number, value.unit) + ("" if value.unit else " with no unit")
    raise UnitError(f"it must be {'an angle' if declared == 'deg' else wanted}, but is {found}")


def callers_symbols(
    arguments: Mapping[str, Operand], symbols: Mapping[str, str], others: Collection[str]
) -> dict[str, str]:
    """Each argument under the symbol that the sheet already knows it by, wherever that clashes with nothing.

    `symbols` were chosen on purpose, and `others` are the names that the step assigns or finds elsewhere.
    """
    wanted = {name: found.name for name, found in arguments.items() if name not in (*symbols, *others)}
    while True:
        printed = [wanted.get(name) or symbols.get(name, name) for name in {*arguments, *others}]
        clashing = [name for name, symbol in wanted.items() if symbol != name and printed.count(symbol) > 1]
        if not clashing:
            return {**symbols, **{name: symbol for name, symbol in wanted.items() if symbol != name}}
        wanted = {name: symbol for name, symbol in wanted.items() if name not in clashing}


def _as_physical(value: Value) -> Any:
    force, length, time, temperature = dimension = unit(value.unit).dimension
    if dimension == NO_DIMENSION:
        return _as_float(value)
    si = sys.modules["forallpeople"]
    powers = si.Dimensions(kg=force, m=force + length, s=time - 2 * force, A=0, cd=0, K=temperature, mol=0)
    return si.Physical(in_unit(value, working_unit(dimension, "N m")).number, powers, 1.0)


def _as_float(value: Value) -> Any:
    if unit(value.unit).dimension != NO_DIMENSION:
        return as_quantity(value)
    return formula_number(value if value.unit == "deg" else in_unit(value, "")) + 0.0


def in_kind(arguments: Iterable[object], annotated: bool) -> Callable[[Value], Any]:
    """Makes results that mix with the caller's own values: its pint registry's, forallpeople's, or floats."""
    given = list(arguments)
    if any(isinstance(argument, Amount) or pint_maker(argument, "Quantity") == "ours" for argument in given):
        return as_quantity
    for argument in given:
        if pint_maker(argument, "Quantity"):
            kind: Any = type(argument)
            return lambda value: kind(
                value.number, "*".join(f"{_SPELT_OUT.get(a, a)}**{p:g}" for a, p in factors(value.unit))
            )
        if type(argument).__name__ == "Physical":
            return _as_physical
    return as_quantity if annotated else _as_float
