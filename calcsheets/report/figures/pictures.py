"""A user's picture: measured, and stripped of anything that could run or be fetched."""

import base64
import re
import warnings
from functools import lru_cache
from io import BytesIO
from xml.etree import ElementTree

from markupsafe import Markup

from calcsheets.record import Picture
from calcsheets.record.errors import OutputError

_SVG = "{http://www.w3.org/2000/svg}"
_XLINK = "{http://www.w3.org/1999/xlink}"
_DRAWN = (
    "svg g defs symbol use a switch path rect circle ellipse line polyline polygon text tspan textPath image "
    "title desc style marker clipPath mask pattern linearGradient radialGradient stop"
)
_ELEMENTS = frozenset(_SVG + name for name in _DRAWN.split())
_INSIDE = re.compile(r"#|data:image/(png|jpeg);base64,")
# A backslash could spell either of the others.
_REACHES_OUT = re.compile(r"url\((?!\s*['\"]?#)|@import|image-set|\\", re.IGNORECASE)
_POINTS = {"": 0.75, "px": 0.75, "pt": 1.0, "pc": 12.0, "mm": 72 / 25.4, "cm": 72 / 2.54, "in": 72.0}
_TALLEST_PT = 480.0
_USUAL_HEIGHT_PT = 280.0


def _disarm(element: ElementTree.Element) -> None:
    for name, value in list(element.attrib.items()):
        if name in ("href", f"{_XLINK}href"):
            del element.attrib[name]
            if _INSIDE.match(value) and element.tag != f"{_SVG}a":
                element.set(f"{_XLINK}href", value)
        elif name.lower().startswith("on") or _REACHES_OUT.search(value) or name.endswith("}base"):
            del element.attrib[name]
    element[:] = [child for child in element if child.tag in _ELEMENTS]
    if element.tag == f"{_SVG}style":
        element[:] = []
        element.text = "" if _REACHES_OUT.search(element.text or "") else element.text
    for child in element:
        _disarm(child)


@lru_cache(maxsize=16)
def _svg_tree(content: bytes) -> ElementTree.Element:
    try:
        root = ElementTree.fromstring(content)
        for element in root.iter():
            element.tag = element.tag if element.tag.startswith("{") else _SVG + element.tag
        _disarm(root)
    except (ElementTree.ParseError, RecursionError, ValueError, LookupError) as error:
        raise OutputError(f"an SVG picture cannot be read: {error}") from None
    if root.tag != f"{_SVG}svg":
        raise OutputError("a picture that should be SVG is some other XML")
    if "viewBox" not in root.attrib:
        root.set("viewBox", "0 0 {:g} {:g}".format(*(side / 0.75 for side in _svg_size(root))))
    return root


def inert_content(picture: Picture) -> bytes:
    """Its file, less anything in an SVG that could run or be fetched."""
    if picture.media_type != "image/svg+xml":
        return picture.content
    # Browsers and Word want these two prefixes, not ElementTree's ns0 and ns1.
    ElementTree.register_namespace("", _SVG[1:-1])
    ElementTree.register_namespace("xlink", _XLINK[1:-1])
    return bytes(ElementTree.tostring(_svg_tree(picture.content), encoding="utf-8"))


def lettering_of(picture: Picture) -> list[str]:
    """The text of an SVG picture, which a PDF holds as text too. Nothing, if it cannot be read."""
    try:
        return ["".join(text.itertext()) for text in _svg_tree(picture.content).iter(f"{_SVG}text")]
    except OutputError:
        return []


def picture_uri(picture: Picture) -> str:
    return f"data:{picture.media_type};base64,{base64.b64encode(inert_content(picture)).decode('ascii')}"


def _svg_size(root: ElementTree.Element) -> tuple[float, float]:
    sides = [
        re.fullmatch(r"(\d*\.?\d+)\s*([a-z]*)", root.get(name, "").strip()) for name in ("width", "height")
    ]
    sizes = [float(side[1]) * _POINTS.get(side[2], 0) for side in sides if side]
    if len(sizes) < 2 or not all(sizes):
        box = re.findall(r"[-+]?\d*\.?\d+(?:e[-+]?\d+)?", root.get("viewBox", ""))
        sizes = [0.75 * float(number) for number in box[2:4]]
    usable = len(sizes) == 2 and all(0 < size < 1e9 for size in sizes)
    return (sizes[0], sizes[1]) if usable else (225.0, 112.5)


def _bitmap_size(content: bytes) -> tuple[float, float]:
    from PIL import Image

    try:
        with (
            warnings.catch_warnings(action="ignore"),
            Image.open(BytesIO(content), formats=("PNG", "JPEG")) as image,
        ):
            width, height = 0.75 * image.width, 0.75 * image.height
            # A camera held upright stores its picture on its side.
            return (height, width) if image.getexif().get(0x0112, 1) > 4 else (width, height)
    except (OSError, ValueError, SyntaxError, Image.DecompressionBombError):
        raise OutputError("a picture cannot be read: it should be a PNG, JPEG or SVG file") from None


def picture_size(picture: Picture, widest: float, tallest: float = _TALLEST_PT) -> tuple[float, float]:
    """In points: as asked for, or else its natural size, but never more than there is room for."""
    vector = picture.media_type == "image/svg+xml"
    width, height = _svg_size(_svg_tree(picture.content)) if vector else _bitmap_size(picture.content)
    wanted = picture.width_mm * _POINTS["mm"] if picture.width_mm and picture.width_mm > 0 else width
    tallest = tallest if picture.width_mm else min(tallest, _USUAL_HEIGHT_PT)
    scale = min(wanted / width, widest / width, tallest / height)
    return width * scale, height * scale


def picture_html(picture: Picture, widest: float) -> Markup:
    width, height = picture_size(picture, widest)
    style = f"width:{width:.1f}pt;height:{height:.1f}pt"
    element = Markup('<img class="drawing" alt="Picture" style="{}" src="{}">')
    return element.format(style, picture_uri(picture))
