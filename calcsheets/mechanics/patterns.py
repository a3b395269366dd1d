"""Which free loads to put on, and which to leave off, for the worst effects.

A bay is a span, together with any overhang beyond it. The rest of the beam acts on a bay only through the
moments at its two ends, so the patterns that matter to it are its own, with each of those moments at its
greatest and at its least. Their number grows with the spans, and not as a power of two.
"""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from itertools import pairwise, product
from statistics import fmean

import numpy as np

from calcsheets.mechanics.model import positions
from calcsheets.mechanics.statics import Analysis, Array

# Up to this many free loads, on the beam or in one bay, every pattern of them is tried.
EXHAUSTIVE = 4
_STATIONS = np.linspace(0, 1, 21)

Pattern = tuple[bool, ...]
# From where to where along the beam.
Extent = tuple[float, float]


def adverse_patterns(analysis: Analysis, free: Sequence[int]) -> dict[Pattern, set[Extent]]:
    """On/off patterns of the `free` load sets, all on first, each with the bays where it can be worst.

    On a beam of several spans, each free set must lie within one of them.
    """
    whole = (0.0, analysis.length)
    if len(free) <= EXHAUSTIVE:
        return {pattern: {whole} for pattern in product((True, False), repeat=len(free))}
    bays = _Bays(analysis, free)
    found: dict[Pattern, set[Extent]] = {(True,) * len(free): set(), (False,) * len(free): set()}
    for bay, extent in enumerate(bays.extents):
        for pattern in bays.for_bay(bay):
            found.setdefault(pattern, set()).add(extent)
    for joint, extents in enumerate(pairwise(bays.extents)):
        for pattern in bays.for_reaction(joint):
            found.setdefault(pattern, set()).update(extents)
    return dict(sorted(found.items(), key=lambda item: item[0], reverse=True))


class _Bays:
    """Joint n is the support between bay n and the next."""

    def __init__(self, analysis: Analysis, free: Sequence[int]) -> None:
        self.analysis, self.free = analysis, list(free)
        joints = [support.at for support in analysis.supports[1:-1]]
        self.extents = list(pairwise([0.0, *joints, analysis.length]))
        places = (fmean(positions(analysis.load_sets[n][0])) for n in free)
        self.bay_of = np.array([bisect_left(joints, x) for x in places])
        # Each set's moment at the left and at the right end of its own bay.
        self.end_signs = np.zeros((2, len(free)))
        for place, (n, bay) in enumerate(zip(free, self.bay_of, strict=True)):
            alone = [1.0 if other == n else 0.0 for other in range(len(analysis.load_sets))]
            moment = analysis.response(alone).moment
            start, end = self.extents[bay]
            self.end_signs[:, place] = np.sign([moment.left_of(start), moment.right_of(end)])

    def _carried(self, bay: int, side: int) -> Array:
        """The sign of the moment at one end of this bay, from each set beyond that end: 0 is the left.

        It changes at each support on the way. Counting is exact where the moment itself has died away.
        """
        signs: Array = self.end_signs[1 - side] * -((-1.0) ** np.abs(self.bay_of - bay))
        return signs

    def _outside(self, first: int, last: int, left: int, right: int) -> Array:
        """Signs for the sets beyond these bays. `left` and `right` are the signs of end moment wanted."""
        return np.where(self.bay_of < first, left * self._carried(first, 0), right * self._carried(last, 1))

    def _own_patterns(self, bay: int) -> list[Pattern]:
        own = [n for n, its_bay in zip(self.free, self.bay_of, strict=True) if its_bay == bay]
        if len(own) <= EXHAUSTIVE:
            return list(product((True, False), repeat=len(own)))
        return _by_station(self.analysis, own, self.extents[bay])

    def for_bay(self, bay: int) -> Iterator[Pattern]:
        for own, left, right in product(self._own_patterns(bay), (1, -1), (1, -1)):
            acts = self._outside(bay, bay, left, right) >= 0
            acts[self.bay_of == bay] = own
            yield tuple(acts.tolist())

    def for_reaction(self, joint: int) -> Iterator[Pattern]:
        """A sagging moment at the far end of either bay adds to the reaction between them."""
        beside = (self.bay_of == joint) | (self.bay_of == joint + 1)
        reactions = self.analysis.unknowns[self.free, joint + 1]
        signs = np.where(beside, reactions, self._outside(joint, joint + 1, 1, 1))
        yield from (tuple((sense * signs >= 0).tolist()) for sense in (1, -1))


def _by_station(analysis: Analysis, free: list[int], extent: Extent) -> list[Pattern]:
    """An effect is greatest with just those sets on that add to it, which is read off along the bay."""
    breaks = np.array(analysis.breaks)
    within = (breaks[:-1] >= extent[0]) & (breaks[1:] <= extent[1])
    distances = np.diff(breaks)[within, None] * _STATIONS
    effects = [analysis.unknowns[free]]
    for order in (0, 1, 3):
        terms = analysis.diagrams[order][free][:, within]
        powers = distances[:, :, None] ** np.arange(terms.shape[2])
        effects.append(np.einsum("lpk,psk->lps", terms, powers).reshape(len(free), -1))
    found = {(True,) * len(free), (False,) * len(free)}
    for effect in effects:
        # Stations where everything is zero, such as the deflection at a support, say nothing.
        telling = effect[:, np.abs(effect).max(axis=0) > 1e-7 * np.abs(effect).max()]
        noise = 1e-9 * np.abs(telling).max(axis=0, initial=0)
        for adds in (telling >= -noise, telling <= noise):
            found.update(map(tuple, adds.T.tolist()))
    return list(found)
