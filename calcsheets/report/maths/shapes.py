"""Outlines of what grows with its contents: brackets, root signs, accents."""

from functools import lru_cache
from typing import NamedTuple

import uharfbuzz as hb

from calcsheets.report.fonts import Face, font

AXIS = 0.258
RULE = 0.055

# A path command and its points, in ems from the shape's origin, with y upward.
Outline = tuple[tuple[str, tuple[float, ...]], ...]


class Figure(NamedTuple):
    outline: Outline
    width: float
    height: float
    depth: float


def _polygon(*points: tuple[float, float]) -> Outline:
    return (("M", points[0]), *(("L", point) for point in points[1:]), ("Z", ()))


def bar(left: float, right: float, bottom: float, top: float) -> Outline:
    return _polygon((left, bottom), (left, top), (right, top), (right, bottom))


def _traced(
    number: int, stretch: float = 1, shift_x: float = 0, shift_y: float = 0, face: Face = "maths"
) -> Outline:
    outline: list[tuple[str, tuple[float, ...]]] = []
    em = font(face).face.upem

    def add(command: str, *values: float) -> None:
        moved = (v / em * stretch + shift_y if n % 2 else v / em + shift_x for n, v in enumerate(values))
        outline.append((command, tuple(moved)))

    pen = hb.DrawFuncs()
    pen.set_move_to_func(lambda x, y, _: add("M", x, y))
    pen.set_line_to_func(lambda x, y, _: add("L", x, y))
    pen.set_quadratic_to_func(lambda a, b, x, y, _: add("Q", a, b, x, y))
    pen.set_cubic_to_func(lambda a, b, c, d, x, y, _: add("C", a, b, c, d, x, y))
    pen.set_close_path_func(lambda _: add("Z"))
    font(face).draw_glyph(number, pen, None)
    return tuple(outline)


@lru_cache(maxsize=512)
def bracket(character: str, reach: float) -> Figure:
    """The face's nearest large bracket, stretched to `reach` above and below the axis."""
    maths = font("maths")
    em, plain = maths.face.upem, maths.get_nominal_glyph(ord(character)) or 0
    sizes = maths.get_math_glyph_variants(plain, "ttb")
    number = min(sizes, key=lambda size: abs(size.advance / em - 2 * reach)).glyph if sizes else plain
    ink = maths.get_glyph_extents(number)
    top, tall = (ink.y_bearing / em, -ink.height / em) if ink and ink.height else (1.0, 1.0)
    stretch = 2 * reach / tall
    outline = _traced(number, stretch, 0, AXIS + reach - top * stretch)
    return Figure(outline, maths.get_glyph_h_advance(number) / em, AXIS + reach, reach - AXIS)


def radical(height: float, depth: float, span: float) -> Figure:
    """A root sign whose bar, at `height`, covers `span`. Its width is that of the sign alone."""
    tall = height + depth
    width, hook = min(0.58 + 0.11 * tall, 0.95), min(0.42 * tall, 0.85) - depth
    foot, top = 0.5 * width + 0.02, height + RULE
    outline = _polygon(
        (0.03, hook - 0.09),
        (0.22, hook + 0.02),
        (foot + 0.012, 0.19 + 0.035 * tall - depth),
        (width - 0.035, top),
        (width + span, top),
        (width + span, height),
        (width, height),
        (foot + 0.015, -depth),
        (foot - 0.025, -depth),
        (0.135, hook - 0.075),
        (0.045, hook - 0.12),
    )
    return Figure(outline, width, top, depth)


@lru_cache(maxsize=32)
def accent(mark: str) -> Figure:
    """A combining mark, centred on the origin and standing on it."""
    maths = font("maths")
    em, number = maths.face.upem, maths.get_nominal_glyph(ord(mark)) or 0
    ink = maths.get_glyph_extents(number)
    assert ink is not None
    outline = _traced(number, 1, -(ink.x_bearing + ink.width / 2) / em, -(ink.y_bearing + ink.height) / em)
    return Figure(outline, ink.width / em, -ink.height / em, 0)


@lru_cache(maxsize=1024)
def character_outline(character: str) -> Outline:
    """The empty box if no face has the character."""
    face: Face = "maths" if font("maths").get_nominal_glyph(ord(character)) else "spare"
    return _traced(font(face).get_nominal_glyph(ord(character)) or 0, face=face)
