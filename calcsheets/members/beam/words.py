"""How a beam's sheets name a level and the sign of a moment."""

from calcsheets.members.beam.keys import Level
from calcsheets.record.numbers import quantity_text

_LEVELS = {"top": "the top of the section", "bottom": "the bottom of the section"}


def level_words(level: Level) -> str:
    if isinstance(level, str):
        return _LEVELS.get(level, "the shear centre")
    return f"{quantity_text(abs(level), 'mm')} {'below' if level < 0 else 'above'} the shear centre"


def sense_word(sense: int) -> str:
    return "sagging" if sense > 0 else "hogging"
