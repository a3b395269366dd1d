"""A line of the record as inline SVG, which has passed the calculator test as it is drawn."""

from typing import NamedTuple

from markupsafe import Markup

from calcsheets.record.errors import OutputError
from calcsheets.report.maths.boxes import Box, lay_out
from calcsheets.report.maths.calculator import calculator_test
from calcsheets.report.maths.line_breaks import Line, TooWide, boxed, broken, lines_of, note_lines
from calcsheets.report.maths.linear import plain
from calcsheets.report.maths.nodes import Row
from calcsheets.report.maths.options import Setting
from calcsheets.report.maths.read_back import read_marks
from calcsheets.report.maths.stages import Printable, Working, chain, title, working
from calcsheets.report.maths.svg import final_marks, image, short

# Round the ink, in points, for letters that reach outside their own width.
MARGIN = 0.6
_LEADING = 0.44
# How far a line in text reaches into the leading above and below it. No baseline may pass its row.
_RISE_PT, _SINK_PT = 1.5, 0.8
# One image cannot be split between sheets, so a taller equation is made of several.
_TALLEST_PT = 480.0


class Typeset(NamedTuple):
    """`text` is the text alternative. `height_pt` is that of its last image."""

    svg: Markup
    text: str
    width_pt: float
    height_pt: float


def fitted(line: Printable, stages: Working, width: float, size: float) -> tuple[list[Line], list[Line]]:
    """The lines of the working, and those of its note."""
    try:
        lines = lines_of(stages, width, size)
        return lines, note_lines(stages.note, min(lines[-1].indent, width / 4) + size, width, size)
    except TooWide:
        raise OutputError(f"`{title(line)}` has a symbol too long for the column: shorten its name") from None


def _baselines(boxes: list[Box], size: float, leading: float) -> tuple[list[float], float]:
    """How far down each line stands, and the height of them all."""
    baselines, foot = [], MARGIN - leading * size
    for box in boxes:
        baselines.append(foot + leading * size + max(box.height, 0.76 * size))
        foot = baselines[-1] + max(box.depth, 0.26 * size)
    return baselines, foot + MARGIN


def drawn(
    line: Printable,
    stages: Working,
    lines: list[Line],
    note: list[Line],
    setting: Setting,
    *,
    leading: float = _LEADING,
    in_text: bool = False,
) -> Typeset:
    """One that is `in_text` has its first line on the text's baseline, and any note at the end of that."""
    size = setting.size_pt
    boxes = [boxed(Line(each.indent + MARGIN, each.row), size) for each in lines + note]
    marks = [final_marks(box, links=setting.link is not None) for box in boxes]
    calculator_test(line, stages, " ".join(map(read_marks, marks[: len(lines)])))
    text = plain(chain(stages.stages)) + (f", {plain(stages.note)}" if note else "")
    width = max(box.reach for box in boxes) + MARGIN
    if in_text and note:
        boxes, marks = boxes[:1], [[mark for each in marks for mark in each]]
    svg, start, height = Markup(), 0, 0.0
    while start < len(boxes):
        baselines, _ = _baselines(boxes[start:], size, leading)
        end = start + max(1, sum(baseline <= _TALLEST_PT for baseline in baselines))
        baselines, height = _baselines(boxes[start:end], size, leading)
        drop = short(height - baselines[0] - _SINK_PT)
        style = f"vertical-align:-{drop}pt;margin:-{_RISE_PT}pt 0 -{_SINK_PT}pt" if in_text else ""
        placed = list(zip(marks[start:end], baselines, strict=True))
        svg += image(placed, (width, height), "continued" if start else text, setting, style)
        start = end
    return Typeset(svg, text, width, height)


def typeset(line: Printable, setting: Setting) -> Typeset:
    stages = working(line, setting.decimal_comma)
    return drawn(line, stages, *fitted(line, stages, setting.width_pt - 2 * MARGIN, setting.size_pt), setting)


def inline(row: Row, setting: Setting) -> Markup:
    """Mathematics to stand in a line of text; several images, with a space between, if it is too long."""
    size, room = setting.size_pt, 0.9 * setting.width_pt
    parts = [row] if lay_out(row, size).reach <= room else broken(row, room, room, size)
    images = []
    for part in parts:
        box = boxed(Line(MARGIN, part), size)
        height, depth = box.height + MARGIN, box.depth + MARGIN
        line = (final_marks(box, links=setting.link is not None), height)
        style = f"vertical-align:-{short(depth)}pt"
        images.append(image([line], (box.reach + MARGIN, height + depth), plain(part), setting, style))
    return Markup(" ").join(images)
