"""What is wrong with one passage of print, given what it must and may hold."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterator, Sequence

from calcsheets.archive.verify.pages.expected import Wanted, allowed, wanted
from calcsheets.archive.verify.pages.numerals import Numeral, Pool, numerals
from calcsheets.record import AnyLine, Check, Condition, Equation, Given
from calcsheets.record.numbers import quantity_text, ratio_text
from calcsheets.record.units import pretty

VERDICT = re.compile(r"\b(PASS|FAIL|INCOMPLETE)\b")


def squeezed(text: str) -> str:
    """Text as it reads however it is set: N/mm² is the same with a raised 2."""
    return "".join(unicodedata.normalize("NFKC", text).replace("^", "").split()).casefold()


def strays(text: str, pool: Pool) -> Iterator[str]:
    """A fault for each number in the text that the pool does not explain."""
    for numeral in dict.fromkeys(numerals(text)):
        if not pool.explains(numeral):
            yield f"prints {numeral}, which the record does not give"


def wrong_verdicts(text: str, pool: Pool, verdict: str = "") -> Iterator[str]:
    """Verdicts in capitals, other than those that the user's own words hold."""
    quoted = {word for own in pool.texts for word in VERDICT.findall(own)}
    printed = set(VERDICT.findall(text))
    excused = quoted if not verdict or verdict.upper() in printed else set()
    for word in sorted(printed - excused - {verdict.upper()}):
        yield f"prints {word} where the record gives {verdict.upper() or 'no verdict'}"


def line_faults(line: AnyLine, text: str, brief: bool, sources: Sequence[str] = ()) -> Iterator[str]:
    """What is wrong with the numbers, units and verdict in a line's printed `text`. It may name `sources`."""
    pool = allowed(line)
    if pool is None:
        return
    pool.add(sources)
    runs = wanted(line, brief)
    yield from _wrong_numbers(line, numerals(text), runs, pool)
    if not isinstance(line, Condition):
        for each in (run[-1] for run in runs if run):
            if squeezed(pretty(each.value.unit)) not in squeezed(text):
                yield f"does not give {each.name} in {pretty(each.value.unit)}"
    wrong = list(wrong_verdicts(text, pool, line.verdict if isinstance(line, Check) else ""))
    yield from wrong
    if isinstance(line, Check) and not wrong and not re.search(rf"\b{line.verdict}\b", text, re.I):
        yield f"does not print the verdict, {line.verdict.upper()}"


def _wrong_numbers(
    line: AnyLine, found: list[Numeral], runs: list[list[Wanted]], pool: Pool
) -> Iterator[str]:
    extra = [numeral for numeral in dict.fromkeys(found) if not pool.explains(numeral)]
    if isinstance(line, Given | Equation | Condition):
        extra += [each for each in _surplus(found, runs, pool) if each not in extra]
    readings = [each for numeral in found for each in (numeral, *pool.in_pieces(numeral))]
    lacking = (_first_lacking(run, readings) for run in runs)
    for each in dict.fromkeys(filter(None, lacking)):
        if extra:
            yield f"prints {extra.pop(0)} where the record gives {_stated(each)}"
        else:
            yield f"leaves out, or has out of order, {_stated(each)}"
    has = f"; it has {_stated(runs[-1][-1])}" if runs and isinstance(line, Given | Equation | Check) else ""
    yield from (f"prints {numeral}, which the record does not give here{has}" for numeral in extra)


def _stated(each: Wanted) -> str:
    number, unit = each.value.number, each.value.unit
    return f"{each.name} = {ratio_text(number) if each.ratio else quantity_text(number, unit)}"


def _prints(numeral: Numeral, each: Wanted) -> bool:
    negative = each.value.number < 0
    right_sign = numeral.minus == negative or not (each.signed or negative)
    return right_sign and numeral.prints(each.value.number, each.ratio)


def _first_lacking(run: list[Wanted], found: list[Numeral]) -> Wanted | None:
    """The first value that is not printed at all; failing that, the first that is out of its turn."""
    remaining = iter(found)
    late = next((each for each in run if not any(_prints(numeral, each) for numeral in remaining)), None)
    return late and next((each for each in run if not any(_prints(numeral, each) for numeral in found)), late)


def _surplus(found: list[Numeral], runs: list[list[Wanted]], pool: Pool) -> Iterator[Numeral]:
    """A result may be repeated, as in an output column. An operand is printed as often as it is used."""
    in_words = Pool(typed=pool.typed)
    for numeral, count in Counter(found).items():
        uses = [each for run in runs for each in run if _prints(numeral, each)]
        is_result = any(each.signed for each in uses)
        if count > len(uses) and not (is_result or in_words.explains(numeral) or pool.in_pieces(numeral)):
            yield numeral
