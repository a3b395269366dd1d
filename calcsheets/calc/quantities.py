"""The bridge between pint quantities and the record's values."""

import math
import sys
from functools import cache
from numbers import Real
from typing import Any, Literal, TypeAlias

from msgspec import Struct

from calcsheets.calc.pint_names import BASES, PINT_NAMES
from calcsheets.calc.quantity_parser import parse_quantity, parse_unit
from calcsheets.record import Value
from calcsheets.record.errors import UnitError
from calcsheets.record.systems import (
    ANGLE_UNITS,
    MIXED_RATES,
    angle_power,
    everyday_unit,
    rate_kind,
    unit_name,
    usual_unit,
    working_unit,
)
from calcsheets.record.units import ATOMS, Dimension, convert, factors, unit

# An `Amount` or a pint quantity, whose class is made at run time, so that a type checker cannot name it.
Quantity: TypeAlias = Any

_ATOM_NAMES = {name: atom for atom, name in PINT_NAMES.items()}
_US_SETS = (("lbf", "ft"), ("kip", "ft"), ("lbf", "in"), ("kip", "in"))


class Amount(Struct, frozen=True):
    """What a built-in check holds in place of a pint quantity. Only steps do arithmetic with it."""

    value: Value

    def __bool__(self) -> bool:
        return bool(self.value.number)

    def __float__(self) -> float:
        return in_unit(self.value, "").number


def pint_maker(given: object, kind: Literal["Quantity", "Unit"]) -> Literal["ours", "another", ""]:
    """Whose pint registry made this, if it is of that kind."""
    if "pint" not in sys.modules:
        return ""
    import pint

    from calcsheets.calc.pint_units import registry

    if isinstance(given, getattr(registry, kind)):
        return "ours"
    return "another" if isinstance(given, getattr(pint, kind)) else ""


def as_quantity(value: Value) -> Quantity:
    from calcsheets.calc.pint_units import pint_unit, registry

    return registry.Quantity(value.number, pint_unit(value.unit))


def quantity(value: str | float, unit: str = "") -> Quantity:
    """`quantity("6.25 kN/m")` or `quantity(6.25, "kN/m")`."""
    if isinstance(value, str):
        return as_quantity(parse_quantity(f"{value} {unit}".strip()))
    return as_quantity(Value(as_value(value).number, parse_unit(unit) if unit else ""))


class _Units:
    """Units by name: `6 * u.m`, `275 * u.MPa`, `5 * u.kN / u.m2`, `u.inch`."""

    def __getattr__(self, name: str) -> Any:
        try:
            if not name.startswith("_"):
                from calcsheets.calc.pint_units import pint_unit, registry

                return registry.Unit(pint_unit(parse_unit(_ATOM_NAMES.get(name, name))))
        except UnitError:
            pass
        raise AttributeError(f"u.{name} is not a unit here; there are {', '.join(dir(self))}")

    def __dir__(self) -> list[str]:
        return [PINT_NAMES[atom] if atom in ("in", "%") else atom for atom in ATOMS]


u = _Units()


def _from_mass_based(mass: float, length: float, time: float, temperature: float) -> Dimension:
    return (mass, length - mass, time + 2 * mass, temperature)


@cache
def _reading(kind: Any, units: Any) -> tuple[str, float]:
    """Our name for a unit of any pint registry, and the factor that takes a magnitude into it."""
    one = kind(1.0, units)
    if any(name.endswith("number_meter") for name in units):
        raise UnitError("pint reads Nm and kNm as a textile unit, the metric yarn count; write N*m or kN*m")
    powers = dict(one.dimensionality)
    mass, length, time, temperature = (powers.pop(BASES[base], 0) for base in ("kg", "m", "s", "K"))
    if powers or kind(0.0, units).to_root_units().magnitude != 0:
        raise UnitError(f"{one.units} is not a unit that a structural calculation can use")
    dimension = _from_mass_based(mass, length, time, temperature)
    size = one.to(f"kg**{mass} * m**{length} * s**{time} * K**{temperature}").magnitude
    symbols = [(_ATOM_NAMES.get(name) or one._REGISTRY.get_symbol(name), p) for name, p in units.items()]
    name = working_unit(dimension, "N m")
    if all(symbol in ATOMS for symbol, _ in symbols):
        own = unit_name(symbols)
        if unit(own).dimension == dimension and math.isclose(convert(1.0, own, name), size):
            return own, 1.0
    # pint counts a radian as 1, so rpm would otherwise become 2π/60 a second, with no sign of the radians.
    if radians := dict(one.to_root_units()._units).get("radian"):
        name = unit_name([("rad", radians), *factors(name)])
    if name == "rad":
        return "deg", math.degrees(size)
    if name == "1/s" and any(each.endswith("hertz") for each in units):
        name = "Hz"
    return name, float(size)


@cache
def _physical_unit(dimension: Dimension, factor: float) -> str | None:
    """The unit that forallpeople shows a quantity in, where it has a `factor` to take it out of SI."""
    sets = (unit_name([*zip(pair, dimension[:2], strict=True)]) for pair in _US_SETS)
    for name in (*ATOMS, *sets, "lb/ft3", "lb/ft2", "lb/ft"):
        alike = unit(name).dimension == dimension
        if alike and math.isclose(convert(factor, name, working_unit(dimension, "N m")), 1):
            return name
    return None


def _from_physical(physical: Any) -> Value:
    powers = physical.dimensions
    if powers.A or powers.mol or powers.cd:
        raise UnitError(
            f"{physical} is not in a unit that a structural calculation can use; "
            "if it was meant to be a value of your own, it has not been given one"
        )
    dimension = _from_mass_based(powers.kg, powers.m, powers.s, powers.K)
    name = everyday_unit(usual_unit(dimension, "N mm"))
    if physical.factor != 1:
        name = _physical_unit(dimension, float(physical.factor)) or name
    elif name == "1/s":
        name = "Hz"
    elif name == "mm" and abs(physical.value) >= 1:
        name = "m"
    elif name == "N/mm2" and 0 < abs(physical.value) < 1e5:
        name = "kN/m2"
    return Value(convert(physical.value, working_unit(dimension, "N m"), name), name)


def as_value(given: object) -> Value:
    """A number, or a quantity of pint (any registry) or forallpeople, as a finite value."""
    number: Any
    if isinstance(given, Amount):
        number, name, factor = given.value.number, given.value.unit, 1.0
    elif type(given) is not float and pint_maker(given, "Quantity"):
        pint_quantity: Any = given
        kind: Any = type(given)
        name, factor = _reading(kind, pint_quantity._units)
        number = pint_quantity.magnitude
    elif type(given).__name__ == "Physical":
        found = _from_physical(given)
        number, name, factor = found.number, found.unit, 1.0
    else:
        number, name, factor = given, "", 1.0
    if type(number) is not float and (isinstance(number, bool) or not isinstance(number, Real)):
        raise UnitError(f"{given!r:.60} is not a number or a quantity")
    if not math.isfinite(number):
        raise UnitError(f"{given} is not a finite number")
    return Value(float(number) * factor, name)


def read_value(given: object) -> Value:
    """As `as_value`, but text such as "6 m" is read too."""
    if isinstance(given, Value):
        return given
    return parse_quantity(given) if isinstance(given, str) else as_value(given)


def own_value(given: object) -> Value:
    """As `read_value`, but forallpeople's quantities come in the usual unit, whichever they display in."""
    value = read_value(given)
    if type(given).__name__ == "Physical":
        value = in_unit(value, usual_unit(unit(value.unit).dimension, "N mm"))
    return value


def is_unit(given: object, name: str) -> bool:
    """Whether the object called `name` is a unit. In forallpeople only the name tells it from a quantity."""
    if type(given).__name__ == "Physical":
        atom = _ATOM_NAMES.get(name, name)
        if atom not in ATOMS:
            return False
        value = as_value(given)
        # forallpeople's lb is a force.
        atom = "lbf" if atom == "lb" else atom
        alike = unit(atom).dimension == unit(value.unit).dimension
        return alike and math.isclose(in_unit(value, atom).number, 1, rel_tol=1e-6)
    return bool(pint_maker(given, "Unit"))


def in_unit(value: Value, name: str) -> Value:
    return value if value.unit == name else Value(convert(value.number, value.unit, name), name)


def in_like_unit(value: Value, name: str) -> Value:
    """As `in_unit`, but a plain number is not taken for an angle, nor Hz for rad/s, nor the reverse."""
    converted = in_unit(value, name)
    if value.unit == name or value.number == 0:
        return converted
    if {rate_kind(value.unit), rate_kind(name)} == {"Hz", "rad/s"}:
        raise UnitError(f"{value.unit} cannot be expressed in {name}: {MIXED_RATES}")
    if bool(angle_power(value.unit)) != bool(angle_power(name)):
        angle = value.unit if angle_power(value.unit) else name
        if angle == "deg" or (angle in ANGLE_UNITS and abs(in_unit(value, "rad").number) > math.tau):
            raise UnitError(
                'a plain number beside an angle could be degrees or radians; give it a unit, as "30 deg" '
                'or "0.02 rad", or annotate the step that gives it as Angle'
            )
    return converted


def magnitude(given: Quantity, name: str = "") -> float:
    """The number of a quantity in the named unit."""
    return in_unit(as_value(given), name).number
