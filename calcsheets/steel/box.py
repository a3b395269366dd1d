"""A hot-finished square or rectangular hollow section, with corner radii of 1.5 t outside and t inside."""

from collections.abc import Collection
from dataclasses import dataclass
from math import pi

from calcsheets.calc.check_sheet import CheckSheet
from calcsheets.calc.measures import Area, Inertia, Length, Modulus
from calcsheets.calc.quantities import Quantity
from calcsheets.calc.step import step
from calcsheets.steel.hollow import HollowShape, no_warping
from calcsheets.steel.shape import FROM_THE_OUTLINE, Formulae, ShapeValues, major_elastic, minor_elastic


@dataclass(kw_only=True)
class BoxValues(ShapeValues):
    h: Quantity
    b: Quantity
    t: Quantity

    @property
    def depth(self) -> Quantity:
        """Of the walls that act as webs."""
        return self.b if self.minor_axis else self.h

    @property
    def width(self) -> Quantity:
        """Of the walls that act as flanges."""
        return self.h if self.minor_axis else self.b


@dataclass(frozen=True, kw_only=True)
class Box(HollowShape[BoxValues]):
    outline = "box"

    def misfits(self) -> dict[str, str]:
        found = self._wall_misfit(4 * self.tw)
        if self.b > self.h:
            found["b"] = 'is more than h; give the longer side as h, with axis = "minor" if it lies flat'
        return found

    def state_plates(self, sheet: CheckSheet) -> BoxValues:
        return BoxValues(
            h=self._size(sheet, "h", self.h, "Depth"),
            b=self._size(sheet, "b", self.b, "Width"),
            t=self._size(sheet, "t", self.tw, "Wall thickness"),
        )

    def formulae(
        self, sheet: CheckSheet, v: BoxValues, needed: Collection[str], thin_walled: bool
    ) -> Formulae:
        h, b, t = v.h, v.b, v.t
        A_o, A_i = (None, None) if FROM_THE_OUTLINE.isdisjoint(needed) else corners(t)
        return {
            "A": lambda: box_area(h, b, t, A_o, A_i),
            "Iy": lambda: box_inertia(h, b, t, A_o, A_i),
            "Iz": lambda: box_inertia.renamed(I_y="I_z")(b, h, t, A_o, A_i),
            "Wel_y": lambda: major_elastic(v.I_y, h),
            "Wpl_y": lambda: box_plastic(h, b, t, A_o, A_i),
            "Wel_z": lambda: minor_elastic(v.I_z, b),
            "Wpl_z": lambda: box_plastic.renamed(W_pl_y="W_pl_z")(b, h, t, A_o, A_i),
            "It": lambda: box_torsion(h, b, t),
            "Iw": lambda: no_warping(sheet),
        }


@step("Area cut from each outer corner, and added to each inner one", output=False)
def corners(t: Length) -> tuple[Area, Area]:
    A_o = (1 - pi / 4) * (1.5 * t) ** 2
    A_i = (1 - pi / 4) * t**2
    return A_o, A_i


@step("Area", output=False)
def box_area(h: Length, b: Length, t: Length, A_o: Area, A_i: Area) -> Area:
    A = 2 * t * (b + h - 2 * t) - 4 * (A_o - A_i)
    return A


@step("Second moment of area", output=False)
def box_inertia(h: Length, b: Length, t: Length, A_o: Area, A_i: Area) -> Inertia:
    I_y = (
        (b * h**3 - (b - 2 * t) * (h - 2 * t) ** 3) / 12
        - 4 * A_o * (h / 2 - 0.3351 * t) ** 2
        + 4 * A_i * (h / 2 - 1.2234 * t) ** 2
        - 0.1226 * t**4
    )
    return I_y


@step("Plastic modulus", output=False)
def box_plastic(h: Length, b: Length, t: Length, A_o: Area, A_i: Area) -> Modulus:
    W_pl_y = (
        (b * h**2 - (b - 2 * t) * (h - 2 * t) ** 2) / 4
        - 4 * A_o * (h / 2 - 0.3351 * t)
        + 4 * A_i * (h / 2 - 1.2234 * t)
    )
    return W_pl_y


@step("Length of the wall's mid-line, and the area it encloses", output=False)
def box_torsion(h: Length, b: Length, t: Length) -> Inertia:
    p = 2 * (b + h - 2 * t) - 2.5 * (4 - pi) * t
    A_m = (b - t) * (h - t) - (4 - pi) * (1.25 * t) ** 2
    I_t = 4 * A_m**2 * t / p + p * t**3 / 3  # Torsion constant
    return I_t
