"""Every question that verify asks, each answered apart from the others."""

from collections.abc import Sequence
from pathlib import Path

from calcsheets.archive.reader import read_package
from calcsheets.archive.signatures import verify_signatures
from calcsheets.archive.verify.arithmetic import verify_arithmetic
from calcsheets.archive.verify.engine import verify_engine
from calcsheets.archive.verify.pages import verify_pages
from calcsheets.archive.verify.reports import Report
from calcsheets.archive.verify.seal import verify_fingerprint


def verify_package(path: Path, trusted: Sequence[Path] = (), templates: Path | None = None) -> list[Report]:
    """`trusted` are the certificates that a digital signature should lead back to."""
    package = read_package(path)
    signature = verify_signatures(package, trusted)
    return [
        verify_fingerprint(package),
        verify_arithmetic(package.record),
        verify_pages(package, templates),
        verify_engine(package.record),
        signature,
    ]
