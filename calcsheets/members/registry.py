"""Every type of member that a job can hold."""

from typing import Any

from calcsheets.keys.schedule.grid import Row
from calcsheets.members.beam.member_type import BeamType
from calcsheets.members.member_type import MemberType
from calcsheets.members.padstone.member_type import PadstoneType
from calcsheets.record.phrases import either

MEMBER_TYPES: tuple[MemberType[Any, Any], ...] = (BeamType(), PadstoneType())
# Such as "beams or columns", for messages.
ANY_MEMBERS = either(f"{each.name}s" for each in MEMBER_TYPES)


def scheduled_type(row: Row) -> MemberType[Any, Any] | None:
    """The type that knows the most of a row's cells as its headers, if the row is a header at all."""
    fitting = (each for each in MEMBER_TYPES if each.row.headers.is_header(row))
    return max(fitting, key=lambda each: len(each.row.headers.known(row)), default=None)


def known_headers(row: Row) -> int:
    """The most cells of a row that any one type knows as headers."""
    return max(len(each.row.headers.known(row)) for each in MEMBER_TYPES)
