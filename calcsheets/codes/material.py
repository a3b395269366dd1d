"""Yield strength by thickness, and the elastic constants."""

from typing import NamedTuple, Protocol

from calcsheets.calc.check_sheet import CheckSheet
from calcsheets.calc.quantities import Quantity
from calcsheets.record import Value
from calcsheets.record.errors import Refusal


class StatedSteel(Protocol):
    """What a member's keys say of its steel, in N/mm²."""

    grade: str | None
    fy: float | None
    E: float | None
    G: float | None


class Steel(NamedTuple):
    """The material as it stands on a sheet. `f_yw` and `epsilon_w` are the web's, which may be the same."""

    f_y: Quantity
    E: Quantity
    G: Quantity
    gamma_M0: Quantity
    gamma_M1: Quantity
    epsilon: Quantity
    f_yw: Quantity
    epsilon_w: Quantity


class Band(NamedTuple):
    """A range of thickness in words, and the yield strength in it."""

    words: str
    strength: float


def state_yield(
    sheet: CheckSheet, stated: float | None, thickness: float, band: Band | None, source: str, ref: str
) -> Quantity:
    """f_y: as stated, or else that of the band which holds the thickest element, if one does."""
    if stated is None:
        if band is None:
            raise Refusal(
                "grade", f"{source} has no yield strength for a plate {thickness:g} mm thick; state fy"
            )
        what = f"Yield strength for the thickest element, {thickness:g}\u00a0mm"
        return sheet.let("f_y", band.strength, "N/mm2", what, f"{source}, {band.words}", ref, output=True)
    source = "**Overridden**: stated" + (f" in place of {band.strength:g} N/mm²" if band else "")
    f_y = sheet.let("f_y", stated, "N/mm2", "Yield strength", source, output=True, typed=True)
    if band and stated > band.strength:
        sheet.warning(
            "The stated yield strength of {stated} is above the {usual} of this grade and thickness. "
            "The steel supplied must be shown to reach it.",
            stated=Value(stated, "N/mm2"),
            usual=Value(band.strength, "N/mm2"),
        )
    return f_y


def state_moduli(
    sheet: CheckSheet, stated: StatedSteel, young: float, shear: float, ref: str
) -> tuple[Quantity, Quantity]:
    """E and G: as stated, or else the code's."""

    def modulus(name: str, own: float | None, usual: float, description: str) -> Quantity:
        if own is None:
            return sheet.let(name, usual, "N/mm2", description, ref=ref)
        source = f"**Overridden**: stated in place of {usual:g} N/mm²"
        return sheet.let(name, own, "N/mm2", description, source, typed=True)

    return modulus("E", stated.E, young, "Modulus of elasticity"), modulus(
        "G", stated.G, shear, "Shear modulus"
    )
