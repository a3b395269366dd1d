"""Collects a member's lines, and remembers which line each quantity came from."""

import copy
import re
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Literal, NamedTuple

from msgspec.structs import replace

from calcsheets.calc.plain_angles import Plain
from calcsheets.calc.quantities import Quantity, as_quantity, as_value, in_unit
from calcsheets.record import AnyLine, Given, Operand, Part, Value
from calcsheets.record.errors import StepError
from calcsheets.record.numbers import TYPED_FIGURES, could_be_typed, loses_figures
from calcsheets.record.symbols import SheetSymbols
from calcsheets.record.systems import us_unit

# A context variable, so that sheets open in different threads or tasks do not mix.
open_recorder: ContextVar["Recorder | None"] = ContextVar("open_recorder", default=None)


def slug(text: str) -> str:
    return re.sub(r"\W+", "-", text.lower()).strip("-")[:40].strip("-")


def _unique(stem: str, taken: dict[str, int]) -> str:
    key = stem
    while key in taken:
        taken[stem] += 1
        key = f"{stem}-{taken[stem]}"
    taken[key] = 1
    return key


def needs_every_figure(value: Value, most: int = TYPED_FIGURES) -> bool:
    """Whether a value seems to have been typed, with figures that rounding would lose."""
    return loses_figures(value.number) and could_be_typed(value.number, most)


class Trace(NamedTuple):
    """What a result's formula shows and its unit does not."""

    plain: Plain
    may_be_hertz: bool = False


class Recorder:
    def __init__(self, us_units: bool = False) -> None:
        self.us_units = us_units
        # A library of checks matches its symbols itself.
        self.matches_symbols = True
        # What a value is handed back as.
        self.make: Callable[[Value], Quantity] = as_quantity
        # The symbols that a design code prints otherwise than the steps which it shares.
        self.notation: Mapping[str, str] = {}
        # What stands before "EN" in a reference, where a country publishes the Eurocodes: "BS".
        self.national_prefix = ""
        # While this is False, values are worked as usual but leave no lines.
        self.keeping = True
        self._parts: list[tuple[Part, list[AnyLine]]] = []
        self._part_keys: dict[str, int] = {}
        self._line_keys: dict[str, int] = {}
        self.typed_lines: set[str] = set()
        self.traces: dict[str, Trace] = {}
        self.symbols = SheetSymbols()
        # By identity, as equal quantities may come from different lines. Holding each keeps its id unique.
        self._origins: dict[int, tuple[Quantity, Operand]] = {}
        self._undoing = False
        # The values whose lines were undone.
        self._tried: dict[int, Quantity] = {}

    def start_part(self, key: str, title: str, ref: str, detail: Literal["standard", "full"]) -> None:
        if self.keeping:
            key = _unique(key or "part", self._part_keys)
            self._parts.append((Part(key, title, (), self._as_published(ref), detail), []))
            self._line_keys = {}

    def _as_published(self, ref: str) -> str:
        return f"{self.national_prefix} {ref}" if self.national_prefix and ref.startswith("EN 199") else ref

    def parts(self) -> tuple[Part, ...]:
        return tuple(Part(p.key, p.title, tuple(lines), p.ref, p.detail) for p, lines in self._parts)

    @property
    def heading(self) -> str:
        """The title of the current part."""
        return self._parts[-1][0].title if self._parts else ""

    def key(self, stem: str) -> str:
        """A key that no line of the current part has."""
        if not self.keeping:
            return stem
        if not self._parts:
            self.start_part("calculation", "Calculation", "", "standard")
        return _unique(stem, self._line_keys)

    def add(self, line: AnyLine) -> str:
        """Keep a line, and give its "part/line" reference."""
        if not self.keeping:
            return ""
        part, lines = self._parts[-1]
        ref = self._as_published(line.ref)
        lines.append(line if ref == line.ref else replace(line, ref=ref))
        reference = f"{part.key}/{line.key}"
        if isinstance(line, Given) and line.typed:
            self.typed_lines.add(reference)
        return reference

    def displayed(self, value: Value) -> Value:
        return in_unit(value, us_unit(value.unit)) if self.us_units else value

    def issue(self, operand: Operand, make: Callable[[Value], Quantity] | None = None) -> Quantity:
        """A quantity that will be recognised as coming from the operand's line."""
        made = (make or self.make)(operand.value)
        if operand.origin:
            self._origins[id(made)] = (made, operand)
        if self._undoing:
            self._tried[id(made)] = made
        return made

    def known(self, given: object) -> Operand | None:
        entry = self._origins.get(id(given))
        return entry[1] if entry else None

    def operand(self, name: str, given: object, source: str = "Supplied directly") -> Operand:
        """Where a value came from. One that has no line yet gets one, so that nothing is unexplained."""
        if found := self.known(given):
            return found
        value = self.displayed(as_value(given))
        if not self.keeping:
            return Operand(name, value)
        if id(given) in self._tried:
            raise StepError(
                "a value from a trial has no working on the sheet; work it again where it is used"
            )
        typed = self.matches_symbols and needs_every_figure(value)
        line = Given(key=self.key(name), name=name, value=value, source=source, typed=typed)
        found = Operand(name, value, self.add(line))
        # Equal plain numbers may be one object while meaning different things.
        if not isinstance(given, int | float):
            self._origins[id(given)] = (given, found)
        return found

    @contextmanager
    def undone(self) -> Iterator[None]:
        """Record as usual, so that every guard works as it will on the sheet, and then take it all back."""
        before = dict(vars(self))
        self._parts = [(part, list(lines)) for part, lines in self._parts]
        self._part_keys, self._line_keys = dict(self._part_keys), dict(self._line_keys)
        self._origins, self.traces = dict(self._origins), dict(self.traces)
        self.typed_lines, self.symbols = set(self.typed_lines), copy.deepcopy(self.symbols)
        self._undoing = True
        try:
            yield
        finally:
            vars(self).update(before)
