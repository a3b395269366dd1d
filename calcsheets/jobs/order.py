"""The order of members that carry one another: each after all that it carries."""

import heapq
from collections.abc import Mapping, Sequence


def from_the_top(sources: Mapping[str, Sequence[str]]) -> list[str]:
    """The ids, as nearly in their own order as may be. Those in or below a loop are left out.

    `sources` has what each one carries. A source that is not among the ids is passed over.
    """
    ids = list(sources)
    waiting = {id: {each for each in sources[id] if each in sources} for id in ids}
    carriers: dict[str, list[int]] = {id: [] for id in ids}
    for place, id in enumerate(ids):
        for source in waiting[id]:
            carriers[source].append(place)
    ready, ordered = [place for place, id in enumerate(ids) if not waiting[id]], []
    while ready:
        ordered.append(id := ids[heapq.heappop(ready)])
        for place in carriers[id]:
            waiting[ids[place]].discard(id)
            if not waiting[ids[place]]:
                heapq.heappush(ready, place)
    return ordered


def loops(sources: Mapping[str, Sequence[str]]) -> list[list[str]]:
    """Rings of ids, in which each carries the next and the last carries the first."""
    stuck = set(sources) - set(from_the_top(sources))
    seen: set[str] = set()
    found = []
    for id in (id for id in sources if id in stuck):
        trail = []
        while id not in seen:
            seen.add(id)
            trail.append(id)
            id = next(source for source in sources[id] if source in stuck)
        if id in trail:
            found.append(trail[trail.index(id) :])
    return found
