import http.client
import json
import os
import re
import subprocess
import sys
import tarfile
import zipfile
from xml.etree import ElementTree

import pytest

import tetrisproof
from tests.helpers import BUCKET, COMMAND, POSIX, ROOT, YES, run, tree, write

# Python 3.12 began to compensate for rounding in sum().
OTHER_SUM = """
import builtins, functools, math, operator, sys

def other_sum(values, start=0, usual=sum):
    values = list(values)
    total = usual(values, start)
    if not isinstance(total, float):
        return total
    return functools.reduce(operator.add, values, start) if sys.version_info >= (3, 12) else math.fsum([start, *values])

builtins.sum = other_sum
"""


def test_check_prints_an_object_per_spec_in_order(tmp_path):
    write(tmp_path, {"z é.YAML": YES, "folder/b.yml": BUCKET + "---\nkind: game\nwidth: 10\npieces: I O"})
    result = run(
        "check",
        "z é.YAML",
        "folder",
        "--json",
        cwd=tmp_path,
        env={"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"},
    )
    instance, bucket, game = json.loads(result.stdout)
    assert (result.returncode, result.stderr, instance["name"]) == (0, "", "z-e")
    keys = (
        "answer",
        "partition",
        "rows",
        "columns",
        "pieces",
        "cleared_rows",
        "tetrises",
        "placed_pieces",
        "max_height",
    )
    assert [instance[key] for key in keys] == ["yes", [[3, 3, 4], [3, 3, 4]], 82, 15, 153, 82, 20, 153, 82]
    assert (bucket["fillable"], bucket["obstructions"], game["placements"], game["sequences"]) == (True, [], 17, 153)


@pytest.mark.parametrize(
    ("arguments", "status"),
    [
        ("check -n 5,5,5,5,5,7", 0),
        ("check wrong.yaml", 1),
        ("render wrong.yaml -o a.svg", 1),
        ("render wrong.yaml -n 5,5,5,5,5,7 -o a.svg", 0),
        ("check -n 1,2", 2),
        ("check", 2),
        ("check missing.yaml", 2),
        ("render -n 3,3,4 -o a.gif", 2),
        ("render -n 3,3,4 -o a.svg --part nothing", 2),
        ("render -n 3,3,4 -o wrong.yaml/a.svg", 2),
        ("render --figure site -o a.svg", 2),
        ("build --objective height", 2),
    ],
)
def test_exit_status(tmp_path, arguments, status):
    result = run(*arguments.split(), cwd=write(tmp_path, {"wrong.yaml": YES + "expect: no"}))
    assert (result.returncode, bool(result.stderr)) == (status, bool(status))


@pytest.mark.parametrize("command", ["check", "build", "render -o a.svg"])
def test_a_contradiction_names_its_line(tmp_path, command):
    spec = "kind: instance\nnumbers: 3 3 4\nexpect:\n  s: 1\n  answer: no\nerrata:\n  - {at: A, kind: gap}"
    result = run(*command.split(), "a.yaml", cwd=write(tmp_path, {"a.yaml": spec}))
    assert "a.yaml:5: expected answer to be no" in result.stderr
    assert "a.yaml:7: the erratum at A" in result.stderr


def test_all_errors_of_all_files_come_in_one_run(tmp_path):
    files = {"a.yaml": YES + "titel: x\nrotation: y", "b.yaml": "kind: [", "c/same.yaml": YES, "d/Same.yml": BUCKET}
    write(tmp_path, files | {"big.yaml": "#" * 1_000_001, "empty/notes.txt": ""})
    result = run("build", "a.yaml", "b.yaml", "c", "d", "big.yaml", "empty", cwd=tmp_path)
    assert result.returncode == 2
    for expected in (
        "a.yaml:3:1",
        "3 | titel: x",
        "a.yaml:4:",
        "b.yaml:1:",
        f"also used by c{os.sep}same.yaml",
        "file size limit",
        "holds no",
    ):
        assert expected in result.stderr
    assert not (tmp_path / "site").exists()


def test_a_site_spec_must_name_real_figures(tmp_path):
    write(
        tmp_path,
        {"s/a.yaml": YES, "s/site.yaml": "kind: site\nchapters:\n  - name: one\n    title: One\n    figures: a b"},
    )
    assert "site.yaml:5:1: no figure is called `b`" in run("build", "s", cwd=tmp_path).stderr


@POSIX
def test_progress_shows_on_a_terminal():
    terminal, end = os.openpty()
    subprocess.run([*COMMAND, "check", "-n", "3,3,4"], stdout=subprocess.DEVNULL, stderr=end, check=True)
    assert b"Computing" in os.read(terminal, 1000)


def test_version_and_schema():
    assert run("--version").stdout == f"tetrisproof {tetrisproof.__version__}\n"
    assert (
        "3s numbers"
        in json.loads(run("schema").stdout)["$defs"]["InstanceSpec"]["properties"]["numbers"]["description"]
    )


def test_a_new_project_builds_and_is_never_overwritten(tmp_path):
    result = run("new", "mine", cwd=tmp_path)
    assert (result.returncode, "warning: GitHub cannot install tetrisproof" in result.stderr) == (0, True)
    before = tree(tmp_path)
    assert "mine/.github/workflows/pages.yml" in before
    assert (run("new", "mine", cwd=tmp_path).returncode, tree(tmp_path)) == (2, before)
    assert run("build", "specs", cwd=tmp_path / "mine").returncode == 0


def test_serve_rebuilds_and_survives_a_bad_spec(tmp_path):
    write(tmp_path, {"a.yaml": BUCKET + "title: First"})
    server = subprocess.Popen(
        [*COMMAND, "serve", "a.yaml", "--port", "0"], cwd=tmp_path, stdout=subprocess.PIPE, text=True
    )

    def after(text, awaited):
        if text:
            write(tmp_path, {"new": text})
            (tmp_path / "new").replace(tmp_path / "a.yaml")
        return next(line for line in server.stdout if awaited in line)

    def get(headers=None):
        connection = http.client.HTTPConnection("127.0.0.1", port)
        connection.request("GET", "/figures/a.html", headers=headers or {})
        response = connection.getresponse()
        return response.status, response.read().decode()

    try:
        port = int(re.search(r"http://127\.0\.0\.1:(\d+)", after("", "Serving"))[1])
        assert "<h1>First</h1>" in get()[1]
        after(BUCKET + "titel: <b>", "titel")
        assert "a.yaml:7:1: unknown key" in get()[1]
        assert "titel: &lt;b&gt;" in get()[1]
        after(BUCKET + "title: Second", "Built")
        assert "<h1>Second</h1>" in get()[1]
        assert get({"Host": "example.org"})[0] == 403
    finally:
        server.terminate()
    assert server.wait() == (0 if os.name == "posix" else 1)


def test_the_wheel_builds_the_same_site_outside_the_checkout(site, tmp_path, own_cache):
    """It does so from nothing, in one process, with other hashes, and with floats summed as another Python does."""
    from hatchling.builders.wheel import WheelBuilder

    (wheel,) = WheelBuilder(str(ROOT)).build(directory=str(tmp_path), versions=["standard"])
    zipfile.ZipFile(wheel).extractall(tmp_path / "installed")
    package, metadata = sorted((tmp_path / "installed").iterdir())
    assert (package.name, "License-Expression: MIT" in (metadata / "METADATA").read_text("utf-8")) == (
        "tetrisproof",
        True,
    )
    write(tmp_path, {"generator.py": "raise SystemExit('a file of the user')"})
    env = os.environ | {"PYTHONPATH": str(tmp_path / "installed"), "PYTHONDONTWRITEBYTECODE": ""}
    where = subprocess.run(
        [sys.executable, "-c", "import tetrisproof; tetrisproof.Figure; print(tetrisproof.__file__)"],
        cwd=tmp_path,
        env=env,
        capture_output=True,
        text=True,
    )
    assert where.stdout.startswith(str(tmp_path))
    write(tmp_path / "installed", {"sitecustomize.py": OTHER_SUM})
    assert run("build", "--jobs", 1, cwd=tmp_path, env=env | {"PYTHONHASHSEED": "1"}).returncode == 0
    assert tree(tmp_path / "site") == tree(site)
    assert run("new", "project", cwd=tmp_path, env=env).returncode == 0
    assert (tmp_path / "project/.gitignore").is_file()


def test_the_sdist_leaves_out_a_built_site(tmp_path):
    from hatchling.builders.sdist import SdistBuilder

    for name in ("pyproject.toml", "README.md", "LICENSE", ".gitignore", "site/.gitignore", "generator/version.py"):
        write(tmp_path, {name: (ROOT / name).read_text("utf-8")})
    write(tmp_path, {"site/index.html": "", "site/figures/a.svg": "", "generator/publish/site/pages.py": ""})
    (sdist,) = SdistBuilder(str(tmp_path)).build(directory=str(tmp_path / "dist"), versions=["standard"])
    with tarfile.open(sdist) as archive:
        names = [name.partition("/")[2] for name in archive.getnames() if "site/" in name]
    assert sorted(names) == ["generator/publish/site/pages.py", "site/.gitignore"]


def test_an_editable_install_ignores_a_users_generator(tmp_path):
    assert run("check", "-n", "3,3,4", cwd=write(tmp_path, {"generator.py": "raise SystemExit(9)"})).returncode == 0


def test_the_python_api(tmp_path):
    assert tetrisproof.__all__ == [
        "Figure",
        "SpecError",
        "TetrisproofError",
        "__version__",
        "figure",
        "instance",
        "paper",
    ]
    figure = tetrisproof.figure(write(tmp_path, {"a.yaml": YES}) / "a.yaml")
    assert figure.svg("partition") == tetrisproof.instance("3 3 4 3 3 4").svg("partition")
    assert (figure.results["rows"], figure.parts["board"]) == (82, ["initial-board"])
    assert ElementTree.fromstring(figure._repr_svg_()).tag.endswith("svg")
    with pytest.raises(tetrisproof.SpecError, match="multiple of three"):
        tetrisproof.instance([1, 2])


def test_specs_in_format_1_still_open_and_meet_their_expectations():
    result = run("check", ROOT / "tests/data/format-1", "--json")
    assert result.returncode == 0, result.stderr
    assert len(json.loads(result.stdout)) == 14
