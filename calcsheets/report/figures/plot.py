"""Curves on a pair of axes."""

import math
from collections.abc import Sequence

from calcsheets.record import Plot
from calcsheets.record.numbers import digits
from calcsheets.report.figures.canvas import Canvas, thinned
from calcsheets.report.figures.diagram import curve_key, curve_pens
from calcsheets.report.figures.scene import Pen, Point, Scene

_HEIGHT = 125.0
_AXIS = Pen("black", 0.6)


def _ticks(values: Sequence[float], most: int, comma: bool) -> list[tuple[float, str]]:
    """Round numbers that span the values, from zero where that costs little room."""
    low, high = min(values, default=0.0), max(values, default=1.0)
    if high - low <= 1e-9 * abs(high):
        low, high = min(low, 0), max(high, 0) or (1.0 if low == 0 else 0.0)
    low = 0 if 0 < low < 0.4 * high else low
    power = 10.0 ** math.floor(math.log10((high - low) / most))
    step = next(size * power for size in (1, 2, 5, 10, 20) if (high - low) / (size * power) <= most)
    ticks = [n * step for n in range(math.floor(low / step + 1e-9), math.ceil(high / step - 1e-9) + 1)]
    places = max(0, -math.floor(math.log10(step) + 1e-9))
    if 0 < places < 4:
        return [(t, f"{t:.{places}f}".replace("-", "−").replace(".", "," if comma else ".")) for t in ticks]
    return [(tick, digits(tick, 12).text(comma)) for tick in ticks]


def plot_scene(plot: Plot, width: float, comma: bool) -> Scene:
    canvas = Canvas(width := min(width, 320.0), comma)
    across = _ticks([x for curve in plot.curves for x in curve.x] + [mark.x for mark in plot.marks], 8, comma)
    up = _ticks([y for curve in plot.curves for y in curve.y] + [mark.y for mark in plot.marks], 6, comma)
    left, right = max(canvas.lettering(text).width for _, text in up) + 8, width - 14

    def place(x: float, y: float) -> Point:
        along = (x - across[0][0]) / (across[-1][0] - across[0][0])
        return left + along * (right - left), -_HEIGHT * (y - up[0][0]) / (up[-1][0] - up[0][0])

    canvas.line(((left, -_HEIGHT), (left, 0), (right, 0)), _AXIS)
    for curve, pen in zip(plot.curves, curve_pens(plot.curves), strict=True):
        canvas.line(thinned([place(x, y) for x, y in zip(curve.x, curve.y, strict=False)]), pen)
    for mark in plot.marks:
        x, y = place(mark.x, mark.y)
        canvas.line(((left, y), (x, y), (x, 0)), Pen("grey", 0.4, dash=(1.5, 1.5)))
        canvas.dot((x, y), 2.4)
    for value, label in up:
        y, text = place(0, value)[1], canvas.lettering(label)
        canvas.line(((left - 3, y), (left, y)), _AXIS)
        canvas.write(text, canvas.area(text, left - 5.5 - text.width / 2, y - text.height / 2))
    for value, _ in across:
        canvas.line(((place(value, 0)[0], 0), (place(value, 0)[0], 3)), _AXIS)
    for value, label in across:
        canvas.write_at_first(canvas.lettering(label), [(place(value, 0)[0], 5.6)])
    text = canvas.lettering(plot.x_label, widest=right - left, maths=True)
    canvas.write(text, canvas.area(text, (left + right) / 2, 17))
    text = canvas.lettering(plot.y_label, widest=right - left, maths=True)
    canvas.write(text, canvas.area(text, left, -_HEIGHT - 8 - text.height))
    labels = []
    for mark in plot.marks:
        where = f"{digits(mark.x).text(comma)}{';' if comma else ','} {digits(mark.y).text(comma)}"
        labels.append(label := mark.label or digits(mark.y).text(comma))
        text, at = canvas.lettering(label, maths=True), place(mark.x, mark.y)
        if not (canvas.point_out(text, at, side=-1, gap=4) or canvas.point_out(text, at, side=1, gap=4)):
            canvas.note(f"{label} at ({where})")
    curve_key(canvas, plot.curves, left)
    return canvas.scene("; ".join((f"{plot.y_label} against {plot.x_label}", *labels)).replace("$", ""))
