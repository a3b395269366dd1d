"""What becomes of one mutant."""

from typing import Literal, NamedTuple

from mutation.effects import Effect, Outcome, effect
from mutation.trials import Trial


class Fate(NamedTuple):
    """`detail` is the test that killed it, or how and where it is unsafe."""

    kind: Literal["killed"] | Effect
    detail: str = ""


def _worse(fate: Fate, trial: Trial, outcomes: dict[str, Outcome]) -> Fate:
    for keys, before in trial.outcomes.items():
        if fate.kind != "unsafe" and keys in outcomes:
            kind, reason = effect(before, outcomes[keys])
            if kind == "unsafe":
                fate = Fate(kind, f"{reason} in {trial.name}")
            elif kind == "cautious":
                fate = Fate(kind)
    return fate


def fate_of(sample: list[Trial], other_tests: list[Trial]) -> Fate:
    """Of the mutant that is in place. None is called unsafe until every test that reaches it has passed."""
    fate = Fate("no effect")
    for trial in sample:
        passed, outcomes = trial.repeat()
        if not passed:
            return Fate("killed", trial.name)
        fate = _worse(fate, trial, outcomes)
    if fate.kind == "unsafe":
        for trial in other_tests:
            if not trial.repeat()[0]:
                return Fate("killed", trial.name)
    return fate
