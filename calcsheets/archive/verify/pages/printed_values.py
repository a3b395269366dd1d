"""Tracing printed numbers and verdicts to the record, without knowing the layout.

It relies only on what docs/record-format.md promises of every release's pages: each line lies under its
reference, gives its values in the order of its formula, rounds to four figures or more, and states a
verdict in words.
"""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence

from msgspec.structs import replace

from calcsheets.archive.verify.pages.faults import VERDICT, line_faults, squeezed, strays, wrong_verdicts
from calcsheets.archive.verify.pages.numerals import Pool, numerals
from calcsheets.archive.verify.pages.passages import Passage, gathered
from calcsheets.archive.verify.reports import Finding
from calcsheets.record import AnyLine, Chapter, Check, Equation, Figure, Given, Member, Picture, Record
from calcsheets.report.content import is_built_in, shown_parts
from calcsheets.report.layouts import is_unabridged
from calcsheets.report.links import destinations, link_warnings
from calcsheets.report.properties import in_table_units
from calcsheets.version import VERSION

_OUTCOME = re.compile(r"(?<!\S)(\S+) (?:members )?(?:is |are )?(pass|fail|incomplete)(?:e?s)?\b")
_RELEASE = re.compile(r"calcsheets [0-9]\S*")
_DIGEST = re.compile(r"\b[0-9a-f]{12,64}\b")
_MARKUP = re.compile(r"\{[{%#].{0,2000}?[}%#]\}|<[^<>]*>", re.S)
# How the basis of design explains a repeated line's name. Its 2 is no value of the record.
_SECOND_NAME = re.compile(r"takes\s+[-−‑]\s*2\b")
# How a summary counts what it leaves out. That has no reference, so in a PDF it joins the line above.
_LEFT_OUT = re.compile(r"\b[0-9]+ more (?:input|result|check)s?\b[a-z, ]{0,60} in the full package\.")
_MOST_LINES_NAMED = 10


def untraced(record: Record, passages: Sequence[Passage], release: str = VERSION) -> list[Finding]:
    """Where the printed numbers and verdicts are not the record's, or are missing."""
    return list(_Tracer(record, passages, release).findings())


class _Tracer:
    def __init__(self, record: Record, passages: Sequence[Passage], release: str) -> None:
        self.record, self.passages = record, passages
        self.is_abridged = record.style.detail == "standard" and not is_unabridged(release)
        self.bodies = {each.place: each for each in gathered(passages).values() if each.kind == "body"}
        self.sheets = max((each.sheet for each in passages), default=0)
        self.members = {member.id: member for member in record.members}
        self.project = replace(record.project, logo=None)
        self.stationery = _stationery(record)
        self.link_warnings, self.destinations = link_warnings(record.members), destinations(record.members)
        self.chapter_parts = max((len(chapter.parts) for chapter in record.chapters), default=0)

    def findings(self) -> Iterator[Finding]:
        for chapter in self.record.chapters:
            yield from self._chapter(chapter)
        for member in self.record.members:
            yield from self._member(member)
        yield from self._own_pages()
        yield from self._frames()

    def _chapter(self, chapter: Chapter) -> Iterator[Finding]:
        if heading := self.bodies.pop(chapter.id, None):
            changes = [each.summary for each in self.record.chapter_changes if each.member == chapter.id]
            pool = Pool(count=len(chapter.parts)).add(_headings(chapter), changes, self._last_revision)
            yield from _on(heading, _faults(heading.text, pool))
        yield from self._parts(chapter)

    def _member(self, member: Member) -> Iterator[Finding]:
        if heading := self.bodies.pop(member.id, None):
            pool = self._about(member, count=len(member.parts))
            pool.add([each.text for each in self.destinations.get(member.id, ())])
            yield from _on(heading, _faults(heading.text, pool, member.verdict))
        yield from self._parts(member)

    def _parts(self, owner: Member | Chapter) -> Iterator[Finding]:
        detail, missing = self.record.style.detail, []
        brief = detail == "summary" and isinstance(owner, Member)
        lines = dict(owner.lines())
        abridged = _abridged_lines(owner) if self.is_abridged else None
        for part in owner.parts:
            if heading := self.bodies.pop(f"{owner.id}/{part.key}", None):
                pool = Pool(count=len(owner.parts)).add(owner.id, replace(part, lines=()))
                yield from _on(heading, _faults(heading.text, pool))
            for line in part.lines:
                reference = f"{owner.id}/{part.key}/{line.key}"
                is_wanted = _must_be_printed(line, owner, part.detail, detail)
                sources = _cited_sources(line, lines) if brief else []
                if abridged is not None:
                    shown = abridged.get(reference)
                    # A band's first line may take the clause of its part.
                    is_wanted, line, sources = shown is not None, shown or line, [part.ref]
                if passage := self.bodies.pop(reference, None):
                    text = _LEFT_OUT.sub(" ", passage.text) if brief else passage.text
                    yield from _on(passage, list(line_faults(line, text, brief, sources)))
                elif is_wanted and not _is_bare_picture(line):
                    missing.append(reference)
        if len(missing) > _MOST_LINES_NAMED:
            message = f"{len(missing)} lines are not on the pages, from {missing[0]} on"
            if self.record.style.templates:
                message += " (a firm's templates must keep each row's id and data-ref)"
            yield Finding(owner.id, message)
        else:
            yield from (Finding(reference, "this line is not on the pages") for reference in missing)

    @property
    def _last_revision(self) -> str:
        return self.record.revisions[-1].revision if self.record.revisions else ""

    def _about(self, member: Member, count: int) -> Pool:
        record = self.record
        signed = [
            replace(each, digest="", printed="") for each in record.sign_offs if each.member == member.id
        ]
        changes = [each.summary for each in record.changes if each.member == member.id]
        warnings = self.link_warnings.get(member.id, ())
        return Pool(count=count).add(_outline(member), signed, changes, self._last_revision, warnings)

    def _own_pages(self) -> Iterator[Finding]:
        """The cover, summary, basis of design and review record: whatever no member has claimed."""
        record, members = self.record, self.record.members
        parts = max((len(member.parts) for member in members), default=0)
        pool = Pool(count=max(self.sheets, len(members), parts, self.chapter_parts, 1))
        pool.add(replace(record, project=self.project, members=(), chapters=(), sources=(), fingerprint=""))
        pool.add(list(map(_headings, record.chapters)), self.link_warnings)
        pool.add(self.stationery, "1.0")
        pool.add([(_outline(m), [(part.key, part.title) for part in m.parts]) for m in members])
        pool.add(list(dict.fromkeys(item for member in members for item in member.basis)))
        digests = [record.fingerprint, *(each.fingerprint for each in record.revisions)]
        for passage in self.bodies.values():
            text = _SECOND_NAME.sub(" ", _without_digests(passage.text, digests))
            yield from _on(passage, [*strays(text, pool), *self._outcomes(text, pool)])
        for row in self.passages:
            if row.kind == "row" and row.place != ":register" and VERDICT.search(row.text):
                named = [name for name in self.members if row.text.startswith(f"{name} ")]
                if member := self.members.get(max(named, key=len, default="")):
                    faults = _faults(row.text, self._about(member, count=self.sheets), member.verdict)
                    yield from _on(row, [f"the row of {member.id} {fault}" for fault in faults])

    def _outcomes(self, text: str, pool: Pool) -> Iterator[str]:
        """Sentences such as "28 pass", "Both members pass" and "B1 fails"."""
        counts: Counter[str] = Counter(member.verdict for member in self.record.members)
        for match in _OUTCOME.finditer(text):
            subject, verdict = "2" if match[1] == "Both" else match[1], match[2]
            member = self.members.get(subject)
            is_a_claim = subject.isdecimal() or member is not None
            is_true = subject == str(counts[verdict]) or (member is not None and member.verdict == verdict)
            if is_a_claim and not is_true and not any(match[0] in own for own in pool.texts):
                yield f'prints "{match[0]}", which is not what the record gives'

    def _frames(self) -> Iterator[Finding]:
        record, frames = self.record, [each for each in self.passages if each.kind == "frame"]
        bare = [each for each in frames if record.fingerprint[:12] not in each.text]
        # A firm may print the fingerprint elsewhere than in a footer, but not nowhere.
        if bare and not record.style.templates:
            yield Finding(bare[0].where, f"lacks the record's fingerprint (as do {len(bare) - 1} more)")
        elif not any(record.fingerprint[:12] in each.text for each in self.passages):
            yield Finding("", "the pages nowhere print the record's fingerprint")
        pools: dict[str, Pool] = {}
        for frame in frames:
            member = self._owner(frame.place)
            name = member.id if member else ""
            if name not in pools:
                signers = [each.by for each in record.sign_offs if not name or each.member == name]
                # A member's footer names, by their numbers, the parts that use other units.
                parts = len(member.parts) if member else self.chapter_parts
                pools[name] = Pool(count=max(self.sheets, len(self.members), parts))
                pools[name].add(self.project, self.stationery, signers, _outline(member) if member else ())
                if member and member.kind == "padstone":
                    pools[name].add([each.id for each in record.members if each.kind == "padstone"])
            # The fingerprint has been dealt with above.
            text = _DIGEST.sub(" ", _RELEASE.sub(" ", frame.text))
            faults = list(strays(text, pools[name]))
            if VERDICT.search(text) and not any(map(VERDICT.search, pools[name].texts)):
                faults += wrong_verdicts(text, pools[name], (member or record).verdict)
            if member and not record.style.templates:
                faults += self._checked_by(member, text)
            yield from _on(frame, faults)

    def _checked_by(self, member: Member, text: str) -> Iterator[str]:
        own = [each for each in self.record.sign_offs if each.member == member.id and each.role == "checked"]
        standing = [each.by for each in own if not each.lapsed]
        words = "lapsed" if own else "not checked"
        if standing:
            words = standing[0][:40]
        if squeezed(words) not in squeezed(text):
            yield f'does not say "{words}", as the record does of its checking'

    def _owner(self, place: str) -> Member | None:
        candidates = (place.rsplit("/", depth)[0] for depth in range(3))
        return next((self.members[name] for name in candidates if name in self.members), None)


def _stationery(record: Record) -> list[str]:
    """Numbers that a firm's templates spell out, as in its address. They excuse nothing in the working."""
    folder = f"{record.style.templates}/"
    files = (s for s in record.sources if s.name.startswith(folder) and s.name.endswith((".html", ".svg")))
    texts = (_MARKUP.sub(" ", file.content.decode("utf-8", "replace")) for file in files)
    return [str(numeral) for text in texts for numeral in numerals(text)]


def _outline(member: Member) -> object:
    """What a summary may say of a member."""
    titles, warnings = [check.title for check in member.checks], [each.prose for each in member.warnings]
    bare = replace(member, parts=(), inputs=(), basis=(), mass_kg=None, reactions=(), carries=(), applied=())
    return bare, titles, warnings


def _headings(chapter: Chapter) -> object:
    return chapter.id, chapter.title, [replace(part, lines=()) for part in chapter.parts]


def _cited_sources(line: AnyLine, lines: Mapping[str, AnyLine]) -> list[str]:
    """A summary leaves out the operands of a worked load, and names their source beside it."""
    origins = (lines.get(each.origin) for each in line.operands) if isinstance(line, Equation) else ()
    return [origin.source for origin in origins if isinstance(origin, Given) and origin.cites]


def _abridged_lines(owner: Member | Chapter) -> dict[str, AnyLine]:
    """By their references, as the standard depth words them."""
    lines = {}
    for part in shown_parts(owner, "standard"):
        for line in part.lines:
            if isinstance(line, Given) and part.key == "section" and is_built_in(owner):
                line = replace(line, value=in_table_units(line.value))
            lines[f"{owner.id}/{part.key}/{line.key}"] = line
    return lines


def _is_bare_picture(line: AnyLine) -> bool:
    """It may leave no text by which to find it."""
    return (
        isinstance(line, Figure) and not line.caption and all(isinstance(x, Picture) for x in line.drawings)
    )


def _must_be_printed(line: AnyLine, owner: Member | Chapter, part_detail: str, detail: str) -> bool:
    if detail == "summary" and isinstance(owner, Member):
        return isinstance(line, Check) and line is owner.governing
    return detail == "full" or part_detail == "standard"


def _faults(text: str, pool: Pool, verdict: str = "") -> list[str]:
    return [*strays(text, pool), *wrong_verdicts(text, pool, verdict)]


def _on(passage: Passage, messages: list[str]) -> Iterator[Finding]:
    return (Finding(passage.where, message) for message in dict.fromkeys(messages))


def _without_digests(text: str, digests: list[str]) -> str:
    def unless_known(match: re.Match[str]) -> str:
        return " " if any(digest.startswith(match[0]) for digest in digests) else match[0]

    return _DIGEST.sub(unless_known, _RELEASE.sub(" ", text))
