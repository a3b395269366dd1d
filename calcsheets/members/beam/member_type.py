"""The beam, as the registry holds it."""

from dataclasses import replace
from typing import TYPE_CHECKING

from calcsheets.keys.declarations import Inputs
from calcsheets.keys.faults import Fault, KeyPath
from calcsheets.members.beam.design import design
from calcsheets.members.beam.inputs import inputs_of
from calcsheets.members.beam.keys import EUROCODE_KEYS, FORMULA_KEYS, Beam
from calcsheets.members.beam.resolve import resolve
from calcsheets.members.beam.spec import BeamSpec
from calcsheets.members.loads.links import Connections, Link
from calcsheets.members.member_type import MemberType, Source
from calcsheets.members.section_keys import Candidates
from calcsheets.record import Member

if TYPE_CHECKING:
    from calcsheets.keys.schedule.cells import RowKeys


class BeamType(MemberType[Beam, BeamSpec]):
    name = "beam"
    keys = Beam

    @property
    def row(self) -> "type[RowKeys[Beam]]":
        from calcsheets.members.beam.schedule.row import BeamRow

        return BeamRow

    def resolve(self, keys: Beam, source: Source) -> tuple[BeamSpec | None, list[Fault]]:
        return resolve(keys, source)

    def design(self, spec: BeamSpec, *, drawings: bool) -> Member:
        return design(spec, drawings=drawings)

    def inputs(self, spec: BeamSpec) -> Inputs:
        return inputs_of(spec)

    def links(self, spec: BeamSpec) -> list[Link]:
        return [placed.link for placed in spec.links]

    def connected(self, spec: BeamSpec, connections: Connections) -> BeamSpec:
        return spec.connected(connections)

    def ruled_out(self, own: Beam, defaults: Beam) -> set[str]:
        keys: set[str] = set()
        if own.states("span") or own.states("spans"):
            keys |= {"span", "spans"}
        if own.states("mcr") and own.mcr != "formula":
            keys |= {*FORMULA_KEYS}
        if own.method == "flange":
            keys |= {"slenderness"}
        if own.method == "overall":
            keys |= {"slenderness", "mcr", *FORMULA_KEYS}
        if own.states("grade") and own.grade != defaults.grade and defaults.states("grade"):
            keys |= {"fy"}
        if own.code == "IS 800" and defaults.code != "IS 800":
            keys |= {"annex", *EUROCODE_KEYS}
        return keys

    def as_stated(self, keys: Beam, path: KeyPath) -> KeyPath:
        if path[:1] == ("span",) and keys.states("spans") and not keys.states("span"):
            return ("spans", *path[1:])
        if path[:1] == ("spans",) and not keys.states("spans"):
            return ("span",)
        return path

    def sized_as(self, spec: BeamSpec, section: str) -> BeamSpec:
        if isinstance(spec.section, Candidates):
            return replace(spec, section=spec.section.named(section.removeprefix("2 x ")) or spec.section)
        return spec
