"""calcsheets verify"""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

if TYPE_CHECKING:
    from calcsheets.archive.verify.reports import Report

_MOST_SHOWN = 20


def verify(
    file: Annotated[
        Path, typer.Argument(metavar="FILE", help="A record, or a PDF or HTML file that carries one.")
    ],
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
    from calcsheets.cli.console import print_json, say

    reports = verify_package(file, trust or (), templates)
    mismatch = any(report.status == "mismatch" for report in reports)
    partial = any(report.partial for report in reports)
    if as_json:
        print_json({"mismatch": mismatch, "partial": partial, "reports": reports})
    else:
        for report in reports:
            say(f"{report.topic.capitalize():<13}{_status(report):<13}{report.summary}")
            more = len(report.findings[_MOST_SHOWN:])
            rest = [f"... and {more} more; --json lists them all."] if more else []
            for line in (*report.findings[:_MOST_SHOWN], *rest, *report.notes):
                say(f"    {line}")
    if mismatch:
        raise typer.Exit(1)
    if partial:
        raise typer.Exit(3)


def _status(report: "Report") -> str:
    if report.status == "mismatch":
        return "MISMATCH"
    return "in part" if report.status == "holds" and report.partial else report.status
