"""What follows from a key's one declaration: the kinds of value that it takes, and its printed form."""

from collections.abc import Iterable, Iterator, Mapping
from functools import cache
from typing import get_args

from calcsheets.keys.tables import Table
from calcsheets.keys.values import Kind

# Keys with their values as text. However a value was typed it reads the same here, so revisions compare.
Inputs = Iterable[tuple[str, str]]


def _kinds_in(annotation: object) -> Iterator[Kind]:
    if isinstance(annotation, Kind):
        yield annotation
    for inner in get_args(annotation):
        yield from _kinds_in(inner)


@cache
def kinds_of(table: type[Table], key: str) -> tuple[Kind, ...]:
    """The kinds of value that a key, or an item of its list, may have. A table within it has none."""
    return tuple(_kinds_in(table.model_fields[key].annotation))


def flat_kinds(table: type[Table]) -> dict[str, tuple[Kind, ...]]:
    """The kinds of each key, and of each key of a table within it, as "ends.plan".

    A table whose keys all have the same kinds has them too.
    """
    found = {}
    for key, field in table.model_fields.items():
        found[key] = kinds_of(table, key)
        for inner in get_args(field.annotation):
            if isinstance(inner, type) and issubclass(inner, Table):
                own = {f"{key}.{name}": kinds for name, kinds in flat_kinds(inner).items()}
                found |= own
                if len(shared := set(own.values())) == 1:
                    found[key] = shared.pop()
    return found


def below(prefix: str, inputs: Inputs) -> Inputs:
    """The inputs of a table within another: "plan" becomes "ends.plan"."""
    return [(f"{prefix}.{key}", text) for key, text in inputs]


def printed(table: Table, instead: Mapping[str, Inputs] | None = None) -> Inputs:
    """The keys that a table states, in their declared order. `instead` has those that print otherwise."""
    for key, value in vars(table).items():
        if instead and key in instead:
            yield from instead[key]
        elif isinstance(value, Table):
            yield from below(key, printed(value))
        elif isinstance(value, list):
            yield key, ", ".join(map(kinds_of(type(table), key)[0].text, value))
        elif value is not None and value != "":
            yield key, kinds_of(type(table), key)[0].text(value)
