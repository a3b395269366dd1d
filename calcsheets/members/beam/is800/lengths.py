"""The effective length for lateral-torsional buckling: Table 15 for beams and Table 16 for cantilevers."""

from calcsheets.calc.quantities import Quantity
from calcsheets.members.beam.beam_check import BeamCheck, Situation
from calcsheets.members.beam.ends import (
    EndFixity,
    claimed_ends,
    connection_of,
    destabilised,
    state_effective_length,
)
from calcsheets.members.beam.keys import CantileverRoot, CantileverTip, EndConnection
from calcsheets.members.beam.layout import Stretch

_TIPS: dict[CantileverTip, str] = {
    "free": "free",
    "top flange held": "held sideways at the top flange",
    "twist held": "held against twist",
    "both held": "held sideways and against twist",
}
# For each tip in turn: the factor under normal load, and under destabilising load.
_TABLE_16: dict[CantileverRoot, tuple[str, tuple[tuple[float, float], ...]]] = {
    "lateral only": ("continuous, with lateral restraint", ((3.0, 7.5), (2.7, 7.5), (2.4, 4.5), (2.1, 3.6))),
    "partial torsional": (
        "continuous, with partial torsional restraint",
        ((2.0, 5.0), (1.8, 5.0), (1.6, 3.0), (1.4, 2.4)),
    ),
    "lateral and torsional": (
        "continuous, with lateral and torsional restraint",
        ((1.0, 2.5), (0.9, 2.5), (0.8, 1.5), (0.7, 1.2)),
    ),
    "built in": ("built in", ((0.8, 1.4), (0.7, 1.4), (0.6, 0.6), (0.5, 0.5))),
}
# The root of an overhang is held no better than its end connection says.
_WEAK_ROOTS: dict[EndConnection | None, CantileverRoot] = {
    "bottom flange connected": "partial torsional",
    "bearing only": "lateral only",
}


def _is_cantilever(beam: BeamCheck, segment: Stretch) -> bool:
    return segment.free_end or (beam.layout.kind == "cantilever" and len(beam.layout.segments) == 1)


def _root_at_wall(beam: BeamCheck) -> CantileverRoot:
    return beam.spec.ends.root or (
        "lateral and torsional" if beam.spec.ends.warping == "free" else "built in"
    )


def _root(beam: BeamCheck, segment: Stretch) -> CantileverRoot:
    spec, cantilever = beam.spec, beam.layout.kind == "cantilever"
    if cantilever and segment.start == 0:
        what, root = "a cantilever", _root_at_wall(beam)
    elif not cantilever and spec.ends.root not in (None, "built in"):
        what, root = "an overhang", spec.ends.root
    else:
        what, root = "an overhang", _WEAK_ROOTS.get(spec.ends.connection, "lateral and torsional")
    if root != spec.ends.root:
        beam.sheet.default(f"In Table 16, the root of {what} is {_TABLE_16[root][0]}.")
    return root


def _tip(beam: BeamCheck, segment: Stretch) -> CantileverTip:
    if not segment.free_end:
        return "both held"
    end = segment.end if segment.start in beam.layout.full_restraints else segment.start
    top_held = any((r.at, r.level) == (end, "top") for r in beam.layout.level_restraints)
    return beam.spec.ends.tip or ("top flange held" if top_held else "free")


def tabulated_ends(beam: BeamCheck) -> EndFixity:
    """The end conditions that Tables 15 and 16 stand for."""
    if beam.layout.kind == "cantilever" and len(beam.layout.segments) == 1:
        return EndFixity("fixed", "fixed" if _root_at_wall(beam) == "built in" else "free")
    return claimed_ends(beam)


def state_between_restraints(beam: BeamCheck, L_seg: Quantity, destabilising: bool) -> Quantity:
    """The effective length of one that has no end connection to take into account."""
    factor, load = (1.2, "a destabilising load") if destabilising else (1.0, "normal loading")
    title = f"Effective length between restraints, under {load}"
    return state_effective_length(beam, L_seg, factor, 0, title, "8.3.1; 8.3.2")


def state_length(beam: BeamCheck, situation: Situation) -> Quantity:
    """The effective length, with the height of the load counted in it."""
    ends, segment, raised = beam.spec.ends, situation.segment, destabilised(beam, situation)
    load = "a destabilising load" if raised else "normal loading"
    L_seg = beam.sheet.let("L_seg", segment.length, "mm", f"Length of {segment.name}")
    if _is_cantilever(beam, segment):
        root, tip = _root(beam, segment), _tip(beam, segment)
        words, rows = _TABLE_16[root]
        normal, destabilising = rows[list(_TIPS).index(tip)]
        title = f"Effective length of a cantilever that is {words}, with its tip {_TIPS[tip]}, under {load}"
        return state_effective_length(
            beam, L_seg, destabilising if raised else normal, 0, title, "8.3.3; Table 16"
        )
    fixed = ends.plan == ends.warping == "fixed"
    connection = connection_of(
        beam, segment, ends.connection or ("both flanges fixed" if fixed else "flanges free")
    )
    if connection is None:
        return state_between_restraints(beam, L_seg, raised)
    if ends.connection is None and not fixed:
        beam.sheet.default(f"In Table 15, the ends have {connection.words}.")
    factor = connection.destabilising if raised else connection.normal
    title = f"Effective length, with {connection.words}, under {load}"
    return state_effective_length(beam, L_seg, factor, connection.depths, title, "8.3.1; Table 15")
