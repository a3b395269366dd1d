import json
import random
from pathlib import Path

import pikepdf
import pytest
from archive_support import alter_record, edit, read, refuse, run, snapshot, succeed, write

from calcsheets.archive import reader
from calcsheets.archive.reader import read_record
from calcsheets.archive.recovery import safe_name

FILES = ("ties.record.json", "ties.pdf", "ties.html")
pytestmark = pytest.mark.usefixtures("ties")


def test_every_form_carries_the_same_record_whatever_it_is_called():
    records = [read_record(Path(name).rename(f"attachment-{n}.dat")) for n, name in enumerate(FILES)]
    assert records[0] == records[1] == records[2]
    assert [member.id for member in records[0].members] == ["T1", "T2"]


@pytest.mark.parametrize("name", FILES)
@pytest.mark.parametrize("share", [0.1, 0.5, 0.99])
def test_a_truncated_file_is_called_that(name, share):
    content = Path(name).read_bytes()
    Path(name).write_bytes(content[: int(len(content) * share)])
    message = refuse("verify", name)
    assert message.startswith(name)
    assert "cut short" in message


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (b"", "empty"),
        (b"[project]\n", "not a calcsheets package"),
        (b"PK\x03\x04\xff\xfe", "not a calcsheets package"),
        (b'{"name": "other"}', "not a calcsheets record"),
        (b"<html><body>Hello</body></html>", "carries no calcsheets record"),
        (b"%PDF-1.7\nrubbish\n%%EOF", "damaged"),
        (b'{"format": "calcsheets-record"}', "no format version"),
        (b'{"format": "calcsheets-record", "version": 1}', "damaged"),
        (b'{"format": "calcsheets-record", "x": ' + b"[" * 100_000, "damaged"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_foreign_file_is_called_that(content, words):
    Path("file").write_bytes(content)
    assert words in refuse("verify", "file")


def test_a_pdf_without_the_record_or_behind_a_password():
    with pikepdf.open("ties.pdf") as pdf:
        pdf.save("locked.pdf", encryption=pikepdf.Encryption(user="word", owner="word"))
        del pdf.attachments["record.json"]
        pdf.save("printed.pdf")
    assert "needs a password" in refuse("verify", "locked.pdf")
    assert "carries no calcsheets record" in refuse("verify", "printed.pdf")
    assert "no such file" in refuse("verify", "absent.pdf")


@pytest.mark.parametrize("command", ["verify", "extract", "render"])
@pytest.mark.parametrize("new", ['"version":2,"later":1', '"version":1,"later":1'])
def test_a_newer_record_asks_for_an_upgrade(command, new):
    edit("ties.html", '"version":1', new)
    assert "from a newer calcsheets" in refuse(command, "ties.html")


def test_size_is_limited_before_and_after_unpacking(monkeypatch):
    with pikepdf.open("ties.pdf") as pdf:
        pdf.attachments["record.json"].get_file().obj.write(b" " * 2**21)
        pdf.save("swelling.pdf")
    monkeypatch.setattr(reader, "MOST_BYTES", 2**20)
    assert "unpacks to more than the limit of 1 MB" in refuse("verify", "swelling.pdf")
    assert "larger than the limit of 1 MB" in refuse("verify", write("big.json", "{" + " " * 2**20))


@pytest.mark.parametrize("name", FILES)
def test_random_damage_never_gives_a_traceback(name, no_pango):
    chance, content = random.Random(5), Path(name).read_bytes()
    statuses = set()
    for _ in range(12):
        damaged = bytearray(content)
        for _ in range(3):
            damaged[chance.randrange(len(content))] = chance.choice(b'0123456789e-"<\xff')
        Path("damaged").write_bytes(damaged)
        statuses.add(run("verify", "damaged").status)
    assert statuses - {0}


def test_an_altered_record_is_not_built_upon_but_its_inputs_can_be_rescued():
    alter_record("ties.record.json", lambda data: data["project"].update(client="Other"), reseal=False)
    for command in (["render"], ["diff", "ties.pdf"], ["review", "show"], ["build", "ties.py", "--since"]):
        assert "does not match its fingerprint" in refuse(*command, "ties.record.json")
    assert "has changed since it was built" in succeed("extract", "ties.record.json").err


def test_extract_gives_the_inputs_back_and_replaces_nothing():
    assert "runs the Python" in succeed("extract", "ties.pdf").err
    assert snapshot("ties-inputs") == {
        f"ties-inputs/{name}": Path(name).read_bytes() for name in ("ties.py", "ties.record.json")
    }
    succeed("extract", "ties.pdf")
    write("ties-inputs/ties.py", "later work")
    assert "a different file has this name" in refuse("extract", "ties.pdf")
    assert read("ties-inputs/ties.py") == "later work"


@pytest.mark.parametrize(
    ("stored", "written"),
    [
        ("house/styles/Zoë.css", "house/styles/Zoë.css"),
        ("../../up.txt", "up.txt"),
        ("/root.txt", "root.txt"),
        ("C:\\folder\\..\\a.txt", "C_/folder/a.txt"),
        (".hidden/file", "_.hidden/file"),
        ("NUL.toml", "_NUL.toml"),
        ("a\x00b:c. ", "a_b_c"),
        ("..", "unnamed"),
        ("x" * 300 + ".csv", "x" * 196 + ".csv"),
    ],
    ids=range(9),
)
def test_stored_names_are_made_safe(stored, written):
    assert safe_name(stored).as_posix() == written


def test_extract_stays_in_its_folder_and_keeps_twins_apart():
    sources = [{"name": name, "content": "eA=="} for name in ("../job.toml", "JOB.toml")]
    alter_record("ties.record.json", lambda data: data.update(sources=sources), reseal=True)
    assert "not a safe name" in succeed("extract", "ties.record.json", "-o", "out").err
    assert snapshot("out").keys() == {"out/job.toml", "out/JOB-2.toml", "out/ties.record.json"}
    assert not Path("job.toml").exists()


def test_render_gives_the_same_bytes_without_the_job():
    Path("ties.py").unlink()
    succeed("render", "ties.pdf", "-o", "again")
    for name in FILES:
        assert Path("again", name).read_bytes() == Path(name).read_bytes()


def test_render_leaves_its_input_alone():
    write("ties.record.json", spaced := json.dumps(json.loads(read("ties.record.json")), indent=2))
    Path("ties.html").unlink()
    succeed("render", "ties.record.json", "--format", "html")
    assert read("ties.record.json") == spaced
    assert Path("ties.html").exists()
