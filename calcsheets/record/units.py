"""The record's unit names, such as "kNm", "N/mm2" and "kip.ft". Reading a record needs no pint."""

import math
import re
from functools import lru_cache
from typing import NamedTuple

from calcsheets.record.errors import UnitError

# Powers of force, length, time and temperature.
Dimension = tuple[float, float, float, float]
NO_DIMENSION: Dimension = (0, 0, 0, 0)


class Unit(NamedTuple):
    """`scale` is the unit's size in N, mm, s and K."""

    scale: float
    dimension: Dimension


_KILOGRAM_FORCE = 9.80665  # standard gravity
_POUND_FORCE, _INCH, _FOOT = 4.4482216152605, 25.4, 304.8
_ATOMS_BY_DIMENSION: dict[Dimension, dict[str, float]] = {
    NO_DIMENSION: {"rad": 1, "mrad": 1e-3, "deg": math.pi / 180, "%": 0.01},
    (1, 0, 0, 0): {
        "N": 1,
        "kN": 1e3,
        "MN": 1e6,
        "kgf": _KILOGRAM_FORCE,
        "tf": 1e3 * _KILOGRAM_FORCE,
        "lbf": _POUND_FORCE,
        "kip": 1e3 * _POUND_FORCE,
    },
    (0, 1, 0, 0): {"mm": 1, "cm": 10, "dm": 100, "m": 1e3, "km": 1e6, "in": _INCH, "ft": _FOOT},
    (1, 1, 0, 0): {"Nmm": 1, "Nm": 1e3, "kNm": 1e6, "MNm": 1e9},
    (1, -2, 0, 0): {
        "Pa": 1e-6,
        "kPa": 1e-3,
        "MPa": 1,
        "GPa": 1e3,
        "psi": _POUND_FORCE / _INCH**2,
        "ksi": 1e3 * _POUND_FORCE / _INCH**2,
        "psf": _POUND_FORCE / _FOOT**2,
        "ksf": 1e3 * _POUND_FORCE / _FOOT**2,
    },
    (1, -1, 2, 0): {"kg": 1e-3, "t": 1, "lb": 0.45359237e-3},
    (0, 0, 1, 0): {"s": 1, "min": 60, "h": 3600, "day": 86400},
    (0, 0, -1, 0): {"Hz": 1},
    (0, 0, 0, 1): {"K": 1},
}
ATOMS = {
    name: Unit(scale, dimension)
    for dimension, atoms in _ATOMS_BY_DIMENSION.items()
    for name, scale in atoms.items()
}
_FACTOR = re.compile(r"([A-Za-z%]+)(?:([1-9]\d?)|\^\((\d\d?)\|([1-9]\d?)\))?")


def combine(first: Dimension, second: Dimension, power: float = 1) -> Dimension:
    """The dimension of `first * second**power`."""
    a, b, c, d = (round(x + power * y, 9) for x, y in zip(first, second, strict=True))
    return (a, b, c, d)


def factors(name: str) -> list[tuple[str, float]]:
    """A unit's atoms and their powers. "." multiplies, all after "/" divides, "^(1|2)" is a root."""
    above, slash, below = name.partition("/")
    written = [] if above in ("", "1") else [(factor, 1) for factor in above.split(".")]
    if slash:
        written += [(factor, -1) for factor in below.split(".")]
    found: list[tuple[str, float]] = []
    for factor, sign in written:
        match = _FACTOR.fullmatch(factor)
        if not match or match[1] not in ATOMS:
            raise UnitError(f"{name!r} is not a known unit")
        power = int(match[3]) / int(match[4]) if match[3] else int(match[2] or 1)
        found.append((match[1], sign * power))
    return found


@lru_cache(maxsize=1024)
def unit(name: str) -> Unit:
    """The size and dimension of a recorded name. What people type goes through `parse_unit` first."""
    scale, dimension = 1.0, NO_DIMENSION
    for atom, power in factors(name):
        try:
            scale *= float(ATOMS[atom].scale) ** power
        except OverflowError:
            scale = math.inf
        dimension = combine(dimension, ATOMS[atom].dimension, power)
    if not 0 < scale < math.inf:
        raise UnitError(f"{name!r} is not a usable unit")
    return Unit(scale, dimension)


def as_weight(name: str) -> str:
    """The unit with its mass as a weight under standard gravity: "t/m" is "tf/m"."""
    return re.sub(r"\b(kg|t|lb)\b", r"\1f", name)


def convert(number: float, source: str, target: str) -> float:
    old, new = unit(source), unit(target)
    if old.dimension != new.dimension:
        raise UnitError(f"{source or 'a plain number'} cannot be expressed in {target or 'plain numbers'}")
    if old.scale == new.scale:
        return number
    # Fifteen figures, so that 0.3 m is 300 mm exactly and falls on the right side of a limit.
    return float(f"{number * old.scale / new.scale:.15g}")


_RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


@lru_cache(maxsize=1024)
def pretty(name: str) -> str:
    """The unit as it is printed: "N/mm²", "kip·ft", "°"."""
    if name == "deg":
        return "°"
    raised = re.sub(r"(?<=[A-Za-z])\d+", lambda digits: digits[0].translate(_RAISED), name)
    above, slash, below = raised.replace(".", "·").partition("/")
    return (above + slash + (f"({below})" if "·" in below else below)).replace("|", "/")
