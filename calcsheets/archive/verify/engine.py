"""Does today's engine, run on the stored inputs, give the same? An engineer's own code is never run."""

from collections.abc import Iterable, Iterator, Sequence

from calcsheets.archive.change_text import counted
from calcsheets.archive.comparison import MemberChange, compare
from calcsheets.archive.remade_pages import made_by
from calcsheets.archive.verify import corrections
from calcsheets.archive.verify.chapters import unlike_path, unlike_stated_chapters
from calcsheets.archive.verify.reports import Finding, Report, judged
from calcsheets.archive.verify.since import (
    as_issued,
    corrected,
    differs,
    in_detail,
    moved,
    on_one_side,
    since,
)
from calcsheets.record import Member, Record
from calcsheets.record.errors import CalcsheetsError, Problem
from calcsheets.version import VERSION

_STATED_BY_THE_JOB = ("title", "job", "client", "firm", "revision", "calc_by")
_ONLY_FROM_THE_JOB = ("address", "description")
_MOST_NAMED = 8
_OWN_CODE = "an engineer's own Python, which verify never runs"
_REFUSES = f"calcsheets {VERSION} refuses the stored inputs."
_DIFFERS = f"calcsheets {VERSION} gets something else from the stored inputs."
_PATH_DIFFERS = f"calcsheets {VERSION} gets another load path from the recorded members."


def verify_engine(record: Record) -> Report:
    from calcsheets.jobs.job import JOB_ENDINGS
    from calcsheets.jobs.run import run_sources

    if not record.sources or not record.sources[0].name.lower().endswith(JOB_ENDINGS):
        summary = "The package was made from Python and stores no job file."
        return _path_alone(record) or Report("engine", "not checked", summary)
    if _is_code(record.sources[0].name):
        return _path_alone(record) or _only_own_code(record, "The calculation")
    try:
        today, problems, doubts = run_sources(record.sources, stored=record.members, release=made_by(record))
    except CalcsheetsError as error:
        return judged("engine", _refusals(record, str(error).splitlines()), "", _REFUSES)
    return _compared(record, today, problems, doubts)


def _path_alone(record: Record) -> Report | None:
    """The load path comes of the members, so it can be checked where they cannot be run again."""
    found = list(unlike_path(record))
    return judged("engine", found, "", _PATH_DIFFERS) if found else None


def _compared(
    record: Record, today: Record, problems: Sequence[Problem], doubts: Sequence[Problem]
) -> Report:
    """`today` lacks the members that have `problems`, and those of an engineer's own code."""
    stored, rerun = ({member.id: member for member in each.members} for each in (record, today))
    changes = _changes(record, today, rerun)
    findings, not_run, reworded = [*_project(record, today), *unlike_stated_chapters(record, today)], [], []
    for change in changes:
        if change.status == "removed" and (problems or _has_code(record)):
            not_run.append(change.id)
        elif found := _member(record, change, stored.get(change.id), rerun.get(change.id)):
            findings += found
        else:
            reworded.append(change.id)
    findings += _refusals(record, map(str, problems))
    # A member that differs has been named, and takes the load path with it.
    findings = findings or list(unlike_path(record))
    if not rerun and not findings:
        return _only_own_code(record, "Every member")

    notes = [*_cautions(record, changes, doubts), *_left_out(record, reworded, not_run, bool(problems))]
    same = f"calcsheets {VERSION} gets the same for {counted(len(rerun), 'member')} from the stored inputs."
    return judged("engine", findings, same, _REFUSES if problems else _DIFFERS, notes)


def _changes(record: Record, today: Record, rerun: dict[str, Member]) -> list[MemberChange]:
    """The members that differ, starting with those that no longer pass."""
    resized = [each for each in record.members if each.id in rerun and each.section != rerun[each.id].section]
    issued = {} if made_by(record) == VERSION else as_issued(record, resized)
    changes = (issued.get(change.id, change) for change in compare(record, today).members)
    differing = (change for change in changes if change.status != "unchanged")
    return sorted(differing, key=_no_longer_passes, reverse=True)


def _member(
    record: Record, change: MemberChange, stored: Member | None, rerun: Member | None
) -> list[Finding]:
    """Nothing, if an earlier release only worded or arranged it differently."""
    if stored is None or rerun is None:
        return [on_one_side(change.id, in_record=rerun is None)]
    if made_by(record) == VERSION:
        return list(_in_substance(change)) or [in_detail(change.lines + change.removed_lines, stored, rerun)]
    return list(since(record, stored, change, rerun.section))


def _cautions(record: Record, changes: list[MemberChange], doubts: Sequence[Problem]) -> Iterator[str]:
    if made_by(record) != VERSION:
        yield f"The record was made by calcsheets {made_by(record)}."
    if unsafe := [change.id for change in changes if _no_longer_passes(change)]:
        yield f"Recorded as passing, but not today: {', '.join(unsafe)}."
    for each in doubts:
        yield f"{each.place}: {each.key} was only printed as a note, but may be a load, limit or cantilever."


def _left_out(record: Record, reworded: list[str], not_run: list[str], refused: bool) -> Iterator[str]:
    if reworded:
        yield f"Results agree, but are worded or arranged differently today: {_named(reworded)}."
    if not_run:
        why = "so they may no longer pass" if refused else f"being {_OWN_CODE}"
        yield f"Not run again, {why}: {_named(not_run)}."
        if _has_code(record):
            yield from _advice_on_own_steps(record)


def _only_own_code(record: Record, subject: str) -> Report:
    return Report("engine", "not checked", f"{subject} is {_OWN_CODE}.", notes=_advice_on_own_steps(record))


def _refusals(record: Record, faults: Iterable[str]) -> list[Finding]:
    found = [Finding("", fault) for fault in faults]
    if found and corrections.came_after(corrections.INPUT, made_by(record)):
        found.append(corrected("", corrections.INPUT))
    return found


def _no_longer_passes(change: MemberChange) -> bool:
    return bool(change.old and change.new and change.old.verdict == "pass" != change.new.verdict)


def _is_code(name: str) -> bool:
    return name.lower().endswith(".py")


def _has_code(record: Record) -> bool:
    return any(_is_code(source.name) for source in record.sources)


def _named(members: list[str]) -> str:
    more = len(members[_MOST_NAMED:])
    return ", ".join(members[:_MOST_NAMED]) + (f" and {more} more" if more else "")


def _project(record: Record, today: Record) -> Iterator[Finding]:
    for key in (*_STATED_BY_THE_JOB, *_ONLY_FROM_THE_JOB):
        recorded, stated = getattr(record.project, key), getattr(today.project, key)
        if stated != recorded and (stated or key in _ONLY_FROM_THE_JOB):
            yield differs("project", key, recorded, stated)


def _in_substance(change: MemberChange) -> Iterator[Finding]:
    """The first input, value and check that differ."""
    for key in change.inputs[:1]:
        yield differs(change.id, f"the input {key.key}", key.old, key.new)
    yield from moved(change, change.results, change.checks[:1])


def _advice_on_own_steps(record: Record) -> tuple[str, ...]:
    if not corrections.came_after(corrections.STEPS, made_by(record)):
        return ()
    advice = "To see whether it touched these, extract the inputs, build them and compare with diff."
    return (f"For an engineer's own steps, {corrected('', corrections.STEPS)}. {advice}",)
