"""Schedules of padstones, and a whole load path. The reference is the same job in a job file."""

import csv
import io
import re
from pathlib import Path

import pytest
from jobs_support import Read, scheduled, workbook

from calcsheets.jobs.run import run_sources
from calcsheets.record import SourceFile

WALL = """[defaults]
grade = "S275"
width = "100 mm"
wall_thickness = "100 mm"
wall_height = "2400 mm"
edge_distance = "900 mm"
fk = "3.5 MPa"
gamma_M = 3.0
group = 1
"""
LOADS = '{ case = "permanent", axial = "20 kN" }, { case = "variable", axial = "10 kN" }'


def row(headers, cells):
    return scheduled(f"Padstone,Length (mm),{headers}\nP1,440,{cells}\n", WALL)


def typed(loads):
    return Read(f'{WALL}[[padstone]]\nid = "P1"\nlength = "440 mm"\nloads = [{loads}]')


def test_a_schedule_may_state_every_key():
    text = (
        "Padstone,Length (mm),Width (mm),Wall thk (mm),Wall height (m),Edge distance (mm),fk (N/mm²),γM,"
        "Masonry group,Dead (kN),Qk (kN)\nP1,440,100,100,2.4,900,3.5,3,1,20,10\n"
    )
    assert Read(text, "padstones.csv").inputs == typed(LOADS).inputs


@pytest.mark.parametrize(
    ("headers", "cells", "loads"),
    [
        ("Dead reaction (kN),Live reaction (kN)", "20,10", LOADS),
        ("Carries", "B1 left", '{ reaction = "B1", support = "left" }'),
        (
            "Carries",
            "C1; B2 support 2 x2",
            '{ reaction = "C1" }, { reaction = "B2", support = 2, times = 2 }',
        ),
        ("Gk (kN),Qk (kN),Carries", "20,10,B1 (RHS)", f'{LOADS}, {{ reaction = "B1", support = "right" }}'),
    ],
)
def test_each_load_is_that_of_the_job_file(headers, cells, loads):
    assert row(headers, cells).inputs == typed(loads).inputs


@pytest.mark.parametrize(
    ("headers", "cells", "place", "cause"),
    [
        ("Carries", "B1 left at 3", "C2", "has a position"),
        ("Carries", "B1 left B2 right", "C2", "cannot be read"),
        ("Gk (kN)", "20; 5", "C2", "write their total"),
        ("Gk (kN/m)", "20", "C1", "a point load needs a unit such as kN"),
        ("Gk (kN),Reaction (kN)", "20,45", "D2", "this column is not read"),
        ("Gk (kN),R1 (kN)", "20,45", "D2", "this column is not read"),
        ("Gk (kN),Size", "20,215x100x140", "D2", "this column is not read"),
        ("Gk (kN),Block group", "20,2", "D2", "this column is not read"),
        ("Carries,Notes", "B1 left,B2 right", "D2", "is a link"),
        ("Gk (kN),Beam", "20,B2 right", "D2", "is a link"),
    ],
)
def test_what_is_doubtful_is_refused_at_its_cell(headers, cells, place, cause):
    problem = row(headers, cells).problem
    assert f"cell {place}" in problem and cause in problem


def test_a_header_needs_only_the_padstone_and_what_it_carries():
    read = scheduled("Padstone,Carries\nP1,B1 left\n", f'{WALL}length = "440 mm"')
    assert read.inputs == typed('{ reaction = "B1", support = "left" }').inputs


def test_an_empty_qk_gets_a_warning():
    [warning] = row("Gk (kN),Qk (kN)", "20,").warnings
    assert "Qk is empty" in warning


def test_beams_that_describe_their_padstones_are_still_beams():
    text = "ID,Span (m),Gk (kN/m),Padstone,Wall thickness,Depth,Group,fk\nB1,6,5,P1,cavity,-,A,-\n"
    [item] = scheduled(text, '[defaults]\nsection = "IPE 400"\ngrade = "S275"').job.items
    assert item.type.name == "beam"


COMMON = f"""{WALL}
[area_loads.floor]
permanent = "4 kN/m2"
variable = "2.5 kN/m2"

[[beam]]
id = "J1"
section = "IPE 120"
span = "3 m"
restraints = "continuous"
loads = [{{ area = "floor", width = "600 mm" }}]

[[padstone]]
id = "P2"
length = "shortest"
loads = [{{ reaction = "B1", support = "right" }}]
"""
IN_TOML = """
[[beam]]
id = "S1"
section = "IPE 240"
span = "4 m"
restraints = { spacing = "600 mm", level = "top" }
loads = [{ area = "floor", width = "1.5 m" }, { reaction = "J1", support = "left", spacing = "600 mm" }]

[[beam]]
id = "B1"
section = "2 x UB 203x133x25"
span = "3.5 m"
loads = [{ reaction = "S1", support = "right", at = "1.5 m", times = 2 }]

[[padstone]]
id = "P1"
length = "shortest"
loads = [{ reaction = "B1", support = "left" }]
"""
BEAMS = [
    ["Mark", "Section", "Span (m)", "Restraints", "Build-up", "Width (m)", "Carries"],
    ["B1", "2/203x133x25 UB", 3.5, None, "-", "-", "S1 right at 1.5 x2"],
    ["S1", "IPE 240", 4, "600 c/c top", "floor", 1.5, "J1 left @ 600 c/c"],
]
PADSTONES = [["Mark", "Carries", "Length"], ["P1", "B1 left", "shortest"]]


def as_csv(rows):
    stream = io.StringIO()
    csv.writer(stream).writerows(rows)
    return stream.getvalue().encode()


def add_padstones(book):
    sheet = book.create_sheet("Padstones", 0)
    for each in PADSTONES:
        sheet.append(each)


def members(job, files):
    sources = [SourceFile(name, content) for name, content in {"job.toml": job.encode(), **files}.items()]
    record, problems, doubts = run_sources(sources, drawings=False)
    assert (problems, doubts) == ([], [])
    return {member.id: member for member in record.members}


@pytest.mark.parametrize(
    "files",
    [
        {"padstones.csv": as_csv(PADSTONES), "beams.csv": as_csv(BEAMS)},
        {"both.csv": as_csv([*BEAMS, [], *PADSTONES])},
        {"both.xlsx": workbook(BEAMS, add_padstones)},
    ],
    ids=["two files", "one file", "two worksheets"],
)
def test_a_load_path_through_schedules_gives_the_members_of_the_job_file(files):
    found = members(f"schedule = {list(files)}\n{COMMON}", files)
    assert found.keys() == {"J1", "S1", "B1", "P1", "P2"}
    assert found == members(COMMON + IN_TOML, {})


def test_the_job_in_the_manual_is_read_without_a_warning():
    manual = (Path(__file__).parents[2] / "docs" / "schedules.md").read_text(encoding="utf-8")
    _, job, beams, padstones, *_ = re.findall(r"(?s)```\w*\n(.*?)```", manual)
    read = Read(job, others={"house-beams.csv": beams, "house-padstones.csv": padstones})
    assert (read.problems, read.warnings) == ([], [])
    carried = {item.id: [link.member for link in item.links] for item in read.job.items}
    assert carried == {"S1": [], "B1": ["S1"], "P1": ["B1"], "P2": ["B1"]}
