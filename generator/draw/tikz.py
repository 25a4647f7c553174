"""Scenes as a TikZ picture for pdflatex. It needs the tikz package and nothing else."""

from ..errors import warn
from ..seal import sealed
from .scene import LOWERED, RAISED, Dot, Lines, Path, Polygon, Run, Scene, Text, rectangle
from .tex import escape
from .theme import PALETTES, Style

_ANCHORS = {"start": "base west", "middle": "base", "end": "base east"}
_SCRIPTS = {0: "{}", RAISED: r"\textsuperscript{{{}}}", LOWERED: r"\textsubscript{{{}}}"}
_FRAME_SHAPE = 0.48  # three quarters of a 16:9 frame's height, over the width of its text
_LARGEST = 4000  # points; TeX's dimensions end at 16,383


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


def tikz(scene: Scene, title: str, style: Style) -> str:
    unit = min(0.75, _LARGEST / max(scene.width, scene.height))
    lines = [
        f"% {escape(style.words(title))}",
        rf"% Needs \usepackage{{tikz}}. To fit a 16:9 slide: \resizebox{_to_fit_a_frame(scene)}{{\input{{this-file}}}}",
        rf"\begin{{tikzpicture}}[x={unit:.4f}pt, y=-{unit:.4f}pt, line join=round, inner sep=0]",
    ]
    for role, colour in PALETTES[style.theme].items():
        digits = colour.removeprefix("#").upper()
        lines.append(rf"\definecolor{{tp-{role}}}{{HTML}}{{{digits}}}")
    lines.append(rf"\useasboundingbox (0,0) rectangle ({scene.width:.1f},{scene.height:.1f});")

    background = Polygon([rectangle(0, 0, scene.width, scene.height)], "paper")
    for item in (background, *scene.flat()):
        if isinstance(item, Polygon | Lines):
            lines.append(_path(item, unit))
        elif isinstance(item, Dot):
            lines.append(_circle(item, unit))
        elif isinstance(item, Text):
            lines.append(_node(item, unit, style))
        else:
            warn("a TikZ file cannot hold a slide's image, so its place is left empty")
    lines.append("\\end{tikzpicture}%\n")
    return sealed("\n".join(lines), "%")
