import math
import multiprocessing
import os
import pickle
import subprocess
import sys
from pathlib import Path

import pytest
from msgspec.structs import replace

from calcsheets.jobs.run import run_with_inputs
from calcsheets.parallel import ordered_map, worker_count
from calcsheets.record.codec import fingerprint
from calcsheets.record.errors import CalcsheetsError


@pytest.fixture(autouse=True)
def two_workers(monkeypatch):
    monkeypatch.setenv("CALCSHEETS_WORKERS", "2")


def test_results_come_in_order():
    assert ordered_map(math.isqrt, [n * n for n in range(50)], chunk=3) == list(range(50))


def test_too_little_work_stays_in_this_process():
    assert ordered_map(lambda _: os.getpid(), [1, 2, 3], per_worker=2) == [os.getpid()] * 3


def test_an_error_comes_back_as_itself():
    with pytest.raises(ValueError, match="isqrt"):
        ordered_map(math.isqrt, [1, -1, 4, 9])


def test_a_worker_that_dies_is_an_error_with_a_remedy():
    with pytest.raises(CalcsheetsError, match="CALCSHEETS_WORKERS=1"):
        ordered_map(os._exit, [1, 1])


def test_an_interruption_leaves_no_worker_running():
    import time

    def interrupt(done, total):
        if done:
            raise KeyboardInterrupt

    before = set(multiprocessing.active_children())
    with pytest.raises(KeyboardInterrupt):
        ordered_map(time.sleep, [0, 600, 600, 600], progress=interrupt)
    assert set(multiprocessing.active_children()) == before


def test_a_users_script_needs_no_main_guard(tmp_path):
    script = tmp_path / "script.py"
    script.write_text(
        "from calcsheets.parallel import ordered_map\nprint(ordered_map(abs, [-1, -2]))", encoding="utf-8"
    )
    done = subprocess.run([sys.executable, script], capture_output=True, text=True, check=True)
    assert (done.stdout.strip(), done.stderr) == ("[1, 2]", "")


@pytest.mark.parametrize("stated", ["0", "two", "-1", "1.5", "999"])
def test_a_bad_worker_count_is_refused(monkeypatch, stated):
    monkeypatch.setenv("CALCSHEETS_WORKERS", stated)
    with pytest.raises(CalcsheetsError, match="whole number"):
        worker_count()


def test_members_that_come_back_from_a_worker_keep_their_fingerprint():
    for name in ("house", "continuous-beam"):
        made, _ = run_with_inputs(Path(__file__).parents[2] / "examples" / f"{name}.toml")
        copied = replace(made, members=pickle.loads(pickle.dumps(made.members)))
        assert fingerprint(copied) == fingerprint(made)
