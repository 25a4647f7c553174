"""Fixtures for the optional programs. A test that lacks one skips before it starts, except in CI."""

import os
import shutil
import subprocess

import pytest

from tests.helpers import ROOT


def unavailable(reason):
    if os.environ.get("TETRISPROOF_REQUIRE_TOOLS"):
        pytest.fail(reason)
    pytest.skip(reason)  # noqa: TID251


def need(*names):
    """The path of the first of these programs, or files from npm, that is installed. Only a fixture may ask."""
    # This is checked even where the program is installed, so that CI sees the mistake too.
    assert not os.environ["PYTEST_CURRENT_TEST"].endswith("(call)"), "ask in a fixture, or the test may skip halfway"
    for name in names:
        if found := (str(ROOT / name) if (ROOT / name).is_file() else shutil.which(name)):
            return found
    unavailable(f"{names[0]} is not installed; .ci/run installs it")


@pytest.fixture(scope="session")
def pdflatex():
    for package in ("beamer.cls", "tikz.sty"):
        if subprocess.run([need("kpsewhich"), package], capture_output=True).returncode:
            unavailable(f"LaTeX lacks {package}; .ci/run installs it")
    return need("pdflatex")


@pytest.fixture(scope="session")
def pdftotext():
    return need("pdftotext")


@pytest.fixture(scope="session")
def soffice():
    return need("soffice")
