"""Whether two pieces of a record differ by more than numerical noise."""

import math
from collections.abc import Iterator

import msgspec

# Another machine's linear algebra differs in the last few bits; that is not a change.
_SAME_WITHIN = 1e-9


def first_difference(old: object, new: object) -> tuple[str, object, object] | None:
    """Where two pieces of a record first differ by more than numerical noise, and what each has there."""
    if old == new:
        return None
    return next(_differences(msgspec.to_builtins(old), msgspec.to_builtins(new), ""), None)


def _differences(
    old: object, new: object, path: str, scale: float = 0
) -> Iterator[tuple[str, object, object]]:
    if isinstance(old, dict) and isinstance(new, dict):
        for key in old | new:
            yield from _differences(old.get(key), new.get(key), f"{path}.{key}" if path else key)
    elif isinstance(old, list | tuple) and isinstance(new, list | tuple) and len(old) == len(new):
        # A curve's zero is only as exact as its peak.
        curve = path.endswith((".x", ".y"))
        peak = max((abs(each) for each in old if isinstance(each, float)), default=0) if curve else 0
        for index, pair in enumerate(zip(old, new, strict=True)):
            yield from _differences(*pair, f"{path}[{index}]", peak)
    elif isinstance(old, int | float) and isinstance(new, int | float):
        if not math.isclose(old, new, rel_tol=_SAME_WITHIN, abs_tol=_SAME_WITHIN * scale):
            yield path, old, new
    elif old != new:
        yield path, old, new
