"""What a step makes of decorators, annotations and comments."""

import functools
import math

import pint
import pytest
from handcalcs.decorator import handcalc
from step_support import function

from calcsheets import CalcsheetsError, Sheet, step, u


def product(a, b):
    c = a * b
    return c


def doubled(inner):
    @functools.wraps(inner)
    def wrapper(*arguments):
        return 2 * inner(*arguments)

    return wrapper


def unmarked(inner):
    def wrapper(a, b):
        return 2 * inner(a, b)

    return wrapper


@pytest.mark.parametrize(
    "decorated",
    [
        doubled(product),
        unmarked(product),
        handcalc()(doubled(product)),
        doubled(handcalc()(product)),
        functools.cache(doubled(product)),
        doubled(step(product)),
        pint.UnitRegistry().wraps("kN", ("mm**2", "MPa"))(product),
        functools.partial(product, b=2),
        functools.update_wrapper(functools.partial(product, b=2), product),
        function("(a)", "return sin(a)", sin=doubled(math.sin)),
    ],
)
def test_a_decorator_that_may_change_a_value_is_refused(decorated):
    with pytest.raises(CalcsheetsError, match=r"decorator|partial|hide its working"):
        step(decorated)


@pytest.mark.parametrize(
    "decorator", [handcalc(), handcalc(record=True), functools.cache, staticmethod, step("Inner")]
)
def test_one_that_changes_no_value_is_looked_through(decorator):
    assert step(decorator(product))(3, 4) == step(functools.cache(decorator(product)))(3, 4) == 12


@pytest.mark.parametrize("words", ['"width of the plate"', '"width"', '"b/2"', '""', '"mm"', "float", "5"])
def test_an_annotation_that_is_no_measure_is_ignored(words):
    body = function(f'(b: {words}, t: "Length") -> {words}', f"A: {words} = b * t", "B: area = A", "return B")
    assert step(body)(100 * u.mm, 10 * u.mm) == 1000 * u.mm2
    with pytest.raises(CalcsheetsError, match="argument t"):
        step(body)(100 * u.mm, 10 * u.kN)


def test_a_misspelt_measure_is_not_ignored():
    with pytest.raises(CalcsheetsError, match="import Length"):
        step(function("(b)", "c: Lenght = b", "return c"))


def heading(*lines):
    with Sheet("T") as sheet:
        step(function("(w, L)", *lines, "return M"))(2, 3)
    *_, (_, line) = sheet.member().lines()
    return line.description, line.ref


@pytest.mark.parametrize(
    "comment",
    [
        *("M = w * L**2 / 10", "M: Moment = w * L  # old", "M *= 1.5", "w * L**2 / 10", "* 1.5", "q * s**2"),
        *("if w > 2:", "elif w > 3:", "else:", "return M", "print(M)", "M = (w * L", "/ 10)", "M = max(w,"),
        *("w*L/2 + P/2", "+ P/2", "- P", "P/2 + Q/2", "load * span / 2", "+ extra / 2", "M = 12", "w = 1.0"),
        *("[kN]", "[kN/m²]", "[-]", "[°C]", "[ kNm ]", "kNm", "ignore", "noqa: E501", "Long"),
    ],
)
def test_code_units_and_directives_are_not_printed(comment):
    assert heading(f"# {comment}", "M = w * L") == heading(f"M = w * L  # {comment}") == ("", "")
    assert heading("# [6.2] Moment", f"# {comment}", "M = w * L") == ("Moment", "6.2")


@pytest.mark.parametrize(
    ("comment", "expected"),
    [
        ("[kNm] Moment", ("Moment", "")),
        ("[6.2.5] [kNm] Moment  # noqa", ("Moment", "6.2.5")),
        ("[T2] Moment", ("Moment", "T2")),
        *((words, (words, "")) for words in ("Self-weight", "return period", "Ignore shear", "Note: short")),
        *(
            (words, (words, ""))
            for words in ("K = 1.0", "span/250", "Dead + live", "- self-weight", "* note")
        ),
        *((words, (words, "")) for words in ("k = 1 for braced frames", "Moment (sagging)", "**Moment**")),
    ],
)
def test_words_and_clauses_are_printed(comment, expected):
    assert heading(f"M = w * L  # {comment}") == expected
