"""Formulas keep their meaning, on a page and on one line."""

import re
import zipfile
from itertools import groupby
from xml.etree.ElementTree import fromstring

import pytest

from tests.helpers import ROOT, run, write
from tetrisproof.draw.lettering import Paragraph, lettered
from tetrisproof.draw.mathematics import plain
from tetrisproof.draw.mathematics.latex import BadMathematics
from tetrisproof.draw.mathematics.macros import Macros
from tetrisproof.draw.mathematics.mathml import mathml
from tetrisproof.draw.mathematics.one_line import runs_of
from tetrisproof.draw.svg import svg

LINES = (ROOT / "tests/data/formulas.txt").read_text("utf-8").splitlines()[1:]
FORMULAS = [(line.removeprefix("display "), line.startswith("display ")) for line in LINES]
NOT_CORE = re.compile(r'<m(?:enclose|fenced|labeledtr)|mathvariant="(?!normal)| (?:columnalign|linebreak)=|\\')


def test_everyday_formulas_are_all_set_in_mathml_core():
    assert len(FORMULAS) > 200
    assert [latex for latex, display in FORMULAS if NOT_CORE.search(mathml(latex, display))] == []


@pytest.mark.parametrize(
    ("latex", "shown"),
    [
        (r"P \not= NP, a \not\le b, A \not\implies B, \not\!\exists", "P≠NP,a≰b,A⟹\u0338B,∄"),
        (r"\mathsf{NP} \mathbf{NP} \mathbb{N} \mathbbm{1} \mathcal{O}", "𝖭𝖯𝐍𝐏ℕ𝟙𝒪"),
        (r"a = b \\ c = d", "a=b⏎c=d"),
        (r"\begin{aligned}[t] a &= b \\[6pt] &= c \\ \end{aligned}", "a=b⏎=c"),
        (r"\sum_{\substack{a \\ b}} {c \\ d}", "∑a⏎bc⏎d"),
        (r"a \tag{1}", "a(1)"),
        (r"\begin{align*} a \tag*{$\star$} \\ b \end{align*}", "a⋆⏎b"),
        (r"\text{a_1 & b} 5 % 2", "a_1\u00a0&\u00a0b5%2"),
        ("a % a comment\n + b", "a+b"),
        (r"a \varpropto b ↟ \sqrt23", "a∝b↟23"),
    ],
)
def test_nothing_is_lost_on_a_page(latex, shown):
    html = mathml(latex, display=True).replace("</mtr><mtr>", "</mtr>⏎<mtr>")
    assert re.sub("[\u2061\ufe00]", "", "".join(fromstring(html).itertext())).replace(" ", "\u00a0") == shown


@pytest.mark.parametrize(
    ("latex", "line"),
    [
        (r"\binom{n}{3} + {n \choose k}", "C(n, 3) + C(n, k)"),
        (r"\frac{1}{2}n + a/\frac{b}{c} - \frac{1}{2n}", "(1/2)n + a/(b/c) − 1/(2n)"),
        (r"\frac{a}{b}^2, \log \frac{a+b}{2}, \frac{\frac{a}{b}}{c}", "(a/b)², log ((a + b)/2), (a/b)/c"),
        (r"\sqrt[3]{n} + \sqrt{n}m + \sqrt{nm} + x^2\sqrt[n]{y}", "∛n + (√n)m + √(nm) + x²(ⁿ√y)"),
        (r"\sqrt23", "(√2)3"),
        (r"2^{2^n} \ne {2^2}^n", "2^(2ⁿ) ≠ (2²)ⁿ"),
        (r"x^a b + x^{ab}", "x^(a)b + x^(ab)"),
        (r"O(n \log n), \overline{x} \lor \neg y", "O(n log n), x̄ ∨ ¬y"),
        (r"(1,100), 1{,}100, -1", "(1, 100), 1,100, −1"),
        (r"\mathsf{NP}, \mathbb{N}, \mathbf{x} \not= x", "NP, ℕ, 𝐱 ≠ x"),
    ],
)
def test_one_line_says_the_same(latex, line):
    assert plain(f"${latex}$") == line


@pytest.mark.parametrize("latex", [r"\overline{a \lor b}", r"\cancel{x}", r"{a \atop b}", r"a \\ b", r"\gone"])
def test_what_one_line_cannot_say_is_left_as_it_was_typed(latex):
    assert plain(f"${latex}$") == f"${latex}$"


@pytest.mark.parametrize(
    ("definitions", "latex", "expanded"),
    [
        (r"\newcommand*\a[2][x]{#1+#2}", r"\a y, \a[z]{w}", "x+y, z+w"),
        (r"\def\a#1#2{#2\b#1} \def\b{\alpha}", r"\a xy", r"y\alpha x"),
        (r"\let\old\phi \renewcommand{\phi}{\hat\old}", r"\phi", r"\hat\phi"),
        (r"\def\a{x} \providecommand{\a}{y}", r"\a", "x"),
        (r"\DeclareMathOperator*{\E}{E}", r"\E_x", r"\operatorname*{E}_x"),
        (r"\DeclarePairedDelimiter\abs{|}{|}", r"\abs*{x}", r"\left| x\right|"),
    ],
)
def test_macros(definitions, latex, expanded):
    assert Macros(definitions).expanded(latex) == expanded


@pytest.mark.parametrize(
    "latex", [r"\def\a{\a\a}\a", r"\def\a{{\a}}\a", r"\def\a#1{\a{#1#1}}\a x", r"\sqrt" * 3900 + " a", "x^{" * 5000]
)
def test_a_formula_that_would_never_end_or_crash_the_converter_is_refused(latex):
    with pytest.raises(BadMathematics, match="limit"):
        mathml(latex)


DECK = r"""kind: deck
numbers: [3, 3, 4]
slides:
  - title: For $p^{1-\varepsilon}$
    text: ['{s} and $a_i^2 + \frac{T}{4}$']
    notes: Say $x^y$.
"""


def test_slides_have_real_scripts_and_list_their_notes_master(tmp_path):
    write(tmp_path, {"deck.yaml": DECK})
    for name in ("deck.pptx", "deck.svg", "deck.tex"):
        assert run("render", "deck.yaml", "-o", name, cwd=tmp_path).stderr == ""
    with zipfile.ZipFile(tmp_path / "deck.pptx") as deck:
        slide, notes, whole, links = (
            fromstring(deck.read(f"ppt/{name}"))
            for name in (
                "slides/slide1.xml",
                "notesSlides/notesSlide1.xml",
                "presentation.xml",
                "_rels/presentation.xml.rels",
            )
        )

    def runs(part):
        sizes = [(run.findtext("{*}t"), run.find("{*}rPr")) for run in part.iterfind(".//{*}r")]
        by_level = groupby(sizes, lambda run: 0 if run[1] is None else int(run[1].get("baseline", 0)))
        return [("".join(text for text, _ in alike), level) for level, alike in by_level]

    up, down = 30000, -25000
    assert runs(slide) == [("For p", 0), ("1−ε", up), ("1 and a", 0), ("i", down), ("2", up), (" + T/4", 0)]
    assert runs(notes) == [("Say x", 0), ("y", up), (".", 0)]
    assert [child.tag.partition("}")[2] for child in whole[:3]] == ["sldMasterIdLst", "notesMasterIdLst", "sldIdLst"]
    (link,) = whole[1][0].attrib.values()
    assert links.find(f"*[@Id='{link}']").get("Target").startswith("notesMasters/")
    assert re.search(r'<tspan dy="-[\d.]+" font-size="[\d.]+">1−<', (tmp_path / "deck.svg").read_text("utf-8"))
    assert r"\textsl{a}\textsubscript{\textsl{i}}\textsuperscript{2}" in (tmp_path / "deck.tex").read_text("utf-8")


def test_a_slide_warns_of_what_one_line_cannot_say(tmp_path):
    write(tmp_path, {"deck.yaml": DECK.replace(r"\frac{T}{4}", r"\begin{pmatrix} a \\ b \end{pmatrix}")})
    result = run("render", "deck.yaml", "-o", "deck.pptx", cwd=tmp_path)
    assert (result.returncode, "warning: deck.yaml:5: " in result.stderr, "one line" in result.stderr) == (
        0,
        True,
        True,
    )


def test_a_bar_is_kept_clear_of_its_letter():
    assert mathml(r"\bar L") == mathml(r"\overline L") == '<math><mrow class="overline"><mi>L</mi></mrow></math>'
    drawn = [svg(lettered(Paragraph(runs_of(text)), 500, 20), "A title", "Words") for text in (r"$\bar L$", "$L$")]
    assert ["DejaVu Sans" in text for text in drawn] == [True, False]
