"""Slow, plain versions of the fast code, and ways to run the product."""

import os
import subprocess
import sys
import textwrap
import threading
from contextlib import contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

import pytest

from tetrisproof.cache import Cache
from tetrisproof.figures import compute as figures
from tetrisproof.figures.proofs import Shared
from tetrisproof.proof.buckets.bucket import Bucket, paper_shape
from tetrisproof.rules.board import Board
from tetrisproof.rules.moves import Move
from tetrisproof.rules.pieces import Piece, State
from tetrisproof.rules.referee import Referee
from tetrisproof.spec.files.source import Source
from tetrisproof.spec.load import load

ROOT = Path(__file__).parent.parent
COMMAND = [sys.executable, "-m", "tetrisproof"]
SHARED = Shared(Cache(None))
POSIX = pytest.mark.skipif(os.name != "posix", reason="needs signals, terminals, locks or links")
YES = "kind: instance\nnumbers: [3, 3, 4, 3, 3, 4]\n"
BUCKET = "kind: bucket\nrows: |\n  ##.\n  ##.\n  ##.\n  ##.\n"
NARROW = """kind: gadget
initiator: RG
filler: Sq LG Sq
terminator: Sq I
closer: RG
shape: {base: ["..#", "..#", "..#"], repeat: ["..#", "..#", "..#", "...", "..."]}
floors: [{rows: ["#.", "#."]}]
"""
*STEERING, DROP, FIX = Move


def plain_placements(board, piece, rules):
    """Breadth-first search over the referee's single moves."""
    referee = Referee(board, rules)
    start = referee.enter(piece)
    queue = [(start, 0)] if start else []
    seen, found = set(queue), set()
    counts_moves = isinstance(rules.agility, int)
    for state, made in queue:
        falling = rules.agility == "hard-drop" and state.cells[0][0] <= len(board.rows)
        moves = [(DROP, 0)]
        if not falling and made != rules.agility:
            moves += [(move, made + 1 if counts_moves else 0) for move in STEERING]
        for move, count in moves:
            after = referee.step(state, move)
            if isinstance(after, State) and (after, count) not in seen:
                seen.add((after, count))
                queue.append((after, count))
        if isinstance(referee.step(state, FIX), State):
            found.add(state.cells)
    return sorted(found)


def random_board(rng, width=10, height=20, stack=8):
    full = (1 << width) - 1
    rows = (rng.getrandbits(width) & rng.getrandbits(width) for _ in range(stack))
    return Board(width, height, tuple(row for row in rows if 0 < row < full))


def cells_of(rows):
    """Rows separated by spaces, bottom first."""
    return [(r, c) for r, row in enumerate(rows.split(), 1) for c, mark in enumerate(row, 1) if mark == "#"]


def bucket(rows, notches=None, first_notch=5):
    return Bucket(paper_shape(first_notch), frozenset(cells_of(rows)), notches)


def pieces(names):
    return tuple(map(Piece, names.split()))


def specs(text):
    return load(Source("spec.yaml", "spec", text if isinstance(text, bytes) else textwrap.dedent(text).encode()))


def figure(text):
    return figures.compute(specs(text)[0], SHARED).finished()


def bundled(name):
    return figures.bundled(name, SHARED)


def run(*arguments, cwd=None, env=None, first="", **options):
    """Runs the command in a new process. `first` is Python to run there before it."""
    environment = os.environ | ({} if os.name == "posix" else {"PYTHONUTF8": "1"}) | (env or {})
    program = [sys.executable, "-c", f"{first}\nfrom tetrisproof.cli import main; main()"] if first else COMMAND
    command = [*program, *map(str, arguments)]
    result = subprocess.run(command, cwd=cwd, env=environment, capture_output=True, encoding="utf-8", **options)
    assert first or "Traceback" not in result.stderr, result.stderr
    return result


def write(folder, files):
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(text.encode())
    return folder


def tree(folder):
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@contextmanager
def served(folder):
    """The folder's address on loopback. Its server has no type for WebAssembly or for .mjs, as many have not."""

    class Handler(SimpleHTTPRequestHandler):
        extensions_map = {".wasm": "text/plain", ".mjs": "text/plain", ".js": "text/javascript"}  # noqa: RUF012

        def log_message(self, *_):
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), partial(Handler, directory=folder)) as server:
        server.handle_error = lambda *_: None  # A stopped worker hangs up.
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}"
        finally:
            server.shutdown()
