"""calcsheets serve"""

import sys
from pathlib import Path
from typing import Annotated

import typer

from calcsheets.cli.options import JOB_HELP
from calcsheets.record.errors import CalcsheetsError


def serve(
    job: Annotated[Path, typer.Argument(metavar="JOB", help=JOB_HELP)],
    port: Annotated[
        int | None,
        typer.Option(min=0, max=65535, help="The port on 127.0.0.1.", show_default="8150, or a free one"),
    ] = None,
) -> None:
    """Show the sheets in a browser, and refresh them on every save."""
    import threading
    import time
    import webbrowser

    from calcsheets.cli.console import say
    from calcsheets.cli.preview.builds import POLL_SECONDS, Preview
    from calcsheets.cli.preview.server import serving

    if not job.is_file():
        raise CalcsheetsError(f"{job}: there is no such file")
    preview = Preview(job)
    with serving(preview, port) as address:
        say(f"Previewing {job} at {address} (Ctrl-C stops it)")
        sys.stdout.flush()
        try:
            while True:
                first = preview.state.version == 0
                if preview.refresh():
                    say(f"{time.strftime('%H:%M:%S')} {preview.state.summary}")
                    sys.stdout.flush()
                    if first and sys.stdout.isatty():
                        threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()
                time.sleep(POLL_SECONDS)
        except KeyboardInterrupt:
            return
