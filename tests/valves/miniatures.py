"""An exhaustive search of miniature games of bottles, with real support and real row clearing.

It shares nothing with the checker: the moves are the engine's. Two things shorten it. The areas match, so no piece is
fixed above the board's rows. And no move crosses a wall, so each place's landings are found on their own, and the order
of the bottles does not matter. With pilots there is a third, `_can_clear`.
"""

import json
from dataclasses import dataclass
from functools import cache

from tetrisproof import verify_valve
from tetrisproof.reduction.bottles import Bottles
from tetrisproof.reduction.confirming import confirmed
from tetrisproof.reduction.partition import Instance
from tetrisproof.rules.board import Board
from tetrisproof.rules.moves import Rules
from tetrisproof.rules.pieces import moved
from tetrisproof.rules.placements import Placements
from tetrisproof.spec.kinds.valves import bundled_valves

DESIGNS = {
    valve.spec.name.removeprefix("valve-"): json.loads(json.dumps(valve.spec.design)) for valve in bundled_valves()
}
SLIDES = Rules()
HARD_DROPS = Rules(agility="hard-drop")
MARGIN = 3


@dataclass(frozen=True)
class Numbers(Instance):
    """Any numbers at all, for so many bottles."""

    bottles: int = 2

    @property
    def s(self):
        return self.bottles


@cache
def checked(name):
    return verify_valve.verify(DESIGNS[name])


def miniature(name, numbers, bottles=2, unit=None, **changes):
    """A bundled valve's game. `unit` and the `changes` to the valve are not checked, and may spoil it."""
    found = checked(name)
    found = found._replace(valve=found.valve._replace(**changes))
    game = Bottles(instance=Numbers(tuple(numbers), bottles=bottles), staging=6, name=name, checked=found)
    if unit:
        vars(game)["unit"] = unit
    assert game.counts()[0].expected == game.counts()[0].counted
    return game


@cache
def _landings(strip, width, piece, rules, resting=True):
    """Each way to fix the piece wholly within one place, whose rows have a bit for each filled cell."""
    walls = (1 << (width + 2 * MARGIN)) - 1 - (((1 << width) - 1) << MARGIN)
    board = Board(width + 2 * MARGIN, len(strip) + 6, tuple(row << MARGIN | walls for row in strip))
    found = []
    for cells in Placements(board, piece, rules).cells(resting):
        if cells[-1][0] <= len(strip):
            cells = moved(cells, 0, -MARGIN)
            found.append((cells, Board(width, len(strip), strip).with_cells(cells).rows))
    return found


@cache
def _can_clear(rows, under, width, kinds, rules):
    """Whether any supply of pieces, needing no support, might clear a place's top rows.

    Sealed pilots keep the neck under them in place. The channel counts as open there, since a body's rows may go.
    """
    for r, row in enumerate(rows):
        if row == (1 << width) - 1 and _can_clear(rows[:r] + rows[r + 1 :], under, width, kinds, rules):
            return True
    later = (after[len(under) :] for kind in kinds for _, after in _landings(under + rows, width, kind, rules, False))
    return not rows or any(after != rows and _can_clear(after, under, width, kinds, rules) for after in later)


def winning_play(game, rules, plainly=False):
    """Placements that clear the board, as the referee confirms, or None if there are none.

    With `plainly` it tries only the top rows and, for loads, the body.
    That finds a win sooner, but None then shows nothing.
    """
    pitch, s = game.pitch, game.s
    full = (1 << pitch) - 1
    pieces = list(game.pieces())
    lost = set()
    top_rows = max(map(len, game.valve.layers))
    channel = game.valve.channel >> verify_valve.CHANNEL << (game.channel(0) - 1)

    def is_hopeless(strip):
        under = tuple(row & ~channel for row in strip[-top_rows - 4 : -top_rows])
        return game.valve.has_pilots and not _can_clear(strip[-top_rows:], under, pitch, game.kinds, rules)

    def is_plain(piece, cells, strip):
        lowest, _ = cells[0]
        return lowest > len(strip) - top_rows or (piece == game.load and lowest <= game.body)

    def search(n, strips):
        if n == len(pieces):
            return []
        key = (tuple(sorted(strips[:s])), strips[s:])  # The cells that are left fix n.
        if key in lost:
            return None
        for place, strip in enumerate(strips):
            for cells, after in _landings(strip, pitch, pieces[n], rules):
                if (plainly and not is_plain(pieces[n], cells, strip)) or is_hopeless(after):
                    continue
                later = (*strips[:place], after, *strips[place + 1 :])
                gone = {r - 1 for r, _ in cells if after[r - 1] == full and all(each[r - 1] == full for each in later)}
                if gone:
                    later = tuple(tuple(row for r, row in enumerate(each) if r not in gone) for each in later)
                rest = search(n + 1, later)
                if rest is not None:
                    return [(pieces[n], moved(cells, 0, pitch * place)), *rest]
        lost.add(key)
        return None

    rows = game.board().rows
    play = search(0, tuple(tuple(row >> (pitch * place) & full for row in rows) for place in range(game.places)))
    assert play is None or not confirmed(game.board(), rules, play).rows
    return play
