"""The largest deflection of each span under some load cases, beside its limit."""

from collections.abc import Sequence
from typing import NamedTuple

from calcsheets.calc.quantities import magnitude
from calcsheets.keys.values import SpanRatio
from calcsheets.mechanics.piecewise import Point
from calcsheets.members.beam.beam_check import BeamCheck
from calcsheets.members.beam.keys import Deflection
from calcsheets.members.beam.layout import Stretch
from calcsheets.members.beam.loading import LoadCase
from calcsheets.members.words import tidy

# The tip of a longer overhang can move by more than half as much as the span that tilts it.
_SHORT_OVERHANG = 1 / 6


class Limit(NamedTuple):
    between_supports: Deflection
    cantilever: Deflection

    def of(self, span: Stretch) -> Deflection:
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


def stiffness(beam: BeamCheck) -> float:
    """EI about the axis of bending, in N and mm."""
    return magnitude(beam.steel.E, "N/mm2") * magnitude(beam.values.I, "mm4")


def _moved_by_its_own_load(
    beam: BeamCheck, overhang: Stretch, back: Stretch, case: LoadCase, limit: float
) -> bool:
    """Whether its own loads move its tip by over half the limit, and it goes their way."""
    moment = case.response.moment.peak(overhang.start, overhang.end).value
    own = abs(moment) * overhang.length * (overhang.length + back.length) / (3 * stiffness(beam))
    downward = case.response.deflection.peak(overhang.start, overhang.end).value
    return own > limit / 2 and moment * downward < 0


def _limited_cases(beam: BeamCheck, span: Stretch, cases: list[LoadCase], limit: float) -> list[LoadCase]:
    """Those that count against a limit that is a share of the length.

    A span's end slope would take an overhang of any length past it, so a short one may follow that slope.
    """
    spans = beam.layout.spans
    if not span.free_end or len(spans) == 1:
        return cases
    back = spans[1] if span.number == 1 else spans[-2]
    if span.length > _SHORT_OVERHANG * back.length:
        return cases
    return [case for case in cases if _moved_by_its_own_load(beam, span, back, case, limit)]


def _of_span(beam: BeamCheck, span: Stretch, cases: Sequence[LoadCase], stated: Deflection) -> SpanDeflection:
    near = limited = [case for case in cases if case.matters_to(span.start, span.end)]
    limit = span.length / stated.divisor if isinstance(stated, SpanRatio) else stated
    if isinstance(stated, SpanRatio):
        limited = _limited_cases(beam, span, near, limit)
    peaks = [(case, case.response.deflection.peak(span.start, span.end)) for case in limited or near]
    case, peak = max(peaks, key=lambda each: tidy(abs(each[1].value)))
    size = Point(peak.x, tidy(abs(peak.value) / stiffness(beam)))
    return SpanDeflection(span, case, size, limit if limited else None)


def span_deflections(beam: BeamCheck, cases: Sequence[LoadCase], limit: Limit) -> list[SpanDeflection]:
    return [_of_span(beam, span, cases, limit.of(span)) for span in beam.layout.spans]


def worst_of(spans: Sequence[SpanDeflection]) -> SpanDeflection:
    """The span that is nearest its limit, or furthest past it."""
    return max((span for span in spans if span.limit is not None), key=lambda span: tidy(span.ratio or 0, 8))
