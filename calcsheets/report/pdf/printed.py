"""Printed sheets as plain data, to pass between processes and keep in the cache.

Positions are in points from the bottom left of the sheet.
"""

from typing import NamedTuple

from msgspec import Struct

Rectangle = tuple[float, float, float, float]


class Margins(NamedTuple):
    """What a frame takes of the sheet's height."""

    top: float
    bottom: float


class Stamp(Struct, frozen=True, array_like=True):
    """Room on a baseline for text that is known only when the sheets are joined."""

    kind: str
    argument: str
    left: float
    right: float
    top: float
    baseline: float
    size: float
    align: str
    colour: tuple[float, float, float]


class Page(Struct, frozen=True, array_like=True):
    """`links` lead to `anchors`, each a name with its left and top. `bookmarks` have a level and top."""

    height: float
    anchors: list[tuple[str, float, float]]
    links: list[tuple[str, Rectangle]]
    bookmarks: list[tuple[int, str, float]]
    stamps: list[Stamp]


class FontUse(Struct, frozen=True, array_like=True):
    """The glyphs of one of our faces that the sheets use under a resource name, with the text of each."""

    resource: str
    face: int
    glyphs: dict[int, str]


class Printed(Struct, frozen=True, array_like=True):
    """`pdf` lacks those in `fonts`, which are embedded once for the whole package.

    It is not `repeatable` if it may use a font of this machine's, which may be gone or changed tomorrow.
    `flaws` are what it has that PDF/A forbids.
    """

    pdf: bytes
    pages: list[Page]
    fonts: list[FontUse]
    repeatable: bool
    flaws: tuple[str, ...] = ()
