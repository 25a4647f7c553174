"""A valve's verdict, with its honest filling and a game, or with the play that breaks a condition."""

from typing import Any

from ....draw.layout import plural
from ....reduction import partition
from ....reduction.bottles import bottled
from ....reduction.strategy import winning_play
from ....rules.moves import Rules
from ....spec.kinds.valves import ValveSpec
from ....verify_valve import Broken, Checked, parsed
from ...drawings.games.moments import packed_panel, presented
from ...drawings.play import History
from ...model.figure import Figure, Part
from ...model.verdict import Verdict, status_of
from ...model.words import valve_scope
from ...proofs import Shared
from .parts import design_part, filling_part, witness_part

EXAMPLE = partition.Instance((2, 2, 3, 2, 3, 2))
BOTTLES = (0, 1, 0, 1, 1, 0)


def _played(spec: ValveSpec, checked: Checked) -> tuple[Part, Verdict]:
    game = bottled(EXAMPLE, spec.name, checked)
    replay = winning_play(game, BOTTLES, Rules(spec.rotation, spec.honest_agility))
    play = presented(game, replay)
    numbers = ", ".join(map(str, EXAMPLE.numbers))
    text = f"The game for {numbers}, in which {plural(game.unit, 'load')} stand{'s' * (game.unit == 1)} for 1."
    panel = packed_panel(game, History(play), game.piece_count)
    evidence = (
        f"The referee replayed {plural(game.piece_count, 'piece')}, and {replay.score.cleared_rows} rows cleared."
    )
    status = status_of(not replay.end.rows)
    verdict = Verdict(
        "strategy", status, "The honest play clears the board", f"the numbers {numbers}", evidence, (), True
    )
    return Part("play", "A game", [panel], text, play=play, shows="strategy"), verdict


def figure(spec: ValveSpec, shared: Shared) -> Figure:
    found = shared.valve_check(spec)
    claim = f"The valve meets every condition, so that Tetris is hard with {spec.gate} and {spec.load} alone"
    scope = f"{valve_scope(spec.rules)}; every size"
    valve = parsed(spec.design)
    parts = [design_part(valve)]
    results: dict[str, Any] = {"gate": spec.gate, "load": spec.load, "sound": None, "condition": None, "states": None}
    made = Figure(f"A valve of {spec.gate} and {spec.load}", parts, [], results, (spec.gate, spec.load))
    if isinstance(found, Checked):
        evidence = f"The checker followed every play of a layer, through {plural(found.states, 'state')}."
        game, replayed = _played(spec, found)
        parts += [filling_part(found), game]
        made.verdicts = [Verdict("valve", "holds", claim, scope, evidence, spec.statements), replayed]
        made.certificates[""] = spec.design
        results |= {"sound": True, "states": found.states}
    elif isinstance(found, Broken):
        parts.append(witness_part(valve, found))
        made.verdicts = [Verdict("valve", "fails", claim, scope, f"It is not {found.condition}: {found.reason}.")]
        results |= {"sound": False, "condition": found.condition}
    else:
        made.verdicts = [Verdict("valve", "undecided", claim, scope, f"It was not checked: {found}. Raise `budget`.")]
    if spec.rules == "hard-drop":
        made.title += ", for hard drops"
        made.note = "For hard drops only."
    return made
