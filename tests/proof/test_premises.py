"""Each finite fact behind the theorems holds, and can fail."""

from dataclasses import replace

import pytest

from tests.helpers import pieces
from tetrisproof.proof.gadgets.gadget import PAPER
from tetrisproof.proof.instances import lock
from tetrisproof.proof.paper import premises
from tetrisproof.reduction.construction import Reduction, reduce
from tetrisproof.reduction.design import PAPERS
from tetrisproof.reduction.ending import KEYHOLES
from tetrisproof.reduction.partition import Instance
from tetrisproof.rules.pieces import Piece

GAME = reduce(Instance((3, 3, 4)))


def test_the_lock_admits_only_its_key():
    least = {piece: min(pick.above for pick in lock.picks(GAME, [piece])) for piece in Piece}
    assert [piece for piece, above in least.items() if not above] == [Piece.RG]


def longer_filler(patch):
    patch.setitem(PAPERS.__dict__, "filler", PAPERS.filler * 2)


def no_tuck(patch):
    (way,) = PAPERS.plan.ways["initiator"][0]
    patch.setitem(
        PAPERS.plan.ways, "initiator", {0: [way._replace(drops=tuple(d._replace(tuck=0) for d in way.drops))]}
    )


def key_for_an_lg(patch):
    patch.setitem(KEYHOLES, Piece.RG, ((-1, 3), (0, 1), (0, 2), (0, 3)))


def no_roof(patch):
    filled = Reduction.filled
    patch.setattr(Reduction, "filled", lambda game, r, c: r != game.floor + 3 and filled(game, r, c))


def even_width(patch):
    patch.setattr(Reduction, "width", property(lambda game: 6 * game.s + 8))


@pytest.mark.parametrize(
    ("fact", "damage"),
    [
        (premises.counts, longer_filler),
        (premises.strategy, no_tuck),
        (premises.endings, no_tuck),
        (premises.locks, key_for_an_lg),
        (premises.wells, no_roof),
        (premises.second_locks, no_roof),
        (premises.squares, even_width),
    ],
)
def test_a_fact_holds_and_fails_of_a_damaged_game(fact, damage, monkeypatch):
    assert fact().holds
    damage(monkeypatch)
    assert not fact().holds


def test_a_closer_must_have_the_area_of_the_shortest_bucket_at_rest():
    assert premises.resting_areas(PAPER).holds
    assert not premises.resting_areas(replace(PAPER, closer=pieces("I I"))).holds
