"""The unit of a result that has no annotation: that of its inputs, where they give a natural one."""

import ast
from collections.abc import Mapping
from functools import lru_cache
from typing import NamedTuple

from calcsheets.record.expression import children, names, parse, product_factors
from calcsheets.record.systems import ANGLE_UNITS, unit_name
from calcsheets.record.units import ATOMS, NO_DIMENSION, factors, unit

Powers = frozenset[tuple[str, float]]

_SPELT_OUT = {"psf": "lbf/ft2", "ksf": "kip/ft2", "psi": "lbf/in2", "ksi": "kip/in2", "Hz": "1/s"}
_SPELT_OUT |= {"Pa": "N/m2", "kPa": "kN/m2", "MPa": "N/mm2", "GPa": "kN/mm2"}
_SPELT_OUT |= {"Nmm": "N.mm", "Nm": "N.m", "kNm": "kN.m", "MNm": "MN.m"}
_SHORT = {spelt: name for name, spelt in _SPELT_OUT.items() if name in ("psf", "ksf", "psi", "ksi")}
_SETS = ({"kN", "m"}, {"lbf", "ft"}, {"lbf", "in"}, {"kip", "ft"}, {"kip", "in"})
PER_WIDTH = ("mm2/m", "cm2/m", "in2/ft", "mm3/m", "cm3/m", "in3/ft", "mm4/m", "cm4/m", "in4/ft")
_METRIC = {"N", "kN", "MN", "mm", "cm", "dm", "m"}


class Natural(NamedTuple):
    """`as_given` if the line reads better with its operands in their own units than in N and mm."""

    unit: str
    as_given: bool


class _Mixed(Exception):
    """The operands' units need converting before they can be combined."""


def _times(terms: list[tuple[Powers, float]]) -> Powers:
    total: dict[str, float] = {}
    for powers, each in terms:
        for atom, power in powers:
            total[atom] = total.get(atom, 0) + power * each
    return frozenset((atom, round(power, 9)) for atom, power in total.items() if round(power, 9))


def _atoms(name: str) -> Powers:
    if unit(name).dimension == NO_DIMENSION:
        return frozenset()
    return _times([(frozenset(factors(_SPELT_OUT.get(atom, atom))), power) for atom, power in factors(name)])


def _powers(node: ast.expr, units: Mapping[str, str]) -> Powers:
    match node:
        case ast.Name(name):
            return _atoms(units.get(name, ""))
        case ast.Call(ast.Name("sqrt"), [inner]):
            return _times([(_powers(inner, units), 0.5)])
        case ast.BinOp(op=ast.Add() | ast.Sub()) | ast.Call(ast.Name("min" | "max" | "abs")):
            terms = [child for child in children(node) if not isinstance(child, ast.Constant) or child.value]
            found = {_powers(term, units) for term in terms}
            if len(found) > 1:
                raise _Mixed
            return found.pop() if found else frozenset()
    parts = product_factors(node)
    if parts != [(node, 1)]:
        return _times([(_powers(factor, units), power) for factor, power in parts])
    if any(_powers(child, units) for child in children(node)):
        raise _Mixed
    return frozenset()


def _name(powers: Powers, operand_units: tuple[str, ...]) -> str | None:
    """The unit that these atoms make, if an engineer would write it."""
    ordered = sorted(powers, key=lambda item: ([-each for each in ATOMS[item[0]].dimension], item[0]))
    name, atoms = unit_name(ordered), {atom for atom, _ in powers}
    if "|" in name:
        return None
    if name in PER_WIDTH:
        # A bar's area over its spacing, and not just lengths in two units.
        return name if name.partition("/")[0] in operand_units else None
    force, _, time, _ = unit(name).dimension
    one_of_each = len({ATOMS[atom].dimension for atom in atoms}) == len(atoms)
    if len({dimension for atom in atoms if (dimension := ATOMS[atom].dimension)[0]}) > 1:
        return None  # a force over a mass
    # A mass times an acceleration is a force, and is shown as one.
    if (time and one_of_each and force >= 0) or any(atoms <= each for each in _SETS):
        return _SHORT.get(name, name)
    return None


@lru_cache(maxsize=4096)
def natural_unit(text: str, operand_units: tuple[str, ...]) -> Natural | None:
    """What a formula gives from its operands as they stand: psf times ft is lbf/ft."""
    try:
        powers = _powers(parse(text), dict(zip(names(text), operand_units, strict=True)))
    except _Mixed:
        return None
    atoms = {atom for atom, _ in powers}
    if not powers or not atoms.isdisjoint((*ANGLE_UNITS, "%")):
        return None
    name = _name(powers, operand_units)
    if name not in operand_units:
        name = next((own for own in operand_units if own != "Hz" and _atoms(own) == powers), name)
    if name is None or unit(name).dimension == NO_DIMENSION:
        return None
    return Natural(name, name in PER_WIDTH or not atoms <= _METRIC)
