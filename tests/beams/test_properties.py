"""What must hold of any beam."""

import random

import pytest
from beam_support import beam, end_moments, is_beam, point, random_keys, udl

from calcsheets import Package
from calcsheets.archive.verify.arithmetic import verify_arithmetic
from calcsheets.record.errors import InputError
from calcsheets.report.html import html_document
from calcsheets.steel import catalogue

ANY_SHAPE = [{"method": "general"}, {"method": "overall"}, {"mcr": "formula"}, {"code": "ENV 1993-1-1"}]
ANY_SHAPE += [{"annex": "UK"}, {"code": "IS 800", "grade": "E350"}]
ROLLED = [
    {"method": "rolled"},
    {"method": "flange"},
    {"slenderness": "simplified"},
    {"slenderness": "geometric"},
]
ROLLED += [{"code": "IS 800", "grade": "E350", "mcr": "approximate"}]


def assert_bounded(found):
    bending = [check.values for check in found.checks if check.id == "bending"]
    for check in found.checks:
        if check.id == "ltb" and check.utilisation is not None:
            factors = [
                check.values[name].magnitude for name in ("chi_LT", "chi_LT_mod") if name in check.values
            ]
            assert all(0 < factor <= 1 for factor in factors)
            most = max(values.get("M_c_Rd", values.get("M_d")).magnitude for values in bending)
            assert check.values.get("M_b_Rd", check.values.get("M_d")).magnitude <= most * (1 + 1e-9)


@pytest.mark.parametrize("family", ["UB", "UC", "IPE", "HE", "ISMB", "ISWB", "RHS", "SHS", "CHS"])
def test_every_catalogue_section_runs_under_every_method_that_applies(family):
    for section in catalogue.family(family):
        for keys in ANY_SHAPE + ROLLED * (not section.hollow):
            try:
                found = beam(udl(0.01), **{"section": section.name, "grade": "S275", "span": "4 m"} | keys)
            except InputError as refusal:
                assert "Class 4" in str(refusal) or "no yield strength" in str(refusal)
            else:
                assert {check.id for check in found.checks if check.verdict == "fail"} <= {"slenderness"}
                assert_bounded(found)


@pytest.mark.parametrize("keys", [*ANY_SHAPE, *ROLLED])
def test_resistance_never_rises_with_length_under_uniform_moment(keys):
    check, name = (is_beam, "M_d") if keys.get("code") == "IS 800" else (beam, "M_b_Rd")
    spans = (0.5, 1, 1.5, 2, 3, 5, 8, 13, 21)
    found = [check(end_moments(60, 60), span=f"{span} m", **keys).value("ltb", name) for span in spans]
    assert found == sorted(found, reverse=True) and found[-1] < found[0] / 2


@pytest.mark.parametrize("first_seed", range(0, 60, 15))
def test_random_beams_are_refused_or_print_under_the_calculator_test_and_verify(first_seed):
    worked = 0
    for seed in range(first_seed, first_seed + 15):
        keys = random_keys(random.Random(seed))
        try:
            quick = beam(**keys)
        except InputError as refusal:
            assert all(problem.key for problem in refusal.problems)
            continue
        whole = beam(**keys, drawings=True)
        assert (whole.verdict, whole.utilisation) == (quick.verdict, pytest.approx(quick.utilisation))
        assert_bounded(whole)
        record = Package([whole])._record
        assert whole.verdict.upper() in html_document(record)
        assert not verify_arithmetic(record).findings
        worked += 1
    assert worked >= 5


def test_a_decimal_comma_reaches_the_sentences_but_not_the_clauses():
    found = beam(udl(4, "permanent"), point(10, 2.5, "variable"), drawings=True)
    text = (
        Package([found], style={"decimal_comma": True}).to_markdown().replace("\u00a0", " ").replace("\\", "")
    )
    assert "1,35 G + 1,5 Q" in text and "load at 2,5 m" in text and "(6.54)" in text


def scaled(load, times):
    def times_as_much(text):
        number, unit = text.split()
        return f"{float(number) * times} {unit}"

    sizes = {key: load[key] for key in ("udl", "point", "moment", "end_moments") if key in load}
    return load | {
        key: [*map(times_as_much, size)] if isinstance(size, list) else times_as_much(size)
        for key, size in sizes.items()
    }


@pytest.mark.parametrize("first_seed", range(100, 160, 15))
def test_scaling_all_the_loads_up_never_turns_a_failure_into_a_pass(first_seed):
    crossed = 0
    for seed in range(first_seed, first_seed + 15):
        # Self-weight would not be scaled with the rest.
        keys = random_keys(random.Random(seed)) | {"self_weight": False, "compare_methods": False}
        loads = keys.pop("loads")
        try:
            usage = beam(*loads, **keys).utilisation or 1
            sizes = (times / usage for times in (0.5, 0.9, 1.02, 1.1, 1.5))
            passes = [
                beam(*(scaled(load, size) for load in loads), **keys).verdict == "pass" for size in sizes
            ]
        except InputError:
            continue
        assert passes == sorted(passes, reverse=True), seed
        crossed += passes[0] and not passes[-1]
    assert crossed >= 3
