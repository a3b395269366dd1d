"""Our templates' HTML as plain data for Typst, so that both engines print what the same templates decide."""

import base64
import hashlib
import re
from dataclasses import dataclass, field
from typing import Any, NamedTuple
from xml.etree import ElementTree

from calcsheets.record import Picture
from calcsheets.report.figures.pictures import lettering_of, picture_size
from calcsheets.report.fonts import MATHS_STACK, text_width
from calcsheets.report.house import PICTURE_TYPES
from calcsheets.report.pages import STAMP
from calcsheets.report.pdf.colour import in_rgb

Node = dict[str, Any]
# An element, a phrase or text.
Part = Node | list[Any] | str
MATHS_FONTS = ("STIX Two Math", "DejaVu Sans")

_SVG = re.compile(r'<svg ([^>]*?) width="([\d.]+)pt" height="([\d.]+)pt"[^>]*>.*?</svg>', re.S)
_UNCLOSED = re.compile(r"<(br|img|col)\b([^>]*)>")
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_SPACES = re.compile(r"[ \t\r\n]+")
_LONG_WORD = re.compile(r"(\S{7,})")
_TO_A_JOINT = re.compile(r"[^-–/]*[-–/]|[^-–/]+")
_FEW_LETTERS = re.compile(r"[\x00-\u02ff]{1,3}[\u0300-\u036f]*|.[\u0300-\u036f]*")
_BREAK: Node = {"tag": "wbr", "class": [], "children": []}
_SIZES = {
    "width": re.compile(r"width:([\d.]+)pt"),
    "height": re.compile(r"height:([\d.]+)pt"),
    "share": re.compile(r"width:([\d.]+)%"),
    "indent": re.compile(r"margin-left:([\d.]+)em"),
}
_IN_TEXT = re.compile(r"vertical-align:-(-?[\d.]+)pt(?:;margin:-([\d.]+)pt 0 -([\d.]+)pt)?")
_BLOCKS = {
    "div",
    "p",
    "h1",
    "h2",
    "h3",
    "table",
    "thead",
    "tr",
    "td",
    "th",
    "header",
    "footer",
    "colgroup",
    "col",
}
_IRREGULAR_SPACE = re.compile(r"[\t\r\n]|  ")
_PHRASES = {name: name for name in ("maths", "var", "sub", "sup", "b", "strong", "em")} | {"power": "sup"}
_LONGEST_PHRASE = 32
_BOOKMARK_LEVELS = {"h1": 1, "h2": 1, "h3": 2}
# The room for a word. Typst lets a wider one run out of its cell, so that is given places to break.
_USUAL_ROOM, _WORD_PT = 160.0, 8.7
_CELL_PADDING_PT = 4.0
_NARROW = {"ref": 66.0, "out": 62.0, "title-block": 53.0, "list": 58.0, "signatures": 120.0, "source": 70.0}
# What may be taller than this, in points, is allowed to break between sheets.
_TALL_PT, _LINE_PT, _LETTER_PT = 420.0, 13.0, 3.2


class Mark(NamedTuple):
    """What a place on the sheets stands for. With a `level` it is also a bookmark."""

    anchor: str = ""
    level: int = 0
    label: str = ""
    link: str = ""
    stamp: str = ""


@dataclass
class Tree:
    """Nodes name their `marks` by number, and their `pictures` by file name. `lettering` is in those."""

    nodes: list[Part] = field(default_factory=list)
    marks: list[Mark] = field(default_factory=list)
    pictures: dict[str, bytes] = field(default_factory=dict)
    lettering: str = ""

    def numbered(self, mark: Mark) -> int:
        self.marks.append(mark)
        return len(self.marks) - 1


def tree_of(html: str) -> Tree:
    """`html` is from our own templates, in which users' text has been escaped."""
    drawings: list[re.Match[str]] = []

    def set_aside(svg: re.Match[str]) -> str:
        drawings.append(svg)
        return f'<svg number="{len(drawings) - 1}"/>'

    xml = _SVG.sub(set_aside, _NOT_XML.sub(" ", html))
    xml = _UNCLOSED.sub(r"<\1\2/>", xml).replace("&ensp;", "\u2002")
    reader = _Reader(Tree(), drawings)
    reader.tree.nodes, _ = reader.children(ElementTree.fromstring(f"<div>{xml}</div>"), _USUAL_ROOM, False)
    return reader.tree


@dataclass
class _Reader:
    tree: Tree
    drawings: list[re.Match[str]]
    in_part_heading: bool = False
    # The room in each column of the table that is being read, where its head states that.
    columns: list[float | None] = field(default_factory=list)

    def children(self, element: ElementTree.Element, room: float, typed: bool) -> tuple[list[Part], float]:
        """With spaces collapsed as a browser does. Also gives the most that they may take in height."""
        found: list[Part] = []
        height, edge = 0.0, element.tag in _BLOCKS
        text, starts_line = element.text, edge
        for place, child in enumerate((*element, None)):
            ends_line = edge if child is None else child.tag in _BLOCKS or child.tag == "br"
            if text:
                lines = text.split("\n") if typed else [text]
                words = re.sub(" ?\n ?", "\n", "\n".join(_SPACES.sub(" ", line) for line in lines))
                words = words.lstrip(" ") if starts_line else words
                words = words.rstrip(" ") if ends_line else words
                found += _breakable(words, room)
                height += _LINE_PT * (len(words) * _LETTER_PT / room + words.count("\n"))
            if child is not None and (phrase := _phrase(child)):
                found.append(phrase)
                text, starts_line = child.tail, False
            elif child is not None:
                stated = self.columns[place] if child.tag == "td" and place < len(self.columns) else None
                node, own = self._node(child, stated or room, typed)
                found.append(node)
                height += own
                text, starts_line = child.tail, ends_line
        return found, height

    def _node(self, element: ElementTree.Element, room: float, typed: bool) -> tuple[Node, float]:
        tag, given = element.tag, element.attrib
        classes = given.get("class", "").split()
        node: Node = {"tag": tag, "class": classes}
        if style := given.get("style"):
            node |= {name: float(found[1]) for name, size in _SIZES.items() if (found := size.search(style))}
        if tag in ("svg", "img"):
            node |= self._drawing(int(given["number"])) if tag == "svg" else self._picture(given["src"])
            return node | {"children": []}, node.get("height", 0.0)
        if "colspan" in given:
            node["colspan"] = int(given["colspan"])
        if tag == "table":
            widths = (_SIZES["width"].search(head.get("style", "")) for head in element.iter("th"))
            self.columns = [max(float(x[1]) - _CELL_PADDING_PT, 10.0) if x else None for x in widths]
        if "row" in classes:
            self.in_part_heading = "part-heading" in classes
        self._mark(element, node)
        room = next((_NARROW[name] for name in classes if name in _NARROW), node.get("width", room))
        if "firm" in classes or tag in ("h1", "h2") or "typed" in classes or node.get("colspan", 1) > 1:
            room = max(room, 80.0)
        node["children"], height = self.children(element, room, typed or "typed" in classes)
        if tag in ("tr", "div"):
            node |= {"tall": height > _TALL_PT, "empty": not node["children"]}
        takes_a_line = tag in ("br", "tr") or "paragraph" in classes or (tag == "div" and bool(height))
        return node, height + (_LINE_PT if takes_a_line else 0.0)

    def _mark(self, element: ElementTree.Element, node: Node) -> None:
        tag, anchor, address = element.tag, element.get("id", ""), element.get("href", "")
        if address.startswith(STAMP):
            node["stamp"] = self.tree.numbered(Mark(stamp=address.removeprefix(STAMP)))
        elif address.startswith("#"):
            node["link"] = self.tree.numbered(Mark(link=address[1:]))
        elif tag in _BOOKMARK_LEVELS and (tag != "h3" or self.in_part_heading):
            label = "Cover" if tag == "h1" else " ".join("".join(element.itertext()).split())
            node["mark"] = self.tree.numbered(Mark(anchor, _BOOKMARK_LEVELS[tag], label))
        elif anchor:
            node["mark"] = self.tree.numbered(Mark(anchor))

    def _drawing(self, number: int) -> Node:
        svg = self.drawings[number]
        source = svg[0].replace(f'font-family="{MATHS_STACK}"', f'font-family="{",".join(MATHS_FONTS)}"', 1)
        node = {"svg": source, "width": float(svg[2]), "height": float(svg[3])}
        if in_text := _IN_TEXT.search(svg[1]):
            node |= dict(zip(("depth", "rise", "sink"), map(float, in_text.groups("0")), strict=True))
        return node

    def _picture(self, address: str) -> Node:
        media_type, _, encoded = address.removeprefix("data:").partition(";base64,")
        content = in_rgb(base64.b64decode(encoded))
        ending = next(ending for ending, known in PICTURE_TYPES.items() if known == media_type)
        if ending != ".svg":
            ending = ".png" if content.startswith(b"\x89PNG") else ".jpg"
        name = hashlib.sha256(content).hexdigest()[:24] + ending
        self.tree.pictures[name] = content
        picture = Picture(media_type, content)  # type: ignore[arg-type]
        self.tree.lettering += "".join(lettering_of(picture)) if ending == ".svg" else ""
        width, height = picture_size(picture, widest=100)
        return {"file": name, "aspect": width / height}


def _phrase(element: ElementTree.Element) -> list[Any] | None:
    """The name of its style and then its parts, if it is no more than a few styled words."""
    name = element.get("class", element.tag)
    if name not in _PHRASES or len(element.attrib) > ("class" in element.attrib):
        return None
    parts: list[Any] = [_PHRASES[name], element.text]
    for child in element:
        if not (inner := _phrase(child)):
            return None
        parts += [inner, child.tail]
    is_short = all(
        len(part) < _LONGEST_PHRASE and not _IRREGULAR_SPACE.search(part)
        for part in parts
        if isinstance(part, str)
    )
    return [part for part in parts if part] if is_short else None


def _breakable(text: str, room: float) -> list[Part]:
    """The text, with places to break in any word that is wider than `room`: at its joints, or anywhere."""

    def fits(word: str) -> bool:
        return text_width(word, _WORD_PT) <= room

    pieces = _LONG_WORD.split(text)
    if all(map(fits, pieces[1::2])):
        return [text] if text else []
    found: list[Part] = []
    for place, piece in enumerate(pieces):
        if place % 2 and not fits(piece):
            joints = _TO_A_JOINT.findall(piece)
            bits = (bit for each in joints for bit in ([each] if fits(each) else _FEW_LETTERS.findall(each)))
            found += [part for bit in bits for part in (_BREAK, bit)][1:]
        elif piece:
            found.append(piece)
    return found
