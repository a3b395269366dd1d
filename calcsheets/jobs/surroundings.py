"""What the rest of a job offers to a calculation file while it runs."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from typing import NamedTuple

from calcsheets.calc.sheet import collected
from calcsheets.members.loads.build_ups import NO_BUILD_UPS, BuildUpKeys, BuildUps
from calcsheets.record import Member


class NotYet(BaseException):
    """The member has not been worked. It is no Exception, so that a calculation cannot swallow it."""

    def __init__(self, id: str) -> None:
        super().__init__(id)
        self.id = id


class Surroundings(NamedTuple):
    """`member` gives one by its id, or raises NotYet. Outside a job it gives None."""

    member: Callable[[str], Member | None]
    build_ups: BuildUps
    area_loads: Mapping[str, BuildUpKeys | None]


_NO_JOB = Surroundings(collected, NO_BUILD_UPS, {})
_current: ContextVar[Surroundings] = ContextVar("surroundings", default=_NO_JOB)


def surroundings() -> Surroundings:
    """Those of the calculation file that is being run, if one is."""
    return _current.get()


@contextmanager
def surrounded_by(offered: Surroundings) -> Iterator[None]:
    token = _current.set(offered)
    try:
        yield
    finally:
        _current.reset(token)
