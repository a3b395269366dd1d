"""A package's printed text, in pieces that can be named, and how two printings differ."""

import difflib
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Literal

from calcsheets.archive.verify.reports import Finding

_MOST_WORDS_QUOTED = 12
# Aligning two texts takes time that grows as the product of their lengths.
_MOST_WORDS_ALIGNED = 3000


@dataclass(frozen=True)
class Passage:
    """Text under the reference of a line, part or member, or under a name of the package's own pages.

    A "frame" is the title block and footer, under the place beside it. A "row" repeats one printed line of
    the package's own pages, where the summary gives each member's verdict. `sheet` is 0 in HTML.
    """

    kind: Literal["body", "frame", "row"]
    place: str
    sheet: int
    text: str

    @property
    def where(self) -> str:
        name = "title block or footer" if self.kind == "frame" else self.place.lstrip(":") or "front matter"
        if self.sheet:
            return f"sheet {self.sheet}, {name}"
        is_of_a_member = self.place and not self.place.startswith(":")
        return f"{self.place}, {name}" if self.kind == "frame" and is_of_a_member else name


def gathered(passages: Iterable[Passage]) -> dict[tuple[str, str, int], Passage]:
    """One passage for each place, though it runs over several sheets, and one for each sheet's frame."""
    groups = defaultdict(list)
    for each in passages:
        if each.kind != "row":
            groups[each.kind, each.place, each.sheet if each.kind == "frame" else 0].append(each)
    return {
        key: Passage(first.kind, first.place, first.sheet, " ".join(each.text for each in (first, *rest)))
        for key, (first, *rest) in groups.items()
    }


def differences(printed: Iterable[Passage], expected: Iterable[Passage]) -> Iterator[Finding]:
    found, wanted = gathered(printed), gathered(expected)
    in_frames: dict[str, list[Passage]] = defaultdict(list)
    for key, passage in (wanted | found).items():
        texts = (each[key].text if key in each else "" for each in (found, wanted))
        for message in _unlike(*texts):
            if passage.kind == "frame":
                in_frames[message].append(passage)
            else:
                yield Finding(passage.where, message)
    for message, (first, *rest) in in_frames.items():
        yield Finding(first.where, message + (f" (and on {len(rest)} more)" if rest else ""))


def _unlike(printed: str, expected: str) -> Iterator[str]:
    found, wanted = printed.split(), expected.split()
    if "".join(found) == "".join(wanted):
        return
    same = next((n for n, (a, b) in enumerate(zip(found, wanted, strict=False)) if a != b), 0)
    found, wanted = (words[same : same + _MOST_WORDS_ALIGNED] for words in (found, wanted))
    changes = difflib.SequenceMatcher(None, found, wanted, autojunk=False).get_opcodes()
    pairs = [(found[i1:i2], wanted[j1:j2]) for _, i1, i2, j1, j2 in changes]
    pairs = [(has, should) for has, should in pairs if "".join(has) != "".join(should)]
    for has, should in pairs:
        if has and should:
            yield f"prints {_quoted(has)} where the record gives {_quoted(should)}"
        elif has:
            yield f"prints {_quoted(has)}, which the record does not give"
        else:
            yield f"leaves out {_quoted(should)}"
    if not pairs:
        yield "prints other text than the record gives"


def _quoted(words: list[str]) -> str:
    return '"' + " ".join(words[:_MOST_WORDS_QUOTED]) + (' ..."' if words[_MOST_WORDS_QUOTED:] else '"')
