"""Shear, moment, deflection or a buckled shape along a beam."""

from collections.abc import Callable, Sequence
from itertools import pairwise

from calcsheets.record import Curve, Diagram, Mark
from calcsheets.record.numbers import quantity_text
from calcsheets.record.units import pretty
from calcsheets.report.figures.canvas import Canvas, Span, thinned
from calcsheets.report.figures.scene import Path, Pen, Point, Scene

_HEIGHT, _SMALL_HEIGHT = 52.0, 30.0
_DASHES = ((), (4, 2), (1, 1.6), (6, 1.8, 1, 1.8), (8, 3), (5, 1.6, 1, 1.6, 1, 1.6))


def curve_pens(curves: Sequence[Curve]) -> list[Pen]:
    """Named curves differ by their dashes, so that a black-and-white print tells them apart."""
    ranked = sorted(curves, key=lambda curve: not curve.emphasis)
    names = list(dict.fromkeys(curve.label for curve in ranked))
    return [
        Pen("accent", 1.6 if curve.emphasis else 0.8, dash=_DASHES[names.index(curve.label) % len(_DASHES)])
        for curve in curves
    ]


def curve_key(canvas: Canvas, curves: Sequence[Curve], left: float) -> None:
    """Adds a key to the named curves under the figure."""
    named = {curve.label: pen for curve, pen in zip(curves, curve_pens(curves), strict=True) if curve.label}
    canvas.key([((Path(((-9, 0), (9, 0)), pen),), label) for label, pen in named.items()], left)


def _between(points: Sequence[Point], left: float, right: float) -> list[Point]:
    """The part of a polyline between two verticals."""
    kept: list[Point] = []
    for (x0, y0), (x1, y1) in pairwise(points):
        if x1 > x0 and x1 > left and x0 < right:
            kept += [(x, y0 + (y1 - y0) * (x - x0) / (x1 - x0)) for x in (max(x0, left), min(x1, right))]
    return kept


def _to_axis(points: Sequence[Point]) -> list[Point]:
    return [(points[0][0], 0.0), *points, (points[-1][0], 0.0)] if points else []


def value_range(diagram: Diagram) -> tuple[float, float]:
    """The least and greatest values, with zero among them."""
    values = [0.0, *(y for curve in diagram.curves for y in curve.y), *(mark.y for mark in diagram.marks)]
    return min(values), max(values)


def draw_curves(canvas: Canvas, span: Span, diagram: Diagram, place: Callable[[float, float], Point]) -> None:
    """With their fill and their ticked axis, which lies along y = 0."""
    curves = [thinned([place(x, y) for x, y in zip(c.x, c.y, strict=False)]) for c in diagram.curves]
    for points in curves if diagram.filled else ():
        canvas.shape(_to_axis(points), Pen("", 0, "tint"))
    if diagram.highlight:
        left, right = map(span.x, diagram.highlight)
        for points in curves:
            canvas.shape(_to_axis(_between(points, left, right)), Pen("", 0, "shade"))
    for points, pen in zip(curves, curve_pens(diagram.curves), strict=True):
        canvas.line(_to_axis(points) if diagram.filled else points, pen)
    canvas.line(((span.x(0), 0), (span.x(diagram.length), 0)), Pen("black", 0.7))
    for at, _ in diagram.points:
        canvas.line(((span.x(at), -2), (span.x(at), 2)), Pen("black", 0.6))


def labelled_marks(diagram: Diagram, extent: float, unit: str, comma: bool) -> dict[tuple[float, str], Mark]:
    """By position and label, the largest first."""
    # What is left of a zero after the arithmetic is not a value to print.
    return {
        (mark.x, mark.label or quantity_text(mark.y if abs(mark.y) > 1e-9 * extent else 0, unit, comma)): mark
        for mark in sorted(diagram.marks, key=lambda mark: -abs(mark.y))
    }


def diagram_scene(diagram: Diagram, width: float, comma: bool, small: bool = False) -> Scene:
    canvas, span = Canvas(width, comma), Span(width, diagram.length)
    low, high = value_range(diagram)
    extent = high - low
    height = (_SMALL_HEIGHT if small else _HEIGHT) * (1 if diagram.filled else 0.7)
    downward = height if diagram.positive_down else -height

    def place(x: float, y: float) -> Point:
        return span.x(x), (y / extent * downward if extent else 0.0)

    draw_curves(canvas, span, diagram, place)
    # Many labels have more room without their unit, which the title then gives.
    unit = diagram.unit if 0 < len(diagram.marks) <= 6 else ""
    marks = labelled_marks(diagram, extent, unit, comma)
    for mark in marks.values():
        canvas.dot(place(mark.x, mark.y), 1.2)
    for (_, label), mark in marks.items():
        at_point = place(mark.x, mark.y)
        text = canvas.lettering(label, maths=True)
        if not canvas.point_out(text, at_point, side=1 if at_point[1] > 0 else -1, gap=3.2):
            canvas.note(f"{label} at {mark.x / diagram.length:.0%} of the length")
    for at, name in diagram.points:
        # The sketch above names every point, so a letter with no room here is no loss.
        text, x = canvas.lettering(name), span.x(at)
        beside, outward = text.width / 2 + 3, -1 if at <= 0 else 1
        places = [(x + shift, y) for shift in (0, beside, -beside) for y in (-3.8 - text.height, 3.8)]
        if at <= 0 or at >= diagram.length:
            places.insert(0, (x + outward * (beside + 1), -text.height / 2))
        canvas.write_at_first(text, places)
    title = diagram.title + (f" ({pretty(diagram.unit)})" if diagram.unit != unit else "")
    text = canvas.lettering(title, widest=width - 2, maths=True)
    tops = (canvas.top + step for step in (6, 3, 0, -3, -6) if canvas.top + step + text.height < -4)
    canvas.write_at_first(text, ((0, top) for top in (*tops, canvas.top - text.height - 2)))
    curve_key(canvas, diagram.curves, span.x(0))
    return canvas.scene("; ".join((diagram.title, *(label for _, label in marks))))
