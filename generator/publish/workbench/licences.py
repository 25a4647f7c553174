"""The notices that go with the runtime."""

import re
from collections.abc import Mapping
from pathlib import Path

from .pins import PYODIDE, PYTHON

_NOTICE = f"""The workbench runs on the software below, compiled to bytecode, without some files that it does not need.

Pyodide {PYODIDE} is under the Mozilla Public License 2.0: https://mozilla.org/MPL/2.0/
Its source, and the notices of what it contains, are at https://github.com/pyodide/pyodide
It contains CPython {PYTHON}, under the Python Software Foundation License: https://docs.python.org/{PYTHON}/license.html
"""
_LICENCE_FILE = re.compile(r"\.dist-info/.*(LICEN|NOTICE|COPYING)", re.IGNORECASE)
_CREDIT = re.compile(rb"^(?:Name|Version|Author\S*|License\S*|Project-URL): .*", re.MULTILINE)


def licences(libraries: Mapping[str, bytes]) -> bytes:
    texts = {}
    for name, data in sorted(libraries.items()):
        if _LICENCE_FILE.search(name):
            texts[name] = data
        elif name.endswith(".dist-info/METADATA"):
            # Not every wheel has a licence file, but each names its licence.
            texts[name] = b"\n".join(_CREDIT.findall(data))
    # Pyodide's package has no copy of CPython's licence, so we keep one. Renew it with the pins.
    texts["CPython"] = Path(__file__).with_name("python-licence.txt").read_bytes()
    sections = [f"\n\n===== {name} =====\n\n".encode() + text for name, text in texts.items()]
    return _NOTICE.encode() + b"".join(sections)
