"""The whole search: which buckets and pieces are tried, in what order, and which gadget wins."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import combinations, groupby, islice
from typing import NamedTuple

from ...reduction.construction import Reduction
from ...reduction.ending import endings
from ...reduction.timer import Timed, timed_endings
from ...rules.moves import Agility
from ...rules.pieces import MIRROR, Piece
from ...rules.rotation import Rotation
from ...verify import Rows
from ..certificates.certificate import prove
from ..certificates.landings import analysis
from ..gadgets.gadget import Gadget, Pieces, in_order
from ..gadgets.planning import playable_design
from ..gadgets.search import BUDGET, Search
from ..instances.lock import secure_endings
from .fitting import fitted
from .graph import Graph, Proposal, TallProver
from .shapes import NARROWEST, floors, periods

MOST_TRIED = 8  # of the proposals for one bucket and one set of pieces


class Bounds(NamedTuple):
    pieces: Pieces
    width: int = 3
    period: int = 1
    hard_drops: bool = False
    whole_game: bool = False  # whether the key and the ending, too, must be among the pieces
    models: tuple[Rotation, ...] = tuple(Rotation)


class Trial(NamedTuple):
    """One unit of the search: one pattern of walls, and one set of pieces."""

    walls: Rows
    pieces: Pieces
    bounds: Bounds


class Found(NamedTuple):
    gadget: Gadget
    agility: Agility
    cases: int  # the landings that its proof judges
    whole_game: bool  # whether the pieces that were asked for have a key and an ending for it
    open_top: bool = False  # whether its certificate is of the stronger kind, which a timer needs


class Batch(NamedTuple):
    period: int
    kinds: int
    trials: list[Trial]


Runner = Callable[[Batch], Iterable[Found | None]]  # calls `tried` on each of a batch's trials, in any order


def _rank(found: Found) -> tuple[object, ...]:
    gadget = found.gadget
    words = (gadget.initiator, gadget.filler, gadget.terminator, gadget.closer)
    length = sum(map(len, words))
    return not found.whole_game, found.open_top, found.cases, length, words, gadget.shape.period, gadget.shape.base


def confirmed(gadget: Gadget, bounds: Bounds) -> Found | None:
    """Checks a proposed gadget in full. Returns None if it fails.

    To pass, it must be complete, give a reduction, and have a certificate that the checker accepts.
    """
    agilities: list[Agility] = ["hard-drop"] if bounds.hard_drops else ["hard-drop", None]
    for agility in agilities:
        design = playable_design(Search(gadget, bounds.models[0], agility=agility), "")
        if design and None not in design.plan.tucks:
            break
    else:
        return None
    whole_game = bool(secure_endings(design, bounds.pieces))
    lock = Timed if bounds.whole_game and not whole_game else Reduction
    if not secure_endings(design, bounds.pieces if bounds.whole_game else tuple(Piece), lock):
        return None
    proof = prove(gadget, bounds.models, BUDGET, open_top=lock.needs_open_top)
    if not proof:
        return None
    cases = sum(len(group.cases) for group in analysis(proof))
    return Found(gadget, agility, cases, whole_game or bounds.whole_game, lock.needs_open_top)


def proposals(trial: Trial, prover: TallProver) -> list[Proposal]:
    """The trial's proposed gadgets, over all its floors. The ones with the shortest proofs come first."""
    graphs = (Graph(prover, floor, slides=not trial.bounds.hard_drops) for floor in floors(trial.walls))
    found = [proposal for graph in graphs for proposal in graph.proposals()]
    return sorted(found, key=lambda each: (each.cases, len(each.initiator + each.filler + each.terminator), each))


def tried(trial: Trial) -> Found | None:
    prover = TallProver(trial.walls, trial.pieces, trial.bounds.models)
    moves = list(prover.routes.pieces.values())
    slides = not trial.bounds.hard_drops
    gadgets = (next(fitted(each, trial.walls, moves, slides), None) for each in proposals(trial, prover))
    # A proposal can still fail, for example through a landing on a high ledge or at the mouth.
    outcomes = (confirmed(gadget, trial.bounds) for gadget in islice(filter(None, gadgets), MOST_TRIED))
    return next(filter(None, outcomes), None)


def piece_sets(bounds: Bounds) -> list[Pieces]:
    """The sets of pieces that a gadget could use and still have a key and a clearer, smallest first.

    For a whole game the gadget may use them all, if one kind can be its closer and another the key behind a timer.
    """
    allowed = bounds.pieces if bounds.whole_game else tuple(Piece)
    sizes = range(1, len(bounds.pieces) + 1)
    subsets = [used for size in sizes for used in combinations(in_order(bounds.pieces), size)]
    can_have_timer = bounds.whole_game and any(any(timed_endings([closer], allowed)) for closer in allowed)
    return [used for used in subsets if any(endings(used, allowed)) or can_have_timer]


def batches(bounds: Bounds) -> Iterator[Batch]:
    """Groups the trials in the order of the search: shortest period of walls first, then fewest kinds of piece."""
    by_size = {kinds: list(sets) for kinds, sets in groupby(piece_sets(bounds), len)}
    if not by_size:  # Listing the walls alone can take years.
        return
    for period in range(1, bounds.period + 1):
        shapes = [walls for width in range(NARROWEST, bounds.width + 1) for walls in periods(width, period)]
        for kinds, sets in by_size.items():
            if shapes:
                yield Batch(period, kinds, [Trial(walls, used, bounds) for walls in shapes for used in sets])


def one_by_one(batch: Batch) -> Iterator[Found | None]:
    return map(tried, batch.trials)


def _mirrored(pieces: Sequence[Piece]) -> Pieces:
    return in_order(MIRROR[piece] for piece in pieces)


def find(bounds: Bounds, run: Runner = one_by_one) -> Found | None:
    """The best gadget of the first batch that has any."""
    # Of a set and its mirror image only one is searched, so that ties fall the same way for both.
    twin = bounds._replace(pieces=_mirrored(bounds.pieces))
    if twin.pieces < in_order(bounds.pieces) and len(bounds.models) == len(Rotation):
        found = find(twin, run)
        return confirmed(found.gadget.mirrored(), bounds) if found else None
    for batch in batches(bounds):
        gadgets = list(filter(None, run(batch)))
        if gadgets:
            return min(gadgets, key=_rank)
    return None
