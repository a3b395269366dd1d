"""Steel grades to IS 2062, and their yield strengths."""

import re
from math import sqrt

from calcsheets.calc.check_sheet import CheckSheet
from calcsheets.calc.measures import Ratio, Stress
from calcsheets.calc.quantities import magnitude
from calcsheets.calc.step import step
from calcsheets.codes.material import Band, StatedSteel, Steel, state_moduli, state_yield
from calcsheets.record.errors import Refusal
from calcsheets.steel.section import Section

GAMMA_M0 = 1.10
_STRENGTHS = {
    "E250": (250, 240, 230),
    "E300": (300, 290, 280),
    "E350": (350, 330, 320),
    "E410": (410, 390, 380),
    "E450": (450, 430, 420),
}
_BY_ULTIMATE_STRENGTH = {"410": "E250", "440": "E300", "490": "E350", "540": "E410", "570": "E450"}
_NAME = r"(FE|E)[ -]?(\d{3})"


@step("Yield stress ratio", ref="Table 2", empirical=True, output=False)
def yield_ratio(f_y: Stress) -> Ratio:
    epsilon = sqrt(250 / f_y)
    return epsilon


def _grade(stated: StatedSteel) -> str:
    """Without its standard and quality: "IS 2062 E 250 BR" is E250.

    So is "Fe 410", which is named for its ultimate strength. Where both names are given they must agree.
    """
    name = re.sub(
        r"(?:TO |AS PER )?IS[ :-]*2062(?: ?[:-] ?(?:19|20)\d\d)?|GRADE|GR\.?",
        " ",
        (stated.grade or "").upper(),
    )
    found = set()
    for kind, number in re.findall(_NAME, name):
        found.add(_BY_ULTIMATE_STRENGTH.get(number, "") if kind == "FE" else f"E{number}")
    quality = re.sub(rf"{_NAME}|\W", "", name)
    return found.pop() if len(found) == 1 and re.fullmatch("W?(?:BR|B0|BO|[A-E])?", quality) else ""


def grade_problems(stated: StatedSteel) -> list[Refusal]:
    """Why this steel has no yield strength in this code."""
    if stated.fy is not None or _grade(stated) in _STRENGTHS:
        return []
    name = stated.grade or ""
    message = f'"{name}" is not a grade of IS 800; write one of {", ".join(_STRENGTHS)}, or state fy'
    if re.search(r"\bS[ -]?\d{3}", name.upper()):
        message += '; for a European grade, set code = "EN 1993-1-1"'
    return [Refusal("grade", message)]


def _band(grade: str, t: float) -> Band | None:
    if grade not in _STRENGTHS:
        return None
    thin, middling, thick = map(float, _STRENGTHS[grade])
    if t < 20:
        return Band("$t$ < 20 mm", thin)
    return Band("20 ≤ $t$ ≤ 40 mm", middling) if t <= 40 else Band("$t$ > 40 mm", thick)


def state_material(sheet: CheckSheet, stated: StatedSteel, section: Section, *, minor_axis: bool) -> Steel:
    """The strength of the section's thickest element, the moduli and the partial factor."""
    grade = _grade(stated)
    source, t = f"{grade} to IS 2062", section.thickest
    f_y = f_yw = state_yield(sheet, stated.fy, t, _band(grade, t), source, "Table 1")
    E, G = state_moduli(sheet, stated, 200_000, 76_900, "2.2.4.1")
    gamma = sheet.let(
        "gamma_m0", GAMMA_M0, "", "Partial safety factor for yielding and buckling", ref="Table 5"
    )
    epsilon = epsilon_w = yield_ratio(f_y)
    # A girder's web is a plate of its own, and if it is in a thinner band it is the stronger.
    own_plate = section.shape == "welded" and not minor_axis and stated.fy is None
    if own_plate and (web := _band(grade, section.tw)) and web.strength > magnitude(f_y, "N/mm2"):
        what = f"Yield strength of the web, {section.tw:g}\u00a0mm"
        f_yw = sheet.let("f_yw", web.strength, "N/mm2", what, f"{source}, {web.words}", "Table 1")
        epsilon_w = yield_ratio.renamed("The same ratio for the web", epsilon="epsilon_w")(f_yw)
    return Steel(f_y, E, G, gamma, gamma, epsilon, f_yw, epsilon_w)
