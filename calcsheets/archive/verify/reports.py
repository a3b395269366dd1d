"""What verifying finds."""

from collections.abc import Iterable
from typing import Literal

from msgspec import Struct

Topic = Literal["fingerprint", "arithmetic", "pages", "engine", "signature"]
Status = Literal["holds", "mismatch", "not checked"]


class Finding(Struct, frozen=True):
    """`place` is a reference such as "B1/ltb-3/M_cr", a sheet, or a file."""

    place: str
    message: str

    def __str__(self) -> str:
        return f"{self.place}: {self.message}" if self.place else self.message


class Report(Struct, frozen=True):
    """The answer to one question. `notes` say what the answer does not cover.

    It is `partial` if a weaker method than the usual had to do, so that an alteration may have gone unseen.
    """

    topic: Topic
    status: Status
    summary: str
    findings: tuple[Finding, ...] = ()
    notes: tuple[str, ...] = ()
    partial: bool = False


def judged(
    topic: Topic, findings: Iterable[Finding], holds: str, fails: str, notes: Iterable[str] = ()
) -> Report:
    """A report that `holds` if there are no findings, and otherwise `fails`; those are its summaries."""
    found = tuple(dict.fromkeys(findings))
    return Report(topic, "mismatch" if found else "holds", fails if found else holds, found, tuple(notes))


def mismatch(topic: Topic, summary: str, reason: str) -> Report:
    """A report with one finding, which is about the whole file."""
    return Report(topic, "mismatch", summary, (Finding("", reason),))
