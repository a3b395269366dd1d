"""`python -m mutation`: exits 1 if an unsafe mutant survives, and 2 if the run could not be made."""

import argparse
import ast
import json
import os
import shutil
import signal
import sys
import tempfile
import time
from contextlib import chdir
from pathlib import Path

from mutation import probes, scope
from mutation.mutants import Mutant, mutants_of
from mutation.prose import Prose
from mutation.score import score_table, with_score

CHECKOUT = Path(__file__).resolve().parent.parent
# The kind and detail of each mutant's fate, by its key.
Fates = dict[str, tuple[str, str]]


def _options() -> argparse.Namespace:
    parser = argparse.ArgumentParser("python -m mutation", description=__doc__)
    parser.add_argument("files", nargs="*", help="only paths that contain one of these, such as is800/webs")
    parser.add_argument(
        "--survivors", action="store_true", help="only new ones, and survivors of the last run"
    )
    parser.add_argument("--unsafe", action="store_true", help="only new ones, and those last found unsafe")
    parser.add_argument("--thorough", action="store_true", help="every test and beam that reaches a mutant")
    parser.add_argument("--verbose", action="store_true", help="print every survivor")
    parser.add_argument("--jobs", type=int, default=os.cpu_count() or 1, help="mutants to try at once")
    options = parser.parse_args()
    if options.jobs < 1:
        parser.error("--jobs must be at least 1")
    for part in options.files:
        if not any(part in file for file in scope.source_files(CHECKOUT)):
            parser.error(f"no file to mutate has {part} in its path")
    return options


def _copy_checkout(root: Path) -> None:
    """So that the checkout is left alone, and can be edited during a run."""
    for name in scope.COPIED:
        if (CHECKOUT / name).is_dir():
            shutil.copytree(CHECKOUT / name, root / name, ignore=shutil.ignore_patterns("__pycache__"))
        else:
            shutil.copy(CHECKOUT / name, root / name)


def _prose(root: Path) -> Prose:
    return Prose(ast.parse(path.read_bytes()) for path in (root / scope.PACKAGE).rglob("*.py"))


def _every_mutant(root: Path, prose: Prose) -> list[Mutant]:
    sources = ((file, (root / file).read_text(encoding="utf-8")) for file in scope.source_files(root))
    return [mutant for file, source in sources for mutant in mutants_of(file, source, prose)]


def _chosen(every: list[Mutant], options: argparse.Namespace, last: Fates) -> list[Mutant]:
    mutants = [m for m in every if not options.files or any(part in m.file for part in options.files)]
    if options.unsafe:
        return [m for m in mutants if m.key not in last or last[m.key][0] == "unsafe"]
    if options.survivors:
        return [m for m in mutants if m.key not in last or last[m.key][0] != "killed"]
    return mutants


def _run(root: Path, options: argparse.Namespace, last: Fates, fates: Fates) -> bool:
    os.environ.update(OPENBLAS_NUM_THREADS="1", PYTEST_DISABLE_PLUGIN_AUTOLOAD="1")
    sys.path.insert(0, str(root))
    probes.install({str(root / file) for file in scope.source_files(root)})
    # Only now, so that the package comes from the copy, with its probes.
    from mutation.campaign import Campaign
    from mutation.fate import Fate

    def report(mutant: Mutant, fate: Fate) -> None:
        fates[mutant.key] = fate
        if fate.kind == "unsafe":
            print(f"{mutant.file}:{mutant.line}: UNSAFE: {mutant.change}\n    {fate.detail}", flush=True)
        elif options.verbose and fate.kind != "killed":
            print(f"{mutant.file}:{mutant.line}: {fate.kind}: {mutant.change}", flush=True)
        if len(fates) % 250 == 0:
            print(f"{len(fates)} of {len(mutants)} in {time.monotonic() - start:.0f} s", flush=True)

    start = time.monotonic()
    prose = _prose(root)
    mutants = _chosen(_every_mutant(root, prose), options, last)
    print(f"{len(mutants)} mutants", flush=True)
    killers = {key: detail for key, (kind, detail) in last.items() if kind == "killed"}
    campaign = Campaign(root, mutants, prose, killers, thorough=options.thorough)
    return not mutants or campaign.run(options.jobs, report)


def _write_score(known: Fates) -> None:
    """Only if every mutant of today's code has been tried, in this run or an earlier one."""
    keys = [mutant.key for mutant in _every_mutant(CHECKOUT, _prose(CHECKOUT))]
    if all(key in known for key in keys):
        page, table = CHECKOUT / scope.PAGE, score_table(known[key][0] for key in keys)
        page.write_text(with_score(page.read_text(encoding="utf-8"), table), encoding="utf-8")


def main() -> int:
    options, record = _options(), CHECKOUT / scope.LAST_RUN
    last: Fates = json.loads(record.read_text(encoding="utf-8")) if record.exists() else {}
    fates: Fates = {}
    # A run that is stopped still keeps what it found, and clears its copy away.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    with tempfile.TemporaryDirectory(prefix="mutation-") as scratch, chdir(scratch):
        _copy_checkout(Path.cwd())
        finished = _run(Path.cwd(), options, last, fates)
    record.parent.mkdir(exist_ok=True)
    record.write_text(json.dumps(last | fates, indent=0), encoding="utf-8")
    if not finished:
        return 2
    kinds = [kind for kind, _ in fates.values()]
    print(score_table(kinds))
    _write_score(last | fates)
    return 1 if "unsafe" in kinds else 0


if __name__ == "__main__":
    sys.exit(main())
