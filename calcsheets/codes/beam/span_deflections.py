"""The largest deflection of each span under some load cases, beside its limit."""

from collections.abc import Sequence
from typing import NamedTuple

from calcsheets.codes.beam.context import Beam
from calcsheets.codes.beam.layout import Stretch
from calcsheets.codes.beam.loading import LoadCase
from calcsheets.codes.beam.words import tidy
from calcsheets.codes.spec import DeflectionLimit, SpanRatio
from calcsheets.mechanics.piecewise import Point

# The tip of a longer overhang can move by more than half as much as the span that tilts it.
_SHORT_OVERHANG = 1 / 6


class Limit(NamedTuple):
    between_supports: DeflectionLimit
    cantilever: DeflectionLimit

    def of(self, span: Stretch) -> DeflectionLimit:
        return self.cantilever if span.free_end else self.between_supports


class SpanDeflection(NamedTuple):
    """`peak` has the size of the deflection in mm. An overhang that only follows its span has no `limit`."""

    span: Stretch
    case: LoadCase
    peak: Point
    limit: float | None

    @property
    def ratio(self) -> float | None:
        return None if self.limit is None else self.peak.value / self.limit


def stiffness(beam: Beam) -> float:
    return beam.sheet.number("E", "N/mm2") * beam.sheet.number("I_z" if beam.minor_axis else "I_y", "mm4")


def _only_follows(beam: Beam, overhang: Stretch, cases: Sequence[LoadCase], limit: float) -> bool:
    """Whether it is short, and its own loads move its tip by under half the limit.

    A span's end slope would otherwise take an overhang of any length past a limit that is a share of it.
    """
    spans, at_left = beam.layout.spans, overhang.number == 1
    if len(spans) == 1:
        return False
    back = spans[1] if at_left else spans[-2]
    moment = max(abs(case.response.moment.peak(overhang.start, overhang.end).value) for case in cases)
    own = moment * overhang.length * (overhang.length + back.length) / (3 * stiffness(beam))
    return overhang.length <= _SHORT_OVERHANG * back.length and own <= limit / 2


def _limit(beam: Beam, span: Stretch, cases: Sequence[LoadCase], stated: DeflectionLimit) -> float | None:
    if not isinstance(stated, SpanRatio):
        return stated
    limit = span.length / stated.divisor
    return None if span.free_end and _only_follows(beam, span, cases, limit) else limit


def span_deflections(beam: Beam, cases: Sequence[LoadCase], limit: Limit) -> list[SpanDeflection]:
    found = []
    for span in beam.layout.spans:
        near = [case for case in cases if case.matters_to(span.start, span.end)]
        peaks = [(case, case.response.deflection.peak(span.start, span.end)) for case in near]
        case, peak = max(peaks, key=lambda each: tidy(abs(each[1].value)))
        size = Point(peak.x, tidy(abs(peak.value) / stiffness(beam)))
        found.append(SpanDeflection(span, case, size, _limit(beam, span, near, limit.of(span))))
    return found


def worst_of(spans: Sequence[SpanDeflection]) -> SpanDeflection:
    return max((span for span in spans if span.limit is not None), key=lambda span: tidy(span.ratio or 0, 8))
