"""The files that a job names: read once, and kept under names that work in any folder."""

import hashlib
import ntpath
import os
import posixpath
import re
from abc import ABC, abstractmethod
from collections.abc import Iterable
from pathlib import Path

from calcsheets.keys import limits
from calcsheets.keys.faults import Warn, nearest, printable
from calcsheets.record import SourceFile


class Unreadable(Exception):
    """A file that cannot be had. Whoever named it reports this at the line that did."""


def beside(naming: str, named: str) -> str:
    """The reference, from the job's folder, of a file `named` in the file whose reference is `naming`."""
    named = named.replace("\\", "/")
    absolute = bool(ntpath.splitdrive(named)[0])
    return posixpath.normpath(named if absolute else posixpath.join(posixpath.dirname(naming), named))


def stored_name(reference: str) -> str:
    """The name in the record. A file from outside the job's folder gets one that depends only on its path."""
    if not re.match(r"/|\.\.(/|$)|[A-Za-z]:", reference):
        return reference
    folder, name = posixpath.split(reference)
    digest = hashlib.sha256(folder.encode("utf-8", "replace")).hexdigest()[:8]
    return f"outside/{digest}/{name.strip('.').replace(':', '') or 'folder'}"


class Files(ABC):
    """Gives files by reference, and remembers those it gave."""

    def __init__(self, job: str) -> None:
        self.job = job
        self._kept: dict[str, bytes] = {}

    @property
    def sources(self) -> tuple[SourceFile, ...]:
        return tuple(SourceFile(name, content) for name, content in self._kept.items())

    def read(self, reference: str, inner: str = "") -> bytes:
        """A file, or the file `inner` of a folder."""
        name = stored_name(reference) + (f"/{inner}" if inner else "")
        if name not in self._kept:
            content = self._fetch(reference, inner)
            if len(content) > limits.FILE_BYTES:
                raise Unreadable(f"is over the limit of {limits.FILE_BYTES // limits.MEGABYTE} MB a file")
            if len(self._kept) >= limits.FILES:
                raise Unreadable(f"takes the job over the limit of {limits.FILES} files")
            if len(content) + sum(map(len, self._kept.values())) > limits.JOB_BYTES:
                raise Unreadable(f"takes the job over the limit of {limits.JOB_BYTES // limits.MEGABYTE} MB")
            self._kept[name] = content
        return self._kept[name]

    @abstractmethod
    def _fetch(self, reference: str, inner: str) -> bytes: ...

    @abstractmethod
    def listing(self, reference: str) -> list[str]:
        """The files in and below a folder, in order, without the hidden ones."""

    @abstractmethod
    def shown(self, reference: str) -> str:
        """The file's name in a message."""


class StoredFiles(Files):
    """The files in a record. The disk is never touched."""

    def __init__(self, sources: Iterable[SourceFile]) -> None:
        self._stored = {source.name: source.content for source in sources}
        super().__init__(next(iter(self._stored), ""))

    def _fetch(self, reference: str, inner: str) -> bytes:
        try:
            return self._stored[stored_name(reference) + (f"/{inner}" if inner else "")]
        except KeyError:
            raise Unreadable("is not among the files stored in the record") from None

    def listing(self, reference: str) -> list[str]:
        prefix = stored_name(reference) + "/"
        return [name.removeprefix(prefix) for name in self._stored if name.startswith(prefix)]

    def shown(self, reference: str) -> str:
        return printable(reference, 300)


class DiskFiles(Files):
    """Files on disk. `tried` has every path asked for, found or not, so that a preview can watch them."""

    def __init__(self, job: Path, warn: Warn) -> None:
        super().__init__(job.name)
        self.folder = job.parent
        self.tried: dict[Path, None] = {}
        self._warn = warn

    def path(self, reference: str) -> Path:
        """Where the file is. A copy that was extracted from a package stands in for an outside file."""
        named, copy = self.folder / reference, self.folder / stored_name(reference)
        return copy if copy != named and os.path.exists(copy) else named  # noqa: PTH110 (never raises)

    def _fetch(self, reference: str, inner: str) -> bytes:
        path = self.path(reference) / inner
        self.tried[path] = None
        if not inner and path != self.folder / reference:
            self._warn(f"{self.shown(reference)}: this extracted copy is read in place of {reference}")
        try:
            if not path.is_file():
                raise Unreadable(_why_missing(path))
            with path.open("rb") as file:
                return file.read(limits.FILE_BYTES + 1)
        except (OSError, ValueError) as error:
            raise Unreadable(f"cannot be read: {getattr(error, 'strerror', None) or error}") from None

    def listing(self, reference: str) -> list[str]:
        root = self.path(reference)
        self.tried[root] = None
        found: list[str] = []
        for visited, (folder, folders, names) in enumerate(os.walk(root)):
            folders[:] = [name for name in folders if not name.startswith(".")]
            self.tried[Path(folder)] = None
            found += (Path(folder, n).relative_to(root).as_posix() for n in names if not n.startswith("."))
            if visited + len(found) > limits.FILES:
                raise Unreadable(f"holds more than the limit of {limits.FILES} files")
        return sorted(found)

    def shown(self, reference: str) -> str:
        return printable(str(self.path(reference)), 300)


def _why_missing(path: Path) -> str:
    if path.exists():
        return "is a folder, not a file" if path.is_dir() else "is not an ordinary file"
    neighbours = (other.name for other in path.parent.iterdir()) if path.parent.is_dir() else ()
    near = nearest(path.name, neighbours, 0.75)
    return f"there is no such file; did you mean {printable(near[0])}?" if near else "there is no such file"
