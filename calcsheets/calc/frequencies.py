"""Keeps cycles a second apart from radians a second. They share a dimension, and differ by 2π."""

import ast
import math
from collections.abc import Collection, Mapping

from calcsheets.record import Value
from calcsheets.record.dimensions import dimension_of
from calcsheets.record.errors import StepError
from calcsheets.record.expression import children, names, parse, product_factors
from calcsheets.record.systems import MIXED_RATES, rate_kind
from calcsheets.record.units import unit

_UNITS = {0.0: "Hz", 1.0: "rad/s"}
_HAS_TWO_PI = "a speed in rpm or rad/s already holds its 2 pi; use it without converting it"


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
            return (1 if kind == "rad/s" else 0), True
        case ast.Name(name):
            return (0 if values[name].unit else _turns(values[name].number)), False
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
        for child in children(node):
            _radians(child, values)
        return 0, False
    found = [(_radians(factor, values), each) for factor, each in factors]
    total = sum(power * each for (power, _), each in found)
    rates = [power for (power, has_rate), _ in found if has_rate]
    if _gives(node, values, ""):
        if total and len(set(rates)) > 1:
            raise StepError(MIXED_RATES)
        angular = sum(power * each for (power, has_rate), each in found if has_rate)
        if angular and total == 2 * angular:
            raise StepError(_HAS_TWO_PI)
        return 0, False
    return total, bool(rates)


def _gives(node: ast.expr, values: Mapping[str, Value], name: str) -> bool:
    return dimension_of(node, {n: value.unit for n, value in values.items()}) == unit(name).dimension


def new_rate(text: str, values: Mapping[str, Value], unsure: Collection[str]) -> str | None:
    """The unit of a rate that is worked from no other: "Hz" for √(k/m) / 2π.

    It is "1/s" where it may be either, as 1 / T and 0.18 √(g/δ) may, or the formula uses such an `unsure`
    name. √(k/m), 2π / T and π² √(EI/mL⁴) are plainly circular, and give None.
    """
    tree = parse(text)
    if any(rate_kind(value.unit) for value in values.values()) or not _gives(tree, values, "Hz"):
        return None
    size, rest = 1.0, []
    for factor, power in product_factors(tree):
        match factor:
            case ast.Name("pi") if power == int(power):
                size *= math.pi**power
            case ast.Constant(int() | float() as number) if power == int(power):
                size *= number**power
            case _:
                rest.append(factor)

    def is_one_of(*sizes: float) -> bool:
        return any(math.isclose(size, each, rel_tol=0.002) for each in sizes)

    if is_one_of(1 / math.tau):
        return "Hz"
    if size == 1 and len(rest) == 1 and not isinstance(rest[0], ast.Call) and _gives(rest[0], values, "s"):
        return "1/s"
    return None if is_one_of(math.tau) or (is_one_of(1, math.pi**2) and not unsure) else "1/s"


def unsure_rate(name: str) -> StepError:
    """The refusal of a rate in 1/s that may be a frequency, beside one in rad/s."""
    return StepError(
        f"{name} could be in Hz or in rad/s, which differ by 2 pi; "
        'annotate its line with measured_in("Hz") or measured_in("rad/s")'
    )


def rate_unit(
    text: str, values: Mapping[str, Value], declared: str | None, unsure: Collection[str]
) -> str | None:
    """ "Hz" or "rad/s" if a formula gives one of them. It is refused if it takes one for the other."""
    tree = parse(text)
    power, has_rate = _radians(tree, values)
    if unsure:
        in_hertz = {name: Value(values[name].number, "Hz") for name in unsure}
        try:
            _radians(tree, {**values, **in_hertz})
        except StepError:
            raise unsure_rate(" and ".join(unsure)) from None
    is_one_speed = [rate_kind(value.unit) for value in values.values()] == ["rad/s"]
    if is_one_speed and power == -1 and _gives(tree, values, "s"):
        raise StepError(f"a speed in rpm or rad/s counts radians, so its period is 2 * pi / {names(text)[0]}")
    if not has_rate or not _gives(tree, values, "Hz"):
        return None
    if power > 1:
        raise StepError(_HAS_TWO_PI)
    found, wanted = _UNITS.get(power), rate_kind(declared or "")
    if found and wanted and found != wanted:
        raise StepError(f"the result is in {found} but is declared in {declared}: {MIXED_RATES}")
    return found
