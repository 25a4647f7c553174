"""The stylesheet, scripts and icon that every site gets."""

import re
import textwrap

from ...draw.theme import PALETTES
from ...resources import resource

WIDGETS = ("player", "explorer", "puzzle", "machine", "dealer", "cases", "circles")  # each has a script of its name
_INCLUDE = re.compile(r"^( *)// include (\S+)\n", re.MULTILINE)


def _variables(theme: str) -> str:
    return ":root {\n" + "".join(f"  --{role}: {colour};\n" for role, colour in PALETTES[theme].items()) + "}\n"


def _recolouring(theme: str, within: str) -> str:
    """Rules that give the inline figures within a selector another theme, by matching their light colours."""
    light = PALETTES["light"]
    other = PALETTES[theme]
    return "".join(
        f'{within} [{paint}="{light[role]}"] {{ {paint}: {other[role]}; }}\n'
        for role in light
        for paint in ("fill", "stroke")
    )


def scripts(name: str) -> dict[str, bytes]:
    """The files of a folder under templates/, by name, with each `// include` line replaced by the file it names."""
    folder = resource("templates") / name

    def included(match: re.Match[str]) -> str:
        return textwrap.indent((folder / match[2]).read_text("utf-8"), match[1])

    texts = {path.name: path.read_text("utf-8") for path in sorted(folder.iterdir()) if path.is_file()}
    return {name: _INCLUDE.sub(included, text).encode() for name, text in texts.items()}


def assets() -> dict[str, bytes]:
    files = scripts("assets")
    files["site.css"] = _variables("light").encode() + files["site.css"]
    files["site.css"] += f"@media print {{\n{_recolouring('print', '.sheet .panel')}}}\n".encode()  # for a photocopier
    files["dark.css"] += (_variables("dark") + _recolouring("dark", ".panel")).encode()
    return {f"assets/{name}": data for name, data in files.items()}
