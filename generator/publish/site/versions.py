"""A version in the address of all that a page loads, so that no browser takes an old copy from its cache."""

import hashlib
import re

# Text always has its `<` escaped, and attributes their quotes, so this finds real tags only.
_LOADED = re.compile(rb'<(?:script src|link rel="\w+" href|img src|form data-index)="(?:\.\./)*([^"?#]+)(?=")')


def version(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()[:10]


def add_versions(files: dict[str, bytes]) -> None:
    """Appends `?v=HASH` to the address of each script, stylesheet and image in the pages, in place.

    Apart from leading `../`, such an address must be the file's path from the site's root.
    """
    queries = {path.encode(): f"?v={version(data)}".encode() for path, data in files.items()}
    for path, data in files.items():
        if path.endswith(".html"):
            files[path] = _LOADED.sub(lambda match: match[0] + queries.get(match[1], b""), data)
