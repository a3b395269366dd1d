"""Reactions and the load path's warnings, in the JSON, the terminal and the results files."""

import csv
import io
import json

import openpyxl
import pytest
from archive_support import BEAM, HELD, LINKED, read, run, succeed, write

RELEASED_COLUMNS = [
    *("ID", "Title", "Section", "Grade", "Governing check", "Clause"),
    *("Utilisation", "Verdict", "Steel mass (kg)", "Warnings"),
]
WEAK_PRIMARY = LINKED.replace("IPE 450", "IPE 240")
RESTS = "It rests on P1, which fails."


def checked(text):
    members = json.loads(run("check", write("job.toml", text), "--json").out)["members"]
    return {member["id"]: member for member in members}


def result_rows(text):
    """The rows of the CSV and of the workbook, by id."""
    succeed("build", write("job.toml", text), "--format", "csv,xlsx")
    typed = csv.DictReader(io.StringIO(read("job.results.csv").removeprefix("\ufeff")))
    header, *cells = openpyxl.load_workbook("job.results.xlsx").active.values
    book = (dict(zip(header, row, strict=True)) for row in cells)
    return [{row["ID"]: row for row in rows} for rows in (typed, book)]


def test_the_json_gives_the_reactions_of_the_lever_rule():
    left, right = checked(LINKED)["P1"]["reactions"]
    assert (left["support"], right["support"]) == (1, 2)
    assert left["values"]["permanent"] == {"value": pytest.approx(53), "unit": "kN"}
    values = {name: each["value"] for name, each in right["values"].items()}
    assert values == pytest.approx(
        {
            "permanent": 34,
            "variable_max": 23,
            "variable_min": 0,
            "design_max": 1.35 * 34 + 1.5 * 23,
            "design_min": 34,
        }
    )


def test_a_built_in_end_gives_the_moment_of_a_propped_cantilever():
    beam = BEAM.format(id="B1", span=4, load=5, more=f'{HELD}\nsupports = "propped"')
    fixed, propped = (each["values"] for each in checked(beam)["B1"]["reactions"])
    assert fixed["moment_permanent"] == {"value": pytest.approx(4 * 4**2 / 8), "unit": "kNm"}
    assert propped["permanent"]["value"] == pytest.approx(3 * 4 * 4 / 8)
    assert "moment_permanent" not in propped
    for rows in result_rows(beam):
        assert float(rows["B1"]["R1 moment permanent (kNm)"]) == pytest.approx(8)


def test_reaction_columns_follow_the_released_ones():
    for rows in result_rows(LINKED):
        assert list(rows["P1"])[:12] == [*RELEASED_COLUMNS, "R1 permanent (kN)", "R1 variable max (kN)"]
        assert float(rows["P1"]["R1 permanent (kN)"]) == pytest.approx(53)
        assert float(rows["P1"]["R2 variable max (kN)"]) == pytest.approx(23)
        assert not rows["L1"]["R1 variable max (kN)"]


def test_a_member_that_rests_on_a_failing_one_is_warned_everywhere():
    members = checked(WEAK_PRIMARY)
    assert {id for id, member in members.items() if RESTS in member["warnings"]} == {"S1", "S2"}
    assert f"Warning for S1, S2: {RESTS}" in run("check", "job.toml").out
    for rows in result_rows(WEAK_PRIMARY):
        assert {id for id, row in rows.items() if RESTS in (row["Warnings"] or "")} == {"S1", "S2"}
