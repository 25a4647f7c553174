"""What users of pandoc, GitHub and MyST write either comes out right, or draws a message with its line."""

import re

import pytest

from tests.helpers import BUCKET, YES, run, specs, tree, write
from tests.publish.notes import FRONT, built, quietly, warns
from tests.publish.test_site import Page, broken_links

TABLE = "| a | b |\n|---|---|\n"
LEMMAS = "::: lemma 1\nA.\n:::\n::: lemma 2\nB.\n:::\n"


@pytest.mark.parametrize(
    ("typed", "shown"),
    [
        ("The sum is\n$$\na\n+ b\n=\nc\n$$\nand\n$$d$$\nso.", "The sum is ⟦a+b=c⟧and ⟦d⟧so."),
        ("It is $$\na\n$$ and\n$$b$$", "It is ⟦a⟧ and ⟦b⟧"),
        ("$$\na\n- b\n$$ where b\nis small.", "⟦a−b⟧where b is small."),
        ("- One\n  $$\n  a\n  $$\n- Two\n\n> $$\n> b\n> $$", "One⟦a⟧ Two ⟦b⟧"),
        ("$$\na = b\n\n= c\n$$", "⟦a=b=c⟧"),
        (r"\(a_i\), \[ b \], \[c^2\], $ d_i $, $`e`$, {math}`f`", "⟦ai⟧, ⟦b⟧, ⟦c2⟧, ⟦di⟧, ⟦e⟧, ⟦f⟧"),
        (
            r"As in \[1\] \(see above\), it costs $5 or $6, or 7 $ and 8 $.",
            "As in [1] (see above), it costs $5 or $6, or 7 $ and 8 $.",
        ),
        (r"$\text{if $n$ is odd}$ and $50%$ of `$x$`", "⟦if n is odd⟧ and ⟦50%⟧ of $x$"),
        ("```math\na\n```\n```{math}\n:label: b\nb\n```\n{eq}`b`", "⟦a⟧⟦b(1)⟧⟦(1)⟧"),
        (
            "So\n\\begin{align}\na &= b \\\\\n&= c \\notag \\\\\n&= d \\label{d}\n\\end{align}\n\\ref{d}",
            "So ⟦a=b(1)⏎=c⏎=d(2)⟧⟦2⟧",
        ),
        (
            "By @eq-b:\n\n$$\na\n$$ {#eq-a}\n\nProse.\n\n$$\nb\n$$ {#eq-b}\n\n$$c$$ (c)",
            "By ⟦(2)⟧: ⟦a(1)⟧Prose. ⟦b(2)⟧⟦c(3)⟧",
        ),
        (
            "$\\def\\a{b}$\n\n\\newcommand{\\c}[1]{\n  #1+\\a}\n\n$\\c{x}$\n\n::: lemma 1 $\\a$\n:::",
            "⟦x+b⟧ Lemma 1 ⟦b⟧only stated",
        ),
        (
            TABLE + "| $|A|$ | $a|b$ |\n| $5 | $6 |\n| `a|b` | [[notch|it]] |",
            "a b ⟦|A|⟧ ¦ ⟦a|b⟧ ¦ $5 ¦ $6 ¦ a|b ¦ it ¦",
        ),
        ("a <!-- x --> b\n<!-- y\n\n::: lemma 1\n-->\nc `<!-- d -->`\n\n% e", "a b c &lt;!-- d --&gt;"),
        ("```\n<!-- a -->\n```\n<!-- ``` -->\nb <!-- c -->", "&lt;!-- a --&gt; b"),
        ("- a ``b'' <!-- x -->\n- c ``d''", "a ``b'' c ``d''"),
        ("- ```\n  a\n\nb <!-- x -->\n\n    ```\n\n<!-- y -->", "a b ```"),
        ("a <!-- x\n\n```\n\n--> b <!-- y --> \\<!-- c --> $d <!-- z -->$", "a b &lt;!-- c --&gt; ⟦d⟧"),
        ("::: note A <!-- x -->  \nb\n::: \n" + TABLE + "<!-- y --> \n| $|c|$ | d | ", "Note A b a b ⟦|c|⟧ ¦ d ¦"),
        ("a[^x] b^[Inline.] c[^x]\n\n[^x]: Is $y$.", "a1 b2 c1 Is ⟦y⟧.&nbsp;↩︎&nbsp;↩︎ Inline.&nbsp;↩︎"),
        (r"$\\{0,1\\}^n$ and $\\{ x : \{x\} \\}$", "⟦{0,1}n⟧ and ⟦{x:{x}}⟧"),
        ("- [ ] a\n- [X] b\n\n[ ] c", "☐ a ☑ b [ ] c"),
        ("See [](#b).\n\n$$a$$ (b)", "See ⟦(1)⟧. ⟦a(1)⟧"),
        ('::: {.theorem #thm:a name="A"}\n:::\n[b](#thm:a)', "Theorem Aonly stated b"),
        ("## The $\\mathsf{P}$\n[a](#the-mathsfp)", "The ⟦𝖯⟧ a"),
        ("::: remark\na\n:::\n:::{note} Mind\nb\n:::\n::: {.example}\nc\n:::", "Remark a Note Mind b Example c"),
        ("> [!WARNING]\n> Careful.\n\nTerm\n: ~~Old~~ meaning.", "Warning Careful. Term Old meaning."),
        ("::: exercise\nWhy?\n::: answer\nSo.\n:::\n:::\nNext.", "Exercise 1 Why? Answer So. Next."),
        ("".join(f"{'  ' * n}- x\n" for n in range(24)) + "\nThe rest.", "x " * 24 + "The rest."),
    ],
)
def test_it_comes_out_right(tmp_path, typed, shown):
    assert quietly(tmp_path, typed).text == shown
    assert list(broken_links(tmp_path / "site")) == []


@pytest.mark.parametrize(
    ("typed", "line", "words"),
    [
        ("a\n$$\nb\n\nThis is all prose.", 6, "is `$$` missing"),
        ("a\nb $\\alpha + 1", 6, "is `$` missing"),
        ("\\begin{align}\na", 5, "is `\\end{align}` missing"),
        ("<!-- a\nb -->\nc \\(\\nonsense\\)", 7, "`\\nonsense` is not known"),
        ("a\nb $\\frac{1$", 6, "a brace or an argument is missing"),
        ("a\n\n$$\\nonsense$$", 7, "`\\nonsense` is not known"),
        ("$" + "{" * 60 + "}" * 60 + "$", 5, "limit of 50"),
        ("$a & b$", 5, "shown as it was typed"),
        ("\\eqref{gone}", 5, "no equation of this chapter has the label `gone`"),
        ("$\\def\\NP{x}$\n\\NP-hard", 6, "a macro works only in a formula"),
        ("\\textbf{Bold}", 5, "LaTeX outside a formula"),
        (TABLE + "| $\\|x\\|$ | 1 |", 7, "is a single bar"),
        (TABLE + "| 1 | 2 | 3 |", 7, "3 cells and its table 2 columns"),
        ("a\n\n<!-- b\n\nc", 7, "comment is never closed"),
        ("a\nb<br>c", 6, "raw HTML"),
        ("a[^1]", 5, "a footnote needs"),
        ("a\n\n[^1]: b", 7, "nothing refers to the footnote"),
        ("(a) one\n(b) two", 6, "runs on as a paragraph"),
        ("i. one\nii. two", 6, "runs on as a paragraph"),
        ("a  b\n--  --\n1  2", 6, "a table needs bars"),
        ("+---+\n| a |", 5, "a table needs bars"),
        ("Table: Sizes", 5, "a table's caption"),
        ("2^10^", 5, "raised and lowered text"),
        ("[Sat]{.smallcaps}", 5, "attributes"),
        ("a\n% secret", 6, "this is shown"),
        ("[](#a)\n\\[ x \\tag{\\nonsense} \\label{a} \\]", 6, "`\\nonsense` is not known"),
        ("[](notes.md)", 5, "this link has no words"),
        ("See [@garey].", 5, "citations"),
        ("{ref}`a`", 5, "MyST's roles"),
        ("```{note}\na\n```", 5, "a block opens with `:::`"),
        ("![a](https://example.org/a.png)", 5, "loads nothing from other sites"),
        (LEMMAS + "::: proof of Lemma 3\n:::", 11, "no statement is called `Lemma 3`"),
    ],
)
def test_or_it_draws_a_warning(tmp_path, typed, line, words):
    assert warns(built(tmp_path, typed), line, words)


def test_double_quotes_that_spoil_a_formula_are_reported(tmp_path):
    def titled(title):
        return built(tmp_path, "Text.", front=f"---\nkind: chapter\ntitle: {title}\n---\n")

    for _ in "cold", "cached":
        assert warns(titled(r'"Is $P \neq NP$?"'), 3, r"YAML changes `\neq`")
    for refused in r'"$\beta$"', r'"$\gamma$"', r'"$\xi$"':
        result = titled(refused)
        assert (result.status, "single quotes" in result.said[0]) == (2, True)
    for sound in r"'$P \neq NP$'", r'"$P \\neq NP$"', r'"$a$\tand $b$"':
        assert titled(sound)[:2] == (0, [])


def test_a_warning_is_given_again_by_a_cached_build_and_by_check(tmp_path):
    for command in ("build", "build", "check"):
        assert warns(built(tmp_path, "a<br>", command=command), 5, "raw HTML")


def test_with_strict_a_warning_stops_the_command_and_nothing_is_written(tmp_path):
    deck = "kind: deck\nnumbers: 3 3 4\nslides: [{title: $\\gone$}]"
    files = write(tmp_path, {"good.md": FRONT, "bad.md": FRONT + "$\\gone$ a<br>", "deck.yaml": deck})
    before = tree(files)
    for command, warnings in ("build bad.md", 2), ("check bad.md", 2), ("render deck.yaml -o a.svg", 1):
        result = run(*command.split(), "--strict", cwd=tmp_path)
        assert (result.returncode, result.stderr.count("warning: "), tree(files)) == (2, warnings, before)
    statuses = [run("build", *words.split(), cwd=tmp_path).returncode for words in ("bad.md", "bad.md --strict")]
    assert (statuses, run("build", "good.md", "--strict", cwd=tmp_path).returncode) == ([0, 2], 0)


def test_a_forgotten_dollar_pair_swallows_no_prose(tmp_path):
    result = built(tmp_path, "$$\na\n\nSome words of prose.\n\n$$\nb\n$$")
    assert (warns(result, 5, "missing"), result.text) == (True, "$$ a Some words of prose. ⟦b⟧")


@pytest.mark.parametrize("following", ["## Heading", "::: remark\nb\n:::"])
def test_forgotten_colons_swallow_no_text(tmp_path, following):
    result = built(tmp_path, f":::: answer\n::: lemma 1\na\n\n{following}\n\nMore.\n::::")
    assert warns(result, 6, "never closed")
    assert "<p>a</p>\n</div>" in result.html
    assert result.html.endswith("<p>More.</p>\n</details>\n")


def test_a_comment_is_nowhere_in_the_site(tmp_path):
    bucket = BUCKET + "title: A <!-- secret -->\ncaption: |\n  B <!-- secret\n  answer --> c"
    quietly(tmp_path, "## A <!-- secret -->\n\n- b <!-- secret\n\n- secret -->", {"b.yaml": bucket})
    assert [path for path, data in tree(tmp_path / "site").items() if b"secret" in data] == []
    assert run("check", tmp_path / "site/figures/b/spec.yaml").returncode == 0


@pytest.mark.parametrize(
    "caption",
    [
        "'A <!-- it''s secret -->'",
        "'`<!--` <!-- secret -->'",
        "|\n  A\n  <!-- secret",
        "|\n  - ``a <!-- secret -->\n  - ``",
    ],
)
def test_nor_is_a_comment_in_the_published_spec(tmp_path, caption):
    assert built(tmp_path, "", {"b.yaml": f"{BUCKET}caption: {caption}"}).status == 0
    assert [path for path, data in tree(tmp_path / "site").items() if b"secret" in data] == []
    assert specs((tmp_path / "site/figures/b/spec.yaml").read_bytes())[0].spec.rows == specs(BUCKET)[0].spec.rows


def test_spaces_at_the_end_of_a_line_are_kept(tmp_path):
    files = {"b.yaml": BUCKET.replace("\n", " \n") + "caption: | \n  One.  \n  Two."}
    html = quietly(tmp_path, "a  \nb <!-- x --> \nc\n```\nd \t\n```", files, front=FRONT.replace("\n", " \n")).html
    assert html == '<p>a<br />\nb\nc</p>\n<pre tabindex="0"><code>d \t\n</code></pre>\n'
    assert "One.<br />" in (tmp_path / "site/figures/b.html").read_text("utf-8")


def test_a_formula_can_quote_a_result(tmp_path):
    text = r"""$6T + 22 = {{game.rows}}$ $\def\size#1{|#1|} \size{{game.cleared_rows}}$ $\frac{{game.rows}}{{n}}$
        $${{game.answer}} \text{ for {{game.partition.1}}} \label{a}$$"""
    text += "\n## A\n## B\n## All ${{game.rows}}$ rows"
    shown = quietly(tmp_path, text, {"game.yaml": YES}).text
    assert shown == "⟦6T+22=82⟧ ⟦|82|⟧ ⟦82n⟧ ⟦yes for 3, 3, 4(1)⟧ A B All ⟦82⟧ rows"
    assert re.search('<nav class="sections".*<mn>82</mn>', (tmp_path / "site/notes.html").read_text("utf-8"))
    assert warns(built(tmp_path, "${{game.rose}}$"), 5, "did you mean `rows`")
    assert warns(built(tmp_path, "::: note ${{game.rows}}$\n:::"), 5, "only in a chapter's text")


def standings(html):
    return re.findall(r'class="standing [^>]*>([^<]*)', html)


def test_a_proof_goes_to_the_statement_that_it_names(tmp_path):
    checked = {"b.yaml": BUCKET + "statements: [Lemma 3]"}
    result = quietly(tmp_path, LEMMAS + "::: proof of Lemma 1\nClear.\n:::\n::: lemma 3\n:::", checked)
    assert standings(result.html) == [
        "a written proof, unchecked",
        "only stated",
        "tied to a claim that holds for every size",
    ]
    later = {"2.md": FRONT + "::: proof (Lemma 2)\nBy [[Lemma 3]].\n:::"}
    assert (
        standings(quietly(tmp_path, LEMMAS + "::: lemma 3\n:::", later).html)[1]
        == "a written proof, unchecked, that cites machine checks"
    )


def test_a_proof_from_unchecked_statements_is_unchecked(tmp_path):
    text = "::: lemma 1\n:::\n::: cited\n:::\n::: lemma 2\n:::\n::: proof\n[[Lemma 1]]\n:::"
    assert standings(quietly(tmp_path, text).html) == ["cited from elsewhere", "a written proof, unchecked"]


def test_a_named_proof_that_is_circular_counts_for_nothing(tmp_path):
    text = LEMMAS + "::: proof\n[[Lemma 1]]\n:::\n::: proof of Lemma 1\n[[Lemma 2]]\n:::"
    result = built(tmp_path, text)
    assert (warns(result, 14, "circular"), standings(result.html)) == (True, ["only stated", "not shown"])


def test_front_matter_headings_and_old_line_ends(tmp_path):
    front = "---\nkind: chapter\ntitle: Is $P \\not= \\NP$?\nauthor: [Ada, {name: Bo}]\ndate: 2026-01-05\n"
    front += "macros: {NP: '\\mathsf{NP}'}\n---\n"
    result = quietly(tmp_path, "One\r===\r\rTwo {#two}\r---", front=front.replace("\n", "\r"))
    assert re.findall('<h2 id="(.*?)">(.*?)<', result.html) == [("on-one", "One"), ("on-two", "Two")]
    html = (tmp_path / "site/notes.html").read_text("utf-8")
    assert ("Ada, Bo · 2026-01-05" in html, "<title>Is P ≠ NP? ·" in html, "<h1>Is <math>" in html) == (True,) * 3


def test_the_sites_macros_reach_everything_through_the_cache(tmp_path):
    for letter in "xy":
        files = {
            "site.yaml": f"kind: site\nlead: $\\it$\nmacros: |\n  \\newcommand{{\\it}}{{{letter}}}",
            "b.yaml": BUCKET + "title: $\\it$\ncaption: $\\it^2$",
        }
        assert quietly(tmp_path, "$\\it$", files).text == f"⟦{letter}⟧"
        figure = (tmp_path / "site/figures/b.html").read_text("utf-8")
        assert (f"<title>{letter} ·" in figure, f"<msup><mi>{letter}</mi>" in figure) == (True, True)
    result = built(tmp_path, "", {"site.yaml": "kind: site\nmacros: words"})
    assert (result.status, "site.yaml:2:9: macros: `words` is not a definition" in result.said[0]) == (2, True)


def test_a_chapters_macros_end_with_it(tmp_path):
    result = built(tmp_path, "$\\mine$", {"1.md": FRONT + "$\\def\\mine{x}$"})
    assert warns(result, 5, "`\\mine` is not known")


def test_numbers_in_file_names_are_in_order(tmp_path):
    quietly(tmp_path, "", {f"lecture{n}.md": FRONT for n in (10, 2, 1)})
    assert re.findall(r'id="chapter-lecture(\d+)', (tmp_path / "site/print.html").read_text("utf-8")) == [
        "1",
        "2",
        "10",
    ]


@pytest.mark.parametrize(
    ("name", "text"),
    [("a.md", "---\ntitle: A\n---"), ("a.md", "---\nkind: chaptre\n---"), ("lecture3.md", "# A"), ("a.qmd", FRONT)],
)
def test_a_file_that_looks_like_a_chapter_is_not_skipped_in_silence(tmp_path, name, text):
    others = {"README.md": "::: lemma", "todo.md": "# To do"}
    assert warns(built(tmp_path, "", {name: text} | others), 1, "left out", name)


def test_an_unknown_term_gets_a_few_suggestions(tmp_path):
    (message, _) = built(tmp_path, "[[zebra crossing]]").said
    assert re.search(r"the nearest are `[^`]+`, `[^`]+`, `[^`]+`$", message)


@pytest.mark.parametrize(
    "text", ["[[gone]]", "{{b.gone}}", "::: figure b gone\n:::", "$\\gone$", "::: lemma 1\n:::\n" * 2, "[a](gone.pdf)"]
)
def test_check_finds_what_build_would(tmp_path, text):
    checked = built(tmp_path, text, {"b.yaml": BUCKET}, command="check")
    assert not (tmp_path / "site").exists()
    assert checked.said and checked[:2] == built(tmp_path, text)[:2]


def test_check_prints_the_same_verdicts_beside_a_chapter(tmp_path):
    write(tmp_path, {"b.yaml": BUCKET + "expect: unfillable", "c.md": FRONT})
    alone, beside = (
        run("check", "--json", "b.yaml", cwd=tmp_path),
        run("check", "--json", "b.yaml", "c.md", cwd=tmp_path),
    )
    assert (beside.returncode, beside.stdout, beside.stderr) == (1, alone.stdout, alone.stderr)


@pytest.mark.parametrize(
    "text",
    [">" * 5000, "- " * 5000 + "a", "::: note\n" * 5000 + ":::\n" * 5000],
    ids=["quotations", "lists", "blocks"],
)
def test_past_the_limit_of_nesting_it_is_refused(tmp_path, text):
    result = built(tmp_path, text)
    assert (result.status, bool(re.search(r"notes.md:\d+:1: .*limit of.* 50 ", result.said[0]))) == (2, True), result


def test_warnings_about_a_caption_have_its_line(tmp_path):
    for words, typed in (
        ("not known", "$\\gone$"),
        ("only in chapters", "![a](index.html)"),
        ("nowhere", "[a](gone.pdf)"),
    ):
        files = {"b.yaml": f"{BUCKET}caption: |\n  One.\n  Two {typed}."}
        assert warns(built(tmp_path, "", files), 9, words, "b.yaml")


def test_users_text_stays_text_on_every_path(tmp_path):
    bad = '"><script>alert(1)</script><img src=x onerror=alert(1)>'
    quoted = "'" + bad + "'"
    front = f"---\nkind: chapter\ntitle: '$\\a$ {bad}'\nauthor: {quoted}\ndate: {quoted}\n"
    front += f"macros:\n  a: '\\text{{{bad}}}'\n---\n"
    paths = [
        *(f"![{bad}](a.png '{bad}')", f"![{bad}](gone.png)", f"[a](a.png '{bad}')", f"[a](<a.png#{bad[0]}>)"),
        *(f"a[^{bad[:9]}]\n\n[^{bad[:9]}]: {bad}", f"::: note {bad}\n:::", f"::: proof of Lemma {bad}\n:::"),
        *("$\\a$", f"$$a \\tag{{{bad}}} \\label{{{bad}}}$$", f"\\eqref{{{bad}}}", f"\\(\\gone {bad}\\)"),
        *(f"$\\operatorname{{{bad}}} {bad}$", f"\\(\\color{{{bad}}}\\)", f"## $\\a$ {{#{bad[:9]}}}", f"a\n: {bad}"),
        *(
            "[a](javascript:alert(1))",
            "![a](javascript:alert(1))",
            "[a](<java\tscript:alert(1)>)",
            "[a](//example.org)",
        ),
    ]
    assert built(tmp_path, "\n\n".join(paths), {"a.png": "png"}, front=front).status == 0
    for name in ("notes", "print", "index"):
        for tag, attributes in Page(tmp_path / f"site/{name}.html").tags:
            address = attributes.get("src") or attributes.get("href") or ""
            assert tag != "script" or address.startswith("assets/")
            assert tag != "img" or address.startswith("files/a.png")
            assert not any(key.startswith("on") for key in attributes)
            assert not re.match(r"\s*java\s*script:|//", address)
