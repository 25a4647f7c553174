"""A preview server on loopback that rebuilds when a spec changes."""

import html
import socket
import sys
import threading
import time
import warnings
from collections.abc import Callable, Sequence
from dataclasses import replace
from http import HTTPStatus
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

from ..errors import TetrisproofError, TetrisproofWarning, UsageError, caught_warnings, warn
from ..spec import source
from .build import build
from .disk.attachments import Stamps, stamps
from .options import Options

HOST = "127.0.0.1"
POLL_SECONDS = 0.3
# Windows takes these from its registry, which often has them wrong.
_TYPES = {".wasm": "application/wasm", ".js": "text/javascript", ".css": "text/css"}
_RELOAD = """<script>setInterval(async () => {
  try { if (await (await fetch("/.revision")).text() !== "%d") location.reload(); } catch {}
}, 500);</script>"""
_ERROR_PAGE = """<!DOCTYPE html><html lang="en"><meta charset="utf-8"><title>The build failed</title>
<body style="font: 16px/1.5 system-ui; margin: 2rem"><h1>The build failed</h1>
<pre style="white-space: pre-wrap">%s</pre><p>This page reloads when a spec changes.</p></body></html>"""


class Preview:
    def __init__(self, paths: Sequence[Path], folder: Path, options: Options, say: Callable[[str], None]) -> None:
        self.paths = paths
        self.folder = folder
        self.options = options
        self.say = say
        self.revision = 0
        self.error = ""
        self._seen: object = None
        self._consulted: Stamps = {}

    def refresh(self) -> None:
        """Rebuild if any spec has changed, or any file that one links to."""
        with caught_warnings() as of_reading:
            state = source.read(self.paths)
        linked = stamps(self._consulted)
        if state == self._seen and linked == self._consulted:
            return
        self._seen = state
        self._consulted = linked
        sources, problems = state
        try:
            # Python would tell each warning only once, however many builds it outlasts.
            with warnings.catch_warnings(action="always", category=TetrisproofWarning):
                for text in of_reading:
                    warn(text)
                built = build(sources, problems, self.folder, self.options)
            self._consulted = built.consulted
            self.error = "\n".join(built.failures)
        except TetrisproofError as error:
            self.error = str(error)
        self.revision += 1
        self.say(self.error or "Built.")


def _handler(preview: Preview) -> type[SimpleHTTPRequestHandler]:
    class Handler(SimpleHTTPRequestHandler):
        extensions_map = SimpleHTTPRequestHandler.extensions_map | _TYPES

        def __init__(self, *args: Any) -> None:
            super().__init__(*args, directory=str(preview.folder))

        def log_message(self, format: str, *args: Any) -> None:
            pass

        def end_headers(self) -> None:
            self.send_header("Cache-Control", "no-store")
            super().end_headers()

        def reply(self, text: str, status: HTTPStatus = HTTPStatus.OK) -> None:
            body = text.encode(errors="replace")
            self.send_response(status)
            self.send_header("Content-Type", "text/html; charset=utf-8")
            self.send_header("Content-Length", str(len(body)))
            self.end_headers()
            self.wfile.write(body)

        def do_GET(self) -> None:
            path = urlsplit(self.path).path
            page = f"{path}index.html" if path.endswith("/") else path
            file = Path(self.translate_path(page))
            reload = _RELOAD % preview.revision
            host, _, _ = self.headers.get("Host", HOST).partition(":")
            # Another site's page could reach this port by pointing its own name at loopback.
            if host not in (HOST, "localhost"):
                self.send_error(HTTPStatus.FORBIDDEN)
            elif path == "/.revision":
                self.reply(str(preview.revision))
            elif file.suffix == ".html" and preview.error:
                error_page = _ERROR_PAGE % html.escape(preview.error)
                self.reply(error_page + reload, HTTPStatus.INTERNAL_SERVER_ERROR)
            elif file.suffix == ".html" and file.is_file():
                self.reply(file.read_text("utf-8").replace("</body>", f"{reload}</body>"))
            else:
                super().do_GET()

    return Handler


class _Server(ThreadingHTTPServer):
    def server_bind(self) -> None:
        # On Windows, reusing an address lets two servers share one port.
        if sys.platform == "win32":
            self.allow_reuse_address = False
            self.socket.setsockopt(socket.SOL_SOCKET, socket.SO_EXCLUSIVEADDRUSE, 1)
        super().server_bind()


def serve(preview: Preview, port: int) -> None:
    try:
        server = _Server((HOST, port), _handler(preview))
    except OSError as error:
        raise UsageError(f"cannot listen on port {port}: {error.strerror}; choose another with --port") from None
    with server:
        preview.refresh()
        preview.options = replace(preview.options, jobs=1)  # forking is not safe once there are threads
        threading.Thread(target=server.serve_forever, daemon=True).start()
        preview.say(f"Serving at http://{HOST}:{server.server_port}/ (Ctrl-C stops it)")
        try:
            while True:
                time.sleep(POLL_SECONDS)
                preview.refresh()
        finally:
            server.shutdown()
