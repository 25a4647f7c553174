"""The figures that follow one play to its end."""

import random

import pytest
import yaml

from tests.helpers import NARROW, bundled, figure
from tests.proof.oracle import Oracle, landings
from tetrisproof.errors import SpecError

FIRST_I = "{bucket: 1, cells: [[1, 3], [2, 3], [3, 3], [4, 3]]}"


def test_the_square_dies_only_if_the_lg_was_split_off():
    split, honest = bundled("cheat-first-lg"), bundled("honest-square")
    assert [(made.results["survivors"], made.verdicts[0].status) for made in (split, honest)] == [
        (0, "holds"),
        (1, "fails"),
    ]
    assert split.panels["bucket-2-1"].reason == "4 cells are sealed off"


@pytest.mark.parametrize("seed", range(6))
def test_a_random_play_is_judged_as_the_brute_force_judges_it(seed):
    rng = random.Random(seed)
    gadget = yaml.safe_load(NARROW)
    oracle = Oracle(gadget)
    free, top = oracle.floor(oracle.floors[0], 4)
    pieces = oracle.sequence(1)
    play, alive = [], []
    for piece in pieces[: rng.randint(1, 3)]:
        low = sorted(sorted(cells) for cells in landings(free, top, piece) if max(cells)[0] <= 10)
        if not low:
            break
        cells = rng.choice(low)
        free -= set(cells)
        play.append({"bucket": 1, "cells": [list(cell) for cell in cells]})
        alive.append("holds" if oracle.fillable(free, top) else "fails")
    del gadget["kind"]
    made = figure(yaml.safe_dump({"kind": "cheat", "gadget": gadget, "floors": [1], "play": play}))
    assert [panel.status for panel in made.parts[0].panels] == alive
    for name, panel in made.panels.items():
        if name.startswith("bucket-1"):
            assert (panel.status == "holds") == oracle.fillable(free - set(panel.geometry.piece), top)


@pytest.mark.parametrize(
    ("play", "cause"),
    [
        (FIRST_I.replace("[4, 3]", "[3, 2]"), "not the shape of the I"),
        (FIRST_I.replace(", 3]", ", 1]"), "the I cannot get to these cells"),
        (FIRST_I.replace("bucket: 1", "bucket: 3"), "there is no bucket 3"),
    ],
)
def test_a_play_that_cannot_be_made_is_refused(play, cause):
    with pytest.raises(SpecError, match=f"spec.yaml:3:.*{cause}"):
        figure(f"kind: cheat\nplay:\n  - {play}")
