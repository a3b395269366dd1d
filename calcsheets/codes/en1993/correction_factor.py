"""The correction factor k_c for the shape of the moment diagram."""

from math import sqrt

from calcsheets.calc.measures import Ratio
from calcsheets.calc.step import step
from calcsheets.codes.c_tables import Diagram

TABLE_6_6: dict[Diagram, float] = {
    "uniform": 0.94,
    "uniform fixed": 0.90,
    "uniform propped": 0.91,
    "central": 0.86,
    "central fixed": 0.77,
    "central propped": 0.82,
}
TITLE = "Correction factor for the moment diagram"


@step(TITLE, ref="Table 6.6", output=False)
def linear_correction(psi: Ratio) -> Ratio:
    k_c = 1 / (1.33 - 0.33 * psi)
    return k_c


@step(TITLE, ref="National Annex", output=False)
def correction_from_c1(C_1: Ratio) -> Ratio:
    k_c = min(1 / sqrt(C_1), 1.0)
    return k_c
