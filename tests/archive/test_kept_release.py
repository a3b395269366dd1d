"""What release 0.1.0 made, and what was written for it, still works. `issued/` is never made again."""

import json
import shutil
from pathlib import Path

import pytest
from archive_support import edit, read, refuse, run, sheets, snapshot, succeed, verified
from pdf_support import paint, swap_sheets

from calcsheets.archive.reader import read_record
from calcsheets.archive.verify import corrections

KEPT = Path(__file__).parent / "release-0.1.0"
REVIEW = "issued/hall.review.json"


@pytest.fixture(autouse=True)
def copied(tmp_path):
    shutil.copytree(KEPT, tmp_path, dirs_exist_ok=True)


@pytest.mark.parametrize("name", ["hall.pdf", "hall.html", "styled.pdf", "corrected.pdf"])
def test_it_verifies(name):
    reports = verified(f"issued/{name}", "--templates", "house")
    assert [reports[topic]["status"] for topic in ("fingerprint", "arithmetic", "pages")] == ["holds"] * 3
    # At summary depth, 0.1.0 set warnings in another order, so those pages are only traced.
    assert reports["pages"]["partial"] == (name == "corrected.pdf"), reports["pages"]
    assert (reports["engine"]["status"] == "mismatch") == (name == "corrected.pdf")


@pytest.mark.parametrize("name", ["hall.pdf", "styled.pdf", "corrected.pdf"])
def test_its_pages_can_be_traced_too(name, no_pango):
    assert verified(f"issued/{name}")["pages"]["status"] == "holds"


def test_an_edit_to_it_is_noticed():
    paint("issued/hall.pdf", 0, "1 g 40 300 520 420 re f")
    assert "sheet 1: print is covered" in verified("issued/hall.pdf")["pages"]["text"]
    swap_sheets("issued/styled.pdf", 0, 1)
    assert "sheet 1: is numbered 2" in verified("issued/styled.pdf")["pages"]["text"]


def test_a_result_that_has_been_corrected_is_named():
    # 360 kN on the lower F_Rd, 293.8 kN as metku gives it; and 1.2 × 8000 / 21.0 against Table 3's 300.
    found = verified("issued/corrected.pdf")["engine"]["text"]
    assert "bearing: the verdict is PASS 0.934 in the record, but FAIL 1.225" in found
    assert 'bearing: see "Web bearing", corrected in 0.2.0' in found
    assert "slender/slenderness/check" in found
    assert 'slender: see "IS 800 slenderness limit", corrected in 0.2.0' in found
    assert found.count("corrected in") == 2
    assert '"Steps"' in str(verified("issued/styled.pdf")["engine"]["notes"])


def test_a_section_that_sizing_chose_is_checked_as_it_was_issued():
    # As above: the ISMB 200 that was chosen has 1.2 × 8000 / 21.0 against 300.
    report = verified("issued/sized.record.json")["engine"]
    assert "Recorded as passing, but not today: sized." in report["notes"]
    assert "sized: the verdict is PASS 0.912 in the record, but FAIL 1.52" in report["text"]
    assert 'sized: see "IS 800 slenderness limit"' in report["text"]
    assert 'sized: see "Sizing"' in report["text"]


def test_a_beam_that_is_refused_today_hides_no_other():
    report = verified("issued/sized.record.json")["engine"]
    assert "only partly held against twist" in report["text"]
    assert 'see "Refused input"' in report["text"]
    assert "Not run again, so they may no longer pass: refused." in report["notes"]
    assert "sized: the verdict" in report["text"]


def test_a_schedule_that_is_read_more_strictly_today():
    report = verified("issued/scheduled.record.json")["engine"]
    # Without its repeated column the failing beam would pass, so it must not be run.
    assert "repeats column" in report["text"]
    assert "the verdict" not in report["text"]
    assert "Not run again, so they may no longer pass: repeated." in report["notes"]
    assert [note for note in report["notes"] if "Wall (kN/m) was only printed" in note]


def test_rendering_over_it_keeps_the_pages_that_were_signed_off():
    issued = read("issued/hall.html")
    succeed("render", "issued/hall.pdf", "-o", "issued", "--format", "html")
    assert [read(each) for each in Path("issued").glob("hall.superseded-P1-*.html")] == [issued]


def test_its_page_shows_a_tick_made_today(checker_page):
    succeed("review", "tick", "issued/hall.html", "T1", "--by", "EF", "--file", "new.json")
    checker_page.goto(Path("issued/hall.html").resolve().as_uri())
    checker_page.get_by_role("button", name="Review", exact=True).click()
    checker_page.locator("input[type=file]").set_input_files("new.json")
    checker_page.get_by_role("status").get_by_text("Opened").wait_for()
    assert checker_page.locator(".review-progress").inner_text().startswith("5 of ")


def test_the_changelog_describes_every_correction():
    log = read(Path(__file__).parents[2] / "CHANGELOG.md")
    for each in (*corrections.CORRECTIONS, corrections.SIZING, corrections.STEPS, corrections.INPUT):
        assert f"| {each.name} |" in log.partition(f"## {each.release}")[2]


@pytest.mark.parametrize("name", ["hall.pdf", "hall.html"])
def test_it_renders_and_gives_back_its_inputs(name):
    succeed("render", f"issued/{name}", "-o", "again", "--format", "pdf,docx")
    text = " ".join(sheets("again/hall.pdf"))
    # 1.35 × 4 + 1.5 × 6 = 14.4 kN/m on 5 m, so M = w L² / 8 = 45 kNm.
    for words in ("45 kNm", "Is the floor load right?", "Checked by CD"):
        assert words in text
    assert run("verify", "again/hall.pdf").status == 0
    succeed("extract", f"issued/{name}", "-o", "inputs")
    assert [read(f"inputs/{each}") for each in ("hall.toml", "tie.py")] == [read("hall.toml"), read("tie.py")]


def test_its_review_reads_as_it_did():
    rows = [" ".join(line.split()) for line in succeed("review", "show", "issued/hall.pdf").out.splitlines()]
    assert "T1 PASS 0.690 3 of 5 0 CD -" in rows
    assert [row for row in rows if row.startswith("B1 ") and row.endswith(" 0 CD -")]
    assert "Comment 1 on B1/bending: closed by CD" in rows
    before = json.loads(read(REVIEW))
    succeed("review", "merge", "issued/hall.pdf", "issued/hall.html")
    assert json.loads(read(REVIEW)) == before
    assert "signed off by CD" in refuse("build", "hall.toml", "-o", "issued")


def test_it_is_compared_and_reissued():
    edit("hall.toml", '"6 kN/m"', '"10 kN/m"')
    edit("hall.toml", '"P1"', '"P2"')
    issued = snapshot("issued")
    succeed("build", "hall.toml", "-o", "P2", "--since", "issued/hall.pdf", "--review", REVIEW)
    # 1.35 × 4 + 1.5 × 10 = 20.4 kN/m on 5 m gives 63.75 kNm.
    changes = run("diff", "issued/hall.html", "P2/hall.pdf").out
    assert "45 kNm → 63.75 kNm" in " ".join(changes.split())
    assert "Unchanged: T1" in changes
    record = read_record(Path("P2/hall.pdf"))
    assert {each.member: each.lapsed for each in record.sign_offs} == {"B1": True, "T1": False}
    assert [each.revision for each in record.revisions] == ["P1"]
    assert run("verify", "P2/hall.pdf").status == 0
    # The sign-off that 0.1.0 stored was carried, and does not freeze the draft.
    succeed("build", "hall.toml", "-o", "P2", "--format", "record")
    assert snapshot("issued") == issued


def test_its_house_style_still_builds():
    succeed("build", "styled.toml", "--format", "pdf")
    assert all("form QA-7" in text for text in sheets("styled.pdf"))
