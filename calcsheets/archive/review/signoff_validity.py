"""Whether a sign-off stands. Signing, building and verifying all ask here."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Sequence

from msgspec.structs import replace

from calcsheets.archive.review.files import Review, ReviewError
from calcsheets.record import Comment, Member, Record, SignOff
from calcsheets.record.as_printed import is_as_signed


def _people(names: str) -> set[str]:
    """ "A.B." is "ab", and "AB / CD" is two people."""
    names = unicodedata.normalize("NFKD", names)
    return {_letters(name) for name in (names, *re.split(r"(?i)[,;/&+]|\band\b", names))} - {""}


def _letters(name: str) -> str:
    """Without accents. The vowel signs of other scripts tell names apart, and stay."""
    bare = re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFKD", name).casefold())
    return "".join(sign for sign in bare if unicodedata.category(sign)[0] in "LMN")


def same_person(first: str, second: str) -> bool:
    """Whether they may be, which is enough to keep a designer from checking their own work."""
    return bool(_people(first) & _people(second))


def same_name(first: str, second: str) -> bool:
    """Whether they surely are: "Smith, J" must not take the ticks of "Jones, J"."""
    return _letters(first) == _letters(second)


def is_open(comment: Comment, designer: str) -> bool:
    """The designer cannot close a checker's comment."""
    withdrawn = same_person(comment.closed_by, comment.by)
    return not comment.closed_by.strip() or (same_person(comment.closed_by, designer) and not withdrawn)


def shared_places(record: Record) -> set[str]:
    """A comment on the whole package, or on one of its chapters, concerns every member."""
    return {"", *(chapter.id for chapter in record.chapters)}


def obstacles(record: Record, comments: Iterable[Comment], sign_offs: Sequence[SignOff]) -> list[str]:
    """For each sign-off, why it does not stand on this record; empty if it does."""
    designer = record.project.calc_by
    members = {member.id: member for member in record.members}
    still_open = defaultdict(list)
    for comment in comments:
        if is_open(comment, designer):
            still_open[comment.member].append(comment.number)
    on_all = [number for name in shared_places(record) for number in still_open.pop(name, [])]

    found = [
        _obstacle(each, members.get(each.member), designer, sorted(still_open[each.member] + on_all))
        for each in sign_offs
    ]
    pairs = list(zip(sign_offs, found, strict=True))
    checked = {each.member for each, obstacle in pairs if each.role == "checked" and not obstacle}
    return [
        obstacle or ("" if each.member in checked else "it has not been checked") for each, obstacle in pairs
    ]


def _obstacle(sign_off: SignOff, member: Member | None, designer: str, still_open: list[int]) -> str:
    if member is None:
        return "the member is no longer in the package"
    if not is_as_signed(member, sign_off):
        return "the member has changed since"
    if not _people(sign_off.by):
        return "nobody is named as signing"
    if not _people(designer):
        return "the package names no designer (set calc_by under [project], or give --designer)"
    if same_person(sign_off.by, designer):
        return f"{sign_off.by} is the designer, and checker and designer must differ"
    if still_open:
        numbers = ", ".join(map(str, still_open))
        return f"comments {numbers} are open" if still_open[1:] else f"comment {numbers} is open"
    if member.verdict != "pass" and not sign_off.reason.strip():
        state = "fails" if member.verdict == "fail" else "is incomplete"
        return f"it {state}, and no reason is stated for accepting it (give --reason)"
    return ""


def refuse_foreign(review: Review, record: Record) -> None:
    """B1 is a beam on every job, so a review must not stray to another."""
    if review.job and record.project.job and review.job != record.project.job:
        raise ReviewError(f"The review is of job {review.job}, but this package is job {record.project.job}.")
    reviewed = {each.member for group in (review.ticks, review.comments, review.sign_offs) for each in group}
    reviewed -= shared_places(record)
    if reviewed and not review.job and reviewed.isdisjoint(member.id for member in record.members):
        names = ", ".join(sorted(reviewed)[:5])
        raise ReviewError(f"The review is of another package: none of its members ({names}) is in this one.")


def with_designer(record: Record, review: Review) -> Record:
    """The record with the review's designer, unless it names its own."""
    if record.project.calc_by.strip() or not review.designer:
        return record
    return replace(record, project=replace(record.project, calc_by=review.designer))


def with_review(record: Record, review: Review, notes: list[str]) -> Record:
    """The record with the comment register and, for each member and role, the sign-off that counts."""
    refuse_foreign(review, record)
    record = with_designer(record, review)
    present = {member.id for member in record.members}
    latest: dict[tuple[str, str], tuple[SignOff, str]] = {}
    found = obstacles(record, review.comments, review.sign_offs)

    def precedence(pair: tuple[SignOff, str]) -> tuple[bool, bool, str]:
        sign_off, obstacle = pair
        return not obstacle, sign_off.revision == record.project.revision, sign_off.date

    for sign_off, obstacle in sorted(zip(review.sign_offs, found, strict=True), key=precedence):
        if sign_off.member in present:
            latest[sign_off.member, sign_off.role] = replace(sign_off, lapsed=bool(obstacle)), obstacle
    for each, obstacle in latest.values():
        if obstacle:
            notes.append(f"{each.member}: the sign-off as {each.role} by {each.by} has lapsed: {obstacle}.")
    comments = (
        replace(comment, closed_by="") if is_open(comment, record.project.calc_by) else comment
        for comment in review.comments
    )
    in_order = ((member.id, role) for member in record.members for role in ("checked", "approved"))
    sign_offs = (latest[key][0] for key in in_order if key in latest)
    return replace(record, comments=tuple(comments), sign_offs=tuple(sign_offs))
