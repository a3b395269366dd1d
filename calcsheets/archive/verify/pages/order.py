"""Are the sheets in their order?"""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise

from calcsheets.archive.verify.pages.passages import Passage
from calcsheets.archive.verify.reports import Finding
from calcsheets.record import Record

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
    """Members follow the front pages in the record's order. On unnumbered sheets, so do lines."""
    order = [":summary", ":basis"]
    for member in record.members:
        order.append(member.id)
        if by_line and record.style.detail != "summary":
            order += [f"{member.id}/{place}" for place, _ in member.lines()]
    order.append(":register")

    starts: dict[str, tuple[int, Passage]] = {}
    for position, passage in enumerate(passages):
        if passage.kind == "body" and passage.text:
            starts.setdefault(passage.place, (passage.sheet or position, passage))
    printed = [starts[place] for place in order if place in starts]
    for (earlier, first), (later, second) in pairwise(printed):
        if later < earlier:
            yield Finding(second.where, f"is out of order: it belongs after {first.place.lstrip(':')}")
