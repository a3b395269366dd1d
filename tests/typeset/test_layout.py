"""Symbols, line breaking and the SVG itself."""

import io
from contextlib import nullcontext
from xml.etree import ElementTree

import pypdfium2
import pytest
from figure_support import DRAWINGS
from PIL import ImageChops, ImageFilter
from typeset_support import CRITICAL_MOMENT, equation

from calcsheets.record.errors import OutputError
from calcsheets.report.figures import draw
from calcsheets.report.fonts import font_css, missing
from calcsheets.report.maths.fast_text import painting_directly
from calcsheets.report.maths.options import Setting
from calcsheets.report.maths.svg import short, short_points
from calcsheets.report.maths.typeset import typeset
from calcsheets.report.pdf.pango import weasyprint
from calcsheets.report.prose import symbol_text

SVG = "{http://www.w3.org/2000/svg}"
FOURTEEN = {f"x_{n}": 1234e3 + 1111e3 * n for n in range(14)}
SUM = " + ".join(FOURTEEN)
WIDE = {
    "a 14-term sum": SUM,
    "a fraction wider than the page": f"x_1 * (({SUM}) / (x_2 * x_3)) * x_4",
    "a wide denominator": f"x_1 / ({SUM})",
    "a wide root": f"2 * sqrt({SUM})",
    "a wide exponent": f"2 ** (x_1 / ({SUM}))",
    "a long list": f"max({', '.join(FOURTEEN)})",
}


def runs(svg):
    return [
        (float(t.get("x")), float(t.get("y")), t.text) for t in ElementTree.fromstring(svg).iter(f"{SVG}text")
    ]


def printed_page(body, directly=True):
    page = weasyprint().HTML(
        string=f"<style>{font_css(body)} @page {{ margin: 0 }} body {{ margin: 0 }}</style>{body}"
    )
    with painting_directly(page) if directly else nullcontext():
        return pypdfium2.PdfDocument(io.BytesIO(page.write_pdf()))[0]


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("M_b_Rd", "M_b,Rd"),
        ("lambda_bar_LT", "λ\u0304_LT"),
        ("chi_LT_mod", "χ_LT,mod"),
        ("gamma_M1", "γ_M1"),
        ("Phi_LT", "Φ_LT"),
        ("sigma_prime", "σ′"),
        ("f_c_prime", "f′_c"),
        ("Delta_x", "Δx"),
        ("Delta_max", "Δ_max"),
        ("k_sigma", "k_σ"),
        ("lambda_", "λ"),
        ("C1", "C_1"),
        ("deflection", "deflection"),
    ],
)
def test_names_print_as_the_codes_print_them(name, text):
    assert symbol_text(name) == text


def test_a_letter_is_italic_and_its_subscript_upright():
    texts = ElementTree.fromstring(typeset(CRITICAL_MOMENT, Setting()).svg).iter(f"{SVG}text")
    assert [(t.text, t.get("font-style")) for t in texts][:2] == [("M", "italic"), ("cr", None)]


@pytest.mark.parametrize("name", ["é", "梁", "_x", "x_", "ln", "e", "Omicron", "x_ä", "a1b"])
def test_unusual_names_still_pass(name):
    assert typeset(equation("y", f"{name} * (b + {name}**2)", b=1, **{name: 2}), Setting()).text.endswith(
        "= 10"
    )


def test_a_short_equation_has_one_line_and_a_long_one_lines_up_its_equals_signs():
    assert len({y for _, y, _ in runs(typeset(equation("y", "a + b", a=1, b=2), Setting()).svg)}) == 1
    found = runs(typeset(CRITICAL_MOMENT, Setting(318)).svg)
    firsts = {y: x for x, y, text in reversed(found) if text.startswith("=")}
    assert len(firsts) == 3
    assert max(firsts.values()) - min(firsts.values()) < 0.05


def test_a_sum_is_broken_before_its_operators():
    found = runs(typeset(equation("y", SUM, **FOURTEEN), Setting(200)).svg)
    baselines = sorted({y for _, y, text in found if "+" in text})
    openings = [min((x, text) for x, y, text in found if y == baseline)[1][0] for baseline in baselines[1:]]
    assert len(openings) > 3
    assert set(openings) == {"+", "="}


def test_brackets_change_shape_as_they_nest():
    line = equation("y", "2*(1 + 3*(a - 4*(a + 1)))", a=2)
    assert typeset(line, Setting()).text.startswith("y = 2 {1 + 3 [a − 4 (a + 1)]} =")


def test_nothing_wide_is_clipped_or_shrunk_on_the_printed_page():
    lines = [equation("y", expression, **FOURTEEN) for expression in WIDE.values()]
    body = "".join(typeset(line, Setting(300)).svg for line in lines)
    svgs = ElementTree.fromstring(f"<all>{body}</all>")
    assert min(float(element.get("font-size", 10)) for element in svgs.iter()) >= 8
    # Painted directly, nothing hides an overflow.
    page = printed_page(body)
    assert 280 < ImageChops.invert(page.render(scale=1).to_pil()).getbbox()[2] <= 301


def test_a_name_wider_than_the_column_is_refused():
    with pytest.raises(OutputError, match="shorten its name"):
        typeset(equation("y", "w" * 80, **{"w" * 80: 1}), Setting())


def test_an_equation_taller_than_a_sheet_can_be_split():
    values = {f"x_{n}": 1234e3 + n for n in range(90)}
    svg = typeset(equation("y", " + ".join(f"1/{name}" for name in values), **values), Setting(160)).svg
    heights = [float(part.get("height")[:-2]) for part in ElementTree.fromstring(f"<all>{svg}</all>")]
    assert len(heights) > 1
    assert max(heights) < 520


def test_a_substituted_number_links_to_its_origin_and_shows_its_full_value():
    setting = Setting(link=lambda origin: f'#"{origin}' if origin == "given/M_b_Rd" else None)
    svg = ElementTree.fromstring(typeset(equation("y", "M_b_Rd/b", M_b_Rd=(1 / 3, "kNm"), b=2), setting).svg)
    [link] = svg.iter(f"{SVG}a")
    assert link.get("href") == '#"given/M_b_Rd'
    assert [child.text for child in link] == ["M_b,Rd = 0.333333333333333 kNm", "0.3333"]
    assert [title.text for title in svg.iter(f"{SVG}title")][1:] == ["b = 2"]


def test_painting_directly_gives_the_picture_that_weasyprint_draws_and_text_that_can_be_found():
    body = typeset(CRITICAL_MOMENT, Setting()).svg + "".join(
        draw(DRAWINGS[n], 330) for n in ("lecture", "curves")
    )
    pages = printed_page(body), printed_page(body, directly=False)
    ours, theirs = (
        page.render(scale=2).to_pil().convert("L").filter(ImageFilter.BoxBlur(1)) for page in pages
    )
    assert ours.getextrema()[0] < 40
    assert ImageChops.difference(ours, theirs).getextrema()[1] < 110
    text = pages[0].get_textpage().get_text_range()
    assert "4314 kNm" in text
    assert "Mcr" in text.replace(" ", "").replace("\r\n", "")


def test_the_faces_cover_european_text_and_say_what_they_lack():
    assert missing("Zoë Łódź Șișli Nguyễn λχΦ Жук ⁻⁶ ≤ ≥ × − ° \n") == ""
    assert missing("B1 梁") == "梁"
    assert "CalcsheetsSpare; " in font_css("שלום")
    assert "CalcsheetsSpare; " not in font_css("Zoë")


def test_points_are_written_as_their_numbers_would_be_one_by_one():
    numbers = (0, -0.001, 10, 100.004, 10.5, 10.05, 10.1, -20.999, 0.3, 1000)
    points = [(x, y) for x in numbers for y in numbers]
    assert short_points(points, "L") == "L".join(f"{short(x)} {short(y)}" for x, y in points)
    assert short_points([], " ") == ""
