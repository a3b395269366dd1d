"""What has moved since an earlier release made a record, and which corrections moved it."""

from collections.abc import Iterator, Sequence

from calcsheets.archive.change_text import ABSENT, outcome_text, value_texts
from calcsheets.archive.comparison import CheckChange, MemberChange, ResultChange, compare
from calcsheets.archive.differences import first_difference
from calcsheets.archive.remade_pages import made_by
from calcsheets.archive.verify import corrections
from calcsheets.archive.verify.reports import Finding
from calcsheets.record import Chapter, Member, Record


def differs(place: str, what: str, recorded: str | None, today: str | None) -> Finding:
    sides = f"{recorded or ABSENT} in the record, but {today or ABSENT} from the stored inputs"
    return Finding(place, f"{what} is {sides}")


def on_one_side(name: str, in_record: bool) -> Finding:
    has, lacks = ("record", "stored inputs") if in_record else ("stored inputs", "record")
    return Finding(name, f"is in the {has}, but not in the {lacks}")


def in_detail(lines: Sequence[str], stored: Member | Chapter, rerun: Member | Chapter) -> Finding:
    """Where no result differs: a table's cell, a figure, a sentence or a clause."""
    place = lines[0] if lines else ""
    pair = (dict(each.lines()).get(place) if place else each for each in (stored, rerun))
    path, *sides = first_difference(*pair) or ("", None, None)
    recorded, today = (None if each is None else repr(each)[:120] for each in sides)
    return differs(f"{stored.id}/{place}".rstrip("/"), str(path or "the line"), recorded, today)


def moved(
    change: MemberChange, results: Sequence[ResultChange], checks: Sequence[CheckChange]
) -> Iterator[Finding]:
    """The verdict, the checks and the first value. Outcomes that print alike are left out."""
    outcomes = [(change.id, "the verdict", change.old, change.new)]
    outcomes += [(f"{change.id}/{check.line}", check.title, check.old, check.new) for check in checks]
    for place, what, old, new in outcomes:
        if outcome_text(old) != outcome_text(new):
            yield differs(place, what, outcome_text(old), outcome_text(new))
    for result in results[:1]:
        what = f"the first value to differ, {result.name},"
        yield differs(f"{change.id}/{result.line}", what, *value_texts(result.old, result.new))


def as_issued(record: Record, resized: Sequence[Member]) -> dict[str, MemberChange]:
    """Today's results for the sections that were issued, since those are what was built."""
    from calcsheets.jobs.run import run_sources

    if not resized:
        return {}
    chosen = {member.id: member.section for member in resized}
    today = run_sources(record.sources, chosen=chosen, stored=record.members, release=made_by(record)).record
    changes = compare(record, today).members
    return {change.id: change for change in changes if change.new and change.section == chosen.get(change.id)}


def since(record: Record, stored: Member, change: MemberChange, chosen_today: str) -> Iterator[Finding]:
    """A line that is added, dropped or renamed has not moved."""
    release = made_by(record)
    if change.section == stored.section:
        yield from _results(release, stored, change)
    else:
        yield Finding(stored.id, f"{stored.section} could not be checked again, and may no longer pass")
    if chosen_today != stored.section:
        yield differs(stored.id, "the section", stored.section, chosen_today)
        if corrections.came_after(corrections.SIZING, release):
            yield corrected(stored.id, corrections.SIZING)


def _results(release: str, stored: Member, change: MemberChange) -> Iterator[Finding]:
    results = [each for each in change.results if each.old and each.new]
    checks = [each for each in change.checks if each.new and (each.old or each.new.verdict != "pass")]
    if found := list(moved(change, results, checks)):
        # A verdict can move with nothing but a new check.
        lines = [each.line for each in results] + [each.line for each in checks]
        parts = (line.partition("/")[0] for line in lines or [each.line for each in change.checks])
        yield from found
        for cause in corrections.corrections_to(stored, release, parts):
            yield corrected(stored.id, cause)


def corrected(place: str, correction: corrections.Correction) -> Finding:
    return Finding(place, f'see "{correction.name}", corrected in {correction.release}, in the changelog')
