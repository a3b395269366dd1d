"""Reads annotations that are still text. One that names no measure is a description, and is ignored."""

import ast
from collections.abc import Mapping
from difflib import get_close_matches
from typing import Any

from calcsheets.calc import measures
from calcsheets.record.errors import StepError, UnitError

_MEASURES = [name for name, found in vars(measures).items() if measures.measure_of(found)]


def _evaluated(node: ast.expr, scope: Mapping[str, Any]) -> object:
    try:
        return eval(ast.unparse(node), {}, scope)
    except UnitError:
        raise
    except Exception:
        return None


def resolved(annotation: object, scope: Mapping[str, Any]) -> object:
    """An argument's or a result's annotation, which quotes or a `__future__` import may have left as text."""
    if not isinstance(annotation, str):
        return annotation
    try:
        return _evaluated(ast.parse(annotation.strip(), mode="eval").body, scope)
    except (SyntaxError, ValueError):
        return None


def of_line(node: ast.expr, scope: Mapping[str, Any]) -> object:
    """A line's annotation. Python never looks at it, so a misspelt measure is caught here."""
    unknown = isinstance(node, ast.Name) and node.id not in scope and node.id[0].isupper()
    if unknown and (near := get_close_matches(ast.unparse(node), _MEASURES, 1, 0.8)):
        raise StepError(
            f"in the annotation, name {ast.unparse(node)!r} is not defined; import {near[0]} from calcsheets"
        )
    return _evaluated(node, scope)
