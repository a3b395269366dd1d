"""Refuses a root whose unit is multiplied back, as it must be where `math.sqrt` has dropped it."""

import ast
from collections.abc import Collection, Mapping
from functools import reduce

from calcsheets.calc.dimensions import dimension_of
from calcsheets.calc.errors import StepError
from calcsheets.calc.expression import parse, product_factors
from calcsheets.calc.units import NO_DIMENSION, combine


def refuse_unit_put_back(
    text: str, units: Mapping[str, str], unit_names: Collection[str], root_names: Collection[str]
) -> None:
    """`unit_names` are the formula's units, and `root_names` the names that earlier roots went into."""

    def is_root(node: ast.AST) -> bool:
        match node:
            case ast.Call(ast.Name("sqrt"), [inner]):
                return dimension_of(inner, units) != NO_DIMENSION
            case ast.Name(name):
                return name in root_names
        return False

    for node in ast.walk(parse(text)):
        if not isinstance(node, ast.BinOp):
            continue
        put_back, roots = NO_DIMENSION, []
        for factor, power in product_factors(node):
            if isinstance(factor, ast.Name) and factor.id in unit_names:
                put_back = combine(put_back, dimension_of(factor, units), power)
            elif any(map(is_root, ast.walk(factor))):
                roots.append(combine(NO_DIMENSION, dimension_of(factor, units), power))
        if put_back != NO_DIMENSION and put_back in (*roots, reduce(combine, roots, NO_DIMENSION)):
            raise StepError(
                f"a root keeps its unit in a step, so `{ast.unparse(node)}` has that unit twice; "
                "leave out the unit that multiplies it, or annotate the line if you mean it"
            )
