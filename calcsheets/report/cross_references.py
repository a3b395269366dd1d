"""How one member's sheets point to other sheets of the package."""

from dataclasses import dataclass

from calcsheets.record import AnyLine, Chapter, Citation, Given, Member, Record
from calcsheets.report.links import Piece, destinations, link_warnings, naming
from calcsheets.report.rows import anchor, printed_places
from calcsheets.version import VERSION


@dataclass(frozen=True)
class MemberLinks:
    """All that a member's sheets take from the rest of the package, so that they can be printed alone.

    `path` says what it carries and what carries it. `targets` has the anchor for each citation
    whose source is in the package.
    """

    path: tuple[Piece, ...] = ()
    warnings: tuple[str, ...] = ()
    targets: tuple[tuple[Citation, str], ...] = ()

    def target(self, line: AnyLine) -> str:
        """The anchor that the line's source links to, or nothing."""
        cites = line.cites if isinstance(line, Given) else None
        return next((target for citation, target in self.targets if citation == cites), "")


class CrossReferences:
    def __init__(self, record: Record, release: str = VERSION) -> None:
        self._detail, self._release = record.style.detail, release
        self._destinations, self._warnings = destinations(record.members), link_warnings(record.members)
        owners: list[Member | Chapter] = [*record.chapters, *record.members]
        self._owners = {owner.id: owner for owner in owners}
        self._printed: dict[str, frozenset[str]] = {}

    def of(self, member: Member) -> MemberLinks:
        cited = dict.fromkeys(x.cites for _, x in member.lines() if isinstance(x, Given) and x.cites)
        return MemberLinks(
            self._path(member),
            tuple(self._warnings.get(member.id, ())),
            tuple((each, self._target(each)) for each in cited if each.member in self._owners),
        )

    def _path(self, member: Member) -> tuple[Piece, ...]:
        sources = list(dict.fromkeys(each.member for each in member.carries if each.member in self._owners))
        sentences = [naming("It carries", sources)] if sources else []
        sentences += [destination.pieces for destination in self._destinations.get(member.id, ())]
        return tuple(piece for sentence in sentences for piece in ((" ", ""), *sentence))[1:]

    def _target(self, citation: Citation) -> str:
        """Its line. At a depth that leaves that out, its member's table of reactions or else its heading."""
        id = citation.member
        if id not in self._printed:
            self._printed[id] = printed_places(self._owners[id], self._detail, self._release)
        places = (place for place in (citation.line, "reactions/table") if place in self._printed[id])
        return anchor(next((f"{id}/{place}" for place in places), id))
