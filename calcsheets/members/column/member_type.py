"""The column, as the registry holds it."""

from collections.abc import Mapping
from dataclasses import replace
from typing import TYPE_CHECKING

from calcsheets.keys.declarations import Inputs
from calcsheets.keys.faults import Fault
from calcsheets.members.beam.keys import EUROCODE_KEYS, FORMULA_KEYS
from calcsheets.members.column.inputs import inputs_of
from calcsheets.members.column.joints import joined
from calcsheets.members.column.keys import AXES, Column
from calcsheets.members.column.load_forms import form_of
from calcsheets.members.column.spec import ColumnSpec
from calcsheets.members.loads.links import COLUMN_HEAD, Connections, Link
from calcsheets.members.member_type import MemberType, Source
from calcsheets.members.section_keys import Candidates
from calcsheets.record import Member

if TYPE_CHECKING:
    from calcsheets.keys.schedule.cells import RowKeys

# In [defaults] these describe a beam, or in the case of length a padstone.
_OF_OTHER_MEMBERS = {"length", "loads", "restraints", "ends", "load_level", "c2", "kz", "kw", "kc"}


class ColumnType(MemberType[Column, ColumnSpec]):
    name = "column"
    keys = Column

    @property
    def row(self) -> "type[RowKeys[Column]]":
        from calcsheets.members.column.schedule.row import ColumnRow

        return ColumnRow

    def resolve(self, keys: Column, source: Source) -> tuple[ColumnSpec | None, list[Fault]]:
        from calcsheets.members.column.resolve import resolve

        return resolve(keys, source)

    def design(self, spec: ColumnSpec, *, drawings: bool) -> Member:
        from calcsheets.members.column.design import design

        return design(spec, drawings=drawings)

    def inputs(self, spec: ColumnSpec) -> Inputs:
        return inputs_of(spec)

    def links(self, spec: ColumnSpec) -> list[Link]:
        return spec.links

    def seat(self, spec: ColumnSpec, link: Link) -> str:
        return COLUMN_HEAD if spec.seats(link) else ""

    def joined(self, specs: Mapping[str, ColumnSpec]) -> Mapping[str, ColumnSpec]:
        return joined(specs)

    def connected(self, spec: ColumnSpec, connections: Connections) -> ColumnSpec:
        return spec.connected(connections.arrivals)

    def ruled_out(self, own: Column, defaults: Column) -> set[str]:
        # A number for the critical moment, or for its factor, belongs to one beam's diagram.
        keys = _OF_OTHER_MEMBERS | {key for key in ("mcr", "c1") if isinstance(getattr(defaults, key), float)}
        across = {load.axis or "major" for load in own.loads or () if load and form_of(load) == "across"}
        across |= {axis for axis in AXES if own.self_weight == axis}
        sway = own.sway if own.states("sway") else defaults.sway
        if sway is True or across == {sway}:
            keys |= {"deflection_limit", "total_deflection_limit"}
        if defaults.method in ("flange", "overall"):
            keys |= {"method"}
        if own.states("mcr") and own.mcr != "formula":
            keys |= {*FORMULA_KEYS}
        if own.states("grade") and own.grade != defaults.grade and defaults.states("grade"):
            keys |= {"fy", "fu"}
        if own.code == "IS 800" and defaults.code != "IS 800":
            keys |= {"annex", "interaction", *EUROCODE_KEYS}
        return keys

    def sized_as(self, spec: ColumnSpec, section: str) -> ColumnSpec:
        if isinstance(spec.section, Candidates):
            return replace(spec, section=spec.section.named(section) or spec.section)
        return spec
