"""Mathematics on one line of text."""

from functools import lru_cache
from itertools import zip_longest

from calcsheets.report.fonts import ITALICS
from calcsheets.report.maths.nodes import (
    Accent,
    Atom,
    Bracket,
    Fence,
    Fraction,
    Group,
    Node,
    Root,
    Row,
    Script,
)
from calcsheets.report.maths.substitution import slashed


def keyed(row: Row) -> str:
    """As it would be keyed into the calculator: every part bracketed, italic letters marked as such."""
    return "".join(map(_keyed, row))


def _keyed(node: Node) -> str:
    match node:
        case Atom(text, "variable"):
            return ITALICS[text]
        case Atom(text, kind):
            return f"{text} " if kind == "comma" else text or " "
        case Bracket(text):
            return text
        case Fraction(above, below):
            return f"(({keyed(above)})/({keyed(below)}))"
        case Root(body):
            return f"√({keyed(body)})"
        case Script(base, sub, sup):
            return keyed(base) + (f"_({keyed(sub)})" if sub else "") + (f"^({keyed(sup)})" if sup else "")
        case Fence(opening, body, closing):
            return opening + keyed(body) + closing
        case Accent(base, mark):
            return keyed(base) + mark
        case Group(body):
            return keyed(body)


def plain(row: Row) -> str:
    """As a person would type it: the text alternative."""
    if Fraction in map(type, row):
        row = slashed(row, lambda _: True)
    text = ""
    for node, after in zip_longest(row, row[1:]):
        text += _plain(node)
        if isinstance(node, Atom) and node.kind == "function" and not _opens(after):
            text += " "
    return text


def _opens(node: Node | None) -> bool:
    return node is None or isinstance(node, Fence | Bracket) or node == Atom("(", "sign")


def _tight(row: Row) -> str:
    text = plain(row)
    return text if text.lstrip("−").replace(",", "").replace(".", "").isalnum() else f"({text})"


@lru_cache(maxsize=4096)
def _plain(node: Node) -> str:
    match node:
        case Atom(text, "operator" | "relation"):
            return f" {text} " if text else " "
        case Atom(text, kind):
            return f"{text} " if kind == "comma" else text
        case Root(body, index):
            return f"({plain(body)})^(1/{_tight(index)})" if index else f"√({plain(body)})"
        case Script(base, sub, sup):
            return plain(base) + (f"_{_tight(sub)}" if sub else "") + (f"^{_tight(sup)}" if sup else "")
        case Fence(opening, body, closing):
            return opening + plain(body) + closing
        case Accent(base, mark):
            return plain(base) + mark
        case Group(body):
            return plain(body)
    return _keyed(node)
