"""Refuses a formula in which a bare number meets an angle, since it may be meant in degrees or radians.

An angle is worked in radians. That is plainly meant in a sine, in a ratio of angles, in an arc and beside
pi. Anywhere else its author must say which is meant.
"""

import ast
import math
from collections.abc import Mapping
from functools import lru_cache
from typing import NamedTuple

from calcsheets.calc.angle_products import product
from calcsheets.calc.angle_terms import Kind, Source, Term, bare, enclosed, say_which, taken_as_radians
from calcsheets.record.errors import StepError
from calcsheets.record.expression import children, evaluate, names, parse, product_factors, stated_degrees
from calcsheets.record.systems import ANGLE_UNITS

_OF_AN_ANGLE = ("sin", "cos", "tan")
_GIVES_AN_ANGLE = ("asin", "acos", "atan")
_ANGLES = (Kind.ANGLE, Kind.UNIT)
# A fit in degrees, such as exp(0.17 * phi), stays below this. Friction round a drum would be far above it.
_GREATEST_EXPONENT = 12

Terms = tuple[tuple[str, Term], ...]


class Rules(NamedTuple):
    """`own_degrees` is an empirical step's promise that an angle's number is in degrees."""

    empirical: bool = False
    own_degrees: bool = False


class Reading(NamedTuple):
    """What a formula gives. Unless it `needs_radians`, its angles can be substituted in degrees."""

    term: Term
    needs_radians: bool

    @property
    def in_degrees(self) -> bool:
        """Whether the result is best shown in degrees."""
        return self.term.kind in _ANGLES and self.term.power == 1 and self.term.source > Source.RADIANS


@lru_cache(maxsize=4096)
def mentions_angles(text: str) -> bool:
    """Whether a formula could hold an angle though none of its operands is one."""
    nodes = list(ast.walk(parse(text)))
    words = {node.id for node in nodes if isinstance(node, ast.Name)}
    turns = any(isinstance(node, ast.Constant) and node.value in (180, 360) for node in nodes)
    return not words.isdisjoint(_OF_AN_ANGLE + _GIVES_AN_ANGLE) or (turns and "pi" in words)


@lru_cache(maxsize=4096)
def outside_sines(text: str) -> frozenset[str]:
    """The names that stand outside every sine, cosine and tangent."""
    outside, pending = set(), [parse(text)]
    while pending:
        match node := pending.pop():
            case ast.Call(ast.Name(name)) if name in _OF_AN_ANGLE:
                pass
            case ast.Name(name):
                outside.add(name)
            case _:
                pending += children(node)
    return frozenset(outside)


def _bare_number(term: Term) -> StepError:
    if term.kind is Kind.DEGREES:
        return StepError(
            f"{term.text} is a bare number of degrees where an angle is needed; leave it an angle"
        )
    return StepError(f"{taken_as_radians(term.text)}, and for radians {enclosed(term)} * u.rad")


class _Reader:
    def __init__(self, terms: Mapping[str, Term], rules: Rules) -> None:
        self.terms, self.rules = terms, rules
        self.needs_radians = any(
            term.kind is Kind.PER_ANGLE or (term.power and term.source is Source.RADIANS)
            for term in terms.values()
        )

    def as_number(self, term: Term, by_itself: bool = True) -> None:
        """The term is used as a plain number. An angle `by_itself` may then stand for its radians."""
        if term.doubt:
            raise StepError(term.doubt)
        if term.kind not in _ANGLES:
            return
        self.needs_radians = True
        plainly_radians = by_itself and term.power == 1 and not term.scaled and not self.rules.own_degrees
        if term.source is Source.DEGREES and not plainly_radians:
            raise StepError(f"{term.text} is an angle, but is used as a plain number; {say_which(term)}")

    def as_angle(self, term: Term, source: Source) -> None:
        """The term stands where an angle from `source` does."""
        if term.power == 1 or term.number == 0:
            return
        if term.kind in _ANGLES:
            raise StepError(term.doubt or f"a power of {term.text} is not an angle; {say_which(term)}")
        self.as_number(term)
        self.needs_radians = True
        if term.kind is Kind.BARE:
            if source <= Source.RESTATED:
                doubtful = abs(term.number) > math.pi / 2
            else:
                doubtful = term.literal or source is Source.DEGREES or not abs(term.number) < 1
        else:
            doubtful = term.kind is Kind.DEGREES or (self.rules.empirical and term.kind is Kind.WORKED)
        if doubtful or term.like_degrees:
            raise _bare_number(term)

    def alike(self, text: str, terms: list[Term]) -> Term:
        """Terms that are added or compared."""
        terms = [term for term in terms if term.number != 0] or terms
        angles = [term for term in terms if term.kind in _ANGLES]
        if not angles or len({term.power for term in angles}) > 1:
            return self.numbers(text, terms)
        sure = [term for term in angles if not term.doubt]
        angle = max(sure or angles, key=lambda term: term.source)
        source = max(term.source for term in angles)
        for term in terms:
            if term in angles:
                continue
            if angle.doubt or angle.power != 1:
                return self.numbers(text, terms)
            try:
                self.as_angle(term, source)
            except StepError as error:
                if angle.scaled and term.kind is Kind.BARE and not term.like_degrees:
                    raise StepError(f"{error}; if it is no angle, {say_which(angle)}") from None
                raise
        found = Term(Kind.ANGLE, text, power=angle.power, source=source, degrees=angle.degrees)
        return found._replace(scaled=angle.scaled, doubt=angle.doubt)

    def numbers(self, text: str, terms: list[Term]) -> Term:
        """Terms that are added or compared as plain numbers or quantities."""
        for term in terms:
            self.as_number(term)
        kinds = {term.kind for term in terms}
        like_degrees = next((term.like_degrees for term in terms if term.like_degrees), "")
        if like_degrees and any(term.power == 1 for term in terms) and Kind.BARE in kinds:
            raise StepError(taken_as_radians(like_degrees))
        if kinds <= {Kind.BARE, Kind.DEGREES} and Kind.DEGREES in kinds:
            return Term(Kind.DEGREES, text)
        if kinds <= {Kind.BARE, Kind.PI}:
            return self.constant(text, terms)._replace(like_degrees=like_degrees)
        if kinds == {Kind.ARC} and len({term.power for term in terms}) == 1:
            return terms[0]._replace(text=text)
        return Term(Kind.WORKED, text, like_degrees=like_degrees, geometric=any(t.geometric for t in terms))

    def constant(self, text: str, parts: list[Term]) -> Term:
        """Arithmetic on bare numbers alone."""
        try:
            number = evaluate(text, {name: self.terms[name].number for name in names(text)})
        except StepError:
            number = math.nan
        if any(part.kind is Kind.PI for part in parts):
            return Term(Kind.PI, text, number)
        return bare(text, number, all(part.literal for part in parts))

    def function(self, text: str, name: str, parts: list[Term]) -> Term:
        """Any function, or a power, other than those that keep their argument's unit."""
        if name in _OF_AN_ANGLE:
            [inner] = parts
            if inner.kind is Kind.BARE and inner.literal and inner.number:
                raise _bare_number(inner)
            if inner.power or inner.kind is Kind.DEGREES:
                self.as_angle(inner, Source.RADIANS)
            return Term(Kind.WORKED, text, geometric=True)
        if name == "exp" and parts[0].degrees > _GREATEST_EXPONENT and not self.rules.own_degrees:
            self.needs_radians = True
            return Term(Kind.WORKED, text)
        for part in parts:
            self.as_number(part, by_itself=name == "exp")
        if name in _GIVES_AN_ANGLE:
            return Term(Kind.ANGLE, text, power=1, source=Source.DERIVED)
        if all(part.kind in (Kind.BARE, Kind.PI) for part in parts):
            return self.constant(text, parts)
        if parts[0].kind is Kind.DEGREES and name in ("floor", "ceil"):
            return Term(Kind.DEGREES, text)
        return Term(Kind.WORKED, text)

    def product(self, text: str, factors: list[tuple[ast.expr, float]]) -> Term:
        terms = [(self.read(factor), power) for factor, power in factors]
        found = product(text, terms, self.rules.own_degrees)
        has_angle = any(term.kind in _ANGLES for term, _ in terms)
        cancelled = sum(term.power * power for term, power in terms) == 0
        if has_angle and not cancelled and found.kind is not Kind.ANGLE:
            self.needs_radians = True
        if found.kind is Kind.BARE:
            return found._replace(number=self.constant(text, []).number)
        return found

    def read(self, node: ast.expr) -> Term:
        text = ast.unparse(node)
        if angle := stated_degrees(node):
            stated = f"radians({angle.value!r})"
            kind = Kind.UNIT if angle.value == 1 else Kind.ANGLE
            return Term(kind, stated, power=1, source=Source.DERIVED, literal=True)
        match node:
            case ast.Name("pi"):
                return Term(Kind.PI, text, math.pi)
            case ast.Name(name):
                return self.terms[name]
            case ast.Constant(int() | float() as number):
                return bare(text, number, literal=True)
            case ast.BinOp(op=ast.Add() | ast.Sub()) | ast.Call(ast.Name("min" | "max" | "abs")):
                return self.alike(text, [self.read(child) for child in children(node)])
            case ast.Call(ast.Name("sqrt"), [inner]):
                return self.product(text, [(factor, power / 2) for factor, power in product_factors(inner)])
            case ast.Call(ast.Name(name), [inner]):
                return self.function(text, name, [self.read(inner)])
        factors = product_factors(node)
        if factors == [(node, 1)]:
            return self.function(text, "**", [self.read(child) for child in children(node)])
        return self.product(text, factors)


@lru_cache(maxsize=1024)
def read_formula(text: str, terms: Terms, declared: str | None, returned: bool, rules: Rules) -> Reading:
    """Judge the formula of a line, whose result may be `declared` in a unit, or be `returned`."""
    reader = _Reader(dict(terms), rules)
    term = reader.read(parse(text))
    if declared == "mrad" and rules.empirical:
        if term.power:
            raise StepError("this line gives radians, and they would be taken as mrad; annotate it as Angle")
    elif declared == "deg":
        reader.as_angle(term, Source.DEGREES if rules.empirical else Source.DERIVED)
        term = Term(Kind.ANGLE, text, power=1, source=term.source if term.power else Source.DEGREES)
        if term.source is Source.RADIANS:
            term = term._replace(source=Source.DERIVED)
    elif declared in ANGLE_UNITS:
        if term.power or term.kind is Kind.DEGREES:
            reader.as_angle(term, Source.RADIANS)
        term, reader.needs_radians = Term(Kind.ANGLE, text, power=1), True
    elif declared is None and term.kind in _ANGLES and term.power == 1:
        if term.doubt:
            raise StepError(f"{term.doubt}; if the result is an angle, annotate it as Angle")
    elif declared is not None or returned or term.doubt:
        reader.as_number(term)
        if term.kind in _ANGLES:
            term = term._replace(kind=Kind.ARC)
    elif term.kind in _ANGLES:
        reader.needs_radians = True
    return Reading(term, reader.needs_radians)


@lru_cache(maxsize=1024)
def read_comparison(left: str, right: str, terms: Terms, rules: Rules) -> Reading:
    """Judge the two sides of a condition."""
    reader = _Reader(dict(terms), rules)
    term = reader.alike(f"max({left}, {right})", [reader.read(parse(side)) for side in (left, right)])
    if term.doubt:
        raise StepError(term.doubt)
    return Reading(term, reader.needs_radians or term.power not in (0, 1))
