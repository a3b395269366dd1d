"""A step's body, as read from its source."""

from dataclasses import dataclass, field
from typing import Any

from calcsheets.record import Relation, Value


@dataclass(frozen=True, kw_only=True)
class Located:
    """`description` and `ref` come from the statement's comment: "# [ref] description"."""

    line: int
    description: str = ""
    ref: str = ""


@dataclass(frozen=True)
class Assignment(Located):
    name: str
    expression: str
    unit: str | None


@dataclass(frozen=True)
class Constant(Located):
    """`t_min = 8 * u.mm`: a value that is stated, not worked."""

    name: str
    value: Value


@dataclass(frozen=True)
class Comparison:
    left: str
    relation: Relation
    right: str


@dataclass(frozen=True)
class Junction:
    """`and` (all must hold) or `or`."""

    needs_all: bool
    tests: "tuple[Test, ...]"


@dataclass(frozen=True)
class Negation:
    test: "Test"


@dataclass(frozen=True)
class Choice:
    """A test of an argument that is a word or a flag: `kind == "rolled"`, or `braced`."""

    name: str
    values: tuple[str | bool, ...]


Test = Comparison | Junction | Negation | Choice


@dataclass(frozen=True)
class Branch(Located):
    test: Test
    then: "Body"
    otherwise: "Body"


@dataclass(frozen=True)
class Return(Located):
    """`names` is None for `return locals()`."""

    names: tuple[str, ...] | None
    several: bool = False


@dataclass(frozen=True)
class Guard(Located):
    """`raise`: the values are outside the formula's range."""

    message: str


Statement = Assignment | Constant | Branch | Return | Guard
Body = tuple[Statement, ...]


@dataclass(frozen=True)
class Program:
    """`parameters` and `outputs`, the names that are returned, come with their annotations' units."""

    file: str
    line: int
    parameters: dict[str, str | None]
    outputs: dict[str, str | None]
    body: Body
    constants: dict[str, Any] = field(default_factory=dict)
    # The arguments that are words or flags, and every name that is assigned or found outside the step.
    choices: frozenset[str] = frozenset()
    other_names: frozenset[str] = frozenset()
    # Whether each annotation with a dimension is the author's own; both if they are mixed.
    own_measures: frozenset[bool] = frozenset()
    # Whether an angle is promised in a unit of the author's own, and the names that a root goes into.
    own_degrees: bool = False
    roots: frozenset[str] = frozenset()
