"""Sheets through Typst, which needs no library of the system's.

It works in a folder of its own, with only our templates, our fonts and the record's pictures.
"""

import math
import re
import shutil
import tempfile
from functools import cache
from io import BytesIO
from multiprocessing.util import Finalize
from pathlib import Path
from typing import Any

import msgspec
import pikepdf
import typst
from msgspec.structs import replace

from calcsheets.record.errors import OutputError
from calcsheets.report import fonts
from calcsheets.report.house import House
from calcsheets.report.pages import STAMP, Layout
from calcsheets.report.pdf.printed import Margins, Page, Printed, Stamp
from calcsheets.report.pdf.typst.tree import MATHS_FONTS, Mark, tree_of

# How Typst opens a run of text.
_TEXT_ORIGIN = re.compile(rb"q 1 0 0 -1 -?[\d.]+ (-?[\d.]+) cm[^\n]*\nBT ")
_DESCENT_PT = 3.0
_FRAME_MARGINS = Margins(top=11 * 72 / 25.4, bottom=9 * 72 / 25.4)


class Settings(msgspec.Struct, frozen=True, rename="kebab"):
    """What the templates are told. An `own_page` is the package's, and not a member's or a chapter's."""

    release: str
    paper: str
    look: str
    colour: str
    compact: bool
    brief: bool
    top: float
    bottom: float
    ruled: bool
    own_page: bool
    folded: bool = False
    loose: bool = False
    fonts: tuple[str, ...] = ("Source Serif Pro", *MATHS_FONTS)
    maths_fonts: tuple[str, ...] = MATHS_FONTS

    @classmethod
    def of(cls, layout: Layout, margins: Margins | None, ruled: bool, own_page: bool) -> "Settings":
        """Without `margins` they are those of a frame."""
        style, (top, bottom) = layout.style, margins or _FRAME_MARGINS
        look = style.paper, style.look, style.colour, layout.compact, style.detail == "summary"
        return cls(layout.house.release, *look, top, bottom, ruled, own_page)


@cache
def _workshop(release: str) -> tuple[Path, typst.Compiler]:
    folder = Path(tempfile.mkdtemp(prefix="calcsheets-"))
    _remove_at_exit(folder)
    for template in (House(release=release).shipped / "templates" / "typst").iterdir():
        (folder / template.name).write_bytes(template.read_bytes())
    (folder / "fonts").mkdir()
    for number, face in enumerate(fonts.whole_faces()):
        (folder / "fonts" / f"{number}.ttf").write_bytes(face.data)
    ours = typst.Fonts(
        include_system_fonts=False, include_embedded_fonts=False, font_paths=[folder / "fonts"]
    )
    nowhere = folder / "packages"
    return folder, typst.Compiler(
        folder / "main.typ", root=folder, font_paths=ours, package_path=nowhere, package_cache_path=nowhere
    )


def _remove_at_exit(folder: Path) -> None:
    """A worker process does not run what `atexit` is given."""
    Finalize(None, shutil.rmtree, (folder,), {"ignore_errors": True}, exitpriority=0)


def print_sheets(html: str, settings: Settings) -> Printed:
    """Raises OutputError, rather than let anything run off the foot of a sheet."""
    folder, compiler = _workshop(settings.release)
    tree = tree_of(html)
    for name, content in tree.pictures.items():
        (folder / name).write_bytes(content)
    flaws = ("a letter that no font has",) if fonts.missing(html + tree.lettering) else ()
    for loose in (False, True):
        told = replace(settings, folded='<div class="cover folded"' in html, loose=loose)
        pdf = _compiled(compiler, {"settings": told, "tree": tree.nodes})
        with pikepdf.open(BytesIO(pdf)) as document:
            if all(_lowest_text(page) > settings.bottom - _DESCENT_PT for page in document.pages):
                pages = [_places(page.obj, tree.marks) for page in document.pages]
                return Printed(_without_links(document), pages, [], repeatable=True, flaws=flaws)
    raise OutputError("something is too tall for a sheet, and Typst cannot break it: shorten it")


def _compiled(compiler: typst.Compiler, data: dict[str, object]) -> bytes:
    inputs = {name: msgspec.json.encode(each).decode() for name, each in data.items()}
    try:
        pdf = compiler.compile(sys_inputs=inputs, pdf_tags=False, timestamp=0)
    except typst.TypstError as error:
        is_of_a_picture = "image" in error.message or "SVG" in error.message
        what = (
            "a picture or the logo is damaged; save it again" if is_of_a_picture else "Typst cannot print it"
        )
        raise OutputError(f"{what} ({error.message})") from error
    assert isinstance(pdf, bytes)
    return pdf


def _without_links(document: pikepdf.Pdf) -> bytes:
    """They have been read, and would fill the cache and the memory of the process that joins the sheets."""
    for page in document.pages:
        if "/Annots" in page.obj:
            del page.obj.Annots
    document.save(saved := BytesIO(), deterministic_id=True, fix_metadata_version=False)
    return saved.getvalue()


def _lowest_text(page: pikepdf.Page) -> float:
    heights = _TEXT_ORIGIN.findall(page.obj.Contents.read_bytes())
    return min(map(float, heights), default=math.inf)


def _places(sheet: Any, marks: list[Mark]) -> Page:
    """The templates report where each mark fell by a link round it."""
    page = Page(float(sheet.MediaBox[3]), [], [], [], [])
    for link in sheet.get("/Annots", ()):
        if not (address := str(link.A.URI) if "/A" in link else "").startswith(STAMP):
            continue
        number, *look = address.removeprefix(STAMP).split("/")
        mark = marks[int(number)]
        left, bottom, right, top = (round(float(side), 2) for side in link.Rect)
        if mark.anchor:
            page.anchors.append((mark.anchor, left, top))
        if mark.level:
            page.bookmarks.append((mark.level, mark.label, top))
        if mark.link:
            page.links.append((mark.link, (left, bottom, right, top)))
        if mark.stamp:
            (kind, _, argument), (size, side, colour) = mark.stamp.partition("/"), look
            red, green, blue = (round(part / 255, 3) for part in bytes.fromhex(colour))
            page.stamps.append(
                Stamp(kind, argument, left, right, top, bottom, float(size), side, (red, green, blue))
            )
    return page
