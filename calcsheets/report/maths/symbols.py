"""Names as the design codes print them, and numbers and units as mathematics."""

from functools import lru_cache

from calcsheets.record import Value
from calcsheets.record.numbers import FIGURES, Digits, digits
from calcsheets.record.symbols import spelling
from calcsheets.record.units import pretty
from calcsheets.report.fonts import ITALICS
from calcsheets.report.maths.nodes import BAR, SPACE, TIMES, Accent, Atom, Group, Node, Row, Script

ACCENTS = {"bar": BAR, "hat": "\u0302", "tilde": "\u0303", "dot": "\u0307", "ddot": "\u0308", "vec": "\u20d7"}


def letter(text: str) -> Atom:
    """One Latin or small Greek letter is italic; a Greek capital or a word stands upright."""
    return Atom(text, "variable" if text in ITALICS else "word")


@lru_cache(maxsize=4096)
def symbol(name: str) -> Row:
    """A name as it is printed."""
    spelt = spelling(name)
    if spelt.unit:
        return (Atom(pretty(spelt.letter) if spelt.letter != "deg" else "deg", "word"),)
    main: Node = letter(spelt.letter)
    if spelt.accent:
        main = Accent((main,), ACCENTS[spelt.accent])
    # A prefix stands upright, which tells φM from the product of φ and M.
    base: Row = (Atom(spelt.prefix, "word"),) if spelt.prefix else ()
    base += (main, *(Atom(prime, "sign") for prime in spelt.primes))
    return (Script(base, sub=(Atom(spelt.subscript, "word"),)),) if spelt.subscript else base


def printed_digits(value: Value, figures: int = FIGURES) -> Digits:
    """A factor of one is printed as 1.0, as the codes print it."""
    found = digits(value.number, figures)
    return Digits(found.mantissa + ".0") if not value.unit and found in (("1", 0), ("-1", 0)) else found


def number(printed: Digits, decimal_comma: bool) -> Row:
    mantissa = printed.mantissa.removeprefix("-").replace(".", "," if decimal_comma else ".")
    row: Row = (Atom(mantissa, "number"),)
    if printed.mantissa.startswith("-"):
        row = (Atom("−", "sign"), *row)
    if printed.power:
        row += (TIMES, Script((Atom("10", "number"),), sup=number(Digits(str(printed.power)), False)))
    return row


def unit(name: str) -> Row:
    """What follows a number."""
    if name == "deg":
        return (Atom("°", "sign"),)
    return (SPACE, Atom(pretty(name), "word")) if name else ()


def quantity(value: Value, decimal_comma: bool) -> Row:
    """A number and its unit, never broken across lines."""
    return (Group(number(printed_digits(value), decimal_comma) + unit(value.unit)),)
