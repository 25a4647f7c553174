"""Links and images in chapters: where they lead, and which files are copied."""

import re

import pytest

from tests.helpers import BUCKET, POSIX, run, tree, write
from tests.publish.notes import FRONT, built, quietly, warns
from tests.publish.test_site import broken_links
from tetrisproof.publish.options import Options
from tetrisproof.publish.preview import Preview

SVG = '<svg xmlns="http://www.w3.org/2000/svg">{}</svg>'
PROOF = FRONT + "## Don't split\n### 2. Équilibre\n## Again\n## Again\n## Mine {#sec:own}\n::: lemma 1\n:::"


@pytest.mark.parametrize(
    ("typed", "address"),
    [
        ("part/02-proof.md", "proof.html"),
        ("./part/02-proof.html#dont-split", "proof.html#on-don-t-split"),
        ("proof.html#on-don-t-split", "proof.html#on-don-t-split"),
        ("/part/02-proof.md#équilibre", "proof.html#on-2-equilibre"),
        ("proof.html#again-1", "proof.html#on-again-8"),
        ("proof.html#sec:own", "proof.html#on-mine"),
        ("part/02-proof.md#lemma-1", "proof.html#lemma-1"),
        ("#here", "#on-here"),
        ("/figures/b.html#verdicts", "figures/b.html#verdicts"),
        ("<part/Hand out.PDF#page=2>", "files/part/hand-out.pdf#page=2"),
    ],
)
def test_a_link_leads_where_it_should(tmp_path, typed, address):
    files = {"part/02-proof.md": PROOF, "part/Hand out.PDF": "pdf", "b.yaml": BUCKET}
    assert f'<a href="{address}">' in quietly(tmp_path, f"[a]({typed})\n\n## Here", files).html
    assert [link for link in broken_links(tmp_path / "site") if "page=" not in link[1]] == []


@pytest.mark.parametrize(
    ("typed", "words"),
    [
        ("[a](gone.pdf)", "does not exist"),
        ("[a](#gone)", "no heading"),
        ("[a](glossary.html#gone)", "no heading"),
        ("[a](README.md)", "is not a chapter of this site"),
        ("[a](workbench.html#numbers=4,5,5,6,4,4&gadget=hard-drop)", "--workbench"),
        ("[a](../private.txt)", "outside the specs' folder"),
        ("[a](%2e%2e/private.txt)", "outside the specs' folder"),
        ("![a](../private.png)", "outside the specs' folder"),
        ("[a](.env)", "is hidden"),
        ("[a](a%00.pdf)", "does not exist"),
        ("[a](demo.html)", "could run as part of the site"),
        ("![a](script.svg)", "holds a script"),
        ("![a](handler.svg)", "holds a script"),
        ("[a](link.svg)", "holds a script"),
        ("![a](figure.pdf)", "is not one that a browser shows"),
    ],
)
def test_what_is_dead_or_not_to_be_published_is_reported(tmp_path, typed, words):
    write(tmp_path, {"private.txt": "secret", "private.png": "secret"})
    files = dict.fromkeys(("README.md", ".env", "demo.html", "figure.pdf"), "secret") | {
        "script.svg": SVG.format("<script>secret</script>"),
        "handler.svg": SVG.format('<g onload="secret"/>'),
        "link.svg": SVG.format('<a href="java&#9;script:secret"/>'),
    }
    assert warns(built(tmp_path, f"One.\n{typed}", files), 6, words)
    assert [path for path, data in tree(tmp_path / "site").items() if b"secret" in data] == []


@POSIX
def test_a_symbolic_link_does_not_lead_out_of_the_folder(tmp_path):
    write(tmp_path, {"private.png": "secret", "specs/a": ""})
    (tmp_path / "specs/a.png").symlink_to(tmp_path / "private.png")
    assert warns(built(tmp_path, "![a](a.png)"), 5, "outside the specs' folder")


def test_a_copied_file_follows_its_original(tmp_path):
    sources = []
    for drawing in "<g/>", "<g></g>":
        html = quietly(tmp_path, "[![A *board*](a.svg)](A.svg)", {"a.svg": SVG.format(drawing), "A.svg": SVG}).html
        assert (tmp_path / "site/files/a.svg").read_text("utf-8") == SVG.format(drawing)
        sources += re.findall(r'<a href="files/a-\w+\.svg"><img src="(files/a\.svg\?v=\w+)" alt="A board">', html)
    assert len(set(sources)) == 2
    (tmp_path / "specs/a.svg").unlink()
    assert "a.svg` does not exist" in run("build", "specs", cwd=tmp_path).stderr


def test_a_captions_links_resolve_too(tmp_path):
    quietly(tmp_path, "## Idea", {"b.yaml": BUCKET + "caption: See [a](notes.md#idea), [b](b.pdf).", "b.pdf": "pdf"})
    html = (tmp_path / "site/figures/b.html").read_text("utf-8")
    assert '<a href="../notes.html#on-idea">a</a>, <a href="../files/b.pdf">b</a>' in html


def test_check_can_assume_the_workbench(tmp_path):
    write(tmp_path, {"a.md": FRONT + "[a](workbench.html#spec=kind%3A%20bucket)"})
    assert run("check", "a.md", "--workbench", cwd=tmp_path).stderr == ""


def test_the_preview_notices_a_new_picture(tmp_path):
    write(tmp_path, {"specs/a.md": FRONT + "![a](a.png)", "specs/a.png": "one"})
    preview = Preview([tmp_path / "specs"], tmp_path / "site", Options(), lambda _: None)
    preview.refresh()
    preview.refresh()
    write(tmp_path, {"specs/a.png": "other"})
    preview.refresh()
    assert (preview.revision, (tmp_path / "site/files/a.png").read_bytes()) == (2, b"other")


def test_all_that_a_page_loads_has_a_version_that_follows_its_contents(tmp_path):
    def loaded():
        html = (tmp_path / "site/figures/b.html").read_text("utf-8")
        addresses = re.findall(r'<(?:script src|link [^>]*href|form data-index)="\.\./([^"]*)"', html)
        return dict(address.split("?") for address in addresses)

    quietly(tmp_path, "One", {"b.yaml": BUCKET})
    before = loaded()
    quietly(tmp_path, "Two", {"b.yaml": BUCKET})
    assert {"assets/site.css", "assets/find.js", "figures/b/filling.js"} <= set(before)
    assert [path for path, version in loaded().items() if version != before[path]] == ["assets/index.js"]
