"""A package's history: the issues before it, and what has changed since the last."""

from collections.abc import Iterable

from msgspec.structs import replace

from calcsheets.archive.change_text import as_printed, change_text, counted, outcome_text
from calcsheets.archive.comparison import MemberChange, compare
from calcsheets.record import Change, Record, Revision

_MOST_INPUTS_NAMED = 3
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
    described = _described(last_issue.changes) if last_issue.revisions else ""
    revision = Revision(old.revision, old.date, old.calc_by, last_issue.fingerprint, described)
    changes = tuple(
        Change(member.id, member.status, member.lines, _summary(member, record.style.decimal_comma))
        for member in compare(last_issue, record).members
        if member.status != "unchanged"
    )
    return replace(record, revisions=(*last_issue.revisions, revision), changes=changes)


def _summary(member: MemberChange, decimal_comma: bool) -> str:
    phrases = [
        change_text(as_printed(change, decimal_comma)) for change in member.inputs[:_MOST_INPUTS_NAMED]
    ]
    if more := len(member.inputs[_MOST_INPUTS_NAMED:]):
        phrases.append(counted(more, "more input"))
    was, now = (outcome_text(outcome, decimal_comma) for outcome in (member.old, member.new))
    if member.old and member.new and was != now:
        phrases.append(f"{was} → {now}".lower())
    return "; ".join(phrases)


def _described(changes: tuple[Change, ...]) -> str:
    if not changes:
        return "No member changed."
    if len(changes) <= _MOST_MEMBERS_DESCRIBED:
        return " ".join(f"{c.member} {c.kind}{f' ({c.summary})' if c.summary else ''}." for c in changes)
    kinds = dict.fromkeys(change.kind for change in changes)
    return " ".join(f"{_listed(c.member for c in changes if c.kind == kind)} {kind}." for kind in kinds)


def _listed(members: Iterable[str]) -> str:
    names = list(members)
    return ", ".join(names) if len(names) <= _MOST_MEMBERS_NAMED else counted(len(names), "member")
