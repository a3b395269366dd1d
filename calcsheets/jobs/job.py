"""Reading a whole job: its members and calculations in order, its project and style, and all its problems."""

import posixpath
import re
from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from typing import Any

from calcsheets.calc.quantity_parser import marks_in
from calcsheets.codes.annex import Annex
from calcsheets.jobs.calculations import Script, read_script
from calcsheets.jobs.cover import Cover
from calcsheets.jobs.entries import Entry, ReadMember, read_member
from calcsheets.jobs.files import Files, Unreadable, beside
from calcsheets.jobs.job_keys import JobFile, Worksheet
from calcsheets.jobs.text_encodings import decode
from calcsheets.keys import limits
from calcsheets.keys.faults import KeyPath, Locator, Warn, failure, key_text, nearest, printable, quoted
from calcsheets.keys.tables import Table, all_read
from calcsheets.keys.toml_text import TomlFile, strings_in
from calcsheets.keys.values import Choice
from calcsheets.members.loads.build_ups import NO_BUILD_UPS, BuildUpKeys, faults_in, work_build_ups
from calcsheets.members.member_type import MemberType
from calcsheets.members.registry import ANY_MEMBERS, MEMBER_TYPES
from calcsheets.record import Chapter
from calcsheets.record.errors import InputError, Problem
from calcsheets.record.phrases import either

SCHEDULE_ENDINGS = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".ods")
JOB_ENDINGS = (".toml", ".py", *SCHEDULE_ENDINGS)
LOADING = "Loading"
_ANNEXES = Choice(("recommended", "UK"))
_TYPES = {each.name: each for each in MEMBER_TYPES}
_SUBJECT = re.compile(rf" \((?:{'|'.join(_TYPES)}) ")


class Job:
    """What was read. `items` leaves out each member that has a problem.

    A job that is `stored` in a record was issued with its notes printed, so `doubts` refuse nothing.
    In the `first_release`, such columns as Carries and Build-up were among those notes.
    """

    def __init__(
        self, files: Files, warn: Warn, *, stored: bool = False, first_release: bool = False
    ) -> None:
        self.files = files
        self.items: list[ReadMember | Script] = []
        self.problems: list[Problem] = []
        self.doubts = [] if stored else self.problems
        self.cover = Cover(files, self.problems)
        self.area_loads: dict[str, BuildUpKeys | None] = {}
        self.build_ups = NO_BUILD_UPS
        self.loading: Chapter | None = None
        self._warn, self._stored, self._first_release = warn, stored, first_release
        self._defaults: Entry | None = None
        self._places_by_id: dict[str, str] = {}
        self._annexes: dict[str, tuple[Annex, Locator | None]] = {}
        self._ids_to_come: list[str] = []
        self._members = 0
        self._with_own_loads: dict[str, list[str]] = {}

    @property
    def ids(self) -> Collection[str]:
        """Those of every member so far, even one that has a problem."""
        return self._places_by_id.keys()

    def read(self) -> None:
        """Read the job's own file, and those that it names."""
        name, place = self.files.job, self.files.shown(self.files.job)
        ending = posixpath.splitext(name)[1].lower()
        with self._noting(lambda _, message: Problem(place, "", message), ()):
            content = self.files.read(name)
            if ending == ".toml":
                self._read_job_file(TomlFile(decode(content, place, self._warn), place))
            elif ending in SCHEDULE_ENDINGS:
                self._read_schedule(name, None)
            elif ending == ".py":
                self.items.append(read_script(self.files, name))
            else:
                raise failure(
                    place, "is not a job; give a .toml job, a .csv, .xlsx or .ods schedule, or a .py file"
                )
        self._join()
        if not self.items and not self.problems:
            cure = f"add a {either(f'[[{name}]]' for name in _TYPES)}, or see `calcsheets init`"
            self.problems.append(Problem(place, "", f"has no {ANY_MEMBERS}; {cure}"))

    def _join(self) -> None:
        for member_type in MEMBER_TYPES:
            own = {
                place: item
                for place, item in enumerate(self.items)
                if isinstance(item, ReadMember) and item.type is member_type
            }
            specs = member_type.joined({item.id: item.spec for item in own.values()})
            # A repeated id is a problem already, and each of its members keeps its own keys.
            for place, item in own.items() if len(specs) == len(own) else ():
                self.items[place] = replace(item, spec=specs[item.id])

    def read_keys(
        self, kind: str, keys: Mapping[str, object], area_loads: Mapping[str, BuildUpKeys | None]
    ) -> None:
        """Read one member that is given in Python. It may cite these area loads, and any among its keys."""

        def locate(path: KeyPath, message: str) -> Problem:
            return Problem("", key_text(path), message)

        own, area_faults = JobFile.read({"area_loads": keys.get("area_loads")})
        member, faults = _TYPES[kind].keys.read({key: keys[key] for key in keys if key != "area_loads"})
        self.problems += [locate(*fault) for fault in (*area_faults, *faults)]
        self._read_area_loads(member.id or "", {**area_loads, **(own.area_loads or {})}, locate)
        self._add(_TYPES[kind], Entry(member, locate, partial(self._annex, "")))

    def claim_id(self, member: str, locate: Locator) -> None:
        """Note a problem if another member has this id."""
        place = _SUBJECT.split(locate(("id",), "").place)[0]
        if member in self._places_by_id:
            first = self._places_by_id[member]
            cause = f"{quoted(member)} is repeated: it is also at {first}"
            self.problems.append(locate(("id",), f"{cause}; give each member its own id"))
        self._places_by_id.setdefault(member, place)

    @contextmanager
    def _noting(self, locate: Locator, path: KeyPath, named: str = "") -> Iterator[None]:
        """Notes what stops one file from being read, and goes on."""
        try:
            yield
        except Unreadable as error:
            self.problems.append(locate(path, f"{printable(named, 200)}: {error}" if named else str(error)))
        except InputError as error:
            self.problems += error.problems

    def _read_area_loads(self, id: str, stated: Mapping[str, BuildUpKeys | None], locate: Locator) -> None:
        for name, keys in stated.items():
            faults = faults_in(keys) if keys else []
            self.problems += [locate(("area_loads", name, *path), message) for path, message in faults]
            self.area_loads[name] = keys if all_read(keys) and not faults else None
        if stated:
            self.build_ups, self.loading = work_build_ups(id or LOADING, self.area_loads)

    def _read_job_file(self, toml: TomlFile) -> None:
        keys, faults = JobFile.read(toml.data, marks_in(strings_in(toml.data)))
        locate, find_annex = toml.locator(), partial(self._annex, "")
        entries = {
            table: Entry(member, toml.locator(table, _subject(kind, member.id)), find_annex)
            for kind in _TYPES
            for table, member in _tables(keys, kind).items()
        }
        for path, message in faults:
            if len(path) > 2 and (entry := entries.get(path[:2])):
                self.problems.append(entry.locate(path[2:], message))
            else:
                self.problems.append(locate(path, message))
        self.cover.read(keys.project, keys.style, locate)
        self._read_area_loads(LOADING, keys.area_loads or {}, locate)
        if keys.defaults:
            self._defaults = Entry(keys.defaults, toml.locator(("defaults",)), find_annex)
        elif keys.states("defaults"):
            return  # Without them, every member would be reported as lacking keys.
        self._ids_to_come = [entry.keys.id for entry in entries.values() if entry.keys.id]
        for index, given in enumerate(keys.schedule or ()):
            file, sheet = (given.file, given.sheet) if isinstance(given, Worksheet) else (given, None)
            if isinstance(given, Worksheet) and not given.states("file"):
                self.problems.append(locate(("schedule",), 'has no file; add file = "beams.xlsx"'))
            if file:
                with self._noting(locate, ("schedule", index) if index else ("schedule",), file):
                    self._read_schedule(beside("", file), sheet)
        self._count(len(entries), toml.place)
        calculations = _tables(keys, "calculation")
        for table in sorted([*entries, *calculations], key=toml.line):
            if table in entries:
                self._add(_TYPES[str(table[0])], entries[table])
            elif file := calculations[table].file:
                with self._noting(locate, (*table, "file"), file):
                    self.items.append(read_script(self.files, beside("", file)))
            elif not calculations[table].states("file"):
                self.problems.append(locate((*table, "file"), 'is missing; add file = "joist.py"'))
        for kind, ids in self._with_own_loads.items():
            named = ", ".join(ids[:5]) + (" and others" if ids[5:] else "")
            self._warn(f"{toml.place}: the loads in [defaults] are not added to a {kind}'s own: {named}")

    def _read_schedule(self, reference: str, sheet: str | None) -> None:
        # Slow to load, and many jobs have no schedule.
        from calcsheets.jobs.schedule.file import schedule_grids
        from calcsheets.jobs.schedule.rows import Schedule
        from calcsheets.keys.schedule.cells import Names

        place, before = self.files.shown(reference), self._members
        for grid in schedule_grids(self.files.read(reference), place, sheet, self._warn):
            schedule = Schedule(grid, self.problems, self._warn, self.doubts)
            self._count(len(schedule), place)
            # A member that lacks a column is worth working for its other faults, but not for its verdict.
            left_out = self._stored and schedule.has_faulty_header
            known = Names({id.casefold() for id in (*self.ids, *self._ids_to_come)}, self.area_loads)
            find_annex, roles = partial(self._annex, reference), not self._first_release
            for member_type, entry in schedule.entries(find_annex, known, roles=roles):
                if not left_out:
                    self._add(member_type, entry)
        if self._members == before:
            raise failure(place, f"has no {ANY_MEMBERS}; add a row for each below the header")

    def _count(self, members: int, place: str) -> None:
        self._members += members
        if self._members > limits.MEMBERS:
            raise failure(place, f"takes the job over the limit of {limits.MEMBERS} {ANY_MEMBERS}; split it")

    def _add(self, member_type: MemberType[Any, Any], entry: Entry) -> None:
        member, problems = read_member(member_type, entry, self._defaults, self.build_ups)
        self.problems += problems
        if id := entry.keys.id or (member and member.id):
            self.claim_id(id, entry.locate)
            if self._overrides_loads(member_type, entry):
                self._with_own_loads.setdefault(member_type.name, []).append(printable(id))
        if member:
            self.items.append(member)

    def _overrides_loads(self, member_type: MemberType[Any, Any], entry: Entry) -> bool:
        if not (
            self._defaults and getattr(self._defaults.keys, "loads", None) and entry.keys.states("loads")
        ):
            return False
        return "loads" not in member_type.ruled_out(entry.keys, self._defaults.keys)

    def _annex(self, naming: str, name: str) -> tuple[Annex, Locator | None]:
        if shipped := _ANNEXES.match(name):
            return Annex(shipped), None
        if not name.lower().endswith(".toml"):
            guess = "".join(f'did you mean "{near}"? ' for near in nearest(name, _ANNEXES.names, 0.5)[:1])
            options = either([*map(quoted, _ANNEXES.names), "the path of a .toml file of national values"])
            raise ValueError(
                f"{quoted(name)} is not a known annex; {guess}{'W' if guess else 'w'}rite {options}"
            )
        reference = beside(naming, name)
        if reference not in self._annexes:
            place = self.files.shown(reference)
            try:
                toml = TomlFile(decode(self.files.read(reference), place, self._warn), place)
            except Unreadable as error:
                raise ValueError(f"{printable(name, 200)}: {error}") from None
            except InputError as error:
                raise ValueError(str(error)) from None
            self._annexes[reference] = Annex(posixpath.basename(reference), toml.data), toml.locator()
        return self._annexes[reference]


def _tables(job: Table, name: str) -> dict[KeyPath, Any]:
    """The tables that are headed [[name]] and could be read, by their paths."""
    return {(name, index): table for index, table in enumerate(getattr(job, name) or ()) if table}


def _subject(kind: str, id: str | None) -> str:
    return f"{kind} {printable(id, 30)}" if id else ""
