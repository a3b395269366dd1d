"""Packages: members with a cover, to save, export or read back."""

import os
from collections import Counter
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Self

from calcsheets.api.results import Outcome, Result
from calcsheets.archive.outputs import DEFAULT_FORMATS, ENDINGS, write_package
from calcsheets.archive.reader import read_record
from calcsheets.jobs.chapters import chapters_of, package_faults
from calcsheets.jobs.cover import Cover
from calcsheets.jobs.files import DiskFiles
from calcsheets.jobs.job_keys import JobFile
from calcsheets.jobs.load_path import in_path_order
from calcsheets.jobs.run import print_warning, run_with_inputs
from calcsheets.keys.faults import KeyPath, key_text
from calcsheets.record import Record, Verdict
from calcsheets.record.codec import new_record, sealed
from calcsheets.record.errors import CalcsheetsError, InputError, Problem


def _locate(path: KeyPath, message: str) -> Problem:
    return Problem("", key_text(path), message)


class Package:
    """Sheets and beams under one cover. `project` and `style` take the keys of a job file's tables."""

    def __init__(
        self,
        members: Iterable[Outcome],
        *,
        project: Mapping[str, object] | None = None,
        style: Mapping[str, object] | None = None,
    ) -> None:
        items = [members] if isinstance(members, Outcome) else list(members)
        if not items or not all(isinstance(item, Outcome) for item in items):
            raise CalcsheetsError("a package needs a list of one or more sheets or checked beams")
        records = in_path_order([item.member() for item in items])
        keys, faults = JobFile.read({"project": dict(project or {}), "style": dict(style or {})})
        problems = [_locate(*fault) for fault in faults]
        repeated = (id for id, count in Counter(member.id for member in records).items() if count > 1)
        problems += [Problem("", "id", f'"{id}" is repeated; give each member its own id') for id in repeated]
        files = DiskFiles(Path("job"), print_warning)
        cover = Cover(files, problems)
        cover.read(keys.project, keys.style, _locate)
        problems += [Problem("", *f) for f in package_faults(cover.introduction, None, records, trace=True)]
        if problems:
            raise InputError(problems)
        chapters = chapters_of(cover.introduction, None, records)
        self._record = sealed(new_record(records, cover.project, cover.style, files.sources, chapters))
        self._inputs = list(files.tried)

    @classmethod
    def _of(cls, record: Record, inputs: list[Path]) -> Self:
        package = cls.__new__(cls)
        package._record, package._inputs = record, inputs
        return package

    @classmethod
    def run(cls, job: str | os.PathLike[str]) -> Self:
        """Run a job file, schedule or calculation file, as `calcsheets build` does."""
        record, inputs = run_with_inputs(Path(job))
        return cls._of(sealed(record), inputs)

    @classmethod
    def load(cls, file: str | os.PathLike[str]) -> Self:
        """Read a record, or a PDF or HTML file that carries one. One that has been altered is refused."""
        return cls._of(read_record(Path(file)), [])

    @property
    def verdict(self) -> Verdict:
        return self._record.verdict

    @property
    def members(self) -> dict[str, Result]:
        """The members, by id."""
        return {member.id: Result(member) for member in self._record.members}

    def save(self, path: str | os.PathLike[str], formats: str | Iterable[str] | None = None) -> list[Path]:
        """Write `path` with each format's ending, and the record. Gives the files written.

        The formats are those of `calcsheets build`: by default `path`'s ending, else PDF and HTML.
        """
        path = Path(path)
        ending = next((name for name, end in ENDINGS.items() if path.name.lower().endswith(end)), None)
        stem = path.name[: -len(ENDINGS[ending])] if ending else path.name
        if not stem:
            raise CalcsheetsError(f'"{path}" has no file name; give one, as "out/joists"')
        wanted = formats or ((ending,) if ending else DEFAULT_FORMATS)
        return write_package(self._record, path.parent, stem, wanted, inputs=self._inputs)

    def to_latex(self) -> str:
        from calcsheets.report.export import as_latex

        return as_latex(self._record)

    def to_markdown(self) -> str:
        from calcsheets.report.export import as_markdown

        return as_markdown(self._record)

    def _repr_html_(self) -> str:
        return "".join(result._repr_html_() for result in self.members.values())

    def __repr__(self) -> str:
        return f"<Package of {', '.join(self.members)}: {self.verdict}>"
