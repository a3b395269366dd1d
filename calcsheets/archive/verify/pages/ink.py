"""What a mark does to a sheet, judged from pictures: whether it hides print, and whether it writes."""

from collections.abc import Callable
from functools import reduce
from typing import Any

import numpy as np
from numpy.typing import NDArray

from calcsheets.archive.verify.pages.pdf_looks import PIXELS_PER_PT, Picture

Mask = NDArray[np.bool_]

# Of the 255 between ink and paper.
_STRONG, _FAINTEST_SEEN = 100, 12
# The strokes of print are thinner than this, and a highlight is thicker.
_THICKEST_STROKE_PT = 3
# An underline, straight or wavy, is lower than a digit and longer than a minus sign.
_TALLEST_RULE_PT, _SHORTEST_RULE_PT = 4, 9
_SHORTEST_RULING_PT = 30
_NEAR_PT = 4


def hidden(sheet: Picture, marked: Picture, marks_alone: Picture) -> Mask:
    """Print that has lost its contrast under the marks. It may be struck through."""
    before, after = _contrast(sheet), _contrast(marked)
    # A red tint leaves red print faint too, but makes nothing paler.
    paled = _spread(np.maximum, (marked - sheet).max(axis=2), 1, 1) > _STRONG / 2
    blackened = _spread(np.maximum, marks_alone.max(axis=2), 1, 1) < _STRONG
    lost = (before > _STRONG) & ((after < before * np.where(paled, 0.4, 0.12)) | blackened)
    return np.asarray(lost & ~_spread(np.maximum, _strokes(marks_alone), 1, 1))


def ruling(sheet: Picture) -> Mask:
    """The sheet's long straight lines, which say nothing."""
    edges = _contrast(sheet) > _STRONG
    lines = _where_it_fits(edges, _SHORTEST_RULING_PT, 0) | _where_it_fits(edges, 0, _SHORTEST_RULING_PT)
    return _spread(np.maximum, lines, 1, 1)


def near_print(sheet: Picture) -> Mask:
    letters = (_contrast(sheet) > _STRONG) & ~ruling(sheet)
    return _spread(np.maximum, letters, _NEAR_PT * PIXELS_PER_PT, 1)


def written(marks_alone: Picture, by_print: Mask) -> Mask:
    """Strokes that could be read as print: all but a long rule, and a coloured one that marks a letter."""
    strokes = _strokes(marks_alone)
    joined = _spread(np.minimum, _spread(np.maximum, strokes, 0, 5), 0, 5)
    tall = _where_it_fits(joined, _TALLEST_RULE_PT, 0)
    ruled = _spread(
        np.maximum, _where_it_fits(_spread(np.maximum, strokes, 3, 0), 0, _SHORTEST_RULE_PT), 2, 2
    )
    coloured = np.ptp(marks_alone, axis=2) > _STRONG / 2
    return np.asarray(tall | (strokes & ~ruled & ~(coloured & _spread(np.maximum, by_print, 0, 2))))


def is_a_shape(patch: Picture, by_print: Mask) -> bool:
    """Whether a mark, however thick or faint, is neither a plain block nor mostly on print."""
    inked = 255 - patch.min(axis=2, initial=255) > _FAINTEST_SEEN
    rows, columns = np.nonzero(inked)
    if not len(rows):
        return False
    block = inked[rows.min() : rows.max() + 1, columns.min() : columns.max() + 1]
    return bool(block.mean() < 0.8 and by_print[inked].mean() < 0.5)


def coloured_share(patch: Picture) -> float:
    return float((np.ptp(patch, axis=2) > _STRONG).mean()) if patch.size else 0


def _strokes(picture: Picture) -> Mask:
    reach = _THICKEST_STROKE_PT * PIXELS_PER_PT // 2
    # What is left when thin lines are wiped out, a little swollen to take in a tint's rounded ends.
    tints = _spread(np.minimum, _spread(np.maximum, picture, reach, reach), 2 * reach, 2 * reach)
    return np.asarray((tints - picture).max(axis=2) > _STRONG * 0.6)


def _contrast(picture: Picture) -> Picture:
    return np.asarray((_spread(np.maximum, picture, 1, 1) - _spread(np.minimum, picture, 1, 1)).max(axis=2))


def _where_it_fits(mask: Mask, height_pt: int, width_pt: int) -> Mask:
    down, across = height_pt * PIXELS_PER_PT // 2, width_pt * PIXELS_PER_PT // 2
    return _spread(np.maximum, _spread(np.minimum, mask, down, across), down, across)


def _spread(extreme: Callable[..., Any], pixels: NDArray[Any], down: int, across: int) -> NDArray[Any]:
    """Each pixel replaced by the greatest, or the least, within so many pixels of it."""
    for axis, reach in enumerate((down, across)):
        pixels = reduce(extreme, (np.roll(pixels, step, axis) for step in range(-reach, reach + 1)))
    return pixels
