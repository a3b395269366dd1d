import json
import math
from pathlib import Path

import pytest
from archive_support import (
    BEAM,
    HELD,
    alter_record,
    edit,
    line_of,
    read,
    refuse,
    run,
    sheets,
    succeed,
    write,
)

from calcsheets.archive.reader import read_record

OLD, NEW = "floor.record.json", "new/floor.record.json"


def build_new(*options):
    return succeed("build", "floor.toml", "-o", "new", "--format", "record", *options)


@pytest.fixture
def revised(floor):
    """B3 takes 1.35 × 4 + 1.5 × 40 = 65.4 kN/m, so 204.375 kNm against 628 cm³ × 275 = 173 kNm."""
    edit("floor.toml", '"6 kN/m"', '"40 kN/m"')
    edit("floor.toml", 'id = "B2"', 'id = "<B4>"')
    edit("floor.toml", '"P1"', '"P2"')
    build_new("--since", OLD)


def test_the_terminal_gives_inputs_results_and_verdicts(revised):
    result = run("diff", OLD, NEW)
    text = " ".join(result.out.split())
    assert result.status == 1
    for words in (
        "variable UDL 6 kN/m → 40 kN/m",
        "45 kNm → 204.4 kNm",
        "Unchanged: B1",
        "B2 removed",
        "<B4> added",
    ):
        assert words in text
    assert "B3 was PASS and is now FAIL" in text
    assert len(run("diff", OLD, NEW, "--all").out) > len(result.out)


def test_json_is_unrounded(revised):
    comparison = json.loads(run("diff", OLD, NEW, "--json").out)
    members = {member["id"]: member for member in comparison["members"]}
    statuses = {name: member["status"] for name, member in members.items()}
    assert statuses == {"B1": "unchanged", "<B4>": "added", "B3": "changed", "B2": "removed"}
    assert members["B3"]["inputs"] == [
        {"key": "loads[2].udl", "old": "6 kN/m", "new": "40 kN/m", "label": "variable UDL"}
    ]
    moment = next(result for result in members["B3"]["results"] if result["name"] == "M_Ed")
    assert (moment["old"]["number"], moment["new"]["number"]) == pytest.approx((45, 204.375))


def test_the_printed_comparison(revised):
    assert run("diff", OLD, NEW, "-o", "changes.pdf").status == 1
    text = " ".join(sheets("changes.pdf"))
    for words in ("What changed in B3", "6 kN/m 40 kN/m", "45 kNm 204.4 kNm", "Verdict changed", "<B4>"):
        assert words in text
    run("diff", OLD, NEW, "-o", "changes.html")
    assert "&lt;B4&gt;" in read("changes.html")


def input_rows():
    build_new()
    rows = run("diff", OLD, NEW).out.partition("B3 changed")[2].partition("Inputs")[2].partition("Results")[0]
    return [" ".join(row.split()) for row in rows.strip().splitlines()]


def test_a_load_put_in_front_does_not_make_the_others_look_changed(floor):
    *others, last = read("floor.toml").split("loads = [")
    added = '{ case = "variable", point = "9 kN", at = "2 m", name = "Hoist" }, '
    write("floor.toml", "loads = [".join([*others, added + last]))
    assert input_rows() == ["variable point load at 2 m (Hoist) (none) → 9 kN"]


def test_a_shortened_load_a_dropped_one_and_restraints_are_told_in_words(floor):
    before = read("floor.toml").rpartition(HELD)[0]
    loads = 'loads = [{ case = "variable", udl = "6 kN/m", to = "3 m" }]'
    write("floor.toml", f'{before}restraints = ["2 m", {{ at = "4 m", level = "top" }}]\n{loads}\n')
    assert input_rows() == [
        "restraints continuous → 2 m, 4 m (top)",
        "variable UDL, end (none) → 3 m",
        "permanent UDL 4 kN/m → (none)",
    ]


def test_a_result_that_moves_to_another_part_is_still_compared(floor):
    """No hand formula covers the new load. 14.4 × 5 / 2 + 1.35 × 2 × 1 × 4.5 / 5 = 38.43 kN."""
    edit("floor.toml", '"6 kN/m" }', '"6 kN/m" }, { case = "permanent", udl = "2 kN/m", to = "1 m" }')
    build_new()
    assert "V_Ed 36 kN → 38.43 kN" in " ".join(run("diff", OLD, NEW).out.split())


def test_a_segment_is_named_by_its_old_ends_too_and_the_basis_is_typeset(floor):
    edit("floor.toml", 'span = "4 m"', 'span = "4 m"\nannex = "UK"\nrestraints = ["1 m"]')
    edit("floor.toml", '"5 kN/m" }', '"5 kN/m" }, { case = "variable", point = "5 kN", at = "0.5 m" }')
    build_new()
    assert "buckling, A–C (was A–B)" in run("diff", OLD, NEW, "-o", "changes.html").out
    assert "γ<sub>M0</sub>" in read("changes.html")


def test_the_history_and_the_comparison_keep_to_a_decimal_comma(floor):
    write("floor.toml", read("floor.toml") + "[style]\ndecimal_comma = true\n")
    edit("floor.toml", '"6 kN/m"', '"6.002 kN/m"')
    edit("floor.toml", '"7 kN/m"', '"9.5 kN/m"')
    build_new("--since", OLD)
    summary = read_record(Path(NEW)).changes[0].summary
    assert "7 kN/m → 9,5 kN/m; pass 0," in summary and "." not in summary
    run("diff", OLD, NEW, "-o", "changes.html")
    # 1.5 × 0.002 on 14.4 kN/m is 0.02 %.
    assert "6,002 kN/m" in read("changes.html") and "under 0,1 %" in read("changes.html")


def test_a_comparison_never_replaces_a_package(ties):
    assert "would replace it" in refuse("diff", "ties.html", "ties.record.json", "-o", "ties.pdf")
    assert ".pdf or .html" in refuse("diff", "ties.html", "ties.pdf", "-o", "ties.py")


def test_other_units_order_comments_and_date_change_no_member(floor):
    project, *beams = read("floor.toml").split("[[beam]]")
    write("floor.toml", "# Reordered\n" + "[[beam]]".join([project, *reversed(beams)]))
    edit("floor.toml", '"5 m"', '"5000 mm"')
    edit("floor.toml", "2026-03-02", "2026-04-01")
    build_new()
    assert "No member changed." in succeed("diff", OLD, NEW).out


@pytest.mark.parametrize(("number", "status"), [(math.nextafter(650, 700), 0), (650.001, 1)])
def test_noise_is_no_change_but_a_small_change_is_shown_with_enough_figures(ties, number, status):
    alter_record("ties.record.json", lambda d: line_of(d, "T1/data/A")["value"].update(number=number), True)
    result = run("diff", "ties.html", "ties.record.json")
    assert result.status == status
    assert ("650.001" in result.out) == bool(status)


def test_change_bars_mark_what_followed_from_the_load_and_nothing_else(revised):
    record = read_record(Path(NEW))
    changes = {change.member: change for change in record.changes}
    assert {name: change.kind for name, change in changes.items()} == {
        "<B4>": "added",
        "B3": "changed",
        "B2": "removed",
    }
    barred = {place.split("/")[1] for place in changes["B3"].lines}
    assert "M_Ed" in barred
    assert not barred & {"f_y", "M_c_Rd"}


def test_history_is_carried_forward(revised):
    second = Path(NEW).rename("second.json")
    write("floor.toml", read("floor.toml") + BEAM.format(id="B5", span=3, load=2, more=HELD))
    assert "both revision P2" in build_new("--since", second).err
    first_issue, second_issue = read_record(Path(NEW)).revisions
    assert (first_issue.revision, first_issue.fingerprint) == ("P1", read_record(Path(OLD)).fingerprint)
    assert "B3 changed (variable UDL: 6 kN/m → 40 kN/m" in second_issue.changes.replace("\u00a0", " ")
