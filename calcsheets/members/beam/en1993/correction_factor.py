"""Chooses the correction factor k_c for a segment's moment diagram."""

from calcsheets.calc.quantities import Quantity
from calcsheets.codes.c_tables import WORDS
from calcsheets.codes.en1993.correction_factor import TABLE_6_6, TITLE, correction_from_c1, linear_correction
from calcsheets.codes.en1993.national import NationalValues
from calcsheets.codes.end_moment_factors import state_end_moments
from calcsheets.members.beam.beam_check import BeamCheck, Situation
from calcsheets.members.beam.eigenvalue import shear_centre_c1
from calcsheets.members.beam.hand_check import tell_factors_apart
from calcsheets.members.beam.moment_shapes import shape_of


def state_correction(
    beam: BeamCheck,
    situation: Situation,
    national: NationalValues,
    C_1: Quantity = None,
    psi: Quantity = None,
    *,
    after_eigenvalue: bool = False,
) -> Quantity:
    """`C_1` for the diagram alone, and the ratio `psi` of its end moments, are found unless given."""
    sheet, segment = beam.sheet, situation.segment
    within = any(segment.start < restraint.at < segment.end for restraint in beam.layout.level_restraints)
    if beam.keys.kc is not None:
        return sheet.let("k_c", beam.keys.kc, "", TITLE, "Stated", typed=True)
    if segment.free_end or beam.layout.top_held or within:
        return sheet.let(
            "k_c", 1, "", TITLE, "No benefit is taken: this is not a plain length between two restraints"
        )
    if national.kc == "from C1":
        if C_1 is None:
            C_1 = shear_centre_c1(beam, situation)
        if after_eigenvalue:
            tell_factors_apart(beam, situation)
        return correction_from_c1(C_1)
    shape = shape_of(situation)
    if shape and shape.kind == "linear":
        return linear_correction(state_end_moments(sheet, *shape.end_moments) if psi is None else psi)
    if shape and shape.kind in TABLE_6_6:
        return sheet.let(
            "k_c", TABLE_6_6[shape.kind], "", TITLE, f"The row for {WORDS[shape.kind]}", "Table 6.6"
        )
    return sheet.let(
        "k_c", 1, "", TITLE, "The diagram is not in the table, so no benefit is taken", "Table 6.6"
    )
