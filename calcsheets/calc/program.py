"""A step's body, as read from its source."""

from typing import Any

from msgspec import Struct, field

from calcsheets.record import Relation, Value


class Located(Struct, frozen=True, kw_only=True):
    """`description` and `ref` come from the statement's comment: "# [ref] description"."""

    line: int
    description: str = ""
    ref: str = ""


class Assignment(Located, frozen=True):
    name: str
    expression: str
    unit: str | None


class Constant(Located, frozen=True):
    """`t_min = 8 * u.mm`: a value that is stated, not worked."""

    name: str
    value: Value


class Comparison(Struct, frozen=True):
    left: str
    relation: Relation
    right: str


class Junction(Struct, frozen=True):
    """`and` (all must hold) or `or`."""

    needs_all: bool
    tests: "tuple[Test, ...]"


class Negation(Struct, frozen=True):
    test: "Test"


class Choice(Struct, frozen=True):
    """A test of an argument that is a word or a flag: `kind == "rolled"`, or `braced`."""

    name: str
    values: tuple[str | bool, ...]


Test = Comparison | Junction | Negation | Choice


class Branch(Located, frozen=True):
    test: Test
    then: "Body"
    otherwise: "Body"


class Return(Located, frozen=True):
    """`names` is None for `return locals()`."""

    names: tuple[str, ...] | None
    several: bool = False


class Guard(Located, frozen=True):
    """`raise`: the values are outside the formula's range."""

    message: str


Statement = Assignment | Constant | Branch | Return | Guard
Body = tuple[Statement, ...]


class Program(Struct, frozen=True):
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
