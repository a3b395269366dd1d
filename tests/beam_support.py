"""Beams from a few keys, and random ones of every kind."""

from calcsheets.api.results import Result
from calcsheets.jobs.run import run_member
from calcsheets.record import Equation, Given, Text
from calcsheets.record.units import convert
from calcsheets.report.prose import prose_text

E, G = 210_000, 81_000
# Round properties, so that a test's hand calculation does not depend on ours.
IZ, IT, IW, IY, WPL = 6.04e6, 0.207e6, 125.9e9, 83.56e6, 628.4e3
IPE_300 = {"shape": "rolled", "h": "300 mm", "b": "150 mm", "tw": "7.1 mm", "tf": "10.7 mm", "r": "15 mm"}
IPE_300 |= {"Iz": f"{IZ} mm4", "It": f"{IT} mm4", "Iw": f"{IW} mm6", "Iy": f"{IY} mm4", "Wpl_y": f"{WPL} mm3"}


def welded(h, b, tw, tf, **bottom):
    sizes = {"h": h, "b": b, "tw": tw, "tf": tf} | bottom
    return {"shape": "welded"} | {key: f"{size} mm" for key, size in sizes.items()}


def udl(size, case="design", **more):
    return {"case": case, "udl": f"{size} kN/m"} | more


def point(size, at, case="design", **more):
    return {"case": case, "point": f"{size} kN", "at": f"{at} m"} | more


def end_moments(left, right, case="design"):
    return {"case": case, "end_moments": [f"{left} kNm", f"{right} kNm"]}


class Checked(Result):
    def value(self, check, name, segment=None):
        found = [c for c in self.checks if c.id == check and segment in (None, c.segment)]
        return max(found, key=lambda c: c.utilisation or 0).values[name].magnitude

    def line(self, reference, unit=""):
        line = dict(self.member().lines())[reference]
        assert isinstance(line, Given | Equation)
        value = line.value if isinstance(line, Given) else line.shown
        return convert(value.number, value.unit, unit)

    @property
    def ids(self):
        return {check.id for check in self.checks}

    @property
    def warned(self):
        return " ".join(self.warnings)

    @property
    def words(self):
        texts = [line.prose for _, line in self.member().lines() if isinstance(line, Text)]
        texts += [check.remark for check in self.member().checks]
        texts += [item.prose for item in self.member().basis]
        return " ".join(map(prose_text, texts)).replace("\u00a0", " ")


def beam(*loads, drawings=False, **keys):
    """An IPE 300 in S235 over 6 m, loaded at the shear centre and without its own weight, unless told."""
    usual = {"id": "B1", "section": IPE_300, "grade": "S235", "span": "6 m", "self_weight": False}
    usual |= {"load_level": "shear centre", "loads": list(loads)}
    stated = {key: value for key, value in (usual | keys).items() if value is not None}
    return Checked(run_member("beam", stated, drawings=drawings))


def spans(*lengths):
    return {"span": None, "spans": [f"{length} m" for length in lengths]}


def is_beam(*loads, **keys):
    return beam(*loads, **({"code": "IS 800", "grade": "E250", "section": "ISMB 400"} | keys))


def _random_section(chance):
    h, b = chance.randrange(300, 1400, 50), chance.randrange(150, 450, 10)
    plates = (h, b, chance.choice((5, 6, 8, 12)), chance.choice((8, 12, 20, 30)))
    bottom = {"b_bottom": chance.randrange(120, 450, 10), "tf_bottom": chance.choice((10, 16, 25))}
    named = ("UB 457x191x82", "IPE 300", "HE 300 A", "UC 152x152x23", "ISMB 400", "UB 406x140x39")
    hollow = ("RHS 300x100x8", "RHS 400x200x8", "SHS 200x200x5", "CHS 219.1x6.3")
    return chance.choice((*named, chance.choice(hollow), welded(*plates), welded(*plates, **bottom)))


def _random_load(chance, length, size):
    case = chance.choice(("permanent", "variable", "variable", "snow", "wind", "design", "service"))
    size = round(size * chance.uniform(0.2, 1) * chance.choice((1, 1, 1, -1)), 2)
    start, end = sorted(x * length / 20 for x in chance.sample(range(21), 2))
    varying = {"udl": [f"{size} kN/m", f"{size * chance.choice((0, -1, 2))} kN/m"]}
    return chance.choice(
        (
            udl(size, case),
            udl(size, case, level=chance.choice(("top", "bottom", "250 mm"))),
            udl(size, case, **{"from": f"{start} m", "to": f"{end} m"}) | chance.choice(({}, varying)),
            point(3 * size, length / 2, case),
            point(3 * size, end, case, bearing="120 mm"),
            {"case": case, "moment": f"{4 * size} kNm", "at": f"{end} m"},
            end_moments(4 * size, size * chance.choice((4, 2, 0, -3)), case),
        )
    )


def random_keys(chance):
    """Keys for a beam of any kind. Some of them do not go together, and are refused."""
    supports = chance.choice(("simple", "simple", "simple", "cantilever", "propped", "fixed"))
    spans = [
        chance.randrange(2, 10) for _ in range(1 if supports == "cantilever" else chance.choice((1, 1, 2)))
    ]
    overhangs = [0 if supports == "cantilever" else chance.choice((0, 0, 0, 0, 1)) for _ in "lr"]
    length, size = sum(spans) + sum(overhangs), chance.choice((3, 15, 80))
    at = f"{length * chance.randrange(1, 10) / 10} m"
    keys = {
        "section": _random_section(chance),
        "grade": "S355",
        "span": None,
        "spans": [f"{span} m" for span in spans],
        "supports": supports,
        "overhangs": {"left": f"{overhangs[0]} m", "right": f"{overhangs[1]} m"},
        "loads": [_random_load(chance, length, size) for _ in range(chance.choice((1, 1, 2, 3)))],
        "restraints": chance.choice((None, None, "continuous", [at], [{"at": at, "level": "top"}])),
        "self_weight": chance.random() < 0.5,
        "load_level": chance.choice(("top", "shear centre")),
        "bearing": chance.choice((None, "80 mm")),
        "axis": chance.choice((None,) * 9 + ("minor",)),
        "compare_methods": chance.random() < 0.2,
        "ends": chance.choice((None,) * 5 + ({"plan": "fixed", "warping": "fixed"}, {"warping": "fixed"})),
    }
    either = [
        {},
        {"mcr": "member"},
        {"mcr": "segment"},
        {"mcr": "500 kNm"},
        {"ends": {"connection": "bearing only"}},
    ]
    either += [{"mcr": "formula", "c1": c1} for c1 in ("table", "env", "sn003", "quadratic")]
    either += [{"c1": 1.1, "c2": 0.5, "c3": 0.5, "kz": 0.7}]
    if chance.random() < 0.3:
        return (
            keys | {"code": "IS 800", "grade": "E350"} | chance.choice((*either, {}, {"mcr": "approximate"}))
        )
    methods = [{"method": method} for method in ("general", "rolled", "flange", "overall")]
    methods += [{"slenderness": "simplified"}, {"slenderness": "geometric"}, {"code": "ENV 1993-1-1"}]
    keys |= chance.choice(({}, {"annex": "UK"}, {"combination": "6.10ab"}))
    return keys | chance.choice((*either, *methods, {}, {}, {}))
