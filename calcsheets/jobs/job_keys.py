"""The tables of a job file. These models read it, and the JSON Schema is made from them."""

import re
from typing import Annotated, Any, ClassVar

from pydantic import Discriminator, Tag

from calcsheets.keys import limits
from calcsheets.keys.faults import quoted
from calcsheets.keys.tables import Table, listed
from calcsheets.keys.values import Choice, Words
from calcsheets.members.beam.keys import Beam, Flag, Line, Name, Part, key, requiring, table_or_text


def _colour(text: str) -> str:
    if not re.fullmatch("#([0-9a-fA-F]{3}){1,2}", text):
        raise ValueError(f'{quoted(text)} is not a colour; write it in hexadecimal, as "#1f3a5f"')
    return text.lower()


class ProjectKeys(Part):
    """What the cover and the title block say."""

    example = "[project], with its keys on the lines below"
    synonyms: ClassVar = {"name": "title", "engineer": "calc_by", "author": "calc_by", "rev": "revision"}

    title: Line | None = key("The project's name.")
    job: Line | None = key("The job number.")
    client: Line | None = key("The client.")
    firm: Line | None = key("Your firm.")
    logo: Name | None = key("The path of a PNG, JPEG or SVG file.")
    revision: Line | None = key("The revision, such as P1.")
    date: Line | None = key("Printed as typed. Default: today.")
    calc_by: Line | None = key("The designer's name or initials.")


class StyleKeys(Part):
    """How the package looks."""

    example = "[style], with its keys on the lines below"
    synonyms: ClassVar = {"page": "paper", "paper_size": "paper"}

    detail: Annotated[Any, Choice(("full", "standard", "summary"))] | None = key(
        "How much working is printed."
    )
    look: Annotated[Any, Choice(("framed", "plain"))] | None = key("The layout of a sheet.")
    paper: Annotated[Any, Choice(("A4", "Letter"))] | None = key("The paper size.")
    colour: Annotated[str, Words(20, check=_colour)] | None = key('The house colour, as "#1f3a5f".')
    decimal_comma: Flag | None = key("Print 5,7 for 5.7.")
    templates: Name | None = key("The path of a folder of templates and styles that override ours.")


class Worksheet(Table):
    """One worksheet of a workbook."""

    model_config = requiring("file")

    file: Name | None = key("The path of the workbook.")
    sheet: Name | None = key("The worksheet's name.")


class Calculation(Part):
    """An engineer's own calculation. Building or checking the job runs this code."""

    model_config = requiring("file")
    example = '[[calculation]], with file = "joist.py" on the line below'
    synonyms: ClassVar = {"path": "file", "script": "file"}

    file: Name | None = key("The path of a Python file.")


AnySchedule = Annotated[
    Annotated[Name, Tag("text")] | Annotated[Worksheet, Tag("table")], Discriminator(table_or_text)
]


class JobFile(Table):
    """A calcsheets job."""

    schedule: (
        Annotated[list[AnySchedule | None], listed("schedules", '"beams.xlsx"', limits.FILES)] | None
    ) = key("The path of a CSV, XLSX or ODS schedule, or a list of them. It goes above every [table].")
    project: ProjectKeys | None = key("What the cover and the title block say.")
    style: StyleKeys | None = key("How the package looks.")
    defaults: Beam | None = key("Keys for every beam that does not state its own.")
    beam: Annotated[list[Beam | None], listed("beams", "[[beam]]", limits.BEAMS)] | None = key("The beams.")
    calculation: (
        Annotated[list[Calculation | None], listed("calculations", "[[calculation]]", limits.FILES)] | None
    ) = key("Calculations in Python.")

    @classmethod
    def misplaced(cls, key: str) -> str:
        homes: dict[str, type[Table]] = {
            "[[beam]] or [defaults]": Beam,
            "[project]": ProjectKeys,
            "[style]": StyleKeys,
        }
        found = [heading for heading, table in homes.items() if key in table.key_names()]
        return f"it belongs under {' or '.join(found)}" if found else ""
