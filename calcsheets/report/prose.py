"""Markdown, symbols and values as safe HTML, and as plain text."""

from functools import lru_cache

from markupsafe import Markup, escape

from calcsheets.record import Operand, Prose, Value
from calcsheets.record.units import pretty
from calcsheets.report.maths.line_breaks import TooWide
from calcsheets.report.maths.linear import plain
from calcsheets.report.maths.nodes import BAR, Accent, Atom, Fence, Group, Node, Row, Script
from calcsheets.report.maths.options import Setting
from calcsheets.report.maths.svg import hover_text
from calcsheets.report.maths.symbols import printed_digits, quantity, symbol
from calcsheets.report.maths.typeset import inline
from calcsheets.report.paragraphs import Paragraph, Span, paragraphs

_UNLINKED = Setting()


class NotFlat(Exception):
    """Mathematics that a line of text cannot show."""


def _linked(html: str, operand: Operand | None, setting: Setting) -> str:
    if operand is None or setting.link is None:
        return str(html)
    title = escape(hover_text(operand, setting.decimal_comma))
    target = setting.link(operand.origin) if operand.origin else None
    if target:
        return f'<a class="value" href="{escape(target)}" title="{title}">{html}</a>'
    return f'<span title="{title}">{html}</span>'


def _flat(row: Row, setting: Setting, gap: str = " ") -> str:
    """A line may break after an operator that is followed by `gap`."""
    html = ""
    for before, node in zip((None, *row), row, strict=False):
        named = any(isinstance(n, Atom) and n.kind == "function" for n in (before, node))
        letters = all(
            isinstance(n, Script | Group) or (isinstance(n, Atom) and n.text.isalnum())
            for n in (before, node)
        )
        if named and letters:
            html += "\u00a0"
        html += _flat_node(node, setting, gap)
    return html


def _flat_node(node: Node, setting: Setting, gap: str) -> str:
    match node:
        case Atom(text, "variable"):
            return f"<var>{escape(text)}</var>"
        case Atom(text, "operator" | "relation"):
            return f"\u00a0{escape(text)}{gap}" if gap else f"{escape(text)}"
        case Atom(text, "comma"):
            return text + gap
        case Atom(text, kind):
            return "\u00a0" if kind == "space" else f"{escape(text)}"
        case Accent((Atom(text, "variable"),), mark) if mark == BAR:
            return f'<var class="barred">{escape(text)}</var>'
        case Script(base, sub, sup) if not (sub and sup):
            tag = "sub" if sub else "sup"
            return f"{_flat(base, setting, gap)}<{tag}>{_flat(sub or sup, setting, '')}</{tag}>"
        case Fence(opening, body, closing):
            return f"{escape(opening)}{_flat(body, setting, gap)}{escape(closing)}"
        case Group(body, operand):
            return _linked(_flat(body, setting, gap and "\u00a0"), operand, setting)
    raise NotFlat


def _maths_html(row: Row, setting: Setting) -> Markup:
    """Spans where they will do, since they cost a page far less than an image."""
    try:
        return Markup(f'<span class="maths">{_flat(row, setting)}</span>')
    except NotFlat:
        try:
            return inline(row, setting)
        except TooWide:
            return escape(plain(row))


@lru_cache(maxsize=4096)
def symbol_html(name: str) -> Markup:
    return _maths_html(symbol(name), _UNLINKED)


def symbol_text(name: str) -> str:
    return plain(symbol(name))


def value_text(value: Value, decimal_comma: bool = False) -> str:
    """A value with its unit, which a line never breaks inside."""
    number = printed_digits(value).text(decimal_comma).replace(" ", "\u00a0")
    return number + ("" if value.unit in ("", "deg") else "\u00a0") + pretty(value.unit)


def value_html(value: Value, decimal_comma: bool = False) -> Markup:
    """In the face of the text around it."""
    return Markup(_flat(quantity(value, decimal_comma), _UNLINKED).replace("<sup>", '<sup class="power">'))


def statement(name: str, value: Value, decimal_comma: bool = False) -> Row:
    return (Group(symbol(name)), Atom("=", "relation"), *quantity(value, decimal_comma))


def statement_html(name: str, value: Value, decimal_comma: bool = False) -> Markup:
    """ "M_cr = 4314 kNm". It may break after the equals sign."""
    return _maths_html(statement(name, value, decimal_comma), _UNLINKED)


def _span_html(span: Span, setting: Setting) -> str:
    if span.maths:
        return _maths_html(span.maths, setting)
    if span.value:
        html = _linked(value_html(span.value.value, setting.decimal_comma), span.value, setting)
    else:
        html = str(escape(span.text)).replace("\n", "<br>")
    html = f"<em>{html}</em>" if span.italic else html
    return f"<strong>{html}</strong>" if span.bold else html


def _block_html(paragraph: Paragraph, html: str) -> str:
    if not paragraph.level:
        return f'<span class="paragraph">{html}</span>'
    marker = f'<span class="marker">{paragraph.marker}</span>' if paragraph.marker else ""
    return f'<span class="paragraph" style="margin-left:{1.6 * paragraph.level:g}em">{marker}{html}</span>'


def prose_html(prose: Prose | str, setting: Setting = _UNLINKED) -> Markup:
    """One paragraph comes back bare. Several come as spans set as blocks, so they may stand anywhere."""
    found = paragraphs(prose, setting.decimal_comma)
    blocks = ["".join(_span_html(span, setting) for span in paragraph.spans) for paragraph in found]
    if len(found) == 1 and not found[0].marker:
        return Markup(blocks[0])
    return Markup("".join(map(_block_html, found, blocks)))


def span_text(span: Span, decimal_comma: bool) -> str:
    if span.value:
        return value_text(span.value.value, decimal_comma)
    return plain(span.maths) if span.maths else span.text


def prose_text(prose: Prose | str, decimal_comma: bool = False) -> str:
    return "\n".join(
        f"{paragraph.marker} {''.join(span_text(span, decimal_comma) for span in paragraph.spans)}".lstrip()
        for paragraph in paragraphs(prose, decimal_comma)
    )
