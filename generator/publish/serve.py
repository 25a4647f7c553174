"""A server on loopback for a preview. Its pages reload themselves, mark drafts, and show warnings."""

import socket
import sys
import threading
import time
from contextlib import suppress
from dataclasses import replace
from http import HTTPStatus
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from typing import Any
from urllib.parse import unquote, urlsplit

from ..cache import Cache
from ..errors import UsageError
from .preview import Preview
from .text.templates import Templates

HOST = "127.0.0.1"
POLL_SECONDS = 0.1
_PATIENCE_SECONDS = 30  # of a page's request for news
# Windows takes these from its registry, which often has them wrong.
_TYPES = {".wasm": "application/wasm", ".js": "text/javascript", ".css": "text/css"}


def _handler(preview: Preview) -> type[SimpleHTTPRequestHandler]:
    templates = Templates(Cache(None))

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

        def reply_with_page(self, file: Path, page: str) -> None:
            """Sends a page with the preview's notices in it. A page that is missing or failed gets a stand-in."""
            values = {"preview": preview, "page": page, "revision": preview.revision}
            notices = templates.render("preview-notices.html", **values)
            if not preview.error:
                with suppress(OSError, ValueError):
                    html = file.read_text("utf-8")
                    return self.reply(html.replace("</body>", f"{notices}</body>"))
            status = HTTPStatus.INTERNAL_SERVER_ERROR if preview.error else HTTPStatus.NOT_FOUND
            self.reply(templates.render("preview-trouble.html", notices=notices, **values), status)

        def do_GET(self) -> None:
            address = urlsplit(self.path)
            page = f"{address.path}index.html" if address.path.endswith("/") else address.path
            host, _, _ = self.headers.get("Host", HOST).partition(":")
            # Another site's page could reach this port by pointing its own name at loopback.
            if host not in (HOST, "localhost"):
                self.send_error(HTTPStatus.FORBIDDEN)
            elif address.path == "/.revision":
                preview.wait_for_another(address.query, _PATIENCE_SECONDS)
                with suppress(ConnectionError):  # The page may have been closed since it asked.
                    self.reply(str(preview.revision))
            elif page.endswith(".html"):
                self.reply_with_page(Path(self.translate_path(page)), unquote(page).lstrip("/"))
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
