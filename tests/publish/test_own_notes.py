"""Notes that were written for another tool, or for none."""

import re

import pytest

from tests.helpers import BUCKET, run, write
from tests.publish.notes import FRONT, built, quietly, warns
from tests.publish.test_markdown import standings
from tests.publish.test_site import broken_links


def page(folder, name):
    return (folder / f"site/{name}.html").read_text("utf-8")


@pytest.mark.parametrize("front", ["", "---\n---\n", "---\ntitle: The source problem\n---\n"])
def test_a_named_file_needs_no_front_matter_and_shows_its_title_once(tmp_path, front):
    result = run("build", "a.md", cwd=write(tmp_path, {"a.md": f"{front}\n# The *source* problem\n\nText.\n## Next"}))
    assert (result.returncode, result.stderr) == (0, "")
    assert re.findall(r"<h[12].*?>(.*?)<", page(tmp_path, "a")) == ["The source problem", "Next"]
    assert 'id="on-the-source-problem"' in page(tmp_path, "a")
    assert '"wordmark" href="index.html">The source problem<' in page(tmp_path, "a")


def test_front_matter_for_another_tool_draws_warnings(tmp_path):
    text = "---\ntitle: A\nlayout: post\nformat: {html: {toc: true}}\nauthor: Ada\n---\nText."
    result = run("build", "index.qmd", cwd=write(tmp_path, {"index.qmd": text}))
    assert (result.returncode, re.findall(r"index.qmd:(\d): `(\w+)`", result.stderr)) == (
        0,
        [("3", "layout"), ("4", "format")],
    )
    assert len([path for path in (tmp_path / "site").glob("*-index.html") if "Ada" in path.read_text("utf-8")]) == 1


@pytest.mark.parametrize(
    ("files", "pages"),
    [
        (["01-lecture.md", "02-lecture.md"], ["lecture", "02-lecture"]),
        (["week1/notes.md", "week2/notes.md"], ["notes", "week2-notes"]),
    ],
)
def test_a_chapter_keeps_its_address_when_another_is_named_alike(tmp_path, files, pages):
    write(tmp_path / "specs", {name: FRONT + f"Text {n}. [Next](/{files[1]})" for n, name in enumerate(files)})
    assert run("build", "specs", "--strict", cwd=tmp_path).returncode == 0
    assert [f'Text {n}. <a href="{pages[1]}.html">' in page(tmp_path, name) for n, name in enumerate(pages)] == [
        True
    ] * 2


def test_two_lectures_may_each_have_a_lemma_1(tmp_path):
    text = "::: lemma 1\n:::\n::: lemma 2\n:::\n::: proof\nBy [[Lemma 1]].\n:::\n"
    files = {"other.md": FRONT + text + "::: figure b\n:::", "b.yaml": BUCKET + "statements: [Lemma 1]"}
    result = quietly(tmp_path, text, files)
    for name in ("notes", "other"):
        assert f'class="reference" href="{name}.html#lemma-1"' in page(tmp_path, name)
        assert f'class="reference" href="#{name}--lemma-1"' in page(tmp_path, "print")
    assert (standings(result.html)[0], standings(page(tmp_path, "other"))[0]) == (
        "only stated",
        "tied to a claim that holds for every size",
    )
    assert list(broken_links(tmp_path / "site")) == []
    assert "each have `Lemma 1`" in built(tmp_path, text, {"third.md": FRONT + "[[Lemma 1]]"}).said[0]


def test_a_lecturers_blocks(tmp_path):
    result = quietly(tmp_path, "".join(f"::: {kind}\nA.\n:::\n" for kind in ("claim", "solution", "problem", "hint")))
    assert result.text == "Claim only stated A. Solution A. Problem 1 A. Hint A."
    assert re.findall('<details class="(.*?)"', result.html) == ["answer", "hint"]


def test_the_language_the_courses_name_and_a_path_from_windows(tmp_path):
    files = {
        "site.yaml": "kind: site\ntitle: Complejidad\nlang: es",
        "en.md": FRONT.replace("title", "lang: en_GB\ntitle"),
    }
    assert 'src="files/img/a.png' in quietly(tmp_path, r"![a](img\a.png)", files | {"img/a.png": "x"}).html
    assert [re.search('<html lang="(.*?)"', page(tmp_path, name))[1] for name in ("notes", "en")] == ["es", "en-GB"]
    assert '"wordmark" href="index.html">Complejidad<' in page(tmp_path, "gallery")


@pytest.mark.parametrize(
    ("typed", "words"),
    [
        ('!!! note "A"', "MkDocs"),
        ('??? success "Solution"\n    42', "laid open"),
        ('=== "Tab"', "MkDocs"),
        ("<details>", "laid open"),
        (r"It is \\(O(n^2)\\).", "mdBook"),
        (r"\\[ a + b \\]", "mdBook"),
        ("{{#include a.md}}", "directive"),
        ("```admonish\na\n```", "shown as code"),
    ],
)
def test_the_syntax_of_mkdocs_and_mdbook_draws_a_warning(tmp_path, typed, words):
    assert warns(built(tmp_path, typed), 5, words)


def test_an_index_is_named_after_its_folder(tmp_path):
    files = {f"specs/week{n}/index.md": FRONT + f"[next](../week{3 - n}/)" for n in (1, 2)}
    assert run("build", "specs", "--strict", cwd=write(tmp_path, files)).returncode == 0
    assert '<a href="week2.html">next</a>' in page(tmp_path, "week1")


def test_a_blocks_title_may_hold_braces(tmp_path):
    result = quietly(tmp_path, '::: {.remark title="On $\\mathbf{NP}$ .lemma"}\nText.\n:::')
    assert ("callout remark" in result.html, "<math" in result.html) == (True, True)


def test_a_chapter_places_its_own_figure_or_else_the_bundled_one(tmp_path):
    text = "::: figure no-i analysis\n:::\n::: figure pieces\n:::\n::: figure split-a-number\n:::"
    html = quietly(tmp_path, text, {"pieces.yaml": BUCKET}).html
    assert ("sealed" in html, "A bucket filled" in html, "left gun" in html) == (True, True, False)
    assert list(broken_links(tmp_path / "site")) == []
    write(tmp_path, {"specs/notes.md": FRONT + "::: figure pieces\n:::"})
    assert "no figure is called `pieces`" in run("build", "specs/notes.md", cwd=tmp_path).stderr


def test_a_course_has_its_own_glossary_and_a_no_instance_does_not_fail(tmp_path):
    quietly(
        tmp_path, "A [[veranda]].\n::: figure no partition\n:::", {"no.yaml": "kind: instance\nnumbers: 5 5 5 5 5 7"}
    )
    glossary = page(tmp_path, "glossary")
    assert ('id="veranda"' in glossary, 'id="trigger-happy"' in glossary) == (True, False)
    assert list(broken_links(tmp_path / "site")) == []
    assert [
        name for name in ("notes", "index", "gallery", "figures/no") if "status fails" in page(tmp_path, name)
    ] == []
    assert "a no-instance" in page(tmp_path, "gallery")
