import gzip
import json
import re
from functools import cache
from html.parser import HTMLParser
from urllib.parse import unquote, urlsplit
from xml.etree import ElementTree

import lxml.html
import pytest

from tests.helpers import BUCKET, ROOT, YES, run, tree, write
from tetrisproof.publish.text.links import moved_to

SAFE_TAGS = {"svg", "title", "desc", "path", "circle", "text", "tspan"}


class Page(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.tags = []
        self.feed(path.read_text("utf-8"))

    def handle_starttag(self, tag, attrs):
        self.tags.append((tag, dict(attrs)))


def broken_links(site):
    """With lxml, as `Page` is slow for a whole site."""
    page = cache(lambda path: lxml.html.fromstring(path.read_text("utf-8")))
    ids = cache(lambda path: set(page(path).xpath("//@id")))
    resolved = cache(lambda folder, path: (folder / unquote(path)).resolve())
    for path in site.rglob("*.html"):
        for element in page(path).xpath("//*[@href or @src]"):
            tag = element.tag
            link = element.get("href") or element.get("src") or ""
            url = urlsplit(link)
            target = resolved(path.parent, url.path) if url.path else path
            if url.scheme:
                good = tag == "a" and url.scheme in ("http", "https", "mailto")
            else:
                good = not link.startswith("/") and target.is_file() and target.is_relative_to(site)
                good = good and (not url.fragment or url.fragment in ids(target))
            if not good:
                yield path.name, link


def svg_faults(text):
    root = ElementTree.fromstring(text)
    width, height = float(root.get("width")), float(root.get("height"))
    if root.get("viewBox") != f"0 0 {width:g} {height:g}" or not (
        root.findtext("{*}title") and root.findtext("{*}desc")
    ):
        yield "frame"
    for element in root.iter():
        if element.tag.partition("}")[2] not in SAFE_TAGS or {"id", "style", "class"} & set(element.attrib):
            yield element.tag
        yield from (
            v for k, v in element.attrib.items() if k in ("fill", "stroke") and not re.fullmatch("none|#[0-9a-f]{6}", v)
        )
        if element.get("x") and not (0 <= float(element.get("x")) <= width and 0 <= float(element.get("y")) <= height):
            yield element.text


def test_every_link_resolves(site):
    assert list(broken_links(site)) == []


def test_every_svg_parses_and_is_portable(site):
    files = list(site.rglob("*.svg"))
    assert len(files) > 800
    assert [(path.name, faults) for path in files if (faults := list(svg_faults(path.read_bytes())))] == []


def test_the_site_checks_reject_bad_files(tmp_path):
    write(
        tmp_path,
        {"a.html": '<a href="b.html"></a><a href="#x"></a><img src="https://example.org/i.png"><a href="a.html"></a>'},
    )
    assert len(list(broken_links(tmp_path))) == 3
    assert len(list(svg_faults('<svg xmlns="x" width="1" height="1"><use fill="red"/></svg>'))) == 3


def test_pages_and_plays_are_small(site):
    assert max(len(gzip.compress(path.read_bytes())) for path in site.rglob("*.html")) < 300_000
    script = (site / "figures/survival-board/play.js").read_text("utf-8")
    assert len(script) / len(json.loads(script.partition("] = ")[2][:-2])["steps"]) * 1500 < 1_000_000


def test_dead_branches_link_to_their_cases(site):
    assert re.search(
        r'<a href="../figures/c-03.html">unprepped \(\d+\)</a>', (site / "figures/gadget.html").read_text("utf-8")
    )


def test_released_urls_still_exist(site):
    urls = (ROOT / "tests/data/urls.txt").read_text("utf-8").split()
    assert len(urls) > 1000
    assert [url for url in urls if not (site / url).is_file()] == []


def test_slide_formats_are_offered_and_reproducible(tmp_path):
    write(
        tmp_path, {"b.yaml": BUCKET, "d.yaml": "kind: deck\nnumbers: 3 3 4\nslides:\n  - {title: A, figure: instance}"}
    )
    for out in "xy":
        assert run("build", "b.yaml", "d.yaml", "--slides", "--no-cache", "-o", out, cwd=tmp_path).returncode == 0
    assert tree(tmp_path / "x") == tree(tmp_path / "y")
    assert list(broken_links(tmp_path / "x")) == []
    page = (tmp_path / "x/figures/b.html").read_text("utf-8")
    assert all(f'href="../figures/b.{extension}"' in page for extension in ("svg", "png", "pdf", "tex", "pptx"))


@pytest.mark.parametrize("link", ["javascript:alert(1)", "JaVa&#115;cript:alert(1)", "data:text/html,x", "vbscript:x"])
def test_what_a_spec_says_stays_text(tmp_path, link):
    words = '</script><script>alert(1)</script><img src=x onerror="alert(1)">{{ 7 }}'
    caption = f"{words} [a]({link}) <{link}> ![b](https://example.org/b.png) [fine](https://example.org)"
    write(
        tmp_path,
        {"a.yaml": YES + f"title: {json.dumps(words)}\nlabel: {json.dumps(words)}\ncaption: {json.dumps(caption)}"},
    )
    assert run("build", "a.yaml", cwd=tmp_path).returncode == 0
    assert list(broken_links(tmp_path / "site")) == []
    for path in (tmp_path / "site").rglob("*.html"):
        for tag, attributes in Page(path).tags:
            assert tag != "script" or ".js?v=" in attributes["src"]
            assert not any(name.startswith("on") for name in attributes)
    assert '<a href="https://example.org">fine</a>' in (tmp_path / "site/figures/a.html").read_text("utf-8")


def test_slide_formats_take_a_theme_and_a_width(tmp_path):
    write(tmp_path, {"b.yaml": BUCKET})
    assert run("build", "b.yaml", "--theme", "dark", cwd=tmp_path).returncode == 2
    for theme, width in (("light", 200), ("dark", 300)):
        run("build", "b.yaml", "--slides", "--theme", theme, "--width", width, cwd=tmp_path)
        files = tree(tmp_path / "site/figures")
        assert int.from_bytes(files["b.png"][16:20]) == width
        assert (b"{tp-paper}{HTML}{FFFFFF}" in files["b.tex"], b"#14181f" in files["b.svg"]) == (
            theme == "light",
            False,
        )


def test_the_cache_notices_a_new_font(tmp_path, own_cache, monkeypatch):
    write(tmp_path, {"b.yaml": BUCKET})
    monkeypatch.setenv("XDG_DATA_HOME", str(tmp_path / "data"))
    for fonts, computed in (({}, 1), ({}, 0), ({"data/fonts/new.ttf": ""}, 1)):
        result = run("build", "b.yaml", "--slides", cwd=write(tmp_path, fonts))
        assert f"({computed} specs computed" in result.stdout


def test_each_verdict_of_a_figure_has_an_id_of_its_own(reports):
    for report in reports.values():
        ids = [verdict["id"] for verdict in report["verdicts"]]
        assert len(set(ids)) == len(ids), report["name"]


def test_only_real_links_move_with_their_page():
    text = '<title>a href="x" &lt;a href="y"</title>'
    links = '<a class="c" href="{0}a.html"></a><img src="{0}b.svg"><a href="#c"></a><a href="https://example.org"></a>'
    assert moved_to("embed/game/play.html", text + links.format("")) == text + links.format("../../")


def test_a_route_to_no_chapter_is_refused(tmp_path):
    write(tmp_path, {"site.yaml": "kind: site\nroutes: [{chapter: nowhere, title: A}]", "b.yaml": BUCKET})
    result = run("build", "site.yaml", "b.yaml", cwd=tmp_path)
    assert (result.returncode, "site.yaml:2:1: routes: no chapter is called `nowhere`" in result.stderr) == (2, True)


def test_every_bundled_spec_builds_with_no_warning(tmp_path):
    result = run("build", ROOT / "specs", "--strict", "-o", tmp_path / "site")
    assert (result.returncode, result.stderr) == (0, "")
    assert (tmp_path / "site/figures/lg-rg-sq/windows.svg").is_file()
