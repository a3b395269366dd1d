"""What the codes share about a web that may buckle in shear."""

from calcsheets.members.beam.beam_check import Beam

NEEDS_STIFFENERS = "Needs stiffeners at its supports"


def require_stiffeners(beam: Beam, ref: str = "") -> None:
    beam.sheet.warning(
        "The web needs transverse stiffeners at the supports, against shear buckling.", ref=ref
    )
    if not beam.spec.stiffeners:
        beam.reservations.append(NEEDS_STIFFENERS)


def slender_web(beam: Beam, limit: str, ref: str) -> str | None:
    """The kept name of the web's thickness, if its depth over that is above the code's `limit`."""
    sheet, box = beam.sheet, beam.section.hollow
    if beam.section.shape == "CHS" or (beam.minor_axis and not box):
        return None
    if box:
        sheet.derive("h_w", f"{'b' if beam.minor_axis else 'h'} - 2 * t", "mm", "Depth of each web")
    thickness = "t" if box else "t_w"
    if sheet.holds(f"h_w / {thickness}", "<=", limit, "Whether the web can buckle in shear", ref):
        sheet.say("Shear buckling need not be checked.")
        return None
    return thickness
