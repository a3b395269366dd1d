"""XLSX schedules. The reference is the same schedule as CSV."""

import datetime
import io
import zipfile

import pytest
from jobs_support import ROWS, SCHEDULE, Read, workbook
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.styles import Font

from calcsheets.keys import limits

SHEET = "xl/worksheets/sheet1.xml"


def read(content):
    return Read(content, "beams.xlsx")


def with_cell(cell, value, number_format="General"):
    def change(book):
        book.active[cell], book.active[cell].number_format = value, number_format

    return workbook(change=change)


def rewritten(content, old, new, part=SHEET):
    stream = io.BytesIO()
    with (
        zipfile.ZipFile(io.BytesIO(content)) as source,
        zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as target,
    ):
        assert old in source.read(part)
        for name in source.namelist():
            target.writestr(name, source.read(name).replace(old, new) if name == part else source.read(name))
    return stream.getvalue()


@pytest.fixture(scope="module")
def expected():
    return Read(SCHEDULE, "beams.csv").specs


@pytest.mark.parametrize(
    "content",
    [
        workbook(),
        workbook([["Level 2 beams"], [], *([None, *row] for row in ROWS)]),
        with_cell("D2", "5,7"),
        with_cell("D2", 5700, '0 "mm"'),
        with_cell("D2", 5700, '#,##0" mm"_);(0)'),
        with_cell("D2", 5.7, "0"),
        with_cell("E2", CellRichText(TextBlock(InlineFont(b=True, strike=False), "9"), ".58")),
        rewritten(workbook(), b'ref="A1:G3"', b'ref="A1:A1"'),
        rewritten(with_cell("D2", "=5+0.7"), b"<v></v>", b"<v>5.7</v>"),
        rewritten(with_cell("G2", '=""'), b'r="G2"', b'r="G2" t="str"'),
    ],
    ids=[
        "clean",
        "offset",
        "text",
        "unit in format",
        "padded format",
        "rounded",
        "bold",
        "wrong extent",
        "formula",
        "empty formula",
    ],
)
def test_each_form_gives_the_beams_of_the_csv(content, expected):
    assert read(content).specs == expected


@pytest.mark.parametrize(
    ("value", "number_format", "text"),
    [("007", "@", "007"), (7, "000", "007"), (1.1, "0.00", "1.10"), (7.0, "General", "7")],
)
def test_an_id_reads_as_it_is_shown(value, number_format, text):
    assert read(with_cell("A2", value, number_format)).specs[0].keys.id == text


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (with_cell("E2", "=4+5.58"), "formula with no saved result"),
        (rewritten(with_cell("E2", "=4+5.58"), b"<v></v>", b"<v>0</v>"), "formula with no saved result"),
        (with_cell("E2", "#DIV/0!"), "shows the error #DIV/0!"),
        (with_cell("E2", datetime.date(2026, 7, 5), "d-mmm"), "has become a date"),
        (with_cell("E2", 0.5, "0%"), "percentage"),
        (with_cell("E2", True), "not a number"),
        (with_cell("E2", 9580, "0.0,"), "shows it in thousands"),
        (with_cell("E2", "10,12"), "may be one number or two"),
        (with_cell("E2", CellRichText("12", TextBlock(InlineFont(vertAlign="superscript"), "1"))), "not one"),
    ],
    ids=[
        "unworked",
        "placeholder zero",
        "error",
        "date",
        "percentage",
        "true",
        "scaled",
        "comma",
        "footnote",
    ],
)
def test_a_cell_that_cannot_be_trusted_is_named(content, cause):
    problem = read(content).problem
    assert (
        problem.startswith('beams.xlsx, sheet "Beams", cell E2 (beam B1): Gk (kN/m): ') and cause in problem
    )


def test_a_cell_merged_downwards_holds_for_each_row():
    specs = read(workbook(change=lambda book: book.active.merge_cells("F2:F3"))).specs
    assert [spec.loads[1].value for spec in specs] == [6.25, 6.25]


def test_a_load_merged_across_two_columns_is_not_given_to_one_of_them():
    problem = read(workbook(change=lambda book: book.active.merge_cells("E2:F2"))).problem
    assert 'cell E2 (beam B1): Gk (kN/m): is merged across "Qk (kN/m)"' in problem


def several_sheets(book):
    book.create_sheet("Cover", 0).append(["Riverside"])
    for title, member in (("Roof", "R1"), ("Old", "X1")):
        sheet = book.create_sheet(title)
        sheet.append(ROWS[0])
        sheet.append([member, *ROWS[1][1:]])
    book["Old"].sheet_state = "hidden"


def test_every_visible_schedule_in_a_workbook_is_read_and_the_rest_are_named():
    schedule = read(workbook(change=several_sheets))
    assert [spec.keys.id for spec in schedule.specs] == ["B1", "B2", "R1"]
    assert [warning.split('"')[1] for warning in schedule.warnings] == ["Cover", "Old"]


def test_a_job_may_name_one_worksheet():
    files = {"b.xlsx": workbook(change=several_sheets)}
    assert Read('schedule = { file = "b.xlsx", sheet = "roof" }', others=files).spec.keys.id == "R1"
    assert 'write "Roof"' in Read('schedule = { file = "b.xlsx", sheet = "Rof" }', others=files).problem


def test_damaged_and_oversized_workbooks():
    assert "not a readable workbook" in read(workbook()[:2000]).problem
    padded = rewritten(workbook(), b"<sheetData>", b"<sheetData>" + b" " * limits.UNPACKED_BYTES)
    assert "unpacks to more than the limit" in read(padded).problem
    entities = rewritten(workbook(), b"<worksheet", b'<!DOCTYPE w [<!ENTITY a "b">]><worksheet')
    assert "XML entities" in read(entities).problem


def revised(old, new):
    return CellRichText(TextBlock(InlineFont(strike=True), old), new)


def struck(*cells):
    def change(book):
        for cell in cells:
            book.active[cell].font = Font(strike=True)

    return workbook(change=change)


@pytest.mark.parametrize(
    ("content", "cell"),
    [
        (with_cell("E2", revised("9.58", " 8")), "E2"),
        (with_cell("E2", revised("9.58;", " 8")), "E2"),
        (with_cell("E2", revised("1", "2")), "E2"),
        (with_cell("G2", revised("2 m; ", "4 m")), "G2"),
        (struck("E2"), "E2"),
        (struck("G3"), "G3"),
        (struck("B2"), "B2"),
        (struck("G1"), "G1"),
    ],
    ids=["load", "list", "digit", "restraint", "number", "word", "section", "header"],
)
def test_what_is_struck_out_is_never_read(content, cell):
    problem = read(content).problem
    assert f"cell {cell}" in problem and "struck out" in problem


def test_struck_text_among_the_shared_strings():
    strings = "application/vnd.openxmlformats-officedocument.spreadsheetml.sharedStrings+xml"
    entry = f'<Override PartName="/xl/words.xml" ContentType="{strings}"/></Types>'
    content = rewritten(workbook(), b"</Types>", entry.encode(), "[Content_Types].xml")
    stream = io.BytesIO(rewritten(content, b'r="E2" t="n"><v>9.58', b'r="E2" t="s"><v>0'))
    with zipfile.ZipFile(stream, "a") as archive:
        archive.writestr(
            "xl/words.xml",
            '<sst xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main">'
            "<si><r><t>4</t></r><r><rPr><strike/></rPr><t>; 7</t></r></si></sst>",
        )
    assert "Gk (kN/m): has text that is struck out" in read(stream.getvalue()).problem


def test_a_beam_that_is_struck_out_is_neither_checked_nor_dropped():
    problem = read(struck(*(f"{column}2" for column in "ABCDEF"))).problem
    assert "row 2: is struck out; delete the row" in problem


def test_struck_words_are_left_out_of_notes():
    rows = [
        [*ROWS[0], "Notes", "Finish"],
        [*ROWS[1], revised("Timber", "Steel deck"), revised("red", "grey")],
    ]
    spec = read(workbook(rows)).spec
    assert (spec.keys.notes, spec.remarks) == ("Steel deck", (("Finish", "grey"),))


def test_a_number_whose_format_has_a_unit_is_no_note():
    def change(book):
        book.active["H1"], book.active["H2"] = "Floor", 3
        book.active["H2"].number_format = '0 "kN/m"'

    assert 'Floor: "3" could be a load' in read(workbook(change=change)).problem


def test_an_unworked_formula_under_an_unknown_header_is_no_note():
    assert "could be a load" in read(workbook([[*ROWS[0], "Extra"], [*ROWS[1], "=2*3"]])).problem


def strict(content):
    usual, own = b"http://schemas.openxmlformats.org/", b"http://purl.oclc.org/ooxml/"
    stream = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as source, zipfile.ZipFile(stream, "w") as target:
        for name in source.namelist():
            part = source.read(name).replace(b"<workbook ", b'<workbook conformance="strict" ')
            for area in (b"spreadsheetml/", b"officeDocument/", b"drawingml/"):
                part = part.replace(usual + area + b"2006/", own + area)
            target.writestr(name, part)
    return stream.getvalue()


def test_a_strict_workbook_is_read_with_the_same_care(expected):
    assert read(strict(with_cell("D2", 5700, '0 "mm"'))).specs == expected
    assert "struck out" in read(strict(struck("E2"))).problem
    assert "no saved result" in read(strict(with_cell("E2", "=4+5.58"))).problem
    dated = rewritten(workbook(), b't="n"><v>9.58', b't="d"><v>2026-07-05')
    assert "has become a date (2026-07-05)" in read(strict(dated)).problem
