"""The slenderness of a plain I-section without a critical moment: simplified, or from its geometry."""

from calcsheets.codes.en1993 import slenderness
from calcsheets.members.beam.beam_check import BeamCheck, Critical, Situation, StatedSituation
from calcsheets.members.beam.c_factors import state_c1
from calcsheets.members.beam.eigenvalue import shear_centre_c1
from calcsheets.members.beam.ends import destabilised
from calcsheets.members.beam.mcr_formula import (
    cross_check,
    length_factors,
    state_length,
    state_length_factors,
)
from calcsheets.record.errors import Refusal
from calcsheets.steel.i_section import IValues


def _within_range(beam: BeamCheck, situation: Situation) -> IValues:
    name = beam.keys.slenderness
    sections = "rolled I-sections" if name == "simplified" else "I-sections"
    if not isinstance(beam.values, IValues) or (name == "simplified" and beam.section.shape != "rolled"):
        why = f"is for {sections} with equal flanges"
    elif situation.segment.free_end:
        why = f"is for a segment held at both ends, and {situation.segment.name} has a free end"
    elif destabilised(beam, situation):
        why = f"does not hold under a destabilising load, and {situation.segment.name} has one"
    else:
        return beam.values
    raise Refusal("slenderness", f'the {name} slenderness {why}; write slenderness = "mcr"')


def state_shortcut(beam: BeamCheck, situation: StatedSituation, *, from_table: bool) -> Critical:
    """The slenderness, with the critical moment that it implies. C_1 is `from_table`, or else solved for."""
    sheet, s, name = beam.sheet, _within_range(beam, situation), beam.keys.slenderness
    L_cr, factors = state_length(beam, situation), length_factors(beam, situation)
    k_z = k_w = psi = beta_w = None
    if name == "geometric" and factors != (1, 1) and from_table:
        k_z, k_w = state_length_factors(beam, *factors)
    elif max(factors) > 1:
        raise Refusal(
            "kz", f'the {name} slenderness takes no length factor above 1; write slenderness = "mcr"'
        )
    if from_table:
        factor = state_c1(beam, situation, L_cr, 1.0 if k_z is None else factors[0], k_w)
        C_1, psi = factor.C_1, factor.psi
        if factor.by_midspan:
            title = "Moment factor for the end moment. The table's, above, is for the moment at midspan"
            C_1 = sheet.formula("C_1", "2 * C_1", "", title, C_1=C_1)
        plain_C_1 = C_1
    else:
        plain_C_1 = shear_centre_c1(beam, situation)
        C_1 = sheet.formula("C_1", "C_1_sc", "", "Moment factor for the slenderness", C_1_sc=plain_C_1)
    i_z = slenderness.radius_of_gyration(s.I_z, s.A)
    lambda_1 = slenderness.reference_slenderness(beam.steel.E, beam.steel.f_y)
    if name == "simplified":
        lambda_bar_LT = slenderness.simplified_slenderness(L_cr, i_z, lambda_1, C_1)
    else:
        if k_z is None:
            lambda_LT = slenderness.geometric_slenderness(L_cr, i_z, s.h, s.t_f, C_1)
        else:
            lambda_LT = slenderness.geometric_slenderness_with_fixity(L_cr, i_z, s.h, s.t_f, C_1, k_z, k_w)
        beta_w = slenderness.state_modulus_ratio(sheet, situation.bending.W, s.W_pl_y)
        lambda_bar_LT = slenderness.relative_slenderness(lambda_LT, lambda_1, beta_w)
    text, title = "W * f_y / slenderness**2", "The critical moment that this implies"
    M_cr = sheet.formula(
        "M_cr", text, "kNm", title, W=situation.bending.W, f_y=beam.steel.f_y, slenderness=lambda_bar_LT
    )
    cross_check(beam, situation, M_cr)
    return Critical(M_cr, C_1, plain_C_1=plain_C_1, psi=psi, beta_w=beta_w, lambda_bar_LT=lambda_bar_LT)
