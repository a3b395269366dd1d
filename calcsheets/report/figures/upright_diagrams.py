"""Axial force and moments up a column, side by side."""

from msgspec.structs import replace

from calcsheets.record import Diagram, UprightDiagrams
from calcsheets.record.units import pretty
from calcsheets.report.figures.canvas import Canvas
from calcsheets.report.figures.diagram import curve_key, draw_curves, labelled_marks, value_range
from calcsheets.report.figures.scene import Point, Scene
from calcsheets.report.figures.upright import Upright

_HEIGHT, _SMALL_HEIGHT = 84.0, 44.0
_WIDEST_PANEL = 140.0
# Kept on each side of a diagram for its labels.
_MARGIN = 31.0
_GUTTER = 4.0
# What is left of a zero after the arithmetic must not be drawn to full size.
_NOTHING = 1e-9


def _title(diagram: Diagram) -> str:
    return f"{diagram.title} ({pretty(diagram.unit)})" if diagram.unit else diagram.title


def _beside(canvas: Canvas, words: str, at: Point, side: int) -> bool:
    """Label a point from its left (`side` −1) or right (+1), or else from the other side."""
    text = canvas.lettering(words, maths=True)
    reach = text.width / 2 + 4
    places = (
        (at[0] + way * (reach + more), at[1] - text.height / 2 + drop)
        for way in (side, -side)
        for more in (0, 3)
        for drop in (0, -3, 3, -5, 5)
    )
    return canvas.write_at_first(text, places)


def _panel(diagram: Diagram, upright: Upright, width: float, comma: bool) -> tuple[Canvas, list[str]]:
    """One diagram, and its labels."""
    canvas = Canvas(width, comma)
    low, high = value_range(diagram)
    extent = high - low
    scale = min(max(width - 2 * _MARGIN, 16), 48) / extent if extent > _NOTHING else 0.0
    axis = width / 2 - scale * (low + high) / 2
    with upright.lying(canvas, axis) as flat:
        shown = diagram if scale else replace(diagram, curves=())
        draw_curves(flat, upright.span, shown, lambda at, value: (upright.span.x(at), scale * value))
    marks = labelled_marks(diagram, extent if scale else 1.0, "", comma)
    places = {key: (axis + scale * mark.y, upright.y(mark.x)) for key, mark in marks.items()}
    for place in places.values() if scale else ():
        canvas.dot(place, 1.2)
    for (at, label), place in places.items():
        if _beside(canvas, label, place, -1 if place[0] < axis else 1):
            continue
        inward = 1 if at > diagram.length / 2 else -1
        if not canvas.point_out(canvas.lettering(label, maths=True), place, inward, near=False):
            canvas.note(
                f"{diagram.title.replace('$', '')} {label} at {at / diagram.length:.0%} of the height"
            )
    bare_side = 1 if -low > high else -1
    for at, name in (*diagram.points[-1:], *diagram.points[:-1]):
        # The sketch names every point, so a letter with no room here is no loss.
        text = canvas.lettering(name)
        top, reach = upright.y(at) - text.height / 2, text.width / 2 + 4.2
        sides = (bare_side, -bare_side)
        canvas.write_at_first(
            text, ((axis + side * (reach + more), top) for more in (0, 4, 8) for side in sides)
        )
    return canvas, [label for _, label in marks]


def upright_scene(drawing: UprightDiagrams, width: float, comma: bool, small: bool = False) -> Scene:
    canvas, count = Canvas(width, comma), len(drawing.diagrams)
    is_plain = all(max(len(each.marks), len(each.points)) <= 3 for each in drawing.diagrams)
    upright = Upright(
        _SMALL_HEIGHT if small and is_plain else _HEIGHT, max(diagram.length for diagram in drawing.diagrams)
    )
    pitch = min(width / count, _WIDEST_PANEL)
    middles = [width / 2 + pitch * (place - (count - 1) / 2) for place in range(count)]
    described = []
    for diagram, middle in zip(drawing.diagrams, middles, strict=True):
        panel, labels = _panel(diagram, upright, pitch - _GUTTER, comma)
        canvas.paste(panel, middle - panel.width / 2)
        described.append("; ".join((_title(diagram).replace("$", ""), *labels)))
    foot = canvas.top - 6
    for diagram, middle in zip(drawing.diagrams, middles, strict=True):
        text = canvas.lettering(_title(diagram), widest=pitch - _GUTTER, maths=True)
        canvas.write(text, canvas.area(text, middle, foot - text.height))
    curve_key(canvas, [curve for diagram in drawing.diagrams for curve in diagram.curves], 0)
    return canvas.scene(f"Diagrams up the column. {'. '.join(described)}")
