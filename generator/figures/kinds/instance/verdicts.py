"""An instance's verdicts, in words."""

from ....draw.layout import number
from ....proof.instances.outcome import Outcome
from ....reduction.game import Game
from ....reduction.strategy import goal, reaches
from ....rules.objectives import Objective, Score
from ....rules.pieces import Piece
from ....spec.kinds.games import InstanceSpec
from ...model.verdict import Verdict, status_of
from ...model.words import hands, models, tally

_THEOREMS = {
    Objective.CLEARED_ROWS: "Theorem 4.1",
    Objective.TETRISES: "Theorem 6.1",
    Objective.HEIGHT: "Theorem 6.2",
    Objective.PLACED_PIECES: "Theorem 6.3",
}


def aim(game: Game, objective: Objective) -> str:
    aims = {
        Objective.CLEARED_ROWS: "clear {} rows",
        Objective.TETRISES: "make {} tetrises",
        Objective.PLACED_PIECES: "place all {} pieces",
        Objective.HEIGHT: "fill nothing above row {}",
    }
    return aims[objective].format(number(goal(game, objective)))


def _partition_verdict(spec: InstanceSpec, outcome: Outcome) -> Verdict:
    answer, triples = outcome.answer
    if triples:
        how = "Given in the spec and checked" if spec.partition else "Found by exact search"
        sums = [" + ".join(map(str, triple)) for triple in triples[:6]]
        if len(triples) > 6:
            sums.append("…")
        evidence = f"{how}: {', '.join(sums)}."
    elif answer == "no":
        evidence = "An exact search finds no partition."
    else:
        evidence = "The solver ran out of steps or of memory; raise `budget`."
    truth = None if answer == "undecided" else answer == "yes"
    claim = f"The numbers split into triples that each sum to {number(spec.instance.target)}"
    return Verdict("partition", status_of(truth), claim, "this instance", evidence)


def _promised_by(outcome: Outcome, objective: Objective) -> tuple[str, ...]:
    """The paper's theorem that promises a win in this game, as a tuple of one name or none.

    No theorem covers another gadget, fewer than two moves between drops, or height with a snake as the key.
    """
    slow_hands = outcome.rules.agility in (1, "hard-drop")
    snake_height = outcome.game.piece(Piece.RS) in outcome.game.kinds and objective is Objective.HEIGHT
    if not outcome.game.is_the_papers or slow_hands or snake_height:
        return ()
    return (_THEOREMS[objective],)


def _strategy_verdict(spec: InstanceSpec, outcome: Outcome) -> Verdict:
    game = outcome.game
    misses = [score for score in outcome.scores.values() if not reaches(score, game, spec.objective)]
    shown = misses[0] if misses else outcome.scores[spec.rotation]
    if isinstance(shown, Score):
        evidence = f"The referee replayed every move: {tally(shown)}."
    else:
        evidence = f"The referee stops it at {shown}."
    whose = "paper's" if game.is_the_papers else "honest"
    claim = f"The {whose} strategy can {aim(game, spec.objective)}"
    agility = f", with {hands(outcome.rules.agility)}" if outcome.rules.agility else ""
    scope = f"{models(list(outcome.scores))}{agility}; this instance"
    cited = _promised_by(outcome, spec.objective)
    return Verdict("strategy", status_of(not misses), claim, scope, evidence, cited, bounded=True)


def played_verdicts(spec: InstanceSpec, outcome: Outcome) -> list[Verdict]:
    verdicts = [_partition_verdict(spec, outcome)]
    if outcome.scores:
        verdicts.append(_strategy_verdict(spec, outcome))
    return verdicts
