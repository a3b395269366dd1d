"""The bundled italic face is the one that its maker gives."""

from io import BytesIO

from fontTools.ttLib import TTFont

from calcsheets.report.fonts import ITALIC_FILE
from calcsheets.report.italic_face import maths_italic


def outlines(data):
    font = TTFont(BytesIO(data))
    glyphs = font["glyf"]
    return {
        code: (list(glyphs[name].getCoordinates(glyphs)[0]), font["hmtx"][name])
        for code, name in font.getBestCmap().items()
    }


def test_it_is_up_to_date():
    bundled = outlines(ITALIC_FILE.read_bytes())
    assert ord("M") in bundled and bundled == outlines(maths_italic())
