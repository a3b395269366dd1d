"""Do the visible pages say what the record says?

The pages are made again from the record and compared. Where they cannot be, or may honestly differ, their
printed numbers and verdicts are traced to the record instead, and the report says that it is partial.
"""

import re
from collections.abc import Sequence
from contextlib import closing
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from msgspec.structs import replace

from calcsheets.archive.change_text import counted
from calcsheets.archive.reader import PackageFile, read_bytes
from calcsheets.archive.recovery import safe_name
from calcsheets.archive.remade_pages import NotRemade, made_by, pages_again
from calcsheets.archive.verify.pages import html_text, pdf_text
from calcsheets.archive.verify.pages.html_fonts import same_fonts
from calcsheets.archive.verify.pages.html_markup import opens_as_expected, unlike_markup
from calcsheets.archive.verify.pages.order import out_of_order
from calcsheets.archive.verify.pages.passages import Passage, differences
from calcsheets.archive.verify.pages.pdf_looks import covered_print, unlike_sheets
from calcsheets.archive.verify.pages.printed_values import untraced
from calcsheets.archive.verify.reports import Finding, Report, judged, mismatch
from calcsheets.record import Engine, Record
from calcsheets.record.errors import RecordError
from calcsheets.report.fonts import missing
from calcsheets.report.house import House, kept_releases
from calcsheets.report.layouts import is_unabridged
from calcsheets.report.pdf.engines import needs_weasyprint
from calcsheets.version import VERSION

_FAILS = "The pages do not say what the record says."
_NO_PAGES = "A record file has no pages. Verify the PDF or HTML file for those."
_REMADE = "Made again from the record, the pages are the same."
_TRACED = "The printed numbers and verdicts are the record's, line by line."
_BEYOND_TRACING = "Wording, symbols and drawings were not checked."
_MOST_DIFFERENCES_NOTED = 3


@dataclass(frozen=True)
class _Pages:
    form: str
    content: bytes

    @cached_property
    def passages(self) -> list[Passage]:
        return pdf_text.passages(self.content) if self.form == "pdf" else html_text.passages(self.content)

    def engine(self, record: Record, release: str) -> Engine:
        """As the footers name it. A viewer that saves the file may write its own name as the producer."""
        if self.form != "pdf" or is_unabridged(release) or needs_weasyprint(record):
            return "weasyprint"
        # The first sheet is enough, and pages that are made again exactly need no other to be read.
        with closing(pdf_text.sheets(self.content)) as sheets:
            frames = (each.text for sheet in sheets for each in sheet.passages() if each.kind == "frame")
            named = re.findall(r"calcsheets \S+ with (Typst|WeasyPrint)", next(frames, ""))
        return "typst" if named[-1:] == ["Typst"] else "weasyprint"


def verify_pages(package: PackageFile, templates: Path | None = None) -> Report:
    """`templates` is the user's own copy of a firm's folder, which allows the record's copy to be run."""
    if package.form == "record":
        report = Report("pages", "not checked", _NO_PAGES)
    else:
        try:
            report = _verify(package.record, _Pages(package.form, package.content), templates)
        except (RecordError, RecursionError) as error:
            report = mismatch("pages", "The pages cannot be read.", str(error))
    named = {".pdf": "pdf", ".html": "html", ".htm": "html"}.get(package.path.suffix.lower(), package.form)
    if named != package.form:
        reason = f"It is named as {named.upper()} but is not, so a viewer may show other pages."
        return _in_doubt(report, [reason])
    return report


def _verify(record: Record, pages: _Pages, templates: Path | None) -> Report:
    release = _laid_out_by(record, pages)
    try:
        _refuse_unknown_templates(record, templates)
        remade = _Pages(pages.form, pages_again(record, pages.form, release, pages.engine(record, release)))
    except NotRemade as reason:
        report = _traced(record, pages, release, [str(reason)])
    else:
        if remade.content == pages.content:
            return Report("pages", "holds", _REMADE)
        report = _compared(record, pages, remade, release)
    report = _with_findings(report, list(out_of_order(record, pages.passages)))
    return _with_marks(report, pages.content) if pages.form == "pdf" else report


def _laid_out_by(record: Record, pages: _Pages) -> str:
    """The release that made the record, unless the pages name another, which has rendered it since."""
    if made_by(record) == VERSION:
        return VERSION
    known = (VERSION, *kept_releases())
    named = (each for each in known if any(f"calcsheets {each} " in f"{p.text} " for p in pages.passages))
    return next(named, made_by(record))


def _refuse_unknown_templates(record: Record, folder: Path | None) -> None:
    if not record.style.templates:
        return
    if folder is None:
        raise NotRemade(
            "A firm's own templates laid these pages out, and verify never runs them on the file's word. "
            "Give your copy of their folder with --templates."
        )
    for file in House.of(record).files:
        own = folder / safe_name(file.name)
        if not own.is_file() or read_bytes(own).splitlines() != file.content.splitlines():
            raise NotRemade(f"The package's templates are not those in {folder}: {file.name} differs.")


def _compared(record: Record, pages: _Pages, remade: _Pages, release: str) -> Report:
    found, has_shifted = _unlike(pages, remade)
    if not found:
        return Report("pages", "holds", _REMADE)
    first = [f"Unlike the pages made here: {each}" for each in found[:_MOST_DIFFERENCES_NOTED]]
    if pages.form == "html" and b'class="review-toolbar"' in pages.content:
        reason = "The page was saved with its review tools open. Verify the file that was issued."
    elif release != VERSION:
        return _traced(record, pages, release, [f"The layout is that of calcsheets {release}.", *first])
    elif pages.form == "pdf" and pages.engine(record, release) != "typst" and _needs_other_fonts(record):
        reason = "Some letters are set in the builder's own fonts, which this machine may not have."
    elif has_shifted:
        reason = "The text is set differently here, as it is by other versions of the libraries."
    else:
        return judged("pages", found, "", _FAILS)
    return _in_doubt(_traced(record, pages, release, first), [reason])


def _unlike(pages: _Pages, remade: _Pages) -> tuple[list[Finding], bool]:
    """How the pages differ, and whether type that is set a little differently could explain it all."""
    found = list(differences(pages.passages, remade.passages))
    if _sheet_of_each(pages) != _sheet_of_each(remade):
        return found or [Finding("", "sheets break elsewhere")], True
    if found:
        return found, False
    if pages.form == "html":
        if not opens_as_expected(pages.content, remade.content):
            return [Finding("", "the page no longer begins by saying that it is HTML in UTF-8")], False
        page, expected = (each.content.decode("utf-8-sig", "replace") for each in (pages, remade))
        if not same_fonts(page, expected, " ".join(passage.text for passage in remade.passages)):
            return [Finding("", "the fonts draw other shapes")], True
        return list(unlike_markup(page, expected)), False
    sheets = list(unlike_sheets(pages.content, remade.content))
    return [finding for finding, _ in sheets], all(moved for _, moved in sheets)


def _sheet_of_each(pages: _Pages) -> set[tuple[str, int]]:
    return {(passage.place, passage.sheet) for passage in pages.passages if passage.sheet}


def _needs_other_fonts(record: Record) -> bool:
    page = pages_again(record, "html", VERSION)
    return bool(missing("".join(passage.text for passage in html_text.passages(page))))


def _traced(record: Record, pages: _Pages, release: str, reasons: list[str]) -> Report:
    found = untraced(record, pages.passages, release)
    if found and release != VERSION and record.style.templates:
        # A firm's footer need not name the release that rendered the record.
        found = min(found, untraced(record, pages.passages), key=len)
    if pages.form == "pdf":
        found += covered_print(pages.content)
    return replace(judged("pages", found, _TRACED, _FAILS, [*reasons, _BEYOND_TRACING]), partial=True)


def _with_marks(report: Report, content: bytes) -> Report:
    from calcsheets.archive.verify.pages.pdf_marks import judge_marks

    marks = judge_marks(content)
    notes = list(marks.stamps)
    if marks.notes and not marks.findings:
        notes.append(f"Added in a viewer, and no part of the record: {counted(marks.notes, 'note')}.")
    report = replace(_with_findings(report, marks.findings), notes=(*report.notes, *notes))
    if marks.doubts:
        return _in_doubt(report, ["A reader may not see just what was printed.", *map(str, marks.doubts)])
    return report


def _with_findings(report: Report, findings: Sequence[Finding]) -> Report:
    if not findings:
        return report
    joined = judged("pages", (*findings, *report.findings), "", _FAILS, report.notes)
    return replace(joined, partial=report.partial)


def _in_doubt(report: Report, reasons: list[str]) -> Report:
    if report.status == "mismatch":
        return replace(report, notes=(*reasons, *report.notes), partial=True)
    return Report("pages", "not checked", reasons[0], (), (*reasons[1:], report.summary, *report.notes), True)
