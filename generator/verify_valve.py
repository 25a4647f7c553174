"""Checks that a valve makes Tetris hard with two kinds of piece, for every size.

    python verify_valve.py [--no-limit] VALVE.json

It ends with status 0 and what it has shown, or with status 1 and the first condition that fails. It
needs the standard library alone. The file holds only the design, which is printed. Nothing else in
it is taken on trust.

Read it beside the argument: the chapter "Two kinds of piece are enough" of the site that it came
from. `verify`, near the end, is the way in.

Terms

    gate, load    The two kinds of piece. Gates plug bottles, and loads stand for the numbers.
    channel       The straight shaft through a bottle. It is two columns wide, or one if the load is I.
    layer         A few rows of a bottle's neck. A neck has one for each number.
    tail          What lies between those layers and the body: a layer for 0, and then any foot.
    pilot         One more copy of a layer or of the foot, with solid cells above and below it.
    play          Pieces that each cover a cell of one layer, and rows of it that vanish. It is generous:
                  the sky is open, pieces come in any order and need no support, a full row may vanish
                  at any time, and a covered cell of the body is no obstacle, since its row may go.
    winning play  One that makes every row vanish, and never puts a cell above the layer.
    filling       The honest winning play: pieces have support, and a full row vanishes at once. Each of
                  its stages ends when a row does.

Bits

    A row is an `int`, in which a set bit is an open cell. The channel starts at bit CHANNEL.
    Cells are an `int` too, with ROW bits for each row, from the bottom up. So `>> ROW` moves a whole
    set down one row, `<< 1` moves it right, and `&` and `|` are as for sets.

`Work` only limits the time that a check takes. It can refuse a valve, and never helps to accept one.
"""

import json
import math
import sys
from collections import deque
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import reduce
from itertools import cycle, islice, pairwise
from operator import or_
from typing import Any, NamedTuple

Rows = tuple[int, ...]  # from the bottom up
Cells = int

MOST_BYTES = 100_000
MOST_ROWS = 8  # in a layer or a foot
MOST_BESIDE = 6  # columns on either side of the channel
MOST_STATES = 300_000

CHANNEL = 3 + MOST_BESIDE  # The sky reaches three columns past a layer, on each side.
SKY_ROW = (1 << (2 * CHANNEL + 2)) - 1
ROW = 2 * CHANNEL + 4  # Two solid columns keep a piece from wrapping around to the next row.
# A centre never rises, and no cell is more than two rows from it. So a piece sees four rows under a layer, at most,
# until it has left the layer for good.
UNDER = 4
SOLID = (0,) * UNDER
LIFT = 2 * ROW + 2  # added to an offset in bits, because a shift may not be negative


# == Pieces and their moves ==

# Rows up and columns across, from the centre. Turning a square does not move it.
PIECES = {
    "Sq": ((0, 0), (0, 1), (-1, 0), (-1, 1)),
    "LG": ((1, 0), (0, 0), (-1, 0), (-1, -1)),
    "RG": ((1, 0), (0, 0), (-1, 0), (-1, 1)),
    "LS": ((1, 0), (0, 0), (0, -1), (-1, -1)),
    "RS": ((1, -1), (0, -1), (0, 0), (-1, 0)),
    "I": ((0, -1), (0, 0), (0, 1), (0, 2)),
    "T": ((0, -1), (0, 0), (0, 1), (-1, 0)),
}
STEP = {"LS": 1, "RS": 0}  # the column of the channel in which a stack of these snakes stands one cell higher


def orientations(piece: str) -> list[list[int]]:
    """The piece's offsets in bits, plus LIFT, after each quarter turn."""
    turns = [list(PIECES[piece])]
    while piece != "Sq" and len(turns) < 4:
        turns.append([(-across, up) for up, across in turns[-1]])
    return [[LIFT + up * ROW + across for up, across in turn] for turn in turns]


SHAPES = {piece: orientations(piece) for piece in PIECES}


def packed(rows: Iterable[int]) -> Cells:
    return sum(row << (n * ROW) for n, row in enumerate(rows))


def centres(shape: list[int], free: Cells) -> Cells:
    """The centres at which the shape lies wholly on these cells."""
    lifted = free << LIFT
    a, b, c, d = shape
    return (lifted >> a) & (lifted >> b) & (lifted >> c) & (lifted >> d)


def reached(piece: str, free: Cells, height: int, slides: bool, sky_row: int = SKY_ROW) -> list[Cells]:
    """For each orientation, the centres that a piece can get to from the sky over `height` rows.

    With `slides` it may slide, and may turn wherever its new cells are open. Without, it only falls.
    """
    sky = packed([sky_row] * 5) << (height * ROW)
    fits = [centres(shape, free | sky) for shape in SHAPES[piece]]
    found = [centres(shape, sky) for shape in SHAPES[piece]]
    before: list[Cells] = []
    while found != before:
        before = found.copy()
        for n, here in enumerate(before):
            moved = here >> ROW
            if slides:
                moved |= here << 1 | here >> 1 | found[n - 1] | found[(n + 1) % len(found)]
            found[n] = here | (moved & fits[n])
    return found


def positions(piece: str, found: list[Cells], within: Cells = -1) -> list[Cells]:
    """The cells of each position that was found and lies wholly within these cells, the lowest first."""
    places = set()
    for shape, at in zip(SHAPES[piece], found, strict=True):
        cells = sum(1 << offset for offset in shape)
        left = at & centres(shape, within)
        while left:
            centre = left & -left
            places.add(cells * centre >> LIFT)
            left -= centre
    return sorted(places)


# == The design ==


class Refused(Exception):
    """The file is not a valve, or is too large to check. Nothing is shown either way."""


class Work:
    def __init__(self, limit: float) -> None:
        self.limit = limit
        self.states = 0

    def spend(self) -> None:
        self.states += 1
        if self.states > self.limit:
            raise Refused(f"the check would take more than {self.limit:,} states")


def require(truth: object, reason: str) -> None:
    if not truth:
        raise Refused(reason)


class Valve(NamedTuple):
    gate: str
    load: str
    rules: str  # "paper", "hard-drop", or "both": a cheat may slide, but the honest player only drops
    layers: tuple[Rows, ...]  # These alternate, with the first lowest.
    foot: Rows
    has_pilots: bool
    has_layer_for_zero: bool

    @property
    def cheats_slide(self) -> bool:
        return self.rules != "hard-drop"

    @property
    def channel(self) -> int:
        return (1 if self.load == "I" else 3) << CHANNEL

    @property
    def columns(self) -> int:
        """A row that is open from the leftmost open cell of the valve to the rightmost."""
        used = reduce(or_, (row for rows in (*self.layers, self.foot) for row in rows))
        return (1 << used.bit_length()) - (used & -used)

    @property
    def foot_to_fill(self) -> Rows:
        """The foot without the cell that the top snake takes. This is the foot's pilot too."""
        return (self.foot[0] - (1 << (CHANNEL + STEP[self.load])), *self.foot[1:]) if self.foot else ()


def parsed_rows(drawn: Any, channel: Any, load: str) -> Rows:
    """A layer or a foot, from rows of `#` and `.` that are listed top first, and its channel's first column."""
    require(isinstance(drawn, list) and 1 <= len(drawn) <= MOST_ROWS, f"a layer or a foot has 1 to {MOST_ROWS} rows")
    require(type(channel) is int and channel >= 1, "`channel` must be a column, from 1")
    left = channel - 1
    width = 1 if load == "I" else 2
    for row in drawn:
        require(isinstance(row, str) and set(row) <= set("#."), "a row is made of # and .")
        require(len(row) == len(drawn[0]), "the rows of a layer must be equally long")
        require(row[left : left + width] == "." * width, f"the channel is not open in the row {row}")
        require(
            max(left, len(row) - left - width) <= MOST_BESIDE, f"at most {MOST_BESIDE} columns lie beside a channel"
        )
    return tuple(sum(1 << (CHANNEL - left + n) for n, cell in enumerate(row) if cell == ".") for row in drawn[::-1])


def parsed(design: Any) -> Valve:
    keys = ("gate", "load", "rules", "channel", "layers")
    require(isinstance(design, dict) and all(key in design for key in keys), f"a valve has {', '.join(keys)}")
    require(set(design) <= {*keys, "foot", "pilots", "tail"}, "the valve has a key that is not known")
    gate, load, rules, channel, layers = (design[key] for key in keys)
    require(gate in list(PIECES) and load in list(PIECES), f"the pieces are {', '.join(PIECES)}")
    require(gate != load, "the gate and the load must differ")
    require(load != "T", "the T cannot be the load, since T's cannot fill a channel")
    require(rules in ("paper", "hard-drop", "both"), "`rules` is paper, hard-drop or both")
    require(isinstance(layers, list) and len(layers) in (1, 2), "a valve has one shape of layer, or two")
    require(("foot" in design) == (load in STEP), "a valve has a foot if its load is a snake, and only then")
    foot: Rows = ()
    if "foot" in design:
        given = design["foot"]
        require(isinstance(given, dict) and set(given) == {"channel", "rows"}, "a foot has `channel` and `rows`")
        foot = parsed_rows(given["rows"], given["channel"], load)
    pilots = design.get("pilots", True)
    tail = design.get("tail", True)
    require(isinstance(pilots, bool) and isinstance(tail, bool), "`pilots` and `tail` are true or false")
    return Valve(gate, load, rules, tuple(parsed_rows(rows, channel, load) for rows in layers), foot, pilots, tail)


class Setting(NamedTuple):
    """Some rows of a neck, as they can really lie."""

    rows: Rows
    under: Rows = SOLID
    body: int = 0  # how many of the rows under them are the body's
    above: Rows = ()  # the whole of the next layer up
    sky_row: int = SKY_ROW


def settings(valve: Valve) -> list[Setting]:
    """The foot if there is one, and then the layers from the bottom up, until nothing new can come."""
    layers = islice(cycle(valve.layers), UNDER + 2 * len(valve.layers) + 1)
    neck = [rows for rows in (valve.foot, *layers) if rows]
    found = []
    under: Rows = (valve.channel,) * UNDER  # However many of a body's rows have gone, no more than this is open.
    body = UNDER
    for rows, above in pairwise(neck):
        found.append(Setting(rows, under, body, above))
        under = (under + rows)[-UNDER:]
        body = max(0, body - len(rows))
    return found


# == Every play of one layer ==


class State(NamedTuple):
    open: Cells  # of the rows that are left, and of those under them
    height: int  # how many rows are left


class Step(NamedTuple):
    piece: str  # empty if a row vanishes
    cells: Cells  # the piece's, or the row's
    after: State


class Moment(NamedTuple):
    """A state in a winning play, and one way to get there."""

    state: State
    gates: int
    play: tuple[Step, ...]


WON = State(0, 0)
BENEATH = (1 << (UNDER * ROW)) - 1  # every cell under a layer


class Plays:
    """All the plays of some rows. The lowest `foot` of them vanish only after the others."""

    def __init__(self, valve: Valve, setting: Setting, work: Work, slides: bool, foot: int = 0) -> None:
        self.valve = valve
        self.setting = setting
        self.work = work
        self.slides = slides
        self.foot = foot
        self.body = packed(setting.under[: setting.body])
        self.start = State(packed(setting.under + setting.rows), len(setting.rows))
        self._counts: dict[State, frozenset[int]] = {WON: frozenset([0])}
        self.winning_steps: dict[State, list[Step]] = {WON: []}
        self.counts(self.start)

    def reach(self, piece: str, state: State, above: Rows = ()) -> list[Cells]:
        top = UNDER + state.height
        free = state.open | packed(above) << (top * ROW)
        return reached(piece, free, top + len(above), self.slides, self.setting.sky_row)

    def vanishings(self, state: State) -> Iterator[Step]:
        lowest = self.foot if state.height > self.foot else 0
        for n in range(UNDER + lowest, UNDER + state.height):
            row = SKY_ROW << (n * ROW)
            if not state.open & row:
                lower = state.open & ((1 << (n * ROW)) - 1)
                after = State(lower | (state.open - lower) >> ROW, state.height - 1)
                yield Step("", row, after if after.height else WON)

    def steps(self, state: State) -> Iterator[Step]:
        yield from self.vanishings(state)
        for piece in (self.valve.gate, self.valve.load):
            for cells in positions(piece, self.reach(piece, state), state.open):
                if cells & ~BENEATH:
                    yield Step(piece, cells, State((state.open & ~cells) | self.body, state.height))

    def counts(self, state: State) -> frozenset[int]:
        """How many more gates each winning play from here uses. It is empty if there is no such play."""
        if state not in self._counts:
            self.work.spend()
            steps = [step for step in self.steps(state) if self.counts(step.after)]
            self.winning_steps[state] = steps
            self._counts[state] = frozenset(n + self.gates([step]) for step in steps for n in self.counts(step.after))
        return self._counts[state]

    def gates(self, play: Iterable[Step]) -> int:
        return sum(step.piece == self.valve.gate for step in play)

    def moments(self) -> Iterator[Moment]:
        """Each state of a winning play, once for each number of gates that it can hold."""
        waiting = deque([Moment(self.start, 0, ())] if self.counts(self.start) else [])
        seen = set()
        while waiting:
            moment = waiting.popleft()
            yield moment
            for step in self.winning_steps[moment.state]:
                later = Moment(step.after, moment.gates + self.gates([step]), (*moment.play, step))
                if later[:2] not in seen:
                    seen.add(later[:2])
                    waiting.append(later)

    def finished(self, play: tuple[Step, ...], gates: int | None = None) -> tuple[Step, ...]:
        """The play, carried on to a win with this many gates in all, or else with the fewest."""
        state = play[-1].after if play else self.start
        left = min(self.counts(state)) if gates is None else gates - self.gates(play)
        while state.height:
            step = next(s for s in self.winning_steps[state] if left - self.gates([s]) in self.counts(s.after))
            left -= self.gates([step])
            play += (step,)
            state = step.after
        return play


# == The conditions ==


@dataclass
class Broken(Exception):
    """A condition fails, as a play shows.

    `culprit` is a piece at fault, which comes after the play's first `when` steps. `above` is a roof that it got past.
    """

    condition: str
    reason: str
    setting: Setting
    play: tuple[Step, ...] = ()
    when: int = 0
    culprit: Cells = 0
    above: Rows = ()

    def __str__(self) -> str:
        return f"it is not {self.condition}: {self.reason}"


def check_forced(plays: Plays) -> None:
    """Every winning play uses the same number of gates, and has no cell under the layer."""
    for moment in plays.moments():
        for step in plays.winning_steps[moment.state]:
            if step.cells & BENEATH:
                play = plays.finished((*moment.play, step))
                reason = f"in a winning play, the {step.piece} has a cell under the layer"
                raise Broken("forced", reason, plays.setting, play, len(moment.play), step.cells)
    counts = plays.counts(plays.start)
    if len(counts) > 1:
        reason = f"winning plays use as few as {min(counts)} of the gates, and as many as {max(counts)}"
        raise Broken("forced", reason, plays.setting, plays.finished(()))


def most_gates_before_a_row_vanishes(plays: Plays) -> int:
    return max((moment.gates for moment in plays.moments() if moment.state.height == plays.start.height), default=0)


def check_tight(plays: Plays, c: int) -> None:
    """Whenever a load can get wholly under the layer, no row has vanished, and it has fewer than c/2 gates."""
    load = plays.valve.load
    for state, gates, play in plays.moments():
        has_lost_a_row = state.height < plays.start.height
        if state.height and (has_lost_a_row or 2 * gates >= c):
            for cells in positions(load, plays.reach(load, state), BENEATH):
                why = "has lost a row" if has_lost_a_row else f"holds {gates} of the {c} gates of a first stage"
                reason = f"a load gets past a layer that {why}"
                raise Broken("tight", reason, plays.setting, plays.finished(play), len(play), cells)


def check_sheltered(plays: Plays) -> None:
    """Under the whole of the layer above, no first gate of a winning play with the fewest gates gets to its place."""
    gate = plays.valve.gate
    above = plays.setting.above
    for state, gates, play in plays.moments():
        if gates == 0 and state.height == plays.start.height:
            places = positions(gate, plays.reach(gate, state, above))
            for step in plays.winning_steps[state]:
                is_fewest = 1 + min(plays.counts(step.after)) == min(plays.counts(plays.start))
                if step.piece == gate and step.cells in places and is_fewest:
                    reason = "a gate gets to its place while the whole layer above is there"
                    raise Broken(
                        "sheltered", reason, plays.setting, plays.finished((*play, step)), len(play), step.cells, above
                    )


def check_covered(plays: Plays) -> None:
    """Each row has a cell that no piece gets to while a row of the layer above is left. This stands in for pilots."""
    pieces = (plays.valve.gate, plays.valve.load)
    found = [
        (cells, row)
        for row in plays.setting.above
        for piece in pieces
        for cells in positions(piece, plays.reach(piece, plays.start, (row,)))
    ]
    for n in range(UNDER, UNDER + plays.start.height):
        out_of_reach = plays.start.open & (SKY_ROW << (n * ROW))
        for cells, row in found:
            out_of_reach &= ~cells
            if not out_of_reach:
                reason = "with no pilots, pieces get to every cell of a row before the layer above has gone"
                raise Broken("covered", reason, plays.setting, culprit=cells, above=(row,))


def check_tail(plays: Plays, honest_gates: int) -> None:
    """No winning play of the tail uses fewer gates than the honest one."""
    fewest = min(plays.counts(plays.start), default=honest_gates)
    if fewest < honest_gates:
        reason = f"a winning play of the tail uses {fewest} of the gates, and the honest one uses {honest_gates}"
        raise Broken("forced", reason, plays.setting, plays.finished(()))


Stage = tuple[Step, ...]  # pieces only


def fillings(plays: Plays, state: State, hollows: list[Cells], stage: Stage = ()) -> Iterator[tuple[Stage, ...]]:
    """Each honest way to go on from a state. Each of `hollows` is a set of open cells that may lie under the layer."""
    plays.work.spend()
    if not state.height:
        yield ()
    for step in plays.winning_steps[state]:
        if all((step.cells >> ROW) & ~(state.open | hollow) for hollow in hollows):
            after = step.after
            while vanishing := next(plays.vanishings(after), None):
                after = vanishing.after
            if after == step.after:
                yield from fillings(plays, after, hollows, (*stage, step))
            elif plays.counts(after):
                yield from (((*stage, step), *rest) for rest in fillings(plays, after, hollows))


class Filling(NamedTuple):
    stages: tuple[Stage, ...]
    gates: int
    slides: bool  # whether a piece may need more than a straight drop


def honest_fillings(valve: Valve, rows: Rows, unders: Iterable[Rows], work: Work) -> Iterator[Filling]:
    """The fillings that work in a pilot and over each of these runs of rows, those with straight drops first.

    The sky is only as wide as a bottle, since the first stands at the board's edge.
    """
    hollows = [packed(under) for under in (SOLID, *unders)]
    for slides in (False, True) if valve.rules == "paper" else (False,):
        plays = Plays(valve, Setting(rows, sky_row=valve.columns), work, slides)
        for stages in fillings(plays, plays.start, hollows):
            yield Filling(stages, sum(map(plays.gates, stages)), slides)


def playable(plays: Plays, found: Iterable[Filling], wanted: str) -> Filling:
    """The first of these fillings. If there is none, the witness is a generous play, if any wins."""
    for filling in found:
        return filling
    if not plays.counts(plays.start):
        raise Broken("playable", "no play covers these rows", plays.setting)
    raise Broken("playable", f"there is no honest filling {wanted}", plays.setting, plays.finished(()))


# == The whole check ==


class Checked(NamedTuple):
    valve: Valve
    layers: tuple[Filling, ...]  # one for each shape
    foot: Filling
    states: int


def checked_layer(valve: Valve, rows: Rows, numbered: list[Setting], work: Work) -> Filling:
    """Checks one shape of layer, in each setting that a number's layer can have, and returns its filling."""
    own = [setting for setting in dict.fromkeys(numbered) if setting.rows == rows]
    plays = [Plays(valve, setting, work, valve.cheats_slide) for setting in own]
    for each in plays:
        check_forced(each)
    c = max(map(most_gates_before_a_row_vanishes, plays))
    for each in plays:
        check_tight(each, c)
        check_sheltered(each)
    unders = [setting.under for setting in settings(valve) if setting.rows == rows]
    some = plays[0]
    found = (filling for filling in honest_fillings(valve, rows, unders, work) if some.gates(filling.stages[0]) == c)
    return playable(some, found, f"whose first stage has {c} of the gates")


def checked_foot(valve: Valve, work: Work) -> Filling:
    """A filling of the foot, with as few gates as any winning play of its pilot has."""
    if not valve.foot:
        return Filling((), 0, False)
    pilot = Plays(valve, Setting(valve.foot_to_fill), work, valve.cheats_slide)
    fewest = min(pilot.counts(pilot.start), default=0)
    found = (filling for filling in honest_fillings(valve, valve.foot_to_fill, [], work) if filling.gates == fewest)
    return playable(pilot, found, f"of the foot with as few as {fewest} of the gates")


def verify(design: Any, most_states: float = MOST_STATES) -> Checked:
    """Checks every condition. Raises Broken if one fails, and Refused if the design cannot be checked."""
    valve = parsed(design)
    work = Work(most_states)
    neck = settings(valve)
    in_the_tail = bool(valve.foot) + valve.has_layer_for_zero
    tail, numbered = neck[:in_the_tail], neck[in_the_tail:]

    if not valve.has_pilots:
        for setting in dict.fromkeys(neck):
            check_covered(Plays(valve, setting, work, valve.cheats_slide))
    layers = tuple(checked_layer(valve, rows, numbered, work) for rows in valve.layers)
    foot = checked_foot(valve, work)
    if tail:
        rows = tuple(row for setting in tail for row in setting.rows)
        as_one = tail[0]._replace(rows=rows, above=tail[-1].above)
        plays = Plays(valve, as_one, work, valve.cheats_slide, len(valve.foot))
        check_tail(plays, foot.gates + (layers[0].gates if valve.has_layer_for_zero else 0))
        check_sheltered(plays)
    return Checked(valve, layers, foot, work.states)


def cell_list(cells: Cells) -> list[tuple[int, int]]:
    """Cells as pairs: a row, from 1 for a layer's lowest, and a column, from 0 for the channel's first."""
    return [(n // ROW - UNDER + 1, n % ROW - CHANNEL) for n in range(cells.bit_length()) if cells >> n & 1]


RULES = {
    "paper": "when pieces may slide, and turn instantaneously",
    "hard-drop": "with hard drops. Nothing is shown for pieces that may slide",
    "both": "when pieces may slide and turn instantaneously, and also with hard drops",
}


def in_words(checked: Checked) -> str:
    valve = checked.valve
    named = [(f"Layer {n}", *each) for n, each in enumerate(zip(valve.layers, checked.layers, strict=True), 1)]
    named += [("Foot", valve.foot, checked.foot)] if valve.foot else []
    columns = [n for n in range(ROW) if valve.columns >> n & 1]
    lines = [f"The gate is {valve.gate}, and the load is {valve.load}."]
    for name, rows, filling in named:
        stages = "; ".join(" ".join(step.piece for step in stage) for stage in filling.stages)
        lines.append(f"{name}, filled in these stages: {stages}")
        lines += ["    " + "".join("#."[row >> n & 1] for n in columns) for row in rows[::-1]]
    pilots = "has pilots" if valve.has_pilots else "needs no pilots"
    zero = "has a layer for 0" if valve.has_layer_for_zero else "needs no layer for 0"
    lines.append(f"The game {pilots}, and {zero}. Every condition holds, by a search of {checked.states:,} states.")
    lines.append(f"So clearing rows with only {valve.gate} and {valve.load} is NP-complete {RULES[valve.rules]}.")
    return "\n".join(lines)


def main(arguments: list[str]) -> int:
    """The exit status: 0 only if the file is a valve that `verify` accepts."""
    paths = [argument for argument in arguments if argument != "--no-limit"]
    try:
        require(len(paths) == 1, "usage: python verify_valve.py [--no-limit] VALVE.json")
        with open(paths[0], "rb") as file:
            data = file.read(MOST_BYTES + 1)
        require(len(data) <= MOST_BYTES, f"the file is larger than {MOST_BYTES:,} bytes")
        print(in_words(verify(json.loads(data), math.inf if "--no-limit" in arguments else MOST_STATES)))
    except Broken as broken:
        print(f"Rejected: {broken}", file=sys.stderr)
    except (Refused, OSError, ValueError, RecursionError, MemoryError) as error:
        print(f"Not checked: {str(error) or 'the check ran out of memory'}", file=sys.stderr)
    else:
        return 0
    return 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
