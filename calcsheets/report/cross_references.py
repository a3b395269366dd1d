"""How one member's sheets point to other sheets of the package."""

from dataclasses import dataclass

from calcsheets.record import AnyLine, Chapter, Citation, Given, Member, Record
from calcsheets.report.links import Destination, destinations, link_warnings
from calcsheets.report.rows import anchor, printed_places


@dataclass(frozen=True)
class MemberLinks:
    """All that a member's sheets take from the rest of the package, so that they can be printed alone.

    `targets` has the anchor for each citation whose source is in the package.
    """

    destinations: tuple[Destination, ...] = ()
    warnings: tuple[str, ...] = ()
    targets: tuple[tuple[Citation, str], ...] = ()

    def target(self, line: AnyLine) -> str:
        """The anchor that the line's source links to, or nothing."""
        cites = line.cites if isinstance(line, Given) else None
        return next((target for citation, target in self.targets if citation == cites), "")


class CrossReferences:
    def __init__(self, record: Record) -> None:
        self._detail = record.style.detail
        self._destinations, self._warnings = destinations(record.members), link_warnings(record.members)
        owners: list[Member | Chapter] = [*record.chapters, *record.members]
        self._owners = {owner.id: owner for owner in owners}
        self._printed: dict[str, frozenset[str]] = {}

    def of(self, member: Member) -> MemberLinks:
        cited = dict.fromkeys(x.cites for _, x in member.lines() if isinstance(x, Given) and x.cites)
        return MemberLinks(
            tuple(self._destinations.get(member.id, ())),
            tuple(self._warnings.get(member.id, ())),
            tuple((each, self._target(each)) for each in cited if each.member in self._owners),
        )

    def _target(self, citation: Citation) -> str:
        """Its line, or its owner's heading at a depth that leaves the line out."""
        id = citation.member
        if id not in self._printed:
            self._printed[id] = printed_places(self._owners[id], self._detail)
        return anchor(f"{id}/{citation.line}" if citation.line in self._printed[id] else id)
