"""Reads a drawn line as the eye does, from nothing but where its characters and bars lie."""

from functools import lru_cache

from msgspec import Struct
from msgspec.structs import replace

from calcsheets.report.fonts import ITALICS
from calcsheets.report.maths.boxes import FRACTION_BAR, Mark, TextRun, advance

# A character this far off the baseline, in points, is a subscript or superscript.
_OFF_THE_LINE = 0.5


class _Ink(Struct, frozen=True, order=True):
    left: float
    right: float
    baseline: float
    text: str


@lru_cache(maxsize=4096)
def _letters(text: str, size: float, italic: bool) -> tuple[tuple[str, float], ...]:
    """Each character as it is seen, and its width."""
    return tuple((ITALICS.get(c, c) if italic else c, size * advance(c, italic)) for c in text)


def _characters(marks: list[Mark]) -> list[_Ink]:
    found = []
    for mark in marks:
        if not isinstance(mark, TextRun):
            found.append(_Ink(mark.x, mark.x + mark.width, mark.y, mark.character))
            continue
        left, baseline = mark.x, mark.y
        for seen, width in _letters(mark.text, mark.size, mark.italic):
            right = left + width
            if seen != " ":
                found.append(_Ink(left, right, baseline, seen))
            left = right
    return sorted(found)


def _gathered(inks: list[_Ink]) -> list[_Ink]:
    """Each fraction and root, with everything that its bar covers, as one piece."""
    pieces, place = [], 0
    while place < len(inks):
        ink, start = inks[place], place + 1
        place = start
        if ink.text in (FRACTION_BAR, "√"):
            while place < len(inks) and inks[place].right <= ink.right:
                place += 1
            covered = inks[start:place]
            if ink.text == "√":
                ink = replace(ink, text=f"√({_line(covered)})")
            else:
                above = _line([each for each in covered if each.baseline > ink.baseline])
                below = _line([each for each in covered if each.baseline <= ink.baseline])
                ink = replace(ink, text=f"(({above})/({below}))")
        pieces.append(ink)
    return pieces


def _line(inks: list[_Ink]) -> str:
    pieces, text, place = _gathered(inks), "", 0
    baseline = pieces[0].baseline if pieces else 0.0
    reached = pieces[0].left if pieces else 0.0
    while place < len(pieces):
        start = place
        while place < len(pieces) and abs(pieces[place].baseline - baseline) > _OFF_THE_LINE:
            place += 1
        if place == start:
            # A gap parts two numbers, which would otherwise read as one.
            if pieces[place].left - reached > _OFF_THE_LINE and text[-1:] in "0123456789,;":
                text += " "
            text += pieces[place].text
            reached, place = pieces[place].right, place + 1
            continue
        below = [piece for piece in pieces[start:place] if piece.baseline < baseline]
        above = [piece for piece in pieces[start:place] if piece.baseline > baseline]
        text += (f"_({_line(below)})" if below else "") + (f"^({_line(above)})" if above else "")
    return text


def read_marks(marks: list[Mark]) -> str:
    """One drawn line, as it would be keyed into the calculator."""
    return _line(_characters(marks))
