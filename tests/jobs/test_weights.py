"""A mass given for a load is its weight. Standard gravity is 9.80665 m/s² by definition."""

import pytest
from jobs_support import Read, beam

from calcsheets import check_beam, u


@pytest.mark.parametrize(
    ("load", "newtons_and_mm"),
    [
        *((f'point = "{text}", at = "1 m"', 19613.3) for text in ("2 t", "2 tonnes", "2 tf", "2000 kg")),
        *((f'udl = "{text}"', 19.6133) for text in ("2 t/m", "2 T/M", "2000 kg/m", "2000 kgf/m")),
        *((f'moment = "{text}", at = "1 m"', 19.6133e6) for text in ("2 tm", "2 t-m", "2000 kg.m")),
    ],
)
def test_a_load(load, newtons_and_mm):
    [found] = Read(beam(loads=f'[{{ case = "permanent", {load} }}]')).spec.loads
    assert found.value == pytest.approx(newtons_and_mm, rel=1e-12)


@pytest.mark.parametrize("text", ["2500 kg/cm2", "2500 kgf/cm²", "2.5 t/cm2"])
def test_a_stress(text):
    assert Read(beam(fy=f'"{text}"')).spec.keys.fy == pytest.approx(245.16625, rel=1e-12)


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ({"loads": '[{ case = "permanent", udl = "200 kg/m2" }]'}, "or add width"),
        ({"loads": '[{ case = "permanent", udl = "2 t" }]'}, "measures a mass"),
        ({"loads": '[{ case = "permanent", udl = "2 ton/m" }]'}, "metric, long or short ton"),
        ({"span": '"6 t"'}, "measures a mass"),
    ],
)
def test_a_mass_whose_weight_does_not_fit(keys, cause):
    assert cause in Read(beam(**keys)).problem


@pytest.mark.parametrize("udl", ["2 t/m", 2000 * u.kg / u.m, 2 * u.tf / u.m])
def test_in_python(udl):
    def utilisation(udl):
        loads = [{"case": "permanent", "udl": udl}]
        return check_beam(section="IPE 400", grade="S275", span="6 m", loads=loads).utilisation

    assert utilisation(udl) == pytest.approx(utilisation("19.6133 kN/m"))
