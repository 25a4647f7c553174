"""The atlas: for which sets of pieces is Tetris known to be hard?"""

from collections import Counter
from dataclasses import replace
from typing import Any

from ....draw.layout import plural
from ....proof.gadgets.gadget import Pieces
from ....rules.pieces import Piece
from ....spec.discovery import RULES, AtlasSpec
from ....spec.library import gadgets_under
from ...drawings.moments import presented
from ...drawings.numbers import RUNS_PER_NUMBER, sequence_panels
from ...model.figure import Circle, Figure, Panel, Part
from ...model.verdict import Verdict, status_of
from ...model.words import listed, models
from ...proofs import Shared
from .chart import ACROSS, DOWN, chart, middles
from .standings import Certified, Game, Standing, certified_gadgets, standings

_UNDER = {"paper": "under the paper's rules", "hard-drop": "with hard drops"}
Standings = dict[str, dict[Pieces, Standing]]


def _in_words(standing: Standing) -> str:
    if standing.word == "known":
        return f"known, from {standing.source}"
    return "certified here" if standing.game else "open"


def _circle(pieces: Pieces, x: float, y: float, found: Standings) -> Circle:
    by_rules = [f"{_UNDER[rules].capitalize()}: {_in_words(found[rules][pieces])}." for rules in RULES]
    text = f"{listed(pieces)}. {' '.join(by_rules)}"
    game = found["paper"][pieces].game
    if not game:
        return Circle(x, y, text, [])
    if game.pieces != pieces:
        text += f" Its game needs only {listed(game.pieces)}."
    text += f" The gadget has {listed(game.by.gadget.pieces)}, and the key is the {game.game.piece(game.game.key)}."
    if game.game.timer:
        text += " The lock has a timer."
    return Circle(x, y, text, [], part=game.name, certificate=f".{game.by.name}")


def _atlas_part(found: Standings) -> Part:
    counts = [f"{_UNDER[rules]}, {_tally(found[rules])}" for rules in RULES]
    panel = Panel("sets", chart(found), f"The 127 sets of pieces: {'; '.join(counts)}.")
    text = "Each box is a set: the pieces at its left, with those above it."

    def circles() -> list[Circle]:
        return [_circle(pieces, x, y, found) for pieces, (x, y) in middles().items()]

    hint = "Pick a set to see how it stands, with its game and its certificate."
    return Part(
        "sets", "The sets of pieces", [panel], text, circles=circles, hint=hint, box=(ACROSS, DOWN), shows="gadgets"
    )


def _tally(by_set: dict[Pieces, Standing]) -> str:
    counts = Counter(standing.word for standing in by_set.values())
    return f"{counts['certified']} are certified here, {counts['known']} more are known, and {counts['open']} are open"


def _game_part(played: Game) -> Part:
    game = played.game
    first_number, _ = sequence_panels(game, shown=1)
    panel = replace(first_number, name=f"{played.name}-pieces")
    moves = "straight drops" if played.by.agility else "drops and slides"
    number = "; ".join(" ".join(run.pieces) for run in game.runs[:RUNS_PER_NUMBER])
    text = (
        f"Initiator, filler and terminator: {number}. "
        f"The key is the {game.piece(game.key)}, and {game.piece(game.clearer)}'s clear the shaft. The referee saw all "
        f"{game.top} rows cleared, by {moves}."
    )
    if game.timer:
        text += f" This game is of one triple, and its timer has {plural(game.pits, 'pit')}."
    play = presented(game, played.replay)
    return Part(played.name, listed(played.pieces), [panel], text, play=play, certificate=f".{played.by.name}")


def _verdict(spec: AtlasSpec, gadgets: list[Certified], games: list[Game]) -> Verdict:
    failed = {found.name for found in gadgets_under(spec.rotation)} - {by.name for by in gadgets}
    evidence = (
        f"The checker accepted a certificate for {plural(len(gadgets), 'gadget')}, counting mirror images. Each is "
        f"complete, and its areas come out. Each of the {len(games)} games has a lock that its gadget cannot pick, "
        "and the referee cleared it."
    )
    if failed:
        evidence += f" These gadgets failed a check, and are left out: {listed(sorted(failed))}."
    claim = "Clearing rows is NP-complete for every set that is marked as certified"
    return Verdict("gadgets", status_of(not failed or None), claim, f"{models([spec.rotation])}; every size", evidence)


def _counts(by_set: dict[Pieces, Standing]) -> dict[str, Any]:
    certified = [pieces for pieces, standing in by_set.items() if standing.game]
    without_i = [pieces for pieces in certified if Piece.I not in pieces]
    words = Counter(standing.word for standing in by_set.values())
    sizes = Counter(map(len, without_i))
    return {
        "certified": len(certified),
        "certified_without_i": len(without_i),
        "threes_without_i": sizes[3],
        "fours_without_i": sizes[4],
        "known": words["known"],
        "open": words["open"],
    }


def figure(spec: AtlasSpec, shared: Shared) -> Figure:
    gadgets = list(certified_gadgets(spec, shared))
    found = standings(spec, gadgets)
    by_name = {each.game.name: each.game for by_set in found.values() for each in by_set.values() if each.game}
    games = sorted(by_name.values(), key=lambda game: (Piece.I in game.pieces, len(game.pieces), game.name))
    parts = [_atlas_part(found), *map(_game_part, games)]
    results = _counts(found["paper"]) | {"hard_drops": _counts(found["hard-drop"])}
    certificates = {f".{game.by.name}": game.by.proof["certificate"] for game in games}
    verdicts = [_verdict(spec, gadgets, games)]
    return Figure("Which pieces make Tetris hard?", parts, verdicts, results, tuple(Piece), certificates=certificates)
