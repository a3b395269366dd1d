"""Only what calcsheets wrote, and nobody has changed since, is replaced."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from archive_support import TIES, edit, read, refuse, snapshot, succeed, write
from pdf_support import annotate

from calcsheets import Package
from calcsheets.archive.outputs import ENDINGS

EVERY = ("--format", ",".join(ENDINGS))


def redesign():
    edit("ties.py", "210 kN", "150 kN")


@pytest.mark.parametrize("supersede", [[], ["--supersede"]])
@pytest.mark.parametrize("changed", [False, True])
def test_a_pdf_with_a_checkers_notes_is_kept(ties, changed, supersede):
    annotate("ties.pdf", 3, "Text", (300, 500, 320, 520), Contents="Why?")
    marked = Path("ties.pdf").read_bytes()
    if changed:
        redesign()
    said = succeed("build", "ties.py", *supersede).err
    [kept] = (name for name, content in snapshot().items() if content == marked)
    assert kept != "ties.pdf"
    assert kept in said
    assert succeed("build", "ties.py").err == ""


def test_files_of_every_format_that_were_edited_or_are_someone_elses_are_kept():
    job = write("ties.py", TIES)
    for kept in ("kept", "kept-2"):
        theirs = {}
        for ending in ENDINGS.values():
            path = Path(f"ties{ending}")
            theirs[f"ties.{kept}{ending}"] = (path.read_bytes() if path.exists() else b"<p>Mine") + b" "
            path.write_bytes(theirs[f"ties.{kept}{ending}"])
        said = succeed("build", job, *EVERY).err
        assert theirs.items() <= snapshot().items()
        assert all(name in said for name in theirs)


@pytest.mark.parametrize("moved", [False, True])
def test_an_ordinary_rebuild_is_silent_even_in_a_folder_that_was_moved(moved):
    succeed("build", write("ties.py", TIES), "-o", "out", *EVERY)
    folder = shutil.move("out", "elsewhere") if moved else "out"
    names = snapshot().keys()
    redesign()
    assert succeed("build", "ties.py", "-o", folder, *EVERY).err == ""
    assert snapshot().keys() == names


def test_another_jobs_package_of_the_same_name_is_kept(ties):
    theirs = read("ties.html")
    edit("ties.py", "24-118", "25-001")
    succeed("build", "ties.py", "--format", "html")
    assert read("ties.kept.html") == theirs


def test_supersede_keeps_the_word_file_with_its_package():
    succeed("build", write("ties.py", TIES), "--format", "docx")
    first = Path("ties.docx").read_bytes()
    redesign()
    succeed("build", "ties.py", "--format", "docx", "--supersede")
    assert next(Path().glob("ties.superseded-P1-*.docx")).read_bytes() == first


def test_render_diff_and_python_keep_files_too(ties, caplog):
    for name in ("copy/ties.html", "changes.html", "saved.html"):
        write(name, "Mine")
    assert "kept as" in succeed("render", "ties.pdf", "-o", "copy", "--format", "html").err
    comparing = ("diff", "ties.pdf", "ties.html", "-o", "changes.html")
    assert "kept as" in succeed(*comparing).err
    assert succeed(*comparing, "--all").err == ""
    Package.load("ties.pdf").save("saved.html")
    assert "saved.kept.html" in caplog.text
    assert [read(f"{stem}.kept.html") for stem in ("copy/ties", "changes", "saved")] == ["Mine"] * 3


def test_render_leaves_a_marked_up_input_alone(ties):
    annotate("ties.pdf", 3, "Text", (300, 500, 320, 520), Contents="Why?")
    before = snapshot()
    assert "left as it is" in succeed("render", "ties.pdf").err
    assert snapshot() == before


@pytest.mark.parametrize("since", [[], ["--since", "ties.record.json"]])
def test_a_carried_sign_off_does_not_freeze_a_draft_but_one_given_on_it_does(ties, since):
    succeed("review", "sign-off", "ties.pdf", "T1", "--by", "CD")
    edit("ties.py", '"P1"', '"P2"')
    build = ("build", "ties.py", "-o", "P2", "--format", "record", "--review", "ties.review.json", *since)
    succeed(*build)
    redesign()
    succeed(*build)
    succeed("review", "sign-off", "P2/ties.record.json", "T2", "--by", "EF", "--file", "ties.review.json")
    succeed(*build)
    edit("ties.py", "150 kN", "151 kN")
    assert "signed off by EF," in refuse(*build)


def test_without_revisions_a_sign_off_is_the_packages_own():
    succeed("build", write("ties.py", TIES.replace('"P1"', '""')), "-o", "first", "--format", "record")
    build = ("build", "ties.py", "--format", "record", "--since", "first/ties.record.json")
    succeed(*build)
    succeed("review", "sign-off", "ties.record.json", "T1", "--by", "CD")
    succeed(*build, "--review", "ties.review.json")
    redesign()
    assert "signed off by CD" in refuse(*build)


@pytest.mark.parametrize("command", [["build", "ties.py", "--format", "html", "-o"], ["style"], ["init"]])
def test_a_console_that_lacks_a_letter_of_the_path(command):
    write("ties.py", TIES)
    program = [sys.executable, "-c", "from calcsheets.cli.app import main; main()"]
    path = "Łódź.toml" if command == ["init"] else "Łódź"
    console = os.environ | {"PYTHONIOENCODING": "cp1252"}
    done = subprocess.run([*program, *command, path], env=console, capture_output=True, check=False)
    assert done.returncode == 0, done.stderr
    assert r"\u0141ód\u017a" in done.stdout.decode("cp1252")
    assert Path(path).exists()
