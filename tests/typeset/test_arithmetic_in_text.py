"""Arithmetic in a user's text prints as typed, in every format, and deliberate Markdown still works."""

import io

import docx
import pytest
from markdown_it import MarkdownIt
from markupsafe import Markup

from calcsheets.jobs.run import run_sources
from calcsheets.record import SourceFile
from calcsheets.report.export import as_latex, as_markdown
from calcsheets.report.html import html_document
from calcsheets.report.prose import prose_html, prose_text
from calcsheets.report.word import word_document

TYPED = [
    *("2.5*3*2", "2 * 3 * 4", "w*L*L/8", "(a+b)*c*(d)", "2**3 + 4**2", "2 *3* 4", "w *L* L/8", "2*-3*-4"),
    *("2*(3)*.5", "5%*2*3", "6'*2'*3", "2*{a}*3", "γ*q*ψ", "2*1.5 + 4*0.5", "M* = 20, V* = 5", "(*) or (*)"),
    *("a_1*b_1 + c_(2)*d_(3)", "(a)_1 + (b)_ 2", "2 *3 + 4* 5", "[a+b](c)", "[1]: 5", "3![2](4)", "<a:b>"),
    *(
        "$5 and $6",
        "5$/m+6$/m",
        "a < b > c",
        "~5 to ~6",
        "~~~ 5",
        "10^3 + 2^n^",
        "# of bolts = 4",
        "# 4 bars",
    ),
    *(r"\\server\jobs\_old\(2)", r"C:\_old", r"a\b", "12.", "-", "1. 5 kN", "- 5", "+ 3", ">= 5", ">> 5"),
    *("- - 5", "10\n- 5\n+ 3", "10\n- 5\n- 3", "Gk\n- Wk\n- Sk", "2\n* 3\n* 4", "5. a\n3. b", "1) a\n2) b"),
    *("0.2m *25kN/m3* 3m", "3.5kPa *2.5* 1.5", "dead *1.35 + live* 1.5", "span *2.5* width", "2 *3* -4"),
    *("1.35 *dead + live* 1.5", "2.5 m *width* 3", "0.2m *Gk* span", "25 kN/m³ *0.2* 3", "1 *2* 3 *4* 5"),
    *("5% *2* .5", "slab *(2 + 3)* width", "2m **2 + 3m** 2", "load *L/2* 3", "*1.35 + live* 1.5"),
    *("10\n200", "a\n> 2\n> 3", "12\n---\n4", "5\n=\n5", "total\n- openings\n+ finishes", "1. - 5\n2. - 3"),
]


@pytest.mark.parametrize("typed", TYPED)
def test_as_text_and_as_html(typed):
    assert prose_text(typed) == typed
    assert "".join(prose_html(typed).striptags().split()) == "".join(typed.split())


@pytest.mark.parametrize(
    ("markdown", "html"),
    [
        ("**bold** and *slanted*.", "<strong>bold</strong> and <em>slanted</em>."),
        ("***both***, (_so_)", "<strong><em>both</em></strong>, (<em>so</em>)"),
        ("**Note:** 2*3*4", "<strong>Note:</strong> 2*3*4"),
        ("*so 2*3*4 kN*", "<em>so 2*3*4 kN</em>"),
        ("**w*L*L/8**", "<strong>w*L*L/8</strong>"),
        ("use **1.5** here", "use <strong>1.5</strong> here"),
        ("2 *not* 3", "2 <em>not</em> 3"),
        ("at *least* 3 m", "at <em>least</em> 3 m"),
        ("a 6m *clear* span", "a 6m <em>clear</em> span"),
        ("where *L* is", "where <em>L</em> is"),
        ("see *Table 5.2* for it", "see <em>Table 5.2</em> for it"),
        ("B1 *supports* B2", "B1 <em>supports</em> B2"),
        ("B1 **UB 457 × 191 × 82** S355", "B1 <strong>UB 457 × 191 × 82</strong> S355"),
        ("# Loads", "<strong>Loads</strong>"),
        ("wrapped\nwords", "wrapped words"),
        (r"a\*b\\c", r"a*b\c"),
    ],
)
def test_deliberate_markdown(markdown, html):
    assert prose_html(markdown) == html


def test_a_list_of_words_has_bullets():
    assert (
        prose_text("Carries:\n- the slab\n- a wall, 3 m high") == "Carries:\n• the slab\n• a wall, 3 m high"
    )


@pytest.mark.parametrize(("maths", "text"), [("$5% + 3$", "5% + 3"), ("$10^-3$", "10^−3")])
def test_nothing_is_lost_between_dollar_signs(maths, text):
    assert prose_text(maths) == text


@pytest.fixture(scope="module")
def record():
    job = """[[beam]]
id = "B1"
title = "1*2*3"
notes = "4*5*6 ~7^2\\n- 8\\n+ 9"
section = "IPE 400"
grade = "S275"
span = "5 m"
loads = [{ case = "permanent", udl = "5 kN/m", name = "7*8*9" }]
"""
    record, problems, _ = run_sources([SourceFile("job.toml", job.encode())], drawings=False)
    assert not problems
    return record


def word_text(record):
    body = docx.Document(io.BytesIO(word_document(record))).element.body
    return "".join(body.xpath(".//w:t/text()"))


READERS = {
    "HTML": lambda record: Markup(
        html_document(record).partition("<body")[2].partition("<script")[0]
    ).striptags(),
    "Word": word_text,
    "Markdown": lambda record: Markup(MarkdownIt().render(as_markdown(record))).striptags(),
}


@pytest.mark.parametrize("form", READERS)
def test_a_title_a_note_and_a_loads_name(record, form):
    text = READERS[form](record)
    assert "1*2*3" in text and "4*5*6 ~7^2- 8+ 9" in text and "7*8*9" in text


def test_latex(record):
    latex = as_latex(record)
    assert "1*2*3" in latex and "7*8*9" in latex
    assert r"4*5*6 \textasciitilde{}7\textasciicircum{}2\leavevmode\newline{}- 8" in latex
