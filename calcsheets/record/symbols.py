"""How a name is spelt in print, so that two names are never printed alike."""

import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from calcsheets.record.errors import StepError

_GREEK_NAMES = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho "
    "sigma tau upsilon phi chi psi omega"
)
_LOWER = dict(zip(_GREEK_NAMES.split(), "αβγδεζηθικλμνξοπρστυφχψω", strict=True))
GREEK = _LOWER | {name.title(): letter.upper() for name, letter in _LOWER.items()}
# "lamb" is how handcalcs spells the Python keyword.
GREEK |= {"lamb": "λ", "Lamb": "Λ", "varepsilon": "ε", "varphi": "φ", "vartheta": "ϑ"}
# Letters that act on the symbol after them: a change, a sum, a reduced strength.
PREFIXES = ("Δ", "δ", "Σ", "φ", "ϕ", "Φ")
# Ends the recorded name of a unit that stands in a formula, so that psi is not ψ.
UNIT_MARK = "__unit"

# A name that must differ in print from phi, which has the usual form.
_OTHER_FORMS = {"varphi": "ϕ"}
_ACCENTS = ("bar", "hat", "tilde", "dot", "ddot")
_LOOKALIKES = str.maketrans("ΑΒΕΖΗΙΚΜΝΟΡΤΥΧο", "ABEZHIKMNOPTYXo")
_PRIMES = {"prime": "′", "star": "*"}
_ANY_GREEK = "|".join(sorted({*GREEK, *GREEK.values()}, key=lambda name: (-len(name), name)))
_RUN_ON = re.compile(rf"({_ANY_GREEK})([A-Z][A-Za-z0-9]{{0,2}}|(?:{_ANY_GREEK})\d*|(?<=Delta)[a-z]\d*)")


class Spelling(NamedTuple):
    """The pieces of a printed symbol. A `unit` stands upright."""

    letter: str
    prefix: str = ""
    accent: str = ""
    primes: tuple[str, ...] = ()
    subscript: str = ""
    unit: bool = False


def _greek(part: str) -> str:
    """ "gamma" or "gamma1" with its letter in place of the name."""
    stem = part.rstrip("0123456789")
    if stem in ("Mu", "Nu"):
        return part  # a factored moment or force, whose u would vanish into a Greek capital
    return (_OTHER_FORMS.get(stem) or GREEK.get(stem, stem)) + part[len(stem) :]


def _is_small_or_latin(text: str) -> bool:
    return bool(re.fullmatch("[A-Za-zα-ωϵϑϰϕϱϖ]", text))


def _pieces(name: str) -> tuple[str, list[str]]:
    """The prefix, and the letter with what follows it: phiM_n is φM_n, and gammaM0 is γ_M0."""
    head, *rest = [_greek(part) for part in unicodedata.normalize("NFC", name).split("_") if part] or ["_"]
    if head == "Δ" and rest and _is_small_or_latin(rest[0]):
        return head, rest
    if head.startswith(("Mu", "Nu")) or not (run_on := _RUN_ON.fullmatch(head)):
        return "", [head, *rest]
    first, second = _greek(run_on[1]), _greek(run_on[2])
    if first in PREFIXES and not second[1:2].isupper():
        return first, [*filter(None, (second[0], second[1:])), *rest]
    return "", [first, second, *rest]


@lru_cache(maxsize=4096)
def spelling(name: str) -> Spelling:
    """`M_b_Rd` has the subscript "b,Rd"; `lambda_bar_LT` a bar; `sigma_prime` a prime; `Delta_x` is Δx."""
    if name.endswith(UNIT_MARK):
        return Spelling(name.removesuffix(UNIT_MARK), unit=True)
    prefix, (head, *rest) = _pieces(name)
    if numbered := re.fullmatch(r"(\D)(\d+)", head):
        head, rest = numbered[1], [numbered[2], *rest]
    if accent := next((part for part in rest if part in _ACCENTS and len(head) == 1), ""):
        rest.remove(accent)
    primes = tuple(_PRIMES[part] for part in rest if part in _PRIMES)
    return Spelling(head, prefix, accent, primes, ",".join(part for part in rest if part not in _PRIMES))


def _claim(name: str, taken: dict[Spelling, str]) -> None:
    """Note the symbol that a name prints as, and refuse it if another name has that symbol."""
    spelt = spelling(name)
    other = taken.setdefault(spelt._replace(letter=spelt.letter.translate(_LOOKALIKES)), name)
    if other != name:
        raise StepError(
            f"{other} and {name} would be printed as the same symbol; if they are one quantity spell them "
            f"alike, and if not rename one, as {name.rstrip('_')}_prime"
        )


def refuse_alike(names: Iterable[str]) -> None:
    """Refuse names that stand together if two would print as one symbol."""
    taken: dict[Spelling, str] = {}
    for name in names:
        _claim(name, taken)


class SheetSymbols:
    """A given value's symbol is its own throughout a sheet. A step's are its own only within the step."""

    def __init__(self) -> None:
        self._given: dict[Spelling, str] = {}
        self._in_steps: dict[str, None] = {}

    def given(self, name: str) -> None:
        _claim(name, self._given)
        for other in self._in_steps:
            refuse_alike((other, name))

    def in_step(self, name: str, taken: dict[Spelling, str]) -> None:
        """`taken` holds the symbols of this call of the step."""
        _claim(name, taken)
        _claim(name, dict(self._given))
        self._in_steps[name] = None
