"""Refuses a sine of plain numbers that look like degrees, by following them through every line.

Each term of a sum is judged alone, so the pi of `pi / 4 - phi / 2` does not vouch for phi.
"""

import ast
import math
from collections.abc import Mapping
from functools import lru_cache
from typing import NamedTuple

from calcsheets.calc.angle_terms import PER_RADIAN, is_modest, made_by_radians, near, taken_as_radians
from calcsheets.record import Value
from calcsheets.record.errors import StepError
from calcsheets.record.expression import children, evaluate, names, parse, product_factors
from calcsheets.record.systems import angle_power


class Plain(NamedTuple):
    """The plain numbers of a term. `size` is their product, and `largest` the greatest that multiplies.

    `turn` is a written multiple of 15. A `worked` term has a quantity or a function in it too. One in
    `radians` has pi or an angle.
    """

    size: float = 1
    largest: tuple[float, str] = (0, "")
    turn: str = ""
    worked: bool = False
    radians: bool = False

    @property
    def like_degrees(self) -> str:
        """The number that seems to be in degrees, if one does."""
        if self.radians:
            return ""
        number, text = self.largest
        typed = math.pi / 2 < number <= 360 and math.isclose(number, round(number, 1))
        if self.worked:
            too_large = self.size >= (10 if typed else 15)
        else:
            too_large = self.size > (math.pi / 2 if typed else math.tau)
        return self.turn or (text if too_large else "")


_WORKED, _RADIANS = Plain(worked=True), Plain(radians=True)


def _number(text: str, number: float) -> Plain:
    if made_by_radians(number) or any(near(number, x, 0.003) for x in (math.pi, math.tau, 1 / PER_RADIAN)):
        return _RADIANS
    return Plain(abs(number), (abs(number), text))


def given(name: str, value: Value) -> Plain:
    """What a value is, from its unit alone."""
    if angle_power(value.unit):
        return _RADIANS
    return _WORKED if value.unit else _number(name, value.number)


class Reader:
    """`plains` and `values` are those of a formula's names."""

    def __init__(self, plains: Mapping[str, Plain], values: Mapping[str, Value]) -> None:
        self._plains, self._values = plains, values

    def _whole(self, node: ast.expr) -> Plain:
        """A divisor or the base of a power, which counts by its value and not term by term."""
        found = self.read(node)
        if found.radians or found.worked:
            return Plain(worked=found.worked, radians=found.radians)
        text = ast.unparse(node)
        try:
            return Plain(abs(evaluate(text, {name: self._values[name].number for name in names(text)})))
        except StepError:
            return _WORKED

    def _root(self, node: ast.expr, power: float) -> Plain:
        """One of quantities, as in L·√(P/EI), says nothing of the numbers that multiply it."""
        found = self._whole(node)
        if found.radians or found.worked or not found.size:
            return found
        size = found.size**power
        return Plain(size, (size, f"({ast.unparse(node)})**{power:g}"), worked=True)

    def _factor(self, node: ast.expr, power: float) -> Plain:
        if power != int(power):
            return self._root(node, power)
        if isinstance(node, ast.Constant) and isinstance(node.value, int | float) and is_modest(node.value):
            # Half of 30, or twice it, is as much degrees as 30 is.
            return Plain(radians=self.read(node).radians)
        if power == 1:
            return self.read(node)
        found = self._whole(node)
        if power == -1 and near(found.size, PER_RADIAN, 0.003):
            return _RADIANS
        try:
            return found._replace(size=found.size**power)
        except ArithmeticError:
            return _WORKED

    def read(self, node: ast.expr) -> Plain:
        """The term of a formula that is most like degrees."""
        match node:
            case ast.Name("pi") | ast.Call(ast.Name("asin" | "acos" | "atan")):
                return _RADIANS
            case ast.Call(ast.Name("sqrt"), [inner]):
                return self._root(inner, 0.5)
            case ast.Name(name):
                return self._plains[name]
            case ast.Constant(int() | float() as number):
                turn = str(number) if 0 < number <= 360 and number % 15 == 0 else ""
                return _number(str(number), number)._replace(turn=turn)
            case ast.BinOp(op=ast.Add() | ast.Sub()) | ast.Call(
                ast.Name("min" | "max" | "abs" | "floor" | "ceil")
            ):
                terms = map(self.read, children(node))
                return max(terms, key=lambda term: (bool(term.like_degrees), not term.radians, term.size))
        factors = product_factors(node)
        if factors == [(node, 1)]:
            return _WORKED
        parts = [self._factor(factor, power) for factor, power in factors]
        return Plain(
            math.prod(part.size for part in parts),
            max(part.largest for part in parts),
            max(part.turn for part in parts),
            any(part.worked for part in parts),
            any(part.radians for part in parts),
        )

    def line(self, name: str, text: str, result: Value) -> Plain:
        """What a line hands on to those that use its result."""
        if angle_power(result.unit) or isinstance(parse(text), ast.Constant):
            return given(name, result)
        found = self.read(parse(text))
        if not result.unit:
            return found
        # The 15 of `L = 15 * d` has become part of a length, but `k = 30 / L` is still degrees to the metre.
        is_rate = result.unit.startswith("1/")
        turn = found.turn if is_rate or found.turn in ("90", "180", "360") else ""
        return _WORKED._replace(turn=turn, radians=found.radians)

    def refuse_degrees(self, text: str) -> None:
        for inner in inside_sines(text):
            found = self.read(inner)
            if number := found.like_degrees:
                cure = f"and for radians {number} * u.rad"
                if number.isidentifier():
                    cure = f'or give it as "{found.largest[0]:g} deg" or "{found.largest[0]:g} rad"'
                raise StepError(f"{taken_as_radians(number)}, {cure}")


@lru_cache(maxsize=4096)
def inside_sines(text: str) -> tuple[ast.expr, ...]:
    """What each sine, cosine and tangent of a formula is taken of."""
    calls = (node for node in ast.walk(parse(text)) if isinstance(node, ast.Call))
    return tuple(call.args[0] for call in calls if ast.unparse(call.func) in ("sin", "cos", "tan"))
