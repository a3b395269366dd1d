"""What was typed for a beam is printed as it was typed."""

import pytest
from beam_support import IPE_300, beam, point, udl

from calcsheets.record import Table


def test_a_beams_inputs_keep_their_figures():
    found = beam(
        udl(12.34567, "permanent"),
        point(101.2345, 2.34567, "variable"),
        span="6.543219 m",
        fy="234.5678 MPa",
        section=IPE_300 | {"Iy": "8356.123 cm4"},
        drawings=True,
    )
    page = found._repr_html_()
    for typed in ("12.34567", "101.2345", "2.34567", "6.543219", "234.5678", "83561230"):
        assert typed in page


def tables_of(found):
    return [
        ([column.title for column in line.columns], [list(row) for row in line.rows])
        for place, line in found.member().lines()
        if isinstance(line, Table) and place.startswith("arrangement/")
    ]


@pytest.mark.parametrize(
    "table",
    [
        "| Item | kN/m |\n|---|---|\n| Wall | 2.40*2.6 |\n| **Roof** |\n| Floor | 1.5 | spare |",
        "Item | kN/m\n:-- | --:\nWall | 2.40*2.6\nRoof |\nFloor | 1.5 | spare",
    ],
)
def test_a_table_in_the_notes_is_a_table_and_loses_no_cell(table):
    found = beam(udl(1), notes=f"Before it.\n{table}\n\nAfter it.", drawings=True)
    rows = [["Wall", "2.40*2.6", ""], ["Roof", "", ""], ["Floor", "1.5", "spare"]]
    assert tables_of(found) == [(["Item", "kN/m", ""], rows)]
    assert "Before it. After it." in found.words and "2.40*2.6" in found._repr_html_()


def test_bars_that_make_no_table_stay_words():
    wide = "|" + "a|" * 9 + "\n|" + "-|" * 9 + "\n|" + "7|" * 9
    for notes, words in (
        ("|M| < 5\n|V| < 2", "|V| < 2"),
        (wide, "7|" * 9),
        ("```\na|b\n-|-\n1|2\n```", "1|2"),
    ):
        found = beam(udl(1), notes=notes, drawings=True)
        assert tables_of(found) == [] and words in found.words
