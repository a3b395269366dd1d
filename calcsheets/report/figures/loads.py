"""The loads on a beam's sketch. The beam lies along y = 0."""

from collections.abc import Iterable, Sequence
from itertools import accumulate
from statistics import fmean

from calcsheets.record import SketchLoad
from calcsheets.record.numbers import digits, quantity_text
from calcsheets.report.figures.canvas import Canvas, Span, arc
from calcsheets.report.figures.scene import Pen

FORCE = Pen("black", 0.9)
_SPREAD = Pen("accent", 0.5)
_TALLEST, _SMALL, _LOWEST = 15.0, 8.0, 7.0
# Beyond this many tiers the rest are listed in words, so that the sketch still fits a sheet.
_MOST_TIERS = 10
_MOST_TOGETHER = 6
_APART = 6.0


def caption(load: SketchLoad, comma: bool, negative: str = " up") -> str:
    """The arrow shows the sense, so the value has no sign unless it changes along the load."""
    start, end = load.value, load.end_value if load.shape == "line" else load.value
    uplift = max(start, end) <= 0 and min(start, end) < 0
    if uplift:
        start, end = abs(start), abs(end)
    text = quantity_text(end, load.unit, comma)
    if start != end:
        text = f"{digits(start).text(comma)} to {text}"
    text += negative if uplift and load.shape != "moment" else ""
    return f"{load.label}: {text}" if load.label else text


def in_words(load: SketchLoad, unit: str, comma: bool, negative: str = " up") -> str:
    """Its caption and where it acts. `unit` is that of its position."""
    start, end = (quantity_text(position, unit, comma) for position in (load.start, load.end))
    text = caption(load, comma, negative)
    if load.shape == "moment":
        text += " clockwise" if load.value > 0 else " anticlockwise"
    return f"{text} from {start} to {end}" if load.shape == "line" else f"{text} at {start}"


def _tiers(canvas: Canvas, span: Span, loads: Sequence[SketchLoad]) -> list[list[SketchLoad]]:
    """Line loads share a tier when neither they nor their labels overlap."""
    tiers: list[list[tuple[float, float, SketchLoad]]] = []
    for load in loads:
        start, end = span.x(load.start), span.x(load.end)
        label = canvas.area(canvas.lettering(caption(load, canvas.decimal_comma)), (start + end) / 2, 0)
        left, right = min(start + 0.01, label.left - 2), max(end - 0.01, label.right + 2)
        free = next((t for t in tiers if all(right < a or b < left for a, b, _ in t)), None)
        if free is None:
            tiers.append(free := [])
        free.append((left, right, load))
    return [[load for _, _, load in tier] for tier in tiers]


def draw_line_load(
    canvas: Canvas, span: Span, load: SketchLoad, foot: float, largest: float, tallest: float = _TALLEST
) -> float:
    """Draws it standing on `foot`, and gives its height."""
    start, end = span.x(load.start), span.x(load.end)
    peak = max(abs(load.value), abs(load.end_value))
    height = max(tallest * peak / largest, _LOWEST) if peak else 0.0

    def value(share: float) -> float:
        return (load.value + share * (load.end_value - load.value)) / peak if peak else 0.0

    shares = [0.0, 1.0]
    if load.value * load.end_value < 0:
        shares.insert(1, load.value / (load.value - load.end_value))
    edge = [(start + share * (end - start), foot - height * abs(value(share))) for share in shares]
    canvas.shape([(start, foot), *edge, (end, foot)], Pen("", 0, "tint"))
    canvas.line(edge, _SPREAD)
    count = max(1, round((end - start) / 13))
    for share in (step / count for step in range(count + 1)):
        x, tall = start + share * (end - start), height * value(share)
        if tall > 3:
            canvas.arrow((x, foot - tall), (x, foot), _SPREAD, head=3.4)
        elif tall < -3:
            canvas.arrow((x, foot), (x, foot + tall), _SPREAD, head=3.4)
    return height


def line_loads(
    canvas: Canvas, span: Span, loads: Sequence[SketchLoad], foot: float, unit: str, small: bool = False
) -> bool:
    """Stacks them upward from `foot`. False if any label had no room."""
    largest = max((abs(value) for load in loads for value in (load.value, load.end_value)), default=1.0)
    comma, labelled = canvas.decimal_comma, True
    for number, tier in enumerate(_tiers(canvas, span, loads)):
        if number >= _MOST_TIERS:
            _list(canvas, tier, unit)
            continue
        heights = [
            draw_line_load(canvas, span, load, foot, largest, _SMALL if small else _TALLEST) for load in tier
        ]
        top = foot - max(heights)
        for load, height in zip(tier, heights, strict=True):
            text = canvas.lettering(caption(load, comma))
            start, end = span.x(load.start), span.x(load.end)
            middle, reach = (start + end) / 2, (end - start) / 2
            shifts = sorted(range(-int(reach), int(reach) + 1, 3), key=abs)
            tops = dict.fromkeys((foot - height - 2 - text.height, foot - max(heights) - 2 - text.height))
            if not canvas.write_at_first(text, ((middle + shift, y) for y in tops for shift in (0, *shifts))):
                canvas.note(in_words(load, unit, comma))
                labelled = False
            top = min(top, *tops)
        foot = top - 2.5
    return labelled


def stack_height(canvas: Canvas, span: Span, loads: Sequence[SketchLoad], small: bool) -> float:
    """How tall these line loads would stand with their labels. Nothing is drawn."""
    trial = Canvas(canvas.width, canvas.decimal_comma)
    line_loads(trial, span, loads, 0.0, "", small)
    return -trial.top


def together(span: Span, loads: Sequence[SketchLoad]) -> list[list[SketchLoad]]:
    """Loads too close to tell apart on the page, which share a label."""
    groups: list[list[SketchLoad]] = []
    for load in sorted(loads, key=lambda load: load.start):
        if groups and span.x(load.start) - span.x(groups[-1][0].start) < 4:
            groups[-1].append(load)
        else:
            groups.append([load])
    return groups


def draw_force(canvas: Canvas, span: Span, load: SketchLoad, foot: float, top: float) -> None:
    x = span.x(load.start)
    tail, tip = (foot, top) if load.value < 0 else (top, foot)
    canvas.arrow((x, tail), (x, tip), FORCE, head=6.5)


def draw_turning_arrow(canvas: Canvas, span: Span, load: SketchLoad, radius: float, angle: float) -> None:
    sweep = arc((span.x(load.start), 0), radius, 270 - angle / 2, 270 + angle / 2)
    sweep = sweep[:: 1 if load.value >= 0 else -1]
    canvas.line(sweep[:-2], FORCE)
    canvas.arrow(sweep[-4], sweep[-1], FORCE, head=6)


def draw_couple(canvas: Canvas, span: Span, load: SketchLoad) -> None:
    draw_turning_arrow(canvas, span, load, radius=12, angle=160)
    canvas.dot((span.x(load.start), 0), 2.2)


def _texts(group: Sequence[SketchLoad], unit: str, comma: bool) -> list[str]:
    """Loads that share a label but not a position say where each is."""
    alike = len({(load.start, load.shape == "moment" and load.value > 0) for load in group}) == 1
    return [caption(load, comma) if alike else in_words(load, unit, comma) for load in group]


def _list(canvas: Canvas, loads: Iterable[SketchLoad], unit: str) -> None:
    for load in loads:
        canvas.note(in_words(load, unit, canvas.decimal_comma))


def label_couples(canvas: Canvas, span: Span, couples: Sequence[SketchLoad], unit: str) -> None:
    for group in together(span, couples):
        text = canvas.lettering(*_texts(group, unit, canvas.decimal_comma))
        over = (span.x(group[0].start), -12.5)
        if len(group) > _MOST_TOGETHER or not canvas.point_out(text, over, side=-1):
            _list(canvas, group, unit)


def spread_out(wanted: Sequence[float], widths: Sequence[float], limit: float) -> list[float]:
    """Middles as near to those wanted as they can be without overlapping, in the same order."""
    # Each block is its first label, its left edge and its width. Blocks that touch move as one.
    blocks: list[tuple[int, float, float]] = []
    for last in range(len(wanted)):
        first = last
        while True:
            edges = list(accumulate(widths[first : last + 1], initial=0.0))
            left = fmean(wanted[n] - edges[n - first] - widths[n] / 2 for n in range(first, last + 1))
            left = max(min(left, limit - edges[-1]), 0)
            if not blocks or sum(blocks[-1][1:]) <= left:
                break
            first = blocks.pop()[0]
        blocks.append((first, left, edges[-1]))
    ends = [first for first, _, _ in blocks[1:]] + [len(wanted)]
    return [
        left + sum(widths[first:place]) + widths[place] / 2
        for (first, left, _), end in zip(blocks, ends, strict=False)
        for place in range(first, end)
    ]


def label_forces(canvas: Canvas, span: Span, forces: Sequence[SketchLoad], top: float, unit: str) -> None:
    """In one row over the arrows, fanned out if they crowd; listed under the sketch if even that fails."""
    runs: list[tuple[list[str], list[float]]] = []
    for group in together(span, forces):
        texts, x = _texts(group, unit, canvas.decimal_comma), span.x(group[0].start)
        if runs and runs[-1][0] == texts and x - runs[-1][1][-1] < canvas.lettering(*texts).width + _APART:
            runs[-1][1].append(x)
        else:
            runs.append((texts, [x]))
    labels = [canvas.lettering(*(f"{text} each" if xs[1:] else text for text in texts)) for texts, xs in runs]
    wanted, widths = [(xs[0] + xs[-1]) / 2 for _, xs in runs], [text.width + _APART for text in labels]
    if sum(widths) > canvas.width or any(len(text.rows) > _MOST_TOGETHER for text in labels):
        _list(canvas, sorted(forces, key=lambda load: load.start), unit)
        return
    middles = spread_out(wanted, widths, canvas.width)
    fanned = len(runs) > 1 and any(abs(a - b) > 5 for a, b in zip(wanted, middles, strict=True))
    foot = min(top, canvas.top + 0.5) - (12 if fanned else 2.5)
    for (_, xs), text, x, middle in zip(runs, labels, wanted, middles, strict=True):
        if xs[1:]:
            canvas.line(((xs[0], top), (xs[-1], top)), Pen("black", 0.5))
        if fanned:
            canvas.line(((x, top - 0.5), (x, foot + 10), (middle, foot + 1.6)))
        canvas.write(text, canvas.area(text, middle, foot - text.height))
