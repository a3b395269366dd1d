"""Bending (8.2.1), shear (8.4) and the two together (9.2).

Steps shared with the Eurocode keep their values under its names; `code.SYMBOLS` prints them as IS 800 does.
"""

from math import pi, sqrt

from calcsheets.calc.measures import Area, Force, Length, Modulus, Moment, Ratio, Stress
from calcsheets.calc.step import step
from calcsheets.codes.is800.classification import only_web_is_slender
from calcsheets.codes.is800.grades import web_names
from calcsheets.codes.webs import require_stiffeners, slender_web
from calcsheets.members.beam.beam_check import Beam

HIGH_SHEAR = 0.6


@step("Design bending strength", ref="8.2.1.2")
def bending_strength(
    beta_b: Ratio, Z_p: Modulus, Z_e: Modulus, k_e: Ratio, f_y: Stress, gamma_m0: Ratio
) -> Moment:
    M_d = min(beta_b * Z_p * f_y / gamma_m0, k_e * Z_e * f_y / gamma_m0)
    return M_d


@step("Design shear strength", ref="8.4; 8.4.1")
def shear_strength(A_v: Area, f_y: Stress, gamma_m0: Ratio) -> Force:
    V_d = A_v * f_y / (sqrt(3) * gamma_m0)
    return V_d


@step("Elastic critical shear stress of a web stiffened only at the supports", ref="8.4.2.2(a)", output=False)
def web_buckling_stress(K_v: Ratio, E: Stress, mu: Ratio, d: Length, t_w: Length, f_y: Stress) -> Stress:
    tau_cr_e = K_v * pi**2 * E / (12 * (1 - mu**2) * (d / t_w) ** 2)
    lambda_w = sqrt(f_y / (sqrt(3) * tau_cr_e))  # Slenderness of the web
    if lambda_w <= 0.8:
        tau_b = f_y / sqrt(3)
    elif lambda_w < 1.2:
        tau_b = (1 - 0.8 * (lambda_w - 0.8)) * (f_y / sqrt(3))
    else:
        tau_b = f_y / (sqrt(3) * lambda_w**2)
    return tau_b


@step("Design strength in shear buckling")
def shear_buckling_strength(A_v: Area, tau_b: Stress, gamma_m0: Ratio) -> Force:
    V_db = A_v * tau_b / gamma_m0
    return V_db


@step("Bending strength under high shear", ref="9.2.2(a)")
def high_shear_strength(
    V: Force, V_d: Force, M_d: Moment, M_fd: Moment, Z_e: Modulus, f_y: Stress, gamma_m0: Ratio
) -> Moment:
    beta = (2 * V / V_d - 1) ** 2
    M_dv = min(M_d - beta * (M_d - M_fd), 1.2 * Z_e * f_y / gamma_m0, M_d)
    return M_dv


@step("Bending strength with the web's yield stress lowered by its shear", ref="8.2.1.1")
def plastic_combined_strength(V: Force, V_d: Force, M_d: Moment, M_fd: Moment) -> Moment:
    M_dv = min(M_fd + (M_d - M_fd) * sqrt(1 - (V / V_d) ** 2), M_d)
    return M_dv


@step("Bending strength at first yield under both stresses, or else of the flanges alone", ref="8.2.1.1")
def elastic_combined_strength(V: Force, V_d: Force, M_d: Moment, M_fd: Moment) -> Moment:
    M_dv = min(max(M_d * sqrt(1 - (V / V_d) ** 2), M_fd), M_d)
    return M_dv


@step(
    "Effective share of the flange: no more of it counts than the limiting width", ref="8.2.1.5", output=False
)
def shear_lag_share(b_0: Length, L_0: Length) -> Ratio:
    beta_sl = min(L_0 / (20 * b_0), 1)
    return beta_sl


def moduli(beam: Beam) -> dict[str, str]:
    axis = "z" if beam.minor_axis else "y"
    return {"Z_p": f"W_pl_{axis}", "Z_e": f"W_el_{axis}"}


def state_bending(beam: Beam, sense: int) -> None:
    sheet, names = beam.sheet, moduli(beam)
    if only_web_is_slender(beam, sense):
        flanges = "min(A_1, A_2) * h_s" if beam.section.mono_symmetric else "b * t_f * (h - t_f)"
        sheet.derive("Z_f", flanges, "mm3", "Modulus of the flanges alone", "8.2.1.1")
        sheet.derive("beta_b", "Z_f / W_pl_y", "", "Its share of the plastic modulus")
    elif beam.section_class[sense] == 3:
        sheet.derive(
            "beta_b", f"{names['Z_e']} / {names['Z_p']}", "", "For a semi-compact section", "8.2.1.2"
        )
    else:
        sheet.let("beta_b", 1, "", "Factor for a plastic or compact section", ref="8.2.1.2")
    cantilever = beam.layout.kind == "cantilever"
    sheet.let(
        "k_e",
        1.5 if cantilever else 1.2,
        "",
        "Limit on plasticity under service load",
        "For a cantilever" if cantilever else "For a beam between supports",
    )
    sheet.work(bending_strength, M_d="M_c_Rd", **names)


def state_shear(beam: Beam) -> None:
    section = beam.section
    if section.shape == "CHS":
        area, what = "2 * A / pi", "a tube"
    elif section.hollow:
        area, what = f"A * {'b' if beam.minor_axis else 'h'} / (b + h)", "a hollow section"
    elif beam.minor_axis:
        area, what = "2 * b * t_f", "an I-section bent about its minor axis"
    else:
        rolled = section.shape == "rolled" and not section.mono_symmetric
        area, what = ("h * t_w", "a rolled I-section") if rolled else ("h_w * t_w", "a welded I-section")
    beam.sheet.derive("A_v", area, "mm2", f"Shear area of {what}", "8.4.1.1")
    beam.sheet.work(shear_strength, V_d="V_c_Rd", f_y=web_names(beam)["f_y"])


def state_shear_buckling(beam: Beam) -> bool:
    sheet, web = beam.sheet, web_names(beam)
    if not (thickness := slender_web(beam, f"67 * {web['epsilon']}", "8.4.2.1")):
        return False
    sheet.let("K_v", 5.35, "", "Shear buckling coefficient", "Stiffeners at the supports only")
    sheet.let("mu", 0.3, "", "Poisson's ratio")
    sheet.work(web_buckling_stress, d="h_w", t_w=thickness, f_y=web["f_y"])
    sheet.work(shear_buckling_strength, V_db="V_b_Rd")
    require_stiffeners(beam)
    return True


def _flange_modulus(beam: Beam) -> str:
    """A formula for the plastic modulus without the shear area."""
    section, plastic = beam.section, moduli(beam)["Z_p"]
    if section.shape == "CHS" or (beam.minor_axis and not section.hollow):
        return ""
    if section.mono_symmetric:
        return "min(A_1, A_2) * h_s"
    return f"({plastic} - A_v**2 / ({'8 * t' if section.hollow else '4 * t_w'}))"


def state_reduced_moment(beam: Beam, sense: int, resistance: str) -> None:
    sheet, elastic = beam.sheet, moduli(beam)["Z_e"]
    if only_web_is_slender(beam, sense):
        sheet.derive("M_V_Rd", "M_c_Rd", "kNm", "The flanges alone take the moment", "8.2.1.1", output=True)
        return
    # A web that buckles in shear cannot be counted on for its elastic share of the moment.
    if beam.section_class[sense] == 3 and "V_b_Rd" not in sheet.values:
        sheet.derive(
            "M_V_Rd",
            f"{elastic} * f_y / gamma_m0",
            "kNm",
            "Bending strength of a semi-compact section under high shear",
            "9.2.2(b)",
            output=True,
        )
        return
    if modulus := _flange_modulus(beam):
        sheet.derive("M_fd", f"{modulus} * f_y / gamma_m0", "kNm", "Plastic strength without the shear area")
    else:
        sheet.let("M_fd", 0, "kNm", "Plastic strength without the shear area", "Neglected, which is safe")
    thin, high = (
        "V_b_Rd" in sheet.values,
        sheet.number("V_Ed", "kN") > HIGH_SHEAR * sheet.number(resistance, "kN"),
    )
    if thin:
        combined = elastic_combined_strength if beam.section_class[sense] == 3 else plastic_combined_strength
        sheet.work(combined, V="V_Ed", V_d="V_c_Rd", M_d="M_c_Rd", M_dv="M_dv_1" if high else "M_V_Rd")
    if high or not thin:
        result = "M_dv_2" if thin else "M_V_Rd"
        sheet.work(high_shear_strength, V="V_Ed", V_d=resistance, M_d="M_c_Rd", M_dv=result, Z_e=elastic)
    if high and thin:
        sheet.derive("M_V_Rd", "min(M_dv_1, M_dv_2)", "kNm", "The lower of the two", output=True)
