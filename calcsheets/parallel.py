"""Ordered maps over worker processes, shared by the calculation and the printing."""

import atexit
import gc
import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any, TypeVar

from calcsheets.record.errors import CalcsheetsError

Item = TypeVar("Item")
Result = TypeVar("Result")
Progress = Callable[[int, int], None]
# As the built-in map, for a list.
Mapper = Callable[..., Iterator[Any]]

# Each worker holds about 150 MB, and past this many the serial joining is what takes the time.
_MOST_WORKERS = 8
_THREAD_LIMITS = ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS")


def worker_count() -> int:
    """CALCSHEETS_WORKERS if it is set, else the cores that this process may use."""
    if stated := os.environ.get("CALCSHEETS_WORKERS", "").strip():
        if not (stated.isascii() and stated.isdigit() and len(stated) < 4 and 1 <= int(stated) <= 60):
            raise CalcsheetsError(f"CALCSHEETS_WORKERS is {stated!r}: write a whole number from 1 to 60")
        return int(stated)
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return min(cores, _MOST_WORKERS)


def ordered_map(
    function: Callable[[Item], Result],
    items: Sequence[Item],
    *,
    progress: Progress | None = None,
    per_worker: int = 1,
    chunk: int = 1,
) -> list[Result]:
    """`function` of each item, in order. It must be importable, or a partial of such a function.

    A worker takes a second or so to start, so there is one only for every `per_worker` items; with fewer
    than two, the work is done here. Items travel `chunk` at a time. The first error, in order, is raised.
    """
    results: list[Result] = []
    if progress:
        progress(0, len(items))
    with workers_for(len(items), per_worker, chunk) as mapper:
        for result in mapper(function, items):
            results.append(result)
            if progress:
                progress(len(results), len(items))
    return results


@contextmanager
def workers_for(count: int, per_worker: int, chunk: int) -> Iterator[Mapper]:
    """Workers for `count` items in all, which may be mapped a batch at a time. Otherwise as `ordered_map`."""
    workers = min(worker_count(), count // per_worker)
    if workers < 2 or multiprocessing.parent_process() is not None:
        yield map
        return
    from concurrent.futures.process import BrokenProcessPool, ProcessPoolExecutor

    others = set(multiprocessing.active_children())
    pool = ProcessPoolExecutor(workers, multiprocessing.get_context("spawn"), _start_worker)

    def mapper(function: Callable[[Item], Result], items: Sequence[Item]) -> Iterator[Result]:
        with _spawning():
            return pool.map(function, items, chunksize=max(min(chunk, len(items) // workers), 1))

    try:
        yield mapper
    except BaseException as error:
        for worker in set(multiprocessing.active_children()) - others:
            worker.terminate()
        if isinstance(error, BrokenProcessPool):
            raise CalcsheetsError(
                "A worker process stopped, perhaps for lack of memory. "
                "Set CALCSHEETS_WORKERS=1 to work in one process."
            ) from None
        raise
    finally:
        pool.shutdown(cancel_futures=True)


@contextmanager
def _spawning() -> Iterator[None]:
    """What workers inherit: one BLAS thread each, no Ctrl-C, and no script of the user's to run again."""
    main = vars(sys.modules["__main__"])
    script: dict[str, Any] = {name: main[name] for name in ("__file__", "__spec__") if name in main}
    limits = [name for name in _THREAD_LIMITS if name not in os.environ]
    os.environ.update(dict.fromkeys(limits, "1"))
    main.pop("__file__", None)
    main["__spec__"] = None
    if hasattr(signal, "pthread_sigmask"):
        mask = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    try:
        yield
    finally:
        main.update(script)
        for name in limits:
            os.environ.pop(name, None)
        if hasattr(signal, "pthread_sigmask"):
            signal.pthread_sigmask(signal.SIG_SETMASK, mask)


def collect_seldom() -> None:
    """For our own processes. Most of what they make stays alive, so searching it for garbage is wasted."""
    gc.set_threshold(250_000, 5, 5)
    atexit.register(gc.freeze)


def _start_worker() -> None:
    collect_seldom()
    # Ctrl-C is for the parent, which then stops its workers.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_exit_with_parent, daemon=True).start()


def _exit_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)
