"""The checks of the cross-section: class, bending, shear, and the two together."""

from itertools import pairwise

from calcsheets.mechanics.piecewise import Point
from calcsheets.members.beam.beam_check import Beam, severity
from calcsheets.members.beam.loading import LoadCase
from calcsheets.members.beam.words import sense_word
from calcsheets.record import Check, Operand, Value
from calcsheets.record.numbers import size_text
from calcsheets.steel.custom_sections import may_taper
from calcsheets.steel.properties import put_on_sheet, sketch

_DIVISIONS = 8
_REFINEMENTS = 10


def show_section(beam: Beam) -> None:
    sheet = beam.sheet
    sheet.part("section", "Section")
    kinds = {"rolled": "a rolled I-section", "welded": "a welded I-section"}
    kind = kinds.get(beam.section.shape, "a hot-finished hollow section")
    sheet.say(
        f"{{name}}, {kind}{' with unequal flanges' * beam.section.mono_symmetric}.",
        name=size_text(beam.section.name),
    )
    sheet.draw(lambda: [sketch(beam.section, beam.code.axes, sheet.symbol)])
    put_on_sheet(sheet, beam.section, minor_axis=beam.minor_axis, thin_walled=beam.code.thin_walled)
    if may_taper(beam.section, beam.code.tapered_sections):
        sheet.warning(
            "The flanges are taken as parallel. If they taper, the minor axis is up to 30 % less stiff than "
            "this: state Iz, its second moment of area, from the section table."
        )
    if beam.section.shape == "welded":
        sheet.not_checked("The welds between web and flanges.")


def check_class(beam: Beam) -> bool:
    """Whether the bending resistance can be worked."""
    sheet, code, clause = beam.sheet, beam.code, beam.code.clauses["classification"]
    sheet.part("classification", "Classification", clause)
    within_scope = True
    for sense in beam.senses:
        with beam.in_sense(sense, keep=True):
            if beam.section.mono_symmetric:
                sheet.say(
                    f"**In {sense_word(sense)}**, "
                    f"the {'top' if sense > 0 else 'bottom'} flange is in compression."
                )
            number = beam.section_class[sense] = code.classify(beam, sense)
            obstacle = code.beyond_scope(beam, sense)
            within_scope = within_scope and not obstacle
            remark = obstacle
            if code.flanges_only(beam, sense):
                remark = "Only its web is, so the flanges are given the whole moment, and the web the shear."
            sheet.rule(
                "classification",
                f"Classification{beam.sense_suffix(sense)}",
                "incomplete" if obstacle else "pass",
                f"The section is {code.class_name(number)}. {remark}".strip(),
                ["f_y"],
                [Operand("section_class", Value(number))],
                clause=clause.rpartition("; ")[2],
            )
    return within_scope


def _fields(beam: Beam, key: str, case: LoadCase) -> dict[str, str]:
    clause = beam.code.clauses[key].rpartition("; ")[2]
    return {"clause": clause, "ref": beam.code.clauses.get(f"{key} check", clause), "combination": case.name}


def check_bending(beam: Beam) -> None:
    sheet = beam.sheet
    sheet.part("bending", "Bending", beam.code.clauses["bending"])
    for sense in beam.senses:
        case, peak = beam.peak("moment", sense * beam.section.mono_symmetric)
        with beam.in_sense(sense, keep=True):
            beam.state_effect(
                "M_Ed", case, peak, f"Design moment, {sense_word(1 if peak.value >= 0 else -1)}"
            )
            beam.code.bending_resistance(beam, sense)
            sheet.verify(
                "bending",
                f"Bending{beam.sense_suffix(sense)}",
                "M_Ed",
                "M_c_Rd",
                ["M_Ed", "M_c_Rd"],
                cure="A larger section or a stronger grade is needed.",
                **_fields(beam, "bending", case),
            )


def check_shear(beam: Beam) -> str:
    """Gives the name of the lower shear resistance."""
    sheet, code = beam.sheet, beam.code
    case, peak = beam.peak("shear")
    sheet.part("shear", "Shear", code.clauses["shear"])
    beam.state_effect("V_Ed", case, peak, "Design shear")
    code.shear_resistance(beam)
    cure = "A deeper or thicker web is needed."
    sheet.verify(
        "shear",
        "Shear",
        "V_Ed",
        "V_c_Rd",
        ["V_Ed", "A_v", "V_c_Rd"],
        cure=cure,
        **_fields(beam, "shear", case),
    )
    if not code.shear_buckling(beam):
        return "V_c_Rd"
    cure = "A thicker web is needed, or intermediate stiffeners, which are not designed here."
    fields = _fields(beam, "shear buckling", case)
    sheet.verify(
        "shear_buckling", "Shear buckling", "V_Ed", "V_b_Rd", ["V_Ed", "V_b_Rd"], cure=cure, **fields
    )
    sheet.not_checked("The stiffeners at the supports on which the resistance to shear buckling relies.")
    return min("V_c_Rd", "V_b_Rd", key=lambda name: sheet.number(name, "kN"))


def _high_shear_zones(beam: Beam, case: LoadCase, threshold: float) -> list[tuple[float, float]]:
    """Stretches, each free of jumps, along which the shear is above the threshold."""
    shear, zones = case.response.shear, []
    for extent in case.extents:
        for _, start, end in shear.stretches(*extent):
            crossings = shear.crossings(threshold, start, end) + shear.crossings(-threshold, start, end)
            cuts = sorted({start, end, *crossings})
            zones += [(a, b) for a, b in pairwise(cuts) if abs(shear.right_of((a + b) / 2)) > threshold]
    return zones


def shear_threshold(beam: Beam, resistance: str) -> float:
    """The shear, in N, above which the bending resistance is lowered."""
    if beam.code.shear_always_counts(beam):
        return 0.0
    return beam.code.high_shear * beam.sheet.number(resistance, "N")


def check_bending_with_shear(beam: Beam, resistance: str) -> None:
    sheet, code = beam.sheet, beam.code
    sheet.part("bending-shear", "Bending with shear", code.clauses["bending with shear"])
    if all(code.flanges_only(beam, sense) for sense in beam.senses):
        sheet.say("The web takes none of the moment, so its shear does not lower the bending resistance.")
        return
    if always := code.shear_always_counts(beam):
        sheet.say(always)
    elif sheet.holds("V_Ed", "<=", f"{code.high_shear} * {resistance}"):
        sheet.say(
            "The shear is low at every section, so the bending resistance is not reduced.", output="Low shear"
        )
        return
    if sheet.number("V_Ed", "kN") >= sheet.number(resistance, "kN"):
        sheet.say("The shear resistance is used up, so there is no reduced bending resistance to check.")
        return

    def at(place: tuple[LoadCase, float, bool]) -> Check:
        case, x, from_left = place
        moment, shear = (
            d.left_of(x) if from_left else d.right_of(x) for d in (case.response.moment, case.response.shear)
        )
        with beam.in_sense(beam.sense_of(moment)):
            beam.state_effect(
                "M_Ed", case, Point(x, moment), "Moment at the section where the two are worst together"
            )
            beam.state_effect("V_Ed", case, Point(x, shear), "Shear at that section")
            code.reduced_moment(beam, beam.sense_of(moment), resistance)
            return sheet.verify(
                "bending_shear",
                "Bending with shear",
                "M_Ed",
                "M_V_Rd",
                {"M_Ed": "M_Ed", "V_Ed": "V_Ed", "M_V_Rd": "M_V_Rd"},
                cure="A larger section, or one with a heavier web, is needed.",
                **_fields(beam, "bending with shear", case),
            )

    def worst_in(case: LoadCase, start: float, end: float) -> tuple[tuple[LoadCase, float, bool], Check]:
        """Sample the zone, then close in on the worst sample."""
        spacing = (end - start) / _DIVISIONS
        places = [start + n * spacing for n in range(_DIVISIONS)] + [end]
        for _ in range(_REFINEMENTS):
            found = beam.worst([(case, x, x == end) for x in places], at)
            spacing, x = spacing / 2, found[0][1]
            places = [x, *(near for near in (x - spacing, x + spacing) if start < near < end)]
        return found

    threshold = shear_threshold(beam, resistance)
    found = [
        worst_in(case, *zone) for case in beam.cases for zone in _high_shear_zones(beam, case, threshold)
    ]
    if found:
        at(max(found, key=lambda item: severity(item[1]))[0])
