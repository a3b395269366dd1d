"""What an earlier release's templates were given, where today's are given something else."""

from dataclasses import replace

from calcsheets.record import Equation, Record
from calcsheets.record.numbers import ratio_text
from calcsheets.report.content import SummaryRow, reading_notes, shown_parts, summary_rows, verdict_count
from calcsheets.report.layouts import is_unabridged


def context_of(release: str, record: Record) -> dict[str, object]:
    """The values that replace today's in the templates of `release`."""
    if not is_unabridged(release):
        return {}
    context: dict[str, object] = {"reading": _reading_notes(release, record)}
    if release != "0.1.0":
        return context
    rows = [_row_of_0_1_0(row, record.style.decimal_comma) for row in summary_rows(record)]
    return context | {"tally": verdict_count(record), "rows": rows}


def _reading_notes(release: str, record: Record) -> list[str]:
    notes = reading_notes(record)
    if record.style.detail == "standard":
        notes[0] = "Only the governing cases are worked in full; the others are tabulated."
    if record.style.detail != "summary":
        notes.append(
            "To quote a line, give the name in grey beside its heading, then the line's symbol with an "
            f"underscore before each subscript{_sample_reference(release, record)} A line without a symbol "
            "is a text, warning, condition, table, figure or check. The second of a name in one part "
            "takes -2."
        )
    return notes


def _sample_reference(release: str, record: Record) -> str:
    for member in record.members[:1]:
        for part in shown_parts(member, record.style.detail, release):
            for line in part.lines:
                if isinstance(line, Equation) and "_" in line.key and line.key == line.name:
                    return f", as in {member.id}/{part.key}/{line.key}."
    return "."


def _row_of_0_1_0(row: SummaryRow, decimal_comma: bool) -> SummaryRow:
    member, status = row.member, [row.status]
    if member.warnings:
        status.insert(0, "Read its warning" if len(member.warnings) == 1 else "Read its warnings")
    ratio = "" if member.utilisation is None else ratio_text(member.utilisation, decimal_comma)
    return replace(row, utilisation=ratio, status=". ".join(filter(None, status)))
