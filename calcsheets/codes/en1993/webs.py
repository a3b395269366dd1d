"""Webs to EN 1993-1-5: shear buckling, concentrated forces and flange-induced buckling."""

from math import sqrt

from calcsheets.calc.check_sheet import CheckSheet
from calcsheets.calc.measures import Force, Length, Moment, Ratio, Stress
from calcsheets.calc.quantities import Quantity, magnitude
from calcsheets.calc.step import step
from calcsheets.codes.material import Steel
from calcsheets.codes.resistances import SectionClass
from calcsheets.codes.webs import Patch, slender_web
from calcsheets.record import Check
from calcsheets.steel.section import AnyIValues, SectionValues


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


@step("Limit, with the whole compression flange", ref="Eq. (8.1)", output=False)
def flange_induced_limit(
    k: Ratio, E: Stress, f_y: Stress, h_w: Length, t_w: Length, b: Length, t_f: Length
) -> Ratio:
    s_w_lim = k * (E / f_y) * sqrt(h_w * t_w / (b * t_f))
    return s_w_lim


def state_shear_buckling(
    sheet: CheckSheet, section: SectionValues, steel: Steel, eta: Quantity
) -> Quantity | None:
    """V_b_Rd, if the web can buckle in shear. It needs stiffeners at the supports."""
    web = slender_web(sheet, section, "72 * epsilon / eta", "6.2.6(6)", epsilon=steel.epsilon, eta=eta)
    if web is None:
        return None
    chi_w = web_shear_factor(web.h_w, web.t_w, steel.epsilon, eta)
    if not web.paired:
        return shear_buckling_resistance(chi_w, steel.f_y, web.h_w, web.t_w, steel.gamma_M1)
    of_one_web = shear_buckling_resistance.renamed(V_b_Rd="V_bw_Rd")
    V_bw_Rd = of_one_web(chi_w, steel.f_y, web.h_w, web.t_w, steel.gamma_M1)
    return sheet.formula("V_b_Rd", "2 * V_bw_Rd", "kN", "For both webs", output=True, V_bw_Rd=V_bw_Rd)


def state_bearing(sheet: CheckSheet, section: AnyIValues, steel: Steel, patch: Patch) -> Quantity:
    """F_Rd, the resistance of an unstiffened web to a force on a flange."""
    h_w, t_w, (b, t_f) = section.h_w, section.t_w, section.flange(patch.sense)
    depth, c = magnitude(h_w, "mm"), None
    capped = "Stated, but no more than $h_w$" if patch.length > depth else "Stated"
    s_s = sheet.let(
        "s_s", min(patch.length, depth), "mm", "Length of stiff bearing", capped, "6.3(1)", typed=True
    )
    most, kind = 6.0, "Type (a), a force resisted by shear"
    at_end = "Buckling factor for type (c), a force near an unstiffened end"
    if patch.opposed:
        most, kind, at_end = 3.5, "Type (b), a force passed through the web", f"{at_end}, opposed by another"
    if patch.to_end < depth:
        c = sheet.let("c", patch.to_end, "mm", "From the bearing to the end of the beam")
        factor = f"min(2 + 6 * (s_s + c) / h_w, {most:g})"
        k_F = sheet.formula("k_F", factor, "", at_end, ref="Figure 6.1", s_s=s_s, c=c, h_w=h_w)
    else:
        k_F = sheet.let("k_F", most, "", "Buckling factor, with no stiffeners", kind, "Figure 6.1")
    F_cr = critical_force(k_F, steel.E, t_w, h_w)
    m_1 = sheet.formula("m_1", "b / t_w", "", "Flange and web parameters", ref="6.5(1)", b=b, t_w=t_w)

    def length_and_slenderness(text: str, title: str) -> tuple[Quantity, Quantity]:
        m_2 = sheet.formula("m_2", text, "", title, h_w=h_w, t_f=t_f)
        if c is None:
            l_y = loaded_length(s_s, t_f, m_1, m_2)
        else:
            l_y = loaded_length_at_end(k_F, steel.E, t_w, steel.f_y, h_w, s_s, c, t_f, m_1, m_2)
        return l_y, bearing_slenderness(l_y, t_w, steel.f_y, F_cr)

    # Where both values of m_2 are consistent with their slenderness, zero gives the lower resistance.
    _, lambda_bar_F = sheet.trial(length_and_slenderness, "0", "")
    if magnitude(lambda_bar_F) <= 0.5:
        l_y, lambda_bar_F = length_and_slenderness("0", "Since $lambda_bar_F$ is then at most 0.5")
    else:
        why = "Since $lambda_bar_F$ is above 0.5 even without it"
        l_y, lambda_bar_F = length_and_slenderness("0.02 * (h_w / t_f)**2", why)
    return bearing_resistance(lambda_bar_F, l_y, t_w, steel.f_y, steel.gamma_M1)


def check_bearing_with_bending(
    sheet: CheckSheet, F_Ed: Quantity, F_Rd: Quantity, M_Ed: Quantity, M_c_Rd: Quantity, title: str, case: str
) -> Check:
    """By 7.2, under the load case of this name."""
    eta_FM = bearing_interaction(F_Ed, F_Rd, M_Ed, M_c_Rd)
    limit, clause = sheet.let("eta_lim", 1.4, "", "Limit"), "EN 1993-1-5, 7.2"
    cure = "A longer stiff bearing, a stiffener or a larger section is needed."
    return sheet.verify("bearing_bending", title, eta_FM, limit, clause=clause, combination=case, cure=cure)


def check_flange_induced_buckling(
    sheet: CheckSheet, section: AnyIValues, sense: int, found: SectionClass, steel: Steel, title: str
) -> None:
    """Holds the web's slenderness to the limit of 8(1)."""
    h_w, t_w, (b, t_f) = section.h_w, section.t_w, section.flange(sense)
    factor, kind = (0.4, "plastic") if found.number <= 2 else (0.55, "elastic")
    k = sheet.let("k", factor, "", f"Factor where the {kind} resistance is used")
    s_w = sheet.formula("s_w", "h_w / t_w", "", "Slenderness of the web", h_w=h_w, t_w=t_w)
    limit = flange_induced_limit(k, steel.E, steel.f_y, h_w, t_w, b, t_f)
    sheet.verify(
        "flange_induced", title, s_w, limit, clause="EN 1993-1-5, 8", cure="A thicker web is needed."
    )
