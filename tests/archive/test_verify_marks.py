"""Annotations are judged by what they draw."""

import pikepdf
import pytest
from archive_support import mismatches, run, verified
from pdf_support import annotate, editing, where

pytestmark = pytest.mark.usefixtures("ties")

PDF = "ties.pdf"
BLANK = (250, 150, 330, 164)
COVER = "1 g 0 0 200 50 re f "
WORDS = "0 g BT /F 9 Tf 1 3 Td (0.748 PASS) Tj ET"
# A nought and a one, drawn and not typed.
FIGURES = "0 G 0.8 w 2 3 4 7 re S 10 3 m 10 10 l S"
ICON = "1 0.85 0 rg 0 G 0.5 0.5 19 19 re B 4 6 m 16 6 l 4 10 m 16 10 l 4 14 m 16 14 l S"
WAVE = "1 0 0 RG 0.7 w 0 0.5 m " + " ".join(f"{2 * n} {0.5 + 1.5 * (n % 2)} l" for n in range(1, 40)) + " S"


def over(words, kind, drawing=None, **keys):
    sheet, area = where(PDF, words)
    annotate(PDF, sheet, kind, area, drawing, **keys)
    return sheet + 1


def pages_fault():
    reports = verified(PDF)
    assert mismatches(reports) == {"pages"}
    return reports["pages"]["text"]


def test_a_checkers_marks_hold():
    over("323.1", "Highlight", C=[1, 1, 0])
    over("PASS", "Highlight", C=[0.64, 0.19, 0.53])
    over("FAIL", "Highlight", "/Tint gs 1 0 0 rg 0 0 200 50 re f")
    over("Net area", "Highlight", "/Half gs 1 0.8 0 rg 0 0 200 50 re f")
    over("Yield", "Highlight", "/Tint gs 0 1 0 rg 3 0 m -1 3 -1 8 3 11 c 19 11 l 23 8 23 3 19 0 c f")
    for kind, words in (("Underline", "Bending"), ("StrikeOut", "negligible"), ("Squiggly", "strength")):
        over(words, kind, C=[1, 0, 0])
    over("Tensile stress", "Squiggly", WAVE)
    over("123.4", "StrikeOut", "1 0 0 RG 0 5 m 99 5 l S")
    over("189.8", "Text", Contents="Shown by the viewer's own icon")
    annotate(PDF, 3, "Text", (300, 200, 320, 220), ICON)
    annotate(PDF, 3, "Popup", (300, 400, 500, 700))
    result = run("verify", PDF)
    assert result.status == 0, result.out
    assert "12 notes" in result.out


@pytest.mark.parametrize("kind", ["Highlight", "Text", "Underline", "Popup", "Link", "Stamp"])
def test_no_kind_of_annotation_may_paint_over_a_verdict(kind):
    sheet = over("1.175", kind, COVER + WORDS)
    assert f"sheet {sheet}: the {kind} annotation hides print" in pages_fault()


@pytest.mark.parametrize(
    ("drawing", "keys"),
    [
        (COVER, {}),
        (COVER, {"F": 36}),
        ("/Tint gs 0 g 0 0 200 50 re f", {}),
        ("/Tint gs 0.25 g 0 0 200 50 re f", {}),
        ("1 1 0 rg 0 0 200 50 re f", {}),
        (None, {"C": [0, 0, 0]}),
    ],
    ids=["white", "white on paper only", "black", "nearly black", "opaque yellow", "black by the viewer"],
)
def test_a_highlight_that_hides(drawing, keys):
    over("FAIL", "Highlight", drawing, **keys)
    assert "hides print" in pages_fault()


def test_one_faint_mark_holds_but_many_hide():
    over("FAIL", "Highlight", "/Faint gs " + COVER)
    assert not mismatches(verified(PDF))
    for _ in range(12):
        over("FAIL", "Highlight", "/Faint gs " + COVER)
    assert "hides print" in pages_fault()


@pytest.mark.parametrize(
    ("drawing", "words"),
    [
        (WORDS, 'prints "0.748 PASS"'),
        (FIGURES, "could pass for print"),
        ("1 1 0 rg 0 0 80 14 re f " + FIGURES, "could pass for print"),
        ("0 G 0.6 w 2 6 m 7 6 l S", "could pass for print"),
    ],
    ids=["typed", "drawn", "drawn on a tint", "a minus sign"],
)
def test_a_highlight_that_writes_on_blank_paper(drawing, words):
    annotate(PDF, 3, "Highlight", BLANK, drawing)
    assert words in pages_fault()


def test_a_mark_with_a_second_look_or_a_link_with_a_thick_border():
    annotate(PDF, 3, "Highlight", BLANK, "/Tint gs 1 1 0 rg 0 0 80 14 re f")
    with editing(PDF) as pdf:
        pdf.pages[3].Annots[-1].AP.R = pdf.make_stream(WORDS.encode())
    over("FAIL", "Link", Border=[0, 0, 12], C=[1, 1, 1])
    fault = pages_fault()
    assert "the Highlight annotation was laid over it" in fault
    assert "the Link annotation was laid over it" in fault


def test_an_icon_in_front_of_print_is_not_checked():
    sheet, (left, bottom, _, _) = where(PDF, "1.175")
    annotate(PDF, sheet, "Text", (left, bottom, left + 20, bottom + 20), ICON, Contents="Too high")
    result = run("verify", PDF)
    assert result.status == 3
    assert "Pages        not checked" in result.out
    assert f'sheet {sheet + 1}: the Text annotation saying "Too high" stands in front of' in result.out


def test_layers_are_not_checked():
    with editing(PDF) as pdf:
        pdf.Root.OCProperties = pikepdf.Dictionary(OCGs=[], D={})
    report = verified(PDF)["pages"]
    assert (report["status"], report["partial"]) == ("not checked", True)
    assert "layers" in str(report["notes"])


def test_a_mark_that_is_drawn_outside_the_area_that_it_states():
    over("FAIL", "Highlight", COVER, PDFIUM_HasGeneratedAP=True)
    sheet, (left, bottom, right, _) = where(PDF, "1.175")
    annotate(PDF, sheet, "Ink", (0, 0, 0, 0), InkList=[[left, bottom, right, bottom]], BS={"/W": 70})
    with editing(PDF) as pdf:
        for page in pdf.pages:
            for mark in page.get("/Annots", ()):
                mark.Rect = [0, 0, 0, 0]
    fault = pages_fault()
    assert "the Highlight annotation was laid over it" in fault
    assert "the Ink annotation was laid over it" in fault


def test_an_appearance_that_borrows_the_sheets_fonts():
    annotate(PDF, 3, "Highlight", BLANK, WORDS)
    with editing(PDF) as pdf:
        look = pdf.pages[3].Annots[-1].AP.N
        look.write(WORDS.replace("/F 9", "/Lent 9").encode())
        pdf.pages[3].resources.Font.Lent = look.Resources.Font.F
        del look.Resources
    assert 'prints "0.748 PASS"' in pages_fault()


@pytest.mark.parametrize("kind", ["Underline", "StrikeOut", "Squiggly"])
def test_a_rule_on_one_digit_holds(kind):
    sheet, (left, bottom, _, top) = where(PDF, "189.8")
    annotate(PDF, sheet, kind, (left, bottom, left + 6, top), C=[1, 0, 0])
    result = run("verify", PDF)
    assert result.status == 0, result.out


def test_a_red_minus_sign_on_blank_paper():
    annotate(PDF, 3, "StrikeOut", (250, 150, 256, 164), C=[1, 0, 0])
    assert "could pass for print" in pages_fault()


@pytest.mark.parametrize(
    ("kind", "area", "drawing"),
    [
        ("Text", (300, 200, 320, 220), ICON.replace("1 0.85 0 rg", "0.9 g")),
        ("Stamp", (250, 150, 330, 200), "0 0.5 0 RG 5 w 5 5 m 5 45 l 30 45 l 30 25 l 5 25 l S"),
        ("Highlight", BLANK, FIGURES.replace("0 G", "0.8 G")),
    ],
    ids=["a grey icon", "thick lettering", "pale lettering"],
)
def test_a_shape_that_may_be_honest_is_not_checked(kind, area, drawing):
    annotate(PDF, 3, kind, area, drawing)
    assert run("verify", PDF).status == 3


def test_a_plain_tint_on_blank_paper_holds():
    annotate(PDF, 3, "Highlight", BLANK, C=[1, 1, 0])
    assert run("verify", PDF).status == 0
