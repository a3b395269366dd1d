import json
from pathlib import Path

import pytest
from archive_support import TIES, edit, read, refuse, succeed, write

from calcsheets.archive.reader import read_record

RECORD, FILE = "ties.record.json", "ties.review.json"
pytestmark = pytest.mark.usefixtures("ties")


def review(command, *arguments):
    return succeed("review", command, RECORD, *arguments).out


def refused(command, *arguments):
    return refuse("review", command, RECORD, *arguments)


def rebuilt(source=FILE):
    """Which sign-offs stand in a new build, and what it said."""
    result = succeed("build", "ties.py", "--format", "record", "--review", source, "--supersede")
    return {(s.member, s.role): not s.lapsed for s in read_record(Path(RECORD)).sign_offs}, result.err


def test_a_tick_survives_an_unrelated_edit_and_lapses_with_its_line():
    review("tick", "T1/data", "T1/stress/sigma", "--by", "CD")
    review("tick", "T1/data/f_y", "--undo", "--by", "CD")
    edit("ties.py", "123.4 kN", "130 kN")
    edit("ties.py", "        N = sheet", '        sheet.given("L", "3 m")\n        N = sheet')
    rebuilt()
    marks = {line[5:].split()[0]: line[:3] for line in review("show", "T1").splitlines()}
    assert [marks[f"T1/{place}"] for place in ("data/A", "data/N", "stress/sigma", "data/f_y", "data/L")] == [
        "[x]",
        "[~]",
        "[~]",
        "[ ]",
        "[ ]",
    ]
    assert "1 of 7" in review("show")


def test_mistakes_are_named_and_save_nothing():
    assert "Did you mean T1/stress/sigma" in refused("comment", "T1/stress/sigam", "Why?", "--by", "CD")
    assert "has no X9" in refused("tick", "X9", "--by", "CD")
    assert "comment is empty" in refused("comment", "T1", " ", "--by", "CD")
    assert "no comment 4" in refused("reply", 4, "Yes", "--by", "AB")
    assert "whole member" in refused("sign-off", "T1/data", "--by", "CD")
    assert "--all" in refused("sign-off", "--by", "CD")
    assert "not a calcsheets review file" in refused("tick", "T1", "--by", "CD", "--file", "ties.html")
    assert not Path(FILE).exists()


def test_an_open_comment_blocks_its_member_until_a_checker_closes_it():
    review("comment", "T2/data/N", "Source?", "--by", "CD")
    review("sign-off", "T1", "--by", "CD")
    review("reply", 1, "Wind case", "--by", "AB")
    assert "comment 1 is open" in refused("sign-off", "T2", "--by", "CD", "--reason", "Temporary")
    assert "a checker closes it" in refused("close", 1, "--by", "AB")
    review("close", 1, "--by", "CD")
    review("sign-off", "T2", "--by", "CD", "--reason", "Temporary")
    assert rebuilt()[0] == {("T1", "checked"): True, ("T2", "checked"): True}
    review("comment", "T1", "One more thing", "--by", "EF")
    standing, said = rebuilt()
    assert not standing["T1", "checked"]
    assert "comment 2 is open" in said


def test_a_comment_printed_in_the_package_cannot_be_dodged_with_a_fresh_file():
    review("comment", "T1", "Source?", "--by", "CD")
    rebuilt()
    assert "comment 1 is open" in refused("sign-off", "T1", "--by", "EF", "--file", "fresh.json")


def test_the_next_issue_keeps_the_open_comments_of_the_last_whatever_the_review_file():
    review("sign-off", "T1", "--by", "EF", "--file", "fresh.json")
    review("comment", "T1", "Source?", "--by", "CD")
    rebuilt()
    succeed("build", "ties.py", "--format", "record", "-o", "P2", "--since", RECORD, "--review", "fresh.json")
    issued = read_record(Path("P2", RECORD))
    assert [comment.text for comment in issued.comments] == ["Source?"]
    assert [bool(sign_off.lapsed) for sign_off in issued.sign_offs] == [True]


def test_a_failing_member_needs_a_reason_and_a_batch_is_all_or_nothing():
    assert "T2 cannot be signed off as checked: it fails" in refused("sign-off", "--all", "--by", "CD")
    assert not Path(FILE).exists()
    review("sign-off", "--all", "--by", "CD", "--reason", "To be replaced")
    assert [each.get("reason") for each in json.loads(read(FILE))["sign_offs"]] == [None, "To be replaced"]


@pytest.mark.parametrize("name", ["AB", "ab", " A.B. ", "A B", "CD / AB", "ＡＢ"])
def test_the_designer_cannot_check(name):
    assert "must differ" in refused("sign-off", "T1", "--by", name)


def test_a_package_without_a_designer_needs_one_named():
    assert "already named" in refused("sign-off", "T1", "--by", "AB", "--designer", "XY")
    edit("ties.py", ', calc_by="AB"', "")
    succeed("build", "ties.py", "--format", "record")
    assert "names no designer" in refused("sign-off", "T1", "--by", "CD")
    review("sign-off", "T1", "--by", "CD", "--designer", "GH")
    assert rebuilt()[0] == {("T1", "checked"): True}
    assert read_record(Path(RECORD)).project.calc_by == "GH"


def test_the_register_explains_a_lapse_and_a_comment_whose_member_has_gone():
    def register():
        succeed("build", "ties.py", "--format", "html", "--review", FILE, "--supersede")
        return [words in read("ties.html") for words in ("It lapses if", "No longer in the package")]

    review("sign-off", "T1", "--by", "CD")
    review("comment", "T2", "Source?", "--by", "CD")
    assert register() == [False, False]
    edit("ties.py", '"123.4 kN"), ("T2"', '"125 kN"), ("T3"')
    assert register() == [True, True]


def test_approval_follows_checking_and_both_lapse_with_the_content():
    assert "has not been checked" in refused("sign-off", "T1", "--approve", "--by", "EF")
    review("sign-off", "--all", "--by", "CD", "--reason", "To be replaced")
    review("sign-off", "T1", "--approve", "--by", "EF")
    edit("ties.py", "123.4 kN", "123.5 kN")
    standing, said = rebuilt()
    assert standing == {("T1", "checked"): False, ("T1", "approved"): False, ("T2", "checked"): True}
    assert "T1: the sign-off as checked by CD has lapsed: the member has changed" in said
    review("sign-off", "T1", "--by", "CD")
    assert rebuilt()[0] == {("T1", "checked"): True, ("T1", "approved"): False, ("T2", "checked"): True}


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ('"closed_by": "EF"', '"closed_by": "AB"', "comment 1 is open"),
        ('"by": "CD"', '"by": "AB"', "must differ"),
        ("Temporary", " ", "no reason is stated"),
    ],
)
def test_editing_the_file_does_not_get_round_the_rules(old, new, words):
    review("comment", "T2", "Source?", "--by", "EF")
    review("close", 1, "--by", "EF")
    review("sign-off", "T2", "--by", "CD", "--reason", "Temporary")
    edit(FILE, old, new)
    standing, said = rebuilt()
    assert standing == {("T2", "checked"): False}
    assert words in said


def test_two_checkers_files_merge_without_loss_or_repeats():
    review("comment", "T1", "First", "--by", "CD")
    write("other.json", read(FILE))
    review("comment", "T1", "Second", "--by", "CD")
    review("comment", "T2", "Third", "--by", "EF", "--file", "other.json")
    review("reply", 1, "Answer", "--by", "AB", "--file", "other.json")
    review("merge", "other.json", "other.json")
    comments = json.loads(read(FILE))["comments"]
    assert [(c["number"], c["text"], len(c.get("replies", []))) for c in comments] == [
        (1, "First", 1),
        (2, "Second", 0),
        (3, "Third", 0),
    ]


def test_a_package_can_stand_for_its_review():
    review("sign-off", "T1", "--by", "CD")
    rebuilt()
    assert rebuilt(Path(RECORD).rename("issued.json"))[0] == {("T1", "checked"): True}


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (lambda text: text[:90], "cut short"),
        (lambda text: text.replace('"version": 1', '"version": 2'), "from a newer calcsheets"),
        (lambda text: text.replace("24-118", "99-001"), "is of job 99-001"),
        (lambda text: text.replace('"number": 1', '"number": "one"'), "damaged"),
        (lambda _: TIES, "not a calcsheets review file"),
    ],
    ids=range(5),
)
def test_a_bad_review_file_is_refused(change, words):
    review("comment", "T1", "Source?", "--by", "CD")
    write(FILE, change(read(FILE)))
    assert words in refuse("build", "ties.py", "--review", FILE)
    assert words in refused("show")
