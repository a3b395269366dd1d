"""Makes the record that is kept for the current format version: python tests/archive/make_kept_record.py

Run it once, for the release that brings a new format version. It will not replace a kept record.
"""

import contextlib
import sys
import tempfile
from pathlib import Path

from calcsheets.record import FORMAT_VERSION


def make(stem):
    from archive_support import BEAM, PROJECT, edit, succeed, write

    job, record, review = f"{stem}.toml", f"{stem}.record.json", f"{stem}.review.json"
    write(job, PROJECT + BEAM.format(id="B1", span=5, load=5, more='restraints = ["2 m"]'))
    succeed("build", job, "--format", "record", "-o", "P1")
    succeed(
        "review", "comment", f"P1/{record}", "B1", "Is the floor load right?", "--by", "CD", "--file", review
    )
    edit(job, '"5 kN/m"', '"6 kN/m"')
    edit(job, '"P1"', '"P2"')
    build = ("build", job, "--format", "record", "--since", f"P1/{record}", "--review", review)
    succeed(*build)
    succeed("review", "reply", record, 1, "No: it is now 6 kN/m.", "--by", "AB")
    succeed("review", "close", record, 1, "--by", "CD")
    succeed("review", "sign-off", record, "B1", "--by", "CD")
    succeed(*build)
    return Path(record).read_bytes()


if __name__ == "__main__":
    here, name = Path(__file__).resolve().parent, f"version-{FORMAT_VERSION}"
    sys.path.append(str(here.parent))
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        content = make(name)
    with (here / f"{name}.record.json").open("xb") as kept:
        kept.write(content)
