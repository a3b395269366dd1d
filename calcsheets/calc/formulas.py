"""Formulas that are put together at run time, such as a sum with a term for each load."""

import re
from collections.abc import Mapping
from functools import lru_cache
from keyword import iskeyword
from typing import cast
from unicodedata import normalize

from calcsheets.calc.interpreter import Presentation, StepEvaluation
from calcsheets.calc.program import Assignment, Comparison, Located
from calcsheets.calc.quantities import Quantity, quantity
from calcsheets.calc.quantity_parser import parse_unit
from calcsheets.calc.recorder import Recorder
from calcsheets.record import Operand, Relation
from calcsheets.record.errors import StepError
from calcsheets.record.expression import names, rename


@lru_cache(maxsize=4096)
def _in_symbols(text: str, symbols: tuple[tuple[str, str], ...]) -> str:
    """Unlike `rename`, this keeps the formula's spacing and brackets."""
    new_names = dict(symbols)
    return re.sub(r"\w+", lambda word: new_names.get(word[0], word[0]), text)


def _one_line(text: object) -> str:
    if not isinstance(text, str) or "#" in text:
        raise StepError('a formula is text with no comment in it, such as "w * L**2 / 8"')
    return " ".join(text.split())


def _operands(recorder: Recorder, texts: list[str], values: Mapping[str, Quantity]) -> dict[str, Operand]:
    wanted, operands = dict.fromkeys(name for text in texts for name in names(text)), {}
    # A spare value may be a forgotten term. A library of checks passes one set to each form of its formula.
    if recorder.matches_symbols and (spare := [name for name in values if name not in wanted]):
        raise StepError(f"{spare[0]} is passed, but is neither in the formula nor an option")
    for name in wanted:
        if (value := values.get(name)) is None:
            raise StepError(f"{name} has no value in this formula; pass it as {name}=...")
        operands[name] = recorder.operand(name, quantity(value) if isinstance(value, str) else value)
    return operands


def _bound(
    recorder: Recorder, texts: list[str], values: Mapping[str, Quantity]
) -> tuple[list[str], dict[str, Operand]]:
    """The formulas in the symbols that the sheet knows their values by, and those values."""
    operands = _operands(recorder, texts, values)
    if not recorder.keeping:
        return texts, operands
    symbols = tuple((name, found.name) for name, found in operands.items())
    by_symbol: dict[str, Operand] = {}
    for name, symbol in symbols:
        if iskeyword(symbol):
            raise StepError(f"a formula cannot hold a value called {symbol}; call it {symbol}_")
        if (read := normalize("NFKC", symbol)) != symbol:
            raise StepError(f"a formula would read the symbol {symbol} as {read}; spell it out, as mu or l_1")
        if by_symbol.setdefault(symbol, operands[name]) != operands[name]:
            raise StepError(f"two values in this formula are both called {symbol}; rename one")
    # Stored records, and so their sign-offs, hold built-in formulas in the Eurocode's symbols as written.
    spelt = rename if recorder.matches_symbols or recorder.notation else _in_symbols
    return [spelt(text, symbols) for text in texts], by_symbol


def work(
    recorder: Recorder, name: str, text: str, unit: str, look: Presentation, values: Mapping[str, Quantity]
) -> Quantity:
    """Work and record `name` = `text`, in `unit`."""
    if not isinstance(unit, str):
        raise StepError(f'{name}: the unit is text, such as "kNm", or "" for a ratio')
    unit = parse_unit(unit) if unit else ""
    [text], operands = _bound(recorder, [_one_line(text)], values)
    name = recorder.notation.get(name, name)
    run = StepEvaluation.of_values(look, recorder, operands, {name: unit})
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
    test = _comparison(_one_line(text))
    (left, right), operands = _bound(recorder, [test.left, test.right], values)
    run = StepEvaluation.of_values(look, recorder, operands)
    return run.compare(Comparison(left, test.relation, right), Located(line=0))
