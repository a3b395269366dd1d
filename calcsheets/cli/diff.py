"""calcsheets diff"""

from pathlib import Path
from typing import Annotated

import typer

from calcsheets.cli.options import PACKAGE_HELP
from calcsheets.record.errors import OutputError


def diff(
    old: Annotated[Path, typer.Argument(metavar="OLD", help=PACKAGE_HELP)],
    new: Annotated[Path, typer.Argument(metavar="NEW", help="The same, for the later issue.")],
    output: Annotated[
        Path | None,
        typer.Option(
            "--output", "-o", metavar="FILE", help="Also write a printable comparison, .pdf or .html."
        ),
    ] = None,
    everything: Annotated[bool, typer.Option("--all", help="List intermediate values too.")] = False,
    as_json: Annotated[bool, typer.Option("--json", help="Print the whole comparison as JSON.")] = False,
) -> None:
    """Say what changed between two issues. Exits 1 if a member, the area loads or the introduction did."""
    from calcsheets.archive.comparison import compare
    from calcsheets.archive.comparison_pages import comparison_html, comparison_lines
    from calcsheets.archive.earlier import earlier_file
    from calcsheets.archive.outputs import write_beside
    from calcsheets.archive.reader import read_record
    from calcsheets.cli.console import print_json, say

    if output and output.suffix.lower() not in (".pdf", ".html"):
        raise OutputError(f"{output}: a comparison is written as .pdf or .html.")
    if output and (earlier := earlier_file(output)) and (earlier.fingerprint or earlier.digitally_signed):
        raise OutputError(f"{output}: this is a package or is signed, and the comparison would replace it.")
    before, after = read_record(old), read_record(new)
    comparison = compare(before, after)
    if output:
        from calcsheets.report.pdf import print_html

        page = comparison_html(comparison, after, everything)
        content = print_html(page) if output.suffix.lower() == ".pdf" else page.encode("utf-8")
        for note in write_beside(after, output, content, (old, new)):
            say(note, aside=True)
    if as_json:
        print_json(comparison)
    else:
        for line in comparison_lines(comparison, everything):
            say(line)
    if output:
        say(f"Wrote {output}", aside=as_json)
    if comparison.differ:
        raise typer.Exit(1)
