import random
from dataclasses import replace
from functools import cache
from itertools import product

import pytest

from tests.helpers import bucket, plain_placements
from tetrisproof.proof.buckets import reach
from tetrisproof.proof.buckets.bucket import WALL, Bucket, Shape, paper_shape, referee_steps, side_by_side
from tetrisproof.proof.buckets.budget import Budget
from tetrisproof.proof.buckets.families import FAMILIES, name_of
from tetrisproof.proof.buckets.fillability import BUCKET_PIECES, BUDGET, Judge
from tetrisproof.proof.buckets.judgement import Judges, placements
from tetrisproof.proof.buckets.obstructions import Kind, obstructions
from tetrisproof.rules.moves import Rules
from tetrisproof.rules.pieces import SHAPES, Piece, moved
from tetrisproof.rules.placements import Placements, Unreachable
from tetrisproof.rules.referee import IllegalMove
from tetrisproof.rules.rotation import PAPER_MODELS, Rotation

judge = Judges().judge


def brute_force(start, rotation):
    """Every order of play on a real board, given up only once the shapes of the pieces cannot tile what is left."""
    board, _ = side_by_side([start], start.notches)
    return fills(board, start.shape.top(start.notches), rotation)


@cache
def positions_from(cell):
    """Each position of each piece whose first cell is this one."""
    row, column = cell
    shapes = [shape for piece in BUCKET_PIECES for shape in SHAPES[piece]]
    return {frozenset(moved(shape, row - shape[0][0], column - shape[0][1])) for shape in shapes}


@cache
def tiles(left):
    return not left or any(tiles(left - cells) for cells in positions_from(min(left)) if cells <= left)


@cache
def fills(board, top, rotation):
    left = frozenset(cell for cell in product(range(1, top + 1), range(1, board.width + 1)) if not board.filled(*cell))
    if not tiles(left):
        return False
    options = (cells for piece in BUCKET_PIECES for cells in Placements(board, piece, Rules(rotation)).cells())
    lowest_first = sorted(filter(left.issuperset, options), key=max)
    return not left or any(fills(board.with_cells(cells), top, rotation) for cells in lowest_first)


@cache
def holeless(start, notches, piece):
    options = placements(start, notches, piece, Rotation.INSTANTANEOUS)
    return [c for c in options if all(o.kind is not Kind.HOLE for o in obstructions(start.with_cells(c)))]


def played_bucket(rng, start, count, notches):
    """A bucket after random placements that leave no hole."""
    for _ in range(count):
        options = holeless(start, notches, rng.choice(list(Piece)))
        start = start.with_cells(rng.choice(options)) if options else start
    return start


@pytest.mark.parametrize("rotation", Rotation)
def test_the_search_agrees_with_brute_force(rotation):
    rng, seen = random.Random(7), []
    for _ in range(120):
        notches = rng.choice([1, 2])
        start = played_bucket(rng, bucket("", notches), rng.randint(1, 3) + 4 * (notches - 1), notches)
        found = judge(start, rotation)
        seen.append(found.fillable)
        assert found.fillable == brute_force(start, rotation) or (rotation.kicks and found.fillable is None)
        assert not found.fillable or found.filling(rotation)
    assert min(seen.count(True), seen.count(False)) >= 8


@pytest.mark.parametrize("seed", range(12))
def test_the_search_agrees_with_brute_force_in_other_shapes(seed):
    rng = random.Random(seed)
    shape = Shape((), tuple(rng.choice([0b0110, 0b0111, 0b1110, 0b1111]) for _ in range(rng.choice([2, 3]))))
    for notches, rotation in zip((2, 3, 2), PAPER_MODELS, strict=True):
        start = Bucket(shape, notches=notches)
        assert Judge(shape, rotation, BUCKET_PIECES, BUDGET).judge(start).fillable == brute_force(start, rotation)


@pytest.mark.parametrize("rotation", PAPER_MODELS)
def test_no_detector_fires_on_a_bucket_that_the_search_fills(rotation):
    rng, fired, filled = random.Random(3), set(), 0
    floors = [floor for family in FAMILIES.values() for floor in family.floors]
    for _ in range(700):
        start = played_bucket(rng, rng.choice(floors), rng.randint(1, 3), 3)
        found = judge(start, rotation)
        assert found.fillable is not None
        assert not (found.fillable and found.obstructions)
        # "Unfillable" is a claim about every height.
        heights = range(start.notches_used, start.notches_used + 3)
        assert found.fillable or not any(judge(start.ending(n), rotation).fillable for n in heights)
        fired.update(found.kinds)
        filled += found.fillable
    assert fired >= set(Kind) - {Kind.HOLE}
    assert filled > 30


@pytest.mark.parametrize("rotation", Rotation)
def test_placements_in_a_bucket_agree_with_plain_search(rotation):
    rng = random.Random(5)
    for piece in list(Piece) * 3:
        start = played_bucket(rng, bucket("", 2), 4, 2)
        plain = plain_placements(side_by_side([start], 2)[0], piece, Rules(rotation))
        assert placements(start, 2, piece, rotation) == [moved(c, 0, -WALL) for c in plain if c[-1][0] <= 16]


def test_a_detector_marks_its_cells_and_needs_its_balcony():
    floored = "### ### ### ### ..... ... ..."
    assert obstructions(bucket(floored)) == []
    assert obstructions(bucket(floored + " .##"))[0] == (Kind.FLOOR_111, ((5, 4), (5, 5)), 8)
    assert obstructions(bucket("### ### ### ### ..#.."))[0] == (Kind.HOLE, ((5, 4), (5, 5)), None)


def test_names_do_not_depend_on_height():
    unit = "### ### ### ### ##### ### "
    assert str(name_of(bucket(unit * 3 + "##. ##. ##. ##.").form)) == "unprepped"
    assert str(name_of(FAMILIES["LG-TH-{i,j}"].member(0, (2, 5)).form)) == "LG-TH-{2,5}"
    assert name_of(bucket("#..").form) is None


def test_a_budget_that_runs_out_is_undecided():
    assert Judge(paper_shape(), Rotation.INSTANTANEOUS, BUCKET_PIECES, 2).judge(bucket("", 5)).fillable is None


def test_what_other_judges_have_worked_out_costs_the_same():
    def steps():
        total = Budget(10**6)
        Judge(paper_shape(), Rotation.INSTANTANEOUS, BUCKET_PIECES, BUDGET, total).judge(bucket("##. ##. ##. ##.", 5))
        return 10**6 - total.left

    reach._flooded.cache_clear()
    afresh = steps()
    assert reach._flooded.cache_info().currsize
    assert steps() == afresh


def test_counting_arguments():
    assert "multiple of four" in judge(bucket("#.."), Rotation.INSTANTANEOUS).search.reason
    assert judge(bucket("### .#."), Rotation.INSTANTANEOUS).fillable is False


def test_with_kicks_a_bucket_can_be_filled_despite_an_obstruction():
    start = bucket("### ### ### ### ..... ... .##")
    assert judge(start, Rotation.INSTANTANEOUS).fillable is False
    kicked = bucket("##. ##. ##. ##. #.... #.. #.. #..")
    assert (judge(kicked, Rotation.INSTANTANEOUS).fillable, judge(kicked, Rotation.SRS).fillable) == (False, True)


def test_with_kicks_a_tall_ordinary_bucket_is_still_filled():
    assert judge(bucket("##. ##. ##. ##.", 12), Rotation.SRS).filling(Rotation.SRS)


def test_an_impossible_filling_does_not_pass_the_referee():
    spurned = bucket("### ### ### ### .#...")
    with pytest.raises(Unreachable):
        referee_steps(spurned, 1, [(Piece.LG, ((5, 3), (5, 4), (5, 5), (6, 3)))], Rotation.INSTANTANEOUS)


def test_a_filling_that_is_not_shown_is_refereed_all_the_same():
    found = judge(bucket("##. ##. ##. ##.", 1), Rotation.INSTANTANEOUS)
    assert found.confirm(Rotation.INSTANTANEOUS) is None
    filling = found.search.filling
    for steps, error in (filling[:-1], AssertionError), (filling[::-1], (Unreachable, IllegalMove)):
        with pytest.raises(error):
            found._replace(search=replace(found.search, filling=steps)).confirm(Rotation.INSTANTANEOUS)
