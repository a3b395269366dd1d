"""A comparison for reading: in the terminal, and as a printable page."""

import html
import re
from collections import Counter
from collections.abc import Iterator, Sequence

from markupsafe import Markup
from msgspec.structs import replace

from calcsheets.archive.change_text import (
    ABSENT,
    aligned,
    as_printed,
    change_text,
    counted,
    outcome_text,
    percent_text,
    value_texts,
)
from calcsheets.archive.comparison import ChapterChange, Comparison, Issue, MemberChange, ResultChange
from calcsheets.record import Record
from calcsheets.record.numbers import size_text

_Groups = dict[str, list[tuple[str, ...]]]


def comparison_lines(comparison: Comparison, everything: bool) -> Iterator[str]:
    for label, issue in (("Old", comparison.old), ("New", comparison.new)):
        yield f"{label}: {_issue_text(issue)}"
    for change in (*comparison.project, *comparison.software):
        if change.key not in ("revision", "date"):
            yield change_text(change)
    for chapter in comparison.chapters:
        if chapter.status != "unchanged":
            yield from ("", f"{chapter.id} {chapter.status}")
            yield from _details(chapter, _values(chapter, everything), everything)
    for member in comparison.members:
        if member.status != "unchanged":
            yield ""
            yield from _member_lines(member, everything)
    yield ""
    if comparison.differ and (unchanged := [m.id for m in comparison.members if m.status == "unchanged"]):
        yield f"Unchanged: {', '.join(unchanged)}"
    yield _tally(comparison)


def comparison_html(comparison: Comparison, new: Record, everything: bool) -> str:
    from calcsheets.report.pages import render_template

    comma = new.style.decimal_comma
    # Our own templates: the records may be a stranger's, and a firm's could print anything.
    return render_template(
        "comparison.html",
        replace(new, style=replace(new.style, templates="")),
        comparison=comparison,
        tally=_tally(comparison),
        section_name=size_text,
        subscripted=_subscripted,
        as_printed=lambda change: as_printed(change, comma),
        listed_results=lambda member: _listed_results(member, everything),
        other_lines=lambda member: _other_lines(member, everything),
        value_texts=lambda result: value_texts(result.old, result.new, comma),
        percent=lambda result: percent_text(result.old, result.new).replace(".", "," if comma else "."),
    )


def _issue_text(issue: Issue) -> str:
    revision = f"revision {issue.revision}" if issue.revision else ""
    return ", ".join(filter(None, (revision, issue.date, f"fingerprint {issue.fingerprint[:12]}")))


def _tally(comparison: Comparison) -> str:
    chapters = (f"{each.id} {each.status}." for each in comparison.chapters if each.status != "unchanged")
    return " ".join((*chapters, _members_tally(comparison)))


def _members_tally(comparison: Comparison) -> str:
    counts = Counter(member.status for member in comparison.members)
    if counts.keys() <= {"unchanged"}:
        return "No member changed."
    kinds = [
        f"{counts[kind]} {kind}" for kind in ("changed", "added", "removed", "unchanged") if counts[kind]
    ]
    turned = [
        f" {member.id} was {member.old.verdict.upper()} and is now {member.new.verdict.upper()}."
        for member in comparison.members
        if member.old and member.new and member.old.verdict != member.new.verdict
    ]
    verdicts = "".join(turned) if len(turned) <= 5 else f" {len(turned)} verdicts changed."
    return f"Members: {', '.join(kinds)}.{verdicts}"


def _listed_results(member: MemberChange | ChapterChange, everything: bool) -> list[ResultChange]:
    """The results that the sheets' output column shows, or all where none of those changed."""
    results = _moved_joined(member.results)
    outputs = [result for result in results if result.output]
    return results if everything or not outputs else outputs


def _moved_joined(results: Sequence[ResultChange]) -> list[ResultChange]:
    """M_Ed moves to another part when no hand formula applies, but is still one result to a reader."""
    joined = list(results)
    for gone in (result for result in results if result.new is None):
        for index, come in enumerate(joined):
            if come.old is None and come.name == gone.name and come.output != gone.output:
                joined[index] = replace(come, old=gone.old, output=True)
                joined.remove(gone)
                break
    return joined


def _subscripted(text: str) -> Markup:
    """Symbols such as γ_M0, which the basis of design holds as plain text here."""
    return Markup(re.sub(r"\b(\w)_(\w+(?:,\w+)*)", r"\1<sub>\2</sub>", html.escape(text)))


def _other_lines(member: MemberChange | ChapterChange, everything: bool) -> tuple[list[str], int]:
    """Changed lines that no table lists: those to name, and how many more there are."""
    checks = member.checks if isinstance(member, MemberChange) else ()
    listed = {each.line for group in (checks, _listed_results(member, everything)) for each in group}
    others = [line for line in (*member.lines, *member.removed_lines) if line not in listed]
    return (others, 0) if everything or len(others) <= 3 else ([], len(others))


def _result_row(result: ResultChange) -> tuple[str, ...]:
    was, now = value_texts(result.old, result.new)
    return result.line, was, "→", now, percent_text(result.old, result.new)


def _member_lines(member: MemberChange, everything: bool) -> Iterator[str]:
    section = f"({member.section})" if member.section else ""
    name = " ".join(filter(None, (member.id, member.status, section)))
    yield f"{name}: {' → '.join(outcome_text(outcome) for outcome in (member.old, member.new) if outcome)}"
    groups: _Groups = {
        "Because of": [(cause.text,) for cause in member.causes],
        **_values(member, everything),
        "Checks": [
            (each.title, outcome_text(each.old), "→", outcome_text(each.new)) for each in member.checks
        ],
        "Basis of design": [(change_text(each),) for each in member.basis],
    }
    yield from _details(member, groups, everything)


def _values(change: MemberChange | ChapterChange, everything: bool) -> _Groups:
    return {
        "Inputs": [(each.name, each.old or ABSENT, "→", each.new or ABSENT) for each in change.inputs],
        "Results": [_result_row(each) for each in _listed_results(change, everything)],
    }


def _details(change: MemberChange | ChapterChange, groups: _Groups, everything: bool) -> Iterator[str]:
    for title, rows in groups.items():
        if rows:
            yield f"  {title}"
            yield from (f"    {line}" for line in aligned(rows))
    named, more = _other_lines(change, everything)
    if named:
        yield f"  Also changed: {', '.join(named)}"
    if more:
        yield f"  {counted(more, 'other line')} changed; --all lists them."
