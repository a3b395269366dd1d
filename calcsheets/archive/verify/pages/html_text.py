"""The text that an HTML package shows, by the `data-ref`, `data-member` and `id` of what encloses it."""

import re
from dataclasses import dataclass
from html.parser import HTMLParser
from typing import Literal
from urllib.parse import unquote

from calcsheets.archive.verify.pages.passages import Passage
from calcsheets.record.errors import RecordError

_DEEPEST = 500
_EMPTY = {
    "area",
    "base",
    "br",
    "col",
    "embed",
    "hr",
    "img",
    "input",
    "link",
    "meta",
    "source",
    "track",
    "wbr",
}
_UNSEEN = {"desc", "head", "noscript", "script", "style", "template", "title"}
# A browser saves these with the page.
_ADDED_BY_THE_SCRIPT = {"review-controls", "review-start review-primary", "review-thread", "review-toolbar"}
_HIDING = re.compile(
    r"display\s*:\s*none|visibility\s*:\s*hidden|(?:opacity|font-size)\s*:\s*0(?![.\d])", re.I
)


@dataclass
class _Scope:
    tag: str = ""
    member: str | None = None
    place: str | None = None
    unseen: bool = False
    frame: bool = False
    row: list[str] | None = None


class _Reader(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.by_place: dict[tuple[Literal["frame", "body"], str], list[str]] = {}
        self.rows: list[tuple[str, list[str]]] = []
        self._open = [_Scope()]
        self._page = ""

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag in _EMPTY:
            return
        if len(self._open) > _DEEPEST:
            raise RecordError("the page is nested too deeply")
        # Of a repeated attribute, a browser takes the first.
        given, outer = {name: value or "" for name, value in reversed(attrs)}, self._open[-1]
        scope = _Scope(tag, outer.member, outer.place, outer.unseen, outer.frame, outer.row)
        scope.unseen |= tag in _UNSEEN or "hidden" in given or bool(_HIDING.search(given.get("style", "")))
        scope.unseen |= given.get("class") in _ADDED_BY_THE_SCRIPT
        scope.frame |= tag in ("header", "footer") and outer.place is None
        name = unquote(given.get("id", ""))
        if tag in ("tr", "summary") and outer.member is None:
            scope.row = []
            self.rows.append((self._page, scope.row))
        elif "data-member" in given:
            scope.member = given["data-member"]
        if "data-ref" in given:
            scope.place = given["data-ref"]
        elif scope.member is not None and outer.place is None and f"{name}/".startswith(f"{scope.member}/"):
            scope.place = name
        elif scope.member is None and name.startswith(":") and tag != "input":
            self._page = name
        self._open.append(scope)
        if tag == "sup":
            self.handle_data("^")

    def handle_endtag(self, tag: str) -> None:
        for depth in range(len(self._open) - 1, 0, -1):
            if self._open[depth].tag == tag:
                del self._open[depth:]
                return

    def handle_data(self, data: str) -> None:
        scope = self._open[-1]
        if not scope.unseen:
            place = scope.place or scope.member or ("" if scope.frame else self._page)
            self.by_place.setdefault(("frame" if scope.frame else "body", place), []).append(data)
            if scope.row is not None:
                scope.row.append(data)


def passages(content: bytes) -> list[Passage]:
    reader = _Reader()
    try:
        reader.feed(content.decode("utf-8-sig", "replace"))
    except AssertionError:
        raise RecordError("the page is not well-formed HTML") from None
    found = [Passage(kind, place, 0, _joined(text)) for (kind, place), text in reader.by_place.items()]
    return found + [Passage("row", place, 0, _joined(text)) for place, text in reader.rows]


def _joined(pieces: list[str]) -> str:
    return " ".join(" ".join(pieces).split())
