"""What was typed for a beam is printed with all its figures."""

from beam_support import IPE_300, beam, point, udl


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
