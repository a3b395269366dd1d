"""How a PDF's sheets look, apart from what their text says."""

from collections.abc import Iterator
from contextlib import closing
from typing import Any

import numpy as np
from numpy.typing import NDArray

from calcsheets.archive.verify.pages.pdf_text import letters_on, upright_pages
from calcsheets.archive.verify.reports import Finding
from calcsheets.record.errors import RecordError

# Rows from the top, of pixels, of red, green and blue.
Picture = NDArray[np.int16]

PIXELS_PER_PT = 2
_LARGEST_SHEET_PT = 3400
_NOTICEABLE = 48
_MOST_LETTERS_QUOTED = 40


def picture(page: Any, with_marks: bool = False) -> Picture:
    if max(page.get_size()) > _LARGEST_SHEET_PT:
        raise RecordError("the PDF has a sheet that is larger than A0")
    drawn = page.render(scale=PIXELS_PER_PT, draw_annots=with_marks, rev_byteorder=True)
    return np.array(drawn.to_numpy()[:, :, :3], dtype=np.int16)


def unlike_sheets(content: bytes, expected: bytes) -> Iterator[tuple[Finding, bool]]:
    """Each sheet that looks different, and whether its letters have moved, as other software moves them."""
    pairs = zip(upright_pages(content), upright_pages(expected), strict=False)
    for number, (page, model) in enumerate(pairs, 1):
        ours, theirs = picture(page), picture(model)
        if ours.shape != theirs.shape:
            yield Finding(f"sheet {number}", "the sheet has been cropped or resized"), False
        elif len(rows := np.flatnonzero((abs(ours - theirs) > _NOTICEABLE).any(axis=(1, 2)))):
            depth = f"{rows[0] / PIXELS_PER_PT / 72 * 25.4:.0f} mm from the top"
            message = f"the text is the same, but the sheet looks different, {depth}"
            yield Finding(f"sheet {number}", message), _letters_have_moved(page, model)


def _letters_have_moved(page: Any, model: Any) -> bool:
    ours, theirs = ([letter for letter in letters_on(each) if letter.text != " "] for each in (page, model))
    # A thousandth of a point is enough to tip a letter on to other pixels.
    return any(abs(a.x - b.x) + abs(a.y - b.y) > 2e-4 for a, b in zip(ours, theirs, strict=False))


def covered_print(content: bytes) -> Iterator[Finding]:
    """Letters that are in the file but leave no mark on the sheet."""
    for number, page in enumerate(upright_pages(content), 1):
        seen, (left_edge, _, _, top_edge) = picture(page), page.get_bbox()
        covered = []
        with closing(page.get_textpage()) as text:
            for index in range(text.count_chars()):
                letter = text.get_text_range(index, 1)
                # Other scripts' letters need not each have a shape of their own.
                if letter.isascii() and letter.isalnum():
                    left, bottom, right, top = text.get_charbox(index)
                    rows = _pixels(top_edge - top, top_edge - bottom)
                    patch = seen[rows, _pixels(left - left_edge, right - left_edge)]
                    if patch.size and np.ptp(patch, axis=(0, 1)).max() < _NOTICEABLE:
                        covered.append(letter)
                elif letter.isspace() and covered:
                    covered.append(" ")
        if words := " ".join("".join(covered).split()):
            yield Finding(f"sheet {number}", f'print is covered or blank: "{words[:_MOST_LETTERS_QUOTED]}"')


def _pixels(start_pt: float, end_pt: float) -> slice:
    return slice(max(int(start_pt * PIXELS_PER_PT) - 1, 0), max(int(end_pt * PIXELS_PER_PT) + 2, 0))
