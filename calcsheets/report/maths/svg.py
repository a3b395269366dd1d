"""Placed marks as inline SVG: real text in as few runs as possible, and one path for all the rest."""

from collections.abc import Iterable
from functools import lru_cache
from itertools import groupby

from markupsafe import Markup, escape
from msgspec.structs import replace

from calcsheets.record import Operand
from calcsheets.record.numbers import digits
from calcsheets.record.units import pretty
from calcsheets.report.fonts import IN_ITALIC_FACE, ITALICS, MATHS_STACK
from calcsheets.report.maths.boxes import Box, Mark, Shape, TextRun, advance
from calcsheets.report.maths.linear import plain
from calcsheets.report.maths.options import Setting
from calcsheets.report.maths.symbols import symbol

# Runs this close, in points, are touching.
_SLACK = 0.01
_NEUTRAL = IN_ITALIC_FACE - set(ITALICS)


def hover_text(operand: Operand, decimal_comma: bool) -> str:
    """The symbol and its unrounded value."""
    value = operand.value
    unit = pretty(value.unit) if value.unit in ("", "deg") else f" {pretty(value.unit)}"
    return f"{plain(symbol(operand.name))} = {digits(value.number, 15).text(decimal_comma)}{unit}"


def _merged(first: TextRun, second: TextRun) -> TextRun | None:
    if first.y != second.y or first.size != second.size or first.operand != second.operand:
        return None
    if abs(first.x + first.width - second.x) > _SLACK or (first.text[-1] == second.text[0] == " "):
        return None
    upright = second if first.italic else first
    if first.italic != second.italic and not _NEUTRAL.issuperset(upright.text):
        return None
    return replace(
        first,
        text=first.text + second.text,
        italic=first.italic or second.italic,
        width=first.width + second.width,
    )


def _trimmed(run: TextRun) -> TextRun:
    """SVG drops spaces at the ends of a run, so they become distance."""
    if run.text[0] != " " and run.text[-1] != " ":
        return run
    lead = (len(run.text) - len(run.text.lstrip(" "))) * run.size * advance(" ", False)
    return replace(run, x=run.x + lead, text=run.text.strip(" "))


def final_marks(box: Box, links: bool) -> list[Mark]:
    """A line's marks exactly as they are drawn."""
    runs: list[TextRun] = []
    for mark in box.marks:
        if isinstance(mark, TextRun):
            run = mark if links or not mark.operand else replace(mark, operand=None)
            if runs and (both := _merged(runs[-1], run)):
                runs[-1] = both
            else:
                runs.append(run)
    shapes = [mark for mark in box.marks if isinstance(mark, Shape)]
    return [*(_trimmed(run) for run in runs if run.text.strip(" ")), *shapes]


def short(number: float) -> str:
    """To two decimals, without trailing zeros."""
    return f"{number:.2f}".rstrip("0").rstrip(".")


def short_points(points: Iterable[tuple[float, float]], between: str) -> str:
    """Each "x y" as `short` would write its numbers, with all the zeros dropped at once."""
    text = "".join([f"{x:.2f} {y:.2f} |" for x, y in points])
    return text.replace("0 ", " ").replace(".0 ", " ")[:-2].replace(" |", between)


@lru_cache(maxsize=1024)
def path_data(shape: Shape, baseline: float) -> str:
    left, foot, size, data = shape.x, baseline - shape.y, shape.size, ""
    for command, values in shape.outline:
        points = zip(values[::2], values[1::2], strict=True)
        data += command + short_points([(left + x * size, foot - y * size) for x, y in points], " ")
    return data


@lru_cache(maxsize=4096)
def _escaped(text: str) -> str:
    return str(escape(text))


def text_element(run: TextRun, baseline: float, size: float) -> str:
    """`size` is the font size that the element inherits."""
    style = ' font-style="italic"' if run.italic else ""
    if run.size != size:
        style += f' font-size="{short(run.size)}"'
    return f'<text x="{short(run.x)}" y="{short(baseline - run.y)}"{style}>{_escaped(run.text)}</text>'


def _linked(text: str, operand: Operand | None, setting: Setting) -> str:
    if operand is None or setting.link is None:
        return text
    title = f"<title>{escape(hover_text(operand, setting.decimal_comma))}</title>"
    target = setting.link(operand.origin) if operand.origin else None
    return f'<a href="{escape(target)}">{title}{text}</a>' if target else f"<g>{title}{text}</g>"


def image(
    lines: list[tuple[list[Mark], float]],
    size: tuple[float, float],
    label: str,
    setting: Setting,
    style: str = "",
) -> Markup:
    """Lines of marks, each with the depth of its baseline. With a `style` it stands in a line of text."""
    body, outlines = [], []
    for marks, baseline in lines:
        runs = (mark for mark in marks if isinstance(mark, TextRun))
        for operand, group in groupby(runs, key=lambda run: run.operand):
            text = "".join(text_element(run, baseline, setting.size_pt) for run in group)
            body.append(_linked(text, operand, setting))
        outlines += [path_data(mark, baseline) for mark in marks if isinstance(mark, Shape)]
    if outlines:
        body.append(f'<path d="{"".join(outlines)}"/>')
    width, height = map(short, size)
    kind = f'class="inline-equation" style="{style}"' if style else 'class="equation"'
    return Markup(
        f'<svg {kind} xmlns="http://www.w3.org/2000/svg" width="{width}pt" height="{height}pt" '
        f'viewBox="0 0 {width} {height}" font-family="{MATHS_STACK}" font-size="{short(setting.size_pt)}" '
        f'role="img" aria-label="{escape(label)}">{"".join(body)}</svg>'
    )
