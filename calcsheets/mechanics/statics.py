"""Reactions, shear, moment and deflection of a prismatic beam, by exact integration."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from calcsheets.mechanics.model import Couple, Load, PointLoad, Support, positions, scaled
from calcsheets.mechanics.piecewise import NOISE, Piecewise
from calcsheets.record.errors import Refusal

Array = NDArray[np.float64]


@dataclass(frozen=True)
class Reaction:
    """`force` is upward; `moment` is the clockwise couple that a fixed support applies."""

    support: Support
    force: float
    moment: float


def _integrate(rate: Array, jumps: Array, lengths: Array) -> tuple[Array, Array]:
    """The integral of piecewise polynomials that jumps at the breaks, and its value just past each break.

    Polynomials are indexed [load set, piece, power] and the jumps [load set, break].
    """
    powers = np.arange(1, rate.shape[2] + 1)
    raised = rate / powers
    steps = jumps.copy()
    steps[:, 1:] += (raised * lengths[:, None] ** powers).sum(axis=2)
    values = steps.cumsum(axis=1)
    return np.concatenate([values[:, :-1, None], raised], axis=2), values


class Analysis:
    """The beam under each of several sets of loads, so that any sum of them costs no further solving.

    Slope and deflection are multiplied by EI, which a prismatic beam's forces do not depend on.
    """

    def __init__(
        self, length: float, supports: Sequence[Support], load_sets: Sequence[Sequence[Load]]
    ) -> None:
        self.length, self.supports, self.load_sets = length, tuple(supports), load_sets
        if len({support.at for support in supports}) < len(supports):
            raise Refusal("spans", "two supports are at the same place; a span must be longer than zero")
        if len(supports) + sum(support.fixed for support in supports) < 2:
            raise Refusal("supports", "the beam is a mechanism: it needs two supports, or a fixed one")
        places = {x for loads in load_sets for load in loads for x in positions(load)}
        self.breaks = sorted({0.0, length, *(support.at for support in supports), *places})
        if self.breaks[0] < 0 or self.breaks[-1] > length:
            raise Refusal("loads", "a load or support lies off the beam")
        self._solve()

    def _free_body(self, load_sets: Sequence[Sequence[Load]]) -> list[tuple[Array, Array]]:
        """Shear, moment, slope and deflection, integrated from a free left end.

        Two further sets, after the loads, are a unit slope and a unit deflection of that end.
        """
        index = {x: n for n, x in enumerate(self.breaks)}
        count = len(load_sets) + 2
        intensity = np.zeros((count, len(self.breaks) - 1, 2))
        forces, couples, turn, drop = np.zeros((4, count, len(self.breaks)))
        turn[-2, 0] = drop[-1, 0] = 1
        for n, loads in enumerate(load_sets):
            for load in loads:
                if isinstance(load, PointLoad):
                    forces[n, index[load.at]] += load.force
                elif isinstance(load, Couple):
                    couples[n, index[load.at]] += load.moment
                else:
                    under = slice(index[load.start], index[load.end])
                    intensity[n, under, 0] += [load.intensity(x) for x in self.breaks[under]]
                    intensity[n, under, 1] += load.gradient
        lengths = np.diff(self.breaks)
        shear = _integrate(-intensity, -forces, lengths)
        moment = _integrate(shear[0], couples, lengths)
        slope = _integrate(-moment[0], turn, lengths)
        return [shear, moment, slope, _integrate(slope[0], drop, lengths)]

    def _solve(self) -> None:
        fixed = [support for support in self.supports if support.fixed]
        unknown: list[list[Load]] = [[PointLoad(support.at, -1.0)] for support in self.supports]
        unknown += [[Couple(support.at, 1.0)] for support in fixed]
        shear, moment, slope, deflection = self._free_body([*self.load_sets, *unknown])
        # Nothing is left over past the right end, supports do not move, and fixed ones do not turn.
        conditions = np.array(
            [shear[1][:, -1], moment[1][:, -1]]
            + [deflection[1][:, self.breaks.index(support.at)] for support in self.supports]
            + [slope[1][:, self.breaks.index(support.at)] for support in fixed]
        )
        conditions /= (self.length ** np.array([0, 1] + [3] * len(self.supports) + [2] * len(fixed)))[:, None]
        known = len(self.load_sets)
        self.unknowns = np.linalg.solve(conditions[:, known:], -conditions[:, :known]).T
        self.diagrams = [
            terms[:known] + np.tensordot(self.unknowns, terms[known:], axes=1)
            for terms, _ in (shear, moment, slope, deflection)
        ]
        self.sizes = np.array([_size(loads, self.length) for loads in self.load_sets])

    def response(self, factors: Sequence[float]) -> "Response":
        return Response(self, tuple(factors))


def _size(loads: Iterable[Load], length: float) -> float:
    """A force that is typical of these loads, against which to judge what is noise."""
    total = 0.0
    for load in loads:
        if isinstance(load, PointLoad):
            total += abs(load.force)
        elif isinstance(load, Couple):
            total += abs(load.moment) / length
        else:
            total += (abs(load.start_intensity) + abs(load.end_intensity)) * (load.end - load.start) / 2
    return total


class Response:
    """The beam under the sum of the load sets, each times its factor."""

    def __init__(self, analysis: Analysis, factors: tuple[float, ...]) -> None:
        self.analysis, self.factors = analysis, factors
        self._weights = np.array(factors)
        self._size = float(np.abs(self._weights) @ analysis.sizes)

    def _diagram(self, order: int) -> Piecewise:
        terms = self.analysis.diagrams[order]
        pieces = (self._weights @ terms.reshape(len(terms), -1)).reshape(terms.shape[1:]).tolist()
        reach = self.analysis.length / len(self.analysis.supports)
        return Piecewise(self.analysis.breaks, pieces, self._size * reach**order)

    @cached_property
    def shear(self) -> Piecewise:
        return self._diagram(0)

    @cached_property
    def moment(self) -> Piecewise:
        return self._diagram(1)

    @cached_property
    def slope(self) -> Piecewise:
        return self._diagram(2)

    @cached_property
    def deflection(self) -> Piecewise:
        """Times EI, as the slope is."""
        return self._diagram(3)

    @cached_property
    def loads(self) -> tuple[Load, ...]:
        sets = zip(self.factors, self.analysis.load_sets, strict=True)
        return tuple(scaled(load, factor) for factor, loads in sets if factor for load in loads)

    @cached_property
    def forces(self) -> list[float]:
        """The upward force at each support, and then the couple at each fixed one."""
        found = (self._weights @ self.analysis.unknowns).tolist()
        return [force if abs(force) > NOISE * self._size else 0.0 for force in found]

    @cached_property
    def reactions(self) -> tuple[Reaction, ...]:
        supports, found = self.analysis.supports, self.forces
        moments = iter(found[len(supports) :])
        return tuple(Reaction(s, found[n], next(moments) if s.fixed else 0.0) for n, s in enumerate(supports))
