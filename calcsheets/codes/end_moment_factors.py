"""C1 and C3 under end moments alone, read from their tables."""

from math import pi, sqrt

from calcsheets.calc.check_sheet import CheckSheet
from calcsheets.calc.measures import Inertia, Length, Moment, Ratio, Stress, Warping
from calcsheets.calc.quantities import Quantity, magnitude
from calcsheets.calc.step import step
from calcsheets.codes.c_tables import C3_END_MOMENTS, PSI, TABLES, USE_EIGENVALUE, FactorTable
from calcsheets.record.errors import Refusal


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


@step("Torsion parameter, which decides whether that is divided by 1.05", output=False)
def free_torsion_parameter(L_cr: Length, E: Stress, G: Stress, I_w: Warping, I_t: Inertia) -> Ratio:
    kappa_wt = pi / L_cr * sqrt(E * I_w / (G * I_t))
    return kappa_wt


def state_end_moments(sheet: CheckSheet, larger: float, other: float) -> Quantity:
    """psi, from the end moments in kNm."""
    M_1 = sheet.let("M_1", larger, "kNm", "Larger end moment, sagging positive", "Analysis")
    M_2 = sheet.let("M_2", other, "kNm", "Other end moment", "Analysis")
    return end_moment_ratio(M_1, M_2)


def _rows(psi: float) -> list[int]:
    """The row for this ratio, or the two that it lies between."""
    exact = [n for n, tabulated in enumerate(PSI) if abs(tabulated - psi) < 1e-9]
    below = next(n for n, tabulated in enumerate(PSI) if tabulated <= psi + 1e-9)
    return exact or [below - 1, below]


def _read(
    sheet: CheckSheet, name: str, entries: list[str], where: str, psi: Quantity, psi_f: Quantity = None
) -> Quantity:
    """A table's entry, or the line between two; an entry is a formula."""
    rows = [PSI[n] for n in _rows(magnitude(psi))]
    if len(rows) == 1:
        title = f"{where} for end moments with $psi$ = {rows[0]:g}".replace("= -", "= −")
        return sheet.formula(name, entries[0], "", title, psi_f=psi_f)
    upper, lower = (entry if entry.replace(".", "").isdigit() else f"({entry})" for entry in entries)
    distance = f"({rows[0]:g} - psi)" if rows[0] else "(-psi)"
    line = f"{upper} + ({lower} - {upper}) * {distance} / 0.25"
    return sheet.formula(name, line, "", f"{where} for end moments, between rows", psi=psi, psi_f=psi_f)


def tabulated_c1(sheet: CheckSheet, name: str, table: FactorTable, k_z: float, psi: Quantity) -> Quantity:
    """The table's C1, stated under this name."""
    if k_z not in table.end_moments and k_z < 1:
        # C1 is no lower at these values of k_z, but for the last rows of one table.
        columns = zip(*table.end_moments.values(), strict=True)
        column, description = tuple(map(min, columns)), "Moment factor, the least for any $k_z$"
    else:
        column, description = table.end_moments[min(k_z, 1.0)], "Moment factor"
    entries = [f"{column[n]:g}" for n in _rows(magnitude(psi))]
    return _read(sheet, name, entries, f"{description}, from {table.name}", psi)


def allowing_for_torsion(sheet: CheckSheet, name: str, C_1_tab: Quantity, kappa_wt: Quantity) -> Quantity:
    """C1 from that of the three-factor tables, which is too high where torsion resists more than warping."""
    if sheet.holds("kappa_wt <= 1.0", kappa_wt=kappa_wt):
        text, title = "max(C_1_tab / 1.05, 1.0)", "Moment factor for the formula: the tabulated one, lowered"
    else:
        text, title = "C_1_tab", "Moment factor for the formula: the tabulated one, as it stands"
    return sheet.formula(name, text, "", title, C_1_tab=C_1_tab)


def tabulated_c3(sheet: CheckSheet, k_z: float, psi: Quantity, psi_f: Quantity) -> Quantity:
    """C3 of the three-factor tables, for flanges whose asymmetry is psi_f."""
    column = C3_END_MOMENTS.get((k_z, magnitude(psi_f) > 0))
    if column is None:
        raise Refusal("kz", f"C3 is tabulated for kz = 1.0 and 0.5 only; state c3, or {USE_EIGENVALUE}")
    terms = [column[n] for n in _rows(magnitude(psi))]
    entries = [f"{a:g} - {-b:g} * psi_f" if b else f"{a:g}" for a, b in terms]
    return _read(sheet, "C_3", entries, f"Mono-symmetry factor, from {TABLES['table'].name}", psi, psi_f)
