import json

import pytest
from filelock import FileLock
from hypothesis import settings

from tests.helpers import run

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def own_cache(tmp_path_factory, monkeypatch):
    cache = tmp_path_factory.mktemp("cache")
    monkeypatch.setenv("TETRISPROOF_CACHE", str(cache))
    return cache


@pytest.fixture(scope="session")
def site(tmp_path_factory, worker_id):
    """The paper's site, built once for all the workers."""
    shared = tmp_path_factory.getbasetemp()
    shared = shared if worker_id == "master" else shared.parent
    with FileLock(shared / "site.lock"):
        if not (shared / "site").exists():
            result = run("build", "-o", shared / "site", "--no-cache")
            assert result.returncode == 0, result.stderr
    return shared / "site"


@pytest.fixture(scope="session")
def reports(site):
    return {report["name"]: report for report in json.loads((site / "verdicts.json").read_text("utf-8"))["figures"]}
