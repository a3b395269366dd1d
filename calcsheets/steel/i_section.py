"""An I-section with equal flanges, rolled or welded, and its properties from its outline."""

from collections.abc import Collection
from dataclasses import dataclass
from math import pi
from typing import NamedTuple

from calcsheets.calc.check_sheet import CheckSheet
from calcsheets.calc.measures import Area, Inertia, Length, Modulus, Ratio, Warping
from calcsheets.calc.quantities import Quantity
from calcsheets.calc.step import step
from calcsheets.steel.shape import (
    FROM_THE_OUTLINE,
    CurveFamily,
    Formulae,
    Shape,
    ShapeValues,
    Values,
    major_elastic,
    minor_elastic,
)


class Flange(NamedTuple):
    b: Quantity
    t: Quantity


@dataclass(kw_only=True)
class IValues(ShapeValues):
    """`r` is None in a welded section."""

    h: Quantity
    t_w: Quantity
    b: Quantity
    t_f: Quantity
    r: Quantity | None
    h_w: Quantity = None

    def flange(self, sense: int) -> Flange:
        """The top one if `sense` is positive, else the bottom one."""
        return Flange(self.b, self.t_f)


@dataclass(frozen=True, kw_only=True)
class IShape(Shape[Values]):
    """What I-sections share, whether or not their flanges are equal."""

    hollow = False
    outline = "I"

    @property
    def standard(self) -> str:
        return "IS 808:2021" if self.family.startswith("IS") else "EN 10365"

    def sizes(self) -> dict[str, float]:
        return {"h": self.h, "b": self.b, "tw": self.tw, "tf": self.tf, "r": self.r}

    def misfits(self) -> dict[str, str]:
        b_bottom, tf_bottom = self.bottom_flange
        if self.tf + tf_bottom + 2 * self.r >= self.h:
            return {"h": f"{self.h:g} mm leaves no web between the flanges and their fillets"}
        if self.tw + 2 * self.r >= min(self.b, b_bottom):
            return {"b": "a flange must be wider than the web and its fillets"}
        return {}

    def _root_radius(self, sheet: CheckSheet) -> Quantity | None:
        return self._size(sheet, "r", self.r, "Root radius") if self.shape == "rolled" else None


@dataclass(frozen=True, kw_only=True)
class ISection(IShape[IValues]):
    mono_symmetric = False

    @property
    def description(self) -> str:
        return f"a {self.shape} I-section"

    @property
    def curve_family(self) -> CurveFamily:
        return "rolled" if self.shape == "rolled" else "welded"

    def state_plates(self, sheet: CheckSheet) -> IValues:
        return IValues(
            h=self._size(sheet, "h", self.h, "Depth"),
            t_w=self._size(sheet, "t_w", self.tw, "Web thickness"),
            b=self._size(sheet, "b", self.b, "Flange width"),
            t_f=self._size(sheet, "t_f", self.tf, "Flange thickness"),
            r=self._root_radius(sheet),
        )

    def formulae(self, sheet: CheckSheet, v: IValues, needed: Collection[str], thin_walled: bool) -> Formulae:
        h, b, t_w, t_f, r = v.h, v.b, v.t_w, v.t_f, v.r
        h_w = v.h_w = web_depth(h, t_f)
        formulae = {
            "A": lambda: plate_area(b, t_f, h_w, t_w),
            "Iy": lambda: plate_major_inertia(b, h, h_w, t_w),
            "Iz": lambda: plate_minor_inertia(b, t_f, h_w, t_w),
            "Wel_y": lambda: major_elastic(v.I_y, h),
            "Wpl_y": lambda: plate_major_plastic(b, h, t_f, h_w, t_w),
            "Wel_z": lambda: minor_elastic(v.I_z, b),
            "Wpl_z": lambda: plate_minor_plastic(b, t_f, h_w, t_w),
            "It": lambda: self._torsion_constant(v, thin_walled),
            "Iw": lambda: self._warping_constant(v, thin_walled),
        }
        if not self._filleted or FROM_THE_OUTLINE.isdisjoint(needed):
            return formulae
        A_r, e_r = fillet(r)
        return formulae | {
            "A": lambda: rolled_area(b, t_f, h_w, t_w, A_r),
            "Iy": lambda: rolled_major_inertia(b, h, h_w, t_w, r, A_r, e_r),
            "Iz": lambda: rolled_minor_inertia(b, t_f, h_w, t_w, r, A_r, e_r),
            "Wpl_y": lambda: rolled_major_plastic(b, h, t_f, h_w, t_w, A_r, e_r),
            "Wpl_z": lambda: rolled_minor_plastic(b, t_f, h_w, t_w, A_r, e_r),
        }

    @property
    def _filleted(self) -> bool:
        return self.shape == "rolled" and self.r > 0

    @property
    def _european(self) -> bool:
        return self.family.startswith(("HE", "IPE"))

    def _torsion_constant(self, v: IValues, thin_walled: bool) -> Quantity:
        if self._european and not thin_walled:
            return european_torsion(v.b, v.t_f, v.h_w, v.t_w, v.r)
        # The fillet formula was fitted to the proportions of rolled sections.
        usual = self._filleted and 0.2 <= self.tw / self.tf <= 1.1 and self.r <= 2.5 * self.tf
        if usual and not thin_walled:
            return british_torsion(v.b, v.t_f, v.h_w, v.t_w, v.r)
        return plate_torsion(v.b, v.t_f, v.h_w, v.t_w)

    def _warping_constant(self, v: IValues, thin_walled: bool) -> Quantity:
        if thin_walled:
            beta_f, h_s = equal_flange_share(v.b, v.t_f, v.h)
            return flange_warping(beta_f, v.I_z, h_s)
        return european_warping(v.b, v.h, v.t_f) if self._european else warping(v.I_z, v.h, v.t_f)


@step("Depth between the flanges", output=False)
def web_depth(h: Length, t_f: Length) -> Length:
    h_w = h - 2 * t_f
    return h_w


@step("Area of one root fillet", output=False)
def fillet(r: Length) -> tuple[Area, Length]:
    A_r = (1 - pi / 4) * r**2
    e_r = 0.2234 * r  # Its centroid, from the corner
    return A_r, e_r


@step("Area", output=False)
def rolled_area(b: Length, t_f: Length, h_w: Length, t_w: Length, A_r: Area) -> Area:
    A = 2 * b * t_f + h_w * t_w + 4 * A_r
    return A


@step("Second moment of area, major axis", output=False)
def rolled_major_inertia(
    b: Length, h: Length, h_w: Length, t_w: Length, r: Length, A_r: Area, e_r: Length
) -> Inertia:
    I_y = (b * h**3 - (b - t_w) * h_w**3) / 12 + 0.03 * r**4 + 4 * A_r * (h_w / 2 - e_r) ** 2
    return I_y


@step("Second moment of area, minor axis", output=False)
def rolled_minor_inertia(
    b: Length, t_f: Length, h_w: Length, t_w: Length, r: Length, A_r: Area, e_r: Length
) -> Inertia:
    I_z = (2 * t_f * b**3 + h_w * t_w**3) / 12 + 0.03 * r**4 + 4 * A_r * (t_w / 2 + e_r) ** 2
    return I_z


@step("Plastic modulus, major axis", output=False)
def rolled_major_plastic(
    b: Length, h: Length, t_f: Length, h_w: Length, t_w: Length, A_r: Area, e_r: Length
) -> Modulus:
    W_pl_y = b * t_f * (h - t_f) + t_w * h_w**2 / 4 + 4 * A_r * (h_w / 2 - e_r)
    return W_pl_y


@step("Plastic modulus, minor axis", output=False)
def rolled_minor_plastic(b: Length, t_f: Length, h_w: Length, t_w: Length, A_r: Area, e_r: Length) -> Modulus:
    W_pl_z = t_f * b**2 / 2 + h_w * t_w**2 / 4 + 4 * A_r * (t_w / 2 + e_r)
    return W_pl_z


@step("Torsion constant with fillets, after El Darwish and Johnston", output=False)
def british_torsion(b: Length, t_f: Length, h_w: Length, t_w: Length, r: Length) -> Inertia:
    alpha_1 = -0.042 + (0.2204 * t_w + 0.1355 * r) / t_f - (0.0865 * r + 0.0725 * t_w) * t_w / t_f**2
    D_1 = ((t_f + r) ** 2 + t_w * (r + t_w / 4)) / (2 * r + t_f)
    I_t = 2 * b * t_f**3 / 3 + h_w * t_w**3 / 3 + 2 * alpha_1 * D_1**4 - 0.420 * t_f**4
    return I_t


@step("Torsion constant with fillets, as in the European tables", output=False)
def european_torsion(b: Length, t_f: Length, h_w: Length, t_w: Length, r: Length) -> Inertia:
    alpha_1 = t_w / t_f * (0.145 + 0.1 * r / t_f)
    D_1 = ((t_f + r) ** 2 + t_w * (r + t_w / 4)) / (2 * r + t_f)
    I_t = 2 * (b - 0.63 * t_f) * t_f**3 / 3 + h_w * t_w**3 / 3 + 2 * alpha_1 * D_1**4
    return I_t


@step("Torsion constant, as the sum of the plates", output=False)
def plate_torsion(b: Length, t_f: Length, h_w: Length, t_w: Length) -> Inertia:
    I_t = 2 * (b * t_f**3 / 3) + h_w * t_w**3 / 3
    return I_t


@step("Warping constant", output=False)
def warping(I_z: Inertia, h: Length, t_f: Length) -> Warping:
    I_w = I_z * (h - t_f) ** 2 / 4
    return I_w


@step("Warping constant, from the flanges alone as in the European tables", output=False)
def european_warping(b: Length, h: Length, t_f: Length) -> Warping:
    I_w = t_f * b**3 * (h - t_f) ** 2 / 24
    return I_w


@step("Area", output=False)
def plate_area(b: Length, t_f: Length, h_w: Length, t_w: Length) -> Area:
    A = 2 * b * t_f + h_w * t_w
    return A


@step("Second moment of area, major axis", output=False)
def plate_major_inertia(b: Length, h: Length, h_w: Length, t_w: Length) -> Inertia:
    I_y = (b * h**3 - (b - t_w) * h_w**3) / 12
    return I_y


@step("Second moment of area, minor axis", output=False)
def plate_minor_inertia(b: Length, t_f: Length, h_w: Length, t_w: Length) -> Inertia:
    I_z = (2 * t_f * b**3 + h_w * t_w**3) / 12
    return I_z


@step("Plastic modulus, major axis", output=False)
def plate_major_plastic(b: Length, h: Length, t_f: Length, h_w: Length, t_w: Length) -> Modulus:
    W_pl_y = b * t_f * (h - t_f) + t_w * h_w**2 / 4
    return W_pl_y


@step("Plastic modulus, minor axis", output=False)
def plate_minor_plastic(b: Length, t_f: Length, h_w: Length, t_w: Length) -> Modulus:
    W_pl_z = t_f * b**2 / 2 + h_w * t_w**2 / 4
    return W_pl_z


@step("Second moment of one flange about the minor axis", output=False)
def equal_flange_share(b: Length, t_f: Length, h: Length) -> tuple[Ratio, Length]:
    I_fc: Inertia = t_f * b**3 / 12
    I_ft: Inertia = I_fc  # The flanges are equal
    beta_f = I_fc / (I_fc + I_ft)
    h_s = h - t_f  # Distance between the flanges' centres
    return beta_f, h_s


@step("Warping constant", output=False)
def flange_warping(beta_f: Ratio, I_z: Inertia, h_s: Length) -> Warping:
    I_w = (1 - beta_f) * beta_f * I_z * h_s**2
    return I_w
