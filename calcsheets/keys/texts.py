"""The types of keys that hold words or a flag."""

from typing import Annotated

from calcsheets.keys import limits
from calcsheets.keys.values import Switch, Words


def _not_empty(text: str) -> str:
    if not text:
        raise ValueError("is empty; fill it in or leave the key out")
    return text


Id = Annotated[str, Words(limits.ID_CHARACTERS, check=_not_empty)]
Name = Annotated[str, Words(limits.LINE_CHARACTERS, check=_not_empty)]
Line = Annotated[str, Words(limits.LINE_CHARACTERS)]
Notes = Annotated[str, Words(limits.NOTE_CHARACTERS, lines=True)]
Flag = Annotated[bool, Switch()]
