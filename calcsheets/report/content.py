"""What a package shows, free of markup, so that every format shows the same."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeGuard

from calcsheets.record import (
    Cell,
    Chapter,
    Check,
    Column,
    Condition,
    Detail,
    Equation,
    Figure,
    Member,
    Part,
    Prose,
    Record,
    SignOff,
    Table,
    Text,
    Verdict,
)
from calcsheets.record.numbers import digits, ratio_text, size_text, with_decimal_mark
from calcsheets.record.phrases import listed
from calcsheets.record.units import factors, pretty
from calcsheets.report.abridged import abridged_parts
from calcsheets.report.brief import brief_parts
from calcsheets.report.layouts import is_unabridged
from calcsheets.report.links import link_warnings
from calcsheets.version import VERSION

VERDICT_WORDS: dict[Verdict, str] = {"pass": "PASS", "fail": "FAIL", "incomplete": "INCOMPLETE"}
_DETAIL_NOTES: dict[Detail, str] = {
    "full": "",
    "standard": "Every case is checked, and those that govern are worked. The record holds the full working.",
    "summary": "Each member is summarised on one sheet, without its working, which the record holds.",
}


def is_built_in(owner: Member | Chapter) -> TypeGuard[Member]:
    """Whether we wrote its lines, and so know which can be left out."""
    return isinstance(owner, Member) and owner.kind != "calculation"


def shown_parts(owner: Member | Chapter, detail: Detail, release: str = VERSION) -> tuple[Part, ...]:
    """The parts printed at a level of detail. They are numbered from 1 within their owner."""
    if detail == "summary" and isinstance(owner, Member):
        return brief_parts(owner)
    if detail == "standard" and is_built_in(owner) and not is_unabridged(release):
        return abridged_parts(owner)
    return tuple(part for part in owner.parts if detail == "full" or part.detail == "standard")


def is_wide(chapter: Chapter) -> bool:
    """Whether it has no use for the reference and output columns."""
    return not any(line.ref or not isinstance(line, Text | Table | Figure) for _, line in chapter.lines())


def chapters_round_basis(record: Record) -> tuple[list[Chapter], list[Chapter]]:
    """Those that come before the basis of design, and those between it and the members."""
    before = [chapter for chapter in record.chapters if chapter.id == "Introduction"]
    return before, [chapter for chapter in record.chapters if chapter.id != "Introduction"]


def member_name(member: Member) -> str:
    return f"{member.id} {member.title}".strip()


def member_specification(member: Member) -> str:
    """Its section and grade: "UB 762 × 267 × 173, S275"."""
    return ", ".join(filter(None, (size_text(member.section), member.grade)))


def member_caption(member: Member) -> str:
    """What the title block calls a member: "B1 Transfer beam, UB 762 × 267 × 173, S275"."""
    return ", ".join(filter(None, (member_name(member), member_specification(member))))


def package_title(record: Record) -> str:
    """The project's title, or else the name of an only member."""
    only = record.members[0] if len(record.members) == 1 else None
    return record.project.title or (only and member_name(only)) or "Structural calculations"


def cell_text(cell: Cell, column: Column, decimal_comma: bool = False) -> str:
    if cell is None:
        return "–"
    if isinstance(cell, str):
        return with_decimal_mark(cell, decimal_comma)
    return ratio_text(cell, decimal_comma) if column.ratio else digits(cell).text(decimal_comma)


def plain_text(prose: Prose, decimal_comma: bool = False) -> str:
    """On one line, for a terminal or a cell."""
    # The typesetter is slow to load, and `check` of a sound job has no other need of it.
    from calcsheets.report.prose import prose_text

    return " ".join(prose_text(prose, decimal_comma).split())


def warning_texts(member: Member, decimal_comma: bool = False) -> list[str]:
    return [plain_text(warning.prose, decimal_comma) for warning in member.warnings]


def package_warnings(members: Sequence[Member], decimal_comma: bool = False) -> dict[str, list[str]]:
    """By every member's id: its own warnings, then those that come of the load path."""
    derived = link_warnings(members)
    return {each.id: [*warning_texts(each, decimal_comma), *derived.get(each.id, ())] for each in members}


@dataclass(frozen=True)
class SummaryRow:
    """`status` gives the member's standing once any member is signed off."""

    member: Member
    section: str
    governing: Check | None
    utilisation: str
    status: str
    link_warnings: tuple[str, ...] = ()


def utilisation_text(judged: Member | Check, decimal_comma: bool = False) -> str:
    """Nothing for what is incomplete, where a figure would give false comfort."""
    if judged.utilisation is None or judged.verdict == "incomplete":
        return ""
    return ratio_text(judged.utilisation, decimal_comma)


def utilisation_bar(utilisation: float | None) -> float:
    """A bar's length as a percentage of that for 1.0. It runs past 1.0 by a quarter at most."""
    return round(min(max(utilisation or 0, 0), 1.25) * 100, 1)


def summary_rows(record: Record) -> list[SummaryRow]:
    comma = record.style.decimal_comma
    signs: dict[str, list[SignOff]] = defaultdict(list)
    for sign in record.sign_offs:
        signs[sign.member].append(sign)
    derived = link_warnings(record.members)
    return [
        SummaryRow(
            member,
            member_specification(member),
            member.governing,
            utilisation_text(member, comma),
            _status(signs[member.id]) if record.sign_offs else "",
            tuple(derived.get(member.id, ())),
        )
        for member in record.members
    ]


def _status(signs: list[SignOff]) -> str:
    valid = ", ".join(f"{sign.role} by {sign.by}" for sign in signs if not sign.lapsed)
    return valid[:1].upper() + valid[1:] or ("Sign-off lapsed" if signs else "Not checked")


def tally(record: Record) -> str:
    """The outcome in words: "Of 30 members, 28 pass and 2 fail.", and who has warnings."""
    places = [*_members_warned(record), *_chapters_warned(record)]
    return verdict_count(record) + (f" Read this with {listed(places)}." if places else "")


def _members_warned(record: Record) -> list[str]:
    derived = link_warnings(record.members)
    counts = ((each.id, len(each.warnings) + len(derived.get(each.id, ()))) for each in record.members)
    warned = [(id, count) for id, count in counts if count]
    if len(warned) != 1:
        return [f"the warnings on {len(warned)} of them"] if warned else []
    [(id, count)] = warned
    noun = "warning" if count == 1 else "warnings"
    return [f"its {noun}" if len(record.members) == 1 else f"the {noun} on {id}"]


def _chapters_warned(record: Record) -> list[str]:
    return [f"the warning under “{chapter.title}”" for chapter in record.chapters if has_warning(chapter)]


def has_warning(chapter: Chapter) -> bool:
    return any(isinstance(line, Text) and line.tone == "warning" for _, line in chapter.lines())


def verdict_count(record: Record) -> str:
    """The tally without its word on warnings."""
    counts, total = Counter(member.verdict for member in record.members), len(record.members)
    if total == 0:
        return "There are no members."
    if len(counts) == 1:
        subject = {1: record.members[0].id, 2: "Both members"}.get(total, f"All {total} members")
        return f"{subject} {_verb(record.members[0].verdict, total)}."
    clauses = (f"{counts[each]} {_verb(each, counts[each])}" for each in VERDICT_WORDS if counts[each])
    return f"Of {total} members, {listed(clauses)}."


def _verb(verdict: Verdict, count: int) -> str:
    if count == 1:
        return {"pass": "passes", "fail": "fails", "incomplete": "is incomplete"}[verdict]
    return "are incomplete" if verdict == "incomplete" else verdict


def reading_notes(record: Record) -> list[str]:
    """What a checker needs to know of the sheets' conventions."""
    notes = [
        _DETAIL_NOTES[record.style.detail],
        "Values are printed to four significant figures, or more where a calculator needs them. "
        "They are carried unrounded, and so is every verdict.",
    ]
    return list(filter(None, notes))


def units_note(parts: Sequence[Part]) -> str:
    """The footer's word on units, taken from the operands that these parts substitute."""
    used: list[tuple[int, frozenset[str]]] = []
    empirical = False
    for number, part in enumerate(parts, 1):
        for line in part.lines:
            if isinstance(line, Equation) and line.empirical:
                empirical = True
            elif isinstance(line, Equation | Condition):
                units = frozenset(atom for operand in line.operands for atom in _atoms(operand.value.unit))
                used += [(number, units)] if units else []
    found = dict.fromkeys(units for _, units in used)
    systems = [units for units in found if not any(units < other for other in found)]
    if not systems:
        return "Empirical formulas state their units." if empirical else ""
    main, *others = sorted(systems, key=lambda system: -sum(units <= system for _, units in used))
    note = f"Substituted values are in {_named(main)}"
    ending = ". Others are stated." if empirical else "."
    if others and not all(part.title for part in parts):
        return f"{note}, or in {', or '.join(map(_named, others))}{ending}"
    clauses: dict[str, list[str]] = {}
    for system in others:
        numbers = sorted({number for number, units in used if units <= system and not units <= main})
        mixed = any(number in numbers and not units <= system for number, units in used)
        noun, verb = ("parts", "use") if len(numbers) > 1 else ("part", "uses")
        if mixed:
            verb = f"also {verb}"
        clauses.setdefault(f"{noun} {listed(map(str, numbers))} {verb}", []).append(_named(system))
    note += "".join(f"; {words} {', or '.join(named)}" for words, named in clauses.items())
    return note + ending


def _named(system: frozenset[str]) -> str:
    ordered = [atom for atom in _ORDER if atom in system] + sorted(system.difference(_ORDER))
    return listed(map(pretty, ordered))


_MOMENTS = {"Nmm": ("N", "mm"), "Nm": ("N", "m"), "kNm": ("kN", "m"), "MNm": ("MN", "m")}
_ORDER = ("N", "kN", "MN", "lbf", "kip", "mm", "m", "in", "ft")


def _atoms(unit: str) -> list[str]:
    # An angle is printed with its degree sign, so it needs no note.
    atoms = (atom for atom, _ in factors(unit) if atom not in ("deg", "rad"))
    return [part for atom in atoms for part in _MOMENTS.get(atom, (atom,))]
