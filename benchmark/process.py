"""A command timed from start to exit, with the memory of all its processes together."""

import contextlib
import os
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

import psutil

CALCSHEETS = ("-c", "from calcsheets.cli.app import main; main()")


@dataclass(frozen=True)
class Timing:
    seconds: float
    peak_bytes: int
    errors: str


def python(folder: Path, *arguments: str, workers: int | None = None) -> Timing:
    """Run Python in `folder`, with a cache of its own there and a fixed date."""
    environment = os.environ | {"CALCSHEETS_CACHE": str(folder / "cache"), "SOURCE_DATE_EPOCH": "1767225600"}
    # An installed package has its bytecode.
    environment.pop("PYTHONDONTWRITEBYTECODE", None)
    if workers:
        environment["CALCSHEETS_WORKERS"] = str(workers)
    with tempfile.TemporaryFile() as errors:
        start, peak = time.perf_counter(), 0
        process = psutil.Popen(
            [sys.executable, *arguments],
            cwd=folder,
            env=environment,
            stdout=subprocess.DEVNULL,
            stderr=errors,
        )
        while process.poll() is None:
            peak = max(peak, _memory(process))
            with contextlib.suppress(psutil.TimeoutExpired):
                process.wait(0.25)
        seconds = time.perf_counter() - start
        errors.seek(0)
        said = errors.read().decode("utf-8", "replace")
    # `check` answers 1 when a beam fails, which some of these do.
    if process.returncode not in ((0, 1) if "check" in arguments else (0,)) or "Traceback" in said:
        raise SystemExit(f"{' '.join(arguments)} failed:\n{said}")
    return Timing(seconds, peak, said)


def best_of(repeats: int, folder: Path, *commands: tuple[str, ...]) -> list[float]:
    """The shortest time of each command. They take turns, so that a busy moment falls on all alike."""
    rounds = [[python(folder, *command).seconds for command in commands] for _ in range(repeats)]
    return [min(times) for times in zip(*rounds, strict=True)]


def _memory(process: psutil.Process) -> int:
    with contextlib.suppress(psutil.Error):
        return sum(each.memory_info().rss for each in (process, *process.children(recursive=True)))
    return 0
