"""The demand and the capacity of a check, made fit to be divided."""

from calcsheets.calc.quantities import in_like_unit, in_unit
from calcsheets.record import Operand, Value
from calcsheets.record.errors import StepError, UnitError
from calcsheets.record.noise import settled
from calcsheets.record.numbers import quantity_text


def comparable(title: str, demand: Operand, capacity: Operand, unit: str) -> tuple[Operand, Operand]:
    """Both in one unit, and equal if only binary noise parts them."""
    # A small plain demand is a rotation, and to take it in radians errs on the safe side.
    is_small_ratio = not demand.value.unit and demand.value.number < 1
    try:
        sizes = settled(in_unit(demand.value, unit).number, in_unit(capacity.value, unit).number)
        if demand.value.unit != capacity.value.unit and not is_small_ratio:
            in_like_unit(capacity.value, demand.value.unit)
    except UnitError as error:
        raise UnitError(f"check {title!r}: {demand.name} against {capacity.name}: {error}") from None
    for operand, size, wrong in ((demand, sizes[0], sizes[0] < 0), (capacity, sizes[1], sizes[1] <= 0)):
        if wrong:
            raise StepError(
                f"check {title!r}: {operand.name} is {quantity_text(size, unit)}; a check compares the size "
                "of a demand with a capacity above zero"
            )
    return (
        Operand(demand.name, Value(sizes[0], unit), demand.origin),
        Operand(capacity.name, Value(sizes[1], unit), capacity.origin),
    )
