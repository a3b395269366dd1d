"""The least that a type of member needs, as docs/development.md describes it: a post that only crushes."""

from dataclasses import dataclass
from typing import Annotated

from calcsheets.calc.check_sheet import CheckSheet
from calcsheets.calc.measures import Area, Force, Stress
from calcsheets.calc.step import step
from calcsheets.keys import measures
from calcsheets.keys.declarations import Inputs, below, printed
from calcsheets.keys.faults import Fault
from calcsheets.keys.schedule.cells import RowKeys
from calcsheets.keys.schedule.columns import Headers
from calcsheets.keys.tables import all_read, key
from calcsheets.members.member_type import MemberKeys, MemberType, Source
from calcsheets.members.notes import print_notes
from calcsheets.record import Member


class Post(MemberKeys):
    axial: Annotated[float, measures.FORCE] | None = key("The design compression.")
    area: Annotated[float, measures.AREA] | None = key("The area of its section.")
    fy: Annotated[float, measures.YIELD_STRENGTH] | None = key("The yield strength.")


class PostRow(RowKeys[Post]):
    table = Post
    headers = Headers(Post, synonyms={"id": "mark"}, telling={"axial"})


@dataclass(frozen=True)
class PostSpec:
    keys: Post
    id: str
    axial: float
    area: float
    fy: float
    remarks: tuple[tuple[str, str], ...]


@step("Crushing resistance")
def crushing(A: Area, f_y: Stress) -> Force:
    N_Rd = A * f_y
    return N_Rd


class PostType(MemberType[Post, PostSpec]):
    name = "post"
    keys = Post
    row = PostRow

    def resolve(self, keys: Post, source: Source) -> tuple[PostSpec | None, list[Fault]]:
        if keys.id and keys.axial is not None and keys.area and keys.fy and all_read(keys):
            return PostSpec(keys, keys.id, keys.axial, keys.area, keys.fy, source.remarks), []
        # A key that is stated and could not be read has its fault already.
        missing = (name for name in ("id", "axial", "area", "fy") if not keys.states(name))
        return None, [((name,), "is missing") for name in missing]

    def design(self, spec: PostSpec, *, drawings: bool) -> Member:
        with CheckSheet(spec.id, spec.keys.title or "", drawings=drawings) as sheet:
            sheet.part("crushing", "Crushing")
            print_notes(sheet, spec.keys.notes or "", spec.remarks)
            N_Ed = sheet.let("N_Ed", spec.axial / 1e3, "kN")
            N_Rd = crushing(sheet.let("A", spec.area, "mm2"), sheet.let("f_y", spec.fy, "N/mm2"))
            sheet.verify("crushing", "Crushing", N_Ed, N_Rd, {"N_Rd": N_Rd})
        return sheet.member()

    def inputs(self, spec: PostSpec) -> Inputs:
        return [*printed(spec.keys, {"id": ()}), *below("notes", spec.remarks)]
