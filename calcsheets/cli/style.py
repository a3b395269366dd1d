"""`calcsheets style`: our templates and styles, copied out for a firm to change."""

import json
from pathlib import Path
from typing import Annotated

import typer

from calcsheets.record.errors import OutputError


def style(
    folder: Annotated[Path, typer.Argument(help="Where to put them.", metavar="[DIR]")] = Path("house-style"),
    plain: Annotated[bool, typer.Option("--plain", help='Start from the "plain" look.')] = False,
) -> None:
    """Copy out the templates and styles, to start a house style from."""
    from calcsheets.archive.atomic_write import write_whole
    from calcsheets.report.house import starting_files

    look = "plain" if plain else "framed"
    files = {folder / name: content for name, content in starting_files(look).items()}
    if present := [path for path in files if path.exists()]:
        raise OutputError(f"{present[0]} exists already, so nothing was copied: name a new folder")
    write_whole(files)
    setting = '\nlook = "plain"' if plain else ""
    print(
        f"Copied {len(files)} files to {folder}. Keep only those that you change, and name the folder in the "
        f"job file:\n\n[style]\ntemplates = {json.dumps(folder.as_posix(), ensure_ascii=False)}{setting}"
    )
