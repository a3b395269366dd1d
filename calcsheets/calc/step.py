"""`@step`: a formula written once, as the only source of its number and of both printed forms."""

import copy
import inspect
from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import cached_property, lru_cache, update_wrapper
from typing import Any, Generic, ParamSpec, Self

from calcsheets.calc.arguments import callers_symbols, check_argument, in_kind
from calcsheets.calc.decorators import undecorated
from calcsheets.calc.interpreter import Presentation, StepEvaluation, check_system
from calcsheets.calc.program import Program
from calcsheets.calc.quantities import as_value, in_unit, is_unit
from calcsheets.calc.recorder import Recorder, open_recorder
from calcsheets.calc.source import check_name, namespace, read, source_lines
from calcsheets.calc.unit_check import check_units
from calcsheets.record import Operand
from calcsheets.record.errors import StepError, StepErrorAt, UnitError
from calcsheets.record.symbols import UNIT_MARK
from calcsheets.record.systems import System

P = ParamSpec("P")

# Serves steps called with no sheet open. It keeps nothing, so it holds no state.
_UNRECORDED = Recorder()
_UNRECORDED.keeping = False


class Step(Generic[P]):
    """Called alone, a function of pint quantities. Called while a sheet is open, also recorded."""

    def __init__(self, function: Callable[P, Any], look: Presentation) -> None:
        check_system(look.system)
        self._function, self._look = undecorated(function, Step), look
        self._lines = source_lines(self._function)
        update_wrapper(self, self._function, updated=())

    @cached_property
    def _program(self) -> Program:
        """Read on first use, since a job needs few of the built-in steps."""
        program = read(self._function, self._lines)
        if not self._look.empirical:
            check_units(program, self._error)
        elif any(unit is None and name not in program.choices for name, unit in program.parameters.items()):
            raise self._error(program.line, "annotate each argument of an empirical step")
        elif len(program.own_measures) > 1:
            raise self._error(
                program.line,
                "in an empirical step give every unit by measured_in(), "
                'or none and name their set, as units="lbf in"',
            )
        return program

    @cached_property
    def _variables(self) -> tuple[str, ...]:
        return (*self._function.__code__.co_varnames, *self._program.outputs)

    @cached_property
    def _signature(self) -> inspect.Signature:
        return inspect.signature(self._function)

    def _error(self, line: int, cause: object, running: bool = False) -> StepError:
        file = self._function.__code__.co_filename
        return StepErrorAt(file, line, f"step {self._function.__name__}: {cause}", running)

    def _argument(self, name: str, given: object, recorder: Recorder) -> Operand:
        declared = self._program.parameters.get(name)
        try:
            found = recorder.known(given)
            value = found.value if found else as_value(given)
            if declared is not None and value.unit != declared:
                check_argument(value, declared)
        except UnitError as error:
            raise UnitError(f"argument {name}: {error}") from None
        if found is None:
            symbol = dict(self._look.symbols).get(name, name)
            found = (
                recorder.operand(symbol, given)
                if recorder.keeping
                else Operand(symbol, recorder.displayed(value))
            )
        if declared is not None and (self._look.empirical or declared in ("deg", "rad")):
            return Operand(found.name, in_unit(found.value, declared), found.origin)
        return found

    def _bound(self, args: tuple[Any, ...], kwargs: dict[str, Any]) -> dict[str, Any]:
        if not kwargs and len(args) == len(self._program.parameters):
            return dict(zip(self._program.parameters, args, strict=True))
        try:
            bound = self._signature.bind(*args, **kwargs)
        except TypeError as error:
            raise StepError(str(error)) from None
        bound.apply_defaults()
        return bound.arguments

    def _library_symbols(self, arguments: dict[str, Operand], notation: Mapping[str, str]) -> dict[str, str]:
        """Each argument under the symbol that the sheet knows it by, and the rest in the sheet's notation."""
        chosen, symbols = dict(self._look.symbols), {}
        for name in self._variables:
            own = chosen.get(name, name)
            symbol = arguments[name].name if name in arguments else notation.get(own, own)
            if symbol != name:
                symbols[name] = symbol
        return symbols

    def __call__(self, *args: P.args, **kwargs: P.kwargs) -> Any:
        recorder = open_recorder.get() or _UNRECORDED

        def constant(name: str) -> Operand:
            scope = self._program.constants if name in self._program.constants else namespace(self._function)
            if name not in scope or name in self._function.__code__.co_varnames:
                raise StepError(f"{name} has no value on this line")
            if is_unit(scope[name], name):
                return recorder.operand(name + UNIT_MARK, 1 * scope[name], "One unit")
            return self._argument(name, scope[name], recorder)

        run = StepEvaluation(self._program, self._look, recorder, {}, constant)
        try:
            bound = self._bound(args, kwargs)
            for name, given in bound.items():
                if name in self._program.choices:
                    run.choices[name] = given
                else:
                    run.variables[name] = self._argument(name, given, recorder)
                    if self._program.parameters.get(name) == "deg" and as_value(given).unit != "deg":
                        run.guard.given_in_radians(name)
            if not recorder.matches_symbols:
                if recorder.keeping:
                    run.symbols = self._library_symbols(run.variables, recorder.notation)
                return run.result(recorder.make)
            if recorder.keeping:
                run.symbols = callers_symbols(run.variables, run.symbols, self._program.other_names)
                for name in list(run.variables):
                    run.restate(name)
            annotated = any(
                unit is not None
                for unit in (*self._program.parameters.values(), *self._program.outputs.values())
            )
            return run.result(in_kind(bound.values(), annotated))
        except (StepError, UnitError) as error:
            raise self._error(run.line, error, running=True) from None

    def renamed(self, title: str | None = None, /, *, ref: str | None = None, **symbols: str) -> Self:
        """The same formula under another title or clause, or in other symbols: `I_z="I_y"`."""
        return self._twin(title, ref, tuple(symbols.items()))

    @lru_cache(maxsize=2048)  # noqa: B019
    def _twin(self, title: str | None, ref: str | None, symbols: tuple[tuple[str, str], ...]) -> Self:
        merged, variables = dict(self._look.symbols) | dict(symbols), set(self._variables)
        for symbol in merged.values():
            check_name(symbol)
        if len({merged.get(name, name) for name in variables}) < len(variables):
            raise self._error(self._program.line, "two variables would share one symbol")
        twin = copy.copy(self)
        twin._look = replace(
            self._look,
            title=self._look.title if title is None else title,
            ref=self._look.ref if ref is None else ref,
            symbols=tuple(item for item in merged.items() if item[0] in variables),
        )
        return twin


def step(
    title: str = "", *, ref: str = "", units: System = "N mm", empirical: bool = False, output: bool = True
) -> Callable[[Callable[P, Any]], Step[P]]:
    """Make a function a built-in step, which is read when it is first used.

    `ref` is its clause and `units` the set its numbers are substituted in. In an `empirical` step the units
    need not balance: each number is taken in `units`. `output` repeats the result in the output column.
    """
    return lambda function: Step(function, Presentation(title, ref, units, empirical, output))
