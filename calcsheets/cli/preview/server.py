"""Serves one job's page and PDF, from memory, to this computer only."""

import json
import os
import secrets
import socketserver
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from http import HTTPStatus
from http.server import BaseHTTPRequestHandler
from importlib import resources
from urllib.parse import quote

from jinja2 import Environment, Template

from calcsheets.cli.preview.builds import Preview
from calcsheets.record.errors import CalcsheetsError

USUAL_PORT = 8150
_LOOPBACK = "127.0.0.1"
_NO_SHEETS = (
    '<!DOCTYPE html><html lang="en"><meta charset="utf-8"><title>calcsheets</title><body></body></html>'
)
_HEADERS = {
    "Cache-Control": "no-store",
    "X-Content-Type-Options": "nosniff",
    "X-Frame-Options": "DENY",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Referrer-Policy": "no-referrer",
}


@cache
def _overlay() -> Template:
    text = resources.files("calcsheets.cli.preview").joinpath("overlay.html").read_text(encoding="utf-8")
    return Environment(autoescape=True).from_string(text)


class _Server(socketserver.ThreadingTCPServer):
    daemon_threads = True
    # On Windows this would let a second program share the port.
    allow_reuse_address = os.name != "nt"

    def __init__(self, preview: Preview, port: int) -> None:
        super().__init__((_LOOPBACK, port), _Handler)
        self.preview = preview
        self.port = self.server_address[1]
        # Tells an open page that the server has been restarted.
        self.run_id = secrets.token_hex(4)

    def handle_error(self, request: object, client_address: object) -> None:
        if not isinstance(error := sys.exception(), OSError):  # Browsers drop connections all the time.
            print(f"A request failed: {error!r}", file=sys.stderr)


class _Handler(BaseHTTPRequestHandler):
    server: _Server
    timeout = 30

    def do_GET(self) -> None:
        preview, path = self.server.preview, self.path.partition("?")[0]
        if not self._addressed_to_us():
            self._send(f"Open http://{_LOOPBACK}:{self.server.port}/ instead.", status=HTTPStatus.FORBIDDEN)
        elif path == "/":
            self._send(self._page(), "text/html")
        elif path == "/state":
            version = f"{self.server.run_id}-{preview.state.version}"
            self._send(json.dumps({"version": version, "building": preview.building}), "application/json")
        elif path == "/package.pdf":
            self._send_pdf()
        elif path == "/favicon.ico":
            self._send("", status=HTTPStatus.NO_CONTENT)
        else:
            self._send("Only the preview and its PDF are served.", status=HTTPStatus.NOT_FOUND)

    def _addressed_to_us(self) -> bool:
        """A web page elsewhere can point its own name at this computer, but the Host header gives it away."""
        names = (_LOOPBACK, "localhost")
        hosts = [f"{name}:{self.server.port}" for name in names]
        if self.server.port == 80:
            hosts += names
        stated = self.headers.get_all("Host") or []
        return len(stated) == 1 and stated[0].lower() in hosts

    def _page(self) -> str:
        preview = self.server.preview
        preview.first_build.wait(20)
        state = preview.state
        overlay = _overlay().render(state=state, version=f"{self.server.run_id}-{state.version}")
        before, end, after = (state.html or _NO_SHEETS).rpartition("</body>")
        return before + overlay + end + after if end else after + overlay

    def _send_pdf(self) -> None:
        preview = self.server.preview
        preview.first_build.wait(20)
        try:
            content = preview.pdf()
        except CalcsheetsError as error:
            self._send(str(error), status=HTTPStatus.CONFLICT)
        else:
            name = quote(f"{preview.job.stem}.pdf", errors="replace")
            self._send(content, "application/pdf", disposition=f"inline; filename*=UTF-8''{name}")

    def _send(
        self,
        body: str | bytes,
        media_type: str = "text/plain",
        status: HTTPStatus = HTTPStatus.OK,
        disposition: str = "inline",
    ) -> None:
        if isinstance(body, str):
            body, media_type = body.encode("utf-8", "replace"), f"{media_type}; charset=utf-8"
        self.send_response(status)
        own = {
            "Content-Type": media_type,
            "Content-Length": str(len(body)),
            "Content-Disposition": disposition,
        }
        for name, value in (_HEADERS | own).items():
            self.send_header(name, value)
        self.end_headers()
        self.wfile.write(body)

    def log_message(self, format: str, *args: object) -> None:
        """The page asks for the state twice a second, which would flood the terminal."""


def _listening(preview: Preview, port: int | None) -> _Server:
    try:
        return _Server(preview, USUAL_PORT if port is None else port)
    except OSError as error:
        if port is None:
            return _listening(preview, 0)
        raise CalcsheetsError(
            f"Port {port} cannot be used ({error.strerror}). Choose another with --port."
        ) from None


@contextmanager
def serving(preview: Preview, port: int | None) -> Iterator[str]:
    """Serves in the background, and gives the address."""
    with _listening(preview, port) as server:
        threading.Thread(target=server.serve_forever, args=(0.1,), daemon=True).start()
        try:
            yield f"http://{_LOOPBACK}:{server.port}/"
        finally:
            server.shutdown()
