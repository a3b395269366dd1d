"""Small records for the page tests, and PDFs read back by a library that did not write them."""

from math import pi, sqrt
from typing import NamedTuple

import pypdfium2
from msgspec.structs import replace

from calcsheets.calc.measures import Inertia, Length, Moment, Ratio, Stress, Warping
from calcsheets.calc.sheet import Sheet
from calcsheets.calc.step import step
from calcsheets.record import Project, Style
from calcsheets.record.codec import new_record, sealed

AS_TYPED = '<b>A&B</b> {{ 7*7 }} $x_1$ "Zoë"'
PROJECT = Project(title="Riverside offices", job="24-117", revision="P1", date="2026-03-02", calc_by="AB")
MM = 72 / 25.4


@step("Elastic critical moment", ref="6.3.2.2(2)")
def critical_moment(
    C_1: Ratio, E: Stress, G: Stress, I_z: Inertia, I_t: Inertia, I_w: Warping, L_cr: Length
) -> Moment:
    M_cr = C_1 * (pi**2 * E * I_z / L_cr**2) * sqrt(I_w / I_z + L_cr**2 * G * I_t / (pi**2 * E * I_z))
    return M_cr


def member(id="B1", title="Transfer beam", moment="1362 kNm", segments=1, assumption="The ends are forked."):
    """A segment of UB 762x267x173 whose critical moment is the published 4314 kNm."""
    with Sheet(id, title) as sheet:
        sheet.heading("Data")
        stated = {
            "E": "210000 N/mm2",
            "G": "81000 N/mm2",
            "I_z": "6850 cm4",
            "I_t": "267 cm4",
            "I_w": "9.39 dm6",
        }
        data = {name: sheet.given(name, text, "Property", source="Tables") for name, text in stated.items()}
        demand = sheet.given("M_Ed", moment, "Design moment", source="Analysis")
        sheet.assume(assumption)
        sheet.not_checked("Connections.")
        for number in range(1, segments + 1):
            sheet.heading(f"Segment {number}")
            capacity = critical_moment(C_1=1.88, L_cr=sheet.given("L_cr", "5.1 m", "Length"), **data)
            sheet.check("Buckling", demand, capacity, ref="6.3.2.1", cure="Add a restraint.")
    return sheet.member()


def record(*members, project=PROJECT, sources=(), style=None, **history):
    return sealed(replace(new_record(members or [member()], project, style or Style(), sources), **history))


class Letter(NamedTuple):
    text: str
    left: float
    bottom: float
    right: float
    top: float


def sheet_texts(pdf):
    """The words of each sheet, with single spaces between them."""
    document = pypdfium2.PdfDocument(pdf)
    return [" ".join(page.get_textpage().get_text_range().split()) for page in document]


def letters(pdf):
    """The ink of every letter, sheet by sheet."""
    sheets = []
    for page in pypdfium2.PdfDocument(pdf):
        text = page.get_textpage()
        found = (
            Letter(chr(pypdfium2.raw.FPDFText_GetUnicode(text, index)), *text.get_charbox(index))
            for index in range(text.count_chars())
        )
        sheets.append([letter for letter in found if letter.text.strip()])
    return sheets
