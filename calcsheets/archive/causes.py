"""Why a member changed when its own inputs did not: a load that it takes from elsewhere in the package."""

from collections.abc import Collection, Iterator, Mapping
from typing import NamedTuple

from msgspec import Struct

from calcsheets.record import Citation, Given, Member
from calcsheets.record.phrases import listed

_MOST_ORIGINS_NAMED = 4


class Cause(Struct, frozen=True):
    """`what` changed, such as "the reaction of PB1". `source` is the member or chapter that prints it.

    `origins` are the members and area loads, at the top of its path, whose own inputs changed.
    """

    what: str
    source: str
    origins: tuple[str, ...] = ()

    @property
    def text(self) -> str:
        if self.origins in ((), (self.source,), (self.what,)):
            return self.what
        named, more = self.origins[:_MOST_ORIGINS_NAMED], len(self.origins[_MOST_ORIGINS_NAMED:])
        return f"{self.what}, after the change to {listed((*named, f'{more} more') if more else named)}"


class Moved(NamedTuple):
    """What others may rest on, and has changed. `area_loads` are titles, by chapter and part."""

    reactions: Collection[str]
    verdicts: Collection[str]
    area_loads: Mapping[tuple[str, str], str]

    def cause(self, cited: Citation) -> Cause | None:
        if cited.member in self.reactions:
            return Cause(f"the reaction of {cited.member}", cited.member)
        if title := self.area_loads.get((cited.member, cited.line.partition("/")[0])):
            what = f"the area load {title.removeprefix('Area load: ')}"
            return Cause(what, cited.member, (what,))
        return None


def direct_causes(old: Member, new: Member, differing: Collection[str], moved: Moved) -> tuple[Cause, ...]:
    """Only what it took in both issues: to take a load, or to drop one, is a change of its own."""
    before, after = (dict(_cited(member, moved)) for member in (old, new))
    kept = set(before.values()) & set(after.values())
    loads = [cause for at, cause in (*after.items(), *before.items()) if at in differing and cause in kept]
    carried = {each.member for each in old.carries}.difference(cause.source for cause in loads)
    turned = (each.member for each in new.carries if each.member in carried and each.member in moved.verdicts)
    return tuple(dict.fromkeys((*loads, *(Cause(f"the verdict of {name}", name) for name in turned))))


def _cited(member: Member, moved: Moved) -> Iterator[tuple[str, Cause]]:
    for at, line in member.lines():
        if isinstance(line, Given) and line.cites and (cause := moved.cause(line.cites)):
            yield at, cause


def followed_up(cause: Cause, causes: Mapping[str, tuple[Cause, ...]], edited: Collection[str]) -> Cause:
    """With its origins. `causes` are each member's direct ones, and the `edited` have changed inputs."""
    origins: list[str] = []
    # A queue, since a path may be long, and a record from elsewhere may hold a ring.
    queue, seen = [cause], {cause}
    for each in queue:
        above = causes.get(each.source, ())
        if each.origins or each.source in edited or not above:
            origins += each.origins or [each.source]
        queue += [one for one in above if one not in seen]
        seen.update(above)
    return Cause(cause.what, cause.source, tuple(dict.fromkeys(origins)))
