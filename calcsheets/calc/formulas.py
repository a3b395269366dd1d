"""Formulas that are put together at run time, such as a sum with a term for each load."""

import re
from collections.abc import Mapping
from functools import lru_cache
from typing import cast

from calcsheets.calc.interpreter import Presentation, StepEvaluation
from calcsheets.calc.program import Assignment, Comparison, Located, Program
from calcsheets.calc.quantities import Quantity, quantity
from calcsheets.calc.recorder import Recorder
from calcsheets.record import Operand, Relation
from calcsheets.record.errors import StepError
from calcsheets.record.expression import names, rename


@lru_cache(maxsize=4096)
def _in_symbols(text: str, symbols: tuple[tuple[str, str], ...]) -> str:
    """Unlike `rename`, this keeps the formula's spacing and brackets."""
    new_names = dict(symbols)
    return re.sub(r"\w+", lambda word: new_names.get(word[0], word[0]), text)


def _operands(recorder: Recorder, texts: list[str], values: Mapping[str, Quantity]) -> dict[str, Operand]:
    operands = {}
    for name in dict.fromkeys(name for text in texts for name in names(text)):
        if (value := values.get(name)) is None:
            raise StepError(f"{name} has no value in this formula; pass it as {name}=...")
        operands[name] = recorder.operand(name, quantity(value) if isinstance(value, str) else value)
    for name, value in values.items():
        # A spare value is harmless, but words were meant to be printed.
        if isinstance(value, str) and name not in operands:
            raise StepError(f"{name} is neither in the formula nor an option; its words go in description=")
    return operands


def _bound(
    recorder: Recorder, texts: list[str], values: Mapping[str, Quantity]
) -> tuple[list[str], dict[str, Operand]]:
    """The formulas in the symbols that the sheet knows their values by, and those values."""
    operands = _operands(recorder, texts, values)
    if not recorder.keeping:
        return texts, operands
    by_symbol: dict[str, Operand] = {}
    for found in operands.values():
        if by_symbol.setdefault(found.name, found) != found:
            raise StepError(f"two values in this formula are both called {found.name}; rename one")
    symbols = tuple((name, found.name) for name, found in operands.items())
    # Stored records, and so their sign-offs, hold built-in formulas in the Eurocode's symbols as written.
    spelt = rename if recorder.matches_symbols or recorder.notation else _in_symbols
    return [spelt(text, symbols) for text in texts], by_symbol


def work(
    recorder: Recorder, name: str, text: str, unit: str, look: Presentation, values: Mapping[str, Quantity]
) -> Quantity:
    """Work and record `name` = `text`, in `unit`."""
    [text], operands = _bound(recorder, [text], values)
    name = recorder.notation.get(name, name)
    run = StepEvaluation(Program("", 0, {}, {name: unit}, ()), look, recorder, operands, operands.__getitem__)
    run.assign(Assignment(name, text, unit, line=0))
    return recorder.issue(run.variables[name])


@lru_cache(maxsize=4096)
def _comparison(text: str) -> Comparison:
    parts = [part.strip() for part in re.split(r"([<>]=?)", text)]
    if len(parts) != 3:
        raise StepError(f"`{text[:80]}` is not one comparison; write it with one of < <= > >=")
    return Comparison(parts[0], cast(Relation, parts[1]), parts[2])


def compare(recorder: Recorder, text: str, look: Presentation, values: Mapping[str, Quantity]) -> bool:
    """Record a comparison as it is found to be, and say whether it holds."""
    test = _comparison(text)
    (left, right), operands = _bound(recorder, [test.left, test.right], values)
    run = StepEvaluation(Program("", 0, {}, {}, ()), look, recorder, operands, operands.__getitem__)
    return run.compare(Comparison(left, test.relation, right), Located(line=0))
