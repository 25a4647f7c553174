"""Scenes as a TikZ picture for pdflatex. It needs the tikz package and nothing else."""

from collections.abc import Iterator, Sequence

from ..errors import warn
from ..seal import sealed
from .scene import LOWERED, RAISED, Dot, Lines, Path, Polygon, Run, Scene, Text, rectangle
from .tex import escape
from .theme import PALETTES, Style

_ANCHORS = {"start": "base west", "middle": "base", "end": "base east"}
_SCRIPTS = {0: "{}", RAISED: r"\textsuperscript{{{}}}", LOWERED: r"\textsubscript{{{}}}"}
_FRAME_SHAPE = 0.48  # three quarters of a 16:9 frame's height, over the width of its text
_LARGEST = 4000  # points; TeX's dimensions end at 16,383
# `(cell cs:row=2, column=3)` is the middle of that cell. It takes no macro parameter, so that it can stand in a frame.
CELL_COORDINATES = (
    r"\tikzaliascoordinatesystem{cell}{xyz}\tikzset{cs/panel/.store in=\tppanel, cs/panel=1,"
    "\n"
    r"  cs/row/.store in=\tprow, cs/row/.append style={/tikz/cs/y=\csname tpy\tppanel\endcsname},"
    "\n"
    r"  cs/column/.store in=\tpcolumn, cs/column/.append style={/tikz/cs/x=\csname tpx\tppanel\endcsname}}"
)
OWN_ARROW = r"\def\tpextra{\draw[->, thick] (cell cs:row=3, column=2) -- (cell cs:row=1, column=2);}"


def _joined(points: Path) -> str:
    return " -- ".join(f"({x:.1f},{y:.1f})" for x, y in points)


def _path(item: Polygon | Lines, unit: float) -> str:
    options = []
    if item.stroke:
        options += [f"draw=tp-{item.stroke}", f"line width={item.width * unit:.2f}pt"]
    if isinstance(item, Polygon) and item.fill:
        options += [f"fill=tp-{item.fill}", "even odd rule"]
    if isinstance(item, Lines) and item.dashed:
        options.append("dashed")
    ending = " -- cycle" if isinstance(item, Polygon) else ""
    outlines = "\n  ".join(_joined(points) + ending for points in item.paths)
    return rf"\path[{', '.join(options)}] {outlines};"


def _circle(item: Dot, unit: float) -> str:
    return rf"\fill[tp-{item.fill}] ({item.x:.1f},{item.y:.1f}) circle[radius={item.radius * unit:.2f}pt];"


def _run(run: Run, style: Style) -> str:
    words = escape(style.words(run.text))
    if run.bold:
        words = rf"\textbf{{{words}}}"
    if run.italic:
        words = rf"\textsl{{{words}}}"
    if run.link:
        words = rf"\textcolor{{tp-accent}}{{{words}}}"
    return _SCRIPTS[run.level].format(words)


def _to_fit_a_frame(scene: Scene) -> str:
    """The arguments of `\\resizebox` that fit the scene under the title of a 16:9 Beamer frame."""
    return r"{!}{0.75\textheight}" if scene.height > _FRAME_SHAPE * scene.width else r"{\linewidth}{!}"


def _node(item: Text, unit: float, style: Style) -> str:
    # One standard size, scaled, needs no font that a basic TeX lacks.
    font = r"\sffamily\fontsize{10}{10}\selectfont"
    if item.bold:
        font += r"\bfseries"
    scale = item.size * unit / 10
    options = f"anchor={_ANCHORS[item.anchor]}, text=tp-{item.fill}, scale={scale:.3f}, font={font}"
    runs = item.runs or [Run(item.text)]
    words = "".join(_run(run, style) for run in runs)
    return rf"\node[{options}] at ({item.x:.1f},{item.y:.1f}) {{{words}}};"


def _along(starts: tuple[tuple[int, int], ...], number: str) -> str:
    """A pgfmath expression for how many cells along its axis the middle of a row or column is."""
    (first, _), *others = starts
    expression = f"({number})-({first})+0.5"
    for (before, slot_before), (after, slot_after) in zip(starts, others, strict=False):
        expression += f"-(({number})>={after})*{(after - before) - (slot_after - slot_before)}"
    return expression


def _addresses(scene: Scene) -> Iterator[str]:
    """Defines where the cells of each of the scene's grids are, for `CELL_COORDINATES`."""
    for n, (left, bottom, cell, rows, columns) in enumerate(scene.all_lattices(), 1):
        across = _along(columns, r"\tpcolumn")
        up = _along(rows, r"\tprow")
        yield rf"\expandafter\def\csname tpx{n}\endcsname{{{left:.1f}+({across})*{cell:.3f}}}"
        yield rf"\expandafter\def\csname tpy{n}\endcsname{{{bottom:.1f}-({up})*{cell:.3f}}}"


def definitions(style: Style) -> list[str]:
    """The lines that define what pictures use: the theme's colours, and the coordinates of cells."""
    palette = PALETTES[style.theme].items()
    colours = [rf"\definecolor{{tp-{role}}}{{HTML}}{{{colour[1:].upper()}}}" for role, colour in palette]
    return [*colours, CELL_COORDINATES]


def picture(scene: Scene, style: Style, first: Sequence[str] = ()) -> str:
    """A `tikzpicture` of the scene. It needs the `definitions`, unless they are its `first` lines."""
    unit = min(0.75, _LARGEST / max(scene.width, scene.height))
    lines = [rf"\begin{{tikzpicture}}[x={unit:.4f}pt, y=-{unit:.4f}pt, line join=round, inner sep=0]", *first]
    lines.append(rf"\useasboundingbox (0,0) rectangle ({scene.width:.1f},{scene.height:.1f});")
    lines += _addresses(scene)
    background = Polygon([rectangle(0, 0, scene.width, scene.height)], "paper")
    for item in (background, *scene.flat()):
        if isinstance(item, Polygon | Lines):
            lines.append(_path(item, unit))
        elif isinstance(item, Dot):
            lines.append(_circle(item, unit))
        elif isinstance(item, Text):
            lines.append(_node(item, unit, style))
        else:
            warn("a TikZ file cannot hold a slide's image, so its place is left empty; --beamer keeps it")
    return "\n".join([*lines, r"\csname tpextra\endcsname", r"\end{tikzpicture}%"])


def tikz(scene: Scene, title: str, style: Style) -> str:
    lines = [
        f"% {escape(style.words(title))}",
        rf"% Needs \usepackage{{tikz}}. To fit a 16:9 slide: \resizebox{_to_fit_a_frame(scene)}{{\input{{this-file}}}}",
        f"% To add to it, put this before it: {OWN_ARROW}",
        picture(scene, style, definitions(style)),
    ]
    return sealed("\n".join(lines) + "\n", "%")
