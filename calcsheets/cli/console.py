"""Printing what came out of a file, on any console."""

import json
import re
import sys

import msgspec

_CONTROLS = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069]")
_PLAIN = str.maketrans({"→": "->", "−": "-", "×": "x", "≤": "<=", "≥": ">=", "\u00a0": " "})
_POWER = re.compile("[⁻⁰¹²³⁴-⁹]+")
_LOWERED = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")


def say(line: str = "", *, aside: bool = False) -> None:
    """One line. A file's text can neither start another nor steer the terminal."""
    stream = sys.stderr if aside else sys.stdout
    line, encoding = _CONTROLS.sub(" ", line), stream.encoding or "utf-8"
    try:
        line.encode(encoding)
    except UnicodeEncodeError:
        line = _POWER.sub(lambda power: "^" + power[0].translate(_LOWERED), line)
        line = line.translate(_PLAIN).encode(encoding, "backslashreplace").decode(encoding)
    print(line, file=stream)


def print_json(data: object) -> None:
    print(json.dumps(msgspec.to_builtins(data), indent=2))
