"""calcsheets sign"""

import os
import sys
from pathlib import Path
from typing import Annotated

import typer

from calcsheets.record.errors import OutputError, RecordError

_PASSPHRASE_VARIABLE = "CALCSHEETS_PASSPHRASE"


def sign(
    file: Annotated[Path, typer.Argument(metavar="PDF", help="A PDF that calcsheets built.")],
    certificate: Annotated[
        Path, typer.Option(metavar="FILE", help="Your certificate and key, .p12 or .pfx.")
    ],
    output: Annotated[
        Path | None,
        typer.Option(
            "--output", "-o", metavar="FILE", help="The signed copy.", show_default="STEM.signed.pdf"
        ),
    ] = None,
    reason: Annotated[str, typer.Option(metavar="TEXT", help='Such as "Issued for construction".')] = "",
) -> None:
    """Sign a copy of a PDF with your certificate.

    The passphrase is asked for, unless CALCSHEETS_PASSPHRASE holds it.
    """
    from calcsheets.archive.atomic_write import write_whole
    from calcsheets.archive.reader import read_package
    from calcsheets.archive.signatures import WrongPassphrase, load_signer, signed_pdf
    from calcsheets.archive.verify.arithmetic import verify_arithmetic
    from calcsheets.archive.verify.pages import verify_pages
    from calcsheets.archive.verify.seal import verify_fingerprint
    from calcsheets.cli.console import say

    package = read_package(file)
    if package.form != "pdf":
        raise RecordError(f"{file}: only a PDF can be digitally signed.")
    output = output or file.with_name(f"{file.stem}.signed.pdf")
    if output.exists():
        raise OutputError(f"{output}: this file exists, and is not replaced. Choose another name with -o.")
    try:
        signer = load_signer(certificate, os.environ.get(_PASSPHRASE_VARIABLE, ""))
    except WrongPassphrase as error:
        if _PASSPHRASE_VARIABLE in os.environ:
            raise
        if not sys.stdin.isatty():
            raise WrongPassphrase(f"{error} Without a terminal, set {_PASSPHRASE_VARIABLE}.") from None
        signer = load_signer(certificate, typer.prompt("Passphrase", hide_input=True))
    pages = verify_pages(package)
    for report in (verify_fingerprint(package), verify_arithmetic(package.record), pages):
        if report.status == "mismatch":
            raise RecordError(
                f"{file}: not signed. {report.summary} Run calcsheets verify on it to see where."
            )
    write_whole({output: signed_pdf(package.content, signer, reason)})
    say(f"Wrote {output}")
    if pages.partial:
        say("Its pages could be checked only in part. Run calcsheets verify on it to see why.", aside=True)
