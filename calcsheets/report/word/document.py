"""Cover, summary, basis of design, chapters, members and review record, each a section of the document."""

from collections.abc import Iterable, Sequence
from itertools import zip_longest

from calcsheets.record import Record
from calcsheets.report import outline
from calcsheets.report.content import VERDICT_WORDS, package_title
from calcsheets.report.outline import Grid, Heading, Item, Statement
from calcsheets.report.sheets import SheetRun, runs
from calcsheets.report.word.frame import WIDTH, Sheets, section_properties
from calcsheets.report.word.markup import borders, cell, field, link, paragraph, row_of, run, table, table_row
from calcsheets.report.word.members import VERDICT_COLOURS, working_table
from calcsheets.report.word.parts import DocxParts
from calcsheets.report.word.styles import SETTINGS, styles_xml
from calcsheets.report.word.text import bullet, prose_paragraphs, prose_runs

_HEADINGS = ("Title", "Heading1", "Heading2")
_SHEET_SHARE = 1.2
_NO_RULE_ABOVE = '<w:tcBorders><w:top w:val="nil"/></w:tcBorders>'
_NO_RULE_BELOW = '<w:tcBorders><w:bottom w:val="nil"/></w:tcBorders>'


def _warnings_row(warnings: Iterable[str], widths: Sequence[float]) -> str:
    colour = VERDICT_COLOURS["incomplete"]
    texts = "".join(paragraph(run(text, colour=colour), "Aside", indent=10) for text in warnings)
    return table_row([cell(texts, sum(widths), span=len(widths), more=_NO_RULE_ABOVE)])


def _grid(sheets: Sheets, grid: Grid) -> str:
    heads, shares = grid.heads, grid.shares
    rows = [[run(text) for text in texts] for texts in grid.rows]
    if grid.members:
        heads, shares = (*heads, "Sheet"), (*shares, _SHEET_SHARE)
    for cells, member in zip(rows, grid.members, strict=False):
        bookmark, verdict = f"member{sheets.bookmarks[member.id]}", member.verdict
        cells[0] = link(bookmark, cells[0])
        cells[-1] = run(VERDICT_WORDS[verdict], bold=verdict != "pass", colour=VERDICT_COLOURS[verdict])
        cells.append(link(bookmark, field(f"PAGEREF {bookmark} \\h", "→")))
    widths = [WIDTH * share / sum(shares) for share in shares]
    body = []
    for row, warnings in zip_longest(rows, grid.warnings, fillvalue=()):
        texts = (paragraph(each, "TableText", keep=bool(warnings)) for each in row)
        body.append(row_of(texts, widths, _NO_RULE_BELOW if warnings else ""))
        if warnings:
            body.append(_warnings_row(warnings, widths))
    if heads:
        under = borders("tcBorders", ["bottom"], sheets.accent)
        titles = (paragraph(run(title), "Label", keep=True) for title in heads)
        body.insert(0, row_of(titles, widths, under, heading=True))
    lines = borders("tblBorders", ("bottom", "insideH") if heads else (), "C8CCD2", weight=0.3)
    return table(body, widths, lines, padding=3) + paragraph(style="Gap")


def _item(sheets: Sheets, item: Item) -> str:
    match item:
        case Heading(text, level):
            return paragraph(run(text), _HEADINGS[level])
        case Statement(prose, listed=True):
            return bullet(prose_runs(prose, sheets.comma))
        case Statement(prose):
            return prose_paragraphs(prose, sheets.comma, keep=True)
        case Grid():
            return _grid(sheets, item)


def _content(sheets: Sheets, sheet: SheetRun) -> str:
    record = sheets.record
    if sheet.owner:
        # LibreOffice keeps the last section's header for one that opens with a long table.
        return paragraph(style="Gap") + working_table(sheets, sheet.owner, sheet.links)
    writers = {
        "cover": outline.cover,
        "summary": outline.summary,
        "basis": outline.basis,
        "register": outline.register,
    }
    items: Iterable[Item] = writers[sheet.kind](record)
    if sheet.kind == "summary" and sheet.context["folded"]:
        items = (*outline.cover(record), *items)
    if sheet.kind == "basis":
        items = (*items, *outline.conventions(record))
    return "".join(_item(sheets, item) for item in items)


def word_document(record: Record) -> bytes:
    sheets = Sheets(record, DocxParts())
    sheets.parts.add("styles", "styles", styles_xml(sheets.accent))
    sheets.parts.add("settings", "settings", SETTINGS)
    *earlier, last = runs(record)
    # A section's properties close it: in its last paragraph, or for the final one at the end of the body.
    body = [
        _content(sheets, sheet)
        + f'<w:p><w:pPr><w:pStyle w:val="Gap"/>{section_properties(sheets, sheet)}</w:pPr></w:p>'
        for sheet in earlier
    ]
    body += (_content(sheets, last), paragraph(style="Gap"), section_properties(sheets, last))
    properties = {
        "title": package_title(record),
        "creator": record.project.calc_by,
        "identifier": record.fingerprint,
    }
    return sheets.parts.zipped("".join(body), properties)
