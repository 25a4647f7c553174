"""Section 7: each change of rule against each objective, and what goes wrong at the edges."""

from dataclasses import replace
from functools import cache
from typing import NamedTuple

from generator.draw.layout import boxed, mark, number, paragraph, row
from generator.draw.scene import Lines, Scene, Text
from generator.figures import exceptions, numbers
from generator.figures.figure import Figure, Mark, Panel, Plate, Table, Verdict, overall, status_of
from generator.figures.instance import reaches
from generator.figures.outcome import goal, lock_is_secure
from generator.proof.gadget import PAPER
from generator.proof.plays import NOTCHES, Search
from generator.proof.soundness import soundness
from generator.reduction import partition
from generator.reduction.construction import Reduction, reduce
from generator.reduction.strategy import staging_needed, winning_play
from generator.rules.moves import Loss, Rules
from generator.rules.objectives import Objective
from generator.rules.pieces import Piece
from generator.rules.referee import IllegalMove
from generator.rules.rotation import Rotation
from generator.spec.games import VariantsSpec


class Variant(NamedTuple):
    title: str
    option: str
    rules: Rules = Rules()
    key: Piece = Piece.RG
    mirror: bool = False
    claimed: bool = True  # by Theorem 7.3


VARIANTS = (
    Variant("Section 2's rules", ""),
    Variant("Two moves between drops", "agility: 2", Rules(agility=2)),
    Variant("One move between drops", "agility: 1", Rules(agility=1), claimed=False),
    Variant("Hard drops only", "agility: hard-drop", Rules(agility="hard-drop"), claimed=False),
    Variant("Mirror image", "mirror: true", mirror=True),
    Variant("T key", "key: T", key=Piece.T),
    Variant("Snake key", "key: RS", key=Piece.RS),
    Variant("Loss on overflow", "loss: overflow", Rules(loss=Loss.OVERFLOW)),
    Variant("Loss after clearing", "loss: after-clearing", Rules(loss=Loss.AFTER_CLEARING)),
    Variant("No losses", "loss: none", Rules(loss=Loss.NONE)),
    Variant("Continuous rotation", "rotation: continuous", Rules(Rotation.CONTINUOUS)),
    Variant("Tetris rotation", "rotation: tetris", Rules(Rotation.TETRIS)),
    Variant("Tetris rotation, mirrored", "rotation: tetris, mirror: true", Rules(Rotation.TETRIS), mirror=True),
    Variant("SRS", "rotation: srs", Rules(Rotation.SRS), claimed=False),
)


@cache
def _sound(rotation: Rotation, mirror: bool) -> bool | None:
    # With kicks only a counterexample could settle it, and a short search for one is all that is made.
    limits = (2, 20_000) if rotation.kicks else ()
    return soundness(Search(PAPER.mirrored() if mirror else PAPER, rotation, *limits)).sound


def _game(spec: VariantsSpec, variant: Variant, objective: Objective) -> Reduction:
    game = reduce(spec.prepared, objective, variant.key, variant.mirror)
    if isinstance(variant.rules.agility, int):
        return reduce(spec.prepared, objective, variant.key, variant.mirror, staging_needed(game, variant.rules))
    return game


def _replays(game: Reduction, buckets: list[int], rules: Rules, objective: Objective) -> Mark | str:
    if objective is Objective.PLACED_PIECES and rules.loss is Loss.NONE:
        return "no contest"
    try:
        score = winning_play(game, buckets, rules).score
    except IllegalMove as error:
        return Mark("fails", f"piece {error.piece_number} stuck")
    value = number(score.of(objective))
    return (
        Mark("holds", value)
        if reaches(score, game, objective)
        else Mark("fails", f"{value}, {'over' if objective is Objective.HEIGHT else 'not'} {goal(game, objective)}")
    )


def _searched(variant: Variant, game: Reduction) -> Mark:
    """Agility only takes moves away and losses only end games, so the search without them covers both."""
    rotation = variant.rules.rotation
    sound = _sound(rotation, variant.mirror) and lock_is_secure(game, rotation)
    return Mark(status_of(sound), {True: "sound", False: "unsound", None: "undecided"}[sound])


def _matrix(rows: list[tuple[str, list[Mark | str]]]) -> Scene:
    first, step, tall = 200, 128, 24
    scene = Scene(first + 5 * step + 34, 56 + tall * len(rows))
    scene.add(Text(first, 15, "The winning play replays", 14, anchor="start", bold=True))
    scene.add(Text(first + 4 * step, 15, "Soundness searched", 14, anchor="start", bold=True))
    scene.add(Lines([[(first, 22), (first + 4 * step - 14, 22)], [(first + 4 * step, 22), (scene.width, 22)]], "edge"))
    for n, head in enumerate([*(objective.label for objective in Objective), "buckets and lock"]):
        scene.add(Text(first + n * step, 41, head, 13, "muted", "start"))
    for k, (title, entries) in enumerate(rows):
        y = 50 + tall * k
        scene.add(Lines([[(0, y), (scene.width, y)]], "wall"), Text(0, y + 17, title, 14, anchor="start"))
        for n, entry in enumerate(entries):
            words = paragraph(
                entry if isinstance(entry, str) else entry.text, 200, 13, "muted" if isinstance(entry, str) else "ink"
            )
            cell = words if isinstance(entry, str) else row([mark(entry.status), words], 5, 0)
            scene.place(boxed(cell, 0, tall), first + n * step, y)
    return scene


def figure(spec: VariantsSpec) -> Figure:
    buckets = partition.assignment(spec.instance, partition.solve(spec.instance).triples or ())
    rows: list[tuple[str, list[Mark | str]]] = []
    for variant in VARIANTS:
        games = {objective: _game(spec, variant, objective) for objective in Objective}
        entries = [_replays(game, buckets, variant.rules, objective) for objective, game in games.items()]
        rows.append((variant.title, [*entries, _searched(variant, games[Objective.CLEARED_ROWS])]))
    claimed = [(title, entries) for variant, (title, entries) in zip(VARIANTS, rows, strict=True) if variant.claimed]
    # The paper sets no goal for this one entry.
    snake_height = dict(rows)["Snake key"][list(Objective).index(Objective.HEIGHT)]
    assert isinstance(snake_height, Mark)

    def verdict(claim: str, scope: str, columns: slice) -> Verdict:
        marks = [(title, entry) for title, entries in claimed for entry in entries[columns] if isinstance(entry, Mark)]
        marks = [(title, entry) for title, entry in marks if entry is not snake_height]
        misses = [f"{title.lower()} ({entry.text})" for title, entry in marks if entry.status != "holds"]
        evidence = f"{len(marks) - len(misses)} of {len(marks)} entries hold." + f" Not: {'; '.join(misses)}." * bool(
            misses
        )
        return Verdict(overall([entry.status for _, entry in marks]), claim, scope, evidence, ("Theorem 7.3",), True)

    verdicts = [
        verdict(
            "Under each rule that Theorem 7.3 allows, the winning play meets each goal that the paper sets",
            "this instance; replayed",
            slice(4),
        ),
        verdict(
            "Under each of those rules, the buckets and the lock are sound",
            f"pieces land within {NOTCHES} notches of a bucket's floor; searched",
            slice(4, 5),
        ),
        Verdict(
            snake_height.status,
            "With a snake key, the winning play stays within the 6T + 22 rows that Theorem 6.2's argument needs",
            "this instance; replayed",
            f"Its highest row is {snake_height.text}. Theorem 7.3 names no height, so this does not refute it.",
            ("Theorem 7.3",),
            True,
        ),
    ]
    head = ("Rule", "In a spec", *(objective.label for objective in Objective), "Soundness")
    table = Table(
        "The table as text",
        head,
        [[title, v.option, *entries] for v, (title, entries) in zip(VARIANTS, rows, strict=True)],
    )
    panel = Panel(
        "matrix", _matrix(rows), f"{len(rows)} rules against four objectives. {' '.join(v.evidence for v in verdicts)}"
    )
    text = (
        "A replay shows that a yes-instance can still be won. The search shows that the buckets and the lock "
        "still allow "
        "no cheating. The step from there to each objective is argued on paper only."
    )
    game = reduce(spec.prepared)
    snake, snake_findings = exceptions.keys(replace(game, key=Piece.RS), buckets)
    losses, loss_findings = exceptions.losses()
    agility, agility_verdicts = exceptions.agility(game, buckets)
    plates = [Plate("table", "Objective against rule", [panel], text, [table]), agility, snake, losses]
    findings = (snake_findings + loss_findings) * ("Theorem 7.3" in spec.statements)
    results = {"table": {title: [e if isinstance(e, str) else e._asdict() for e in entries] for title, entries in rows}}
    return Figure(
        "Changing the rules",
        plates,
        verdicts + agility_verdicts,
        results | numbers.facts(game.instance),
        list(Piece),
        findings,
        note=numbers.change(game.instance),
    )
