"""A change reaches every member below it, with its cause, and no other."""

import json
from pathlib import Path

import pytest
from archive_support import LINKED, read, refuse, run, succeed, write

from calcsheets.archive.reader import read_record

FIRST, SECOND, REVIEW = "linked.record.json", "P2/next.record.json", "linked.review.json"
MEMBERS = {"S1", "S2", "P1", "P2", "T1", "PAD1", "L1"}
HEAVIER_SECONDARY = ('"5 kN/m"', '"8 kN/m"')
THICKER_SCREED = ('"50 mm"', '"75 mm"')
pytestmark = pytest.mark.usefixtures("linked")


def reissued(*edits, options=()):
    text = LINKED.replace('revision = "P1"', 'revision = "P2"')
    for old, new in edits:
        assert text.count(old) == 1
        text = text.replace(old, new)
    succeed("build", write("next.toml", text), "-o", "P2", "--format", "record", "--since", FIRST, *options)
    return read_record(Path(SECOND))


def compared(*edits):
    reissued(*edits)
    comparison = json.loads(run("diff", FIRST, SECOND, "--json").out)
    return comparison | {"members": {member["id"]: member for member in comparison["members"]}}


def signed_and_reissued(edit):
    succeed("review", "sign-off", FIRST, "--all", "--by", "CD")
    record = reissued(edit, options=("--review", REVIEW))
    assert {each.member for each in record.sign_offs} == MEMBERS
    return record, {each.member for each in record.sign_offs if each.lapsed}


def test_a_heavier_secondary_bars_and_lapses_the_members_below_it_and_no_others():
    record, lapsed = signed_and_reissued(HEAVIER_SECONDARY)
    changes = {change.member: change for change in record.changes}
    assert lapsed == changes.keys() == {"S2", "P1", "T1", "PAD1"}
    # Of P1's loads, only the permanent one from S2 has moved.
    assert {"arrangement/G_k_2", "analysis/M_Ed"} <= set(changes["P1"].lines)
    assert not {"arrangement/G_k_1", "arrangement/Q_k_2", "section/h"} & set(changes["P1"].lines)
    assert changes["T1"].summary.startswith("because of the reaction of P1, after the change to S2; pass")
    assert "Loading" not in {change.member for change in record.chapter_changes}


@pytest.mark.parametrize(
    ("edit", "changed"),
    [
        (("IPE 400", "IPE 200"), {"T1", "PAD1"}),
        (('"440 mm"', '"100 mm"'), {"PAD1"}),
        (('"left", at = "3 m"', '"right", at = "3 m"'), {"P2"}),
    ],
    ids=["a beam fails", "a padstone fails", "another support is carried"],
)
def test_a_change_below_lapses_nothing_above(edit, changed):
    record, lapsed = signed_and_reissued(edit)
    assert lapsed == {change.member for change in record.changes} == changed


def test_a_padstone_lapses_a_beam_only_where_it_leaves_it_free_to_twist():
    held = 'restraints = "continuous"\nloads = [{ case = "permanent", udl = "7 kN/m" }]'
    free = LINKED.replace(held, held.partition("\n")[2])
    succeed("build", write("linked.toml", free), "--format", "record")
    succeed("review", "sign-off", FIRST, "--all", "--by", "CD")
    seats = '{ reaction = "L1", support = "left" }, { reaction = "P2", support = "left" }'
    job = write("next.toml", free.replace('{ reaction = "T1", support = "left" }', seats))
    succeed("build", job, "-o", "P2", "--format", "record", "--review", REVIEW)
    assert {each.member for each in read_record(Path(SECOND)).sign_offs if each.lapsed} == {"PAD1", "L1"}


def test_each_member_below_gives_its_cause_and_the_lever_rule_its_new_load():
    members = compared(HEAVIER_SECONDARY)["members"]
    assert members["S2"]["causes"] == [] and members["T1"]["inputs"] == []
    assert members["PAD1"]["causes"] == [{"what": "the reaction of T1", "source": "T1", "origins": ["S2"]}]
    [load] = (each for each in members["T1"]["results"] if each["line"] == "arrangement/G_k_1")
    assert (load["old"]["number"], load["new"]["number"]) == pytest.approx((53, 53 + 3 * 6 / 2 * 2 / 6))


def test_a_change_is_followed_up_to_a_layer_of_a_build_up():
    record = reissued(THICKER_SCREED)
    assert {change.member for change in record.changes} == MEMBERS - {"S2", "L1"}
    loading = record.chapter_changes[0]
    assert loading.summary == "floor, permanent, Screed, thickness: 50 mm → 75 mm"
    assert loading.lines == ("area-floor/t_2", "area-floor/g_2", "area-floor/g_k")

    result = run("diff", FIRST, SECOND, "-o", "changes.html")
    cause = "the reaction of P1, after the change to the area load floor"
    assert result.status == 1 and cause in result.out and "4 kN/m²  →  4.5 kN/m²" in result.out
    assert "Loading changed. Members: 5 changed, 2 unchanged." in result.out
    assert f"Because of {cause}." in read("changes.html") and "What changed in Loading" in read(
        "changes.html"
    )


def test_a_source_that_fails_under_the_same_load_is_a_cause():
    members = compared(("IPE 300", "IPE 140"))["members"]
    assert [cause["what"] for cause in members["P1"]["causes"]] == ["the verdict of S2"]
    assert members["T1"]["status"] == "unchanged"


def test_a_chapter_alone_makes_a_difference_and_its_words_stay_text():
    comparison = compared(('"Planks"', '"<b>Slab</b>"'))
    assert comparison["differ"] and {each["status"] for each in comparison["members"].values()} == {
        "unchanged"
    }
    assert [(each["id"], each["status"]) for each in comparison["chapters"]] == [("Loading", "changed")]
    run("diff", FIRST, SECOND, "-o", "changes.html")
    assert "&lt;b&gt;Slab" in read("changes.html") and "<b>Slab" not in read("changes.html")


def test_loads_are_named_by_their_source():
    members = compared(
        ('width = "3 m"', 'width = "3.2 m"'),
        ("times = 2", "times = 3"),
        ('"S1", support = "left"', '"S2", support = "left"'),
        ('"T1", support = "left" }', '"T1", support = "left" }, { case = "permanent", axial = "3 kN" }'),
    )["members"]
    found = [(id, i["label"], i["old"], i["new"]) for id, member in members.items() for i in member["inputs"]]
    assert found == [
        ("S1", "area load floor, width", "3 m", "3.2 m"),
        ("P1", "reaction of S1 (right support) at 2 m, times", "2", "3"),
        ("P2", "reaction of S1 (left support) at 3 m, taken from", "S1", "S2"),
        ("PAD1", "permanent axial load", None, "3 kN"),
    ]


def test_the_history_keeps_the_designers_description_and_the_chapters_that_changed():
    reissued(THICKER_SCREED, ("[project]", '[project]\ndescription = "Screed to falls"'))
    third = write("third.toml", LINKED.replace('revision = "P1"', 'revision = "P3"'))
    succeed("build", third, "--format", "record", "--since", SECOND)
    first, second = read_record(Path("third.record.json")).revisions
    assert (first.description, second.description) == ("", "Screed to falls")
    assert second.changes.startswith("Loading changed (floor, permanent, Screed, thickness: 50 mm → 75 mm).")


def test_a_comment_on_a_chapter_holds_back_every_sign_off_until_it_is_closed():
    succeed("review", "comment", FIRST, "Loading/area-floor/t_2", "Laid to falls?", "--by", "CD")
    assert "Comment 1 on Loading/area-floor/t_2: OPEN" in succeed("review", "show", FIRST, "Loading").out
    assert "comment 1 is open" in refuse("review", "sign-off", FIRST, "L1", "--by", "CD")
    succeed("review", "close", FIRST, 1, "--by", "CD")
    succeed("review", "sign-off", FIRST, "L1", "--by", "CD")


def test_a_chapter_takes_ticks_but_no_sign_off():
    succeed("review", "tick", FIRST, "Loading", "--by", "CD")
    reissued(THICKER_SCREED)
    listing = succeed("review", "show", SECOND, "Loading", "--file", REVIEW).out
    assert "[x]  Loading/area-floor/g_1" in listing and "[~]  Loading/area-floor/t_2" in listing
    assert "has no sign-off" in refuse("review", "sign-off", FIRST, "Loading", "--by", "CD")
    assert "Loading/area-floor/t_2" in refuse(
        "review", "comment", FIRST, "Loading/area-floor/t2", "?", "--by", "CD"
    )
