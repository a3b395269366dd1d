"""The basis of design: every member's statements, each made once, with the members it applies to."""

from collections.abc import Sequence
from dataclasses import dataclass

from msgspec.structs import replace

from calcsheets.record import BasisTopic, Prose, Record
from calcsheets.record.phrases import listed

TOPICS: dict[BasisTopic, str] = {
    "codes": "Codes",
    "factors": "Factors",
    "assumptions": "Assumptions",
    "defaults": "Defaults used",
    "not checked": "Not checked",
}


@dataclass(frozen=True)
class Statements:
    """Statements that hold for the same members. `applies_to` is empty when that is all of them."""

    applies_to: str
    statements: tuple[Prose, ...]


@dataclass(frozen=True)
class Topic:
    key: BasisTopic
    title: str
    groups: tuple[Statements, ...]


def basis_of_design(record: Record) -> list[Topic]:
    """The topics that have any statement; within each, what applies most widely comes first."""
    holders: dict[tuple[BasisTopic, Prose], set[int]] = {}
    for index, member in enumerate(record.members):
        for item in member.basis:
            values = tuple(replace(value, origin="") for value in item.prose.values)
            holders.setdefault((item.topic, replace(item.prose, values=values)), set()).add(index)
    ids = [member.id for member in record.members]
    topics = []
    for key, title in TOPICS.items():
        shared: dict[frozenset[int], list[Prose]] = {}
        for (topic, prose), members in holders.items():
            if topic == key:
                shared.setdefault(frozenset(members), []).append(prose)
        widest_first = sorted(shared, key=lambda members: (-len(members), min(members)))
        groups = tuple(Statements(_applies_to(each, ids), tuple(shared[each])) for each in widest_first)
        if groups:
            topics.append(Topic(key, title, groups))
    return topics


def lines_as_a_list(topics: Sequence[Topic]) -> int:
    """About how many lines of print their statements take, with one to a line."""
    groups = [group for topic in topics for group in topic.groups]
    heads = sum(bool(group.applies_to) and len(group.statements) > 1 for group in groups)
    return heads + sum(1 + len(prose.text) // 110 for group in groups for prose in group.statements)


def _applies_to(members: frozenset[int], ids: Sequence[str]) -> str:
    if len(members) == len(ids):
        return ""
    named = _runs(members, ids)
    excepted = _runs(frozenset(range(len(ids))) - members, ids)
    if len(excepted) < len(named) and 2 * len(members) > len(ids):
        return f"All but {listed(excepted)}"
    return listed(named)


def _runs(members: frozenset[int], ids: Sequence[str]) -> list[str]:
    """Their ids, with three or more neighbours that also count up by one as "B4 to B9"."""
    runs: list[list[str]] = []
    for index in sorted(members):
        if index - 1 in members and _follows(ids[index - 1], ids[index]):
            runs[-1].append(ids[index])
        else:
            runs.append([ids[index]])
    return [name for run in runs for name in ([f"{run[0]} to {run[-1]}"] if len(run) > 2 else run)]


def _follows(first: str, second: str) -> bool:
    stem = first.rstrip("0123456789")
    numbers = first.removeprefix(stem), second.removeprefix(stem)
    if not second.startswith(stem) or not all(map(str.isdecimal, numbers)):
        return False
    return int(numbers[1]) == int(numbers[0]) + 1
