"""What each piece of a formula is, as far as angles go, and which bare numbers look like degrees."""

import math
from enum import Enum, IntEnum, auto
from typing import NamedTuple

from calcsheets.record import Value
from calcsheets.record.systems import ANGLE_UNITS, angle_power
from calcsheets.record.units import NO_DIMENSION, convert, unit

PER_RADIAN = 180 / math.pi
_FORCE = unit("N").dimension


class Kind(Enum):
    BARE = auto()  # a literal, a plain argument or constant, or arithmetic on those alone
    PI = auto()  # it has pi in it, and so is meant in radians
    DEGREES = auto()  # what degrees() gives: a count of degrees with no unit
    WORKED = auto()  # a quantity, a ratio of quantities, or a function's result
    ANGLE = auto()  # an angle, perhaps scaled by bare numbers
    ARC = auto()  # an angle that has multiplied something worked, and so was taken in radians
    UNIT = auto()  # u.deg or u.rad
    PER_ANGLE = auto()  # such as a stiffness in kNm/rad


class Source(IntEnum):
    """Where an angle came from. The higher, the likelier that its author thinks in degrees."""

    RADIANS = 0
    RESTATED = 1  # given in radians, and shown in degrees because it is annotated as an Angle
    DERIVED = 2  # atan(x), or radians(45)
    DEGREES = 3


class Term(NamedTuple):
    """`text` is how a message quotes it, and `number` is its value if it is bare.

    `power` is that of the angle in it. `doubt` is the refusal if that angle is ever used as a number, and
    `like_degrees` a bare number in it that is too large to be radians. A `geometric` term is one that
    radians multiply by nature: a length, a stiffness, a sine. `folded` is the size of the bare numbers
    that earlier lines multiplied into a quantity. `degrees` is the size of an angle, with the bare numbers
    that scale it.
    """

    kind: Kind
    text: str = ""
    number: float = math.nan
    power: float = 0
    source: Source = Source.RADIANS
    scaled: bool = False
    doubt: str = ""
    like_degrees: str = ""
    geometric: bool = False
    force: bool = False
    literal: bool = False
    folded: float = 1
    degrees: float = 0


WORKED = Term(Kind.WORKED)


def near(number: float, target: float, within: float = 0.01) -> bool:
    """Whether a number is `target`, whatever its sign, to the figures that people type."""
    return math.isclose(abs(number), target, rel_tol=within)


def is_modest(number: float) -> bool:
    """Whether a factor is too near 1 to be a number of degrees, or a rate for each."""
    return 0.2 < abs(number) < 5


def bare(text: str, number: float, literal: bool = False) -> Term:
    """A number with no unit."""
    like_degrees = text if abs(number) > math.tau else ""
    return Term(Kind.BARE, text, number, like_degrees=like_degrees, literal=literal)


def made_by_radians(number: float) -> bool:
    """Whether a number is a whole or half number of degrees that has been converted."""
    half_degrees = 2 * abs(math.degrees(number))
    return 2.5 < half_degrees < 1441 and abs(half_degrees - round(half_degrees)) < 1e-9


def term_of(name: str, value: Value) -> Term:
    """What a value is, from its name and unit alone."""
    if value.unit in ANGLE_UNITS:
        source = Source.DEGREES if value.unit == "deg" else Source.RADIANS
        is_unit = value.number == 1 and name in (*ANGLE_UNITS, "degree", "degrees", "radian", "radians")
        degrees = abs(convert(value.number, value.unit, "deg"))
        return Term(Kind.UNIT if is_unit else Kind.ANGLE, name, power=1, source=source, degrees=degrees)
    if angle_power(value.unit) < 0:
        return Term(Kind.PER_ANGLE, name)
    force, length, *_ = dimension = unit(value.unit).dimension
    if dimension != NO_DIMENSION:
        return Term(Kind.WORKED, name, geometric=length > 0 and force in (0, 1), force=dimension == _FORCE)
    number = convert(value.number, value.unit, "")
    # A coefficient of friction is a tangent, and multiplies radians: exp(-mu * theta).
    if name.partition("_")[0] in ("mu", "μ") and 0.03 < number < 1:
        return Term(Kind.WORKED, name, geometric=True)
    return Term(Kind.PI, name, number) if made_by_radians(number) else bare(name, number)


def enclosed(term: Term) -> str:
    """The term's text, fit to be multiplied or divided."""
    return f"({term.text})" if " " in term.text else term.text


def say_which(angle: Term) -> str:
    """The cure for an angle that is used as a number."""
    return f"write degrees({angle.text}) for its number of degrees, or {enclosed(angle)} / u.rad for radians"


def taken_as_radians(text: str) -> str:
    """The refusal of a bare number that stands where an angle should."""
    return f"{text} would be taken as radians; for degrees write radians({text})"
