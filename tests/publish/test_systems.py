"""What Windows and macOS do differently, by mocks."""

import concurrent.futures
import os
import socket
import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest

from tests.helpers import BUCKET, tree, write
from tetrisproof.errors import OutputError, SpecError
from tetrisproof.publish import build, serve, workers
from tetrisproof.publish.disk import filesystem, named_files, output
from tetrisproof.publish.options import Options
from tetrisproof.spec.files.source import Source


@pytest.fixture
def windows(monkeypatch):
    for module in (filesystem, workers, serve):
        monkeypatch.setattr(module, "sys", SimpleNamespace(platform="win32"))
    monkeypatch.setattr(filesystem, "PAUSES", (0, 0))


@pytest.fixture
def out(tmp_path, windows):
    output.write_site(tmp_path / "out", {"a": b"old", "gone/b": b"old"})
    return tmp_path / "out"


def refuse(monkeypatch, method, names, times=99):
    """Renaming these fails, as it does while a file in them is open."""
    real, refused = getattr(Path, method), []

    def rename(path, target):
        if path.name in names and len(refused) < times:
            refused.append(path)
            raise PermissionError(13, "Access is denied")
        return real(path, target)

    monkeypatch.setattr(Path, method, rename)


@pytest.mark.parametrize(
    ("names", "times", "swapped"),
    [
        ((), 0, True),
        (["out"], 2, True),
        (["out"], 99, False),
        ([".out.tetrisproof-new"], 99, False),
        ([".out.tetrisproof-old"], 99, True),
    ],
)
def test_a_folder_that_will_not_move_is_tried_again_and_then_updated_in_place(out, monkeypatch, names, times, swapped):
    inode = out.stat().st_ino
    refuse(monkeypatch, "rename", names, times)
    output.write_site(out, {"a": b"new"})
    assert (sorted(tree(out)), tree(out)["a"]) == ([".tetrisproof.json", "a"], b"new")
    assert (out.stat().st_ino != inode, list(out.parent.iterdir())) == (swapped, [out])


def test_a_failure_says_what_became_of_the_site(out, monkeypatch):
    with monkeypatch.context() as patch:
        refuse(patch, "rename", [".out.tetrisproof-new", ".out.tetrisproof-old"])
        with pytest.raises(OutputError, match="old site is whole in"):
            output.write_site(out, {"a": b"new"})
    refuse(monkeypatch, "rename", ["out"])
    refuse(monkeypatch, "replace", ["a"])
    with pytest.raises(OutputError, match="partly updated"):
        output.write_site(out, {"a": b"new"})
    assert tree(out)["a"] == b"old"


def test_a_name_in_another_case_is_the_same_file(tmp_path, monkeypatch):
    write(tmp_path, {"out/Figures/A.svg": "mine", "out/Notes": "mine"})
    monkeypatch.setattr(output, "ignores_case", lambda folder, entries: True)
    with pytest.raises(OutputError, match=r"holds figures/a\.svg, which no earlier build wrote"):
        output.write_site(tmp_path / "out", {"figures/a.svg": b"ours"})
    output.write_site(tmp_path / "out", {"figures/a.svg": b"ours"}, force=True)
    assert sorted(tree(tmp_path / "out")) == [".tetrisproof.json", "Notes", "figures/a.svg"]


def test_a_folder_that_ignores_case_is_noticed(tmp_path, monkeypatch):
    for found in (True, False):
        monkeypatch.setattr(os.path, "lexists", lambda path, found=found: found and path.name == "nOTES")
        assert filesystem.ignores_case(tmp_path, {"Notes"}) is found


def test_the_papers_site_can_be_stored_anywhere(site, windows):
    paths = list(tree(site))
    assert [path for path in paths if path != path.lower() or filesystem.reserved_name(path)] == []


@pytest.mark.parametrize(
    "text",
    [
        BUCKET + "name: AUX",
        "kind: buckets\npanels: [{name: con}]",
        "kind: site\nchapters: [{name: nul, title: A, figures: []}]",
    ],
)
def test_the_name_of_a_device_is_refused_with_its_file(tmp_path, windows, text):
    with pytest.raises(SpecError, match=r"a\.yaml:1:1: Windows keeps the name"):
        build.build([Source("a.yaml", "a", text.encode())], [], tmp_path / "out", Options(jobs=1))
    with pytest.raises(OutputError, match="`com1`"):
        named_files.write_files([(tmp_path / "com1.svg", b"")])


def test_the_pool_has_at_most_61_workers(windows, monkeypatch):
    def pool(jobs, initializer):
        raise ValueError(jobs)

    monkeypatch.setattr(concurrent.futures, "ProcessPoolExecutor", pool)
    with pytest.raises(ValueError, match=r"^61$"):
        list(
            workers.run(str, [SimpleNamespace(spec=SimpleNamespace(effort=0, shares_the_proof=False))] * 99, 128, None)
        )


def test_a_server_claims_its_port_for_itself(windows, monkeypatch):
    options = []
    monkeypatch.setattr(socket, "SO_EXCLUSIVEADDRUSE", -5, raising=False)
    monkeypatch.setattr(socket.socket, "setsockopt", lambda _, level, option, value: options.append(option))
    with serve._Server((serve.HOST, 0), None):
        assert options == [-5]


def test_workers_that_are_spawned_build_the_same(tmp_path):
    write(tmp_path, {"specs/a.yaml": BUCKET, "specs/b.yaml": BUCKET + "piece: I"})
    script = (
        "import multiprocessing; multiprocessing.set_start_method('spawn'); from tetrisproof import cli; cli.main()"
    )
    for jobs in "12":
        command = [sys.executable, "-c", script, "build", "specs", "--no-cache", "-j", jobs, "-o", jobs]
        subprocess.run(command, cwd=tmp_path, check=True)
    assert tree(tmp_path / "1") == tree(tmp_path / "2")
