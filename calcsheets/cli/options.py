"""The arguments and options that several commands take."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

JOB_HELP = "A .toml job, a .csv, .xlsx or .ods schedule, or a .py file."
PACKAGE_HELP = "A record, or a PDF or HTML file that carries one."


class PdfEngine(StrEnum):
    weasyprint = "weasyprint"
    typst = "typst"


EngineOption = Annotated[
    PdfEngine | None,
    typer.Option(help="What prints the PDF. Typst is faster.", show_default="WeasyPrint where it loads"),
]
JobsArgument = Annotated[list[Path], typer.Argument(metavar="JOB...", help=JOB_HELP)]
FileArgument = Annotated[Path, typer.Argument(metavar="FILE", help=PACKAGE_HELP)]
FolderOption = Annotated[
    Path, typer.Option("--output", "-o", metavar="DIR", help="The folder to write to.", show_default=False)
]
FormatOption = Annotated[
    list[str] | None,
    typer.Option(
        "--format",
        metavar="LIST",
        help="Any of pdf, html, docx, xlsx, csv, tex, md, with commas. The record is always written.",
        show_default="pdf,html",
    ),
]
SupersedeOption = Annotated[
    bool,
    typer.Option(
        "--supersede", help="Keep the earlier package under another name. A signed-off one needs this."
    ),
]
