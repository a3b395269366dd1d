"""A marked-up PDF's sticky notes and highlights, as comments on the lines under them."""

import html
import math
import re
from pathlib import Path
from textwrap import shorten
from typing import Any

import pikepdf
from msgspec.structs import replace

from calcsheets.archive.annotations import (
    annotations_on,
    area_of,
    is_remark,
    kind_of,
    marked_areas,
    opened_pdf,
)
from calcsheets.archive.reader import form_of, read_bytes, read_record
from calcsheets.archive.review.actions import merged, resolve
from calcsheets.archive.review.files import Review, ReviewError, read_review, review_in
from calcsheets.archive.verify.pages.pdf_text import PrintedSheet, sheets
from calcsheets.record import Comment, Record, Reply
from calcsheets.record.errors import RecordError

_ON_WORDS = {
    "Highlight": "Highlighted",
    "Squiggly": "Underlined",
    "StrikeOut": "Struck out",
    "Underline": "Underlined",
}
_LONGEST_QUOTATION = 120


def returned_review(path: Path, unnamed: str) -> Review:
    """A review file, or a package's review with its marks. `unnamed` made the marks that name no author."""
    content = read_bytes(path)
    if form_of(content) != "pdf":
        return read_review(path)
    record = read_record(path)
    printed = review_in(record)
    try:
        comments = _comments(record, content, unnamed)
    except (RecordError, ReviewError) as error:
        raise ReviewError(f"{path}: {error}") from None
    first = max((each.number for each in printed.comments), default=0) + 1
    numbered = (replace(each, number=number) for number, each in enumerate(comments, first))
    return merged(printed, replace(printed, comments=tuple(numbered)))


def _comments(record: Record, content: bytes, unnamed: str) -> list[Comment]:
    comments: dict[object, Comment] = {}
    with opened_pdf(content) as pdf:
        for sheet, page in zip(sheets(content), pdf.pages, strict=False):
            marks = [mark for mark in annotations_on(page) if is_remark(mark)]
            # From the top down, and each reply after the note that it answers.
            marks.sort(key=lambda mark: (1, 0) if "/IRT" in mark else (0, -area_of(mark)[3]))
            for mark in marks:
                answered = _first_of_thread(mark).objgen if "/IRT" in mark else None
                if answered in comments:
                    comments[answered] = _with_reply(comments[answered], mark, unnamed)
                else:
                    key = mark.objgen if mark.is_indirect else len(comments)
                    comments[key] = _comment(record, sheet, mark, unnamed)
    return list(comments.values())


def _first_of_thread(mark: Any) -> Any:
    seen = set()
    while "/IRT" in mark and mark.objgen not in seen:
        seen.add(mark.objgen)
        mark = mark.IRT
    return mark


def _with_reply(comment: Comment, mark: Any, unnamed: str) -> Comment:
    # The marks of a group are one remark, and may each repeat its words.
    if not (text := _said(mark)) or (mark.get("/RT") == "/Group" and text in comment.text):
        return comment
    return replace(comment, replies=(*comment.replies, Reply(_author(mark, unnamed), _date(mark), text)))


def _comment(record: Record, sheet: PrintedSheet, mark: Any, unnamed: str) -> Comment:
    areas, text = list(marked_areas(mark)), _said(mark)
    if kind_of(mark) in _ON_WORDS:
        words = shorten(" ".join(map(sheet.text_in, areas)), _LONGEST_QUOTATION, placeholder=" ...")
        quotation = f'{_ON_WORDS[kind_of(mark)]}: "{words}"' if words else _ON_WORDS[kind_of(mark)]
        text = f"{text} ({quotation})" if text else quotation
    left, bottom, right, top = areas[0]
    member, line = _owner(record, sheet, (left + right) / 2, (bottom + top) / 2)
    text = text or "A mark without words: see the PDF."
    if not line and member:
        text = f"Sheet {sheet.number}: {text}"
    elif not line:
        beside = shorten(sheet.text_in((0, bottom, math.inf, top)), _LONGEST_QUOTATION, placeholder=" ...")
        text = f'Sheet {sheet.number}, at "{beside}": {text}' if beside else f"Sheet {sheet.number}: {text}"
    return Comment(0, member, line, _author(mark, unnamed), _date(mark), text)


def _owner(record: Record, sheet: PrintedSheet, x: float, y: float) -> tuple[str, str]:
    """The member or chapter, and the line, at a point. On the package's own pages there is neither."""
    place = sheet.place_at(x, y) or ""
    try:
        # Two padstones may share a sheet.
        member, _ = resolve(record, place if place and not place.startswith(":") else sheet.last_place)
    except ReviewError:
        return "", ""
    line = place.removeprefix(f"{member.id}/")
    known = {*(part.key for part in member.parts), *dict(member.lines())}
    return member.id, line if line != place and line in known else ""


def _said(mark: Any) -> str:
    text = str(mark.get("/Contents", "")).strip()
    if not text and "/RC" in mark:
        is_stream = isinstance(mark.RC, pikepdf.Stream)
        rich = mark.RC.read_bytes().decode("utf-8", "replace") if is_stream else str(mark.RC)
        text = " ".join(html.unescape(re.sub(r"<[^<>]*>", " ", rich)).split())
    return re.sub(r"\r\n?", "\n", text)


def _author(mark: Any, unnamed: str) -> str:
    return str(mark.get("/T", "")).strip() or unnamed.strip() or "Unnamed"


def _date(mark: Any) -> str:
    """Never today's, or merging the same file tomorrow would repeat the comment."""
    day = re.match(r"(?:D:)?(\d{4})(\d\d)(\d\d)", str(mark.get("/CreationDate", mark.get("/M", ""))))
    return "-".join(day.groups()) if day else "undated"
