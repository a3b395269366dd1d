"""Numbers, units and quantities as people type them. What could mean two things is refused."""

import math
import re
import unicodedata
from collections.abc import Iterable, Iterator
from contextlib import suppress
from difflib import get_close_matches
from fractions import Fraction
from functools import lru_cache
from typing import Literal, NamedTuple

from calcsheets.record.errors import UnitError
from calcsheets.record.lines import Value
from calcsheets.record.systems import raised
from calcsheets.record.units import ATOMS, unit

LONGEST = 100
Role = Literal["decimal", "thousands"]


class Marks(NamedTuple):
    """What the mark means in "1,500" and in "1.500". `None` is in doubt, and such a number is refused."""

    comma: Role | None = None
    point: Role | None = "decimal"


USUAL_MARKS = Marks()


class UnknownUnit(UnitError):
    """A `word` in the unit `typed` that names no unit. Only a caller that knows the dimension may guess."""

    def __init__(self, word: str, typed: str) -> None:
        super().__init__(word, typed)
        self.word, self.typed = word, typed

    @property
    def cause(self) -> str:
        """The message without its advice."""
        if self.word.lower() in _TONS:
            return f'"{self.word}" may be a metric, long or short ton (a tonne is t)'
        return f'"{self.word}" is not a known unit'

    def __str__(self) -> str:
        return f"{self.cause}; write one such as m, mm, kN, kN/m, kNm or N/mm2"

    def similar(self) -> Iterator[str]:
        """The units that are spelt nearly so, the nearest first, of any dimension."""
        if self.word.lower() in _TONS:
            return
        for spelling in get_close_matches(self.word.lower(), _NAMES, 5, 0.7):
            with suppress(UnitError):
                yield parse_unit(self.typed.replace(self.word, _NAMES[spelling]))


_RAISED = str.maketrans("⁻⁺⁰¹²³⁴⁵⁶⁷⁸⁹", "-+0123456789")
_PLAIN = str.maketrans(
    dict.fromkeys("−–—‐‑‒", "-")
    | dict.fromkeys("’‘′´", "'")
    | dict.fromkeys("”“″", '"')
    | dict.fromkeys("·⋅∙•×✕", "*")
    | dict.fromkeys("\u200b\u200e\u200f\u2060\ufeff", "")
    | {"º": "°", "∕": "/"}
)
_NUMBER = re.compile(
    r"(?P<sign>[-+]?) ?(?P<digits>[.,]?\d+(?:[.,]\d+|[ '_]\d{3}(?!\d))*\.?)"
    r"(?:[eE](?P<e>[-+]?\d{1,4})| ?[x*X] ?10 ?\^ ?\(?(?P<power>[-+]?\d{1,4})\)?)?",
    re.ASCII,
)
_FEET_AND_INCHES = re.compile(r"(\d+) ?(?:'|ft) ?-? ?(\d+(?:\.\d+)?) ?(?:\"|''|in)", re.ASCII)
_IN_DOUBT = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_GROUPED = re.compile(r"[1-9]\d{0,2}(?:_\d{3})+|[1-9]\d?(?:_\d\d)+_\d{3}")  # 1,500,000 or 15,00,000
_FACTOR = re.compile(
    r"(?P<name>[A-Za-z]+|[%°'\"])"
    r"(?: ?\^ ?\((?P<ratio>-?\d\d?[/|][1-9]\d?)\)"
    r"| ?\^ ?\(?(?P<power>-?\d\d?(?:\.\d\d?)?)\)?|(?P<digit>-?\d))?",
    re.ASCII,
)
_SPELLINGS = {
    "m": "metre metres meter meters",
    "mm": "millimetre millimetres millimeter millimeters",
    "cm": "centimetre centimetres centimeter centimeters",
    "ft": "foot feet '",
    "in": 'inch inches "',
    "N": "newton newtons",
    "kN": "kilonewton kilonewtons",
    "kip": "kips",
    "lb": "lbs",
    "kg": "kgs kilogram kilograms",
    "t": "te tonne tonnes",
    "tf": "tonnef",
    "t.m": "tm",
    "tf.m": "tfm",
    "kg.m": "kgm",
    "kgf.m": "kgfm",
    "deg": "degree degrees °",
    "rad": "radian radians",
    "day": "days",
    "kN.mm": "knmm",
    "kip.ft": "kipft ftkip",
    "kip.in": "kipin",
    "kip/ft": "klf",
    "lbf/ft": "plf",
    "lbf/ft3": "pcf",
}
_MOMENTS = {"kNm": "kN.m", "Nm": "N.m", "Nmm": "N.mm", "MNm": "MN.m"}
_NAMES = {name.lower(): name for name in ATOMS if name != "K"} | {
    spelling: name for name, spellings in _SPELLINGS.items() for spelling in spellings.split()
}
# Real units whose capitals alone tell them from ours.
_LOOKALIKES = {"mN", "mNm", "nm", "H", "S"}
_TONS = {"ton", "tons", "tonf"}
_TWO_NUMBERS = re.compile(r"\d(?:\s{2,}|[\t\n\r])\d")


def plain(text: str) -> str:
    """The text with typographic signs, spaces and raised digits in their keyboard forms."""
    if not text.isascii():
        text = re.sub("[⁻⁺⁰¹²³⁴⁵⁶⁷⁸⁹]+", lambda power: "^" + power[0].translate(_RAISED), text)
        text = unicodedata.normalize("NFKC", text.translate(_PLAIN))
    return " ".join(text.replace("**", "^").split())


def _atoms(name: str, typed: str) -> list[tuple[str, int]]:
    known = name if name in ATOMS else _NAMES.get(name.lower())
    if known is None or name in _LOOKALIKES:
        raise UnknownUnit(name, typed)
    above, _, below = _MOMENTS.get(known, known).partition("/")
    atoms = [(atom, 1) for atom in above.split(".")]
    if below:
        atoms.append((below.rstrip("3"), -3 if below.endswith("3") else -1))
    return atoms


def _powers(text: str, typed: str) -> list[tuple[str, Fraction]]:
    found: list[tuple[str, Fraction]] = []
    position, sign = 0, 1
    while position < len(text):
        if text[position] == "/" and text[position + 1 :].strip(" /"):
            position, sign = position + 1, -1
        elif text[position] in " .*-()" and (found or sign < 0):
            position += 1
        elif factor := _FACTOR.match(text, position):
            *first, (last, last_power) = _atoms(factor["name"], typed)
            power = Fraction((factor["ratio"] or factor["power"] or factor["digit"] or "1").replace("|", "/"))
            # In kNm2 the power belongs to the metre alone.
            found += [(atom, Fraction(sign * each)) for atom, each in first]
            found.append((last, sign * last_power * power))
            position = factor.end()
        else:
            raise UnitError(f'"{typed}" is not a unit; write one such as m, kN/m, kNm or N/mm2')
    return found


def _product(powers: Iterable[tuple[str, Fraction]]) -> str:
    name = ".".join(raised(atom, power) for atom, power in powers)
    return next((moment for moment, spelt in _MOMENTS.items() if spelt == name), name)


@lru_cache(maxsize=1024)
def parse_unit(text: str) -> str:
    """The record's name for a typed unit: "KN·m" is "kNm", and "N mm⁻²" is "N/mm2"."""
    if len(text) > LONGEST:
        raise UnitError(f"a unit has at most {LONGEST} characters")
    spelt = re.sub(r"^1 ?/", "/", re.sub(r"(?i)\bper\b", "/", plain(text)))
    powers = _powers("" if spelt == "-" else spelt, text.strip())
    if any(power == 0 for _, power in powers):
        raise UnitError(f'"{text.strip()}" is not a unit: it has a power of zero')
    above = _product((atom, power) for atom, power in powers if power > 0)
    below = _product((atom, -power) for atom, power in powers if power < 0)
    name = f"{above or 1}/{below}" if below else above
    unit(name)
    return name


def _decimal_mark(digits: str) -> str | None:
    """The decimal mark that these digits show their writer to use, if they show it."""
    marks = re.findall("[.,]", digits)
    if not marks or _IN_DOUBT.fullmatch(digits):
        return None
    last: str = marks[-1]
    if marks.count(last) == 1:
        return last
    # A mark that is repeated separates thousands.
    return "." if last == "," else ","


def _without_grouping(digits: str, marks: Marks) -> str:
    mark = _decimal_mark(digits) or "."
    if _IN_DOUBT.fullmatch(digits):
        whole, mark, fraction = digits[:-4], digits[-4], digits[-3:]
        role = marks.comma if mark == "," else marks.point
        if role is None:
            decimal = f"{whole}.{fraction}".rstrip("0").rstrip(".")
            clear = decimal + "0" if _IN_DOUBT.fullmatch(decimal) else decimal
            raise UnitError(
                f'"{digits}" is ambiguous: the {"comma" if mark == "," else "point"} may be a decimal mark '
                f"or may separate thousands; write {whole}{fraction} or {clear}"
            )
        return f"{whole}.{fraction}" if role == "decimal" else whole + fraction
    whole, _, fraction = digits.partition(mark)
    whole = re.sub("[., ']", "_", whole)
    if ("_" in whole and not _GROUPED.fullmatch(whole)) or (fraction and not fraction.isdigit()):
        raise UnitError(f'"{digits}" is not a number; write it without separators, as 1500 or 5.7')
    return f"{whole.replace('_', '') or 0}.{fraction}"


def marks_in(texts: Iterable[str], *, one_locale: bool = False) -> Marks:
    """What a file's other numbers settle about "1,500" and "1.500".

    A spreadsheet writes all its numbers in `one_locale`, so its decimal mark shows what the other mark is.
    In what was typed, only another use of the same mark does.
    """
    numbers = (_NUMBER.match(plain(text)) for text in texts if len(text) <= LONGEST)
    seen = {
        (_decimal_mark(digits), "," in digits, "." in digits)
        for digits in (number["digits"] for number in numbers if number)
    }
    decimal_marks = {mark for mark, _, _ in seen if mark}
    if decimal_marks == {","}:
        grouped = one_locale or any(mark and point for mark, _, point in seen)
        return Marks("decimal", "thousands" if grouped else None)
    if decimal_marks == {"."}:
        grouped = one_locale or any(mark and comma for mark, comma, _ in seen)
        return Marks("thousands" if grouped else None, "decimal")
    return Marks(None, None) if decimal_marks else USUAL_MARKS


@lru_cache(maxsize=4096)
def parse_quantity(text: str, marks: Marks = USUAL_MARKS) -> Value:
    """A typed number with its unit, if it has one: "6m", "5,7 m", "68.5×10^6 mm4", "20'-6\\""."""
    if len(text) > LONGEST:
        raise UnitError(f"a quantity has at most {LONGEST} characters")
    spelt = plain(text)
    if imperial := _FEET_AND_INCHES.fullmatch(spelt):
        return Value(12 * int(imperial[1]) + float(imperial[2]), "in")
    match = _NUMBER.match(re.sub(r"^10 ?\^", "1*10^", spelt))
    if not match:
        raise UnitError(f'"{spelt}" is not a number' if spelt else "there is no number")
    rest = match.string[match.end() :].strip()
    if _TWO_NUMBERS.search(text) or (rest and not re.match(r"[A-Za-z%°'\"]|1? ?/ ?[A-Za-z]", rest)):
        raise UnitError(f'"{spelt}" is not one number followed by its unit')
    digits = _without_grouping(match["digits"], marks)
    number = float(f"{match['sign']}{digits}e{match['e'] or match['power'] or 0}")
    if not math.isfinite(number):
        raise UnitError(f'"{spelt}" is too large a number')
    return Value(number + 0.0, parse_unit(rest))  # adding zero turns −0 into 0
