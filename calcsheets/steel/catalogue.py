"""The catalogue of sections, found by any usual spelling of their names."""

import csv
import re
from dataclasses import replace
from functools import cache
from importlib import resources

from calcsheets.record.errors import Refusal
from calcsheets.steel.channel import Channel
from calcsheets.steel.section import FORMS, Section

CREDITS = (
    "Dimensions of UB, UC, IPE, HE, PFC and UPE sections: BS 4-1 and EN 10365. "
    "Hot-finished hollow sections: EN 10210-2. "
    "ISMB and ISWB: IS 808:2021; steel section data by steelweight-calculator.com (CC BY 4.0)."
)
_SYNONYMS = {"UKB": "UB", "UKC": "UC", "UKPFC": "PFC", "MB": "ISMB", "WB": "ISWB"}
_TABLES = ("i-sections", "is808", "channels", "hollow")
_CHANNELS = ("PFC", "UPE")
# The usual letters of shapes that we cannot check. Several are one letter away from a series that we hold.
_ABSENT_SHAPES = {
    "channels but PFC and UPE": "C CH CHANNEL ISJC ISLC ISMC ISMCP ISMPC JC LC MC RSC UAP UNP UPA UPN",
    "angles": "ANGLE EA ISA L RSA UA UKA",
    "tees": "ISHT ISJT ISLT ISNT ISST MT ST T TEE UBT UCT UKT WT",
    "elliptical hollow sections": "EHS OHS",
    "cold-formed sections": "CFCHS CFRHS CFSHS Z ZED",
    "solid bars and flats": "BAR FB FL FLAT FLT PL PLATE RB ROD",
}
# "2x UB ...", "2 no. 356x171x51 UB", "UB ... (x2)" and "twin UB ...".
_COUNTED = re.compile(
    r"(?i)^\s*[2-9]\s*(?:[x×*/-]|nos?\b\.?|nr\b|off\b|(?=[a-z])|\s)|[\s(](?:[x×]2|2 ?(?:nos?\.?|off))\)?\s*$"
)
_TWO = re.compile(r"(?i)^\s*(?:2\s*(?:[x×*/]|nos?\b\.?|nr\b|off\b)|twin\b)\s*|\s*\([x×]2\)\s*$")
_PAIRED = re.compile(r"(?i)\b(?:twin|double|pair|back.to.back)\b|^\s*[2-9][\sx×*/-]*[a-wyz]{2}")
_TABULATED = {"mass_kg_m": 1, "A_cm2": 1e2, "Iy_cm4": 1e4, "Iz_cm4": 1e4, "It_cm4": 1e4}
_TABULATED |= dict.fromkeys(("Wel_y_cm3", "Wel_z_cm3", "Wpl_y_cm3", "Wpl_z_cm3"), 1e3)

_Key = tuple[str, tuple[float, ...]]


def _key(name: str) -> _Key:
    """The letters and the numbers of a name, whatever their order, case and spacing."""
    text = re.sub(r"KG\s*/\s*M", "", name.upper())
    letters = re.sub(r"[^A-WYZ]", "", text)
    letters = _SYNONYMS.get(letters, letters)
    numbers = tuple(float(n.replace(",", ".")) for n in re.findall(r"[0-9]+(?:[.,][0-9]+)?", text))
    if letters == "SHS" and len(numbers) == 2:
        numbers = (numbers[0], *numbers)
    # Two Indian sizes come in two weights: "ISWB 600 x 145.06" names the heavier.
    return letters, (numbers[0], numbers[-1]) if letters == "ISWB" and len(numbers) > 2 else numbers


def _outline(row: dict[str, str]) -> Section:
    sizes = {column[:-3]: float(size) for column, size in row.items() if column.endswith("_mm") and size}
    if row["family"] in _CHANNELS:
        h, b, tw, tf, r = (sizes[key] for key in ("h", "b", "tw", "tf", "r"))
        return Channel(name=row["designation"], shape="channel", h=h, b=b, tw=tw, tf=tf, r=r)
    shape = row["family"] if "t_mm" in row else "rolled"
    return FORMS[shape].make(shape, sizes)


def _section(row: dict[str, str]) -> Section:
    tabulated = tuple(
        ("mass" if column == "mass_kg_m" else column.rpartition("_")[0], round(float(row[column]) * scale, 6))
        for column, scale in _TABULATED.items()
        if column in row
    )
    return replace(_outline(row), name=row["designation"], family=row["family"], tabulated=tabulated)


@cache
def _rows() -> dict[_Key, dict[str, str]]:
    folder = resources.files("calcsheets.steel") / "data"
    tables = ((folder / f"{name}.csv").read_text(encoding="utf-8") for name in _TABLES)
    return {_key(row["designation"]): row for table in tables for row in csv.DictReader(table.splitlines())}


@cache
def _section_at(key: _Key) -> Section:
    return _section(_rows()[key])


@cache
def _sections() -> dict[_Key, Section]:
    return {key: _section_at(key) for key in _rows()}


def _look_up(name: str) -> Section | None:
    """A PFC is also known by its depth and width alone, as long as it comes in one weight."""
    letters, numbers = _key(name)
    if letters == "PFC" and len(numbers) == 2:
        weights = search(name)
        return weights[0] if len(weights) == 1 else None
    return _section_at((letters, numbers)) if (letters, numbers) in _rows() else None


def _in_family(letters: str, key: _Key) -> bool:
    return letters == key[0] or (letters == "HE" and key[0].startswith("HE"))


def _nearest(name: str) -> list[str]:
    """Sizes of the series that is named. Its letters are never guessed at: they say what shape it is."""
    letters, numbers = _key(name)
    if re.fullmatch(r"[\d\s.,xX×*]+", name):
        return [section.name for key, section in _sections().items() if key[1] == numbers][:3]

    def distance(key: _Key) -> float:
        pairs = zip(numbers, key[1], strict=False)
        return sum(abs(a - b) / max(a, b) / (n + 1) for n, (a, b) in enumerate(pairs))

    close = sorted((key for key in _sections() if _in_family(letters, key)), key=distance)
    return [_sections()[key].name for key in close[:3]] if numbers else []


def _refuse_absent_shape(key: str, name: str) -> None:
    letters, _ = _key(name[:200])
    for shape, series in _ABSENT_SHAPES.items():
        if letters in series.split():
            cause = f'"{name}" is not in the catalogue, which has no {shape}'
            held = "I-sections, parallel-flange channels and hot-finished hollow sections"
            raise Refusal(key, f"{cause}; only {held} can be checked")


def one_of_a_pair(name: str) -> str:
    """The name of one section, if this is that of two: "2 x UB 203x133x25" or "2/203x133x25 UB"."""
    one = _TWO.sub("", name[:200], count=1)
    return one if one != name and _key(name) not in _rows() and re.search("[A-WYZa-wyz]{2}", one) else ""


def _refuse_group(name: str) -> None:
    if _PAIRED.search(name[:200]) or _look_up(_COUNTED.sub("", name[:200], count=1)):
        cure = 'a beam may be one section, or two side by side, as "2 x UB 203x133x25"'
        raise Refusal("section", f'"{name}" is more than one section; {cure}')


def find(name: str) -> Section:
    """The section of this name. A refusal offers only other sizes of the same series."""
    if found := _look_up(name[:200]):
        return found
    _refuse_absent_shape("section", name)
    _refuse_group(name)
    if name.lower().startswith("lightest "):
        raise Refusal(
            "section", f'"{name}" is not in the catalogue; write {{ lightest = "{name[9:].strip()}" }}'
        )
    if nearest := _nearest(name[:200]):
        advice = f"the nearest are {', '.join(nearest)}"
    else:
        advice = "`calcsheets sections` lists those that are. Give any other I or tube by its dimensions"
    raise Refusal("section", f'"{name}" is not in the catalogue; {advice}')


@cache
def family(name: str) -> tuple[Section, ...]:
    """A family's sections, lightest first. "HE" is all four HE families."""
    letters, numbers = _key(name)
    members = [_section_at(key) for key in _rows() if _in_family(letters, key)]
    if numbers or not members:
        _refuse_absent_shape("section.lightest", name)
        if one := one_of_a_pair(name):
            raise Refusal("section.lightest", f'"{name}" is a pair; write "{one}", and add count = 2')
        names = ", ".join(dict.fromkeys(section.family for section in _sections().values()))
        raise Refusal("section.lightest", f'"{name}" is not a family; write one of {names}')
    return tuple(sorted(members, key=lambda section: (section.mass, section.h)))


def search(pattern: str) -> list[Section]:
    """The sections whose names start like the pattern: "UB 457", "HE A", "305x165"."""
    letters, numbers = _key(pattern)
    exact_family = any(key[0] == letters for key in _sections())
    if letters == "SHS":
        numbers = numbers[1:] if len(numbers) == 3 and numbers[0] == numbers[1] == numbers[2] else numbers
    return [
        section
        for (its_letters, its_numbers), section in _sections().items()
        if (its_letters == letters if exact_family else its_letters.startswith(letters))
        and its_numbers[: len(numbers)] == numbers
    ]
