"""An unstiffened web: its least thickness (8.6.1), and buckling (8.7.3) and bearing (8.7.4) under a force."""

from math import pi, sqrt

from calcsheets.calc.measures import Force, Length, Ratio, Stress
from calcsheets.calc.step import step
from calcsheets.codes.curves import IMPERFECTION, reduction_factor
from calcsheets.codes.is800.grades import web_names
from calcsheets.members.beam.beam_check import Beam, BearingSite


@step("The web as a strut of length 0.7 $d$: its radius of gyration", ref="8.7.3.1", output=False)
def strut_slenderness(d: Length, t_w: Length, f_y: Stress, E: Stress) -> Ratio:
    r_w = t_w / sqrt(12)
    lambda_c = sqrt(f_y * (0.7 * d / r_w) ** 2 / (pi**2 * E))  # [7.1.2.1] Its slenderness
    return lambda_c


@step("Design compressive stress", ref="7.1.2.1", output=False)
def buckling_strength(
    chi: Ratio, f_y: Stress, gamma_m0: Ratio, b_s: Length, h: Length, c: Length, t_w: Length
) -> Force:
    f_cd = chi * f_y / gamma_m0
    n_1 = h / 2 + min(c, h / 2)  # [8.7.3.1] Spread at 45° to mid-depth, as far as the end of the beam allows
    F_cdw = (b_s + n_1) * t_w * f_cd  # Buckling strength of the web
    return F_cdw


@step(
    "Spread at 1 in 2.5 through the flange, as far as the end of the beam allows", ref="8.7.4", output=False
)
def bearing_strength(t_k: Length, c: Length, b_s: Length, t_w: Length, f_y: Stress, gamma_m0: Ratio) -> Force:
    n_2 = 2.5 * t_k + min(c, 2.5 * t_k)
    F_w = (b_s + n_2) * t_w * f_y / gamma_m0  # Bearing strength of the web
    return F_w


def check_web_thickness(beam: Beam) -> None:
    """Only a web that is slender in bending can come near these limits."""
    sheet = beam.sheet
    if 4 not in beam.section_class.values():
        return
    sheet.part("web-thickness", "Least thickness of the web", "IS 800; 8.6.1")
    sheet.derive("s_w", "h_w / t_w", "", "Slenderness of the web")
    limit = f"min(200 * {web_names(beam)['epsilon']}, 345 * epsilon**2)"
    title = "Limit in service, and against the compression flange buckling into the web"
    sheet.derive("s_w_lim", limit, "", title, "8.6.1.1; 8.6.1.2")
    cure = "A thicker web is needed."
    beam.check_proportion("web_thickness", "Least thickness of the web", "s_w", clause="8.6.1", cure=cure)


def state_bearing(beam: Beam, site: BearingSite) -> None:
    sheet, f_y = beam.sheet, web_names(beam)["f_y"]
    sheet.let("b_s", site.length, "mm", "Length of stiff bearing", "Stated", typed=True)
    sheet.let("c", site.to_end, "mm", "From the bearing to the end of the beam")
    sheet.work(strut_slenderness, d="h_w", f_y=f_y)
    sheet.let("alpha", IMPERFECTION["c"], "", "Imperfection factor", "Buckling class c", "Table 7")
    sheet.work(
        reduction_factor,
        ref="7.1.2.1",
        alpha_LT="alpha",
        lambda_bar_LT="lambda_c",
        Phi_LT="phi",
        chi_LT="chi",
    )
    sheet.work(buckling_strength, f_y=f_y)
    flange = beam.flange(-1 if site.support or site.hung else 1)["t_f"]
    sheet.derive("t_k", flange + " + r" * ("r" in sheet.values), "mm", "From the loaded face to the web")
    sheet.work(bearing_strength, f_y=f_y)
    sheet.derive("F_Rd", "min(F_cdw, F_w)", "kN", "Strength of the web", output=True)
