"""A bare number beside an angle. Expected values are plain Python's, on numbers of degrees or radians."""

import math
import random
import re

import pint
import pytest
from pytest import approx
from step_support import function, printed, worked

from calcsheets import CalcsheetsError, Sheet, measured_in, quantity, step, u

# 20°, in a step with a 2 m radius, a pressure of 3 kPa, and plain numbers of 30 and 0.02.
T = math.radians(20)
SIGNATURE = "(theta: Angle, r: Span, q: Pressure, n: Ratio, k: Ratio)"
ARGUMENTS = (20 * u.deg, 2 * u.m, 3 * u.kPa, 30, 0.02)
OUTSIDE = {"LIMIT": 30, "D2R": math.pi / 180, "R2D": 57.3, "PI": 3.1416, "SLOPE": 30 * u.deg, "mu": 0.19}
OUTSIDE |= {"STEEP": math.radians(30), "K": quantity("5 kNm/deg"), "RATE": quantity("0.01 1/deg")}


def trial(lines, signature=SIGNATURE, **options):
    return worked(function(signature, *lines.split("; "), "return y", **OUTSIDE), *ARGUMENTS, **options)


@pytest.mark.parametrize("signature", [SIGNATURE, "(theta, r, q, n, k)"], ids=["annotated", "not"])
@pytest.mark.parametrize(
    "lines",
    [
        *(f"y = q * {x}" for x in ("theta / 30", "theta / 12", "theta / 4", "0.0333 * theta", "30 / theta")),
        *(f"y = q * {x}" for x in ("theta / n", "theta * k", "theta / LIMIT", "theta / (LIMIT - 10)")),
        *(f"y = q * {x}" for x in ("(theta / 90) ** 2", "theta**2 / 8100", "sqrt(theta / 30)", "log(theta)")),
        *(f"y = q * {x}" for x in ("min(theta / 30, 1)", "abs(theta) / 45", "cos(theta) * theta / 30")),
        *(f"y = {x}" for x in ("theta / 30", "theta / n", "r * theta / 90", "theta**2", "2**theta")),
        *(
            f"y = {x}"
            for x in ("exp(0.17 * theta)", "exp(-theta / 30)", "floor(theta / 15)", "1 - k * theta")
        ),
        *(f"y = {x}" for x in ("n - theta", "max(theta, n)", "min(theta, LIMIT)", "45 + theta / 2")),
        *(f"y = {x}" for x in ("tan(45 + theta / 2)", "tan(45 + n / 2)", "sin(n / 2)", "sin(theta + k)")),
        *(f"y = {x}" for x in ("sin(radians(theta))", "sin(degrees(theta))", "sin(theta * u.deg)")),
        *(f"y = {x}" for x in ("sin(theta / u.deg)", "degrees(degrees(theta))", "radians(atan(k))")),
        *(f"y = {x}" for x in ("radians(radians(n))", "theta + degrees(atan(k))", "n / radians(30) * q")),
        *(f"y = sin({x})" for x in ("theta * D2R", "theta / R2D", "theta * PI / 180", "pi * theta / 90")),
        *(f"y = sin({x})" for x in ("theta * 22 / 7 / 180", "theta * 0.017", "radians(1) * theta")),
        "y = pi * r**2 * theta / 360",
        "y = q * SLOPE / 60",
        "y = q * atan(k) / 10",
        "y: Ratio = theta / 2",
        "y: Angle = n",
        "y: Angle = degrees(atan(k))",
        "y: Angle = 57.3 * atan(k)",
        "y: Ratio = 30 * u.deg",
        "a = 30; y = q * theta / a",
        "a = theta / 30; y = q * a",
        "a = q * theta; y = a / 30",
        "a = 30 * r / r; y = min(theta, a)",
        "a = q / 30; b = 0.8 * a; y = b * theta",
        "a = r * theta; y = a * pi / 180",
        "a = theta * pi; y = sin(a / 180)",
        "a = pi / 180; y = r * theta * a",
        "a = degrees(theta); y = sin(a)",
        "a = radians(n); y = sin(radians(a))",
        "a = theta**2; y = q * a / 900",
        "a = 45 + n / 2; y = tan(a)",
        *(f"y = 1 if {x} else 2" for x in ("theta > n", "0 < theta < LIMIT", "theta / 30 > 0.5")),
        *(f"y = 1 if {x} else 2" for x in ("theta**2 > 900", "atan(k) == n", "q * theta / 30 > q")),
    ],
)
def test_a_bare_number_beside_an_angle_is_refused(lines, signature):
    with pytest.raises(CalcsheetsError, match=r"radians|degrees|already has its unit"):
        trial(lines, signature)


@pytest.mark.parametrize(
    ("lines", "unit", "expected"),
    [
        ("y = sin(theta / 2)", "", math.sin(T / 2)),
        ("y = sin(theta / 10) + cos(theta / n)", "", math.sin(T / 10) + math.cos(T / 30)),
        ("y = tan(radians(45) + theta / 2)", "", math.tan(math.radians(55))),
        ("y = tan(pi / 4 + theta / 2)", "", math.tan(math.radians(55))),
        ("y = exp(pi * tan(theta))", "", math.exp(math.pi * math.tan(T))),
        ("y = exp((3 * pi / 2 - theta) * tan(theta))", "", math.exp((1.5 * math.pi - T) * math.tan(T))),
        ("y = (1 - theta * tan(SLOPE)) ** 2", "", (1 - T / math.sqrt(3)) ** 2),
        ("y = 1 - 2 * theta / (pi + 2)", "", 1 - 2 * T / (math.pi + 2)),
        ("y = tan(1.4 * theta)", "", math.tan(1.4 * T)),
        ("y = exp(-mu * theta)", "", math.exp(-0.19 * T)),
        ("y = 2 * theta / 3", "deg", 40 / 3),
        ("y: Angle = theta / n", "deg", 2 / 3),
        ("y = sqrt(theta**2 + SLOPE**2)", "deg", math.hypot(20, 30)),
        ("y = max(theta, 0) + n * u.deg", "deg", 50),
        ("y = theta + radians(n) + k * u.rad", "rad", math.radians(50) + 0.02),
        ("a = r / (100 * r); y = theta + a", "rad", T + 0.01),
        ("y = r * theta", "m", 2 * T),
        ("a = r * theta; y = a / 10 + r", "m", 2 + T / 5),
        ("y = r**2 * (theta - sin(theta)) / 2", "m2", 2 * (T - math.sin(T))),
        ("y = 2 * r * sin(theta) / (3 * theta)", "m", 4 * math.sin(T) / (3 * T)),
        ("y = pi * r**3 * q * theta / 32", "kNm", 24 * math.pi * T / 32),
        ("y = 2 * pi * r * n / 360", "m", math.pi / 3),
        ("y = 2 * pi * r * degrees(theta) / 360", "m", 2 * T),
        ("a = pi * r**4 / 64; y = q * a * theta / r", "kNm", 3 * math.pi * T / 8),
        ("y = K * theta / 30", "kNm", 100 / 30),
        ("y = 1 - RATE * theta", "", 0.8),
        ("y = q * theta / (30 * u.deg)", "kPa", 2),
        ("y = q * theta / SLOPE + q * theta / STEEP", "kPa", 4),
        ("y = q * theta / radians(n)", "kPa", 2),
        ("y = q * degrees(theta) / 30", "kPa", 2),
        ("y = q * theta / u.deg / 30", "kPa", 2),
        ("y = q * theta / u.rad / 30", "kPa", T / 10),
        ("y = theta * 57.3", "", T * 57.3),
        ("y = sin(n * pi / 180) + sin(radians(n)) + sin(n * D2R)", "", 1.5),
        ("y = sin(n / 57.3)", "", math.sin(30 / 57.3)),
        ("a = degrees(atan(1)); y = sin(radians(a - 15))", "", 0.5),
        ("a = pi / 2; y = sin(a - theta)", "", math.cos(T)),
        ("y = 1 if degrees(theta) > 19 and theta < STEEP else 2", "", 1),
        ("y = 1 if atan(1) * 57.3 > 46 else 2", "", 2),
    ],
)
def test_a_right_use_of_an_angle_gives_its_value(lines, unit, expected):
    result, _ = trial(lines)
    assert result.to(getattr(u, unit) if unit else "").magnitude == approx(expected)


def test_a_ratio_of_angles_is_substituted_in_degrees():
    assert "20°/30° = " in trial("y = q * theta / radians(30)")[1][-1]


@pytest.mark.parametrize(
    ("formula", "expected"),
    [("0.8 + 0.8 * theta / 30", 0.8 + 16 / 30), ("0.8 * (60 - theta) / 30", 32 / 30), ("theta / n", 2 / 3)],
)
def test_following_each_refusal_leads_to_the_value_in_degrees(formula, expected):
    for _ in range(3):
        try:
            result, _ = trial(f"y: Ratio = {formula}")
            break
        except CalcsheetsError as error:
            number = re.search(r"for degrees write radians\((\w+)\)", str(error))[1]
            formula = re.sub(rf"\b{number}\b", f"radians({number})", formula)
    assert result.magnitude == approx(expected)


def test_a_wrong_branch_is_refused_when_an_annotated_step_is_defined():
    with pytest.raises(CalcsheetsError, match=r"radians\(30\)"):
        step(function("(q: Pressure, a: Angle)", "y = q if q > 0 else q * a / 30", "return y"))


@pytest.mark.parametrize("angle", [T * u.rad, 1000 * T * u.mrad, pint.UnitRegistry()("1200 arcminute")])
def test_an_angle_in_another_unit_is_guarded_too(angle):
    assert float(worked(function("(a)", "return sin(a)"), angle)[0]) == approx(math.sin(T))
    for formula in ("sin(a * pi / 180)", "1 - a / 90", "max(a, 30)"):
        with pytest.raises(CalcsheetsError):
            worked(function("(a)", f"return {formula}"), angle)


def test_a_function_of_plain_radians_works_as_in_python():
    body = function("(h, phi)", "b = atan(h) + phi", "y = tan(radians(45) + phi / 2) * sin(b)", "return y")
    assert worked(body, 0.3, 0.6)[0] == approx(body(0.3, 0.6))


def empirical(*lines):
    own = {"Degrees": measured_in("deg"), "Kilopascals": measured_in("kPa")}
    body = function("(alpha: Degrees, q: Kilopascals)", *lines, "return y", **own)
    return worked(body, 20 * u.deg, 300 * u.kPa, empirical=True)[0].magnitude


@pytest.mark.parametrize(
    "line",
    [
        "y: Ratio = (1 - alpha / 90) ** 2",
        "y: Ratio = tan(45 + alpha / 2) ** 2",
        "y: Ratio = alpha",
        "y: Ratio = 1 if alpha > 15 else 2",
        "y: Kilopascals = q * alpha",
        "y: Kilopascals = 2 * alpha",
        "y: Kilopascals = q * sqrt(alpha)",
        "y: Degrees = 27 + 0.01 * q",
        "y: Degrees = 2 * sqrt(q)",
        "y: Degrees = alpha + 0.01 * q",
    ],
)
def test_an_empirical_step_never_takes_its_degrees_as_radians(line):
    with pytest.raises(CalcsheetsError, match="radians"):
        empirical(line)


def test_the_cures_work_in_an_empirical_step():
    assert empirical("y: Ratio = (1 - alpha / radians(90)) ** 2") == approx((7 / 9) ** 2)
    assert empirical("y: Kilopascals = q * degrees(alpha)") == approx(6000)
    assert empirical("y: Degrees = radians(27 + 0.01 * q)") == approx(30)
    assert empirical("y: Degrees = alpha + radians(0.01 * q)") == approx(23)


@pytest.mark.parametrize(
    "use",
    [
        lambda sheet: sheet.check("Pitch", "35 deg", 30),
        lambda sheet: sheet.check("Pitch", 20, "30 deg"),
        lambda sheet: sheet.check("Twist", "2 deg", 0.5),
        lambda sheet: sheet.interpolate("mu", 45 * u.deg, {0: 0.8, 30: 0.8, 60: 0}),
        lambda sheet: sheet.interpolate("mu", 1, {"0 deg": 0.8, "60 deg": 0}),
        lambda sheet: sheet.lookup("phi", {"sand": "30 deg", "clay": 20}, "clay"),
        lambda sheet: sheet.table(["Pitch"], [[30 * u.deg], [20]]),
    ],
)
def test_a_sheet_does_not_take_a_plain_number_for_an_angle(use):
    with pytest.raises(CalcsheetsError, match="degrees or radians"):
        use(Sheet("T"))


def test_a_sheet_takes_angles_with_their_units_and_a_small_rotation():
    sheet = Sheet("T")
    assert sheet.interpolate("mu", 45 * u.deg, {0: 0.8, "30 deg": 0.8, "60 deg": 0}).magnitude == approx(0.4)
    assert sheet.check("Within", 0.017, "1 deg") and not sheet.check("Beyond", 0.018, "1 deg")
    assert "(45° − 30°)" in printed(sheet)[0]


def shuffled(rng, above, below):
    """A product of these factors in a random order, some of it perhaps on an earlier line."""
    factors = [("*", each) for each in above] + [("/", each) for each in below]
    rng.shuffle(factors)
    texts = [f" {sign} {each}" for sign, each in factors]
    cut = rng.randrange(len(texts))
    if cut:
        return f"a = 1{''.join(texts[:cut])}; ", f"a{''.join(texts[cut:])}"
    return "", f"1{''.join(texts)}"


@pytest.mark.parametrize("seed", range(3))
def test_a_formula_written_for_degrees_is_refused_or_right_however_it_is_arranged(seed):
    rng = random.Random(seed)
    conversions = [(["pi"], ["180"]), (["2", "pi"], ["360"]), (["3.14"], ["180"]), (["PI"], ["180.0"])]
    conversions += [([], ["57.3"]), (["0.01745"], []), (["D2R"], []), ([], ["R2D"])]
    for _ in range(150):
        above, below = rng.choice(conversions)
        use = rng.choice(("sine", "arc", "share"))
        if use == "sine":
            earlier, product = shuffled(rng, ["theta", *above], below)
            lines, expected = f"{earlier}y = sin({product})", math.sin(T)
        elif use == "arc":
            earlier, product = shuffled(rng, ["r", "theta", *above], below)
            lines, expected = f"{earlier}y: Span = {product}", 2 * T
        else:
            divisor = rng.choice(("15", "30", "45", "90", "n", "LIMIT"))
            earlier, product = shuffled(rng, ["q", "theta", "0.8"], [divisor])
            lines, expected = f"{earlier}y: Pressure = {product}", 48 / eval(divisor, {"n": 30, "LIMIT": 30})
        body = function(SIGNATURE, *lines.split("; "), "return y", **OUTSIDE)
        try:
            found = step(body)(*ARGUMENTS).magnitude
        except CalcsheetsError:
            continue
        assert found == approx(expected, rel=1e-3), lines


@pytest.mark.parametrize("seed", range(3))
def test_a_sector_is_taken_however_it_is_arranged(seed):
    rng = random.Random(seed)
    for _ in range(40):
        earlier, product = shuffled(rng, ["r", "r", "theta"], ["2"])
        assert trial(f"{earlier}y: Area = {product}")[0].magnitude == approx(2e6 * T), earlier + product
