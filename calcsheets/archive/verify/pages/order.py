"""Are the sheets in their order?"""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise

from calcsheets.archive.verify.pages.passages import Passage
from calcsheets.archive.verify.reports import Finding
from calcsheets.record import Chapter, Member, Record

_NUMBERED = re.compile(r"\b(\d+) of (\d+)\b")


def out_of_order(record: Record, passages: Sequence[Passage]) -> Iterator[Finding]:
    frames = [each for each in passages if each.kind == "frame" and each.sheet]
    count = str(len(frames))
    numbers = {frame.sheet: _NUMBERED.findall(frame.text) for frame in frames}
    numbered = [sheet for sheet, found in numbers.items() if (str(sheet), count) in found]
    # A firm's title block need not number its sheets, and may have "2 of 3" in it for another reason.
    stamped = {found[-1] for found in numbers.values() if found}
    if not record.style.templates or len(stamped) > max(len(frames) / 2, 1):
        for sheet in sorted(numbers.keys() - numbered):
            # The number is stamped on last.
            printed = " of ".join(numbers[sheet][-1]) if numbers[sheet] else "nothing"
            yield Finding(f"sheet {sheet}", f"is numbered {printed}, but stands as {sheet} of {count}")
    yield from _misplaced(record, passages, by_line=bool(frames) and len(numbered) < len(frames))


def _misplaced(record: Record, passages: Sequence[Passage], by_line: bool) -> Iterator[Finding]:
    """Chapters and members follow the summary in the record's order. On unnumbered sheets, so do lines."""

    def places(owners: Sequence[Chapter | Member]) -> Iterator[str]:
        for owner in owners:
            yield owner.id
            if by_line and record.style.detail != "summary":
                yield from (f"{owner.id}/{place}" for place, _ in owner.lines())

    orders = [[":summary", ":basis", *places(record.members), ":register"]]
    if record.chapters:
        # A chapter may stand on either side of the basis of design.
        orders.append([":summary", *places(record.chapters), *(each.id for each in record.members[:1])])

    starts: dict[str, tuple[int, Passage]] = {}
    for position, passage in enumerate(passages):
        if passage.kind == "body" and passage.text:
            starts.setdefault(passage.place, (passage.sheet or position, passage))
    for order in orders:
        printed = [starts[place] for place in order if place in starts]
        for (earlier, first), (later, second) in pairwise(printed):
            if later < earlier:
                yield Finding(second.where, f"is out of order: it belongs after {first.place.lstrip(':')}")
