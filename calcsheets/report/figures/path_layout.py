"""A load path as rows of boxes, few enough to draw and in an order that keeps arrows from crossing."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from statistics import fmean

from calcsheets.record import PathBox, PathSketch

_MOST_ROWS = 9
_SWEEPS = 3


@dataclass(eq=False)
class Node:
    """A box for one member or several. With none, it is where an arrow passes through a row."""

    members: Sequence[PathBox] = ()
    above: list["Node"] = field(default_factory=list)
    below: list["Node"] = field(default_factory=list)

    def join(self, lower: "Node") -> None:
        if lower not in self.below:
            self.below.append(lower)
            lower.above.append(self)


def structures(sketch: PathSketch) -> Iterator[list[PathBox]]:
    """The sets of members that are linked to one another, each with neighbours close together."""
    boxes = {box.id: box for box in sketch.boxes}
    neighbours: dict[str, list[str]] = defaultdict(list)
    for upper, lower in sketch.arrows:
        neighbours[upper].append(lower)
        neighbours[lower].append(upper)
    for box in sketch.boxes:
        found, pending = [], [box.id]
        while pending:
            if reached := boxes.pop(pending.pop(), None):
                found.append(reached)
                pending += reversed(neighbours[reached.id])
        if found:
            yield found


def rows_of(members: Sequence[PathBox], arrows: Sequence[tuple[str, str]], most: int) -> list[list[Node]]:
    """One structure from the top down, with at `most` that many boxes in a row."""
    rows = _boxes(members, most)
    places = {box.id: (level, node) for level, row in enumerate(rows) for node in row for box in node.members}
    # Arrows to one box share their way through each row.
    passing: dict[tuple[int, Node], Node] = {}
    for upper, lower in arrows:
        if upper in places and lower in places and places[upper][0] < places[lower][0]:
            (top, start), (bottom, end) = places[upper], places[lower]
            for level in range(top + 1, bottom):
                if (level, end) not in passing:
                    rows[level].append(passing.setdefault((level, end), Node()))
            way = [start, *(passing[level, end] for level in range(top + 1, bottom)), end]
            for first, second in pairwise(way):
                first.join(second)
    for _ in range(_SWEEPS):
        for upper_row, lower_row in reversed(list(pairwise(rows))):
            _follow(upper_row, lower_row)
        for upper_row, lower_row in pairwise(rows):
            _follow(lower_row, upper_row)
    return rows


def _boxes(members: Sequence[PathBox], most: int) -> list[list[Node]]:
    by_tier: dict[int, list[PathBox]] = defaultdict(list)
    for member in members:
        by_tier[member.tier].append(member)
    tiers = [by_tier[tier] for tier in sorted(by_tier)]
    if len(tiers) <= _MOST_ROWS:
        return [_row(tier, most) for tier in tiers]
    kept = _MOST_ROWS // 2
    middle = Node([member for tier in tiers[kept:-kept] for member in tier])
    return [*(_row(t, most) for t in tiers[:kept]), [middle], *(_row(t, most) for t in tiers[-kept:])]


def _row(members: list[PathBox], most: int) -> list[Node]:
    """If they are too many, neighbours share a box, and there are fewer boxes so that those can be wider."""
    count = len(members) if len(members) <= most else max(2 * most // 3, 1)
    cuts = [len(members) * place // count for place in range(count + 1)]
    return [Node(members[start:end]) for start, end in pairwise(cuts)]


def _follow(row: list[Node], fixed: list[Node]) -> None:
    """Sorts a row by the mean place of each node's neighbours in the next."""
    places = {node: (place + 0.5) / len(fixed) for place, node in enumerate(fixed)}
    wanted = {
        node: fmean(
            [places[n] for n in (*node.above, *node.below) if n in places] or [(own + 0.5) / len(row)]
        )
        for own, node in enumerate(row)
    }
    row.sort(key=wanted.__getitem__)
