"""The work done for each beam, perhaps in another process, which should not have to import the readers."""

from typing import Literal

from msgspec.structs import replace

from calcsheets.members.beam.design import design
from calcsheets.members.beam.spec import BeamSpec
from calcsheets.record import Member, Part
from calcsheets.record.errors import CalcsheetsError, InputError, Refusal

Keep = Literal["everything", "working", "checks"]


def designed(keep: Keep, spec: BeamSpec) -> Member | list[Refusal]:
    """The member, or why it is refused: one beam's refusal must not hide another's."""
    try:
        member = design(spec, drawings=keep == "everything")
    except Refusal as refusal:
        return [refusal]
    except InputError as error:
        return [Refusal(problem.key, problem.message) for problem in error.problems]
    except CalcsheetsError as error:
        return [Refusal("", str(error))]
    if keep == "checks":
        left_out = tuple(item for item in member.basis if item.topic == "not checked")
        return replace(
            member, parts=(Part("checks", "Checks", member.checks + member.warnings),), basis=left_out
        )
    return member
