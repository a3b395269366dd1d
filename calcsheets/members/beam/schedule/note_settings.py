"""Notes that state a deflection limit or a cantilever, without which the beam may wrongly pass."""

import re

from calcsheets.calc.quantity_parser import plain
from calcsheets.keys.values import SpanRatio
from calcsheets.members.beam.keys import Beam

_DEFLECTION = re.compile(r"(?i)defl|\bdef\b|δ|\bdelta|\bsag\b|\bsls\b|serviceab|^(?:l|span) ?/")
_LIMIT = re.compile(r"(?i)\blim|allow(?!ance|s\b)|permi[st]|criteri|exceed|restrict|mm max")
# In a header these are as often a result.
_LIMIT_IN_WORDS = re.compile(
    r"(?i)\bmax|[<≤]|(?:more|less|greater) than|\b(?:within|under|below|at most|up to)\b"
)
_ACHIEVED = re.compile(r"(?i)actual|achieved|calculated|predicted|camber")
# Only these few words may come between, since any other may make the figure a limit.
_ACHIEVED_FIGURE = re.compile(
    r"(?i)(?:(?:actual|achieved|calculated|predicted)(?: (?:max\w*|total|defl\w*\.?|sag|is|of))*"
    r"|camber(?:ed)?(?: (?:is|of|to|by))?)[ :=]*(?:(?:l|span) ?/ ?)?\d[\d.]* ?(?:mm)?"
)
_REFERENCE = re.compile(r"(?i)drawing|dwg|drg|grid|\b(?:ref|id|no|number|mark)\b")
_SPAN_RATIO = re.compile(r"(?i)\b(?:l|span|length) ?(?:[/÷]|over) ?([1-9]\d{2,3})(?!\d)")
# Where the subject is deflection, "1:500" is no scale and "500" no length.
_BARE_RATIO = re.compile(r"(?i)(?:(?<![\w.])(?:[1l] ?[/:]|1 in) ?|^)([1-9]\d{2,3})(?! ?mm| ?%|[.,]?\d)")
_LENGTH = re.compile(r"(?i)\d ?(?:(?:mm|cm|in|inch|inches)\b|\")|^[<≤= ]*[\d.,]*[1-9][\d.,]*$")

_CANTILEVER = re.compile(
    r"(?i)\bcant[ie]l\w*|\bcanti\b|\bcant(?:\.|$| beam)|\boverhang\w*"
    r"|\b(?:fix(?:ed)?|built.in|encastr[eé])\W+free\b|\bfree\W+fix(?:ed)?\b|\bfree (?:end|tip)\b"
    r"|\bfixed (?:at )?one end\b"
)
_DENIED_OR_ANOTHER = re.compile(
    r"(?i)\b(?:no|not|non|without|supports|supporting|carries|carrying|(?:next|adjacent) to|back ?span of"
    r"|under)[ -](?:an? |the |two |\d |roof )?(?:cantilever|overhang)\w*(?! (?:at|on|to) )"
)
_NO = re.compile(r"(?i)no?|none|nil|false|n/?a|[-–—0. ]*(?:mm?)?")


def states_a_limit(header: str, text: str, beam: Beam) -> bool:
    """Whether this note could be a limit on deflection, other than one that the row has already."""
    header, text = plain(header[:200]), plain(text[:500])
    is_deflection = bool(_DEFLECTION.search(header) or re.search(r"(?i)defl|\bsag\b(?! ?(?:rod|bar))", text))
    text = _ACHIEVED_FIGURE.sub(" ", text)
    is_limit = bool(_LIMIT.search(f"{header} {text}") or _LIMIT_IN_WORDS.search(text))
    if not is_limit and _ACHIEVED.search(header):
        return False
    if not (is_limit or is_deflection) and _REFERENCE.search(header):
        return False
    ratios = _SPAN_RATIO.findall(text)
    if is_deflection and not re.search(r"(?i)\bkn|mm\b", header):
        ratios += _BARE_RATIO.findall(text)
    # Limits are round, so L/812 is a result and L/101 a drawing.
    ratios = [ratio for ratio in ratios if is_limit or int(ratio) % 5 == 0 or ratio in ("333", "666")]
    if ratios:
        read = (beam.deflection_limit, beam.total_deflection_limit)
        return any(SpanRatio(float(ratio)) not in read for ratio in ratios)
    return is_deflection and is_limit and bool(_LENGTH.search(text))


def states_a_cantilever(header: str, text: str, beam: Beam) -> bool:
    """Whether this note says that the beam has a free end, in a row with no supports or overhang."""
    if beam.states("supports") or (beam.overhangs and (beam.overhangs.left or beam.overhangs.right)):
        return False
    text = plain(text[:500])
    if _CANTILEVER.search(_DENIED_OR_ANOTHER.sub(" ", header[:200])):
        return not _NO.fullmatch(text)
    is_free_end = text.casefold() == "free" and re.search(r"(?i)\bend\b|support|fixity", header)
    return bool(is_free_end or _CANTILEVER.search(_DENIED_OR_ANOTHER.sub(" ", text)))
