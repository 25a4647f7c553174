"""A version in the address of all that a page loads, so that no browser takes an old copy from its cache."""

import hashlib
import re
from functools import cache

# Text always has its `<` escaped, and attributes their quotes, so this finds real tags only.
_LOADED = re.compile(rb'<(?:script src|link rel="\w+" href|img src|form data-index)="(?:\.\./)*([^"?#]+)(?=")')


def version(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()[:10]


def add_versions(files: dict[str, bytes]) -> None:
    """Pages write every such address from the site's root."""

    @cache
    def query(path: bytes) -> bytes:
        data = files.get(path.decode())
        return b"" if data is None else f"?v={version(data)}".encode()

    for path, data in files.items():
        if path.endswith(".html"):
            files[path] = _LOADED.sub(lambda match: match[0] + query(match[1]), data)
