"""The rule that keeps `make test` passing without the optional programs."""

import sys

import pytest

from tests.tools import need


@pytest.fixture
def python():
    return need(sys.executable)


def test_only_a_fixture_may_ask_for_a_program(python):
    assert python == sys.executable
    with pytest.raises(AssertionError, match="ask in a fixture"):
        need(sys.executable)
