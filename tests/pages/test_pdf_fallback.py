"""When WeasyPrint's private parts change, a PDF takes longer and says the same."""

import sys
from pathlib import Path
from types import SimpleNamespace

import pytest
from archive_support import FLOOR, run, succeed, verified, write
from pages_support import letters, member, record

from calcsheets.report.maths import fast_text
from calcsheets.report.pdf import package, pdf_document, printer
from calcsheets.report.pdf.pango import weasyprint

SVG = "{http://www.w3.org/2000/svg}svg"


def missing_attribute(patch):
    patch.delattr("weasyprint.html.HTML_HANDLERS")
    patch.setattr("weasyprint.html.handle_element", handling_with({}))


def moved_module(patch):
    patch.setitem(sys.modules, "weasyprint.matrix", None)


def other_signature(patch):
    """Handlers are given one more argument."""
    handlers = weasyprint().html.HTML_HANDLERS
    usual = handlers[SVG]
    patch.setitem(handlers, SVG, lambda *arguments: usual(*arguments[:-1]))
    patch.setattr(
        "weasyprint.html.handle_element", handling_with({SVG: lambda *given: handlers[SVG](*given, None)})
    )


def handlers_no_longer_asked(patch):
    patch.setattr("weasyprint.html.handle_element", handling_with({}))


def fonts_kept_elsewhere(patch):
    document = weasyprint().Document
    write_pdf = document.write_pdf

    def with_its_own_fonts(self):
        self.fonts = {}
        return write_pdf(self)

    patch.setattr(document, "write_pdf", with_its_own_fonts)


def unknown_release(patch):
    patch.setattr("weasyprint.VERSION", "71.0")


def handling_with(changed):
    """WeasyPrint's handle_element, with a table of handlers that we cannot reach."""
    handlers = USUAL_HANDLERS | changed

    def handle_element(element, box, *rest):
        return handlers[element.tag](element, box, *rest) if element.tag in handlers else [box]

    return handle_element


USUAL_HANDLERS = weasyprint().html.HTML_HANDLERS | {SVG: weasyprint().html.handle_svg}


@pytest.fixture(autouse=True)
def patch(monkeypatch):
    """Each test meets WeasyPrint afresh, in this process."""
    monkeypatch.setenv("CALCSHEETS_WORKERS", "1")
    monkeypatch.setitem(weasyprint().html.HTML_HANDLERS, SVG, USUAL_HANDLERS[SVG])
    fast_text._register.cache_clear()
    yield monkeypatch
    fast_text._register.cache_clear()


@pytest.fixture
def public(patch):
    """The HTML of everything that is printed without short cuts."""
    seen, real = [], printer._by_public_way
    patch.setattr(printer, "_by_public_way", lambda html, *rest: seen.append(html) or real(html, *rest))
    return seen


@pytest.fixture(scope="module")
def usual_letters():
    return letters(pdf_document(record(), cache=False))


def texts(sheets):
    return ["".join(letter.text for letter in sheet) for sheet in sheets]


def test_the_short_cuts_work_with_the_installed_weasyprint(public):
    pdf_document(record(), cache=False)
    assert not public


@pytest.mark.parametrize(
    "change",
    [
        missing_attribute,
        moved_module,
        other_signature,
        handlers_no_longer_asked,
        fonts_kept_elsewhere,
        unknown_release,
    ],
)
def test_every_letter_is_where_it_was(change, patch, public, usual_letters):
    change(patch)
    sheets = letters(pdf_document(record(), cache=False))
    assert any("<svg" in html for html in public)
    assert texts(sheets) == texts(usual_letters)
    for sheet, usual in zip(sheets, usual_letters, strict=True):
        # The two ways round a letter's width differently, by thousandths of a point.
        assert [x.left for x in sheet] == pytest.approx([x.left for x in usual], abs=0.02)
        assert [x.bottom for x in sheet] == pytest.approx([x.bottom for x in usual], abs=0.02)


def test_a_package_with_figures_verifies(patch, public, tmp_path):
    patch.chdir(tmp_path)
    moved_module(patch)
    succeed("build", write("floor.toml", FLOOR), "--format", "pdf", "--detail", "summary", "--no-cache")
    assert public
    assert verified("floor.pdf")["pages"]["status"] == "holds"


def test_a_letter_that_our_fonts_lack_withdraws_the_claim_to_be_an_archive(patch):
    unknown_release(patch)
    assert b"pdfaid:part" in pdf_document(record(), cache=False)
    assert b"pdfaid:part" not in pdf_document(record(member(title="梁")), cache=False)


def test_stamps_are_printed_though_their_style_cannot_be_read(patch, usual_letters):
    look = printer._look
    patch.setattr(printer, "_look", lambda box: look(SimpleNamespace(style={})))
    assert texts(letters(pdf_document(record(), cache=False))) == texts(usual_letters)


def test_nothing_is_cached_if_the_version_of_pango_cannot_be_learnt(patch, tmp_path, usual_letters):
    patch.setenv("CALCSHEETS_CACHE", str(tmp_path))
    patch.setitem(sys.modules, "weasyprint.text.ffi", None)
    patch.setattr(package, "environment", printer.environment.__wrapped__)
    assert texts(letters(pdf_document(record()))) == texts(usual_letters)
    assert not list(tmp_path.iterdir())


def test_a_package_printed_one_way_and_verified_the_other_is_no_mismatch(patch, tmp_path):
    job = Path(__file__).parents[2] / "examples" / "transfer-beam.toml"
    run("build", job, "-o", tmp_path, "--format", "pdf")
    moved_module(patch)
    assert verified(tmp_path / "transfer-beam.pdf")["pages"]["status"] in ("holds", "not checked")
