"""Running a job: from its files to a record, or to every problem in them at once."""

import os
import sys
from collections.abc import Iterable, Mapping, Sequence
from functools import partial
from pathlib import Path
from typing import NamedTuple

from msgspec.structs import replace

from calcsheets.jobs.calculations import Script, run_script
from calcsheets.jobs.chapters import chapters_of, package_faults
from calcsheets.jobs.entries import ReadMember
from calcsheets.jobs.files import DiskFiles, Files, StoredFiles
from calcsheets.jobs.job import Job
from calcsheets.jobs.job_keys import JobFile
from calcsheets.jobs.load_path import LoadPath
from calcsheets.jobs.surroundings import surroundings
from calcsheets.jobs.worker import Keep
from calcsheets.keys.faults import Warn, in_order
from calcsheets.parallel import Progress
from calcsheets.record import Given, Member, Record, SourceFile
from calcsheets.record.codec import new_record
from calcsheets.record.errors import InputError, Problem, RecordError


class Rerun(NamedTuple):
    """`problems` say why any members are left out. `doubts` are notes that a new job would be refused for."""

    record: Record
    problems: list[Problem]
    doubts: list[Problem]


def print_warning(text: str) -> None:
    print(f"Warning: {text}", file=sys.stderr)


def _ignore(_: str) -> None:
    pass


def run_job(
    path: str | os.PathLike[str],
    *,
    drawings: bool = True,
    run_code: bool = True,
    progress: Progress | None = None,
    warn: Warn = print_warning,
) -> Record:
    """The job's record, not yet sealed. Without `run_code`, its calculation files are left out."""
    job = _read(DiskFiles(Path(path), warn), warn)
    return _record(job, _members(job, "everything" if drawings else "working", run_code, progress))


def run_with_inputs(path: Path, progress: Progress | None = None) -> tuple[Record, list[Path]]:
    """The job's record, and the files that it came from, which no output may replace."""
    files = DiskFiles(path, print_warning)
    job = _read(files, print_warning)
    return _record(job, _members(job, "everything", True, progress)), list(files.tried)


def check_job(path: Path, *, progress: Progress | None = None, warn: Warn = print_warning) -> list[Member]:
    """The job's members. A built-in one has its checks and none of its working."""
    return _members(_read(DiskFiles(path, warn), warn), "checks", True, progress)


def run_sources(
    sources: Iterable[SourceFile],
    *,
    drawings: bool = True,
    chosen: Mapping[str, str] | None = None,
    stored: Sequence[Member] = (),
    release: str = "",
) -> Rerun:
    """The built-in members of the job that a record stores. No file is opened and no stored code is run.

    With `chosen`, only those that it names are run, each in the section that sizing once chose for it.
    A member that is not run offers the reactions that it has among those `stored`. `release` is the one
    that issued it.
    """
    files = StoredFiles(sources)
    if not files.job:
        raise RecordError("the record holds no input files")
    job = Job(files, _ignore, stored=True, first_release=release == "0.1.0")
    job.read()
    to_run = set(job.ids if chosen is None else chosen)
    known = [member for member in stored if member.id not in to_run]
    if chosen is not None:
        job.items = [
            each.sized_as(chosen.get(each.id, "")) for each in job.items if isinstance(each, ReadMember)
        ]
    path = LoadPath(job, "everything" if drawings else "working", known)
    members = [member for member in path.members(None, None) if member.id in to_run]
    by_id = {member.id: member for member in (*known, *members)}
    whole = [by_id[member.id] for member in stored if member.id in by_id] if known else members
    return Rerun(_record(job, members, whole), in_order(job.problems), job.doubts)


def run_member(
    kind: str, keys: Mapping[str, object], *, drawings: bool = True, carried: Iterable[Member] = ()
) -> Member:
    """One member from a job file's keys. An annex file is found from the current folder.

    It may carry those given, or any of the job that is running. Its area loads are worked on its own sheet.
    """
    job, around = Job(DiskFiles(Path("job"), print_warning), print_warning), surroundings()
    job.read_keys(kind, keys, around.area_loads)
    known = {member.id: member for member in carried}
    for link in (link for item in job.items if isinstance(item, ReadMember) for link in item.links):
        if link.member not in known and (source := around.member(link.member)):
            known[link.member] = source
    members = LoadPath(job, "everything" if drawings else "working", known.values()).members(None, None)
    if job.problems:
        raise InputError(in_order(job.problems))
    [member] = members
    cited = {
        line.cites.line.partition("/")[0]
        for _, line in member.lines()
        if isinstance(line, Given) and line.cites
    }
    areas = tuple(part for part in (job.loading.parts if job.loading else ()) if part.key in cited)
    return replace(member, parts=areas + member.parts)


def watched_files(path: str | os.PathLike[str]) -> list[Path]:
    """Every file and folder that the job depends on, even those that are missing or faulty."""
    files = DiskFiles(Path(path), _ignore)
    _read(files, _ignore)
    return list(files.tried)


def _read(files: Files, warn: Warn) -> Job:
    job = Job(files, warn)
    job.read()
    return job


def _record(job: Job, members: list[Member], whole: list[Member] | None = None) -> Record:
    """The load path is that of the `whole` job, where only some of its `members` were run."""
    chapters = chapters_of(job.cover.introduction, job.loading, whole or members)
    return new_record(members, job.cover.project, job.cover.style, job.files.sources, chapters)


def _members(job: Job, keep: Keep, run_code: bool, progress: Progress | None) -> list[Member]:
    has_code = any(isinstance(item, Script) for item in job.items)
    # The good members of a faulty job are still worked, since a method may refuse one of them too.
    keep = "checks" if job.problems else keep
    # A calculation's links are traced to the working that they cite.
    path = LoadPath(job, "working" if has_code and keep == "checks" else keep)
    members = path.members(partial(_calculated, job) if run_code else None, progress)
    if not job.problems:
        faults = package_faults(job.cover.introduction, job.loading, members, trace=has_code and run_code)
        job.problems += [Problem(job.files.shown(job.files.job), *fault) for fault in faults]
    if job.problems:
        raise InputError(in_order(job.problems))
    return members


def _calculated(job: Job, script: Script) -> list[Member]:
    assert isinstance(job.files, DiskFiles), "code that a record stores is never run"
    try:
        members, cover = run_script(script, job.files.path(script.reference))
    except InputError as error:
        job.problems += error.problems
        return []
    for member in members:
        job.claim_id(member.id, partial(lambda id, _, message: script.locate_member(id, message), member.id))
    if script.reference == job.files.job:
        keys, faults = JobFile.read(cover)
        job.problems += [script.locate(*fault) for fault in faults]
        job.cover.read(keys.project, keys.style, script.locate)
    return members
