"""The statement with an open top, against a brute force in which the top row really clears.

A bucket is a tuple of lines, top row first, with a dot for each open cell. Turns are the referee's, with every kick.
"""

import json
import math
import random
from functools import cache
from itertools import product
from pathlib import Path

import pytest

from tests.checker.plain import MODELS, certificate, moves, window
from tetrisproof import verify
from tetrisproof.proof.certificates.certificate import prove
from tetrisproof.rules.pieces import SHAPES, Piece
from tetrisproof.rules.rotation import Rotation
from tetrisproof.spec.kinds.library import found_gadgets
from tetrisproof.verify import Checker, Rejected

EVERY = tuple(MODELS)
KINDS = ("Sq", "LG", "RG", "LS", "RS", "I", "T")
RELEASED = sorted((Path(__file__).parents[1] / "data/certificates-1").glob("*.json"))
CERTIFIED = ("lg-t-sq", "lg-rg-ls", "lg-rs-t", "lg-ls-t", "lg-rg-sq", "lg-rg-t")


# == The brute force ==


@cache
def covered(kind, orientation, line, column):
    return frozenset((line - up, column + across) for up, across in SHAPES[Piece(kind)][orientation])


def dots(bucket):
    return frozenset((n, c) for n, line in enumerate(bucket) for c, mark in enumerate(line) if mark == ".")


def filled(bucket, cells):
    return tuple("".join("#" if (n, c) in cells else m for c, m in enumerate(line)) for n, line in enumerate(bucket))


@cache
def from_the_sky(width, kind, first):
    """The open cells above line `first`, and every position among them that is close to it."""
    sky = frozenset(product(range(first - 5, first), range(-4, width + 4)))
    near = product(range(1 if kind == "Sq" else 4), range(first - 3, first), range(-2, width + 2))
    return sky, [state for state in near if covered(kind, *state) <= sky]


@cache
def landings(bucket, kind, models=EVERY, open_top=False):
    """The cells of each place, wholly inside, where the piece can be fixed. It walks there one move at a time."""
    if not bucket:
        return []
    free = dots(bucket)
    sky, starts = from_the_sky(len(bucket[0]), kind, int(open_top))
    room, queue, seen = free | sky, list(starts), set(starts)
    for orientation, line, column in queue:
        for after, (up, across), swept in moves(kind, models, orientation):
            state = (after, line - up, column + across)
            if state in seen or not covered(kind, *state) <= room:
                continue
            if all((line - y, column + x) in room for y, x in swept):
                seen.add(state)
                queue.append(state)
    places = {covered(kind, *state) for state in queue}
    return sorted((p for p in places if p <= free and not {(n + 1, c) for n, c in p} <= free), key=sorted)


@cache
def tileable(free, kinds):
    """Whether the cells can be cut into these kinds of piece, never mind how the pieces would get there."""
    if not free:
        return True
    line, column = max(free)
    for kind, orientation in product(kinds, range(4)):
        y, x = max(covered(kind, orientation, 0, 0))
        cells = covered(kind, orientation, line - y, column - x)
        if cells <= free and tileable(free - cells, kinds):
            return True
    return False


@cache
def fillable(bucket, kinds, top, models=EVERY):
    """The top row "stays", or "clears" at any moment once it is full, or is "open" to moving pieces throughout."""
    if not dots(bucket):
        return True
    if not tileable(dots(bucket), kinds):
        return False
    if top == "clears" and "." not in bucket[0] and fillable(bucket[1:], kinds, "stays", models):
        return True
    places = (cells for kind in kinds for cells in landings(bucket, kind, models, top == "open"))
    return any(fillable(filled(bucket, cells), kinds, top, models) for cells in places)


# == Buckets and windows to try ==


def random_bucket(rng, width, height, kinds):
    """Its open cells are a few pieces, so that only the moves decide whether it can be filled."""
    box, free = set(product(range(height), range(width))), set()
    first = rng.choice([0, 0, 1])  # With 1, the top row is full or nearly so.
    for _ in range(rng.choice([8, 25, 60])):
        cells = covered(rng.choice(kinds), rng.randrange(4), rng.randrange(first, height), rng.randrange(width))
        if cells <= box - free and len(free) < 20:
            free |= cells
    return filled(("." * width,) * height, box - free)


def as_rows(bucket):
    return bytes(sum(1 << c for c, mark in enumerate(line) if mark == ".") for line in reversed(bucket))


def checker_for(width, kinds, open_top, models=EVERY, repeat=None, k=12):
    words = ", ".join([" ".join(kinds)] * 4)
    return Checker(certificate(repeat or "." * width, words, k=k, models=models, open_top=open_top), math.inf)


def admits(checker, entry):
    try:
        checker.admit(entry, "the window")
    except Rejected:
        return False
    return True


def windows_of(rng, bucket, kinds):
    """Each band of the bucket as a window, with some cells forgotten and perhaps some kinds left out."""
    lines = (*bucket, "#" * len(bucket[0]))
    for first in range(len(bucket)):
        for stop in range(first + 1, len(lines) + 1):
            forget = rng.choice([0, 0, 0.2])
            band = ["".join("?" if rng.random() < forget else m for m in line) for line in lines[first:stop]]
            names = kinds if rng.random() < 0.7 else rng.sample(kinds, rng.randint(1, len(kinds)))
            for mouth in {False, first == 0}:
                yield window(" ".join(band).replace(".", "o"), " ".join(names), mouth)


def ruled_out(bucket, kinds, entry, open_top):
    checker = checker_for(len(bucket[0]), kinds, open_top)
    return admits(checker, entry) and checker.cause(as_rows(bucket)) is not None


def gadget_named(name):
    return next(spec.gadget for spec in found_gadgets() if spec.name == name)


# == Nothing that can be filled is ruled out ==


@pytest.mark.parametrize("name", CERTIFIED)
def test_a_certificate_rules_out_no_bucket_that_can_be_filled(name):
    proof = prove(gadget_named(name), list(Rotation), 200_000, open_top=True)
    statement, checker = verify.verify(proof["certificate"], math.inf)
    assert "Proved, with an open top" in statement
    rng, kinds, dead, rescued = random.Random(0), tuple(checker.routes.pieces), 0, 0
    for _ in range(250):
        bucket = random_bucket(rng, 3, rng.randint(2, 7), kinds)
        if checker.cause(checker.shape.collapse(as_rows(bucket))):
            assert not fillable(bucket, kinds, "clears"), bucket
            assert not fillable(bucket, kinds, "open"), bucket
            dead += 1
        else:
            rescued += fillable(bucket, kinds, "clears") and not fillable(bucket, kinds, "stays")
    assert dead > 5
    assert rescued > 10


def test_no_window_cut_from_a_fillable_bucket_rules_it_out():
    """The checker is offered every band of each bucket. Those that it admits stay, and meet the later buckets too."""
    rng, admitted, dead, rescued = random.Random(1), 0, 0, 0
    for _ in range(40):
        width, kinds = rng.randint(2, 5), tuple(rng.sample(KINDS, rng.randint(1, 4)))
        models = rng.choice([EVERY, *((model,) for model in EVERY)])
        checker = checker_for(width, kinds, True, models)
        buckets = [random_bucket(rng, width, rng.randint(2, 6), kinds) for _ in range(15)]
        admitted += sum(admits(checker, entry) for bucket in buckets for entry in windows_of(rng, bucket, kinds))
        for bucket in buckets:
            stays, clears, open_top = (fillable(bucket, kinds, top, models) for top in ("stays", "clears", "open"))
            assert stays <= clears <= open_top, (bucket, kinds, models)
            cause = checker.cause(as_rows(bucket))
            assert not (open_top and cause), (bucket, kinds, models, cause)
            dead += bool(cause)
            rescued += clears and not stays
    assert min(admitted, dead, rescued) > 40


def test_a_long_run_at_the_mouth_stands_for_every_longer_one():
    """With the least K allowed, each landing in a longer bucket is among the results for the collapsed one."""
    rng, seen = random.Random(2), 0
    for _ in range(120):
        width, kind, models = rng.randint(2, 4), rng.choice(KINDS), rng.choice([EVERY, *((m,) for m in EVERY)])
        lines = ["".join(rng.choices(".#", [4, 1], k=width)) for _ in range(6)]
        period, under = lines[: rng.randint(1, 3)], lines[3:]
        if "#" * width in period:
            continue
        for k in range(1, 13):
            try:
                checker = checker_for(width, [kind], True, models, " ".join(period), k)
                break
            except Rejected:
                continue
        lid = rng.choice([[], [], ["#" * width, *period[1:]]])
        for extra in (0, 1, 4):
            bucket = (*lid, *period * (k + extra), *under)
            listed = verify.results(checker.routes, checker.shape.collapse(as_rows(bucket)), kind)
            for cells in landings(bucket, kind, models, True):
                assert checker.shape.collapse(as_rows(filled(bucket, cells))) in listed, (bucket, kind, models)
                seen += 1
    assert seen > 1000


# == The two statements differ ==


@pytest.mark.parametrize("mouth", [False, True])
def test_a_hole_under_a_full_top_row_is_dead_only_if_that_row_stays(mouth):
    bucket, kinds, entry = ("###", "..#", "..#"), ("Sq", "LG", "T"), window("### oo# oo# ###", "Sq LG T", mouth)
    assert not fillable(bucket, kinds, "stays")
    assert fillable(bucket, kinds, "clears")
    assert ruled_out(bucket, kinds, entry, open_top=False)
    assert not ruled_out(bucket, kinds, entry, open_top=True)


def test_a_hole_under_a_full_second_row_is_still_dead():
    bucket, kinds = ("###", "###", "..#", "..#"), ("Sq", "LG", "T")
    assert not fillable(bucket, kinds, "open")
    assert ruled_out(bucket, kinds, window("### oo# oo# ###", "Sq LG T"), open_top=True)


def test_below_the_mouth_a_piece_may_pass_through_earlier_ones_in_the_row_above_a_window():
    """That row may be the top one. Here it is full, and the window is a square hole with a floor."""
    hole = verify.as_cells(as_rows(("..#", "..#", "###")))
    usable = hole | verify.box(3, -3, 0) | verify.box(3, 4, 6)
    assert checker_for(3, ["Sq"], False).search.options("Sq", hole, usable, 3, False) == set()
    assert checker_for(3, ["Sq"], True).search.options("Sq", hole, usable, 3, False) == {hole}


def test_what_was_learnt_below_the_mouth_is_not_reused_at_the_mouth():
    """Four upright I's on the first window leave the cells of the second, whose full row is the open top."""
    below = window("oooo ##?# #??# ??oo ?ooo ##?o", "I LG")
    at_the_mouth = window("#### ##?# #??# ??oo ?ooo ##?o", "I LG", mouth=True)
    checker = checker_for(4, ["I", "LG"], True, ("instantaneous",))
    assert not admits(checker, at_the_mouth)
    checker = checker_for(4, ["I", "LG"], True, ("instantaneous",))
    assert admits(checker, below)
    assert not admits(checker, at_the_mouth)


def test_an_old_certificate_does_not_become_stronger_by_saying_so():
    old = prove(gadget_named("lg-rs-sq"), list(Rotation), 200_000)["certificate"]
    assert "with an open top" not in verify.verify(old)[0]
    with pytest.raises(Rejected, match="no window rules out this end"):
        verify.verify(old | {"open_top": True})


@pytest.mark.parametrize("path", RELEASED, ids=lambda path: path.stem)
def test_released_certificates_keep_the_old_statement(path):
    statement, _ = verify.verify(json.loads(path.read_text("utf-8")))
    assert "with an open top" not in statement
    assert "top row: it blocks moves" in statement
