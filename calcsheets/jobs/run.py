"""Running a job: from its files to a record, or to every problem in them at once."""

import os
import sys
from collections.abc import Iterable, Mapping
from functools import partial
from pathlib import Path
from typing import NamedTuple

from calcsheets.jobs.calculations import Script, run_script
from calcsheets.jobs.entries import ReadMember
from calcsheets.jobs.files import DiskFiles, Files, StoredFiles
from calcsheets.jobs.job import Job
from calcsheets.jobs.job_keys import JobFile
from calcsheets.jobs.worker import Keep, designed
from calcsheets.keys.faults import Warn, in_order, key_path
from calcsheets.parallel import Progress, ordered_map
from calcsheets.record import Member, Record, SourceFile
from calcsheets.record.codec import new_record
from calcsheets.record.errors import InputError, Problem, RecordError

# Starting a worker costs about as much as checking this many beams.
_MEMBERS_PER_WORKER = 45
_MEMBERS_PER_CHUNK = 10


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
    sources: Iterable[SourceFile], *, drawings: bool = True, chosen: Mapping[str, str] | None = None
) -> Rerun:
    """The built-in members of the job that a record stores. No file is opened and no stored code is run.

    With `chosen`, only those that it names are run, each in the section that sizing once chose for it.
    """
    files = StoredFiles(sources)
    if not files.job:
        raise RecordError("the record holds no input files")
    job = _read(files, _ignore, stored=True)
    if chosen is not None:
        named = (item for item in job.items if isinstance(item, ReadMember) and item.id in chosen)
        job.items = [item.sized_as(chosen[item.id]) for item in named]
    members = _sound_members(job, "everything" if drawings else "working", False, None)
    return Rerun(_record(job, members), in_order(job.problems), job.doubts)


def run_member(kind: str, keys: Mapping[str, object], *, drawings: bool = True) -> Member:
    """One member from a job file's keys. An annex file is found from the current folder."""
    job = Job(DiskFiles(Path("job"), print_warning), print_warning)
    job.read_keys(kind, keys)
    [member] = _members(job, "everything" if drawings else "working", False, None)
    return member


def watched_files(path: str | os.PathLike[str]) -> list[Path]:
    """Every file and folder that the job depends on, even those that are missing or faulty."""
    files = DiskFiles(Path(path), _ignore)
    _read(files, _ignore)
    return list(files.tried)


def _read(files: Files, warn: Warn, *, stored: bool = False) -> Job:
    job = Job(files, warn, stored=stored)
    job.read()
    return job


def _record(job: Job, members: list[Member]) -> Record:
    return new_record(members, job.cover.project, job.cover.style, job.files.sources)


def _members(job: Job, keep: Keep, run_code: bool, progress: Progress | None) -> list[Member]:
    # The good members of a faulty job are still worked, since a method may refuse one of them too.
    members = _sound_members(job, "checks" if job.problems else keep, run_code, progress)
    if job.problems:
        raise InputError(in_order(job.problems))
    return members


def _sound_members(job: Job, keep: Keep, run_code: bool, progress: Progress | None) -> list[Member]:
    """The faults of the others are added to the job's problems."""
    specs = [(item.type, item.spec) for item in job.items if isinstance(item, ReadMember)]
    work = partial(designed, keep)
    results = iter(
        ordered_map(work, specs, progress=progress, per_worker=_MEMBERS_PER_WORKER, chunk=_MEMBERS_PER_CHUNK)
    )
    members: list[Member] = []
    for item in job.items:
        if isinstance(item, Script):
            members += _calculated(job, item) if run_code else []
        elif isinstance(result := next(results), Member):
            members.append(result)
        else:
            job.problems += [item.locate(key_path(refusal.key), refusal.message) for refusal in result]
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
