"""Shear lag: where the moment changes sign within a few flange widths, part of each flange does no work."""

from collections.abc import Iterator
from itertools import groupby, pairwise

from calcsheets.mechanics.piecewise import Piecewise, Point
from calcsheets.members.beam.beam_check import Beam, MomentZone
from calcsheets.members.beam.cross_section import shear_threshold
from calcsheets.members.beam.loading import LoadCase
from calcsheets.members.beam.words import sense_word, tidy
from calcsheets.record import Check

# A passing check that is within this factor of the plain section's is not printed.
_NEGLIGIBLE = 1.01


def _outstand(beam: Beam) -> tuple[str, float]:
    """How far the wider flange reaches from a web: as a formula, and in mm."""
    section = beam.section
    if section.hollow:
        name, width = ("h", section.h) if beam.minor_axis else ("b", section.b)
        return f"{name} / 2 - t", width / 2 - section.tw
    name = "max(b_1, b_2)" if section.mono_symmetric else "b"
    return f"({name} - t_w) / 2", (max(section.b, section.b_bottom) - section.tw) / 2


def _of_one_sign(moment: Piecewise, start: float, end: float) -> Iterator[tuple[float, float]]:
    """The lengths between these places over which the moment keeps one sign, and is not zero."""
    breaks = (x for x in moment.breaks if start < x < end)
    cuts = sorted({start, end, *breaks, *moment.crossings(0, start, end)})

    def sign(piece: tuple[float, float]) -> int:
        value = moment.right_of(sum(piece) / 2)
        return (value > 0) - (value < 0)

    for its_sign, group in groupby(pairwise(cuts), sign):
        if its_sign:
            pieces = list(group)
            yield pieces[0][0], pieces[-1][1]


def _short_zones(beam: Beam, case: LoadCase, longest: float) -> Iterator[MomentZone]:
    layout, moment = beam.layout, case.response.moment
    for first, last in case.extents:
        for start, end in _of_one_sign(moment, max(first - longest, 0), min(last + longest, layout.length)):
            # Beyond an end that has a moment, the beam is taken to be its own mirror image.
            runs_on = (start == 0 and moment.right_of(0)) or (end == layout.length and moment.left_of(end))
            length = (end - start) * (2 if runs_on else 1)
            if length < longest and start < last and first < end:
                peak = moment.peak(start, end)
                over_support = any(abs(support.at - peak.x) < 1e-3 for support in layout.supports)
                yield MomentZone(case, peak, tidy(length), over_support)


def _shear(zone: MomentZone) -> float:
    shears = zone.case.response.shear
    return max(abs(shears.left_of(zone.peak.x)), abs(shears.right_of(zone.peak.x)))


def _contenders(zones: list[MomentZone], high_shear: float) -> list[MomentZone]:
    """Leaves out each zone of low shear for which a shorter one of its kind has as great a moment."""
    kept, greatest = [], dict[tuple[bool, bool], float]()
    for zone in sorted(zones, key=lambda zone: zone.length):
        kind, size = (zone.peak.value > 0, zone.over_support), abs(zone.peak.value)
        if size > greatest.get(kind, 0) or _shear(zone) > high_shear:
            kept.append(zone)
            greatest[kind] = max(size, greatest.get(kind, 0))
    return kept


def _share_left(beam: Beam, sense: int) -> str:
    """A formula for the share of the bending resistance that the narrower flanges leave."""
    section = beam.section
    if beam.code.flanges_only(beam, sense) or (section.mono_symmetric and beam.section_class[sense] == 4):
        return "beta_sl"
    if section.mono_symmetric:
        # The web's elastic modulus over the whole plastic one is less than its share in any class.
        return "beta_sl + (1 - beta_sl) * t_w * h_w**2 / (6 * W_pl_y)"
    depth, axis = ("b", "z") if beam.minor_axis else ("h", "y")
    t = "t" if section.hollow else "t_f"
    lost = f"(1 - beta_sl) * b_0 * {t} * ({depth} - {t})"
    if beam.section_class[sense] <= 2:
        return f"max(1 - 2 * {lost} / W_pl_{axis}, beta_sl)"
    return f"max(1 - {lost}**2 / I_{axis}, beta_sl)"


def _check_zone(beam: Beam, zone: MomentZone, shear_resistance: str) -> Check:
    sheet, case, peak = beam.sheet, zone.case, zone.peak
    sense = beam.sense_of(peak.value)
    with beam.in_sense(sense):
        beam.state_effect("M_Ed", case, peak, f"Design moment, {sense_word(1 if peak.value > 0 else -1)}")
        sheet.let(
            "L_0", zone.length, "mm", "Length between points of zero moment", f"Analysis, {case.number}"
        )
        sheet.derive("b_0", _outstand(beam)[0], "mm", "Width of flange that each side of a web serves")
        beam.code.shear_lag(beam, zone)
        sheet.derive("k_sl", _share_left(beam, sense), "", "Share of the bending resistance that is left")
        shear, left = _shear(zone), "k_sl * M_c_Rd"
        if shear_threshold(beam, shear_resistance) < shear < sheet.number(shear_resistance, "N"):
            beam.state_effect("V_Ed", case, Point(peak.x, shear), "Shear at that section")
            beam.code.reduced_moment(beam, sense, shear_resistance)
            left = "max(M_V_Rd - (1 - k_sl) * M_c_Rd, beta_sl * M_V_Rd)"
        sheet.derive("M_sl_Rd", left, "kNm", "Bending resistance with shear lag", output=True)
        return sheet.verify(
            "shear_lag",
            "Bending with shear lag",
            "M_Ed",
            "M_sl_Rd",
            ["M_Ed", "L_0", "k_sl", "M_sl_Rd"],
            clause=beam.code.clauses["shear lag"].removeprefix("IS 800; ").replace("; ", ", "),
            combination=case.name,
            cure="A deeper section, or one with narrower and thicker flanges, is needed.",
        )


def check_shear_lag(beam: Beam, shear_resistance: str) -> None:
    sheet, section = beam.sheet, beam.section
    if section.shape == "CHS" or (beam.minor_axis and not section.hollow):
        return
    sheet.assume("Shear lag is checked at each peak of moment. It is printed where it governs the section.")
    longest = beam.code.free_of_shear_lag * _outstand(beam)[1]
    zones = [zone for case in beam.cases for zone in _short_zones(beam, case, longest)]
    if not zones:
        return
    zones = _contenders(zones, shear_threshold(beam, shear_resistance))
    zone, check = beam.worst(zones, lambda zone: _check_zone(beam, zone, shear_resistance))
    plain = max(c.utilisation or 0 for c in sheet.member().checks if c.id in ("bending", "bending_shear"))
    if (check.utilisation or 0) > _NEGLIGIBLE * plain or (check.verdict == "fail" and plain <= 1):
        sheet.part("shear-lag", "Shear lag", beam.code.clauses["shear lag"])
        _check_zone(beam, zone, shear_resistance)
