"""The lines of a member or chapter as a table of three columns: reference, calculation, output."""

from collections.abc import Iterator

from calcsheets.record import Chapter, Check, Condition, Equation, Figure, Given, Member, Table, Text, Verdict
from calcsheets.report.content import is_wide, member_name
from calcsheets.report.cross_references import MemberLinks
from calcsheets.report.history import member_change
from calcsheets.report.outline import check_title, member_notes, verdict_text
from calcsheets.report.prose import statement
from calcsheets.report.rows import Row, blocks, naming_faults
from calcsheets.report.tables import FittedColumn, fitted
from calcsheets.report.word.frame import MM, WIDTH, Sheets
from calcsheets.report.word.markup import (
    GREY,
    RED,
    borders,
    cell,
    link,
    paragraph,
    row_of,
    run,
    table,
    table_row,
)
from calcsheets.report.word.omml import working_paragraphs
from calcsheets.report.word.text import maths_runs, prose_paragraphs, prose_runs

_WIDTHS = (24 * MM, WIDTH - 57 * MM, 33 * MM)
_ROOM = _WIDTHS[1] - 10
_LISTED = (46 * MM, 36 * MM, _ROOM - 82 * MM)
# A table's columns are measured in smaller type than Word's.
_WIDER = 1.06
VERDICT_COLOURS: dict[Verdict, str] = {"pass": "1D6B3A", "fail": RED, "incomplete": "8A5200"}
_CHANGE_BAR = borders("tcBorders", ["right"], "111111", weight=3)
_CHOSEN = '<w:shd w:val="clear" w:color="auto" w:fill="E9ECF0"/>'


def _verdict(judged: Member | Check, comma: bool) -> str:
    text = f"\u00a0{verdict_text(judged, comma)}\u00a0"
    return paragraph(run(text, bold=True, colour=VERDICT_COLOURS[judged.verdict], boxed=True))


def _column_head(column: FittedColumn, comma: bool) -> str:
    head = paragraph(prose_runs(column.title, comma), "TableText", align=column.align)
    if column.unit:
        head += paragraph(run(column.unit, colour=GREY), "TableText", align=column.align)
    return head


def _data_table(line: Table, room: float, comma: bool) -> Iterator[str]:
    yield prose_paragraphs(line.caption, comma, keep=True)
    under = borders("tcBorders", ["bottom"], "333333", weight=0.4)
    for part in fitted(line, room / _WIDER, comma):
        widths = [_WIDER * column.width for column in part.columns]
        heads = (_column_head(column, comma) for column in part.columns)
        rows = [row_of(heads, widths, under, heading=True)]
        for number, texts in enumerate(part.rows):
            chosen = number in line.chosen
            contents = (
                paragraph(run(text, bold=chosen), "TableText", align=column.align)
                for text, column in zip(texts, part.columns, strict=True)
            )
            rows.append(row_of(contents, widths, _CHOSEN if chosen else ""))
        yield table(rows, widths, borders("tblBorders", ("top", "bottom"), "333333"), padding=3)
        yield paragraph(style="Gap") * 2


def _linked(sheets: Sheets, id: str, runs: str) -> str:
    """To the heading of a member or chapter, if the package has it."""
    return link(f"member{sheets.bookmarks[id]}", runs) if id in sheets.bookmarks else runs


def _source(sheets: Sheets, row: Row, line: Given) -> str:
    runs = run("as above") if row.same_source else prose_runs(line.source, sheets.comma)
    return _linked(sheets, line.cites.member, runs) if line.cites else runs


def _listed(line: Given, source: str, comma: bool) -> str:
    """One of a run of given values: what it is, its value and its source, side by side."""
    texts = (prose_runs(line.description, comma), maths_runs(statement(line.name, line.value, comma)), source)
    contents = map(paragraph, texts, ("TableText", "TableText", "Aside"))
    return table([row_of(contents, _LISTED)], _LISTED, padding=0)


def _calculation(sheets: Sheets, row: Row, room: float) -> str:
    comma = sheets.comma
    match line := row.line:
        case Text():
            lead = "" if line.tone == "plain" else run(f"{line.tone.capitalize()}. ", bold=True)
            return prose_paragraphs(line.prose, comma, lead=lead, keep="leading" in row.place)
        case Given() if row.kind == "listed":
            return _listed(line, _source(sheets, row, line), comma)
        case Given():
            lead = prose_runs(line.description, comma) + run(": ") if line.description else ""
            stated = maths_runs(statement(line.name, line.value, comma))
            if line.cites:
                return paragraph(lead + stated) + paragraph(_source(sheets, row, line), "Aside")
            return paragraph(lead + stated) + prose_paragraphs(line.source, comma, "Aside")
        case Equation() | Condition():
            return prose_paragraphs(line.description, comma) + working_paragraphs(line, room, comma)
        case Table():
            return "".join(_data_table(line, room, comma))
        case Figure():
            drawings = (paragraph(sheets.figure(drawing, room), align="center") for drawing in line.drawings)
            caption = paragraph(prose_runs(line.caption, comma), "Caption", align="center")
            return "".join(drawings) + (caption if line.caption else "")
        case Check():
            ratio = working_paragraphs(line, room, comma) if line.demand and line.capacity else ""
            return prose_paragraphs(check_title(line), comma) + ratio + prose_paragraphs(line.remark, comma)


def _output(row: Row, comma: bool) -> str:
    line = row.line
    if isinstance(line, Check):
        return _verdict(line, comma)
    if isinstance(line, Text) and line.output:
        return paragraph(run(line.output), "TableText")
    if isinstance(line, Equation | Given) and row.result:
        return paragraph(maths_runs(statement(line.name, row.result, comma)), "TableText")
    return ""


def _row(ref: str, calculation: str, output: str, row: Row | None = None) -> str:
    """Without a `row` it is a heading, which stays on the sheet of what follows."""
    keep = row is None or "leading" in row.place
    reference = paragraph(run(ref.replace("; ", "\n")), "Reference" if row else "HeadingReference", keep=keep)
    align = "bottom" if row is None or isinstance(row.line, Equation | Check) else ""
    bar = _CHANGE_BAR if row and row.changed else ""
    cells = (
        cell(reference, _WIDTHS[0]),
        cell(calculation, _WIDTHS[1]),
        cell(output or paragraph(style="Gap", keep=keep), _WIDTHS[2], more=bar, align=align),
    )
    return table_row(cells, whole=row is None or row.place != "long")


def _wide_row(content: str, row: Row | None = None) -> str:
    bar = _CHANGE_BAR if row and row.changed else ""
    return table_row([cell(content, WIDTH, more=bar)], whole=row is None or row.place != "long")


def _heading(sheets: Sheets, owner: Member | Chapter, links: MemberLinks) -> str:
    number = sheets.bookmarks[owner.id]
    mark = f'<w:bookmarkStart w:id="{number}" w:name="member{number}"/><w:bookmarkEnd w:id="{number}"/>'
    name = member_name(owner) if isinstance(owner, Member) else owner.title
    path = "".join(_linked(sheets, id, run(words)) for words, id in links.path)
    warnings = (run("Warning. ", bold=True) + run(warning) for warning in links.warnings)
    notes = filter(None, (*map(run, member_notes(sheets.record, owner)), path, *warnings))
    return paragraph(mark + run(name), "Heading1") + "".join(paragraph(note, keep=True) for note in notes)


def _rows(sheets: Sheets, owner: Member | Chapter, links: MemberLinks, wide: bool) -> Iterator[str]:
    record, comma = sheets.record, sheets.comma
    heading = _heading(sheets, owner, links)
    verdict = _verdict(owner, comma) if isinstance(owner, Member) else ""
    yield _wide_row(heading) if wide else _row("", heading, verdict)
    for part in blocks(owner, record.style.detail, member_change(record, owner).lines):
        if part.title:
            heading = paragraph(run(f"{part.number}\u2002{part.title}"), "Heading2")
            yield _wide_row(heading) if wide else _row(part.ref, heading, "")
        for row in part.rows:
            with naming_faults(row):
                if wide:
                    yield _wide_row(_calculation(sheets, row, WIDTH - 10), row)
                else:
                    yield _row(row.ref, _calculation(sheets, row, _ROOM), _output(row, comma), row)


def working_table(sheets: Sheets, owner: Member | Chapter, links: MemberLinks) -> str:
    wide = isinstance(owner, Chapter) and is_wide(owner)
    rows = _rows(sheets, owner, links, wide)
    if wide or not sheets.framed:
        return table(rows, [WIDTH] if wide else _WIDTHS)
    under = borders("tcBorders", ["bottom"], sheets.accent)
    heads = (paragraph(run(title), "Label") for title in ("Reference", "Calculation", "Output"))
    lines = borders("tblBorders", ("top", "left", "bottom", "right", "insideV"), sheets.accent)
    return table((row_of(heads, _WIDTHS, under, heading=True), *rows), _WIDTHS, lines)
