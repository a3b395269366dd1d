"""What the header of a column that is not read says of the numbers below it."""

import re
from functools import lru_cache
from typing import Literal, NamedTuple

from calcsheets.keys.faults import squashed
from calcsheets.keys.schedule.columns import unit_in

Kind = Literal["result", "reaction", "mass", "detail", "label", "identifier", "count", "structural", "other"]


class _Headers(NamedTuple):
    """The headers that have one of the `main` words, and no words but those and the `others`."""

    main: str
    others: str

    def include(self, words: list[str]) -> bool:
        main = set(self.main.split())
        return bool(main.intersection(words)) and set(words) <= main | set(self.others.split())


_RESULTS = _Headers(
    "utilisation utilization util ur uc uf dcr unity usage ratio verdict result status clause check "
    "governing reaction reactions ra rb shear resistance deflection defl δ frequency ed rd med ved mrd vrd "
    "mbrd mcrd vcrd mcr mmax vmax cost price rate tonnage",
    "gk qk dl ll dead live imposed uls sls design factored unfactored max maximum min minimum left right end "
    "lhs rhs lh rh start at support moment bending buckling ltb capacity total previous last a b c l m v r "
    "kn knm mm force vertical natural actual calculated calc achieved predicted midspan load factor overall "
    "unit",
)
_MOMENTS = _Headers("moment bm bending", "max maximum capacity uls sls knm")
_STEEL_MASSES = _Headers(
    "mass weight wt", "steel beam member section piece total unit net each per metre meter kg m"
)
# Sizes that cannot change a check.
_DETAILS = _Headers(
    "level lvl elevation tos ffl ssl camber precamber size bolt bolts weld welds paint painting coating dft "
    "surface galvanising galvanizing intumescent stud studs endplate protection",
    "floor top steel finished structural pre beam member section no number m mm area total thickness shear "
    "dia diameter grade spacing start end fire",
)
_LABELS = _Headers(
    "grid grids gridline gridlines drawing dwg drg sheet page rev revision issue version ref reference mark "
    "id tag label name item job project contract phase lot sequence date year location room building comment "
    "comments remark remarks note notes description connection connections detail fire rating exc execution "
    "subgrade checked checker approved designer engineer",
    "beam member section steel calc calculation ga line from to start end left right class no nr number type "
    "floor level zone resistance period",
)
_COUNTS = _Headers(
    "quantity qty number no nos nr num count off pcs pieces serial sl slno sr sno row index unnamed floor "
    "storey story zone bay stage beam member assembly part piece pos plot block week priority batch package "
    "order element house flat core wing option step truck bundle node scale",
    "s i j beams members total erection delivery fabrication site work",
)
# The last word says what a header is: a wall type is a type, and no wall.
_IDENTIFIER_ENDINGS = {"id", "guid", "no", "nr", "num", "number", "ref", "reference", "code", "mark", "tag"}
_COUNT_ENDINGS = {
    "type",
    "node",
    "joint",
    "case",
    "combination",
    "combo",
    "class",
    "group",
    "category",
    "name",
    "qty",
    "count",
}
_RATIOS = re.compile(r"(?:max)?(?:u[crf]|dc|demandcapacity|spandepth)(?:ratio|max)?")
_REACTIONS = re.compile(r"[rv](?:\d|[ablryz]|left|right|max)(?:uls|sls)?")
_OF_NO_CHECK = re.compile(
    r"(?i)carbon\b(?! fib)|co[2₂]|\bgwp\b|section factor|\b(?:am?/v|hp/a)\b|temperature"
)
_STRUCTURAL = re.compile(
    r"(?i)load|udl|dead|live|imposed|snow|wind|wall|finishes|clad|partition|slab|screed|services|plant|point|"
    r"cantilever|overhang|span|length|width|spacing|height|trib|hoist|crane|swl|tank|parapet|projection"
)


@lru_cache(maxsize=4096)
def kind_of(header: str) -> Kind:
    """A "count" is harmless as a whole number, and a "reaction" as a force: R1 may be a restraint too."""
    name = re.sub(r"[(\[][^()\[\]]*[)\]]$", lambda end: "" if unit_in(end[0]) else end[0], header[:200])
    spaced = re.sub(r"(?<=[a-z]{2})(?=ID\b|Id\b|No\b)", " ", name)
    words = [w for w in re.findall(r"[^\W\d_]+", spaced.casefold()) if w not in ("of", "by", "the", "and")]
    is_structural = bool(_STRUCTURAL.search(name))
    may_be_load = is_structural or re.search(r"(?i)\bkn|kg/m\b|carbon steel", header[:200])
    if _is_result(name, words) or (_OF_NO_CHECK.search(name) and not may_be_load):
        return "result"
    if _REACTIONS.fullmatch(squashed(name)):
        return "reaction"
    if _STEEL_MASSES.include(words):
        return "mass"
    if _DETAILS.include(words) or words[:2] in (["end", "plate"], ["fin", "plate"]):
        return "detail"
    if _LABELS.include(words):
        return "label"
    if _IDENTIFIER_ENDINGS.intersection(words[-1:]):
        return "count" if is_structural else "identifier"
    if _COUNTS.include(words) or _COUNT_ENDINGS.intersection(words[-1:]) or name.endswith("#"):
        return "count"
    return "structural" if is_structural else "other"


def _is_result(name: str, words: list[str]) -> bool:
    if _MOMENTS.include(words):
        return bool(re.search(r"(?i)max|capacity", name))  # Any other may be an applied moment.
    # Another beam's reaction is a load on this one, as a shear load may be.
    if re.search(r"\bB\d", name) or ("load" in words and not {"deflection", "defl"}.intersection(words)):
        return False
    return _RESULTS.include(words) or bool(_RATIOS.fullmatch(squashed(name)))
