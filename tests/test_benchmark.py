"""The benchmark's jobs and its page. Its timings are taken by running it, not here."""

import tomllib

from benchmark.beams import write_job
from benchmark.measures import Row, Sizes, starting
from benchmark.table import DOCS, with_figures
from calcsheets.jobs.run import check_job


def test_its_beams_all_differ_and_a_change_touches_one(tmp_path):
    jobs = write_job(tmp_path, "a", 50), write_job(tmp_path, "b", 50, heavier=7)
    before, after = (tomllib.loads((tmp_path / job).read_text(encoding="utf-8"))["beam"] for job in jobs)
    assert len({str(beam["loads"]) for beam in before}) == 50
    assert [old["id"] for old, new in zip(before, after, strict=True) if old != new] == ["B7"]


def test_its_linked_beams_are_the_same_beams_in_stacks_of_five(tmp_path):
    jobs = write_job(tmp_path, "a", 10), write_job(tmp_path, "b", 10, depth=5)
    apart, linked = (tomllib.loads((tmp_path / job).read_text(encoding="utf-8"))["beam"] for job in jobs)
    for beam in linked:
        beam["loads"] = [load for load in beam["loads"] if "reaction" not in load]
    assert linked == apart
    carried = {each.member: member.id for member in check_job(tmp_path / jobs[1]) for each in member.carries}
    assert carried == {f"B{number}": f"B{number + 1}" for number in (1, 2, 3, 4, 6, 7, 8, 9)}


def test_help_imports_no_heavy_library(tmp_path):
    [row] = starting(tmp_path, Sizes(repeats=1))
    assert row.holds, row.result


def test_the_figures_replace_the_table_and_nothing_else():
    page = with_figures(DOCS.read_text(encoding="utf-8"), [Row("Speed", "twice", "1 s", "once", False)])
    assert (
        "| Speed | 1 s | once |" in page
        and "twice" not in page.partition("## Method")[0]
        and "## Method" in page
    )
    assert page.count("| Measure |") == 1
