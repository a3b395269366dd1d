"""The greatest slenderness of a beam's compression flange: 3.8 and Table 3."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from calcsheets.members.beam.beam_check import Beam, Situation
from calcsheets.members.beam.ends import destabilised
from calcsheets.members.beam.is800 import lengths
from calcsheets.members.beam.words import tidy

MOST_SLENDERNESS = 300


class _Flange(NamedTuple):
    """The top flange if `sense` is positive, else the bottom one, where this situation compresses it."""

    situation: Situation
    sense: int


def _longest_compressed(flange: _Flange, cuts: list[float]) -> float:
    """The longest of the lengths between these places in which the flange is anywhere in compression."""
    segment, moment = flange.situation.segment, flange.situation.case.response.moment
    gaps = pairwise(sorted({segment.start, segment.end, *cuts}))
    return max(
        tidy(b - a) for a, b in gaps if flange.sense * moment.extremes(a, b)[flange.sense > 0].value > 0
    )


def _holding(beam: Beam, flange: _Flange) -> list[float]:
    """Where, within the segment, this flange is held sideways by a restraint at or near its level."""
    segment, face = flange.situation.segment, beam.height("top" if flange.sense > 0 else "bottom")
    return [
        restraint.at
        for restraint in beam.layout.level_restraints
        if segment.start < restraint.at < segment.end
        and flange.sense * (face - beam.height(restraint.level or "shear centre")) <= beam.section.h / 4
    ]


def _state_length(beam: Beam, flange: _Flange) -> None:
    situation, segment = flange.situation, flange.situation.segment
    cuts, what = _holding(beam, flange), "between restraints to the compression flange"
    if beam.layout.top_held:
        cuts += situation.case.response.moment.crossings(0, segment.start, segment.end)
        what = "of the bottom flange that is in compression and free"
    if segment.free_end or not cuts:
        lengths.state_length(beam, situation)
        return
    source = f"Analysis, {situation.case.number}"
    beam.sheet.let("L_seg", _longest_compressed(flange, cuts), "mm", f"Longest length {what}", source)
    lengths.state_between_restraints(beam, destabilised(beam, situation))


def _state_radius(beam: Beam) -> None:
    if not beam.layout.top_held:
        beam.sheet.derive("r_y", "sqrt(I_z / A)", "mm", "Radius of gyration about the minor axis")
        return
    own = "b_2 / sqrt(12)" if beam.section.mono_symmetric else "sqrt(I_z / (2 * b * t_f))"
    beam.sheet.derive("r_y", own, "mm", "Radius of gyration of the bottom flange, which alone can sway")


def _state_slenderness(beam: Beam, flange: _Flange) -> None:
    """Keeps s_LT."""
    _state_length(beam, flange)
    _state_radius(beam)
    beam.sheet.derive("s_LT", "L_cr / r_y", "", "Effective slenderness")


def _slenderness(beam: Beam, flange: _Flange) -> float:
    with beam.sheet.trial():
        _state_slenderness(beam, flange)
        return beam.sheet.number("s_LT")


def check_slenderness(beam: Beam, situations: Sequence[Situation]) -> None:
    """Over the effective length of 8.3, however the critical moment was found."""
    flanges = []
    for situation in situations:
        segment = situation.segment
        hogging, sagging = situation.case.response.moment.extremes(segment.start, segment.end)
        if hogging.value < 0:
            flanges.append(_Flange(situation, -1))
        if sagging.value > 0 and not beam.layout.top_held:
            flanges.append(_Flange(situation, 1))
    if not flanges:
        return
    worst = max(flanges, key=lambda flange: _slenderness(beam, flange))
    sheet, segment = beam.sheet, worst.situation.segment
    sheet.part("slenderness", "Slenderness limit", "IS 800; 3.8")
    with sheet.aside():
        _state_slenderness(beam, worst)
        sheet.let(
            "s_LT_lim", MOST_SLENDERNESS, "", "Limit for the compression flange of a beam", ref="Table 3"
        )
        beam.check_proportion(
            "slenderness",
            f"Slenderness limit, {segment.name}",
            "s_LT",
            clause="3.8",
            segment=segment.number,
            cure="Restrain the compression flange at closer centres, or use a wider section.",
        )
