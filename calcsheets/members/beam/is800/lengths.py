"""The effective length for lateral-torsional buckling: Table 15 for beams and Table 16 for cantilevers."""

from calcsheets.members.beam.beam_check import Beam, Ends, Situation
from calcsheets.members.beam.ends import claimed_ends, connection_of, destabilised, state_effective_length
from calcsheets.members.beam.layout import Stretch
from calcsheets.members.beam.spec import CantileverRoot, CantileverTip, EndConnection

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


def _is_cantilever(beam: Beam, segment: Stretch) -> bool:
    return segment.free_end or (beam.layout.kind == "cantilever" and len(beam.layout.segments) == 1)


def _root_at_wall(beam: Beam) -> CantileverRoot:
    return beam.spec.root or ("lateral and torsional" if beam.spec.warping == "free" else "built in")


def _root(beam: Beam, segment: Stretch) -> CantileverRoot:
    spec, cantilever = beam.spec, beam.layout.kind == "cantilever"
    if cantilever and segment.start == 0:
        what, root = "a cantilever", _root_at_wall(beam)
    elif not cantilever and spec.root not in (None, "built in"):
        what, root = "an overhang", spec.root
    else:
        what, root = "an overhang", _WEAK_ROOTS.get(spec.connection, "lateral and torsional")
    if root != spec.root:
        beam.default(f"In Table 16, the root of {what} is {_TABLE_16[root][0]}.")
    return root


def _tip(beam: Beam, segment: Stretch) -> CantileverTip:
    if not segment.free_end:
        return "both held"
    end = segment.end if segment.start in beam.layout.full_restraints else segment.start
    top_held = any((r.at, r.level) == (end, "top") for r in beam.layout.level_restraints)
    return beam.spec.tip or ("top flange held" if top_held else "free")


def tabulated_ends(beam: Beam) -> Ends:
    """The end conditions that Tables 15 and 16 stand for."""
    if beam.layout.kind == "cantilever" and len(beam.layout.segments) == 1:
        return Ends("fixed", "fixed" if _root_at_wall(beam) == "built in" else "free")
    return claimed_ends(beam)


def state_between_restraints(beam: Beam, destabilising: bool) -> None:
    """Keeps L_cr, from the kept L_seg."""
    factor, load = (1.2, "a destabilising load") if destabilising else (1.0, "normal loading")
    state_effective_length(
        beam, factor, 0, f"Effective length between restraints, under {load}", "8.3.1; 8.3.2"
    )


def state_length(beam: Beam, situation: Situation) -> None:
    """Keeps L_cr, with the height of the load counted in it."""
    spec, segment, raised = beam.spec, situation.segment, destabilised(beam, situation)
    load = "a destabilising load" if raised else "normal loading"
    beam.sheet.let("L_seg", segment.length, "mm", f"Length of {segment.name}")
    if _is_cantilever(beam, segment):
        root, tip = _root(beam, segment), _tip(beam, segment)
        words, rows = _TABLE_16[root]
        title = f"Effective length of a cantilever that is {words}, with its tip {_TIPS[tip]}, under {load}"
        state_effective_length(beam, rows[list(_TIPS).index(tip)][raised], 0, title, "8.3.3; Table 16")
        return
    fixed = spec.plan == spec.warping == "fixed"
    connection = connection_of(
        beam, segment, spec.connection or ("both flanges fixed" if fixed else "flanges free")
    )
    if connection is None:
        state_between_restraints(beam, raised)
        return
    if spec.connection is None and not fixed:
        beam.default(f"In Table 15, the ends have {connection.words}.")
    factor = connection.destabilising if raised else connection.normal
    state_effective_length(
        beam,
        factor,
        connection.depths,
        f"Effective length, with {connection.words}, under {load}",
        "8.3.1; Table 15",
    )
