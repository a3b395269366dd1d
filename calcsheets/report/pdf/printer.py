"""HTML to sheets, through WeasyPrint. It fetches nothing: what a page needs is inside it or is our font."""

import atexit
import gc
import logging
import re
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache, lru_cache
from typing import Any

from calcsheets.report import fonts
from calcsheets.report.fonts import whole_faces
from calcsheets.report.maths.fast_text import painting_directly
from calcsheets.report.pages import STAMP
from calcsheets.report.pdf.colour import in_rgb
from calcsheets.report.pdf.pango import weasyprint
from calcsheets.report.pdf.printed import FontUse, Page, Printed, Stamp
from calcsheets.report.pdf.software import software_hash
from calcsheets.report.rows import anchor

_PT_PER_PX = 0.75
_FONT = "calcsheets-font:"
# The releases whose private parts we know. In another they could keep their names and mean something else.
_KNOWN_WEASYPRINT = "70."


@cache
def environment() -> str | None:
    """A hash of all the software that shapes a sheet, or None if WeasyPrint will not say what it uses."""
    version = weasyprint().VERSION
    try:
        from weasyprint.text.ffi import harfbuzz, pango

        # HarfBuzz only answers whether it is as new as a given version.
        shaping = [harfbuzz.hb_version_atleast(major, minor, 0) for major in range(40) for minor in range(20)]
        return software_hash(f"WeasyPrint {version} {pango.pango_version()} {shaping}")
    except (ImportError, AttributeError, TypeError):
        return None


@cache
def _fetcher() -> Any:
    from weasyprint.urls import URLFetcher, URLFetcherResponse

    class Fetcher(URLFetcher):  # type: ignore[misc]
        def fetch(self, url: str, headers: object = None) -> Any:
            if url.startswith(_FONT):
                return URLFetcherResponse(url, whole_faces()[int(url.removeprefix(_FONT))].data)
            response = super().fetch(url, headers)
            return URLFetcherResponse(url, in_rgb(response.read()), response.headers)

    return Fetcher(allowed_protocols={"data"}, allow_redirects=False)


@lru_cache(maxsize=4)
def _styled(css: str) -> tuple[Any, Any]:
    """The parsed style sheet and its fonts, which take longer to load than a sheet takes to print."""
    from weasyprint import CSS
    from weasyprint.text.fonts import FontConfiguration

    faces = "".join(face.rule(f"{_FONT}{index}") for index, face in enumerate(whole_faces()))
    configuration = FontConfiguration()
    sheet = CSS(string=faces + fonts.MARKUP_CSS + css, font_config=configuration, url_fetcher=_fetcher())
    return sheet, configuration


@atexit.register
def _release_fonts() -> None:
    """WeasyPrint removes its folder of fonts as they are freed, which it cannot do once Python is closing."""
    if _styled.cache_info().currsize:
        _styled.cache_clear()
        gc.collect()


class _Fonts(dict[object, Any]):
    """A document's fonts, of which WeasyPrint is shown only those that it has to embed itself."""

    def ours(self) -> dict[Any, int]:
        files = [face.data for face in whole_faces()]
        # A font that was asked for a character it lacks needs WeasyPrint's own encoding.
        lacking = {font.hash for font in super().values() if font.missing}
        return {
            font: files.index(font.file_content)
            for font in super().values()
            if font.file_content in files and font.hash not in lacking
        }

    def values(self) -> Any:
        ours = self.ours()
        return [font for font in super().values() if font not in ours]


@contextmanager
def _without_collection() -> Iterator[None]:
    """Layout makes a great many objects that all stay alive; searching them for garbage is wasted time."""
    collecting = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if collecting:
            gc.enable()


def print_sheets(html: str, css: str) -> Printed:
    """By short cuts through WeasyPrint's private parts while they work, and otherwise by its public way."""
    flaws = ["a device-cmyk() colour"] if re.search(r"device-cmyk\(", html + css, re.IGNORECASE) else []
    with _without_collection():
        if weasyprint().VERSION.startswith(_KNOWN_WEASYPRINT):
            try:
                return _by_short_cuts(html, css, flaws)
            except Exception:  # a fault of the page itself comes up again below
                logging.getLogger("calcsheets").debug("Printing without short cuts.", exc_info=True)
        return _by_public_way(html, css, flaws)


def _by_short_cuts(html: str, css: str, flaws: list[str]) -> Printed:
    page = _parsed(html)
    with painting_directly(page):
        document, pages = _laid_out(page, css)
        document.fonts = used = _Fonts()
        pdf = document.write_pdf()
    if not used:
        raise RuntimeError("WeasyPrint did not say which fonts it used")
    uses = [FontUse(font.hash, face, font.to_unicode) for font, face in used.ours().items()]
    if any(font.missing for font in used.values()):
        flaws = ["a letter that no font has", *flaws]
    return Printed(pdf, pages, uses, repeatable=not used.values(), flaws=tuple(flaws))


def _by_public_way(html: str, css: str, flaws: list[str]) -> Printed:
    """WeasyPrint embeds the fonts itself and does not say which, so the worst is assumed of them."""
    document, pages = _laid_out(_parsed(html), css)
    if fonts.missing(html):
        flaws = ["a letter that our fonts lack", *flaws]
    return Printed(document.write_pdf(), pages, [], repeatable=False, flaws=tuple(flaws))


def _parsed(html: str) -> Any:
    return weasyprint().HTML(string=html, url_fetcher=_fetcher())


def _laid_out(page: Any, css: str) -> tuple[Any, list[Page]]:
    sheet, configuration = _styled(css)
    document = page.render(stylesheets=[sheet], font_config=configuration)
    return document, [_take_places(each) for each in document.pages]


def _look(box: Any) -> tuple[float, str, tuple[float, float, float]]:
    """A stamp's size, alignment and colour. A box's style is private; without it the stamp is plain."""
    try:
        red, green, blue = (round(part, 3) for part in box.style["color"].to("srgb").coordinates)
        return box.style["font_size"] * _PT_PER_PX, box.style["text_align_all"], (red, green, blue)
    except (AttributeError, KeyError, TypeError, ValueError):
        return 8.0, "left", (0.0, 0.0, 0.0)


def _take_places(page: Any) -> Page:
    """A page's anchors, links, bookmarks and stamps, which are written only when the sheets are joined."""

    def up(y: float) -> float:
        return round(float(page.height - y) * _PT_PER_PX, 2)

    links, stamps = [], []
    for kind, target, (x1, y1, x2, y2), box in page.links:
        left, right = round(x1 * _PT_PER_PX, 2), round(x2 * _PT_PER_PX, 2)
        if kind == "internal":
            # WeasyPrint has taken the escapes out.
            own = target.startswith(":")
            links.append((f":{anchor(target[1:])}" if own else anchor(target), (left, up(y2), right, up(y1))))
        elif target.startswith(STAMP):
            name, _, argument = target.removeprefix(STAMP).partition("/")
            stamps.append(Stamp(name, argument, left, right, up(y1), up(y2), *_look(box)))
    places = Page(
        page.height * _PT_PER_PX,
        [(name, round(x * _PT_PER_PX, 2), up(y)) for name, (x, y, *_) in page.anchors.items()],
        links,
        [(level, " ".join(label.split()), up(y)) for level, label, (_, y), _ in page.bookmarks],
        stamps,
    )
    page.links, page.anchors, page.bookmarks = [], {}, []
    return places


def print_html(html: str) -> bytes:
    """A self-contained page as a PDF."""
    pdf: bytes = _parsed(html).write_pdf()
    return pdf
