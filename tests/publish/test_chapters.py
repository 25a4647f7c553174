"""Chapters in Markdown: what they can hold, and how they fail."""

import re

import pytest

from tests.helpers import BUCKET, YES, run, write
from tests.publish.test_site import Page, broken_links
from tetrisproof.draw.mathematics import plain

FRONT = "---\nkind: chapter\ntitle: Notes\n---\n"
SPECS = {"game.yaml": YES, "bucket.yaml": BUCKET + "statements: [Lemma 1]"}
CIRCLE = "::: lemma 1\n:::\n::: proof\n[[Lemma 2]]\n:::\n::: lemma 2\n:::\n::: proof\n[[Lemma 1]]\n:::"


def build(folder, text, **more):
    write(folder / "specs", SPECS | {"1-notes.md": FRONT + text, "README.md": "# Not a chapter"} | more)
    return run("build", "specs", cwd=folder)


def page(folder, text, **more):
    result = build(folder, text, **more)
    assert (result.returncode, result.stderr, list(broken_links(folder / "site"))) == (0, "", [])
    return (folder / "site/notes.html").read_text("utf-8")


def test_figures_results_references_and_mathematics(tmp_path):
    text = """It has {{game.pieces}} pieces, a [[balcony]], and $T/4 < a_i$. It costs $5 or $6.
See [[figure:bucket|this]].

::: figure game play
Mine, with {{game.partition.1}}.
:::

::: figure game frame-01 frame-02 | sizes
:::

::: figure game board | #partition
:::
"""
    html = page(tmp_path, text)
    for part in (
        *("It has 153 pieces", 'href="glossary.html#balcony"', "<msub><mi>a</mi><mi>i</mi></msub>", "$5 or $6"),
        *(">this</a>", "Mine, with 3, 3, 4.", 'data-player="game/play"', "assets/player.js"),
    ):
        assert part in html
    claims = re.findall(r'<p class="verdict">.*?<q>(\w+ \S+ \w+)', html)
    assert (claims, html.count("<svg")) == (["The paper&#39;s strategy", "The sizes and", "The numbers split"], 4)


def test_a_result_follows_its_spec_through_the_cache(tmp_path):
    assert "82 rows" in page(tmp_path, "{{game.rows}} rows")
    assert "118 rows" in page(tmp_path, "{{game.rows}} rows", **{"game.yaml": "kind: instance\nnumbers: 5 5 6"})


def test_standing_is_computed_and_passed_on(tmp_path):
    def stated(number, proof):
        return f"::: lemma {number} Title\nText.\n:::\n" + f"::: proof\n{proof}\n:::\n" * bool(proof)

    proofs = ["", "", "", "", "[[Lemma 1]]", "[[Lemma 5]], [[Lemma 2]]", "[[Lemma 3]]", "[[Lemma 4]]"]
    specs = {
        "no.yaml": "kind: bucket\nrows: ['#..', '.#.', '###']\nstatements: [Lemma 3]",
        "game.yaml": "kind: gadget\ninitiator: I LG Sq\nfiller: LG LS LG LG Sq\nterminator: Sq Sq\nnotches: 2\n"
        "certify: false\nstatements: [Lemma 2]",
    }
    html = page(tmp_path, "".join(stated(*pair) for pair in enumerate(proofs, 1)), **specs)
    assert re.findall(r'class="standing [^>]*>([^<]*)', html) == [
        *(
            "tied to a claim that holds for every size",
            "rests on a check up to a bound",
            "tied to a claim that fails",
            "only stated",
        ),
        *(
            "a written proof, unchecked, that cites machine checks",
            "rests on a check up to a bound",
            "not shown",
            "not shown",
        ),
    ]
    assert "The machine judged only <q>The bucket can be filled with" in html
    assert 'data-ends="lemma-5 lemma-6"' in (tmp_path / "site/map.html").read_text("utf-8")


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ("::: figure game | #size\n:::", 5, "did you mean `sizes`"),
        ("[[code:flood]]", 5, "the site has no certificate"),
        ("{{errata:gaps}}", 5, "did you mean `gap`"),
        ("One\ntwo [[Lemma 9]]", 6, "no statement or term is called `Lemma 9`"),
        ("| a |\n|---|\n| b |\n| [[balcny]] |", 8, "did you mean `balcony`"),
        ("[[figure:gam]]", 5, "did you mean `game`"),
        ("[[chapter:other]]", 5, "no chapter"),
        ("\n{{game.peices}}", 6, "did you mean `pieces`"),
        ("{{game}}", 5, "is not one result"),
        ("::: figure game bord\n:::", 5, "did you mean `board`"),
        ("::: figure game | nonsense\n:::", 5, "no verdict of game has `nonsense`"),
        ("::: figure game\n\nText", 5, "never closed"),
        ("::: certificate bucket\n:::", 5, "has no certificate"),
        ("::: lema 1\n:::", 5, "did you mean `lemma`"),
        ("::: proof\n:::", 5, "must follow a statement"),
        ("::: lemma 1\n:::\n::: lemma 1\n:::", 7, "also stated at"),
        (CIRCLE, 5, "circular"),
        ("a\x05", 5, "control character"),
    ],
)
def test_a_mistake_names_its_file_and_line_and_writes_nothing(tmp_path, text, line, cause):
    result = build(tmp_path, text)
    assert (result.returncode, f"notes.md:{line}:" in result.stderr, cause in result.stderr) == (2, True, True), result
    assert not (tmp_path / "site").exists()


def test_a_chapter_is_markdown_with_a_free_name(tmp_path):
    write(tmp_path, {"map.md": FRONT, "a.yaml": "kind: chapter\ntitle: A"})
    for name, cause in ("map.md", "already has a page"), ("a.yaml", "is a Markdown file"):
        assert cause in run("build", name, cwd=tmp_path).stderr


def test_what_a_chapter_says_stays_text(tmp_path):
    bad = '<script>alert(1)</script><img src=x onerror="alert(1)">'
    text = (
        f"{bad} [a](javascript:alert(1)) [[balcony|{bad}]] $\\text{{{bad}}}$ $\\href{{javascript:alert(1)}}{{x}}$\n"
        f"&#5;0&#6;\n\n## {bad}\n::: lemma 1 {bad}\n:::\n::: answer {bad}\n`{{{{x}}}}` [[1, 2]]\n:::\n"
    )
    html = page(tmp_path, text)
    assert ('javascript:alert(1)"' in html, "<code>{{x}}</code> [[1, 2]]" in html) == (False, True)
    for name in ("notes", "print"):
        for tag, attributes in Page(tmp_path / f"site/{name}.html").tags:
            assert (tag != "script" or attributes["src"].startswith("assets/"), tag != "img") == (True, True)


def test_mathematics_in_a_caption_and_on_a_slide(tmp_path):
    write(tmp_path, {"a.yaml": BUCKET + "caption: Is $x^2$ more than $\\frac{1$?"})
    assert run("build", "a.yaml", cwd=tmp_path).returncode == 0
    assert "</math></span> more than" in (tmp_path / "site/figures/a.html").read_text("utf-8")
    text = r"$\frac{T}{4} < a_i \le p^{1-\varepsilon} + x^2$ for $5 or $6"
    assert plain(text) == "T/4 < aᵢ ≤ p^(1−ε) + x² for $5 or $6"


def test_a_new_project_has_a_chapter(tmp_path):
    run("new", "p", cwd=tmp_path)
    assert run("build", "specs", cwd=tmp_path / "p").returncode == 0
    assert 'id="lemma-1"' in (tmp_path / "p/site/notes.html").read_text("utf-8")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_chapter_saved_on_windows(tmp_path, encoding):
    text = (FRONT + "::: lemma 1 Café\nText.\n:::\n").replace("\n", "\r\n")
    (write(tmp_path, SPECS) / "Notes.MD").write_bytes(text.encode(encoding))
    assert run("build", ".", "-o", "out", cwd=tmp_path).returncode == 0
    assert "<span>Café</span>" in (tmp_path / "out/notes.html").read_text("utf-8")


def test_the_contents_give_reading_times_and_the_shortest_path(tmp_path):
    words = "word " * 1100
    chapters = {
        "2-aside.md": FRONT.replace("title: Notes", "title: Aside\npart: Further") + f"::: folded More\n{words}\n:::",
        "3-end.md": FRONT + "::: theorem 9\nSo.\n:::\n::: proof\nBy [[Lemma 1]].\n:::",
        "site.yaml": "kind: site\ngoal: Theorem 9",
    }
    page(tmp_path, f"{words}\n\n::: lemma 1\nIt is dead.\n:::", **chapters)
    contents = (tmp_path / "site/index.html").read_text("utf-8").partition('class="contents"')[2]
    entries = contents.partition("</ol>")[0].split("<li")[1:]
    assert [re.search(r"(\d+)\smin", entry)[1] for entry in entries] == ["10", "1", "1"]
    assert [("★" in entry, "Further" in entry) for entry in entries] == [(True, False), (False, True), (True, False)]


def test_a_goal_that_no_chapter_states_is_refused(tmp_path):
    result = build(tmp_path, "Text.", **{"site.yaml": "kind: site\ngoal: Theorem 9"})
    assert (result.returncode, "site.yaml:2:" in result.stderr, "Theorem 9" in result.stderr) == (2, True, True)
