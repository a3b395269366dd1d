"""The `section` key, in its three forms."""

from dataclasses import replace
from functools import lru_cache

from calcsheets.keys.faults import Fault, either
from calcsheets.members.beam import keys
from calcsheets.members.beam.spec import Lightest
from calcsheets.record.errors import Refusal
from calcsheets.steel import catalogue
from calcsheets.steel.properties import mass
from calcsheets.steel.section import Section

OVERRIDES = ("A", "Iy", "Iz", "Wel_y", "Wpl_y", "It", "Iw")
# The dimensions that each shape needs, and those that it may also have.
_DIMENSIONS = {
    "rolled": (("h", "b", "tw", "tf"), ("r", "b_bottom", "tf_bottom")),
    "welded": (("h", "b", "tw", "tf"), ("r", "b_bottom", "tf_bottom")),
    "RHS": (("h", "b", "t"), ()),
    "SHS": (("h", "t"), ("b",)),
    "CHS": (("h", "t"), ()),
}


def resolve_section(
    given: str | keys.Lightest | keys.CustomSection, faults: list[Fault]
) -> Section | Lightest | None:
    """The section, or None with the reason among `faults`."""
    if isinstance(given, keys.CustomSection):
        return _custom(given, faults)
    if isinstance(given, keys.Lightest):
        return _lightest(given, faults)
    found = _named(given)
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


def _lightest(given: keys.Lightest, faults: list[Fault]) -> Lightest | None:
    if not given.states("lightest"):
        faults.append((("section",), 'max_depth needs a family; add lightest = "UB"'))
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
    return Lightest(description, sections)


@lru_cache(maxsize=64)
def _by_mass(groups: tuple[tuple[Section, ...], ...]) -> tuple[Section, ...]:
    sections = dict.fromkeys(section for group in groups for section in group)
    return tuple(sorted(sections, key=mass))


def _group_name(group: tuple[Section, ...]) -> str:
    if len(group) == 1:
        return group[0].name
    families = sorted({section.family for section in group})
    return families[0] if len(families) == 1 else families[0].split()[0]


def _custom(given: keys.CustomSection, faults: list[Fault]) -> Section | None:
    if not given.states("shape"):
        faults.append(
            (("section", "shape"), 'is missing; add shape = "rolled", "welded", "RHS", "SHS" or "CHS"')
        )
    if given.shape is None:
        return None
    needed, optional = _DIMENSIONS[given.shape]
    takes = f'shape = "{given.shape}" has {either(needed, "and")}'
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
    h, b = stated["h"], stated.get("b", stated["h"])
    tw, tf = (stated["t"],) * 2 if "t" in stated else (stated["tw"], stated["tf"])
    sizes = {"CHS": (h, tw), "RHS": (h, b, tw), "SHS": (h, b, tw)}.get(given.shape, (h, b, tw, tf))
    shape = given.shape if "t" in stated else f"{given.shape.capitalize()} I"
    name = given.name or f"{shape} {'x'.join(f'{size:g}' for size in sizes)}"
    overrides = tuple((key, stated[key]) for key in OVERRIDES if key in stated)
    if "t" in stated:
        return replace(catalogue.hollow_section(name, given.shape, h, b, tw), overrides=overrides)
    return Section(
        name=name,
        shape=given.shape,
        h=h,
        b=b,
        tw=tw,
        tf=tf,
        r=stated.get("r", 0.0),
        b_bottom=stated.get("b_bottom", b),
        tf_bottom=stated.get("tf_bottom", tf),
        overrides=overrides,
    )
