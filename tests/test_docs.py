"""The docs' examples, run."""

import re
import shlex

import pytest

import tetrisproof
from tests.helpers import ROOT, figure, run
from tetrisproof.spec.load import KINDS

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
LOOSE_EXAMPLES = [page for page in PAGES if page.name != "tutorial.md"]  # That one has a test of its own.


def blocks(language):
    return [
        block
        for page in LOOSE_EXAMPLES
        for block in re.findall(f"```{language}\n(.*?)```", page.read_text("utf-8"), re.DOTALL)
    ]


@pytest.mark.parametrize("text", blocks("yaml"))
def test_specs(text):
    assert figure(text).failures == {}


@pytest.mark.parametrize("line", re.findall(r"^tetrisproof (render.*)", "".join(blocks("sh")), re.MULTILINE))
def test_commands(line, tmp_path):
    result = run(*shlex.split(line, comments=True), cwd=tmp_path)
    assert (result.returncode, result.stderr) == (0, "")


def test_python(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    exec(blocks("python")[0], {})
    assert (tmp_path / "finishing.svg").is_file()


def test_every_key_is_in_the_reference():
    reference = (ROOT / "docs/specs.md").read_text("utf-8")
    assert [key for model in KINDS.values() for key in model.model_fields if f"`{key}`" not in reference] == []


def test_every_kind_is_in_the_reference():
    reference = (ROOT / "docs/specs.md").read_text("utf-8")
    assert [kind for kind in KINDS if f"## {kind}\n" not in reference and f"`{kind}`" not in reference] == []


def test_links_resolve():
    texts = {page: re.sub(r"`[^`\n]*`", "", page.read_text("utf-8")) for page in [*PAGES, ROOT / "CONTRIBUTING.md"]}
    links = [(page, link) for page, text in texts.items() for link in re.findall(r"\]\((?!http)([^)#]+)", text)]
    assert [link for page, link in links if not (page.parent / link).is_file()] == []


def test_the_readmes_picture_is_current():
    assert (ROOT / "docs/overview.svg").read_text("utf-8") == tetrisproof.paper("overview").svg("board partition")
