"""Annotations for steps. Each names the dimension that is checked and the unit that is shown."""

from dataclasses import dataclass
from typing import Annotated, Any, TypeAlias, get_args, get_origin

from calcsheets.calc.quantity_parser import parse_unit


@dataclass(frozen=True)
class Measure:
    """In an empirical step, a number is taken in an `own` measure's unit and not in the step's set."""

    unit: str
    own: bool = False


def measured_in(unit: str) -> Any:
    """An annotation of your own: `Thrust = measured_in("kip")`."""
    return Annotated[Any, Measure(parse_unit(unit), own=True)]


def measure_of(annotation: object) -> Measure | None:
    extras = get_args(annotation)[1:] if get_origin(annotation) is Annotated else ()
    return next((extra for extra in extras if isinstance(extra, Measure)), None)


Ratio: TypeAlias = Annotated[Any, Measure("")]
Angle: TypeAlias = Annotated[Any, Measure("deg")]
Length: TypeAlias = Annotated[Any, Measure("mm")]
Span: TypeAlias = Annotated[Any, Measure("m")]
Area: TypeAlias = Annotated[Any, Measure("mm2")]
Modulus: TypeAlias = Annotated[Any, Measure("mm3")]
Inertia: TypeAlias = Annotated[Any, Measure("mm4")]
Warping: TypeAlias = Annotated[Any, Measure("mm6")]
Force: TypeAlias = Annotated[Any, Measure("kN")]
LineLoad: TypeAlias = Annotated[Any, Measure("kN/m")]
Moment: TypeAlias = Annotated[Any, Measure("kNm")]
Stress: TypeAlias = Annotated[Any, Measure("N/mm2")]
Pressure: TypeAlias = Annotated[Any, Measure("kN/m2")]
UnitWeight: TypeAlias = Annotated[Any, Measure("kN/m3")]
