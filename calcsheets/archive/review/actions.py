"""What checkers and designers do to a review. Each returns the new review, or refuses whole."""

import difflib
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import Literal

from msgspec.structs import replace

from calcsheets.archive.remade_pages import made_by
from calcsheets.archive.review.files import Review, ReviewError, Tick, line_checksum
from calcsheets.archive.review.signoff_validity import (
    is_open,
    obstacles,
    same_name,
    same_person,
    with_designer,
)
from calcsheets.record import AnyLine, Chapter, Comment, Member, Record, Reply, SignOff
from calcsheets.record.as_printed import printed_digest
from calcsheets.record.codec import member_digest


def resolve(record: Record, reference: str) -> tuple[Member | Chapter, str]:
    """The member or chapter that "ID", "ID/part" or "ID/part/line" names, and the rest of the reference."""
    # A member's id may itself hold a slash, so the longest id is tried first.
    every: list[Member | Chapter] = [*record.members, *record.chapters]
    members = sorted(every, key=lambda member: -len(member.id))
    owners = [member for member in members if f"{reference}/".startswith(f"{member.id}/")]
    known = [] if owners else [member.id for member in members]
    for member in owners:
        places = ["", *(part.key for part in member.parts), *(place for place, _ in member.lines())]
        place = reference[len(member.id) + 1 :]
        if place in places:
            return member, place
        known += [quoted(member.id, place) for place in places]
    nearest = difflib.get_close_matches(reference, known, 3, 0.5)
    hint = f"Did you mean {' or '.join(nearest)}?" if nearest else "calcsheets review show lists what it has."
    raise ReviewError(f"The package has no {reference}. {hint}")


def quoted(member: str, place: str) -> str:
    """The reference as a user types it: "B1" or "B1/ltb-3/M_cr"."""
    return f"{member}/{place}" if place else member


def is_under(line: str, place: str) -> bool:
    """Whether a "part/line" is at or below a place. The empty place is the whole member."""
    return not place or f"{line}/".startswith(f"{place}/")


def lines_under(member: Member | Chapter, place: str) -> list[tuple[str, AnyLine]]:
    return [(at, line) for at, line in member.lines() if is_under(at, place)]


def ticked_lines(review: Review, member: Member | Chapter) -> dict[str, list[Tick]]:
    """The ticks that still count: those on lines that have not changed since."""
    lines, ticked = dict(member.lines()), defaultdict(list)
    for each in review.ticks:
        if each.member == member.id and each.line in lines and each.is_on(lines[each.line]):
            ticked[each.line].append(each)
    return dict(ticked)


def tick(review: Review, record: Record, references: Sequence[str], by: str, date: str) -> Review:
    places = (resolve(record, reference) for reference in references)
    # The script in a page of 0.1.0 knows only the exact checksum.
    exact = made_by(record) == "0.1.0"
    new = (
        Tick(member.id, at, _stated(by, "name"), date, line_checksum(line, exact))
        for member, place in places
        for at, line in lines_under(member, place)
    )
    return replace(review, ticks=(*untick(review, record, references, by).ticks, *dict.fromkeys(new)))


def untick(review: Review, record: Record, references: Iterable[str], by: str) -> Review:
    """Other checkers' ticks stay."""
    places = (resolve(record, reference) for reference in references)
    cleared = {(member.id, at) for member, place in places for at, _ in lines_under(member, place)}
    kept = (t for t in review.ticks if (t.member, t.line) not in cleared or not same_name(t.by, by))
    return replace(review, ticks=tuple(kept))


def comment(review: Review, record: Record, reference: str, text: str, by: str, date: str) -> Review:
    member, place = resolve(record, reference)
    number = max((each.number for each in review.comments), default=0) + 1
    new = Comment(number, member.id, place, _stated(by, "name"), date, _stated(text, "comment"))
    return replace(review, comments=(*review.comments, new))


def reply(review: Review, number: int, text: str, by: str, date: str) -> Review:
    """It reopens a comment that someone else has closed, who has yet to read it."""
    old = _numbered(review, number)
    answer = Reply(_stated(by, "name"), date, _stated(text, "reply"))
    closed_by = old.closed_by if same_name(old.closed_by, by) else ""
    return _with_comment(review, replace(old, replies=(*old.replies, answer), closed_by=closed_by))


def close(review: Review, record: Record, numbers: Iterable[int], by: str) -> Review:
    designer = with_designer(record, review).project.calc_by
    for number in numbers:
        old = _numbered(review, number)
        closed = replace(old, closed_by=_stated(by, "name"))
        if not is_open(old, designer):
            raise ReviewError(f"Comment {number} was already closed by {old.closed_by}.")
        if is_open(closed, designer):
            raise ReviewError(
                f"{by} is the designer, who may reply to comment {number}; a checker closes it."
            )
        review = _with_comment(review, closed)
    return review


def name_designer(review: Review, record: Record, designer: str) -> Review:
    named = with_designer(record, review).project.calc_by
    if named.strip() and not same_person(named, designer):
        raise ReviewError(f"The designer is already named, as {named}. Leave out --designer.")
    return replace(review, designer=named or _stated(designer, "designer's name"))


def sign_off(
    review: Review,
    record: Record,
    names: Sequence[str],
    role: Literal["checked", "approved"],
    by: str,
    date: str,
    reason: str = "",
) -> Review:
    """`reason` is why a member that does not pass is accepted."""
    new, revision = [], record.project.revision
    for name in dict.fromkeys(names):
        member, place = resolve(record, name)
        if isinstance(member, Chapter):
            raise ReviewError(f"{member.id} is no member, and has no sign-off. Tick its lines instead.")
        if place:
            raise ReviewError(f"A sign-off covers a whole member. Give {member.id}, or tick {name}.")
        # One reason for a batch is about its failing members, not about those that pass.
        stated = reason.strip() if member.verdict != "pass" or len(names) == 1 else ""
        signer, digest, printed = _stated(by, "name"), member_digest(member), printed_digest(member)
        new.append(SignOff(member.id, role, signer, date, digest, stated, printed=printed, revision=revision))
    sign_offs = (*(old for old in review.sign_offs if old not in new), *new)
    found = obstacles(with_designer(record, review), review.comments, sign_offs)[len(sign_offs) - len(new) :]
    refusals = [
        f"{each.member} cannot be signed off as {role}: {obstacle}."
        for each, obstacle in zip(new, found, strict=True)
        if obstacle
    ]
    if refusals:
        raise ReviewError("\n".join([*refusals, "Nothing was signed off."]))
    return replace(review, sign_offs=sign_offs)


def merged(review: Review, other: Review) -> Review:
    """Everything in either. A comment of `other` whose number is taken gets the next free one."""
    comments = {each.number: each for each in review.comments}
    matched = _matched(review.comments, other.comments)
    last = max((each.number for each in (*review.comments, *other.comments)), default=0)
    for theirs in other.comments:
        if ours := matched.get(theirs.number):
            comments[ours.number] = _joined(ours, theirs, review.designer or other.designer)
        elif theirs.number in comments:
            last += 1
            comments[last] = replace(theirs, number=last)
        else:
            comments[theirs.number] = theirs
    return replace(
        review,
        job=review.job or other.job,
        designer=review.designer or other.designer,
        ticks=tuple(dict.fromkeys((*review.ticks, *other.ticks))),
        comments=tuple(comments[number] for number in sorted(comments)),
        sign_offs=tuple(dict.fromkeys((*review.sign_offs, *other.sign_offs))),
    )


def _matched(ours: Sequence[Comment], theirs: Sequence[Comment]) -> dict[int, Comment]:
    """Our copy of each of theirs, by their number. Comments in the same words are told by their replies."""
    alike = defaultdict(list)
    for each in ours:
        alike[_identity(each)].append(each)
    pairs = [(our, their) for their in theirs for our in alike[_identity(their)]]
    pairs.sort(key=lambda pair: _likeness(*pair), reverse=True)
    matched: dict[int, Comment] = {}
    taken = set()
    for our, their in pairs:
        if our.number not in taken and their.number not in matched:
            matched[their.number] = our
            taken.add(our.number)
    return matched


def _likeness(ours: Comment, theirs: Comment) -> tuple[bool, int, bool]:
    """Surest is one thread under one number, which has only grown in either copy."""
    same_number = ours.number == theirs.number
    shared_replies = (Counter(ours.replies) & Counter(theirs.replies)).total()
    in_step = all(our == their for our, their in zip(ours.replies, theirs.replies, strict=False))
    return same_number and in_step and shared_replies > 0, shared_replies, same_number


def _joined(ours: Comment, theirs: Comment, designer: str) -> Comment:
    """Two copies of one comment. It is closed only if whoever closed it had every reply before them."""
    replies = (*ours.replies, *_beyond(ours.replies, theirs.replies))
    closers = (
        copy.closed_by
        for copy in (ours, theirs)
        if not is_open(copy, designer)
        and all(same_name(each.by, copy.closed_by) for each in _beyond(copy.replies, replies))
    )
    return replace(ours, replies=replies, closed_by=next(closers, ""))


def _beyond(known: Sequence[Reply], replies: Sequence[Reply]) -> Iterator[Reply]:
    """The replies that are not among those known. The same words may be said twice in a day."""
    left = Counter(known)
    for each in replies:
        left[each] -= 1
        if left[each] < 0:
            yield each


def _identity(each: Comment) -> tuple[str, ...]:
    return (each.member, each.line, each.by, each.date, each.text)


def _numbered(review: Review, number: int) -> Comment:
    for each in review.comments:
        if each.number == number:
            return each
    raise ReviewError(f"There is no comment {number}. calcsheets review show lists the comments.")


def _with_comment(review: Review, new: Comment) -> Review:
    comments = (new if old.number == new.number else old for old in review.comments)
    return replace(review, comments=tuple(comments))


def _stated(text: str, what: str) -> str:
    if not text.strip():
        raise ReviewError(f"The {what} is empty.")
    # A terminal in another encoding hands over bytes that are not text.
    return text.strip().encode("utf-8", "replace").decode("utf-8")
