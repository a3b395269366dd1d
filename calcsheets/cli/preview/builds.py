"""The latest build of a job, kept in step with its files. Nothing is written to disk."""

import threading
import time
from collections.abc import Iterable
from dataclasses import dataclass, replace
from pathlib import Path

from calcsheets.archive.change_text import counted
from calcsheets.jobs.run import run_job, watched_files
from calcsheets.record import Record
from calcsheets.record.codec import sealed
from calcsheets.record.errors import CalcsheetsError, OutputError
from calcsheets.report.content import tally
from calcsheets.report.html import html_document

POLL_SECONDS = 0.2
_Stamps = dict[Path, tuple[int, int, int] | None]


@dataclass(frozen=True)
class State:
    """While there are `problems`, `record` and `html` are those of the last good build."""

    version: int = 0
    record: Record | None = None
    html: str = ""
    problems: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()

    @property
    def summary(self) -> str:
        if self.problems:
            return f"The input has {counted(len(self.problems), 'problem')}."
        return tally(self.record) if self.record else "Working…"


def _stamps(paths: Iterable[Path]) -> _Stamps:
    stamps: _Stamps = {}
    for path in paths:
        try:
            status = path.stat()
            stamps[path] = (status.st_mtime_ns, status.st_size, status.st_ino)
        except (OSError, ValueError):
            stamps[path] = None
    return stamps


class Preview:
    def __init__(self, job: Path) -> None:
        self.job = job
        self.state = State()
        self.building = False
        self.first_build = threading.Event()
        self._seen: _Stamps = {}
        self._pdf: tuple[str, bytes] | None = None
        # A calculation file changes the current folder while it runs, so one piece of work goes at a time.
        self._work = threading.Lock()

    def refresh(self) -> bool:
        """Build again if a file has changed, and say whether one had."""
        now = _stamps(self._seen or [self.job])
        if now == self._seen:
            return False
        # Editors save in steps: empty the file and fill it, or remove it and rename another.
        time.sleep(POLL_SECONDS / 2)
        if _stamps(now) != now:
            return False
        self.building = True
        with self._work:
            self.state = self._built(now)
        self.building = False
        self.first_build.set()
        return True

    def _built(self, before: _Stamps) -> State:
        warnings: list[str] = []
        version, self._seen = self.state.version + 1, before
        try:
            # Stamped before they are read, so that a save during the build starts another.
            watched = _stamps(watched_files(self.job))
            self._seen = {path: before.get(path, stamp) for path, stamp in watched.items()}
            record = sealed(run_job(self.job, warn=warnings.append))
            return State(version, record, html_document(record), (), tuple(warnings))
        except CalcsheetsError as error:
            problems = str(error).splitlines()
        except Exception as error:  # Our own fault must not end the preview: the next save may avoid it.
            problems = [f"calcsheets itself failed ({type(error).__name__}: {error})"]
        return replace(self.state, version=version, problems=tuple(problems), warnings=tuple(warnings))

    def pdf(self) -> bytes:
        """The PDF of the files as they stand. It is made only when asked for."""
        from calcsheets.report.pdf import pdf_document

        with self._work:
            record = self.state.record
            if self.state.problems or record is None:
                raise OutputError("There is no PDF until the problems in the input are put right.")
            if not self._pdf or self._pdf[0] != record.fingerprint:
                self._pdf = (record.fingerprint, pdf_document(record))
            return self._pdf[1]
