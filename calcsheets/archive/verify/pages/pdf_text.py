"""The text that a PDF package shows, by the named destination above it."""

import ctypes
import io
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Generator, Iterable, Iterator
from contextlib import closing
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby
from typing import Any, NamedTuple
from urllib.parse import unquote

from calcsheets.archive.verify.pages.passages import Passage
from calcsheets.record.errors import RecordError

_MOST_SHEETS = 50_000
_SMALLEST_LEGIBLE_PT = 3
# A row's first letter may start on its very edge.
_SLACK_PT = 0.5
# The parts of a sheet's height in which its title block and its footer lie.
_HEAD_ABOVE, _FOOT_BELOW = 0.65, 0.15

# Left, bottom, right and top, in points from the bottom left of the sheet.
Area = tuple[float, float, float, float]


class Letter(NamedTuple):
    """`framed` letters are in a form, as the title block and footer are."""

    text: str
    x: float
    y: float
    size: float
    framed: bool


def upright_pages(content: bytes) -> Iterator[Any]:
    """PDFium's pages, one open at a time. That a viewer has turned one changes nothing on it."""
    import pypdfium2

    try:
        with closing(pypdfium2.PdfDocument(content)) as document:
            if len(document) > _MOST_SHEETS:
                raise RecordError(f"the PDF has more than the limit of {_MOST_SHEETS} sheets")
            for index in range(len(document)):
                with closing(document[index]) as page:
                    page.set_rotation(0)
                    yield page
    except pypdfium2.PdfiumError as error:
        raise RecordError(f"the PDF is damaged: {error}") from None


def letters_on(page: Any) -> list[Letter]:
    """The letters that a reader can see on one of PDFium's pages."""
    from pypdfium2 import raw

    def address(handle: Any) -> int | None:
        return ctypes.cast(handle, ctypes.c_void_p).value

    left, bottom, right, top = page.get_cropbox()
    on_page = {address(raw.FPDFPage_GetObject(page, n)) for n in range(raw.FPDFPage_CountObjects(page))}
    letters: list[Letter] = []
    x, y, matrix = ctypes.c_double(), ctypes.c_double(), raw.FS_MATRIX()
    with closing(page.get_textpage()) as text:
        for n in range(text.count_chars()):
            code = raw.FPDFText_GetUnicode(text.raw, n)
            if chr(code).isspace() or raw.FPDFText_IsGenerated(text.raw, n):
                if letters:
                    letters.append(letters[-1]._replace(text=" "))
                continue
            raw.FPDFText_GetCharOrigin(text.raw, n, x, y)
            raw.FPDFText_GetMatrix(text.raw, n, matrix)
            size = raw.FPDFText_GetFontSize(text.raw, n) * abs(complex(matrix.c, matrix.d))
            run = raw.FPDFText_GetTextObject(text.raw, n)
            unseen = raw.FPDFTextObj_GetTextRenderMode(run) == raw.FPDF_TEXTRENDERMODE_INVISIBLE
            on_sheet = left <= x.value <= right and bottom <= y.value <= top
            if on_sheet and not unseen and abs(size) >= _SMALLEST_LEGIBLE_PT:
                # PDFium gives a hyphen that ends a line as U+0002.
                letter = "-" if code == 2 else chr(code)
                letters.append(Letter(letter, x.value, y.value, size, framed=address(run) not in on_page))
    return letters


def text_of(letters: Iterable[Letter]) -> str:
    """With a space wherever the baseline or size changes, or the pen jumps."""
    pieces, last = [], None
    for letter in letters:
        if last and (
            abs(letter.y - last.y) > 0.5
            or abs(letter.size - last.size) > 0.2
            or not -0.1 <= letter.x - last.x < 1.2 * last.size
        ):
            pieces.append(" ")
        pieces.append(letter.text)
        last = letter
    # A letter beyond the first plane comes as two halves.
    return " ".join("".join(pieces).encode("utf-16", "surrogatepass").decode("utf-16", "replace").split())


class Anchor(NamedTuple):
    """A named destination. Rows that stand side by side have one `depth`, and differ in `left`."""

    depth: float
    left: float
    name: str


def _anchors(content: bytes) -> dict[int, list[Anchor]]:
    """For each sheet, its destinations in reading order."""
    import pikepdf

    found = defaultdict(list)
    try:
        with pikepdf.open(io.BytesIO(content)) as pdf:
            sheets = {page.obj.objgen: number for number, page in enumerate(pdf.pages, 1)}
            names = pdf.Root.get("/Names", pikepdf.Dictionary())
            places = pikepdf.NameTree(names["/Dests"]).items() if "/Dests" in names else ()
            for name, place in places:
                place = place.D if isinstance(place, pikepdf.Dictionary) else place
                is_on_a_sheet = isinstance(place[0], pikepdf.Dictionary) and place[0].objgen in sheets
                if is_on_a_sheet and place[1] == "/XYZ":
                    found[sheets[place[0].objgen]].append(
                        Anchor(-float(place[3]), float(place[2] or 0), unquote(name))
                    )
    except (pikepdf.PikepdfError, AttributeError, LookupError, TypeError, ValueError, RuntimeError):
        raise RecordError("the PDF's list of named places is damaged") from None
    return {sheet: sorted(places) for sheet, places in found.items()}


@dataclass(frozen=True)
class PrintedSheet:
    """`continued` is the name of the last destination on the sheet before."""

    number: int
    letters: list[Letter]
    height: float
    anchors: list[Anchor]
    continued: str

    @property
    def last_place(self) -> str:
        return self.anchors[-1].name if self.anchors else self.continued

    @cached_property
    def _body(self) -> tuple[float, float]:
        """The heights between which the title block and the footer leave room."""
        framed = [letter.y for letter in self.letters if letter.framed]
        first = max(_HEAD_ABOVE * self.height, -self.anchors[0].depth if self.anchors else 0)
        head = min((y for y in framed if y > first), default=self.height) - 1
        return max((y for y in framed if y < _FOOT_BELOW * self.height), default=0) + 1, head

    def place_at(self, x: float, y: float) -> str | None:
        """None in the title block and the footer."""
        foot, head = self._body
        if not foot < y < head:
            return None
        if not (above := bisect_right(self.anchors, -y, key=lambda anchor: anchor.depth)):
            return self.continued
        depth = self.anchors[above - 1].depth
        while (
            above > 1
            and self.anchors[above - 2].depth == depth
            and x < self.anchors[above - 1].left - _SLACK_PT
        ):
            above -= 1
        return self.anchors[above - 1].name

    def text_in(self, area: Area) -> str:
        left, bottom, right, top = area
        return text_of(e for e in self.letters if left <= e.x + e.size / 5 <= right and bottom <= e.y <= top)

    def passages(self) -> Iterator[Passage]:
        by_place: dict[str | None, list[Letter]] = defaultdict(list)
        for letter in self.letters:
            by_place[self.place_at(letter.x, letter.y)].append(letter)
        yield Passage("frame", self.last_place, self.number, text_of(by_place.pop(None, ())))
        for name, body in by_place.items():
            yield Passage("body", name or "", self.number, text_of(body))
            if name and name.startswith(":"):
                yield from (Passage("row", name, self.number, text_of(row)) for row in _rows(body))


def sheets(content: bytes) -> Generator[PrintedSheet, None, None]:
    anchors, place = _anchors(content), ""
    for number, page in enumerate(upright_pages(content), 1):
        sheet = PrintedSheet(number, letters_on(page), page.get_height(), anchors.get(number, []), place)
        place = sheet.last_place
        yield sheet


def passages(content: bytes) -> list[Passage]:
    return [passage for sheet in sheets(content) for passage in sheet.passages()]


def _rows(letters: list[Letter]) -> Iterator[list[Letter]]:
    baselines: dict[float, float] = {}
    last = None
    for y in sorted({letter.y for letter in letters}, reverse=True):
        last = baselines[y] = y if last is None or last - y > 2 else last
    ordered = sorted(letters, key=lambda letter: (-baselines[letter.y], letter.x))
    return (list(row) for _, row in groupby(ordered, lambda letter: baselines[letter.y]))
