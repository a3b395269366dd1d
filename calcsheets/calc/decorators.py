"""Which decorators a step may look through: only those that change no value."""

import functools
import inspect
from typing import Any

from calcsheets.record.errors import StepError

_CACHE = type(functools.cache(abs))


def _home(layer: Any) -> str:
    """The module of a wrapper's own code. Its `__module__` is copied from the function inside it."""
    return str(layer.__globals__.get("__name__") if inspect.isfunction(layer) else type(layer).__module__)


def undecorated(function: Any, step_class: type) -> Any:
    """The function under `@handcalc`, `@cache`, `@staticmethod` or another step. Any other is refused."""
    while hasattr(function, "__wrapped__"):
        known = type(function) in (_CACHE, staticmethod) or isinstance(function, step_class)
        if not known and _home(function) != "handcalcs.decorator":
            raise StepError(
                f"step {getattr(function, '__name__', '')}: a decorator from {_home(function)} may change "
                "its values, and that cannot be printed; remove it, and write what it does in the formula"
            )
        function = function.__wrapped__
    if isinstance(function, functools.partial):
        raise StepError(
            "a partial hides some of a step's arguments; make the step of the whole function, "
            "and pass them when you call it"
        )
    return function
