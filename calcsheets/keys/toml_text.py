"""A TOML file, with the line of each key, which the standard parser does not keep."""

import re
import tomllib
from collections.abc import Iterator
from functools import cached_property
from typing import Any

from calcsheets.keys import backslashes, limits
from calcsheets.keys.faults import KeyPath, Locator, failure, key_text, printable
from calcsheets.record.errors import InputError, Problem

_TOKEN = re.compile(
    r""""{3}(?:[^\\]|\\.)*?"{3,5}|'{3}.*?'{3,5}|"(?:[^"\\\n]|\\.)*"|'[^'\n]*'|\#[^\n]*|[][{},=.\n]"""
    r"""|[^][{},=.\s"'\#]+""",
    re.DOTALL,
)
_LONG_KEY = re.compile(rf"""[\n{{,][ \t\[]*+(?:[\w"'-]++[ \t]*+\.[ \t]*+){{{limits.NESTING}}}""")
_HINTS = (
    (r"[“”‘’]", 'retype the curly quotes as plain ones (")'),
    (r'"[^"]*\\', backslashes.ADVICE),
    (r"[=\[,]\s*[-+−]?[\d.,]+\s*[A-DF-Za-df-z]", 'put a quantity in quotes, as span = "6 m"'),
    (r"=\s*(True|False|TRUE|FALSE|[Yy]es|[Nn]o)\b", "write true or false, in small letters"),
    (r"=\s*(?!true|false)[A-Za-z]", 'put text in quotes, as grade = "S275"'),
    (r"=\s*0\d+\s*$", 'put it in quotes to keep its zeros, as id = "007"'),
    (r"=\s*\d+,\d+\s*$", "write a bare number with a decimal point, and a quantity in quotes"),
    (r"^\s*```", "delete the lines of backticks that came with the pasted text"),
    (r"^\s*\[(beam|padstone|calculation)\]", "start each with double brackets, as [[beam]]"),
    (r"[\u00a0\u202f\u200b]", "retype the no-break spaces on this line as plain ones"),
    (r"^\s*\{.*\}\s*,?\s*$", "check for a missing comma or bracket here and on the line above"),
)


def parse_toml(text: str) -> dict[str, Any]:
    """`tomllib.loads`, raising only ValueError."""
    too_deep = ValueError(f"keys or lists are nested more than the limit of {limits.NESTING} deep")
    if _LONG_KEY.search("\n" + text):
        raise too_deep
    try:
        data = tomllib.loads(text)
    except RecursionError:
        raise too_deep from None
    level: list[Any] = [data]
    for _ in range(limits.NESTING):
        inner = (value for each in level for value in (each.values() if isinstance(each, dict) else each))
        level = [value for value in inner if isinstance(value, dict | list)]
    if level:
        raise too_deep
    return data


def strings_in(data: object) -> Iterator[str]:
    """The text in the data that may be a quantity."""
    if isinstance(data, str):
        yield data
    elif isinstance(data, dict):
        for key, value in data.items():
            if key not in ("id", "title", "notes", "name", "project", "combination", "reaction", "area"):
                yield from strings_in(value)
    elif isinstance(data, list | tuple):
        for value in data:
            yield from strings_in(value)


class TomlFile:
    def __init__(self, text: str, place: str) -> None:
        self.place = place
        self._text = text
        try:
            self.data = parse_toml(text)
        except ValueError as error:
            raise self._syntax_error(str(error)) from None
        self._escaped = self._scan.escaped if "\\" in text else {}
        if garbled := [key for key, typed in self._escaped.items() if backslashes.is_garbled(key, typed)]:
            locate = self.locator()
            raise InputError(
                locate(key, f"in {printable(self._escaped[key])}, {backslashes.ADVICE}") for key in garbled
            )

    def _syntax_error(self, reason: str) -> Exception:
        lines = self._text.split("\n")
        where = re.search(r" \(at (?:line (\d+), column \d+|end of document)\)", reason)
        if not where:
            return failure(self.place, f"cannot be read: {printable(reason, 100)}")
        number = int(where[1] or self._text.rstrip().count("\n") + 1)
        line = lines[number - 1][:500]
        reason = printable(reason[: where.start()], 100)
        hint = next((hint for pattern, hint in _HINTS if re.search(pattern, line)), "")
        if re.search(r"(?i)\\'|hex value|unicode scalar", reason):
            hint = backslashes.ADVICE
        elif reason == "Cannot overwrite a value" and "=" in line:
            reason, hint = "this key is given twice", "keep one, or start the next beam with [[beam]]"
        key = re.match(r"\s*([\w.]+)\s*=", line)
        message = f"not valid TOML ({reason[0].lower()}{reason[1:]}) at: {printable(line.strip())}"
        if hint:
            message += f"; {hint}"
        return failure(f"{self.place}, line {number}", message, key[1] if key else "")

    def line(self, path: KeyPath) -> int:
        """The line of a key, or of the nearest table that would hold it; 0 if there is none."""
        lines = self._scan.lines
        return next((lines[path[:n]] for n in range(len(path), 0, -1) if path[:n] in lines), 0)

    def locator(self, table: KeyPath = (), subject: str = "") -> Locator:
        """Places faults whose paths start from `table`."""

        def locate(path: KeyPath, message: str) -> Problem:
            line = self.line(table + path)
            place = f"{self.place}, line {line}" if line else self.place
            if subject:
                place += f" ({subject})"
            if backslashes.ADVICE not in message and self._may_be_garbled(table + path):
                message += f" ({backslashes.ADVICE})"
            return Problem(place, printable(key_text(path)), message)

        return locate

    def _may_be_garbled(self, path: KeyPath) -> bool:
        # A list of one path, and { file = ... }, are reported under the key that holds them.
        keys = (path, (*path, 0), (*path, "file"), (*path, 0, "file"))
        return any(
            backslashes.may_be_garbled(key, self._escaped[key]) for key in keys if key in self._escaped
        )

    @cached_property
    def _scan(self) -> "_Scanner":
        return _Scanner(self._text)


class _Scanner:
    """Walks text that is known to be valid TOML, noting where each key and list item starts.

    `escaped` has the values, as typed, that hold a backslash between double quotes.
    """

    def __init__(self, text: str) -> None:
        self._tokens = (match[0] for match in _TOKEN.finditer(text) if match[0][0] != "#")
        self._token, self._line = "", 1
        self.lines: dict[KeyPath, int] = {}
        self.escaped: dict[KeyPath, str] = {}
        self._last_index: dict[KeyPath, int] = {}
        table: KeyPath = ()
        self._advance()
        while self._token:
            if self._token == "\n":
                self._advance()
            elif self._token == "[":
                table = self._header()
            else:
                self._pair(table)

    def _advance(self) -> None:
        self._line += self._token.count("\n")
        self._token = next(self._tokens, "")

    def _key(self, path: KeyPath) -> KeyPath:
        while self._token not in ("=", "]", ""):
            if self._token != ".":
                name = tomllib.loads(f"k={self._token}")["k"] if self._token[0] in "\"'" else self._token
                path = (*path, self._last_index[path], name) if path in self._last_index else (*path, name)
                self.lines.setdefault(path, self._line)
            self._advance()
        return path

    def _header(self) -> KeyPath:
        self._advance()
        if repeated := self._token == "[":
            self._advance()
        path = self._key(())
        if repeated:
            self._last_index[path] = self._last_index.get(path, -1) + 1
            path = (*path, self._last_index[path])
        self.lines[path] = self._line
        while self._token == "]":
            self._advance()
        return path

    def _pair(self, table: KeyPath) -> None:
        path = self._key(table)
        self._advance()
        self._value(path)

    def _value(self, path: KeyPath) -> None:
        self.lines.setdefault(path, self._line)
        opening, index = self._token, 0
        if opening.startswith('"') and "\\" in opening:
            self.escaped[path] = opening
        if opening not in ("[", "{"):
            while self._token not in (",", "]", "}", "\n", ""):
                self._advance()
            return
        self._advance()
        while self._token not in ("]", "}", ""):
            if self._token in (",", "\n"):
                self._advance()
            elif opening == "{":
                self._pair(path)
            else:
                self._value((*path, index))
                index += 1
        self._advance()
