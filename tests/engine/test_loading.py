"""What is put off until it is needed, so that a command starts quickly."""

import pkgutil
import subprocess
import sys
from importlib import import_module
from pathlib import Path

import pytest

from calcsheets.calc.check_sheet import CheckSheet
from calcsheets.calc.measures import Force, Length
from calcsheets.calc.quantities import magnitude
from calcsheets.calc.step import Step, step
from calcsheets.record.errors import StepError

EXAMPLES = Path(__file__).parents[2] / "examples"


def test_every_built_in_step_can_be_read_and_its_units_balance():
    steps, decorators = set(), 0
    for folder in ("codes", "members", "steel", "jobs", "mechanics"):
        package = import_module(f"calcsheets.{folder}")
        for found in pkgutil.walk_packages(package.__path__, f"{package.__name__}."):
            module = import_module(found.name)
            decorators += Path(module.__file__).read_text(encoding="utf-8").count("@step(")
            for value in vars(module).values():
                if isinstance(value, Step):
                    assert value._program.body
                    steps.add(value.__wrapped__)
    assert len(steps) == decorators > 100


def test_a_faulty_built_in_step_is_refused_whenever_it_is_used():
    @step()
    def unbalanced(L: Length) -> Force:
        F = 2 * L
        return F

    with CheckSheet("X") as sheet:
        for _ in range(2):
            with pytest.raises(StepError, match="is declared in N"):
                unbalanced(sheet.let("L", 1, "mm"))


def test_a_built_in_check_can_do_no_arithmetic_that_is_not_printed():
    with CheckSheet("X") as sheet:
        L = sheet.let("L", 2, "m")
    assert magnitude(L, "mm") == 2000
    with pytest.raises(TypeError):
        2 * L


def test_a_job_of_beams_loads_nothing_that_only_other_jobs_need():
    script = (
        "import pathlib, sys; from calcsheets.jobs.run import check_job; "
        "check_job(pathlib.Path(sys.argv[1])); print(*sys.modules)"
    )
    command = [sys.executable, "-c", script, str(EXAMPLES / "continuous-beam.toml")]
    loaded = set(subprocess.run(command, capture_output=True, check=True, text=True).stdout.split())
    ours = ("members.column.design", "members.padstone.design", "keys.schedule.cells")
    assert "calcsheets.members.beam.design" in loaded
    assert not loaded & {"pint", *(f"calcsheets.{name}" for name in ours)}
