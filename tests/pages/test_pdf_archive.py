"""The structure that PDF/A-3b (ISO 19005-3) asks for, and what the file carries. This is not a validator."""

from io import BytesIO

import pikepdf
import pytest
from fontTools.ttLib import TTFont
from msgspec.structs import replace
from pages_support import AS_TYPED, PROJECT, member, record, sheet_texts
from PIL import Image

from calcsheets.record import Change, Comment, Picture, Reply, Revision, SignOff, SourceFile
from calcsheets.record.codec import encode
from calcsheets.report.pdf import pdf_document

SOURCES = (SourceFile("jöb.toml", b"[[beam]]\r\n"), SourceFile("data/record.json", b"{}"))


@pytest.fixture(scope="module")
def package():
    picture = BytesIO()
    Image.new("RGBA", (40, 20), (200, 30, 30, 128)).save(picture, "PNG")
    project = replace(PROJECT, title=AS_TYPED, revision="P2", logo=Picture("image/png", picture.getvalue()))
    return record(
        member("B1"),
        member("B2"),
        member("B3"),
        project=project,
        sources=SOURCES,
        revisions=(Revision("P1", "2026-01-05", "AB", "ab12" * 16, "For comment"),),
        changes=(Change("B2", "changed", ("data/M_Ed",), "load 9.6 kN/m → 12 kN/m"),),
        comments=(
            Comment(
                1,
                "B2",
                "data/M_Ed",
                "CD",
                "2026-01-07",
                "Is <i>this</i> right?",
                (Reply("AB", "2026-01-08", "Raised."),),
            ),
        ),
        sign_offs=(
            SignOff("B1", "checked", "CD", "2026-01-09", "0" * 64),
            SignOff("B1", "approved", "EF", "2026-01-10", "0" * 64, reason="Agreed on site"),
            SignOff("B2", "checked", "CD", "2026-01-09", "1" * 64, lapsed=True),
        ),
    )


@pytest.fixture(scope="module")
def pdf(package, engine):
    return pdf_document(package, cache=False, engine=engine)


@pytest.fixture
def document(pdf):
    with pikepdf.open(BytesIO(pdf)) as opened:
        yield opened


def objects(document, kind, key="/Type"):
    return [
        o
        for o in document.objects
        if isinstance(o, pikepdf.Dictionary | pikepdf.Stream) and o.get(key) == kind
    ]


def test_it_is_well_formed_and_declares_itself(pdf, document):
    assert document.check_pdf_syntax() == []
    assert pdf.startswith(b"%PDF-1.7\n%") and len(document.trailer.ID) == 2
    assert "/Filter" not in document.Root.Metadata
    metadata = document.open_metadata()
    assert metadata.pdfa_status == "3B"
    assert metadata["dc:title"] == str(document.docinfo.Title) == AS_TYPED
    assert (metadata["xmp:CreateDate"], str(document.docinfo.CreationDate)) == (
        "2026-03-02T00:00:00Z",
        "D:20260302000000Z",
    )


def test_it_has_an_rgb_output_intent(document):
    [intent] = document.Root.OutputIntents
    profile = intent.DestOutputProfile.read_bytes()
    assert (intent.S, intent.DestOutputProfile.N) == ("/GTS_PDFA1", 3)
    assert (profile[16:20], profile[36:40]) == (b"RGB ", b"acsp")


def test_every_font_is_embedded_and_says_what_its_glyphs_are(document):
    fonts = objects(document, "/Font")
    assert fonts and all(font.Subtype in ("/Type0", "/CIDFontType2") for font in fonts)
    for font in objects(document, "/Type0", "/Subtype"):
        assert font.ToUnicode.read_bytes() and font.DescendantFonts[0].FontDescriptor.FontFile2.read_bytes()


@pytest.mark.parametrize("engine", ["weasyprint"], scope="module")
def test_each_face_is_embedded_once_with_every_glyph_at_its_stated_width(document):
    fonts = objects(document, "/Type0", "/Subtype")
    faces = [str(font.BaseFont).partition("+")[2] for font in fonts]
    assert len(faces) == len(set(faces)) >= 3 and all(face.startswith("Calcsheets") for face in faces)
    for font in fonts:
        [inner] = font.DescendantFonts
        program = TTFont(BytesIO(inner.FontDescriptor.FontFile2.read_bytes()))
        numbers, widths = inner.CIDToGIDMap.read_bytes(), list(inner.W)
        for code, [width] in zip(widths[::2], widths[1::2], strict=True):
            glyph = int.from_bytes(numbers[2 * code : 2 * code + 2])
            advance = program["hmtx"][program.getGlyphName(glyph)][0] * 1000 / program["head"].unitsPerEm
            assert glyph != 0 and abs(advance - width) <= 1
            assert f"<{code:04x}>".encode() in font.ToUnicode.read_bytes()


def test_links_print_and_pictures_are_not_smoothed(document):
    links, pictures = objects(document, "/Annot"), objects(document, "/Image", "/Subtype")
    assert links and all(link.F == 4 and "/A" not in link for link in links)
    assert pictures and not any(picture.get("/Interpolate") for picture in pictures)


def test_it_carries_the_record_and_the_inputs_with_their_relationships(package, document):
    carried = {str(spec.UF): (spec.AFRelationship, spec.EF.F.read_bytes()) for spec in document.Root.AF}
    assert carried == {
        "record.json": ("/Data", encode(package)),
        "jöb.toml": ("/Source", SOURCES[0].content),
        "_record.json": ("/Source", SOURCES[1].content),
    }
    assert set(document.attachments) == set(carried)
    assert all("/Subtype" in spec.EF.F and "/ModDate" in spec.EF.F.Params for spec in document.Root.AF)


def test_the_cover_has_the_revision_history_and_claims_no_more_than_was_signed(pdf):
    cover = sheet_texts(pdf)[0]
    assert "P1 2026-01-05 AB For comment ab12ab12ab12" in cover
    assert "B2 changed: load 9.6 kN/m → 12 kN/m" in cover
    assert "CD: 1 of 3 members" in cover and "EF: 1 of 3 members" in cover


def test_each_members_title_block_has_its_own_standing(pdf):
    signed, lapsed, unchecked = sheet_texts(pdf)[2:5]
    assert "Checked by CD Approved by EF" in signed and "Agreed on site" in signed
    assert "Checked by Lapsed" in lapsed and "Sign-off lapsed" in lapsed
    assert "Checked by Not checked" in unchecked and "CD" not in unchecked


def test_the_register_has_comments_replies_and_sign_offs(pdf):
    register = sheet_texts(pdf)[-1]
    for words in (
        "B2/data/M_Ed",
        "Is <i>this</i> right?",
        "Raised.",
        "Open",
        "B2 Checked CD 2026-01-09 Lapsed",
    ):
        assert words in register


def test_a_change_bar_stands_in_the_margin_beside_the_changed_line_alone(pdf, document):
    import pypdfium2

    def inked_heights(sheet):
        picture = pypdfium2.PdfDocument(pdf)[sheet].render(scale=1).to_pil().convert("L")
        return [picture.height - y for y in range(picture.height) if picture.getpixel((568, y)) < 128]

    top = float(pikepdf.NameTree(document.Root.Names.Dests)["B2/data/M_Ed"][3])
    bar = inked_heights(3)
    assert abs(max(bar) - top) < 3 and 8 < len(bar) < 20
    assert inked_heights(2) == inked_heights(4) == []


def with_logo(content):
    return record(member("B1"), project=replace(PROJECT, logo=Picture("image/jpeg", content)))


def claim(pdf):
    with pikepdf.open(BytesIO(pdf)) as opened:
        return opened.open_metadata().pdfa_status


def test_a_cmyk_logo_is_converted(engine):
    logo = BytesIO()
    Image.new("CMYK", (40, 20), (0, 255, 255, 0)).save(logo, "JPEG")
    made = pdf_document(with_logo(logo.getvalue()), cache=False, engine=engine)
    with pikepdf.open(BytesIO(made)) as opened:
        images = [
            o for o in opened.objects if isinstance(o, pikepdf.Stream) and o.get("/Subtype") == "/Image"
        ]
        assert {pikepdf.PdfImage(image).mode for image in images} == {"RGB"}
        # Magenta and yellow ink make red.
        assert pikepdf.PdfImage(images[0]).as_pil_image().getpixel((9, 9)) == pytest.approx(
            (255, 0, 0), abs=4
        )
    assert claim(made) == "3B"


def test_a_letter_that_no_font_has_drops_the_claim_with_a_warning(caplog, engine):
    # Unicode has put no letter at U+0378.
    assert claim(pdf_document(record(project=replace(PROJECT, client="\u0378")), engine=engine)) == ""
    assert "not marked as PDF/A, since it has a letter that no font has" in caplog.text


def test_a_cmyk_colour_in_a_firms_styles_drops_the_claim_even_from_the_cache(caplog):
    css = SourceFile("house/styles/house.css", b"h2 { color: device-cmyk(0 1 1 0) }")
    styled = record(member("B1"), sources=(css,))
    styled = replace(styled, style=replace(styled.style, templates="house"))
    assert [claim(pdf_document(styled)) for _ in range(2)] == ["", ""]
    assert caplog.text.count("not marked as PDF/A") == 2
