"""One run, as a pytest plugin: measure the unmutated code, then try each mutant."""

import gc
import math
import time
from collections import defaultdict
from collections.abc import Callable
from pathlib import Path

import pytest

from mutation import scope
from mutation.fate import Fate, fate_of
from mutation.forks import in_forks
from mutation.mutants import Mutant
from mutation.order import likely_and_other, split_at, varied
from mutation.patch import Program
from mutation.prose import Prose
from mutation.reach import Uses
from mutation.trials import Trial, random_trials, trials_of, watch_beams


class Campaign:
    """`killers` has the test that last killed each mutant, by its key."""

    def __init__(
        self, root: Path, mutants: list[Mutant], prose: Prose, killers: dict[str, str], *, thorough: bool
    ) -> None:
        self._root, self._mutants, self._killers, self._thorough = root, mutants, killers, thorough
        files = [file for file in scope.source_files(root) if file.endswith(".py")]
        self._uses = Uses(root, files, prose)
        self._recent_killers: dict[str, list[str]] = defaultdict(list)

    def run(self, jobs: int, report: Callable[[Mutant, Fate], None]) -> bool:
        """Whether the tests passed unmutated, without which nothing is tried."""
        self._jobs, self._report = jobs, report
        watch_beams()
        quick = " and ".join(f"not {name}" for name in scope.SLOW_TESTS)
        options = ["-qq", "-s", "--tb=no", "--assert=plain", "-p", "no:cacheprovider", "-p", "no:logging"]
        options += ["-k", quick, "--basetemp", str(self._root / "temporary")]
        return pytest.main([*scope.TESTS, *options], plugins=[self]) == 0

    def pytest_runtestloop(self, session: pytest.Session) -> bool:
        if session.testsfailed:
            raise session.Failed("the tests could not be collected")
        self._program = Program(self._root)
        self._tests, self._beams = trials_of(session.items), random_trials(self._root)
        start = time.monotonic()
        # So that no test is charged with collecting what was there before it.
        gc.freeze()
        for trial in (*self._tests, *self._beams):
            self._program.forget_results()
            if not trial.measure():
                print(f"{trial.name} fails with no mutant")
                raise session.Failed
        print(f"Measured {len(self._tests)} tests and the random beams in {time.monotonic() - start:.0f} s")
        for mutant, fate in in_forks(self._try, self._mutants, self._jobs):
            if fate is None:
                raise session.Failed(f"no result for {mutant.file}:{mutant.line}: {mutant.change}")
            if fate.kind == "killed":
                self._recent_killers[mutant.file].insert(0, fate.detail)
            self._report(mutant, fate)
        return True

    def _try(self, mutant: Mutant) -> Fate:
        try:
            self._program.patch(mutant)
        except Exception:
            # Such as a step whose units no longer balance: every test would fail.
            return Fate("killed", "import")
        lines = self._uses.leading_to(mutant)

        def reaching(trials: list[Trial]) -> list[Trial]:
            return [trial for trial in trials if not lines or not lines.isdisjoint(trial.lines)]

        killers = [self._killers.get(mutant.key, ""), *self._recent_killers[mutant.file]]
        likely, other = likely_and_other(reaching(self._tests), mutant.file, killers)
        sample, rest = split_at(other, math.inf if self._thorough else scope.TEST_SECONDS)
        beams = varied(reaching(self._beams))
        beams, _ = split_at(beams, math.inf if self._thorough else scope.RANDOM_SECONDS)
        return fate_of([*likely, *sample, *beams], rest)
