"""A short cut through WeasyPrint for our own SVG.

WeasyPrint styles every element of an inline SVG twice and shapes its text one letter at a time. Ours
holds only runs of text and plain paths, so they are taken out of the tree and painted directly. Any other
SVG goes the usual way. This leans on WeasyPrint's private parts; pdf/printer.py does without it if it fails.
"""

import math
import re
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from typing import Any
from weakref import WeakValueDictionary
from xml.etree.ElementTree import Element

from calcsheets.report.fonts import MATHS_STACK

_SVG = "{http://www.w3.org/2000/svg}"
_CLASSES = ("equation", "inline-equation", "drawing")
_PX_PER_PT = 4 / 3
# By the identity of their elements. They go when their page has been written.
_taken: WeakValueDictionary[int, "_Image"] = WeakValueDictionary()


@cache
def _colour(text: str) -> Any:
    from tinycss2.color5 import parse_color  # type: ignore[import-untyped]

    return parse_color(text)


def pdf_path(data: str) -> bytes:
    """SVG path data, in absolute M, L, Q, C and Z, as PDF operators."""
    operators, here = [], ["0", "0"]
    for command, text in re.findall(r"([MLQCZ])([^MLQCZ]*)", data):
        values = text.split()
        if command == "Q":
            x0, y0, x1, y1, x2, y2 = map(float, (*here, *values))
            ends = ((x0, x1), (y0, y1), (x2, x1), (y2, y1))
            values = [f"{end + (control - end) * 2 / 3:.2f}" for end, control in ends] + values[2:]
        operators.append(" ".join((*values, {"M": "m", "L": "l", "Z": "h"}.get(command, "c"))))
        here = values[-2:] or here
    return " ".join(operators).encode("ascii")


class _Image:
    """What WeasyPrint asks of an image."""

    def __init__(self, svg: Element, shaped: dict[tuple[str, float, str], Any]) -> None:
        self.svg, self.parts, self.shaped = svg, list(svg), shaped
        self.width, self.height = map(float, svg.attrib["viewBox"].split()[2:])
        self.size = svg.attrib["font-size"]
        self.context: Any = None
        self.is_drawn = False

    def get_intrinsic_size(self, _resolution: float, _font_size: float) -> tuple[float, float, float]:
        return self.width * _PX_PER_PT, self.height * _PX_PER_PT, self.width / self.height

    def draw(self, stream: Any, width: float, height: float, _style: Any) -> None:
        with stream.stacked():
            scale = min(width / self.width, height / self.height)
            stream.transform(a=scale, d=scale)
            stream.set_line_join(1)
            for part in self.parts:
                if part.tag == f"{_SVG}path":
                    self._path(stream, part)
            stream.set_color(_colour("#000"))
            stream.begin_text()
            for part in self.parts:
                if part.tag == f"{_SVG}text":
                    self._text(stream, part)
            stream.end_text()
        self.is_drawn = True

    @staticmethod
    def _path(stream: Any, path: Element) -> None:
        fill, stroke = path.get("fill", "#000"), path.get("stroke")
        if fill != "none":
            stream.set_color(_colour(fill))
        if stroke:
            stream.set_color(_colour(stroke), stroke=True)
            stream.set_line_width(float(path.attrib["stroke-width"]))
            stream.set_dash([float(length) for length in path.get("stroke-dasharray", "").split()], 0)
        stream.stream.append(pdf_path(path.attrib["d"]))
        if fill == "none":
            stream.stroke()
        elif stroke:
            stream.fill_and_stroke()
        else:
            stream.fill()

    def _text(self, stream: Any, run: Element) -> None:
        from weasyprint.draw.text import draw_first_line
        from weasyprint.matrix import Matrix

        key = (run.text or "", float(run.get("font-size", self.size)), run.get("font-style", "normal"))
        if key not in self.shaped:
            self.shaped[key] = self._shape(*key)
        place = Matrix(d=-1, e=float(run.attrib["x"]), f=float(run.attrib["y"]))
        draw_first_line(stream, self.shaped[key], "none", "none", place)

    def _shape(self, text: str, size: float, slant: str) -> Any:
        from weasyprint.css.properties import INITIAL_VALUES
        from weasyprint.svg.text import Style, TextBox
        from weasyprint.text.line_break import create_layout

        style = Style(INITIAL_VALUES, font_family=MATHS_STACK.split(","), font_style=slant, font_size=size)
        style.font_config = self.context.font_config
        return TextBox(create_layout(text, style, self.context, math.inf, 0), style)


@cache
def _register() -> None:
    from weasyprint.html import HTML_HANDLERS, make_replaced_box

    usual = HTML_HANDLERS[f"{_SVG}svg"]

    # It stays registered for pages that go the usual way, so it must pass on whatever arguments it gets.
    def handle(*arguments: Any, **named: Any) -> Any:
        if not arguments or (image := _taken.get(id(arguments[0]))) is None:
            return usual(*arguments, **named)
        element, box, get_image, _base_url = arguments
        image.context = get_image.keywords["context"]
        return [make_replaced_box(element, box, image)]

    HTML_HANDLERS[f"{_SVG}svg"] = handle


@contextmanager
def painting_directly(page: Any) -> Iterator[None]:
    """Render and write a weasyprint.HTML inside this. The page is of no use afterwards."""
    _register()
    shaped: dict[tuple[str, float, str], Any] = {}
    images = []
    for svg in list(page.etree_element.iter(f"{_SVG}svg")):
        ours = svg.get("class") in _CLASSES and svg.get("font-family") == MATHS_STACK
        if ours and all(part.tag in (f"{_SVG}text", f"{_SVG}path") for part in svg):
            _taken[id(svg)] = image = _Image(svg, shaped)
            images.append(image)
            del svg[:]
    yield
    # Not all of them, since a style sheet may hide some.
    if images and not any(image.is_drawn for image in images):
        raise RuntimeError("WeasyPrint left our equations and figures blank")
