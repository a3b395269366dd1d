"""calcsheets build"""

import sys
from collections.abc import Sequence
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from calcsheets.cli.console import say
from calcsheets.cli.options import EngineOption, FolderOption, FormatOption, JobsArgument, SupersedeOption
from calcsheets.cli.progress import progress, run_jobs
from calcsheets.record.errors import CalcsheetsError, OutputError

if TYPE_CHECKING:
    from calcsheets.archive.outputs import Outputs


class Detail(StrEnum):
    full = "full"
    standard = "standard"
    summary = "summary"


def build(
    jobs: JobsArgument,
    output: FolderOption = Path(),
    formats: FormatOption = None,
    detail: Annotated[
        Detail | None, typer.Option(help="How much working to print.", show_default="full")
    ] = None,
    since: Annotated[
        Path | None,
        typer.Option(metavar="OLD", help="The last issue: adds change bars and the revision history."),
    ] = None,
    review: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="A review file: adds the comment register and sign-offs."),
    ] = None,
    supersede: SupersedeOption = False,
    no_cache: Annotated[bool, typer.Option("--no-cache", help="Lay out every page afresh.")] = False,
    engine: EngineOption = None,
) -> None:
    """Run jobs and write their calculation packages."""
    from msgspec.structs import replace

    from calcsheets.archive.atomic_write import same_file
    from calcsheets.archive.outputs import ENDINGS, output_path, prepare_package, write_outputs
    from calcsheets.archive.reader import read_record
    from calcsheets.archive.review.actions import merged
    from calcsheets.archive.review.files import read_review, review_in
    from calcsheets.archive.review.signoff_validity import with_review
    from calcsheets.archive.revisions import with_history
    from calcsheets.cli.verdicts import print_verdicts
    from calcsheets.jobs.run import run_with_inputs

    wanted = chosen_formats(formats)
    jobs = _distinct(jobs)
    if len(jobs) > 1 and (since or review):
        raise CalcsheetsError("--since and --review belong to one package. Build one job at a time.")
    last_issue = read_record(since) if since else None
    checked = read_review(review) if review else None
    if checked and last_issue:
        # A fresh review file must not drop the comments that the last issue printed.
        checked = merged(checked, replace(review_in(last_issue), sign_offs=()))
    inputs = [*jobs, *filter(None, [review])]

    packages = []
    for job, (record, read) in zip(jobs, run_jobs(run_with_inputs, jobs), strict=True):
        inputs += read
        notes: list[str] = []
        if detail:
            record = replace(record, style=replace(record.style, detail=detail.value))
        if last_issue:
            record = with_history(record, last_issue, notes)
        if checked:
            record = with_review(record, checked, notes)
        elif last_issue and (last_issue.comments or last_issue.sign_offs):
            notes.append(f"{since} has comments or sign-offs. Add --review to carry them into this issue.")
        # The last issue is an input too, so it is kept when this one takes its name.
        keep = since is not None and any(same_file(since, output_path(output, job.stem, f)) for f in ENDINGS)
        with progress(f"Laying out {job.name}") as advance:
            outputs = prepare_package(
                record,
                output,
                job.stem,
                wanted,
                supersede=supersede or keep,
                cache=not no_cache,
                progress=advance,
                engine=engine.value if engine else None,
            )
        outputs.notes[:0] = notes
        packages.append(outputs)

    write_outputs(packages, inputs)
    for outputs in packages:
        print_verdicts(outputs.record.members)
        report_written(outputs)
    report_missing_pdf(packages, asked_for=bool(formats))


def chosen_formats(formats: list[str] | None) -> tuple[str, ...]:
    from calcsheets.archive.outputs import DEFAULT_FORMATS, parse_formats

    return parse_formats(",".join(formats)) if formats else DEFAULT_FORMATS


def report_written(outputs: "Outputs") -> None:
    for path in outputs.written:
        say(f"Wrote {path}")
    for note in outputs.notes:
        say(note, aside=True)


def report_missing_pdf(packages: Sequence["Outputs"], asked_for: bool) -> None:
    """One message however many packages. It is a failure only if PDF was asked for by name."""
    missing = next((outputs.no_pdf for outputs in packages if outputs.no_pdf), None)
    if missing and asked_for:
        raise missing
    if missing:
        print(missing, file=sys.stderr)


def _distinct(jobs: list[Path]) -> list[Path]:
    """Each job once. Stems are compared without case, as Windows and macOS do."""
    by_stem: dict[str, Path] = {}
    for job in jobs:
        first = by_stem.setdefault(job.stem.casefold(), job)
        if first.resolve() != job.resolve():
            raise OutputError(
                f"{first} and {job} would both be written as {job.stem}.record.json. "
                "Rename one, or build them separately into different folders with -o."
            )
    return list(by_stem.values())
