"""Runs each task in a fork of this process, which has everything imported and warm."""

import gc
import os
import pickle
import resource
import traceback
from collections.abc import Callable, Iterable, Iterator
from typing import TypeVar

Task = TypeVar("Task")
Result = TypeVar("Result")
# A mutant may ask for a mesh without end.
_MEMORY = 3 << 30


def _start(work: Callable[[Task], Result], task: Task) -> tuple[int, int]:
    """The child's id, and the pipe that will hold its result, which must be small."""
    reader, writer = os.pipe()
    if child := os.fork():
        os.close(writer)
        return child, reader
    try:
        resource.setrlimit(resource.RLIMIT_DATA, (_MEMORY, _MEMORY))
        os.write(writer, pickle.dumps(work(task)))
    except Exception:
        traceback.print_exc()
    finally:
        os._exit(0)


def in_forks(
    work: Callable[[Task], Result], tasks: Iterable[Task], jobs: int
) -> Iterator[tuple[Task, Result | None]]:
    """Each task as it ends, with `None` if its process died."""
    running: dict[int, tuple[Task, int]] = {}

    def finish() -> tuple[Task, Result | None]:
        task, reader = running.pop(os.wait()[0])
        with os.fdopen(reader, "rb") as pipe:
            data = pipe.read()
        return task, pickle.loads(data) if data else None

    # A collection in a child would touch, and so copy, every page.
    gc.freeze()
    for task in tasks:
        child, reader = _start(work, task)
        running[child] = task, reader
        if len(running) == jobs:
            yield finish()
    while running:
        yield finish()
