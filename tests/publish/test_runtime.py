"""Fetching and compiling the workbench's runtime, with npm, pip and Node.js mocked."""

import ast
import hashlib
import re
import shutil
import subprocess
import sys
import tarfile
from io import BytesIO

import grimp
import pytest

from tests.helpers import ROOT
from tetrisproof.cache import Cache
from tetrisproof.errors import TetrisproofWarning, UsageError
from tetrisproof.publish.workbench import contents, fetch, pins, programs
from tetrisproof.publish.workbench.archives import archive, unpacked
from tetrisproof.publish.workbench.engine import engine
from tetrisproof.publish.workbench.runtime import runtime
from tetrisproof.resources import PACKAGE

TARBALL = f"pyodide-{pins.PYODIDE}.tgz"
PURE = "jinja2-1.0-py3-none-any.whl"
NATIVE = f"pydantic_core-2.0-cp314-cp314-{pins.PLATFORM}.whl"
LINUX = "pydantic_core-2.0-cp314-cp314-manylinux2014_x86_64.whl"
STDLIB = {"typing.py": b"hot", "calendar.py": b"cold", "unittest/case.py": b"unused"}


def sha256(data):
    return hashlib.sha256(data).hexdigest()


def tarball():
    files = dict.fromkeys(fetch.PYODIDE_FILES, b"pyodide")
    files["python_stdlib.zip"] = archive(STDLIB)
    data = BytesIO()
    with tarfile.open(fileobj=data, mode="w:gz") as package:
        for name, content in files.items():
            entry = tarfile.TarInfo(f"package/{name}")
            entry.size = len(content)
            package.addfile(entry, BytesIO(content))
    return data.getvalue()


class Machine:
    """The programs on the path, the files that each delivers, and the reasons of those that fail."""

    def __init__(self):
        self.path = {"npm", "node"}
        self.ran = []
        self.failures = {}
        pure = archive({"jinja2/__init__.py": b"", "jinja2-1.0.dist-info/LICENSE": b"Jinja's terms"})
        native = archive({"pydantic_core/core.so": b"wasm"})
        self.delivers = {"npm": {TARBALL: tarball()}, "pip": {PURE: pure, NATIVE: native}}

    def which(self, name):
        return name if name in self.path else None

    def run(self, command, cwd, **_):
        program = "pip" if command[0] == sys.executable else command[0]
        self.ran.append(program)
        if program in self.failures:
            return subprocess.CompletedProcess(command, 1, b"", self.failures[program])
        if program == "node":
            sources = unpacked((cwd / "input.zip").read_bytes())
            bytecode = {f"{name}c": b"bytecode" for name in sources if name.endswith(".py")}
            delivered = {"output.zip": archive(bytecode)}
        else:
            delivered = self.delivers[program]
        for name, data in delivered.items():
            (cwd / name).write_bytes(data)
        return subprocess.CompletedProcess(command, 0, b"", b"")


@pytest.fixture
def machine(monkeypatch):
    made = Machine()
    wheels = made.delivers["pip"]
    pure = pins.Wheel("jinja2", "1.0", sha256(wheels[PURE]))
    native = pins.Wheel("pydantic_core", "2.0", sha256(wheels[NATIVE]), native=True)
    monkeypatch.setattr(pins, "WHEELS", (pure, native))
    monkeypatch.setattr(pins, "PYODIDE_SHA256", sha256(made.delivers["npm"][TARBALL]))
    monkeypatch.setattr(fetch, "find_spec", lambda name: object())
    monkeypatch.setattr(sys, "platform", "linux")
    monkeypatch.setattr(shutil, "which", made.which)
    monkeypatch.setattr(subprocess, "run", made.run)
    return made


def refusal(cache):
    """Its message. Nothing may be cached."""
    with pytest.raises(UsageError) as caught:
        runtime(cache)
    assert list(cache.iterdir()) == []
    return str(caught.value)


def test_every_file_has_a_pin():
    hashes = [pins.PYODIDE_SHA256, *(wheel.sha256 for wheel in pins.WHEELS)]
    assert all(re.fullmatch("[0-9a-f]{64}", each) for each in hashes)
    assert [wheel.name for wheel in pins.WHEELS if wheel.native] == ["pydantic_core"]


def test_the_runtime_is_trimmed_compiled_and_cached(machine, tmp_path):
    files = runtime(tmp_path)
    assert set(files) == {*fetch.PYODIDE_FILES, "libraries.zip", "licences.txt"}
    assert set(unpacked(files["python_stdlib.zip"])) == {"typing.pyc", "calendar.py"}
    assert set(unpacked(files["libraries.zip"])) == {"jinja2/__init__.pyc", "pydantic_core/core.so"}
    assert b"Jinja's terms" in files["licences.txt"]
    assert b"Copyright (c) 2001 Python Software Foundation" in files["licences.txt"]  # as Python 3.14 words it
    assert runtime(tmp_path) == files
    assert machine.ran == ["npm", "pip", "node"]


@pytest.mark.parametrize(("client", "name"), [("npm", TARBALL), ("pip", PURE), ("pip", NATIVE)])
def test_a_file_that_does_not_match_its_pin_is_refused(machine, tmp_path, client, name):
    pinned = sha256(machine.delivers[client][name])
    machine.delivers[client][name] += b"\0"
    found = sha256(machine.delivers[client][name])
    message = refusal(tmp_path)
    assert message.startswith(name)
    assert f"its SHA-256 is {found}, not {pinned}" in message
    assert "node" not in machine.ran


def test_a_linux_wheel_of_pydantic_core_is_refused(machine, tmp_path):
    wheels = machine.delivers["pip"]
    wheels[LINUX] = wheels.pop(NATIVE)
    assert "no WebAssembly wheel of pydantic_core" in refusal(tmp_path)


def test_a_missing_wheel_is_refused(machine, tmp_path):
    del machine.delivers["pip"][PURE]
    assert "pip did not deliver jinja2-1.0" in refusal(tmp_path)


def test_a_wheel_may_be_named_in_capitals(machine, tmp_path):
    wheels = machine.delivers["pip"]
    wheels[PURE.capitalize()] = wheels.pop(PURE)
    assert "jinja2/__init__.pyc" in unpacked(runtime(tmp_path)["libraries.zip"])


def test_without_pip_the_message_says_how_to_get_it(machine, tmp_path, monkeypatch):
    monkeypatch.setattr(fetch, "find_spec", lambda name: None)
    message = refusal(tmp_path)
    assert "pip, which is missing" in message
    assert "-m ensurepip" in message
    assert "network" not in message
    assert machine.ran == []


@pytest.mark.parametrize("client", ["npm", "pip"])
def test_a_client_that_fails_gives_its_reason(machine, tmp_path, client):
    machine.failures[client] = b"retrying\nERROR: no route\nsee the log\n"
    message = refusal(tmp_path)
    assert "needs the network" in message
    assert message.endswith(f"{client} said: ERROR: no route")


def test_on_windows_npm_is_not_the_shell_script(machine, tmp_path, monkeypatch):
    monkeypatch.setattr(sys, "platform", "win32")
    assert "needs npm" in refusal(tmp_path)
    machine.path |= {"npm.cmd", "node.exe"}
    assert programs.find("npm") == "npm.cmd"
    assert programs.find("node") == "node.exe"


def test_if_node_fails_the_runtime_is_source_until_it_works(machine, tmp_path):
    machine.failures["node"] = b"too old"
    with pytest.warns(TetrisproofWarning, match="could not compile it: too old"):
        files = runtime(tmp_path)
    assert "typing.py" in unpacked(files["python_stdlib.zip"])
    machine.failures.clear()
    assert "typing.pyc" in unpacked(runtime(tmp_path)["python_stdlib.zip"])
    assert machine.ran == ["npm", "pip", "node", "node"]


def test_the_engine_is_source_until_node_has_compiled_it_once(machine, tmp_path):
    cache = Cache(tmp_path)
    machine.path.remove("node")
    with pytest.warns(TetrisproofWarning, match="not found"):
        assert "tetrisproof/verify.py" in unpacked(engine({}, cache))
    machine.path.add("node")
    compiled = engine({}, cache)
    assert not any(name.endswith(".py") for name in unpacked(compiled))
    machine.path.remove("node")
    assert engine({}, cache) == compiled


def imported(path):
    """The modules that a file imports by their full names, in functions too."""
    for node in ast.walk(ast.parse(path.read_bytes())):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom) and not node.level:
            yield node.module


def shipped():
    files = {f"tetrisproof/{path.relative_to(PACKAGE).as_posix()}": path for path in PACKAGE.rglob("*.py")}
    return contents.kept_of_engine(files)


def test_nothing_that_the_engine_imports_is_left_out():
    modules = {module for path in shipped().values() for module in imported(path)}
    files = {module.replace(".", "/") + ".py": b"" for module in modules}
    kept = contents.kept_of_libraries(contents.kept_of_stdlib(files))
    assert set(files) - set(kept) == set()


def test_the_workbench_ships_just_the_modules_that_it_can_run(monkeypatch):
    monkeypatch.syspath_prepend(ROOT)
    graph = grimp.build_graph("generator", exclude_type_checking_imports=True, cache_dir=None)
    for not_offered in ("pdf", "powerpoint"):
        graph.remove_import(importer="generator.draw.export", imported=f"generator.draw.{not_offered}")
    starts = {"generator.publish.workbench.live", *graph.find_descendants("generator.figures.kinds")}
    needed = starts.union(*map(graph.find_upstream_modules, starts))
    packages = {name.rsplit(".", n)[0] for name in needed for n in range(name.count(".") + 1)}
    names = {re.sub(r"(/__init__)?\.py$", "", path).replace("/", ".") for path in shipped()}
    assert {name.replace("tetrisproof", "generator") for name in names} == packages | {"generator.version"}
