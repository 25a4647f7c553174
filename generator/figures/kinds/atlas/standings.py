"""What is known of each set of pieces. Only the literature is taken on trust."""

from collections.abc import Iterator
from itertools import combinations, product
from typing import Any, Literal, NamedTuple

from ....proof.certificates.certificate import Proof
from ....proof.gadgets.gadget import Gadget, Pieces, in_order
from ....proof.gadgets.planning import playable_design
from ....proof.gadgets.search import Search
from ....proof.instances.lock import secure_endings
from ....reduction import partition
from ....reduction.bottles import bottled
from ....reduction.construction import Reduction, reduce
from ....reduction.design import Design
from ....reduction.ending import SNAKES
from ....reduction.game import Game
from ....reduction.strategy import winning_play
from ....reduction.timer import LOCKS
from ....rules.moves import Agility, Rules
from ....rules.pieces import Piece
from ....rules.referee import Replay
from ....rules.rotation import Rotation
from ....spec.kinds.discovery import RULES, AtlasSpec
from ....spec.kinds.library import gadgets_under
from ....spec.kinds.valves import Fitted, bundled_valves, rules_for_valves
from ....verify_valve import Checked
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


class Example(NamedTuple):
    """A game whose design has passed its check, with the replay in which the referee saw its board cleared."""

    name: str  # of its part
    design: str  # the name of the gadget or the valve
    certificate: dict[str, Any]
    rules: tuple[str, ...]  # those for which it is a reduction
    game: Game
    replay: Replay

    @property
    def pieces(self) -> Pieces:
        return in_order(self.game.kinds)


class Standing(NamedTuple):
    """Whether Tetris is hard for one set of pieces: certified here by `example`, known from `source`, or open."""

    word: Literal["certified", "known", "open"]
    example: Example | None = None
    source: str = ""


def _name(game: Game, suffix: str) -> str:
    return "-".join(in_order(game.kinds)).lower() + suffix


def certified_gadgets(spec: AtlasSpec, shared: Shared) -> Iterator[Certified]:
    """Yields the bundled gadgets that are playable and have a proof. Any that fails a check is skipped."""
    for found in gadgets_under(spec.rotation):
        design = playable_design(Search(found.gadget, spec.rotation, agility=found.agility), found.name)
        proof = shared.proof_of(found.gadget, [spec.rotation], open_top=found.open_top)
        if design and proof and None not in design.plan.tucks:
            yield Certified(found.name, found.gadget, found.agility, design, proof, found.open_top)


def _example_of(pieces: Pieces, gadgets: list[Certified], spec: AtlasSpec, lock: type[Reduction]) -> Example | None:
    usable = [by for by in gadgets if set(by.gadget.pieces) <= set(pieces) and (by.open_top or not lock.needs_open_top)]
    candidates = [(by, ending) for by in usable for ending in secure_endings(by.design, pieces, lock)]
    if not candidates:
        return None
    triples = partition.solve(spec.instance).triples or ()
    # A timer may need a pit for each piece. So its game is of one triple, which keeps the board fit to watch.
    triples = triples[:1] if lock.cover else triples
    instance = partition.Instance(tuple(triples[0])) if lock.cover else spec.instance
    for by, (key, clearer) in sorted(candidates, key=lambda candidate: candidate[1].key in SNAKES):
        game = reduce(instance.prepared(spec.scale), key=key, design=by.design, clearer=clearer, lock=lock)
        replay = winning_play(game, partition.assignment(instance, triples), Rules(spec.rotation, by.agility))
        if replay.score.cleared_rows == game.top:
            name, rules = (_name(game, ""), RULES) if by.agility else (_name(game, "-sliding"), ("paper",))
            return Example(name, by.name, by.proof["certificate"], rules, game, replay)
    return None


def gadget_examples(spec: AtlasSpec, gadgets: list[Certified]) -> list[Example]:
    """A game with a lock for each smallest set that has one.

    Games with hard drops come first, since they serve for both rules. Among each, those without a timer come first,
    since more is proved of them.
    """
    examples: list[Example] = []
    for slides, lock in product((False, True), LOCKS):
        usable = [by for by in gadgets if slides or by.agility == "hard-drop"]
        for pieces in EVERY_SET:
            if not any(example.game.kinds.issubset(pieces) for example in examples):
                example = _example_of(pieces, usable, spec, lock)
                examples += [example] if example else []
    return examples


def valves_under(rotation: Rotation) -> list[tuple[Fitted, tuple[str, ...]]]:
    """The bundled valves, each with the rules for which it counts under this rotation model, if there are any."""
    counted = [(valve, tuple(r for r in rules_for_valves(rotation) if valve.serves(r))) for valve in bundled_valves()]
    return [(valve, rules) for valve, rules in counted if rules]


def valve_examples(spec: AtlasSpec, shared: Shared) -> Iterator[Example]:
    """Yields a game for each bundled valve, the simplest first. Any that fails a check is skipped."""
    buckets = partition.assignment(spec.instance, partition.solve(spec.instance).triples or ())
    for (valve, is_mirrored), rules in valves_under(spec.rotation):
        checked = shared.valve_check(valve)
        if isinstance(checked, Checked):
            game = bottled(spec.instance.shifted(), valve.name, checked, is_mirrored)
            replay = winning_play(game, buckets, Rules(spec.rotation, valve.honest_agility))
            suffix = {"both": "", "paper": "-sliding", "hard-drop": "-hard-drop"}[valve.rules]
            if replay.score.cleared_rows == game.top:
                yield Example(_name(game, suffix), valve.name, valve.design, rules, game, replay)


def standings(spec: AtlasSpec, examples: list[Example]) -> dict[str, dict[Pieces, Standing]]:
    """The standing of every set of pieces, under each set of rules, by the first of the examples that serves it.

    A game of some pieces also counts for every set that contains them.
    """
    found: dict[str, dict[Pieces, Standing]] = {}
    for rules in RULES:
        usable = [example for example in examples if rules in example.rules]
        cited = [entry for entry in spec.literature if entry.rules == rules]
        known = [(set(pieces), entry.source) for entry in cited for pieces in entry.sets]
        found[rules] = {}
        for pieces in EVERY_SET:
            example = next((example for example in usable if example.game.kinds.issubset(pieces)), None)
            source = next((source for some, source in known if some <= set(pieces)), "")
            if example:
                found[rules][pieces] = Standing("certified", example, source)
            else:
                found[rules][pieces] = Standing("known" if source else "open", source=source)
    return found
