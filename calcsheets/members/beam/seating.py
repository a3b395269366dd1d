"""A beam that only sits on its support, as on a padstone, is not held against twist there."""

from collections.abc import Sequence

from calcsheets.members.beam.beam_check import BeamCheck
from calcsheets.members.beam.spec import BeamSpec
from calcsheets.members.loads.links import support_number
from calcsheets.record import Check
from calcsheets.record.numbers import ratio_text
from calcsheets.record.phrases import listed

_CURE = (
    'State ends.connection: "bearing only" if it just sits there, or "flanges free" if it is built in or '
    "otherwise held against twist."
)


def taken_as_held(beam: BeamCheck) -> list[float]:
    """The supports where its buckling check takes twist as held, though no key says that it is."""
    spec, ends = beam.spec, beam.spec.ends
    described = ends.connection or {ends.plan, ends.warping} - {None, "free"} or spec.keys.kz or spec.keys.kw
    if described or spec.top_flange_held:
        return []
    if not any(check.id == "ltb" and check.segment for check in beam.sheet.member().checks):
        return []
    supports = (support.at for support in beam.layout.supports if not support.fixed)
    return [x for x in supports if all(abs(x - restraint.at) > 1e-3 for restraint in spec.restraints)]


def loose_seats(beam: BeamCheck) -> list[float]:
    """Those of them that bear on a padstone."""
    seated = {support_number(name, len(beam.layout.supports)) for name in beam.spec.connections.seated}
    places = [support.at for number, support in enumerate(beam.layout.supports, 1) if number in seated]
    return [x for x in taken_as_held(beam) if x in places] if places else []


def only_bearing(beam: BeamCheck) -> BeamSpec:
    """The same beam, just sitting on its end supports."""
    spec = beam.spec.with_keys(**beam.code.eigenvalue_keys(beam))
    ends = spec.ends.model_copy(update={"connection": "bearing only"})
    method = None if spec.keys.method == "overall" else spec.keys.method
    return spec.with_keys(mcr="segment", method=method, ends=ends)


def report_seats(beam: BeamCheck, seats: Sequence[float], its_checks: Sequence[Check] | None) -> None:
    """`its_checks` are those of the beam `only_bearing`, or None if that cannot be checked."""
    sheet, layout = beam.sheet, beam.layout
    places = listed(layout.letters[x] for x in seats)
    sheet.part("seating", "Twist at the padstones" if seats[1:] else "Twist at the padstone")
    words = f"At {places} the beam bears on a padstone, and nothing holds it against twist there."
    if beam.spec.restraints:
        sheet.say(f"{words} The checks above take it as held.")
    else:
        sheet.warning(f"{words} The checks take it as held. {_CURE}")
    beside = {s.number for s in layout.segments if s.start in seats or s.end in seats}
    loose = [check for check in its_checks or () if check.id == "ltb" and check.segment in beside]
    ratio = max((check.utilisation or 0 for check in loose), default=0)
    again = "Worked again with its ends only bearing, and the critical moment by finite elements, the beam"
    if its_checks is not None and all(check.verdict == "pass" for check in loose):
        # The effective length for a bearing end is known only for a span that ends there.
        if ratio and not any(beam.spec.overhangs) and len(layout.supports) == 2:
            sheet.say(f"{again} still passes in buckling ({ratio_text(ratio)}).")
        return
    finding = f"fails in buckling ({ratio_text(ratio)})" if ratio > 1 else "cannot be checked"
    if sheet.member().verdict == "fail":
        sheet.say(f"{again} {finding}.")
    else:
        remark = f"{again} {finding}. So its pass is not relied on. {_CURE}"
        sheet.rule("ltb_seating", "Buckling, with twist not held", "incomplete", remark)
