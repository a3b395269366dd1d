"""The web under concentrated forces, at supports and point loads whose bearing length is given."""

from itertools import combinations

from calcsheets.mechanics.model import PointLoad
from calcsheets.mechanics.piecewise import Point
from calcsheets.members.beam.beam_check import Beam, BearingSite, severity
from calcsheets.members.beam.ends import CONNECTIONS
from calcsheets.members.beam.layout import snap
from calcsheets.members.beam.loading import LoadCase
from calcsheets.members.beam.words import metres
from calcsheets.record import Cell, Check, Column


def _sites(beam: Beam) -> list[BearingSite]:
    layout, sheet = beam.layout, beam.sheet
    loads: dict[float, list[float | None]] = {}
    for load in beam.spec.loads:
        if load.shape == "point" and load.case != "service":
            loads.setdefault(snap(load.start), []).append(load.bearing)
    pinned = [support.at for support in layout.supports if not support.fixed]

    def site(name: str, x: float, length: float, support: bool, reach: float | None = None) -> BearingSite:
        to_end = max(min(x, layout.length - x) - length / 2, 0)
        opposed = any(abs(other - x) < length for other in (loads if support else pinned))
        reach = length / 2 if reach is None else reach
        here = (load for load in beam.spec.loads if load.shape == "point" and abs(load.start - x) <= reach)
        hung = any(beam.level_of(load.level) == "bottom" for load in here)
        return BearingSite(name, x, length, to_end, support, opposed, hung, reach + 1e-3)

    sites = []
    if beam.spec.bearing is not None:
        sites += [site(f"support {layout.letters[x]}", x, beam.spec.bearing, True) for x in pinned]
    if beam.spec.bearing is None or len(pinned) < len(layout.supports):
        why = "no bearing length is given" if beam.spec.bearing is None else "they are built in"
        sheet.not_checked(f"Bearing and buckling of the web at supports where {why}.")
    stated: dict[float, float] = {}
    for x, lengths in sorted(loads.items()):
        if given := [length for length in lengths if length is not None]:
            stated[x] = min(given)
            sites.append(site(f"the load at {metres(x)}", x, min(given), False))
        else:
            sheet.not_checked(
                "Bearing and buckling of the web under point loads with no bearing length of their own."
            )
    # Loads close together lean on one length of web, so they are also taken as one between their centres.
    for a, b in combinations(sorted(loads), 2):
        lengths_given = [stated[x] for x in (a, b) if x in stated]
        if lengths_given and b - a <= beam.section.h:
            name, length = f"the loads from {metres(a)} to {metres(b)}", max(b - a, min(lengths_given))
            sites.append(site(name, (a + b) / 2, length, False, (b - a) / 2))
    return sites


def _force(site: BearingSite, case: LoadCase) -> float:
    """A reaction that presses on the flange, or all the point loads that share the bearing."""
    if not site.support:
        points = (load for load in case.response.loads if isinstance(load, PointLoad))
        return abs(sum(load.force for load in points if abs(load.at - site.x) <= site.reach))
    return max(
        next(reaction.force for reaction in case.response.reactions if reaction.support.at == site.x), 0
    )


def _check_site(beam: Beam, site: BearingSite) -> Check:
    sheet, clause = beam.sheet, beam.code.clauses["bearing"].replace("; ", ", ")
    cases = beam.cases_for(site.x, site.x)
    case = max(cases, key=lambda case: round(_force(site, case), 3))
    with sheet.aside():
        sheet.say(f"**At {site.name}**:")
        sheet.values.pop("F_Ed", None)
        beam.state_effect("F_Ed", case, Point(site.x, _force(site, case)), "Design force")
        beam.code.bearing_resistance(beam, site)
        direct = sheet.verify(
            "web_bearing",
            f"Web at {site.name}",
            "F_Ed",
            "F_Rd",
            {"F_Ed": "F_Ed", "F_Rd": "F_Rd"},
            clause=clause,
            combination=case.name,
            cure="A longer stiff bearing, a thicker web or a stiffener is needed.",
        )

        def with_bending(case: LoadCase) -> Check:
            curve = case.response.moment
            moment = max(curve.left_of(site.x), curve.right_of(site.x), key=abs)
            with beam.in_sense(beam.sense_of(moment)):
                if not moment or "M_c_Rd" not in sheet.values:
                    return direct
                force = Point(site.x, _force(site, case))
                title = f"Web at {site.name}, with bending"
                return (
                    beam.code.bearing_with_bending(beam, case, force, Point(site.x, moment), title) or direct
                )

        return max(direct, with_bending(beam.worst(cases, with_bending)[0]), key=severity)


def _report_unheld_flanges(beam: Beam, sites: list[BearingSite]) -> None:
    """The rules are for a web whose flanges cannot sway apart."""
    layout, connection = beam.layout, beam.spec.connection
    if connection and CONNECTIONS[connection].depths and any(site.support for site in sites):
        reason = "The top flange is free to sway at the end supports, which these rules do not allow for."
        beam.sheet.rule("web_sway", "Web at the ends, with the top flange free", "incomplete", reason)
    held = [*layout.full_restraints, *(r.at for r in layout.level_restraints if r.level == "top")]
    loose = (site for site in sites if not site.hung and all(abs(x - site.x) > site.length for x in held))
    if not layout.top_held and (first := next(loose, None)):
        beam.sheet.warning(
            "The web's resistance needs the loaded flange held sideways, "
            f"and no restraint is given at {first.name}."
        )


def check_bearing(beam: Beam) -> None:
    sheet, sites = beam.sheet, _sites(beam)
    if not sites:
        return
    sheet.part("bearing", "Web under concentrated forces", beam.code.clauses["bearing"])
    if beam.section.hollow or beam.minor_axis:
        reason = (
            "A bearing length is given, "
            "but bearing is worked only for the web of an I-section bent about its major axis."
        )
        sheet.rule("web_bearing", "Web bearing", "incomplete", reason)
        return
    sheet.assume("Under a concentrated force the loaded flange is held against sway and rotation.")
    tried = [beam.worst([site], lambda site: _check_site(beam, site)) for site in sites]
    worked = []
    for support in (True, False):
        if alike := [found for found in tried if found[0].support == support]:
            worked.append(max(alike, key=lambda found: severity(found[1]))[0])
            _check_site(beam, worked[-1])
    _report_unheld_flanges(beam, sites)
    if len(sites) > len(worked):
        rows: list[list[Cell]] = [
            [site.name[0].upper() + site.name[1:], site.length, c.utilisation] for site, c in tried
        ]
        columns = [Column("Place"), Column("Stiff bearing", "mm"), Column("Utilisation", ratio=True)]
        sheet.tabulate(
            columns, rows, "Every place, worked in the same way", [sites.index(site) for site in worked]
        )
