"""Changes and findings in words, shared by the terminal, the printed comparison and the revision history."""

import re
from collections.abc import Iterable, Sequence

from calcsheets.archive.comparison import Outcome
from calcsheets.archive.input_changes import TextChange
from calcsheets.record import Check, Member, Value
from calcsheets.record.numbers import digits, figures_to_tell_apart, ratio_text
from calcsheets.record.units import pretty

ABSENT = "(none)"
_OWN_WORDS = re.compile(r"(?:^|, )(?:title|notes|introduction)")


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}" if count == 1 else f"{count} {noun}s"


def outcome_text(outcome: Outcome | Member | Check | None, decimal_comma: bool = False) -> str:
    if outcome is None:
        return ABSENT
    ratio = "" if outcome.utilisation is None else f" {ratio_text(outcome.utilisation, decimal_comma)}"
    return outcome.verdict.upper() + ratio


def as_printed(change: TextChange, decimal_comma: bool) -> TextChange:
    """With the package's decimal mark in its quantities. The user's own words stay as typed."""
    if not decimal_comma or _OWN_WORDS.search(change.key):
        return change

    def marked(text: str) -> str:
        return re.sub(r"(?<=\d)\.(?=\d+ (?:k?N|[cdm]?m\d?\b|[MG]Pa))", ",", text)

    old, new = (None if text is None else marked(text) for text in (change.old, change.new))
    return TextChange(change.key, old, new, marked(change.label))


def change_text(change: TextChange) -> str:
    return f"{change.name}: {change.old or ABSENT} → {change.new or ABSENT}"


def value_texts(old: Value | None, new: Value | None, decimal_comma: bool = False) -> tuple[str, str]:
    """Two values, with enough figures to show that they differ."""
    figures = figures_to_tell_apart(old.number, new.number) if old and new else 4

    def text(value: Value | None) -> str:
        if value is None:
            return ABSENT
        return f"{digits(value.number, figures).text(decimal_comma)} {pretty(value.unit)}".strip()

    return text(old), text(new)


def percent_text(old: Value | None, new: Value | None) -> str:
    """The change in size, where that means something."""
    if old is None or new is None or old.unit != new.unit or old.number == 0:
        return ""
    ratio = new.number / old.number
    if not 0 < ratio < 100:
        return ""
    percent = 100 * (ratio - 1)
    return "under 0.1 %" if abs(percent) < 0.05 else f"{percent:+.1f} %".replace("-", "−")


def aligned(rows: Iterable[Sequence[str]]) -> list[str]:
    """Rows of one length, in columns."""
    rows = list(rows)
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return ["  ".join(map(str.ljust, row, widths)).rstrip() for row in rows]
