"""Where a beam's supports, spans, lettered points and buckling segments are."""

from dataclasses import dataclass
from itertools import accumulate, pairwise
from string import ascii_uppercase

from calcsheets.mechanics.model import Support
from calcsheets.members.beam.spec import BeamSpec, RestraintSpec

_MOST_LETTERED_POINTS = 12


def snap(x: float) -> float:
    """A position to a micrometre, so that 2.5 m + 3.2 m and 5.7 m are one place."""
    return round(x, 3) + 0.0


@dataclass(frozen=True)
class Stretch:
    """A length of the beam, numbered from 1 at the left. `free_end` is one that nothing holds."""

    number: int
    start: float
    end: float
    name: str
    free_end: bool

    @property
    def length(self) -> float:
        return snap(self.end - self.start)


def _letter(index: int) -> str:
    return (_letter(index // 26 - 1) if index >= 26 else "") + ascii_uppercase[index % 26]


class Layout:
    """`spans` lie between supports, overhangs included; `segments` between supports and full restraints."""

    def __init__(self, spec: BeamSpec) -> None:
        self.kind = spec.keys.supports or "simple"
        self.length = snap(spec.length)
        places = [snap(x) for x in accumulate(spec.spans, initial=spec.overhangs[0])]
        fixed = {"simple": [], "fixed": [places[0], places[-1]]}.get(self.kind, places[:1])
        self.supports = tuple(
            Support(x, x in fixed) for x in places[: 1 if self.kind == "cantilever" else None]
        )
        self.top_held = spec.top_flange_held
        stated = spec.restraints
        supported = {support.at for support in self.supports}
        self.full_restraints = sorted(supported | {snap(r.at) for r in stated if r.level is None})
        self.level_restraints = tuple(
            RestraintSpec(snap(r.at), r.level) for r in stated if snap(r.at) not in self.full_restraints
        )

        points = {0.0, self.length, *self.full_restraints, *(r.at for r in self.level_restraints)}
        loaded = points | {snap(x) for load in spec.loads for x in (load.start, load.end)}
        points = loaded if len(loaded) <= _MOST_LETTERED_POINTS else points
        self.letters = {x: _letter(n) for n, x in enumerate(sorted(points))}
        self.spans = self._between(supported)
        self.segments = self._between(set(self.full_restraints))

    def _between(self, held: set[float]) -> tuple[Stretch, ...]:
        return tuple(
            Stretch(n, a, b, f"{self.letters[a]}–{self.letters[b]}", a not in held or b not in held)
            for n, (a, b) in enumerate(pairwise(sorted({0.0, self.length, *held})), 1)
        )

    @property
    def whole(self) -> Stretch:
        """The beam from end to end."""
        name = f"A–{self.letters[self.length]}"
        return Stretch(1, 0.0, self.length, name, any(segment.free_end for segment in self.segments))

    @property
    def bay_ends(self) -> list[float]:
        """The ends of the beam and its inner supports. A bay is a span with any overhang beyond it."""
        return [0.0, *(support.at for support in self.supports[1:-1]), self.length]

    @property
    def plain_span(self) -> bool:
        """One simply supported span or one cantilever, which hand formulae cover."""
        return len(self.spans) == 1 and self.kind in ("simple", "cantilever")

    def span_at(self, x: float) -> Stretch:
        """At a support, the span to its left."""
        return next(span for span in self.spans if x <= span.end)
