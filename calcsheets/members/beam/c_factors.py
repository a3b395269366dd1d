"""Chooses C1, C2 and C3 for a segment, and refuses a diagram that the chosen table does not hold."""

from math import pi, sqrt

from calcsheets.calc.measures import Inertia, Length, Moment, Ratio, Stress, Warping
from calcsheets.calc.step import step
from calcsheets.codes.c_tables import C3_END_MOMENTS, MOST_ASYMMETRY, PSI, TABLE_42, TABLES, FactorTable
from calcsheets.members.beam.beam_check import Beam, Situation
from calcsheets.members.beam.moment_shapes import WORDS, Shape, shape_of
from calcsheets.record.errors import Refusal

USE_EIGENVALUE = 'write mcr = "segment", which holds for any diagram'


@step("Ratio of the end moments", output=False)
def end_moment_ratio(M_1: Moment, M_2: Moment) -> Ratio:
    psi = M_2 / M_1
    return psi


@step("Moment factor", ref="End-moment approximation", output=False)
def quadratic_c1(psi: Ratio) -> Ratio:
    C_1 = min(1.88 - 1.40 * psi + 0.52 * psi**2, 2.70)
    return C_1


@step("Torsion parameter. Where it is at most 1, the tabulated factor is divided by 1.05", output=False)
def torsion_parameter(k_w: Ratio, L_cr: Length, E: Stress, G: Stress, I_w: Warping, I_t: Inertia) -> Ratio:
    kappa_wt = pi / (k_w * L_cr) * sqrt(E * I_w / (G * I_t))
    return kappa_wt


def state_end_moments(beam: Beam, shape: Shape) -> None:
    """Keeps psi."""
    sheet = beam.sheet
    if "psi" not in sheet.values:
        sheet.let("M_1", shape.end_moments[0], "kNm", "Larger end moment, sagging positive", "Analysis")
        sheet.let("M_2", shape.end_moments[1], "kNm", "Other end moment", "Analysis")
        sheet.work(end_moment_ratio)


def _rows(psi: float) -> list[int]:
    """The row for this ratio, or the two that it lies between."""
    exact = [n for n, tabulated in enumerate(PSI) if abs(tabulated - psi) < 1e-9]
    below = next(n for n, tabulated in enumerate(PSI) if tabulated <= psi + 1e-9)
    return exact or [below - 1, below]


def _read(beam: Beam, name: str, entries: list[str], description: str, table: FactorTable) -> None:
    """Keep a table's entry, or the line between two; an entry is a formula."""
    rows = [PSI[n] for n in _rows(beam.sheet.number("psi"))]
    where = f"{description}, from {table.name} for end moments"
    if len(rows) == 1:
        beam.sheet.derive(name, entries[0], "", f"{where} with $psi$ = {rows[0]:g}".replace("= -", "= −"))
        return
    upper, lower = (entry if entry.replace(".", "").isdigit() else f"({entry})" for entry in entries)
    distance = f"({rows[0]:g} - psi)" if rows[0] else "(-psi)"
    beam.sheet.derive(
        name, f"{upper} + ({lower} - {upper}) * {distance} / 0.25", "", f"{where}, between rows"
    )


def _end_moment_c1(beam: Beam, table: FactorTable, k_z: float) -> None:
    sheet = beam.sheet
    if not table.end_moments:
        sheet.work(quadratic_c1)
        return
    if k_z not in table.end_moments and k_z < 1:
        # C1 is no lower at these values of k_z, but for the last rows of one table.
        columns = zip(*table.end_moments.values(), strict=True)
        column, description = tuple(map(min, columns)), "Moment factor, the least for any $k_z$"
    else:
        column, description = table.end_moments[min(k_z, 1.0)], "Moment factor"
    entries = [f"{column[n]:g}" for n in _rows(sheet.number("psi"))]
    if table is not TABLES["table"]:
        _read(beam, "C_1", entries, description, table)
        return
    _read(beam, "C_1_tab", entries, description, table)
    if "k_w" in sheet.values:
        sheet.work(torsion_parameter)
    else:
        sheet.derive(
            "kappa_wt",
            "pi / L_cr * sqrt(E * I_w / (G * I_t))",
            "",
            "Torsion parameter, which decides whether that is divided by 1.05",
        )
    sheet.derive("C_1", "max(C_1_tab / 1.05, 1.0)" if sheet.holds("kappa_wt", "<=", "1.0") else "C_1_tab", "")


def _end_moment_c3(beam: Beam, k_z: float) -> None:
    column = C3_END_MOMENTS.get((k_z, beam.sheet.number("psi_f") > 0))
    if column is None:
        raise Refusal("kz", f"C3 is tabulated for kz = 1.0 and 0.5 only; state c3, or {USE_EIGENVALUE}")
    terms = [column[n] for n in _rows(beam.sheet.number("psi"))]
    entries = [f"{a:g}" + f" - {-b:g} * psi_f" * bool(b) for a, b in terms]
    _read(beam, "C_3", entries, "Mono-symmetry factor", TABLES["table"])


def _stated(beam: Beam, name: str, description: str, why: str) -> None:
    key = name.replace("C_", "c")
    value = getattr(beam.spec, key)
    if value is None:
        raise Refusal(key, f"{why}, so the formula needs {key}; state it, or {USE_EIGENVALUE}")
    beam.sheet.let(name, value, "", description, "Stated", typed=True)


def _table(beam: Beam, key: str) -> FactorTable:
    """A code's own table serves for the usual ones, unless C3 is needed, which it lacks."""
    if beam.code.has_table_42 and (key == "env" or (key == "table" and not beam.section.mono_symmetric)):
        return TABLE_42
    return TABLES[key]


def _tabulated(situation: Situation, table: FactorTable, k_z: float) -> tuple[Shape, tuple[float, ...]]:
    shape = shape_of(situation)
    where = f"segment {situation.segment.name} in {situation.case.name}"
    if shape is None or (shape.kind != "linear" and (shape.kind, 1.0) not in table.transverse):
        found = f"is that of {WORDS[shape.kind]}, which is not" if shape else "is not one of those"
        raise Refusal("c1", f"the moment diagram of {where} {found} in {table.name}; {USE_EIGENVALUE}")
    if shape.kind == "linear":
        return shape, ()
    if (shape.kind, min(k_z, 1.0)) not in table.transverse:
        raise Refusal(
            "kz", f"{table.name} has no factors for {WORDS[shape.kind]} with kz = {k_z:g}; {USE_EIGENVALUE}"
        )
    return shape, table.transverse[shape.kind, min(k_z, 1.0)]


def state_c_factors(beam: Beam, situation: Situation, k_z: float, *, raised: bool, asymmetric: bool) -> bool:
    """Keeps C_1, with C_2 for a load off the shear centre and C_3 for unequal flanges, where they apply.

    Gives whether C_1 refers to the midspan moment, which is half the largest.
    """
    sheet, spec, c1 = beam.sheet, beam.spec, beam.spec.c1
    row: tuple[float, ...] = ()
    shape, source, by_midspan = None, "Stated", False
    if isinstance(c1, float | int):
        sheet.let("C_1", c1, "", "Moment factor", source, typed=True)
        shape = shape_of(situation)
    else:
        if c1 is None:
            beam.default("Factors for the formula for the critical moment come from the three-factor tables.")
        table = _table(beam, c1 or "table")
        shape, row = _tabulated(situation, table, k_z)
        by_midspan = table.by_midspan and shape.kind == "uniform fixed"
        source = table.name[0].upper() + table.name[1:] + f", $k_z$ = {k_z:g}" * (k_z != 1)
        if row:
            sheet.let("C_1", row[0], "", f"Moment factor for {WORDS[shape.kind]}", source)
        else:
            state_end_moments(beam, shape)
            _end_moment_c1(beam, table, k_z)
    linear = shape is not None and shape.kind == "linear"
    if raised and row and spec.c2 is None:
        sheet.let("C_2", row[1], "", "Load height factor", source)
    elif raised and (spec.c2 is not None or not linear):
        _stated(beam, "C_2", "Load height factor", "a load acts off the shear centre")
    if asymmetric and (spec.c3 is not None or c1 not in (None, "table")):
        _stated(beam, "C_3", "Mono-symmetry factor", 'the flanges are unequal and only c1 = "table" has C3')
    elif asymmetric:
        if abs(sheet.number("psi_f")) > MOST_ASYMMETRY:
            raise Refusal(
                "c1",
                f"the tables hold for −0.9 ≤ ψ_f ≤ 0.9, and here it is {sheet.number('psi_f'):.3f}; "
                f"{USE_EIGENVALUE}",
            )
        if row:
            sheet.let("C_3", row[2], "", "Mono-symmetry factor", source)
        else:
            _end_moment_c3(beam, k_z)
    return by_midspan
