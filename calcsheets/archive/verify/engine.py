"""Does today's engine, run on the stored inputs, give the same? An engineer's own code is never run."""

from collections.abc import Iterator

from calcsheets.archive.change_text import counted
from calcsheets.archive.comparison import MemberChange, compare, first_difference
from calcsheets.archive.remade_pages import made_by
from calcsheets.archive.verify import corrections
from calcsheets.archive.verify.reports import Finding, Report, judged
from calcsheets.archive.verify.since import as_issued, corrected, differs, moved, since
from calcsheets.record import Member, Record
from calcsheets.record.errors import CalcsheetsError
from calcsheets.version import VERSION

_STATED_BY_THE_JOB = ("title", "job", "client", "firm", "revision", "calc_by")
_MOST_NAMED = 8
_REFUSES = f"calcsheets {VERSION} refuses the stored inputs."


def verify_engine(record: Record) -> Report:
    from calcsheets.jobs.job import JOB_ENDINGS
    from calcsheets.jobs.run import run_sources

    if not record.sources or not record.sources[0].name.lower().endswith(JOB_ENDINGS):
        return Report("engine", "not checked", "The package was made from Python and stores no job file.")
    own_code = "an engineer's own Python, which verify never runs"
    if _is_code(record.sources[0].name):
        return Report(
            "engine", "not checked", f"The calculation is {own_code}.", notes=_advice_on_own_steps(record)
        )
    try:
        today, problems, doubts = run_sources(record.sources)
    except CalcsheetsError as error:
        return judged("engine", _refusals(record, str(error).splitlines()), "", _REFUSES)

    has_code = any(_is_code(source.name) for source in record.sources)
    same_release = made_by(record) == VERSION
    stored, rerun = ({member.id: member for member in each.members} for each in (record, today))
    findings, not_run, reworded = list(_project(record, today)), [], []
    resized = [each for each in record.members if each.id in rerun and each.section != rerun[each.id].section]
    issued = {} if same_release else as_issued(record, resized)
    changes = [issued.get(change.id, change) for change in compare(record, today).members]
    for change in sorted(changes, key=_no_longer_passes, reverse=True):
        if change.status == "removed" and (has_code or problems):
            not_run.append(change.id)
        elif change.status == "removed":
            findings.append(Finding(change.id, "is in the record, but not in the stored inputs"))
        elif change.status == "added":
            findings.append(Finding(change.id, "is in the stored inputs, but not in the record"))
        elif change.status == "unchanged":
            continue
        elif same_release:
            findings += list(_in_substance(change)) or [
                _in_detail(change, stored[change.id], rerun[change.id])
            ]
        elif found := list(since(record, stored[change.id], change, rerun[change.id].section)):
            findings += found
        else:
            reworded.append(change.id)
    findings += _refusals(record, list(map(str, problems)))
    if not rerun and not findings:
        return Report(
            "engine", "not checked", f"Every member is {own_code}.", notes=_advice_on_own_steps(record)
        )

    notes = [] if same_release else [f"The record was made by calcsheets {made_by(record)}."]
    if unsafe := [change.id for change in changes if _no_longer_passes(change)]:
        notes.append(f"Recorded as passing, but not today: {', '.join(unsafe)}.")
    notes += [
        f"{each.place}: {each.key} was only printed as a note, but may be a load, limit or cantilever."
        for each in doubts
    ]
    if reworded:
        notes.append(f"Results agree, but are worded or arranged differently today: {_named(reworded)}.")
    if not_run:
        why = "so they may no longer pass" if problems else f"being {own_code}"
        notes.append(f"Not run again, {why}: {_named(not_run)}.")
        notes += _advice_on_own_steps(record) if has_code else ()
    return judged(
        "engine",
        findings,
        holds=(
            f"calcsheets {VERSION} gets the same for {counted(len(rerun), 'member')} from the stored inputs."
        ),
        fails=_REFUSES if problems else f"calcsheets {VERSION} gets something else from the stored inputs.",
        notes=notes,
    )


def _refusals(record: Record, faults: list[str]) -> list[Finding]:
    found = [Finding("", fault) for fault in faults]
    if found and corrections.came_after(corrections.INPUT, made_by(record)):
        found.append(corrected("", corrections.INPUT))
    return found


def _no_longer_passes(change: MemberChange) -> bool:
    return bool(change.old and change.new and change.old.verdict == "pass" != change.new.verdict)


def _is_code(name: str) -> bool:
    return name.lower().endswith(".py")


def _named(members: list[str]) -> str:
    more = len(members[_MOST_NAMED:])
    return ", ".join(members[:_MOST_NAMED]) + (f" and {more} more" if more else "")


def _project(record: Record, today: Record) -> Iterator[Finding]:
    for key in _STATED_BY_THE_JOB:
        recorded, stated = getattr(record.project, key), getattr(today.project, key)
        if stated and stated != recorded:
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


def _in_detail(change: MemberChange, stored: Member, rerun: Member) -> Finding:
    """Where no result differs: a table's cell, a figure, a sentence or a clause."""
    place = next(iter((*change.lines, *change.removed_lines)), "")
    pair = (dict(each.lines()).get(place) if place else each for each in (stored, rerun))
    path, *sides = first_difference(*pair) or ("", None, None)
    recorded, today = (None if each is None else repr(each)[:120] for each in sides)
    return differs(f"{change.id}/{place}".rstrip("/"), str(path or "the line"), recorded, today)
