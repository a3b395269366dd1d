"""Keeps cycles a second apart from radians a second. They share a dimension, and differ by 2π."""

import ast
import math
from collections.abc import Mapping

from calcsheets.calc.dimensions import dimension_of
from calcsheets.calc.errors import StepError
from calcsheets.calc.expression import children, parse, product_factors
from calcsheets.calc.record import Value
from calcsheets.calc.systems import MIXED_RATES, rate_kind
from calcsheets.calc.units import NO_DIMENSION, unit

_UNITS = {0.0: "Hz", 1.0: "rad/s"}


def _turns(number: float) -> float:
    """1 for π or 2π as people type them, and −1 for their reciprocals."""
    for power in (1, -1):
        if any(math.isclose(abs(number), size**power, rel_tol=0.002) for size in (math.pi, math.tau)):
            return power
    return 0


def _radians(node: ast.expr, values: Mapping[str, Value]) -> tuple[float, bool]:
    """The power of radians-to-a-cycle in a formula, and whether a rate is in it."""
    match node:
        case ast.Name("pi"):
            return 1, False
        case ast.Constant(int() | float() as number):
            return _turns(number), False
        case ast.Name(name) if kind := rate_kind(values[name].unit):
            return float(kind == "rad/s"), True
        case ast.Name(name):
            return 0 if values[name].unit else _turns(values[name].number), False
        case ast.Call(ast.Name("sqrt"), [inner]):
            power, has_rate = _radians(inner, values)
            return power / 2, has_rate
        case ast.BinOp(op=ast.Add() | ast.Sub()) | ast.Call(ast.Name("min" | "max" | "abs")):
            terms = [_radians(child, values) for child in children(node)]
            powers = {power for power, has_rate in terms if has_rate}
            if len(powers) > 1:
                raise StepError(MIXED_RATES)
            return (powers.pop(), True) if powers else (0, False)
    factors = product_factors(node)
    if factors == [(node, 1)]:
        return 0, False
    found = [(_radians(factor, values), each) for factor, each in factors]
    total = sum(power * each for (power, _), each in found)
    rates = [power for (power, has_rate), _ in found if has_rate]
    if dimension_of(node, {name: value.unit for name, value in values.items()}) == NO_DIMENSION:
        if total and len(set(rates)) > 1:
            raise StepError(MIXED_RATES)
        return 0, False
    return total, bool(rates)


def rate_unit(text: str, values: Mapping[str, Value], declared: str | None) -> str | None:
    """ "Hz" or "rad/s" if a formula gives one of them. It is refused if it takes one for the other."""
    tree = parse(text)
    power, has_rate = _radians(tree, values)
    if not has_rate or dimension_of(tree, {n: v.unit for n, v in values.items()}) != unit("Hz").dimension:
        return None
    if power > 1:
        raise StepError("a speed in rpm or rad/s already holds its 2 pi; use it without converting it")
    found, wanted = _UNITS.get(power), rate_kind(declared or "")
    if found and wanted and found != wanted:
        raise StepError(f"the result is in {found} but is declared in {declared}: {MIXED_RATES}")
    return found
