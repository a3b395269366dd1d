"""LaTeX to nodes, by way of MathML."""

import html
import re
import unicodedata
from xml.etree.ElementTree import Element

from latex2mathml.converter import convert_to_element

from calcsheets.report.maths.nodes import BAR, SPACE, Accent, Atom, Fence, Fraction, Node, Root, Row, Script
from calcsheets.report.maths.symbols import letter

_RELATIONS = frozenset("=<>≤≥≠≈≡∼≃≅∝≪≫→←⇒⇔∈⩽⩾")
_OPERATORS = frozenset("+−×·⋅±∓÷∗")
_ACCENTS = {
    **dict.fromkeys("¯―‾", BAR),
    **dict.fromkeys("^ˆ", "\u0302"),
    **dict.fromkeys("~˜", "\u0303"),
    "˙": "\u0307",
    "¨": "\u0308",
    "→": "\u20d7",
}
_GROUPS = ("math", "mrow", "mstyle", "mpadded")
_LONGEST, _DEEPEST = 20_000, 150


class UnreadableLatex(ValueError):
    """LaTeX that is malformed, or beyond what can be set faithfully."""


def from_latex(latex: str) -> Row:
    # A macro can expand without limit.
    if len(latex) > _LONGEST or re.search(r"\\(def|(re)?newcommand|newenvironment|Declare)", latex):
        raise UnreadableLatex(latex)
    try:
        tree = convert_to_element(latex)
    # latex2mathml's errors share no base class.
    except Exception as error:
        raise UnreadableLatex(latex) from error
    return _row([tree], 0)


def _text(element: Element) -> str:
    return html.unescape(element.text or "")


def _row(elements: list[Element], depth: int) -> Row:
    row: list[Node] = []
    for node in (node for element in elements for node in _nodes(element, depth + 1)):
        last = row[-1] if row else None
        if isinstance(node, Atom) and isinstance(last, Atom) and node.kind == last.kind == "word":
            row[-1] = Atom(last.text + node.text, "word")
        elif isinstance(node, Atom) and node.kind == "operator" and _expects_operand(last):
            row.append(Atom(node.text, "sign"))
        else:
            row.append(node)
    return tuple(row)


def _expects_operand(last: Node | None) -> bool:
    if isinstance(last, Atom):
        return last.kind in ("operator", "relation", "comma") or last.text in ("(", "[", "{")
    return last is None


def _token(element: Element) -> Row:
    text = _text(element)
    if element.tag == "mtext":
        return (Atom(text.replace("\u00a0", " "), "word"),)
    if text.startswith("\\"):
        raise UnreadableLatex(text)
    if not text.strip():
        return (SPACE,) if text else ()
    if element.tag == "mn":
        return (Atom(text, "number"),)
    if text.isalpha():
        if len(text) > 1:
            return (Atom(text, "function"),)
        # Bold and script letters keep their own code points; italic ones are ours to slant.
        if "MATHEMATICAL ITALIC" in unicodedata.name(text, ""):
            text = unicodedata.normalize("NFKC", text)
        return (Atom(text, "word") if element.get("mathvariant") == "normal" else letter(text),)
    text = text.replace("-", "−")
    if text in _RELATIONS:
        return (Atom(text, "relation"),)
    if text in _OPERATORS:
        return (Atom(text, "operator"),)
    return (Atom(text, "comma" if text in ",;" else "sign"),)


def _nodes(element: Element, depth: int) -> Row:
    if depth > _DEEPEST:
        raise UnreadableLatex("nested too deeply")
    children = list(element)
    if element.tag in ("mi", "mn", "mo", "mtext"):
        return _token(element)
    if element.tag == "mspace" and not element.get("linebreak"):
        return () if element.get("width", "").startswith(("-", "negative")) else (SPACE,)
    if element.tag in _GROUPS:
        forms = [child.get("form") for child in children]
        if forms[:1] == ["prefix"] and forms[-1] == "postfix":
            return (Fence(_text(children[0]), _row(children[1:-1], depth), _text(children[-1])),)
        return _row(children, depth)
    if element.tag == "msqrt":
        return (Root(_row(children, depth)),)
    match element.tag, [_row([child], depth) for child in children]:
        case "mfrac", [above, below] if element.get("linethickness") is None:
            return (Fraction(above, below),)
        case "mroot", [body, index]:
            return (Root(body, index),)
        case "mover", [base, _] if _text(children[1]) in _ACCENTS:
            return (Accent(base, _ACCENTS[_text(children[1])]),)
        case "msub" | "munder", [base, sub]:
            return (Script(base, sub=sub),)
        case "msup" | "mover", [base, sup]:
            return (*base, *sup) if _is_raised(sup) else (Script(base, sup=sup),)
        case "msubsup" | "munderover", [base, sub, sup]:
            return (Script(base + sup, sub) if _is_raised(sup) else Script(base, sub, sup),)
    raise UnreadableLatex(element.tag)


def _is_raised(row: Row) -> bool:
    """Primes are drawn raised already."""
    return bool(row) and all(isinstance(node, Atom) and node.text in ("′", "″", "‴") for node in row)
