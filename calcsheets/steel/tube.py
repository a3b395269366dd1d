"""A hot-finished circular hollow section. Its `h` and `b` are both its diameter."""

from collections.abc import Collection
from dataclasses import dataclass
from math import pi

from calcsheets.calc.check_sheet import CheckSheet
from calcsheets.calc.measures import Area, Inertia, Length, Modulus
from calcsheets.calc.quantities import Quantity
from calcsheets.calc.step import step
from calcsheets.steel.hollow import HollowShape, no_warping
from calcsheets.steel.shape import Formulae, ShapeValues, major_elastic, minor_elastic


@dataclass(kw_only=True)
class TubeValues(ShapeValues):
    d: Quantity
    t: Quantity


@dataclass(frozen=True, kw_only=True)
class Tube(HollowShape[TubeValues]):
    outline = "tube"

    def misfits(self) -> dict[str, str]:
        return self._wall_misfit(2 * self.tw)

    def state_plates(self, sheet: CheckSheet) -> TubeValues:
        return TubeValues(
            d=self._size(sheet, "d", self.h, "Outside diameter"),
            t=self._size(sheet, "t", self.tw, "Wall thickness"),
        )

    def formulae(
        self, sheet: CheckSheet, v: TubeValues, needed: Collection[str], thin_walled: bool
    ) -> Formulae:
        return {
            "A": lambda: tube_area(v.d, v.t),
            "Iy": lambda: tube_inertia(v.d, v.t),
            "Iz": lambda: tube_inertia.renamed(I_y="I_z")(v.d, v.t),
            "Wel_y": lambda: major_elastic(v.I_y, v.d),
            "Wpl_y": lambda: tube_plastic(v.d, v.t),
            "Wel_z": lambda: minor_elastic(v.I_z, v.d),
            "Wpl_z": lambda: tube_plastic.renamed(W_pl_y="W_pl_z")(v.d, v.t),
            "It": lambda: tube_torsion(v.d, v.t),
            "Iw": lambda: no_warping(sheet),
        }


@step("Area", output=False)
def tube_area(d: Length, t: Length) -> Area:
    A = pi * (d - t) * t
    return A


@step("Second moment of area", output=False)
def tube_inertia(d: Length, t: Length) -> Inertia:
    I_y = pi * (d**4 - (d - 2 * t) ** 4) / 64
    return I_y


@step("Plastic modulus", output=False)
def tube_plastic(d: Length, t: Length) -> Modulus:
    W_pl_y = (d**3 - (d - 2 * t) ** 3) / 6
    return W_pl_y


@step("Torsion constant", output=False)
def tube_torsion(d: Length, t: Length) -> Inertia:
    I_t = pi * (d**4 - (d - 2 * t) ** 4) / 32
    return I_t
