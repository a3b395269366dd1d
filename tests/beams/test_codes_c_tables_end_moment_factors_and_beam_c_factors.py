"""Every entry of the tables of C1, C2 and C3, and the rules for reading them.

"table" is that of *Flexural Members* (lecture, Steel Structures 2). "env" is that of ENV 1993-1-1 Annex F
and "sn003" that of NCCI SN003. Those two were not opened, so their rows catch a slip and not a misreading.
"""

from math import pi, sqrt

import pytest
from beam_support import IT, IW, E, G, beam, end_moments, point, udl
from clause_support import Plates, stated, three_factor
from pytest import approx

from calcsheets import CalcsheetsError

PSI = (1, 0.75, 0.5, 0.25, 0, -0.25, -0.5, -0.75, -1)
END_MOMENT_C1 = {
    ("table", 1.0): (1.00, 1.14, 1.31, 1.52, 1.77, 2.06, 2.35, 2.60, 2.60),
    ("table", 0.5): (1.05, 1.19, 1.37, 1.60, 1.86, 2.15, 2.42, 2.45, 2.45),
    ("env", 1.0): (1.000, 1.141, 1.323, 1.563, 1.879, 2.281, 2.704, 2.927, 2.752),
    ("env", 0.7): (1.000, 1.270, 1.473, 1.739, 2.092, 2.538, 3.009, 3.009, 3.063),
    ("env", 0.5): (1.000, 1.305, 1.514, 1.788, 2.150, 2.609, 3.093, 3.093, 3.149),
    ("sn003", 1.0): (1.00, 1.14, 1.31, 1.52, 1.77, 2.05, 2.33, 2.57, 2.55),
}
LOADS = {
    "uniform": [udl(8)],
    "uniform fixed": [udl(8), end_moments(-24, -24)],
    "central": [point(16, 3)],
    "central fixed": [point(16, 3), end_moments(-12, -12)],
    "quarter points": [point(16, 1.5), point(16, 4.5)],
}


def c1_of(psi, table, span=3000, **keys):
    """The usual span is short enough for the tabulated factor not to be divided by 1.05."""
    return beam(end_moments(40, 40 * psi), c1=table, span=f"{span:.3f} mm", **keys).value("ltb", "C_1")


@pytest.mark.parametrize(("table", "kz", "row"), [(*key, n) for key in END_MOMENT_C1 for n in range(9)])
def test_c1_under_end_moments(table, kz, row):
    assert c1_of(PSI[row], table, kz=kz) == approx(END_MOMENT_C1[table, kz][row])


@pytest.mark.parametrize(
    ("psi", "kz", "expected"),
    [
        (0.6, 1, 1.31 - 0.4 * (1.31 - 1.14)),
        (-0.1, 1, 1.77 + 0.4 * (2.06 - 1.77)),
        (-0.3, 1, 2.06 + 0.2 * (2.35 - 2.06)),
        (0.5, 0.7, 1.31),
        (-1, 0.99, 2.45),
        (-1, 1.01, 2.60),
    ],
)
def test_c1_is_interpolated_in_psi_but_is_the_least_between_values_of_kz(psi, kz, expected):
    assert c1_of(psi, "table", kz=kz) == approx(expected)


@pytest.mark.parametrize("psi", [0.6, -0.4, -0.9])
def test_the_quadratic_c1(psi):
    assert c1_of(psi, "quadratic") == approx(min(1.88 - 1.4 * psi + 0.52 * psi**2, 2.7))


@pytest.mark.parametrize("kw", [1, 0.7])
def test_c1_is_divided_by_1_05_where_the_torsion_parameter_is_at_most_1(kw):
    span = pi / kw * sqrt(E * IW / (G * IT))
    assert c1_of(0, "table", span * 0.999, kw=kw) == approx(1.77)
    assert c1_of(0, "table", span * 1.001, kw=kw) == approx(1.77 / 1.05)
    assert c1_of(1, "table", span * 1.001, kw=kw) == 1


@pytest.mark.parametrize(
    ("table", "load", "kz", "c1", "c2"),
    [
        ("table", "uniform", 1, 1.12, 0.45),
        ("table", "uniform", 0.5, 0.97, 0.36),
        ("table", "central", 1, 1.35, 0.59),
        ("table", "central", 0.5, 1.05, 0.48),
        ("table", "quarter points", 1, 1.04, 0.42),
        ("table", "quarter points", 0.5, 0.95, 0.31),
        ("table", "uniform", 1.02, 1.12, 0.45),
        ("env", "uniform", 1, 1.132, 0.459),
        ("env", "uniform", 0.5, 0.972, 0.304),
        # These two refer to the moment at midspan, which is half that at the ends.
        ("env", "uniform fixed", 1, 2 * 1.285, 1.562),
        ("env", "uniform fixed", 0.5, 2 * 0.712, 0.652),
        ("env", "central", 1, 1.365, 0.553),
        ("env", "central", 0.5, 1.070, 0.432),
        ("env", "central fixed", 1, 1.565, 1.267),
        ("env", "central fixed", 0.5, 0.938, 0.715),
        ("env", "quarter points", 1, 1.046, 0.430),
        ("env", "quarter points", 0.5, 1.010, 0.410),
        ("sn003", "uniform", 1, 1.127, 0.454),
        ("sn003", "uniform fixed", 1, 2.578, 1.554),
        ("sn003", "central", 1, 1.348, 0.630),
        ("sn003", "central fixed", 1, 1.683, 1.645),
    ],
)
def test_c1_and_c2_under_transverse_load(table, load, kz, c1, c2):
    found = beam(*LOADS[load], c1=table, kz=kz, load_level="top")
    assert found.value("ltb", "M_cr") == approx(three_factor(c1, kz=kz, height=c2 * 150))


def with_asymmetry(psi_f):
    """A section whose top flange has this (I_fc - I_ft) / (I_fc + I_ft)."""
    return Plates(300, 12, 150 * ((1 + psi_f) / (1 - psi_f)) ** (1 / 3), 25, (150, 25)).keys()


def c3_of(loads, psi_f, **keys):
    return stated(beam(*loads, section=with_asymmetry(psi_f), **{"c1": "table"} | keys), "C_3")


@pytest.mark.parametrize(
    ("load", "kz", "c3"),
    [
        ("uniform", 1, 0.525),
        ("uniform", 0.5, 0.478),
        ("central", 1, 0.411),
        ("central", 0.5, 0.338),
        ("quarter points", 1, 0.562),
        ("quarter points", 0.5, 0.539),
    ],
)
def test_c3_under_transverse_load(load, kz, c3):
    assert c3_of(LOADS[load], 0.3, kz=kz) == c3


END_MOMENT_C3 = {
    (1.0, -0.3): (1, 1, 1, 1, 1, 1, 1, 1, 0.3),
    (1.0, 0.3): (1, 1, 1, 1, 1, 0.85, 1.3 - 1.2 * 0.3, 0.55 - 0.3, -0.3),
    (0.5, -0.3): (1.019, 1.017, 1, 1, 1, 1, 0.95, 0.85, -0.125 + 0.7 * 0.3),
    (0.5, 0.3): (1.019, 1.017, 1, 1, 1, 0.65, 0.77 - 0.3, 0.35 - 0.3, -0.125 - 0.7 * 0.3),
}


@pytest.mark.parametrize(("kz", "psi_f", "row"), [(*key, n) for key in END_MOMENT_C3 for n in range(9)])
def test_c3_under_end_moments(kz, psi_f, row):
    # The sagging end is a shade the larger, so that at psi = -1 it is still the one that psi_f refers to.
    loads = [end_moments(40 + 1e-7, 40 * PSI[row])]
    assert c3_of(loads, psi_f, kz=kz) == approx(END_MOMENT_C3[kz, psi_f][row])


def test_c3_is_interpolated_in_psi():
    assert c3_of([end_moments(40, -24)], 0.3) == approx(0.6 * (1.3 - 1.2 * 0.3) + 0.4 * (0.55 - 0.3))


@pytest.mark.parametrize("sign", [1, -1])
def test_the_tables_hold_up_to_an_asymmetry_of_0_9(sign):
    assert c3_of([udl(8)], sign * 0.899) == 0.525
    with pytest.raises(CalcsheetsError, match="c1"):
        c3_of([udl(8)], sign * 0.901)


def test_a_stated_factor_displaces_the_tables():
    found = beam(udl(8), c1="table", c2=0.8, load_level="top")
    assert found.value("ltb", "M_cr") == approx(three_factor(1.12, height=0.8 * 150))
    assert c3_of([udl(8)], 0.3, c3=0.2) == 0.2


@pytest.mark.parametrize(
    ("loads", "keys", "key"),
    [
        ([udl(8)], {"c1": 1.1, "load_level": "top"}, "c2"),
        ([udl(8)], {"c1": 1.1, "section": with_asymmetry(0.3)}, "c3"),
        ([udl(8)], {"c1": "env", "section": with_asymmetry(0.3)}, "c3"),
        ([udl(8)], {"c1": "table", "kz": 0.7}, "kz"),
        ([udl(8)], {"c1": "quadratic"}, "c1"),
        (LOADS["uniform fixed"], {"c1": "table"}, "c1"),
        ([end_moments(40, 0)], {"c1": "table", "kz": 0.7, "section": with_asymmetry(0.3)}, "kz"),
    ],
)
def test_a_factor_that_no_table_holds_is_refused(loads, keys, key):
    with pytest.raises(CalcsheetsError) as refusal:
        beam(*loads, **keys)
    assert [problem.key for problem in refusal.value.problems] == [key]


@pytest.mark.parametrize(("c2", "height"), [(None, 0), (0.4, 0.4 * 150)])
def test_under_end_moments_a_slight_loads_height_counts_only_if_c2_is_stated(c2, height):
    found = beam(end_moments(40, 40), udl(0.01), c1="sn003", c2=c2, load_level="top")
    assert found.value("ltb", "M_cr") == approx(three_factor(1, height=height))
