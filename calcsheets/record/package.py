"""Members, and the package that holds them with its inputs, history and review."""

from collections.abc import Iterator
from typing import Annotated, Literal

from msgspec import Meta

from calcsheets.record.base import Data
from calcsheets.record.figures import Picture
from calcsheets.record.lines import AnyLine, Check, Prose, Text, Verdict
from calcsheets.record.reactions import Carried, Case, Reaction

FORMAT_VERSION = 1

Detail = Literal["summary", "standard", "full"]
Engine = Literal["weasyprint", "typst"]
BasisTopic = Literal["codes", "factors", "assumptions", "defaults", "not checked"]


class Part(Data, frozen=True):
    """A headed run of lines. `detail` is "full" for working that a standard package leaves out."""

    key: str
    title: str
    lines: tuple[AnyLine, ...]
    ref: str = ""
    detail: Literal["standard", "full"] = "standard"


class BasisItem(Data, frozen=True):
    """One statement for the basis of design."""

    topic: BasisTopic
    prose: Prose


def _lines(parts: tuple[Part, ...]) -> Iterator[tuple[str, AnyLine]]:
    return ((f"{part.key}/{line.key}", line) for part in parts for line in part.lines)


class Chapter(Data, frozen=True):
    """Sheets of the whole job, with no verdict: its introduction, its area loads or its load path."""

    id: str
    title: str
    parts: tuple[Part, ...]
    inputs: tuple[tuple[str, str], ...] = ()

    def lines(self) -> Iterator[tuple[str, AnyLine]]:
        """Every line under its "part/line" reference."""
        return _lines(self.parts)


class Member(Data, frozen=True):
    """One calculation. `inputs` are its resolved keys and values, such as ("loads[1].udl", "9.6 kN/m").

    `kind` is a built-in member's type, such as "beam", which can be run again from the stored files; or
    "calculation" for an engineer's own code, which never is. `applied` totals, in kN, the loads of each case
    that it does not take from the members that it `carries`.
    """

    id: str
    verdict: Verdict
    parts: tuple[Part, ...]
    title: str = ""
    kind: Annotated[str, Meta(pattern="^[a-z]+$")] = "calculation"
    section: str = ""
    grade: str = ""
    mass_kg: float | None = None
    utilisation: float | None = None
    inputs: tuple[tuple[str, str], ...] = ()
    basis: tuple[BasisItem, ...] = ()
    reactions: tuple[Reaction, ...] = ()
    carries: tuple[Carried, ...] = ()
    applied: tuple[tuple[Case, float], ...] = ()

    def lines(self) -> Iterator[tuple[str, AnyLine]]:
        """Every line under its "part/line" reference."""
        return _lines(self.parts)

    def reaction_at(self, support: int) -> Reaction | None:
        return next((reaction for reaction in self.reactions if reaction.support == support), None)

    @property
    def checks(self) -> tuple[Check, ...]:
        return tuple(line for part in self.parts for line in part.lines if isinstance(line, Check))

    @property
    def warnings(self) -> tuple[Text, ...]:
        """Each different one, once."""
        found: dict[Prose, Text] = {}
        for part in self.parts:
            for line in part.lines:
                if isinstance(line, Text) and line.tone == "warning":
                    found.setdefault(line.prose, line)
        return tuple(found.values())

    @property
    def not_checked(self) -> tuple[Prose, ...]:
        return tuple(item.prose for item in self.basis if item.topic == "not checked")

    @property
    def governing(self) -> Check | None:
        """The check that explains the verdict: the most used of those that share it."""
        deciding = (check for check in self.checks if check.verdict == self.verdict)
        return max(deciding, key=lambda check: check.utilisation or 0, default=None)


class Project(Data, frozen=True):
    """`description` is the designer's own account of this revision."""

    title: str = ""
    job: str = ""
    client: str = ""
    firm: str = ""
    revision: str = ""
    date: str = ""
    calc_by: str = ""
    logo: Picture | None = None
    address: str = ""
    description: str = ""


class Style(Data, frozen=True):
    """How the package was laid out. `templates` is the firm's folder among the record's source files.

    `engine` is the one that the job asks for. The PDF says which made it.
    """

    detail: Detail = "full"
    look: Literal["framed", "plain"] = "framed"
    paper: Literal["A4", "Letter"] = "A4"
    colour: str = "#1f3a5f"
    decimal_comma: bool = False
    templates: str = ""
    engine: Engine | None = None


class SourceFile(Data, frozen=True):
    """An input file, byte for byte, under a relative name with forward slashes. The job comes first."""

    name: str
    content: bytes


class Revision(Data, frozen=True):
    """An earlier issue of the package; `changes` says in words how it differed from the one before."""

    revision: str
    date: str
    calc_by: str
    fingerprint: str
    changes: str = ""
    description: str = ""


class Change(Data, frozen=True):
    """How a member differs from the last revision; `lines` are the "part/line"s that get a change bar."""

    member: str
    kind: Literal["added", "changed", "removed"]
    lines: tuple[str, ...] = ()
    summary: str = ""


class Reply(Data, frozen=True):
    by: str
    date: str
    text: str


class Comment(Data, frozen=True):
    """A checker's comment on a member or its "part/line"; with no member, on the whole package."""

    number: int
    member: str
    line: str
    by: str
    date: str
    text: str
    replies: tuple[Reply, ...] = ()
    closed_by: str = ""

    @property
    def place(self) -> str:
        return "/".join(filter(None, (self.member, self.line))) or "the whole package"


class SignOff(Data, frozen=True):
    """A signature on one member's content. It has `lapsed` once that has changed.

    `digest` names the exact content, and `printed` the content as it is rounded in print; either will do.
    `revision` is that of the package on which it was given.
    """

    member: str
    role: Literal["checked", "approved"]
    by: str
    date: str
    digest: str
    reason: str = ""
    lapsed: bool = False
    printed: str = ""
    revision: str = ""


class Record(Data, frozen=True):
    """A whole package. `revisions` are oldest first; `changes` are since the last of them.

    `chapters` are printed before the members.
    """

    format: Literal["calcsheets-record"]
    version: int
    fingerprint: str
    software: tuple[tuple[str, str], ...]
    project: Project
    style: Style
    verdict: Verdict
    members: tuple[Member, ...]
    sources: tuple[SourceFile, ...] = ()
    revisions: tuple[Revision, ...] = ()
    changes: tuple[Change, ...] = ()
    comments: tuple[Comment, ...] = ()
    sign_offs: tuple[SignOff, ...] = ()
    chapters: tuple[Chapter, ...] = ()
    chapter_changes: tuple[Change, ...] = ()
