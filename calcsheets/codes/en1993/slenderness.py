"""The slenderness for lateral-torsional buckling: from M_cr, or by a shortcut for plain I-sections."""

from math import pi, sqrt

from calcsheets.calc.measures import Area, Inertia, Length, Modulus, Moment, Ratio, Stress
from calcsheets.calc.step import step
from calcsheets.members.beam.beam_check import Beam, Situation
from calcsheets.members.beam.c_factors import state_c_factors
from calcsheets.members.beam.eigenvalue import shear_centre_c1
from calcsheets.members.beam.ends import destabilised
from calcsheets.members.beam.mcr_formula import (
    cross_check,
    length_factors,
    state_length,
    state_length_factors,
)
from calcsheets.record.errors import Refusal


@step("Non-dimensional slenderness", ref="6.3.2.2(1)", output=False)
def slenderness(W_y: Modulus, f_y: Stress, M_cr: Moment) -> Ratio:
    lambda_bar_LT = sqrt(W_y * f_y / M_cr)
    return lambda_bar_LT


@step("Radius of gyration about the minor axis", output=False)
def radius_of_gyration(I_z: Inertia, A: Area) -> Length:
    i_z = sqrt(I_z / A)
    return i_z


@step("Slenderness at which a strut yields and buckles together", ref="6.3.1.3(1)", output=False)
def reference_slenderness(E: Stress, f_y: Stress) -> Ratio:
    lambda_1 = pi * sqrt(E / f_y)
    return lambda_1


@step("Simplified slenderness, for a rolled I-section with no destabilising load", output=False)
def simplified_slenderness(L_cr: Length, i_z: Length, lambda_1: Ratio, C_1: Ratio) -> Ratio:
    lambda_bar_z = L_cr / i_z / lambda_1
    lambda_bar_LT = 0.9 * lambda_bar_z / sqrt(C_1)
    return lambda_bar_LT


@step("Geometric slenderness of a plain I-section with equal flanges", output=False)
def geometric_slenderness(L_cr: Length, i_z: Length, h: Length, t_f: Length, C_1: Ratio) -> Ratio:
    lambda_LT = L_cr / i_z / (sqrt(C_1) * (1 + 1 / 20 * (L_cr / i_z / (h / t_f)) ** 2) ** 0.25)
    return lambda_LT


@step("Geometric slenderness of a plain I-section with equal flanges", output=False)
def geometric_slenderness_with_fixity(
    L_cr: Length, i_z: Length, h: Length, t_f: Length, C_1: Ratio, k_z: Ratio, k_w: Ratio
) -> Ratio:
    lambda_LT = (
        k_z
        * L_cr
        / i_z
        / (sqrt(C_1) * ((k_z / k_w) ** 2 + 1 / 20 * (k_z * L_cr / i_z / (h / t_f)) ** 2) ** 0.25)
    )
    return lambda_LT


def state_modulus_ratio(beam: Beam, modulus: str) -> None:
    if "beta_w" not in beam.sheet.values:
        formula = "1.0" if modulus == "W_pl_y" else f"{modulus} / W_pl_y"
        beam.sheet.derive(
            "beta_w", formula, "", "Share of the plastic modulus that the section's class allows"
        )


def _refuse_outside_range(beam: Beam, situation: Situation) -> None:
    section, name = beam.section, beam.spec.slenderness
    rolled_only = name == "simplified"
    if section.hollow or section.mono_symmetric or (rolled_only and section.shape != "rolled"):
        why = f"is for {'rolled ' * rolled_only}I-sections with equal flanges"
    elif situation.segment.free_end:
        why = f"is for a segment held at both ends, and {situation.segment.name} has a free end"
    elif destabilised(beam, situation):
        why = f"does not hold under a destabilising load, and {situation.segment.name} has one"
    else:
        return
    raise Refusal("slenderness", f'the {name} slenderness {why}; write slenderness = "mcr"')


def state_shortcut(beam: Beam, situation: Situation, modulus: str, *, from_table: bool) -> None:
    """Keeps lambda_bar_LT and the M_cr that it implies."""
    _refuse_outside_range(beam, situation)
    sheet, (k_z, k_w) = beam.sheet, length_factors(beam, situation)
    state_length(beam, situation)
    fixity = beam.spec.slenderness == "geometric" and (k_z, k_w) != (1, 1) and from_table
    if fixity:
        state_length_factors(beam, k_z, k_w)
    elif max(k_z, k_w) > 1:
        raise Refusal(
            "kz",
            f"the {beam.spec.slenderness} slenderness takes no length factor above 1; "
            'write slenderness = "mcr"',
        )
    if not from_table:
        shear_centre_c1(beam, situation)
        sheet.derive("C_1", "C_1_sc", "")
    elif state_c_factors(beam, situation, k_z if fixity else 1.0, raised=False, asymmetric=False):
        sheet.derive(
            "C_1",
            "2 * C_1",
            "",
            "That factor refers to the midspan moment, which is half the moment at the ends",
        )
    sheet.work(radius_of_gyration)
    sheet.work(reference_slenderness)
    if beam.spec.slenderness == "simplified":
        sheet.work(simplified_slenderness)
    else:
        sheet.work(geometric_slenderness_with_fixity if fixity else geometric_slenderness)
        state_modulus_ratio(beam, modulus)
        sheet.derive(
            "lambda_bar_LT", "lambda_LT / lambda_1 * sqrt(beta_w)", "", "Non-dimensional slenderness"
        )
    sheet.derive(
        "M_cr", f"{modulus} * f_y / lambda_bar_LT**2", "kNm", "The critical moment that this implies"
    )
    cross_check(beam, situation)
