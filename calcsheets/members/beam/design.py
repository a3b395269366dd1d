"""Checks a beam to its design code."""

import re

from msgspec.structs import replace

from calcsheets.calc.check_sheet import CheckSheet
from calcsheets.members.beam.beam_check import Beam, DesignCode
from calcsheets.members.beam.conclusion import conclude
from calcsheets.members.beam.en1993.code import En1993, Env1993
from calcsheets.members.beam.is800.code import Is800
from calcsheets.members.beam.procedure import stages
from calcsheets.members.beam.spec import BeamSpec, Lightest
from calcsheets.members.beam.words import tidy
from calcsheets.members.sizing import choose, show_choice, suggest_size
from calcsheets.record import Member
from calcsheets.record.errors import Refusal
from calcsheets.record.phrases import listed
from calcsheets.steel.custom_sections import misdescriptions
from calcsheets.steel.properties import impossibilities, properties

# A new design code is a folder beside these, and an entry here. The first is the default.
CODES: tuple[type[DesignCode], ...] = (En1993, Is800, Env1993)


def _code(spec: BeamSpec) -> DesignCode:
    def letters(name: str) -> str:
        return re.sub(r"\W", "", name.upper().split(":")[0])

    for code in CODES:
        if spec.code is None or letters(spec.code) == letters(code.name):
            return code(spec)
    names = listed((f'"{code.name}"' for code in CODES), "or")
    raise Refusal("code", f'"{spec.code}" is not a design code here; write {names}')


def _section_problems(spec: BeamSpec) -> list[Refusal]:
    section = spec.section
    if isinstance(section, Lightest):
        stated = isinstance(spec.mcr, float | int)
        return [
            Refusal("mcr", "a stated critical moment belongs to one section, so none can be chosen with it")
        ] * stated
    found = impossibilities(section) or misdescriptions(section)
    if spec.axis == "minor" and section.mono_symmetric:
        found.append(Refusal("axis", "minor-axis bending is checked only for sections with equal flanges"))
    elif spec.axis == "minor" and not found and properties(section).Iz > properties(section).Iy * 1.001:
        found.append(
            Refusal("axis", "this section is stiffer about z than y, so it could buckle; that is not covered")
        )
    return found


def _end_problems(spec: BeamSpec) -> list[Refusal]:
    found = []
    if spec.connection and (spec.plan or spec.warping or spec.kz or spec.kw):
        found.append(
            Refusal("ends.connection", "already gives the effective length; remove plan, warping, kz and kw")
        )
    if spec.supports == "cantilever":
        if spec.connection:
            found.append(Refusal("ends.connection", "is for a beam between two supports, not a cantilever"))
        if spec.plan == "free":
            found.append(Refusal("ends.plan", "a cantilever whose root is free on plan is a mechanism"))
        if len(spec.spans) > 1 or any(spec.overhangs):
            found.append(Refusal("supports", "a cantilever has one span and no overhangs"))
    return found


def _load_problems(spec: BeamSpec) -> list[Refusal]:
    found = []
    built_in = {"cantilever": (True, False), "propped": (True, False), "fixed": (True, True)}.get(
        spec.supports or "", (False, False)
    )
    for number, load in enumerate(spec.loads, 1):
        ends = zip((load.value, load.end_value), built_in, spec.overhangs, strict=True)
        if load.shape == "end_moments" and any(
            moment and fixed and not overhang for moment, fixed, overhang in ends
        ):
            message = (
                "a moment at a built-in end goes straight into the support; make it 0, or the supports simple"
            )
            found.append(Refusal(f"loads[{number}].end_moments", message))
    if spec.self_weight is False and not any(
        x.case != "service" and (x.value or x.end_value) for x in spec.loads
    ):
        found.append(
            Refusal("loads", "the beam has no load to check its strength under; add one, or its self-weight")
        )
    return found


def problems(spec: BeamSpec) -> list[Refusal]:
    """Whatever can be seen to be wrong without analysing the beam."""
    found = _section_problems(spec) + _end_problems(spec) + _load_problems(spec)
    try:
        return found + _code(spec).problems()
    except Refusal as refusal:
        return [*found, refusal]


def design(spec: BeamSpec, *, drawings: bool = True) -> Member:
    """The beam's working and verdict. Without `drawings`, what only informs the reader is left out."""
    for problem in problems(spec):
        raise problem
    code = _code(spec)
    section, rejected = choose(spec, code) if isinstance(spec.section, Lightest) else (spec.section, [])
    with CheckSheet(spec.id, spec.title, code.symbols, drawings, code.reported_as) as sheet:
        beam = Beam(spec, section, code, sheet)
        if spec.code is None:
            beam.default(f"The design code is {code.name}.")
        for _ in stages(beam):
            pass
        checked = sheet.member()
        show_choice(beam, rejected)
        if drawings:
            conclude(beam, checked.checks)
            if checked.verdict == "fail":
                suggest_size(beam)
    mass = tidy(beam.properties.mass * beam.layout.length / 1e3)
    return replace(sheet.member(), kind="beam", section=section.name, grade=spec.grade, mass_kg=mass)
