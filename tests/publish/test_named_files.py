"""No command loses a user's work in the file that `-o` names."""

import pytest
from pptx import Presentation

from tests.helpers import NARROW, YES, run, tree, write

SEARCH = ("search", "--pieces", "Sq LG T", "--period", 1, "-o", "mine.yaml")


def test_a_search_replaces_its_own_file_until_that_is_edited(tmp_path):
    assert [run(*SEARCH, cwd=tmp_path).returncode for _ in range(2)] == [0, 0]
    found = (tmp_path / "mine.yaml").read_text("utf-8")
    for edited in (found + "explorer: true\n", found.replace("LG T T", "LG T LG")):
        result = run(*SEARCH, cwd=write(tmp_path, {"mine.yaml": edited}))
        assert (result.returncode, tree(tmp_path)) == (2, {"mine.yaml": edited.encode()})


@pytest.mark.parametrize("name", ["a.svg", "a.tex", "a.pptx", "a.json", "a.png", "a.pdf"])
def test_render_replaces_its_own_file_in_silence(tmp_path, name):
    said = [run("render", "-n", numbers, "-o", name, cwd=tmp_path).stderr for numbers in ("3,3,4", "4,5,5")]
    assert (said, list(tree(tmp_path))) == (["", ""], [name])


def test_render_keeps_a_copy_of_its_file_once_that_is_edited(tmp_path):
    for name in ("a.tex", "a.pptx"):
        run("render", "-n", "3,3,4", "-o", name, cwd=tmp_path)
    write(tmp_path, {"a.tex": (tmp_path / "a.tex").read_text("utf-8").replace("lock", "Schloss")})
    deck = Presentation(tmp_path / "a.pptx")
    deck.slides[0].shapes.title.text = "Mine"
    deck.save(tmp_path / "a.pptx")
    for name, edited in tree(tmp_path).items():
        result = run("render", "-n", "3,3,4", "-o", name, cwd=tmp_path)
        assert (result.returncode, f"kept as {name}.bak" in result.stderr) == (0, True)
        assert (tmp_path / f"{name}.bak").read_bytes() == edited


@pytest.mark.parametrize("command", ["render a.yaml -o b.svg", "render a.yaml -o b.json", "certify --figure no-i -o b"])
def test_each_copy_of_another_file_has_its_own_name(tmp_path, command):
    name = command.split()[-1]
    for text in ("[1]", "second"):
        assert run(*command.split(), cwd=write(tmp_path, {"a.yaml": YES, name: text})).returncode == 0
    assert (tree(tmp_path)[f"{name}.bak"], tree(tmp_path)[f"{name}.bak2"]) == (b"[1]", b"second")


@pytest.mark.parametrize(("command", "name", "text"), [("certify", "a.yaml", NARROW), ("render", "a.json", YES)])
def test_the_spec_is_never_the_output(tmp_path, command, name, text):
    result = run(command, name, "-o", f"./{name}", cwd=write(tmp_path, {name: text}))
    assert (result.returncode, tree(tmp_path)) == (2, {name: text.encode()})


@pytest.mark.parametrize(
    "command",
    [
        *("search --pieces Sq -o {}.yaml", "render -n 3,3,4 -o {}.svg", "certify --figure no-i -o {}.json"),
        *("build -n 3,3,4 -o {}", "new {}", "check {}"),
    ],
)
def test_a_name_that_is_too_long_is_refused(tmp_path, command):
    result = run(*command.format("a" * 300).split(), cwd=tmp_path)
    assert (result.returncode, tree(tmp_path)) == (2, {})
