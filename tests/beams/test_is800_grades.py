"""The yield strengths of IS 800 Table 1, by thickness, and the moduli of 2.2.4.1."""

import pytest
from clause_support import Plates, bent, indian_beam, stated

from calcsheets import CalcsheetsError


def rolled(thickness, **keys):
    return bent(indian_beam, Plates(300, 10, 200, thickness, r=10).keys(), **keys)


@pytest.mark.parametrize(
    ("grade", "older_name", "thin", "middling", "thick"),
    [
        ("E250", "Fe 410 W A", 250, 240, 230),
        ("E300", "Fe 440", 300, 290, 280),
        ("E350 BR", "Fe 490", 350, 330, 320),
        ("E410", "Fe 540", 410, 390, 380),
        ("E450", "Fe 570", 450, 430, 420),
    ],
)
def test_yield_strength(grade, older_name, thin, middling, thick):
    found = [rolled(t, grade=grade).value("classification", "f_y") for t in (19.9, 20, 40, 40.1)]
    assert found == [thin, middling, middling, thick]
    assert rolled(10, grade=older_name).value("classification", "f_y") == thin


def test_another_grade_needs_its_strength_stated():
    assert rolled(10, grade="E550", fy="540 MPa").value("classification", "f_y") == 540
    with pytest.raises(CalcsheetsError, match="grade"):
        rolled(10, grade="E550")


def test_the_moduli():
    found = rolled(10)
    assert (stated(found, "E", "MPa"), stated(found, "G", "MPa")) == (200_000, 76_900)


def test_epsilon_is_1_at_250():
    assert stated(rolled(10, grade="E250"), "epsilon") == 1
