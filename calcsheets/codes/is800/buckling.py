"""Laterally unsupported beams, 8.2.2."""

from math import pi, sqrt

from calcsheets.calc.measures import Area, Inertia, Length, Modulus, Moment, Ratio, Stress, Warping
from calcsheets.calc.step import step
from calcsheets.codes.curves import IMPERFECTION, draw_curves, reduction_factor
from calcsheets.members.beam.beam_check import Beam, Situation
from calcsheets.members.beam.mcr import CURE, check_fields, title_of
from calcsheets.record import Check

_ALPHAS = {"Rolled": IMPERFECTION["a"], "Welded": IMPERFECTION["c"]}
_REPORTED = {name: name for name in ("M_Ed", "M_cr", "C_1", "alpha_cr", "f_cr_b", "chi_LT", "f_bd")}
_REPORTED |= {"lambda_LT": "lambda_bar_LT", "M_d": "M_b_Rd"}
_MODULI = {"Z_p": "W_pl_y", "Z_e": "W_el_y"}


@step("Elastic critical moment", ref="8.2.2.1")
def critical_moment(E: Stress, G: Stress, I_y: Inertia, I_t: Inertia, I_w: Warping, L_LT: Length) -> Moment:
    M_cr = sqrt(pi**2 * E * I_y / L_LT**2 * (G * I_t + pi**2 * E * I_w / L_LT**2))
    return M_cr


@step("Radius of gyration about the minor axis", ref="8.2.2.1", output=False)
def critical_stress(E: Stress, I_y: Inertia, A: Area, L_LT: Length, h_f: Length, t_f: Length) -> Stress:
    r_y = sqrt(I_y / A)
    # Elastic critical stress, by the approximate formula
    f_cr_b = 1.1 * pi**2 * E / (L_LT / r_y) ** 2 * sqrt(1 + 1 / 20 * (L_LT / r_y / (h_f / t_f)) ** 2)
    return f_cr_b


@step("Non-dimensional slenderness", ref="8.2.2", output=False)
def slenderness(beta_b: Ratio, Z_p: Modulus, Z_e: Modulus, f_y: Stress, M_cr: Moment) -> Ratio:
    lambda_LT = min(sqrt(beta_b * Z_p * f_y / M_cr), sqrt(1.2 * Z_e * f_y / M_cr))
    return lambda_LT


@step("Design bending compressive stress", ref="8.2.2")
def buckling_strength(
    chi_LT: Ratio, f_y: Stress, gamma_m0: Ratio, beta_b: Ratio, Z_p: Modulus
) -> tuple[Stress, Moment]:
    f_bd = chi_LT * f_y / gamma_m0
    M_d = beta_b * Z_p * f_bd  # Design bending strength
    return f_bd, M_d


def state_clause_moment(beam: Beam, *, approximate: bool) -> None:
    """Keeps M_cr by 8.2.2.1, from the kept L_cr."""
    sheet = beam.sheet
    if not approximate:
        sheet.work(critical_moment, I_y="I_z", L_LT="L_cr")
        return
    sheet.derive("h_f", "h - t_f", "mm", "Distance between the flanges' centres")
    sheet.work(critical_stress, I_y="I_z", L_LT="L_cr")
    sheet.derive("M_cr", "beta_b * W_pl_y * f_cr_b", "kNm", "Elastic critical moment", output=True)


def check_on_curve(beam: Beam, situation: Situation, *, approximate: bool = False) -> Check:
    sheet = beam.sheet
    if approximate:
        sheet.derive("lambda_bar_LT", "sqrt(f_y / f_cr_b)", "", "Non-dimensional slenderness", "8.2.2")
    else:
        sheet.work(slenderness, lambda_LT="lambda_bar_LT", **_MODULI)
    if sheet.holds("lambda_bar_LT", "<", "0.4"):
        sheet.let(
            "chi_LT", 1, "", "Reduction factor", "Below 0.4 the beam counts as laterally supported", "8.2.2"
        )
    else:
        kind = "Rolled" if beam.section.shape == "rolled" and not beam.section.mono_symmetric else "Welded"
        sheet.let("alpha_LT", _ALPHAS[kind], "", "Imperfection parameter", f"{kind} section", "8.2.2")
        sheet.work(reduction_factor, ref="8.2.2")
        draw_curves(beam, reduction_factor, _ALPHAS)
    sheet.work(buckling_strength, M_d="M_b_Rd", Z_p="W_pl_y")
    if sheet.number("M_b_Rd", "kNm") > (section_strength := sheet.number("M_c_Rd", "kNm")) * (1 + 1e-12):
        sheet.let(
            "M_b_Rd",
            section_strength,
            "kNm",
            "But no more than the strength of the section",
            "8.2.1.2, worked above",
            output=True,
        )
    return sheet.verify(
        "ltb",
        title_of(situation),
        "M_Ed",
        "M_b_Rd",
        _REPORTED,
        ref="8.2",
        cure=CURE,
        **check_fields(situation, "8.2.2"),
    )
