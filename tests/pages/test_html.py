"""The HTML file: as text, and in real Chromium with scripts switched off."""

import json
import re

import pytest
from msgspec.structs import replace
from pages_support import AS_TYPED, PROJECT, member, record, sheet_texts

from calcsheets.record import Style, Value
from calcsheets.record.codec import encode
from calcsheets.record.errors import OutputError
from calcsheets.report.html import html_document, member_fragment

ENDS_A_SCRIPT = "</script><!-- <script>"


@pytest.fixture(scope="module")
def package():
    passing, failing = member("B1", ENDS_A_SCRIPT, segments=6), member("B 2", AS_TYPED, "5000 kNm")
    return record(passing, failing, project=replace(PROJECT, title=AS_TYPED))


@pytest.fixture(scope="module")
def html(package):
    return html_document(package)


@pytest.fixture(scope="module")
def browser(chromium):
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium)


@pytest.fixture
def page(browser, html, tmp_path):
    (tmp_path / "package.html").write_text(html, encoding="utf-8")
    page = browser.new_page(java_script_enabled=False, offline=True, viewport={"width": 1200, "height": 800})
    requests = []
    page.on("request", lambda request: requests.append(request.url))
    page.goto((tmp_path / "package.html").as_uri())
    yield page
    assert [url for url in requests if not url.startswith("data:")] == [(tmp_path / "package.html").as_uri()]
    page.close()


def test_every_link_has_a_target_and_every_line_one_row(package, html):
    markup = html.partition('<script type="application/json"')[0]
    ids = re.findall(r' id="([^"]*)"', markup)
    assert len(ids) == len(set(ids))
    assert set(re.findall(r'href="#([^"]*)"', markup)) <= set(ids)
    lines = [f"{each.id}/{reference}" for each in package.members for reference, _ in each.lines()]
    assert re.findall(r'data-ref="([^"]*)"', markup) == lines


def test_a_value_from_a_part_that_is_left_out_is_not_a_dead_link():
    data, segment = (whole := member()).parts
    shortened = replace(whole, parts=(replace(data, detail="full"), segment))
    html = html_document(record(shortened, style=Style(detail="standard")))
    assert 'href="#B1/segment-1/L_cr"' in html and 'href="#B1/data/' not in html


def test_a_line_that_fails_the_calculator_test_stops_the_build_and_is_named():
    data, segment = (whole := member()).parts
    wrong = [
        replace(line, result=Value(5e9, "Nmm")) if line.key == "M_cr" else line for line in segment.lines
    ]
    with pytest.raises(OutputError, match="B1/segment-1/M_cr"):
        html_document(record(replace(whole, parts=(data, replace(segment, lines=tuple(wrong))))))


def test_a_colour_cannot_carry_css():
    with pytest.raises(OutputError, match="colour"):
        html_document(record(style=Style(colour="red} body{display:none")))


def test_it_carries_the_record_and_titles_as_typed(package, page):
    assert json.loads(page.locator("[id=calcsheets-record]").text_content()) == json.loads(encode(package))
    assert page.title() == page.locator("h1").inner_text() == AS_TYPED
    assert page.locator(".member-heading h2").all_inner_texts() == [f"B1 {ENDS_A_SCRIPT}", f"B 2 {AS_TYPED}"]


def test_a_substituted_number_shows_its_symbol_and_leads_to_its_line(page):
    equation = page.locator('[data-ref="B 2/segment-1/M_cr"] svg')
    assert "4314" in equation.get_attribute("aria-label")
    number = equation.locator("a", has_text="81000").first
    assert re.match(r"G\b.*81000", number.locator("title").text_content())
    number.click()
    assert page.locator(":target").get_attribute("data-ref") == "B 2/data/G"


def test_the_sidebar_leads_to_a_part(page):
    page.locator(".sidebar a", has_text="Segment 5").click()
    assert 0 <= page.locator('[id="B1/segment-5"]').bounding_box()["y"] < 400


def test_a_verdict_in_the_sidebar_stays_with_its_member_however_long_the_name(page):
    entry = page.locator(".sidebar summary").first
    for letters in range(10, 60, 2):
        entry.locator("a").evaluate("(link, text) => link.textContent = text", "B1 " + "n" * letters)
        row, verdict = entry.bounding_box(), entry.locator(".verdict").bounding_box()
        assert verdict["y"] + verdict["height"] <= row["y"] + row["height"]


def test_the_filter_leaves_the_failures_and_what_they_link_to(page):
    watched = ['[data-ref="B1/segment-1/check"]', '.summary [data-member="B1"]', '[data-ref="B 2/data/G"]']
    failing = ['[data-ref="B 2/segment-1/check"]', '.summary [data-member="B 2"]']
    assert all(page.locator(each).is_visible() for each in watched + failing)
    page.get_by_label("Show only what does not pass").check()
    assert [page.locator(each).is_visible() for each in watched + failing] == [False] * 3 + [True] * 2
    page.locator('[data-ref="B 2/segment-1/M_cr"] a', has_text="81000").first.click()
    assert page.locator(watched[2]).is_visible()


def test_equations_keep_to_the_calculation_column(page):
    column = page.locator(".column-heads .calc").first.bounding_box()
    for equation in page.locator("svg.equation").all():
        box = equation.bounding_box()
        assert column["x"] < box["x"] and box["x"] + box["width"] < column["x"] + column["width"]


def test_a_browser_prints_it_on_a4_with_the_title_block_on_every_page(package, page):
    import pypdfium2

    pdf = page.pdf(prefer_css_page_size=True)
    texts = sheet_texts(pdf)
    assert len(texts) >= 6 and pypdfium2.PdfDocument(pdf)[0].get_size() == pytest.approx((595, 842), abs=1.5)
    for number, text in enumerate(texts, 1):
        assert (
            "24-117" in text
            and package.fingerprint[:12] in text
            and f"Sheet {number} of {len(texts)}" in text
        )
        assert "Show only" not in text


def test_a_fragment_styles_itself_and_nothing_around_it(browser):
    page = browser.new_page()
    sizes = "() => [...document.querySelectorAll('h2')].map(h => getComputedStyle(h).fontSize)"
    page.set_content("<h2>Outside</h2>" + member_fragment(member()))
    assert page.evaluate(sizes) == ["24px", "18px"]
    assert "4314" in page.inner_text(".calcsheets")
