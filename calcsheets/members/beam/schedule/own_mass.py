"""Telling a beam's own mass, which is harmless as a note, from that of something which it carries."""

import re
from functools import lru_cache

from calcsheets.calc.quantity_parser import Marks, parse_quantity
from calcsheets.members.beam.keys import Beam
from calcsheets.record.errors import Refusal, UnitError
from calcsheets.steel import catalogue

_TOLERANCE = 0.03


def is_own_mass(beam: Beam, marks: Marks, header: str, text: str, stated: str) -> bool:
    """Whether the header says so, or the number is the section's mass per metre or over the whole beam."""
    if stated in ("kg", "t") and re.search(r"(?i)steel|beam|member|piece", header):
        return True
    if not isinstance(beam.section, str):
        return False
    try:
        number, per_metre = parse_quantity(text, marks).number, _mass_per_metre(beam.section)
    except (UnitError, Refusal):
        return False
    whole = per_metre * _metres(beam)
    masses = {"": (per_metre, whole), "kg/m": (per_metre,), "kg": (whole,), "t": (whole / 1000,)}
    return any(abs(number - own) < _TOLERANCE * own for own in masses.get(stated, ()))


def _metres(beam: Beam) -> float:
    overhangs = (beam.overhangs.left, beam.overhangs.right) if beam.overhangs else ()
    return sum(length or 0 for length in (*(beam.spans or [beam.span]), *overhangs)) / 1000


@lru_cache(maxsize=1024)
def _mass_per_metre(section: str) -> float:
    return catalogue.find(section).mass
