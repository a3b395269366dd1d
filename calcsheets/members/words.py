"""Small helpers for what the sheets say."""

import re

from calcsheets.record.numbers import Typed, could_be_typed, quantity_text


def tidy(number: float, figures: int = 10) -> float:
    """A numerical result without its last digits, which differ between machines and would lapse sign-offs."""
    return float(f"{number:.{figures}g}") + 0.0


def metres(x: float) -> str:
    """A position in mm, as it is printed."""
    return quantity_text(tidy(x / 1e3, 7), "m")


def typed_metres(x: float) -> str:
    """A position that was typed, with all its figures."""
    position = tidy(x / 1e3, 12)
    return quantity_text(Typed(position), "m") if could_be_typed(position, 7) else metres(x)


def literal(text: str) -> str:
    """A user's text, made safe to stand in Markdown."""
    return re.sub(r"([!-/:-@\[-`{-~])", r"\\\1", " ".join(text.split()))
