"""Results going back out: as a schedule, and as the JSON of `check`."""

import csv
import io
from collections.abc import Sequence
from typing import Literal

from calcsheets.record import Check, Member, Operand, Record, worst_verdict
from calcsheets.record.numbers import ratio_text
from calcsheets.record.units import convert, unit
from calcsheets.report.content import plain_text, warning_texts

_WIDTHS = {
    "ID": 12,
    "Title": 36,
    "Section": 20,
    "Grade": 8,
    "Governing check": 40,
    "Clause": 14,
    "Utilisation": 12,
    "Verdict": 13,
    "Steel mass (kg)": 16,
    "Warnings": 90,
}
_JSON_UNITS = {
    unit(name).dimension: name for name in ("kN", "kNm", "mm", "mm2", "mm3", "mm4", "mm6", "N/mm2")
}


def governing_text(member: Member) -> str:
    return check.title if (check := member.governing) else "Nothing is checked"


def _texts(member: Member) -> list[str]:
    clause = member.governing.clause if member.governing else ""
    return [member.id, member.title, member.section, member.grade, governing_text(member), clause]


def results_schedule(record: Record, kind: Literal["xlsx", "csv"]) -> bytes:
    """A row for each member. No text of the user's can become a formula."""
    return _workbook(record) if kind == "xlsx" else _text_file(record)


def _places(utilisation: float) -> int:
    """The decimals that show which side of 1.0 it lies."""
    return len(ratio_text(utilisation).partition(".")[2]) if 0.5 < utilisation < 2 else 3


def _text_file(record: Record) -> bytes:
    comma = record.style.decimal_comma
    mark, delimiter = (",", ";") if comma else (".", ",")

    def number(value: float | None, places: int) -> str:
        return "" if value is None else f"{value:.{places}f}".replace(".", mark)

    def inert(text: str) -> str:
        return f"'{text}" if text.lstrip().startswith(tuple("=+-@＝＋－＠")) else text

    stream = io.StringIO()
    # Text is quoted too, so that a spreadsheet that expects another delimiter cannot start a cell inside it.
    writer = csv.writer(stream, delimiter=delimiter, quoting=csv.QUOTE_ALL)
    writer.writerow(_WIDTHS)
    for member in record.members:
        utilisation = number(member.utilisation, _places(member.utilisation or 0))
        outcome = [utilisation, member.verdict.upper(), number(member.mass_kg, 1)]
        warnings = " ".join(warning_texts(member, comma))
        writer.writerow([*map(inert, _texts(member)), *outcome, inert(warnings)])
    # Excel reads UTF-8 only after a byte-order mark.
    return stream.getvalue().encode("utf-8-sig", "replace")


def _workbook(record: Record) -> bytes:
    from openpyxl.styles import Alignment, Font

    from calcsheets.jobs.workbooks import new_sheet, workbook_bytes, write_row

    workbook, sheet = new_sheet("Results", _WIDTHS)
    for row, member in enumerate(record.members, 2):
        outcome = [member.utilisation, member.verdict.upper(), member.mass_kg]
        warnings = "\n".join(warning_texts(member, record.style.decimal_comma))
        write_row(sheet, row, [*_texts(member), *outcome, warnings or None])
        sheet.cell(row, len(_WIDTHS)).alignment = Alignment(wrap_text=True, indent=1)
        utilisation, verdict, mass = (sheet.cell(row, column) for column in (7, 8, 9))
        utilisation.number_format, mass.number_format = "0." + "0" * _places(member.utilisation or 0), "0.0"
        verdict.alignment = Alignment(horizontal="left", indent=1)
        if member.verdict != "pass":
            verdict.font = Font(name="Calibri", bold=True, color="B3261E")
    sheet.auto_filter.ref = sheet.dimensions
    return workbook_bytes(workbook)


def _value(operand: Operand) -> dict[str, object]:
    value = operand.value
    name = _JSON_UNITS.get(unit(value.unit).dimension, value.unit)
    number = convert(value.number, value.unit, name)
    return {"value": round(number) if operand.name == "section_class" else number, "unit": name}


def _check(check: Check) -> dict[str, object]:
    return {
        "id": check.id,
        "segment": check.segment,
        "clause": check.clause,
        "verdict": check.verdict,
        "utilisation": check.utilisation,
        "values": {operand.name: _value(operand) for operand in check.values},
    }


def _member(member: Member, job: str | None) -> dict[str, object]:
    heading = {"id": member.id} if job is None else {"id": member.id, "job": job}
    return {
        **heading,
        "kind": member.kind,
        "section": member.section,
        "verdict": member.verdict,
        "utilisation": member.utilisation,
        "warnings": warning_texts(member),
        "not_checked": [plain_text(prose) for prose in member.not_checked],
        "checks": [_check(check) for check in member.checks],
    }


def results_json(jobs: Sequence[tuple[str, Sequence[Member]]]) -> dict[str, object]:
    """Unrounded results. With several jobs, each member says which it came from."""
    members = [_member(member, job if len(jobs) > 1 else None) for job, each in jobs for member in each]
    return {"verdict": worst_verdict(m.verdict for _, each in jobs for m in each), "members": members}
