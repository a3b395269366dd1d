"""A package as runs of sheets: cover, summary, basis of design, chapters, members and the review record."""

from dataclasses import dataclass, field, replace

from calcsheets.record import Chapter, Detail, Member, Record
from calcsheets.report import content, history
from calcsheets.report.basis import basis_of_design
from calcsheets.report.cross_references import CrossReferences, MemberLinks
from calcsheets.report.fonts import text_width
from calcsheets.report.history import Standing, standing
from calcsheets.report.layouts import is_unabridged
from calcsheets.report.layouts.wording import context_of
from calcsheets.report.links import link_warnings
from calcsheets.report.rows import anchor, is_wanting, part_anchor
from calcsheets.version import VERSION

# The summary of this many members fits under the cover's title.
_MOST_FOLDED = 10
# Beyond this many, a folded cover leaves the members' sheet numbers to its summary.
_MOST_IN_FOLDED_CONTENTS = 6
_CAPTION_PT = 219.0


@dataclass(frozen=True)
class SheetRun:
    """Sheets under one title block. `context` is what their templates see; templates call it `sheet`.

    The member of the run that is `below` shares its sheet, if there is room.
    """

    kind: str
    caption: str
    templates: tuple[str, ...]
    checked: Standing
    approved: Standing
    member: Member | None = None
    detail: Detail = "full"
    context: dict[str, object] = field(default_factory=dict)
    chapter: Chapter | None = None
    links: MemberLinks = field(default_factory=MemberLinks)
    below: "SheetRun | None" = None
    release: str = VERSION

    @property
    def owner(self) -> Member | Chapter | None:
        """Whose lines it prints."""
        return self.member or self.chapter

    @property
    def units(self) -> str:
        """The footer's word on them."""
        if not self.owner:
            return ""
        return content.units_note(content.shown_parts(self.owner, self.detail, self.release))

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
    folded = _is_folded(record, release)
    context: dict[str, object] = {
        "record": record,
        "folded": folded,
        "tally": content.tally(record),
        "revisions": history.revision_history(record),
        "rows": content.summary_rows(record),
        "contents": printed_contents(record, release),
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
    references = CrossReferences(record, release)
    members = [member_run(record, member, references.of(member), release) for member in record.members]
    before, after = (
        [_chapter_run(record, chapter, checked, approved) for chapter in chapters]
        for chapters in content.chapters_round_basis(record)
    )
    return [*opening, *before, front("basis", "Basis of design"), *after, *members, *closing]


def _is_folded(record: Record, release: str) -> bool:
    return 1 <= len(record.members) <= (1 if is_unabridged(release) else _MOST_FOLDED)


def with_padstones_paired(every: list[SheetRun]) -> list[SheetRun]:
    """Two to a sheet, where one title block is true of both."""
    paired: list[SheetRun] = []
    for run in every:
        above = paired[-1] if paired else run
        if above is not run and not above.below and _are_alike_padstones(above, run):
            assert above.member and run.member
            caption = f"Padstones {above.member.id} and {run.member.id}"
            paired[-1] = replace(above, caption=caption, below=run)
        else:
            paired.append(run)
    return paired


def _are_alike_padstones(first: SheetRun, second: SheetRun) -> bool:
    if not all(run.member and run.member.kind == "padstone" for run in (first, second)):
        return False
    return len({(run.checked, run.approved, run.units) for run in (first, second)}) == 1


def _chapter_run(record: Record, chapter: Chapter, checked: Standing, approved: Standing) -> SheetRun:
    # A firm's member.html lays out its rows too, and may ask for `member.id`.
    context = {"chapter": chapter, "member": chapter, "change": history.member_change(record, chapter)}
    detail = record.style.detail
    return SheetRun(
        "chapter", chapter.title, ("chapter.html",), checked, approved, None, detail, dict(context), chapter
    )


def _caption(member: Member, on_one_line: bool) -> str:
    """A title that would deepen the title block is left to the heading."""
    caption = content.member_caption(member)
    if on_one_line and member.section and text_width(caption, 9.0) > _CAPTION_PT:
        return f"{member.id}, {content.member_specification(member)}"
    return caption


def member_run(record: Record, member: Member, links: MemberLinks, release: str = VERSION) -> SheetRun:
    return SheetRun(
        "member",
        _caption(member, record.style.detail == "standard" and not is_unabridged(release)),
        ("member.html",),
        standing(record, "checked", [member]),
        standing(record, "approved", [member]),
        member,
        record.style.detail,
        {
            "member": member,
            "change": history.member_change(record, member),
            "sign_offs": history.sign_off_notes(record, member),
        },
        links=links,
        release=release,
    )


def contents(record: Record, release: str = VERSION, *, with_parts: bool = True) -> list[Entry]:
    before, after = (
        [Entry(each.title, anchor(each.id), warned=content.has_warning(each)) for each in chapters]
        for chapters in content.chapters_round_basis(record)
    )
    entries = [Entry("Summary", ":summary"), *before, Entry("Basis of design", ":basis"), *after]
    derived = link_warnings(record.members)
    for member in record.members:
        shown = content.shown_parts(member, record.style.detail, release) if with_parts else ()
        parts = tuple(
            Entry(part.title, part_anchor(member, part, n), number=n, wanting=is_wanting(member, part))
            for n, part in enumerate(shown, 1)
            if part.title
        )
        warned = bool(member.warnings) or member.id in derived
        entries.append(Entry(content.member_name(member), anchor(member.id), member, parts, warned=warned))
    if record.comments or record.sign_offs:
        entries.append(Entry("Review record", ":register"))
    return entries


def printed_contents(record: Record, release: str = VERSION) -> list[Entry]:
    """The contents as a flat list, with the parts of an only member."""
    count = len(record.members)
    with_parts = count <= (4 if is_unabridged(release) else 1) and record.style.detail != "summary"
    entries = contents(record, release, with_parts=with_parts)
    if _is_folded(record, release) and count > _MOST_IN_FOLDED_CONTENTS:
        entries = [entry for entry in entries if not entry.member]
    return [line for entry in entries for line in (entry, *entry.parts)]
