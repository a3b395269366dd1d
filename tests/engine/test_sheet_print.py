"""Symbols, typed inputs and repeated checks, as a checker reads them."""

import zipfile

import pytest
from archive_support import run
from step_support import function, markdown, printed, worked

from calcsheets import CalcsheetsError, Package, Sheet, step, u
from calcsheets.record import Value
from calcsheets.report.prose import symbol_text

ALIKE = [("d", "d_"), ("x1", "x_1"), ("lamb", "lambda_"), ("DeltaH", "Delta_H")]
ALIKE += [("X", "Chi")]


@pytest.mark.parametrize(("first", "second"), ALIKE)
def test_two_names_are_never_printed_as_one_symbol(first, second):
    body = function(f"({first}, {second})", f"return {first} - {second}")
    with pytest.raises(CalcsheetsError, match="same symbol"):
        worked(body, 450, 50)
    with pytest.raises(CalcsheetsError, match="same symbol"):
        step(body)._repr_html_()
    with Sheet("T") as sheet, pytest.raises(CalcsheetsError, match="same symbol"):
        step(function("(a)", f"{second} = 2 * a", f"return {second}"))(sheet.given(first, 1))


def test_phi_and_varphi_are_printed_apart():
    assert worked(function("(phi, varphi)", "y = phi - varphi", "return y"), 9, 2)[1] == [
        "y = φ − ϕ = 9 − 2 = 7"
    ]


def test_a_steps_own_symbols_do_not_clash_with_another_steps():
    with Sheet("T") as sheet:
        first = step(function("(a)", "x1 = 2 * a", "return x1"))(sheet.given("a", "3 m"))
        second = step(function("(a)", "x_1 = 5 * a", "return x_1"))(sheet.given("a", "3 m"))
        assert (first, second) == (6 * u.m, 15 * u.m)
        for together in (
            lambda: step(function("(a, b)", "return a - b"))(first, second),
            lambda: sheet.check("Fit", first, second),
            lambda: sheet.given("x1", 1),
        ):
            with pytest.raises(CalcsheetsError, match="same symbol"):
                together()


def test_names_that_are_printed_under_the_sheets_symbols_do_not_clash():
    with Sheet("T") as sheet:
        step(function("(d, d_)", "z = d - d_", "return z"))(sheet.given("d", 9), sheet.given("d_prime", 2))
    assert printed(sheet) == ["z = d − d′ = 9 − 2 = 7"]


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("phiM_n", "φM_n"),
        ("phiVc", "φV_c"),
        ("DeltaH", "ΔH"),
        ("Deltasigma_c", "Δσ_c"),
        ("SigmaF", "ΣF"),
        ("gammaM0", "γ_M0"),
        ("PhiLT", "Φ_LT"),
        ("pitch", "pitch"),
        ("Mu", "Mu"),
        ("number", "number"),
        ("psi2", "ψ_2"),
    ],
)
def test_a_greek_letter_may_run_on_into_a_name(name, expected):
    assert symbol_text(name) == expected


def test_a_reduced_strength_is_told_from_the_product_that_gives_it():
    body = function("(phi, M_n)", "phiM_n = phi * M_n", "y = phiM_n**2 / (phi * M_n)", "return y")
    assert worked(body, 0.9, 10)[1][0] == "φM_n = φ M_n = 0.9 × 10 = 9"
    body = function("(Phi, M_n)", "PhiM_n = Phi * M_n", "return PhiM_n")
    assert worked(body, 0.9, 10)[1] == ["ΦM_n = Φ × M_n = 0.9 × 10 = 9"]


def test_a_unit_is_not_printed_as_a_symbol():
    shear = step(function("(f_c, k)", "v = 2 * k * sqrt(f_c * u.psi)", "return v"))
    with Sheet("T", units="US") as sheet:
        shear(sheet.given("f_c", "3600 psi"), sheet.given("psi_c", 1))
    assert printed(sheet)[-1].startswith("v = 2 ψ_c √(f_c × psi) =") and "ψ" not in shear._repr_html_()
    with Sheet("T") as sheet:
        step(function("(a)", "y = a + 2 * u.m * u.N / u.m2", "return y"))(1 * u.kN / u.m)
    assert r"\mathrm{m}" in markdown(sheet) and r"\mathrm{N}" in markdown(sheet) and "m²" in printed(sheet)[0]


def levels():
    with Sheet("T") as sheet:
        z_1, z_2 = sheet.given("z_1", "102.345 m"), sheet.given("z_2", 102.315 * u.m)
        step(function("(a, b, c)", "d = 3.14159 * u.m", "return a + b + c + d"))(z_1, z_2, 7.65432 * u.m)
        sheet.given("n", 1234567)
        sheet.lookup("k", {"A": 0.987654, "B": 0.876543}, "A")
        sheet.check("Level", z_2, z_1)
    return sheet


@pytest.mark.parametrize("detail", ["full", "summary"])
def test_inputs_are_stated_as_typed_in_every_format(tmp_path, detail):
    package = Package([levels()], style={"detail": detail})
    package.save(tmp_path / "a", "html,docx")
    page = (tmp_path / "a.html").read_text(encoding="utf-8").partition('id="calcsheets-record"')[0]
    word = zipfile.ZipFile(tmp_path / "a.docx").read("word/document.xml").decode()
    for text in (page, word, package.to_latex(), Package.load(tmp_path / "a.html").to_markdown()):
        assert all(n in text for n in ("102.345", "102.315", "3.14159", "7.65432", "1234567", "0.987654"))
        assert "0.876543" in text or detail == "summary"
    assert run("verify", tmp_path / "a.html").status == 0


def test_an_input_keeps_its_figures_where_it_is_used():
    total, check = printed(levels())
    assert "102345 + 102315 + 7654.32 + 3141.59" in total and "102.315 m/102.345 m" in check


def test_a_computed_value_is_rounded():
    with Sheet("T") as sheet:
        sheet.given("a", 2 / 3 * u.m)
        sheet.given("b", step(function("(x)", "return x * x"))(1.234 * u.m))
        sheet.given("c", 1.234567, typed=False)
        sheet.given("d", Value(2.345678))
        sheet.given("e", Value(3.456789), typed=True)
    text = markdown(sheet)
    assert all(f"= {n}" in text for n in ("0.6667~", "1.523~", "1.235$", "2.346$", "3.456789$"))


def test_a_check_made_again_warns_and_the_worst_counts():
    sheet = Sheet("T")
    for force in ("200 kN", "20 kN"):
        with sheet:
            sheet.heading("Tie")
            sheet.check("Tension", force, "100 kN")
    assert sheet.verdict == "fail" and len(sheet.member().warnings) == 1
    assert "“Tension” is on this sheet more than once" in markdown(sheet)


def test_a_title_repeated_in_one_block_or_under_another_heading_does_not_warn():
    with Sheet("T") as sheet:
        for force in ("20 kN", "30 kN"):
            sheet.check("Tension", force, "100 kN")
    with sheet:
        sheet.heading("Second tie")
        sheet.check("Tension", "40 kN", "100 kN")
    assert not sheet.member().warnings
