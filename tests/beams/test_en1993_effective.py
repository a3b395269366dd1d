"""Class 4 sections by EN 1993-1-5 4.4, with what is lost taken off in moments about the compressed face."""

from math import sqrt

import pytest
from clause_support import EPSILON, F_Y, GAMMA_M0, Plates, bent, box, en_beam, stated
from pytest import approx

from calcsheets import CalcsheetsError


def internal_share(ratio, psi):
    """Table 4.1 and Eq. (4.2)."""
    if psi == 1:
        k_sigma = 4
    elif psi > -1:
        k_sigma = 7.81 - 6.29 * psi + 9.78 * psi**2
    else:
        k_sigma = 5.98 * (1 - psi) ** 2
    plate = ratio / (28.4 * EPSILON * sqrt(k_sigma))
    return 1 if plate <= 0.5 + sqrt(0.085 - 0.055 * psi) else (plate - 0.055 * (3 + psi)) / plate**2


def outstand_share(ratio):
    """Table 4.2 and Eq. (4.3)."""
    plate = ratio / (28.4 * EPSILON * sqrt(0.43))
    return 1 if plate <= 0.748 else (plate - 0.188) / plate**2


def without(moments, width, top, low):
    return [moment - width * (low**n - top**n) / n for n, moment in enumerate(moments, 1)]


def resistance(area, centroid, inertia, depth, flange_gap, tf, start, flat, tw, webs):
    moments = without([area, area * centroid, inertia + area * centroid**2], flange_gap, 0, tf)
    compressed = moments[1] / moments[0] - start
    kept = compressed * internal_share(flat / tw, max(1 - flat / compressed, -3))
    area, first, second = without(moments, webs * tw, start + 0.4 * kept, start + compressed - 0.6 * kept)
    modulus = (second - first**2 / area) / max(first / area, depth - first / area)
    return modulus * F_Y / GAMMA_M0 / 1e6


GIRDERS = {
    "slender flange": (Plates(400, 10, 400, 10), 1),
    "slender web, psi = -1": (Plates(1200, 6, 300, 20, (299.9, 20)), 1),
    "both, with fillets": (Plates(1000, 6, 400, 10, r=15), 1),
    "flange just reduced": (Plates(1200, 6, 6 + 20 * 0.752 * 28.4 * EPSILON * sqrt(0.43), 10), 1),
    "web just reduced": (Plates(794, 8, 300, 12), 1),
    "web just whole": (Plates(770, 8, 300, 12), 1),
    "psi just above -1": (Plates(1200, 6, 290, 20, (300, 20)), 1),
    "psi just below -1": (Plates(1200, 6, 310, 20, (300, 20)), 1),
    "small flange compressed": (Plates(1000, 6, 300, 10, (350, 25)), 1),
    "the same in hogging": (Plates(1000, 6, 300, 10, (350, 25)), -1),
    "psi beyond the table": (Plates(1500, 4, 500, 18, (60, 8)), 1),
    "psi held at -3": (Plates(1500, 3, 600, 20, (40, 8)), 1),
}


@pytest.mark.parametrize("name", GIRDERS)
def test_an_i_section(name):
    p, sense = GIRDERS[name]
    found = bent(en_beam, p.keys(sense), sense)
    area, inertia = (stated(found, "A", "mm2"), stated(found, "I_y", "mm4")) if p.r else (p.area, p.inertia)
    outstand = (p.b - p.tw) / 2 - p.r
    gap = 2 * outstand * (1 - outstand_share(outstand / p.tf))
    expected = resistance(area, p.centroid, inertia, p.h, gap, p.tf, p.tf + p.r, p.hw - 2 * p.r, p.tw, 1)
    assert found.value("classification", "section_class") == 4
    assert found.value("bending", "M_c_Rd") == approx(expected, rel=1e-7)


@pytest.mark.parametrize(
    ("depth", "width", "axis"),
    [(400, 300, "major"), (700, 300, "major"), (200, 400, "minor"), (700, 15 + 5 * 38.4 * EPSILON, "major")],
)
def test_a_box(depth, width, axis):
    found = bent(en_beam, box(max(depth, width), min(depth, width), 5), axis=axis)
    area, inertia = stated(found, "A", "mm2"), stated(found, "I_y" if axis == "major" else "I_z", "mm4")
    gap = (width - 15) * (1 - internal_share((width - 15) / 5, 1))
    expected = resistance(area, depth / 2, inertia, depth, gap, 5, 7.5, depth - 15, 5, 2)
    assert found.value("bending", "M_c_Rd") == approx(expected, rel=1e-7)


@pytest.mark.parametrize("plates", [Plates(100, 3, 1500, 20, (50, 5)), Plates(100, 4, 200, 4, (600, 60))])
def test_a_neutral_axis_in_either_flange_is_refused(plates):
    with pytest.raises(CalcsheetsError, match="neutral axis"):
        bent(en_beam, plates.keys())
