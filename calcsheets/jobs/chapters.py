"""The sheets that belong to a whole job, and what must hold between its members."""

from collections.abc import Iterator, Sequence

from calcsheets.jobs.path_chapter import path_chapter
from calcsheets.record import Chapter, Member
from calcsheets.record.citations import broken_links


def chapters_of(
    introduction: Chapter | None, loading: Chapter | None, members: Sequence[Member]
) -> list[Chapter]:
    """Those that it has, in their order."""
    return [chapter for chapter in (introduction, loading, path_chapter(members)) if chapter]


def package_faults(
    introduction: Chapter | None, loading: Chapter | None, members: Sequence[Member], *, trace: bool
) -> Iterator[tuple[str, str]]:
    """Places and causes. With `trace`, links are followed too: Python can omit or change a source."""
    titles = {chapter.id: chapter.title for chapter in (introduction, loading) if chapter}
    if any(member.carries for member in members):
        titles["Path"] = "Load path"
    for id in sorted(titles.keys() & {member.id for member in members}):
        yield "id", f'"{id}" names the sheets "{titles[id]}"; give the member another id'
    if trace:
        yield from broken_links(members, [loading] if loading else [])
