"""A product with an angle in it: `r * theta / 2` is an arc, but `s * alpha / 30` was meant in degrees."""

import math

from calcsheets.calc.angle_terms import (
    PER_RADIAN,
    Kind,
    Source,
    Term,
    bare,
    enclosed,
    is_modest,
    near,
    say_which,
    taken_as_radians,
)
from calcsheets.record.errors import StepError

# Each term with its power in the product.
Factors = list[tuple[Term, float]]
_USUAL_ANGLES = (15, 30, 45, 60, 90)


def _of(factors: Factors, *kinds: Kind) -> Factors:
    return [(term, power) for term, power in factors if term.kind in kinds]


def _size(factors: Factors) -> float:
    try:
        return math.prod(math.pow(abs(term.number), power) for term, power in factors)
    except (ValueError, OverflowError):
        return math.nan


def _power(factors: Factors) -> float:
    return round(sum(term.power * power for term, power in factors), 9)


def _is_pi(term: Term) -> bool:
    return term.kind is Kind.PI or (term.kind is Kind.BARE and near(term.number, math.pi, 0.002))


def _is_half_or_whole_turn(term: Term) -> bool:
    return term.kind is Kind.BARE and abs(term.number) in (180, 360)


def _without_conversions(factors: Factors, has_angle: bool) -> tuple[Factors, float]:
    """The other factors, and how many times the product goes from degrees to radians."""
    rest, count = list(factors), 0.0
    for factor in factors:
        term, power = factor
        partner = next((other for other in rest if _is_pi(other[0]) and other[1] == -power), None)
        # With no angle beside it, a name that happens to hold 57.3 is just a number.
        may_convert = term.kind in (Kind.BARE, Kind.PI) and (has_angle or term.literal)
        within = 0.01 if term.literal else 0.003
        if _is_half_or_whole_turn(term) and partner:
            rest.remove(partner)
            count -= power
        elif term.kind is Kind.UNIT or (may_convert and near(term.number, 1 / PER_RADIAN, within)):
            count += power
        elif may_convert and near(term.number, PER_RADIAN, within):
            count -= power
        else:
            continue
        if factor in rest:
            rest.remove(factor)
    return rest, count


def _is_count(term: Term, power: float) -> bool:
    return power > 0 and abs(term.number) > 1


def _is_from_geometry(term: Term, power: float) -> bool:
    """The 2 of a sector, the 12 of a stiffness, the 32 of a shaft, or a count of like arcs."""
    size = abs(term.number)
    if is_modest(term.number) or size == 0 or _is_count(term, power):
        return True
    whole = round(max(size, 1 / size), 9)
    return term.literal and (math.log2(whole).is_integer() or math.log2(whole / 3).is_integer())


def _doubt(angle: Term, number: Term, is_divisor: bool) -> str:
    if is_divisor:
        return f"{taken_as_radians(number.text)}; if it is no angle, write {enclosed(angle)} / u.rad"
    return f"{angle.text} is an angle, and beside {number.text} its unit is in doubt; {say_which(angle)}"


def _in_doubt(angle: Term, power: float, rest: Factors) -> str:
    """Why the product's bare numbers may have been meant for an angle in degrees."""
    numbers, others = _of(rest, Kind.BARE), _of(rest, Kind.WORKED, Kind.PI, Kind.ARC)
    usual_angles = [(term, each) for term, each in numbers if each == -power and term.number in _USUAL_ANGLES]
    if angle.source <= Source.RESTATED:
        odd = usual_angles
    elif angle.kind is Kind.ARC:
        per_unit = _size([(term, -each / power) for term, each in numbers])
        odd = numbers if not usual_angles and 14.5 < per_unit < 91 else usual_angles
    elif not others:
        odd = [(term, each) for term, each in numbers if term.number and not is_modest(term.number)]
    elif any(term.geometric or term.kind is Kind.PI for term, _ in others):
        odd = [(term, each) for term, each in numbers if not _is_from_geometry(term, each * power)]
    else:
        odd = [(term, each) for term, each in numbers if term.number and not 0.5 <= abs(term.number) <= 2]
        if any(term.force for term, _ in others):
            # The sway of so many columns, each with its load.
            odd = [(term, each) for term, each in odd if not _is_count(term, each * power)]
    if not odd:
        return ""
    number, each = max(odd, key=lambda factor: abs(math.log(abs(factor[0].number) or 1)))
    return _doubt(angle, number, each == -power and abs(angle.power) == 1 and abs(number.number) > 1)


def _folded_doubt(angle: Term, power: float, rest: Factors) -> str:
    """The doubt in `rate * alpha`, where an earlier line made the rate one for each degree."""
    carriers = [(term, each) for term, each in rest if term.folded != 1]
    if not carriers:
        return ""
    folded = [(term._replace(number=term.folded), -each / power) for term, each in carriers]
    beside = [(term, -each / power) for term, each in _of(rest, Kind.BARE, Kind.PI)]
    for per_unit in (_size(folded), _size(folded + beside)):
        is_round = 10 < per_unit < 361 and abs(per_unit * 100 - round(per_unit * 100)) < 1e-6
        if near(per_unit, PER_RADIAN) or (is_round and not _is_from_geometry(bare("", per_unit, True), -1)):
            return _doubt(angle, carriers[0][0], is_divisor=False)
    return ""


def _refuse_second_conversion(angle: Term, power: float, conversions: float, rest: Factors) -> None:
    numbers = _of(rest, Kind.BARE)
    size = _size([(term, each / power) for term, each in _of(rest, Kind.BARE, Kind.PI)])
    angles = [(term, each) for term, each in _of(rest, Kind.ANGLE) if each * power > 0]
    times_pi = any(_is_pi(term) and each * power > 0 for term, each in rest)
    over = [term for term, each in numbers if each * power < 0]
    if (
        conversions * power > 0
        or abs(conversions) > abs(power)
        or (len(angles) > 1 and abs(power) > 1 and any(term.literal for term, _ in angles))
        or (not conversions and (near(size, 1 / PER_RADIAN, 0.03) or near(size, PER_RADIAN, 0.03)))
        or (not conversions and times_pi and any(term.number % 15 == 0 for term in over))
    ):
        raise StepError(f"{angle.text} already has its unit; use it without converting it")
    for term in over:
        if not conversions and _is_half_or_whole_turn(term):
            raise StepError(_doubt(angle, term, is_divisor=abs(power) == 1))


def _beside_radians(rest: Factors) -> Factors:
    """The factors that could show a formula to be for degrees, though its angle was stated in radians."""
    is_arc = any(term.geometric for term, _ in rest) and not any(_is_pi(term) for term, _ in rest)
    return [
        (term, each) for term, each in rest if term.kind is not Kind.BARE or (term.literal and not is_arc)
    ]


def _without_angle(text: str, factors: Factors, rest: Factors, conversions: float) -> Term:
    """A product in which no angle is left, though a conversion may make one."""
    geometric = any(term.geometric for term, _ in rest)
    is_bare = not _of(rest, Kind.WORKED, Kind.ANGLE, Kind.ARC)
    units = [term for term, _ in _of(factors, Kind.UNIT)]
    counted = _of(rest, Kind.DEGREES)
    if not rest and not units:
        return Term(Kind.PI, text, _size(factors))
    if conversions > 1 and not units:
        raise StepError(f"`{text}` goes from degrees to radians twice; convert it once")
    if conversions == 1 and (is_bare or units):
        return Term(Kind.ANGLE, text, power=1, source=units[0].source if units else Source.RADIANS)
    if conversions == -1 and counted:
        raise StepError(f"{counted[0][0].text} is already a number of degrees; use it without converting it")
    if conversions == -1 and not units and not any(term.like_degrees and each < 0 for term, each in rest):
        return Term(Kind.DEGREES, text)
    if conversions:
        return Term(Kind.PI if conversions == 1 else Kind.WORKED, text, geometric=geometric)
    if not is_bare:
        size = _size([(term, each) for term, each in _of(rest, Kind.BARE) if term.literal])
        like_degrees = text if size >= 10 and size % 5 == 0 else ""
        return Term(Kind.WORKED, text, geometric=geometric, like_degrees=like_degrees)
    if _of(rest, Kind.PI):
        return Term(Kind.PI, text, _size(rest))
    # Half of 30 still looks like degrees; a hundredth of it, or 30 times another name, does not.
    main = [(term, each) for term, each in rest if not (term.literal and is_modest(term.number))]
    lone = main[0][0] if len(main) == 1 and main[0][1] == 1 else Term(Kind.BARE)
    literal = all(term.literal for term, _ in rest)
    return Term(lone.kind, text, _size(rest), like_degrees=lone.like_degrees, literal=literal)


def product(text: str, factors: Factors, own_degrees: bool) -> Term:
    """What a product is. With `own_degrees`, an angle may never be taken in radians unless that is said."""
    if _of(factors, Kind.PER_ANGLE):
        return Term(Kind.WORKED, text)
    angles = _of(factors, Kind.ANGLE)
    if not _power(angles):
        angles = _of(factors, Kind.ANGLE, Kind.ARC)
    power = _power(angles)
    rest, conversions = _without_conversions(factors, has_angle=bool(power))
    if not power:
        return _without_angle(text, factors, rest, conversions)

    angle = max((term for term, _ in angles), key=lambda term: (term.source, not term.literal))
    stated_in_radians = angle.source <= Source.RESTATED
    judged = _beside_radians(rest) if stated_in_radians else rest
    _refuse_second_conversion(angle, power, conversions, judged)
    others = _of(rest, Kind.WORKED, Kind.PI, Kind.ARC)
    numbers = _of(rest, Kind.BARE, Kind.DEGREES)
    if conversions == -power:
        over_radian = any(term.source is Source.RADIANS for term, _ in _of(factors, Kind.UNIT))
        counts = power == 1 and not others and all(is_modest(term.number) for term, _ in numbers)
        return Term(Kind.DEGREES if counts and not over_radian else Kind.WORKED, text)

    in_radians = angle.kind is Kind.ARC or stated_in_radians
    doubt = next((term.doubt for term, _ in angles if term.doubt), "")
    doubt = doubt or _in_doubt(angle, power, judged)
    if not stated_in_radians:
        doubt = doubt or _folded_doubt(angle, power, rest)
    if own_degrees and others and not in_radians:
        doubt = doubt or f"{angle.text} would be taken in radians here; {say_which(angle)}"
    return Term(
        Kind.ARC if others else Kind.ANGLE,
        # A cure is easiest to follow if it names the angle, and not the whole product.
        angle.text if len(angles) == 1 else text,
        power=power,
        source=angle.source,
        scaled=bool(numbers) or angle.scaled,
        doubt=doubt,
        geometric=any(term.geometric for term, _ in rest),
        degrees=angle.degrees * _size(numbers) if power == 1 and len(angles) == 1 and not others else 0,
    )
