"""The `section` key, in its three forms."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Annotated, ClassVar

from pydantic import Discriminator, Tag

from calcsheets.keys import measures
from calcsheets.keys.declarations import Inputs, kinds_of
from calcsheets.keys.faults import Fault, quoted
from calcsheets.keys.tables import Table, key, list_of, requiring
from calcsheets.keys.texts import Line, Name
from calcsheets.keys.values import Choice, WholeNumber
from calcsheets.record.errors import Refusal
from calcsheets.record.phrases import either, listed
from calcsheets.steel import catalogue
from calcsheets.steel.section import FORMS, Section

Dimension = Annotated[float, measures.DIMENSION]
Thickness = Annotated[float, measures.THICKNESS]
Inertia = Annotated[float, measures.INERTIA]
Modulus = Annotated[float, measures.SECTION_MODULUS]


class Lightest(Table):
    """Choose the lightest section that passes every check."""

    model_config = requiring("lightest")

    lightest: Annotated[list[Name | None], list_of("names", '"UB"', 2000, 1)] | None = key(
        "A family, or a list of families and sections."
    )
    max_depth: Dimension | None = key("Leave out deeper sections.")
    max_width: Dimension | None = key("Leave out wider sections. Of a pair, this is the width of each.")
    count: Annotated[int, WholeNumber(1, 2)] | None = key("2 for a pair that shares the load equally.")


class CustomSection(Table):
    """A section from its dimensions. A stated property overrides the computed one."""

    model_config = requiring("shape", "h")
    synonyms: ClassVar = {"d": "h", "D": "h", "depth": "h", "width": "b", "type": "shape"}

    name: Line | None = key("As printed. Default: the shape and dimensions.")
    shape: Annotated[str, Choice(FORMS)] | None = key(
        "A rolled or welded I, or a hot-finished hollow section."
    )
    h: Dimension | None = key("Overall depth, or a CHS's diameter.")
    b: Dimension | None = key("Width; of the top flange if they differ.")
    tw: Thickness | None = key("Web thickness.")
    tf: Thickness | None = key("Flange thickness; of the top flange if they differ.")
    t: Thickness | None = key("Wall thickness of a hollow section.")
    r: Annotated[float, measures.RADIUS] | None = key("Root radius of an I. Default: none.")
    b_bottom: Dimension | None = key("Width of the bottom flange. Default: b.")
    tf_bottom: Thickness | None = key("Thickness of the bottom flange. Default: tf.")
    A: Annotated[float, measures.AREA] | None = key("Area.")
    Iy: Inertia | None = key("Second moment of area, major axis.")
    Iz: Inertia | None = key("Second moment of area, minor axis.")
    Wel_y: Modulus | None = key("Elastic modulus, major axis.")
    Wpl_y: Modulus | None = key("Plastic modulus, major axis.")
    It: Inertia | None = key("Torsion constant.")
    Iw: Annotated[float, measures.WARPING_CONSTANT] | None = key("Warping constant.")


def _section_form(value: object) -> str:
    if not isinstance(value, Mapping):
        return "name"
    return "lightest" if any(re.match("(?i)li|max|count", str(key)) for key in value) else "custom"


AnySection = Annotated[
    Annotated[Name, Tag("name")]
    | Annotated[Lightest, Tag("lightest")]
    | Annotated[CustomSection, Tag("custom")],
    Discriminator(_section_form),
]


@dataclass(frozen=True)
class Candidates:
    """Sections in order of mass, of which the lightest that passes is to be chosen."""

    description: str
    sections: tuple[Section, ...]

    def named(self, name: str) -> Section | None:
        return next((section for section in self.sections if section.name == name), None)


OVERRIDES = ("A", "Iy", "Iz", "Wel_y", "Wpl_y", "It", "Iw")


def count_of(given: str | Lightest | CustomSection | None) -> int:
    """How many like sections stand side by side."""
    if isinstance(given, str):
        return 2 if catalogue.one_of_a_pair(given) else 1
    return given.count or 1 if isinstance(given, Lightest) else 1


def counted_name(name: str, count: int) -> str:
    """Such as "2 x UB 203x133x25"."""
    return f"{count} x {name}" if count > 1 else name


def resolve_section(
    given: str | Lightest | CustomSection, faults: list[Fault]
) -> Section | Candidates | None:
    """The section, or None with the reason among `faults`."""
    if isinstance(given, CustomSection):
        return _custom(given, faults)
    if isinstance(given, Lightest):
        return _lightest(given, faults)
    found = _named(catalogue.one_of_a_pair(given) or given)
    if isinstance(found, str):
        faults.append((("section",), found))
        return None
    return found


@lru_cache(maxsize=4096)
def _named(name: str) -> Section | str:
    """A catalogue section, or why there is none. Searching for the nearest names is slow, so it is kept."""
    try:
        return catalogue.find(name)
    except Refusal as refusal:
        try:
            catalogue.family(name)
        except Refusal:
            return refusal.message
        return f'{name} is a family; name a size, or write {{ lightest = "{name}" }} to have one chosen'


def _candidates(name: str) -> tuple[Section, ...] | str:
    try:
        return catalogue.family(name)
    except Refusal as refusal:
        if not any(character.isdigit() for character in name):
            return refusal.message
    found = _named(name)
    return found if isinstance(found, str) else (found,)


def _lightest(given: Lightest, faults: list[Fault]) -> Candidates | None:
    if not given.states("lightest"):
        faults.append((("section",), 'needs a family; add lightest = "UB"'))
    groups = []
    for index, name in enumerate(given.lightest or ()):
        found = _candidates(name) if name else None
        if isinstance(found, str):
            faults.append((("section", "lightest", index), found))
        elif found:
            groups.append(found)
    if not groups or len(groups) < len(given.lightest or ()):
        return None
    sections = _by_mass(tuple(groups)) if groups[1:] else groups[0]
    description = either(dict.fromkeys(_group_name(group) for group in groups))
    if (depth := given.max_depth) is not None:
        shallowest = min(section.h for section in sections)
        sections = tuple(section for section in sections if section.h <= depth)
        if not sections:
            cause = f"the shallowest {description} is {shallowest:g} mm deep"
            faults.append((("section", "max_depth"), f"{cause}; allow more depth or name another family"))
            return None
        description += f" up to {depth:g} mm deep"
    if (width := given.max_width) is not None:
        narrowest = min(section.b for section in sections)
        sections = tuple(section for section in sections if section.b <= width)
        if not sections:
            cause = f"the narrowest {description} is {narrowest:g} mm wide"
            faults.append((("section", "max_width"), f"{cause}; allow more width or name another family"))
            return None
        description += f" {'and' if depth else 'up to'} {width:g} mm wide"
    return Candidates(description, sections)


@lru_cache(maxsize=64)
def _by_mass(groups: tuple[tuple[Section, ...], ...]) -> tuple[Section, ...]:
    sections = dict.fromkeys(section for group in groups for section in group)
    return tuple(sorted(sections, key=lambda section: section.mass))


def _group_name(group: tuple[Section, ...]) -> str:
    if len(group) == 1:
        return group[0].name
    families = sorted({section.family for section in group})
    return families[0] if len(families) == 1 else families[0].split()[0]


def _custom(given: CustomSection, faults: list[Fault]) -> Section | None:
    if not given.states("shape"):
        faults.append((("section", "shape"), f"is missing; add shape = {either(map(quoted, FORMS))}"))
    if given.shape is None:
        return None
    needed, optional, make = FORMS[given.shape]
    takes = f'shape = "{given.shape}" has {listed(needed)}'
    found: list[Fault] = [
        (("section", key), f"is missing; {takes}") for key in needed if not given.states(key)
    ]
    unused = given.model_fields_set - {"name", "shape", *needed, *optional, *OVERRIDES}
    found += [(("section", key), f"does not apply; {takes}") for key in sorted(unused)]
    if given.shape == "SHS" and given.h and given.b not in (None, given.h):
        found.append((("section", "b"), 'differs from h; write shape = "RHS"'))
    faults += found
    stated = {key: getattr(given, key) for key in given.model_fields_set}
    if found or None in stated.values():
        return None
    section = make(given.shape, stated)
    overrides = tuple((key, stated[key]) for key in OVERRIDES if key in stated)
    return replace(section, name=given.name or section.name, overrides=overrides)


def section_inputs(section: Section | Candidates, count: int = 1) -> Inputs:
    """The `section` key as the record holds it."""
    if isinstance(section, Candidates):
        yield "section.lightest", section.description
        if count > 1:
            yield "section.count", str(count)
        return
    yield "section", counted_name(section.name, count)
    stated = dict(section.overrides)
    if not section.family:
        yield "section.shape", section.shape
        stated = section.sizes() | stated
    for name, value in stated.items():
        yield f"section.{name}", kinds_of(CustomSection, name)[0].text(value)
