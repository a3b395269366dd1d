"""Steel grades to IS 2062, and their yield strengths."""

import re
from math import sqrt

from calcsheets.calc.measures import Ratio, Stress
from calcsheets.calc.step import step
from calcsheets.codes.material import state_moduli, state_yield, thickest
from calcsheets.members.beam.beam_check import Beam
from calcsheets.members.beam.spec import BeamSpec
from calcsheets.record.errors import Refusal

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


def _grade(spec: BeamSpec) -> str:
    """Without its standard and quality: "IS 2062 E 250 BR" is E250.

    So is "Fe 410", which is named for its ultimate strength. Where both names are given they must agree.
    """
    name = re.sub(
        r"(?:TO |AS PER )?IS[ :-]*2062(?: ?[:-] ?(?:19|20)\d\d)?|GRADE|GR\.?", " ", spec.grade.upper()
    )
    found = set()
    for kind, number in re.findall(_NAME, name):
        found.add(_BY_ULTIMATE_STRENGTH.get(number, "") if kind == "FE" else f"E{number}")
    quality = re.sub(rf"{_NAME}|\W", "", name)
    return found.pop() if len(found) == 1 and re.fullmatch("W?(?:BR|B0|BO|[A-E])?", quality) else ""


def grade_problems(spec: BeamSpec) -> list[Refusal]:
    message = f'"{spec.grade}" is not a grade of IS 800; write one of {", ".join(_STRENGTHS)}, or state fy'
    if re.search(r"\bS[ -]?\d{3}", spec.grade.upper()):
        message += '; for a European grade, set code = "EN 1993-1-1"'
    return [Refusal("grade", message)] * (spec.fy is None and _grade(spec) not in _STRENGTHS)


def _bands(beam: Beam, t: float) -> list[tuple[bool, str, float]]:
    ranges = ((t < 20, "$t$ < 20 mm"), (t <= 40, "20 ≤ $t$ ≤ 40 mm"), (True, "$t$ > 40 mm"))
    strengths = _STRENGTHS.get(_grade(beam.spec), ())
    return [(applies, words, float(f)) for (applies, words), f in zip(ranges, strengths, strict=False)]


def _state_web_yield(beam: Beam, source: str) -> None:
    """A girder's web is a plate of its own, and if it is in a thinner band it is the stronger."""
    sheet, thickness = beam.sheet, beam.section.tw
    if beam.section.shape != "welded" or beam.minor_axis or beam.spec.fy is not None:
        return
    words, strength = next((words, f) for applies, words, f in _bands(beam, thickness) if applies)
    if strength > sheet.number("f_y", "N/mm2"):
        description = f"Yield strength of the web, {thickness:g}\u00a0mm"
        sheet.let("f_yw", strength, "N/mm2", description, f"{source}, {words}", "Table 1")
        sheet.work(yield_ratio, "The same ratio for the web", f_y="f_yw", epsilon="epsilon_w")


def web_names(beam: Beam) -> dict[str, str]:
    """The kept names of the web's f_y and epsilon."""
    if "f_yw" in beam.sheet.values:
        return {"f_y": "f_yw", "epsilon": "epsilon_w"}
    return {"f_y": "f_y", "epsilon": "epsilon"}


def state_material(beam: Beam) -> None:
    source = f"{_grade(beam.spec)} to IS 2062"
    state_yield(beam, _bands(beam, thickest(beam)), source, "Table 1")
    state_moduli(beam, 200_000, 76_900, "2.2.4.1")
    beam.sheet.let("gamma_m0", GAMMA_M0, "", "Partial safety factor for yielding and buckling", ref="Table 5")
    beam.sheet.work(yield_ratio)
    _state_web_yield(beam, source)
