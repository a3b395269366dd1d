"""The order of an exported package. LaTeX and Markdown differ only in how each piece is spelt."""

from abc import ABC, abstractmethod
from collections.abc import Iterator

from calcsheets.record import (
    Chapter,
    Check,
    Condition,
    Drawing,
    Equation,
    Figure,
    Given,
    Member,
    Prose,
    Record,
    Table,
    Text,
)
from calcsheets.report import content, outline
from calcsheets.report.cross_references import CrossReferences, MemberLinks
from calcsheets.report.export.tex import tex_maths, working_tex
from calcsheets.report.history import sign_off_notes
from calcsheets.report.outline import Grid, Heading, Item, Statement, as_typed
from calcsheets.report.paragraphs import Span, paragraphs
from calcsheets.report.prose import span_text, statement
from calcsheets.report.rows import Row, blocks, naming_faults
from calcsheets.version import VERSION


class Writer(ABC):
    """`width` is the room for an equation or a figure, in points."""

    width: float

    def __init__(self, record: Record) -> None:
        self.record, self.comma = record, record.style.decimal_comma

    @abstractmethod
    def text(self, text: str, bold: bool = False, italic: bool = False) -> str: ...

    @abstractmethod
    def heading(self, heading: Heading) -> str: ...

    @abstractmethod
    def list_item(self, text: str, marker: str, level: int) -> str: ...

    @abstractmethod
    def grid(self, grid: Grid) -> str: ...

    @abstractmethod
    def table(self, table: Table) -> str: ...

    @abstractmethod
    def display(self, latex: str) -> str:
        """Mathematics on lines of its own."""

    @abstractmethod
    def drawing(self, drawing: Drawing) -> str: ...

    def paragraph(self, text: str) -> str:
        return text

    def _span(self, span: Span) -> str:
        if span.maths:
            return f"${tex_maths(span.maths).strip()}$"
        return self.text(span_text(span, self.comma), span.bold, span.italic)

    def prose(self, prose: Prose | str, between: str = "\n\n") -> str:
        written = []
        for paragraph in paragraphs(prose, self.comma):
            text = self.paragraph("".join(map(self._span, paragraph.spans)))
            if paragraph.level:
                text = self.list_item(text, paragraph.marker, paragraph.level)
            written.append(text)
        return between.join(written)

    def column_head(self, title: str, unit: str) -> str:
        head = self.prose(title, " ")
        return head + self.text(f" ({unit})") if unit else head

    def _item(self, item: Item) -> str:
        match item:
            case Heading():
                return self.heading(item)
            case Statement(prose, listed):
                return self.list_item(self.prose(prose, " "), "•", 1) if listed else self.prose(prose)
            case Grid():
                return self.grid(item)

    def _verdict(self, judged: Member | Check) -> str:
        return self.text(outline.verdict_text(judged, self.comma), bold=True)

    def _clause(self, words: str, ref: str) -> str:
        return " ".join(filter(None, (words, self.text(f"({ref})", italic=True) if ref else "")))

    def _line(self, row: Row) -> Iterator[str]:
        match line := row.line:
            case Text():
                tone = self.text(f"{line.tone.capitalize()}.", bold=True)
                lead = "" if line.tone == "plain" else f"{tone} "
                output = f" {self.text(line.output, bold=True)}" if line.output else ""
                yield self._clause(lead + self.prose(line.prose), row.ref) + output
            case Given():
                stated = f"${tex_maths(statement(line.name, line.value, self.comma))}$"
                words = ": ".join(filter(None, (self.prose(line.description, " "), stated)))
                words = self._clause("; ".join(filter(None, (words, self.prose(line.source, " ")))), row.ref)
                yield self.list_item(words, "•", 1) if row.kind == "listed" else words
            case Equation() | Condition():
                yield self._clause(self.prose(line.description), row.ref)
                yield self.display(working_tex(line, self.width, self.comma))
            case Table():
                yield self._clause(self.prose(line.caption), row.ref)
                yield self.table(line)
            case Figure():
                yield from map(self.drawing, line.drawings)
                yield self._clause(self.prose(line.caption), row.ref)
            case Check():
                yield f"{self._clause(self.prose(outline.check_title(line)), row.ref)}: {self._verdict(line)}"
                if line.demand and line.capacity:
                    yield self.display(working_tex(line, self.width, self.comma))
                yield self.prose(line.remark)

    def _member(self, member: Member, links: MemberLinks) -> Iterator[str]:
        yield self.heading(Heading(content.member_name(member), 1))
        yield self._verdict(member)
        notes = (
            content.member_specification(member),
            *(note for _, note in sign_off_notes(self.record, member)),
            "".join(words for words, _ in links.path),
        )
        yield from (self.prose(as_typed(note)) for note in notes)
        for warning in links.warnings:
            yield f"{self.text('Warning.', bold=True)} {self.text(warning)}"
        yield from self._parts(member)

    def _chapter(self, chapter: Chapter) -> Iterator[str]:
        yield self.heading(Heading(chapter.title, 1))
        yield from self._parts(chapter)

    def _parts(self, owner: Member | Chapter) -> Iterator[str]:
        detail = self.record.style.detail
        yield self.prose(as_typed(content.units_note(content.shown_parts(owner, detail))))
        for part in blocks(owner, detail):
            if part.title:
                title = f"{part.number} {part.title}"
                yield self.heading(Heading(f"{title} ({part.ref})" if part.ref else title, 2))
            for row in part.rows:
                with naming_faults(row):
                    yield from self._line(row)

    def body(self) -> str:
        record = self.record
        references, (before, after) = CrossReferences(record), content.chapters_round_basis(record)
        pieces = [
            *map(self._item, (*outline.cover(record), *outline.summary(record))),
            *(piece for chapter in before for piece in self._chapter(chapter)),
            *map(self._item, outline.basis(record)),
            *(piece for chapter in after for piece in self._chapter(chapter)),
            *(piece for member in record.members for piece in self._member(member, references.of(member))),
            *map(self._item, outline.register(record)),
            self.text(f"Made by calcsheets {VERSION}. Record fingerprint {record.fingerprint}", italic=True),
        ]
        return "\n\n".join(filter(None, pieces)) + "\n"
