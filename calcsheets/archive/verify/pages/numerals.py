"""Numbers as a reader finds them in print, and whether each is a fair printing of a recorded value."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from decimal import Decimal

import msgspec

_DIGITS = r"[0-9]{1,80}(?:[.,][0-9]{1,400}){0,12}"
_NUMERAL = re.compile(
    rf"(?P<minus>−)?(?P<digits>{_DIGITS})"
    r"(?:\s*×\s*10(?:(?P<raised>⁻?[⁰¹²³⁴-⁹]{1,3})|\s[\s^]*(?P<power>(?:− ?)?[0-9]{1,3})(?![.,]?[0-9])))?"
)
_TYPED = re.compile(r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]{1,3})?")
_LOWERED = str.maketrans("⁻−⁰¹²³⁴⁵⁶⁷⁸⁹", "--0123456789", " ")
_LEAST_FIGURES = 4
_RATIO_PLACES = 3


@dataclass(frozen=True)
class Numeral:
    """`digits` may be no number at all, but a clause such as 6.3.2.2."""

    digits: str
    power: int | None = None
    minus: bool = False

    def __str__(self) -> str:
        number = f"−{self.digits}" if self.minus else self.digits
        return number if self.power is None else f"{number} × 10^{self.power}"

    @property
    def size(self) -> Decimal | None:
        number = self.digits.replace(",", ".")
        return None if number.count(".") > 1 else Decimal(f"{number}e{self.power or 0}")

    def pieces(self) -> list["Numeral"]:
        """The other way to read it: 3 × 10 over 5 is three numbers, and so is the list 1,2,3."""
        if self.power is not None:
            power = Numeral(str(abs(self.power)), minus=self.power < 0)
            return [Numeral(self.digits, minus=self.minus), Numeral("10"), power]
        return [Numeral(piece) for piece in self.digits.split(",")] if "," in self.digits else []

    def prints(self, number: float, ratio: bool = False) -> bool:
        """Whether it is `number` without its sign, rounded to four figures or more (a ratio: 3 places)."""
        size = self.size
        if not size or not number:
            return size == 0 and number == 0
        # The zeros that end a whole number may only hold its place.
        is_whole = "." not in self.digits.replace(",", ".")
        last = (size.normalize() if is_whole else size).as_tuple().exponent
        exact = abs(Decimal(repr(number)))
        coarsest = max(exact.adjusted() - _LEAST_FIGURES + 1, -_RATIO_PLACES if ratio else -999)
        slack = Decimal("0.5").scaleb(min(int(last), coarsest)) + exact * Decimal("1e-14")
        return abs(size - exact) <= slack and (not ratio or (size > 1) == (exact > 1))


def numerals(text: str) -> list[Numeral]:
    found = []
    for match in _NUMERAL.finditer(text):
        exponent = match["raised"] or match["power"]
        power = int(exponent.translate(_LOWERED)) if exponent else None
        found.append(Numeral(match["digits"], power, bool(match["minus"])))
    return found


@dataclass
class Pool:
    """What a passage may print: recorded values, numbers in recorded text, and counts up to `count`."""

    values: set[float] = field(default_factory=set)
    ratios: set[float] = field(default_factory=set)
    typed: set[str | Decimal | None] = field(default_factory=set)
    texts: list[str] = field(default_factory=list)
    count: int = 0

    def add(self, *pieces: object) -> "Pool":
        """Take in pieces of a record, however deep."""
        for key, leaf in _leaves(msgspec.to_builtins(pieces, builtin_types=(bytes,))):
            if isinstance(leaf, str):
                self._add_text(leaf)
            elif isinstance(leaf, int | float) and not isinstance(leaf, bool):
                numbers = self.ratios if key == "utilisation" else self.values
                numbers.add(leaf)
        return self

    def _add_text(self, text: str) -> None:
        self.texts.append(text)
        found = [each for whole in numerals(text) for each in (whole, *whole.pieces())]
        self.typed |= {each.digits for each in found} | {each.size for each in found} - {None}
        if not text.isascii():
            self.typed |= {Decimal(each) for each in re.findall("[0-9]", text.translate(_LOWERED))}
        for literal in _TYPED.findall(text):
            mantissa, _, power = literal.lower().partition("e")
            self.typed |= {Decimal(literal), Decimal(mantissa)}
            if power:
                self.typed |= {Decimal(10), abs(Decimal(power))}

    def explains(self, numeral: Numeral) -> bool:
        size = numeral.size
        if size in self.typed or (numeral.power is None and numeral.digits in self.typed):
            return True
        if numeral.power is None and numeral.digits.isdecimal() and int(numeral.digits) <= self.count > 0:
            return True
        return (
            any(map(numeral.prints, self.values))
            or any(numeral.prints(each, ratio=True) for each in self.ratios)
            or bool(self.in_pieces(numeral))
        )

    def in_pieces(self, numeral: Numeral) -> list[Numeral]:
        """The numeral's pieces, if it makes sense when it is read that way."""
        pieces = numeral.pieces()
        return pieces if all(map(self.explains, pieces)) else []


def _leaves(data: object, key: str = "") -> Iterator[tuple[str, object]]:
    if isinstance(data, dict):
        for name, item in data.items():
            # None is printed, and a reference such as "ltb-3/M_cr" would excuse a stray 3.
            if name not in ("origin", "cites", "kind"):
                yield from _leaves(item, name)
    elif isinstance(data, list | tuple):
        for item in data:
            yield from _leaves(item, key)
    else:
        yield key, data
