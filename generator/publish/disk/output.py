"""Writing a site without ever leaving its folder half done.

The new site is put together beside the old one, with hard links to every file that stays, and the
two folders then trade places in one step.
"""

import hashlib
import json
import os
import shutil
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from ...errors import OutputError, stop_if_warned, warn
from ...resources import MANIFEST
from .filesystem import exchanged, ignores_case, is_inside, locked, patiently, uninterrupted

_STAGING = ".tetrisproof-new"
_MOST_NAMED = 3  # files in one message


class Written(NamedTuple):
    changed: int
    removed: int
    checksums: Mapping[str, str]  # of every file of the site


def _checksums(files: Mapping[str, bytes]) -> dict[str, str]:
    return {path: hashlib.sha256(files[path]).hexdigest() for path in sorted(files)}


def _manifest(sums: Mapping[str, str]) -> bytes:
    return json.dumps({"format": 1, "files": sums}, indent=0).encode() + b"\n"


def _checksum(path: str) -> str | None:
    try:
        with open(path, "rb") as file:
            if os.path.islink(path):
                return None
            return hashlib.sha256(file.read()).hexdigest()
    except OSError:
        return None


def is_current(folder: Path, sums: Mapping[str, str]) -> bool:
    """Whether the folder already holds exactly this build."""
    expected = {MANIFEST: hashlib.sha256(_manifest(sums)).hexdigest(), **sums}
    return all(_checksum(f"{folder}/{path}") == checksum for path, checksum in expected.items())


def _ours(folder: Path) -> dict[str, str]:
    """The checksum of each file that the last build wrote."""
    try:
        manifest = json.loads((folder / MANIFEST).read_bytes())
        return dict(manifest["files"])
    except (OSError, ValueError, KeyError, TypeError, RecursionError):
        return {}


def _contents(folder: Path | str, prefix: str = "") -> Iterator[tuple[str, bool]]:
    """Each entry's relative path and whether it is a real folder, parents first. Links are not followed."""
    for entry in list(os.scandir(folder)):
        path = prefix + entry.name
        if path == _STAGING:
            continue
        is_folder = entry.is_dir(follow_symlinks=False)
        yield path, is_folder
        if is_folder:
            yield from _contents(entry.path, f"{path}/")


def _parents(paths: Iterable[str]) -> set[str]:
    """Every folder on the way to any of these paths."""
    folders = {path.rpartition("/")[0] for path in paths} - {""}
    if not folders:
        return set()
    return folders | _parents(folders)


def _exchange(new: Path, folder: Path, aside: Path) -> Path | None:
    """Moves `new` to `folder`, and returns where the old site is now, or None if the folders could not be moved."""
    if exchanged(new, folder):
        return new
    try:
        patiently(folder.rename, aside)
    except OSError:
        return None
    try:
        patiently(new.rename, folder)
    except OSError:
        try:
            patiently(aside.rename, folder)
        except OSError as error:
            state = f"The old site is whole in {aside}; the next build puts it back"
            raise _cannot_write(folder, error, state) from None
        return None
    return aside


def _cannot_write(folder: Path, error: OSError, state: str) -> OutputError:
    return OutputError(f"cannot write to {folder}: {error.strerror or error}. {state}")


def _some_of(paths: list[str]) -> str:
    named = ", ".join(sorted(paths)[:_MOST_NAMED])
    return f"{named} and {len(paths) - _MOST_NAMED} more" if len(paths) > _MOST_NAMED else named


def _would_overwrite(folder: Path, foreign: list[str]) -> OutputError:
    remedy = "Choose another folder, or pass --force to overwrite"
    return OutputError(f"{folder} holds {_some_of(foreign)}, which no earlier build wrote. {remedy}")


def _respelled(path: str, names: set[str]) -> str:
    """The path, with its longest prefix that is among the site's `names` put in lower case, as the site has it."""
    steps = path.split("/")
    for known in range(len(steps), 0, -1):
        start = "/".join(steps[:known]).lower()
        if start in names:
            return "/".join([start, *steps[known:]])
    return path


class _Plan:
    """What must happen to a folder's contents for it to hold the new files."""

    def __init__(self, folder: Path, files: Mapping[str, bytes], force: bool) -> None:
        self.folder = folder
        self.checksums = _checksums(files)
        self.files = {**files, MANIFEST: b""}
        needed_folders = _parents(self.files)

        # Both say of each entry whether it is a folder: one as the disk spells it, and one as the site does.
        self.listed = dict(_contents(folder)) if folder.exists() else {}
        self.existing = self.listed
        if ignores_case(folder, self.listed):
            names = needed_folders | set(self.files)
            self.existing = {_respelled(path, names): is_folder for path, is_folder in self.listed.items()}

        self.kept: list[str] = []
        self.stale: list[str] = []
        self.foreign: list[str] = []  # in the site's way, and written by no build
        self.edited: list[str] = []  # since a build wrote them, and about to be written again
        self.left_over: list[str] = []  # edited, and no longer part of the site
        old_sums = _ours(folder)
        self._sort_existing(needed_folders, old_sums)
        # What is left over stays listed, so that every build warns of it until it is gone.
        self.files[MANIFEST] = _manifest(self.checksums | {path: old_sums[path] for path in sorted(self.left_over)})
        if self._matches(MANIFEST, _checksums({MANIFEST: self.files[MANIFEST]})):
            self.kept.append(MANIFEST)
        if self.foreign and not force:
            raise _would_overwrite(folder, self.foreign)
        self.changed = sorted(self.files.keys() - set(self.kept))
        self.folders = sorted(needed_folders | self._folders_that_stay())

    def _sort_existing(self, needed_folders: set[str], old_sums: Mapping[str, str]) -> None:
        """Find which of the folder's files are kept, stale or foreign."""
        for path, is_folder in self.existing.items():
            if is_folder:
                if path in self.files:
                    raise OutputError(f"{self.folder / path} is a folder, but the site needs a file there; move it")
            elif self._matches(path, self.checksums):
                self.kept.append(path)
            elif path in self.files or path in needed_folders:
                if path not in old_sums and path != MANIFEST:
                    self.foreign.append(path)
                elif path != MANIFEST and not self._matches(path, old_sums):
                    self.edited.append(path)
                if path in needed_folders:
                    self.stale.append(path)
            elif self._matches(path, old_sums):
                self.stale.append(path)
            else:  # Not ours, or edited since: it stays.
                self.kept.append(path)
                if path in old_sums:
                    self.left_over.append(path)

    def _matches(self, path: str, sums: Mapping[str, str]) -> bool:
        return path in sums and _checksum(f"{self.folder}/{path}") == sums[path]

    def _folders_that_stay(self) -> set[str]:
        """The existing folders to keep. A folder goes only if removing the stale files empties it."""
        losing_files = _parents(self.stale)
        folders = [path for path, is_folder in self.existing.items() if is_folder]
        untouched = {path for path in folders if path not in losing_files}
        return untouched | _parents(untouched) | _parents(self.kept)

    def stage(self, new: Path, link: bool) -> None:
        new.mkdir()
        for path in self.folders:
            os.mkdir(f"{new}/{path}")
        for path in self.changed:
            with open(f"{new}/{path}", "wb") as file:
                file.write(self.files[path])
        if link:
            self._link_kept_files(new)
            self._copy_folder_modes(new)

    def _link_kept_files(self, new: Path) -> None:
        for path in self.kept:
            try:
                os.link(f"{self.folder}/{path}", f"{new}/{path}", follow_symlinks=False)
            except (OSError, NotImplementedError):
                shutil.copy2(self.folder / path, new / path, follow_symlinks=False)

    def _copy_folder_modes(self, new: Path) -> None:
        if not self.folder.exists():
            return
        shutil.copymode(self.folder, new)
        for path in self.folders:
            if self.listed.get(path):
                shutil.copymode(self.folder / path, new / path)

    def rescue(self, old: Path) -> None:
        """Carry over anything that someone added to the old folder while the new one was being staged."""
        for path, _ in list(_contents(old)):
            if path in self.listed:
                continue
            added = old / path
            target = self.folder / path
            if os.path.lexists(added) and not os.path.lexists(target):
                target.parent.mkdir(parents=True, exist_ok=True)
                added.rename(target)

    def apply_in_place(self, new: Path) -> None:
        for path in self.stale:
            (self.folder / path).unlink()
        for path in self.folders:
            (self.folder / path).mkdir(exist_ok=True)
        manifest_last = sorted(self.changed, key=lambda path: path == MANIFEST)
        for path in manifest_last:
            patiently((new / path).replace, self.folder / path)
        emptied = _parents(self.stale) - set(self.folders)
        for path in sorted(emptied, reverse=True):
            with suppress(OSError):
                (self.folder / path).rmdir()


def _can_swap(folder: Path) -> bool:
    if not folder.exists():
        return True
    movable = not os.path.ismount(folder) and os.access(folder.parent, os.W_OK)
    return movable and not is_inside(Path.cwd(), folder)


def _put_in_place(plan: _Plan, new: Path, aside: Path, swap: bool) -> None:
    folder = plan.folder
    if swap and not folder.exists():
        patiently(new.rename, folder)
        return
    old = _exchange(new, folder, aside) if swap else None
    if old:
        # The new site is live. Nothing that fails from here on may be reported as a failure to write it.
        try:
            plan.rescue(old)
        except OSError as error:
            warn(f"a file that was put in {folder} during the build could not be kept: {error}")
        shutil.rmtree(old, ignore_errors=True)
    else:
        try:
            plan.apply_in_place(new)
        except OSError as error:
            state = "It is partly updated: close what has it open, and build again"
            raise _cannot_write(folder, error, state) from None


def _carry_out(plan: _Plan, aside: Path) -> None:
    folder = plan.folder
    swap = _can_swap(folder)
    new = folder.with_name(f".{folder.name}{_STAGING}") if swap else folder / _STAGING
    for leftover in {new, aside} - {folder}:
        shutil.rmtree(leftover, ignore_errors=True)
    try:
        if plan.changed or plan.stale:
            plan.stage(new, link=swap)
            with uninterrupted():
                _put_in_place(plan, new, aside, swap)
    finally:
        shutil.rmtree(new, ignore_errors=True)


def write_site(folder: Path, files: Mapping[str, bytes], force: bool = False, strict: bool = False) -> Written:
    folder = folder.resolve()
    aside = folder.with_name(f".{folder.name}.tetrisproof-old") if folder.name else folder
    try:
        folder.parent.mkdir(parents=True, exist_ok=True)
        with locked(folder):
            if aside.is_dir() and not folder.exists():  # An earlier build stopped between two renames.
                patiently(aside.rename, folder)
            plan = _Plan(folder, files, force)
            if plan.edited and not force:
                warn(f"in {folder}, a build undoes the edits to {_some_of(plan.edited)}; --force does so in silence")
            if plan.left_over:  # It may be part of a key to homework.
                kept = f"{folder} keeps {_some_of(plan.left_over)} from an earlier build, because of edits since"
                warn(f"{kept}; move or delete what is not to be published")
            if strict:
                stop_if_warned()
            _carry_out(plan, aside)
    except OSError as error:
        raise _cannot_write(folder, error, "What was there is unchanged") from None
    changed = set(plan.changed) - {MANIFEST}
    return Written(changed=len(changed), removed=len(plan.stale), checksums=plan.checksums)
