"""Mathematics as it is printed, before it is measured. Every output format is written from these."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from typing import Literal

from calcsheets.record import Operand

Kind = Literal["variable", "word", "number", "function", "operator", "relation", "comma", "sign", "space"]


@dataclass(frozen=True, slots=True)
class Atom:
    """Characters. A variable is italic; an operator and a relation have space on both sides."""

    text: str
    kind: Kind


@dataclass(frozen=True, slots=True)
class Fraction:
    above: "Row"
    below: "Row"


@dataclass(frozen=True, slots=True)
class Root:
    body: "Row"
    index: "Row" = ()


@dataclass(frozen=True, slots=True)
class Script:
    base: "Row"
    sub: "Row" = ()
    sup: "Row" = ()


@dataclass(frozen=True, slots=True)
class Fence:
    opening: str
    body: "Row"
    closing: str


@dataclass(frozen=True, slots=True)
class Bracket:
    """Half of a fence that runs over several lines, as tall as the nodes it is `around`."""

    text: str
    around: "Row"
    opens: bool


@dataclass(frozen=True, slots=True)
class Accent:
    """`mark` is a combining character."""

    base: "Row"
    mark: str


@dataclass(frozen=True, slots=True)
class Group:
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
    return replace(node, **{name: change(getattr(node, name)) for name in names})  # type: ignore[arg-type]


def walk(row: Row) -> Iterator[Node]:
    """Every node of a row, at any depth."""
    for node in row:
        yield node
        for name in _ROWS.get(type(node), ()):
            yield from walk(getattr(node, name))


def bracketed(row: Row) -> Fence:
    return Fence("(", row, ")")
