"""calcsheets check"""

import json
from pathlib import Path
from typing import Annotated

import typer

from calcsheets.record.errors import CalcsheetsError


def check(
    jobs: Annotated[
        list[Path],
        typer.Argument(metavar="JOB...", help="A .toml job, a .csv, .xlsx or .ods schedule, or a .py file."),
    ],
    as_json: Annotated[bool, typer.Option("--json", help="Print every check, unrounded, as JSON.")] = False,
) -> None:
    """Print the verdicts and write nothing. Exits 1 unless every member passes."""
    import msgspec

    from calcsheets.archive.results import results_json
    from calcsheets.cli.console import say
    from calcsheets.cli.progress import progress
    from calcsheets.cli.verdicts import print_members
    from calcsheets.jobs.run import check_job

    results, problems = [], []
    for job in dict.fromkeys(jobs):
        try:
            with progress(f"Checking {job.name}") as advance:
                results.append((str(job), check_job(job, progress=advance)))
        except CalcsheetsError as error:
            problems.append(str(error))
    if problems:
        raise CalcsheetsError("\n".join(problems))
    if as_json:
        # ASCII, so that it survives any console's encoding.
        print(msgspec.json.format(json.dumps(results_json(results)), indent=2))
    else:
        for number, (name, members) in enumerate(results):
            if number:
                say()
            if len(results) > 1:
                say(name)
            print_members(members)
    if any(member.verdict != "pass" for _, members in results for member in members):
        raise typer.Exit(1)
