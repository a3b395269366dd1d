"""Chooses C1, C2 and C3 for a segment, and refuses a diagram that the chosen table does not hold."""

from typing import NamedTuple

from calcsheets.calc.quantities import Quantity, magnitude
from calcsheets.codes import end_moment_factors as end_moments
from calcsheets.codes.c_tables import MOST_ASYMMETRY, TABLE_42, TABLES, USE_EIGENVALUE, WORDS, FactorTable
from calcsheets.members.beam.beam_check import BeamCheck, Situation
from calcsheets.members.beam.moment_shapes import MomentShape, shape_of
from calcsheets.record.errors import Refusal


class MomentFactor(NamedTuple):
    """C_1, with the ratio `psi` if it is for end moments, or else any table's `row` and its `source`.

    It is `by_midspan` if it refers to the midspan moment, which is half the largest.
    """

    C_1: Quantity
    shape: MomentShape | None
    psi: Quantity = None
    row: tuple[float, ...] = ()
    source: str = ""
    by_midspan: bool = False


def _table(beam: BeamCheck, key: str) -> FactorTable:
    """A code's own table serves for the usual ones, unless C3 is needed, which it lacks."""
    if beam.code.has_table_42 and (key == "env" or (key == "table" and not beam.section.mono_symmetric)):
        return TABLE_42
    return TABLES[key]


def _tabulated(situation: Situation, table: FactorTable, k_z: float) -> MomentShape:
    shape = shape_of(situation)
    where = f"segment {situation.segment.name} in {situation.case.name}"
    if shape is None or (shape.kind != "linear" and (shape.kind, 1.0) not in table.transverse):
        found = f"is that of {WORDS[shape.kind]}, which is not" if shape else "is not one of those"
        raise Refusal("c1", f"the moment diagram of {where} {found} in {table.name}; {USE_EIGENVALUE}")
    if shape.kind != "linear" and (shape.kind, min(k_z, 1.0)) not in table.transverse:
        raise Refusal(
            "kz", f"{table.name} has no factors for {WORDS[shape.kind]} with kz = {k_z:g}; {USE_EIGENVALUE}"
        )
    return shape


def _end_moment_c1(
    beam: BeamCheck,
    name: str,
    table: FactorTable,
    psi: Quantity,
    L_cr: Quantity,
    k_z: float,
    k_w: Quantity | None,
) -> Quantity:
    if not table.end_moments:
        return end_moments.quadratic_c1(psi)
    if table is not TABLES["table"]:
        return end_moments.tabulated_c1(beam.sheet, name, table, k_z, psi)
    C_1_tab = end_moments.tabulated_c1(beam.sheet, "C_1_tab", table, k_z, psi)
    E, G, I_w, I_t = beam.steel.E, beam.steel.G, beam.values.I_w, beam.values.I_t
    if k_w is None:
        kappa_wt = end_moments.free_torsion_parameter(L_cr, E, G, I_w, I_t)
    else:
        kappa_wt = end_moments.torsion_parameter(k_w, L_cr, E, G, I_w, I_t)
    return end_moments.allowing_for_torsion(beam.sheet, name, C_1_tab, kappa_wt)


def state_c1(
    beam: BeamCheck, situation: Situation, L_cr: Quantity, k_z: float, k_w: Quantity | None
) -> MomentFactor:
    """As stated, or from the chosen table. `k_w` is None where the formula has no length factors."""
    sheet, c1 = beam.sheet, beam.keys.c1
    if isinstance(c1, float):
        return MomentFactor(
            sheet.let("C_1", c1, "", "Moment factor", "Stated", typed=True), shape_of(situation)
        )
    if c1 is None:
        sheet.default("Factors for the formula for the critical moment come from the three-factor tables.")
    table = _table(beam, c1 or "table")
    return read_c1(beam, "C_1", table, _tabulated(situation, table, k_z), L_cr, k_z, k_w)


def read_c1(
    beam: BeamCheck,
    name: str,
    table: FactorTable,
    shape: MomentShape,
    L_cr: Quantity,
    k_z: float,
    k_w: Quantity | None,
) -> MomentFactor:
    """From a table that holds this diagram, stated under this `name`."""
    sheet = beam.sheet
    if shape.kind == "linear":
        psi = end_moments.state_end_moments(sheet, *shape.end_moments)
        return MomentFactor(_end_moment_c1(beam, name, table, psi, L_cr, k_z, k_w), shape, psi)
    row = table.transverse[shape.kind, min(k_z, 1.0)]
    source = table.name[0].upper() + table.name[1:]
    if k_z != 1:
        source += f", ${sheet.symbol('k_z')}$ = {k_z:g}"
    C_1 = sheet.let(name, row[0], "", f"Moment factor for {WORDS[shape.kind]}", source)
    return MomentFactor(C_1, shape, None, row, source, table.by_midspan and shape.kind == "uniform fixed")


def _needed(key: str, why: str) -> Refusal:
    return Refusal(key, f"{why}, so the formula needs {key}; state it, or {USE_EIGENVALUE}")


def state_c2(beam: BeamCheck, factor: MomentFactor) -> Quantity | None:
    """For a load off the shear centre. Under end moments alone there is none, unless it is stated."""
    if beam.keys.c2 is not None:
        return beam.sheet.let("C_2", beam.keys.c2, "", "Load height factor", "Stated", typed=True)
    if factor.row:
        return beam.sheet.let("C_2", factor.row[1], "", "Load height factor", factor.source)
    if factor.shape and factor.shape.kind == "linear":
        return None
    raise _needed("c2", "a load acts off the shear centre")


def state_c3(beam: BeamCheck, factor: MomentFactor, k_z: float, psi_f: Quantity) -> Quantity:
    """For unequal flanges, whose asymmetry is psi_f."""
    if beam.keys.c3 is not None:
        return beam.sheet.let("C_3", beam.keys.c3, "", "Mono-symmetry factor", "Stated", typed=True)
    if beam.keys.c1 not in (None, "table"):
        raise _needed("c3", 'the flanges are unequal and only c1 = "table" has C3')
    if abs(magnitude(psi_f)) > MOST_ASYMMETRY:
        cause = f"the tables hold for −0.9 ≤ ψ_f ≤ 0.9, and here it is {magnitude(psi_f):.3f}"
        raise Refusal("c1", f"{cause}; {USE_EIGENVALUE}")
    if factor.row:
        return beam.sheet.let("C_3", factor.row[2], "", "Mono-symmetry factor", factor.source)
    return end_moments.tabulated_c3(beam.sheet, k_z, factor.psi, psi_f)
