"""A column in elevation: its lettered heights, then a view for each axis, and a key."""

from calcsheets.record import ColumnSketch, ColumnView
from calcsheets.record.numbers import quantity_text
from calcsheets.report.figures.canvas import Canvas
from calcsheets.report.figures.column import axial, heights, holds, lengths, side_loads
from calcsheets.report.figures.column.view import FITS, DrawnView, draw_view
from calcsheets.report.figures.scene import Scene
from calcsheets.report.figures.upright import Upright

_SMALL, _SHORTEST, _TALLEST = 56.0, 92.0, 150.0
_LEAST_GAP, _WIDEST_GAP = 6.0, 30.0


def _height(sketch: ColumnSketch, small: bool) -> float:
    """Taller where there is much to letter."""
    loads = max(len(view.loads) for view in sketch.views)
    is_plain = not loads and len(sketch.points) <= 2
    return min(
        max(_SMALL if small and is_plain else _SHORTEST, 12 * (len(sketch.points) - 1), 17 * loads), _TALLEST
    )


def _fitted_views(sketch: ColumnSketch, upright: Upright, room: float, comma: bool) -> list[DrawnView]:
    """The widest view is drawn more tightly until they all fit."""
    fits = [0] * len(sketch.views)
    drawn = [draw_view(view, upright, sketch, FITS[0], comma) for view in sketch.views]
    while sum(view.width + _LEAST_GAP for view in drawn) > room and min(fits) < len(FITS) - 1:
        # No view loses its labels while another could still wrap them.
        place = min(range(len(fits)), key=lambda n: (fits[n], -drawn[n].width))
        fits[place] += 1
        drawn[place] = draw_view(sketch.views[place], upright, sketch, FITS[fits[place]], comma)
    return drawn


def _view_in_words(view: ColumnView, unit: str, comma: bool) -> str:
    said = [
        *holds.in_words(view, unit, comma),
        *(lengths.in_words(symbol, length, unit, comma) for symbol, length in view.lengths),
        *(side_loads.in_words(load, unit, comma) for load in view.loads),
    ]
    return f"{view.title}: {'; '.join(said)}"


def column_scene(sketch: ColumnSketch, width: float, comma: bool, small: bool = False) -> Scene:
    canvas, upright = Canvas(width, comma), Upright(_height(sketch, small), sketch.length)
    chain = heights.draw(sketch, upright, comma)
    chain_left, chain_right = chain.sides()
    room = width - (chain_right - chain_left)
    views = _fitted_views(sketch, upright, room, comma)
    spare = room - sum(view.width for view in views)
    gap = min(spare / len(views), _WIDEST_GAP)
    left = x = max(spare - gap * len(views), 0) / 2
    canvas.paste(chain, x - chain_left)
    x += chain_right - chain_left
    axes = []
    for view in views:
        shift = x + gap - view.canvas.sides()[0]
        canvas.paste(view.canvas, shift)
        axes.append(view.axis + shift)
        x += gap + view.width
    axial.draw(canvas, sketch.axial, (axes[0], -upright.height))
    canvas.key(holds.key(sketch, comma), left)

    forces = "".join(f"; {axial.caption(load, comma)} at its head" for load in sketch.axial)
    whole = f"A column {quantity_text(sketch.length, sketch.unit, comma)} high{forces}"
    return canvas.scene(
        ". ".join((whole, *(_view_in_words(view, sketch.unit, comma) for view in sketch.views)))
    )
