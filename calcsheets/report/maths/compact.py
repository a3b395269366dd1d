"""A line in as little height as reads well: simple fractions on the line, and beside its description."""

from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from markupsafe import Markup

from calcsheets.report.maths.boxes import reach
from calcsheets.report.maths.line_breaks import Line, lines_of
from calcsheets.report.maths.nodes import Fraction, Node, Row, Script, walk, with_rows
from calcsheets.report.maths.options import Setting
from calcsheets.report.maths.stages import Printable, Working, chain, working
from calcsheets.report.maths.substitution import nested, slashed
from calcsheets.report.maths.typeset import MARGIN, drawn, fitted

INDENT_PT = 12.0
_LEADING = 0.2
_MOST_SLASHES = 4
# One line of this height shares the baseline of the text around it.
_TALLEST_FLAT_PT = 16.5


class Compact(NamedTuple):
    """It stands `beside` its description or else below it. One that is `flat` can share a row."""

    svg: Markup
    width_pt: float
    beside: bool
    flat: bool


def _fractions(row: Row) -> list[Fraction]:
    return [node for node in walk(row) if isinstance(node, Fraction)]


def _reads_well_with_slashes(row: Row) -> bool:
    """With few of them, and no more than one inside another."""
    fractions = _fractions(row)
    return len(fractions) <= _MOST_SLASHES and all(len(_fractions(x.above + x.below)) <= 1 for x in fractions)


def _with_slashes(row: Row) -> Row:
    def inside(node: Node) -> Node:
        return (
            node if isinstance(node, Script) and not _fractions(node.base) else with_rows(node, _with_slashes)
        )

    return slashed(tuple(map(inside, row)), lambda _: True) if _fractions(row) else row


@lru_cache(maxsize=2048)
def _on_the_line(row: Row) -> Row:
    return nested(_with_slashes(row))


def _lowest(stages: Working, width: float, size: float) -> tuple[Working, list[float]]:
    """With slashes, if no stage is then too long for a line. Also gives the width of each stage."""
    rows = [stage.row for stage in stages.stages]
    forms = [stages]
    if any(map(_fractions, rows)) and all(map(_reads_well_with_slashes, rows)):
        flat = (replace(stage, row=_on_the_line(stage.row)) for stage in stages.stages)
        forms.insert(0, replace(stages, stages=tuple(flat)))
    for form in forms:
        widths = [reach(chain([stage]), size) for stage in form.stages]
        if max(widths) <= width - min(widths[0], 0.3 * width):
            break
    return form, widths


def compact(line: Printable, setting: Setting, lead_pt: float) -> Compact:
    """`lead_pt` is the width of its description."""
    size = setting.size_pt
    below, beside = (setting.width_pt - 2 * MARGIN - indent for indent in (INDENT_PT, lead_pt))
    stages, widths = _lowest(working(line, setting.decimal_comma), below, size)
    note_pt = reach(stages.note, size) + size if stages.note else 0.0
    if sum(widths) + note_pt <= beside:
        lines, is_beside = [Line(0.0, chain(stages.stages))], True
        note = [Line(sum(widths) + size, stages.note)] if stages.note else []
    else:
        lines, note = fitted(line, stages, below, size)
        is_beside = False
        if lead_pt and widths[0] + max(widths) <= beside and not stages.note:
            narrower = lines_of(stages, beside, size)
            if len(narrower) <= len(lines):
                lines, is_beside = narrower, True
    found = drawn(line, stages, lines, note, setting, leading=_LEADING, in_text=is_beside)
    return Compact(found.svg, found.width_pt, is_beside, is_beside and found.height_pt <= _TALLEST_FLAT_PT)
