"""Markdown and its placeholders read into paragraphs of plain data, which each format then writes.

HTML in the text stays text, a picture is its description, and a link is its words with the address after.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache

from markdown_it.token import Token

from calcsheets.record import Operand, Prose
from calcsheets.record.numbers import Typed, with_decimal_mark
from calcsheets.report.markdown_reader import markdown_tokens
from calcsheets.report.maths.inline import typed_maths
from calcsheets.report.maths.mathml import UnreadableLatex
from calcsheets.report.maths.nodes import Atom, Group, Row
from calcsheets.report.maths.symbols import quantity


@dataclass(frozen=True)
class Span:
    """`text`, in which a newline is a line break; or `maths`, typed as `text`; or a `value`."""

    text: str = ""
    maths: Row = ()
    value: Operand | None = None
    bold: bool = False
    italic: bool = False


@dataclass(frozen=True)
class Paragraph:
    """`marker` is the bullet or number that opens an item of a list; `level` counts the lists around it."""

    spans: tuple[Span, ...]
    level: int = 0
    marker: str = ""


def _as_latex(maths: str) -> str:
    """LaTeX would drop all after a per cent sign, and raise only the minus of 10^-3."""
    return re.sub(r"\^(-\d+(?:\.\d+)?)", r"^{\1}", re.sub(r"(?<!\\)%", r"\\%", maths))


def _spans(tokens: list[Token], prose: Prose, decimal_comma: bool, style: Span) -> Iterator[Span]:
    values, words = {operand.name: operand for operand in prose.values}, dict(prose.words)
    styles, address = [style], ""
    for token in tokens:
        style, content = styles[-1], token.content
        match token.type:
            case "strong_open":
                styles.append(replace(style, bold=True))
            case "em_open":
                styles.append(replace(style, italic=True))
            case "strong_close" | "em_close":
                styles.pop()
            case "link_open":
                address = "" if token.markup == "autolink" else str(token.attrs.get("href", ""))
            case "link_close" if address:
                yield replace(style, text=f" ({address})")
            case "softbreak" | "hardbreak":
                yield replace(style, text="\n" if token.type == "hardbreak" else " ")
            case "placeholder" if content in values:
                yield replace(style, value=values[content])
            case "placeholder":
                word = words.get(content, f"{{{content}}}")
                yield replace(style, text=with_decimal_mark(word, decimal_comma))
            case "maths":
                rows: dict[str, Row] = {name: (Atom(word, "word"),) for name, word in words.items()}
                rows |= {name: (Group(quantity(o.value, decimal_comma), o),) for name, o in values.items()}
                try:
                    yield Span(content, maths=typed_maths(_as_latex(content), rows, decimal_comma))
                except UnreadableLatex:
                    yield replace(style, text=f"${content}$")
            case _ if content:
                yield replace(style, text=with_decimal_mark(content, decimal_comma))


def paragraphs(prose: Prose | str, decimal_comma: bool = False) -> list[Paragraph]:
    """The paragraphs and list items of a text, with its placeholders filled."""
    prose = Prose(prose) if isinstance(prose, str) else prose
    typed = tuple(isinstance(each.value.number, Typed) for each in prose.values)
    return list(_paragraphs(prose, decimal_comma, typed))


@lru_cache(maxsize=2048)
def _paragraphs(prose: Prose, decimal_comma: bool, _typed: tuple[bool, ...]) -> list[Paragraph]:
    """`_typed` is part of the key, since a typed number equals one that is printed with fewer figures."""
    found: list[Paragraph] = []
    level, marker, heading = 0, "", False
    for token in markdown_tokens(prose.text):
        match token.type:
            case "bullet_list_open" | "ordered_list_open" | "bullet_list_close" | "ordered_list_close":
                level += token.nesting
            case "list_item_open":
                marker = token.info + token.markup if token.info else "•"
            case "heading_open" | "heading_close":
                heading = token.nesting > 0
            case "inline" | "fence":
                spans = tuple(_spans(token.children or [token], prose, decimal_comma, Span(bold=heading)))
                found.append(Paragraph(spans, level, marker))
                marker = ""
    return found
