"""Long work, with a progress bar that is shown only on a terminal."""

import sys
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path

from calcsheets.parallel import Progress, Result
from calcsheets.record.errors import CalcsheetsError

# Work that is over sooner shows no bar, and does not pay for importing one.
_PATIENCE_SECONDS = 0.5


def run_jobs(run: Callable[..., Result], jobs: Iterable[Path]) -> list[Result]:
    """What `run` gives for each job, or one error with every job's problems."""
    results, problems = [], []
    for job in jobs:
        try:
            with progress(f"Checking {job.name}") as advance:
                results.append(run(job, progress=advance))
        except CalcsheetsError as error:
            problems.append(str(error))
    if problems:
        raise CalcsheetsError("\n".join(problems))
    return results


@contextmanager
def progress(label: str) -> Iterator[Progress]:
    """Gives the callback for (done, total). The bar is removed when the work ends."""
    started = time.monotonic()
    update: Progress | None = None
    with ExitStack() as stack:

        def advance(done: int, total: int) -> None:
            nonlocal update
            slow = total >= 20 or time.monotonic() - started >= _PATIENCE_SECONDS
            if update is None and slow and done < total and sys.stderr.isatty():
                update = _start_bar(label, stack)
            if update:
                update(done, total)

        yield advance


def _start_bar(label: str, stack: ExitStack) -> Progress:
    from rich import progress as bars
    from rich.console import Console

    name = bars.TextColumn("{task.description}", markup=False)
    columns = (name, bars.BarColumn(), bars.MofNCompleteColumn(), bars.TimeRemainingColumn())
    bar = bars.Progress(*columns, console=Console(stderr=True), transient=True, redirect_stdout=False)
    task = bar.add_task(label, total=None)
    stack.enter_context(bar)
    return lambda done, total: bar.update(task, completed=done, total=total)
