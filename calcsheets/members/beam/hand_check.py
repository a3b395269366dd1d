"""What a checker can set beside an eigenvalue with a calculator. It informs, and nothing rests on it."""

import inspect
from collections import defaultdict
from functools import cache
from typing import Any, NamedTuple

from calcsheets.calc.quantities import Quantity, magnitude
from calcsheets.calc.step import Step, step
from calcsheets.codes.c_tables import MOST_ASYMMETRY, TABLE_42, TABLES, WORDS, FactorTable
from calcsheets.codes.critical_moment import ratio_to_uniform
from calcsheets.mechanics.buckling import BucklingModel
from calcsheets.mechanics.model import LineLoad, PointLoad
from calcsheets.members.beam.beam_check import BeamCheck, Situation
from calcsheets.members.beam.c_factors import read_c1, state_c2, state_c3
from calcsheets.members.beam.eigenvalue import model_of, state_asymmetry, state_uniform
from calcsheets.members.beam.mcr_formula import (
    BY_MIDSPAN,
    Terms,
    state_height,
    state_length_factors,
    work_formula,
)
from calcsheets.members.beam.moment_shapes import MomentShape, shape_of
from calcsheets.members.words import tidy
from calcsheets.record.phrases import listed
from calcsheets.steel.unequal_i import UnequalIValues

# The formula has one height of load. The mean of them all may be this share of the depth from it.
_MOST_SPREAD = 0.25
# A formula further than this from the eigenvalue is explained.
_CLOSE = 0.05
# By how many ends are fixed. With one, the result depends on which end it is, and no table says.
_LENGTH_FACTORS = {0: 1.0, 2: 0.5}


class _Case(NamedTuple):
    """A segment as a table has it. `height` is z_g, and `mixed` says that some load acts at another."""

    table: FactorTable
    shape: MomentShape
    k_z: float
    k_w: float
    height: float
    mixed: bool


def _plain_model(beam: BeamCheck, situation: Situation) -> BucklingModel | None:
    """The eigenvalue's model, if that is the segment alone, held at its two ends and nowhere else."""
    segment, model = situation.segment, model_of(beam, situation, whole=beam.keys.mcr == "member")
    ends = [segment.start, segment.end]
    alone = [model.start, model.end] == ends == [restraint.at for restraint in model.restraints]
    if not alone or segment.free_end or model.held_height is not None:
        return None
    # Unequal flanges may be checked for the lesser of two moments, which is not the one that formulae give.
    largest = situation.case.response.moment.peak(*ends).value
    return None if tidy(abs(largest)) > tidy(abs(situation.peak.value)) else model


def _load_by_height(situation: Situation) -> dict[float, float]:
    """The net force within the segment at each height above the shear centre."""
    segment = situation.segment
    forces: dict[float, float] = defaultdict(float)
    for load in situation.case.response.loads:
        if isinstance(load, PointLoad) and segment.start < load.at < segment.end:
            forces[load.height] += load.force
        elif isinstance(load, LineLoad):
            start, end = max(load.start, segment.start), min(load.end, segment.end)
            if start < end:
                forces[load.height] += load.intensity((start + end) / 2) * (end - start)
    return {height: force for height, force in forces.items() if force}


def _tables(beam: BeamCheck) -> list[FactorTable]:
    """Those that suit the section, in order of choice. Only the three-factor tables have C3."""
    if isinstance(beam.values, UnequalIValues):
        return [TABLES["table"]] if abs(magnitude(beam.values.psi_f_top)) <= MOST_ASYMMETRY else []
    return [TABLE_42] if beam.code.has_table_42 else [TABLES["sn003"], TABLES["table"]]


def _tabulated(beam: BeamCheck, situation: Situation, model: BucklingModel) -> _Case | None:
    """None unless a table has the diagram, the end conditions and the level of the load."""
    shape = shape_of(situation)
    k_z = _LENGTH_FACTORS.get(sum(restraint.plan for restraint in model.restraints))
    k_w = _LENGTH_FACTORS.get(sum(restraint.warping for restraint in model.restraints))
    if shape is None or k_z is None or k_w is None:
        return None
    # The tables go by k_z. Fixed warping is among their cases only with it, and with equal flanges.
    if k_w != 1 and (k_z == 1 or beam.section.mono_symmetric):
        return None
    height, forces = 0.0, {} if shape.kind == "linear" else _load_by_height(situation)
    if forces:
        level = max(forces, key=lambda level: abs(forces[level]))
        net, offset = sum(forces.values()), sum(force * (z - level) for z, force in forces.items())
        if abs(offset) > _MOST_SPREAD * beam.section.h * abs(net):
            return None
        height = level if net > 0 else -level
    for table in _tables(beam):
        if k_z in table.end_moments if shape.kind == "linear" else (shape.kind, k_z) in table.transverse:
            return _Case(table, shape, k_z, k_w, height, len(forces) > 1)
    return None


def _c1_name(case: _Case) -> str:
    """Never C_1: in stored records that line holds M_cr / M_cr_0, and `verify` compares lines by key."""
    return "C_1_hand" if case.shape.kind == "linear" and case.table is TABLES["table"] else "C_1_tab"


@cache
def _aside(form: Step[Any]) -> Step[Any]:
    """The same formula, kept out of the output column."""
    return step("Critical moment by the formula", output=False)(inspect.unwrap(form))


def _show_formula(
    beam: BeamCheck, situation: Situation, case: _Case, M_cr: Quantity, L_cr: Quantity
) -> Quantity | None:
    sheet, s, ref = beam.sheet, beam.values, beam.code.clauses["critical moment formula"]
    sheet.say(
        f"**Hand check of $M_cr$.** The moment diagram is that of {WORDS[case.shape.kind]}, "
        "for which the factors of the formula are tabulated."
    )
    k_z = k_w = z_j = psi_f = z_g = None
    if isinstance(s, UnequalIValues) or case.k_z != 1:
        k_z, k_w = state_length_factors(beam, case.k_z, case.k_w)
    if isinstance(s, UnequalIValues):
        z_j, psi_f = state_asymmetry(sheet, s, situation.sense)
    name = sheet.symbol("C_1") + _c1_name(case).removeprefix("C_1")
    factor = read_c1(beam, name, case.table, case.shape, L_cr, case.k_z, k_w)
    C_2 = state_c2(beam, factor) if case.height else None
    C_3 = None if psi_f is None else state_c3(beam, factor, case.k_z, psi_f)
    if C_2 is not None:
        z_g = state_height(
            beam, case.height, "Height of the main load" if case.mixed else "Height of the load"
        )
    terms, symbol = (
        Terms(factor.C_1, C_2, z_g, C_3, z_j, k_z, k_w),
        "M_cr_mid" if factor.by_midspan else "M_cr_hand",
    )
    ref = ref if case.table is TABLE_42 else ""
    M_cr_hand = work_formula(beam, terms, L_cr, lambda form: _aside(form).renamed(ref=ref, M_cr=symbol))
    if factor.by_midspan:
        M_cr_hand = sheet.formula("M_cr_hand", "2 * M_cr", "kNm", BY_MIDSPAN, M_cr=M_cr_hand)
    title = "Ratio to the eigenvalue. The design uses the eigenvalue, $M_cr$"
    ratio = sheet.formula("r_hand", "M_cr_hand / M_cr", "", title, M_cr_hand=M_cr_hand, M_cr=M_cr)
    if abs(magnitude(ratio) - 1) > _CLOSE:
        _explain_gap(beam, case)
    return factor.psi


def _explain_gap(beam: BeamCheck, case: _Case) -> None:
    words = "The formula is approximate: one set of factors serves every section and length."
    if case.k_z != 1:
        words += " It allows for fixed ends only by effective lengths."
    if case.mixed:
        words += " It puts all the load at the height of the main one."
    beam.sheet.say(words)


def _show_uniform(
    beam: BeamCheck, situation: Situation, model: BucklingModel, M_cr: Quantity, L_cr: Quantity
) -> None:
    effects = ["the shape of the moment diagram"]
    if any(_load_by_height(situation)):
        effects.append("the height of the loads")
    if any(restraint.plan or restraint.warping for restraint in model.restraints):
        effects.append("the fixity of the ends")
    title = f"Ratio of the eigenvalue to that, which takes in {listed(effects)}"
    ratio_to_uniform.renamed(title)(M_cr, state_uniform(beam, situation, L_cr))


def show_hand_check(beam: BeamCheck, situation: Situation, M_cr: Quantity, L_cr: Quantity) -> Quantity | None:
    """The formula for a tabulated case, or else a uniform moment for a plain segment. Gives any psi stated.

    Any other model has no closed form that is like it, and a comparison would mislead.
    """
    if not beam.sheet.showing or not (model := _plain_model(beam, situation)):
        return None
    if case := _tabulated(beam, situation, model):
        return _show_formula(beam, situation, case, M_cr, L_cr)
    _show_uniform(beam, situation, model, M_cr, L_cr)
    return None


def tell_factors_apart(beam: BeamCheck, situation: Situation) -> None:
    """Says how C_1_sc differs from the hand check's C1, if the sheet has that."""
    model = _plain_model(beam, situation) if beam.sheet.showing else None
    if model and (case := _tabulated(beam, situation, model)):
        ends = "" if case.k_z == 1 else " with its ends fixed on plan"
        beam.sheet.say(
            "$k_c$ takes $C_1_sc$, which is solved for this section, length and diagram. "
            f"${_c1_name(case)}$, above, comes from a table for any beam{ends}, "
            "and serves only the hand check. So the two may differ."
        )
