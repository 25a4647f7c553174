import compileall
import json

import pytest
from filelock import FileLock
from hypothesis import settings

from tests import helpers
from tests.helpers import run
from tetrisproof import api
from tetrisproof.cache import Cache
from tetrisproof.resources import PACKAGE

pytest_plugins = ["tests.tools"]
settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


def pytest_sessionstart():
    """Hundreds of tests start the command, and Python may have been told not to keep bytecode itself."""
    compileall.compile_dir(PACKAGE, quiet=1)


@pytest.fixture(scope="session")
def common(tmp_path_factory, worker_id):
    """A folder for all the workers."""
    base = tmp_path_factory.getbasetemp()
    return base if worker_id == "master" else base.parent


@pytest.fixture(scope="session", autouse=True)
def common_cache(common):
    """Empty when the run starts. Tests share it, so that each proof is found once."""
    folder = common / "cache"
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("TETRISPROOF_CACHE", str(folder))
        patch.setattr(helpers.SHARED, "cache", Cache(folder))
        patch.setattr(api, "_IN_MEMORY", helpers.SHARED)
        yield folder


@pytest.fixture
def own_cache(tmp_path_factory, monkeypatch):
    """For tests of what is cached."""
    cache = tmp_path_factory.mktemp("cache")
    monkeypatch.setenv("TETRISPROOF_CACHE", str(cache))
    return cache


@pytest.fixture(scope="session")
def site(common, common_cache):
    """The paper's site, built once for all the workers."""
    with FileLock(common / "site.lock"):
        if not (common / "site").exists():
            result = run("build", "-o", common / "site", "--jobs", 2, "--strict")
            assert result.returncode == 0, result.stderr
    return common / "site"


@pytest.fixture(scope="session")
def reports(site):
    return {report["name"]: report for report in json.loads((site / "verdicts.json").read_text("utf-8"))["figures"]}
