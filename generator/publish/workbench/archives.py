"""Zip files, in memory."""

import zipfile
from collections.abc import Mapping
from io import BytesIO

_UNIX = 3


def archive(files: Mapping[str, bytes], compression: int = zipfile.ZIP_DEFLATED) -> bytes:
    """Zips the files, sorted and with a fixed date, so that equal files give equal bytes."""
    data = BytesIO()
    with zipfile.ZipFile(data, "w") as made:
        for name in sorted(files):
            entry = zipfile.ZipInfo(name)
            entry.create_system = _UNIX
            made.writestr(entry, files[name], compression, compresslevel=9)
    return data.getvalue()


def unpacked(data: bytes) -> dict[str, bytes]:
    with zipfile.ZipFile(BytesIO(data)) as opened:
        return {name: opened.read(name) for name in opened.namelist() if not name.endswith("/")}
