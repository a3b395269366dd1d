"""Section properties against published tables and numerical integration, and the catalogue's names."""

import numpy as np
import pytest
from beam_support import beam, udl, welded

from calcsheets import CalcsheetsError, section

NAMES = ("A", "I_y", "I_z", "W_el_y", "W_el_z", "W_pl_y", "W_pl_z", "I_t", "I_w")
CM = (1e2, 1e4, 1e4, 1e3, 1e3, 1e3, 1e3, 1e4, 1e6)


@pytest.mark.parametrize(
    ("name", "published", "within"),
    [
        # The UK section tables, to three figures.
        ("UB 203x133x25", (32, 2340, 308, 230, 46.2, 258, 70.9, 5.96, 29400), 0.015),
        ("UB 457x191x82", (104, 37100, 1870, 1610, 196, 1830, 304, 69.2, 922e3), 0.015),
        ("UB 914x419x388", (494, 720e3, 45400, 15600, 2160, 17700, 3340, 1730, 88.9e6), 0.015),
        ("UC 152x152x23", (29.2, 1250, 400, 164, 52.6, 182, 80.1, 4.63, 21000), 0.015),
        ("UC 356x406x634", (808, 275e3, 98100, 11600, 4630, 14200, 7110, 13700, 38.8e6), 0.015),
        # The European table, as the lecture "Flexural Members" reproduces it.
        ("HE 240 A", (76.8, 7763, 2769, 675.1, 230.7, 744.6, 351.7, 41.55, 328.5e3), 0.001),
    ],
)
def test_catalogue_properties_match_the_published_tables(name, published, within):
    ours = [getattr(section(name), symbol).magnitude / cm for symbol, cm in zip(NAMES, CM, strict=True)]
    assert ours == pytest.approx(published, rel=within)


def integrated(inside, h, b, cells=(1200, 1200)):
    """Area, inertias, plastic modulus and the mono-symmetry integral, by summing over a grid."""
    z, y = np.meshgrid(*((np.arange(n) + 0.5) * size / n for n, size in zip(cells, (h, b), strict=True)))
    steel, cell = inside(y - b / 2, z), h * b / (cells[0] * cells[1])
    y, z = y[steel] - b / 2, z[steel]
    up = z - z.mean()
    return {
        "A": len(z) * cell,
        "I_y": (up**2).sum() * cell,
        "I_z": (y**2).sum() * cell,
        "W_pl_y": np.abs(z - np.median(z)).sum() * cell,
        "z_c": z.mean(),
        "wagner": ((y**2 + up**2) * up).sum() / (up**2).sum(),
    }


def rounded_box(y, z, h, b, radius):
    return np.hypot(np.maximum(abs(y) - b / 2 + radius, 0), np.maximum(abs(z) - h / 2 + radius, 0)) <= radius


@pytest.mark.parametrize(
    ("name", "outer", "inner"), [("RHS 300x100x10", 15, 10), ("CHS 273x10", 136.5, 126.5)]
)
def test_hollow_sections_by_integration(name, outer, inner):
    ours = section(name)
    h, b = ours.h.magnitude, ours.b.magnitude

    def wall(y, z):
        return rounded_box(y, z - h / 2, h, b, outer) & ~rounded_box(y, z - h / 2, h - 20, b - 20, inner)

    expected = integrated(wall, h, b)
    for symbol in ("A", "I_y", "I_z", "W_pl_y"):
        assert getattr(ours, symbol).magnitude == pytest.approx(expected[symbol], rel=2e-3)


def test_the_torsion_constant_of_a_box_is_close_to_bredt():
    bredt = 4 * (290 * 90) ** 2 * 10 / (2 * (290 + 90))
    assert section("RHS 300x100x10").I_t.magnitude == pytest.approx(bredt, rel=0.03)


@pytest.mark.parametrize(("b", "tf"), [(300, 20), (300, 60), (100, 10)])
def test_unequal_flanges_by_integration(b, tf):
    def plates(y, z):
        return abs(y) < np.where(z > 600 - tf, b / 2, np.where(z < 16, 100, 5))

    expected = integrated(plates, 600, 300)
    found = beam(udl(5), section=welded(600, b, 10, tf, b_bottom=200, tf_bottom=16))
    top, bottom, between = tf * b**3 / 12, 16 * 200**3 / 12, 600 - tf / 2 - 8
    shear_centre = 8 + between * top / (top + bottom)
    for symbol, unit in (("A", "mm2"), ("I_y", "mm4"), ("I_z", "mm4"), ("W_pl_y", "mm3"), ("z_c", "mm")):
        assert found.line(f"section/{symbol}", unit) == pytest.approx(expected[symbol], rel=1e-3)
    z_j = shear_centre - expected["z_c"] - 0.5 * expected["wagner"]
    assert found.line("section/z_j_top", "mm") == pytest.approx(z_j, rel=2e-3)
    assert found.line("section/psi_f_top") == pytest.approx((top - bottom) / (top + bottom))
    assert found.line("section/I_w", "mm6") == pytest.approx(
        top * bottom / (top + bottom) * between**2, rel=5e-3
    )


@pytest.mark.parametrize(
    ("typed", "name"),
    [
        *((typed, "HE 240 A") for typed in ("HEA240", "HE 240 A", "hea 240", "HE240A")),
        ("457x191x82 UKB", "UB 457x191x82"),
        ("356 × 171 × 51 UB", "UB 356x171x51"),
        ("ipe300", "IPE 300"),
        ("ISMB400", "ISMB 400"),
    ],
)
def test_names_in_any_usual_spelling(typed, name):
    assert section(typed).name == name


def test_an_unknown_name_gets_the_nearest():
    with pytest.raises(CalcsheetsError, match="nearest are UB 457x191x82"):
        section("UB 457x191x83")


@pytest.mark.parametrize(
    ("shape", "words"),
    [(welded(30, 150, 8, 20), "leaves no web"), (welded(300, 8, 10, 20), "wider than the web")],
)
def test_an_impossible_section_is_refused(shape, words):
    with pytest.raises(CalcsheetsError, match=words):
        beam(udl(5), section=shape)
