"""A laterally unsupported segment, 8.2.2."""

from calcsheets.calc.quantities import Quantity, magnitude
from calcsheets.codes.curves import ROLLED_OR_WELDED, reduction_factor
from calcsheets.codes.is800 import buckling
from calcsheets.members.beam.beam_check import BeamCheck, Critical, StatedSituation
from calcsheets.members.beam.curve_plot import on_curve
from calcsheets.members.beam.is800 import lengths
from calcsheets.members.beam.mcr import verify_buckling
from calcsheets.members.beam.mcr_formula import cross_check
from calcsheets.record import Check
from calcsheets.record.errors import Refusal
from calcsheets.steel.i_section import IValues


def check_by_tables(beam: BeamCheck, situation: StatedSituation, *, approximate: bool) -> Check:
    """With the critical moment of 8.2.2.1, over the effective length of Table 15 or 16."""
    sheet, s, steel, f_cr_b = beam.sheet, beam.values, beam.steel, None
    if not isinstance(s, IValues):
        raise Refusal(
            "mcr",
            '8.2.2.1 is for sections with equal flanges; write mcr = "segment", or state c1 for Annex E',
        )
    if approximate and beam.section.shape != "rolled":
        sheet.warning("The approximate formula for the critical moment was fitted to rolled sections.")
    L_LT = lengths.state_length(beam, situation)
    if approximate:
        f_cr_b, M_cr = buckling.state_approximate_moment(sheet, s, steel, situation.bending.beta_b, L_LT)
    else:
        M_cr = buckling.critical_moment(steel.E, steel.G, s.I_z, s.I_t, s.I_w, L_LT)
    cross_check(beam, situation, M_cr, lengths.tabulated_ends(beam))
    return check_on_curve(beam, situation, Critical(M_cr), f_cr_b)


def check_on_curve(
    beam: BeamCheck, situation: StatedSituation, critical: Critical, f_cr_b: Quantity = None
) -> Check:
    """The slenderness is from the critical stress `f_cr_b` if that is given, and else from the moment."""
    sheet, f_y, Z_p, bending = beam.sheet, beam.steel.f_y, beam.values.W_pl_y, situation.bending
    if f_cr_b is None:
        lambda_LT = buckling.slenderness(bending.beta_b, Z_p, beam.values.W_el_y, f_y, critical.M_cr)
    else:
        lambda_LT = buckling.slenderness_from_stress(f_y, f_cr_b)
    if sheet.holds("lambda_LT < 0.4", lambda_LT=lambda_LT):
        why = "Below 0.4 the beam counts as laterally supported"
        chi_LT = sheet.let("chi_LT", 1, "", "Reduction factor", why, "8.2.2")
    else:
        kind = beam.section.curve_family.capitalize()
        alpha_LT = sheet.let(
            "alpha_LT", ROLLED_OR_WELDED[kind], "", "Imperfection parameter", f"{kind} section", "8.2.2"
        )
        chi_LT = on_curve(beam, reduction_factor.renamed(ref="8.2.2"), ROLLED_OR_WELDED, alpha_LT, lambda_LT)
    f_bd, M_d = buckling.buckling_strength(chi_LT, f_y, beam.steel.gamma_M0, bending.beta_b, Z_p)
    if magnitude(M_d, "kNm") > (most := magnitude(bending.M_c_Rd, "kNm")) * (1 + 1e-12):
        what = "But no more than the strength of the section"
        M_d = sheet.let("M_d", most, "kNm", what, "8.2.1.2, worked above", output=True)
    report = critical.report | {"f_cr_b": f_cr_b, "chi_LT": chi_LT, "f_bd": f_bd, "lambda_LT": lambda_LT}
    return verify_buckling(beam, situation, M_d, report | {"M_d": M_d}, "8.2.2")
