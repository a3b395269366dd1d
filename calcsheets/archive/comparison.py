"""What changed between two records, in an engineer's terms: members, inputs, results and verdicts."""

import difflib
import math
from collections.abc import Iterator
from typing import Literal

import msgspec
from msgspec import Struct

from calcsheets.archive.input_changes import TextChange, input_changes, text_changes
from calcsheets.record import AnyLine, Check, Equation, Given, Member, Record, Value, Verdict
from calcsheets.report.prose import prose_text

# Another machine's linear algebra differs in the last few bits; that is not a change.
_SAME_WITHIN = 1e-9
_PROJECT_FIELDS = ("title", "job", "client", "firm", "revision", "date", "calc_by")

Status = Literal["added", "removed", "changed", "unchanged"]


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
    """`lines` are the "part/line"s that are new or different; `removed_lines` those that have gone."""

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


class Comparison(Struct, frozen=True):
    """The packages `differ` when a member does. A new date or revision alone is listed, but is no change."""

    differ: bool
    old: Issue
    new: Issue
    project: tuple[TextChange, ...]
    software: tuple[TextChange, ...]
    members: tuple[MemberChange, ...]


def compare(old: Record, new: Record) -> Comparison:
    before = {member.id: member for member in old.members}
    after = {member.id: member for member in new.members}
    members = tuple(_compare_member(before.get(name), after.get(name)) for name in after | before)
    old_project, new_project = (
        {key: text for key in _PROJECT_FIELDS if (text := getattr(record.project, key))}
        for record in (old, new)
    )
    return Comparison(
        differ=any(member.status != "unchanged" for member in members),
        old=_issue(old),
        new=_issue(new),
        project=text_changes(old_project, new_project),
        software=text_changes(dict(old.software), dict(new.software)),
        members=members,
    )


def first_difference(old: object, new: object) -> tuple[str, object, object] | None:
    """Where two pieces of a record first differ by more than numerical noise, and what each has there."""
    if old == new:
        return None
    return next(_differences(msgspec.to_builtins(old), msgspec.to_builtins(new), ""), None)


def _differences(
    old: object, new: object, path: str, scale: float = 0
) -> Iterator[tuple[str, object, object]]:
    if isinstance(old, dict) and isinstance(new, dict):
        for key in old | new:
            yield from _differences(old.get(key), new.get(key), f"{path}.{key}" if path else key)
    elif isinstance(old, list | tuple) and isinstance(new, list | tuple) and len(old) == len(new):
        # A curve's zero is only as exact as its peak.
        curve = path.endswith((".x", ".y"))
        peak = max((abs(each) for each in old if isinstance(each, float)), default=0) if curve else 0
        for index, pair in enumerate(zip(old, new, strict=True)):
            yield from _differences(*pair, f"{path}[{index}]", peak)
    elif isinstance(old, int | float) and isinstance(new, int | float):
        if not math.isclose(old, new, rel_tol=_SAME_WITHIN, abs_tol=_SAME_WITHIN * scale):
            yield path, old, new
    elif old != new:
        yield path, old, new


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
    differing = [at for at in after | before if first_difference(before.get(at), after.get(at))]
    old_parts, new_parts = ({part.key: part.title for part in each.parts} for each in (old, new))
    checks, results = [], []
    for at in differing:
        was, now = before.get(at), after.get(at)
        line, part = now or was, at.partition("/")[0]
        if isinstance(line, Check) and first_difference(_outcome(was), _outcome(now)):
            title = _title(*(each.title if isinstance(each, Check) else None for each in (was, now)))
            checks.append(CheckChange(at, title, _outcome(was), _outcome(now)))
        elif isinstance(line, Given | Equation) and first_difference(value_of(was), value_of(now)):
            title = _title(old_parts.get(part), new_parts.get(part))
            results.append(ResultChange(at, line.name, title, value_of(was), value_of(now), line.output))
    return MemberChange(
        new.id,
        "changed",
        new.section,
        _outcome(old),
        _outcome(new),
        inputs=input_changes(_inputs(old), _inputs(new)),
        basis=tuple(_basis_changes(old, new)),
        checks=tuple(checks),
        results=tuple(results),
        lines=tuple(at for at in differing if at in after),
        removed_lines=tuple(at for at in differing if at not in after),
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
