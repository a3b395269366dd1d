"""From a member's keys in a file, and the job's defaults, to a member that is ready to be checked."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any

from calcsheets.codes.annex import Annex
from calcsheets.keys.faults import KeyPath, Locator, met_by
from calcsheets.members.loads.build_ups import BuildUps
from calcsheets.members.loads.links import Connections, Link
from calcsheets.members.member_type import MemberKeys, MemberType, Source
from calcsheets.record.errors import Problem

# Finds the national values that a member names, with what places a fault in them. Raises ValueError.
AnnexFinder = Callable[[str], tuple[Annex, Locator | None]]


@dataclass(frozen=True)
class Entry:
    """Keys as they stand in a file. In a schedule, `remarks` are the cells in columns that are not keys."""

    keys: MemberKeys
    locate: Locator
    find_annex: AnnexFinder
    remarks: tuple[tuple[str, str], ...] = ()
    in_schedule: bool = False


@dataclass(frozen=True)
class ReadMember:
    id: str
    type: MemberType[Any, Any]
    spec: Any
    locate: Locator

    @property
    def links(self) -> Sequence[Link]:
        return self.type.links(self.spec)

    def connected(self, connections: Connections) -> "ReadMember":
        return replace(self, spec=self.type.connected(self.spec, connections))

    def sized_as(self, section: str) -> "ReadMember":
        return replace(self, spec=self.type.sized_as(self.spec, section))


def read_member(
    member_type: MemberType[Any, Any], entry: Entry, defaults: Entry | None, build_ups: BuildUps
) -> tuple[ReadMember | None, list[Problem]]:
    """The member if its keys are all good, and the problems that reading them one by one did not show."""
    keys, inherited = entry.keys, set[str]()
    if defaults:
        inherited = (
            defaults.keys.model_fields_set & set(member_type.keys.key_names())
        ) - keys.model_fields_set
        inherited -= member_type.ruled_out(keys, defaults.keys)
        keys = keys.model_copy(update={key: getattr(defaults.keys, key) for key in inherited})
    locate_in_annex: Locator | None = None

    def find_annex(name: str) -> Annex:
        nonlocal locate_in_annex
        naming = defaults if defaults and "annex" in inherited else entry
        annex, locate_in_annex = naming.find_annex(name)
        return annex

    def locate(path: KeyPath, message: str) -> Problem:
        if locate_in_annex and path[:1] == ("annex",) and path[1:]:
            return locate_in_annex(path[1:], message)
        path = member_type.as_stated(keys, path)
        if defaults and path and path[0] in inherited:
            return met_by(defaults.locate(path, message), keys.id)
        return entry.locate(path, message)

    spec, faults = member_type.resolve(keys, Source(find_annex, entry.remarks, entry.in_schedule, build_ups))
    member = None if spec is None else ReadMember(keys.id or "", member_type, spec, locate)
    return member, [locate(*fault) for fault in faults]
