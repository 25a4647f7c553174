"""Each way of damaging an output folder, made to happen."""

import json
import shutil
import signal
import subprocess
import sys
import time

import pytest

from tests.helpers import BUCKET, COMMAND, NARROW, POSIX, YES, run, tree, write
from tetrisproof import cache


@pytest.fixture(scope="module")
def built_once(tmp_path_factory):
    folder = tmp_path_factory.mktemp("built")
    write(folder / "project", {"specs/a.yaml": YES, "specs/b.yaml": BUCKET})
    result = run("build", "specs", cwd=folder / "project", env={"TETRISPROOF_CACHE": str(folder / "cache")})
    assert result.returncode == 0
    return folder


@pytest.fixture
def project(built_once, own_cache, tmp_path):
    """A project that has been built once, with the cache that this left."""
    shutil.copytree(built_once / "project", tmp_path, dirs_exist_ok=True)
    shutil.copytree(built_once / "cache", own_cache, dirs_exist_ok=True)
    return tmp_path


FRESH = {}


def fresh(project):
    """The site that these specs give with no cache and no earlier output."""
    specs = tuple(sorted(tree(project / "specs").items()))
    if specs not in FRESH:
        assert run("build", "specs", "-o", "fresh", "--no-cache", "-j", 1, cwd=project).returncode == 0
        FRESH[specs] = tree(project / "fresh")
    return FRESH[specs]


def untouched(project, before):
    return tree(project / "site") == before and sorted(path.name for path in project.iterdir()) == ["site", "specs"]


@pytest.mark.parametrize(("text", "status"), [("kind: nonsense", 2), (YES + "expect: no", 1), (YES + "show: x", 2)])
def test_a_failed_build_leaves_the_site_whole(project, text, status):
    before = tree(project / "site")
    write(project, {"specs/c.yaml": text, "specs/b.yaml": BUCKET + "title: New"})
    assert run("build", "specs", cwd=project).returncode == status
    assert untouched(project, before)


@pytest.mark.parametrize("inside", [False, True], ids=["swapped", "in place"])
@POSIX
def test_a_full_disk_leaves_the_site_whole(project, inside):
    import resource

    before = tree(project / "site")
    write(project, {"specs/a.yaml": YES + "title: New"})
    result = run(
        *("build", project / "specs", "-o", project / "site", "-j", 1),
        cwd=project / "site" if inside else project,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (20_000, 20_000)),
    )
    assert (result.returncode, "cannot write" in result.stderr) == (2, True)
    assert untouched(project, before)


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM])
@POSIX
def test_an_interrupted_build_leaves_the_site_whole(project, own_cache, stop):
    before = tree(project / "site")
    endless = "kind: game\nwidth: 10\npieces: T T T T T T T\nbudget: 100000000\n"
    write(project, {"specs/c.yaml": endless, "specs/d.yaml": endless, "specs/e.yaml": NARROW})
    cached = set(own_cache.rglob("*"))
    build = subprocess.Popen(
        [*COMMAND, "build", "specs", "-j", "3"],
        cwd=project,
        stderr=subprocess.PIPE,
        text=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),  # A background job would hand on its deafness.
    )
    # Each new file's outline is cached first. The gadget's proof is then the sign that the workers are under way.
    while len(set(own_cache.rglob("*")) - cached) <= 3 and build.poll() is None:
        time.sleep(0.05)
    build.send_signal(stop)
    try:
        assert build.communicate(timeout=120)[1] == "Interrupted.\n"
    finally:
        build.kill()  # One that missed the signal would never end.
    assert untouched(project, before)


@pytest.mark.parametrize("function", ["os.link", "os.mkdir", "output._exchange", "output._Plan.rescue"])
@POSIX
def test_a_build_killed_while_writing_leaves_one_whole_site(project, function):
    before = tree(project / "site")
    write(project, {"specs/b.yaml": BUCKET + "title: New"})
    script = (
        "import os; from tetrisproof.publish.disk import output\n"
        "write = output.write_site\n"
        f"def dying(*a): {function} = lambda *a, **k: os.kill(os.getpid(), 9); write(*a)\n"
        "output.write_site = dying"
    )
    assert run("build", "specs", cwd=project, first=script).returncode == -9
    after = fresh(project)
    assert tree(project / "site") == (after if function.endswith("rescue") else before)
    assert run("build", "specs", cwd=project).returncode == 0
    assert tree(project / "site") == after
    assert not list(project.glob(".*"))


@pytest.mark.parametrize("inside", [False, True], ids=["swapped", "in place"])
@POSIX
def test_only_our_own_files_are_removed_and_only_changed_ones_rewritten(project, inside):
    site = project / "site"
    foreign = {"CNAME": "x", ".git/HEAD": "y", "figures/b/notes.txt": "z", "figures/b.svg": "edited since"}
    write(site, foreign)
    (site / "empty").mkdir()
    (site / "link").symlink_to(project / "specs")
    (project / "specs/b.yaml").unlink()
    stamp = (site / "figures/a.svg").stat()
    assert run("build", project / "specs", "-o", site, cwd=site if inside else project).returncode == 0
    found = tree(site)
    expected = fresh(project) | {name: text.encode() for name, text in foreign.items()}
    listed, own = (set(json.loads(files.pop(".tetrisproof.json"))["files"]) for files in (found, expected))
    assert (found, listed) == (expected, own | {"figures/b.svg"})  # The edited file stays listed, to be warned of.
    assert ((site / "empty").is_dir(), (site / "link").is_symlink(), (site / "figures/b/panels").exists()) == (
        True,
        True,
        False,
    )
    now = (site / "figures/a.svg").stat()
    assert (now.st_ino, now.st_mtime_ns) == (stamp.st_ino, stamp.st_mtime_ns)


def test_a_foreign_file_is_overwritten_only_when_asked(project):
    write(project, {"other/index.html": "mine"})
    result = run("build", "specs", "-o", "other", cwd=project)
    assert (result.returncode, "--force" in result.stderr, tree(project / "other")) == (
        2,
        True,
        {"index.html": b"mine"},
    )
    assert run("build", "specs", "-o", "other", "--force", cwd=project).returncode == 0
    assert tree(project / "other") == tree(project / "site")


@POSIX
def test_nothing_is_written_or_removed_through_a_link_or_a_forged_manifest(project):
    write(
        project,
        {"elsewhere/keep": "x", "out/.tetrisproof.json": '{"files": {"../elsewhere/keep": "", "figures/keep": ""}}'},
    )
    (project / "out/figures").symlink_to(project / "elsewhere")
    assert run("build", "specs", "-o", "out", cwd=project).returncode == 2
    assert run("build", "specs", "-o", "out", "--force", cwd=project).returncode == 0
    assert tree(project / "elsewhere") == {"keep": b"x"}


@pytest.mark.parametrize("folder", [".", "specs", "specs/a.yaml"])
def test_an_output_that_holds_the_inputs_is_refused(project, folder):
    before = tree(project)
    assert run("build", "specs", "-o", folder, cwd=project).returncode == 2
    assert tree(project) == before


def test_a_site_inside_the_input_folder_is_not_read_as_specs(project):
    assert run("build", ".", cwd=project).returncode == 0
    assert tree(project / "site") == fresh(project)


@POSIX
def test_writers_at_once_leave_one_whole_site(tmp_path):
    script = (
        "import sys, pathlib; from tetrisproof.publish.disk.output import write_site\n"
        "for k in range(15): write_site(pathlib.Path('out'), {f'{sys.argv[1]}/{n}': bytes([k]) for n in range(60)})"
    )
    writers = [subprocess.Popen([sys.executable, "-c", script, name], cwd=tmp_path) for name in "abc"]
    assert [writer.wait() for writer in writers] == [0, 0, 0]
    files = tree(tmp_path / "out")
    del files[".tetrisproof.json"]
    assert any(files == {f"{name}/{n}": bytes([14]) for n in range(60)} for name in "abc")


def test_only_a_changed_spec_is_computed_again(project):
    assert "0 specs computed; 0 of" in run("build", "specs", cwd=project).stdout
    write(project, {"specs/b.yaml": BUCKET + "piece: I"})
    assert "(1 specs computed" in run("build", "specs", cwd=project).stdout
    assert tree(project / "site") == fresh(project)
    assert "(2 specs computed" in run("build", "specs", "--names", "today", cwd=project).stdout


@pytest.mark.parametrize(
    "damage", [lambda data: b"", lambda data: data[:-9], lambda data: data.replace(b"holds", b"fails")]
)
def test_a_damaged_cache_is_only_slower(project, own_cache, damage):
    before = tree(project / "site")
    for path in own_cache.rglob("*"):
        if path.is_file():
            path.write_bytes(damage(path.read_bytes()))
    (project / "site/index.html").write_text("damaged too")
    assert "(2 specs computed" in run("build", "specs", cwd=project).stdout
    assert tree(project / "site") == before


def test_undoing_an_edit_draws_a_warning(project):
    write(project, {"site/index.html": "mine"})
    assert run("build", "specs", "--strict", cwd=project).returncode == 2
    assert "undoes the edits to index.html" in run("build", "specs", cwd=project).stderr


def test_a_cache_that_cannot_be_written_is_only_slower(project, monkeypatch):
    monkeypatch.setenv("TETRISPROOF_CACHE", str(project / "specs/a.yaml"))
    assert run("build", "specs", cwd=project).returncode == 0


@pytest.mark.parametrize("changed", ["engine/a.py", "templates/a.html"])
def test_the_cache_follows_the_source_and_the_templates(tmp_path, monkeypatch, changed):
    write(tmp_path, {"engine/a.py": "", "templates/a.html": ""})
    monkeypatch.setattr(cache, "PACKAGE", tmp_path / "engine")
    monkeypatch.setattr(cache, "resource", tmp_path.joinpath)
    cache.Cache(tmp_path).put("key", 1)
    assert cache.Cache(tmp_path).get("key") == 1
    write(tmp_path, {changed: "new"})
    assert cache.Cache(tmp_path).get("key") is None
