"""Job files of seeded, all-different beams. Each is unrestrained somewhere, so M_cr is an eigenvalue."""

import random
from pathlib import Path

_SECTIONS = (
    "UB 356x171x51",
    "UB 406x178x60",
    "UB 457x191x82",
    "UB 533x210x92",
    "IPE 400",
    "IPE 500",
    "HE 300 A",
)
_PROJECT = '[project]\ntitle = "Benchmark building"\njob = "26-001"\nrevision = "P1"\ncalc_by = "AB"\n'


def write_job(folder: Path, name: str, count: int, *, heavier: int | None = None, depth: int = 1) -> str:
    """Write NAME.toml and return its name. Beam number `heavier` carries 1 kN/m more."""
    chance = random.Random(1993)
    # In stacks of `depth`, each beam but the top one also carries the beam before it.
    above = {number: number - 1 if (number - 1) % depth else None for number in range(1, count + 1)}
    beams = [_beam(number, chance, 1.0 * (number == heavier), source) for number, source in above.items()]
    (folder / f"{name}.toml").write_text("\n".join([_PROJECT, *beams]), encoding="utf-8")
    return f"{name}.toml"


def write_continuous_beam(folder: Path, name: str, spans: int, keys: str) -> str:
    """Write NAME.toml, of one beam over unequal spans with these further keys, and return its name."""
    chance = random.Random(1990)
    lengths = ", ".join(f'"{chance.uniform(5, 7):.2f} m"' for _ in range(spans))
    loads = '{ case = "permanent", udl = "8 kN/m" }, { case = "variable", udl = "9 kN/m" }'
    beam = f'[[beam]]\nid = "B1"\nsection = "UB 406x178x60"\ngrade = "S355"\nspans = [{lengths}]\n'
    (folder / f"{name}.toml").write_text(f"{beam}loads = [{loads}]\n{keys}\n", encoding="utf-8")
    return f"{name}.toml"


def _beam(number: int, chance: random.Random, extra: float, above: int | None) -> str:
    span = round(chance.uniform(4, 8), 2)
    at = round(span * chance.uniform(0.3, 0.7), 2)
    # Two beams in three carry a secondary beam, which restrains them.
    point = f'  {{ case = "variable", point = "{chance.uniform(10, 40):.1f} kN", at = "{at} m" }},\n'
    carries = number % 3 != 0
    return (
        f'[[beam]]\nid = "B{number}"\nsection = "{chance.choice(_SECTIONS)}"\n'
        f'grade = "{chance.choice(("S275", "S355"))}"\nspan = "{span} m"\n'
        + (f'restraints = ["{at} m"]\n' if carries else "")
        + "loads = [\n"
        f'  {{ case = "permanent", udl = "{chance.uniform(4, 12) + extra:.2f} kN/m" }},\n'
        f'  {{ case = "variable", udl = "{chance.uniform(3, 9):.2f} kN/m" }},\n'
        + (point if carries else "")
        + (f'  {{ reaction = "B{above}", support = "left", at = "{at} m" }},\n' if above else "")
        + "]\n"
    )
