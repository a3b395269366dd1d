"""Linked jobs whose statics can be done in the head, and members that are nothing but a link."""

from pathlib import Path

from calcsheets.jobs.run import run_job
from calcsheets.record import Carried, Citation, Member, Reaction, Share, Value

# J: 4 kN/m2 x 0.5 m x 4 m = 8 kN permanent and 2 x 0.5 x 4 = 4 kN variable, half at each end.
# M takes 3 m / 0.5 m = 6 of J's left ends, and 1 kN/m x 3 m of its own: 27 kN and 12 kN, half at each end.
JOB = """
[project]
title = "Rear extension"
address = "1 <b>Mill</b> Lane"
revision = "A"
description = "For <i>building</i> control"
introduction = '''
The rear wall is opened up.

| Wall | Found |
|---|---|
| Rear | Cavity & <brick> |
'''

[defaults]
grade = "S355"
restraints = "continuous"
self_weight = false
total_deflection_limit = "L/200"

[area_loads.floor]
permanent = [{ name = "Planks", load = "3 kN/m2" }, { name = "Screed", load = "1 kN/m2" }]
variable = "2 kN/m2"

[[beam]]
id = "J"
section = "IPE 160"
span = "4 m"
loads = [{ area = "floor", width = "0.5 m" }]

[[beam]]
id = "M"
section = "SECTION"
span = "3 m"
loads = [{ reaction = "J", support = "left", spacing = "0.5 m" }, { case = "permanent", udl = "1 kN/m" }]
"""
SOUND, FAILING = JOB.replace("SECTION", "IPE 200"), JOB.replace("SECTION", "IPE 80")


def job_record(text):
    Path("job.toml").write_text(text, encoding="utf-8")
    return run_job("job.toml")


def link(id, reactions, applied=0.0, carries=(), kind="beam", verdict="pass"):
    """Permanent load only. `carries` has a member, its support and perhaps a count."""
    nowhere = Citation(id, "reactions/table")
    return Member(
        id,
        verdict,
        (),
        kind=kind,
        reactions=tuple(
            Reaction(support, (Share("permanent", Value(float(size), "kN"), nowhere),))
            for support, size in enumerate(reactions, 1)
        ),
        carries=tuple(Carried(*each) for each in carries),
        applied=(("permanent", float(applied)),) if applied else (),
    )


def floors(width, depth):
    """Rows of beams under 2 kN each. Each carries an end of each of two beams above it."""
    return [
        link(
            f"B{row}-{n}",
            [row + 1] * 2,
            2,
            [(f"B{row - 1}-{n}", 1), (f"B{row - 1}-{(n + 1) % width}", 2)] if row else (),
        )
        for row in range(depth)
        for n in range(width)
    ]
