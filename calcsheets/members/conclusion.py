"""A member's checks in one table, and its verdict in words with whatever that is conditional on."""

from collections.abc import Iterable, Mapping

from calcsheets.calc.check_sheet import CheckSheet
from calcsheets.calc.quantities import Quantity
from calcsheets.members.words import tidy
from calcsheets.record import Cell, Check, Column
from calcsheets.record.lines import BEST_TO_WORST
from calcsheets.record.numbers import ratio_text, size_text
from calcsheets.record.phrases import listed

# What the conclusion should say of an effect that has no check of its own, with the values in it.
Finding = tuple[str, Mapping[str, Quantity]]


def severity(check: Check) -> tuple[int, float]:
    """For sorting checks, the worst last."""
    return BEST_TO_WORST.index(check.verdict), tidy(check.utilisation or 0, 7)


def in_a_sentence(check: Check) -> str:
    """Such as "bending (1.042)"."""
    ratio = f" ({ratio_text(check.utilisation)})" if check.utilisation is not None else ""
    return check.title[0].lower() + check.title[1:] + ratio


def conclude(sheet: CheckSheet, section: str, grade: str, findings: Iterable[Finding]) -> None:
    """Sum up the sheet so far, and repeat its warnings."""
    member = sheet.member()
    checks, worst = member.checks, max(member.checks, key=severity)
    sheet.part("conclusion", "Conclusion")
    rows: list[list[Cell]] = [[c.title, c.clause, c.utilisation, c.verdict.upper()] for c in checks]
    columns = [Column("Check"), Column("Clause"), Column("Utilisation", ratio=True), Column("Verdict")]
    sheet.tabulate(columns, rows, chosen=[checks.index(worst)])
    failed = [in_a_sentence(check) for check in checks if check.verdict == "fail"]
    open_checks = [in_a_sentence(check) for check in checks if check.verdict == "incomplete"]
    words = {"section": size_text(section), "grade": grade}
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
    for text, values in findings:
        sheet.say(text, **values)
    for warning in member.warnings:
        sheet.repeat(warning)
