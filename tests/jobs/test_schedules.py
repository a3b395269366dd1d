"""CSV schedules as they are really saved. The reference is the same beams in a job file."""

import pytest
from jobs_support import BEAM, HEADER, SCHEDULE, Read, beam, one_row

from calcsheets.members.beam.spec import LoadSpec, RestraintSpec

LOADS = '[{ case = "permanent", udl = "12.5 kN/m" }, { case = "variable", udl = "10 kN/m" }]'
SAME_JOB = BEAM + beam(
    id='"B2"', section='"IPE 400"', grade='"S355"', span='"7.5 m"', loads=LOADS, restraints='"continuous"'
)
BODY = SCHEDULE.removeprefix(HEADER)
FIRST, SECOND = BODY.strip().split("\n")
FORMS = {
    "clean": SCHEDULE,
    "byte-order mark": SCHEDULE.encode("utf-8-sig"),
    "UTF-16 with tabs": SCHEDULE.replace(",", "\t").encode("utf-16"),
    "Windows-1252": SCHEDULE.replace("x171x", "×171×").encode("cp1252"),
    "CRLF": SCHEDULE.replace("\n", "\r\n"),
    "semicolons and decimal commas": SCHEDULE.replace(",", ";").replace(".", ","),
    "declared delimiter": "sep=;\n" + SCHEDULE.replace(",", ";"),
    "title rows": "Riverside; level 2,,\nTitle,Offices\nGrade,S275,Span,6\n\n" + SCHEDULE,
    "empty rows and columns": "".join(
        f",{line.replace(',', ',,')},\n,,,\n\n" for line in SCHEDULE.splitlines()
    ),
    "padded and quoted": "".join(
        ' "' + line.replace(",", '" , "') + '" \n' for line in SCHEDULE.splitlines()
    ),
    "headers in any case": " id ,SECTION,grade,span [ M ],G_k[KN/M],qk kN/m,RESTRAINTS" + BODY,
    "wrapped headers": 'Mark,Section,Steel grade,"Span\n(m)","Gk,\nkN/m",Qk (kN/m),Restraints' + BODY,
    "a row of units": "ID,Section,Grade,Span,Gk,Qk,Restraints\n,,-,(m),kN/m,[kN/m]," + BODY,
    "units in cells": SCHEDULE.replace("5.7", "5 700 mm").replace("9.58", "9580 N/m"),
    "settled thousands": SCHEDULE.replace("(m)", "(mm)").replace("5.7", '"5,700"').replace("7.5", '"7,500"'),
    "repeated header": f"{HEADER}\n{FIRST}\n# Roof\n{HEADER}\n{SECOND}\n",
    "a dash for nothing": SCHEDULE.replace("6.25,", "6.25,-"),
    "full-width letters": SCHEDULE.replace("continuous", "ｃｏｎｔｉｎｕｏｕｓ"),
    "loads in words": SCHEDULE.replace("Gk", "Dead load").replace("Qk", "Imposed"),
    "loads by their initials": SCHEDULE.replace("Gk", "D.L.").replace("Qk", "LL"),
    "a total": SCHEDULE + "Total,,,13.2,,,\n",
}


def read(content):
    return Read(content, "beams.csv")


@pytest.mark.parametrize("form", FORMS)
def test_each_form_gives_the_beams_of_the_job_file(form):
    assert read(FORMS[form]).inputs == Read(SAME_JOB).inputs


def test_an_id_keeps_its_zeros():
    assert read(SCHEDULE.replace("B1", "007")).specs[0].keys.id == "007"


@pytest.mark.parametrize(
    "cell",
    [
        "2.5; 4",
        '"2.5, 4"',
        '"2.5,4"',
        "2.5 4",
        '"[2.5, 4]"',
        '"2.5\n4"',
        "2500 mm | 4 m",
        '"2,5; 4"',
        "2.5 and 4",
    ],
)
def test_a_cell_may_hold_a_list(cell):
    spec = one_row("Span (m),Gk (kN/m),Restraints (m)", f"6,5,{cell}").spec
    assert spec.restraints == (RestraintSpec(2500), RestraintSpec(4000))


def test_one_unit_at_the_end_of_a_list_is_for_all_of_it():
    assert one_row("Span,Gk", '"6, 7.5 m",5 kN/m').spec.spans == (6000, 7500)


def test_point_loads():
    spec = one_row("Span (m),Gk (kN/m),Point Gk (kN),Point Qk (kN),Point at (m)", "6,0,40; 25,10,2; 4").spec
    assert [(load.case, load.value, load.start) for load in spec.loads] == [
        ("permanent", 40e3, 2000),
        ("permanent", 25e3, 4000),
        ("variable", 10e3, 2000),
        ("variable", 10e3, 4000),
    ]


def test_tables_in_cells_and_in_columns():
    text = (
        "ID\tSection\tMax depth (mm)\tGrade\tSpan (m)\tRight overhang (m)\tEnds warping\tWk (kN/m)\tLoads\n"
        'B1\tlightest IPE or HEA\t300\tS355\t6\t1\tfixed\t-2\t{ case = "snow", udl = "1 kN/m", to = "2 m" }\n'
    )
    spec = read(text).spec
    assert (spec.overhangs, spec.ends.warping) == ((0, 1000), "fixed")
    assert max(section.h for section in spec.section.sections) == 300
    assert spec.loads == (LoadSpec("snow", "udl", 0, 2000, 1, 1), LoadSpec("wind", "udl", 0, 7000, -2, -2))


def test_other_columns_are_notes_with_a_warning_that_names_them():
    schedule = one_row("Span (m),Gk (kN/m),Floor,Finish", "6,5,Level 2,painted")
    assert schedule.spec.remarks == (("Floor", "Level 2"), ("Finish", "painted"))
    [warning] = schedule.warnings
    assert warning.endswith('carried as notes: "Floor", "Finish"')


def test_a_load_left_empty_is_warned_of_unless_another_takes_its_place():
    rows = [",5,,", "n/a,5,,", "5,,,", "0,5,,", "5,0,,", ",5,20,2"]
    header = "ID,Section,Grade,Span (m),Gk (kN/m),Qk (kN/m),Point Gk (kN),Point at (m)\n"
    schedule = read(header + "".join(f"B{n},IPE 400,S355,6,{row}\n" for n, row in enumerate(rows)))
    assert len(schedule.specs) == 6
    assert [warning.split(", so")[0] for warning in schedule.warnings] == [
        "beams.csv, lines 2, 3: Gk is empty",
        "beams.csv, line 4: Qk is empty",
    ]


def test_notes_may_name_a_reaction_or_repeat_the_supports():
    spec = one_row(
        "Span (m),Gk (kN/m),Support type,Type,Reaction Gk (kN)", "2,5,cantilever,Cantilever,10"
    ).spec
    assert (spec.keys.supports, len(spec.loads), len(spec.remarks)) == ("cantilever", 1, 2)


def test_a_beam_whose_id_reads_like_a_total_is_not_left_out():
    assert "Section: is missing" in read(f"{SCHEDULE}Sum 1,,S355,6,5,5,\n").problem


def test_a_job_files_defaults_fill_empty_cells():
    job = 'schedule = "b.csv"\n[defaults]\ngrade = "S235"\n' + beam(id='"T1"')
    specs = Read(job, others={"b.csv": SCHEDULE.replace("S275", "")}).specs
    assert [(spec.keys.id, spec.keys.grade) for spec in specs] == [
        ("B1", "S235"),
        ("B2", "S355"),
        ("T1", "S275"),
    ]


def test_every_bad_cell_is_named_in_one_run():
    rows = [
        "B1,IPE 400,S355,6000,5,5,",
        "B2,IPE 400,S355,6,5 kN,NaN,",
        "",
        "B1,IPE 400,S355,6,5,5,3",
        "B4,IPE 401,,6,#REF!,5,",
        "B5,,,,,,",
    ]
    problems = read("\n".join([HEADER, *rows])).problems
    expected = [
        ("line 2, cell D2", "not plausible"),
        ("line 3, cell E3", "measures a force"),
        ("line 3, cell F3", "not a number"),
        ("line 5, cell G5", "has no unit"),
        ("line 5, cell A5", "also at beams.csv, line 2"),
        ("line 6, cell E6", "not a number"),
        ("line 6, cell C6", "is missing"),
        ("line 6, cell B6", "IPE 400"),
        ("line 7, cell A7", "holds only"),
    ]
    assert len(problems) == len(expected)
    for problem, (place, cause) in zip(problems, expected, strict=True):
        assert problem.startswith(f"beams.csv, {place}") and cause in problem


@pytest.mark.parametrize(
    ("headers", "cells", "expected"),
    [
        ("Span (mm),Gk (kN/m)", '"1,500",5', "ambiguous"),
        ("Span (m),Gk (kN/m),Restraints (m)", '6.5,5,"2,5"', "may be one number or two"),
        ("Span (m),Point Gk (kN),Point at (m)", '6.5,"40,25",2; 4', "may be one number or two"),
        ("Span (m),Wk (kN/m)", "6,(10)", "may be a negative number"),
        ("Span (m),Gk (kN)", "6,5", "cell E1: Gk (kN): kN measures a force"),
        ("Span (yards),Gk (kN/m)", "6,5", "is not a unit"),
        ("Span,Gk (kN/m)", "6,5", "put (m) in the header"),
        ("Span (m),Gk (kN/m),gk (kN/m)", "6,5,5", "repeats column E"),
        ("Span (m),Gk (kN/m),Gk2 (kN/m)", "6,5,5", "looks like a load"),
        ("Span (m),Gk (kN/m),Imposed Qk (kN/m)", "6,5,5", "looks like a load"),
        ("Span (m),Gk (kN/m),Qk (kN/m) (unfactored)", "6,5,5", "looks like a load"),
        (
            "Span (m),Gk (kN/m),Type",
            "2,5,Cantilever",
            "cell F2 (beam B1): Type: says that this is a cantilever",
        ),
        ("Span (m),Gk (kN/m),Cantilever?", "2,5,yes", "state it in a Supports column"),
        ("Span (m),Gk (kN/m),Suports", "6,5,cantilever", "did you mean supports?"),
        ("Span (m),Gk (kN/m),Qk (kN/m)", "5,7,9,6", "has 7 cells but the header has 6"),
        ("Span (m),Gk (kN/m),Qk (kN/m)", "5,7,9,", "has 7 cells but the header has 6"),
        ("Span (m),Gk (kN/m),Qk (kN/m)", "6,,", "has no load"),
        ("Span (m),Point Gk (kN),Point at (m)", "6,10,", "cell F2 (beam B1): Point at (m): is missing"),
        ("Span (m),Point Gk (kN),Point at (m)", "6,10,7", "cell F2 (beam B1): Point at (m): 7 m is off"),
        ("Span (m),Point Gk (kN),Point at (m)", "6,1;2;3,1;2", "has 3 loads for 2"),
        ("Span (m),Gk (kN/m),Point at (m)", "6,5,2", "has no load"),
        ("Spans (m),Gk (kN/m)", "6; 6,5; 8", "a load for each span"),
        ("Span (m),Gk (kN/m),Title", '6,5,"open\nB2,IPE 400,S355,6,5,', "not closed"),
    ],
)
def test_what_could_be_misread_is_refused(headers, cells, expected):
    assert expected in one_row(headers, cells).problem


def test_a_point_before_three_digits_where_the_decimal_mark_is_a_comma():
    text = "ID;Section;Grade;Span (mm);Gk (kN/m)\nB1;IPE 400;S355;5.700;{}\n"
    assert read(text.format("9,5")).spec.spans == (5700,)
    assert "ambiguous" in read(text.format("9")).problem


@pytest.mark.parametrize("row", [FIRST, "B1,,,5.7,9.58,,"])
def test_a_beam_sorted_above_the_header_does_not_vanish(row):
    assert "line 1: looks like a beam" in read(f"{row}\n{HEADER}\n{SECOND}\n").problem


@pytest.mark.parametrize(
    ("content", "expected"), [("", "no header"), (HEADER, "no beams"), (b"\xd0\xcf\x11\xe0", "old .xls")]
)
def test_files_that_are_no_schedule(content, expected):
    assert expected in read(content).problem


@pytest.mark.parametrize("header", ["Live (kN/m)", "Point load (kN)", "DL (kN/m)", "SDL2 (kN/m)"])
def test_a_further_column_of_load_is_never_taken_for_a_note(header):
    assert header in str(Read(f"{HEADER},{header}\n{FIRST},60\n", "beams.csv").problem)


def test_a_deck_and_a_brace_in_one_cell():
    [spec] = Read(f"{HEADER}\n{FIRST}continuous; 3 m\n", "beams.csv").specs
    assert spec.top_flange_held and spec.restraints == (RestraintSpec(3000),)


@pytest.mark.parametrize(
    ("header", "case"),
    [
        *((header, "permanent") for header in ("dead", "DL", "Dead UDL", "UDL DL")),
        *((header, "variable") for header in ("imposed", "Live load", "LL", "IL")),
        *((header, "snow") for header in ("Snow", "SL")),
        *((header, "wind") for header in ("Wind load", "WL")),
    ],
)
def test_a_distributed_load_in_engineers_words(header, case):
    assert one_row(f"Span (m),{header} (kN/m)", "6,5").spec.loads == (LoadSpec(case, "udl", 0, 6000, 5, 5),)


@pytest.mark.parametrize(
    ("header", "case"),
    [
        *((header, "permanent") for header in ("Point DL (kN)", "Dead point load (kN)", "Point dead kN")),
        *((header, "variable") for header in ("LL point (kN)", "Point load imposed [kN]", "Qk point (kN)")),
        ("Point WL (kN)", "wind"),
    ],
)
def test_a_point_load_in_engineers_words(header, case):
    [load] = one_row(f"Span (m),{header},Point position (m)", "6,40,2").spec.loads
    assert (load.case, load.shape, load.value, load.start) == (case, "point", 40e3, 2000)


def test_a_second_column_of_one_point_load_is_refused():
    schedule = one_row("Span (m),Point Gk (kN),Point DL (kN),Point at (m)", "6,40,10,2")
    assert "repeats column E" in schedule.problem


def test_a_serial_number_is_no_snow_load():
    spec = read(f"Sl.,{HEADER}\n1,{FIRST}\n").spec
    assert (len(spec.loads), spec.remarks) == (2, (("Sl.", "1"),))


def test_loads_in_tonnes_and_kilograms():
    spec = one_row("Span (m),DL (t/m),LL (kg/m),Point DL (T),Point at (m)", "6,2,500,3,2").spec
    assert [load.value for load in spec.loads] == pytest.approx([19.6133, 4.903325, 29419.95])
