"""Mathematics typed between dollar signs: LaTeX, in which a name such as M_b_Rd prints as its symbol."""

import re
from collections.abc import Mapping
from functools import lru_cache

from calcsheets.record.symbols import GREEK, spelling
from calcsheets.report.maths.formula import SLOT
from calcsheets.report.maths.mathml import from_latex
from calcsheets.report.maths.nodes import Atom, Group, Row, Script, with_rows
from calcsheets.report.maths.symbols import symbol

_SPECIAL = re.compile(
    r"(?P<text>\\(?:text|operatorname)\w*\{[^{}]*\}|\\mathrm\{[A-Za-z]+\})"
    r"|(?<![}_^\w\]])\{(?P<placeholder>\w+)\}"
    r"|(?<![\\\w])(?P<name>\\?[A-Za-z]+\d*(?:_[A-Za-z0-9]+)*)(?!\w)"
)
_AS_TYPED = {"<=": r"\le ", ">=": r"\ge ", "^\\circ": "°", "^{\\circ}": "°", "\\degree": "°"}


def _is_symbol(name: str) -> bool:
    head, *subscripts = name.removeprefix("\\").split("_")
    if not name.startswith("\\") and spelling(head).prefix:
        return True
    if head.rstrip("0123456789") in GREEK:
        return bool(subscripts) or not name.startswith("\\")
    # In LaTeX q_kL is q_k times L.
    product = len(subscripts) == 1 and re.match(r"[a-z][A-Z]|\d[A-Za-z]", subscripts[0])
    return len(head) == 1 and not name.startswith("\\") and bool(subscripts) and not product


@lru_cache(maxsize=4096)
def _template(source: str, placeholders: frozenset[str]) -> tuple[Row, tuple[str, ...]]:
    slots: list[str] = []

    def slot(match: re.Match[str]) -> str:
        if match["placeholder"] in placeholders or (match["name"] and _is_symbol(match["name"])):
            slots.append(match[0])
            return rf"{{\text{{{SLOT}{len(slots) - 1}{SLOT}}}}}"
        return match[0]

    for typed, latex in _AS_TYPED.items():
        source = source.replace(typed, latex)
    return from_latex(_SPECIAL.sub(slot, source)), tuple(slots)


def _upright(row: Row) -> Row:
    """A subscript is a label, so its letters stand upright as they do in the equations."""
    if not all(isinstance(node, Atom) for node in row):
        return row
    return (Atom("".join(node.text for node in row if isinstance(node, Atom)), "word"),) if row else ()


def typed_maths(source: str, values: Mapping[str, Row], decimal_comma: bool) -> Row:
    """`values` stand in for each `{name}`. Raises UnreadableLatex."""
    if re.fullmatch(r"[^\W\d]\w*", source):
        return symbol(source)
    template, slots = _template(source, frozenset(values))
    fillings = {
        f"{SLOT}{place}{SLOT}": values[text[1:-1]] if text[0] == "{" else (Group(symbol(text.lstrip("\\"))),)
        for place, text in enumerate(slots)
    }

    def fill(row: Row) -> Row:
        done: Row = ()
        for node in row:
            if isinstance(node, Atom) and node.kind == "word":
                for piece in filter(None, re.split(rf"({SLOT}\d+{SLOT})", node.text)):
                    done += fillings.get(piece, (Atom(piece, "word"),))
            elif isinstance(node, Atom) and node.kind == "number" and decimal_comma:
                done += (Atom(node.text.replace(".", ","), "number"),)
            elif isinstance(node, Script):
                done += (_scripted(fill(node.base), _upright(fill(node.sub)), fill(node.sup)),)
            else:
                done += (with_rows(node, fill),)
        return done

    return fill(template)


def _scripted(base: Row, sub: Row, sup: Row) -> Script:
    """A power of a subscripted symbol stands over the subscript."""
    inner = base[0].body[0] if len(base) == 1 and isinstance(base[0], Group) else None
    if isinstance(inner, Script) and not inner.sup and not sub:
        return Script(inner.base, inner.sub, sup)
    return Script(base, sub, sup)
