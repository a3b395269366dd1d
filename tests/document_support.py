"""A small package with every kind of line, for the Word, LaTeX and Markdown writers."""

from figure_support import DRAWINGS
from msgspec.structs import replace
from typeset_support import CRITICAL_MOMENT, check, condition, equation, operands

from calcsheets.record import (
    BasisItem,
    Change,
    Column,
    Comment,
    Figure,
    Given,
    Member,
    Part,
    Picture,
    Project,
    Prose,
    Reply,
    SignOff,
    Style,
    Table,
    Text,
    Value,
)
from calcsheets.record.codec import new_record, sealed

AWKWARD = '<b>A&B</b> {{ 7*7 }} $x_1$ "Zoë" \\input{x} 50% #1 a|b'
LOGO = Picture(
    "image/svg+xml",
    b'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 60 20">'
    b'<circle cx="30" cy="10" r="9" fill="red"/></svg>',
)


def _member(name):
    inputs = (
        Figure(key="sketch", drawings=(DRAWINGS["lecture"], DRAWINGS["moment"]), caption="Loads and $M_Ed$"),
        Given(key="L", name="L_cr", value=Value(5.1, "m"), description="Segment length", source="Drawing 12"),
        Given(
            key="I_z", name="I_z", value=Value(68.5e6, "mm4"), description="Minor inertia", source="Tables"
        ),
        Table(
            key="curves",
            columns=(Column("Curve"), Column("$alpha_LT$"), Column("$M_b_Rd$", "kNm")),
            rows=(("a", 0.21, 1450.0), ("b", 0.34, 1360.6)),
            caption="Imperfection factors",
            chosen=(1,),
        ),
        Text(
            key="text",
            prose=Prose(
                r"With $h/b$ = {r} and $\bar\lambda_{LT} \le \sqrt{2}$: {w}",
                operands({"r": 2.858}),
                (("w", AWKWARD),),
            ),
            output="Curve b",
        ),
    )
    working = (
        replace(CRITICAL_MOMENT, ref="6.3.2.2(2)", description="Elastic critical moment", output=True),
        equation("C_1", "min(1.88 - 1.40 * psi + 0.52 * psi**2, 2.70)", psi=-0.5),
        condition("lambda_bar_LT", ">", "0.4", lambda_bar_LT=0.6171),
        equation(
            "chi_LT", "1 / (Phi_LT + sqrt(Phi_LT**2 - lambda_bar_LT**2))", Phi_LT=0.7613, lambda_bar_LT=0.6171
        ),
        equation("H", "abs(F) * tan(phi_prime) * log10(n)", "kN", F=(-12, "kN"), phi_prime=(30, "deg"), n=7),
        replace(check(1362, 1360.6), clause="6.3.2.1(1)", remark="Add a restraint."),
    )
    parts = (
        Part("arrangement", "Arrangement", inputs),
        Part("ltb", "Lateral-torsional buckling", working, ref="EN 1993-1-1; 6.3.2.2"),
        Part(
            "other", "Another segment", (Figure(key="plot", drawings=(DRAWINGS["curves"],)),), detail="full"
        ),
    )
    basis = (BasisItem("factors", Prose("$gamma_M1$ = {g}", operands({"g": 1.0}))),)
    return Member(
        name,
        "fail",
        parts,
        "Transfer beam",
        "beam",
        "UB 762x267x173",
        "S275",
        1868,
        1362 / 1360.6,
        basis=basis,
    )


def sample_record(members=2, logo=None, **style):
    project = Project(AWKWARD, "24-117", "A client", "A firm", "P1", "2026-03-04", "AB", logo)
    record = new_record((_member(f"B{n}") for n in range(1, members + 1)), project, Style(**style))
    review = {
        "changes": (Change("B1", "changed", ("ltb/M_cr",)),),
        "comments": (
            Comment(
                1, "B1", "ltb/M_cr", "CD", "2026-03-05", "Why 1.88?", (Reply("AB", "2026-03-06", "Linear."),)
            ),
        ),
        "sign_offs": (SignOff("B1", "checked", "CD", "2026-03-07", "0" * 64),),
    }
    return sealed(replace(record, **review))
