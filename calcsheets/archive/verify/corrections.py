"""The faults of earlier releases that moved a result. CHANGELOG.md describes each under the same name."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from calcsheets.record import Member


class Correction(NamedTuple):
    """`part` matches the keys of the parts where it shows, and `stated` some input that it needs."""

    name: str
    release: str
    part: str = ""
    code: str = ""
    stated: str = ""


_EN, _IS = "EN 1993-1-1", "IS 800"
SIZING = Correction("Sizing", "0.2.0")
STEPS = Correction("Steps", "0.2.0")
INPUT = Correction("Refused input", "0.2.0")
CORRECTIONS = (
    Correction("Roof load with snow", "0.2.0", "combinations|analysis", _EN),
    Correction("S460 yield strength", "0.2.0", "material", _EN),
    Correction("Web bearing", "0.2.0", "bearing", _EN),
    Correction("Buckling to EN 1993-1-1", "0.2.0", r"ltb(-\d+)?", _EN),
    Correction("Deflection limits", "0.2.0", "(total-)?deflection", stated="deflection_limit|overhangs"),
    Correction("IS 800 thin webs", "0.2.0", "classification|shear|web-thickness", _IS),
    Correction("Buckling to IS 800", "0.2.0", r"ltb(-\d+)?", _IS),
    Correction("IS 800 slenderness limit", "0.2.0", "slenderness", _IS),
    Correction("IS 800 deflection", "0.2.0", "(total-)?deflection", _IS),
    Correction("IS 800 combined loads", "0.2.0", "analysis", _IS),
    Correction("Shear by hand", "0.2.0", "analysis", stated="moment"),
    Correction("Shear lag", "0.2.0", "shear-lag"),
    Correction("Cross-check of stated values", "0.2.0", "cross-check"),
)


def came_after(correction: Correction, release: str) -> bool:
    """Whether `release` still had the fault. False if its number cannot be read."""
    old, new = (tuple(map(int, re.findall(r"\d{1,9}", each))) for each in (release, correction.release))
    return bool(old) and old < new


def corrections_to(member: Member, release: str, moved_parts: Iterable[str]) -> list[Correction]:
    """Those made since `release` to the parts in which the member's results have moved."""
    code = _IS if dict(member.inputs).get("code") == _IS else _EN
    moved = set(moved_parts)
    return [
        each
        for each in CORRECTIONS
        if each.code in ("", code)
        and came_after(each, release)
        and re.search(each.stated, " ".join(key for key, _ in member.inputs))
        and any(re.fullmatch(each.part, part) for part in moved)
    ]
