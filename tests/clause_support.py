"""For tests that work a clause again: unlike partial factors, sections as plain numbers, and limits."""

from dataclasses import dataclass, replace
from math import pi, sqrt
from pathlib import Path

from beam_support import IT, IW, IZ, E, G, beam, end_moments, udl

from calcsheets.record import Equation, Given
from calcsheets.record.units import convert

ANNEX = str(Path(__file__).parent / "beams" / "unlike_annex.toml")
GAMMA_M0, GAMMA_M1, ETA = 1.07, 1.19, 1.13
F_Y = 355
EPSILON = sqrt(235 / F_Y)
IS_F_Y, IS_GAMMA, IS_E, IS_G = 350, 1.10, 200_000, 76_900
IS_EPSILON = sqrt(250 / IS_F_Y)
ROOT_3 = sqrt(3)
# A limit is approached this closely from each side.
BELOW, ABOVE = 1 - 1e-5, 1 + 1e-5
HELD = {"restraints": "continuous"}


def en_beam(*loads, **keys):
    """In steel of 355 N/mm² at any thickness, with the unlike annex."""
    return beam(*loads, **{"annex": ANNEX, "grade": "S355", "fy": f"{F_Y} MPa"} | keys)


def indian_beam(*loads, **keys):
    return beam(*loads, **{"code": "IS 800", "grade": "E350"} | keys)


def bent(check, section, sense=1, **keys):
    """Under a light uniform load that compresses the top flange if `sense` is 1, and the bottom if -1."""
    return check(udl(0.01 * sense), section=section, **HELD | keys)


def sheared(check, section, shear, sense=1, **keys):
    """Under a constant shear, in kN, with a moment that is largest at one end."""
    return check(end_moments(sense * shear, 0), section=section, span="1 m", **HELD | keys)


def made(found, check):
    return any(each.id == check for each in found.checks)


def stated(found, name, unit=""):
    """The value last given to a symbol on the sheet, but for IS 800's limit, which restates one segment."""
    lines = [line for place, line in found.member().lines() if not place.startswith("slenderness/")]
    lines = [line for line in lines if isinstance(line, Given | Equation)]
    line = next(line for line in reversed(lines) if line.name == name)
    value = line.value if isinstance(line, Given) else line.shown
    return convert(value.number, value.unit, unit)


def class_edges(*limits):
    """A ratio just each side of each limit, with its class."""
    return [
        edge for n, limit in enumerate(limits, 1) for edge in ((limit * BELOW, n), (limit * ABOVE, n + 1))
    ]


def solve(function, target, low, high):
    """Where a monotonic function has this value, by bisection."""
    rising = function(high) > function(low)
    assert (function(low) < target) == (function(high) > target) == rising
    for _ in range(44):
        middle = (low + high) / 2
        if (function(middle) < target) == rising:
            low = middle
        else:
            high = middle
    return low


def box(h, b, t):
    return {"shape": "RHS", "h": f"{h} mm", "b": f"{b} mm", "t": f"{t} mm"}


def tube(d, t):
    return {"shape": "CHS", "h": f"{d} mm", "t": f"{t} mm"}


@dataclass(frozen=True)
class Plates:
    """An I-section in mm, rolled if it has a root radius. Its properties are those of the bare plates."""

    hw: float
    tw: float
    b: float
    tf: float
    bottom: tuple[float, float] | None = None
    r: float = 0

    @property
    def b2(self):
        return self.bottom[0] if self.bottom else self.b

    @property
    def tf2(self):
        return self.bottom[1] if self.bottom else self.tf

    @property
    def h(self):
        return self.tf + self.hw + self.tf2

    def keys(self, sense=1):
        """For a beam whose moment has this sense, turned so that the flange `b` by `tf` is compressed."""
        if sense < 0:
            return replace(self, b=self.b2, tf=self.tf2, bottom=(self.b, self.tf)).keys()
        sizes = {"h": self.h, "b": self.b, "tw": self.tw, "tf": self.tf}
        sizes |= {"b_bottom": self.b2, "tf_bottom": self.tf2}
        if self.r:
            sizes["r"] = self.r
        return {"shape": "rolled" if self.r else "welded"} | {key: f"{x} mm" for key, x in sizes.items()}

    def _integral(self, antiderivative):
        """Over the area, of a function of the depth below the top."""
        foot = self.tf + self.hw
        strips = ((self.b, 0, self.tf), (self.tw, self.tf, foot), (self.b2, foot, self.h))
        return sum(b * (antiderivative(low) - antiderivative(top)) for b, top, low in strips)

    @property
    def area(self):
        return self._integral(lambda z: z)

    @property
    def centroid(self):
        return self._integral(lambda z: z**2 / 2) / self.area

    @property
    def inertia(self):
        return self._integral(lambda z: (z - self.centroid) ** 3 / 3)

    @property
    def elastic(self):
        return self.inertia / max(self.centroid, self.h - self.centroid)

    @property
    def plastic_axis(self):
        half = self.area / 2
        if self.b * self.tf >= half:
            return half / self.b
        if self.b2 * self.tf2 >= half:
            return self.h - half / self.b2
        return self.tf + (half - self.b * self.tf) / self.tw

    @property
    def plastic(self):
        axis = self.plastic_axis
        return self._integral(lambda z: (z - axis) * abs(z - axis) / 2)


def chi(alpha, slenderness, plateau=0.2, beta=1.0):
    """EN 1993-1-1 Eq. (6.57), which is Eq. (6.56) and IS 800 8.2.2 when left as it is."""
    phi = (1 + alpha * (slenderness - plateau) + beta * slenderness**2) / 2
    return min(1, 1 / slenderness**2, 1 / (phi + sqrt(phi**2 - beta * slenderness**2)))


def three_factor(c1, length=6000, kz=1, kw=1, height=0, constants=(IZ, IT, IW)):
    """M_cr in kNm, by ENV 1993-1-1 Annex F. `height` is C2 z_g - C3 z_j."""
    iz, it, iw = constants
    euler = pi**2 * E * iz / (kz * length) ** 2
    return c1 * euler * (sqrt((kz / kw) ** 2 * iw / iz + G * it / euler + height**2) - height) / 1e6
