"""Random linked jobs are in equilibrium, and equal the same jobs with their reactions typed in."""

import random
from collections import Counter

import pytest
from path_support import Worked, axial, held, link, padstone
from pytest import approx

from calcsheets import section
from calcsheets.record.citations import broken_links

CASES = ("permanent", "variable", "snow", "wind", "design", "service")
AREAS = {"permanent": 2.5, "variable": 1.5, "snow": 0.5}
ROOF = {case: f"{size} kN/m2" for case, size in AREAS.items()} | {"category": "H"}


class RandomJob:
    """`applied` totals each member's own loads as they are made up, apart from the engine."""

    def __init__(self, seed, *, simple):
        self.chance, self.simple = random.Random(seed), simple
        self.members, self.applied, self.counts, self.free = [], {}, {}, []
        for number in range(self.chance.randint(3, 6)):
            self._add_beam(f"B{number}")
        id, support = self.free.pop()
        self.members.append(padstone("P1", link(id, support), axial(5, "permanent")))
        self.applied["P1"], self.counts[id, support] = Counter(permanent=5), 1
        self.free.append(("P1", 1))

    def _own_load(self, length, applied):
        chance = self.chance
        if chance.random() < 0.3:
            width = chance.randint(1, 3)
            applied.update({case: size * width * length for case, size in AREAS.items()})
            return {"area": "roof", "width": f"{width} m"}
        case, size = chance.choice(CASES), chance.randint(1, 9)
        size *= -1 if case == "wind" else 1
        load = {"case": case, "category": chance.choice("ABEH") if case == "variable" else None}
        if chance.random() < 0.5:
            applied[case] += size * length
            return load | {"udl": f"{size} kN/m"}
        applied[case] += size
        return load | {"point": f"{size} kN", "at": f"{chance.randint(1, 9) * length / 10} m"}

    def _link(self, length):
        chance = self.chance
        source = self.free.pop(chance.randrange(len(self.free)))
        if chance.random() < 0.25:
            self.counts[source] = length / 0.75
            return link(*source, spacing="0.75 m")
        self.counts[source] = chance.randint(1, 2)
        return link(*source, at=chance.randint(1, 9) * length / 10, times=self.counts[source])

    def _add_beam(self, id):
        chance, applied = self.chance, Counter()
        spans = [chance.randint(3, 7) for _ in range(1 if self.simple else chance.randint(1, 3))]
        overhang = 0 if self.simple else chance.choice((0, 0, 1.5))
        length, count = sum(spans) + overhang, chance.choice((1, 1, 2))
        loads = [self._own_load(length, applied) for _ in range(chance.randint(1, 3))]
        loads += [self._link(length) for _ in range(min(len(self.free), chance.randint(1, 2)))]
        applied["permanent"] += count * section("IPE 400").mass.magnitude * 9.81e-3 * length
        keys = {"span": None, "spans": [f"{span} m" for span in spans], "self_weight": True}
        keys |= {"section": "2 x IPE 400" if count == 2 else "IPE 400"}
        keys |= {"overhangs": {"right": f"{overhang} m"} if overhang else None}
        keys |= {"restraints": chance.choice(("continuous", "none")), "load_level": "top"}
        self.members.append(held(id, *loads, **keys, ends={"connection": "flanges free"}, mcr="segment"))
        self.applied[id] = applied
        self.free += [(id, support) for support in range(1, len(spans) + 2)]

    def worked(self):
        shuffled = self.chance.sample(self.members, len(self.members))
        return Worked(*shuffled, area_loads={"roof": ROOF})


def total(job, id, support, case):
    return job[id].member().reaction_at(support).total(case)


@pytest.mark.parametrize("seed", range(10))
def test_what_reaches_the_ground_is_what_was_applied(seed):
    made = RandomJob(seed, simple=False)
    job = made.worked()
    for case in CASES:
        repeats = sum((count - 1) * total(job, *source, case) for source, count in made.counts.items())
        applied = sum(own[case] for own in made.applied.values())
        grounded = sum(total(job, *support, case) for support in made.free)
        assert grounded == approx(applied + repeats, rel=1e-4, abs=1e-6)
    assert list(broken_links(job.record.members, job.record.chapters)) == []


def typed_in(job, kind, load):
    """The link as an engineer would retype it from the table of reactions."""
    if "reaction" not in load:
        return [load]
    loads = []
    for share in job[load["reaction"]].member().reaction_at(load["support"]).forces:
        size = share.value.number * load.get("times", 1)
        if share.case not in CASES or not size:
            continue
        form = {"point": f"{size!r} kN", "at": load["at"]}
        if kind == "padstone":
            form = {"axial": f"{size!r} kN"}
        elif "spacing" in load:
            form = {"udl": f"{size / 0.75!r} kN/m"}
        loads.append({"case": share.case, "category": share.category or None} | form)
    return loads


@pytest.mark.parametrize("seed", range(10))
def test_links_give_what_typed_reactions_give(seed):
    made = RandomJob(seed, simple=seed % 2)
    linked = made.worked()
    retyped = [
        (kind, keys | {"loads": [each for load in keys["loads"] for each in typed_in(linked, kind, load)]})
        for kind, keys in made.members
    ]
    typed = Worked(*retyped, area_loads={"roof": ROOF})
    for id in linked.order:
        assert linked[id].verdict == typed[id].verdict
        found, expected = (
            {(c.id, c.segment): c.utilisation or 0 for c in j[id].checks} for j in (linked, typed)
        )
        assert found == approx(expected, rel=1e-5)
        for support in linked[id].reactions:
            assert linked.reaction(id, support) == approx(typed.reaction(id, support), rel=1e-6, abs=1e-6)
