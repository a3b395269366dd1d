"""Refuses a root whose unit is multiplied back, as it must be where `math.sqrt` has dropped it."""

import ast
from collections.abc import Collection, Mapping
from functools import reduce

from calcsheets.calc.program import Program
from calcsheets.calc.quantities import pint_maker
from calcsheets.record.dimensions import dimension_of
from calcsheets.record.errors import StepError
from calcsheets.record.expression import parse, product_factors
from calcsheets.record.units import NO_DIMENSION, combine


def refuse_unit_put_back(
    text: str, units: Mapping[str, str], unit_names: Collection[str], program: Program
) -> None:
    """`unit_names` are those of the formula's names that are units."""

    def is_stated(name: str, power: float, before: tuple[ast.expr, float] | None) -> bool:
        """`1 * u.m` is a length. Only forallpeople loses a root's unit, so only its `1 * m` may not be."""
        is_ours = bool(pint_maker(program.constants.get(name), "Unit"))
        return (
            is_ours and before is not None and isinstance(before[0], ast.Constant) and before[1] * power > 0
        )

    def is_root(node: ast.AST) -> bool:
        match node:
            case ast.Call(ast.Name("sqrt"), [inner]):
                return dimension_of(inner, units) != NO_DIMENSION
            case ast.Name(name):
                return name in program.roots
        return False

    for node in ast.walk(parse(text)):
        if not isinstance(node, ast.BinOp):
            continue
        put_back, roots = NO_DIMENSION, []
        factors = product_factors(node)
        for before, (factor, power) in zip([None, *factors], factors, strict=False):
            if isinstance(factor, ast.Name) and factor.id in unit_names:
                if not is_stated(factor.id, power, before):
                    put_back = combine(put_back, dimension_of(factor, units), power)
            elif any(map(is_root, ast.walk(factor))):
                roots.append(combine(NO_DIMENSION, dimension_of(factor, units), power))
        if put_back != NO_DIMENSION and put_back in (*roots, reduce(combine, roots, NO_DIMENSION)):
            raise StepError(
                f"a root keeps its unit in a step, so `{ast.unparse(node)}` has that unit twice; "
                "leave out the unit that multiplies it, or annotate the line if you mean it"
            )
