"""The columns of loads that the schedules of every type of member share."""

import re
from collections.abc import Container, Mapping, Set

from calcsheets.keys.values import CellText

CASES = {"Gk": "permanent", "SDL": "permanent", "Qk": "variable", "Sk": "snow", "Wk": "wind"}
LINE_LOAD_FORMS = (
    "{}",
    "{} load",
    "{} loads",
    "{} UDL",
    "UDL {}",
    "{} load UDL",
    "UDL {} load",
    "{} line load",
)
_LOAD_WORDS = {
    "Gk": ("dead", "permanent", "DL"),
    "SDL": ("superimposed dead", "superimposed permanent", "SIDL"),
    "Qk": ("live", "imposed", "variable", "LL", "IL"),
    "Sk": ("snow", "SL"),
    "Wk": ("wind", "WL"),
}


def load_headers(forms: tuple[str, ...], symbol: str) -> str:
    """Each form, such as "{} load", with each word for the symbol. Commas part them."""
    return ", ".join(form.format(word) for word in (*_LOAD_WORDS[symbol], symbol) for form in forms)


def is_zero(value: object) -> bool:
    if isinstance(value, CellText) and value.number is not None:
        return value.number == 0
    return isinstance(value, str) and bool(
        re.fullmatch(r"0+(?:[.,]0*)?(?: ?(?:kPa|(?:kN|kgf?|tf?)(?:/m[2²]?)?))?", value)
    )


def empty_cases(
    columns: Container[str], filled: Set[str], headers: Mapping[str, str] | None = None
) -> list[str]:
    """A warning for Gk or Qk, where it is one of the `columns` and none that is `filled` takes its place."""
    permanent = filled & {"Gk", "SDL"}
    return [
        f"{headers[symbol] if headers else symbol} is empty, so no {CASES[symbol]} load is taken from "
        f"{'it' if headers else 'the schedule'}; write 0 if that is meant"
        for symbol, present in (("Gk", permanent), ("Qk", filled - permanent))
        if symbol in columns and not present
    ]
