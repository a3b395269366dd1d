"""Finds a segment's critical moment in the way that was asked for, and reaches a verdict from it."""

import math
from collections.abc import Sequence
from typing import Any

from calcsheets.members.beam.beam_check import Beam, Ends, Situation
from calcsheets.members.beam.eigenvalue import state_eigenvalue
from calcsheets.members.beam.ends import CONNECTIONS
from calcsheets.members.beam.mcr_formula import cross_check, state_formula, state_length
from calcsheets.members.beam.spec import BeamSpec
from calcsheets.record import Check
from calcsheets.record.errors import Refusal

CURE = "Restrain the compression flange at closer centres, or use a section that is stiffer sideways."
FORMULA_KEYS = ("c1", "c2", "c3", "kz", "kw")


def implies_formula(spec: BeamSpec) -> bool:
    return spec.connection is not None or any(getattr(spec, key) is not None for key in FORMULA_KEYS)


def unused_keys(spec: BeamSpec, allowed: Sequence[str] = ()) -> list[Refusal]:
    """Keys that only a formula reads would be silently ignored by any other way of finding M_cr."""
    stated = [key for key in FORMULA_KEYS if getattr(spec, key) is not None and key not in allowed]
    weak = spec.connection is not None and CONNECTIONS[spec.connection].depths > 0
    stated += ["ends.connection"] * (spec.connection not in (None, "flanges free") and not weak)
    found = [
        Refusal(key, 'is read only by the formula; remove it, or write mcr = "formula"') for key in stated
    ]
    message = (
        'is read only by the formula, and leaving it out would be unsafe; write mcr = "formula", '
        "and state c1 and c2 if no table has the diagram"
    )
    return found + [Refusal("ends.connection", message)] * weak


def check_fields(situation: Situation, clause: str) -> dict[str, Any]:
    return {"segment": situation.segment.number, "combination": situation.case.name, "clause": clause}


def title_of(situation: Situation) -> str:
    return f"Lateral-torsional buckling, {situation.segment.name}"


def state_critical_moment(beam: Beam, situation: Situation, mode: str | float) -> Check | None:
    """Keeps L_cr and M_cr, or gives the verdict if that is settled already."""
    state_length(beam, situation)
    clauses = beam.code.clauses
    if mode == "formula":
        state_formula(beam, situation, clauses["critical moment formula"])
    elif isinstance(mode, str):
        found = state_eigenvalue(beam, situation, clauses["critical moment"], whole=mode == "member")
        return settled(beam, situation, found.factor, found.converged)
    else:
        ref = clauses["critical moment"]
        beam.sheet.let(
            "M_cr", mode / 1e6, "kNm", "Elastic critical moment", "Stated", ref, output=True, typed=True
        )
    cross_check(beam, situation)
    return None


def keys_for_eigenvalue(ends: Ends) -> dict[str, Any]:
    """The keys that take M_cr from each segment's eigenvalue, with these end conditions."""
    return dict.fromkeys(FORMULA_KEYS) | {"mcr": "segment"} | ends._asdict()


def settled(beam: Beam, situation: Situation, factor: float, converged: bool) -> Check | None:
    """The verdict where the eigenvalue leaves nothing to work."""
    fields = check_fields(situation, "")
    if not converged:
        reason = "The eigenvalue did not settle to 0.1 % on the finest mesh, so it is not used."
        return beam.sheet.rule("ltb", title_of(situation), "incomplete", reason, **fields)
    if factor == math.inf:
        reason = (
            "These loads cannot buckle the segment: there is no eigenvalue below 100 times the design load."
        )
        return beam.sheet.rule("ltb", title_of(situation), "pass", reason, **fields)
    return None
