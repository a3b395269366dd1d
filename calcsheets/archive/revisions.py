"""A package's history: the issues before it, and what has changed since the last."""

from collections.abc import Iterable, Sequence

from msgspec.structs import replace

from calcsheets.archive.change_text import as_printed, change_text, counted, outcome_text
from calcsheets.archive.comparison import (
    DERIVED_CHAPTER,
    ChapterChange,
    MemberChange,
    compare,
    compare_chapters,
)
from calcsheets.archive.input_changes import TextChange
from calcsheets.record import Change, Record, Revision

_MOST_INPUTS_NAMED = 3
_MOST_CAUSES_NAMED = 3
_LONGEST_QUOTED = 60
_MOST_MEMBERS_DESCRIBED = 4
_MOST_MEMBERS_NAMED = 20


def with_history(record: Record, last_issue: Record, notes: list[str]) -> Record:
    """The record as the issue that follows `last_issue`."""
    old, new = last_issue.project, record.project
    if old.revision == new.revision:
        state = f"are both revision {new.revision}" if new.revision else "have no revision"
        notes.append(f"This issue and the last {state}. Set a new revision under [project].")
    if old.job and new.job and old.job != new.job:
        notes.append(f"The last issue is of job {old.job}, but this is job {new.job}.")
    described = _described_issue(last_issue) if last_issue.revisions else ""
    revision = Revision(
        old.revision, old.date, old.calc_by, last_issue.fingerprint, described, old.description
    )
    comma = record.style.decimal_comma
    changes = tuple(
        Change(member.id, member.status, member.lines, _summary(member, comma))
        for member in compare(last_issue, record).members
        if member.status != "unchanged"
    )
    chapter_changes = tuple(
        Change(chapter.id, chapter.status, chapter.lines, _chapter_summary(chapter, comma))
        for chapter in compare_chapters(last_issue, record)
        if chapter.status != "unchanged"
    )
    revisions = (*last_issue.revisions, revision)
    return replace(record, revisions=revisions, changes=changes, chapter_changes=chapter_changes)


def _at_most(count: int, phrases: Sequence[str], noun: str) -> list[str]:
    return [*phrases[:count], counted(len(phrases) - count, noun)] if phrases[count:] else list(phrases)


def _chapter_summary(chapter: ChapterChange, decimal_comma: bool) -> str:
    def phrase(change: TextChange) -> str:
        is_long = max(len(change.old or ""), len(change.new or "")) > _LONGEST_QUOTED
        return f"{change.name} reworded" if is_long else change_text(as_printed(change, decimal_comma))

    return "; ".join(_at_most(_MOST_INPUTS_NAMED, list(map(phrase, chapter.inputs)), "more input"))


def _summary(member: MemberChange, decimal_comma: bool) -> str:
    inputs = [change_text(as_printed(change, decimal_comma)) for change in member.inputs]
    phrases = _at_most(_MOST_INPUTS_NAMED, inputs, "more input")
    phrases += _at_most(_MOST_CAUSES_NAMED, [f"because of {c.text}" for c in member.causes], "more cause")
    was, now = (outcome_text(outcome, decimal_comma) for outcome in (member.old, member.new))
    if member.old and member.new and was != now:
        phrases.append(f"{was} → {now}".lower())
    return "; ".join(phrases)


def _described_issue(issue: Record) -> str:
    chapters = (_sentence(each) for each in issue.chapter_changes if each.member != DERIVED_CHAPTER)
    return " ".join((*chapters, _described(issue.changes)))


def _sentence(change: Change) -> str:
    return f"{change.member} {change.kind}{f' ({change.summary})' if change.summary else ''}."


def _described(changes: tuple[Change, ...]) -> str:
    if not changes:
        return "No member changed."
    if len(changes) <= _MOST_MEMBERS_DESCRIBED:
        return " ".join(map(_sentence, changes))
    kinds = dict.fromkeys(change.kind for change in changes)
    return " ".join(f"{_listed(c.member for c in changes if c.kind == kind)} {kind}." for kind in kinds)


def _listed(members: Iterable[str]) -> str:
    names = list(members)
    return ", ".join(names) if len(names) <= _MOST_MEMBERS_NAMED else counted(len(names), "member")
