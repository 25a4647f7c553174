"""The figure of Lemma 5.4 and Proposition 5.15."""

from ...draw.grid import Axis
from ...proof import lock
from ...proof.fillability import BUCKET_PIECES
from ...proof.judgement import placements
from ...reduction.construction import reduce
from ...reduction.partition import Instance
from ...rules.pieces import Piece
from ...spec.games import LockSpec
from ..drawings.bucket import bucket_grid
from ..drawings.lock import pick_panel
from ..model.figure import Entry, Figure, Mark, Panel, Part, Table
from ..model.verdict import Verdict, status_of
from ..model.words import cells_text, listed, models

MOST_BUCKETS = 3


def _lock(spec: LockSpec) -> tuple[Part, Verdict]:
    game = reduce(Instance((3, 3, 4, 3, 3, 4)))  # the lock and the wall beside it are the same for every instance
    picks = {rotation: lock.picks(game, BUCKET_PIECES, rotation) for rotation in spec.rotations}
    every = sorted({pick for some in picks.values() for pick in some})
    key = min(lock.picks(game, [game.key], spec.rotation), key=lambda pick: pick.above)
    panels = [pick_panel("key", game, key), *(pick_panel(f"pick-{n:02}", game, p) for n, p in enumerate(every, 1))]
    secure = Verdict(
        status_of(all(pick.above for pick in every)),
        f"None of {listed(BUCKET_PIECES)} can enter the lock without sticking out",
        f"{models(spec.rotations)}; every instance",
        f"Of {len(every)} reachable positions that take a cell of the lock, {sum(p.above > 0 for p in every)} "
        "stick out.",
        ("Lemma 5.4",),
    )
    text = (
        "Every position in which a piece takes a cell of the lock. A cell above the dashed line can never be "
        "cleared in time."
    )
    return Part("lock", "Picking the lock", panels, text), secure


def _last_pieces(spec: LockSpec) -> tuple[Part, Verdict]:
    sizes = range(1, MOST_BUCKETS + 1)
    endings = {s: [ending for rotation in spec.rotations for ending in lock.endings(s, rotation)] for s in sizes}

    def as_claimed(ending: lock.Ending) -> bool:
        return ending.plays == (not any(ending.shortfalls))

    flat = [ending for some in endings.values() for ending in some]
    level = Verdict(
        status_of(all(map(as_claimed, flat))),
        "The last I's fit only if every bucket is four cells short, and then in one way",
        f"{models(spec.rotations)}; up to {MOST_BUCKETS} buckets, each up to two units short or over",
        f"Of {len(flat)} configurations and models, {sum(e.plays > 0 for e in flat)} can be finished.",
        ("Proposition 5.15",),
        bounded=True,
    )
    last = []
    for floor in (0, 1):
        bucket = lock.resting_bucket(floor, 0)
        for n, cells in enumerate(placements(bucket, 0, Piece.I, spec.rotation), 1):
            grid = bucket_grid(bucket, Axis((0, 4)), cell=15)
            grid.piece(cells, "accent")
            description = f"An I at {cells_text(cells)} fills the last four cells of a bucket."
            last.append(Panel(f"last-i-{floor + 1}-{n}", grid.scene, description, status="holds", word="fits"))
    rows: list[list[Entry]] = [
        [
            str(s),
            str(len(some)),
            str(sum(e.plays > 0 for e in some)),
            Mark(status_of(all(map(as_claimed, some))), "only the level ones"),
        ]
        for s, some in endings.items()
    ]
    table = Table("Endings", ("Buckets", "Configurations × models", "Can be finished", "Which"), rows)
    text = "If one bucket is a unit short, another is already over the top."
    return Part("last", "The last I's", last, text, [table]), level


def figure(spec: LockSpec) -> Figure:
    (lock_part, secure), (last_part, level) = _lock(spec), _last_pieces(spec)
    return Figure("The lock", [lock_part, last_part], [secure, level], pieces=[*BUCKET_PIECES, Piece.RG])
