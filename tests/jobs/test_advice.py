"""A refusal points to the cure that the user most likely wants."""

import pytest
from jobs_support import Read


def problem(section="IPE 400", grade="S355", code="EC3", restraints=""):
    header = "ID,Section,Grade,Code,Span (m),Gk (kN/m),Restraints (m)"
    return Read(f"{header}\nB1,{section},{grade},{code},6,5,{restraints}\n", "beams.csv").problem


@pytest.mark.parametrize("grade", ["Fe 410", "E250", "IS 2062 E250 BR"])
def test_an_indian_grade_with_the_eurocode(grade):
    assert 'set code = "IS 800"' in problem(grade=grade)


def test_a_european_grade_with_the_indian_code():
    assert 'set code = "EN 1993-1-1"' in problem(code="IS 800")


def test_a_grade_of_neither_code():
    assert "set code" not in problem(grade="EN 10025 S999") + problem(grade="IS 250", code="IS 800")


@pytest.mark.parametrize("cell", ["midspan", "2; midspan"])
def test_a_restraint_in_words(cell):
    assert "positions from the left end" in problem(restraints=cell)


@pytest.mark.parametrize("section", ["3x UB 356x171x51", "3 No. 356x171x51 UB", "2IPE 300"])
def test_a_group_of_sections_that_is_not_read_as_a_pair(section):
    assert '"2 x UB 203x133x25"' in problem(section) and "nearest" not in problem(section)


@pytest.mark.parametrize("section", ["UB 356x171x52", "203x133x26 UB", "SHS 100x100x2"])
def test_one_section_is_no_pair(section):
    assert "the nearest are" in problem(section)
