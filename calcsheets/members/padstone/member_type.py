"""The padstone, as the registry holds it."""

from dataclasses import replace
from typing import TYPE_CHECKING

from calcsheets.keys.declarations import Inputs, below, printed
from calcsheets.keys.faults import Fault
from calcsheets.members.loads.links import Connections, Link
from calcsheets.members.member_type import MemberType, Source
from calcsheets.members.padstone.keys import Padstone
from calcsheets.members.padstone.spec import PadstoneSpec, resolve
from calcsheets.record import Member

if TYPE_CHECKING:
    from calcsheets.keys.schedule.cells import RowKeys


class PadstoneType(MemberType[Padstone, PadstoneSpec]):
    name = "padstone"
    keys = Padstone

    @property
    def row(self) -> "type[RowKeys[Padstone]]":
        from calcsheets.members.padstone.row import PadstoneRow

        return PadstoneRow

    def resolve(self, keys: Padstone, source: Source) -> tuple[PadstoneSpec | None, list[Fault]]:
        return resolve(keys, source)

    def design(self, spec: PadstoneSpec, *, drawings: bool) -> Member:
        from calcsheets.members.padstone.design import design

        return design(spec, drawings=drawings)

    def inputs(self, spec: PadstoneSpec) -> Inputs:
        loads = [each for n, load in spec.loads.items() for each in below(f"loads[{n}]", printed(load))]
        return [*printed(spec.keys, {"id": (), "loads": loads}), *below("notes", spec.remarks)]

    def links(self, spec: PadstoneSpec) -> list[Link]:
        return spec.links

    def seat(self, spec: PadstoneSpec, link: Link) -> str:
        return self.name

    def connected(self, spec: PadstoneSpec, connections: Connections) -> PadstoneSpec:
        return replace(spec, arrivals=connections.arrivals)

    def ruled_out(self, own: Padstone, defaults: Padstone) -> set[str]:
        # Those of [defaults] are a beam's.
        return {"loads"}
