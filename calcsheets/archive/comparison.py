"""What changed between two records, in an engineer's terms: members, inputs, results and verdicts."""

import difflib
from collections.abc import Iterator, Mapping, Sequence
from typing import Literal

from msgspec import Struct
from msgspec.structs import replace

from calcsheets.archive.causes import Cause, Moved, direct_causes, followed_up
from calcsheets.archive.differences import first_difference
from calcsheets.archive.input_changes import TextChange, input_changes, text_changes
from calcsheets.record import AnyLine, Chapter, Check, Equation, Given, Member, Record, Value, Verdict
from calcsheets.report.prose import prose_text

_PROJECT_FIELDS = ("title", "job", "client", "firm", "revision", "date", "calc_by", "address", "description")
# This chapter only repeats what the members hold, so a change to it is no news.
DERIVED_CHAPTER = "Path"
# Sizing's choice follows from the loads, and words move no load.
_NO_ORIGIN = ("section used", "title", "notes")

Status = Literal["added", "removed", "changed", "unchanged"]
_Pairs = dict[str, tuple[AnyLine | None, AnyLine | None]]


class Issue(Struct, frozen=True):
    revision: str
    date: str
    fingerprint: str
    verdict: Verdict


class ResultChange(Struct, frozen=True):
    """`output` results are those that the sheet's output column shows."""

    line: str
    name: str
    part: str
    old: Value | None
    new: Value | None
    output: bool


class Outcome(Struct, frozen=True):
    verdict: Verdict
    utilisation: float | None


class CheckChange(Struct, frozen=True):
    line: str
    title: str
    old: Outcome | None
    new: Outcome | None


class MemberChange(Struct, frozen=True):
    """`lines` are the "part/line"s that are new or different; `removed_lines` those that have gone.

    `causes` are the loads that it takes from elsewhere and that have changed there.
    """

    id: str
    status: Status
    section: str
    old: Outcome | None
    new: Outcome | None
    inputs: tuple[TextChange, ...] = ()
    basis: tuple[TextChange, ...] = ()
    checks: tuple[CheckChange, ...] = ()
    results: tuple[ResultChange, ...] = ()
    lines: tuple[str, ...] = ()
    removed_lines: tuple[str, ...] = ()
    causes: tuple[Cause, ...] = ()


class ChapterChange(Struct, frozen=True):
    """As for a member."""

    id: str
    status: Status
    title: str
    inputs: tuple[TextChange, ...] = ()
    results: tuple[ResultChange, ...] = ()
    lines: tuple[str, ...] = ()
    removed_lines: tuple[str, ...] = ()


class Comparison(Struct, frozen=True):
    """The packages `differ` when a member or chapter does. A new date or revision alone is no change."""

    differ: bool
    old: Issue
    new: Issue
    project: tuple[TextChange, ...]
    software: tuple[TextChange, ...]
    members: tuple[MemberChange, ...]
    chapters: tuple[ChapterChange, ...] = ()


def compare(old: Record, new: Record) -> Comparison:
    before = {member.id: member for member in old.members}
    after = {member.id: member for member in new.members}
    members = tuple(_compare_member(before.get(name), after.get(name)) for name in after | before)
    chapters = tuple(each for each in compare_chapters(old, new) if each.id != DERIVED_CHAPTER)
    old_project, new_project = (
        {key: text for key in _PROJECT_FIELDS if (text := getattr(record.project, key))}
        for record in (old, new)
    )
    return Comparison(
        differ=any(each.status != "unchanged" for group in (members, chapters) for each in group),
        old=_issue(old),
        new=_issue(new),
        project=text_changes(old_project, new_project),
        software=text_changes(dict(old.software), dict(new.software)),
        members=_with_causes(members, before, after, _changed_parts(new, chapters)),
        chapters=chapters,
    )


def compare_chapters(old: Record, new: Record) -> tuple[ChapterChange, ...]:
    """Every chapter of either, the derived one too."""
    before, after = ({chapter.id: chapter for chapter in each.chapters} for each in (old, new))
    return tuple(compare_chapter(before.get(name), after.get(name)) for name in after | before)


def _issue(record: Record) -> Issue:
    return Issue(record.project.revision, record.project.date, record.fingerprint, record.verdict)


def _outcome(judged: Member | AnyLine | None) -> Outcome | None:
    return Outcome(judged.verdict, judged.utilisation) if isinstance(judged, Member | Check) else None


def value_of(line: AnyLine | None) -> Value | None:
    """The value that a line gives to later ones, as it is shown."""
    if isinstance(line, Equation):
        return line.shown
    return line.value if isinstance(line, Given) else None


def _compare_member(old: Member | None, new: Member | None) -> MemberChange:
    if old is None or new is None:
        only = old or new
        assert only is not None
        status: Status = "removed" if old else "added"
        return MemberChange(only.id, status, only.section, _outcome(old), _outcome(new))
    if not first_difference(old, new):
        return MemberChange(new.id, "unchanged", new.section, _outcome(old), _outcome(new))

    before, after = dict(old.lines()), dict(new.lines())
    differing = _differing(before, after)
    return MemberChange(
        new.id,
        "changed",
        new.section,
        _outcome(old),
        _outcome(new),
        inputs=input_changes(_inputs(old), _inputs(new)),
        basis=tuple(_basis_changes(old, new)),
        checks=tuple(_check_changes(differing)),
        results=tuple(_result_changes(old, new, differing)),
        lines=tuple(at for at in differing if at in after),
        removed_lines=tuple(at for at in differing if at not in after),
    )


def compare_chapter(old: Chapter | None, new: Chapter | None) -> ChapterChange:
    if old is None or new is None:
        only = old or new
        assert only is not None
        return ChapterChange(only.id, "removed" if old else "added", only.title)
    if not first_difference(old, new):
        return ChapterChange(new.id, "unchanged", new.title)

    before, after = dict(old.lines()), dict(new.lines())
    differing = _differing(before, after)
    return ChapterChange(
        new.id,
        "changed",
        new.title,
        inputs=text_changes(dict(old.inputs), dict(new.inputs)),
        results=tuple(_result_changes(old, new, differing)),
        lines=tuple(at for at in differing if at in after),
        removed_lines=tuple(at for at in differing if at not in after),
    )


def _differing(before: Mapping[str, AnyLine], after: Mapping[str, AnyLine]) -> _Pairs:
    pairs = {at: (before.get(at), after.get(at)) for at in {**after, **before}}
    return {at: pair for at, pair in pairs.items() if first_difference(*pair)}


def _check_changes(differing: _Pairs) -> Iterator[CheckChange]:
    for at, (was, now) in differing.items():
        if isinstance(now or was, Check) and first_difference(_outcome(was), _outcome(now)):
            title = _title(*(each.title if isinstance(each, Check) else None for each in (was, now)))
            yield CheckChange(at, title, _outcome(was), _outcome(now))


def _result_changes(
    old: Member | Chapter, new: Member | Chapter, differing: _Pairs
) -> Iterator[ResultChange]:
    old_parts, new_parts = ({part.key: part.title for part in each.parts} for each in (old, new))
    for at, (was, now) in differing.items():
        line, part = now or was, at.partition("/")[0]
        if isinstance(line, Given | Equation) and first_difference(value_of(was), value_of(now)):
            title = _title(old_parts.get(part), new_parts.get(part))
            yield ResultChange(at, line.name, title, value_of(was), value_of(now), line.output)


def _changed_parts(new: Record, changes: Sequence[ChapterChange]) -> dict[tuple[str, str], str]:
    """The titles of the chapters' parts that have a changed line."""
    changed = {(each.id, at.partition("/")[0]) for each in changes for at in each.lines + each.removed_lines}
    titles = {(chapter.id, part.key): part.title for chapter in new.chapters for part in chapter.parts}
    return {place: title for place, title in titles.items() if place in changed}


def _with_causes(
    members: Sequence[MemberChange],
    before: Mapping[str, Member],
    after: Mapping[str, Member],
    area_loads: Mapping[tuple[str, str], str],
) -> tuple[MemberChange, ...]:
    changed = {each.id: each for each in members if each.status == "changed"}
    moved = Moved(
        reactions={
            name for name in changed if first_difference(before[name].reactions, after[name].reactions)
        },
        verdicts={name for name in changed if before[name].verdict != after[name].verdict},
        area_loads=area_loads,
    )
    direct = {
        name: direct_causes(before[name], after[name], {*each.lines, *each.removed_lines}, moved)
        for name, each in changed.items()
    }
    edited = {
        name for name, each in changed.items() if any(not i.key.startswith(_NO_ORIGIN) for i in each.inputs)
    }
    return tuple(
        replace(each, causes=tuple(followed_up(cause, direct, edited) for cause in direct.get(each.id, ())))
        for each in members
    )


def _title(old: str | None, new: str | None) -> str:
    """A segment keeps its number when a restraint moves, so its old ends are given too: "B–D (was B–C)"."""
    if not old or not new or old == new:
        return new or old or ""
    start, _, end = old.rpartition(" ")
    return f"{new} (was {end if new.startswith(start + ' ') else old})"


def _inputs(member: Member) -> dict[str, str]:
    inputs = dict(member.inputs)
    if member.section and inputs.get("section") != member.section:
        inputs["section used"] = member.section
    return {"title": member.title, "grade": member.grade} | inputs


def _basis_changes(old: Member, new: Member) -> Iterator[TextChange]:
    """Such as a partial factor, which a file of national values can change without any key changing."""
    for topic in dict.fromkeys(item.topic for item in (*new.basis, *old.basis)):
        was, now = (
            [prose_text(item.prose) for item in each.basis if item.topic == topic] for each in (old, new)
        )
        for kind, i1, i2, j1, j2 in difflib.SequenceMatcher(None, was, now, autojunk=False).get_opcodes():
            if kind != "equal":
                yield TextChange(topic, " ".join(was[i1:i2]) or None, " ".join(now[j1:j2]) or None)
