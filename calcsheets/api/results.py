"""What a sheet or a beam came to."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass

from calcsheets.calc.quantities import Quantity, as_quantity
from calcsheets.record import Check, Member, Verdict
from calcsheets.record.errors import CalcsheetsError
from calcsheets.record.lines import BEST_TO_WORST
from calcsheets.record.numbers import ratio_text
from calcsheets.report.content import warning_texts


@dataclass(frozen=True)
class CheckResult:
    """One check, as `calcsheets check --json` reports it. `values` are unrounded quantities, by symbol."""

    id: str
    title: str
    clause: str
    segment: int | None
    verdict: Verdict
    utilisation: float | None
    values: Mapping[str, Quantity]


def _result(check: Check) -> CheckResult:
    values = {operand.name: as_quantity(operand.value) for operand in check.values}
    return CheckResult(
        check.id, check.title, check.clause, check.segment, check.verdict, check.utilisation, values
    )


class Outcome(ABC):
    """The verdict of whatever has a member's record."""

    @abstractmethod
    def member(self) -> Member: ...

    @property
    def verdict(self) -> Verdict:
        """Pass, fail or incomplete. Nothing checked is not a pass."""
        return self.member().verdict

    @property
    def utilisation(self) -> float | None:
        return self.member().utilisation

    @property
    def checks(self) -> tuple[CheckResult, ...]:
        return tuple(map(_result, self.member().checks))

    @property
    def warnings(self) -> tuple[str, ...]:
        """What the verdict must be read with, such as a need for stiffeners."""
        return tuple(warning_texts(self.member()))

    @property
    def reactions(self) -> dict[int, dict[str, Quantity]]:
        """By the number of each support, with the names of `calcsheets check --json`."""
        return {
            reaction.support: {name: as_quantity(value) for name, value in reaction.values().items()}
            for reaction in self.member().reactions
        }

    def governing(self, id: str | None = None) -> CheckResult:
        """The worst check, or the worst of one kind: `governing("ltb")`."""
        found = [check for check in self.checks if id in (None, check.id)]
        if not found:
            made = ", ".join(dict.fromkeys(check.id for check in self.checks)) or "none"
            raise CalcsheetsError(f"{self.member().id} has no check {id or 'yet'}; it has {made}")
        return max(found, key=lambda c: (BEST_TO_WORST.index(c.verdict), c.utilisation or 0))

    def _repr_html_(self) -> str:
        from calcsheets.report.html import member_fragment

        return member_fragment(self.member())

    def __repr__(self) -> str:
        member = self.member()
        ratio = "" if member.utilisation is None else f", {ratio_text(member.utilisation)}"
        warned = ", with warnings" if member.warnings else ""
        return f"<{' '.join(filter(None, (member.id, member.section)))}: {member.verdict}{ratio}{warned}>"


class Result(Outcome):
    """A finished member: a checked beam, or one read from a package."""

    def __init__(self, member: Member) -> None:
        self._member = member

    def member(self) -> Member:
        return self._member

    @property
    def id(self) -> str:
        return self._member.id

    @property
    def section(self) -> str:
        return self._member.section

    def __bool__(self) -> bool:
        """So that `if check_beam(...)` can never take a failure for a pass."""
        return self.verdict == "pass"
