"""The atlas: for which sets of pieces is Tetris known to be hard?"""

from collections import Counter
from dataclasses import replace
from typing import Any

from ....draw.layout import plural
from ....proof.gadgets.gadget import Pieces
from ....rules.pieces import Piece
from ....spec.kinds.discovery import RULES, AtlasSpec
from ....spec.kinds.library import gadgets_under
from ....verify_valve import Checked
from ...drawings.games.moments import presented
from ...drawings.games.numbers import sequence_panels
from ...drawings.games.valve import valve_panel
from ...mechanisms import mechanism_of
from ...model.figure import Circle, Figure, Panel, Part
from ...model.verdict import Verdict, status_of
from ...model.words import listed, models
from ...proofs import Shared
from .chart import ACROSS, DOWN, chart, middles
from .standings import (
    Certified,
    Example,
    Standing,
    certified_gadgets,
    gadget_examples,
    standings,
    valve_examples,
    valves_under,
)

_UNDER = {"paper": "under the paper's rules", "hard-drop": "with hard drops"}
_RULES_OF_A_VALVE = {"both": "both rules", "paper": "the paper's rules", "hard-drop": "hard drops only"}
Standings = dict[str, dict[Pieces, Standing]]


def _in_words(standing: Standing) -> str:
    if standing.word == "known":
        return f"known, from {standing.source}"
    return "certified here" if standing.example else "open"


def _circle(pieces: Pieces, x: float, y: float, found: Standings) -> Circle:
    by_rules = [f"{_UNDER[rules].capitalize()}: {_in_words(found[rules][pieces])}." for rules in RULES]
    text = f"{listed(pieces)}. {' '.join(by_rules)}"
    proved = [(rules, example) for rules in RULES if (example := found[rules][pieces].example)]
    if not proved:
        return Circle(x, y, text, [])
    rules, example = proved[0]
    which = "" if example.rules == RULES else f" {_UNDER[rules]}"
    text += f" The simplest game{which} is of {listed(example.pieces)}. {mechanism_of(example.game).summary}"
    return Circle(x, y, text, [], part=example.name, certificate=f".{example.design}")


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


def _game_part(example: Example) -> Part:
    game = example.game
    panel = replace(sequence_panels(game, shown=1)[0], name=f"{example.name}-pieces")
    moves = "straight drops" if example.replay.rules.agility else "drops, slides and turns"
    text = f"{mechanism_of(game).summary} The referee saw all {game.top} rows cleared, by {moves}."
    title = listed(example.pieces)
    play = presented(game, example.replay)
    if "paper" not in example.rules:
        title += ", for hard drops only"
        panel.note = "for hard drops only"
        play.chapters = [(start, f"{name} (hard drops only)") for start, name in play.chapters]  # for its frames
        text += " If pieces may slide, this game proves nothing."
    if game.s == 1:
        text += " This game is of one triple."
    return Part(example.name, title, [panel], text, play=play, certificate=f".{example.design}")


def _valves_part(spec: AtlasSpec, shared: Shared) -> Part:
    valves = [valve.spec for valve, _ in valves_under(spec.rotation) if not valve.is_mirrored]
    valves.sort(key=lambda valve: list(_RULES_OF_A_VALVE).index(valve.rules))
    panels = [
        replace(valve_panel(valve.name, checked), note=_RULES_OF_A_VALVE[valve.rules])
        for valve in valves
        if isinstance(checked := shared.valve_check(valve), Checked)
    ]
    text = "Each shape of layer with its honest filling, and under it any foot. Gates are dark, and loads are pale."
    return Part("valves", "The valves", panels, text, shows="gadgets")


def _verdict(spec: AtlasSpec, gadgets: list[Certified], locked: list[Example], bottled: list[Example]) -> Verdict:
    failed = {found.name for found in gadgets_under(spec.rotation)} - {by.name for by in gadgets}
    failed |= {valve.spec.name for valve, _ in valves_under(spec.rotation)} - {each.design for each in bottled}
    evidence = (
        f"The checkers accepted {plural(len(bottled), 'valve')} and {plural(len(gadgets), 'gadget')}, counting mirror "
        "images. Each gadget is complete, its areas come out, and it cannot pick its lock. The referee cleared each of "
        f"the {len(locked + bottled)} games."
    )
    if failed:
        evidence += f" These failed a check, and are left out: {listed(sorted(failed))}."
    claim = "Clearing rows is NP-complete for every set that is marked as certified"
    return Verdict("gadgets", status_of(not failed or None), claim, f"{models([spec.rotation])}; every size", evidence)


def _counts(by_set: dict[Pieces, Standing]) -> dict[str, Any]:
    certified = [pieces for pieces, standing in by_set.items() if standing.example]
    without_i = [pieces for pieces in certified if Piece.I not in pieces]
    words = Counter(standing.word for standing in by_set.values())
    sizes = Counter(map(len, without_i))
    return {
        "certified": len(certified),
        "certified_without_i": len(without_i),
        "pairs": sum(len(pieces) == 2 for pieces in certified),
        "threes_without_i": sizes[3],
        "fours_without_i": sizes[4],
        "known": words["known"],
        "open": words["open"],
    }


def figure(spec: AtlasSpec, shared: Shared) -> Figure:
    gadgets = list(certified_gadgets(spec, shared))
    locked = gadget_examples(spec, gadgets)
    bottled = list(valve_examples(spec, shared))
    # A valve is the simpler proof: it has fewer kinds of piece, and no lock.
    found = standings(spec, bottled + locked)
    games = bottled + sorted(locked, key=lambda game: (Piece.I in game.pieces, len(game.pieces), game.name))
    valves = [_valves_part(spec, shared)] if bottled else []
    parts = [_atlas_part(found), *valves, *map(_game_part, games)]
    results = _counts(found["paper"]) | {"hard_drops": _counts(found["hard-drop"])}
    certificates = {f".{game.design}": game.certificate for game in games}
    verdicts = [_verdict(spec, gadgets, locked, bottled)]
    return Figure("Which pieces make Tetris hard?", parts, verdicts, results, tuple(Piece), certificates=certificates)
