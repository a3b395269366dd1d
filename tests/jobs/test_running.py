"""Running jobs from disk, and again from the files that the record stores."""

import io
from pathlib import Path

import pytest
from jobs_support import BEAM, HEADER, SCHEDULE, beam
from PIL import Image

from calcsheets.jobs import load_path
from calcsheets.jobs.run import check_job, run_job, run_member, run_sources, watched_files
from calcsheets.record import SourceFile
from calcsheets.record.errors import InputError

EXAMPLES = Path(__file__).parents[2] / "examples"
CALCULATION = """from calcsheets.calc.sheet import Sheet

with Sheet("J1", "Pad") as s:
    N_Ed = s.given("N_Ed", "30 kN")
    N_Rd = s.given("N_Rd", "40 kN")
    s.check("Bearing", N_Ed, N_Rd)
"""


def write(folder, files):
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
    return folder / next(iter(files))


def problems(job):
    with pytest.raises(InputError) as caught:
        run_job(job, drawings=False)
    return [str(problem).replace(f"{job.parent}/", "") for problem in caught.value.problems]


def test_stored_files_give_the_same_members_wherever_they_were(tmp_path):
    logo = io.BytesIO()
    Image.new("RGB", (4, 4)).save(logo, "PNG")
    text = f"""schedule = "../common/beams.csv"
[project]
logo = '{tmp_path / "logo.png"}'
[style]
templates = "house"
"""
    files = {
        "job/job.toml": text,
        "common/beams.csv": SCHEDULE,
        "logo.png": logo.getvalue(),
        "job/house/styles/sheet.css": "body {}",
        "job/house/.git/x.html": "",
        "job/unrelated.csv": "",
    }
    record = run_job(write(tmp_path, files), drawings=False)
    names = [source.name for source in record.sources]
    assert names[0] == "job.toml" and len(names) == 4 and "house/styles/sheet.css" in names
    assert not any(".." in name or name.startswith("/") for name in names)
    assert (record.project.logo.content, record.style.templates) == (logo.getvalue(), "house")

    (tmp_path / "common/beams.csv").unlink()
    (tmp_path / "logo.png").unlink()
    assert run_sources(record.sources, drawings=False) == (record, [], [])
    extracted = write(tmp_path / "elsewhere/deep", {source.name: source.content for source in record.sources})
    assert run_job(extracted, drawings=False) == record


def test_stored_jobs_reach_neither_the_disk_nor_the_interpreter(tmp_path):
    write(tmp_path, {"beams.csv": SCHEDULE})
    record, [problem], _ = run_sources(
        [SourceFile("job.toml", f"schedule = '{tmp_path / 'beams.csv'}'".encode())]
    )
    assert not record.members
    assert "not among the files stored" in problem.message
    code = SourceFile("x.py", f"open({str(tmp_path / 'ran')!r}, 'w')".encode())
    job = SourceFile("job.toml", f'{BEAM}[[calculation]]\nfile = "x.py"'.encode())
    assert [member.id for member in run_sources([job, code], drawings=False).record.members] == ["B1"]
    assert not (tmp_path / "ran").exists()


def test_a_methods_refusal_is_placed_and_comes_with_the_other_problems(tmp_path):
    lopsided = '[{ case = "variable", point = "10 kN", at = "1 m" }, { case = "variable", udl = "1 kN/m" }]'
    text = beam(loads=lopsided, mcr='"formula"', c1='"table"') + beam(id='"B2"', span="6")
    refused, unitless = problems(write(tmp_path, {"job.toml": text}))
    assert refused.startswith("job.toml, line 8 (beam B1): c1: ")
    assert unitless.startswith("job.toml, line 13 (beam B2): span: ")


def test_a_fault_in_national_values_is_placed_in_their_file(tmp_path):
    files = {"job.toml": beam(annex='"ours.toml"'), "ours.toml": "gamma_M0 = 1.05\ngama_M1 = 1.1\n"}
    assert any(p.startswith("ours.toml, line 2: gama_M1") for p in problems(write(tmp_path, files)))


def test_a_missing_file_is_named_at_its_line_and_is_watched(tmp_path):
    job = write(tmp_path, {"job.toml": '\nschedule = "beam.csv"', "beams.csv": SCHEDULE})
    assert problems(job) == [
        "job.toml, line 2: schedule: beam.csv: there is no such file; did you mean beams.csv?"
    ]
    assert watched_files(job) == [job, tmp_path / "beam.csv"]


def test_workers_give_the_same_members_and_refusals_as_one_process(tmp_path, monkeypatch):
    rows = [f"B{n},IPE 400,S355,{4 + n},5,5," for n in range(4)]
    job = write(tmp_path, {"beams.csv": "\n".join([HEADER, *rows])})
    alone = check_job(job)
    monkeypatch.setattr(load_path, "_MEMBERS_PER_WORKER", 1)
    monkeypatch.setenv("CALCSHEETS_WORKERS", "2")
    assert check_job(job) == alone
    for quick, whole in zip(alone, run_job(job).members, strict=True):
        assert [(c.id, c.verdict) for c in quick.checks] == [(c.id, c.verdict) for c in whole.checks]
        assert [c.utilisation for c in quick.checks] == pytest.approx([c.utilisation for c in whole.checks])


def test_a_beam_from_keys_in_python(tmp_path):
    loads = [{"case": "permanent", "udl": "9.58 kN/m"}, {"case": "variable", "udl": "6.25 kN/m"}]
    keys = {"id": "B1", "section": "UB 356x171x51", "grade": "S275", "span": "5.7 m", "loads": loads}
    assert (run_member("beam", keys),) == run_job(write(tmp_path, {"job.toml": BEAM})).members
    with pytest.raises(InputError, match=r"^span: 5\.7 has no unit"):
        run_member("beam", keys | {"span": 5.7})


def test_the_floor_example_has_thirty_beams_that_pass():
    warnings = []
    members = check_job(EXAMPLES / "floor.toml", warn=warnings.append)
    assert [member.verdict for member in members] == ["pass"] * 30 and not warnings


def test_a_calculation_file_states_its_project_and_prints_aside(tmp_path, capsys):
    text = CALCULATION + 'print("hello")\nPROJECT = {"title": "Shed"}\nSTYLE = {"paper": "Letter"}\n'
    record = run_job(write(tmp_path, {"pad.py": text}))
    assert [(member.id, member.utilisation) for member in record.members] == [("J1", 0.75)]
    assert (record.project.title, record.style.paper) == ("Shed", "Letter")
    assert capsys.readouterr() == ("", "hello\n")


def test_calculations_and_beams_keep_their_order(tmp_path):
    text = BEAM + '[[calculation]]\nfile = "calcs/pad.py"\n' + beam(id='"B2"')
    job = write(tmp_path, {"job.toml": text, "calcs/pad.py": CALCULATION})
    assert [member.id for member in run_job(job, drawings=False).members] == ["B1", "J1", "B2"]


def test_a_module_beside_the_calculation_is_stored_and_read_afresh(tmp_path):
    text = "from site_loads import LOAD\n" + CALCULATION.replace('"30 kN"', "LOAD")
    for load, utilisation in (("10 kN", 0.25), ("20 kN", 0.5)):
        record = run_job(write(tmp_path, {"pad.py": text, "site_loads.py": f'LOAD = "{load}"'}))
        assert record.members[0].utilisation == utilisation
    assert [source.name for source in record.sources] == ["pad.py", "site_loads.py"]


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        (
            "N_Ed, N_Rd)",
            "N_Ed, N_rd)",
            "pad.py, line 6: NameError: name 'N_rd' is not defined; did you mean N_Rd?",
        ),
        ('"40 kN")', '"40 kN"', "pad.py, line 5: not valid Python"),
        ("40 kN", "40 kNN", "pad.py, line 5: N_Rd: "),
        ("40 kN", "40 m", "pad.py, line 6: "),
        ("    s.check", "    raise SystemExit\n    s.check", "pad.py, line 6: the file stopped early"),
        ("with Sheet", 'PROJECT = {"titel": "x"}\nwith Sheet', "pad.py, line 3: PROJECT.titel: unknown key"),
        ("with Sheet", 'with Sheet("J1"): pass\nwith Sheet', 'pad.py, line 4: id: "J1" is repeated'),
        (CALCULATION, "x = 1", "pad.py: wrote no sheet"),
    ],
)
def test_a_mistake_points_to_the_users_line(tmp_path, old, new, expected):
    [problem] = problems(write(tmp_path, {"pad.py": CALCULATION.replace(old, new)}))
    assert problem.startswith(expected)
