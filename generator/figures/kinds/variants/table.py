"""Each change of rule against each objective."""

from typing import Any

from ....draw.layout import boxed, mark, number, paragraph
from ....draw.scene import Lines, Scene, Text
from ....proof.certificates.certificate import Proof
from ....proof.gadgets.gadget import PAPER
from ....proof.instances.lock import lock_is_secure
from ....proof.paper.variants import VARIANTS, game_for
from ....reduction.construction import Reduction
from ....reduction.partition import Instance
from ....reduction.strategy import goal, reaches, winning_play
from ....rules.moves import Loss, Rules
from ....rules.objectives import Objective
from ....rules.referee import IllegalMove
from ....rules.rotation import Rotation
from ...model.figure import Mark, Panel, Part, Table
from ...model.verdict import Verdict, overall
from ...proofs import Shared

Row = tuple[str, list[Mark | str]]  # a rule's title, then an entry for each objective and one for soundness

_OBJECTIVE_COLUMNS = slice(0, 4)
_SOUNDNESS_COLUMN = slice(4, 5)
_UNCLAIMED_ENTRY = ("Snake key", list(Objective).index(Objective.HEIGHT))  # The paper sets no goal for it.
_HEADS = {
    Objective.CLEARED_ROWS: "rows",
    Objective.TETRISES: "tetrises",
    Objective.PLACED_PIECES: "pieces",
    Objective.HEIGHT: "height",
}
_TITLE_WIDTH = 160
_COLUMN_WIDTH = 48
_ROW_HEIGHT = 23


def _replays(game: Reduction, buckets: list[int], rules: Rules, objective: Objective) -> Mark | str:
    if objective is Objective.PLACED_PIECES and rules.loss is Loss.NONE:
        return "no contest"
    try:
        score = winning_play(game, buckets, rules).score
    except IllegalMove as error:
        return Mark("fails", f"piece {error.piece_number} stuck")
    value = number(score.of(objective))
    if reaches(score, game, objective):
        return Mark("holds", value)
    missed = "over" if objective is Objective.HEIGHT else "not"
    return Mark("fails", f"{value}, {missed} {goal(game, objective)}")


def gadget_proof(mirror: bool, shared: Shared) -> Proof | None:
    return shared.proof_of(PAPER.mirrored() if mirror else PAPER, list(Rotation))


def _proved(game: Reduction, shared: Shared) -> Mark:
    """The table's entry for whether a game's gadget and lock are sound.

    Limits on agility only remove moves, and losses only end games, so the proof without them covers both.
    """
    if gadget_proof(game.mirror, shared) and lock_is_secure(game):
        return Mark("holds", "sound")
    return Mark("undecided", "undecided")


def _entry_drawing(entry: Mark | str, is_claimed: bool) -> Scene:
    """Draws one entry of the table. A failure gets a cross only where the theorem claims success, and else a word."""
    if isinstance(entry, str):
        return paragraph("–", 50, 13, "muted")
    if entry.status == "fails" and not is_claimed:
        return paragraph("stuck" if "stuck" in entry.text else "over", 50, 12, "muted")
    return mark(entry.status)


def _draw_rows(scene: Scene, heading: str, rows: list[Row], claimed: bool) -> None:
    """Adds a heading and rows of the table at the bottom of the scene, which grows to hold them."""
    scene.add(Text(0, scene.height + 20, heading, 13, anchor="start", bold=True))
    scene.height += 26
    for title, entries in rows:
        y = scene.height
        scene.add(Lines([[(0, y), (scene.width, y)]], "wall"))
        scene.add(Text(0, y + 16, title, 13, anchor="start"))
        for n, entry in enumerate(entries):
            is_claimed = claimed and (title, n) != _UNCLAIMED_ENTRY
            drawing = boxed(_entry_drawing(entry, is_claimed), _COLUMN_WIDTH, _ROW_HEIGHT)
            scene.place(drawing, _TITLE_WIDTH + n * _COLUMN_WIDTH, y)
        scene.height += _ROW_HEIGHT


def _matrix(rows: list[Row]) -> Scene:
    proved_x = _TITLE_WIDTH + len(Objective) * _COLUMN_WIDTH
    scene = Scene(proved_x + _COLUMN_WIDTH, 40)
    scene.add(Text((_TITLE_WIDTH + proved_x) / 2, 13, "The winning play still gets", 13, bold=True))
    scene.add(Text(proved_x + _COLUMN_WIDTH / 2, 13, "Still", 13, bold=True))
    scene.add(Lines([[(_TITLE_WIDTH + 4, 19), (proved_x - 4, 19)], [(proved_x + 4, 19), (scene.width, 19)]], "edge"))
    for n, head in enumerate([*(_HEADS[objective] for objective in Objective), "sound"]):
        scene.add(Text(_TITLE_WIDTH + (n + 0.5) * _COLUMN_WIDTH, 35, head, 12, "muted"))
    for claimed, heading in (True, "Rules that the paper allows"), (False, "Rules that it does not"):
        some = [row for variant, row in zip(VARIANTS, rows, strict=True) if variant.claimed == claimed]
        _draw_rows(scene, heading, some, claimed)
    return scene


def table_rows(instance: Instance, buckets: list[int], shared: Shared) -> list[Row]:
    rows: list[Row] = []
    for variant in VARIANTS:
        games = {objective: game_for(instance, variant, objective) for objective in Objective}
        replays = [_replays(game, buckets, variant.rules, objective) for objective, game in games.items()]
        rows.append((variant.title, [*replays, _proved(games[Objective.CLEARED_ROWS], shared)]))
    return rows


def table_data(rows: list[Row]) -> dict[str, list[Any]]:
    data = {}
    for title, entries in rows:
        data[title] = [entry if isinstance(entry, str) else entry._asdict() for entry in entries]
    return data


def table_verdicts(rows: list[Row]) -> list[Verdict]:
    claimed = [row for variant, row in zip(VARIANTS, rows, strict=True) if variant.claimed]
    snake_row, height_column = _UNCLAIMED_ENTRY
    snake_height = dict(rows)[snake_row][height_column]
    assert isinstance(snake_height, Mark)

    def verdict(name: str, claim: str, scope: str, columns: slice, bounded: bool) -> Verdict:
        marks = []
        for title, entries in claimed:
            for entry in entries[columns]:
                if isinstance(entry, Mark) and entry is not snake_height:
                    marks.append((title, entry))
        misses = [f"{title.lower()} ({entry.text})" for title, entry in marks if entry.status != "holds"]
        evidence = f"{len(marks) - len(misses)} of {len(marks)} entries hold."
        if misses:
            evidence += f" Not: {'; '.join(misses)}."
        status = overall([entry.status for _, entry in marks])
        return Verdict(name, status, claim, scope, evidence, ("Theorem 7.3",), bounded)

    return [
        verdict(
            "winnable",
            "Under each rule that Theorem 7.3 allows, the winning play meets each goal that the paper sets",
            "this instance; replayed",
            _OBJECTIVE_COLUMNS,
            bounded=True,
        ),
        verdict(
            "sound",
            "Under each of those rules, the buckets and the lock are sound",
            "every size; by certificate",
            _SOUNDNESS_COLUMN,
            bounded=False,
        ),
        Verdict(
            "snake-height",
            snake_height.status,
            "With a snake key, the winning play stays within the 6T + 22 rows that Theorem 6.2's argument needs",
            "this instance; replayed",
            f"Its highest row is {snake_height.text}. Theorem 7.3 names no height, so this does not refute it.",
            ("Theorem 7.3",),
            bounded=True,
        ),
    ]


def table_part(rows: list[Row], verdicts: list[Verdict]) -> Part:
    head = ("Rule", "In a spec", *(objective.label for objective in Objective), "Soundness")
    lines = [[title, variant.option, *marks] for variant, (title, marks) in zip(VARIANTS, rows, strict=True)]
    evidence = " ".join(verdict.evidence for verdict in verdicts)
    description = f"{len(rows)} rules against four objectives. {evidence}"
    text = (
        "A replay shows that a yes-instance can still be won. Certificates for the gadget and its mirror "
        "image show that the buckets still allow no cheating, at any size and under all four rotation models. The "
        "table below has each score. With two moves between drops the board is shorter, and so the game has fewer "
        "pieces."
    )
    panel = Panel("matrix", _matrix(rows), description)
    table = Table("The table as text", head, lines)
    return Part("table", "Objective against rule", [panel], text, [table])
