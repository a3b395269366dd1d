"""What templates may do with a value. They do no arithmetic of their own."""

import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any, TypeVar

from jinja2 import pass_context
from jinja2.runtime import Context
from markupsafe import Markup

from calcsheets.record import Check, Condition, Drawing, Equation, Prose
from calcsheets.record.errors import OutputError
from calcsheets.record.numbers import digits, figures_to_tell_apart, ratio_text, with_decimal_mark
from calcsheets.record.units import pretty
from calcsheets.report import content
from calcsheets.report.bands import Band, Columns, one_below_another, side_by_side
from calcsheets.report.basis import lines_as_a_list
from calcsheets.report.figures import draw, fit_side_by_side
from calcsheets.report.maths.options import Setting
from calcsheets.report.maths.stages import working
from calcsheets.report.maths.typeset import typeset
from calcsheets.report.prose import prose_html, statement_html, symbol_html, value_html
from calcsheets.report.rows import Block, Row, anchor, naming_faults
from calcsheets.report.tables import fitted, listing_widths, summary_widths

Item = TypeVar("Item")


def _setting(context: Context) -> Setting:
    setting: Setting = context["setting"]
    return setting


def _with_comma(function: Callable[..., Any]) -> Callable[..., Any]:
    """A filter that tells `function` whether the package has a decimal comma."""

    @pass_context
    def told(context: Context, *arguments: object, **named: object) -> Any:
        return function(*arguments, **named, decimal_comma=_setting(context).decimal_comma)

    return told


@pass_context
def _prose(context: Context, prose: Prose | str) -> Markup:
    return prose_html(prose, _setting(context)) if prose else Markup()


@pass_context
def _typeset(context: Context, row: Row, width_pt: float) -> Markup:
    if not isinstance(row.line, Equation | Condition | Check):
        raise OutputError(f"{row.reference} is not an equation, a condition or a check")
    with naming_faults(row):
        return typeset(row.line, replace(_setting(context), width_pt=width_pt)).svg


@pass_context
def _comparison(context: Context, row: Row) -> Markup:
    """A check on one line: "M_Ed = 1362 kNm > M_b,Rd = 1361 kNm"."""
    if not (isinstance(row.line, Check) and (demand := row.line.demand) and (capacity := row.line.capacity)):
        return Markup()
    with naming_faults(row):
        working(row.line, False)  # it refuses a verdict that the numbers do not bear out
    figures = figures_to_tell_apart(demand.value.number, capacity.value.number)
    demanded, available = (
        Markup('{}<span class="maths">\u00a0=\u00a0{}</span>').format(
            symbol_html(side.name),
            f"{digits(side.value.number, figures).text(_setting(context).decimal_comma)} "
            f"{pretty(side.value.unit)}".strip().replace(" ", "\u00a0"),
        )
        for side in (demand, capacity)
    )
    relation = ">" if demand.value.number > capacity.value.number else "≤"
    return Markup('{} <span class="maths">\u00a0{}\u00a0</span> {}').format(demanded, relation, available)


@pass_context
def _draw(context: Context, drawing: Drawing, width_pt: float, small: bool = False) -> Markup:
    return draw(drawing, width_pt, _setting(context).decimal_comma, context["style"].colour, small=small)


@pass_context
def _banded(context: Context, parts: Sequence[Block], *columns: float) -> list[tuple[Block, list[Band]]]:
    if not context["compact"]:
        return [(part, one_below_another(part)) for part in parts]
    sharing = not context["sheet"].chapter
    return list(side_by_side(parts, Columns(*columns), _setting(context), sharing))


def _brief_clauses(ref: str) -> str:
    """On one line where they fit: "6.2.5(1), (6.12)"."""
    return (
        re.sub(r"^Table (\S+); Table ", r"Tables \1, ", ref)
        .replace("; Eq. (", ", (")
        .replace("; sheet", ", sheet")
    )


def _listing_widths(row: Row, width_pt: float, decimal_comma: bool) -> tuple[float, float]:
    return listing_widths(row.listed_with, width_pt, decimal_comma)


def _in_columns(items: Sequence[Item], rows: int) -> list[tuple[Sequence[Item], Sequence[Item]]]:
    """Pairs of columns of equal length, none longer than `rows`."""
    pairs = (items[start : start + 2 * rows] for start in range(0, len(items), 2 * rows))
    return [(pair[: (len(pair) + 1) // 2], pair[(len(pair) + 1) // 2 :]) for pair in pairs]


FILTERS: dict[str, Callable[..., Any]] = {
    "anchor": anchor,
    "banded": _banded,
    "bar": content.utilisation_bar,
    "brief_clauses": _brief_clauses,
    "comparison": _comparison,
    "draw": _draw,
    "fitted": _with_comma(fitted),
    "in_columns": _in_columns,
    "lines_as_a_list": lines_as_a_list,
    "listing_widths": _with_comma(_listing_widths),
    "marked": _with_comma(with_decimal_mark),
    "name": content.member_name,
    "prose": _prose,
    "ratio": _with_comma(ratio_text),
    "side_by_side": fit_side_by_side,
    "specification": content.member_specification,
    "statement": _with_comma(statement_html),
    "summary_widths": summary_widths,
    "symbol": symbol_html,
    "typeset": _typeset,
    "value": _with_comma(value_html),
    "verdict": content.VERDICT_WORDS.__getitem__,
}
