import re

import pytest
from typeset_support import operands

from calcsheets.record import Operand, Prose, Value
from calcsheets.record.numbers import Typed
from calcsheets.report.maths.options import Setting
from calcsheets.report.prose import prose_html, prose_text, statement_html

LINKED = Setting(link=lambda origin: f"#{origin}")


@pytest.mark.parametrize(
    ("markdown", "text"),
    [
        ("$M_b_Rd$", "M_b,Rd"),
        (r"$\bar\lambda_{LT} \le 0.4$", "λ\u0304_LT ≤ 0.4"),
        ("$M_Ed/M_b_Rd <= 1$", "M_Ed/M_b,Rd ≤ 1"),
        ("$q_kL^2$", "q_kL^2"),
        (r"$\frac{a+b}{2}$", "(a + b)/2"),
        (r"$\sin 30^\circ$", "sin 30°"),
        ("costs $5 and $6", "costs $5 and $6"),
        (r"\$x\$", "$x$"),
        (r"$\unknown{x}$ and $x^$", r"$\unknown{x}$ and $x^$"),
        (r"$\def\a{\a\a}\a$", r"$\def\a{\a\a}\a$"),
        ("M_b_Rd and 2*3", "M_b_Rd and 2*3"),
        ("> 2", "> 2"),
        ("2. Second", "2. Second"),
        ("1. one\n2. two", "1. one\n2. two"),
        ("{unknown}", "{unknown}"),
        ("[the guide](https://example.org/a)", "the guide (https://example.org/a)"),
    ],
)
def test_markdown_as_text(markdown, text):
    assert prose_text(markdown) == text


@pytest.mark.parametrize(
    "markdown",
    [
        "<script>alert(1)</script>",
        "<img src=x onerror=alert(1)>",
        "![plan](https://example.org/plan.png)",
        "[x](javascript:alert(1)) <https://example.org>",
        r"$\text{<img src=x>}$ $\frac{\text{</text><script>}}{2}$",
        r"$\href{https://example.org}{x}$",
        "```\n<script>\n```",
    ],
)
def test_nothing_in_a_note_runs_or_is_fetched(markdown):
    assert set(re.findall(r"<(\w+)", prose_html(markdown, LINKED))) <= {
        "span",
        "var",
        "br",
        "svg",
        "text",
        "path",
    }


def test_words_stay_as_typed_even_inside_emphasis():
    html = prose_html(Prose("**{title}**", words=(("title", "*a* $x_1$ <b> {title}"),)), LINKED)
    assert html == "<strong>*a* $x_1$ &lt;b&gt; {title}</strong>"


@pytest.mark.parametrize("text", ["so {M}", "$M_Ed = {M}$"])
def test_a_value_links_and_hovers(text):
    html = prose_html(Prose(text, operands({"M": (1362.123456, "kNm")})), LINKED)
    assert '<a class="value" href="#given/M" title="M = 1362.123456 kNm">1362\u00a0kNm</a>' in html


def test_a_latex_argument_is_not_a_placeholder():
    assert prose_text(Prose(r"$\frac{a}{b} = {a}$", operands({"a": 2.5})), decimal_comma=True) == "a/b = 2,5"


def test_simple_mathematics_is_text_and_a_fraction_is_an_image():
    assert statement_html("I_z", Value(68.5e6, "mm4")).replace("\u00a0", " ") == (
        '<span class="maths"><var>I</var><sub>z</sub> = 68.5 × 10<sup>6</sup> mm⁴</span>'
    )
    assert 'aria-label="1/2"' in prose_html(r"$\frac{1}{2}$")


def test_long_inline_mathematics_is_broken_to_fit():
    html = prose_html("$" + "+".join([r"\frac{1}{1000}"] * 30) + "$", Setting(200))
    widths = [float(width) for width in re.findall(r'width="([\d.]+)pt"', html)]
    assert len(widths) > 3
    assert max(widths) <= 200


def test_a_typed_number_keeps_its_figures_after_an_equal_one_was_rounded():
    def printed(number):
        return prose_text(Prose("At {x}.", (Operand("x", Value(number)),)))

    assert [printed(1.234567), printed(Typed(1.234567))] == ["At 1.235.", "At 1.234567."]
