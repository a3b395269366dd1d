"""Jobs of linked members, from dictionaries of their keys."""

import json

from beam_support import Checked

from calcsheets.jobs.run import run_sources
from calcsheets.record import SourceFile
from calcsheets.report.links import link_warnings

WALL = {"width": "100 mm", "wall_thickness": "100 mm", "wall_height": "2400 mm", "edge_distance": "900 mm"}
WALL |= {"length": "440 mm", "fk": "3.5 MPa", "gamma_M": 3.0, "group": 1}


def toml(value):
    if isinstance(value, dict):
        return "{" + ", ".join(f"{k} = {toml(v)}" for k, v in value.items() if v is not None) + "}"
    return "[" + ", ".join(map(toml, value)) + "]" if isinstance(value, list) else json.dumps(value)


def held(id, *loads, **keys):
    """A weightless IPE 300 over 6 m that cannot buckle, unless told."""
    usual = {"id": id, "section": "IPE 300", "grade": "S355", "span": "6 m", "self_weight": False}
    return "beam", usual | {"restraints": "continuous", "loads": list(loads)} | keys


def padstone(id, *loads, **keys):
    return "padstone", {"id": id} | WALL | {"loads": list(loads)} | keys


def link(member, support="left", at=None, **more):
    return {"reaction": member, "support": support, "at": None if at is None else f"{at} m"} | more


def axial(size, case="design", **more):
    return {"case": case, "axial": f"{size} kN"} | more


def job_text(*members, **top):
    lines = [f"{key} = {toml(value)}" for key, value in top.items()]
    for kind, keys in members:
        lines += [f"[[{kind}]]", *(f"{k} = {toml(v)}" for k, v in keys.items() if v is not None)]
    return "\n".join(lines) + "\n"


class Worked:
    """A job run from memory. Index it by a member's id."""

    def __init__(self, *members, drawings=False, **top):
        found = run_sources([SourceFile("job.toml", job_text(*members, **top).encode())], drawings=drawings)
        self.record, self.problems = found.record, [str(problem) for problem in found.problems]

    def __getitem__(self, id):
        assert self.problems == []
        return next(Checked(member) for member in self.record.members if member.id == id)

    @property
    def order(self):
        return [member.id for member in self.record.members]

    @property
    def problem(self):
        assert len(self.problems) == 1, self.problems
        return self.problems[0]

    def reaction(self, id, support=1):
        return {name: value.magnitude for name, value in self[id].reactions[support].items()}

    def derived_warnings(self, id):
        return " ".join(link_warnings(self.record.members).get(id, ()))
