"""Mathematics as it is printed, before it is measured. Every output format is written from these."""

from collections.abc import Callable, Iterator
from typing import Literal

from msgspec import Struct
from msgspec.structs import replace

from calcsheets.record import Operand

Kind = Literal["variable", "word", "number", "function", "operator", "relation", "comma", "sign", "space"]


class Atom(Struct, frozen=True, cache_hash=True):
    """Characters. A variable is italic; an operator and a relation have space on both sides."""

    text: str
    kind: Kind


class Fraction(Struct, frozen=True, cache_hash=True):
    above: "Row"
    below: "Row"


class Root(Struct, frozen=True, cache_hash=True):
    body: "Row"
    index: "Row" = ()


class Script(Struct, frozen=True, cache_hash=True):
    base: "Row"
    sub: "Row" = ()
    sup: "Row" = ()


class Fence(Struct, frozen=True, cache_hash=True):
    opening: str
    body: "Row"
    closing: str


class Bracket(Struct, frozen=True, cache_hash=True):
    """Half of a fence that runs over several lines, as tall as the nodes it is `around`."""

    text: str
    around: "Row"
    opens: bool


class Accent(Struct, frozen=True, cache_hash=True):
    """`mark` is a combining character."""

    base: "Row"
    mark: str


class Group(Struct, frozen=True, cache_hash=True):
    """A number or symbol, never broken across lines. A substituted number knows its operand."""

    body: "Row"
    operand: Operand | None = None


Node = Atom | Fraction | Root | Script | Fence | Bracket | Accent | Group
Row = tuple[Node, ...]

BAR = "\u0304"
TIMES = Atom("×", "operator")
# Multiplication shown by nothing but nearness, as in "E I".
BESIDE = Atom("", "operator")
SLASH = Atom("/", "sign")
SPACE = Atom(" ", "space")

_ROWS: dict[type, tuple[str, ...]] = {
    Fraction: ("above", "below"),
    Root: ("body", "index"),
    Script: ("base", "sub", "sup"),
    Fence: ("body",),
    Accent: ("base",),
    Group: ("body",),
}


def with_rows(node: Node, change: Callable[[Row], Row]) -> Node:
    """The node with `change` applied to each row directly inside it."""
    names = _ROWS.get(type(node))
    if not names:
        return node
    return replace(node, **{name: change(getattr(node, name)) for name in names})


def walk(row: Row) -> Iterator[Node]:
    """Every node of a row, at any depth."""
    for node in row:
        yield node
        for name in _ROWS.get(type(node), ()):
            yield from walk(getattr(node, name))


def bracketed(row: Row) -> Fence:
    return Fence("(", row, ")")
