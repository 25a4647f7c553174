"""Every reachable placement of a piece on a board, tucks and spins included, with trajectories."""

from collections.abc import Iterable, Iterator
from functools import cached_property

from .bitboard import GUTTER, States, mover, pack, shift, unpack, with_falls
from .board import Board
from .moves import Move, Rules, Trajectory, runs, spawn
from .pieces import SHAPES, Cell, Cells, Piece, states_covering
from .referee import Replay, replay

Node = tuple[int, int]  # an orientation, and the moves made since the last drop
Layer = dict[Node, int]
_TURNS = (Move.CLOCKWISE, Move.COUNTERCLOCKWISE)
# Looking up a member of an enum is slow.
_DROP = Move.DROP
_LEFT = Move.LEFT
_RIGHT = Move.RIGHT


class Unreachable(Exception):
    """No trajectory leads to the placement."""


class Placements:
    """The placements that one piece can reach on one board. Two with the same cells count once."""

    def __init__(self, board: Board, piece: Piece, rules: Rules) -> None:
        stride = board.width + GUTTER
        self._piece = piece
        self._rules = rules
        self._stack = len(board.rows)
        self._stride = stride
        self._mover = mover(piece, rules.rotation, stride)

        ceiling = rules.ceiling(board.height, self._stack)
        whole_row = (1 << board.width) - 1
        first_column = ((1 << (ceiling * stride)) - 1) // ((1 << stride) - 1)  # a geometric series
        free = whole_row * first_column
        for r, row in enumerate(board.rows):
            free ^= row << (r * stride)
        self._free = free
        self._fits = self._mover.fits(free)

        start = spawn(piece, board.width, ceiling)
        self._start = 0
        if start.row >= 1 and start.column >= 1:
            self._start = pack([(start.row, start.column)], stride) & self._fits[0]
        self._seen: Layer = {(0, 0): self._start}
        self._layers = [dict(self._seen)]

    def _reached(self) -> States:
        if self._rules.agility is None:
            return self._mover.flood(self._free, [self._start, 0, 0, 0])
        if self._rules.agility == "hard-drop":
            return self._reached_by_hard_drops()
        reached = [0, 0, 0, 0]
        for layer in self._search():
            for (orientation, _), states in layer.items():
                reached[orientation] |= states
        return reached

    def _reached_by_hard_drops(self) -> States:
        """The states that the piece can reach with hard drops. No moves are counted, so a whole fall is one step."""
        reached = [self._start, 0, 0, 0]
        waiting = {0}
        while waiting:
            orientation = waiting.pop()
            reached[orientation] = with_falls(reached[orientation], self._fits[orientation], self._stride)
            for _, (after, _), _, landed in self._moves((orientation, 0), reached[orientation]):
                if landed & ~reached[after]:
                    reached[after] |= landed
                    waiting.add(after)
        return reached

    def count(self) -> int:
        resting = self._mover.resting(self._free, self._reached())
        return sum(anchors.bit_count() for anchors in self._mover.anchors(resting))

    def positions(self, resting: bool = True) -> list[int]:
        """The placements that `cells` lists, as bitboards whose stride is the board's width plus GUTTER."""
        states = self._reached()
        if resting:
            states = self._mover.resting(self._free, states)
        return self._mover.positions(states)

    def cells(self, resting: bool = True) -> list[Cells]:
        """The cells of each placement, sorted. With `resting` off, every position that the piece can pass through."""
        return sorted(unpack(position, self._stride) for position in self.positions(resting))

    def _moves(self, node: Node, states: int) -> list[tuple[Move, Node, int, int]]:
        """Each move from these states: the node it leads to, its shift, and the states reached."""
        orientation, made = node
        fit = self._fits[orientation]
        moves = [(_DROP, (orientation, 0), -self._stride, (states >> self._stride) & fit)]

        limit = self._rules.agility
        if limit == "hard-drop":
            # Only a piece that is wholly above the stack may slide or turn.
            lowest_offset, _ = SHAPES[self._piece][orientation][0]
            states &= -1 << ((self._stack - lowest_offset) * self._stride)
        elif limit is not None:
            made += 1
            if made > limit:
                return moves

        slid = (orientation, made)
        moves += (
            (_LEFT, slid, -1, (states >> 1) & fit),
            (_RIGHT, slid, 1, (states << 1) & fit),
        )
        for move, after, able, shifts in self._turns[orientation]:
            turning = states & able
            for by in shifts:
                if not turning:
                    break
                landed = turning << by if by >= 0 else turning >> -by
                landed &= self._fits[after]
                moves.append((move, (after, made), by, landed))
                if len(shifts) > 1:  # A piece takes the first kick that fits.
                    turning ^= shift(landed, -by)
        return moves

    @cached_property  # Every step of a search uses them.
    def _turns(self) -> list[list[tuple[Move, int, int, list[int]]]]:
        """For each orientation, its two turns: the move, followed by the three values that `Mover.turn` returns."""
        turns = []
        for orientation in range(4):
            both_ways = []
            for way, move in enumerate(_TURNS):
                after, able, shifts = self._mover.turn(orientation, way, self._free)
                both_ways.append((move, after, able, shifts))
            turns.append(both_ways)
        return turns

    def _search(self) -> Iterator[Layer]:
        """Breadth-first layers: the states first reached after 0, 1, 2, ... moves."""
        yield from self._layers
        seen = self._seen
        while self._layers[-1]:
            following: Layer = {}
            for node, states in self._layers[-1].items():
                for _, to, _, landed in self._moves(node, states):
                    if not landed:
                        continue
                    known = seen.get(to, 0)
                    new = landed & ~known
                    if new:
                        following[to] = following.get(to, 0) | new
                        seen[to] = known | new
            self._layers.append(following)
            yield following

    def trajectory(self, cells: Iterable[Cell]) -> Trajectory:
        """A shortest trajectory to these cells, turning and sliding as early as it can."""
        cells = tuple(cells)
        goals = {
            state.orientation: pack([(state.row, state.column)], self._stride)
            for state in states_covering(self._piece, cells)
        }
        for depth, layer in enumerate(self._search()):
            for node, states in layer.items():
                orientation, _ = node
                at = states & goals.get(orientation, 0)
                if at:
                    return runs([*self._trace(depth, node, at), Move.FIX])
        raise Unreachable(f"{self._piece} cannot reach {[list(cell) for cell in cells]}")

    def _trace(self, depth: int, node: Node, at: int) -> list[Move]:
        """The moves that lead to this state, found from the last back to the first."""

        def lateness(option: tuple[Move, Node, int]) -> int:
            move, _, _ = option
            return list(Move).index(move)

        moves = []
        for layer in reversed(self._layers[:depth]):
            _, made = node
            if made == 0 and layer.get(node, 0) & (at << self._stride):
                moves.append(Move.DROP)
                at <<= self._stride
                continue
            options = []
            for before, states in layer.items():
                for move, to, by, landed in self._moves(before, states):
                    if to == node and landed & at:
                        options.append((move, before, by))
            move, node, by = max(options, key=lateness)
            moves.append(move)
            at = shift(at, -by)
        return moves[::-1]


def refereed(board: Board, rules: Rules, targets: Iterable[tuple[Piece, Cells]]) -> Replay:
    """Find a trajectory to each placement in turn, and have the referee replay them all."""
    play = []
    now = board
    for piece, cells in targets:
        trajectory = Placements(now, piece, rules).trajectory(cells)
        play.append((piece, trajectory))
        now = now.with_cells(cells)
        if rules.clears:
            now, _ = now.cleared()
    result = replay(board, rules, play)
    if result.end != now:
        raise AssertionError("the referee and the move generator disagree")
    return result
