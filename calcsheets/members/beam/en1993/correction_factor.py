"""The correction factor k_c for the shape of the moment diagram."""

from math import sqrt

from calcsheets.calc.measures import Ratio
from calcsheets.calc.step import step
from calcsheets.codes.en1993.national import NationalValues
from calcsheets.members.beam.beam_check import Beam, Situation
from calcsheets.members.beam.c_factors import state_end_moments
from calcsheets.members.beam.eigenvalue import shear_centre_c1
from calcsheets.members.beam.moment_shapes import WORDS, Kind, shape_of

_TABLE_6_6: dict[Kind, float] = {
    "uniform": 0.94,
    "uniform fixed": 0.90,
    "uniform propped": 0.91,
    "central": 0.86,
    "central fixed": 0.77,
    "central propped": 0.82,
}
_TITLE = "Correction factor for the moment diagram"


@step(_TITLE, ref="Table 6.6", output=False)
def linear_correction(psi: Ratio) -> Ratio:
    k_c = 1 / (1.33 - 0.33 * psi)
    return k_c


@step(_TITLE, ref="National Annex", output=False)
def correction_from_c1(C_1: Ratio) -> Ratio:
    k_c = min(1 / sqrt(C_1), 1.0)
    return k_c


def state_correction(beam: Beam, situation: Situation, national: NationalValues) -> None:
    """Keeps k_c."""
    sheet, segment = beam.sheet, situation.segment
    within = any(segment.start < restraint.at < segment.end for restraint in beam.layout.level_restraints)
    if beam.spec.kc is not None:
        sheet.let("k_c", beam.spec.kc, "", _TITLE, "Stated", typed=True)
    elif segment.free_end or beam.layout.top_held or within:
        sheet.let(
            "k_c", 1, "", _TITLE, "No benefit is taken: this is not a plain length between two restraints"
        )
    elif national.kc == "from C1":
        # The equivalent C1 of an eigenvalue takes in load height and fixity, so it will not do here.
        if "alpha_cr" in sheet.values or "C_1" not in sheet.values:
            shear_centre_c1(beam, situation)
        sheet.work(correction_from_c1, C_1="C_1_sc" if "C_1_sc" in sheet.values else "C_1")
    elif (shape := shape_of(situation)) and shape.kind == "linear":
        state_end_moments(beam, shape)
        sheet.work(linear_correction)
    elif shape and shape.kind in _TABLE_6_6:
        sheet.let("k_c", _TABLE_6_6[shape.kind], "", _TITLE, f"The row for {WORDS[shape.kind]}", "Table 6.6")
    else:
        sheet.let(
            "k_c", 1, "", _TITLE, "The diagram is not in the table, so no benefit is taken", "Table 6.6"
        )
