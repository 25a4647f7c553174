"""`tetrisproof new`: a small project to start from."""

import json
from importlib.metadata import PackageNotFoundError, distribution
from pathlib import Path
from urllib.parse import urlsplit

from ..errors import OutputError, warn
from ..resources import resource
from .disk.named_files import write_files

_DOTTED = ("gitignore", "github")  # stored without their dots, so that packaging keeps them
_DECKS = {"five-minutes.yaml": "examples/five-minute-lecture.yaml", "lecture.yaml": "lecture/lecture.yaml"}

_PLACEHOLDER = (
    "# For the Pages workflow: remove the # below, and put in the URL of the tetrisproof repository.\n"
    "# tetrisproof[slides] @ git+https://HOST/OWNER/tetrisproof\n"
)


def _requirement() -> str | None:
    """The line of requirements.txt that installs this tetrisproof, or None if it came from no public Git URL.

    tetrisproof is not on PyPI, so a project must name the repository that it comes from.
    """
    try:
        origin = json.loads(distribution("tetrisproof").read_text("direct_url.json") or "{}")
    except PackageNotFoundError:
        origin = {}
    url = urlsplit(origin.get("url", ""))
    if "vcs_info" in origin and url.scheme == "https" and not url.username:
        return f"tetrisproof[slides] @ git+{origin['url']}@{origin['vcs_info']['commit_id']}\n"
    return None


def _template_files(folder: Path) -> dict[Path, bytes]:
    """The files of the project template, by where they go in the folder."""
    template = resource("templates") / "project"
    files = {}
    for path in sorted(template.rglob("*")):
        if path.is_file():
            stored = path.relative_to(template).parts
            parts = [f".{part}" if part in _DOTTED else part for part in stored]
            files[folder.joinpath(*parts)] = path.read_bytes()
    return files


def new(folder: Path) -> list[Path]:
    files = _template_files(folder)
    for name, deck in _DECKS.items():
        files[folder / name] = (resource("specs") / deck).read_bytes()
    requirements = folder / "requirements.txt"
    requirement = _requirement()
    files[requirements] = (requirement or _PLACEHOLDER).encode()
    taken = [path for path in files if path.exists() or path.is_symlink()]
    if taken:
        raise OutputError(f"{taken[0]} already exists; choose a new folder")
    write_files(files.items())
    if not requirement:
        warn(f"GitHub cannot install tetrisproof for this project until {requirements} has the URL of its repository")
    return list(files)
