"""Piecewise polynomials, whose peaks are found exactly and not by sampling."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

# Below this share of a diagram's largest value, a number is rounding noise.
NOISE = 1e-9


class Point(NamedTuple):
    x: float
    value: float


def polynomial_value(coefficients: Sequence[float], t: float) -> float:
    """The coefficients are in rising powers, here and below."""
    value = 0.0
    for coefficient in reversed(coefficients):
        value = value * t + coefficient
    return value


def derivative(coefficients: Sequence[float]) -> list[float]:
    return [power * coefficient for power, coefficient in enumerate(coefficients)][1:]


def polynomial_roots(coefficients: Sequence[float], start: float, end: float) -> list[float]:
    """Where the polynomial changes sign between `start` and `end`, in order."""
    terms = list(coefficients)
    while terms and terms[-1] == 0:
        terms.pop()
    if len(terms) < 2:
        return []
    if len(terms) == 2:
        return [root] if start < (root := -terms[0] / terms[1]) < end else []
    slope = derivative(terms)
    # Between turning points it is monotonic, so each holds one root at most.
    turns = [start, *polynomial_roots(slope, start, end), end]
    ends = [(t, polynomial_value(terms, t)) for t in turns]
    return [_refine(terms, slope, a, b, f_a) for (a, f_a), (b, f_b) in pairwise(ends) if f_a * f_b < 0]


def _refine(terms: list[float], slope: list[float], low: float, high: float, at_low: float) -> float:
    """Newton's method, kept inside a bracket."""
    t, tolerance = (low + high) / 2, 1e-13 * (high - low)
    for _ in range(100):
        value, gradient = polynomial_value(terms, t), polynomial_value(slope, t)
        low, high = (t, high) if value * at_low > 0 else (low, t)
        guess = t - value / gradient if gradient else math.inf
        if abs(guess - t) <= tolerance or value == 0:
            break
        t = guess if low < guess < high else (low + high) / 2
    return t


class Piecewise:
    """Piece n runs from `breaks[n]` to `breaks[n + 1]`, in rising powers of the distance from its start."""

    def __init__(self, breaks: Sequence[float], pieces: Sequence[Sequence[float]], size: float) -> None:
        self.breaks, self.pieces, self._noise = breaks, pieces, NOISE * size
        self._extremes: dict[tuple[float, float], tuple[Point, Point]] = {}

    def _value(self, piece: int, x: float) -> float:
        value = polynomial_value(self.pieces[piece], x - self.breaks[piece])
        return value if abs(value) > self._noise else 0.0

    def right_of(self, x: float) -> float:
        return self._value(min(bisect_right(self.breaks, x), len(self.pieces)) - 1, x)

    def left_of(self, x: float) -> float:
        return self._value(max(bisect_left(self.breaks, x), 1) - 1, x)

    def stretches(self, start: float, end: float) -> Iterator[tuple[int, float, float]]:
        """Each piece that lies between `start` and `end`, with the part of it that does."""
        for piece in range(max(bisect_right(self.breaks, start) - 1, 0), len(self.pieces)):
            if self.breaks[piece] >= end:
                return
            yield piece, max(start, self.breaks[piece]), min(end, self.breaks[piece + 1])

    def _roots(self, terms: Sequence[float], piece: int, start: float, end: float) -> list[float]:
        origin = self.breaks[piece]
        return [origin + t for t in polynomial_roots(terms, start - origin, end - origin)]

    def crossings(self, level: float, start: float, end: float) -> list[float]:
        """Where the diagram passes smoothly through `level`."""
        return [
            x
            for piece, a, b in self.stretches(start, end)
            for x in self._roots([self.pieces[piece][0] - level, *self.pieces[piece][1:]], piece, a, b)
        ]

    def outline(self, start: float, end: float, divisions: int = 1) -> list[Point]:
        """Both sides of every break and every turning point, with curved pieces in `divisions`."""
        points: list[Point] = []
        for piece, a, b in self.stretches(start, end):
            terms = self.pieces[piece]
            inner = self._roots(derivative(terms), piece, a, b)
            if divisions > 1 and any(terms[2:]):
                count = math.ceil(divisions * (b - a) / (end - start))
                inner = sorted(inner + [a + (b - a) * n / count for n in range(1, count)])
            points += [Point(x, self._value(piece, x)) for x in (a, *inner, b)]
        return points

    def extremes(self, start: float, end: float) -> tuple[Point, Point]:
        """The lowest and the highest point; of equal ones, the first."""
        if (start, end) not in self._extremes:
            points = self.outline(start, end)
            low, high = min(p.value for p in points), max(p.value for p in points)
            self._extremes[start, end] = (
                next(p for p in points if p.value <= low + self._noise),
                next(p for p in points if p.value >= high - self._noise),
            )
        return self._extremes[start, end]

    def peak(self, start: float, end: float) -> Point:
        """The point of greatest size, with its sign."""
        low, high = self.extremes(start, end)
        return low if -low.value > high.value + self._noise else high
