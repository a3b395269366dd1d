"""Measure every speed target and rewrite the table in docs/performance.md."""

import argparse
import tempfile
from pathlib import Path

from benchmark.measures import MEASURES, Sizes
from benchmark.table import DOCS, judged, with_figures


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmark", description=__doc__)
    parser.add_argument(
        "--only",
        action="append",
        choices=MEASURES,
        help="Measure this alone, and leave the docs as they are.",
    )
    only = parser.parse_args().only
    rows = []
    for name in only or MEASURES:
        with tempfile.TemporaryDirectory() as folder:
            for row in MEASURES[name](Path(folder), Sizes()):
                print(judged(row), flush=True)
                rows.append(row)
    if not only:
        DOCS.write_text(with_figures(DOCS.read_text(encoding="utf-8"), rows), encoding="utf-8", newline="\n")


if __name__ == "__main__":
    main()
