"""What a type of member supplies, for jobs to read it, check it and record it."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Generic, TypeVar

from calcsheets.codes.annex import Annex
from calcsheets.keys.declarations import Inputs
from calcsheets.keys.faults import Fault, KeyPath
from calcsheets.keys.tables import Part, key
from calcsheets.keys.texts import Id, Line, Notes
from calcsheets.members.loads.build_ups import NO_BUILD_UPS, BuildUps
from calcsheets.members.loads.links import Connections, Link
from calcsheets.record import Member

if TYPE_CHECKING:
    from calcsheets.keys.schedule.cells import RowKeys


class MemberKeys(Part):
    """The keys that every member has."""

    id: Id | None = key("Unique in the job.")
    title: Line | None = key("What or where the member is.")
    notes: Notes | None = key("Printed on its sheet.")


@dataclass(frozen=True)
class Source:
    """What comes with a member's keys from their file.

    `find_annex` raises ValueError for a name that it cannot find. `remarks` are a schedule's cells in
    columns that are not keys, with their headers.
    """

    find_annex: Callable[[str], Annex]
    remarks: tuple[tuple[str, str], ...] = ()
    in_schedule: bool = False
    build_ups: BuildUps = NO_BUILD_UPS


Keys = TypeVar("Keys", bound=MemberKeys)
Spec = TypeVar("Spec")


class MemberType(ABC, Generic[Keys, Spec]):
    """`name` heads its tables in a job file, as in [[beam]], and is its `kind` in the record.

    Its `keys` are such a table. Its Spec is a member that is ready to be checked, and is pickled to reach
    another process. Every job loads every type, so each imports its larger parts only when they are used.
    """

    name: str
    keys: type[Keys]

    @property
    @abstractmethod
    def row(self) -> "type[RowKeys[Keys]]":
        """Reads its keys from a row of a schedule."""

    @abstractmethod
    def resolve(self, keys: Keys, source: Source) -> tuple[Spec | None, list[Fault]]:
        """The member if its keys are all good, and the faults that reading them one by one did not show."""

    @abstractmethod
    def design(self, spec: Spec, *, drawings: bool) -> Member:
        """The working and verdict, or a Refusal. Without `drawings`, what only informs may be left out."""

    @abstractmethod
    def inputs(self, spec: Spec) -> Inputs:
        """The keys as the record holds them, for comparing revisions."""

    def links(self, spec: Spec) -> Sequence[Link]:
        """The reactions that it carries. Their members are worked first."""
        return ()

    def seat(self, spec: Spec, link: Link) -> str:
        """What that member only sits on, and so is not held against twist by, if it does."""
        return ""

    def joined(self, specs: Mapping[str, Spec]) -> Mapping[str, Spec]:
        """All of a job's members of this type, by id, each with what it needs to know of the others."""
        return specs

    def connected(self, spec: Spec, connections: Connections) -> Spec:
        """The member with what arrives by each of its links, in their order."""
        return spec

    def ruled_out(self, own: Keys, defaults: Keys) -> set[str]:
        """The keys of [defaults] that this member does not take, though it does not state them."""
        return set()

    def as_stated(self, keys: Keys, path: KeyPath) -> KeyPath:
        """A fault's path under the name that was used, where a key has two."""
        return path

    def sized_as(self, spec: Spec, section: str) -> Spec:
        """The member with the section that sizing once chose for it."""
        return spec
