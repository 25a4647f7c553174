"""The `search` command's work: the trials on all the cores, and the gadget as a file."""

from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import Any

from ..draw.layout import plural
from ..errors import UsageError
from ..figures.model.bounds import exhausted, in_words
from ..figures.model.words import listed
from ..proof.discovery.finding import Batch, Bounds, Found, find, tried
from ..seal import sealed
from ..spec.files.source import from_mapping
from ..spec.kinds.discovery import SearchSpec
from ..spec.kinds.library import as_yaml
from ..spec.load import load
from .disk.named_files import holds_users_work, write_files
from .workers import on_all_cores

Progress = Callable[[Iterable[Any], int], Iterator[Any]]


def bounds_of(options: dict[str, str], whole_game: bool) -> Bounds:
    """Turns the `search` command's options into the search's bounds, validating them as the keys of a search spec."""
    (loaded,) = load(from_mapping("command line", {"kind": "search", **options}))
    assert isinstance(loaded.spec, SearchSpec)
    return loaded.spec.bounds(whole_game)


def check_output(path: Path) -> None:
    """Raises UsageError if the gadget should not be written to `path`. Call it before the search, which may be long."""
    if path.suffix.lower() not in (".yaml", ".yml"):
        raise UsageError(f"{path}: the gadget is written as a spec, so the file's name must end in .yaml")
    if path.is_dir():
        raise UsageError(f"{path} is a folder; name the file to write")
    in_the_way = next((parent for parent in path.parents if parent.is_file()), None)
    if in_the_way:
        raise UsageError(f"{path} cannot be written, since {in_the_way} is a file")
    if holds_users_work(path):
        raise UsageError(f"{path} exists, and is not as a search wrote it; remove it, or name another file")


def search(bounds: Bounds, jobs: int | None, progress: Progress, say: Callable[[str], None]) -> Found | None:
    def run(batch: Batch) -> Iterator[Found | None]:
        walls = "Plain shafts" if batch.period == 1 else f"Walls that repeat every {batch.period} rows"
        say(f"{walls}, with {plural(batch.kinds, 'kind')} of piece: {plural(len(batch.trials), 'trial')}")
        results = on_all_cores(tried, [(trial,) for trial in batch.trials], jobs)
        return (found for _, found in progress(results, len(batch.trials)))

    return find(bounds, run)


def write(found: Found, bounds: Bounds, path: Path) -> None:
    heading = f"# Found by a search for {listed(bounds.pieces)}. Its proof has {plural(found.cases, 'case')}.\n"
    rotation = bounds.models[0] if len(bounds.models) == 1 else None
    spec = as_yaml(found.gadget, found.agility, rotation, found.open_top)
    text = f"{heading}{spec}expect: {{complete: true, certified: true}}\n"
    write_files([(path, sealed(text, "#").encode())])


def outcome(found: Found | None, bounds: Bounds) -> str:
    return in_words(found, bounds) if found else exhausted(bounds)
