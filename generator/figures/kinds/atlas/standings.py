"""What is known of each set of pieces. Only the literature is taken on trust."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations, product
from typing import Literal, NamedTuple

from ....proof.certificates.certificate import Proof
from ....proof.gadgets.gadget import Gadget, Pieces, in_order
from ....proof.gadgets.planning import playable_design
from ....proof.gadgets.search import Search
from ....proof.instances.lock import secure_endings
from ....reduction import partition
from ....reduction.construction import Reduction, reduce
from ....reduction.design import Design
from ....reduction.ending import SNAKES
from ....reduction.strategy import winning_play
from ....rules.moves import Agility, Rules
from ....rules.pieces import Piece
from ....rules.referee import Replay
from ....spec.discovery import RULES, AtlasSpec
from ....spec.library import gadgets_under
from ...proofs import Shared

EVERY_SET = [pieces for size in range(1, len(Piece) + 1) for pieces in combinations(in_order(Piece), size)]


class Certified(NamedTuple):
    """A gadget that is complete and has a certificate."""

    name: str
    gadget: Gadget
    agility: Agility
    design: Design
    proof: Proof
    open_top: bool  # whether the proof is of the stronger kind, which serves with a timer or without


@dataclass(frozen=True)
class Game:
    """A game built from a certified gadget, with the replay in which the referee saw its board cleared."""

    by: Certified
    game: Reduction
    replay: Replay

    @cached_property  # Every set of pieces asks every game.
    def pieces(self) -> Pieces:
        return in_order(piece for run in self.game.runs for piece in run.pieces)

    @property
    def name(self) -> str:
        moves = "" if self.by.agility else "-sliding"
        return "-".join(self.pieces).lower() + moves


class Standing(NamedTuple):
    """Whether Tetris is hard for one set of pieces: certified here by `game`, known from `source`, or open."""

    word: Literal["certified", "known", "open"]
    game: Game | None = None
    source: str = ""


def certified_gadgets(spec: AtlasSpec, shared: Shared) -> Iterator[Certified]:
    """Yields the bundled gadgets that are playable and have a proof. Any that fails a check is skipped."""
    for found in gadgets_under(spec.rotation):
        design = playable_design(Search(found.gadget, spec.rotation, agility=found.agility), found.name)
        proof = shared.proof_of(found.gadget, [spec.rotation], open_top=found.open_top)
        if design and proof and None not in design.plan.tucks:
            yield Certified(found.name, found.gadget, found.agility, design, proof, found.open_top)


def _game_of(pieces: Pieces, gadgets: list[Certified], spec: AtlasSpec, timer: bool) -> Game | None:
    usable = [by for by in gadgets if set(by.gadget.pieces) <= set(pieces) and (by.open_top or not timer)]
    candidates = [(by, ending) for by in usable for ending in secure_endings(by.design, pieces, timer)]
    if not candidates:
        return None
    triples = partition.solve(spec.instance).triples or ()
    # A timer may need a pit for each piece. So its game is of one triple, which keeps the board fit to watch.
    instance = partition.Instance(tuple(triples[0])) if timer else spec.instance
    buckets = [0, 0, 0] if timer else partition.assignment(instance, triples)
    for by, (key, clearer, _) in sorted(candidates, key=lambda candidate: candidate[1].key in SNAKES):
        game = reduce(instance.prepared(spec.scale), key=key, design=by.design, clearer=clearer, timer=timer)
        replay = winning_play(game, buckets, Rules(spec.rotation, by.agility))
        if replay.score.cleared_rows == game.top:
            return Game(by, game, replay)
    return None


def _games(spec: AtlasSpec, gadgets: list[Certified]) -> list[Game]:
    """A game for each smallest set that has one.

    Games with hard drops come first, since they serve for both rules. Among each, those without a timer come first,
    since more is proved of them.
    """
    games: list[Game] = []
    for slides, timer in product((False, True), repeat=2):
        usable = [by for by in gadgets if slides or by.agility == "hard-drop"]
        for pieces in EVERY_SET:
            if not any(set(game.pieces) <= set(pieces) for game in games):
                game = _game_of(pieces, usable, spec, timer)
                games += [game] if game else []
    return games


def standings(spec: AtlasSpec, gadgets: list[Certified]) -> dict[str, dict[Pieces, Standing]]:
    """The standing of every set of pieces, under each set of rules.

    A game of some pieces also counts for every set that contains them.
    """
    games = _games(spec, gadgets)
    found: dict[str, dict[Pieces, Standing]] = {}
    for rules in RULES:
        usable = [game for game in games if game.by.agility == "hard-drop" or rules == "paper"]
        cited = [entry for entry in spec.literature if entry.rules == rules]
        known = [(set(pieces), entry.source) for entry in cited for pieces in entry.sets]
        found[rules] = {}
        for pieces in EVERY_SET:
            game = next((game for game in usable if set(game.pieces) <= set(pieces)), None)
            source = next((source for some, source in known if some <= set(pieces)), "")
            if game:
                found[rules][pieces] = Standing("certified", game, source)
            else:
                found[rules][pieces] = Standing("known" if source else "open", source=source)
    return found
