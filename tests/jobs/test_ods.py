"""OpenDocument schedules, in the markup that LibreOffice saves. The reference is the same schedule as CSV."""

import io
import zipfile

import pytest
from jobs_support import ROWS, SCHEDULE, Read

from calcsheets.keys import limits

NAMESPACES = " ".join(
    f'xmlns:{prefix}="urn:oasis:names:tc:opendocument:xmlns:{prefix.replace("number", "datastyle")}:1.0"'
    for prefix in ("office", "table", "text", "style", "number")
)
STYLES = """
<style:style style:name="hidden" style:family="table">
  <style:table-properties table:display="false"/></style:style>
<style:style style:name="gone" style:family="table-cell">
  <style:text-properties style:text-line-through-style="solid"/></style:style>
<style:style style:name="heir" style:family="table-cell" style:parent-style-name="gone"/>
<style:style style:name="old" style:family="text">
  <style:text-properties style:text-line-through-style="solid"/></style:style>
<style:style style:name="up" style:family="text">
  <style:text-properties style:text-position="super 58%"/></style:style>
<number:number-style style:name="N1"><number:number/><number:text> mm</number:text></number:number-style>
<number:number-style style:name="N2"><number:number number:min-integer-digits="3"/></number:number-style>
<style:style style:name="mm" style:family="table-cell" style:data-style-name="N1"/>
<style:style style:name="zeros" style:family="table-cell" style:data-style-name="N2"/>
"""
COVERED = "<table:covered-table-cell/>"


def cell(value=None, attributes=""):
    if isinstance(value, int | float):
        attributes += f' office:value-type="float" office:value="{value}"'
    paragraph = "" if value is None else f"<text:p>{value}</text:p>"
    return f"<table:table-cell {attributes}>{paragraph}</table:table-cell>"


def row(cells, repeated=1):
    edge = cell(None, 'table:number-columns-repeated="16000"')
    return (
        f'<table:table-row table:number-rows-repeated="{repeated}">{"".join(cells)}{edge}</table:table-row>'
    )


def table(rows=None, name="Beams", style="", columns="", **changed):
    """ROWS, with the cells that are named, such as E2, changed."""
    rows = rows or [
        row(
            changed.get(f"{letter}{number}", cell(value))
            for letter, value in zip("ABCDEFG", each, strict=True)
        )
        for number, each in enumerate(ROWS, 1)
    ]
    body = columns + "".join(rows) + row([], 1_000_000)
    return f'<table:table table:name="{name}" table:style-name="{style}">{body}</table:table>'


def read(*tables, generator="LibreOffice/7.4", manifest="", prologue=""):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", f"<manifest>{manifest}</manifest>")
        archive.writestr("meta.xml", f"<generator>{generator}</generator>")
        archive.writestr(
            "content.xml",
            f"{prologue}<office:document-content {NAMESPACES}>"
            f"<office:automatic-styles>{STYLES}</office:automatic-styles><office:body>"
            f"<office:spreadsheet>{''.join(tables)}</office:spreadsheet></office:body></office:document-content>",
        )
    return Read(stream.getvalue(), "beams.ods")


def column_style(before, style):
    return (
        f'<table:table-column table:number-columns-repeated="{before}"/>'
        f'<table:table-column table:default-cell-style-name="{style}"/>'
    )


HEAD, FIRST, SECOND = (row(map(cell, each)) for each in ROWS)
COMMENT = "<office:annotation><text:p>was 12</text:p></office:annotation>"
FORMS = {
    "clean": table(),
    "unit in format": table(D2=cell(5700, 'table:style-name="mm"')),
    "unit in the column's format": table(D2=cell(5700), D3=cell(7500), columns=column_style(3, "mm")),
    "formula": table(D2=cell(5.7, 'table:formula="of:=5+0.7"')),
    "empty formula": table(G2=cell("", 'table:formula="of:=T(1)"')),
    "spaces": table(B2=cell("UB<text:s/>356x<text:span>171</text:span>x51")),
    "comment": table(E2=cell("9.58").replace("<text:p>", COMMENT + "<text:p>")),
    "groups": table(
        [
            f"<table:table-header-rows>{HEAD}</table:table-header-rows>",
            f"<table:table-row-group>{FIRST}{row([], 3)}{SECOND}</table:table-row-group>",
        ]
    ),
}


@pytest.mark.parametrize("form", FORMS)
def test_each_form_gives_the_beams_of_the_csv(form):
    assert read(FORMS[form]).specs == Read(SCHEDULE, "beams.csv").specs


def test_an_id_reads_as_it_is_shown():
    assert read(table(A2=cell(7, 'table:style-name="zeros"'))).specs[0].keys.id == "007"


UNTRUSTED = {
    "no saved result": cell(None, 'table:formula="of:=4+5"'),
    "shows the error #DIV/0!": cell("#DIV/0!", 'table:formula="of:=1/0" office:value-type="string"'),
    "has become a date": cell("5 Jul", 'office:value-type="date" office:date-value="2026-07-05"'),
    "percentage (50%)": cell("50%", 'office:value-type="percentage" office:value="0.5"'),
    "not a number": cell("TRUE", 'office:value-type="boolean" office:boolean-value="true"'),
    "more than one number": cell("9.58</text:p><text:p>8"),
    "not one number": cell('12<text:span text:style-name="up">1</text:span>'),
    "struck out": cell('<text:span text:style-name="old">9.58;</text:span> 8'),
    "is struck out": cell(9.58, 'table:style-name="heir"'),
}


@pytest.mark.parametrize("cause", UNTRUSTED)
def test_a_cell_that_cannot_be_trusted_is_named(cause):
    problem = read(table(E2=UNTRUSTED[cause])).problem
    assert problem.startswith('beams.ods, sheet "Beams", cell E2 (beam B1): Gk (kN/m): ') and cause in problem


@pytest.mark.parametrize("result", [0, ""])
def test_an_empty_result_is_trusted_only_from_a_spreadsheet_program(result):
    sheet = table(F2=cell(result, 'table:formula="of:=[.H2]"'))
    assert len(read(sheet).specs[0].loads) == 1
    assert "no saved result" in read(sheet, generator="A script").problem


def test_a_repeated_cell_fills_each_column():
    spec = read(table(E2=cell(4, 'table:number-columns-repeated="2"'), F2="")).specs[0]
    assert [load.value for load in spec.loads] == [4, 4]


def test_a_repeated_row_is_a_second_beam_at_its_own_place():
    problem = read(table([HEAD, row([], 3), row(map(cell, ROWS[1]), 2)])).problem
    assert "cell A6" in problem and "is repeated" in problem


def test_merged_cells():
    down = table(F2=cell(6.25, 'table:number-rows-spanned="2"'), F3=COVERED)
    assert [spec.loads[1].value for spec in read(down).specs] == [6.25, 6.25]
    across = table(E2=cell(9.58, 'table:number-columns-spanned="2"'), F2=COVERED)
    assert 'is merged across "Qk (kN/m)"' in read(across).problem


def test_a_hidden_worksheet_is_named_and_not_read():
    schedule = read(table(), table(name="Old", style="hidden"))
    assert len(schedule.specs) == 2
    assert schedule.warnings == ['beams.ods, sheet "Old": not read, because it is hidden']


@pytest.mark.parametrize(
    ("limit", "most", "cause"),
    [
        ("ROWS", 3, "2 rows"),
        ("COLUMNS", 7, "6 columns"),
        ("CELLS", 20, "many cells"),
        ("WORKSHEETS", 1, "0 worksheets"),
    ],
)
def test_each_limit(limit, most, cause, monkeypatch):
    monkeypatch.setattr(limits, limit, most)
    assert len(read(table()).specs) == 2
    monkeypatch.setattr(limits, limit, most - 1)
    assert cause in read(table()).problem


def test_files_that_cannot_be_read():
    assert "over the limit" in read(table([HEAD, row([cell("x")], 10**12)])).problem
    assert "over the limit" in read(table(G2=cell("x", f'table:number-columns-repeated="{10**12}"'))).problem
    assert "unpacks to more" in read(table(), " " * limits.UNPACKED_BYTES).problem
    assert "has a password" in read(table(), manifest="<encryption-data/>").problem
    assert "XML entities" in read(table(), prologue='<!DOCTYPE a [<!ENTITY a "b">]>').problem
    assert "holds no worksheet" in read().problem
    assert "not a readable workbook" in read("<table:table>").problem
