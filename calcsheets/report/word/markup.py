"""The few WordprocessingML constructions that a sheet needs. Lengths are in points."""

import re
from collections.abc import Iterable, Sequence
from html import escape

# XML cannot hold these at all.
_FORBIDDEN = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
GREY, RED = "666666", "B3261E"


def xml_text(text: str) -> str:
    """Escaped, with a replacement mark for each character that XML forbids."""
    return escape(_FORBIDDEN.sub("\ufffd", text))


def twips(points: float) -> int:
    return round(points * 20)


def flag(tag: str, is_set: bool) -> str:
    """A property that is either there or not."""
    return f"<w:{tag}/>" if is_set else ""


def valued(tag: str, value: str) -> str:
    """A property with its value, or nothing if that is empty."""
    return f'<w:{tag} w:val="{value}"/>' if value else ""


def _holding(tag: str, content: str) -> str:
    return f"<w:{tag}>{content}</w:{tag}>" if content else ""


def run(
    text: str,
    *,
    bold: bool = False,
    italic: bool = False,
    colour: str = "",
    shift: str = "",
    boxed: bool = False,
) -> str:
    """`shift` is "subscript" or "superscript". A newline breaks the line."""
    if not text:
        return ""
    box = f'<w:bdr w:val="single" w:sz="6" w:space="2" w:color="{colour or "auto"}"/>' if boxed else ""
    properties = (
        flag("b", bold) + flag("i", italic) + valued("color", colour) + box + valued("vertAlign", shift)
    )
    lines = "<w:br/>".join(f'<w:t xml:space="preserve">{xml_text(line)}</w:t>' for line in text.split("\n"))
    return f"<w:r>{_holding('rPr', properties)}{lines}</w:r>"


def field(code: str, shown: str) -> str:
    """`shown` stands in until Word works the field out."""
    marks = [f'<w:r><w:fldChar w:fldCharType="{kind}"/></w:r>' for kind in ("begin", "separate", "end")]
    instruction = f'<w:r><w:instrText xml:space="preserve"> {code} </w:instrText></w:r>'
    return marks[0] + instruction + marks[1] + run(shown) + marks[2]


def link(bookmark: str, runs: str) -> str:
    return f'<w:hyperlink w:anchor="{bookmark}">{runs}</w:hyperlink>'


def paragraph(
    runs: str = "",
    style: str = "",
    *,
    indent: float = 0,
    hanging: float = 0,
    align: str = "",
    keep: bool = False,
) -> str:
    """With `keep` it stays on the sheet of whatever follows."""
    indents = f'<w:ind w:left="{twips(indent)}" w:hanging="{twips(hanging)}"/>' if indent else ""
    properties = valued("pStyle", style) + flag("keepNext", keep) + indents + valued("jc", align)
    return f"<w:p>{_holding('pPr', properties)}{runs}</w:p>"


def borders(tag: str, sides: Iterable[str], colour: str, weight: float = 0.6) -> str:
    """`sides` in Word's order: top, left, bottom, right, insideH, insideV."""
    lines = "".join(
        f'<w:{side} w:val="single" w:sz="{round(weight * 8)}" w:space="0" w:color="{colour}"/>'
        for side in sides
    )
    return _holding(tag, lines)


def cell(content: str, width: float, *, span: int = 1, more: str = "", align: str = "") -> str:
    """A cell has to end with a paragraph."""
    spanning = valued("gridSpan", str(span)) if span > 1 else ""
    properties = f'<w:tcW w:w="{twips(width)}" w:type="dxa"/>{spanning}{more}{valued("vAlign", align)}'
    ending = "" if content.endswith("</w:p>") else paragraph(style="Gap")
    return f"<w:tc><w:tcPr>{properties}</w:tcPr>{content}{ending}</w:tc>"


def table_row(cells: Iterable[str], *, heading: bool = False, whole: bool = True) -> str:
    """A `heading` is repeated on each sheet; a `whole` row is never split between two."""
    properties = flag("cantSplit", whole) + flag("tblHeader", heading)
    return f"<w:tr><w:trPr>{properties}</w:trPr>{''.join(cells)}</w:tr>"


def row_of(contents: Iterable[str], widths: Sequence[float], more: str = "", heading: bool = False) -> str:
    """A row of cells that differ only in content and width."""
    cells = (cell(content, width, more=more) for content, width in zip(contents, widths, strict=True))
    return table_row(cells, heading=heading)


def table(rows: Iterable[str], widths: Sequence[float], lines: str = "", padding: float = 4) -> str:
    """A table of fixed widths. `lines` are its borders."""
    margins = "".join(f'<w:{side} w:w="{twips(padding)}" w:type="dxa"/>' for side in ("left", "right"))
    columns = "".join(f'<w:gridCol w:w="{twips(width)}"/>' for width in widths)
    return (
        f'<w:tbl><w:tblPr><w:tblW w:w="{sum(map(twips, widths))}" w:type="dxa"/>{lines}'
        f'<w:tblLayout w:type="fixed"/><w:tblCellMar>{margins}</w:tblCellMar></w:tblPr>'
        f"<w:tblGrid>{columns}</w:tblGrid>{''.join(rows)}</w:tbl>"
    )
