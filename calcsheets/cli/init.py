"""calcsheets init"""

import os
from pathlib import Path
from typing import Annotated

import typer

from calcsheets.record.errors import OutputError


def init(
    folder: Annotated[
        Path, typer.Argument(metavar="[DIR]", help="Where to write them.", show_default=False)
    ] = Path(),
) -> None:
    """Write a commented job file and a schedule to start from."""
    from calcsheets.archive.atomic_write import write_whole
    from calcsheets.cli.console import say
    from calcsheets.cli.starter import starter_files

    files = {folder / name: content for name, content in starter_files().items()}
    if taken := [str(path) for path in files if os.path.lexists(path)]:
        raise OutputError(f"{', '.join(taken)}: already there, so nothing was written. Name another folder.")
    write_whole(files)
    for path in files:
        say(f"Wrote {path}")
    job = str(folder / "job.toml")
    say(f'Next: calcsheets build "{job}"' if " " in job else f"Next: calcsheets build {job}")
