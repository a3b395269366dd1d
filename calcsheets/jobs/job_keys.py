"""The tables of a job file. These models read it, and the JSON Schema is made from them."""

import re
from functools import reduce
from typing import Annotated, Any, ClassVar

from pydantic import Discriminator, Tag, create_model

from calcsheets.keys import limits, measures
from calcsheets.keys.faults import quoted
from calcsheets.keys.tables import Part, Table, key, list_of, named, requiring, table_or_text
from calcsheets.keys.texts import Flag, Line, Name, Notes
from calcsheets.keys.values import Choice, Words
from calcsheets.members.loads.build_ups import BuildUpKeys
from calcsheets.members.member_type import MemberKeys
from calcsheets.members.registry import MEMBER_TYPES, READING_DEFAULTS


def _colour(text: str) -> str:
    if not re.fullmatch("#([0-9a-fA-F]{3}){1,2}", text):
        raise ValueError(f'{quoted(text)} is not a colour; write it in hexadecimal, as "#1f3a5f"')
    return text.lower()


class PictureKeys(Table):
    """A picture for the introduction, such as a key plan."""

    model_config = requiring("file")
    example = '{ file = "plan.png", caption = "Key plan" }'

    file: Name | None = key("The path of a PNG, JPEG or SVG file.")
    caption: Line | None = key("Printed below it.")
    width: Annotated[float, measures.PICTURE_WIDTH] | None = key("As printed, if there is room.")


_AnyPicture = Annotated[
    Annotated[Name, Tag("text")] | Annotated[PictureKeys, Tag("table")], Discriminator(table_or_text)
]


class ProjectKeys(Part):
    """What the cover and the title block say."""

    example = "[project], with its keys on the lines below"
    synonyms: ClassVar = {
        "name": "title",
        "engineer": "calc_by",
        "author": "calc_by",
        "rev": "revision",
        "site": "address",
    }

    title: Line | None = key("The project's name.")
    job: Line | None = key("The job number.")
    client: Line | None = key("The client.")
    address: Annotated[str, Words(limits.LINE_CHARACTERS, lines=True)] | None = key("The site's address.")
    firm: Line | None = key("Your firm.")
    logo: Name | None = key("The path of a PNG, JPEG or SVG file.")
    revision: Line | None = key("The revision, such as P1.")
    description: Line | None = key("What this revision is for, in your own words.")
    date: Line | None = key("Printed as typed. Default: today.")
    calc_by: Line | None = key("The designer's name or initials.")
    introduction: Notes | None = key("Printed at the front. Markdown, with tables.")
    pictures: (
        Annotated[list[_AnyPicture | None], list_of("pictures", '["plan.png"]', limits.PICTURES)] | None
    ) = key("Printed after the introduction: each a path, or a table with a caption.")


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
    engine: Annotated[Any, Choice(("weasyprint", "typst"))] | None = key(
        "What prints the PDF. Default: WeasyPrint where it loads, else Typst."
    )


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


class _JobFile(Table):
    """The tables of a job, but for those of its members, which `JobFile` adds."""

    schedule: (
        Annotated[list[AnySchedule | None], list_of("schedules", '"beams.xlsx"', limits.FILES)] | None
    ) = key("The path of a CSV, XLSX or ODS schedule, or a list of them. It goes above every [table].")
    project: ProjectKeys | None = key("What the cover and the title block say.")
    style: StyleKeys | None = key("How the package looks.")
    area_loads: (
        Annotated[dict[str, BuildUpKeys | None], named("area loads", "[area_loads.floor]", limits.AREA_LOADS)]
        | None
    ) = key("Named build-ups of load by area, each headed [area_loads.NAME].")
    defaults: MemberKeys | None = None

    @classmethod
    def misplaced(cls, key: str) -> str:
        homes: dict[str, type[Table]] = {f"[[{each.name}]]": each.keys for each in MEMBER_TYPES}
        if found := [heading for heading, table in homes.items() if key in table.key_names()]:
            homes = {f"{found[0]} or [defaults]": homes[found[0]]}
        homes |= {"[project]": ProjectKeys, "[style]": StyleKeys}
        found = [heading for heading, table in homes.items() if key in table.key_names()]
        return f"it belongs under {' or '.join(found)}" if found else ""


def _listing(name: str, table: Any, most: int, description: str) -> tuple[Any, Any]:
    """The declaration of a key whose tables are each headed [[name]]."""
    return Annotated[list[table | None], list_of(f"{name}s", f"[[{name}]]", most)] | None, key(description)


def _job_file() -> type[_JobFile]:
    defaults = reduce(lambda a, b: type("Defaults", (a, b), {}), (each.keys for each in READING_DEFAULTS))
    tables: dict[str, Any] = {
        "defaults": (defaults | None, key("Keys for every member that does not state its own."))
    }
    for each in MEMBER_TYPES:
        tables[each.name] = _listing(each.name, each.keys, limits.MEMBERS, f"The {each.name}s.")
    tables["calculation"] = _listing("calculation", Calculation, limits.FILES, "Calculations in Python.")
    return create_model("JobFile", __base__=_JobFile, __doc__="A calcsheets job.", **tables)


JobFile = _job_file()
