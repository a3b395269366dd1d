"""The lines of a calculation.

Fields described as Markdown may hold inline mathematics between dollar signs: LaTeX, or a bare name
such as `$M_b_Rd$`, which prints as that symbol. Every other string is plain text.
"""

from collections.abc import Iterable
from typing import Literal

from calcsheets.record.base import Data
from calcsheets.record.figures import Drawing

Verdict = Literal["pass", "fail", "incomplete"]
Relation = Literal["<", "<=", ">", ">=", "==", "!="]
BEST_TO_WORST: tuple[Verdict, ...] = ("pass", "incomplete", "fail")


def worst_verdict(verdicts: Iterable[Verdict]) -> Verdict:
    """A failure outweighs a gap, and a gap a pass. Nothing checked is not a pass."""
    return max(verdicts, key=BEST_TO_WORST.index, default="incomplete")


class Value(Data, frozen=True):
    """An unrounded number in a unit such as "kNm" or "N/mm2"; a ratio has none."""

    number: float
    unit: str = ""


class Operand(Data, frozen=True):
    """A value under a symbol's name. `origin` is the "part/line" of the same member that produced it."""

    name: str
    value: Value
    origin: str = ""


class Citation(Data, frozen=True):
    """Where a value is printed: a "part/line" of a member or chapter, and in a table its row and column."""

    member: str
    line: str
    cell: tuple[int, int] | None = None


class Prose(Data, frozen=True):
    """Markdown in which each `{name}` stands for one of `values`, or for one of `words`, set as typed."""

    text: str
    values: tuple[Operand, ...] = ()
    words: tuple[tuple[str, str], ...] = ()


class Line(Data, frozen=True, kw_only=True, tag_field="kind"):
    """`key` is unique in its part and is named after content, so "B1/ltb-3/M_cr" survives other edits.

    `ref` is the clause; "; " separates its lines in the reference column.
    """

    key: str
    ref: str = ""


class Text(Line, frozen=True, kw_only=True, tag="text"):
    """A paragraph. `output` is a few words for the output column."""

    prose: Prose
    tone: Literal["plain", "note", "warning"] = "plain"
    output: str = ""


class Given(Line, frozen=True, kw_only=True, tag="given"):
    """A value that no formula on the sheet produced: an input, a table's entry or a numerical result.

    `description` (Markdown) says what it is; `source` (Markdown) where it came from, or which row and why.
    A `typed` value is an input with more figures than a result is given, and is printed with them all.
    One that is taken from other sheets of the package `cites` its place there.
    """

    name: str
    value: Value
    description: str = ""
    source: str = ""
    output: bool = False
    typed: bool = False
    cites: Citation | None = None


class Equation(Line, frozen=True, kw_only=True, tag="equation"):
    """`name = expression`. The expression, on the operands' numbers, gives the number of `result`.

    An operand or result in "deg" is the one exception: it enters and leaves the expression in radians.
    `shown` is the result in the unit it is reported in. `description` is Markdown. In an `empirical`
    formula the units do not balance, so the operands' units are part of the formula. A name that
    ends in "__unit" stands for one of that unit.
    """

    name: str
    expression: str
    operands: tuple[Operand, ...]
    result: Value
    shown: Value
    description: str = ""
    output: bool = False
    empirical: bool = False


class Condition(Line, frozen=True, kw_only=True, tag="condition"):
    """A comparison that chose a branch, with the relation that was found to hold."""

    left: str
    relation: Relation
    right: str
    operands: tuple[Operand, ...]
    left_value: Value
    right_value: Value
    description: str = ""


class Column(Data, frozen=True):
    """`title` is Markdown. The numbers of a `ratio` column are printed so that they agree with 1.0.

    Those of a `typed` column are inputs, and are printed with all their figures.
    """

    title: str
    unit: str = ""
    ratio: bool = False
    typed: bool = False


Cell = float | str | None


class Table(Line, frozen=True, kw_only=True, tag="table"):
    """Numbers are in their column's unit, strings are plain text. `chosen` rows stand out."""

    columns: tuple[Column, ...]
    rows: tuple[tuple[Cell, ...], ...]
    caption: str = ""
    chosen: tuple[int, ...] = ()


class Figure(Line, frozen=True, kw_only=True, tag="figure"):
    """Drawings stacked on one sheet, under a Markdown caption."""

    drawings: tuple[Drawing, ...]
    caption: str = ""


class Check(Line, frozen=True, kw_only=True, tag="check"):
    """A verdict. With a demand and a capacity, in one unit, it passes when their ratio is at most 1.

    Without them it has no utilisation, and `remark` (Markdown) gives the reason; with them the remark of
    a failure says what would cure it. `values` are those that `check --json` reports.
    """

    id: str
    title: str
    verdict: Verdict
    clause: str = ""
    segment: int | None = None
    combination: str = ""
    demand: Operand | None = None
    capacity: Operand | None = None
    utilisation: float | None = None
    values: tuple[Operand, ...] = ()
    remark: str = ""


AnyLine = Text | Given | Equation | Condition | Table | Figure | Check
