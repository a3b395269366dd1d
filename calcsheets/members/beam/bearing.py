"""The web under concentrated forces, at supports and point loads whose bearing length is given."""

from dataclasses import dataclass
from functools import partial
from itertools import combinations

from calcsheets.codes.webs import Patch
from calcsheets.mechanics.model import PointLoad
from calcsheets.mechanics.piecewise import Point
from calcsheets.members.beam.beam_check import BeamCheck
from calcsheets.members.beam.cross_section import BendingBySense
from calcsheets.members.beam.ends import CONNECTIONS
from calcsheets.members.beam.layout import snap
from calcsheets.members.beam.loading import LoadCase
from calcsheets.members.conclusion import severity
from calcsheets.members.words import metres
from calcsheets.record import Cell, Check, Column
from calcsheets.steel.section import AnyIValues


@dataclass(frozen=True)
class BearingSite:
    """A concentrated force on a flange. It takes every point load within `reach` of `x`.

    It is `hung` if it is a load on the bottom flange.
    """

    name: str
    x: float
    patch: Patch
    support: bool
    hung: bool
    reach: float


def _sites(beam: BeamCheck) -> list[BearingSite]:
    layout, sheet = beam.layout, beam.sheet
    loads: dict[float, list[float | None]] = {}
    for load in beam.spec.loads:
        if load.shape == "point" and load.case != "service":
            loads.setdefault(snap(load.start), []).append(load.keys.bearing)
    pinned = [support.at for support in layout.supports if not support.fixed]

    def site(name: str, x: float, length: float, support: bool, reach: float | None = None) -> BearingSite:
        to_end = max(min(x, layout.length - x) - length / 2, 0)
        opposed = any(abs(other - x) < length for other in (loads if support else pinned))
        reach = length / 2 if reach is None else reach
        here = (load for load in beam.spec.loads if load.shape == "point" and abs(load.start - x) <= reach)
        hung = any(beam.level_of(load) == "bottom" for load in here)
        patch = Patch(-1 if support or hung else 1, length, to_end, opposed)
        return BearingSite(name, x, patch, support, hung, reach + 1e-3)

    sites = []
    if beam.keys.bearing is not None:
        sites += [site(f"support {layout.letters[x]}", x, beam.keys.bearing, True) for x in pinned]
    if beam.keys.bearing is None or len(pinned) < len(layout.supports):
        why = "no bearing length is given" if beam.keys.bearing is None else "they are built in"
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


def _check_site(beam: BeamCheck, section: AnyIValues, bending: BendingBySense, site: BearingSite) -> Check:
    sheet, title, cases = beam.sheet, f"Web at {site.name}", beam.cases_for(site.x, site.x)
    case = max(cases, key=lambda case: round(_force(site, case), 3))
    sheet.say(f"**At {site.name}**:")
    F_Ed = beam.state_effect("F_Ed", case, Point(site.x, _force(site, case)), "Design force")
    F_Rd = beam.code.bearing_resistance(beam, section, site.patch)
    clause = beam.code.clauses["bearing"].replace("; ", ", ")
    cure = "A longer stiff bearing, a thicker web or a stiffener is needed."
    fields = {"clause": clause, "combination": case.name, "cure": cure}
    direct = sheet.verify("web_bearing", title, F_Ed, F_Rd, {"F_Ed": F_Ed, "F_Rd": F_Rd}, **fields)
    interaction = beam.code.bearing_with_bending()
    if not bending or interaction is None:
        return direct

    def with_bending(case: LoadCase) -> Check:
        curve = case.response.moment
        moment = max(curve.left_of(site.x), curve.right_of(site.x), key=abs)
        if not moment:
            return direct
        largest, force = bending[beam.sense_of(moment)], Point(site.x, _force(site, case))
        F = beam.state_effect("F_Ed", case, force, "Force that acts with the moment", F_Ed)
        M = beam.state_effect("M_Ed", case, Point(site.x, moment), "Moment at that section", largest.M_Ed)
        return interaction(sheet, F, F_Rd, M, largest.resistance.M_c_Rd, f"{title}, with bending", case.name)

    return max(direct, with_bending(beam.worst(cases, with_bending)[0]), key=severity)


def _report_unheld_flanges(beam: BeamCheck, sites: list[BearingSite]) -> None:
    """The rules are for a web whose flanges cannot sway apart."""
    layout, connection = beam.layout, beam.spec.ends.connection
    if connection and CONNECTIONS[connection].depths and any(site.support for site in sites):
        reason = "The top flange is free to sway at the end supports, which these rules do not allow for."
        beam.sheet.rule("web_sway", "Web at the ends, with the top flange free", "incomplete", reason)
    held = [*layout.full_restraints, *(r.at for r in layout.level_restraints if r.level == "top")]
    loose = (
        site for site in sites if not site.hung and all(abs(x - site.x) > site.patch.length for x in held)
    )
    if not layout.top_held and (first := next(loose, None)):
        beam.sheet.warning(
            "The web's resistance needs the loaded flange held sideways, "
            f"and no restraint is given at {first.name}."
        )


def check_bearing(beam: BeamCheck, bending: BendingBySense) -> None:
    """Works the worst support and the worst load, and lists the rest."""
    sheet, section, sites = beam.sheet, beam.values, _sites(beam)
    if not sites:
        return
    sheet.part("bearing", "Web under concentrated forces", beam.code.clauses["bearing"])
    if not isinstance(section, AnyIValues) or beam.minor_axis:
        reason = (
            "A bearing length is given, "
            "but bearing is worked only for the web of an I-section bent about its major axis."
        )
        sheet.rule("web_bearing", "Web bearing", "incomplete", reason)
        return
    sheet.assume("Under a concentrated force the loaded flange is held against sway and rotation.")
    check_site = partial(_check_site, beam, section, bending)
    tried = [beam.worst([site], check_site) for site in sites]
    worked = []
    for support in (True, False):
        if alike := [found for found in tried if found[0].support == support]:
            worked.append(max(alike, key=lambda found: severity(found[1]))[0])
            check_site(worked[-1])
    _report_unheld_flanges(beam, sites)
    if len(sites) > len(worked):
        rows: list[list[Cell]] = [
            [site.name[0].upper() + site.name[1:], site.patch.length, c.utilisation] for site, c in tried
        ]
        columns = [Column("Place"), Column("Stiff bearing", "mm"), Column("Utilisation", ratio=True)]
        sheet.tabulate(
            columns, rows, "Every place, worked in the same way", [sites.index(site) for site in worked]
        )
