"""A beam's checks in one table, and its verdict in words with whatever that is conditional on."""

from calcsheets.members.beam.beam_check import Beam, severity
from calcsheets.record import Cell, Check, Column
from calcsheets.record.numbers import ratio_text, size_text
from calcsheets.record.phrases import listed


def in_a_sentence(check: Check) -> str:
    """Such as "bending (1.042)"."""
    ratio = f" ({ratio_text(check.utilisation)})" if check.utilisation is not None else ""
    return check.title[0].lower() + check.title[1:] + ratio


def conclude(beam: Beam, checks: tuple[Check, ...]) -> None:
    sheet, worst = beam.sheet, max(checks, key=severity)
    warnings = sheet.member().warnings
    sheet.part("conclusion", "Conclusion")
    rows: list[list[Cell]] = [[c.title, c.clause, c.utilisation, c.verdict.upper()] for c in checks]
    columns = [Column("Check"), Column("Clause"), Column("Utilisation", ratio=True), Column("Verdict")]
    sheet.tabulate(columns, rows, chosen=[checks.index(worst)])
    failed = [in_a_sentence(check) for check in checks if check.verdict == "fail"]
    open_checks = [in_a_sentence(check) for check in checks if check.verdict == "incomplete"]
    words = {"section": size_text(beam.section.name), "grade": beam.spec.grade}
    if failed:
        sheet.say(f"{{section}} in {{grade}} **fails** in {listed(failed)}.", **words)
    elif not open_checks:
        sheet.say(
            f"{{section}} in {{grade}} **passes** every check made. "
            f"The governing check is {in_a_sentence(worst)}.",
            **words,
        )
    if open_checks:
        sheet.say(
            f"The check of {{section}} is **incomplete** in {listed(open_checks)}. "
            "It must not be taken to pass.",
            **words,
        )
    for text, values in beam.findings:
        sheet.say(text, **values)
    for warning in warnings:
        sheet.repeat(warning)
