"""Whether two pages' fonts draw the same. Each version of HarfBuzz cuts a font down to other bytes."""

import base64
import re
from functools import cache

import uharfbuzz as hb
from fontTools.pens.recordingPen import RecordingPen

FONT = re.compile(r"(?<=data:font/ttf;base64,)[A-Za-z0-9+/]*={0,2}")


def same_fonts(page: str, expected: str, text: str) -> bool:
    found, wanted = FONT.findall(page), FONT.findall(expected)
    # A style sheet may change the case of a word.
    words = sorted({*text.split(), *text.upper().split()})
    return len(found) == len(wanted) and all(
        ours == theirs or _drawn(ours, words) == _drawn(theirs, words)
        for ours, theirs in zip(found, wanted, strict=True)
    )


def _drawn(encoded: str, words: list[str]) -> list[object]:
    """The font's tables by name, and each word as its outlines and their places."""
    try:
        font = hb.Font(hb.Face(base64.b64decode(encoded)))
    except ValueError:
        return []

    @cache
    def outline(glyph: int) -> object:
        pen = RecordingPen()
        font.draw_glyph_with_pen(glyph, pen)
        return pen.value

    drawn: list[object] = [font.face.upem, sorted(font.face.table_tags)]
    for word in words:
        buffer = hb.Buffer()
        buffer.add_str(word)
        buffer.guess_segment_properties()
        hb.shape(font, buffer)
        pairs = zip(buffer.glyph_infos, buffer.glyph_positions, strict=True)
        drawn.append(
            [(outline(glyph.codepoint), place.position) for glyph, place in pairs if glyph.codepoint]
        )
    return drawn
