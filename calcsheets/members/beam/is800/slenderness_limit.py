"""The greatest slenderness of a beam's compression flange: 3.8 and Table 3."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from calcsheets.calc.quantities import Quantity, magnitude
from calcsheets.codes.is800.proportions import check_flange_slenderness
from calcsheets.members.beam.beam_check import BeamCheck, Situation, extreme
from calcsheets.members.beam.ends import destabilised
from calcsheets.members.beam.is800 import lengths
from calcsheets.members.words import tidy
from calcsheets.steel.section import AnyIValues
from calcsheets.steel.unequal_i import UnequalIValues


class _Flange(NamedTuple):
    """The top flange if `sense` is positive, else the bottom one, where this situation compresses it."""

    situation: Situation
    sense: int


def _longest_compressed(flange: _Flange, cuts: list[float]) -> float:
    """The longest of the lengths between these places in which the flange is anywhere in compression."""
    segment, moment = flange.situation.segment, flange.situation.case.response.moment
    gaps = pairwise(sorted({segment.start, segment.end, *cuts}))
    return max(tidy(b - a) for a, b in gaps if flange.sense * extreme(moment, flange.sense, a, b).value > 0)


def _holding(beam: BeamCheck, flange: _Flange) -> list[float]:
    """Where, within the segment, this flange is held sideways by a restraint at or near its level."""
    segment, face = flange.situation.segment, beam.height("top" if flange.sense > 0 else "bottom")
    return [
        restraint.at
        for restraint in beam.layout.level_restraints
        if segment.start < restraint.at < segment.end
        and flange.sense * (face - beam.height(restraint.level or "shear centre")) <= beam.section.h / 4
    ]


def _state_length(beam: BeamCheck, flange: _Flange) -> Quantity:
    situation, segment = flange.situation, flange.situation.segment
    cuts, what = _holding(beam, flange), "between restraints to the compression flange"
    if beam.layout.top_held:
        cuts += situation.case.response.moment.crossings(0, segment.start, segment.end)
        what = "of the bottom flange that is in compression and free"
    if segment.free_end or not cuts:
        return lengths.state_length(beam, situation)
    source = f"Analysis, {situation.case.number}"
    L_seg = beam.sheet.let("L_seg", _longest_compressed(flange, cuts), "mm", f"Longest length {what}", source)
    return lengths.state_between_restraints(beam, L_seg, destabilised(beam, situation))


def _state_radius(beam: BeamCheck) -> Quantity:
    sheet, s = beam.sheet, beam.values
    if not beam.layout.top_held:
        return sheet.formula(
            "r_y", "sqrt(I / A)", "mm", "Radius of gyration about the minor axis", I=s.I_z, A=s.A
        )
    assert isinstance(s, AnyIValues), "a hollow section is laterally supported"
    text = "b / sqrt(12)" if isinstance(s, UnequalIValues) else "sqrt(I / (2 * b * t))"
    title, (b, t) = "Radius of gyration of the bottom flange, which alone can sway", s.flange(-1)
    return sheet.formula("r_y", text, "mm", title, I=s.I_z, b=b, t=t)


def _state_slenderness(beam: BeamCheck, flange: _Flange) -> Quantity:
    L_LT = _state_length(beam, flange)
    r_y = _state_radius(beam)
    return beam.sheet.formula("s_LT", "L_LT / r_y", "", "Effective slenderness", L_LT=L_LT, r_y=r_y)


def check_slenderness(beam: BeamCheck, situations: Sequence[Situation]) -> None:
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
    worst = max(flanges, key=lambda flange: magnitude(beam.sheet.trial(_state_slenderness, beam, flange)))
    segment = worst.situation.segment
    beam.sheet.part("slenderness", "Slenderness limit", "IS 800; 3.8")
    s_LT = _state_slenderness(beam, worst)
    check_flange_slenderness(beam.sheet, s_LT, f"Slenderness limit, {segment.name}", segment.number)
