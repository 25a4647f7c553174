"""What the server in forked.py imports before it forks."""

import gc
import importlib
import pkgutil

import tetrisproof
from tetrisproof.spec.load import KINDS

for module in pkgutil.walk_packages(tetrisproof.__path__, "tetrisproof."):
    if not module.name.endswith("__main__"):
        importlib.import_module(module.name)
for library in ("markdown_it", "pygments.lexers.python", "pypdf", "concurrent.futures.process"):
    importlib.import_module(library)
for model in KINDS.values():
    model.model_rebuild()
gc.freeze()
