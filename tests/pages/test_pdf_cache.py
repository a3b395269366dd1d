"""The cache and the workers change how long a PDF takes, and never a byte of it."""

import os
import subprocess
import sys

import pytest
from msgspec.structs import replace
from pages_support import PROJECT, member, record, sheet_texts

from calcsheets.record import Style
from calcsheets.report.pdf import package, pdf_document
from calcsheets.report.pdf.cache import Cache
from calcsheets.report.pdf.printed import Printed


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv("CALCSHEETS_CACHE", str(tmp_path))
    return tmp_path / "sheets"


@pytest.fixture
def printed(monkeypatch):
    """The HTML of everything that is laid out rather than found."""
    seen, real = [], package.print_sheets
    monkeypatch.setattr(package, "print_sheets", lambda html, css: seen.append(html) or real(html, css))
    return seen


def working(printed):
    return [id for html in printed for id in ("B1", "B2") if f'data-ref="{id}/' in html]


def test_only_the_changed_member_is_laid_out_again_though_every_sheet_number_moves(folder, printed):
    pdf_document(record(member("B1"), member("B2")))
    assert working(printed) == ["B1", "B2"]
    printed.clear()
    changed = record(member("B1", segments=5), member("B2"), project=replace(PROJECT, revision="P2"))
    rebuilt = pdf_document(changed)
    assert working(printed) == ["B1"]
    assert rebuilt == pdf_document(changed, cache=False)
    assert "5 of 5" in sheet_texts(rebuilt)[-1] and changed.fingerprint[:12] in sheet_texts(rebuilt)[-1]


def test_a_damaged_or_swapped_entry_is_laid_out_again(folder, printed):
    first = pdf_document(record())
    entries = sorted(folder.iterdir())
    stored = [entry.read_bytes() for entry in entries]
    for n, (entry, own) in enumerate(zip(entries, stored, strict=True)):
        entry.write_bytes((own[:-1] + bytes([own[-1] ^ 1]), own[:100], stored[n - 1], b"")[n % 4])
    count = len(printed)
    assert pdf_document(record()) == first
    assert len(printed) == 2 * count


def test_an_unchanged_member_is_not_even_typeset_again(folder, monkeypatch):
    monkeypatch.setenv("CALCSHEETS_WORKERS", "2")
    monkeypatch.setitem(package._RUNS_PER_WORKER, "full", 1)
    pdf_document(record(member("B1"), member("B2")))
    monkeypatch.setenv("CALCSHEETS_WORKERS", "1")
    filled, real = [], package._fill
    monkeypatch.setattr(package, "_fill", lambda layout, run: filled.append(run.member) or real(layout, run))
    changed = record(member("B1", moment="5000 kNm"), member("B2"))
    rebuilt = pdf_document(changed)
    assert [each.id for each in filled if each] == ["B1"]
    assert rebuilt == pdf_document(changed, cache=False)


def test_a_change_of_style_or_software_finds_nothing_stale(folder, printed, monkeypatch):
    pdf_document(record())
    count = len(printed)
    pdf_document(record(style=Style(colour="#004400")))
    monkeypatch.setattr(package, "environment", lambda: "another release")
    pdf_document(record())
    assert len(printed) == 3 * count


def test_a_cache_that_cannot_be_written_costs_only_time(folder):
    folder.write_text("a file in the way", encoding="utf-8")
    assert len(sheet_texts(pdf_document(record()))) == 3


def test_without_the_cache_nothing_is_kept(folder):
    pdf_document(record(), cache=False)
    assert not folder.exists()


def test_trimming_drops_the_least_recently_used_and_no_file_of_anyone_elses(tmp_path):
    cache = Cache(tmp_path, "")
    (tmp_path / "notes.txt").write_bytes(bytes(9000))
    for age, key in enumerate("abc"):
        cache.put(key, Printed(bytes(1000), [], [], True))
        os.utime(tmp_path / f"{key}.sheets", (age, age))
    assert cache.get("a", Printed)
    cache.trim(2500)
    assert sorted(path.stem for path in tmp_path.iterdir()) == ["a", "c", "notes"]


def test_two_workers_give_the_bytes_of_one_and_report_progress(monkeypatch):
    several, steps = record(*(member(f"B{number}") for number in range(6))), []
    monkeypatch.setenv("CALCSHEETS_WORKERS", "2")
    parallel = pdf_document(several, cache=False, progress=lambda done, total: steps.append((done, total)))
    monkeypatch.setenv("CALCSHEETS_WORKERS", "1")
    assert parallel == pdf_document(several, cache=False)
    assert steps == [(done, 8) for done in range(9)]


def test_weasyprint_without_pango_gives_one_message_that_says_how_to_get_a_pdf(tmp_path):
    (tmp_path / "weasyprint.py").write_text(
        "print('its own notice')\nraise OSError('no library')", encoding="utf-8"
    )
    script = (
        "from pages_support import record\n"
        "from calcsheets.report import html, pdf\n"
        "assert '4314' in html.html_document(record())\n"
        "try: pdf.pdf_document(record(), engine='weasyprint')\n"
        "except pdf.PangoMissing as error: print(error)"
    )
    environment = os.environ | {"PYTHONPATH": os.pathsep.join([str(tmp_path), *sys.path])}
    done = subprocess.run(
        [sys.executable, "-c", script], env=environment, capture_output=True, text=True, check=True
    )
    [message] = done.stdout.splitlines()
    assert (
        "Pango library is missing" in message and "install" in message.lower() and "--engine typst" in message
    )
