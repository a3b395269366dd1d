"""What an earlier release's templates were given, where today's are given something else."""

from dataclasses import replace

from calcsheets.record import Record
from calcsheets.record.numbers import ratio_text
from calcsheets.report.content import SummaryRow, summary_rows, verdict_count


def context_of(release: str, record: Record) -> dict[str, object]:
    """The values that replace today's in the templates of `release`."""
    if release != "0.1.0":
        return {}
    rows = [_row_of_0_1_0(row, record.style.decimal_comma) for row in summary_rows(record)]
    return {"tally": verdict_count(record), "rows": rows}


def _row_of_0_1_0(row: SummaryRow, decimal_comma: bool) -> SummaryRow:
    member, status = row.member, [row.status]
    if member.warnings:
        status.insert(0, "Read its warning" if len(member.warnings) == 1 else "Read its warnings")
    ratio = "" if member.utilisation is None else ratio_text(member.utilisation, decimal_comma)
    return replace(row, utilisation=ratio, status=". ".join(filter(None, status)))
