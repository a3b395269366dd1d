"""Typst and WeasyPrint print the same package, and Typst stands in where WeasyPrint cannot load."""

import os
import subprocess
import sys
from io import BytesIO
from pathlib import Path

import pikepdf
import pypdfium2
import pytest
from archive_support import (
    FLOOR,
    LINKED,
    TIES,
    alter_pdf,
    edit,
    refuse,
    run,
    sheets,
    succeed,
    verified,
    write,
)
from msgspec.structs import replace
from pages_support import PROJECT, letters, member, record, sheet_texts
from PIL import Image

from calcsheets import Package, Sheet
from calcsheets.archive import outputs
from calcsheets.archive.verify.pages.passages import gathered
from calcsheets.archive.verify.pages.pdf_text import passages
from calcsheets.archive.verify.pages.printed_values import untraced
from calcsheets.record import Comment, Picture, Style
from calcsheets.record.codec import sealed
from calcsheets.record.errors import OutputError
from calcsheets.report.pdf import PangoMissing, engines, pdf_document, typst
from calcsheets.report.pdf.typst import tree

COLUMN = """
[[column]]
id = "C1"
section = "UC 203x203x46"
grade = "S355"
length = "3.5 m"
loads = [{ reaction = "P2", support = "left", face = "flange" }]
"""
UNRESTRAINED = FLOOR.partition('[[beam]]\nid = "B2"')[0]
MARKUP = '#panic("x") #read("/etc/hostname") $x$ *b* _i_ @ref <label> // `raw` \\ "q" -- ~ ]'


@pytest.fixture(autouse=True)
def in_own_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def no_pango(monkeypatch):
    def missing():
        raise PangoMissing("The Pango library is missing.")

    monkeypatch.setattr(engines, "weasyprint", missing)


def printed_lines(pdf):
    """What stands under each reference, without its spaces. Sheets may break differently."""
    bodies = (each for each in gathered(passages(pdf)).values() if each.kind == "body")
    return {each.place: "".join(each.text.split()) for each in bodies if each.text}


def named(pdf):
    with pikepdf.open(BytesIO(pdf)) as document, document.open_outline() as outline:
        bookmarks = [(item.title, [child.title for child in item.children]) for item in outline.root]
        links = {str(link.Dest) for page in document.pages for link in page.get("/Annots", ())}
        return bookmarks, links, set(pikepdf.NameTree(document.Root.Names.Dests))


@pytest.mark.parametrize(
    ("job", "style"),
    [
        (LINKED + COLUMN, Style(detail="standard")),
        (LINKED + COLUMN, Style(detail="summary", paper="Letter")),
        (UNRESTRAINED, Style(decimal_comma=True)),
        (UNRESTRAINED, Style(detail="standard", look="plain")),
    ],
    ids=["standard", "summary", "full", "plain"],
)
def test_both_print_the_same_lines_with_the_same_numbers(job, style):
    made = Package.run(write("job.toml", job))._record
    comment = Comment(1, made.members[0].id, "", "CD", "2026-03-04", "Which span?\nSee the plan.")
    made = sealed(replace(made, style=style, comments=(comment,)))
    pdfs = [pdf_document(made, engine=engine) for engine in ("weasyprint", "typst")]
    first, second = map(printed_lines, pdfs)
    assert len(first) > 80 and first.keys() == second.keys()
    # These two hold sheet numbers.
    for place in first.keys() - {":summary", ":contents"}:
        assert sorted(first[place]) == sorted(second[place]), place
    assert named(pdfs[0]) == named(pdfs[1])
    # Tracing holds each number to its line of the record, in its order.
    assert [untraced(made, passages(pdf)) for pdf in pdfs] == [[], []]


def test_the_pdf_says_which_engine_made_it_and_the_record_is_the_same():
    records = []
    for engine, name in (("weasyprint", "WeasyPrint"), ("typst", "Typst")):
        succeed("build", write("ties.py", TIES), "--engine", engine, "-o", engine, "--format", "pdf")
        assert all(f"with {name}" in text for text in sheets(f"{engine}/ties.pdf"))
        with pikepdf.open(f"{engine}/ties.pdf") as pdf:
            assert f"with {name} " in str(pdf.docinfo.Producer) == pdf.open_metadata()["pdf:Producer"]
        records.append(Path(engine, "ties.record.json").read_bytes())
    assert records[0] == records[1]


def test_the_option_overrides_the_job_and_the_job_the_default():
    write("ties.py", TIES + '\nSTYLE = dict(engine="typst")\n')
    succeed("build", "ties.py")
    assert "with Typst" in sheets("ties.pdf")[0]
    assert not succeed("build", "ties.py", "--engine", "weasyprint").err
    assert "with WeasyPrint" in sheets("ties.pdf")[0]
    assert verified("ties.pdf")["pages"]["status"] == "holds"
    edit("ties.py", '"typst"', '"latex"')
    assert "engine" in refuse("build", "ties.py")


def test_where_weasyprint_cannot_load_a_package_is_built_and_verified_without_a_word(tmp_path):
    write("broken/weasyprint.py", "print('its own notice')\nraise OSError('cannot load library')")
    environment = os.environ | {"PYTHONPATH": os.pathsep.join([str(tmp_path / "broken"), *sys.path])}
    write("ties.py", TIES)
    for command in (("build", "ties.py"), ("verify", "ties.pdf")):
        program = [sys.executable, "-c", "from calcsheets.cli.app import main; main()", *command]
        done = subprocess.run(program, env=environment, capture_output=True, text=True, check=True)
        assert not done.stderr and "notice" not in done.stdout
    assert "the pages are the same" in done.stdout and "with Typst" in sheets("ties.pdf")[0]


def styled_job():
    write("house/styles/house.css", "h2 { color: green }")
    return write("ties.py", TIES + '\nSTYLE = dict(templates="house")\n')


def test_typst_refuses_a_firms_templates():
    assert "house need WeasyPrint" in refuse("build", styled_job(), "--engine", "typst")
    assert not Path("ties.pdf").exists()


def test_without_pango_a_firms_templates_give_no_pdf_and_the_reason(no_pango):
    assert "house need WeasyPrint" in succeed("build", styled_job()).err
    assert Path("ties.html").exists() and not Path("ties.pdf").exists()


def test_weasyprint_is_not_replaced_when_it_is_asked_for(no_pango):
    error = refuse("build", write("ties.py", TIES), "--engine", "weasyprint", "--format", "pdf")
    assert "--engine typst" in error and not Path("ties.pdf").exists()


@pytest.mark.parametrize(
    ("limit", "options", "told"), [(0, (), True), (1e6, (), False), (0, ("--engine", "typst"), False)]
)
def test_a_long_weasyprint_build_mentions_the_faster_engine(monkeypatch, limit, options, told):
    monkeypatch.setattr(outputs, "_LONG_BUILD_SECONDS", limit)
    assert ("--engine typst" in succeed("build", write("ties.py", TIES), *options).err) == told


def test_an_edit_to_a_typst_pdf_is_found():
    succeed("build", write("ties.py", TIES), "--engine", "typst")
    assert run("verify", "ties.pdf").status == 0
    alter_pdf("ties.pdf", "189.8", "188.9")
    assert "188.9" in verified("ties.pdf")["pages"]["text"]


def test_typst_gives_the_same_bytes_from_the_cache_and_from_workers(monkeypatch):
    several = record(*(member(f"B{number}") for number in range(15)))
    monkeypatch.setenv("CALCSHEETS_WORKERS", "2")
    parallel = pdf_document(several, engine="typst")
    monkeypatch.setenv("CALCSHEETS_WORKERS", "1")
    assert parallel == pdf_document(several, engine="typst", cache=False)
    monkeypatch.setattr(typst, "print_sheets", lambda *_: pytest.fail("laid out again"))
    assert parallel == pdf_document(several, engine="typst")


def test_users_text_is_never_read_as_typst():
    with Sheet("B1", MARKUP) as sheet:
        sheet.heading(MARKUP)
        sheet.table(["Words"], [[MARKUP]])
    texts = sheet_texts(
        pdf_document(record(sheet.member(), project=replace(PROJECT, client=MARKUP)), engine="typst")
    )
    squeezed = ["".join(text.split()) for text in (MARKUP, texts[0], texts[-1])]
    assert squeezed[0] in squeezed[1] and squeezed[2].count(squeezed[0]) == 4


def test_a_logo_cannot_make_typst_read_a_file(tmp_path):
    Image.new("RGB", (9, 9), "red").save(secret := tmp_path / "secret.png")
    svg = (
        '<svg xmlns="http://www.w3.org/2000/svg" width="90" height="90">'
        '<rect width="30" height="90" fill="#00f"/>'
        f'<image href="{secret}" x="40" width="50" height="90"/></svg>'
    )
    pdf = pdf_document(
        record(project=replace(PROJECT, logo=Picture("image/svg+xml", svg.encode()))), engine="typst"
    )
    colours = {colour for _, colour in pypdfium2.PdfDocument(pdf)[0].render().to_pil().getcolors(10**6)}
    assert (0, 0, 255) in colours and (255, 0, 0) not in colours


def test_a_tab_still_parts_two_figures(engine):
    [cover, *_] = sheet_texts(
        pdf_document(record(project=replace(PROJECT, address="Unit 4\t12 High St")), engine=engine)
    )
    assert "Unit 4 12 High St" in cover


def test_figures_joined_by_strokes_keep_to_their_cell(engine):
    project = replace(PROJECT, job="2026/0412/0031/77", revision="Z")
    [first, *_] = letters(pdf_document(record(project=project), engine=engine))
    revision = next(letter for letter in first if letter.text == "Z" and letter.top > 770)
    assert max(letter.right for letter in first if letter.text == "/") < revision.left
    assert max(letter.right for letter in first if letter.text == "7" and letter.top > 770) < revision.left


def tall_cell():
    with Sheet("B1") as sheet:
        sheet.table(
            [f"Column {n}" for n in range(6)], [["Some words here " * 20] * 5 + ["word " * 190 + "ENDROW"]]
        )
    return record(sheet.member())


@pytest.mark.parametrize("foreseen", [True, False])
def test_a_row_taller_than_a_sheet_loses_nothing(monkeypatch, foreseen):
    if not foreseen:
        monkeypatch.setattr(tree, "_TALL_PT", 1e9)
    pdf = pdf_document(tall_cell(), engine="typst", cache=False)
    assert "ENDROW" in " ".join(sheet_texts(pdf))
    assert " ".join(sheet_texts(pdf)).count("word ") == 190


def test_long_contents_lose_no_entry():
    title = "A member with a title that is long enough to take two lines"
    made = record(*(member(f"M{n}", title) for n in range(60)), style=Style(detail="summary"))
    assert printed_lines(pdf_document(made, engine="typst"))[":contents"].count("twolines") == 60


def test_a_damaged_picture_is_named_by_its_sheet():
    Image.new("RGB", (9, 9), "red").save(whole := BytesIO(), "PNG")
    logo = Picture("image/png", whole.getvalue()[:-30])
    with pytest.raises(OutputError, match="Cover and summary: a picture or the logo is damaged"):
        pdf_document(record(project=replace(PROJECT, logo=logo)), engine="typst")


def test_a_picture_with_no_caption_is_no_missing_line_where_pages_are_only_traced():
    Image.new("RGB", (9, 9), "red").save("plan.png")
    job = UNRESTRAINED.replace("[project]", '[project]\npictures = ["plan.png"]')
    made = Package.run(write("job.toml", job))._record
    assert made.chapters and untraced(made, passages(pdf_document(made, engine="typst"))) == []
