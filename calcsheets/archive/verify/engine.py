"""Does today's engine, run on the stored inputs, give the same? An engineer's own code is never run."""

from collections.abc import Iterator, Sequence

from calcsheets.archive.comparison import CheckChange, MemberChange, ResultChange, compare, first_difference
from calcsheets.archive.remaking import made_by
from calcsheets.archive.verify import corrections
from calcsheets.archive.verify.reports import Finding, Report, judged
from calcsheets.archive.wording import ABSENT, counted, outcome_text, value_texts
from calcsheets.calc.errors import CalcsheetsError
from calcsheets.calc.record import Member, Record
from calcsheets.version import VERSION

_STATED_BY_THE_JOB = ("title", "job", "client", "firm", "revision", "calc_by")
_MOST_NAMED = 8


def verify_engine(record: Record) -> Report:
    from calcsheets.jobs.job import JOB_ENDINGS
    from calcsheets.jobs.run import run_sources

    if not record.sources or not record.sources[0].name.lower().endswith(JOB_ENDINGS):
        return Report("engine", "not checked", "The package was made from Python and stores no job file.")
    own_code = "an engineer's own Python, which verify never runs"
    if _is_code(record.sources[0].name):
        return Report("engine", "not checked", f"The calculation is {own_code}.", notes=_on_steps(record))
    try:
        today = run_sources(record.sources)
    except CalcsheetsError as error:
        refusals = [Finding("", line) for line in str(error).splitlines()]
        if corrections.came_after(corrections.INPUT, made_by(record)):
            refusals.append(_corrected("", corrections.INPUT))
        return judged("engine", refusals, "", f"calcsheets {VERSION} refuses the stored inputs.")

    has_code = any(_is_code(source.name) for source in record.sources)
    same_release = made_by(record) == VERSION
    stored, rerun = ({member.id: member for member in each.members} for each in (record, today))
    findings, not_run, reworded = list(_project(record, today)), [], []
    for change in compare(record, today).members:
        if change.status == "removed" and has_code:
            not_run.append(change.id)
        elif change.status == "removed":
            findings.append(Finding(change.id, "is in the record, but not in the stored inputs"))
        elif change.status == "added":
            findings.append(Finding(change.id, "is in the stored inputs, but not in the record"))
        elif change.status == "changed":
            if same_release:
                found = list(_in_substance(change))
            else:
                found = list(_since(made_by(record), change, stored[change.id]))
            if same_release and not found:
                found.append(_in_detail(change, stored[change.id], rerun[change.id]))
            findings += found
            reworded += [] if found else [change.id]
    if not rerun and not findings:
        return Report("engine", "not checked", f"Every member is {own_code}.", notes=_on_steps(record))

    notes = [] if same_release else [f"The record was made by calcsheets {made_by(record)}."]
    if reworded:
        notes.append(f"Results agree, but are worded or arranged differently today: {_named(reworded)}.")
    if not_run:
        notes.append(f"Not run again, being {own_code}: {_named(not_run)}.")
        notes += _on_steps(record)
    return judged(
        "engine",
        findings,
        holds=(
            f"calcsheets {VERSION} gets the same for {counted(len(rerun), 'member')} from the stored inputs."
        ),
        fails=f"calcsheets {VERSION} gets something else from the stored inputs.",
        notes=notes,
    )


def _is_code(name: str) -> bool:
    return name.lower().endswith(".py")


def _named(members: list[str]) -> str:
    more = len(members[_MOST_NAMED:])
    return ", ".join(members[:_MOST_NAMED]) + (f" and {more} more" if more else "")


def _differs(place: str, what: str, recorded: str | None, today: str | None) -> Finding:
    sides = f"{recorded or ABSENT} in the record, but {today or ABSENT} from the stored inputs"
    return Finding(place, f"{what} is {sides}")


def _project(record: Record, today: Record) -> Iterator[Finding]:
    for key in _STATED_BY_THE_JOB:
        recorded, stated = getattr(record.project, key), getattr(today.project, key)
        if stated and stated != recorded:
            yield _differs("project", key, recorded, stated)


def _in_substance(change: MemberChange) -> Iterator[Finding]:
    """The first input, value and check that differ."""
    for key in change.inputs[:1]:
        yield _differs(change.id, f"the input {key.key}", key.old, key.new)
    yield from _moved(change, change.results, change.checks[:1])


def _moved(
    change: MemberChange, results: Sequence[ResultChange], checks: Sequence[CheckChange]
) -> Iterator[Finding]:
    for result in results[:1]:
        what = f"the first value to differ, {result.name},"
        yield _differs(f"{change.id}/{result.line}", what, *value_texts(result.old, result.new))
    for check in checks:
        yield _differs(
            f"{change.id}/{check.line}", check.title, outcome_text(check.old), outcome_text(check.new)
        )
    if first_difference(change.old, change.new):
        yield _differs(change.id, "the verdict", outcome_text(change.old), outcome_text(change.new))


def _since(release: str, change: MemberChange, stored: Member) -> Iterator[Finding]:
    """What has moved since another release, and why. A line that is added, dropped or renamed has not."""
    results = [each for each in change.results if each.old and each.new]
    checks = [each for each in change.checks if each.new and (each.old or each.new.verdict != "pass")]
    if not (moved := list(_moved(change, results, checks))):
        return
    if change.section != stored.section:
        causes = [corrections.SIZING] if corrections.came_after(corrections.SIZING, release) else []
        moved = [_differs(change.id, "the section", stored.section, change.section), *_moved(change, [], [])]
    else:
        # A verdict can move with nothing but a new check.
        lines = [each.line for each in results] + [each.line for each in checks]
        parts = (line.partition("/")[0] for line in lines or [each.line for each in change.checks])
        causes = corrections.corrections_to(stored, release, parts)
    yield from moved
    yield from (_corrected(change.id, cause) for cause in causes)


def _corrected(place: str, correction: corrections.Correction) -> Finding:
    return Finding(place, f'see "{correction.name}", corrected in {correction.release}, in the changelog')


def _on_steps(record: Record) -> tuple[str, ...]:
    if not corrections.came_after(corrections.STEPS, made_by(record)):
        return ()
    advice = "To see whether it touched these, extract the inputs, build them and compare with diff."
    return (f"For an engineer's own steps, {_corrected('', corrections.STEPS)}. {advice}",)


def _in_detail(change: MemberChange, stored: Member, rerun: Member) -> Finding:
    """Where no result differs: a table's cell, a figure, a sentence or a clause."""
    place = next(iter((*change.lines, *change.removed_lines)), "")
    pair = (dict(each.lines()).get(place) if place else each for each in (stored, rerun))
    path, *sides = first_difference(*pair) or ("", None, None)
    recorded, today = (None if each is None else repr(each)[:120] for each in sides)
    return _differs(f"{change.id}/{place}".rstrip("/"), str(path or "the line"), recorded, today)
