"""The table of results on the validation page."""

import re
from collections import Counter
from collections.abc import Iterable

_COLUMNS = {
    "killed": "Killed",
    "cautious": "Cautious survivors",
    "no effect": "Survivors with no effect",
    "unsafe": "Unsafe survivors",
}


def score_table(kinds: Iterable[str]) -> str:
    counts = Counter(kinds)
    rows = [["Mutants", *_COLUMNS.values()], [str(counts.total()), *(str(counts[kind]) for kind in _COLUMNS)]]
    head, figures = (f"| {' | '.join(row)} |" for row in rows)
    return "\n".join((head, "|--:" * len(rows[0]) + "|", figures))


def with_score(page: str, table: str) -> str:
    text, found = re.subn(r"(?s)(?<=<!-- mutation -->\n).*(?=<!-- end mutation -->)", f"{table}\n", page)
    if not found:
        raise ValueError("the page has no <!-- mutation --> and <!-- end mutation -->")
    return text
