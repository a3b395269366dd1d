"""A weaker method always shows, and honest copies raise no alarm."""

import base64
import codecs
import io
import re
import shutil
from pathlib import Path

import pikepdf
import pytest
from archive_support import (
    TIES,
    alter_html,
    alter_record,
    edit,
    mismatches,
    read,
    run,
    succeed,
    verified,
    write,
)
from fontTools.ttLib import TTFont
from pdf_support import editing, paint, swap_sheets

from calcsheets.report import house

WHITE_BOX = "1 g 40 300 520 420 re f"


def styled():
    write("house/templates/footer.html", read(house.SHIPPED / "templates" / "footer.html"))
    succeed("build", write("ties.py", f'{TIES}\nSTYLE = dict(templates="house")\n'))


@pytest.fixture(params=["made again", "without Pango", "a firm's templates"])
def any_method(request, ties):
    if request.param == "without Pango":
        request.getfixturevalue("no_pango")
    elif request.param == "a firm's templates":
        styled()


@pytest.mark.parametrize("pair", [(0, 1), (2, 3)])
def test_swapped_sheets(any_method, pair):
    first, second = (index + 1 for index in pair)
    swap_sheets("ties.pdf", *pair)
    fault = verified("ties.pdf")["pages"]["text"]
    assert f"sheet {first}: is numbered {second} of 4, but stands as {first} of 4" in fault


def test_a_white_box_over_the_cover(any_method):
    paint("ties.pdf", 0, WHITE_BOX)
    assert "sheet 1: " in verified("ties.pdf")["pages"]["text"]


def test_a_sheet_that_is_added(any_method):
    with editing("ties.pdf") as pdf:
        pdf.add_blank_page()
    assert "sheet 5: is numbered nothing" in verified("ties.pdf")["pages"]["text"]


def test_unnumbered_sheets_are_ordered_by_their_lines():
    block = read(house.SHIPPED / "templates" / "title-block.html").replace("{{ sheet_number() }}", "")
    write("house/templates/title-block.html", block)
    succeed("build", write("ties.py", f'{TIES}\nSTYLE = dict(templates="house")\n'), "--format", "pdf")
    assert not mismatches(verified("ties.pdf"))
    swap_sheets("ties.pdf", 2, 3)
    assert "is out of order" in verified("ties.pdf")["pages"]["text"]


def test_swapped_members_in_html():
    styled()
    first, second = re.findall(
        r'<section class="sheet member-sheet.*?</section>\s*(?=<section class="sheet|</main)',
        read("ties.html"),
        re.S,
    )
    edit("ties.html", first + second, second + first)
    assert "T2: is out of order" in verified("ties.html")["pages"]["text"]


def test_moving_a_named_place_or_a_letter_does_not_switch_the_comparison_off(ties):
    shutil.copy("ties.pdf", "shifted.pdf")
    with editing("ties.pdf") as pdf:
        pikepdf.NameTree(pdf.Root.Names.Dests)[":elsewhere"] = [
            pdf.pages[1].obj,
            pikepdf.Name.XYZ,
            0,
            650,
            None,
        ]
    with editing("shifted.pdf") as pdf:
        pdf.pages[0].contents_add(b"1 0 0 1 0.4 0 cm ", prepend=True)
    for name in ("ties.pdf", "shifted.pdf"):
        result = run("verify", name)
        assert (result.status, "Pages        not checked" in result.out) == (3, True)
        paint(name, 0, WHITE_BOX)
        assert "sheet 1: print is covered" in verified(name)["pages"]["text"]


def test_another_font_in_the_html_does_not_switch_the_comparison_off(ties):
    regular, bold = re.findall(r"data:font/[^\"]*", read("ties.html"))[:2]
    edit("ties.html", regular, bold)
    assert run("verify", "ties.html").status == 3


@pytest.mark.parametrize(("forged", "status"), [(False, 0), (True, 3)])
def test_a_font_in_other_bytes_holds_if_it_draws_the_same(ties, forged, status):
    encoded = re.search(r'data:font/ttf;base64,([^"]*)', read("ties.html"))[1]
    font, saved = TTFont(io.BytesIO(base64.b64decode(encoded))), io.BytesIO()
    if forged:
        names = font.getBestCmap()
        font["glyf"][names[ord("1")]] = font["glyf"][names[ord("0")]]
    font.save(saved)
    edit("ties.html", encoded, base64.b64encode(saved.getvalue()).decode())
    assert run("verify", "ties.html").status == status


def test_a_claim_to_be_of_another_release_shows(ties):
    old = re.search('"fingerprint":"(.{64})"', read("ties.html"))[1]
    alter_record("ties.html", lambda data: data["software"][0].__setitem__(1, "0.0.9"), reseal=True)
    new = re.search('"fingerprint":"(.{64})"', read("ties.html"))[1]
    page = re.sub(
        r"calcsheets \d[\d.]*",
        "calcsheets 0.0.9",
        read("ties.html").replace(old, new).replace(old[:12], new[:12]),
    )
    write("ties.html", page.replace("</style>", ".fail { display: none }</style>", 1))
    result = run("verify", "ties.html")
    assert result.status == 3
    assert "Pages        in part" in result.out
    assert "the markup was changed" in result.out


def test_a_file_that_is_not_what_its_name_says(ties):
    shutil.copy("ties.record.json", "ties.pdf")
    assert run("verify", "ties.pdf").status == 3
    assert run("verify", "ties.record.json").status == 0


def test_a_firms_pages_are_checked_in_full_only_against_the_users_own_templates():
    styled()
    assert run("verify", "ties.pdf").status == 3
    assert run("verify", "ties.pdf", "--templates", "house").status == 0
    alter_html("ties.html", "T1/stress/text", "negligible", "included")
    assert run("verify", "ties.html").status == 3
    assert run("verify", "ties.html", "--templates", "house").status == 1
    edit("house/templates/footer.html", "Record", "Our")
    result = run("verify", "ties.pdf", "--templates", "house")
    assert result.status == 3
    assert "templates/footer.html differs" in result.out


@pytest.mark.parametrize("angle", [90, 180, 270])
def test_a_rotated_sheet_holds_and_is_still_read(ties, angle):
    with editing("ties.pdf") as pdf:
        pdf.pages[3].Rotate = angle
    assert run("verify", "ties.pdf").status == 0
    paint("ties.pdf", 3, WHITE_BOX)
    assert run("verify", "ties.pdf").status == 1


SAVED_FROM = "<!-- saved from url=(0014)about:internet -->\r\n"


@pytest.mark.parametrize(
    "saved",
    [
        lambda page: codecs.BOM_UTF8 + page.encode(),
        lambda page: page.encode("utf-16"),
        lambda page: (SAVED_FROM + page).encode(),
        lambda page: page.replace("<html", SAVED_FROM + "<html", 1).encode("utf-8-sig"),
    ],
    ids=["byte-order mark", "UTF-16", "comment first", "comment after the doctype"],
)
def test_html_that_was_saved_again_holds(ties, saved):
    Path("ties.html").write_bytes(saved(read("ties.html")))
    assert run("verify", "ties.html").status == 0


def test_html_as_a_browser_saves_it_holds(ties, checker_page):
    checker_page.goto(Path("ties.html").resolve().as_uri())
    stated = '<meta http-equiv="Content-Type" content="text/html; charset=UTF-8">'
    page = checker_page.content().replace('<meta charset="utf-8">', stated)
    write("ties.html", page.replace("<html", SAVED_FROM + "<html", 1))
    result = run("verify", "ties.html")
    assert result.status == 0, result.out


def test_html_saved_with_a_member_folded_or_with_the_review_tools_open(ties, checker_page):
    page = checker_page
    page.goto(Path("ties.html").resolve().as_uri())
    page.locator("details summary").first.evaluate("summary => summary.parentNode.open = false")
    assert run("verify", write("folded.html", page.content())).status == 0
    page.get_by_role("button", name="Review", exact=True).click()
    result = run("verify", write("reviewing.html", page.content()))
    assert result.status == 3, result.out
    assert "saved with its review tools open" in result.out


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ('<meta charset="utf-8">', ""),
        ("<!DOCTYPE html>", ""),
        ("<!DOCTYPE html>", '<?xml version="1.0" encoding="iso-2022-jp"?><!DOCTYPE html>'),
        ("<head>", f"<!-- {'-x' * 600} --><head>"),
    ],
    ids=["no encoding", "no doctype", "another encoding", "the encoding too late"],
)
def test_html_that_a_browser_would_read_in_another_way(ties, old, new):
    edit("ties.html", old, new)
    assert "HTML in UTF-8" in verified("ties.html")["pages"]["text"]


def test_what_only_looks_like_a_comment_is_seen(ties):
    edit("ties.html", "</head>", "<!--><style>.fail { display: none }</style><!-- --></head>")
    assert "the markup was changed" in verified("ties.html")["pages"]["text"]


def test_text_in_the_builders_own_fonts_is_not_checked_where_they_differ(monkeypatch):
    """Two builds of a page stand for two machines, of which only one has a font for these letters."""
    from calcsheets.report.pdf import package

    succeed("build", write("ties.py", TIES.replace("Bending is negligible.", "छत का भार")), "--format", "pdf")
    assert run("verify", "ties.pdf").status == 0
    printing = package.print_sheets
    monkeypatch.setattr(package, "print_sheets", lambda html, css: printing(html.replace("छत", "??"), css))
    result = run("verify", "ties.pdf")
    assert result.status == 3
    assert "not checked  Some letters are set in the builder's own fonts" in result.out
