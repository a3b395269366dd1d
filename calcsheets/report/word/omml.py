"""Native Word equations, and the reading of them that the calculator test is given."""

from itertools import groupby
from xml.etree import ElementTree

from calcsheets.report.fonts import ITALICS
from calcsheets.report.maths.calculator import calculator_test
from calcsheets.report.maths.nodes import (
    BAR,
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
from calcsheets.report.maths.stages import Printable, working
from calcsheets.report.maths.typeset import fitted
from calcsheets.report.word.markup import paragraph, xml_text
from calcsheets.report.word.parts import NAMESPACES

_FONT = '<w:rPr><w:rFonts w:ascii="Cambria Math" w:hAnsi="Cambria Math"/></w:rPr>'
_TEXT_FONT = '<w:rPr><w:rFonts w:ascii="Cambria" w:hAnsi="Cambria"/></w:rPr>'
_M = "{http://schemas.openxmlformats.org/officeDocument/2006/math}"
# LibreOffice will not draw an operator with nothing before it.
_NOTHING = Atom("\u200b", "word")
_SIZE_PT = 10.0
# LibreOffice sets every equation at 12 pt, and lines are broken to fit there too.
_ALLOWANCE = 1.24
_INDENT_PT = 8.0


def _run(text: str, literal: bool) -> str:
    """A `literal` run is upright text, with no meaning to the equation editor."""
    style = f"<m:rPr><m:nor/></m:rPr>{_TEXT_FONT}" if literal else _FONT
    return f'<m:r>{style}<m:t xml:space="preserve">{xml_text(text)}</m:t></m:r>'


def _is_literal(node: Atom | Bracket) -> bool:
    if isinstance(node, Bracket) or node.kind in ("word", "function", "space", "comma"):
        return True
    return "," in node.text if node.kind == "number" else node.kind == "sign" and node.text != "−"


def _element(name: str, properties: str = "", /, **parts: Row) -> str:
    inside = "".join(f"<m:{tag}>{_row(row)}</m:{tag}>" for tag, row in parts.items())
    return f"<m:{name}>{f'<m:{name}Pr>{properties}</m:{name}Pr>' if properties else ''}{inside}</m:{name}>"


def _structure(node: Node) -> str:
    match node:
        case Fraction(above, below):
            return _element("f", num=above, den=below)
        case Root(body, index):
            return _element("rad", "" if index else '<m:degHide m:val="1"/>', deg=index, e=body)
        case Script(base, sub, sup):
            scripts = {name: row for name, row in (("sub", sub), ("sup", sup)) if row}
            name = "s" + "".join(map(str.title, scripts))
            return _element(name, e=base or (_NOTHING,), **scripts) if scripts else _row(base)
        case Fence(opening, body, closing):
            return _element(
                "d", f'<m:begChr m:val="{xml_text(opening)}"/><m:endChr m:val="{xml_text(closing)}"/>', e=body
            )
        case Accent(base, mark):
            return _element("acc", f'<m:chr m:val="{chr(0x305) if mark == BAR else mark}"/>', e=base)
    raise AssertionError(node)


def _ungrouped(row: Row) -> list[Node]:
    return [part for node in row for part in (_ungrouped(node.body) if isinstance(node, Group) else (node,))]


def _row(row: Row) -> str:
    xml = ""
    for literal, group in groupby(
        _ungrouped(row), lambda n: _is_literal(n) if isinstance(n, Atom | Bracket) else None
    ):
        if literal is None:
            xml += "".join(map(_structure, group))
            continue
        atoms = [node for node in group if isinstance(node, Atom | Bracket) and node.text]
        texts = [f"{a.text} " if isinstance(a, Atom) and a.kind == "comma" else a.text for a in atoms]
        # LibreOffice would print a lone brace with a backslash.
        texts = [{"{": "(", "}": ")"}.get(text, text) for text in texts]
        xml += "".join(_run(text, literal) for text in (["".join(texts)] if literal else texts))
    return xml


def equation_xml(row: Row) -> str:
    if row and isinstance(row[0], Atom) and row[0].kind in ("operator", "relation"):
        row = (_NOTHING, *row)
    return f"<m:oMath>{_row(row)}</m:oMath>"


def _reading(element: ElementTree.Element) -> str:
    def part(name: str) -> str:
        return "".join(_reading(found) for found in element.findall(_M + name))

    def setting(name: str) -> str:
        return "".join(found.attrib[f"{_M}val"] for found in element.findall(f"*/{_M}{name}"))

    match element.tag.removeprefix(_M):
        case "r":
            text = (element.findtext(f"{_M}t") or "").replace(_NOTHING.text, "")
            upright = element.find(f"{_M}rPr/{_M}nor") is not None
            return text if upright else "".join(ITALICS.get(character, character) for character in text)
        case "f":
            return f"(({part('num')})/({part('den')}))"
        case "rad":
            return f"√({part('e')})"
        case "sSub" | "sSup" | "sSubSup":
            sub, sup = part("sub"), part("sup")
            return part("e") + (sub and f"_({sub})") + (sup and f"^({sup})")
        case "d":
            return setting("begChr") + part("e") + setting("endChr")
        case "acc":
            return part("e") + setting("chr").replace("\u0305", BAR)
    return "".join(map(_reading, element))


def read_omml(xml: str) -> str:
    """The equations in some WordprocessingML, as they would be keyed into the calculator."""
    root = ElementTree.fromstring(f"<root {NAMESPACES}>{xml}</root>")
    return " ".join(map(_reading, root.iter(f"{_M}oMath")))


def working_paragraphs(line: Printable, width: float, decimal_comma: bool) -> str:
    """An equation for each line of the working, which has passed the calculator test as written."""
    stages = working(line, decimal_comma)
    lines, note = fitted(line, stages, (width - _INDENT_PT) / _ALLOWANCE, _SIZE_PT)
    left = '<m:oMathParaPr><m:jc m:val="left"/></m:oMathParaPr>'
    paragraphs = [
        paragraph(
            f"<m:oMathPara>{left}{equation_xml(row)}</m:oMathPara>",
            "Equation",
            indent=_INDENT_PT + 1.1 * indent,
        )
        for indent, row in lines + note
    ]
    calculator_test(line, stages, read_omml("".join(paragraphs[: len(lines)])))
    return "".join(paragraphs)
