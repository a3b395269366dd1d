"""Every type of member that a job can hold."""

from typing import Any

from calcsheets.members.beam.member_type import BeamType
from calcsheets.members.member_type import MemberType

MEMBER_TYPES: tuple[MemberType[Any, Any], ...] = (BeamType(),)
