"""The least that a type of member needs, as docs/development.md describes it: a post that only crushes."""

from typing import Annotated

from calcsheets.calc.check_sheet import CheckSheet
from calcsheets.calc.measures import Area, Force, Stress
from calcsheets.calc.step import step
from calcsheets.keys import measures
from calcsheets.keys.declarations import printed
from calcsheets.keys.schedule.cells import RowKeys
from calcsheets.keys.schedule.columns import Headers
from calcsheets.keys.tables import all_read, key
from calcsheets.members.member_type import MemberKeys, MemberType


class Post(MemberKeys):
    axial: Annotated[float, measures.FORCE] | None = key("The design compression.")
    area: Annotated[float, measures.AREA] | None = key("The area of its section.")
    fy: Annotated[float, measures.YIELD_STRENGTH] | None = key("The yield strength.")


class PostRow(RowKeys):
    table = Post
    headers = Headers(Post, telling={"axial"})


@step("Crushing resistance")
def crushing(A: Area, f_y: Stress) -> Force:
    N_Rd = A * f_y
    return N_Rd


class PostType(MemberType):
    name = "post"
    keys = Post
    row = PostRow

    def resolve(self, keys, source):
        faults = [((name,), "is missing") for name in ("id", "axial", "area", "fy") if not keys.states(name)]
        return keys if all_read(keys) and not faults else None, faults

    def design(self, spec, *, drawings):
        with CheckSheet(spec.id, spec.title or "", drawings=drawings) as sheet:
            sheet.part("crushing", "Crushing")
            N_Ed = sheet.let("N_Ed", spec.axial / 1e3, "kN")
            N_Rd = crushing(sheet.let("A", spec.area, "mm2"), sheet.let("f_y", spec.fy, "N/mm2"))
            sheet.verify("crushing", "Crushing", N_Ed, N_Rd, {"N_Rd": N_Rd})
        return sheet.member()

    def inputs(self, spec):
        return printed(spec, {"id": ()})
