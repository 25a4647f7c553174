"""The checker as a program: real certificates, whole and damaged."""

import ast
import copy
import json
import subprocess
import sys
from pathlib import Path

import pytest

from tests.helpers import NARROW, ROOT, figure, run, specs, write
from tetrisproof import verify
from tetrisproof.cache import Cache
from tetrisproof.figures import proofs
from tetrisproof.proof.certificates.certificate import as_json, prove
from tetrisproof.proof.gadgets.search import BUDGET
from tetrisproof.resources import kept_certificate_files
from tetrisproof.rules.rotation import Rotation
from tetrisproof.verify import Rejected

CHECKER = Path(verify.__file__)
RELEASED = ROOT / "tests/data/certificates-1"


@pytest.fixture
def paper():
    return json.loads((RELEASED / "gadget.json").read_text("utf-8"))


@pytest.fixture
def narrow():
    return copy.deepcopy(figure(NARROW).certificates[""])


def alone(*arguments):
    """With no site-packages, and so no way to import the project."""
    return subprocess.run([sys.executable, "-I", "-S", *arguments], capture_output=True, encoding="utf-8")


def test_the_checker_needs_only_the_standard_library():
    source = CHECKER.read_text("utf-8")
    imports = [node for node in ast.walk(ast.parse(source)) if isinstance(node, ast.Import | ast.ImportFrom)]
    names = {(getattr(node, "module", None) or node.names[0].name).split(".")[0] for node in imports}
    assert names <= sys.stdlib_module_names


def test_each_function_says_what_it_guarantees():
    tree = ast.parse(CHECKER.read_text("utf-8"))
    outer = [node for node in tree.body if isinstance(node, ast.FunctionDef | ast.ClassDef)]
    methods = [node for owner in outer if isinstance(owner, ast.ClassDef) for node in owner.body]
    functions = outer + [node for node in methods if isinstance(node, ast.FunctionDef)]
    assert len(functions) > 50
    assert [node.name for node in functions if not ast.get_docstring(node)] == []


@pytest.mark.parametrize("path", sorted(RELEASED.glob("*.json")), ids=lambda path: path.stem)
def test_the_certificates_of_format_1_are_accepted(path):
    certificate = json.loads(path.read_text("utf-8"))
    statement, _ = verify.verify(certificate)
    assert ("Single steps" if "claims" in certificate else "any number a >= ") in statement
    assert "But no play survives" not in statement


def test_every_published_certificate_passes_the_published_checker(site):
    certificates = sorted((site / "proof").glob("*.json"))
    assert {"every-size.json", "every-size.mirror.json", "c-11.json"} <= {path.name for path in certificates}
    for path in {path.read_bytes(): path for path in certificates}.values():
        certificate = json.loads(path.read_text("utf-8"))
        checker, conclusion = ("verify_valve.py", "NP-complete") if "gate" in certificate else ("verify.py", "Proved")
        result = alone(site / "proof" / checker, path)
        whole = "claims" not in certificate
        assert (result.returncode, result.stderr, conclusion in result.stdout) == (0, "", whole), path


def test_certify_writes_a_certificate_or_nothing(tmp_path):
    write(tmp_path, {"good.yaml": NARROW})
    write(tmp_path, {"bad.yaml": "kind: gadget\ninitiator: I LG Sq\nfiller: LG LS LG LG Sq\nterminator: I I"})
    assert [run("certify", f"{n}.yaml", "-o", f"{n}.json", cwd=tmp_path).returncode for n in ("good", "bad")] == [0, 1]
    assert not (tmp_path / "bad.json").exists()
    assert "filler: Sq LG Sq" in alone(CHECKER, tmp_path / "good.json").stdout


def is_accepted(certificate):
    try:
        return bool(verify.verify(certificate, 8_000))
    except Rejected:
        return False


def test_a_needed_window_cannot_be_removed_or_altered(narrow):
    for n in reversed(range(len(narrow["windows"]))):
        if is_accepted(narrow | {"windows": narrow["windows"][:n] + narrow["windows"][n + 1 :]}):
            del narrow["windows"][n]
    assert verify.verify(narrow)
    assert len(narrow["windows"]) >= 4
    for n, window in enumerate(narrow["windows"]):
        opened = window | {"rows": [row.replace("#", "?") for row in window["rows"]]}
        for instead, reason in (
            ([], "no window rules out|400 rows|too large"),
            ([opened], f"window {n + 1} is not dead"),
        ):
            with pytest.raises(Rejected, match=reason):
                verify.verify(narrow | {"windows": narrow["windows"][:n] + instead + narrow["windows"][n + 1 :]}, 8_000)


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
def test_a_spoiled_certificate_is_rejected(paper, path, value, reason):
    inner = paper
    for key in path[:-1]:
        inner = inner[key]
    inner[path[-1]] = value
    with pytest.raises(Rejected, match=reason):
        verify.verify(paper, 75_000)


def test_k_must_hold_a_whole_move(narrow):
    del narrow["gadget"]["shape"]["repeat"][0]
    with pytest.raises(Rejected, match="K is too small"):
        verify.verify(narrow | {"K": 1})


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


def gadget_of(certificate):
    keys = {key: value for key, value in certificate["gadget"].items() if key != "wall"}
    return specs(json.dumps({"kind": "gadget", **keys}))[0].spec.gadget


@pytest.mark.parametrize("path", kept_certificate_files(), ids=lambda path: path.stem)
def test_a_kept_certificate_that_is_damaged_is_found_again(path, tmp_path, monkeypatch):
    kept = json.loads(path.read_text("utf-8"))
    gadget = gadget_of(kept)
    models, open_top = list(map(Rotation, kept["models"])), "open_top" in kept
    assert len(models) == len(Rotation) or prove(gadget, list(Rotation), BUDGET, open_top) is None
    kept["windows"][0] |= {"rows": ["o" * gadget.shape.width], "mouth": False}
    write(tmp_path, {"damaged.json": as_json(kept)})
    monkeypatch.setattr(proofs, "kept_certificate_files", lambda: [tmp_path / "damaged.json"])
    found = proofs.Shared(Cache(None)).proof_of(gadget, models, BUDGET, open_top)
    assert as_json(found["certificate"]) == path.read_text("utf-8")
