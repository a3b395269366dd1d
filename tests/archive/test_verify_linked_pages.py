"""Chapters, and what the load path adds to a member's sheets, traced as a later release would trace them."""

from pathlib import Path

import pytest
from archive_support import LINKED, alter_html, alter_record, line_of, succeed, verified, write

from calcsheets.archive.reader import read_package
from calcsheets.archive.verify.pages import html_text, pdf_text
from calcsheets.archive.verify.pages.order import out_of_order
from calcsheets.archive.verify.pages.passages import Passage
from calcsheets.archive.verify.pages.printed_values import untraced

# P1 fails, so that the members above and below it are warned.
JOB = (
    LINKED.replace("IPE 450", "IPE 240")
    .replace('"S2"', '"Secondary 4705-4811-4923"')
    .replace("[project]", '[project]\naddress = "77 Mill Lane"\nintroduction = "A floor of 86 m²."')
)


def faults(name):
    package = read_package(Path(name))
    passages = (pdf_text if package.form == "pdf" else html_text).passages(package.content)
    found = (*untraced(package.record, passages), *out_of_order(package.record, passages))
    return [str(each).replace("\u00a0", " ") for each in found]


@pytest.mark.parametrize(("form", "detail"), [("html", "full"), ("html", "summary"), ("pdf", "summary")])
def test_the_pages_of_a_revised_linked_job_are_the_records(linked, form, detail):
    job = write("next.toml", JOB.replace('"50 mm"', '"75 mm"').replace('revision = "P1"', 'revision = "P8"'))
    succeed("build", job, "--format", form, "--detail", detail, "--since", "linked.record.json")
    assert faults(f"next.{form}") == []


def test_a_number_that_is_altered_in_a_chapter_or_a_link():
    succeed("build", write("job.toml", LINKED), "--format", "html", "--detail", "summary")
    alter_html("job.html", "Loading/area-floor/q_k", "2.5", "1.5")
    alter_html("job.html", "Path/links/table", "53", "43")
    alter_html("job.html", "T1/arrangement/G_k_1", "53", "43")
    places = {fault.partition(": ")[0] for fault in faults("job.html")}
    assert places == {"Loading/area-floor/q_k", "Path/links/table", "T1/arrangement/G_k_1"}
    assert verified("job.html")["pages"]["status"] == "mismatch"


def test_a_chapter_among_the_members_is_out_of_order(linked):
    record = read_package(Path("linked.record.json")).record
    passages = [Passage("body", place, 0, "text") for place in (":summary", ":basis", "S1", "Loading")]
    assert list(map(str, out_of_order(record, passages))) == ["S1: is out of order: it belongs after Loading"]


def test_a_foundation_load_that_the_members_do_not_give(linked):
    def lighter(data):
        line_of(data, "Path/foundations/table")["rows"][0][1] /= 2

    alter_record("linked.record.json", lighter, reseal=True)
    assert verified("linked.record.json")["engine"]["text"].startswith(
        "Path/foundations/table: rows[0][1] is"
    )
