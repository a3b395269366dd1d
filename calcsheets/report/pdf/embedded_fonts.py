"""Our faces, embedded once for all the sheets, each cut down to the glyphs that any of them uses."""

import hashlib
from collections import defaultdict

import uharfbuzz as hb
from pikepdf import Array, Dictionary, Name, Object, Pdf

from calcsheets.report.fonts import whole_faces

_TO_UNICODE = """/CIDInit /ProcSet findresource begin
12 dict begin
begincmap
/CIDSystemInfo << /Registry (Adobe) /Ordering (UCS) /Supplement 0 >> def
/CMapName /Adobe-Identity-UCS def
/CMapType 2 def
1 begincodespacerange
<0000> <ffff>
endcodespacerange
{}endcmap
CMapName currentdict /CMap defineresource pop
end
end"""
_SYMBOLIC, _ITALIC = 4, 64


class FontPool:
    """Sheets name glyphs by their number in the whole face, so those printed at any time can share it."""

    def __init__(self, pdf: Pdf) -> None:
        self._pdf = pdf
        self._fonts: dict[int, Object] = {}
        self._glyphs: dict[int, dict[int, str]] = defaultdict(dict)
        self._text = hb.Font(hb.Face(whole_faces()[0].data))

    def use(self, face: int, glyphs: dict[int, str]) -> Object:
        """The font to put in a page's resources. It is empty until `embed` is called."""
        self._glyphs[face] = glyphs | self._glyphs[face]
        if face not in self._fonts:
            self._fonts[face] = self._pdf.make_indirect(Dictionary())
        return self._fonts[face]

    def set_text(self, text: str) -> tuple[str, float]:
        """Plain text in the first face: its glyphs in hexadecimal, and its width in ems."""
        glyphs = [self._text.get_nominal_glyph(ord(character)) or 0 for character in text]
        self.use(0, dict(zip(glyphs, text, strict=True)))
        width = sum(map(self._text.get_glyph_h_advance, glyphs)) / self._text.face.upem
        return "".join(f"{glyph:04x}" for glyph in glyphs), width

    def embed(self) -> None:
        """Fills in each font that was handed out, once all its glyphs are known."""
        for face, font in self._fonts.items():
            for key, value in self._font(face, dict(sorted(self._glyphs[face].items()))).items():
                font[key] = value

    def _font(self, face: int, glyphs: dict[int, str]) -> Dictionary:
        whole = whole_faces()[face]
        font = hb.Font(hb.Face(whole.data))
        scale, extents = 1000 / font.face.upem, font.get_font_extents("ltr")
        ascent, descent = round(extents.ascender * scale), round(extents.descender * scale)
        program, numbers = _subset(font.face, list(glyphs))
        tag = "".join(chr(ord("A") + byte % 26) for byte in hashlib.sha256(program).digest()[:6])
        name = Name(f"/{tag}+{whole.family}-{whole.weight}-{whole.style}")
        widths = {glyph: round(font.get_glyph_h_advance(glyph) * scale) for glyph in glyphs}
        descriptor = Dictionary(
            Type=Name.FontDescriptor,
            FontName=name,
            Flags=_SYMBOLIC | (_ITALIC if whole.style == "italic" else 0),
            FontBBox=[0, descent, max(widths.values(), default=0), ascent],
            ItalicAngle=0,
            Ascent=ascent,
            Descent=descent,
            CapHeight=ascent,
            StemV=80,
            FontFile2=self._pdf.make_stream(program, Length1=len(program)),
        )
        last = max(glyphs, default=0)
        renumbering = b"".join(numbers.get(glyph, 0).to_bytes(2) for glyph in range(last + 1))
        descendant = Dictionary(
            Type=Name.Font,
            Subtype=Name.CIDFontType2,
            BaseFont=name,
            CIDSystemInfo=Dictionary(Registry="Adobe", Ordering="Identity", Supplement=0),
            CIDToGIDMap=self._pdf.make_stream(renumbering),
            W=Array([entry for glyph, width in widths.items() for entry in (glyph, [width])]),
            FontDescriptor=self._pdf.make_indirect(descriptor),
        )
        return Dictionary(
            Type=Name.Font,
            Subtype=Name.Type0,
            BaseFont=name,
            Encoding=Name("/Identity-H"),
            DescendantFonts=[self._pdf.make_indirect(descendant)],
            ToUnicode=self._pdf.make_stream(_to_unicode(glyphs)),
        )


def _subset(face: hb.Face, glyphs: list[int]) -> tuple[bytes, dict[int, int]]:
    """The font program with these glyphs alone, and their numbers in it."""
    wanted = hb.SubsetInput()
    wanted.glyph_set.update(glyphs)
    wanted.flags = hb.SubsetFlags.NO_HINTING | hb.SubsetFlags.NO_LAYOUT_CLOSURE
    wanted.drop_table_tag_set.update(map(int.from_bytes, (b"MATH", b"GSUB", b"GPOS", b"GDEF", b"BASE")))
    plan = hb.SubsetPlan(face, wanted)
    return bytes(plan.execute().blob.data), dict(plan.old_to_new_glyph_mapping.items())


def _to_unicode(glyphs: dict[int, str]) -> bytes:
    entries = [
        f"<{glyph:04x}> <{text.encode('utf-16-be').hex()}>\n" for glyph, text in glyphs.items() if text
    ]
    # The format allows a hundred at a time.
    batches = (entries[start : start + 100] for start in range(0, len(entries), 100))
    mapping = "".join(f"{len(batch)} beginbfchar\n{''.join(batch)}endbfchar\n" for batch in batches)
    return _TO_UNICODE.format(mapping).encode("ascii")
