"""The parts of the mutation driver, so that it cannot rot between its runs."""

import ast
import os
import runpy
import subprocess
import sys
from pathlib import Path

import pytest
from beam_support import beam, udl

from mutation import probes, scope
from mutation.effects import Outcome, effect, outcome_of
from mutation.fate import fate_of
from mutation.mutants import mutants_of
from mutation.order import likely_and_other, split_at
from mutation.prose import Prose
from mutation.reach import Uses
from mutation.score import score_table, with_score
from mutation.trials import Trial

ROOT = Path(__file__).parent.parent
PROSE = Prose([ast.parse("def derive(self, name, expression, unit, title, ref): ...")])


def mutated(source, file="module.py"):
    return {mutant.source for mutant in mutants_of(file, source, PROSE)}


@pytest.mark.parametrize(
    ("source", "wrong"),
    [
        ("a * b", ["a / b"]),
        ("a - b", ["a + b"]),
        ("(72, 0.5)", ["(75.6, 0.5)", "(68.4, 0.5)", "(72, 0.525)", "(72, 0.475)"]),
        ("a[2]", ["a[3]", "a[1]"]),
        ("min(a, abs(b))", ["max(a, abs(b))", "min(a, b)"]),
        ("a <= b or c", ["a >= b or c", "a <= b and c"]),
        ("a if b else c", ["a if not b else c"]),
        ("holds('a <= b')", ["holds('a >= b')"]),
        ("f'{n} * epsilon'", ["f'{n} / epsilon'"]),
        ("derive(a, '2', b, 'h - t', '8.4')", [f"derive(a, '{n}', b, 'h - t', '8.4')" for n in (2.1, 1.9)]),
        ("sheet.say('h - t' if a > 1 else '')", []),
        ("'Class 1 - the best'", []),
    ],
)
def test_the_errors_made_in_an_expression(source, wrong):
    assert mutated(source) == set(wrong)


def test_a_toml_files_numbers_are_moved_but_not_its_comments():
    assert mutated("xi = 0.8  # a = 1.0", "a.toml") == {"xi = 0.84  # a = 1.0", "xi = 0.76  # a = 1.0"}


def test_the_scope_names_what_exists():
    assert all((ROOT / name).exists() for name in (*scope.SOURCES, *scope.COPIED, *scope.TESTS))
    code = "".join((ROOT / file).read_text(encoding="utf-8") for file in scope.source_files(ROOT))
    assert [name for name in scope.WORDING_FUNCTIONS if f"def {name}(" not in code] == []


def test_a_constant_is_reached_by_the_statements_that_read_what_is_made_from_it(tmp_path):
    source = "A = 0.5\nB = [A]\ndef f(x):\n    if x:\n        return B\n    return x * x\n"
    (tmp_path / "m.py").write_text(source)
    exec(probes.with_probes(source, str(tmp_path / "m.py")), names := {})
    probes.reached.clear()
    names["f"](True)
    uses = Uses(tmp_path, ["m.py"], PROSE)
    reached = {m.line for m in mutants_of("m.py", source, PROSE) if uses.leading_to(m) & probes.reached}
    assert reached == {1, 4}


def patched_resistances():
    """Run in a process of its own, since a patch cannot be undone."""
    from mutation.forks import in_forks
    from mutation.patch import Program

    def resistance(mutant):
        if mutant:
            program.patch(mutant)
        return beam(udl(5), code="ENV 1993-1-1", mcr="100 kNm").value("ltb", "M_b_Rd")

    program, mutants = Program(ROOT), [None]
    for name, change in (
        ("curves.py", "0.21 → 0.1995"),
        ("curves.py", "0.2 → 0.21"),
        ("env.toml", "M1 = 1.1 → 1.045"),
    ):
        [file] = [file for file in scope.source_files(ROOT) if Path(file).name == name]
        found = mutants_of(file, (ROOT / file).read_text(encoding="utf-8"), PROSE)
        mutants.append(next(mutant for mutant in found if change in mutant.change))
    return [found for _, found in in_forks(resistance, mutants, 1)]


@pytest.mark.skipif(sys.platform != "linux", reason="the driver forks")
def test_a_mutant_in_a_table_a_step_or_an_annex_reaches_the_result():
    script = "import test_mutation; print(*test_mutation.patched_resistances())"
    paths = os.environ | {"PYTHONPATH": f"{ROOT}:{ROOT / 'tests'}"}
    printed = subprocess.run(
        [sys.executable, "-c", script], env=paths, capture_output=True, check=True
    ).stdout
    plain, *mutants = map(float, printed.split())
    assert len(mutants) == 3 and all(plain < found < 1.06 * plain for found in mutants)


def checked(*checks, warnings=0):
    return Outcome("checked", {"shear": list(checks)}, warnings)


@pytest.mark.parametrize(
    ("severe", "lenient"),
    [
        (checked((0, 0.5)), checked((0, 0.499))),
        (checked((1, 0)), checked((0, 0))),
        (checked((0, 0.5), (0, 0.2)), checked((0, 0.5))),
        (checked(warnings=1), checked()),
        (Outcome("refused"), checked((2, 9))),
        (outcome_of(beam(udl(5)).member()), outcome_of(beam(udl(4)).member())),
    ],
)
def test_an_effect_is_unsafe_one_way_and_cautious_the_other(severe, lenient):
    pairs = ((severe, lenient), (lenient, severe), (severe, severe))
    assert [effect(*pair)[0] for pair in pairs] == ["unsafe", "cautious", "no effect"]


def test_an_unsafe_mutant_meets_the_tests_outside_the_sample():
    lenient, strict = Trial("lenient", bool, outcomes={"B1": checked((0, 0.5))}), Trial("strict", bool)
    lenient.repeat, strict.repeat = lambda: (True, {"B1": checked((0, 0.4))}), lambda: (False, {})
    assert fate_of([lenient], []).kind == "unsafe"
    assert fate_of([lenient], [strict]) == ("killed", "strict")


@pytest.mark.skipif(sys.platform != "linux", reason="the driver's timer is a signal")
def test_an_endless_loop_is_stopped():
    def endless():
        while True:
            pass

    with pytest.raises(TimeoutError):
        Trial("endless", endless, seconds=-0.099).repeat()


def test_the_last_killer_goes_first_then_the_modules_own_tests_then_the_quickest():
    seconds = {
        "test_a.py::slow": 3,
        "test_a.py::quick": 1,
        "test_is800_webs.py::own": 5,
        "test_a.py::killer": 9,
    }
    tests = [Trial(name, bool, cost) for name, cost in seconds.items()]
    likely, other = likely_and_other(tests, "codes/is800/webs.py", ["test_a.py::killer"])
    assert [[test.seconds for test in part] for part in (likely, *split_at(other, 2))] == [[9, 5], [1], [3]]


def test_the_score_replaces_the_one_on_the_validation_page():
    page = (ROOT / scope.PAGE).read_text(encoding="utf-8")
    table = score_table(["killed", "killed", "unsafe"])
    assert table.endswith("| 3 | 2 | 0 | 0 | 1 |")
    assert with_score(with_score(page, "old"), table) == with_score(page, table) != page


def test_the_command_refuses_a_file_that_it_does_not_mutate(monkeypatch):
    monkeypatch.setattr(sys, "argv", ["mutation", "nowhere"])
    with pytest.raises(SystemExit, match="2"):
        runpy.run_module("mutation", run_name="__main__")
