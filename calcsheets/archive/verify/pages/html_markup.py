"""Whether two HTML pages are the same to a browser. A style or script can change what a reader sees."""

import codecs
import re
from collections.abc import Iterator
from itertools import zip_longest
from xml.etree.ElementTree import Element

from calcsheets.archive.verify.pages.html_fonts import FONT
from calcsheets.archive.verify.reports import Finding

_SEEN_AROUND = 40
_IGNORE_SPACE = ("html", "head", "body")
_COMMENTS = rb"(?:\s|<!--[^<>]*-->)*"
_OPENING = re.compile(
    rb'%b<!doctype html>%b<html[^<>]*>\s*<head>\s*<meta [^<>]*charset="?utf-8">' % (_COMMENTS, _COMMENTS),
    re.I,
)
# A browser looks no further for the encoding.
_SNIFFED_BYTES = 1024


def opens_as_expected(page: bytes, expected: bytes) -> bool:
    """In another encoding the same bytes are other markup, and without a doctype it is laid out otherwise."""
    start = page[:_SNIFFED_BYTES].removeprefix(codecs.BOM_UTF8)
    return bool(_OPENING.match(start)) or expected.startswith(start)


def unlike_markup(page: str, expected: str) -> Iterator[Finding]:
    """Apart from the fonts."""
    texts = [FONT.sub("", each).replace("\r\n", "\n") for each in (page, expected)]
    if texts[0] == texts[1]:
        return
    # Parsed as a browser does it, since one that saves a page spells it in its own way.
    import tinyhtml5

    trees = (tinyhtml5.parse(text, namespace_html_elements=False) for text in texts)
    for found, wanted in zip_longest(*map(_pieces, trees), fillvalue=""):
        if found != wanted:
            at = next((n for n, (a, b) in enumerate(zip(found, wanted, strict=False)) if a != b), 0)
            near = (found or wanted)[max(at - _SEEN_AROUND, 0) : at + _SEEN_AROUND]
            yield Finding("", f"the text is the same, but the markup was changed near `{near}`")
            return


def _pieces(element: Element) -> Iterator[str]:
    """Tags and text in their order, without comments or the record, which has its own report."""
    text = element.text or ""
    # The reader may have folded or unfolded a member.
    stated = (each for each in element.attrib.items() if (element.tag, each[0]) != ("details", "open"))
    yield f"<{element.tag} {sorted(stated)}>"
    for child in element:
        if isinstance(child.tag, str) and not _is_from_saving(child):
            if text.strip() or element.tag not in _IGNORE_SPACE:
                yield repr(text)
            yield from _pieces(child)
            text = ""
        text += child.tail or ""
    if element.get("id") != "calcsheets-record":
        yield repr(text.strip() if element.tag in _IGNORE_SPACE else text)


def _is_from_saving(element: Element) -> bool:
    """A browser restates the encoding, and keeps the button that the page's script adds."""
    stated = {name: value.lower() for name, value in element.attrib.items()}
    if element.tag == "meta":
        return stated in (
            {"charset": "utf-8"},
            {"http-equiv": "content-type", "content": "text/html; charset=utf-8"},
        )
    button = {"type": "button", "class": "review-start review-primary"}
    return element.tag == "button" and stated == button and element.text == "Review" and not len(element)
