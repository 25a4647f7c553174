"""Where the templates and bundled specs are: in the package once installed, beside it in a checkout."""

from pathlib import Path

PACKAGE = Path(__file__).parent
MANIFEST = ".tetrisproof.json"  # in an output folder: the files that a build wrote there
BUNDLED_GADGETS = ("two-column", "hard-drop")


def resource(name: str) -> Path:
    packaged = PACKAGE / name
    return packaged if packaged.is_dir() else PACKAGE.parent / name


def bundled_specs(slides: bool = False) -> list[Path]:
    """The folders that make up the paper's site. The lecture deck comes with the slide formats."""
    names = ["paper", "examples", "valves", "lecture"] if slides else ["paper", "examples", "valves"]
    return [resource("specs") / name for name in names]


def glossary_file() -> Path:
    return resource("specs") / "glossary.md"


def gadget_file(name: str) -> Path:
    return resource("specs") / "examples" / f"{name}.yaml"


def kept_certificate_files() -> list[Path]:
    """The certificates of the bundled gadgets, which ship with the package so that a build need not find them."""
    return sorted((resource("specs") / "certificates").glob("*.json"))


def found_gadget_files() -> list[Path]:
    """The spec files of the bundled gadgets that the `search` command found."""
    return sorted((resource("specs") / "found").rglob("*.yaml"))


def valve_files() -> list[Path]:
    return sorted((resource("specs") / "valves").glob("*.yaml"))
