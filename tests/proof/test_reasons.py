"""The reasons that a reader is asked to check by eye, held against the brute force's own pieces."""

from functools import cache

import pytest

from tests.proof.oracle import offsets
from tetrisproof.figures.drawings.analyses.collapsed import cells_of
from tetrisproof.proof.certificates.certificate import prove
from tetrisproof.proof.certificates.landings import analysis, checker_of
from tetrisproof.proof.certificates.reasons import simplest
from tetrisproof.proof.gadgets.search import BUDGET
from tetrisproof.rules.rotation import Rotation
from tetrisproof.spec.kinds.library import found_gadgets
from tetrisproof.verify import as_rows

SKY = 8
GADGETS = {spec.name: spec.gadget for spec in found_gadgets() if not spec.name.endswith("mirrored")}


@cache
def moved(cells, up, right):
    return frozenset((r + up, c + right) for r, c in cells)


def spread(start, fits):
    found, seen = [start], {start}
    for cells in found:
        steps = (moved(cells, -1, 0), moved(cells, 0, -1), moved(cells, 0, 1), moved(cells, 1, 0))
        new = [step for step in steps if step not in seen and fits(step)]
        seen.update(new)
        found += new
    return found


def positions(free, kinds, squares_must_get_there):
    """A square is let move upward too, which only gives it more places."""
    found = set()
    for kind in kinds:
        if kind == "Sq" and squares_must_get_there:
            top = max(free)[0]
            found.update(spread(moved(frozenset(offsets("Sq", 0)), top - 1, 1), free.issuperset))
        else:
            found.update(moved(frozenset(offsets(kind, turn)), r, c) for turn in range(4) for r, c in free)
    return {cells for cells in found if cells <= free}


def coverable(cells, options):
    if not cells:
        return True
    covers = [option for option in options if min(cells) in option]
    return any(coverable(cells - cover, [other for other in options if not other & cover]) for cover in covers)


def unpacked(bitboard):
    return frozenset(cells_of(as_rows(bitboard, 64)))


def is_whole(attempts, options):
    """Whether they try every cover of each dotted cell, and each ends at a cell that has none."""
    covers, stuck = attempts[0]
    if not covers:
        return len(attempts) == 1 and not coverable(unpacked(stuck), options)
    (dotted,) = unpacked(covers[0][0])
    later = {}
    for ((_, position), *rest), stuck in attempts:
        later.setdefault(unpacked(position), []).append((rest, stuck))
    if set(later) != {option for option in options if dotted in option}:
        return False
    return all(is_whole(rest, [other for other in options if not other & cover]) for cover, rest in later.items())


def deaths(gadget):
    proof = prove(gadget, [Rotation.INSTANTANEOUS], BUDGET)
    checker = checker_of(proof)
    for group in analysis(proof):
        for case in group.cases:
            if case.needed:
                free = frozenset(cells_of(case.after + bytes(gadget.shape.period) * SKY))
                yield free, simplest(checker, case.after, len(group.form) + 4, case.needed)


@pytest.mark.parametrize("name", GADGETS)
def test_no_crossed_cells_can_be_covered(name):
    seen = set()
    for free, reason in deaths(GADGETS[name]):
        seen.add(reason.why)
        crossed = set(cells_of(reason.cells))
        assert crossed
        assert crossed <= free
        if reason.why == "sealed":
            assert not crossed & set().union(*spread(frozenset([max(free)]), free.issuperset))
        elif reason.why != "window":
            options = positions(free, GADGETS[name].pieces, reason.why == "too narrow")
            assert not coverable(crossed, options)
            assert bool(reason.attempts) == (len(crossed) > 1)
            assert not reason.attempts or is_whole(reason.attempts, options)
    assert seen > {"sealed"}
    assert seen & {"no fit", "clash"}


def test_a_working_that_omits_an_attempt_is_noticed():
    gadget = GADGETS["lg-t-sq"]
    branching = [(free, reason) for free, reason in deaths(gadget) if len(reason.attempts) > 1]
    assert len(branching) == 3
    for free, reason in branching:
        assert not is_whole(reason.attempts[1:], positions(free, gadget.pieces, reason.why == "too narrow"))
