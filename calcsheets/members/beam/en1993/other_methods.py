"""The compression flange as a strut (6.3.2.4), and the general method for the whole member (6.3.4)."""

from dataclasses import replace
from math import sqrt

from calcsheets.calc.measures import Length, Modulus, Moment, Ratio, Stress
from calcsheets.calc.step import step
from calcsheets.codes.curves import IMPERFECTION, reduction_factor
from calcsheets.codes.en1993.buckling import REPORTED, section_kind, state_general_curve, verify
from calcsheets.codes.en1993.national import NationalValues
from calcsheets.codes.en1993.resistance import bending_resistance, modulus_name
from calcsheets.codes.en1993.slenderness import reference_slenderness
from calcsheets.members.beam.beam_check import Beam, Situation
from calcsheets.members.beam.eigenvalue import model_of, show_solution, solve
from calcsheets.members.beam.en1993.correction_factor import state_correction
from calcsheets.members.beam.mcr import CURE, check_fields, settled, title_of
from calcsheets.members.beam.mcr_formula import state_length
from calcsheets.record import Check
from calcsheets.record.errors import Refusal


@step(
    "Radius of gyration of the compression flange with a third of the compressed web",
    ref="6.3.2.4(1)B",
    output=False,
)
def flange_radius(b: Length, t_f: Length, h_c: Length, t_w: Length) -> Length:
    i_f_z = sqrt((t_f * b**3 / 12) / (b * t_f + h_c * t_w / 3))
    return i_f_z


@step("Slenderness of that strut", ref="Eq. (6.59)", output=False)
def flange_slenderness(k_c: Ratio, L_cr: Length, i_f_z: Length, lambda_1: Ratio) -> Ratio:
    lambda_bar_f = k_c * L_cr / (i_f_z * lambda_1)
    return lambda_bar_f


@step("Design buckling resistance", ref="6.3.2.4(2)B; Eq. (6.60)")
def flange_resistance(k_fl: Ratio, chi: Ratio, M_c_Rd: Moment) -> Moment:
    M_b_Rd = min(k_fl * chi * M_c_Rd, M_c_Rd)
    return M_b_Rd


@step("Factor on the design loads that exhausts the cross-section", ref="6.3.4(2)", output=False)
def overall_slenderness(W_y: Modulus, f_y: Stress, M_Ed: Moment, alpha_cr_op: Ratio) -> tuple[Ratio, Ratio]:
    alpha_ult_k = W_y * f_y / M_Ed
    lambda_bar_op = sqrt(alpha_ult_k / alpha_cr_op)  # [6.3.4(3); Eq. (6.64)] Global slenderness
    return alpha_ult_k, lambda_bar_op


def _refuse_flange_method(beam: Beam, situation: Situation, national: NationalValues) -> None:
    if national.flange_method is None:
        why = "has national values that are not held for this annex"
    elif beam.section.hollow:
        why = "is for I-sections"
    elif beam.section_class[beam.sense_of(situation.sense)] == 4:
        why = "is not worked here for a Class 4 section"
    elif situation.segment.free_end:
        why = f"is for a flange held at both ends, and {situation.segment.name} has a free end"
    else:
        return
    raise Refusal("method", f'6.3.2.4 {why}; write method = "general"')


def flange_method(beam: Beam, situation: Situation, national: NationalValues) -> Check:
    _refuse_flange_method(beam, situation, national)
    assert national.flange_method
    sheet, flange, values = beam.sheet, beam.flange(situation.sense), national.flange_method
    sheet.basis(
        "factors", "6.3.2.4: $lambda_bar_c0$ = {limit}, $k_fl$ = {k}.", limit=values.lambda_c0, k=values.k_fl
    )
    state_length(beam, situation)
    depth = "h_w / 2"
    if beam.section.mono_symmetric:
        depth = "h - t_f1 - min(z_c, z_pl)" if situation.sense > 0 else "max(z_c, z_pl) - t_f2"
    sheet.derive(
        "h_c",
        f"max({depth}, 0)" if beam.section.mono_symmetric else depth,
        "mm",
        "Depth of web in compression",
    )
    sheet.work(flange_radius, b=flange["b"], t_f=flange["t_f"])
    sheet.work(reference_slenderness)
    state_correction(beam, situation, national)
    sheet.work(flange_slenderness)
    title = "Bending resistance, with the partial factor for buckling"
    sheet.work(
        bending_resistance, title, "6.3.2.4(1)B", W_y=modulus_name(beam, situation.sense), gamma_M0="gamma_M1"
    )
    sheet.let("lambda_bar_c0", values.lambda_c0, "", "Slenderness limit", "Basis of design")
    limit = "lambda_bar_c0 * M_c_Rd / M_Ed"
    close = sheet.holds("lambda_bar_f", "<=", limit, "Whether the restraints are close enough", "Eq. (6.59)")
    if close and sheet.number("lambda_bar_f") <= values.lambda_c0:
        sheet.derive(
            "M_b_Rd", "M_c_Rd", "kNm", "They are, for any moment that the section resists", output=True
        )
        return verify(beam, situation, "6.3.2.4")
    sheet.say(
        "They are, for this moment. The resistance is worked all the same." if close else "They are not."
    )
    welded = section_kind(beam) == "welded"
    letter = (
        "d"
        if welded and sheet.holds(f"h / {flange['t_f']}", "<=", "44 * epsilon", "A welded section")
        else "c"
    )
    _state_strut_factor(beam, letter, "lambda_bar_f", "6.3.2.4(3)B")
    sheet.let("k_fl", values.k_fl, "", "Factor for the caution of this method", "Basis of design")
    sheet.work(flange_resistance)
    allowed = values.lambda_c0 * sheet.number("M_c_Rd", "kNm") / sheet.number("lambda_bar_f")
    # For a slender flange Eq. (6.59) would allow more than the elastic critical moment.
    if close and sheet.number("lambda_bar_f") <= 1 and allowed > sheet.number("M_b_Rd", "kNm"):
        title = "But the restraints are close enough for a moment of up to"
        sheet.derive(
            "M_b_Rd", "lambda_bar_c0 * M_c_Rd / lambda_bar_f", "kNm", title, "Eq. (6.59)", output=True
        )
    return verify(beam, situation, "6.3.2.4")


def _strut_curve(beam: Beam) -> str:
    """Table 6.2, for buckling about the minor axis. S460 is given the curves of the lower grades."""
    section, kind = beam.section, section_kind(beam)
    thickness = max(section.tf, section.tf_bottom)
    if kind == "hollow":
        return "a"
    if kind == "welded":
        return "c" if thickness <= 40 else "d"
    if thickness > 100:
        return "d"
    return "b" if section.h / section.b > 1.2 and thickness <= 40 else "c"


def _state_strut_factor(beam: Beam, letter: str, slenderness: str, ref: str) -> None:
    """Keeps chi."""
    sheet = beam.sheet
    sheet.let("alpha", IMPERFECTION[letter], "", "Imperfection factor of the strut", f"Curve {letter}", ref)
    sheet.work(
        reduction_factor,
        ref="6.3.1.2(1)",
        alpha_LT="alpha",
        lambda_bar_LT=slenderness,
        Phi_LT="Phi",
        chi_LT="chi",
    )


def _state_overall_factor(beam: Beam, national: NationalValues) -> str:
    """Keeps the reduction factor of 6.3.4, and gives its name."""
    sheet = beam.sheet
    if national.chi_op == "lateral-torsional":
        words = "With no axial force, $chi_op$ is the reduction factor for lateral-torsional buckling."
        sheet.say(words, "6.3.4(4)")
        state_general_curve(beam, "lambda_bar_op")
        return "chi_LT"
    words = (
        "$chi_op$ is the lesser of the factors for lateral-torsional buckling and for a strut's minor axis."
    )
    sheet.say(words, "6.3.4(4); National Annex")
    state_general_curve(beam, "lambda_bar_op")
    _state_strut_factor(beam, _strut_curve(beam), "lambda_bar_op", "Table 6.2")
    sheet.derive("chi_op", "min(chi_LT, chi)", "", output=True)
    return "chi_op"


def overall_method(beam: Beam, situation: Situation, national: NationalValues) -> Check:
    sheet, model = beam.sheet, model_of(beam, situation, whole=True)
    found = solve(beam, situation, model)
    show_solution(beam, model, found, "6.3.4(3)")
    if verdict := settled(beam, situation, found.factor, found.converged):
        return verdict
    sheet.let(
        "alpha_cr_op", found.factor, "", "Factor on the design loads at elastic buckling", "Lowest eigenvalue"
    )
    sheet.derive("M_cr", "alpha_cr_op * M_Ed", "kNm", "Elastic critical moment, for information")
    sheet.work(overall_slenderness, W_y=modulus_name(beam, situation.sense))
    chi_op = _state_overall_factor(beam, national)
    sheet.derive(
        "alpha_Rd",
        f"{chi_op} * alpha_ult_k / gamma_M1",
        "",
        "Factor on the design loads that the member resists, which must reach 1.0",
        "6.3.4(2); Eq. (6.63)",
    )
    sheet.derive("M_b_Rd", "alpha_Rd * M_Ed", "kNm", "The same, as a moment", output=True)
    report = {name: name for name in (*REPORTED, "alpha_ult_k", "alpha_cr_op", "lambda_bar_op")}
    report |= {"alpha_cr": "alpha_cr_op", "lambda_bar_LT": "lambda_bar_op", "chi_op": chi_op}
    at_peak = replace(situation, segment=next(s for s in beam.layout.segments if situation.peak.x <= s.end))
    return sheet.verify(
        "ltb", title_of(situation), "M_Ed", "M_b_Rd", report, cure=CURE, **check_fields(at_peak, "6.3.4")
    )
