"""A package as runs of sheets: cover, summary, basis of design, chapters, members and the review record."""

from dataclasses import dataclass, field

from calcsheets.record import Chapter, Member, Record
from calcsheets.report import content, history
from calcsheets.report.basis import basis_of_design
from calcsheets.report.cross_references import CrossReferences, MemberLinks
from calcsheets.report.history import Standing, standing
from calcsheets.report.layouts.wording import context_of
from calcsheets.report.links import link_warnings
from calcsheets.report.rows import anchor, is_wanting, part_anchor
from calcsheets.version import VERSION

# With more members than this, the printed contents leave out their parts.
_MOST_MEMBERS_WITH_PARTS = 4


@dataclass(frozen=True)
class SheetRun:
    """Sheets under one title block. `context` is what their templates see; templates call it `sheet`."""

    kind: str
    caption: str
    templates: tuple[str, ...]
    checked: Standing
    approved: Standing
    member: Member | None = None
    units: str = ""
    context: dict[str, object] = field(default_factory=dict)
    chapter: Chapter | None = None
    links: MemberLinks = field(default_factory=MemberLinks)

    @property
    def owner(self) -> Member | Chapter | None:
        """Whose lines it prints."""
        return self.member or self.chapter

    @property
    def ruled(self) -> bool:
        """Whether it has the three columns."""
        return not content.is_wide(self.chapter) if self.chapter else bool(self.member)


@dataclass(frozen=True)
class Entry:
    """A line of the contents: a front page, a chapter, a member, or with a `number` a part."""

    title: str
    anchor: str
    member: Member | None = None
    parts: tuple["Entry", ...] = ()
    number: int = 0
    wanting: bool = False
    warned: bool = False


def runs(record: Record, release: str = VERSION) -> list[SheetRun]:
    """Every run in order, with what the templates of `release` are given."""
    checked, approved = standing(record, "checked"), standing(record, "approved")
    folded = len(record.members) == 1
    context: dict[str, object] = {
        "record": record,
        "folded": folded,
        "tally": content.tally(record),
        "revisions": history.revision_history(record),
        "rows": content.summary_rows(record),
        "contents": printed_contents(record),
        "topics": basis_of_design(record),
        "reading": content.reading_notes(record),
        **context_of(release, record),
    }

    def front(kind: str, caption: str, *templates: str) -> SheetRun:
        return SheetRun(kind, caption, templates or (f"{kind}.html",), checked, approved, context=context)

    opening = [front("summary", "Cover and summary", "cover.html", "summary.html")]
    if not folded:
        opening = [front("cover", "Cover"), front("summary", "Summary and contents")]
    closing = [front("register", "Review record")] if record.comments or record.sign_offs else []
    references = CrossReferences(record)
    members = [member_run(record, member, references.of(member)) for member in record.members]
    before, after = (
        [_chapter_run(record, chapter, checked, approved) for chapter in chapters]
        for chapters in content.chapters_round_basis(record)
    )
    return [*opening, *before, front("basis", "Basis of design"), *after, *members, *closing]


def _chapter_run(record: Record, chapter: Chapter, checked: Standing, approved: Standing) -> SheetRun:
    # A firm's member.html lays out its rows too, and may ask for `member.id`.
    context = {"chapter": chapter, "member": chapter, "change": history.member_change(record, chapter)}
    units = content.units_note(content.shown_parts(chapter, record.style.detail))
    return SheetRun(
        "chapter", chapter.title, ("chapter.html",), checked, approved, None, units, dict(context), chapter
    )


def member_run(record: Record, member: Member, links: MemberLinks) -> SheetRun:
    return SheetRun(
        "member",
        content.member_caption(member),
        ("member.html",),
        standing(record, "checked", [member]),
        standing(record, "approved", [member]),
        member,
        content.units_note(content.shown_parts(member, record.style.detail)),
        {
            "member": member,
            "change": history.member_change(record, member),
            "sign_offs": history.sign_off_notes(record, member),
        },
        links=links,
    )


def contents(record: Record) -> list[Entry]:
    before, after = (
        [Entry(each.title, anchor(each.id), warned=content.has_warning(each)) for each in chapters]
        for chapters in content.chapters_round_basis(record)
    )
    entries = [Entry("Summary", ":summary"), *before, Entry("Basis of design", ":basis"), *after]
    derived = link_warnings(record.members)
    for member in record.members:
        parts = tuple(
            Entry(part.title, part_anchor(member, part, n), number=n, wanting=is_wanting(member, part))
            for n, part in enumerate(content.shown_parts(member, record.style.detail), 1)
            if part.title
        )
        warned = bool(member.warnings) or member.id in derived
        entries.append(Entry(content.member_name(member), anchor(member.id), member, parts, warned=warned))
    if record.comments or record.sign_offs:
        entries.append(Entry("Review record", ":register"))
    return entries


def printed_contents(record: Record) -> list[Entry]:
    """The contents as a flat list, with the parts only if the members are few."""
    with_parts = len(record.members) <= _MOST_MEMBERS_WITH_PARTS and record.style.detail != "summary"
    return [line for entry in contents(record) for line in (entry, *(entry.parts if with_parts else ()))]
