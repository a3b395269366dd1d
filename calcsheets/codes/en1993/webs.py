"""Webs to EN 1993-1-5: shear buckling, concentrated forces and flange-induced buckling."""

from math import sqrt

from calcsheets.calc.measures import Force, Length, Moment, Ratio, Stress
from calcsheets.calc.step import step
from calcsheets.codes.webs import require_stiffeners, slender_web
from calcsheets.mechanics.piecewise import Point
from calcsheets.members.beam.beam_check import Beam, BearingSite
from calcsheets.members.beam.loading import LoadCase
from calcsheets.record import Check


@step("Slenderness of a web stiffened only at the supports", ref="EN 1993-1-5; 5.3(3)", output=False)
def web_shear_factor(h_w: Length, t_w: Length, epsilon: Ratio, eta: Ratio) -> Ratio:
    lambda_bar_w = h_w / (86.4 * t_w * epsilon)
    chi_w = min(
        0.83 / lambda_bar_w, eta
    )  # [EN 1993-1-5; Table 5.1] Reduction factor, with non-rigid end posts
    return chi_w


@step("Shear buckling resistance, with nothing from the flanges", ref="EN 1993-1-5; 5.2(1); Eq. (5.2)")
def shear_buckling_resistance(chi_w: Ratio, f_y: Stress, h_w: Length, t_w: Length, gamma_M1: Ratio) -> Force:
    V_b_Rd = chi_w * f_y * h_w * t_w / (sqrt(3) * gamma_M1)
    return V_b_Rd


@step("Critical force", ref="6.4(1); Eq. (6.5)", output=False)
def critical_force(k_F: Ratio, E: Stress, t_w: Length, h_w: Length) -> Force:
    F_cr = 0.9 * k_F * E * t_w**3 / h_w
    return F_cr


@step("Effective loaded length", ref="6.5(2); Eq. (6.10)", output=False)
def loaded_length(s_s: Length, t_f: Length, m_1: Ratio, m_2: Ratio) -> Length:
    l_y = s_s + 2 * t_f * (1 + sqrt(m_1 + m_2))
    return l_y


@step("Effective loaded length near an end", ref="6.5(3)", output=False)
def loaded_length_at_end(
    k_F: Ratio,
    E: Stress,
    t_w: Length,
    f_y: Stress,
    h_w: Length,
    s_s: Length,
    c: Length,
    t_f: Length,
    m_1: Ratio,
    m_2: Ratio,
) -> Length:
    l_e = min(k_F * E * t_w**2 / (2 * f_y * h_w), s_s + c)
    l_y = min(
        l_e + t_f * sqrt(m_1 / 2 + (l_e / t_f) ** 2 + m_2),
        l_e + t_f * sqrt(m_1 + m_2),
        s_s + 2 * t_f * (1 + sqrt(m_1 + m_2)),
    )
    return l_y


@step("Slenderness", ref="6.4(1); Eq. (6.4)", output=False)
def bearing_slenderness(l_y: Length, t_w: Length, f_y: Stress, F_cr: Force) -> Ratio:
    lambda_bar_F = sqrt(l_y * t_w * f_y / F_cr)
    return lambda_bar_F


@step("Reduction factor", ref="Eq. (6.3)")
def bearing_resistance(lambda_bar_F: Ratio, l_y: Length, t_w: Length, f_y: Stress, gamma_M1: Ratio) -> Force:
    chi_F = min(0.5 / lambda_bar_F, 1.0)
    F_Rd = f_y * chi_F * l_y * t_w / gamma_M1  # [6.2(1)] Resistance of the web
    return F_Rd


@step("Force and moment together", ref="7.2(1); Eq. (7.2)", output=False)
def bearing_interaction(F_Ed: Force, F_Rd: Force, M_Ed: Moment, M_c_Rd: Moment) -> Ratio:
    eta_FM = F_Ed / F_Rd + 0.8 * (M_Ed / M_c_Rd)
    return eta_FM


def state_shear_buckling(beam: Beam) -> bool:
    sheet, box = beam.sheet, beam.section.hollow
    if not (thickness := slender_web(beam, "72 * epsilon / eta", "6.2.6(6)")):
        return False
    sheet.work(web_shear_factor, t_w=thickness)
    sheet.work(shear_buckling_resistance, t_w=thickness, V_b_Rd="V_bw_Rd" if box else "V_b_Rd")
    if box:
        sheet.derive("V_b_Rd", "2 * V_bw_Rd", "kN", "For both webs", output=True)
    require_stiffeners(beam, "EN 1993-1-5; 5.1(2)")
    return True


def state_bearing(beam: Beam, site: BearingSite) -> None:
    sheet, depth = beam.sheet, beam.sheet.number("h_w", "mm")
    flange = beam.flange(-1 if site.support or site.hung else 1)
    capped = "Stated, but no more than $h_w$" if site.length > depth else "Stated"
    sheet.let("s_s", min(site.length, depth), "mm", "Length of stiff bearing", capped, "6.3(1)", typed=True)
    most, kind = (
        (3.5, "(b), a force passed through the web")
        if site.opposed
        else (6, "(a), a force resisted by shear")
    )
    if at_end := site.to_end < depth:
        sheet.let("c", site.to_end, "mm", "From the bearing to the end of the beam")
        title = (
            "Buckling factor for type (c), a force near an unstiffened end"
            + ", opposed by another" * site.opposed
        )
        sheet.derive("k_F", f"min(2 + 6 * (s_s + c) / h_w, {most})", "", title, "Figure 6.1")
    else:
        sheet.let("k_F", most, "", "Buckling factor, with no stiffeners", f"Type {kind}", "Figure 6.1")
    sheet.work(critical_force)
    sheet.derive("m_1", f"{flange['b']} / t_w", "", "Flange and web parameters", "6.5(1)")

    def slenderness(m_2: str, title: str) -> float:
        sheet.derive("m_2", m_2, "", title)
        sheet.work(loaded_length_at_end if at_end else loaded_length, t_f=flange["t_f"])
        return float(sheet.work(bearing_slenderness))

    # Where both values of m_2 are consistent with their slenderness, zero gives the lower resistance.
    with sheet.trial():
        stocky = slenderness("0", "") <= 0.5
    if stocky:
        slenderness("0", "Since $lambda_bar_F$ is then at most 0.5")
    else:
        slenderness(f"0.02 * (h_w / {flange['t_f']})**2", "Since $lambda_bar_F$ is above 0.5 even without it")
    sheet.work(bearing_resistance)


def check_bearing_with_bending(beam: Beam, case: LoadCase, force: Point, moment: Point, title: str) -> Check:
    sheet = beam.sheet
    beam.state_effect("F_Ed", case, force, "Force that acts with the moment")
    beam.state_effect("M_Ed", case, moment, "Moment at that section")
    sheet.work(bearing_interaction)
    sheet.let("eta_lim", 1.4, "", "Limit")
    cure = "A longer stiff bearing, a stiffener or a larger section is needed."
    return sheet.verify(
        "bearing_bending",
        title,
        "eta_FM",
        "eta_lim",
        clause="EN 1993-1-5, 7.2",
        combination=case.name,
        cure=cure,
    )


def check_flange_induced_buckling(beam: Beam) -> None:
    """Rolled sections are far from this limit, so only plate girders are held to it."""
    if beam.section.shape != "welded" or beam.minor_axis:
        return
    sheet = beam.sheet
    sheet.part("flange-induced", "Flange-induced buckling of the web", "EN 1993-1-5; 8(1)")
    for sense in beam.senses:
        with beam.in_sense(sense):
            flange, plastic = beam.flange(sense), beam.section_class[sense] <= 2
            sheet.let(
                "k",
                0.4 if plastic else 0.55,
                "",
                f"Factor where the {'plastic' if plastic else 'elastic'} resistance is used",
            )
            sheet.derive("s_w", "h_w / t_w", "", "Slenderness of the web")
            limit = f"k * (E / f_y) * sqrt(h_w * t_w / ({flange['b']} * {flange['t_f']}))"
            sheet.derive("s_w_lim", limit, "", "Limit, with the whole compression flange", "Eq. (8.1)")
            sheet.verify(
                "flange_induced",
                f"Flange-induced buckling{beam.sense_suffix(sense)}",
                "s_w",
                "s_w_lim",
                clause="EN 1993-1-5, 8",
                cure="A thicker web is needed.",
            )
