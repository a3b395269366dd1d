"""Yield strength by thickness, and the elastic constants."""

from calcsheets.members.beam.beam_check import Beam
from calcsheets.record import Value
from calcsheets.record.errors import Refusal


def thickest(beam: Beam) -> float:
    return max(beam.section.tf, beam.section.tf_bottom, beam.section.tw)


def state_yield(beam: Beam, bands: list[tuple[bool, str, float]], source: str, ref: str) -> None:
    """Keeps f_y. Each band is whether the thickest element is in it, its range in words, and its strength."""
    found = next(((words, strength) for applies, words, strength in bands if applies), None)
    if beam.spec.fy is not None:
        usual = f" in place of {found[1]:g} N/mm²" if found else ""
        beam.sheet.let(
            "f_y",
            beam.spec.fy,
            "N/mm2",
            "Yield strength",
            f"**Overridden**: stated{usual}",
            output=True,
            typed=True,
        )
        if found and beam.spec.fy > found[1]:
            beam.sheet.warning(
                "The stated yield strength of {stated} is above the {usual} of this grade and thickness. "
                "The steel supplied must be shown to reach it.",
                stated=Value(beam.spec.fy, "N/mm2"),
                usual=Value(found[1], "N/mm2"),
            )
    elif found:
        description = f"Yield strength for the thickest element, {thickest(beam):g}\u00a0mm"
        beam.sheet.let("f_y", found[1], "N/mm2", description, f"{source}, {found[0]}", ref, output=True)
    else:
        raise Refusal(
            "grade", f"{source} has no yield strength for a plate {thickest(beam):g} mm thick; state fy"
        )


def state_moduli(beam: Beam, young: float, shear: float, ref: str) -> None:
    """Keeps E and G."""
    for name, stated, usual, description in (
        ("E", beam.spec.E, young, "Modulus of elasticity"),
        ("G", beam.spec.G, shear, "Shear modulus"),
    ):
        if stated is None:
            beam.sheet.let(name, usual, "N/mm2", description, ref=ref)
        else:
            beam.sheet.let(
                name,
                stated,
                "N/mm2",
                description,
                f"**Overridden**: stated in place of {usual:g} N/mm²",
                typed=True,
            )
