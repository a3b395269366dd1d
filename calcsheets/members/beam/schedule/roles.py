"""The columns of a schedule of beams that are notes unless their row has a use for them."""

import re

from calcsheets.keys import measures
from calcsheets.keys.faults import squashed
from calcsheets.keys.schedule.carries import CARRIES, is_carries
from calcsheets.keys.schedule.load_columns import CASES, LINE_LOAD_FORMS, load_headers

BUILD_UP = "Build-up"
WIDTH = "Width"
CATEGORY = "Category"
MAX_WIDTH = "Max width"
RESTRAINT_SPACING = "Restraint spacing"
RESTRAINT_LEVEL = "Restraint level"

_WHOLE_NAMES = {
    MAX_WIDTH: r"(?:section)?max(?:imum)?(?:section|flange|beam)?width",
    RESTRAINT_SPACING: r"(?:lateral)?restraints?(?:at)?(?:spacing|centres|centers|crs|ctrs|cc)",
    RESTRAINT_LEVEL: r"(?:lateral)?restraints?level",
}
_LABELLED_NAMES = {
    BUILD_UP: r"(?:load)?buildups?|arealoads?",
    WIDTH: r"(?:loaded|loading|load|tributary|trib|supported)?widths?(?:or)?(?:height)?|heights?",
    CATEGORY: r"(?:load)?category",
}
_AREA_FORMS = (*LINE_LOAD_FORMS, "{} area load", "area {}")
_LOADS = {symbol: "|".join(map(squashed, load_headers(_AREA_FORMS, symbol).split(", "))) for symbol in CASES}


def role_of(name: str, stated: str) -> tuple[str, str] | None:
    """A load per area has its symbol as its role. The label of "Roof width" is "roof"."""
    spelling = squashed(name)
    if is_carries(name):
        return CARRIES, ""
    for role, pattern in _WHOLE_NAMES.items():
        if re.fullmatch(pattern, spelling):
            return role, ""
    names = _LOADS if measures.LINE_LOAD.is_by_area(stated) else _LABELLED_NAMES
    # The shortest label is the right one: "Superimposed dead" is no dead load labelled "superimposed".
    starts = [len(squashed(name[: word.start()])) for word in re.finditer(r"[^\W_]+", name)]
    for start in starts:
        for role, pattern in names.items():
            if found := re.fullmatch(rf"(?:{pattern})(\d*)", spelling[start:]):
                label = spelling[:start] + found[1]
                # Without a label it is the beam's own key.
                return None if role == CATEGORY and not label else (role, "" if label == "1" else label)
    return None
