"""Each alteration is named, whether or not the fingerprint was computed again to hide it."""

import base64
from pathlib import Path

import pytest
from archive_support import FLOOR, TIES, alter_record, line_of, mismatches, run, succeed, verified, write

from calcsheets.record.codec import member_digest

FLOOR_RECORD, TIES_RECORD = "floor.record.json", "ties.record.json"
either_way = pytest.mark.parametrize("reseal", [False, True], ids=["old fingerprint", "new fingerprint"])


def altered(path, change, reseal, *expected):
    alter_record(path, change, reseal)
    reports = verified(path)
    assert mismatches(reports) == {*expected, *([] if reseal else ["fingerprint"])}
    return reports


def first_line(data, member, **fields):
    [member] = (each for each in data["members"] if each["id"] == member)
    return next(
        f"{member['id']}/{part['key']}/{line['key']}"
        for part in member["parts"]
        for line in part["lines"]
        if fields.items() <= line.items()
    )


def test_an_untouched_record_holds_and_says_what_was_not_checked(floor):
    lines = succeed("verify", FLOOR_RECORD).out.splitlines()
    assert [line[:24].split(None, 1)[1].strip() for line in lines] == [
        "holds",
        "holds",
        "not checked",
        "holds",
        "not checked",
    ]


@either_way
def test_an_altered_input_file(floor, reseal):
    lighter = base64.b64encode(FLOOR.replace('"6 kN/m"', '"3 kN/m"').encode()).decode()
    reports = altered(FLOOR_RECORD, lambda data: data["sources"][0].update(content=lighter), reseal, "engine")
    assert "B3: the input loads[2].udl is 6 kN/m in the record, but 3 kN/m" in reports["engine"]["text"]
    assert "B1" not in reports["engine"]["text"]


@either_way
def test_an_altered_given_value(floor, reseal):
    def stronger(data):
        line_of(data, first_line(data, "B3", name="f_y"))["value"]["number"] = 355.0

    reports = altered(FLOOR_RECORD, stronger, reseal, "arithmetic", "engine")
    assert "f_y is used as 275 N/mm², but its origin" in reports["arithmetic"]["text"]
    assert "f_y, is 355 N/mm² in the record, but 275 N/mm²" in reports["engine"]["text"]


@either_way
def test_an_altered_intermediate_value(floor, reseal):
    places = []

    def less_slender(data):
        places.append(first_line(data, "B1", name="lambda_bar_LT", kind="equation"))
        for field in ("result", "shown"):
            line_of(data, places[0])[field]["number"] = 0.5

    reports = altered(FLOOR_RECORD, less_slender, reseal, "arithmetic", "engine")
    assert reports["arithmetic"]["text"].startswith(f"{places[0]}: lambda_bar_LT is recorded as 0.5, but")
    assert reports["engine"]["text"].startswith(f"{places[0]}: the first value to differ")


@either_way
def test_an_altered_verdict(ties, reseal):
    def passed(data):
        for judged in (data, data["members"][1], line_of(data, "T2/stress/check")):
            judged["verdict"] = "pass"

    text = altered(TIES_RECORD, passed, reseal, "arithmetic")["arithmetic"]["text"]
    assert (
        text == "T2/stress/check: the verdict is recorded as pass, but sigma / f_y is 1.175, which is a fail"
    )


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (lambda d: d.update(verdict="pass"), "package: the verdict is recorded as pass"),
        (lambda d: d["members"][1].update(verdict="pass"), "T2: the verdict is recorded as pass"),
        (lambda d: d["members"][1].update(utilisation=0.9), "T2: the utilisation is recorded as 0.9"),
        (lambda d: d["members"][1].update(id="T1"), "T1: 2 members have this id"),
        (lambda d: line_of(d, "T2/stress/check").update(utilisation=0.9), "recorded as 0.9, but sigma / f_y"),
        (lambda d: line_of(d, "T2/stress/check").pop("capacity"), "one is missing"),
        (lambda d: line_of(d, "T1/stress/sigma")["shown"].update(unit="kPa"), "is shown as 189.8 kPa"),
        (lambda d: line_of(d, "T1/stress/sigma")["operands"][0].update(origin="a/b"), "no earlier line"),
        (lambda d: line_of(d, "T1/stress/sigma").update(expression="N * A / 422500"), "is declared in N/mm²"),
        (lambda d: line_of(d, "T1/stress/sigma").update(expression="9**9**9**9"), "not a finite number"),
        (lambda d: line_of(d, "T1/stress/sigma").update(expression="N+" * 9000 + "N"), "at most"),
        (
            lambda d: line_of(d, "T1/stress/sigma").update(expression="open('ran', 'w')"),
            "cannot be evaluated",
        ),
    ],
    ids=range(12),
)
def test_other_faults_of_arithmetic(ties, change, words):
    assert words in altered(TIES_RECORD, change, True, "arithmetic")["arithmetic"]["text"]
    assert not Path("ran").exists()


def test_a_sign_off_put_into_the_record_must_keep_the_rules(ties):
    from calcsheets.archive.reader import read_record

    digest = member_digest(read_record(Path(TIES_RECORD)).members[0])
    own = {"member": "T1", "role": "checked", "by": "AB", "date": "2026-03-03", "digest": digest}
    reports = altered(TIES_RECORD, lambda data: data.update(sign_offs=[own]), True, "arithmetic")
    assert "is shown as checked by AB, but AB is the designer" in reports["arithmetic"]["text"]


def test_a_member_cannot_be_dropped_or_passed_off_as_own_code(floor):
    def hidden(data):
        del data["members"][0]
        data["members"][0].update(id="B9", kind="calculation")

    # Its reactions still cite its old id.
    text = altered(FLOOR_RECORD, hidden, True, "arithmetic", "engine")["engine"]["text"]
    assert "B1: is in the stored inputs, but not in the record" in text
    assert "B9: is in the record, but not in the stored inputs" in text


@pytest.mark.parametrize("release", ["", "0.0.1"])
def test_other_wording_is_a_mismatch_only_within_a_release(floor, release):
    def reworded(data):
        line_of(data, first_line(data, "B2", kind="equation"))["description"] = "Said another way"
        data["software"][0][1] = release or data["software"][0][1]

    engine = altered(FLOOR_RECORD, reworded, True, *([] if release else ["engine"]))["engine"]
    assert (
        "worded or arranged differently today: B2" in str(engine["notes"]) if release else engine["findings"]
    )


def test_stored_python_is_never_run(tmp_path):
    marker = tmp_path / "ran"
    write("ties.py", f"{TIES}\nopen({str(marker)!r}, 'w').close()\n")
    write("mixed.toml", f'{FLOOR}\n[[calculation]]\nfile = "ties.py"\n')
    succeed("build", "ties.py", "mixed.toml", "--format", "record")
    marker.unlink()
    alone, mixed = verified(TIES_RECORD)["engine"], verified("mixed.record.json")["engine"]
    assert (alone["status"], mixed["status"]) == ("not checked", "holds")
    assert "T1, T2" in mixed["notes"][0]
    assert not marker.exists()


def test_a_files_text_cannot_steer_the_terminal(ties):
    alter_record(
        TIES_RECORD, lambda d: d["members"][1].update(id="\x1b[2J\nPages holds", verdict="pass"), True
    )
    out = run("verify", TIES_RECORD).out
    assert "\x1b" not in out
    assert "\nPages holds" not in out
