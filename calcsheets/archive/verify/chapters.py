"""Are a record's chapters those that its stored inputs, and its members, give today?"""

from collections.abc import Iterator

from calcsheets.archive.change_text import value_texts
from calcsheets.archive.comparison import DERIVED_CHAPTER, compare_chapter
from calcsheets.archive.remade_pages import made_by
from calcsheets.archive.verify.reports import Finding
from calcsheets.archive.verify.since import differs, in_detail, on_one_side
from calcsheets.record import Chapter, Record
from calcsheets.version import VERSION


def unlike_stated_chapters(record: Record, today: Record) -> Iterator[Finding]:
    """The introduction and the area loads."""
    stored, rerun = ({chapter.id: chapter for chapter in each.chapters} for each in (record, today))
    for name in stored | rerun:
        if name != DERIVED_CHAPTER:
            yield from _unlike(record, stored.get(name), rerun.get(name))


def unlike_path(record: Record) -> Iterator[Finding]:
    from calcsheets.jobs.path_chapter import path_chapter

    stored = next((chapter for chapter in record.chapters if chapter.id == DERIVED_CHAPTER), None)
    try:
        derived = path_chapter(record.members)
    except Exception:  # an altered record can be wrong in any way
        yield Finding(DERIVED_CHAPTER, "cannot be worked from the recorded members")
    else:
        yield from _unlike(record, stored, derived)


def _unlike(record: Record, stored: Chapter | None, today: Chapter | None) -> Iterator[Finding]:
    """Another release may word or arrange a chapter differently, so only its inputs and values count."""
    if not stored or not today:
        if only := stored or today:
            yield on_one_side(only.id, in_record=bool(stored))
        return
    change = compare_chapter(stored, today)
    moved = [each for each in change.results if each.old and each.new]
    for key in change.inputs[:1]:
        yield differs(change.id, f"the input {key.key}", key.old, key.new)
    for result in moved[:1]:
        yield differs(f"{change.id}/{result.line}", result.name, *value_texts(result.old, result.new))
    if change.status == "changed" and not change.inputs and not moved and made_by(record) == VERSION:
        yield in_detail(change.lines + change.removed_lines, stored, today)
