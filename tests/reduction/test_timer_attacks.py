"""Every play of miniature boards whose keyhole is covered by the top row, and whose pits keep that row from clearing.

A board is a few strips, with a solid column between neighbours: the lock, and then the wells, which are the buckets
and the pits. A strip is a tuple of lines, top row first.

Pieces slide and turn as any of the four models allows, and full rows really clear.

Two things shorten every search. The areas match, so no piece is fixed above the board's rows. And no move crosses a
solid column, so the order of the buckets and pits does not matter. `hopeless` is a third, which some searches use.
"""

from collections import Counter
from functools import cache
from itertools import product
from typing import NamedTuple

import pytest

from tests.checker.test_open_top import EVERY, dots, filled, landings, tileable


class Gadget(NamedTuple):
    initiator: str
    filler: str
    terminator: str
    closer: str
    pit: str  # A bucket is this under some periods, each of four open rows.
    key: str
    clearer: str

    def number(self, a):
        return self.initiator.split() + self.filler.split() * a + self.terminator.split()


SQUARE = Gadget("Sq", "LG T T", "LG LG", "Sq", "..# ..#", "T", "Sq")
ONE_GUN = Gadget("LG LG LS T T LS T", "T LS T", "LS T", "LG", "..# .## .##", "T", "LG")
TWO_GUNS = Gadget("LG", "RG RG LS", "LG LG LS LS RG", "LG LG", "... ... .## .##", "RG", "LG")
SQUARE_KEY = Gadget("LG LG LG Sq LG LG RS", "LG LG RS", "LG LG Sq LG Sq", "LG LG", "... ... .## .##", "Sq", "Sq")
LEFT_SNAKE = Gadget("LG LG LG LS LG LG LS", "LG LG LS", "LG Sq", "LG LG", "... ... .## .##", "Sq", "Sq")
# This bundled gadget is certified only with a top row that blocks moves.
RIGHT_SNAKE = Gadget("Sq LG Sq LG LG RS", "LG LG RS", "LG LG Sq LG LG LG", "Sq", "..# ..#", "LG", "Sq")
KEYHOLES = {"LG": ("#...", "###."), "T": ("#...", "##.#"), "RG": ("##...", "##.##"), "Sq": ("###..", "###..")}


class Game(NamedTuple):
    board: tuple
    pieces: list
    closers_from: int
    key_at: int


def game(gadget, numbers, periods, pits=None, lid=True):
    """The buckets have so many periods. Unless `pits` is given, there is one more than the numbers could enter."""
    pit, keyhole = tuple(gadget.pit.split()), KEYHOLES[gadget.key]
    pieces = [kind for a in numbers for kind in gadget.number(a)]
    if pits is None:
        pits = 1 + sum(bool(landings(pit, kind)) for kind in pieces)
    wells = [("...",) * 4 * n + pit for n in periods] + [pit] * pits
    width = len(keyhole[0])
    lock = ("#" * width,) * lid + keyhole
    shaft = max(map(len, wells)) - len(lock)
    shaft += -shaft % (2 if gadget.clearer == "Sq" else 4)
    lock += (".." + "#" * (width - 2),) * shaft
    board = (lock, *sorted(well + ("###",) * (len(lock) - len(well)) for well in wells))
    closers = gadget.closer.split() * len(wells)
    every = [*pieces, *closers, gadget.key, *[gadget.clearer] * (shaft // 2)]
    assert sum(len(dots(strip)) for strip in board) == 4 * len(every)
    return Game(board, every, len(pieces), len(pieces) + len(closers))


def can_be_dealt(gadget, numbers, periods):
    sizes = [len(gadget.number(a)) // 3 for a in numbers]
    return any(
        all(sum(size for size, m in zip(sizes, deal, strict=True) if m == n) == room for n, room in enumerate(periods))
        for deal in product(range(len(periods)), repeat=len(numbers))
    )


@cache
def results(strip, kind, models):
    return [filled(strip, cells) for cells in landings(strip, kind, models)]


@cache
def open_lines(strip):
    return frozenset(n for n, line in enumerate(strip) if "." in line)


def cleared(board):
    kept = frozenset().union(*map(open_lines, board))
    if len(kept) < len(board[0]):
        board = [tuple(strip[n] for n in sorted(kept)) for strip in board]
    return (board[0], *sorted(board[1:]))


@cache
def untileable(strip, kinds):
    return not tileable(dots(strip), kinds)


@cache
def hopeless(strip, kinds):
    """Whether a bucket has cells that are sealed even without its top row, or cannot be cut into pieces at all.

    Some pit is still empty when the numbers end, so none of their pieces gets under the lid, and no closer fits the
    keyhole. So before the key only the top row can clear, and the pieces must fill the buckets and pits exactly.
    On a weakened board that is not so, and this test may lose cheats. It cannot invent one.
    """
    free = dots(strip)
    reached = [cell for cell in free if cell[0] <= 1]
    for line, column in reached:
        near = {(line + 1, column), (line - 1, column), (line, column + 1), (line, column - 1)}
        reached += (near & free) - set(reached)
    return len(reached) < len(free) or untileable(strip, kinds)


def search(game, prune, models=EVERY):
    """Whether some play clears the board, and how many moves of each notable sort were tried."""
    boards, seen, height = {game.board}, Counter(), len(game.board[0])
    kinds = tuple(sorted(set(game.pieces)))
    for turn, kind in enumerate(game.pieces):
        following = set()
        for board in boards:
            for n, strip in enumerate(board):
                if n > 1 and strip == board[n - 1]:
                    continue
                for after in results(strip, kind, models):
                    if prune and n and turn < game.key_at and prune(after, kinds):
                        continue
                    following.add(cleared((*board[:n], after, *board[n + 1 :])))
                    if turn < game.closers_from and n and not open_lines(after):
                        seen["a number finishes a well"] += 1
                    if turn < game.closers_from and n and 0 not in open_lines(after) and open_lines(after):
                        seen["a number fills a top row over a hole"] += 1
                    if turn < game.key_at and len(strip) < height:
                        seen["a closer after a clearing" if turn >= game.closers_from else "a number after one"] += 1
                    if turn < game.key_at and not n:
                        seen["the lock is entered early"] += 1
                    if turn == game.key_at and n:
                        seen["the key goes elsewhere"] += 1
        boards = following
        seen["boards"] += len(boards)
    return any(not board[0] for board in boards), seen


def splits(gadget, numbers):
    """Each way to share the numbers' room between two buckets."""
    total = sum(len(gadget.number(a)) // 3 for a in numbers)
    return [(n, total - n) for n in range(1, total // 2 + 1)]


def assert_the_lock_holds(seen):
    assert not seen["a number after one"]
    assert not seen["the lock is entered early"]
    assert not seen["the key goes elsewhere"]


@pytest.mark.parametrize(("numbers", "periods"), [((1,), (1, 1)), ((1,), (0, 2)), ((0, 0), (1, 1))])
def test_with_no_pruning_the_lock_holds_and_only_a_deal_wins(numbers, periods):
    wins, seen = search(game(SQUARE, numbers, periods), prune=None)
    assert wins == can_be_dealt(SQUARE, numbers, periods)
    assert seen["a number finishes a well"]
    assert seen["a number fills a top row over a hole"]
    assert_the_lock_holds(seen)


@pytest.mark.parametrize(
    ("gadget", "lists"),
    [
        (SQUARE, [numbers for n in (1, 2, 3) for numbers in product((1, 2), repeat=n)]),
        (ONE_GUN, [(1,), (2,), (1, 1), (1, 2)]),
        (TWO_GUNS, [(1,), (2,), (1, 1), (1, 2)]),
        (SQUARE_KEY, [(1,), (2,), (1, 1)]),
    ],
    ids=["square", "one-gun", "two-guns", "square-key"],
)
def test_the_board_clears_exactly_when_the_numbers_can_be_dealt(gadget, lists):
    answers, seen = set(), Counter()
    for numbers in lists:
        for periods in splits(gadget, numbers):
            wins, tried = search(game(gadget, numbers, periods), prune=hopeless)
            assert wins == can_be_dealt(gadget, numbers, periods), (numbers, periods)
            answers.add(wins)
            seen += tried
    assert answers == {False, True}
    assert seen["a number finishes a well"]
    assert seen["a number fills a top row over a hole"]
    assert_the_lock_holds(seen)


def test_the_gadget_that_is_certified_for_one_model_holds_under_that_model():
    answers = set()
    for numbers in (1,), (2,), (1, 1):
        for periods in splits(LEFT_SNAKE, numbers):
            wins, seen = search(game(LEFT_SNAKE, numbers, periods), prune=hopeless, models=("instantaneous",))
            assert wins == can_be_dealt(LEFT_SNAKE, numbers, periods), (numbers, periods)
            assert_the_lock_holds(seen)
            answers.add(wins)
    assert answers == {False, True}


def test_closers_do_come_after_the_top_row_has_cleared():
    wins, seen = search(game(TWO_GUNS, (1,), (0, 3)), prune=hopeless)
    assert wins
    assert seen["a closer after a clearing"]


@pytest.mark.parametrize(("numbers", "periods"), [((1,), (1, 4)), ((5, 5, 5, 5, 5, 7), (28, 28))])
def test_a_certificate_without_an_open_top_is_not_enough(numbers, periods):
    """An LG of the terminator hooks over a step, and seals a square hole under the top row of a bucket.

    The terminator's Sq and last two LG's go to the other. A closer fills the hole once the top row has cleared.
    """
    wins, seen = search(game(RIGHT_SNAKE, numbers, periods), prune=hopeless, models=("instantaneous",))
    assert wins
    assert not can_be_dealt(RIGHT_SNAKE, numbers, periods)
    assert seen["a closer after a clearing"]
    assert_the_lock_holds(seen)


@pytest.mark.parametrize(
    ("gadget", "numbers", "periods", "weakening", "prune"),
    [
        (SQUARE._replace(key="LG"), (1, 1), (1, 3), {"lid": False}, hopeless),
        (SQUARE._replace(key="LG"), (2, 1), (1, 4), {"pits": 0}, untileable),
    ],
    ids=["no-lid", "no-pits"],
)
def test_a_weakened_board_can_be_cheated(gadget, numbers, periods, weakening, prune):
    assert not can_be_dealt(gadget, numbers, periods)
    assert not search(game(gadget, numbers, periods), prune=hopeless)[0]
    wins, seen = search(game(gadget, numbers, periods, **weakening), prune)
    assert wins
    assert seen["the lock is entered early"]
    assert seen["the key goes elsewhere"] or seen["a number after one"]


def test_a_key_that_is_also_a_closer_can_be_cheated():
    assert not can_be_dealt(SQUARE, (1,), (1, 1))
    assert search(game(SQUARE._replace(key="Sq"), (1,), (1, 1)), prune=None)[0]


def test_pieces_land_in_the_whole_board_as_they_do_in_its_strips():
    board = game(SQUARE, (1,), (1, 1), pits=2).board
    for shown in board, tuple(strip[1:] for strip in board):
        whole = tuple("#".join(lines) for lines in zip(*shown, strict=True))
        for kind in "Sq", "LG", "T":
            apart = {
                tuple("#".join(lines) for lines in zip(*shown[:n], after, *shown[n + 1 :], strict=True))
                for n, strip in enumerate(shown)
                for after in results(strip, kind, EVERY)
            }
            assert set(results(whole, kind, EVERY)) == apart
