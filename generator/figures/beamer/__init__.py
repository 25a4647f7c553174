"""Slides as one Beamer document, with real frames, the author's own formulas, and figures in TikZ."""

from collections.abc import Sequence
from typing import NamedTuple

from ...draw import tikz
from ...draw.export import warn_of_unsettable, words_of
from ...draw.scene import Picture
from ...draw.slide import TEXT_SIZE, Arrangement, Slide
from ...draw.theme import Style
from ...seal import sealed
from .text import Prose

MOST_OVERLAYS = 40  # in one frame. Beamer reads a whole frame again for each of them.
_SIZES = ((TEXT_SIZE - 2, ""), (19, r"\small"), (16, r"\footnotesize"), (0, r"\scriptsize"))
_LAYOUT = r"""\setbeamertemplate{navigation symbols}{}
\setbeamertemplate{footline}{\hfill\color{tp-muted}\insertframenumber\hspace*{1.5em}\vskip1.5ex}
\setbeamercolor{normal text}{fg=tp-ink, bg=tp-paper}
\setbeamercolor{structure}{fg=tp-accent}
\setbeamerfont{frametitle}{series=\bfseries}
\hypersetup{colorlinks, linkcolor=., urlcolor=tp-accent}
% \setbeameroption{show notes}

% \tpfit{width}{height}{width over height}{picture} scales a picture to fit. \tpunder and \tpbeside take the height
% that the title leaves, then the picture's width over its height, the text, and the picture.
\newlength\tpwidth
\newsavebox\tptext
\newcommand\tpfit[4]{\pgfmathsetlength\tpwidth{min(#1, (#2)*#3)}\resizebox{\tpwidth}{!}{#4}}
\newcommand\tpunder[4]{\sbox\tptext{\parbox[t]{\linewidth}{\raggedright\parskip=0.3em #3}}%
  \makebox[\linewidth]{\tpfit{\linewidth}{max(#1-\ht\tptext-\dp\tptext-1em, 0.2\textheight)}{#2}{#4}}\par
  \smallskip\usebox\tptext}
\newcommand\tpbeside[4]{\parbox{0.62\linewidth}{\centering\tpfit{\linewidth}{#1}{#2}{#4}}\hfill
  \parbox{0.35\linewidth}{\raggedright\parskip=0.6em #3}}"""


class Document(NamedTuple):
    text: str
    images: dict[str, Picture]  # by the path that the text gives, from its own folder


class _Writer:
    def __init__(self, macros: str, style: Style, image_folder: str) -> None:
        self.style = style
        self.prose = Prose(macros, style)
        self.image_folder = image_folder
        self.images: dict[str, Picture] = {}

    def _picture(self, steps: Sequence[Slide]) -> str:
        """A frame's image or figure. A play is one overlay for each step, of which a handout has the last."""
        if steps[0].image:
            path = f"{self.image_folder}/{steps[0].image.file_name}"
            self.images[path] = steps[0].image
            return rf"\includegraphics[width=5cm]{{{path}}}%"
        scenes = [step.scene for step in steps if step.scene]
        warn_of_unsettable("".join(map(words_of, scenes)))
        drawn = [tikz.picture(scene, self.style) for scene in scenes]
        if len(drawn) == 1:
            return drawn[0]
        handout = {len(drawn): 1}
        return "\n".join(f"\\only<{n}|handout:{handout.get(n, 0)}>{{%\n{each}\n}}%" for n, each in enumerate(drawn, 1))

    def _body(self, steps: Sequence[Slide], arrangement: Arrangement) -> str:
        slide = steps[0]
        size = next(command for least, command in _SIZES if arrangement.text.size >= least)
        text = f"{size}\n{self.prose.text(slide.markdown)}".strip()
        if slide.note:
            text += f"\n\n{{\\scriptsize\\color{{tp-muted}}{self.prose.words(slide.note)}\\par}}"
        picture = slide.scene or slide.image
        if not picture:
            return f"\\medskip\\parskip=0.6em\n{text}"
        layout = r"\tpbeside" if arrangement.is_beside else r"\tpunder"
        room = 0.84 - 0.075 * (len(arrangement.title.items) - 1)
        shape = min(picture.width / picture.height, 50)
        return (
            f"{layout}{{{room:.3f}\\textheight}}{{{shape:.4f}}}{{%\n{text.strip()}\n}}{{%\n{self._picture(steps)}\n}}"
        )

    def frame(self, steps: Sequence[Slide]) -> str:
        slide = steps[0]
        title = self.prose.line(slide.title)
        if slide.is_a_title_slide:
            opening = f"\\title{{{title}}}\\author{{}}\\date{{}}\n\\begin{{frame}}[plain]\n\\titlepage\\vspace{{-5em}}"
            body = f"\\centering\\parskip=0.5em\n{self.prose.text(slide.markdown)}"
        else:
            options = ["c" if slide.scene or slide.image else "t", *(["noframenumbering"] if slide.step else [])]
            opening = f"\\begin{{frame}}[{', '.join(options)}]\n\\frametitle{{{title}}}"
            body = self._body(steps, Arrangement(slide))
        notes = [f"\\note{{{self.prose.line(slide.spoken)}}}"] if slide.spoken else []
        # A macro that a formula defines must outlast it.
        return "\n".join([*self.prose.new_definitions(), opening, body, *notes, "\\end{frame}\n"])


def _frames(slides: Sequence[Slide]) -> list[list[Slide]]:
    frames: list[list[Slide]] = []
    for slide in slides:
        if slide.step % MOST_OVERLAYS == 0:
            frames.append([])
        frames[-1].append(slide)
    return frames


def beamer(slides: Sequence[Slide], macros: str, style: Style, image_folder: str) -> Document:
    """The slides as a document for pdflatex. Their words must be as they were typed, with `macros` unexpanded."""
    writer = _Writer(macros, style, image_folder)
    site_macros = writer.prose.new_definitions()
    frames = [writer.frame(steps) for steps in _frames(slides)]
    lines = [
        "% Compile this with pdflatex. To add to a figure, put this at the start of its frame:",
        f"%   {tikz.OWN_ARROW}",
        r"\documentclass[aspectratio=169]{beamer}",
        r"\usefonttheme[onlymath]{serif}",
        rf"\usepackage{{{', '.join(['mathtools', 'booktabs', 'tikz', *writer.prose.packages])}}}",
        *tikz.definitions(style),
        _LAYOUT,
        "",
        *site_macros,
        *writer.prose.for_the_preamble,
        "\n\\begin{document}\n",
        *frames,
        "\\end{document}\n",
    ]
    return Document(sealed("\n".join(lines), "%"), writer.images)
