"""A scene as inline SVG, with real text."""

from itertools import groupby

from markupsafe import Markup, escape

from calcsheets.report.figures.canvas import LABEL_PT
from calcsheets.report.figures.scene import Colour, Paint, Path, Pen, Scene, palette
from calcsheets.report.fonts import MATHS_STACK
from calcsheets.report.maths.boxes import Box, TextRun
from calcsheets.report.maths.svg import final_marks, path_data, short, short_points, text_element


def _paint(paint: Paint, colours: dict[Paint, Colour]) -> str:
    return f"#{bytes(colours[paint]).hex()}" if paint else "none"


def _attributes(pen: Pen, colours: dict[Paint, Colour]) -> str:
    text = f'fill="{_paint(pen.fill, colours)}"'
    if pen.stroke:
        text += f' stroke="{_paint(pen.stroke, colours)}" stroke-width="{short(pen.weight)}"'
    return text + (f' stroke-dasharray="{" ".join(map(short, pen.dash))}"' if pen.dash else "")


def _data(path: Path) -> str:
    if path.points[0] == path.points[-1]:
        return f"M{short_points(path.points[:-1], 'L')}Z"
    return f"M{short_points(path.points, 'L')}"


def layered(scene: Scene) -> list[Path]:
    """Pale fills first and white ones last, with paths of one pen together, so that they merge."""
    order = {pen: place for place, pen in enumerate(dict.fromkeys(path.pen for path in scene.paths))}

    def layer(pen: Pen) -> int:
        if pen.fill == "white" and pen.weight > 0.6:
            return 3
        return {"tint": 0, "shade": 1}.get(pen.fill, 2)

    return sorted(scene.paths, key=lambda path: (layer(path.pen), order[path.pen]))


def path_elements(scene: Scene, colour: str) -> str:
    """A page pays for each element, so all that one pen draws is one path. Overlapping fills stay apart."""
    colours, elements = palette(colour), []
    for pen, paths in groupby(layered(scene), key=lambda path: path.pen):
        data = [_data(path) for path in paths]
        for each in data if pen.fill in ("tint", "shade") else ["".join(data)]:
            elements.append(f'<path d="{each}" {_attributes(pen, colours)}/>')
    return "".join(elements)


def opening_tag(scene: Scene, more: str = "") -> str:
    width, height = short(scene.width), short(scene.height)
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}pt" height="{height}pt" '
        f'viewBox="0 0 {width} {height}" stroke-linejoin="round"{more}>'
    )


def inline_svg(scene: Scene, colour: str) -> Markup:
    body = [path_elements(scene, colour)]
    for label in scene.labels:
        placed = Box()
        placed.put(label.box, label.x)
        for mark in final_marks(placed, links=False):
            if isinstance(mark, TextRun):
                body.append(text_element(mark, label.y, LABEL_PT))
            else:
                body.append(f'<path d="{path_data(mark, label.y)}"/>')
    more = (
        f' class="drawing" font-family="{MATHS_STACK}" font-size="{short(LABEL_PT)}" '
        f'role="img" aria-label="{escape(scene.description)}"'
    )
    return Markup(f"{opening_tag(scene, more)}{''.join(body)}</svg>")
