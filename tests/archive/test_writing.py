import errno
import os
import subprocess
import sys
from pathlib import Path

import pytest
from archive_support import snapshot, write

from calcsheets.archive import atomic_write
from calcsheets.archive.atomic_write import write_whole
from calcsheets.record.errors import OutputError

OLD = {"a.html": b"old a", "b.pdf": b"old b", "gone.txt": b"old c"}
NEW = {
    Path("a.html"): b"new a",
    Path("gone.txt"): None,
    Path("deep/er/c.json"): b"new",
    Path("b.pdf"): b"new b",
}


@pytest.fixture(autouse=True)
def earlier_outputs(in_own_folder):
    for name, content in OLD.items():
        Path(name).write_bytes(content)


def fail_on_call(monkeypatch, owner, name, number, error):
    real, calls = getattr(owner, name), []

    def failing(*arguments):
        calls.append(arguments)
        if len(calls) == number:
            raise error
        return real(*arguments)

    monkeypatch.setattr(owner, name, failing)


def test_everything_is_written_and_nothing_else_is_left():
    write_whole(NEW)
    assert snapshot() == {"a.html": b"new a", "b.pdf": b"new b", "deep/er/c.json": b"new"}


@pytest.mark.parametrize("file", [1, 2, 3])
def test_a_full_disk_changes_nothing(monkeypatch, file):
    fail_on_call(monkeypatch, os, "fsync", file, OSError(errno.ENOSPC, "No space left on device"))
    with pytest.raises(OutputError, match="the disk is full"):
        write_whole(NEW)
    assert snapshot() == OLD
    assert not Path("deep").exists()


@pytest.mark.parametrize("links", [True, False])
def test_a_pdf_locked_by_a_viewer_undoes_the_files_before_it(monkeypatch, links):
    real = Path.replace

    def locked(self, target):
        if Path(target).name == "b.pdf":
            raise PermissionError(errno.EACCES, "Access is denied")
        return real(self, target)

    def unsupported(*_):
        raise OSError(errno.EPERM, "no links on this file system")

    monkeypatch.setattr(Path, "replace", locked)
    if not links:
        monkeypatch.setattr(os, "link", unsupported)
    with pytest.raises(OutputError, match=r"b\.pdf.*open in another program"):
        write_whole(NEW)
    assert snapshot() == OLD


@pytest.mark.parametrize("swap", [1, 2, 3])
def test_ctrl_c_between_swaps_changes_nothing(monkeypatch, swap):
    fail_on_call(monkeypatch, Path, "replace", swap, KeyboardInterrupt())
    with pytest.raises(KeyboardInterrupt):
        write_whole(NEW)
    assert snapshot() == OLD


@pytest.mark.parametrize(("function", "a"), [("fsync", b"old a"), ("replace", b"new a")])
def test_a_kill_leaves_every_file_whole_and_its_litter_is_swept_later(monkeypatch, function, a):
    script = f"""
import os, pathlib
from calcsheets.archive.atomic_write import write_whole
real, calls = os.{function}, []
def dying(*arguments):
    calls.append(1)
    return os._exit(9) if len(calls) == 2 else real(*arguments)
os.{function} = dying
write_whole({{pathlib.Path("a.html"): b"new a", pathlib.Path("b.pdf"): b"new b"}})
"""
    assert subprocess.run([sys.executable, "-c", script], check=False).returncode == 9
    assert (Path("a.html").read_bytes(), Path("b.pdf").read_bytes()) == (a, b"old b")
    assert len(snapshot()) > len(OLD)
    monkeypatch.setattr(atomic_write, "_ABANDONED_AFTER_SECONDS", -10)
    write_whole({Path("b.pdf"): b"new b"})
    assert snapshot().keys() == OLD.keys()


def test_an_input_is_known_under_any_name():
    os.link("b.pdf", "twin")
    with pytest.raises(OutputError, match="is an input"):
        write_whole(NEW, inputs=[Path("twin")])
    assert Path("a.html").read_bytes() == b"old a"


def test_a_read_only_file_is_respected():
    Path("b.pdf").chmod(0o444)
    with pytest.raises(OutputError, match="read-only"):
        write_whole(NEW)
    assert snapshot() == OLD


def test_a_file_in_place_of_a_folder_and_the_reverse_are_named():
    write("folder/file", "")
    with pytest.raises(OutputError, match="a folder or device has this name"):
        write_whole({Path("folder"): b""})
    with pytest.raises(OutputError, match="could not be written"):
        write_whole({Path("a.html/x"): b""})
