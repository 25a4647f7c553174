"""A figure without its answer, and with today's names."""

import re

import pytest

import tetrisproof
from tests.helpers import BUCKET, YES, run, tree, write
from tests.publish.notes import FRONT, quietly
from tetrisproof.draw.theme import PALETTES

VERDICT_COLOURS = [PALETTES["light"][role] for role in ("holds", "fails", "fault")]


def words(svg):
    """All the text of an SVG but its title."""
    return " ".join(re.sub(r"<title>.*?</title>|<[^>]*>", " ", svg).split())


@pytest.mark.parametrize(
    ("name", "part", "remark"),
    [
        ("yes-instance", "board", "staging|lock|rows|columns"),
        ("no-instance", "overflow", "sticks out|aim|cleared rows"),
        ("ways-to-die", None, "dead|[sS]ealed|balcony"),
        ("c-11", None, "fillable|hole"),
        ("no-i", "analysis", "sealed|no fit|clash"),
        ("every-size", "windows", "hole|rules out"),
        ("board", None, "falls|gap"),
    ],
)
def test_a_bare_figure_has_its_drawing_and_no_remark(name, part, remark):
    full = tetrisproof.paper(name)
    bare = full.bare().svg(part)
    assert (bool(re.search(remark, words(full.svg(part)))), re.findall(remark, words(bare))) == (True, [])
    assert (PALETTES["light"]["wall"] in bare, [colour for colour in VERDICT_COLOURS if colour in bare]) == (True, [])


def test_bare_works_on_the_command_line_on_a_slide_and_in_a_chapter(tmp_path):
    dead = "kind: bucket\nrows: ['###', '#.#']"
    deck = "kind: deck\nslides: [{title: A, figure: b, bare: true}, {title: B, figure: b}]"
    page = quietly(tmp_path, "::: figure b bare\nWell?\n:::", {"b.yaml": dead, "talk.yaml": deck}).html
    assert ("<svg" in page, "Well?" in page, re.findall("fillable|fails|Details", page)) == (True, True, [])
    for arguments in ("specs/b.yaml --bare -o a.svg", "specs/talk.yaml -o s.svg", "specs/talk.yaml --bare -o t.svg"):
        assert run("render", *arguments.split(), cwd=tmp_path).returncode == 0
    files = ("a", "s-001", "s-002", "t-002")
    assert [b"unfillable" in (tmp_path / f"{name}.svg").read_bytes() for name in files] == [False, False, True, False]


def test_todays_names_reach_captions_and_verdicts_but_not_the_data(tmp_path):
    notes = FRONT + "::: figure b | #placements\nWhere does the LG go?\n:::\n::: figure y\n:::"
    write(tmp_path, {"s/b.yaml": BUCKET + "piece: LG\ncaption: An LG.", "s/y.yaml": YES, "s/notes.md": notes})
    assert run("build", "s", "--names", "today", cwd=tmp_path).returncode == 0
    site = tree(tmp_path / "site")
    for path in ("notes.html", "figures/b.html", "figures/y.html"):
        shown = re.sub(r"<code>.*?</code>", "", site[path].decode(), flags=re.S)
        assert re.findall(r"(?<![\w-])(?:LG|RG|Sq)(?![\w-])", shown) == [], path
    assert (b"Where does the J go?" in site["notes.html"], b"placement of LG" in site["verdicts.json"]) == (True, True)
