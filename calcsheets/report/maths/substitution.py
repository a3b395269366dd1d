"""A formula's slots filled with symbols or with numbers, and its brackets and signs set to suit."""

from collections.abc import Callable
from functools import lru_cache

from msgspec.structs import replace

from calcsheets.record.numbers import Digits
from calcsheets.record.symbols import PREFIXES
from calcsheets.report.maths.formula import SLOT, formula
from calcsheets.report.maths.nodes import (
    BESIDE,
    SLASH,
    TIMES,
    Accent,
    Atom,
    Fence,
    Fraction,
    Group,
    Node,
    Root,
    Row,
    Script,
    bracketed,
    walk,
    with_rows,
)
from calcsheets.report.maths.symbols import number, symbol, unit

_SHAPES = ("()", "[]", "{}")


@lru_cache(maxsize=1024)
def _literal(text: str, decimal_comma: bool) -> Group:
    mantissa, _, power = text.removesuffix("°").partition("e")
    row = number(Digits(mantissa, int(power or 0)), decimal_comma)
    if text.endswith("°"):
        return Group(row + unit("deg"))
    # 1e6 is 10⁶, not 1 × 10⁶.
    return Group(row[2:] if mantissa == "1" and len(row) > 1 else row)


def _is_negative(node: Node) -> bool:
    return isinstance(node, Group) and node.body[0] == Atom("−", "sign")


def _is_plain(node: Node) -> bool:
    """Whether a power can follow it without brackets."""
    if isinstance(node, Group):
        if not isinstance(node.body[0], Atom) or node.body[0].kind not in ("number", "sign"):
            return not any(isinstance(part, Script) and part.sup for part in node.body) and not _is_pair(node)
        return len(node.body) == 1
    return isinstance(node, Fence)


def _is_pair(node: Group) -> bool:
    """Δx, whose square is (Δx)²."""
    base = node.body[0].base if isinstance(node.body[0], Script) else node.body
    return sum(isinstance(part, Atom) and part.text.isalpha() for part in walk(base)) > 1


def _power(base: Row, exponent: Row) -> Node:
    """handcalcs brackets every base; a letter or an unsigned number does without."""
    match base:
        case (Fence(body=(only,)),) if _is_plain(only):
            base = (only,)
    match base[0], exponent:
        # Only a lone number or symbol may stand over a subscript.
        case Group(body=(Script() as subscripted, *_)), (Group(),):
            return Group((replace(subscripted, sup=exponent),))
    return Script(base, sup=exponent)


def _is_one_factor(row: Row) -> bool:
    """Whether the row can follow a slash without brackets. 6198 × 10³ cannot."""
    if len(row) != 1:
        return False
    return not isinstance(row[0], Fraction) and not (isinstance(row[0], Group) and TIMES in row[0].body)


def _is_sum(row: Row) -> bool:
    return any(isinstance(node, Atom) and node.kind == "operator" and node.text in ("+", "−") for node in row)


def slashed(row: Row, chosen: Callable[[Node], bool]) -> Row:
    """The row with its chosen fractions written on the line."""
    flat: list[Node] = []
    for place, node in enumerate(row):
        if not (isinstance(node, Fraction) and chosen(node)):
            flat.append(node)
            continue
        above = (bracketed(node.above),) if _is_sum(node.above) else node.above
        below = node.below if _is_one_factor(node.below) else (bracketed(node.below),)
        quotient = (*above, SLASH, *below)
        # a/b c could be read two ways.
        in_product = any(sign in (TIMES, BESIDE) for sign in row[max(place - 1, 0) : place + 2])
        after_sign = place > 0 and above[:1] == (Atom("−", "sign"),)
        flat += (bracketed(quotient),) if in_product or after_sign else quotient
    return tuple(flat)


def _on_the_line(row: Row) -> Row:
    return slashed(tuple(with_rows(node, _on_the_line) for node in row), lambda _: True)


def _edge(node: Node) -> Node:
    """The first thing that a reader meets in a node."""
    while isinstance(node, Group | Script | Accent):
        node = node.body[0] if isinstance(node, Group) else node.base[0]
    return node


def _sign_between(left: Node, right: Node) -> Atom:
    """Letters multiply by standing together. Numbers, words and the like need a sign."""
    before, after = _edge(left), _edge(right)
    if isinstance(after, Fraction):
        mixed_number = isinstance(before, Atom) and before.kind == "number"
        return TIMES if mixed_number or isinstance(before, Fraction) or _is_word(before) else BESIDE
    if isinstance(after, Atom) and after.kind == "number":
        return TIMES
    if isinstance(after, Fence) and after.opening == "|":
        return TIMES
    if isinstance(left, Group) and left.body in [(Atom(prefix, "word"),) for prefix in PREFIXES]:
        return TIMES  # Φ × M, as ΦM is one symbol
    scaled = isinstance(left, Group) and TIMES in left.body
    return TIMES if scaled or _is_word(before) or _is_word(after) or isinstance(before, Root) else BESIDE


def _is_word(node: Node) -> bool:
    if not isinstance(node, Atom) or node.kind != "word":
        return False
    return len(node.text) > 1 or node.text in ("Δ", "δ", "φ")


def nested(row: Row) -> Row:
    """The row with round brackets innermost, then square ones, then braces."""
    return _nested(row)[0]


def _nested(row: Row) -> tuple[Row, int]:
    nodes: list[Node] = []
    deepest = 0
    for node in row:
        if isinstance(node, Atom | Group):
            nodes.append(node)
            continue
        inside = [0]

        def visit(inner: Row, inside: list[int] = inside) -> Row:
            changed, depth = _nested(inner)
            inside.append(depth)
            return changed

        node = with_rows(node, visit)
        depth = max(inside)
        if isinstance(node, Fence) and node.opening + node.closing in _SHAPES:
            shape = _SHAPES[depth % 3]
            node, depth = Fence(shape[0], node.body, shape[1]), depth + 1
        nodes.append(node)
        deepest = max(deepest, depth)
    return tuple(nodes), deepest


class _Filler:
    def __init__(self, leaves: list[Group], decimal_comma: bool, symbolic: bool) -> None:
        self.leaves, self.symbolic = leaves, symbolic
        self.comma = Atom(";" if decimal_comma else ",", "comma")

    def row(self, template: Row, fenced: bool = False) -> Row:
        row = [self.node(node) for node in template]
        for place, node in enumerate(row):
            if _is_negative(node) and not (fenced and self.stands_alone(row, place)):
                row[place] = bracketed((node,))
        for place, node in enumerate(row):
            if node == TIMES and self.symbolic:
                row[place] = _sign_between(row[place - 1], row[place + 1])
        return tuple(row)

    def stands_alone(self, row: list[Node], place: int) -> bool:
        return all(node == self.comma for node in row[max(place - 1, 0) : place] + row[place + 1 : place + 2])

    def node(self, node: Node) -> Node:
        match node:
            case Atom(text, "word") if text.startswith(SLOT):
                return self.leaves[int(text[1:])]
            case Atom("·" | "⋅"):
                return TIMES
            case Atom(kind="comma"):
                return self.comma
            case Fence(opening, body, closing):
                return Fence(opening, self.row(body, fenced=True), closing)
            case Script(base, (), sup):
                return _power(self.row(base), _on_the_line(self.row(sup)))
        return with_rows(node, self.row)


def filled(text: str, decimal_comma: bool, numbers: dict[str, Group] | None = None) -> Row:
    """The formula in symbols or, given them, in `numbers`."""
    template = formula(text)

    def leaf(name: str) -> Group:
        if name[0].isdigit():
            return _literal(name, decimal_comma)
        return Group(symbol(name)) if numbers is None or name == "pi" else numbers[name]

    filler = _Filler([leaf(name) for name in template.leaves], decimal_comma, symbolic=numbers is None)
    return nested(filler.row(template.row))
