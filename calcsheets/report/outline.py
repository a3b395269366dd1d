"""The sheets round the members, as headings, paragraphs and grids, for the formats that have no templates."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import zip_longest

from calcsheets.record import Chapter, Check, Comment, Member, Prose, Record, Reply, SignOff
from calcsheets.report import content, history
from calcsheets.report.basis import basis_of_design


@dataclass(frozen=True)
class Heading:
    """Level 0 is the package's title."""

    text: str
    level: int


@dataclass(frozen=True)
class Statement:
    prose: Prose
    listed: bool = False


@dataclass(frozen=True)
class Grid:
    """Plain text under `heads`, if any. `shares` divide the width.

    `members` are those the rows stand for, and `warnings` has those of each.
    """

    heads: tuple[str, ...]
    shares: tuple[float, ...]
    rows: tuple[tuple[str, ...], ...]
    members: tuple[Member, ...] = ()
    warnings: tuple[tuple[str, ...], ...] = ()

    def rows_holding_warnings(self) -> Iterator[list[str]]:
        """For a format whose cells do not span columns: a row's warnings join its widest cell."""
        widest = self.shares.index(max(self.shares))
        for row, warnings in zip_longest(self.rows, self.warnings, fillvalue=()):
            cells = list(row)
            cells[widest] = "\n".join((cells[widest], *warnings))
            yield cells


Item = Heading | Statement | Grid


def as_typed(text: str) -> Prose:
    """Prose in which nothing is read as Markdown."""
    return Prose("{text}", words=(("text", text),))


def verdict_text(judged: Member | Check, decimal_comma: bool) -> str:
    """The verdict with its utilisation: "PASS 0.690"."""
    utilisation = content.utilisation_text(judged, decimal_comma)
    return f"{content.VERDICT_WORDS[judged.verdict]} {utilisation}".strip()


def check_title(check: Check) -> Prose:
    under = " under {combination}" if check.combination else ""
    return Prose("**{title}**" + under, words=(("title", check.title), ("combination", check.combination)))


def member_notes(record: Record, member: Member | Chapter) -> list[str]:
    """What stands under the name of a member or chapter."""
    if isinstance(member, Chapter):
        return list(filter(None, [history.member_change(record, member).note]))
    notes = (content.member_specification(member), history.member_change(record, member).note)
    return [*filter(None, notes), *(note for _, note in history.sign_off_notes(record, member))]


def _signature(record: Record, role: history.Role) -> str:
    standing = history.standing(record, role)
    if standing.by:
        return f"{standing.by}, {standing.date}"
    return "Sign-off lapsed" if standing.state == "lapsed" else ""


def cover(record: Record) -> Iterator[Item]:
    project = record.project
    yield Heading(content.package_title(record), 0)
    particulars = {
        "Site": project.address,
        "Client": project.client,
        "Job": project.job,
        "Firm": project.firm,
        "Revision": project.revision,
        "Date": project.date,
        "Outcome": content.tally(record),
    }
    yield Grid((), (1, 5), tuple((label, text) for label, text in particulars.items() if text))
    yield Heading("Revision history", 2)
    issues = tuple(
        (
            each.revision or "–",
            each.date,
            each.calc_by,
            "\n".join(filter(None, (each.description, each.changes))),
            each.fingerprint[:12] or "This one",
        )
        for each in history.revision_history(record)
    )
    yield Grid(("Revision", "Date", "Calc by", "Changes", "Fingerprint"), (2, 2.4, 2, 8, 3), issues)
    yield Heading("Signatures", 2)
    signed = (_signature(record, "checked"), _signature(record, "approved"))
    prepared = ", ".join(filter(None, (project.calc_by, project.date))) if project.calc_by else ""
    yield Grid(("Prepared", "Checked", "Approved"), (1, 1, 1), ((prepared, *signed),))


def summary(record: Record) -> Iterator[Item]:
    yield Heading("Summary", 1)
    if len(record.members) != 1:
        yield Statement(as_typed(content.tally(record)))
    comma = record.style.decimal_comma
    rows = tuple(
        (
            "\n".join(filter(None, (content.member_name(row.member), row.status))),
            row.section,
            row.governing.title if row.governing else "Nothing is checked",
            row.utilisation,
            content.VERDICT_WORDS[row.member.verdict],
        )
        for row in content.summary_rows(record)
    )
    heads = ("Member", "Section", "Governing check", "Utilisation", "Verdict")
    texts = content.package_warnings(record.members, comma)
    warnings = tuple(tuple(f"Warning: {text}" for text in texts[member.id]) for member in record.members)
    yield Grid(heads, (3.4, 4.4, 5.6, 1.9, 2.9), rows, record.members, warnings)


def basis(record: Record) -> Iterator[Item]:
    yield Heading("Basis of design", 1)
    for topic in basis_of_design(record):
        yield Heading(topic.title, 2)
        for group in topic.groups:
            if group.applies_to:
                yield Statement(Prose("**{members}:**", words=(("members", group.applies_to),)))
            yield from (Statement(prose, listed=True) for prose in group.statements)


def conventions(record: Record) -> Iterator[Item]:
    yield Heading("Reading these sheets", 2)
    yield from (Statement(as_typed(note), listed=True) for note in content.reading_notes(record))


def _said(remark: Comment | Reply) -> str:
    return f"{remark.by}, {remark.date}: {remark.text}"


def _standing(sign: SignOff) -> str:
    word = "Lapsed." if sign.lapsed else "Stands."
    return f"{word} Reason given: {sign.reason}" if sign.reason else word


def register(record: Record) -> Iterator[Item]:
    """The review record; nothing if there is neither a comment nor a sign-off."""
    if record.comments or record.sign_offs:
        yield Heading("Review record", 1)
    if record.comments:
        yield Heading("Comment register", 2)
        comments = tuple(
            (
                str(comment.number),
                comment.place,
                "\n".join((_said(comment), *map(_said, comment.replies))),
                f"Closed by {comment.closed_by}" if comment.closed_by else "Open",
            )
            for comment in record.comments
        )
        yield Grid(("No.", "Line", "Comment and replies", "Status"), (1, 4, 10, 2.6), comments)
    if record.sign_offs:
        yield Heading("Sign-offs", 2)
        signs = tuple(
            (sign.member, sign.role.capitalize(), sign.by, sign.date, _standing(sign))
            for sign in record.sign_offs
        )
        yield Grid(("Member", "Role", "By", "Date", "Standing"), (2.3, 2.3, 3.8, 2.3, 7), signs)
