"""What a beam came to, and whether a mutant made that less safe."""

from collections import defaultdict
from dataclasses import dataclass, field
from typing import Literal

from calcsheets.record import Member
from calcsheets.record.lines import BEST_TO_WORST

Effect = Literal["no effect", "cautious", "unsafe"]
# A smaller change in a utilisation is rounding: it is beyond the four figures that are printed.
_NOISE = 1e-4


@dataclass(frozen=True)
class Outcome:
    """`checks` has the verdict's rank and the utilisation of each check of a kind, the worst first."""

    end: Literal["checked", "refused", "crashed"]
    checks: dict[str, list[tuple[int, float]]] = field(default_factory=dict)
    warnings: int = 0


def outcome_of(member: Member) -> Outcome:
    checks = defaultdict(list)
    for check in member.checks:
        kind = f"{check.id} of segment {check.segment}" if check.segment else check.id
        checks[kind].append((BEST_TO_WORST.index(check.verdict), check.utilisation or 0))
    worst_first = {kind: sorted(found, reverse=True) for kind, found in checks.items()}
    return Outcome("checked", worst_first, len(member.warnings))


def _relaxation(before: Outcome, after: Outcome) -> str:
    """The first way in which `after` is less severe, if there is one."""
    if after.end != "checked":
        return ""
    if before.end != "checked":
        return "a refusal vanishes"
    if after.warnings < before.warnings:
        return "a warning vanishes"
    for kind, old in before.checks.items():
        new = after.checks.get(kind, [])
        if len(new) < len(old):
            return f"a check of {kind} vanishes"
        for (old_rank, old_ratio), (new_rank, new_ratio) in zip(old, new, strict=False):
            if new_ratio < old_ratio * (1 - _NOISE):
                return f"{kind} falls from {old_ratio:.6g} to {new_ratio:.6g}"
            if new_rank < old_rank:
                return f"{kind} goes from {BEST_TO_WORST[old_rank]} to {BEST_TO_WORST[new_rank]}"
    return ""


def effect(before: Outcome, after: Outcome) -> tuple[Effect, str]:
    if reason := _relaxation(before, after):
        return "unsafe", reason
    if before.end != after.end or _relaxation(after, before):
        return "cautious", ""
    return "no effect", ""
