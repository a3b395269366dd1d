"""A line of printed mathematics, parsed by the conventions of a textbook rather than those of Python.

It knows nothing of the formula that the line was made from, only how its symbols are spelt.
"""

import re
from collections.abc import Iterable
from functools import lru_cache

from calcsheets.report.maths.terms import PI, Term, in_radians, named, numeral

RELATIONS = "=≈<>≤≥≠"
_FUNCTIONS = {
    **{name: name for name in ("min", "max", "sin", "cos", "tan", "exp")},
    **{"ln": "log", "log_(10)": "log10", "arcsin": "asin", "arccos": "acos", "arctan": "atan", "√": "sqrt"},
}
_CLOSERS = {"(": ")", "[": "]", "{": "}", "|": "|", "⌊": "⌋", "⌈": "⌉"}
_FENCED = {"|": "abs", "⌊": "floor", "⌈": "ceil"}
_PI = "𝜋"
_STARTS_A_FACTOR = frozenset("([{⌊⌈" + _PI)


class Unreadable(ValueError):
    """Print that is not well-formed mathematics."""


@lru_cache(maxsize=2048)
def _scanner(symbols: frozenset[str], decimal_comma: bool) -> re.Pattern[str]:
    def any_of(texts: Iterable[str]) -> str:
        return "|".join(map(re.escape, sorted(texts, key=lambda text: (-len(text), text)))) or "(?!)"

    point = "," if decimal_comma else r"\."
    return re.compile(
        rf"(?P<function>{any_of(_FUNCTIONS)})(?=\s*[(\[{{])|(?P<name>{any_of(symbols)})"
        rf"|(?P<number>[0-9]+(?:{point}[0-9]+)?)|(?P<sign>\S)"
    )


class _Parser:
    def __init__(self, text: str, symbols: frozenset[str], decimal_comma: bool) -> None:
        found = _scanner(symbols, decimal_comma).finditer(text)
        self.tokens = [("end", ""), *reversed([(match.lastgroup or "", match[0]) for match in found])]
        self.separator = ";" if decimal_comma else ","

    def take(self, *signs: str) -> str:
        kind, text = self.tokens[-1]
        return self.tokens.pop()[1] if text in signs and kind == "sign" else ""

    def sum(self) -> Term:
        total = self.signed()
        while sign := self.take("+", "−"):
            total = Term("+" if sign == "+" else "-", (total, self.product()))
        return total

    def signed(self) -> Term:
        """Only the first term may have a sign of its own: a × −b and a − −b are misprints."""
        return Term("negative", (self.product(),)) if self.take("−") else self.product()

    def product(self) -> Term:
        total = self.side_by_side()
        while sign := self.take("×", "/"):
            total = Term("*" if sign == "×" else "/", (total, self.side_by_side()))
        return total

    def side_by_side(self) -> Term:
        """Factors without a sign bind tighter than a slash. A number may only come first."""
        total = self.power()
        while self.tokens[-1][0] in ("name", "function") or self.tokens[-1][1] in _STARTS_A_FACTOR:
            total = Term("*", (total, self.power()))
        return total

    def power(self) -> Term:
        base = self.primary()
        if self.take("^"):
            base = Term("^", (base, self.primary()))
        return in_radians(base) if self.take("°") else base

    def primary(self) -> Term:
        kind, text = self.tokens[-1]
        if kind in ("number", "name"):
            self.tokens.pop()
            return numeral(text.replace(",", ".")) if kind == "number" else named(text)
        if kind == "function":
            self.tokens.pop()
            return Term(_FUNCTIONS[text], self.enclosed())
        if self.take(_PI):
            return PI
        parts = self.enclosed()
        if len(parts) > 1:
            raise Unreadable("a list stands where a number should")
        return Term(_FENCED[text], parts) if text in _FENCED else parts[0]

    def enclosed(self) -> tuple[Term, ...]:
        opening = self.take(*_CLOSERS)
        if not opening:
            raise Unreadable(f"a number is missing before {self.tokens[-1][1] or 'the end'}")
        parts = [self.sum()]
        while self.take(self.separator):
            parts.append(self.sum())
        if not self.take(_CLOSERS[opening]):
            raise Unreadable(f"a {opening} is not closed")
        return tuple(parts)


def read_chain(text: str, symbols: frozenset[str], decimal_comma: bool) -> list[tuple[str, Term]]:
    """Each stage of "a = b + c = 3", with the relation that leads to it; the first has none."""
    parser = _Parser(text, symbols, decimal_comma)
    stages = [("", parser.sum())]
    while relation := parser.take(*RELATIONS):
        stages.append((relation, parser.sum()))
    if len(parser.tokens) > 1:
        raise Unreadable(f"{parser.tokens[-1][1]} is out of place")
    return stages
