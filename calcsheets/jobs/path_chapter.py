"""The sheets that show what carries what."""

from collections.abc import Sequence

from calcsheets.record import Chapter, Member


def path_chapter(members: Sequence[Member]) -> Chapter | None:
    return None
