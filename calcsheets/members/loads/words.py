"""How the sheets name a load, and one case's share of one."""

from collections.abc import Sequence

from calcsheets.record import Share

# The stem of a concentrated load's symbol.
STEMS = {"permanent": "G_k", "variable": "Q_k", "snow": "S_k", "wind": "W_k"}
STEMS |= {"design": "F_d", "service": "F_ser"}
# What stands for each case in a subscript.
INITIALS = {"permanent": "G", "variable": "Q", "snow": "S", "wind": "W", "design": "d", "service": "ser"}


def case_words(case: str, superimposed: bool | None = False) -> str:
    """To start a sentence, as "Factored design"."""
    if superimposed and case == "permanent":
        return "Superimposed permanent"
    return "Factored design" if case == "design" else case.capitalize()


def suffix(share: Share, shares: Sequence[Share]) -> str:
    """What tells its symbol from those of the other shares of its case, as in Q_k_1_H."""
    alike = [each for each in shares if each.case == share.case]
    found = ""
    if len({each.category for each in alike}) > 1:
        found += f"_{share.category or 'B'}"
    if share.superimposed and not all(each.superimposed for each in alike):
        found += "_sup"
    alike = [e for e in alike if (e.category, e.superimposed) == (share.category, share.superimposed)]
    if len({each.value.number < 0 for each in alike}) == len(alike):
        return f"{found}_up" if alike[1:] and share.value.number < 0 else found
    return f"{found}_{'abcd'[alike.index(share)]}"
