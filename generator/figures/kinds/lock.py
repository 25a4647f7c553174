"""The figure of Lemma 5.4 and Proposition 5.15."""

from ...draw.grid import Axis
from ...proof.buckets.fillability import BUCKET_PIECES
from ...proof.buckets.judgement import placements
from ...proof.gadgets.gadget import PAPER
from ...proof.instances import lock
from ...proof.paper.premises import resting_areas
from ...reduction.construction import reduce
from ...reduction.partition import Instance
from ...rules.pieces import Piece
from ...spec.kinds.games import LockSpec
from ..drawings.bucket import bucket_grid
from ..drawings.games.lock import pick_panel
from ..model.figure import Figure, Panel, Part
from ..model.verdict import Verdict, status_of
from ..model.words import cells_text, listed
from ..proofs import Shared


def _lock() -> tuple[Part, Verdict]:
    game = reduce(Instance((3, 3, 4, 3, 3, 4)))  # the lock and the wall beside it are the same for every instance
    every = sorted(lock.picks(game, BUCKET_PIECES))
    key = min(lock.picks(game, [game.key]), key=lambda pick: pick.above)
    panels = [pick_panel("key", game, key)]
    panels += [pick_panel(f"pick-{n:02}", game, pick) for n, pick in enumerate(every, 1)]
    sticking_out = [pick for pick in every if pick.above > 0]
    secure = Verdict(
        "lock",
        status_of(all(pick.above for pick in every)),
        f"None of {listed(BUCKET_PIECES)} can enter the lock without sticking out",
        "any rotation model; every instance",
        f"Of {len(every)} positions that fit and take a cell of the lock, {len(sticking_out)} stick out.",
        ("Lemma 5.4",),
    )
    text = (
        "Every position in which a piece takes a cell of the lock. A cell above the dashed line can never be "
        "cleared in time."
    )
    return Part("lock", "Picking the lock", panels, text), secure


def _last_pieces(spec: LockSpec) -> tuple[Part, Verdict]:
    panels = []
    ways_by_floor = []
    for n, floor in enumerate(reversed(PAPER.floors), 1):
        bucket = floor.ending(0)
        ways = placements(bucket, 0, Piece.I, spec.rotation)
        ways_by_floor.append(ways)
        for k, cells in enumerate(ways, 1):
            grid = bucket_grid(bucket, Axis((0, 4)), cell=15)
            grid.piece(cells, "accent")
            description = f"An I at {cells_text(cells)} fills the last four cells of a bucket."
            panels.append(Panel(f"last-i-{n}-{k}", grid.scene, description, status="holds", word="fits"))
    level = Verdict(
        "last",
        status_of(resting_areas(PAPER).holds and all(len(ways) == 1 for ways in ways_by_floor)),
        "The last I's fit only if every bucket is four cells short, and then in one way",
        "any number of buckets, any height",
        f"A bucket at rest lacks four cells, and {PAPER.shape.period_bits.bit_count()} more for each notch above "
        "them. So if s buckets lack 4s cells in all, each lacks four.",
        ("Proposition 5.15",),
    )
    text = "If one bucket is a unit short, another is already over the top."
    return Part("last", "The last I's", panels, text), level


def figure(spec: LockSpec, shared: Shared) -> Figure:
    lock_part, secure = _lock()
    last_part, level = _last_pieces(spec)
    return Figure("The lock", [lock_part, last_part], [secure, level], pieces=[*BUCKET_PIECES, Piece.RG])
