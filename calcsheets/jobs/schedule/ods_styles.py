"""What the styles of an OpenDocument workbook say about the meaning of its cells."""

from collections.abc import Iterable
from xml.etree.ElementTree import Element

STYLE = "{urn:oasis:names:tc:opendocument:xmlns:style:1.0}"
TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_NUMBER = "{urn:oasis:names:tc:opendocument:xmlns:datastyle:1.0}"
_MOST_DIGITS = 20


class Styles:
    """The styles of some documents. A later document's style replaces an earlier one of the same name."""

    def __init__(self, documents: Iterable[Element]) -> None:
        self._styles: dict[tuple[str, str], Element] = {}
        self._formats: dict[str, Element] = {}
        self._lineages: dict[tuple[str, str], list[Element]] = {}
        for document in documents:
            for style in document.iter(f"{STYLE}style"):
                self._styles[style.get(f"{STYLE}family", ""), style.get(f"{STYLE}name", "")] = style
            for style in document.iter(f"{_NUMBER}number-style"):
                self._formats[style.get(f"{STYLE}name", "")] = style

    def _lineage(self, family: str, name: str) -> list[Element]:
        """A style and those that it inherits from."""
        if (family, name) not in self._lineages:
            found: dict[Element, None] = {}
            style = self._styles.get((family, name))
            while style is not None and style not in found:
                found[style] = None
                style = self._styles.get((family, style.get(f"{STYLE}parent-style-name", "")))
            self._lineages[family, name] = list(found)
        return self._lineages[family, name]

    def _property(self, family: str, name: str, attribute: str) -> str | None:
        for style in self._lineage(family, name):
            for properties in style:
                if attribute in properties.attrib:
                    return properties.attrib[attribute]
        return None

    def is_hidden(self, table_style: str) -> bool:
        """Whether a worksheet in this style is hidden."""
        return self._property("table", table_style, f"{TABLE}display") == "false"

    def is_struck(self, family: str, name: str, inherited: bool = False) -> bool:
        """Whether text in this style is struck out, given whether the text around it is."""
        for attribute in ("text-line-through-style", "text-line-through-type"):
            if line := self._property(family, name, STYLE + attribute):
                return line != "none"
        return inherited

    def is_raised(self, text_style: str) -> bool:
        """Whether text in this style is a superscript."""
        position = self._property("text", text_style, f"{STYLE}text-position") or "0"
        return not position.startswith(("0", "-", "sub"))

    def number_format(self, cell_style: str) -> str:
        """The format of a positive number, in Excel's notation."""
        names = (style.get(f"{STYLE}data-style-name") for style in self._lineage("table-cell", cell_style))
        style = self._formats.get(next(filter(None, names), ""))
        if style is None:
            return "General"
        if (positive := style.find(f"{STYLE}map")) is not None:
            style = self._formats.get(positive.get(f"{STYLE}apply-style-name", ""), style)
        return "".join(map(_format_part, style))


def _format_part(part: Element) -> str:
    if part.tag == f"{_NUMBER}text":
        return "".join(f"\\{character}" for character in (part.text or "")[:100])
    if part.tag in (f"{_NUMBER}scientific-number", f"{_NUMBER}fraction"):
        return "#"
    if part.tag != f"{_NUMBER}number":
        return ""
    whole = min(int(part.get(f"{_NUMBER}min-integer-digits", 1)), _MOST_DIGITS)
    places = min(int(part.get(f"{_NUMBER}decimal-places", 0)), _MOST_DIGITS)
    places = min(int(part.get(f"{_NUMBER}min-decimal-places", places)), places)
    code = "0" * max(whole, 1)
    if places:
        code += "." + "0" * places
    if float(part.get(f"{_NUMBER}display-factor", 1)) != 1:
        code += ","
    return code
