"""Recognises a segment's moment diagram as one of those that tables of factors cover."""

from collections.abc import Callable
from dataclasses import dataclass

from calcsheets.codes.c_tables import Diagram
from calcsheets.members.beam.beam_check import Situation
from calcsheets.members.words import tidy

# How far, as a share of its peak, a diagram may stray from the tabulated one: room for self-weight.
TOLERANCE = 0.02
_SAMPLES = 16

_DIAGRAMS: dict[Diagram, Callable[[float], float]] = {
    "uniform": lambda t: 4 * t * (1 - t),
    "central": lambda t: 2 * min(t, 1 - t),
    "quarter points": lambda t: min(4 * t, 4 * (1 - t), 1),
    "uniform fixed": lambda t: 1 - 6 * t * (1 - t),
    "central fixed": lambda t: 1 - 4 * min(t, 1 - t),
    "uniform propped": lambda t: (1 - t) * (1 - 4 * t),
    "central propped": lambda t: 1 - t - 8 / 3 * min(t, 1 - t),
}


@dataclass(frozen=True)
class MomentShape:
    """`end_moments` are in kNm, the larger first."""

    kind: Diagram
    end_moments: tuple[float, float]


def shape_of(situation: Situation) -> MomentShape | None:
    """The tabulated diagram that the segment's is, if it is one."""
    segment, moment = situation.segment, situation.case.response.moment
    if segment.free_end:
        return None
    left, right = moment.right_of(segment.start), moment.left_of(segment.end)
    inner = [segment.start + segment.length * n / _SAMPLES for n in range(1, _SAMPLES)]
    points = [*moment.outline(segment.start, segment.end), *((x, moment.right_of(x)) for x in inner)]
    samples = [((x - segment.start) / segment.length, value) for x, value in points]
    peak = moment.peak(segment.start, segment.end).value

    def fits(diagram: Callable[[float], float], scale: float, mirrored: bool = False) -> bool:
        return all(
            abs(m - scale * diagram(1 - t if mirrored else t)) <= TOLERANCE * abs(peak) for t, m in samples
        )

    larger, smaller = sorted((tidy(left / 1e6), tidy(right / 1e6)), key=abs, reverse=True)
    if fits(lambda t: left + (right - left) * t, 1):
        return MomentShape("linear", (larger, smaller))
    mirrored = abs(right) > abs(left)
    matches = (
        kind
        for kind, diagram in _DIAGRAMS.items()
        if fits(diagram, peak, mirrored) or fits(diagram, -peak, mirrored)
    )
    return next((MomentShape(kind, (larger, smaller)) for kind in matches), None)
