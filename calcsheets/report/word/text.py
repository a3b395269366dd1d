"""Prose as Word paragraphs. Simple symbols are ordinary text with subscripts; the rest are equations."""

from calcsheets.record import Prose
from calcsheets.report.maths.nodes import Accent, Atom, Fence, Group, Node, Row, Script
from calcsheets.report.paragraphs import Span, paragraphs
from calcsheets.report.prose import NotFlat, span_text
from calcsheets.report.word.markup import paragraph, run
from calcsheets.report.word.omml import equation_xml

_LIST_INDENT_PT = 14.0
_TAB = "<w:r><w:tab/></w:r>"


def _flat(node: Node, shift: str, gap: str) -> str:
    def inner(row: Row, shift: str = shift, gap: str = gap) -> str:
        return "".join(_flat(part, shift, gap) for part in row)

    match node:
        case Atom(text, "operator" | "relation"):
            return run(text if shift else f"\u00a0{text}{gap}", shift=shift)
        case Atom(kind="space"):
            return run("\u00a0", shift=shift)
        case Atom(text, "comma" | "function") if not shift:
            return run(f"{text} ")
        case Atom(text, kind):
            return run(text, italic=kind == "variable", shift=shift)
        case Accent((Atom(text, kind),), mark):
            return run(text + mark, italic=kind == "variable", shift=shift)
        case Script(base, sub, sup) if not shift:
            return inner(base) + inner(sub, "subscript") + inner(sup, "superscript")
        case Fence(opening, body, closing):
            return run(opening, shift=shift) + inner(body) + run(closing, shift=shift)
        case Group(body):
            return inner(body, gap="\u00a0")
    raise NotFlat


def maths_runs(row: Row) -> str:
    """Runs of text where they can show it, or else an equation."""
    try:
        return "".join(_flat(node, "", " ") for node in row)
    except NotFlat:
        return equation_xml(row)


def _span(span: Span, comma: bool) -> str:
    if span.maths:
        return maths_runs(span.maths)
    return run(span_text(span, comma), bold=span.bold, italic=span.italic)


def prose_runs(prose: Prose | str, comma: bool) -> str:
    """For a place that holds only one paragraph."""
    written = []
    for each in paragraphs(prose, comma):
        marker = run(f"{each.marker} ") if each.marker else ""
        written.append(marker + "".join(_span(span, comma) for span in each.spans))
    return run(" ").join(written)


def bullet(runs: str, marker: str = "–", level: int = 1, style: str = "") -> str:
    """An item of a list; with no `marker`, a further paragraph of one."""
    indent = _LIST_INDENT_PT * level
    if not marker:
        return paragraph(runs, style, indent=indent)
    return paragraph(run(marker) + _TAB + runs, style, indent=indent, hanging=_LIST_INDENT_PT)


def prose_paragraphs(
    prose: Prose | str, comma: bool, style: str = "", lead: str = "", keep: bool = False
) -> str:
    """`lead` is runs to open the first paragraph with."""
    xml = ""
    for each in paragraphs(prose, comma):
        runs, lead = lead + "".join(_span(span, comma) for span in each.spans), ""
        if each.level:
            xml += bullet(runs, each.marker, each.level, style)
        else:
            xml += paragraph(runs, style, keep=keep)
    return xml
