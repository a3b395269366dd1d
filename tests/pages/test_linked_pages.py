"""What the pages of a linked job show, at each depth and in each format."""

import re
import zipfile
from html import unescape
from io import BytesIO

import pikepdf
import pytest
from chapter_support import FAILING, SOUND, job_record, link
from msgspec.structs import replace
from pages_support import sheet_texts

from calcsheets.jobs.path_chapter import path_chapter
from calcsheets.record import Change, Citation, Given, Part, Revision, Style, Value
from calcsheets.record.codec import member_digest, sealed
from calcsheets.report.content import shown_parts, tally
from calcsheets.report.export import as_latex, as_markdown
from calcsheets.report.html import html_document
from calcsheets.report.pdf import pdf_document
from calcsheets.report.tables import fitted
from calcsheets.report.word import word_document

DEPTHS = ["full", "standard", "summary"]


@pytest.fixture(autouse=True)
def elsewhere(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def package(text=FAILING, detail="full", look="framed", **changes):
    return sealed(replace(job_record(text), style=Style(detail, look), **changes))


def markup(record):
    return re.sub(r"(?s)<(script|style).*?</\1>", "", html_document(record))


def word_xml(record):
    return zipfile.ZipFile(BytesIO(word_document(record))).read("word/document.xml").decode()


def untagged(text):
    return unescape(re.sub(r"<[^>]*>", "", text))


def sheet(page, attribute):
    return re.search(rf"(?s)<section[^>]*{attribute}.*?</section>", page)[0]


FORMATS = {
    "html": lambda record: untagged(markup(record)),
    "pdf": lambda record: " ".join(sheet_texts(pdf_document(record))),
    "docx": lambda record: untagged(word_xml(record)),
    "tex": as_latex,
    "md": as_markdown,
}


@pytest.mark.parametrize("form", FORMATS)
@pytest.mark.parametrize("detail", DEPTHS)
def test_every_format_and_depth_shows_the_path(form, detail):
    text = FORMATS[form](package(detail=detail))
    in_order = [
        "Site",
        "Read this with the warning on J.",
        "It rests on M, which fails.",
        "The rear wall is opened up.",
        "Cavity",
        "Not checked",
        "Screed",
        "What carries what",
        "The balance holds.",
        "Support 1 is carried by M.",
        "It rests on M, which fails.",
        "Unfactored reactions",
        "It carries J.",
        "27.225",
    ]
    for words in in_order:
        assert words in text, words
        text = text.partition(words)[2]


def test_what_comes_from_below_is_not_stored_above():
    sound, failing = package(SOUND), package(FAILING)
    assert member_digest(sound.members[0]) == member_digest(failing.members[0])
    assert "with warnings" in markup(failing) and "warning" not in tally(sound)
    assert "with warnings" not in markup(sound)


@pytest.mark.parametrize("look", ["framed", "plain"])
@pytest.mark.parametrize("detail", DEPTHS)
def test_a_load_links_to_its_source_and_the_source_links_back(detail, look):
    page = markup(package(detail=detail, look=look))
    joist, beam = (sheet(page, f'data-member="{id}"') for id in "JM")
    assert 'href="#Loading/area-floor/g_k"' in joist and 'href="#M"' in joist
    assert 'href="#J/reactions/table"' in beam
    assert set(re.findall(r'href="#([^"]+)"', page)) <= set(re.findall(r' id="([^"]+)"', page))


def test_a_source_that_is_not_printed_is_linked_by_its_heading_and_an_absent_one_not_at_all():
    def given(key, cites=None):
        return Given(key=key, name=key, value=Value(1.0, "kN"), source="Elsewhere", cites=cites)

    upper = replace(link("A", []), parts=(Part("p", "Working", (given("R"),), detail="full"),))
    taken = given("F", Citation("A", "p/R")), given("G", Citation("Absent", "p/R"))
    lower = replace(link("B", []), parts=(Part("p", "Loads", taken),))
    for detail, target in (("full", "A/p/R"), ("standard", "A")):
        page = sheet(markup(package(detail=detail, members=(upper, lower))), 'data-member="B"')
        assert re.findall(r'class="cited" href="#([^"]+)"', page) == [target]


def test_the_pdf_has_bookmarks_contents_and_links_for_chapters():
    with pikepdf.open(BytesIO(pdf_document(package(detail="summary")))) as pdf, pdf.open_outline() as outline:
        titles = [item.title for item in outline.root]
        linked = [{str(each.Dest) for each in page.get("/Annots", ())} for page in pdf.pages]
    assert titles[3:] == ["Introduction", "Basis of design", "Area loads", "Load path", "J", "M"]
    assert {"Introduction", "Loading", "Path"} <= linked[0]
    assert linked[-2:] == [
        {"M", "Loading/area-floor/g_k", "Loading/area-floor/q_k"},
        {"J", "J/reactions/table"},
    ]


def test_a_cached_sheet_follows_a_change_below_it():
    pdf_document(package(SOUND, "summary"))
    assert "It rests on M" in sheet_texts(pdf_document(package(FAILING, "summary")))[-2]


def test_only_a_chapter_with_working_has_columns_and_none_has_a_verdict():
    page = markup(package())
    chapters = {id: sheet(page, f'data-chapter="{id}"') for id in ("Introduction", "Loading", "Path")}
    assert [id for id, html in chapters.items() if "column-heads" in html] == ["Loading"]
    assert not any("data-member" in html or 'class="box' in html for html in chapters.values())


def test_a_changed_chapter_has_bars_and_each_revision_its_description():
    record = package(
        revisions=(Revision("P1", "2026-01-05", "AB", "0" * 64, "", "For comment"),),
        chapter_changes=(Change("Loading", "changed", ("area-floor/g_k",), "screed"),),
    )
    page = markup(record)
    assert re.findall(r'<div class="changed">\s*<div[^>]*data-ref="([^"]+)"', page) == [
        "Loading/area-floor/g_k"
    ]
    assert word_xml(record).count('<w:tcBorders><w:right w:val="single" w:sz="24"') == 1
    for text in (untagged(page), untagged(word_xml(record))):
        for words in ("For comment", "For <i>building</i> control", "Area loads changed: screed"):
            assert words in text
        assert "1 <b>Mill</b> Lane" in text and "Cavity & <brick>" in text


def test_a_balance_that_does_not_hold_is_told_on_the_cover():
    members = (link("A", [5, 5], 10), link("B", [4], 0, [("A", 1)]))
    record = package(members=members, chapters=(path_chapter(members),))
    assert tally(record) == "Both members pass. Read this with the warning under “Load path”."


def test_a_summary_keeps_notes_beside_a_table_of_loads():
    loads = ", ".join(f'{{ case = "permanent", udl = "{n} kN/m" }}' for n in range(1, 6))
    job = f'[[beam]]\nid = "B"\nsection = "IPE 400"\ngrade = "S355"\nspan = "4 m"\nloads = [{loads}]\n'
    [beam] = job_record(job + 'notes = "Pack with slate."').members
    assert "arrangement/loads-table" in dict(beam.lines())
    assert "arrangement/note" in [line.key for part in shown_parts(beam, "summary") for line in part.lines]


def test_a_wide_table_of_reactions_keeps_each_extreme_with_its_combination():
    table = dict(package().members[0].lines())["reactions/table"]
    assert [[column.title for column in piece.columns] for piece in fitted(table, 260, False)] == [
        ["Support", "Permanent", "Variable"],
        ["Support", "Design, greatest", "In", "Design, least", "In"],
    ]
