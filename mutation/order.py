"""The order in which to try tests on a mutant: those likeliest to kill it first, then the quickest."""

import re
from collections import Counter
from collections.abc import Sequence
from pathlib import PurePath

from mutation.trials import Trial


def _function(name: str) -> str:
    return name.partition("[")[0]


def _words(text: str) -> set[str]:
    return set(re.findall(r"[a-z0-9]+", text.lower()))


def _is_named_for(test: Trial, file: str) -> bool:
    """As test_is800_webs.py is for is800/webs.py, and a test of annexes for annexes/uk.toml."""
    path, words = PurePath(file), _words(test.name.partition("::")[0])
    if path.suffix == ".toml":
        return path.parent.name in words
    return _words(f"{path.parent.name} {path.stem}") <= words


def varied(trials: Sequence[Trial]) -> list[Trial]:
    """The quickest case of each test, then the next of each, so that a sample is not all of one kind."""
    turns: Counter[str] = Counter()
    ranked = []
    for trial in sorted(trials, key=lambda trial: trial.seconds):
        turns[_function(trial.name)] += 1
        ranked.append((turns[_function(trial.name)], trial))
    return [trial for _, trial in sorted(ranked, key=lambda pair: pair[0])]


def likely_and_other(
    tests: Sequence[Trial], file: str, killers: Sequence[str]
) -> tuple[list[Trial], list[Trial]]:
    """`killers` are the tests that killed this mutant or its neighbours, the nearest first."""
    named = {test.name: test for test in tests}
    proven = [named[name] for name in dict.fromkeys(killers) if name in named]
    siblings = []
    if proven:
        # The next entry of a table is likely to be held by the next case of the same test.
        cases = [test for test in tests if _function(test.name) == _function(proven[0].name)]
        start = cases.index(proven[0])
        siblings = cases[start : start + 3]
    own = varied([test for test in tests if _is_named_for(test, file)])
    likely = {test.name: test for test in (*proven[:1], *siblings, *proven[:6], *own)}
    other = {test.name: test for test in (*proven, *varied(tests)) if test.name not in likely}
    return list(likely.values()), list(other.values())


def split_at(trials: list[Trial], seconds: float) -> tuple[list[Trial], list[Trial]]:
    """Those that fit in the time, and the rest."""
    for number, trial in enumerate(trials):
        seconds -= trial.seconds
        if seconds < 0:
            return trials[:number], trials[number:]
    return trials, []
