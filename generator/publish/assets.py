"""The stylesheet, scripts and icon that every site gets."""

import re
import textwrap

from ..draw.theme import PALETTES
from ..resources import resource

_INCLUDE = re.compile(r"^( *)// include (\S+)\n", re.MULTILINE)


def _theme_css() -> str:
    """The drawing colours as variables, and a rule that turns inline figures dark by their light colours."""
    light, dark = PALETTES["light"], PALETTES["dark"]

    def variables(palette: dict[str, str]) -> str:
        return ":root {\n" + "".join(f"  --{role}: {colour};\n" for role, colour in palette.items()) + "}\n"

    recolour = "".join(
        f'.panel [{paint}="{light[role]}"] {{ {paint}: {dark[role]}; }}\n'
        for role in light
        for paint in ("fill", "stroke")
    )
    return f"{variables(light)}@media screen and (prefers-color-scheme: dark) {{\n{variables(dark)}{recolour}}}\n"


def assets() -> dict[str, bytes]:
    """What scripts share is copied into each, so that an embed page loads only one."""
    folder = resource("templates") / "assets"

    def included(match: re.Match[str]) -> str:
        return textwrap.indent((folder / match[2]).read_text("utf-8"), match[1])

    texts = {path.name: path.read_text("utf-8") for path in sorted(folder.iterdir()) if path.is_file()}
    texts["site.css"] = _theme_css() + texts["site.css"]
    return {f"assets/{name}": _INCLUDE.sub(included, text).encode() for name, text in texts.items()}
