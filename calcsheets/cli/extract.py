"""calcsheets extract"""

from pathlib import Path
from typing import Annotated

import typer

from calcsheets.cli.options import FileArgument


def extract(
    file: FileArgument,
    output: Annotated[
        Path | None,
        typer.Option(
            "--output", "-o", metavar="DIR", help="The folder to write to.", show_default="STEM-inputs"
        ),
    ] = None,
) -> None:
    """Get the input files, the record and the review back out of a package."""
    from calcsheets.archive.atomic_write import write_whole
    from calcsheets.archive.outputs import stem_of
    from calcsheets.archive.reader import read_package
    from calcsheets.archive.recovery import recover
    from calcsheets.cli.console import say
    from calcsheets.record.codec import fingerprint

    record = read_package(file).record
    recovery = recover(record, output or Path(f"{stem_of(file)}-inputs"), stem_of(file))
    write_whole({path: content for path, content in recovery.files.items() if not path.exists()})
    for path in recovery.files:
        say(f"Wrote {path}")
    for name, path in recovery.renamed.items():
        say(f"{name} is not a safe name here, so it is written as {path}.", aside=True)
    if not record.sources:
        say("The package was made from Python, and stores no input files.", aside=True)
    if any(path.suffix.lower() == ".py" for path in recovery.files):
        say("Building these inputs runs the Python among them. Read it first.", aside=True)
    if fingerprint(record) != record.fingerprint:
        say(
            f"{file} has changed since it was built, so these may not be the inputs that were used.",
            aside=True,
        )
