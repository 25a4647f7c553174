"""The checker: what it rejects, and its moves and dead buckets against independent ones."""

import ast
import copy
import json
import random
import subprocess
import sys
from itertools import product
from pathlib import Path

import pytest

from tests.helpers import NARROW, figure, plain_placements, run, specs, write
from tests.proof.oracle import Oracle
from tests.proof.test_gadgets import played_gadget, random_gadget
from tetrisproof import SpecError, verify
from tetrisproof.figures.proofs import proof_of
from tetrisproof.proof.bucket import Bucket, Shape
from tetrisproof.proof.gadget import PAPER, Gadget
from tetrisproof.proof.prover import Prover, describe
from tetrisproof.rules.board import Board
from tetrisproof.rules.moves import Rules
from tetrisproof.rules.pieces import SHAPES, Piece
from tetrisproof.rules.rotation import Rotation, turn
from tetrisproof.verify import LIFT, ROW, Checker, Rejected

CHECKER = Path(verify.__file__)


@pytest.fixture
def paper():
    return copy.deepcopy(proof_of(PAPER, list(Rotation))["certificate"])


@pytest.fixture
def narrow():
    return copy.deepcopy(figure(NARROW).certificates[""])


def alone(*arguments):
    """With no site-packages, and so no way to import the project."""
    return subprocess.run([sys.executable, "-I", "-S", *arguments], capture_output=True, encoding="utf-8")


def test_the_checker_is_short_and_needs_only_the_standard_library():
    source = CHECKER.read_text("utf-8")
    imports = [node for node in ast.walk(ast.parse(source)) if isinstance(node, ast.Import | ast.ImportFrom)]
    names = {(getattr(node, "module", None) or node.names[0].name).split(".")[0] for node in imports}
    assert names <= sys.stdlib_module_names
    assert len(source.splitlines()) <= 450


def test_every_published_certificate_passes_the_published_checker(site):
    certificates = sorted((site / "proof").glob("*.json"))
    assert {"every-size.json", "every-size.mirror.json", "c-11.json"} <= {path.name for path in certificates}
    for path in {path.read_bytes(): path for path in certificates}.values():
        result = alone(site / "proof/verify.py", path)
        assert (result.returncode, result.stderr, "Proved" in result.stdout) == (0, "", True), path


def test_certify_writes_a_certificate_or_nothing(tmp_path):
    write(tmp_path, {"good.yaml": NARROW})
    write(tmp_path, {"bad.yaml": "kind: gadget\ninitiator: I LG Sq\nfiller: LG LS LG LG Sq\nterminator: I I"})
    assert [run("certify", f"{n}.yaml", "-o", f"{n}.json", cwd=tmp_path).returncode for n in ("good", "bad")] == [0, 1]
    assert not (tmp_path / "bad.json").exists()
    assert "filler: Sq LG Sq" in alone(CHECKER, tmp_path / "good.json").stdout


def is_accepted(certificate):
    try:
        return bool(verify.verify(certificate))
    except Rejected:
        return False


def test_a_needed_window_cannot_be_removed_or_altered(narrow, monkeypatch):
    monkeypatch.setattr(Checker.__init__, "__defaults__", (4_000,))
    for n in reversed(range(len(narrow["windows"]))):
        if is_accepted(narrow | {"windows": narrow["windows"][:n] + narrow["windows"][n + 1 :]}):
            del narrow["windows"][n]
    assert verify.verify(narrow)
    assert len(narrow["windows"]) >= 4
    for n, window in enumerate(narrow["windows"]):
        opened = window | {"rows": [row.replace("#", "?") for row in window["rows"]]}
        for instead, reason in ([], "no window rules out|growing|too large"), ([opened], f"window {n + 1} is not dead"):
            with pytest.raises(Rejected, match=reason):
                verify.verify(narrow | {"windows": narrow["windows"][:n] + instead + narrow["windows"][n + 1 :]})


@pytest.mark.parametrize(
    ("path", "value", "reason"),
    [
        (("windows",), [], "no window rules out|too large"),
        (("windows", 0, "rows"), ["ooo##", "ooo##", "ooo##", "ooo##", "#####"], "window 1 is not dead"),
        (("windows", 0, "pieces"), ["T"], "does not use"),
        (("gadget", "terminator"), ["I", "I"], "no window rules out"),
        (("gadget", "closer"), ["T"], "no window rules out|too large"),
        (("gadget", "floors"), [], "needs a floor"),
        (("gadget", "wall"), 0, "need a wall"),
        (("gadget", "filler"), [], "the filler must list"),
        (("gadget", "shape", "repeat"), ["........."], "8 at most"),
        (("K",), 0, "K must be"),
        (("K",), 10**9, "K must be"),
        (("models",), ["magic"], "the models must be"),
        (("windows",), 7, "not a well-formed"),
        (("claims",), [], "empty"),
    ],
)
def test_a_spoiled_certificate_is_rejected(paper, path, value, reason, monkeypatch):
    monkeypatch.setattr(Checker.__init__, "__defaults__", (60_000,))
    inner = paper
    for key in path[:-1]:
        inner = inner[key]
    inner[path[-1]] = value
    with pytest.raises(Rejected, match=reason):
        verify.verify(paper)


def test_k_must_hold_a_whole_move(narrow):
    del narrow["gadget"]["shape"]["repeat"][0]
    with pytest.raises(Rejected, match="K is too small"):
        verify.verify(narrow | {"K": 1})


def test_a_turn_that_could_cross_a_thin_wall_is_rejected(narrow, monkeypatch):
    monkeypatch.setattr(verify, "shifts", lambda *_: [(0, 5)])
    with pytest.raises(Rejected, match="can jump a wall"):
        verify.verify(narrow)


def test_a_false_claim_is_rejected(site):
    certificate = json.loads((site / "proof/c-01.json").read_text("utf-8"))
    certificate["claims"][0]["to"].pop()
    with pytest.raises(Rejected, match="in the claim"):
        verify.verify(certificate)


@pytest.mark.parametrize("data", [b"", b"\xff\xfe{", b"[]", b"{}", b"[" * 100_000, b" " * 4_000_001], ids=len)
def test_bad_files_get_one_line(data, tmp_path):
    (tmp_path / "bad.json").write_bytes(data)
    result = alone(CHECKER, tmp_path / "bad.json")
    assert (result.returncode, result.stderr[:10], result.stderr.count("\n")) == (1, "Rejected: ", 1)


@pytest.mark.parametrize("rotation", Rotation)
def test_the_turn_tables_are_the_referees(rotation):
    for piece in set(Piece) - {Piece.SQ}:
        own = verify.Piece(str(piece), [str(rotation)])
        assert own.shapes == [sorted(LIFT + r * ROW + c for r, c in shape) for shape in SHAPES[piece]]
        for before in range(4):
            theirs = {
                (t.orientation, LIFT + r * ROW + c, frozenset(LIFT + y * ROW + x for y, x in t.swept))
                for t in (turn(rotation, piece, before, way) for way in (True, False))
                for r, c in t.shifts
            }
            ends = {after: {*own.shapes[before], *own.shapes[after]} for after in range(4)}
            assert {(a, by, frozenset(s) | ends[a]) for a, by, s in own.turns[before]} == {
                (a, by, s | ends[a]) for a, by, s in theirs
            }


@pytest.mark.parametrize("rotation", Rotation)
def test_the_checker_finds_every_landing_that_the_referee_allows(rotation):
    """It may find more, since it is generous at the mouth, in long runs and with kicks. Mostly it does not."""
    rng, exact, collapsed = random.Random(3), [], 0
    for _ in range(40):
        width = rng.randint(2, 5)
        period = tuple(rng.getrandbits(width) | rng.choice([1, 3, 3]) for _ in range(rng.randint(1, 4)))
        shape, k = Shape((), period), -(-7 // len(period))
        gadget = describe(Gadget(shape, (Bucket(shape),), tuple(Piece), (Piece.I,), (Piece.I,)))
        checker = Checker({"gadget": gadget, "models": [str(rotation)], "K": k})
        rows = bytearray(period * rng.choice([2, k, 3 * k + 4]))
        for _ in range(rng.randint(1, 5)):
            r = rng.randrange(len(rows))
            rows[r] = rows[r] & ~(1 << rng.randrange(width)) or rows[r]
        board = Board(14, len(rows) + 8, tuple((1 << 14) - 1 ^ row << 4 for row in rows))
        for piece in Piece:
            real = set()
            for cells in plain_placements(board, piece, Rules(rotation, clears=False)):
                if cells[-1][0] <= len(rows):
                    after = board.with_cells(cells).rows
                    real.add(checker.collapse(bytes(~row >> 4 & 0xFF for row in after)))
            found = set(checker.results(checker.collapse(bytes(rows)), str(piece)))
            assert real <= found
            exact.append(real == found)
            collapsed += bool(real and checker.runs(bytes(rows)))
    assert sum(exact) > len(exact) / 2
    assert collapsed > 20


def test_no_bucket_called_dead_can_be_filled():
    rng, dead, lengthened = random.Random(11), 0, 0
    for spec in (make(rng) for make in [random_gadget] * 25 + [played_gadget] * 8):
        try:
            gadget = specs(json.dumps(spec))[0].spec.gadget
        except SpecError:
            continue
        oracle, k = Oracle(spec), max(2, -(-6 // len(gadget.shape.period)))
        prover = Prover(gadget, [Rotation.INSTANTANEOUS], k, 10**7)
        level = prover.resting
        for piece in gadget.sequence(1)[:2]:
            met = sorted({result for bucket in level for result in prover.results(bucket, str(piece))})
            sample = rng.sample(met, min(len(met), 25))
            level = [bucket for bucket in sample if not prover.cause(bucket)]
            for bucket, more in product(sample, (0, 1, 2)):
                if (cause := prover.cause(bucket)) and (prover.runs(bucket) or not more):
                    assert Checker(prover.head).is_dead(cause[0])
                    rows = b"".join(part + prover.period * more * long for long, part in prover.stretches(bucket))
                    free = frozenset((r, c + 1) for r, row in enumerate(rows, 1) for c in range(8) if row >> c & 1)
                    if len(free) <= 32:
                        assert not oracle.fillable(free, len(rows)), (spec, rows)
                        dead, lengthened = dead + (len(free) % 4 == 0), lengthened + bool(more)
    assert min(dead, lengthened) > 50
