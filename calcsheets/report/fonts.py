"""The typefaces: their measurements, and subsets of them for embedding."""

import base64
import string
import unicodedata
from functools import cache, lru_cache
from importlib.util import find_spec
from pathlib import Path
from typing import Literal, NamedTuple

import uharfbuzz as hb

from calcsheets.record.errors import OutputError

# No space after a comma: WeasyPrint's SVG reader would take it for part of the name.
TEXT_STACK = "CalcsheetsText,CalcsheetsMaths,CalcsheetsSpare,serif"
MATHS_STACK = "CalcsheetsMaths,CalcsheetsSpare,serif"

Face = Literal["regular", "bold", "italic", "bold italic", "maths", "spare"]
_FILES: dict[Face, tuple[str, str]] = {
    "regular": ("font_source_serif_pro", "files/SourceSerifPro-Regular.ttf"),
    "bold": ("font_source_serif_pro", "files/SourceSerifPro-Bold.ttf"),
    "italic": ("font_source_serif_pro", "files/SourceSerifPro-It.ttf"),
    "bold italic": ("font_source_serif_pro", "files/SourceSerifPro-BoldIt.ttf"),
    "maths": ("calcsheets", "report/bundled/STIXTwoMath-Regular.ttf"),
    "spare": ("calcsheets", "report/bundled/DejaVuSans.ttf"),
}
ITALIC_FILE = Path(__file__).parent / "bundled" / "STIXTwoMath-Italic.ttf"
_NOT_PRINTING = ("Cc", "Cf", "Cs", "Zl", "Zp", "Zs")
_ALWAYS = frozenset(string.ascii_letters + string.digits + string.punctuation + " \u00a0‐–—•·×−")
# No ligatures, so that a search finds "deflection"; no kerning in mathematics, which we place ourselves.
_TEXT_FEATURES = ("kern", "mark", "ccmp", "tnum", "pnum")

# Each letter's mathematical italic. Unicode keeps that of "h" elsewhere, as Planck's constant.
ITALICS = {
    letter: chr(first + place)
    for first, letters in (
        (0x1D434, string.ascii_uppercase + string.ascii_lowercase),
        (0x1D6FC, "αβγδεζηθικλμνξοπρςστυφχψω∂ϵϑϰϕϱϖ"),
    )
    for place, letter in enumerate(letters)
} | {"h": "ℎ"}

# What the italic face holds: its letters, and what may stand upright between them in one run of text.
IN_ITALIC_FACE = frozenset(ITALICS).union(string.digits, " .,;()[]{}|/+−×=<>≤≥≠≈′°")

MARKUP_CSS = f"""
.maths, var {{ font-family: {MATHS_STACK}; }}
.maths {{ font-style: normal; font-weight: normal; text-transform: none; }}
var {{ font-style: italic; }}
var.barred {{ text-decoration: overline; }}
.maths sub, .maths sup, sup.power {{ font-size: 80%; line-height: 0; }}
.maths sub {{ vertical-align: -0.24em; }}
.maths sup, sup.power {{ vertical-align: 0.45em; }}
span.paragraph {{ display: block; }}
span.paragraph + span.paragraph {{ margin-top: 0.25em; }}
span.paragraph > span.marker {{ display: inline-block; width: 1.6em; margin-left: -1.6em; }}
svg.equation, svg.drawing, img.drawing {{ display: block; }}
svg.equation, svg.drawing, svg.inline-equation {{ font-style: normal; font-weight: normal; }}
"""


class Glyph(NamedTuple):
    """A character's measurements in ems. `overhang` is how far an italic leans into its neighbour."""

    advance: float
    height: float
    depth: float
    overhang: float


_UNKNOWN = Glyph(1.0, 0.88, 0.12, 0.0)


@cache
def font(face: Face) -> hb.Font:
    package, name = _FILES[face]
    # Found without importing the package, which would cost more than all the typesetting.
    spec = find_spec(package)
    path = Path(spec.origin).parent / name if spec and spec.origin else None
    if path is None or not path.is_file():
        raise OutputError(f"the font {name} is missing: reinstall the {package} package")
    return hb.Font(hb.Face(path.read_bytes()))


def _has(face: Face, character: str) -> bool:
    return bool(font(face).get_nominal_glyph(ord(character)))


@lru_cache(maxsize=8192)
def glyph(character: str, face: Face = "maths") -> Glyph:
    """The measurements of a character in the first face that has it, as a browser would choose."""
    choices: tuple[Face, ...] = (face, "maths", "spare")
    for choice in choices:
        found = font(choice)
        if number := found.get_nominal_glyph(ord(character)):
            em, ink = found.face.upem, found.get_glyph_extents(number)
            top, bottom = (ink.y_bearing, ink.y_bearing + ink.height) if ink else (0, 0)
            overhang = found.get_math_glyph_italics_correction(number)
            return Glyph(found.get_glyph_h_advance(number) / em, top / em, -bottom / em, overhang / em)
    return _UNKNOWN


def text_width(text: str, size_pt: float, bold: bool = False) -> float:
    """The width in points of a line in the text face, without kerning."""
    return size_pt * sum(glyph(character, "bold" if bold else "regular").advance for character in text)


def missing(text: str) -> str:
    """The printing characters that no shipped face has, private and unassigned ones among them."""
    stack: tuple[Face, ...] = ("regular", "maths", "spare")
    printing = (c for c in sorted(set(text)) if unicodedata.category(c) not in _NOT_PRINTING)
    return "".join(c for c in printing if not any(_has(face, c) for face in stack))


def subset(face: Face, characters: frozenset[str]) -> bytes:
    wanted = hb.SubsetInput()
    wanted.unicode_set.update(map(ord, characters))
    wanted.flags = hb.SubsetFlags.NO_HINTING | hb.SubsetFlags.NOTDEF_OUTLINE
    wanted.drop_table_tag_set.add(int.from_bytes(b"MATH"))
    # The copyright and licence notices travel with the font.
    wanted.name_id_set.update((0, 13, 14))
    if face != "spare":
        wanted.layout_feature_tag_set.clear()
        features = () if face == "maths" else _TEXT_FEATURES
        wanted.layout_feature_tag_set.update(int.from_bytes(tag.encode("ascii")) for tag in features)
    return bytes(hb.subset(font(face).face, wanted).blob.data)


class Embedded(NamedTuple):
    """A TrueType file under the description by which CSS asks for it."""

    family: str
    weight: int
    style: Literal["normal", "italic"]
    data: bytes

    def rule(self, address: str) -> str:
        """The CSS that loads this face from `address`."""
        return (
            f"@font-face {{ font-family: {self.family}; font-weight: {self.weight}; "
            f'font-style: {self.style}; src: url("{address}"); }}\n'
        )


def faces(characters: frozenset[str] | None = None) -> list[Embedded]:
    """The faces to embed: cut down to `characters`, or whole, when glyph numbers are always the same."""

    def cut(face: Face) -> bytes:
        return subset(face, characters or frozenset(map(chr, font(face).face.unicodes)))

    found = [
        Embedded("CalcsheetsText", 400, "normal", cut("regular")),
        Embedded("CalcsheetsText", 700, "normal", cut("bold")),
        Embedded("CalcsheetsText", 400, "italic", cut("italic")),
        Embedded("CalcsheetsText", 700, "italic", cut("bold italic")),
        Embedded("CalcsheetsMaths", 400, "normal", cut("maths")),
        Embedded("CalcsheetsMaths", 400, "italic", ITALIC_FILE.read_bytes()),
    ]
    if characters is None:
        found.append(Embedded("CalcsheetsSpare", 400, "normal", bytes(font("spare").face.blob.data)))
    elif rare := frozenset(c for c in characters if not _has("maths", c) and _has("spare", c)):
        found.append(Embedded("CalcsheetsSpare", 400, "normal", subset("spare", rare)))
    return found


@cache
def whole_faces() -> list[Embedded]:
    """Our faces with every glyph, in the order by which printed sheets number them."""
    return faces()


@lru_cache(maxsize=8)
def _css(characters: frozenset[str]) -> str:
    css = ""
    for face in faces(characters):
        css += face.rule(f"data:font/ttf;base64,{base64.b64encode(face.data).decode('ascii')}")
    return css + MARKUP_CSS


def font_css(text: str) -> str:
    """CSS that embeds the faces, cut down to the characters of `text`, and styles inline mathematics."""
    characters = "".join(set(text))
    # A style sheet may change the case of a letter.
    return _css(_ALWAYS.union(characters, characters.upper()))
