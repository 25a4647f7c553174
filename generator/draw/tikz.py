"""Scenes as a TikZ picture for pdflatex. It needs the tikz package and nothing else."""

from .scene import Dot, Lines, Path, Polygon, Scene, rectangle
from .tex import escape
from .theme import PALETTES, Style

_ANCHORS = {"start": "base west", "middle": "base", "end": "base east"}
_LARGEST = 4000  # points; TeX's dimensions end at 16,383


def tikz(scene: Scene, title: str, style: Style) -> str:
    unit = min(0.75, _LARGEST / max(scene.width, scene.height))

    def path(points: Path) -> str:
        return " -- ".join(f"({x:.1f},{y:.1f})" for x, y in points)

    lines = [
        f"% {escape(style.words(title))}",
        r"% Needs \usepackage{tikz}. To fit a slide: \resizebox{\linewidth}{!}{\input{this-file}}",
        rf"\begin{{tikzpicture}}[x={unit:.4f}pt, y=-{unit:.4f}pt, line join=round, inner sep=0]",
        *(
            rf"\definecolor{{tp-{role}}}{{HTML}}{{{value[1:].upper()}}}"
            for role, value in PALETTES[style.theme].items()
        ),
        rf"\useasboundingbox (0,0) rectangle ({scene.width:.1f},{scene.height:.1f});",
    ]
    for item in (Polygon([rectangle(0, 0, scene.width, scene.height)], "paper"), *scene.flat()):
        if isinstance(item, Polygon | Lines):
            options = [f"draw=tp-{item.stroke}", f"line width={item.width * unit:.2f}pt"] if item.stroke else []
            if isinstance(item, Polygon):
                options += [f"fill=tp-{item.fill}", "even odd rule"] if item.fill else []
            elif item.dashed:
                options.append("dashed")
            end = " -- cycle" if isinstance(item, Polygon) else ""
            lines.append(rf"\path[{', '.join(options)}] " + "\n  ".join(path(p) + end for p in item.paths) + ";")
        elif isinstance(item, Dot):
            lines.append(
                rf"\fill[tp-{item.fill}] ({item.x:.1f},{item.y:.1f}) circle[radius={item.radius * unit:.2f}pt];"
            )
        else:
            # One standard size, scaled, needs no font that a basic TeX lacks.
            font = r"\sffamily\fontsize{10}{10}\selectfont" + r"\bfseries" * item.bold
            options = [f"anchor={_ANCHORS[item.anchor]}", f"text=tp-{item.fill}", f"scale={item.size * unit / 10:.3f}"]
            lines.append(
                rf"\node[{', '.join(options)}, font={font}] "
                f"at ({item.x:.1f},{item.y:.1f}) {{{escape(style.words(item.text))}}};"
            )
    return "\n".join([*lines, "\\end{tikzpicture}%\n"])
