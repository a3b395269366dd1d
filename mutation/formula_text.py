"""Errors in a formula or limit that is written as text, or in a piece of one."""

import re
from collections.abc import Iterator

_SWAPS = {" * ": " / ", " / ": " * ", " + ": " - ", " - ": " + ", "min(": "max(", "max(": "min(", "abs(": "("}
_SWAPS |= {" < ": " > ", " <= ": " >= ", " > ": " < ", " >= ": " <= "}
_OPERATOR = re.compile("|".join(map(re.escape, _SWAPS)))
_NUMBER = re.compile(r"(?<![\w.])\d+(\.\d+)?(?![\w.])")
_SIGN = re.compile(r"(^|(?<=\())-(?=[A-Za-z]\w*(\)| \*))")


def moved(number: float) -> list[float]:
    """5 % each way, so that a limit is noticed only if it is tested closely on both sides."""
    if number == 0:
        return [0.05]
    return [float(f"{number * factor:.6g}") for factor in (1.05, 0.95)]


def _is_formula(text: str) -> bool:
    if not re.fullmatch(r"[\w .,(){}*/+<=>-]+", text) or re.search(r"[\w)] +\w", text):
        return False
    return bool(_OPERATOR.search(text) or "**" in text or _NUMBER.fullmatch(text.strip(" ,()")))


def wrong_formulas(text: str) -> Iterator[str]:
    """Nothing, if the text is not a formula."""

    def with_(match: re.Match[str], new: str) -> str:
        return text[: match.start()] + new + text[match.end() :]

    if not _is_formula(text):
        return
    for match in _OPERATOR.finditer(text):
        yield with_(match, _SWAPS[match[0]])
    for match in _SIGN.finditer(text):
        yield with_(match, "")
    for match in _NUMBER.finditer(text):
        number = float(match[0])
        is_power = text[: match.start()].rstrip().endswith("**") and number.is_integer()
        for wrong in [number + 1, number - 1] if is_power else moved(number):
            yield with_(match, f"{wrong:g}")
