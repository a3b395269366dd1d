"""Lines of a record made by hand, and seeded random ones."""

import math
import random

from calcsheets.record import Check, Condition, Equation, Operand, Value
from calcsheets.record.errors import StepError
from calcsheets.record.expression import evaluate, operand_numbers
from calcsheets.record.units import convert

_PYTHON = {name: getattr(math, name) for name in dir(math) if not name.startswith("_")}
del _PYTHON["gamma"]


def operands(values):
    """Each value is a number, or a number and its unit."""
    return tuple(
        Operand(name, Value(*value) if isinstance(value, tuple) else Value(value), f"given/{name}")
        for name, value in values.items()
    )


def python_value(expression, values):
    """The formula by Python itself, which shares nothing with the typesetter."""
    numbers = {
        o.name: math.radians(o.value.number) if o.value.unit == "deg" else float(o.value.number)
        for o in operands(values)
    }
    return eval(f"({expression})", dict(_PYTHON), numbers)


def equation(name, expression, unit="", shown=None, /, **values):
    number = float(python_value(expression, values))
    result = Value(math.degrees(number) if unit == "deg" else number, unit)
    reported = Value(convert(result.number, unit, shown), shown) if shown else result
    return Equation(
        key=name, name=name, expression=expression, operands=operands(values), result=result, shown=reported
    )


def condition(left, relation, right, unit="", /, **values):
    left_value, right_value = (Value(float(python_value(side, values)), unit) for side in (left, right))
    return Condition(
        key="if",
        left=left,
        relation=relation,
        right=right,
        operands=operands(values),
        left_value=left_value,
        right_value=right_value,
    )


def check(demand, capacity, unit="kNm"):
    above, below = operands({"M_Ed": (demand, unit), "M_b_Rd": (capacity, unit)})
    return Check(
        key="ltb",
        id="ltb",
        title="Buckling",
        verdict="pass" if demand <= capacity else "fail",
        demand=above,
        capacity=below,
        utilisation=demand / capacity,
    )


CRITICAL_MOMENT = equation(
    "M_cr",
    "C_1 * (pi**2 * E * I_z / L_cr**2) * sqrt(I_w / I_z + L_cr**2 * G * I_t / (pi**2 * E * I_z))",
    "Nmm",
    "kNm",
    C_1=1.88,
    E=(210000, "N/mm2"),
    I_z=(68.5e6, "mm4"),
    L_cr=(5100, "mm"),
    I_w=(9390e9, "mm6"),
    G=(81000, "N/mm2"),
    I_t=(2670e3, "mm4"),
)

_NAMES = (
    "a",
    "b",
    "E",
    "M_b_Rd",
    "lambda_bar_LT",
    "Phi_LT",
    "deflection",
    "sigma_prime",
    "Delta_x",
    "f_c_prime",
)
_LITERALS = ("2", "3", "0.5", "1.40", "384", "1e3", "2.5e-4", "pi", "10")
_CALLS = ("sqrt", "sqrt", "abs", "sin", "cos", "atan", "exp", "log", "log10", "floor", "ceil")


def _random_formula(rng, depth):
    if depth == 0 or rng.random() < 0.12:
        return rng.choice(_NAMES) if rng.random() < 0.8 else rng.choice(_LITERALS)
    first, second, choice = _random_formula(rng, depth - 1), _random_formula(rng, depth - 1), rng.random()
    if choice < 0.68:
        return f"({first} {rng.choice('+-*/*/')} {second})"
    if choice < 0.78:
        return f"({first} ** {rng.choice(('2', '3', '-1', '0.5', '(2 / 3)', second))})"
    if choice < 0.85:
        return f"(-{first})"
    return (
        f"{rng.choice(_CALLS)}({first})"
        if choice < 0.95
        else f"{rng.choice(('min', 'max'))}({first}, {second})"
    )


def _random_values(rng):
    values = {}
    for name in _NAMES:
        kind, size = rng.random(), rng.uniform(1, 10)
        if kind < 0.15 and values:
            # Nearly equal to another, so that their difference cancels.
            other = rng.choice([value for value in values.values() if not isinstance(value, tuple)] or [1.0])
            values[name] = other * (1 + size * 10.0 ** -rng.randint(3, 9))
        elif kind < 0.2:
            values[name] = (rng.choice((30.0, -45.0, size * 9)), "deg")
        else:
            scale = 10.0 ** (rng.randint(-12, 14) if kind < 0.45 else rng.randint(-1, 3))
            values[name] = rng.choice((1, 1, -1)) * rng.choice((size, round(size, 1), 1.0)) * scale
    return values


def random_equations(seed, count, deepest=4):
    """Formulas that Python can evaluate, on negative, tiny, huge and nearly equal values."""
    rng, made = random.Random(seed), 0
    while made < count:
        text, values = _random_formula(rng, rng.randint(1, deepest)), _random_values(rng)
        try:
            evaluate(text, operand_numbers(operands(values)))
        except StepError:
            continue
        made += 1
        yield equation("y", text, **values)
