"""What holds the ends of a segment, and the effective lengths that end connections give."""

from math import pi, sin
from typing import NamedTuple

from calcsheets.calc.quantities import Quantity
from calcsheets.mechanics.model import LineLoad, PointLoad
from calcsheets.members.beam.beam_check import BeamCheck, Situation
from calcsheets.members.beam.keys import EndConnection, Fixity
from calcsheets.members.beam.layout import Stretch
from calcsheets.steel.tube import TubeValues


class EndFixity(NamedTuple):
    """How the beam's outer supports hold it against rotation on plan, and against warping."""

    plan: Fixity | None
    warping: Fixity | None


class Connection(NamedTuple):
    """The effective length is a factor times the span, plus `depths` times the section's depth."""

    words: str
    normal: float
    destabilising: float
    depths: int = 0


# IS 800 Table 15, which follows BS 5950-1.
CONNECTIONS: dict[EndConnection, Connection] = {
    "both flanges fixed": Connection("twist held, both flanges fully held on plan", 0.70, 0.85),
    "compression flange fixed": Connection(
        "twist held, the compression flange fully held on plan", 0.75, 0.90
    ),
    "both flanges partly fixed": Connection("twist held, both flanges partly held on plan", 0.80, 0.95),
    "compression flange partly fixed": Connection(
        "twist held, the compression flange partly held on plan", 0.85, 1.00
    ),
    "flanges free": Connection("twist held, both flanges free on plan", 1.00, 1.20),
    "bottom flange connected": Connection("twist held only by connecting the bottom flange", 1.0, 1.2, 2),
    "bearing only": Connection("twist held only by the bottom flange bearing on the support", 1.2, 1.4, 2),
}
_LENGTH_FACTORS = (1.0, 0.7, 0.5)
_STRIPS = 8


def fixed_ends(beam: BeamCheck, fixity: Fixity | None) -> list[float]:
    """The outer supports that have this fixity; "one fixed" is the left."""
    outer = sorted({beam.layout.supports[0].at, beam.layout.supports[-1].at})
    if fixity == "one fixed":
        return outer[:1]
    return outer if fixity == "fixed" else []


def length_factor(beam: BeamCheck, segment: Stretch, fixity: Fixity | None) -> float:
    """1.0 with both ends of the segment free, 0.7 with one fixed and 0.5 with both."""
    return _LENGTH_FACTORS[len({segment.start, segment.end} & set(fixed_ends(beam, fixity)))]


def _fixity_of(factor: float) -> Fixity:
    """The end conditions that a stated length factor claims in full."""
    if factor <= 0.5:
        return "fixed"
    return "one fixed" if factor <= 0.7 else "free"


def connection_of(beam: BeamCheck, segment: Stretch, stated: EndConnection | None) -> Connection | None:
    """The row for this segment: a shorter length needs the connection at both its ends, a longer at one."""
    ends = len({segment.start, segment.end} & set(fixed_ends(beam, "fixed")))
    if stated is None or segment.free_end or ends < (1 if CONNECTIONS[stated].depths else 2):
        return None
    return CONNECTIONS[stated]


def claimed_ends(beam: BeamCheck) -> EndFixity:
    """The end conditions that a formula's length factors or end connection stand for, unless stated."""
    spec = beam.spec
    rows = (connection_of(beam, segment, spec.ends.connection) for segment in beam.layout.segments)
    if any(row and row.normal < 1 for row in rows):
        return EndFixity("fixed", "fixed")
    return EndFixity(
        spec.ends.plan or (_fixity_of(spec.keys.kz) if spec.keys.kz else None),
        spec.ends.warping or (_fixity_of(spec.keys.kw) if spec.keys.kw else None),
    )


def state_effective_length(
    beam: BeamCheck, L_seg: Quantity, factor: float, depths: int, title: str, ref: str = ""
) -> Quantity:
    """A factor times the segment's length, plus `depths` times the section's depth."""
    assert not isinstance(beam.values, TubeValues), "a tube does not buckle sideways"
    text = f"{factor:.2f} * L_seg + {depths} * h" if depths else f"{factor:.2f} * L_seg"
    return beam.sheet.formula("L_cr", text, "mm", title, ref=ref, L_seg=L_seg, h=beam.values.h)


def _forces(beam: BeamCheck, situation: Situation) -> list[PointLoad]:
    """The loads that move as the segment twists, with each distributed one as a row of forces."""
    segment, forces = situation.segment, []
    for load in situation.case.applied:
        if isinstance(load, PointLoad):
            if segment.start <= load.at <= segment.end and load.at not in beam.layout.full_restraints:
                forces.append(load)
        elif isinstance(load, LineLoad) and load.start < segment.end and load.end > segment.start:
            start, end = max(load.start, segment.start), min(load.end, segment.end)
            share = (end - start) / _STRIPS
            places = (start + (n + 0.5) * share for n in range(_STRIPS))
            forces += [PointLoad(x, load.intensity(x) * share, load.height) for x in places]
    return [force for force in forces if force.force]


def _twist(beam: BeamCheck, segment: Stretch, x: float) -> float:
    """The rough shape of the buckled segment: a half wave, or a quarter wave from the root of a free end."""
    along = (x - segment.start) / segment.length
    if not segment.free_end:
        return sin(pi * along)
    return sin(pi / 2 * (along if segment.start in beam.layout.full_restraints else 1 - along))


def load_height(beam: BeamCheck, situation: Situation) -> float | None:
    """The height of the segment's loads above the shear centre, positive if they destabilise it.

    Where they do on balance, it is that of the worst of them. So a light roof does not make a net uplift
    destabilising.
    """
    forces = _forces(beam, situation)
    if not forces:
        return None
    worst = max(force.height if force.force > 0 else -force.height for force in forces)
    work = sum(
        force.force * force.height * _twist(beam, situation.segment, force.at) ** 2 for force in forces
    )
    if worst <= 0 or work >= 0:
        return worst
    return -worst if len({force.height for force in forces}) == 1 else 0.0


def destabilised(beam: BeamCheck, situation: Situation) -> bool:
    """A load on a top flange that a deck holds cannot move sideways, so it does not destabilise."""
    if beam.layout.top_held and all(f.height == beam.height("top") for f in _forces(beam, situation)):
        return False
    return (load_height(beam, situation) or 0) > 0
