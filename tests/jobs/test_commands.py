"""check, init, sections and schema, and the results schedule."""

import csv
import io
import json
import os
import re
import tomllib
from pathlib import Path

import jsonschema
import openpyxl
import pytest
from jobs_support import BEAM, SCHEDULE, beam, command
from typer.testing import CliRunner

from calcsheets.archive.results import results_schedule
from calcsheets.cli.app import app
from calcsheets.jobs import job_keys
from calcsheets.jobs.run import run_job
from calcsheets.keys.tables import Table
from calcsheets.members import section_keys
from calcsheets.members.beam import keys as beam_keys
from calcsheets.members.loads import build_ups
from calcsheets.members.padstone import keys as padstone_keys
from calcsheets.record import Member, Project, Style
from calcsheets.record.codec import new_record
from calcsheets.record.errors import CalcsheetsError

ROOT = Path(__file__).parents[2]


def invoke(*arguments):
    return CliRunner().invoke(app, list(map(str, arguments)), catch_exceptions=False)


def saved(path, text):
    path.write_text(text, encoding="utf-8")
    return path


def test_check_json_gives_unrounded_values_in_fixed_units(tmp_path):
    result = invoke(
        "check", saved(tmp_path / "job.toml", beam(self_weight="false", restraints='["2 m"]')), "--json"
    )
    found = json.loads(result.stdout)
    [member] = found["members"]
    assert (result.exit_code, found["verdict"], member["id"], member["section"]) == (
        0,
        "pass",
        "B1",
        "UB 356x171x51",
    )
    checks = {check["id"]: check for check in member["checks"]}
    load = 1.35 * 9.58 + 1.5 * 6.25
    assert checks["bending"]["values"]["M_Ed"] == {"value": pytest.approx(load * 5.7**2 / 8), "unit": "kNm"}
    assert checks["shear"]["values"]["V_Ed"] == {"value": pytest.approx(load * 5.7 / 2), "unit": "kN"}
    assert checks["classification"]["values"]["f_y"] == {"value": 275, "unit": "N/mm2"}
    assert checks["deflection"]["values"]["delta_lim"] == {"value": pytest.approx(5700 / 360), "unit": "mm"}
    assert [check["segment"] for check in member["checks"] if check["id"] == "ltb"] == [1, 2]


def test_check_exits_1_if_any_member_of_any_job_fails(tmp_path):
    jobs = (
        saved(tmp_path / "a.csv", SCHEDULE.replace("5.7", "4")),
        saved(tmp_path / "b.toml", beam(span='"12 m"')),
    )
    assert invoke("check", jobs[0]).exit_code == 0
    table = invoke("check", *jobs)
    assert table.exit_code == 1 and re.findall("PASS|FAIL", table.stdout) == ["PASS", "PASS", "FAIL"]
    found = json.loads(invoke("check", *jobs, "--json").stdout)
    assert found["verdict"] == "fail" and [m["job"] for m in found["members"]] == [
        *map(str, (jobs[0], *jobs))
    ]


def test_bad_input_in_several_jobs_exits_2_with_nothing_on_standard_output(tmp_path):
    saved(tmp_path / "a.toml", beam(span="6", id='"Δ1"'))
    result = command(
        "check", "a.toml", "b.csv", "--json", cwd=tmp_path, env=os.environ | {"PYTHONIOENCODING": "ascii"}
    )
    assert (result.returncode, result.stdout) == (2, "")
    assert [line.split(":")[0] for line in result.stderr.splitlines()] == [
        r"a.toml, line 5 (beam \u03941)",
        "b.csv",
    ]


def test_init_writes_a_job_that_passes_and_never_overwrites(tmp_path):
    folder = tmp_path / "new"
    assert invoke("init", folder).exit_code == 0
    checked = invoke("check", folder / "job.toml")
    assert (checked.exit_code, checked.stderr, checked.stdout.count("PASS")) == (0, "", 6)
    members = {member.id: member for member in run_job(folder / "job.toml", drawings=False).members}
    carried = {
        id: [each.member for each in member.carries] for id, member in members.items() if member.carries
    }
    assert carried == {"T1": ["S1"], "P1": ["T1"], "B2": ["B1"]}
    defaults = tomllib.loads((folder / "job.toml").read_text(encoding="utf-8"))["defaults"]
    assert {"annex", "total_deflection_limit"} <= set(defaults)
    assert invoke("check", folder / "beams.xlsx").exit_code == 0
    (folder / "job.toml").unlink()
    (folder / "beams.xlsx").write_bytes(b"mine")
    with pytest.raises(CalcsheetsError, match=r"beams\.xlsx.*nothing was written"):
        invoke("init", folder)
    assert (folder / "beams.xlsx").read_bytes() == b"mine" and not (folder / "job.toml").exists()


def test_the_starter_workbook_has_drop_down_lists(tmp_path):
    invoke("init", tmp_path)
    book = openpyxl.load_workbook(tmp_path / "beams.xlsx")
    lists = {
        book["Beams"][f"{str(rule.sqref)[0]}1"].value: [
            cell.value for (cell,) in book["Lists"][rule.formula1.partition("!")[2].replace("$", "")]
        ]
        for rule in book["Beams"].data_validations.dataValidation
        if rule.type == "list"
    }
    assert {"IPE 400", "lightest UB"} <= set(lists["Section"]) and "cantilever" in lists["Supports"]
    for grade in lists["Grade"]:
        code = '"IS 800"' if grade.startswith("E") else None
        job = saved(tmp_path / "grade.toml", beam(grade=f'"{grade}"', code=code, restraints='"continuous"'))
        assert run_job(job, drawings=False).members[0].grade == grade


def test_sections_lists_what_matches_with_its_properties():
    header, _, row, *_ = (line.split() for line in invoke("sections", "HEA", "240").stdout.splitlines())
    assert row[:3] == ["HE", "240", "A"]
    # The European section tables give 7763 cm⁴ and 744.6 cm³.
    values = dict(zip(header[1:], map(float, row[3:]), strict=True))
    assert (values["Iy"], values["Wpl_y"]) == pytest.approx((7763, 744.6), rel=1e-3)
    with pytest.raises(CalcsheetsError, match="IPE 300"):
        invoke("sections", "IPE 301")


def test_the_published_schema_is_the_current_one():
    published = (ROOT / "docs/job.schema.json").read_text(encoding="utf-8")
    assert json.loads(invoke("schema").stdout) == json.loads(published), (
        "calcsheets schema > docs/job.schema.json"
    )


def test_the_schema_accepts_real_jobs_and_rejects_slips():
    schema = json.loads(invoke("schema").stdout)
    jsonschema.Draft202012Validator.check_schema(schema)
    validator = jsonschema.Draft202012Validator(schema)
    for path in (*ROOT.glob("examples/*.toml"), ROOT / "calcsheets/cli/starter.toml"):
        job = tomllib.loads(path.read_text(encoding="utf-8"))
        if job.keys() & {"beam", "schedule", "calculation"}:
            validator.validate(job)
    assert validator.is_valid(tomllib.loads(BEAM))
    for slip in (
        {"spn": '"6 m"'},
        {"span": "6"},
        {"span": '"6"'},
        {"supports": '"pinned"'},
        {"loads": "[{}]"},
    ):
        assert not validator.is_valid(tomllib.loads(beam(**slip)))


def test_the_manual_has_every_key():
    manual = "".join((ROOT / "docs" / page).read_text("utf-8") for page in ("job-file.md", "load-path.md"))
    modules = beam_keys, padstone_keys, build_ups, section_keys, job_keys
    models = [model for module in modules for model in vars(module).values()]
    keys = {
        key
        for model in models
        if isinstance(model, type) and issubclass(model, Table)
        for key in model.key_names()
    }
    assert [key for key in keys if not re.search(rf"`[\[{{ ]*(\w+\.)?{key}\b", manual)] == []


def test_the_results_schedule(tmp_path):
    record = run_job(saved(tmp_path / "job.toml", beam(span='"12 m"')), drawings=False)
    [row] = csv.DictReader(io.StringIO(results_schedule(record, "csv").decode("utf-8-sig")))
    assert (row["ID"], row["Section"], row["Verdict"]) == ("B1", "UB 356x171x51", "FAIL")
    assert float(row["Steel mass (kg)"]) == pytest.approx(51 * 12, rel=0.005)
    header, cells = openpyxl.load_workbook(io.BytesIO(results_schedule(record, "xlsx"))).active.values
    assert dict(zip(header, cells, strict=True))["Utilisation"] == pytest.approx(
        record.members[0].utilisation
    )
    assert "buckling" in row["Governing check"]


@pytest.mark.parametrize("text", ["=1+1", "+1", "-1", "@SUM(A1)", " =1+1"])
def test_text_never_becomes_a_formula(text):
    record = new_record([Member(text, "fail", (), title=text, utilisation=1.0002)], Project(), Style())
    _, row = csv.reader(io.StringIO(results_schedule(record, "csv").decode("utf-8-sig")))
    assert row[:2] == [f"'{text}"] * 2 and "1.0002" in row
    cell = openpyxl.load_workbook(io.BytesIO(results_schedule(record, "xlsx"))).active["A2"]
    assert (cell.value, cell.data_type, cell.quotePrefix) == (text, "s", True)
