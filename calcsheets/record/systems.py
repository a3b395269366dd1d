"""Consistent sets of units to substitute in, and the unit a result is shown in when none is named."""

from fractions import Fraction
from functools import lru_cache
from typing import Literal

from calcsheets.record.units import NO_DIMENSION, Dimension, factors, unit

System = Literal["N mm", "kN m", "N m", "kip in", "kip ft", "lbf in"]

ANGLE_UNITS = ("deg", "rad", "mrad")
MIXED_RATES = "Hz counts cycles and rad/s or rpm radians; convert in a step, as f = omega / (2 * pi)"

_MASS_UNIT = {"N mm": "t", "kN m": "t", "N m": "kg"}
_MOMENT_UNIT = {"N.mm": "Nmm", "kN.m": "kNm", "N.m": "Nm"}
_USUAL = {"N": "kN", "Nmm": "kNm", "N/mm": "kN/m", "N/mm3": "kN/m3", "N.mm2": "kN.m2", "t": "kg"}

US_SYSTEM: dict[System, System] = {"N mm": "kip in", "kN m": "kip ft", "N m": "kip ft"}
_US_UNITS = {"N/mm2": "ksi", "MPa": "ksi", "GPa": "ksi", "kN/m2": "psf", "kPa": "psf", "kN/m3": "lbf/ft3"}
_US_UNITS |= {"kNm": "kip.ft", "MNm": "kip.ft", "Nm": "lbf.ft", "Nmm": "kip.in"}
_US_ATOMS = {"N": "lbf", "kN": "kip", "MN": "kip", "mm": "in", "cm": "in", "dm": "in", "m": "ft"}
_US_ATOMS |= {"kg": "lb", "t": "lb"}


def raised(atom: str, power: Fraction) -> str:
    """As a unit's name spells it: "m", "m2" or "m^(1|2)"."""
    if power.denominator > 1:
        return f"{atom}^({power.numerator}|{power.denominator})"
    return atom if power == 1 else f"{atom}{power}"


def unit_name(powers: list[tuple[str, float]]) -> str:
    """The inverse of `units.factors`."""

    def written(atom: str, power: float) -> str:
        return raised(atom, Fraction(abs(power)).limit_denominator(99))

    above = ".".join(written(atom, power) for atom, power in powers if power > 0)
    below = ".".join(written(atom, power) for atom, power in powers if power < 0)
    above = _MOMENT_UNIT.get(above, above)
    return f"{above or 1}/{below}" if below else above


@lru_cache(maxsize=1024)
def working_unit(dimension: Dimension, system: System) -> str:
    """The unit of a dimension in a consistent set: a moment in "N mm" is in Nmm."""
    force, length, time, temperature = dimension
    force_unit, length_unit = system.split()
    if force and time == 2 * force and system in _MASS_UNIT:
        return unit_name([(_MASS_UNIT[system], force), (length_unit, length + force), ("K", temperature)])
    name = unit_name([(force_unit, force), (length_unit, length), ("s", time), ("K", temperature)])
    return {"kip/in2": "ksi", "lbf/in2": "psi"}.get(name, name)


def usual_unit(dimension: Dimension, system: System) -> str:
    """The unit that a result is shown in: kNm, though it was worked in Nmm."""
    name = working_unit(dimension, system)
    return _USUAL.get(name, name)


def everyday_unit(name: str) -> str:
    """A unit to show in place of one that only a consistent set would use, such as t/mm³ or kip/in."""
    dimension, atoms = unit(name).dimension, {atom for atom, _ in factors(name)}
    if dimension[2] and "mm" in atoms:
        return working_unit(dimension, "N m")
    return {"kip/in": "kip/ft"}.get(name, name)


@lru_cache(maxsize=1024)
def angle_power(name: str) -> float:
    """The power of the angle in a unit: 1 in rad/s, and −1 in kNm/deg."""
    return sum(power for atom, power in factors(name) if atom in ANGLE_UNITS)


@lru_cache(maxsize=1024)
def rate_kind(name: str) -> Literal["Hz", "rad/s", ""]:
    """Whether a unit counts cycles or angles in a time. 1/s could be either, and is neither."""
    if unit(name).dimension != unit("Hz").dimension:
        return ""
    if angle_power(name):
        return "rad/s"
    return "Hz" if name == "Hz" else ""


@lru_cache(maxsize=256)
def us_unit(name: str) -> str:
    """The US customary unit that an engineer would use in place of this one."""
    if unit(name).dimension == NO_DIMENSION:
        return name
    return _US_UNITS.get(name) or unit_name([(_US_ATOMS.get(a, a), power) for a, power in factors(name)])
