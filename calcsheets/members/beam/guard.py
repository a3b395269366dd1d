"""No pass rests on a formula, or on a number that was typed in, if our own analysis contradicts it.

The beam is worked a second time without any of them, so a key cannot get round this by its route.
"""

from collections.abc import Sequence
from typing import NamedTuple

from calcsheets.members.beam.beam_check import BeamCheck
from calcsheets.members.beam.spec import BeamSpec
from calcsheets.record import Check, Operand, Value
from calcsheets.record.errors import Refusal
from calcsheets.record.numbers import quantity_text, ratio_text
from calcsheets.record.phrases import listed
from calcsheets.steel.custom_sections import borne_out, may_taper
from calcsheets.steel.section import Section

# The highest that either code gives for steel, in N/mm².
_STIFFEST = {"E": 210_000.0, "G": 81_000.0}


class Unaided(NamedTuple):
    """A beam as our own analysis takes it. `changes` says in words how it differs, and `cures` what to do."""

    spec: BeamSpec
    section: Section
    changes: list[str]
    cures: list[str]


def unaided(beam: BeamCheck) -> Unaided | None:
    """None if the beam's checks rest on nothing but our own analysis already."""
    keys, changes, cures = beam.code.eigenvalue_keys(beam), [], []
    if "mcr" in keys:
        changes.append("the critical moment by finite elements")
        cures.append('use mcr = "segment" or "member" in place of the formula or stated value')
    if "kc" in keys:
        changes.append("no stated $k_c$")
        cures.append("leave out kc")
    for name, most in _STIFFEST.items():
        if (getattr(beam.keys, name) or 0) > most:
            keys[name] = most
            changes.append(f"${name}$ no higher than steel's")
            cures.append(f"leave out {name}")
    section, stated = borne_out(beam.section, beam.code.tapered_sections), dict(beam.section.overrides)
    if doubted := [key for key, value in section.overrides if value != stated.get(key, value)]:
        changes.append(f"{listed(doubted)} as the dimensions give")
        cures.append(f"correct or leave out {listed(doubted)}")
    if may_taper(beam.section, beam.code.tapered_sections):
        changes.append("the flanges tapered")
        cures.append("state Iz from the section table")
    elif beam.minor_axis and "Wpl_z" in dict(section.overrides):
        changes.append("the plastic modulus lowered in proportion to the stated Iz")
        cures.append("use a section of the catalogue")
    elif not doubted:
        section = beam.section
    return Unaided(beam.spec.with_keys(**keys), section, changes, cures) if changes else None


def _start(beam: BeamCheck) -> None:
    beam.sheet.part("cross-check", "Cross-check")
    beam.sheet.say("A pass that rests on a formula or a stated value must hold without it too.")


def _remark(plain: Unaided, finding: str) -> str:
    return (
        f"Worked again with {listed(plain.changes)}, {finding}. "
        f"So its pass on these sheets is not relied on. To settle it, {listed(plain.cures)}."
    )


def report_refusal(beam: BeamCheck, plain: Unaided, refusal: Refusal) -> None:
    """Makes the beam incomplete, since it cannot be worked unaided."""
    _start(beam)
    remark = _remark(plain, f"the beam cannot be checked ({refusal.message.partition(';')[0]})")
    beam.sheet.rule("stated_doubt", "Cross-check", "incomplete", remark)


def _sides(check: Check) -> str:
    if check.demand is None or check.capacity is None:
        return ""
    demand, capacity = (quantity_text(o.value.number, o.value.unit) for o in (check.demand, check.capacity))
    return f", with {demand} against {capacity}"


def report_contradictions(beam: BeamCheck, plain: Unaided, its_checks: Sequence[Check]) -> None:
    """Makes incomplete each check that passes on the sheet and does not when it is worked unaided."""
    unmet = {(check.id, check.segment) for check in beam.sheet.member().checks if check.verdict != "pass"}
    contradicted = [c for c in its_checks if c.verdict != "pass" and (c.id, c.segment) not in unmet]
    if contradicted:
        _start(beam)
    for check in contradicted:
        title, finding, stated = f"{check.title}, cross-check", "this check cannot be made", []
        if check.utilisation is not None:
            title += f" ({ratio_text(check.utilisation)})"
            finding = f"this check fails{_sides(check)}"
            stated = [Operand("ratio", Value(check.utilisation))]
        beam.sheet.rule(
            "ltb_doubt" if check.id == "ltb" else "stated_doubt",
            title,
            "incomplete",
            _remark(plain, finding),
            stated=stated,
            segment=check.segment,
            combination=check.combination,
            clause=check.clause,
        )
