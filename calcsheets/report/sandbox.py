"""Jinja's sandbox, with the filters that templates print by, and errors that name the template's line."""

import traceback
from collections.abc import Callable, Mapping
from difflib import get_close_matches
from functools import lru_cache
from typing import Any

from jinja2 import Environment, FunctionLoader, StrictUndefined, TemplateNotFound, TemplateSyntaxError, nodes
from jinja2.exceptions import SecurityError
from jinja2.runtime import Context
from jinja2.sandbox import ImmutableSandboxedEnvironment

from calcsheets.record.errors import CalcsheetsError, OutputError
from calcsheets.report.filters import FILTERS
from calcsheets.report.house import OURS, SHIPPED, House

_MOST_REPEATS = 100_000


class _Sandbox(ImmutableSandboxedEnvironment):
    intercepted_binops = frozenset({"*", "**"})

    def call_binop(self, context: Context, operator: str, left: Any, right: Any) -> Any:
        sizes = [abs(side) if isinstance(side, int | float) else len(side) for side in (left, right)]
        repeats = not all(isinstance(side, int | float) for side in (left, right))
        if (operator == "**" and sizes[1] > 16) or (repeats and sizes[0] * sizes[1] > _MOST_REPEATS):
            raise SecurityError(f"the result of {operator} is too large")
        return super().call_binop(context, operator, left, right)


@lru_cache(maxsize=4)
def _environment(house: House) -> Environment:
    def load(name: str) -> tuple[str, str, Callable[[], bool]] | None:
        found = house.template(name)
        return (*found, lambda: True) if found else None

    # The sandbox inspects every look-up, which our own templates do not need.
    environment = (_Sandbox if house.files else Environment)(
        loader=FunctionLoader(load),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters.update(FILTERS)
    environment.globals["asset"] = house.asset
    _check_firms_templates(house, environment)
    return environment


def _blocks(house: House, environment: Environment, name: str) -> set[str]:
    """Those of a template and of all that it extends."""
    if not (found := house.template(name)):
        return set()
    tree = environment.parse(found[0], name, found[1])
    own = {block.name for block in tree.find_all(nodes.Block)}
    parent = tree.find(nodes.Extends)
    if parent and isinstance(parent.template, nodes.Const) and parent.template.value:
        return own | _blocks(house, environment, parent.template.value)
    return own


def _check_firms_templates(house: House, environment: Environment) -> None:
    """A misspelt block would be ignored without a word, and the firm's sheet would come out as ours."""
    for file in house.files:
        name = file.name.removeprefix("templates/")
        if name == file.name or not name.endswith(".html") or not (found := house.template(name)):
            continue
        tree = environment.parse(found[0], name, found[1])
        parent = tree.find(nodes.Extends)
        if not parent or not isinstance(parent.template, nodes.Const):
            continue
        above = str(parent.template.value)
        if above == name:
            raise OutputError(f'{found[1]}, line {parent.lineno}: it extends itself; write "{OURS}{name}"')
        if not above.startswith(OURS) or not house.template(above):
            continue
        if name != above.removeprefix(OURS) and not (SHIPPED / "templates" / name).is_file():
            raise OutputError(f"{found[1]}: it would never be used; name it {above.removeprefix(OURS)}")
        known = _blocks(house, environment, above)
        for block in tree.body:
            if isinstance(block, nodes.Block) and block.name not in known:
                nearest = get_close_matches(block.name, known) or sorted(known)
                raise OutputError(
                    f"{found[1]}, line {block.lineno}: {above} has no block {block.name!r}; "
                    f"it has {', '.join(nearest)}"
                )


def render(house: House, name: str, context: Mapping[str, object]) -> str:
    """A fault in a firm's template becomes an OutputError that names its file and line."""
    try:
        return _environment(house).get_template(name).render(context)
    except TemplateSyntaxError as error:
        raise OutputError(f"{error.filename}, line {error.lineno}: {error.message}") from None
    except Exception as error:
        stack = traceback.extract_tb(error.__traceback__)
        frames = [frame for frame in stack if frame.filename.endswith(".html")]
        firms = [frame for frame in frames if house.folder and frame.filename.startswith(f"{house.folder}/")]
        # A fault of the record, or of ours, is not the firm's to look for.
        if not firms or (isinstance(error, CalcsheetsError) and firms[-1] is not frames[-1]):
            raise
        cause = f"there is no template {error.name}" if isinstance(error, TemplateNotFound) else error
        raise OutputError(f"{firms[-1].filename}, line {firms[-1].lineno}: {cause}") from None
