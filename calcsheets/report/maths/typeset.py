"""A line of the record as inline SVG, which has passed the calculator test as it is drawn."""

from typing import NamedTuple

from markupsafe import Markup

from calcsheets.record.errors import OutputError
from calcsheets.report.maths.boxes import Box, Mark, lay_out
from calcsheets.report.maths.calculator import calculator_test
from calcsheets.report.maths.line_breaks import Line, TooWide, boxed, broken, lines_of, note_lines
from calcsheets.report.maths.linear import plain
from calcsheets.report.maths.nodes import Row
from calcsheets.report.maths.options import Setting
from calcsheets.report.maths.read_back import read_marks
from calcsheets.report.maths.stages import Printable, Working, chain, title, working
from calcsheets.report.maths.svg import final_marks, image, short

# Round the ink, in points, for letters that reach outside their own width.
_MARGIN = 0.6
_LEADING = 0.44
# One image cannot be split between sheets, so a taller equation is made of several.
_TALLEST_PT = 480.0


class Typeset(NamedTuple):
    """`text` is the text alternative."""

    svg: Markup
    text: str
    width_pt: float


def fitted(line: Printable, stages: Working, width: float, size: float) -> tuple[list[Line], list[Line]]:
    """The lines of the working, and those of its note."""
    try:
        lines = lines_of(stages, width, size)
        return lines, note_lines(stages.note, min(lines[-1].indent, width / 4) + size, width, size)
    except TooWide:
        raise OutputError(f"`{title(line)}` has a symbol too long for the column: shorten its name") from None


def _baselines(boxes: list[Box], size: float) -> tuple[list[float], float]:
    """How far down each line stands, and the height of them all."""
    baselines, foot = [], _MARGIN - _LEADING * size
    for box in boxes:
        baselines.append(foot + _LEADING * size + max(box.height, 0.76 * size))
        foot = baselines[-1] + max(box.depth, 0.26 * size)
    return baselines, foot + _MARGIN


def _images(boxes: list[Box], marks: list[list[Mark]], width: float, text: str, setting: Setting) -> Markup:
    svg, start = Markup(), 0
    while start < len(boxes):
        baselines, _ = _baselines(boxes[start:], setting.size_pt)
        end = start + max(1, sum(baseline <= _TALLEST_PT for baseline in baselines))
        baselines, height = _baselines(boxes[start:end], setting.size_pt)
        lines = list(zip(marks[start:end], baselines, strict=True))
        svg += image(lines, (width, height), "continued" if start else text, setting)
        start = end
    return svg


def typeset(line: Printable, setting: Setting) -> Typeset:
    stages, size = working(line, setting.decimal_comma), setting.size_pt
    lines, note = fitted(line, stages, setting.width_pt - 2 * _MARGIN, size)
    boxes = [boxed(Line(each.indent + _MARGIN, each.row), size) for each in lines + note]
    marks = [final_marks(box, links=setting.link is not None) for box in boxes]
    calculator_test(line, stages, " ".join(map(read_marks, marks[: len(lines)])))
    text = plain(chain(stages.stages)) + (f", {plain(stages.note)}" if note else "")
    width = max(box.reach for box in boxes) + _MARGIN
    return Typeset(_images(boxes, marks, width, text, setting), text, width)


def inline(row: Row, setting: Setting) -> Markup:
    """Mathematics to stand in a line of text; several images, with a space between, if it is too long."""
    size, room = setting.size_pt, 0.9 * setting.width_pt
    parts = [row] if lay_out(row, size).reach <= room else broken(row, room, room, size)
    images = []
    for part in parts:
        box = boxed(Line(_MARGIN, part), size)
        height, depth = box.height + _MARGIN, box.depth + _MARGIN
        line = (final_marks(box, links=setting.link is not None), height)
        style = f"vertical-align:-{short(depth)}pt"
        images.append(image([line], (box.reach + _MARGIN, height + depth), plain(part), setting, style))
    return Markup(" ").join(images)
