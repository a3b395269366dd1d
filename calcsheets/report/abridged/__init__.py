"""A built-in member at the standard depth: its governing working, without what only illustrates it.

The choice is made here and not in the record, so that a shorter package lapses no sign-off.
"""

from collections.abc import Iterator, Sequence

from msgspec.structs import replace

from calcsheets.record import AnyLine, Check, Equation, Given, Member, Part, Table, Text
from calcsheets.report.abridged.captions import combinations_defined, shortened
from calcsheets.report.abridged.illustrations import governing_lines
from calcsheets.report.abridged.long_members import (
    is_long,
    with_loads_unnamed,
    without_estimates,
    without_lesser_checks,
)
from calcsheets.report.abridged.sources import is_used, origins_in
from calcsheets.report.abridged.tables import with_named_combinations, with_short_reactions

_ELSEWHERE = "Also checked, and worked in the full package"


# The last member with its parts, since its footer, its links and its rows each ask in turn.
_last: tuple[Member, tuple[Part, ...]] | None = None


def abridged_parts(member: Member) -> tuple[Part, ...]:
    """Every warning and note is kept, every check that governs or does not pass, and what is substituted."""
    global _last
    if (known := _last) is None or known[0] is not member:
        known = _last = member, _abridged(member)
    return known[1]


def _abridged(member: Member) -> tuple[Part, ...]:
    parts = [part for part in member.parts if part.detail == "standard"]
    parts = [replace(part, lines=tuple(governing_lines(member, part))) for part in parts]
    printed = _printed(member, parts)
    if is_long(printed):
        printed = _printed(member, parts := without_estimates(parts))
    if is_long(printed):
        printed = _printed(member, with_loads_unnamed(without_lesser_checks(member, parts)))
    parts = printed
    defined = combinations_defined(line for part in parts for line in part.lines)
    cited = {place for place, line in member.lines() if isinstance(line, Given) and line.cites}
    area_loads = {place for place in cited if place.startswith("arrangement/p_")}
    parts = [
        replace(x, lines=tuple(shortened(line, area_loads, defined) for line in x.lines))
        for x in parts
        if x.lines
    ]
    return tuple(map(_without_heading, parts) if member.kind == "padstone" else parts)


def _printed(member: Member, parts: Sequence[Part]) -> list[Part]:
    needed = _without_unused(_without_repeats(member, _with_other_checks_listed(member, parts)))
    return with_named_combinations(with_short_reactions(needed))


def _without_heading(part: Part) -> Part:
    """A padstone's few lines need none. The first takes the part's clause."""
    first, *rest = (replace(x, combination="") if isinstance(x, Check) else x for x in part.lines)
    return replace(part, title="", lines=(replace(first, ref=first.ref or part.ref), *rest))


def _with_other_checks_listed(member: Member, parts: Sequence[Part]) -> list[Part]:
    """The conclusion's table keeps only the checks that no line gives. Segments have a table of their own."""
    printed = {f"{part.key}/{line.key}" for part in parts for line in part.lines}
    checks = [(place, line) for place, line in member.lines() if isinstance(line, Check)]
    titles = {check.title for place, check in checks if place not in printed and not place.startswith("ltb-")}

    def listed(part: Part) -> Iterator[AnyLine]:
        for line in part.lines:
            if not isinstance(line, Table):
                yield line
            elif rows := tuple(row for row in line.rows if row[0] in titles):
                yield replace(line, rows=rows, caption=_ELSEWHERE, chosen=())

    return [replace(x, lines=tuple(listed(x))) if x.key == "conclusion" else x for x in parts]


def _without_repeats(member: Member, parts: Sequence[Part]) -> list[Part]:
    """Without a sentence that the conclusion repeats, or a width that a second classification works again."""
    ending = (line for part in parts if part.key == "conclusion" for line in part.lines)
    # A warning is worth repeating, but not within half a sheet.
    conclusions = [
        x for x in ending if isinstance(x, Text) and (x.tone == "plain" or member.kind == "padstone")
    ]
    latest: dict[str, tuple[str, object]] = {}

    def is_new(part: Part, line: AnyLine) -> bool:
        if isinstance(line, Text):
            return not any(line is not each and line.prose == each.prose for each in conclusions)
        if not isinstance(line, Equation):
            return True
        worked = line.expression, tuple(operand.value for operand in line.operands)
        where, before = latest.get(line.name, ("", None))
        latest[line.name] = part.key, worked
        return line.output or worked != before or part.key not in (where, "compression")

    return [replace(part, lines=tuple(x for x in part.lines if is_new(part, x))) for part in parts]


def _stated(line: Equation) -> Given:
    """A property that is only spoken of."""
    source = "Worked in the full package"
    return Given(key=line.key, name=line.name, value=line.shown, description=line.description, source=source)


def _without_unused(parts: Sequence[Part]) -> list[Part]:
    """From the last line up, since a value is used only below itself."""
    wanted: set[str] = set()
    substituted: set[str] = set()
    kept_parts = []
    for part in reversed(parts):
        kept = []
        for line in reversed(part.lines):
            if isinstance(line, Given | Equation) and not is_used(part, line, wanted):
                continue
            if (
                isinstance(line, Equation)
                and part.key == "section"
                and f"section/{line.key}" not in substituted
            ):
                line = _stated(line)
            kept.append(line)
            wanted.update(origins_in(line))
            substituted.update(() if isinstance(line, Text) else origins_in(line))
        kept_parts.append(replace(part, lines=tuple(reversed(kept))))
    return kept_parts[::-1]
