"""Our registry of pint units. pint is slow to load, so this is imported only where it is needed."""

from functools import cache
from typing import Any

import pint

from calcsheets.calc.pint_names import BASES, PINT_NAMES
from calcsheets.record.units import ATOMS, factors

_ALIASES = {"m": "metre meter", "mm": "millimetre millimeter", "ft": "foot feet", "kN": "kilonewton"}
_ALIASES |= {"N": "newton", "kip": "kips", "t": "tonne", "s": "second", "deg": "deg", "rad": "rad"}


def _definition(atom: str) -> str:
    scale, (force, length, time, temperature) = ATOMS[atom]
    metres = "radian" if atom in ("deg", "mrad") else f"m ** {force + length}"
    size = f"{scale * 1e-3**length:.15g} * kg ** {force} * {metres}"
    size += f" * s ** {time - 2 * force} * K ** {temperature}"
    aliases = ["_", *_ALIASES[atom].split()] if atom in _ALIASES else []
    return " = ".join([PINT_NAMES.get(atom, atom), BASES.get(atom, size), *aliases])


# Only structural units: pint's full list is slow to load and reads kNm as a textile unit.
registry: Any = pint.UnitRegistry(None)
registry.load_definitions([_definition(atom) for atom in ATOMS])


@cache
def pint_unit(name: str) -> Any:
    powers = {PINT_NAMES.get(atom, atom): 0.0 for atom, _ in factors(name)}
    for atom, power in factors(name):
        powers[PINT_NAMES.get(atom, atom)] += power
    return registry.UnitsContainer({atom: power for atom, power in powers.items() if power})
