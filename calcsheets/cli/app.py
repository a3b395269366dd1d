"""The command line. Commands import what they need when they run, so that --help is quick."""

import io
import sys
from typing import Annotated

import typer

from calcsheets.cli.build import build
from calcsheets.cli.check import check
from calcsheets.cli.diff import diff
from calcsheets.cli.extract import extract
from calcsheets.cli.init import init
from calcsheets.cli.render import render
from calcsheets.cli.review import review
from calcsheets.cli.schema import schema
from calcsheets.cli.sections import sections
from calcsheets.cli.serve import serve
from calcsheets.cli.sign import sign
from calcsheets.cli.style import style
from calcsheets.cli.verify import verify
from calcsheets.parallel import collect_seldom
from calcsheets.record.errors import CalcsheetsError
from calcsheets.version import VERSION

app = typer.Typer(no_args_is_help=True, add_completion=False, pretty_exceptions_enable=False)
for command in (build, check, init, serve, sections, schema, style, verify, diff, extract, render, sign):
    app.command()(command)
app.add_typer(review, name="review")


def _print_version(wanted: bool) -> None:
    if wanted:
        print(f"calcsheets {VERSION}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, is_eager=True, help="Print the version.")
    ] = False,
) -> None:
    """Structural calculation packages in which what is printed is what was computed."""


def main() -> None:
    """Run a command. An error that is the user's to put right is printed, and exits 2."""
    collect_seldom()
    # A Windows console or pipe may lack a letter of a path or a name.
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    try:
        app()
    except CalcsheetsError as error:
        print(error, file=sys.stderr)
        sys.exit(2)
