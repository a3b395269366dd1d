"""An unstiffened web: its buckling (8.7.3) and bearing (8.7.4) under a force."""

from math import pi, sqrt

from calcsheets.calc.check_sheet import CheckSheet
from calcsheets.calc.measures import Force, Length, Ratio, Stress
from calcsheets.calc.quantities import Quantity
from calcsheets.calc.step import step
from calcsheets.codes.curves import IMPERFECTION, reduction_factor
from calcsheets.codes.material import Steel
from calcsheets.codes.webs import Patch
from calcsheets.steel.section import AnyIValues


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


def state_bearing(sheet: CheckSheet, section: AnyIValues, steel: Steel, patch: Patch) -> Quantity:
    """The lower of the two strengths."""
    t_w, f_y, gamma_m0 = section.t_w, steel.f_yw, steel.gamma_M0
    b_s = sheet.let("b_s", patch.length, "mm", "Length of stiff bearing", "Stated", typed=True)
    c = sheet.let("c", patch.to_end, "mm", "From the bearing to the end of the beam")
    lambda_c = strut_slenderness(section.h_w, t_w, f_y, steel.E)
    alpha = sheet.let("alpha", IMPERFECTION["c"], "", "Imperfection factor", "Buckling class c", "Table 7")
    chi = reduction_factor.renamed(ref="7.1.2.1", Phi_LT="phi", chi_LT="chi")(alpha, lambda_c)
    F_cdw = buckling_strength(chi, f_y, gamma_m0, b_s, section.h, c, t_w)
    depth, t_f = "t_f" if section.r is None else "t_f + r", section.flange(patch.sense).t
    t_k = sheet.formula("t_k", depth, "mm", "From the loaded face to the web", t_f=t_f, r=section.r)
    F_w = bearing_strength(t_k, c, b_s, t_w, f_y, gamma_m0)
    return sheet.formula(
        "F_d", "min(F_cdw, F_w)", "kN", "Strength of the web", output=True, F_cdw=F_cdw, F_w=F_w
    )
