"""Published factors C1, C2 and C3 for the three-factor formula, by the effective length factor k_z."""

from dataclasses import dataclass, replace
from typing import Literal

# The moment diagrams that tables cover.
Diagram = Literal[
    "linear",
    "uniform",
    "central",
    "quarter points",
    "uniform fixed",
    "central fixed",
    "uniform propped",
    "central propped",
]
WORDS: dict[Diagram, str] = {
    "linear": "end moments alone",
    "uniform": "a uniform load",
    "central": "a central point load",
    "quarter points": "two equal loads at the quarter points",
    "uniform fixed": "a uniform load with fixed ends",
    "central fixed": "a central point load with fixed ends",
    "uniform propped": "a uniform load with one end fixed",
    "central propped": "a central point load with one end fixed",
}
USE_EIGENVALUE = 'write mcr = "segment", which holds for any diagram'
PSI = (1.0, 0.75, 0.5, 0.25, 0.0, -0.25, -0.5, -0.75, -1.0)


@dataclass(frozen=True)
class FactorTable:
    """`end_moments` has C1 at each of PSI; `transverse` has C1, C2 and, where it is to be trusted, C3."""

    name: str
    end_moments: dict[float, tuple[float, ...]]
    transverse: dict[tuple[Diagram, float], tuple[float, ...]]
    # Whether its C1 for a uniform load with fixed ends refers to the midspan moment, and not the largest.
    by_midspan: bool = False


_ENV_TRANSVERSE: dict[tuple[Diagram, float], tuple[float, ...]] = {
    ("uniform", 1.0): (1.132, 0.459),
    ("uniform", 0.5): (0.972, 0.304),
    ("uniform fixed", 1.0): (1.285, 1.562),
    ("uniform fixed", 0.5): (0.712, 0.652),
    ("central", 1.0): (1.365, 0.553),
    ("central", 0.5): (1.070, 0.432),
    ("central fixed", 1.0): (1.565, 1.267),
    ("central fixed", 0.5): (0.938, 0.715),
    ("quarter points", 1.0): (1.046, 0.430),
    ("quarter points", 0.5): (1.010, 0.410),
}
TABLES = {
    "table": FactorTable(
        "the three-factor tables",
        {
            1.0: (1.00, 1.14, 1.31, 1.52, 1.77, 2.06, 2.35, 2.60, 2.60),
            0.5: (1.05, 1.19, 1.37, 1.60, 1.86, 2.15, 2.42, 2.45, 2.45),
        },
        {
            ("uniform", 1.0): (1.12, 0.45, 0.525),
            ("uniform", 0.5): (0.97, 0.36, 0.478),
            ("central", 1.0): (1.35, 0.59, 0.411),
            ("central", 0.5): (1.05, 0.48, 0.338),
            ("quarter points", 1.0): (1.04, 0.42, 0.562),
            ("quarter points", 0.5): (0.95, 0.31, 0.539),
        },
    ),
    "env": FactorTable(
        "ENV 1993-1-1 Annex F",
        {
            1.0: (1.000, 1.141, 1.323, 1.563, 1.879, 2.281, 2.704, 2.927, 2.752),
            0.7: (1.000, 1.270, 1.473, 1.739, 2.092, 2.538, 3.009, 3.009, 3.063),
            0.5: (1.000, 1.305, 1.514, 1.788, 2.150, 2.609, 3.093, 3.093, 3.149),
        },
        _ENV_TRANSVERSE,
        by_midspan=True,
    ),
    "sn003": FactorTable(
        "NCCI SN003",
        {1.0: (1.00, 1.14, 1.31, 1.52, 1.77, 2.05, 2.33, 2.57, 2.55)},
        {
            ("uniform", 1.0): (1.127, 0.454),
            ("uniform fixed", 1.0): (2.578, 1.554),
            ("central", 1.0): (1.348, 0.630),
            ("central fixed", 1.0): (1.683, 1.645),
        },
    ),
    "quadratic": FactorTable("the end-moment approximation", {}, {}),
}
# IS 800 prints the ENV's factors, but for one C2.
TABLE_42 = replace(
    TABLES["env"], name="Table 42", transverse=_ENV_TRANSVERSE | {("central fixed", 1.0): (1.565, 1.257)}
)

# C3 under end moments is a + b ψ_f: (a, b) at each of PSI, by k_z and by whether ψ_f is above zero.
_ONE = (1.0, 0.0)
C3_END_MOMENTS: dict[tuple[float, bool], tuple[tuple[float, float], ...]] = {
    (1.0, False): (*[_ONE] * 8, (0.0, -1.0)),
    (1.0, True): (*[_ONE] * 5, (0.85, 0.0), (1.3, -1.2), (0.55, -1.0), (0.0, -1.0)),
    (0.5, False): ((1.019, 0.0), (1.017, 0.0), *[_ONE] * 4, (0.95, 0.0), (0.85, 0.0), (-0.125, -0.7)),
    (0.5, True): (
        (1.019, 0.0),
        (1.017, 0.0),
        *[_ONE] * 3,
        (0.65, 0.0),
        (0.77, -1.0),
        (0.35, -1.0),
        (-0.125, -0.7),
    ),
}
MOST_ASYMMETRY = 0.9
