"""A review as lines of text for the terminal."""

from collections.abc import Iterable, Iterator
from textwrap import shorten

from calcsheets.archive.change_text import aligned, outcome_text
from calcsheets.archive.review.actions import is_under, lines_under, quoted, resolve, ticked_lines
from calcsheets.archive.review.files import Review
from calcsheets.archive.review.signoff_validity import is_open, shared_places, with_designer, with_review
from calcsheets.record import AnyLine, Check, Comment, Condition, Equation, Given, Record, Reply, Text
from calcsheets.record.numbers import quantity_text
from calcsheets.report.prose import prose_text
from calcsheets.report.rows import printed_places


def overview(record: Record, review: Review) -> Iterator[str]:
    """A row for each member, then lapsed sign-offs and every comment."""
    notes: list[str] = []
    reviewed = with_review(record, review, notes)
    signed = {(each.member, each.role): "lapsed" if each.lapsed else each.by for each in reviewed.sign_offs}
    rows = [("Member", "Verdict", "Lines ticked", "Open comments", "Checked", "Approved")]
    shared = shared_places(record)
    for member in record.members:
        printed = printed_places(member, record.style.detail)
        ticked = f"{len(printed & ticked_lines(review, member).keys())} of {len(printed)}"
        still_open = [c for c in reviewed.comments if c.member in (member.id, *shared) and not c.closed_by]
        checked, approved = (signed.get((member.id, role), "-") for role in ("checked", "approved"))
        rows.append((member.id, outcome_text(member), ticked, str(len(still_open)), checked, approved))
    yield from aligned(rows)
    if notes:
        yield from ("", *notes)
    yield from _comments(reviewed.comments, reviewed)


def line_listing(record: Record, review: Review, reference: str) -> Iterator[str]:
    """Each line's reference, marked [x] if ticked, and by whom, and [~] if it has changed since it was."""
    member, place = resolve(record, reference)
    standing = ticked_lines(review, member)
    ever = {tick.line for tick in review.ticks if tick.member == member.id}
    marks = dict.fromkeys(ever, "[~]") | dict.fromkeys(standing, "[x]")
    tickers = {at: ", ".join(dict.fromkeys(tick.by for tick in ticks)) for at, ticks in standing.items()}
    yield from aligned(
        (marks.get(at, "[ ]"), quoted(member.id, at), _gist(line), tickers.get(at, ""))
        for at, line in lines_under(member, place)
    )
    own = (each for each in review.comments if each.member == member.id and is_under(each.line, place))
    yield from _comments(own, with_designer(record, review))


def _gist(line: AnyLine) -> str:
    if isinstance(line, Given | Equation):
        value = line.value if isinstance(line, Given) else line.shown
        return f"{line.name} = {quantity_text(value.number, value.unit)}"
    if isinstance(line, Check):
        return f"{line.title}: {outcome_text(line)}"
    if isinstance(line, Condition):
        return f"{line.left} {line.relation} {line.right}"
    return shorten(prose_text(line.prose if isinstance(line, Text) else line.caption), 60, placeholder=" ...")


def _comments(comments: Iterable[Comment], record: Record) -> Iterator[str]:
    for comment in comments:
        state = "OPEN" if is_open(comment, record.project.calc_by) else f"closed by {comment.closed_by}"
        yield ""
        yield f"Comment {comment.number} on {comment.place}: {state}"
        for said in (Reply(comment.by, comment.date, comment.text), *comment.replies):
            yield f"    {said.by}, {said.date}: {said.text}"
