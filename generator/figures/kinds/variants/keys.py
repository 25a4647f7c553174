"""Section 7.2: other keys for the lock."""

from dataclasses import replace

from ....proof.buckets.fillability import BUCKET_PIECES
from ....proof.instances import lock
from ....reduction.construction import Reduction
from ....reduction.strategy import winning_play
from ....rules.moves import Rules
from ....rules.pieces import Piece
from ...drawings.games.lock import pick_panel
from ...model.figure import Erratum, Part
from ...model.verdict import status_of


def keys_part(snake: Reduction, buckets: list[int]) -> tuple[Part, list[Erratum]]:
    panels = {}
    for key in snake.design.keys:
        game = replace(snake, key=key)
        best = min(lock.picks(game, [key]), key=lambda pick: pick.above)
        panels[key] = pick_panel(f"key-{key.lower()}", game, best)
        others = min(pick.above for pick in lock.picks(game, BUCKET_PIECES))
        panels[key].note = f"a piece of the numbers would leave {others} or more above"
        panels[key].status = status_of(best.above < others)
    # A witness against the paper must be an instance that the paper reduces.
    snake = replace(snake, instance=snake.instance.given.prepared("paper"))
    played = winning_play(snake, buckets, Rules())
    errata = []
    if played.score.max_height > snake.top:
        claim = (
            "Theorem 7.3 keeps the height objective hard with a snake as the key. It names no height, and Section 7.2 "
            "says that a snake sticks out. The only argument given for height is that of Theorem 6.2."
        )
        computed = (
            f"For {', '.join(map(str, snake.instance.numbers))}, that argument tells yes from no at row "
            f"6T + 22 = {snake.top}. With a snake, the winning play "
            f"itself fills row {played.score.max_height}, so the argument does not carry over."
        )
        # With a reservoir, yes and no are far more than one row apart.
        deep = replace(snake, reservoir=4)
        closed = winning_play(deep, buckets, Rules()).score.max_height == deep.top + 1
        errata.append(
            Erratum("snake-key", "gap", claim, computed, [panels[Piece.RS]], about="Theorem 7.3", closed=closed)
        )
    text = "Each key in its own lock. A snake cannot sink all the way in."
    return Part("keys", "Other keys", list(panels.values()), text), errata
