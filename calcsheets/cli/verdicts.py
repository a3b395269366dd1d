"""The table of verdicts that `check` and `build` print."""

import os
import sys
from collections import Counter
from collections.abc import Container, Mapping, Sequence

import typer
from rich.cells import cell_len

from calcsheets.archive.results import governing_text
from calcsheets.cli.console import say
from calcsheets.keys.faults import printable
from calcsheets.record import Member
from calcsheets.report.content import package_warnings, utilisation_text

_COLOURS = {"pass": "green", "fail": "red", "incomplete": "yellow"}


def aligned(rows: Sequence[Sequence[str]], numeric: Container[int] = ()) -> list[str]:
    """Rows in columns. Nothing is cut or wrapped, so each line can be searched and copied."""
    widths = [max(map(cell_len, column)) for column in zip(*rows, strict=True)]

    def padded(column: int, text: str) -> str:
        gap = " " * (widths[column] - cell_len(text))
        return gap + text if column in numeric else text + gap

    return ["  ".join(padded(*cell) for cell in enumerate(row)).rstrip() for row in rows]


def print_verdicts(members: Sequence[Member]) -> None:
    warnings = package_warnings(members)
    warned = _members_by_text(warnings)
    numbers = {text: number for number, text in enumerate(warned, 1)}
    rows = [("Member", "Section", "Governing check", "Utilisation", "Verdict", "Warnings" if warned else "")]
    for member in members:
        texts = (member.id, member.section or "-", governing_text(member))
        name, section, check = (printable(text, 100) for text in texts)
        utilisation = utilisation_text(member) or "-"
        marks = " ".join(f"[{numbers[text]}]" for text in warnings.get(member.id, ()))
        rows.append((name, section, check, utilisation, member.verdict.upper(), marks))
    header, *lines = aligned(rows, numeric={3})
    say(header)
    coloured = sys.stdout.isatty() and not os.environ.get("NO_COLOR")
    for member, line in zip(members, lines, strict=True):
        if coloured:
            before, word, after = line.rpartition(member.verdict.upper())
            typer.echo(before + typer.style(word, fg=_COLOURS[member.verdict], bold=True) + after)
        else:
            say(line)
    if len(members) > 1:
        counts: Counter[str] = Counter(member.verdict for member in members)
        say(f"{len(members)} members: " + ", ".join(f"{counts[v]} {v}" for v in _COLOURS if counts[v]))
    reasons = {member.id: _reasons(member) for member in members if member.verdict == "incomplete"}
    for text, ids in _members_by_text(reasons).items():
        say(f"Why {printable(', '.join(ids), 200)} cannot be passed: {printable(text, 500)}")
    for text, ids in warned.items():
        say(f"[{numbers[text]}] Warning for {printable(', '.join(ids), 200)}: {printable(text, 500)}")


def _reasons(member: Member) -> list[str]:
    # The typesetter is slow to load, and a sound job has no need of it.
    from calcsheets.report.prose import prose_text

    open_checks = (check for check in member.checks if check.verdict == "incomplete" and check.remark)
    return list(dict.fromkeys(prose_text(check.remark) for check in open_checks))


def _members_by_text(texts_of: Mapping[str, Sequence[str]]) -> dict[str, list[str]]:
    members: dict[str, list[str]] = {}
    for member, texts in texts_of.items():
        for text in texts:
            members.setdefault(text, []).append(member)
    return members
