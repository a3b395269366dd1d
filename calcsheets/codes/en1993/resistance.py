"""Resistance of cross-sections to bending and shear, 6.2."""

from math import sqrt

from calcsheets.calc.measures import Area, Force, Length, Modulus, Moment, Ratio, Stress
from calcsheets.calc.step import step
from calcsheets.codes.en1993.effective import state_effective_modulus
from calcsheets.members.beam.beam_check import Beam


@step("Bending resistance", ref="6.2.5(2)")
def bending_resistance(W_y: Modulus, f_y: Stress, gamma_M0: Ratio) -> Moment:
    M_c_Rd = W_y * f_y / gamma_M0
    return M_c_Rd


@step("Shear area of a rolled I-section", ref="6.2.6(3)a", output=False)
def rolled_shear_area(
    A: Area, b: Length, t_f: Length, t_w: Length, r: Length, h_w: Length, eta: Ratio
) -> Area:
    A_v = max(A - 2 * b * t_f + (t_w + 2 * r) * t_f, eta * h_w * t_w)
    return A_v


@step("Plastic shear resistance", ref="6.2.6(2); Eq. (6.18)")
def shear_resistance(A_v: Area, f_y: Stress, gamma_M0: Ratio) -> Force:
    V_c_Rd = A_v * f_y / (sqrt(3) * gamma_M0)
    return V_c_Rd


@step("Share of the shear area's strength that shear takes", ref="6.2.8(3)", output=False)
def shear_reduction(V_Ed: Force, V_Rd: Force) -> Ratio:
    rho = (2 * V_Ed / V_Rd - 1) ** 2
    return rho


@step("Reduced bending resistance", ref="6.2.8(5); Eq. (6.30)")
def reduced_moment(
    W_pl_y: Modulus, rho: Ratio, h_w: Length, t_w: Length, f_y: Stress, gamma_M0: Ratio, M_c_Rd: Moment
) -> Moment:
    A_w = h_w * t_w
    M_V_Rd = min((W_pl_y - rho * A_w**2 / (4 * t_w)) * f_y / gamma_M0, M_c_Rd)
    return M_V_Rd


def modulus_name(beam: Beam, sense: int) -> str:
    """The kept name of the modulus that goes with the section's class."""
    kind = {3: "el", 4: "eff"}.get(beam.section_class[beam.sense_of(sense)], "pl")
    return f"W_{kind}_{'z' if beam.minor_axis else 'y'}"


def state_bending(beam: Beam, sense: int) -> None:
    number = beam.section_class[sense]
    if number == 4:
        state_effective_modulus(beam, sense)
    kind, equation = {3: ("Elastic", 14), 4: ("Effective", 15)}.get(number, ("Plastic", 13))
    title = f"{kind} bending resistance, for Class {number}"
    ref = "EN 1993-1-1; " * (number == 4) + f"6.2.5(2); Eq. (6.{equation})"
    beam.sheet.work(bending_resistance, title, ref, W_y=modulus_name(beam, sense))


def state_shear(beam: Beam, eta: float) -> None:
    sheet, section = beam.sheet, beam.section
    if section.shape == "CHS":
        sheet.derive("A_v", "2 * A / pi", "mm2", "Shear area of a tube", "6.2.6(3)g")
    else:
        sheet.let("eta", eta, "", "Factor for strain hardening in shear", "Basis of design", "6.2.6(3)")
        if section.hollow:
            sheet.derive(
                "A_v",
                f"A * {'b' if beam.minor_axis else 'h'} / (b + h)",
                "mm2",
                "Shear area of a hollow section",
                "6.2.6(3)f",
            )
        elif beam.minor_axis:
            sheet.derive("A_v", "2 * b * t_f", "mm2", "Shear area, taken as the two flanges", "6.2.6(3)")
        elif section.shape == "rolled" and not section.mono_symmetric:
            sheet.work(rolled_shear_area)
        else:
            sheet.derive("A_v", "eta * h_w * t_w", "mm2", "Shear area of a web plate", "6.2.6(3)d")
    sheet.work(shear_resistance)


def _flange_moment(beam: Beam, sense: int) -> str:
    """A formula for the modulus of the flanges alone: the smaller effective one times their lever arm."""
    lost = " - Delta_A_f" * (beam.section_class[sense] == 4)
    if beam.section.hollow:
        width, depth = ("h", "b") if beam.minor_axis else ("b", "h")
        return f"(({width} - 3 * t) * t{lost}) * ({depth} - t)"
    if not beam.section.mono_symmetric:
        return f"(b * t_f{lost}) * (h - t_f)"
    compressed, stretched = ("A_1", "A_2")[::sense]
    return f"min({compressed}{lost}, {stretched}) * h_s"


def state_reduced_moment(beam: Beam, sense: int, resistance: str) -> None:
    sheet, section = beam.sheet, beam.section
    sheet.work(
        shear_reduction, ref="EN 1993-1-5; 7.1(1)" if resistance == "V_b_Rd" else None, V_Rd=resistance
    )
    whole_flanges = beam.section_class[sense] < 4 or sheet.number("Delta_A_f", "mm2") == 0
    if section.shape == "CHS" or (beam.minor_axis and not section.hollow):
        title = "Reduced bending resistance, with the lower strength taken over the whole section"
        sheet.derive("M_V_Rd", "(1 - rho) * M_c_Rd", "kNm", title, "6.2.8(3)", output=True)
    elif section.hollow and beam.section_class[sense] <= 2:
        formula = f"({modulus_name(beam, sense)} - rho * A_v**2 / (8 * t)) * f_y / gamma_M0"
        sheet.derive(
            "M_V_Rd",
            formula,
            "kNm",
            "Reduced bending resistance, with the lower strength in both webs",
            "6.2.8(3)",
            output=True,
        )
    elif not section.hollow and not section.mono_symmetric and whole_flanges:
        sheet.work(reduced_moment)
    else:
        sheet.derive(
            "M_f_Rd",
            f"{_flange_moment(beam, sense)} * f_y / gamma_M0",
            "kNm",
            "Resistance of the flanges alone",
        )
        title = (
            "Reduced bending resistance. Starting from $M_c_Rd$, and not the plastic moment, "
            "errs on the safe side"
        )
        sheet.derive(
            "M_V_Rd", "M_c_Rd - rho * max(M_c_Rd - M_f_Rd, 0)", "kNm", title, "6.2.8(3)", output=True
        )
