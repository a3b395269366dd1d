"""Sheets, beams and packages through the public interface."""

import io
import re
import subprocess
import sys

import pytest
from archive_support import run
from PIL import Image
from pytest import approx

import calcsheets
from calcsheets import CalcsheetsError, Package, Sheet, check_beam, en1993, quantity, u

BEAM = {"section": "IPE 300", "grade": "S275", "span": 6 * u.m, "self_weight": False}
BEAM |= {"loads": [{"case": "design", "udl": 8 * u.kN / u.m}]}


def checked(demand, capacity, id="T1"):
    with Sheet(id, "Tie") as sheet:
        sheet.check("Tension", sheet.given("N", demand), sheet.given("R", capacity), cure="Add a bolt.")
    return sheet


def test_the_public_names_all_load_and_importing_the_package_loads_none_of_them():
    assert all(getattr(calcsheets, name) is not None for name in dir(calcsheets))
    code = "import sys, calcsheets; sys.exit('pint' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0


def test_a_verdict_comes_from_unrounded_values_in_any_units():
    assert checked("0.3 MN", "300 kN").verdict == "pass"
    assert checked("300.001 kN", "300 kN").verdict == "fail"
    text = Package([checked("300.001 kN", "300 kN")]).to_markdown()
    assert "1.000003" in text and "Add a bolt." in text


@pytest.mark.parametrize(
    ("demand", "capacity", "words"),
    [
        ("1 kN", "1 m", "cannot be expressed"),
        ("-5 kN", "1 kN", "size of a demand"),
        ("1 kN", "0 kN", "above zero"),
    ],
)
def test_a_check_that_means_nothing_is_refused(demand, capacity, words):
    with pytest.raises(CalcsheetsError, match=words):
        checked(demand, capacity)


def test_nothing_checked_and_something_left_unchecked_are_not_a_pass():
    assert Sheet("T1").verdict == "incomplete"
    sheet = checked("1 kN", "2 kN")
    sheet.incomplete("Fatigue", "Needs the load spectrum.")
    assert sheet.verdict == "incomplete" and sheet.governing().title == "Fatigue"


def test_a_look_up_gives_its_row_or_names_those_there_are():
    table = {"M16": "157 mm2", "M20": "2.45 cm2"}
    assert Sheet("T1").lookup("A_s", table, "M20") == 245 * u.mm2
    with pytest.raises(CalcsheetsError, match="its rows are 'M16', 'M20'"):
        Sheet("T1").lookup("A_s", table, "M24")


@pytest.mark.parametrize(("x", "y"), [("2 m", 10), ("2500 mm", 12.5), ("6 m", 14)])
def test_interpolation_is_linear_whichever_way_the_table_runs(x, y):
    points = [("2 m", "10 kPa"), ("4 m", "20 kPa"), ("600 cm", "0.014 MPa")]
    for rows in (points, points[::-1]):
        sheet = Sheet("T1")
        assert sheet.interpolate("q", sheet.given("z", x), rows).to(u.kPa).magnitude == approx(y)
        assert "By linear interpolation" in sheet._repr_html_()


@pytest.mark.parametrize(
    ("x", "points", "words"),
    [
        (3, {1: 1, 2: 4}, "outside the table"),
        (1, [(1, 1), (3, 2), (2, 3)], "rising or falling"),
        (1, {}, "two or more"),
    ],
)
def test_interpolation_never_extrapolates(x, points, words):
    with pytest.raises(CalcsheetsError, match=words):
        Sheet("T1").interpolate("y", x, points)


def test_notes_tables_plots_and_pictures_reach_the_page():
    Image.new("RGB", (40, 20), "red").save(picture := io.BytesIO(), "PNG")
    sheet = Sheet("T1")
    sheet.note("A **tie** of $A_net$ = {A} <script>", A=quantity("6.5 cm2"))
    sheet.table(["Bolt", "Load"], [["B1", 2 * u.kN], ["B2", 3500 * u.N]])
    sheet.plot([0 * u.m, 50 * u.cm], {"Test": [1 * u.kN, 2000 * u.N]}, y_label="Load")
    sheet.picture(picture.getvalue(), "As built", width="4 cm")
    html = sheet._repr_html_()
    for wanted in (
        "<strong>tie</strong>",
        "&lt;script&gt;",
        ">3.5<",
        "Load (kN)",
        "data:image/png",
        "As built",
    ):
        assert wanted in html.replace("<b>", "<strong>").replace("</b>", "</strong>")
    with pytest.raises(CalcsheetsError, match=r"absent\.png cannot be read"):
        sheet.picture("absent.png")


def test_a_built_in_step_is_reused_with_its_clause():
    with Sheet("T1") as sheet:
        assert en1993.bending_resistance(896 * u.cm3, 275 * u.MPa, 1.0).magnitude == approx(246.4)
    assert "EN 1993-1-1<br>6.2.5(2)" in sheet._repr_html_()


def test_a_step_displays_every_branch_in_symbols():
    assert "Elastic critical moment" in en1993.critical_moment._repr_html_()
    assert "<svg" in en1993.critical_moment._repr_html_()


def test_a_beam_as_a_function():
    found = check_beam(**BEAM)
    assert found.governing("bending").values["M_Ed"].to(u.kNm).magnitude == approx(8 * 36 / 8)
    assert found and not check_beam(**BEAM | {"span": "12 m"})
    with pytest.raises(CalcsheetsError, match="span: 6 has no unit"):
        check_beam(**BEAM | {"span": 6})


def test_a_package_is_saved_verified_and_loaded(tmp_path):
    package = Package([checked("1 kN", "2 kN"), check_beam(**BEAM)], project={"title": "Shed"})
    assert [path.name for path in package.save(tmp_path / "v1.2.html")] == ["v1.2.html", "v1.2.record.json"]
    assert run("verify", tmp_path / "v1.2.html").status == 0
    again = Package.load(tmp_path / "v1.2.html")
    assert again.members["T1"].utilisation == 0.5 and r"\begin{document}" in again.to_latex()
    (record := tmp_path / "v1.2.record.json").write_bytes(record.read_bytes().replace(b"Shed", b"Barn"))
    with pytest.raises(CalcsheetsError, match="does not match its fingerprint"):
        Package.load(record)


def test_every_fault_of_a_package_is_named_at_once():
    with pytest.raises(CalcsheetsError, match=r'(?s)titel.*title.*"T1" is repeated'):
        Package([checked("1 kN", "2 kN")] * 2, project={"titel": "Shed"})


def test_beams_of_a_calculation_file_join_its_package_but_trials_do_not(tmp_path):
    (file := tmp_path / "mine.py").write_text(
        "from calcsheets import check_beam\n"
        'keys = dict(section="IPE 300", grade="S275", loads=[])\n'
        'check_beam(span="3 m", in_package=False, **keys)\n'
        'check_beam(span="4 m", id="B7", **keys)\n'
    )
    assert list(Package.run(file).members) == ["B7"]
    assert run("build", file, "-o", tmp_path, "--format", "html").status == 0
    assert run("verify", tmp_path / "mine.html").status == 0


@pytest.mark.parametrize(
    ("text", "words"), [("$\theta$ = {q}", "control character"), ("{q:.1f}", "no format")]
)
def test_a_slip_in_a_note_does_not_reach_the_sheet(text, words):
    with pytest.raises(CalcsheetsError, match=words):
        Sheet("T1").note(text, q=1)


def test_a_mistake_in_a_calculation_file_points_to_its_line(tmp_path):
    start = "from calcsheets import *\n@step\ndef f(a, b):\n    c = a + b\n    return c\n"
    (file := tmp_path / "mine.py").write_text(start + "f(1 * u.m, 1 * u.kN)\n")
    assert re.fullmatch(r".*mine.py, line 4: step f: .* \(called from .*line 6\)\n", run("check", file).err)


def test_a_warning_reaches_the_verdict_table_and_the_summary(tmp_path):
    (file := tmp_path / "mine.py").write_text(
        "from calcsheets import *\nwith Sheet('T1') as s:\n    s.warning('Wet ground.')\n    "
        "s.check('A', 1, 2)\n"
    )
    assert "Warning for T1: Wet ground." in run("build", file, "-o", tmp_path, "--format", "html").out
    summary = (tmp_path / "mine.html").read_text(encoding="utf-8").partition('cautions">')[2]
    assert "Wet ground." in summary.partition("</tr>")[0]
