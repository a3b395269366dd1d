"""Makes the bundled italic face, which is too slow to make in every build: run this module to renew it."""

from io import BytesIO

from fontTools.ttLib import TTFont

from calcsheets.report.fonts import IN_ITALIC_FACE, ITALIC_FILE, ITALICS, subset


def maths_italic() -> bytes:
    """The maths face with its italics under the ordinary letters, so that a search for "M" finds one."""
    # Without the accented letters, Fontconfig thinks the face unfit for English and passes it over.
    characters = IN_ITALIC_FACE.union(map(chr, range(0xC0, 0x100)))
    drawn = {character: ITALICS.get(character, character) for character in characters}
    italic = TTFont(BytesIO(subset("maths", frozenset(drawn.values()))), recalcTimestamp=False)
    names = italic.getBestCmap()
    table = italic["cmap"].getcmap(3, 1)
    table.cmap = {ord(character): names[ord(shape)] for character, shape in drawn.items()}
    italic["cmap"].tables = [table]
    italic.recalcBBoxes = False
    italic["head"].macStyle |= 2
    italic["OS/2"].fsSelection = italic["OS/2"].fsSelection & ~0x40 | 1
    italic["name"].setName("Italic", 2, 3, 1, 0x409)
    italic["name"].setName("STIXTwoMath-Italic", 6, 3, 1, 0x409)
    saved = BytesIO()
    italic.save(saved)
    return saved.getvalue()


if __name__ == "__main__":
    ITALIC_FILE.write_bytes(maths_italic())
