"""What release 0.2.0 made still verifies, in its own longer layout. `issued/` is never made again."""

import shutil
from pathlib import Path

import pytest
from archive_support import alter_pdf, mismatches, sheets, succeed, verified

from calcsheets.archive.reader import read_record
from calcsheets.record.as_printed import printed_digest


@pytest.fixture(autouse=True)
def copied(tmp_path):
    shutil.copytree(Path(__file__).parent / "release-0.2.0", tmp_path, dirs_exist_ok=True)


@pytest.mark.parametrize("name", ["lintel.pdf", "lintel.html"])
def test_its_pages_are_made_again(name):
    reports = verified(f"issued/{name}")
    assert not mismatches(reports)
    assert (reports["pages"]["status"], reports["pages"]["partial"]) == ("holds", False)


def test_its_pages_are_traced_by_what_it_printed(no_pango):
    assert verified("issued/lintel.pdf")["pages"]["status"] == "holds"
    alter_pdf("issued/lintel.pdf", "177.8", "171.8")
    assert "171.8" in verified("issued/lintel.pdf")["pages"]["text"]


def test_its_job_gives_the_same_members_today_so_no_sign_off_lapses():
    succeed("build", "lintel.toml", "--format", "record")
    built, issued = (read_record(Path(name)) for name in ("lintel.record.json", "issued/lintel.pdf"))
    assert list(map(printed_digest, built.members)) == list(map(printed_digest, issued.members))


def test_its_record_is_printed_again_in_fewer_sheets_by_either_engine(engine):
    succeed("render", "issued/lintel.html", "--format", "pdf", "--engine", engine)
    assert len(sheets("lintel.pdf")) <= 7 < len(sheets("issued/lintel.pdf"))
    assert verified("lintel.pdf")["pages"]["status"] == "holds"
