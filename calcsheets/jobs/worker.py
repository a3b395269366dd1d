"""The work done for each member, perhaps in another process."""

from typing import Any, Literal

from msgspec.structs import replace

from calcsheets.members.member_type import MemberType
from calcsheets.record import Member, Part
from calcsheets.record.errors import CalcsheetsError, InputError, Refusal

Keep = Literal["everything", "working", "checks"]


def designed(keep: Keep, task: tuple[MemberType[Any, Any], Any]) -> Member | list[Refusal]:
    """The member, or why it is refused: one member's refusal must not hide another's."""
    member_type, spec = task
    try:
        member = member_type.design(spec, drawings=keep == "everything")
    except Refusal as refusal:
        return [refusal]
    except InputError as error:
        return [Refusal(problem.key, problem.message) for problem in error.problems]
    except CalcsheetsError as error:
        return [Refusal("", str(error))]
    member = replace(member, kind=member_type.name)
    if keep == "checks":
        left_out = tuple(item for item in member.basis if item.topic == "not checked")
        checks = Part("checks", "Checks", member.checks + member.warnings)
        return replace(member, parts=(checks,), basis=left_out)
    return replace(member, inputs=tuple(member_type.inputs(spec)))
