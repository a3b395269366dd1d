from pathlib import Path
from unittest import mock

import pikepdf
import pytest
from archive_support import (
    TIES,
    alter_html,
    alter_pdf,
    alter_record,
    edit,
    line_of,
    mismatches,
    read,
    sheets,
    succeed,
    verified,
    write,
)

from calcsheets import Package, Sheet
from calcsheets.archive.reader import read_package
from calcsheets.archive.remade_pages import NotRemade
from calcsheets.archive.verify import pages
from calcsheets.archive.verify.pages import html_text
from calcsheets.archive.verify.pages.numerals import numerals
from calcsheets.archive.verify.pages.printed_values import untraced
from calcsheets.report import house

EXAMPLES = Path(__file__).parents[2] / "examples"


@pytest.fixture(params=["this release", "a later release"])
def release(request, monkeypatch):
    """A later release lays pages out in its own way, so it cannot make these again."""
    if request.param == "a later release":
        monkeypatch.setattr(pages, "pages_again", mock.Mock(side_effect=NotRemade("Laid out otherwise.")))
    return request.param


def only_the_pages(path):
    reports = verified(path)
    assert mismatches(reports) == {"pages"}
    return reports["pages"]["text"]


def edit_pdf(change):
    with pikepdf.open("ties.pdf", allow_overwriting_input=True) as pdf:
        change(pdf)
        pdf.save()


@pytest.mark.parametrize("name", ["ties.pdf", "ties.html"])
def test_true_pages_hold_even_when_saved_again(ties, release, name):
    edit_pdf(lambda pdf: None)
    Path("ties.html").write_bytes(read("ties.html").replace("\n", "\r\n").encode())
    report = verified(name)["pages"]
    assert report["status"] == "holds", report
    assert report["partial"] == (release == "a later release")


@pytest.mark.parametrize("job", sorted(path.name for path in EXAMPLES.glob("*.toml")))
def test_a_later_release_finds_nothing_wrong_in_the_examples(job):
    succeed("build", EXAMPLES / job, "--format", "html")
    package = read_package(Path(job).with_suffix(".html"))
    assert untraced(package.record, html_text.passages(package.content)) == []


@pytest.mark.parametrize("form", ["html", "pdf"])
def test_a_package_with_no_2_in_its_record_holds(tmp_path, release, form):
    sheet = Sheet("T", "Tie")
    sheet.check("Tension", "1 kN", "4 kN")
    Package([sheet], project={"date": "1 May"}).save(tmp_path / "tie", form)
    assert verified(tmp_path / f"tie.{form}")["pages"]["status"] == "holds"


def test_an_altered_number_in_the_pdf_is_named(ties, release):
    alter_pdf("ties.pdf", "323.1", "223.1")
    text = only_the_pages("ties.pdf")
    assert text.startswith(f"sheet {len(sheets('ties.pdf'))}, T2/stress/sigma: prints")
    assert "223.1" in text
    assert "323.1" in text


@pytest.mark.parametrize(
    ("reference", "old", "new"),
    [
        ("T2/stress/sigma", "323.1", "323.2"),
        ("T2/stress/sigma", "323.1", "323"),
        ("T2/stress/sigma", "323.1", "650"),
        ("T2/stress/sigma", "323.1", "−323.1"),
        ("T1/data/N", "123.4", "12.34"),
        ("T1/data/N", "kN", "MN"),
        ("T2/stress/check", "1.175", "0.975"),
        ("T2/stress/check", "FAIL", "PASS"),
    ],
)
def test_an_altered_number_unit_or_verdict_in_the_html_is_named(ties, release, reference, old, new):
    alter_html("ties.html", reference, old, new)
    text = only_the_pages("ties.html")
    assert text.startswith(f"{reference}: ")
    assert old in text


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ('<td class="verdict fail">FAIL', '<td class="verdict fail">PASS', "PASS"),
        ('<td class="number">1.175', '<td class="number">0.690', "0.690"),
        ("1 passes and 1 fails", "2 pass", "2 pass"),
        ("Not checked", "CD", "Not checked"),
        ('data-ref="T1/data/A"', 'data-ref="T1/data/A" hidden', "T1/data/A"),
    ],
    ids=["summary verdict", "summary ratio", "outcome", "title block", "hidden line"],
)
def test_alterations_outside_the_working(ties, release, old, new, words):
    edit("ties.html", old, new)
    assert words.lower() in only_the_pages("ties.html").lower()


@pytest.mark.parametrize("reseal", [False, True])
@pytest.mark.parametrize("name", ["ties.pdf", "ties.html"])
def test_a_record_altered_under_its_pages(ties, name, reseal):
    alter_record(name, lambda data: line_of(data, "T1/data/A")["value"].update(number=950.0), reseal)
    reports = verified(name)
    assert mismatches(reports) == {"arithmetic", "pages"} | (set() if reseal else {"fingerprint"})
    assert 'T1/data/A: prints "650" where the record gives "950"' in reports["pages"]["text"]
    assert ("footer" in reports["pages"]["text"]) == reseal


def test_this_release_also_sees_wording_and_styles(ties):
    page = read("ties.html")
    alter_html("ties.html", "T1/stress/text", "negligible", "included")
    assert 'prints "included." where the record gives "negligible."' in only_the_pages("ties.html")
    write("ties.html", page.replace("</style>", ".fail { display: none }</style>", 1))
    assert "the markup was changed" in only_the_pages("ties.html")


def test_a_patch_drawn_over_a_sheet(ties):
    edit_pdf(lambda pdf: pdf.pages[3].contents_add(b"1 g 400 400 180 330 re f"))
    assert "sheet 4: the text is the same, but the sheet looks different" in only_the_pages("ties.pdf")


def test_a_missing_sheet(ties):
    edit_pdf(lambda pdf: pdf.pages.remove(p=len(pdf.pages)))
    assert "T2/stress/check: this line is not on the pages" in only_the_pages("ties.pdf")


def test_a_sticky_note_is_allowed_but_typed_text_and_a_swapped_attachment_are_not(ties, no_pango):
    def annotate(kind):
        mark = pikepdf.Dictionary(Subtype=pikepdf.Name(kind), Rect=[400, 600, 450, 620], Contents="PASS")
        edit_pdf(lambda pdf: pdf.pages[3].obj.__setitem__("/Annots", [mark]))

    annotate("/Text")
    assert not mismatches(verified("ties.pdf"))
    annotate("/FreeText")
    assert 'sheet 4: the FreeText annotation saying "PASS"' in only_the_pages("ties.pdf")
    edit_pdf(lambda pdf: pdf.attachments["ties.py"].get_file().obj.write(b"other"))
    assert verified("ties.pdf")["fingerprint"]["text"].startswith("ties.py: this attachment is not")


@pytest.mark.parametrize("honest", [True, False])
def test_a_firms_templates_are_not_run_and_not_believed(monkeypatch, honest):
    macros = read(house.SHIPPED / "templates" / "macros.html")
    lying = macros.replace("{{ judged.verdict | verdict }}", "PASS")
    assert lying != macros
    write("house/templates/macros.html", macros if honest else lying)
    footer = read(house.SHIPPED / "templates" / "footer.html")
    write("house/templates/footer.html", footer.replace("Record fingerprint", "Form 77.31, fingerprint"))
    succeed("build", write("ties.py", f'{TIES}\nSTYLE = dict(templates="house")\n'))
    ran = []
    monkeypatch.setattr(house.House, "of", ran.append)
    for name in ("ties.pdf", "ties.html"):
        report = verified(name)["pages"]
        assert "never runs them" in report["notes"][0]
        assert ("T2/stress/check: prints PASS where the record gives FAIL" in report["text"]) != honest
        assert (report["status"] == "holds") == honest, report
    assert not ran


@pytest.mark.parametrize(
    ("text", "number", "fair"),
    [
        ("4314", 4313.67, True),
        ("4313.7", 4313.67, True),
        ("4313", 4313.67, False),
        ("4310", 4313.67, False),
        ("12350", 12345.6, True),
        ("0,9", 0.90004, True),
        ("0.9", 0.9004, False),
        ("68.5 × 10⁶", 68.5e6, True),
        ("68.5 × 10 6", 68.5e6, True),
        ("68.5 × 10 9", 68.5e6, False),
        ("126 × 10 −9", 1.26e-7, True),
        ("0", 1e-9, False),
        ("6.3.2", 6.3, False),
    ],
)
def test_fair_roundings(text, number, fair):
    [numeral] = numerals(text)
    assert numeral.prints(number) == fair


def test_a_ratio_may_not_be_rounded_onto_the_safe_side():
    assert not numerals("1.000")[0].prints(1.0002, ratio=True)
    assert numerals("0.041")[0].prints(0.04123, ratio=True)
