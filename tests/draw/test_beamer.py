"""Beamer documents, and the addresses of cells in TikZ, by compiling them."""

import re
import subprocess

import pytest
from PIL import Image
from pypdf import PdfReader

import tetrisproof
from tests.figures.test_boards import PLAYED
from tests.helpers import YES, figure, run, write
from tetrisproof.draw.theme import Style
from tetrisproof.figures.beamer.text import Prose

MACROS = r"""kind: site
macros: |
  \newcommand{\NP}{\mathsf{NP}}
  \newcommand{\P}{\mathsf{P}}
  \DeclareMathOperator{\opt}{opt}
"""
TALK = r"""kind: deck
slides:
  - {title: 'Is $\P = \NP$? 100% & more_', text: "Zoë, <!-- hidden -->week #3"}
  - title: Text
    text: |
      Costs $5 or $6, a--b, \input{gone} `a_b`

      $\newcommand{\f}{\varphi}$

      | set | $\opt$ |
      |---|--:|
      | [I] | $x ≤ 50%$ |

      3. [a link](https://example.org/a_b?x=1&y=%20#top)
         - [a] inner
           - deep
             - deeper
    notes: Say $\f$ & 5%.
  - title: Rows
    text: |
      \begin{align}a &= \f \\ b &= \frac{1}{2}\end{align}
  - {title: A picture, image: "my photo#1.png", text: Beside it.}
  - {title: Live, figure: mine, frames: true, text: Watch.}
  - {title: Long, figure: long, part: play, frames: true}
"""


def compiled(pdflatex, path):
    """The PDF's pages. Nothing may stick out of one."""
    result = subprocess.run(
        [pdflatex, "-halt-on-error", path.name], cwd=path.parent, capture_output=True, stdin=subprocess.DEVNULL
    )
    log = result.stdout.decode(errors="replace")
    assert (result.returncode, re.findall("Overfull.*", log)) == (0, []), log[-1500:]
    return PdfReader(path.with_suffix(".pdf")).pages


def test_a_deck_compiles_with_its_formulas_untouched_and_its_text_as_text(tmp_path, pdflatex):
    squares = "".join("\n- {piece: O, cells: [[1, 1], [1, 2], [2, 1], [2, 2]]}" for _ in range(41))
    files = {"site.yaml": MACROS, "talk.yaml": TALK, "mine.yaml": PLAYED}
    write(tmp_path, files | {"long.yaml": f"kind: board\nrows: ['..']\nplay:{squares}"})
    Image.new("RGB", (30, 40)).save(tmp_path / "my photo#1.png")
    result = run("render", "talk.yaml", "--beamer", "-o", "out/my talk.tex", "--strict", cwd=tmp_path)
    assert (result.returncode, result.stderr) == (0, "")
    source = (tmp_path / "out/my talk.tex").read_text("utf-8")
    for typed in (r"$\P = \NP$", r"\begin{align}a &= \f \\ b &= \frac{1}{2}\end{align}", r"\note{Say $\f$ \& 5\%.}"):
        assert typed in source
    assert ("hidden" in source, source.count(r"\begin{frame}")) == (False, 7)
    pages = compiled(pdflatex, tmp_path / "out/my talk.tex")
    assert (len(pages), len(pages[3].images)) == (4 + 4 + 43, 1)
    assert all(words in pages[1].extract_text() for words in ("6, a--b", "gone", "[a] inner", "3."))
    assert pages[1]["/Annots"][0].get_object()["/A"]["/URI"] == "https://example.org/a_b?x=1&y=%20#top"
    assert ["1 of 2" in page.extract_text() for page in pages[4:8]] == [False, True, False, False]


@pytest.mark.parametrize("name", ["lecture", "no-i-lecture"])
def test_the_stock_decks_compile_and_fit(tmp_path, pdflatex, name):
    assert run("render", "--figure", name, "--beamer", "-o", "a.tex", "--strict", cwd=tmp_path).returncode == 0
    assert len(compiled(pdflatex, tmp_path / "a.tex")) == tetrisproof.paper(name).results["slides"]


def test_beamer_needs_a_tex_file(tmp_path):
    assert "must end in .tex" in run("render", "-n", "3,3,4", "--beamer", "-o", "a.pdf", cwd=tmp_path).stderr


@pytest.mark.parametrize("how", [r"\input{a.tex}", "pasted"])
def test_a_cell_is_addressed_by_its_row_and_column_even_beyond_a_break(tmp_path, pdflatex, how):
    """The key's label points at [82, 13], above two breaks, and the notch's at [5, 11]."""
    assert run("render", "-n", "3,3,4,3,3,4", "-o", "a.tex", cwd=tmp_path).returncode == 0
    dots = [item for item in figure(YES).parts[0].scene().flat() if type(item).__name__ == "Dot"]
    picture = (tmp_path / "a.tex").read_text("utf-8") if how == "pasted" else how
    probes = "".join(
        rf"\path (cell cs:row={r}, column={c}); \pgfgetlastxy\x\y\typeout{{AT \x\space\y}}"
        for r, c in ((82, 13), (5, 11))
    )
    frame = rf"\begin{{frame}}\def\tpextra{{{probes}}}\resizebox{{!}}{{5cm}}{{{picture}}}\end{{frame}}"
    write(tmp_path, {"t.tex": rf"\documentclass{{beamer}}\usepackage{{tikz}}\begin{{document}}{frame}\end{{document}}"})
    compiled(pdflatex, tmp_path / "t.tex")
    found = re.findall(r"AT (\S+)pt (\S+)pt", (tmp_path / "t.log").read_text("latin-1"))
    assert len(found) == 2
    for x, y in found:
        assert any(abs(dot.x - float(x) / 0.75) < 0.5 and abs(dot.y + float(y) / 0.75) < 0.5 for dot in dots), (x, y)


def test_quotation_marks_open_and_close():
    written = Prose("", Style()).text("""It is "strongly" hard, see 'this', $x$'s and `"code"`.""")
    assert "``strongly" in written
    assert "`this'" in written
    assert "$x$'s" in written
    assert "``code" not in written
