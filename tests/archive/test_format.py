"""The record's published format, and the version 1 record that every release must open."""

import json
import re
from pathlib import Path

import jsonschema
import pytest
from archive_support import read, sheets, succeed, verified

from calcsheets.archive.reader import read_record
from calcsheets.archive.schema import record_schema
from calcsheets.record.codec import encode

DOCS = Path(__file__).parents[2] / "docs"
# Never made again or edited once released: it stands for every package in users' archives.
KEPT = Path(__file__).with_name("version-1.record.json")


def test_the_published_schema_is_current():
    assert read(DOCS / "record.schema.json") == record_schema(), "see calcsheets/archive/schema.py"


def test_the_schema_takes_a_record_and_refuses_a_wrong_one():
    validator = jsonschema.Draft202012Validator(json.loads(read(DOCS / "record.schema.json")))
    record = json.loads(read(KEPT))
    validator.validate(record)
    assert not validator.is_valid(record | {"verdict": "fine", "members": []})


def test_the_documented_recipe_gives_the_fingerprint_and_the_digests():
    exec(re.search(r"```python\n(.*?)```", read(DOCS / "record-format.md"), re.S)[1], recipe := {})
    record = json.loads(read(KEPT))
    assert recipe["fingerprint"](record) == record["fingerprint"]
    assert recipe["digest"](record["members"][0]) == record["sign_offs"][0]["digest"]


def test_the_kept_record_opens_with_nothing_lost():
    record = read_record(KEPT)
    assert record.version == 1
    assert json.loads(encode(record)) == json.loads(read(KEPT))
    # 1.35 × 4 + 1.5 × 6 = 14.4 kN/m on 5 m, so M = w L² / 8 = 45 kNm.
    [bending] = (check for check in record.members[0].checks if check.id == "bending")
    assert bending.demand.value.number == pytest.approx(45)


def test_the_kept_record_verifies():
    reports = verified(KEPT)
    assert (reports["fingerprint"]["status"], reports["arithmetic"]["status"]) == ("holds", "holds")
    # A later engine may rightly differ from it, but must still take its inputs.
    assert "refuses" not in reports["engine"]["summary"]


def test_the_kept_record_prints_and_gives_back_its_job():
    succeed("render", KEPT, "--format", "pdf")
    text = " ".join(sheets("version-1.pdf"))
    for words in ("45 kNm", "Is the floor load right?", read_record(KEPT).fingerprint[:12]):
        assert words in text
    succeed("extract", "version-1.pdf")
    assert 'section = "IPE 300"' in read("version-1-inputs/version-1.toml")
