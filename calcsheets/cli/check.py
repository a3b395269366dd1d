"""calcsheets check"""

import json
from typing import Annotated

import msgspec
import typer

from calcsheets.cli.console import say
from calcsheets.cli.options import JobsArgument
from calcsheets.cli.progress import run_jobs


def check(
    jobs: JobsArgument,
    as_json: Annotated[bool, typer.Option("--json", help="Print every check, unrounded, as JSON.")] = False,
) -> None:
    """Print the verdicts and write nothing. Exits 1 unless every member passes."""
    from calcsheets.archive.results import results_json
    from calcsheets.cli.verdicts import print_verdicts
    from calcsheets.jobs.run import check_job

    jobs = list(dict.fromkeys(jobs))
    results = list(zip(map(str, jobs), run_jobs(check_job, jobs), strict=True))
    if as_json:
        # ASCII, so that it survives any console's encoding.
        print(msgspec.json.format(json.dumps(results_json(results)), indent=2))
    else:
        for number, (name, members) in enumerate(results):
            if number:
                say()
            if len(results) > 1:
                say(name)
            print_verdicts(members)
    if any(member.verdict != "pass" for _, members in results for member in members):
        raise typer.Exit(1)
