"""Gathering what is wrong with the input, and saying where."""

import re
import unicodedata
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from difflib import get_close_matches

from calcsheets.record.errors import InputError, Problem

# Keys and list indices (from 0) that lead to a value: ("loads", 1, "at").
KeyPath = tuple[str | int, ...]
Fault = tuple[KeyPath, str]
# Turns a fault into a problem that has its line or cell.
Locator = Callable[[KeyPath, str], Problem]
Warn = Callable[[str], None]

_MET_BY = " (the default for "
_ROW = re.compile(r"(.*?), (?:line |row |cell [A-Z]+)(\d+)")


def key_text(path: KeyPath) -> str:
    """A path as users read it, counting from 1: "loads[2].at"."""
    return "".join(f"[{step + 1}]" if isinstance(step, int) else f".{step}" for step in path).lstrip(".")


def key_path(text: str) -> KeyPath:
    """The reverse of `key_text`."""
    steps = re.findall(r"\[(\d+)\]|([^.\[\]]+)", text)
    return tuple(int(index) - 1 if index else key for index, key in steps)


def printable(text: str, longest: int = 60) -> str:
    """A user's text, short and safe to print on one line of a terminal."""
    text = "".join(c if c.isprintable() else "?" for c in re.sub(r"\s", " ", text[: longest + 1]))
    return text if len(text) <= longest else text[: longest - 3] + "..."


def quoted(value: object) -> str:
    """A user's value, as a message shows it."""
    if isinstance(value, str):
        return f'"{printable(value)}"'
    if isinstance(value, int) and value.bit_length() > 64:
        return "so large a number"
    names: dict[type, str] = {dict: "a table", list: "a list", tuple: "a list"}
    return names.get(type(value)) or printable(str(value).lower())


def squashed(text: str) -> str:
    """Text without the case, spacing and punctuation in which spellings of one name differ."""
    return re.sub(r"[\W_]+", "", unicodedata.normalize("NFKC", text)).casefold()


def nearest(text: str, names: Iterable[str], cutoff: float = 0.6) -> list[str]:
    """Up to three names that the text may be a slip for, the likeliest first."""
    by_spelling = {squashed(name): name for name in names}
    if (typed := squashed(text[:100])) in by_spelling:
        return [by_spelling[typed]]
    return [by_spelling[match] for match in get_close_matches(typed, by_spelling, 3, cutoff)]


def failure(place: str, message: str, key: str = "") -> InputError:
    """The error for a fault that stops a file from being read any further."""
    return InputError([Problem(place, key, message)])


def met_by(problem: Problem, member: str | None) -> Problem:
    """A problem with a default, marked with the member that met it."""
    return replace(problem, place=f"{problem.place}{_MET_BY}{printable(member or '?', 30)})")


def _merged(problems: Iterable[Problem]) -> Iterator[Problem]:
    """Each problem once, however many members met it."""
    members: dict[Problem, list[str]] = {}
    for problem in problems:
        place, _, member = problem.place.partition(_MET_BY)
        members.setdefault(replace(problem, place=place), []).extend([member[:-1]] if member else [])
    for problem, ids in members.items():
        named = ", ".join(ids[:3]) + (f" and {len(ids) - 3} more" if ids[3:] else "")
        yield replace(problem, place=f"{problem.place}{_MET_BY}{named})") if ids else problem


def in_order(problems: Iterable[Problem]) -> list[Problem]:
    """Each problem once, file by file, from the top down."""
    files: dict[str, int] = {}

    def position(problem: Problem) -> tuple[int, int]:
        match = _ROW.match(problem.place)
        file, row = (match[1], int(match[2])) if match else (problem.place, 0)
        return files.setdefault(file, len(files)), row

    return sorted(_merged(problems), key=position)
