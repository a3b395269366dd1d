"""Builders for the tests of reading and running jobs."""

import io
import subprocess
import sys

import openpyxl

from calcsheets.jobs.files import StoredFiles
from calcsheets.jobs.job import Job
from calcsheets.keys.faults import in_order
from calcsheets.record import SourceFile

BEAM = """[[beam]]
id = "B1"
section = "UB 356x171x51"
grade = "S275"
span = "5.7 m"
loads = [{ case = "permanent", udl = "9.58 kN/m" }, { case = "variable", udl = "6.25 kN/m" }]
"""
HEADER = "ID,Section,Grade,Span (m),Gk (kN/m),Qk (kN/m),Restraints"
SCHEDULE = f"{HEADER}\nB1,UB 356x171x51,S275,5.7,9.58,6.25,\nB2,IPE 400,S355,7.5,12.5,10,continuous\n"
ROWS = [
    HEADER.split(","),
    ["B1", "UB 356x171x51", "S275", 5.7, 9.58, 6.25, None],
    ["B2", "IPE 400", "S355", 7.5, 12.5, 10, "continuous"],
]
COMMAND = [sys.executable, "-c", "from calcsheets.cli.app import main; main()"]


class Read:
    """A job read from memory. The first file is the job."""

    def __init__(self, content, name="job.toml", others=None):
        files = {name: content} | (others or {})
        sources = [SourceFile(n, c.encode() if isinstance(c, str) else c) for n, c in files.items()]
        self.warnings = []
        self.job = Job(StoredFiles(sources), self.warnings.append)
        self.job.read()
        self.problems = [str(problem) for problem in in_order(self.job.problems)]

    @property
    def specs(self):
        assert self.problems == []
        return [item.spec for item in self.job.items]

    @property
    def inputs(self):
        """Each member's id and keys, however they were spelt."""
        assert self.problems == []
        return [(item.id, item.type.inputs(item.spec)) for item in self.job.items]

    @property
    def spec(self):
        [spec] = self.specs
        return spec

    @property
    def problem(self):
        assert len(self.problems) == 1, self.problems
        return self.problems[0]


def beam(**keys):
    """BEAM with these keys, given as TOML, changed or added at the end. None removes one."""
    lines = dict(line.split(" = ", 1) for line in BEAM.splitlines()[1:]) | keys
    return "[[beam]]\n" + "".join(f"{key} = {value}\n" for key, value in lines.items() if value is not None)


def workbook(rows=ROWS, change=None):
    book = openpyxl.Workbook()
    book.active.title = "Beams"
    for row in rows:
        book.active.append(row)
    if change:
        change(book)
    stream = io.BytesIO()
    book.save(stream)
    return stream.getvalue()


def scheduled(schedule, job="", name="beams.csv"):
    """A job that names this schedule. `job` is the rest of its file."""
    return Read(f'schedule = "{name}"\n{job}', others={name: schedule})


def one_row(headers, cells):
    """A CSV schedule of one IPE 400, with these further columns."""
    return Read(f"ID,Section,Grade,{headers}\nB1,IPE 400,S355,{cells}\n", "beams.csv")


def command(*arguments, cwd=None, env=None):
    return subprocess.run(
        [*COMMAND, *map(str, arguments)],
        capture_output=True,
        encoding="utf-8",
        errors="replace",
        cwd=cwd,
        env=env,
    )
