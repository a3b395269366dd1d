"""Several people on one review: nothing that any of them does is lost."""

import json
import math
import random
import shutil
import subprocess
import sys
from pathlib import Path

import msgspec
import pytest
from archive_support import alter_record, edit, line_of, read, refuse, run, sheets, succeed
from pdf_support import annotate, where

from calcsheets.archive.reader import read_record
from calcsheets.archive.review import files
from calcsheets.record import Member
from calcsheets.record.as_printed import printed_digest

RECORD, FILE = "ties.record.json", "ties.review.json"
pytestmark = pytest.mark.usefixtures("ties")


def review(command, *arguments):
    return succeed("review", command, RECORD, *arguments).out


def stored(key):
    return json.loads(read(FILE)).get(key, [])


# Each waits between reading and saving, so that without a lock they would all read the same file.
SLOW_COMMAND = """
import time
from calcsheets.archive.review import actions
from calcsheets.cli.app import main

quick = actions.comment
actions.comment = lambda *given: (time.sleep(0.3), quick(*given))[1]
main()
"""


def test_six_comments_at_once_all_survive():
    command = [sys.executable, "-c", SLOW_COMMAND, "review", "comment", RECORD, "T1", "--by", "CD"]
    running = [subprocess.Popen([*command, f"Point {n}"], stdout=subprocess.DEVNULL) for n in range(6)]
    assert [each.wait() for each in running] == [0] * 6
    assert sorted(each["text"] for each in stored("comments")) == [f"Point {n}" for n in range(6)]


def test_a_file_that_stays_locked_is_an_error(monkeypatch):
    monkeypatch.setattr(files, "_MOST_WAIT_SECONDS", 0)
    with files.locked(Path(FILE)):
        assert "another command is using it" in refuse("review", "tick", RECORD, "T1", "--by", "CD")
    assert not Path(FILE).exists()


@pytest.mark.parametrize(("closed_in", "replied_in"), [(FILE, "copy.json"), ("copy.json", FILE)])
def test_a_reply_that_the_closer_had_not_seen_reopens_the_comment(closed_in, replied_in):
    review("comment", "T1", "Source?", "--by", "CD")
    shutil.copy(FILE, "copy.json")
    review("close", 1, "--by", "CD", "--file", closed_in)
    review("reply", 1, "I find that it is doubled.", "--by", "AB", "--file", replied_in)
    review("merge", "copy.json")
    assert "comment 1 is open" in refuse("review", "sign-off", RECORD, "T1", "--by", "CD")
    review("close", 1, "--by", "CD")
    review("merge", "copy.json")
    assert stored("comments")[0]["closed_by"] == "CD"


def test_a_reply_reopens_unless_it_is_the_closers_own():
    review("comment", "T1", "Source?", "--by", "CD")
    review("close", 1, "--by", "CD")
    assert "open again" not in review("reply", 1, "Found it.", "--by", "CD")
    assert "Comment 1 is open again" in review("reply", 1, "It is wrong.", "--by", "AB")


def test_each_checker_has_their_own_ticks():
    for name in ("CD", "EF", "C.D."):
        review("tick", "T1/data/N", "--by", name)
    assert [each["by"] for each in stored("ticks")] == ["EF", "C.D."]
    assert "EF, C.D." in review("show", "T1")
    review("tick", "T1", "--undo", "--by", "CD")
    assert [each["by"] for each in stored("ticks")] == ["EF"]


@pytest.mark.parametrize("names", [["Smith, J", "Jones, J"], ["राम", "रीमा"]])
def test_checkers_with_like_names_are_two_people(names):
    for name in names:
        review("tick", "T1/data/N", "--by", name)
    assert [each["by"] for each in stored("ticks")] == names


def test_a_review_or_a_package_that_was_saved_as_utf_16_is_still_read():
    review("comment", "T2", "Zoë's?", "--by", "CD")
    review("sign-off", "T1", "--by", "CD")
    succeed("build", "ties.py", "--format", "html", "-o", "P1", "--review", FILE)
    Path("P1/ties.record.json").unlink()
    for saved, into in ((FILE, "first.json"), ("P1/ties.html", "second.json")):
        Path(saved).write_text(read(saved), encoding="utf-16")
        assert "Zoë's?" in review("merge", saved, "--file", into)
    assert "signed off by CD" in refuse("build", "ties.py", "-o", "P1")


def test_the_same_words_said_twice_are_both_merged():
    review("comment", "T1", "Source?", "--by", "CD")
    review("reply", 1, "Done.", "--by", "AB")
    review("close", 1, "--by", "CD")
    shutil.copy(FILE, "copy.json")
    review("reply", 1, "Done.", "--by", "AB", "--file", "copy.json")
    review("comment", "T1", "Source?", "--by", "CD", "--file", "copy.json")
    for _ in range(2):
        review("merge", "copy.json")
        assert [(len(c.get("replies", ())), c.get("closed_by")) for c in stored("comments")] == [
            (2, None),
            (0, None),
        ]


def test_of_two_comments_in_the_same_words_a_reply_stays_with_its_own():
    review("comment", "T1", "Wrong", "--by", "CD")
    review("reply", 1, "Mended.", "--by", "AB")
    for _ in range(2):
        review("comment", "T1", "Wrong", "--by", "CD", "--file", "copy.json")
    review("reply", 2, "Mended.", "--by", "AB", "--file", "copy.json")
    review("merge", "copy.json")
    assert [len(each.get("replies", ())) for each in stored("comments")] == [1, 0]


def test_the_same_reply_to_each_of_two_like_comments_reopens_both():
    for number in (1, 2):
        review("comment", "T1", "Check", "--by", "CD")
        review("reply", number, "Done.", "--by", "AB")
    review("close", 1, 2, "--by", "CD")
    shutil.copy(FILE, "copy.json")
    review("reply", 1, "Still wrong.", "--by", "EF")
    review("reply", 2, "Still wrong.", "--by", "EF", "--file", "copy.json")
    review("merge", "copy.json")
    assert "comments 1, 2 are open" in refuse("review", "sign-off", RECORD, "T1", "--by", "CD")


def test_the_sign_off_given_on_this_revision_is_printed_whatever_the_order_of_merging():
    review("sign-off", "T1", "--by", "CD", "--file", "old.json")
    edit("ties.py", '"P1"', '"P2"')
    succeed("build", "ties.py", "--format", "record")
    review("sign-off", "T1", "--by", "EF")
    review("merge", "old.json")
    succeed("build", "ties.py", "--format", "record", "--review", FILE)
    assert [each.by for each in read_record(Path(RECORD)).sign_offs] == ["EF"]


def test_a_short_reply_on_a_pdf_is_kept_and_a_note_on_the_cover_quotes_its_place():
    marked = shutil.copy("ties.pdf", "marked.pdf")
    sheet, (left, bottom, _, _) = where(marked, "Net area")
    annotate(marked, sheet, "Text", (left, bottom, left + 20, bottom + 20), Contents="Is it OK?", T="CD")
    annotate(marked, sheet, "Text", (0, 0, 20, 20), answers=-1, Contents="OK", T="AB")
    sheet, (_, bottom, _, _) = where(marked, "24-118", first=True)
    annotate(marked, sheet, "Text", (500, bottom - 4, 520, bottom + 16), Contents="Whose?", T="CD")
    review("merge", marked)
    on_the_cover, on_the_line = stored("comments")
    assert "24-118" in on_the_cover["text"]
    assert [each["text"] for each in on_the_line["replies"]] == ["OK"]


def jittered(data, chance, size):
    if isinstance(data, dict):
        return {key: jittered(item, chance, size) for key, item in data.items()}
    if isinstance(data, list):
        return [jittered(item, chance, size) for item in data]
    return data * (1 + chance.uniform(-size, size)) if isinstance(data, float) else data


def test_a_sign_off_and_a_tick_stand_when_only_the_last_bit_differs():
    def elsewhere(data):
        result = line_of(data, "T1/stress/sigma")["result"]
        result["number"] = math.nextafter(result["number"], 0)

    # The checker's machine has a last bit of its own.
    alter_record(RECORD, elsewhere, reseal=True)
    review("sign-off", "T1", "--by", "CD")
    review("tick", "T1/stress/sigma", "--by", "CD")
    assert succeed("build", "ties.py", "--format", "html", "-o", "P1", "--review", FILE).err == ""
    assert [each.lapsed for each in read_record(Path("P1/ties.html")).sign_offs] == [False]
    assert run("verify", "P1/ties.html").status == 0
    assert "[x]  T1/stress/sigma" in succeed("review", "show", "P1/ties.html", "T1", "--file", FILE).out


def test_noise_in_every_number_of_a_beam_changes_nothing_that_is_signed(floor):
    chance = random.Random(11)
    for member in read_record(Path("floor.record.json")).members:
        data = json.loads(msgspec.json.encode(member))
        for size, same in ((1e-13, True), (1e-15, True), (1e-3, False)):
            noisy = msgspec.convert(jittered(data, chance, size), Member)
            assert (printed_digest(noisy) == printed_digest(member)) == same


@pytest.mark.parametrize(
    ("signed", "now"),
    [("123.4 kN", "123.5 kN"), ("123.45678 kN", "123.45679 kN"), ("negligible", "small"), ("6.2.3", "6.2.4")],
)
def test_a_sign_off_lapses_with_anything_printed(signed, now):
    if signed not in read("ties.py"):
        edit("ties.py", "123.4 kN", signed)
    succeed("build", "ties.py", "--format", "record")
    review("sign-off", "T1", "--by", "CD")
    edit("ties.py", signed, now)
    assert "has lapsed" in succeed("build", "ties.py", "--format", "record", "--review", FILE).err


def test_the_marks_on_a_pdf_become_comments_on_the_lines_under_them():
    marked = shutil.copy("ties.pdf", "marked.pdf")
    sheet, (left, bottom, _, _) = where(marked, "Net area")
    by_cd = {"T": "CD", "CreationDate": "D:20260304101500Z"}
    annotate(
        marked, sheet, "Text", (left, bottom - 4, left + 20, bottom + 16), Contents="Holes?\rZoë", **by_cd
    )
    annotate(marked, sheet, "Text", (0, 0, 20, 20), answers=-1, Contents="Deducted.", T="AB")
    first, area = where(marked, "189.8")
    annotate(marked, first, "Highlight", area)
    annotate(marked, sheet, "Text", (300, 790, 320, 810), RC="<p>Wrong &amp; late</p>", **by_cd)
    annotate(marked, 1, "Text", (300, 500, 320, 520), Contents="Which annex?", **by_cd)

    assert "4 new comments" in review("merge", marked, "--by", "EF")
    assert [(c["member"], c["line"], c["by"], c["date"], c["text"]) for c in stored("comments")] == [
        ("", "", "CD", "2026-03-04", "Sheet 2: Which annex?"),
        ("T1", "stress/sigma", "EF", "undated", 'Highlighted: "189.8"'),
        ("T2", "", "CD", "2026-03-04", "Sheet 4: Wrong & late"),
        ("T2", "data/A", "CD", "2026-03-04", "Holes?\nZoë"),
    ]
    assert [(each["by"], each["text"]) for each in stored("comments")[3]["replies"]] == [("AB", "Deducted.")]

    review("close", 2, 4, "--by", "CD")
    before = read(FILE)
    assert "0 new comments" in review("merge", marked, "--by", "EF")
    assert read(FILE) == before
    # A comment on the package's own pages holds back every member.
    assert "comment 1 is open" in refuse("review", "sign-off", RECORD, "T1", "--by", "CD")
    succeed("build", "ties.py", "--review", FILE, "--format", "pdf,html,docx")
    assert "The whole package" in sheets("ties.pdf")[-1]
    assert run("verify", "ties.pdf").status == 0
