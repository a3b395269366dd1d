"""An I-section with unequal flanges, as three plates. Flange 1 is the top; heights are from the bottom."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from typing import ClassVar

from calcsheets.calc.check_sheet import CheckSheet
from calcsheets.calc.measures import Area, Inertia, Length, Modulus, Ratio
from calcsheets.calc.quantities import Quantity, magnitude
from calcsheets.calc.step import step
from calcsheets.steel.i_section import Flange, IShape, flange_warping
from calcsheets.steel.shape import CurveFamily, Formulae, ShapeValues


@dataclass(kw_only=True)
class UnequalIValues(ShapeValues):
    """`r` is None in a welded section. Those after it are named as in the steps below."""

    h: Quantity
    t_w: Quantity
    b_1: Quantity
    t_f1: Quantity
    b_2: Quantity
    t_f2: Quantity
    r: Quantity | None
    h_w: Quantity = None
    h_s: Quantity = None
    A_1: Quantity = None
    A_2: Quantity = None
    A_w: Quantity = None
    I_1: Quantity = None
    I_2: Quantity = None
    z_c: Quantity = None
    z_pl: Quantity = None
    z_sc: Quantity = None
    plate_centres: tuple[Quantity, Quantity, Quantity] = (None, None, None)
    z_j_top: Quantity = None
    psi_f_top: Quantity = None

    def flange(self, sense: int) -> Flange:
        """The top one if `sense` is positive, else the bottom one."""
        return Flange(self.b_1, self.t_f1) if sense > 0 else Flange(self.b_2, self.t_f2)

    def compressed_web(self, sense: int) -> tuple[str, dict[str, Quantity]]:
        """A formula, with its values, for the web's depth in compression: the more of elastic and plastic."""
        values = {"h": self.h, "t_f": self.flange(sense).t, "z_c": self.z_c, "z_pl": self.z_pl}
        return "h - t_f - min(z_c, z_pl)" if sense > 0 else "max(z_c, z_pl) - t_f", values


@dataclass(frozen=True, kw_only=True)
class UnequalISection(IShape[UnequalIValues]):
    b_bottom: float
    tf_bottom: float

    mono_symmetric = True
    sketched: ClassVar[Mapping[str, str]] = {
        "h": "h",
        "b": "b_1",
        "t_f": "t_f1",
        "b_bottom": "b_2",
        "t_f_bottom": "t_f2",
    }

    @property
    def description(self) -> str:
        return f"a {self.shape} I-section with unequal flanges"

    @property
    def curve_family(self) -> CurveFamily:
        # Unequal flanges come of welding, whatever the plates were cut from.
        return "welded"

    @property
    def bottom_flange(self) -> tuple[float, float]:
        return self.b_bottom, self.tf_bottom

    def sizes(self) -> dict[str, float]:
        return super().sizes() | {"b_bottom": self.b_bottom, "tf_bottom": self.tf_bottom}

    def state_plates(self, sheet: CheckSheet) -> UnequalIValues:
        return UnequalIValues(
            h=self._size(sheet, "h", self.h, "Depth"),
            t_w=self._size(sheet, "t_w", self.tw, "Web thickness"),
            b_1=self._size(sheet, "b_1", self.b, "Top flange width"),
            t_f1=self._size(sheet, "t_f1", self.tf, "Top flange thickness"),
            b_2=self._size(sheet, "b_2", self.b_bottom, "Bottom flange width"),
            t_f2=self._size(sheet, "t_f2", self.tf_bottom, "Bottom flange thickness"),
            r=self._root_radius(sheet),
        )

    def formulae(
        self, sheet: CheckSheet, v: UnequalIValues, needed: Collection[str], thin_walled: bool
    ) -> Formulae:
        h, t_w, b_1, t_f1, b_2, t_f2 = v.h, v.t_w, v.b_1, v.t_f1, v.b_2, v.t_f2
        v.h_w = web_depth(h, t_f1, t_f2)
        v.A_1, v.A_2, v.A_w = plate_areas(b_1, t_f1, b_2, t_f2, v.h_w, t_w)
        v.z_c, z_1, z_2, z_w = centroid(v.A_1, v.A_2, v.A_w, h, t_f1, t_f2, v.h_w)
        v.plate_centres = z_1, z_2, z_w
        v.z_pl = plastic_axis(v.A_1, v.A_2, v.A_w, b_1, b_2, t_f2, t_w, h)
        v.I_1, v.I_2 = flange_inertias(b_1, t_f1, b_2, t_f2)
        beta_f, v.h_s, v.z_sc = shear_centre(v.I_1, v.I_2, h, t_f1, t_f2)
        return {
            "A": lambda: area(v.A_1, v.A_2, v.A_w),
            "Iy": lambda: major_inertia(v.A_1, v.A_2, v.A_w, t_f1, t_f2, v.h_w, z_1, z_2, z_w),
            "Iz": lambda: minor_inertia(v.I_1, v.I_2, v.h_w, t_w),
            "Wel_y": lambda: major_elastic(v.I_y, h, v.z_c),
            "Wpl_y": lambda: major_plastic(v.A_1, v.A_2, v.A_w, b_1, b_2, t_f2, t_w, h, v.z_c, v.z_pl),
            "Wel_z": lambda: minor_elastic(v.I_z, b_1, b_2),
            "Wpl_z": lambda: minor_plastic(v.A_1, v.A_2, v.A_w, b_1, b_2, t_w),
            "It": lambda: torsion(b_1, t_f1, b_2, t_f2, v.h_w, t_w),
            "Iw": lambda: flange_warping(beta_f, v.I_z, v.h_s),
        }

    def work_further(self, v: UnequalIValues) -> None:
        v.psi_f_top = flange_asymmetry(v.I_1, v.I_2)
        plates = (v.A_1, v.A_2, v.A_w, v.b_1, v.b_2, v.t_w, v.t_f1, v.t_f2, v.h_w)
        v.z_j_top = wagner(*plates, *v.plate_centres, v.z_c, v.z_sc, v.I_y)

    def centres(self, v: UnequalIValues) -> tuple[float, float]:
        return magnitude(v.z_c, "mm"), magnitude(v.z_sc, "mm")


@step("Depth between the flanges", output=False)
def web_depth(h: Length, t_f1: Length, t_f2: Length) -> Length:
    h_w = h - t_f1 - t_f2
    return h_w


@step("Areas of the top flange, the bottom flange and the web", output=False)
def plate_areas(
    b_1: Length, t_f1: Length, b_2: Length, t_f2: Length, h_w: Length, t_w: Length
) -> tuple[Area, Area, Area]:
    A_1 = b_1 * t_f1
    A_2 = b_2 * t_f2
    A_w = h_w * t_w
    return A_1, A_2, A_w


@step("Area", output=False)
def area(A_1: Area, A_2: Area, A_w: Area) -> Area:
    A = A_1 + A_2 + A_w
    return A


@step("Height of the centroid above the bottom", output=False)
def centroid(
    A_1: Area, A_2: Area, A_w: Area, h: Length, t_f1: Length, t_f2: Length, h_w: Length
) -> tuple[Length, Length, Length, Length]:
    z_c = (A_1 * (h - t_f1 / 2) + A_2 * t_f2 / 2 + A_w * (t_f2 + h_w / 2)) / (A_1 + A_2 + A_w)
    z_1 = h - t_f1 / 2 - z_c  # Centres of the three plates, above the centroid
    z_2 = t_f2 / 2 - z_c
    z_w = t_f2 + h_w / 2 - z_c
    return z_c, z_1, z_2, z_w


@step("Second moment of area, major axis", output=False)
def major_inertia(
    A_1: Area,
    A_2: Area,
    A_w: Area,
    t_f1: Length,
    t_f2: Length,
    h_w: Length,
    z_1: Length,
    z_2: Length,
    z_w: Length,
) -> Inertia:
    I_y = A_1 * (t_f1**2 / 12 + z_1**2) + A_2 * (t_f2**2 / 12 + z_2**2) + A_w * (h_w**2 / 12 + z_w**2)
    return I_y


@step("Second moments of the flanges about the minor axis", output=False)
def flange_inertias(b_1: Length, t_f1: Length, b_2: Length, t_f2: Length) -> tuple[Inertia, Inertia]:
    I_1 = t_f1 * b_1**3 / 12
    I_2 = t_f2 * b_2**3 / 12
    return I_1, I_2


@step("Second moment of area, minor axis", output=False)
def minor_inertia(I_1: Inertia, I_2: Inertia, h_w: Length, t_w: Length) -> Inertia:
    I_z = I_1 + I_2 + h_w * t_w**3 / 12
    return I_z


@step("Elastic modulus, to the farther extreme fibre", output=False)
def major_elastic(I_y: Inertia, h: Length, z_c: Length) -> Modulus:
    W_el_y = I_y / max(z_c, h - z_c)
    return W_el_y


@step("Elastic modulus, minor axis", output=False)
def minor_elastic(I_z: Inertia, b_1: Length, b_2: Length) -> Modulus:
    W_el_z = 2 * I_z / max(b_1, b_2)
    return W_el_z


@step("Height of the plastic neutral axis, which halves the area", output=False)
def plastic_axis(
    A_1: Area, A_2: Area, A_w: Area, b_1: Length, b_2: Length, t_f2: Length, t_w: Length, h: Length
) -> Length:
    if A_1 + A_w < A_2:
        z_pl = (A_1 + A_2 + A_w) / (2 * b_2)
    elif A_2 + A_w < A_1:
        z_pl = h - (A_1 + A_2 + A_w) / (2 * b_1)
    else:
        z_pl = t_f2 + (A_1 + A_w - A_2) / (2 * t_w)
    return z_pl


@step("Plastic modulus, major axis", output=False)
def major_plastic(
    A_1: Area,
    A_2: Area,
    A_w: Area,
    b_1: Length,
    b_2: Length,
    t_f2: Length,
    t_w: Length,
    h: Length,
    z_c: Length,
    z_pl: Length,
) -> Modulus:
    # Twice the first moment, about the centroid, of the half on one side of that axis
    if A_1 + A_w < A_2:
        W_pl_y = 2 * b_2 * z_pl * (z_c - z_pl / 2)
    elif A_2 + A_w < A_1:
        W_pl_y = 2 * b_1 * (h - z_pl) * ((h + z_pl) / 2 - z_c)
    else:
        W_pl_y = 2 * (A_2 * (z_c - t_f2 / 2) + t_w * (z_pl - t_f2) * (z_c - (t_f2 + z_pl) / 2))
    return W_pl_y


@step("Plastic modulus, minor axis", output=False)
def minor_plastic(A_1: Area, A_2: Area, A_w: Area, b_1: Length, b_2: Length, t_w: Length) -> Modulus:
    W_pl_z = (A_1 * b_1 + A_2 * b_2 + A_w * t_w) / 4
    return W_pl_z


@step("Torsion constant, as the sum of the plates", output=False)
def torsion(b_1: Length, t_f1: Length, b_2: Length, t_f2: Length, h_w: Length, t_w: Length) -> Inertia:
    I_t = (b_1 * t_f1**3 + b_2 * t_f2**3 + h_w * t_w**3) / 3
    return I_t


@step("The top flange's share of the lateral stiffness", output=False)
def shear_centre(
    I_1: Inertia, I_2: Inertia, h: Length, t_f1: Length, t_f2: Length
) -> tuple[Ratio, Length, Length]:
    beta_f = I_1 / (I_1 + I_2)
    h_s = h - (t_f1 + t_f2) / 2  # Distance between the flanges' centres
    z_sc = t_f2 / 2 + beta_f * h_s  # Height of the shear centre above the bottom
    return beta_f, h_s, z_sc


@step("Asymmetry of the flanges, with the top one in compression", output=False)
def flange_asymmetry(I_1: Inertia, I_2: Inertia) -> Ratio:
    psi_f_top = (I_1 - I_2) / (I_1 + I_2)
    return psi_f_top


@step(r"Each plate's part of $\int (y^2 + z^2) z \, dA$", output=False)
def wagner(
    A_1: Area,
    A_2: Area,
    A_w: Area,
    b_1: Length,
    b_2: Length,
    t_w: Length,
    t_f1: Length,
    t_f2: Length,
    h_w: Length,
    z_1: Length,
    z_2: Length,
    z_w: Length,
    z_c: Length,
    z_sc: Length,
    I_y: Inertia,
) -> Length:
    J_1 = A_1 * z_1 * (b_1**2 / 12 + t_f1**2 / 4 + z_1**2)
    J_2 = A_2 * z_2 * (b_2**2 / 12 + t_f2**2 / 4 + z_2**2)
    J_w = A_w * z_w * (t_w**2 / 12 + h_w**2 / 4 + z_w**2)
    # Mono-symmetry parameter, with the top flange in compression
    z_j_top = z_sc - z_c - 0.5 * (J_1 + J_2 + J_w) / I_y
    return z_j_top
