"""Pairs, limits of width and spaced restraints in a schedule. The reference is the job file's key."""

import pytest
from jobs_support import Read, beam, scheduled

PAIR = '"2 x UB 203x133x25"'
LIGHTEST_PAIR = '{ lightest = "UB", count = 2 }'


def row(headers, cells, job=""):
    return scheduled(f"ID,Grade,Span (m),Gk (kN/m),Qk (kN/m),{headers}\nB1,S275,5.7,9.58,6.25,{cells}\n", job)


@pytest.mark.parametrize(
    ("headers", "cells", "section"),
    [
        *(
            ("Section", cell, PAIR)
            for cell in ("2 x UB 203x133x25", "2/203x133x25 UB", "2 No. UB 203x133x25")
        ),
        *(("Section", cell, LIGHTEST_PAIR) for cell in ("2 x lightest UB", "lightest pair of UB")),
        ("Section,Max width (mm)", "lightest UB,140", '{ lightest = "UB", max_width = "140 mm" }'),
    ],
)
def test_each_section_is_that_of_the_job_file(headers, cells, section):
    assert row(headers, cells).inputs == Read(beam(section=section)).inputs


@pytest.mark.parametrize("header", ["Qty", "Count", "No. off"])
def test_a_quantity_is_no_pair(header):
    assert row(f"Section,{header}", "UB 203x133x25,2").spec.count == 1


def test_a_limit_of_width_is_a_note_beside_a_named_section():
    assert row("Section,Max width (mm)", "IPE 400,140").spec.remarks == (("Max width (mm)", "140"),)


@pytest.mark.parametrize(
    ("headers", "cells", "restraints"),
    [
        ("Restraint spacing (mm)", "1200", '{ spacing = "1.2 m" }'),
        ("Restraints c/c", "1.2 m", '{ spacing = "1.2 m" }'),
        ("Restraints (m)", "1200 c/c", '{ spacing = "1.2 m" }'),
        ("Restraints", "@ 1.2m crs top flange", '{ spacing = "1.2 m", level = "top" }'),
        ("Restraint spacing (m),Restraint level", "1.2,top", '{ spacing = "1.2 m", level = "top" }'),
        ("Restraints (m),Restraint level", "2,bottom", '{ at = "2 m", level = "bottom" }'),
        ("Restraints (m)", "continuous; every 2", '["continuous", { spacing = "2 m" }]'),
        ("Restraints (m),Restraint spacing (m)", "1,2", '["1 m", { spacing = "2 m" }]'),
        ("Restraints,Restraint level", "continuous,top", '"continuous"'),
        ("Restraint spacing (mm)", "continuous", '"continuous"'),
        ("Restraints (m),Restraint spacing (mm)", "2,none", '["2 m"]'),
    ],
)
def test_each_restraint_is_that_of_the_job_file(headers, cells, restraints):
    assert (
        row(f"Section,{headers}", f"UB 356x171x51,{cells}").inputs == Read(beam(restraints=restraints)).inputs
    )


def test_a_spacing_of_none_overrides_the_default_restraint():
    spec = row("Section,Restraint spacing (mm)", "IPE 400,none", '[defaults]\nrestraints = "continuous"').spec
    assert (spec.top_flange_held, spec.restraints) == (False, ())


DEFAULT_SECTION = '[defaults]\nsection = { lightest = "UB" }'


@pytest.mark.parametrize(
    ("headers", "cells", "cause"),
    [
        ("Section,Max width (mm)", ",140", "chosen in this row"),
        ("Section,Max width (mm)", "lightest UB,40", "the narrowest UB"),
        ("Section,Restraint spacing", "IPE 400,600", "has no unit"),
        ("Section,Restraint spacing (m)", "IPE 400,6", "as long as the beam"),
        ("Section,Restraint spacing (mm)", "IPE 400,1.2", "not plausible"),
        ("Section,Restraints", "IPE 400,24 o.c.", "has no unit"),
        ("Section,Restraint level", "IPE 400,top", "has no restraints to apply to"),
    ],
)
def test_what_is_doubtful_is_refused_at_its_cell(headers, cells, cause):
    problem = row(headers, cells, DEFAULT_SECTION).problem
    assert "cell G2" in problem and cause in problem


def test_a_limit_of_depth_on_a_default_section_gets_a_warning():
    [warning] = row("Max depth (mm)", "300", DEFAULT_SECTION).warnings
    assert "Max depth is not applied" in warning


def test_a_pair_column_is_a_note():
    spec = row("Section,Pair", "UB 203x133x25,yes").spec
    assert (spec.count, spec.remarks) == (1, (("Pair", "yes"),))
