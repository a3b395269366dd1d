"""A member's content as far as it is printed, which is what a checker signs.

Stored sign-offs hold this digest, so it must never change, even if the way of printing numbers does.
"""

from decimal import ROUND_HALF_UP, Context, Decimal

import msgspec

from calcsheets.record.codec import as_stored, digest, member_digest
from calcsheets.record.package import Member, SignOff

_FOUR_FIGURES = Context(prec=4, rounding=ROUND_HALF_UP)
_STEPS_ALONG_A_CURVE = 1000


def is_as_signed(member: Member, sign_off: SignOff) -> bool:
    if sign_off.digest == member_digest(member):
        return True
    return bool(sign_off.printed) and sign_off.printed == printed_digest(member)


def printed_digest(member: Member) -> str:
    return digest(_rounded(msgspec.json.decode(msgspec.json.encode(as_stored(member)))))


def _rounded(data: object, typed: bool = False) -> object:
    if isinstance(data, float):
        return _number(data, typed)
    if isinstance(data, list):
        return [_rounded(item, typed) for item in data]
    if not isinstance(data, dict):
        return data
    if isinstance(data.get("x"), list):
        return data | {"x": _drawn(data["x"]), "y": _drawn(data["y"])}
    rounded = {key: _rounded(item, typed or "typed" in data) for key, item in data.items()}
    if data.get("kind") == "check":
        # These go to the JSON of `check`, and to no page.
        rounded.pop("values", None)
    if data.get("kind") == "table":
        typed_columns = {place for place, column in enumerate(data["columns"]) if "typed" in column}
        rounded["rows"] = [
            [_rounded(cell, place in typed_columns) for place, cell in enumerate(row)] for row in data["rows"]
        ]
    return rounded


def _number(number: float, typed: bool) -> str:
    # Noise goes first, or 12.625 would round up on one machine and down on the next.
    tidy = Decimal(f"{number + 0.0:.{12 if typed else 9}g}").normalize()
    if typed or len(tidy.as_tuple().digits) <= 5:
        return str(tidy)
    return str(_FOUR_FIGURES.plus(tidy).normalize())


def _drawn(points: list[float]) -> list[object]:
    """A curve's zero is only as exact as its peak."""
    peak = max(map(abs, points), default=0) or 1.0
    steps = (round(round(_STEPS_ALONG_A_CURVE * point / peak, 4)) for point in points)
    return [_number(peak, typed=False), *steps]
