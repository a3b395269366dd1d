"""Lets a checker confirm the support moments of an indeterminate beam, which equilibrium alone cannot."""

from dataclasses import replace

from calcsheets.mechanics.model import LineLoad, Load, Support, split
from calcsheets.mechanics.statics import Analysis
from calcsheets.members.beam.beam_check import BeamCheck
from calcsheets.members.beam.layout import Stretch
from calcsheets.members.beam.loading import LoadCase
from calcsheets.members.words import tidy
from calcsheets.record import Cell, Column


def _free_slopes(case: LoadCase, span: Stretch) -> tuple[float, float]:
    """EI times the end slopes of the span if it were simply supported."""
    loads: list[Load] = []
    for load in case.response.loads:
        if isinstance(load, LineLoad):
            parts = (p for p in split(load, [span.start, span.end]) if span.start <= p.start < span.end)
            loads += [replace(p, start=p.start - span.start, end=p.end - span.start) for p in parts]
        elif span.start < load.at < span.end:
            loads.append(replace(load, at=load.at - span.start))
    length = span.end - span.start
    slope = Analysis(length, [Support(0), Support(length)], [loads]).response([1]).slope
    return slope.right_of(0), slope.left_of(length)


def show_compatibility(beam: BeamCheck, case: LoadCase) -> None:
    """Tabulate each span's end slopes, if the beam is indeterminate."""
    supports = beam.layout.supports
    if len(supports) + sum(support.fixed for support in supports) <= 2:
        return
    rows: list[list[Cell]] = []
    for span in (span for span in beam.layout.spans if not span.free_end):
        moments = case.response.moment.right_of(span.start), case.response.moment.left_of(span.end)
        for end, (x, sign, free) in enumerate(
            zip((span.start, span.end), (1, -1), _free_slopes(case, span), strict=True)
        ):
            added = sign * span.length * (2 * moments[end] + moments[1 - end]) / 6
            total = free + added if abs(free + added) > 1e-8 * (abs(free) + abs(added)) else 0.0
            slopes = (tidy(slope / 1e9, 8) for slope in (free, added, total))
            rows.append([span.name, beam.layout.letters[x], tidy(moments[end] / 1e6, 8), *slopes])
    columns = [Column("Span"), Column("End"), Column("$M$", "kNm")]
    columns += [Column(title, "kN.m2") for title in ("From loads", "From moments", "In all")]
    beam.sheet.tabulate(
        columns,
        rows,
        f"Compatibility in {case.number}: $E I$ times each end slope, clockwise. "
        "The loads act on a simple span, "
        "and its end moments add ±$L (2 M + M_far) / 6$. Slopes must agree over a support, and be zero where "
        "it is fixed",
    )
