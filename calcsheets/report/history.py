"""What a package says of its revisions, its sign-offs and the checker's comments."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from calcsheets.record import Change, Chapter, Member, Record, Revision, SignOff
from calcsheets.record.as_printed import is_as_signed
from calcsheets.record.phrases import listed

Role = Literal["checked", "approved"]
_MOST_DESCRIBED = 6
_MOST_NAMED = 30


@dataclass(frozen=True)
class Standing:
    """How far some members are signed off in one role. `text` is what a title block says."""

    state: Literal["signed", "partly", "lapsed", "unsigned"]
    text: str
    by: str = ""
    date: str = ""


def standing(record: Record, role: Role, members: Sequence[Member] | None = None) -> Standing:
    """The standing of these members, or of the whole package."""
    ids = {member.id for member in (record.members if members is None else members)}
    given = [sign for sign in record.sign_offs if sign.role == role and sign.member in ids]
    valid = [sign for sign in given if not sign.lapsed]
    if not valid:
        return Standing("lapsed", "Lapsed") if given else Standing("unsigned", f"Not {role}")
    by = ", ".join(dict.fromkeys(sign.by for sign in valid))
    date = max(sign.date for sign in valid)
    signed = len({sign.member for sign in valid})
    if signed < len(ids):
        return Standing("partly", f"{signed} of {len(ids)}", f"{by}: {signed} of {len(ids)} members", date)
    return Standing("signed", by, by, date)


def sign_off_notes(record: Record, member: Member) -> list[tuple[SignOff, str]]:
    """A sentence for each sign-off of a member; a lapsed one is dropped once it has been renewed."""
    own = [sign for sign in record.sign_offs if sign.member == member.id]
    renewed = {sign.role for sign in own if not sign.lapsed}
    notes = []
    for sign in own:
        signed = f"{sign.role} by {sign.by} on {sign.date}"
        if not sign.lapsed:
            reason = f" Reason given: {sign.reason}" if sign.reason else ""
            notes.append((sign, f"{signed[0].upper()}{signed[1:]}.{reason}"))
        elif sign.role not in renewed:
            cause = "the member has changed since"
            if is_as_signed(member, sign):
                cause = "that no longer stands: see the review record"
            notes.append((sign, f"Sign-off lapsed: it was {signed}, but {cause}."))
    return notes


def revision_history(record: Record) -> list[Revision]:
    """Every issue, oldest first and ending with this one, whose fingerprint is in the footer instead."""
    project = record.project
    changes = "" if project.description and not record.revisions else _changes_in_words(record)
    this = Revision(project.revision, project.date, project.calc_by, "", changes, project.description)
    return [*record.revisions, this]


def _changes_in_words(record: Record) -> str:
    if not record.revisions:
        return "This issue"
    titles = {chapter.id: chapter.title for chapter in record.chapters}
    chapters = (_described(titles.get(each.member, each.member), each) for each in record.chapter_changes)
    return "\n".join((*chapters, _members_changed(record)))


def _described(name: str, change: Change) -> str:
    return f"{name} {change.kind}{': ' if change.summary else ''}{change.summary}"


def _members_changed(record: Record) -> str:
    if 0 < len(record.changes) <= _MOST_DESCRIBED:
        return "\n".join(_described(change.member, change) for change in record.changes)
    clauses = []
    for kind, count in Counter(change.kind for change in record.changes).items():
        ids = [change.member for change in record.changes if change.kind == kind]
        clauses.append(f"{listed(ids) if count <= _MOST_NAMED else f'{count} members'} {kind}")
    return "; ".join(clauses) or "No member changed"


@dataclass(frozen=True)
class MemberChange:
    """`note` says how a member differs from the last revision; `lines` get a change bar."""

    note: str = ""
    lines: frozenset[str] = frozenset()


def member_change(record: Record, member: Member | Chapter) -> MemberChange:
    changes = record.changes if isinstance(member, Member) else record.chapter_changes
    change = next((c for c in changes if c.member == member.id and c.kind != "removed"), None)
    if change is None:
        return MemberChange()
    last = record.revisions[-1].revision if record.revisions else ""
    since = f"revision {last}" if last else "the last issue"
    if change.kind == "added":
        return MemberChange(f"Added since {since}.", frozenset(ref for ref, _ in member.lines()))
    bars = " A bar in the margin marks each line that differs." if change.lines else ""
    return MemberChange(f"Changed since {since}.{bars}", frozenset(change.lines))
