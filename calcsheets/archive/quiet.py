"""Keeping a library's log from the user for a while."""

import logging
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager


@contextmanager
def quiet(level: int, *names: str) -> Iterator[None]:
    """The named loggers say nothing below this level."""
    with ExitStack() as restore:
        for logger in map(logging.getLogger, names):
            restore.callback(logger.setLevel, logger.level)
            logger.setLevel(level)
        yield
