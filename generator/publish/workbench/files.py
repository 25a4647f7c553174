"""Everything that `--workbench` adds to a site."""

from collections.abc import Mapping
from typing import Any, NamedTuple
from urllib.parse import urlencode

from ...cache import Cache
from ...figures.proofs import Shared
from ..site.assets import scripts
from ..site.versions import version
from ..text.templates import templates_for
from .engine import engine
from .live import FIRST_SPEC, Bench

_DOWNLOADED = (".wasm", ".zip")  # what the progress bar counts


class Workbench(NamedTuple):
    files: dict[str, bytes]
    values: dict[str, Any]  # for its page


def workbench(runtime: Mapping[str, bytes], cache: Cache) -> Workbench:
    shared = Shared(cache)
    # Many hosts serve .mjs with a type for which browsers refuse a module.
    files = {name.replace(".mjs", ".js"): data for name, data in runtime.items()} | scripts("workbench")
    files["engine.zip"] = engine(runtime, cache)
    size = sum(len(data) for name, data in files.items() if name.endswith(_DOWNLOADED))
    first = Bench(shared, templates_for(cache)).compute(FIRST_SPEC)
    versions = urlencode({name: version(data) for name, data in sorted(files.items())})
    values = {"first": first, "spec": FIRST_SPEC, "size": size, "worker": f"workbench/worker.js?{versions}"}
    return Workbench({f"workbench/{name}": data for name, data in files.items()}, values)
