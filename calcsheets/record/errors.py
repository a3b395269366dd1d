"""The errors a user can meet. Each says where, what is wrong and, where it can, what to write."""

from collections.abc import Iterable
from dataclasses import dataclass


class CalcsheetsError(Exception):
    """Base of every error that is the user's to put right; the command line prints it and exits 2."""


class UnitError(CalcsheetsError):
    """A unit or quantity that cannot be read, or is of the wrong dimension."""


class StepError(CalcsheetsError):
    """A step that cannot be printed faithfully, or cannot be evaluated with these values."""


class StepErrorAt(StepError):
    """A step's error at a line of its file. It is `running` if the step had been called, not just defined."""

    def __init__(self, file: str, line: int, reason: str, running: bool = False) -> None:
        super().__init__(file, line, reason, running)
        self.file, self.line, self.reason, self.running = file, line, reason, running

    def __str__(self) -> str:
        return f"{self.file}:{self.line}: {self.reason}"


class RecordError(CalcsheetsError):
    """A file that is not a readable record."""


class OutputError(CalcsheetsError):
    """An output that could not be made or written."""


class Refusal(CalcsheetsError):
    """Input outside the range of a method. `key` is the key to change."""

    def __init__(self, key: str, message: str) -> None:
        super().__init__(key, message)
        self.key = key
        self.message = message

    def __str__(self) -> str:
        return f"{self.key}: {self.message}"


@dataclass(frozen=True)
class Problem:
    """One fault in the input. `place` is a file with its line or cell."""

    place: str
    key: str
    message: str

    def __str__(self) -> str:
        return ": ".join(part for part in (self.place, self.key, self.message) if part)


class InputError(CalcsheetsError):
    """Every fault found in the input, at once."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = tuple(problems)
        super().__init__(self.problems)

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))
