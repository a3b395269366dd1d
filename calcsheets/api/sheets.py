"""The sheet that engineers write on: the engine's, with tables to read, plots and pictures."""

import math
import os
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from itertools import pairwise
from pathlib import Path

from calcsheets.api.linked_sheet import LinkedSheet
from calcsheets.api.results import Outcome
from calcsheets.calc import sheet as engine
from calcsheets.calc.interpreter import Presentation, StepEvaluation
from calcsheets.calc.program import Assignment
from calcsheets.calc.quantities import Quantity, as_value, in_like_unit, read_value
from calcsheets.calc.source import check_name
from calcsheets.jobs.pictures import read_picture
from calcsheets.keys import limits
from calcsheets.record import Cell, Column, Curve, Drawing, Figure, Mark, Picture, Plot, Value
from calcsheets.record.errors import CalcsheetsError, StepError, UnitError
from calcsheets.record.noise import SAME_WITHIN
from calcsheets.record.numbers import quantity_text
from calcsheets.record.systems import System
from calcsheets.record.units import factors, pretty

Entry = Quantity | str | float


def _column(entries: Iterable[Entry], what: str, unit: str | None = None) -> list[Value]:
    """Values in one unit: that given, or else the first one's."""
    try:
        values = [read_value(entry) for entry in entries]
        if unit is None:
            # A plain 0 may head a column of angles.
            unit = next((value.unit for value in values if value.unit or value.number), "")
        return [in_like_unit(value, unit) for value in values]
    except UnitError as error:
        raise UnitError(f"{what}: {error}") from None


def _place(row: Entry, keys: list[Entry]) -> int | None:
    """Which key is the row, though binary noise part them."""
    if row in keys:
        return keys.index(row)
    for place, key in enumerate(keys):
        with suppress(UnitError):
            value = as_value(key)
            if math.isclose(
                in_like_unit(as_value(row), value.unit).number, value.number, rel_tol=SAME_WITHIN
            ):
                return place
    return None


def _text(value: Value) -> str:
    return quantity_text(value.number, value.unit)


class Sheet(LinkedSheet, Outcome):
    """Steps called inside `with Sheet(...)` are recorded on it. `units="US"` shows US customary units."""

    def lookup(
        self, name: str, table: Mapping[Entry, Entry], row: Entry, description: str = "", *, ref: str = ""
    ) -> Quantity:
        """Take a value from a table, which is printed with the chosen row marked. `description` says why."""
        place = _place(row, list(table))
        if place is None:
            raise StepError(
                f"{name}: the table has no row {row!r}; its rows are {', '.join(map(repr, table))}"
            )
        check_name(name)
        values = [*map(self._recorder.displayed, _column(table.values(), name))]
        rows: list[list[Cell]] = [[str(key), value.number] for key, value in zip(table, values, strict=True)]
        column = engine.typed_column(f"${name}$", values[0].unit, (value.number for value in values))
        self._table([Column(""), column], rows, description, [place], ref)
        return self.given(name, values[place], source="From the row marked", typed=True)

    def interpolate(
        self,
        name: str,
        x: Quantity | float,
        points: Mapping[Entry, Entry] | Sequence[tuple[Entry, Entry]],
        description: str = "",
        *,
        ref: str = "",
    ) -> Quantity:
        """Read between the rows of a table of (x, y) points. A value beyond its ends is refused."""
        check_name(name)
        recorder, pairs = self._recorder, list(points.items() if isinstance(points, Mapping) else points)
        at = recorder.operand("x", x)
        argument = at.name if at.name != name else "x"
        if argument in (name, f"{name}_1", f"{name}_2"):
            raise StepError(
                f"{name}: the table is read at a value called {argument}; rename that or the result"
            )
        xs = _column((pair[0] for pair in pairs), f"{name}: the table's {at.name}", at.value.unit)
        ys = _column((pair[1] for pair in pairs), name)
        rises = {(b.number > a.number) - (b.number < a.number) for a, b in pairwise(xs)}
        if rises not in ({1}, {-1}):
            raise StepError(f"{name}: the table needs two or more rows, in rising or falling {at.name}")
        noise = SAME_WITHIN * max(abs(xs[0].number), abs(xs[-1].number))
        limits = (sorted((a.number, b.number)) for a, b in pairwise(xs))
        between = [low - noise <= at.value.number <= high + noise for low, high in limits]
        if not any(between):
            raise StepError(
                f"{name}: {at.name} = {_text(at.value)} is outside the table, "
                f"which runs from {_text(xs[0])} to {_text(xs[-1])}"
            )
        row = between.index(True)
        shown = [[recorder.displayed(value) for value in column] for column in (xs, ys)]
        columns = [
            engine.typed_column(f"${n}$", column[0].unit, (value.number for value in column))
            for n, column in zip((at.name, name), shown, strict=True)
        ]
        cells = [[a.number, b.number] for a, b in zip(*shown, strict=True)]
        self._table(columns, cells, description, [row, row + 1], ref)

        variables = {argument: at}
        for stem, column in ((argument, xs), (name, ys)):
            for n in (1, 2):
                entry = self.given(
                    f"{stem}_{n}", column[row + n - 1], source=f"Row {row + n} of the table", typed=True
                )
                variables[f"{stem}_{n}"] = recorder.operand(stem, entry)
        formula = (
            f"{name}_1 + ({name}_2 - {name}_1) * ({argument} - {argument}_1) / ({argument}_2 - {argument}_1)"
        )
        atoms = {atom for value in (xs[0], ys[0]) for atom, _ in factors(value.unit)}
        system: System = "N mm" if atoms & {"mm", "MPa", "GPa", "in", "ksi", "psi"} else "kN m"
        look = Presentation("By linear interpolation", "", system, False, False)
        run = StepEvaluation.of_values(look, recorder, variables)
        run.assign(Assignment(name, formula, ys[0].unit, line=0), guarded=False)
        return recorder.issue(run.variables[name])

    def _figure(self, drawing: Drawing, caption: str, ref: str) -> None:
        self._recorder.add(
            Figure(key=self._recorder.key("figure"), ref=ref, drawings=(drawing,), caption=caption)
        )

    def plot(
        self,
        x: Iterable[Quantity | float],
        curves: Mapping[str, Iterable[Quantity | float]] | Iterable[Quantity | float],
        caption: str = "",
        *,
        x_label: str = "",
        y_label: str = "",
        marks: Mapping[str, tuple[Quantity | float, Quantity | float]] | None = None,
        ref: str = "",
    ) -> None:
        """Plot named curves against `x`. The axes take the units of the first values; `marks` are points."""
        across = [*map(self._recorder.displayed, _column(x, "plot: x"))]
        named = curves.items() if isinstance(curves, Mapping) else [("", curves)]
        heights = {label: [*map(as_value, values)] for label, values in named}
        if len(across) < 2 or {len(values) for values in heights.values()} != {len(across)}:
            raise StepError("plot: give two or more values of x, and curves with a value for each")
        units = across[0].unit, self._recorder.displayed(next(iter(heights.values()))[0]).unit

        def numbers(values: Iterable[Entry], axis: int, label: str) -> tuple[float, ...]:
            return tuple(value.number for value in _column(values, f"plot: {label}", units[axis]))

        lines = (Curve(numbers(across, 0, "x"), numbers(y, 1, label), label) for label, y in heights.items())
        points = (
            Mark(numbers([a], 0, label)[0], numbers([b], 1, label)[0], label)
            for label, (a, b) in (marks or {}).items()
        )
        x_label, y_label = (
            f"{label} ({pretty(unit)})".strip() if unit else label
            for label, unit in zip((x_label, y_label), units, strict=True)
        )
        self._figure(Plot(x_label, y_label, tuple(lines), tuple(points)), caption, ref)

    def picture(
        self,
        file: str | os.PathLike[str] | bytes,
        caption: str = "",
        *,
        width: Quantity | str | None = None,
        ref: str = "",
    ) -> None:
        """Show a PNG, JPEG or SVG picture, given by its path or its bytes."""
        name = "the picture" if isinstance(file, bytes) else os.fspath(file)
        try:
            content = file if isinstance(file, bytes) else Path(file).read_bytes()
            if len(content) > limits.FILE_BYTES:
                raise CalcsheetsError(f"is over the limit of {limits.FILE_BYTES // limits.MEGABYTE} MB")
            picture = read_picture(content)
        except OSError as error:
            raise CalcsheetsError(f"{name} cannot be read: {error.strerror}") from None
        except CalcsheetsError as error:
            raise CalcsheetsError(f"{name} {error}") from None
        width_mm = None if width is None else _column([width], f"the width of {name}", "mm")[0].number
        if width_mm is not None and width_mm <= 0:
            raise CalcsheetsError(f"the width of {name} must be more than zero")
        self._figure(Picture(picture.media_type, picture.content, width_mm), caption, ref)
