"""Backslashes between double quotes, which TOML takes for escapes: "data\\new.csv" holds a line break."""

import re

from calcsheets.keys.faults import KeyPath

ADVICE = (
    "between double quotes a backslash starts an escape; use single quotes, as 'data\\beams.csv', "
    "or write a path with forward slashes"
)
_PATH_KEYS = {"schedule", "file", "annex", "logo", "templates"}
_ESCAPE = re.compile(r"\\(.)", re.DOTALL)
_DRIVE = re.compile(r"\b[A-Za-z]:\\[tn]")
_MATHS = re.compile(r"\$(?![\s\d]+\\n)[^$]+\$(?!\d)")
_LATEX = re.compile(
    r"(?<!\\)\\(?:t(?:anh?|au|ext[a-z]*|frac|heta|ilde|imes|o)|n(?:abla|e|eg|eq|ot|u))(?![A-Za-z])"
)


def _is_path(key: KeyPath) -> bool:
    names = [step for step in key if isinstance(step, str)]
    return names[-1] in _PATH_KEYS


def is_garbled(key: KeyPath, typed: str) -> bool:
    """Whether a value, as typed with its double quotes, has an escape that cannot have been meant."""
    escapes = set(_ESCAPE.findall(typed))
    if _is_path(key):
        return bool(escapes - set("\\uU"))
    if escapes & set("bfr") or _DRIVE.search(typed):
        return True
    return any(_LATEX.search(maths) for maths in _MATHS.findall(typed))


def may_be_garbled(key: KeyPath, typed: str) -> bool:
    """Whether a path has what may be meant: a character by its number, or a server's two backslashes."""
    if not _is_path(key):
        return False
    return bool(set(_ESCAPE.findall(typed)) & set("uU") or re.match(r'"+\\\\[^\\]', typed))
