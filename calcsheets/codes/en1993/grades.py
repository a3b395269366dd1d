"""Steel grades and their yield strengths."""

import re
from math import sqrt

from calcsheets.calc.measures import Ratio, Stress
from calcsheets.calc.step import step
from calcsheets.codes.en1993.national import NationalValues
from calcsheets.codes.material import state_moduli, state_yield, thickest
from calcsheets.members.beam.beam_check import Beam
from calcsheets.members.beam.spec import BeamSpec
from calcsheets.record.errors import Refusal

_PRODUCT_BANDS = (16, 40, 63, 80, 100, 150)
_PRODUCT_STANDARD = {
    "S235": (235, 225, 215, 215, 215, 195),
    "S275": (275, 265, 255, 245, 235, 225),
    "S355": (355, 345, 335, 325, 315, 295),
    "S450": (450, 430, 410, 390, 380, 380),
    "S460": (460, 440, 430, 410, 400, 380),
}
_TABLE_3_1_BANDS = (40, 80)
_TABLE_3_1 = {
    "S235": (235, 215),
    "S275": (275, 255),
    "S355": (355, 335),
    "S450": (440, 410),
    "S460": (460, 430),
}
_STRONGEST = 460


@step("Material factor", ref="Table 5.2", empirical=True, output=False)
def material_factor(f_y: Stress) -> Ratio:
    epsilon = sqrt(235 / f_y)
    return epsilon


def grade_of(spec: BeamSpec) -> str:
    """Without its standard and subgrade: "EN 10025-2 S355 J2+N" is S355."""
    standard = r"(?:BS ?)?EN ?10(?:025|210)(?:-\d)?(?: ?: ?\d{4})?"
    name = re.sub(rf"(?:TO )?{standard}|GRADE|[(),]", "", spec.grade.upper()).strip(" -")
    match = re.fullmatch(r"S[ -]?(\d{3})[ -]?(?:[JKNMH][A-Z0-9+]{0,4})?", name)
    return f"S{match[1]}" if match else ""


def grade_problems(spec: BeamSpec, national: NationalValues) -> list[Refusal]:
    grade = grade_of(spec)
    if spec.fy is not None:
        return [Refusal("fy", f"EN 1993-1-1 covers steels up to {_STRONGEST} N/mm²")] * (spec.fy > _STRONGEST)
    if grade not in _TABLE_3_1:
        is_indian = re.search(r"\bF?E[ -]?\d{3}|\bIS[ :-]*2062", spec.grade.upper())
        hint = '; for an Indian grade, set code = "IS 800"' if is_indian else ""
        return [
            Refusal(
                "grade",
                f'"{spec.grade}" is not a grade here; write one of {", ".join(_TABLE_3_1)}, '
                f"or state fy{hint}",
            )
        ]
    if spec.fy_table == "Table 3.1" and not national.allows_table_3_1:
        return [
            Refusal("fy_table", "these national values take f_y from the product standard; remove this key")
        ]
    return []


def _product_standard(beam: Beam, grade: str) -> str:
    if beam.section.hollow:
        return "EN 10210-1"
    return "EN 10025-3" if grade == "S460" else "EN 10025-2"


def state_material(beam: Beam, national: NationalValues) -> None:
    spec, sheet, grade = beam.spec, beam.sheet, grade_of(beam.spec)
    limits: tuple[int, ...]
    strengths: tuple[int, ...]
    if spec.fy_table == "Table 3.1":
        source, limits, strengths = "Table 3.1", _TABLE_3_1_BANDS, _TABLE_3_1.get(grade, ())
    else:
        source, limits = _product_standard(beam, grade), _PRODUCT_BANDS
        strengths = _PRODUCT_STANDARD.get(grade, ())
    if spec.fy_table is None and spec.fy is None:
        beam.default(f"Yield strength is from {source}, for the thickest element.")
    lower = ["", *(f"{limit} < " for limit in limits)]
    bands = [
        (thickest(beam) <= limit, f"{above}$t$ ≤ {limit} mm", float(strength))
        for above, limit, strength in zip(lower, limits, strengths, strict=False)
    ]
    state_yield(beam, bands, f"{grade} to {source}", "3.2.1")
    state_moduli(beam, 210_000, 81_000, "3.2.6(1)")
    for name, what in (("gamma_M0", "cross-sections"), ("gamma_M1", "buckling")):
        sheet.let(
            name, getattr(national, name), "", f"Partial factor for {what}", "Basis of design", "6.1(1)"
        )
    sheet.work(material_factor)
