"""What typesetting needs to know about the page."""

from collections.abc import Callable
from dataclasses import dataclass

SMALLEST_PT = 8.0


@dataclass(frozen=True)
class Setting:
    """`link` gives the address of an operand's origin. Without it, values neither link nor hover."""

    width_pt: float = 340.0
    decimal_comma: bool = False
    link: Callable[[str], str | None] | None = None
    size_pt: float = 10.0
