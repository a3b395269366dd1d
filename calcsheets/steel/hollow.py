"""What hot-finished hollow sections share."""

from dataclasses import dataclass

from calcsheets.calc.check_sheet import CheckSheet
from calcsheets.calc.quantities import Quantity
from calcsheets.steel.shape import CurveFamily, Shape, Values


@dataclass(frozen=True, kw_only=True)
class HollowShape(Shape[Values]):
    hollow = True
    mono_symmetric = False

    @property
    def description(self) -> str:
        return "a hot-finished hollow section"

    @property
    def standard(self) -> str:
        return "EN 10210-2"

    @property
    def curve_family(self) -> CurveFamily:
        return "hollow"

    def sizes(self) -> dict[str, float]:
        return {"h": self.h, "b": self.b, "t": self.tw}

    def _wall_misfit(self, least_width: float) -> dict[str, str]:
        if least_width >= min(self.h, self.b):
            return {"tw": "the wall is too thick to leave the section hollow"}
        return {}


def no_warping(sheet: CheckSheet) -> Quantity:
    """States I_w."""
    return sheet.let("I_w", 0, "mm6", "Warping constant", "Negligible in a closed section")
