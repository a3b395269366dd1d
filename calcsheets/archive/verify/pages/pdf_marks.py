"""Annotations, judged by what they draw. They may tint and underline print, but not hide or add any."""

import io
from dataclasses import dataclass, field
from importlib.util import find_spec
from typing import Any

import numpy as np
import pikepdf

from calcsheets.archive.annotations import (
    annotations_on,
    area_of,
    is_remark,
    kind_of,
    marked_areas,
    opened_pdf,
)
from calcsheets.archive.earlier import has_signature
from calcsheets.archive.verify.pages import ink
from calcsheets.archive.verify.pages.faults import VERDICT
from calcsheets.archive.verify.pages.pdf_looks import PIXELS_PER_PT, Picture, picture
from calcsheets.archive.verify.pages.pdf_text import letters_on, text_of, upright_pages
from calcsheets.archive.verify.reports import Finding

# With no appearance of their own, these look the same in any viewer.
_RULES = {"Squiggly", "StrikeOut", "Underline"}
_STANDARD = {"Highlight", *_RULES}
_DRAWN_FROM = ("/AP", "/BM", "/C", "/CA", "/QuadPoints", "/Rect")
_LARGEST_ICON_PT = 36
_LEAST_ICON_COLOUR = 0.25


@dataclass
class Marks:
    """`doubts` are marks that may be honest, but keep a reader from seeing what was printed."""

    findings: list[Finding] = field(default_factory=list)
    doubts: list[Finding] = field(default_factory=list)
    notes: int = 0
    stamps: list[str] = field(default_factory=list)


def judge_marks(content: bytes) -> Marks:
    marks = Marks()
    with opened_pdf(content) as pdf:
        signatures = _signature_stamps(pdf) if has_signature(content) else set()
        if _can_change_its_look(pdf):
            marks.doubts.append(Finding("", "the PDF has layers or scripts, which can change what it shows"))
        for number, page in enumerate(pdf.pages, 1):
            _MarkedSheet(pdf, page, number, marks).judge(signatures)
    return marks


def _signature_stamps(pdf: pikepdf.Pdf) -> set[tuple[int, int]]:
    """Those of the fields that the report on signatures answers for."""
    fields: Any = pdf.Root.get("/AcroForm", pikepdf.Dictionary()).get("/Fields", ())
    filled = (each for each in fields if each.get("/FT") == "/Sig" and "/V" in each)
    signed = (each for each in filled if each.V.get("/Type") != "/DocTimeStamp")
    return {stamp.objgen for each in signed for stamp in each.get("/Kids", [each]) if stamp.is_indirect}


def _can_change_its_look(pdf: pikepdf.Pdf) -> bool:
    root, nothing = pdf.Root, pikepdf.Dictionary()
    acting = [root, *(each for page in pdf.pages for each in (page.obj, *annotations_on(page)))]
    opening = root.get("/OpenAction")
    return (
        "/OCProperties" in root
        or "/JavaScript" in root.get("/Names", nothing)
        or "/XFA" in root.get("/AcroForm", nothing)
        or (isinstance(opening, pikepdf.Dictionary) and opening.get("/S") != "/GoTo")
        or any("/AA" in each for each in acting)
    )


def _draws_nothing_of_its_own(mark: Any) -> bool:
    """A link, or a note that the viewer shows in its own way, which nobody takes for print."""
    left, bottom, right, top = area_of(mark)
    kind, has_no_area = kind_of(mark), left == right or bottom == top
    if "/AP" in mark:
        return kind in ("Link", "Widget") and has_no_area and _keeps_its_place(mark)
    if kind == "Link":
        return float(mark.BS.get("/W", 1) if "/BS" in mark else mark.get("/Border", (0, 0, 1))[2]) == 0
    return kind in ("Text", "Popup") or (kind == "Widget" and has_no_area)


def _keeps_its_place(mark: Any) -> bool:
    """Told that it made an appearance, PDFium fits it to the marked words; other viewers use the area."""
    if "/PDFIUM_HasGeneratedAP" not in mark:
        return True
    areas = np.array(list(marked_areas(mark)))
    around = (*areas.min(axis=0)[:2], *areas.max(axis=0)[2:])
    return bool(np.allclose(around, area_of(mark), rtol=0, atol=1))


def _has_one_look(mark: Any) -> bool:
    """Viewers draw typed text and form fields afresh, whatever their stored appearance."""
    if "/AP" not in mark:
        return kind_of(mark) in _STANDARD
    looks = [mark.AP.get("/N"), *(look for _, look in mark.AP.items())]
    single = all(isinstance(look, pikepdf.Stream) and look.objgen == looks[0].objgen for look in looks)
    return single and _keeps_its_place(mark) and kind_of(mark) not in ("FreeText", "Widget")


def _is_small_note(mark: Any) -> bool:
    left, bottom, right, top = area_of(mark)
    return kind_of(mark) == "Text" and max(right - left, top - bottom) <= _LARGEST_ICON_PT


def _named(mark: Any) -> str:
    saying = f' saying "{str(mark.Contents)[:60]}"' if mark.get("/Contents") else ""
    return f"the {kind_of(mark)} annotation{saying}"


@dataclass
class _MarkedSheet:
    pdf: pikepdf.Pdf
    page: pikepdf.Page
    number: int
    marks: Marks

    def judge(self, signatures: set[tuple[int, int]]) -> None:
        plain, opaque = [], []
        for mark in annotations_on(self.page):
            if is_remark(mark):
                self.marks.notes += 1
            if _draws_nothing_of_its_own(mark):
                continue
            if mark.objgen in signatures and "/AP" in mark:
                self._judge_signature(mark)
                opaque.append(mark)
            elif not _has_one_look(mark):
                self._found(f"{_named(mark)} was laid over it")
            elif self._is_icon(mark):
                opaque.append(mark)
            else:
                plain.append(mark)
        if plain:
            self._judge_plain(plain)
        if opaque:
            sheet, blank = self._picture(plain), self._picture([], printed=False)
            covered = ink.hidden(sheet, self._picture(plain + opaque), blank) & ~ink.ruling(sheet)
            for mark in self._over(covered, opaque):
                self._doubt(f"{_named(mark)} stands in front of some print")

    def _judge_signature(self, stamp: Any) -> None:
        words = self._text([stamp])
        saying = f', which says "{words}"' if words else ""
        self.marks.stamps.append(f"Sheet {self.number} bears a signature's stamp{saying}.")
        if verdict := VERDICT.search(words):
            self._found(f"a signature's stamp prints {verdict[0]}")
        if not find_spec("pyhanko"):
            self._doubt("without pyHanko, a signature's stamp cannot be told from any other")

    def _is_icon(self, mark: Any) -> bool:
        if not _is_small_note(mark):
            return False
        patch = self._picture([mark], printed=False)[self._pixels(mark)]
        is_coloured = ink.coloured_share(patch) > _LEAST_ICON_COLOUR
        return is_coloured and not any(map(str.isalnum, self._text([mark])))

    def _judge_plain(self, plain: list[Any]) -> None:
        """Together, since many faint marks make a strong one."""
        sheet, alone = self._picture([]), self._picture(plain, printed=False)
        for mark in self._over(ink.hidden(sheet, self._picture(plain), alone), plain):
            self._found(f"{_named(mark)} hides print")
        if words := self._text(plain):
            self._found(f'an annotation prints "{words[:60]}"')
            return
        by_print = ink.near_print(sheet)
        for mark in self._over(ink.written(alone, by_print), plain):
            # A squiggle under an equation is as tall as a digit, and a pale icon is all strokes.
            rules_print = kind_of(mark) in _RULES and by_print[self._pixels(mark)].any()
            report = self._doubt if _is_small_note(mark) or rules_print else self._found
            report(f"{_named(mark)} draws something that could pass for print")
        for mark in plain:
            if ink.is_a_shape(alone[self._pixels(mark)], by_print[self._pixels(mark)]):
                self._doubt(f"{_named(mark)} draws a shape of its own")

    def _found(self, message: str) -> None:
        self.marks.findings.append(Finding(f"sheet {self.number}", message))

    def _doubt(self, message: str) -> None:
        self.marks.doubts.append(Finding(f"sheet {self.number}", message))

    def _over(self, mask: ink.Mask, marks: list[Any]) -> list[Any]:
        """The marks that lie over any of the mask. One may draw outside the area that it states."""
        return [mark for mark in marks if mask[self._pixels(mark)].any()] or (marks if mask.any() else [])

    def _pixels(self, mark: Any) -> tuple[slice, slice]:
        left_edge, _, _, top_edge = map(float, self.page.mediabox.as_list())
        left, bottom, right, top = area_of(mark)
        sides = np.array([top_edge - top, top_edge - bottom, left - left_edge, right - left_edge])
        above, below, start, end = (sides * PIXELS_PER_PT).clip(0, 1e6).astype(int)
        return slice(above, below + 1), slice(start, end + 1)

    def _picture(self, marks: list[Any], printed: bool = True) -> Picture:
        [drawn] = (picture(page, with_marks=True) for page in upright_pages(self._copy(marks, printed)))
        return drawn

    def _text(self, marks: list[Any]) -> str:
        flat = self._copy([mark for mark in marks if "/AP" in mark], printed=False, flattened=True)
        [text] = (text_of(letters_on(page)) for page in upright_pages(flat))
        return text

    def _copy(self, marks: list[Any], printed: bool, flattened: bool = False) -> bytes:
        """This sheet, or blank paper, with these marks alone. No flag of theirs keeps them out of sight."""
        sheet = pikepdf.Dictionary(Type=pikepdf.Name.Page, MediaBox=self.page.mediabox, Annots=[])
        # An appearance may borrow the sheet's fonts.
        sheet.Resources = self.page.resources
        sheet.Contents = self.page.obj.get("/Contents", []) if printed else []
        for mark in marks:
            shown = pikepdf.Dictionary({key: mark[key] for key in _DRAWN_FROM if key in mark})
            shown.Subtype = pikepdf.Name.Stamp if "/AP" in mark else mark.Subtype
            sheet.Annots.append(self.pdf.make_indirect(shown))
        saved = io.BytesIO()
        with pikepdf.new() as copy:
            copy.pages.append(pikepdf.Page(self.pdf.make_indirect(sheet)))
            if flattened:
                copy.flatten_annotations()
            copy.save(saved)
        return saved.getvalue()
