"""The files that `calcsheets init` writes."""

from importlib import resources
from typing import Any, get_args

from openpyxl.utils import get_column_letter
from openpyxl.worksheet.datavalidation import DataValidation

from calcsheets.jobs.schema import job_schema
from calcsheets.jobs.workbooks import new_sheet, workbook_bytes, write_row
from calcsheets.members.beam.keys import LEVELS, Supports
from calcsheets.steel import catalogue

_ROWS = 1000
# Each column's width, and the help that shows when one of its cells is selected.
_COLUMNS = {
    "ID": (8, "A different one for each beam."),
    "Title": (24, ""),
    "Section": (20, "Pick or type a size. 'lightest UB' has one chosen for you."),
    "Grade": (9, "Empty takes the job's default."),
    "Span (m)": (10, "For a continuous beam, list the spans: 6; 7.5"),
    "Supports": (12, "Empty is simple. A cantilever or propped beam is fixed at the left."),
    "Restraints (m)": (15, "continuous, none, or positions from the left end: 2.5; 5"),
    "Build-up": (12, "One of the job file's area loads, or a list: floor; wall"),
    "Gk (kN/m2)": (12, "Characteristic permanent load by area, where there is no build-up."),
    "Qk (kN/m2)": (12, "Characteristic variable load by area, where there is no build-up."),
    "Width (m)": (10, "The loaded width, or a wall's height. One for each build-up: 3; 2.4"),
    "Carries": (24, "A member, its support and where it bears: B1 right at 3. Add x2 for one on each side."),
    "Gk (kN/m)": (11, "Characteristic permanent load, without self-weight."),
    "Qk (kN/m)": (11, "Characteristic variable load."),
    "Point Gk (kN)": (14, "One value for every position, or a list: 40; 25"),
    "Point Qk (kN)": (14, "One value for every position, or a list: 40; 25"),
    "Point at (m)": (13, "From the left end: 2.5; 5"),
    "Load level": (13, "Where the loads act on the section."),
    "Deflection limit": (16, "A ratio such as L/360, or a length such as 20 mm."),
    "Notes": (30, ""),
}
# They name no build-up, so that the workbook can also be checked without its job file.
_SAMPLES: tuple[dict[str, Any], ...] = (
    {"ID": "B1", "Title": "Secondary beam", "Section": "UB 356x171x51", "Grade": "S355", "Span (m)": 7.5}
    | {"Restraints (m)": "continuous", "Gk (kN/m2)": 3.5, "Qk (kN/m2)": 3, "Width (m)": 3},
    {"ID": "B2", "Title": "Primary beam", "Section": "lightest UB", "Grade": "S355", "Span (m)": 6}
    | {"Restraints (m)": 3, "Carries": "B1 right at 3 x2", "Load level": "top"},
    {"ID": "B3", "Title": "Lintel", "Section": "UC 203x203x46", "Grade": "S275", "Span (m)": 4.2}
    | {"Restraints (m)": "none", "Gk (kN/m)": 14, "Qk (kN/m)": 3, "Deflection limit": "L/500"},
)


def starter_files() -> dict[str, bytes]:
    return {
        "job.toml": resources.files("calcsheets.cli").joinpath("starter.toml").read_bytes(),
        "beams.xlsx": _schedule(),
        "job.schema.json": job_schema().encode("utf-8"),
    }


def _choices() -> dict[str, list[str]]:
    sections = catalogue.search("")
    families = dict.fromkeys(section.family for section in sections)
    return {
        "Section": [*(f"lightest {family}" for family in families), *(section.name for section in sections)],
        "Grade": ["S235", "S275", "S355", "S450", "S460", "E250", "E300", "E350", "E410", "E450"],
        "Supports": list(get_args(Supports)),
        "Restraints (m)": ["continuous", "none"],
        "Load level": list(LEVELS.names),
        "Deflection limit": ["L/180", "L/200", "L/250", "L/360", "L/500"],
    }


def _schedule() -> bytes:
    workbook, sheet = new_sheet("Beams", {header: width for header, (width, _) in _COLUMNS.items()})
    for row, sample in enumerate(_SAMPLES, 2):
        write_row(sheet, row, [sample.get(header) for header in _COLUMNS])
    # As text, 007 keeps its zeros and 1-2 does not become a date.
    sheet.column_dimensions["A"].number_format = "@"
    lists: Any = workbook.create_sheet("Lists")
    lists.sheet_state = "hidden"
    choices = _choices()
    for column, (header, (_, prompt)) in enumerate(_COLUMNS.items(), 1):
        letter = get_column_letter(column)
        # The lists offer and do not forbid: most of these columns take other values too.
        rule = DataValidation(allow_blank=True, showErrorMessage=False, showInputMessage=True, prompt=prompt)
        if names := choices.get(header):
            for row, name in enumerate(names, 1):
                lists.cell(row, column, name)
            rule.type, rule.formula1 = "list", f"Lists!${letter}$1:${letter}${len(names)}"
        if prompt:
            rule.add(f"{letter}2:{letter}{_ROWS}")
            sheet.add_data_validation(rule)
    return workbook_bytes(workbook)
