"""Wording that messages and sheets share."""

from collections.abc import Iterable


def listed(items: Iterable[str], conjunction: str = "and") -> str:
    """Such as "A, B and C"."""
    *others, last = items
    return f"{', '.join(others)} {conjunction} {last}" if others else last


def either(items: Iterable[str]) -> str:
    """Such as "A, B or C"."""
    return listed(items, "or")
