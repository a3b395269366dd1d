"""calcsheets verify"""

from pathlib import Path
from typing import Annotated

import typer

from calcsheets.archive.verify.reports import Report
from calcsheets.cli.console import print_json, say
from calcsheets.cli.options import FileArgument

_MOST_SHOWN = 20


def verify(
    file: FileArgument,
    trust: Annotated[
        list[Path] | None,
        typer.Option(
            metavar="CERTIFICATE", help="Require a digital signature that leads back to this certificate."
        ),
    ] = None,
    templates: Annotated[
        Path | None,
        typer.Option(
            metavar="DIR",
            exists=True,
            file_okay=False,
            help="Your copy of the firm's templates. With it, the pages can be checked in full.",
        ),
    ] = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print every finding as JSON.")] = False,
) -> None:
    """Check a package's fingerprint, arithmetic, pages and results.

    Exits 1 on a mismatch, and 3 if none was found but the pages could be checked only in part.
    """
    from calcsheets.archive.verify.package import verify_package

    reports = verify_package(file, trust or (), templates)
    mismatch = any(report.status == "mismatch" for report in reports)
    partial = any(report.partial for report in reports)
    if as_json:
        print_json({"mismatch": mismatch, "partial": partial, "reports": reports})
    else:
        for report in reports:
            _print_report(report)
    if mismatch:
        raise typer.Exit(1)
    if partial:
        raise typer.Exit(3)


def _print_report(report: Report) -> None:
    say(f"{report.topic.capitalize():<13}{_status(report):<13}{report.summary}")
    lines = [str(finding) for finding in report.findings[:_MOST_SHOWN]]
    if more := len(report.findings[_MOST_SHOWN:]):
        lines.append(f"... and {more} more; --json lists them all.")
    for line in (*lines, *report.notes):
        say(f"    {line}")


def _status(report: Report) -> str:
    if report.status == "mismatch":
        return "MISMATCH"
    return "in part" if report.status == "holds" and report.partial else report.status
