"""What else is left out of a member that would take more than three sheets."""

import re
from collections.abc import Sequence

from msgspec.structs import replace

from calcsheets.record import AnyLine, Check, Equation, Figure, Given, Member, Part, Table, Text
from calcsheets.report.abridged.sources import origins_in

# Lines of print on three sheets, less a few.
_MOST_LINES = 138.0
_SERVICE_LOAD = re.compile(r"[wP]_(ser|tot)(_\d+)?")
_CASE = "(?:Permanent|Superimposed permanent|Variable|Snow|Wind)"
_CARRIED = re.compile(rf"{_CASE}(?: \(category (?P<category>\w)\))? load(?: on .+)?")
_NOMINAL = re.compile(rf"{_CASE}, from (.+)")
_EFFECT = re.compile(r"M_[yz](_Ed)?|N_Ed|P")
_OF_A_COLUMN = re.compile(r"compression|buckling-\w+|section-interaction")


def is_long(parts: Sequence[Part]) -> bool:
    return sum(1 + sum(map(_lines_of_print, part.lines)) for part in parts if part.lines) > _MOST_LINES


def _lines_of_print(line: AnyLine) -> float:
    """Roughly."""
    match line:
        case Figure():
            return 7.0
        case Table():
            return 2.5 + len(line.rows)
        case Equation():
            return 1.0 + min(len(line.expression) / 40, 5.0)
        case Text():
            return 0.3 + len(line.prose.text) / 80
    return 0.55 if isinstance(line, Given) else 1.0


def without_estimates(parts: Sequence[Part]) -> list[Part]:
    """Without what only helps to estimate an eigenvalue or an integrated deflection."""
    wanted: set[str] = set()
    kept_parts = []
    for part in reversed(parts):
        estimates, kept = _estimates(part), []
        for line in reversed(part.lines):
            if line.key not in estimates or f"{part.key}/{line.key}" in wanted:
                kept.append(line)
                wanted.update(origins_in(line))
        kept_parts.append(replace(part, lines=tuple(reversed(kept))))
    return kept_parts[::-1]


def _estimates(part: Part) -> set[str]:
    keys = [line.key for line in part.lines]
    if part.key.endswith("deflection"):
        return set(filter(_SERVICE_LOAD.fullmatch, keys))
    found = {"M_cr_0", "r_0", *_texts(part, "The formula is approximate")}
    if (start := _texts(part, "**Hand check of ")) and "r_hand" in keys:
        hand_check = part.lines[keys.index(start[0]) : keys.index("r_hand") + 1]
        found |= {line.key for line in hand_check if not _is_a_caution(line)}
    return found


def _texts(part: Part, opening: str) -> list[str]:
    return [x.key for x in part.lines if isinstance(x, Text) and x.prose.text.startswith(opening)]


def _is_a_caution(line: AnyLine) -> bool:
    return isinstance(line, Text) and line.tone != "plain"


def without_lesser_checks(member: Member, parts: Sequence[Part]) -> list[Part]:
    """A column's checks that pass, do not govern and give no value to another. The conclusion lists them."""
    if member.kind != "column" or _is_slender(member):
        return list(parts)
    wanted: set[str] = set()
    kept_parts = []
    for part in reversed(parts):
        if _is_lesser(member, part):
            effects = tuple(filter(_is_a_design_effect, part.lines))
            if not any(f"{part.key}/{x.key}" in wanted for x in part.lines if x not in effects):
                part = replace(part, title="Design effects", ref="", lines=effects)
        # A check prints its own limit.
        wanted.update(x for line in part.lines for x in origins_in(line) if not x.endswith("/u_lim"))
        kept_parts.append(part)
    return kept_parts[::-1]


def _is_slender(member: Member) -> bool:
    return any(isinstance(x, Text) and re.search("Class 4|slender", x.prose.text) for _, x in member.lines())


def _is_a_design_effect(line: AnyLine) -> bool:
    return isinstance(line, Figure) or (
        isinstance(line, Given | Equation) and bool(_EFFECT.fullmatch(line.name))
    )


def _is_lesser(member: Member, part: Part) -> bool:
    checks = [line for line in part.lines if isinstance(line, Check)]
    return (
        bool(_OF_A_COLUMN.fullmatch(part.key))
        and all(check.verdict == "pass" and check != member.governing for check in checks)
        and not any(_is_a_caution(line) or isinstance(line, Table) for line in part.lines)
    )


def with_loads_unnamed(parts: Sequence[Part]) -> list[Part]:
    """A load's symbol gives its case, so of each carried member's loads only the place is named, once."""

    def unnamed(part: Part) -> Part:
        lines: list[AnyLine] = []
        named = ""
        for line in part.lines:
            if isinstance(line, Given) and line.cites and (load := _CARRIED.fullmatch(line.description)):
                line = replace(line, description=f"Category {load['category']}" if load["category"] else "")
            elif isinstance(line, Equation) and (moment := _NOMINAL.fullmatch(line.description)):
                line, named = replace(line, description="" if moment[1] == named else moment[1]), moment[1]
            lines.append(line)
        return replace(part, lines=tuple(lines))

    return [unnamed(part) if part.key in ("arrangement", "nominal-moments") else part for part in parts]
