"""Reads a drawn line as the eye does, from nothing but where its characters and bars lie."""

from typing import NamedTuple

from calcsheets.report.fonts import ITALICS
from calcsheets.report.maths.boxes import FRACTION_BAR, Mark, TextRun, advance

# A character this far off the baseline, in points, is a subscript or superscript.
_OFF_THE_LINE = 0.5


class _Ink(NamedTuple):
    left: float
    right: float
    baseline: float
    text: str


def _characters(marks: list[Mark]) -> list[_Ink]:
    found = []
    for mark in marks:
        if not isinstance(mark, TextRun):
            found.append(_Ink(mark.x, mark.x + mark.width, mark.y, mark.character))
            continue
        left = mark.x
        for character in mark.text:
            right = left + mark.size * advance(character, mark.italic)
            if character != " ":
                seen = ITALICS.get(character, character) if mark.italic else character
                found.append(_Ink(left, right, mark.y, seen))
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
                ink = ink._replace(text=f"√({_line(covered)})")
            else:
                above = _line([each for each in covered if each.baseline > ink.baseline])
                below = _line([each for each in covered if each.baseline <= ink.baseline])
                ink = ink._replace(text=f"(({above})/({below}))")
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
