"""Buckling resistance by the curves of 6.3.2.2 and 6.3.2.3, and by the superseded ENV."""

import math
from math import sqrt

from calcsheets.calc.measures import Modulus, Moment, Ratio, Stress
from calcsheets.calc.step import step
from calcsheets.codes.curves import IMPERFECTION, draw_curves, reduction_factor
from calcsheets.codes.en1993.national import CurveChoice, NationalValues
from calcsheets.codes.en1993.resistance import modulus_name
from calcsheets.codes.en1993.slenderness import state_modulus_ratio
from calcsheets.members.beam.beam_check import Beam, Situation
from calcsheets.members.beam.en1993.correction_factor import state_correction
from calcsheets.members.beam.mcr import CURE, check_fields, title_of
from calcsheets.record import Check
from calcsheets.record.errors import Refusal

REPORTED = ("M_Ed", "M_cr", "C_1", "alpha_cr", "lambda_bar_LT", "chi_LT", "k_c", "f", "chi_LT_mod", "M_b_Rd")
_TABLE_6_4 = {
    "rolled": {"a": 2.0, "b": math.inf},
    "welded": {"c": 2.0, "d": math.inf},
    "hollow": {"d": math.inf},
}
_CURVES = {f"Curve {letter}": alpha for letter, alpha in IMPERFECTION.items()}


@step("Reduction factor", ref="6.3.2.3(1); Eq. (6.57)")
def rolled_reduction_factor(
    alpha_LT: Ratio, lambda_bar_LT: Ratio, lambda_bar_LT_0: Ratio, beta: Ratio
) -> Ratio:
    Phi_LT = 0.5 * (1 + alpha_LT * (lambda_bar_LT - lambda_bar_LT_0) + beta * lambda_bar_LT**2)
    chi_LT = min(1 / (Phi_LT + sqrt(Phi_LT**2 - beta * lambda_bar_LT**2)), 1.0, 1 / lambda_bar_LT**2)
    return chi_LT


@step("Modification for the moment diagram", ref="6.3.2.3(2)", output=False)
def modification_factor(k_c: Ratio, lambda_bar_LT: Ratio) -> Ratio:
    f = min(1 - 0.5 * (1 - k_c) * (1 - 2.0 * (lambda_bar_LT - 0.8) ** 2), 1.0)
    return f


@step("Modified reduction factor", ref="Eq. (6.58)")
def modified_reduction_factor(chi_LT: Ratio, f: Ratio, lambda_bar_LT: Ratio) -> Ratio:
    chi_LT_mod = min(chi_LT / f, 1.0, 1 / lambda_bar_LT**2)
    return chi_LT_mod


@step("Design buckling resistance", ref="6.3.2.1(3); Eq. (6.55)")
def buckling_resistance(chi_LT: Ratio, W_y: Modulus, f_y: Stress, gamma_M1: Ratio) -> Moment:
    M_b_Rd = chi_LT * W_y * (f_y / gamma_M1)
    return M_b_Rd


@step("Design buckling resistance", ref="ENV 1993-1-1; 5.5.2")
def env_buckling_resistance(
    chi_LT: Ratio, beta_w: Ratio, W_pl_y: Modulus, f_y: Stress, gamma_M1: Ratio
) -> Moment:
    M_b_Rd = chi_LT * beta_w * W_pl_y * f_y / gamma_M1
    return M_b_Rd


def section_kind(beam: Beam) -> str:
    """Unequal flanges come of welding, whatever the plates were cut from."""
    return (
        "hollow" if beam.section.hollow else "welded" if beam.section.mono_symmetric else beam.section.shape
    )


def _state_curve(beam: Beam, limits: dict[str, float], ref: str) -> None:
    """Keeps alpha_LT, for the first curve whose limit on h/b holds."""
    sheet, kind = beam.sheet, section_kind(beam)
    ratio = "h / min(b_1, b_2)" if beam.section.mono_symmetric else "h / b"
    title = f"Buckling curve for a {kind} {'section' if kind == 'hollow' else 'I-section'}"
    for letter, limit in sorted(limits.items(), key=lambda item: item[1]):
        if limit == math.inf or sheet.holds(ratio, "<=", f"{limit:g}", title, ref):
            sheet.say(
                f"{title}: curve {letter}." if title and limit == math.inf else f"So curve {letter} applies.",
                ref * (limit == math.inf),
                f"Curve {letter}",
            )
            sheet.let(
                "alpha_LT", IMPERFECTION[letter], "", "Imperfection factor", f"Curve {letter}", "Table 6.3"
            )
            return
        title = ref = ""
    raise Refusal(
        "method",
        f"these national values give no curve in 6.3.2.3 for h/b above {max(limits.values()):g}; "
        'write method = "general"',
    )


def state_general_curve(beam: Beam, slenderness: str = "lambda_bar_LT") -> None:
    """Keeps chi_LT."""
    _state_curve(beam, _TABLE_6_4[section_kind(beam)], "Table 6.4")
    beam.sheet.work(reduction_factor, lambda_bar_LT=slenderness)
    draw_curves(beam, reduction_factor, _CURVES, slenderness=slenderness)


def _exempt(beam: Beam, plateau: float, ref: str, *, needed: bool) -> bool:
    """Whether the clause lets buckling be ignored. The plateau is stated if so, or if it is `needed`."""
    sheet = beam.sheet
    stocky = sheet.number("lambda_bar_LT") <= plateau
    lightly_loaded = sheet.number("M_Ed", "kNm") <= plateau**2 * sheet.number("M_cr", "kNm")
    if needed or stocky or lightly_loaded:
        sheet.let(
            "lambda_bar_LT_0",
            plateau,
            "",
            "Plateau length",
            "Basis of design" if needed else "National value",
        )
    if stocky:
        sheet.holds("lambda_bar_LT", "<=", "lambda_bar_LT_0", "Low slenderness", ref)
    elif lightly_loaded:
        sheet.holds("M_Ed / M_cr", "<=", "lambda_bar_LT_0**2", "Low moment", ref)
    else:
        return False
    sheet.say("Buckling could therefore be ignored here. Its resistance is worked all the same.")
    return True


def verify(
    beam: Beam,
    situation: Situation,
    clause: str,
    ref: str = "6.3.2.1(1); Eq. (6.54)",
    *,
    exempt: bool = False,
) -> Check:
    """A segment that is `exempt` and falls short on the buckling curve is held to its cross-section alone."""
    sheet, fields = beam.sheet, check_fields(situation, clause)
    moment = sheet.number("M_Ed", "kNm")
    if exempt and moment > sheet.number("M_b_Rd", "kNm"):
        title = "But buckling may be ignored, which leaves the resistance of the cross-section"
        sheet.derive("M_b_Rd", "M_c_Rd", "kNm", title, output=True)
        if moment > sheet.number("M_b_Rd", "kNm"):
            remark = (
                "The segment does not buckle. The moment is too great for its cross-section: see Bending."
            )
            return sheet.rule("ltb", title_of(situation), "pass", remark, REPORTED, **fields)
    return sheet.verify("ltb", title_of(situation), "M_Ed", "M_b_Rd", REPORTED, ref=ref, cure=CURE, **fields)


def general_case(beam: Beam, situation: Situation, national: NationalValues) -> Check:
    choice: CurveChoice | None = getattr(national, section_kind(beam))
    if choice is None and beam.section.hollow:
        choice = national.rolled
    exempt = _exempt(beam, choice.lambda_LT_0 if choice else 0.2, "6.3.2.2(4)", needed=False)
    state_general_curve(beam)
    beam.sheet.work(buckling_resistance, W_y=modulus_name(beam, situation.sense))
    return verify(beam, situation, "6.3.2.2", exempt=exempt)


def rolled_case(beam: Beam, situation: Situation, national: NationalValues) -> Check:
    sheet = beam.sheet
    choice: CurveChoice | None = getattr(national, section_kind(beam))
    if choice is None or beam.section.mono_symmetric:
        kind = (
            "a section with unequal flanges"
            if choice
            else f"a {section_kind(beam)} section with these national values"
        )
        raise Refusal("method", f'6.3.2.3 has no curve for {kind}; write method = "general"')
    sheet.basis(
        "factors",
        f"6.3.2.3, {section_kind(beam)} sections: $lambda_bar_LT_0$ = {{plateau}}, $beta$ = {{beta}}.",
        plateau=choice.lambda_LT_0,
        beta=choice.beta,
    )
    exempt = _exempt(beam, choice.lambda_LT_0, "6.3.2.2(4)", needed=True)
    sheet.let("beta", choice.beta, "", "Curve factor", "Basis of design")
    own_table = national.kc == "from C1" or dict(choice.curves) not in (
        {"b": 2, "c": math.inf},
        {"c": 2, "d": math.inf},
    )
    _state_curve(
        beam,
        {str(letter): limit for letter, limit in choice.curves.items()},
        "National Annex" if own_table else "Table 6.5",
    )
    sheet.work(rolled_reduction_factor)
    draw_curves(beam, rolled_reduction_factor, _CURVES, (choice.lambda_LT_0, choice.beta))
    state_correction(beam, situation, national)
    sheet.work(modification_factor)
    sheet.work(modified_reduction_factor)
    sheet.work(buckling_resistance, W_y=modulus_name(beam, situation.sense), chi_LT="chi_LT_mod")
    return verify(beam, situation, "6.3.2.3", exempt=exempt)


def env_form(beam: Beam, situation: Situation, national: NationalValues) -> Check:
    sheet, kind = beam.sheet, "welded" if section_kind(beam) == "welded" else "rolled"
    alphas = {"Rolled": IMPERFECTION["a"], "Welded": IMPERFECTION["c"]}
    exempt = _exempt(beam, 0.4, "ENV 1993-1-1; 5.5.2", needed=False)
    sheet.let(
        "alpha_LT",
        alphas[kind.capitalize()],
        "",
        "Imperfection factor",
        f"For a {kind} section",
        "ENV 1993-1-1; 5.5.2",
    )
    sheet.work(reduction_factor, ref="")
    draw_curves(beam, reduction_factor, alphas)
    state_modulus_ratio(beam, modulus_name(beam, situation.sense))
    sheet.work(env_buckling_resistance)
    return verify(beam, situation, "ENV 5.5.2", "", exempt=exempt)
