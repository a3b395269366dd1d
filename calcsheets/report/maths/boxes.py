"""Nodes measured and placed, in points, with y upward from the baseline."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple

from msgspec import Struct
from msgspec.structs import replace

from calcsheets.record import Operand
from calcsheets.report.fonts import ITALICS, glyph
from calcsheets.report.maths import shapes
from calcsheets.report.maths.nodes import (
    BAR,
    BESIDE,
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
from calcsheets.report.maths.options import SMALLEST_PT
from calcsheets.report.maths.shapes import AXIS, RULE, Outline


class TextRun(Struct, frozen=True):
    x: float
    y: float
    size: float
    text: str
    italic: bool
    width: float
    operand: Operand | None = None


class Shape(NamedTuple):
    """An outline that stands for `character`, with its origin on the baseline."""

    x: float
    y: float
    size: float
    character: str
    outline: Outline
    width: float


Mark = TextRun | Shape
FRACTION_BAR = "―"


@dataclass(slots=True)
class Box:
    """`overhang` is how far a last italic letter leans past the width."""

    width: float = 0.0
    height: float = 0.0
    depth: float = 0.0
    marks: list[Mark] = field(default_factory=list)
    overhang: float = 0.0

    def put(self, other: "Box", x: float, y: float = 0.0) -> None:
        """Adds the other's marks with their origin at (x, y), and grows to hold them."""
        if x or y:
            self.marks += [
                TextRun(m.x + x, m.y + y, m.size, m.text, m.italic, m.width, m.operand)
                if isinstance(m, TextRun)
                else Shape(m.x + x, m.y + y, m.size, m.character, m.outline, m.width)
                for m in other.marks
            ]
        else:
            self.marks += other.marks
        self.width = max(self.width, x + other.width)
        self.height = max(self.height, other.height + y)
        self.depth = max(self.depth, other.depth - y)

    def append(self, other: "Box") -> None:
        self.put(other, self.width + self.overhang)
        self.overhang = other.overhang

    @property
    def reach(self) -> float:
        return self.width + self.overhang


def advance(character: str, italic: bool) -> float:
    """A character's width in ems."""
    return glyph(ITALICS.get(character, character) if italic else character).advance


def _text(text: str, size: float, italic: bool = False) -> Box:
    glyphs = [glyph(ITALICS[character] if italic else character) for character in text]
    if not glyphs:
        return Box()
    width = size * sum(each.advance for each in glyphs)
    height, depth = max(each.height for each in glyphs), max(each.depth for each in glyphs)
    overhang = size * glyphs[-1].overhang if italic else 0.0
    return Box(width, size * height, size * depth, [TextRun(0, 0, size, text, italic, width)], overhang)


def _shape(character: str, figure: shapes.Figure, size: float, covers: float = 0.0) -> Box:
    mark = Shape(0, 0, size, character, figure.outline, size * figure.width + covers)
    return Box(size * figure.width, size * figure.height, size * figure.depth, [mark])


def _atom(atom: Atom, size: float, small: bool) -> Box:
    if not atom.text:
        return Box(0.07 * size)
    if atom.kind in ("operator", "relation") and not small:
        return _text(f" {atom.text} ", size)
    if atom.kind == "comma" and not small:
        return _text(f"{atom.text} ", size)
    return _text(atom.text, size, atom.kind == "variable")


def _bracket(character: str, body: Box, size: float, most: float = 99.0) -> Box:
    """Text while the contents are of ordinary height, so that it can be searched and copied."""
    if not character or (body.height <= 1.05 * size and body.depth <= 0.45 * size):
        return _text(character, size)
    reach = min(max(body.height / size - AXIS, body.depth / size + AXIS) - 0.05, most)
    box = Box()
    box.put(_shape(character, shapes.bracket(character[0], round(reach, 1)), size), 0.05 * size)
    box.width += 0.03 * size
    return box


def _fraction(node: Fraction, size: float, small: bool) -> Box:
    above, below = lay_out(node.above, size, small), lay_out(node.below, size, small)
    width, gap = max(above.reach, below.reach) + 0.16 * size, (0.15 + RULE / 2) * size
    outline = shapes.bar(0, width / size, AXIS - RULE / 2, AXIS + RULE / 2)
    box, margin = Box(width + 0.2 * size), 0.1 * size
    box.marks.append(Shape(margin, 0, size, FRACTION_BAR, outline, width))
    box.put(above, margin + (width - above.reach) / 2, max(0.62 * size, AXIS * size + gap + above.depth))
    box.put(below, margin + (width - below.reach) / 2, min(-0.66 * size, AXIS * size - gap - below.height))
    return box


def _root(node: Root, size: float, small: bool) -> Box:
    body, box = lay_out(node.body, size, small), Box()
    span = body.reach + 0.14 * size
    height = max(body.height / size, 0.66) + 0.15
    sign = shapes.radical(height, max(body.depth / size, 0.1) + 0.04, span / size)
    if node.index:
        box.put(lay_out(node.index, _script_size(size), True), 0, size * (0.55 * height - 0.3 * sign.depth))
    left = max(box.width - 0.35 * size, 0)
    box.put(_shape("√", sign, size, covers=span), left)
    box.put(body, left + size * (sign.width + 0.06))
    box.width = left + size * (sign.width + 0.06) + span
    return box


def _script_size(size: float) -> float:
    return min(size, max(SMALLEST_PT, round(0.72 * size, 1)))


def _script(node: Script, size: float, small: bool) -> Box:
    base, box = lay_out(node.base, size, small), Box()
    box.put(base, 0)
    sub, sup = (lay_out(row, _script_size(size), True) for row in (node.sub, node.sup))
    tall = base.height > 1.05 * size
    down = max(0.22 * size, base.depth - 0.16 * size if tall else 0)
    up = max(0.39 * size, base.height - 0.45 * size if tall else 0, sup.depth + 0.14 * size)
    if node.sub and node.sup:
        lacking = max(0.1 * size - (up - sup.depth) + (sub.height - down), 0)
        down, up = down + 0.6 * lacking, up + 0.4 * lacking
    if node.sub:
        # A subscript tucks under a prime.
        primed = node.base[-1:] == (Atom("′", "sign"),) and len(node.base) > 1 and not node.sup
        box.put(sub, base.width - (size * advance("′", False) - 0.1 if primed else 0), -down)
    if node.sup:
        box.put(sup, base.reach + 0.02 * size, up)
    box.width += 0.03 * size + max(sub.overhang, sup.overhang)
    return box


def _accent(node: Accent, size: float, small: bool) -> Box:
    box = lay_out(node.base, size, small)
    lean, over = 0.04 * size + box.overhang / 2, box.height + 0.09 * size
    if node.mark == BAR:
        span = max(box.width / size - 0.1, 0.2)
        figure = shapes.Figure(shapes.bar(0, span, 0, RULE), span, RULE, 0)
        left = (box.width - span * size) / 2 + lean
    else:
        figure, left = shapes.accent(node.mark), box.width / 2 + lean
    lift = over / size
    raised = tuple((c, tuple(v + lift if n % 2 else v for n, v in enumerate(p))) for c, p in figure.outline)
    marks = [*box.marks, Shape(left, 0, size, node.mark, raised, 0)]
    return Box(box.width, over + figure.height * size, box.depth, marks, box.overhang)


# A node is measured several times before it is drawn, and symbols recur from line to line.
@lru_cache(maxsize=4096)
def _node(node: Node, size: float, small: bool) -> Box:
    match node:
        case Atom():
            return _atom(node, size, small)
        case Group(body, operand):
            box = lay_out(body, size, small)
            if not operand:
                return box
            marks = [replace(m, operand=operand) if isinstance(m, TextRun) else m for m in box.marks]
            return Box(box.width, box.height, box.depth, marks, box.overhang)
        case Script():
            return _script(node, size, small)
        case Fraction():
            return _fraction(node, size, small)
        case Fence(opening, body, closing):
            inside, box = lay_out(body, size, small), Box()
            for part in (_bracket(opening, inside, size), inside, _bracket(closing, inside, size)):
                box.append(part)
            return box
        case Bracket(text, around):
            return _bracket(text, lay_out(around, size, small), size, most=1.1)
        case Root():
            return _root(node, size, small)
        case Accent():
            return _accent(node, size, small)


def _is_function(node: Node) -> bool:
    node = node.base[0] if isinstance(node, Script) and node.base else node
    return isinstance(node, Atom) and node.kind == "function"


def _touches(node: Node) -> bool:
    """Whether a function's name would run into it."""
    if isinstance(node, Atom):
        return node.kind in ("variable", "word", "number")
    return not isinstance(node, Fence | Bracket)


def _placed(row: Row, size: float, small: bool) -> Iterator[tuple[float, Box]]:
    """Each node's box, and how far along the row it stands."""
    width = overhang = 0.0
    before: Node | None = None
    after_function = False
    for node in row:
        function = _is_function(node)
        apart = function and before is not None and (_touches(before) or before == BESIDE)
        if apart or (after_function and _touches(node)):
            width += 0.15 * size
        box, left = _node(node, size, small), width + overhang
        yield left, box
        width, overhang = max(width, left + box.width), box.overhang
        before, after_function = node, function


@lru_cache(maxsize=1024)
def reach(row: Row, size: float) -> float:
    """That of the row laid out, found without moving any marks."""
    width = overhang = 0.0
    for left, box in _placed(row, size, False):
        width, overhang = max(width, left + box.width), box.overhang
    return width + overhang


def lay_out(row: Row, size: float, small: bool = False) -> Box:
    """`small` is the tighter style of a subscript or superscript. The box is shared: never change it."""
    if len(row) == 1:
        return _node(row[0], size, small)
    box = Box()
    for left, part in _placed(row, size, small):
        box.put(part, left)
        box.overhang = part.overhang
    return box
