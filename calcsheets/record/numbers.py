"""How numbers are printed: four significant figures, and powers of ten in threes."""

import re
from decimal import ROUND_HALF_UP, Context, Decimal
from functools import lru_cache
from typing import NamedTuple

from calcsheets.record.units import pretty

FIGURES = 4
MOST_FIGURES = 17
TYPED_FIGURES = 10
_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_IN_A_SENTENCE = re.compile(r"(?<=\d)\.(?=\d+\u00a0|\d{3,}\))")


class Digits(NamedTuple):
    """A printed number: `mantissa` × 10 ** `power`, in ASCII with a point and a hyphen for minus."""

    mantissa: str
    power: int = 0

    def __float__(self) -> float:
        return float(f"{self.mantissa}e{self.power}")

    def text(self, decimal_comma: bool = False) -> str:
        mantissa = self.mantissa.replace("-", "−").replace(".", "," if decimal_comma else ".")
        return f"{mantissa} × 10{str(self.power).translate(_RAISED)}" if self.power else mantissa


class Typed(float):
    """A number that someone typed, which is printed with all its figures."""


class InPowers(float):
    """A section property. Those of five or six figures take a power of ten, as their neighbours do."""


def _figures(number: float) -> int:
    return len(Decimal(f"{number:.15g}").normalize().as_tuple().digits)


def could_be_typed(number: float, most: int = TYPED_FIGURES) -> bool:
    """Whether a number is short enough to be an input. Most results of arithmetic are not."""
    return _figures(number) <= most


def loses_figures(number: float) -> bool:
    """Whether the usual rounding would change a number."""
    return _figures(number) > FIGURES + 1


@lru_cache(maxsize=1 << 16, typed=True)
def digits(number: float, figures: int = FIGURES) -> Digits:
    """Round as a hand calculation does, half away from zero. Nothing but zero prints as zero."""
    if number == 0:
        return Digits("0")
    if isinstance(number, Typed) and loses_figures(number) and figures < 16:
        typed = Decimal(f"{number:.15g}").normalize()
        if 0 <= typed.adjusted() <= _figures(number):
            return Digits(f"{typed:f}")
        figures = max(figures, _figures(number))
    # Binary noise is dropped first, unless the noise is what has to be seen.
    exact = Decimal(f"{number:.15g}" if figures < 15 else repr(float(number))).normalize()
    # A value that five figures state exactly, such as a span of 10825 mm, is not rounded to four.
    if len(exact.as_tuple().digits) > max(figures, FIGURES + 1) or figures < FIGURES:
        exact = Context(prec=figures, rounding=ROUND_HALF_UP).plus(exact).normalize()
    magnitude = exact.adjusted()
    is_short = -3 <= magnitude < 5 or (magnitude == 5 and len(exact.as_tuple().digits) <= 2)
    if is_short and not (isinstance(number, InPowers) and magnitude >= 4):
        return Digits(f"{exact:f}")
    power = 3 * ((magnitude - 1) // 3 if magnitude > 0 else magnitude // 3)
    return Digits(f"{exact.scaleb(-power):f}", power)


def figures_to_tell_apart(first: float, second: float) -> int:
    """The fewest figures, four at least, at which two numbers compare in print as they do unrounded."""
    for figures in range(FIGURES, MOST_FIGURES):
        a, b = float(digits(first, figures)), float(digits(second, figures))
        if (a > b, a < b) == (first > second, first < second):
            return figures
    return MOST_FIGURES


def ratio_text(utilisation: float, decimal_comma: bool = False) -> str:
    """A utilisation to three decimals, or as many as it takes to show which side of 1.0 it lies."""
    if 0 < utilisation < 0.001 or utilisation >= 1000:
        return digits(utilisation).text(decimal_comma)
    for places in range(3, MOST_FIGURES):
        exact = Decimal(repr(float(utilisation)))
        rounded = exact.quantize(Decimal(1).scaleb(-places), ROUND_HALF_UP)
        if (rounded > 1) == (utilisation > 1):
            break
    return Digits(f"{rounded:f}").text(decimal_comma)


def quantity_text(number: float, unit: str = "", decimal_comma: bool = False) -> str:
    """A value with its unit, in plain text: "4314 kNm", "68.5 × 10⁶ mm⁴", "30°"."""
    text = digits(number).text(decimal_comma)
    return text + ("" if unit in ("", "deg") else "\u00a0") + pretty(unit)


def size_text(name: str) -> str:
    """A section's name as it is printed: "UB 762 × 267 × 173"."""
    return re.sub(r"(?<=\d) ?x ?(?=\d)|(?<=^2) x ", "\u00a0×\u00a0", name)


def with_decimal_mark(text: str, decimal_comma: bool) -> str:
    """For numbers tied to what follows by a no-break space, and ratios in brackets; never a clause."""
    return _IN_A_SENTENCE.sub(",", text) if decimal_comma else text
