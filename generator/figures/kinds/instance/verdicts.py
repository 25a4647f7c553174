"""An instance's verdicts, in words."""

from ....draw.layout import number, plural
from ....proof.certificates.certificate import Proof
from ....proof.instances.lock import picks, pieces_for_pits
from ....proof.instances.outcome import Outcome
from ....reduction.construction import Reduction
from ....reduction.strategy import goal, reaches
from ....rules.moves import Agility
from ....rules.objectives import Objective, Score
from ....rules.pieces import Piece
from ....spec.games import InstanceSpec
from ...model.verdict import Verdict, status_of
from ...model.words import hands, listed, models
from ...proofs import proved_scope

_THEOREMS = {
    Objective.CLEARED_ROWS: "Theorem 4.1",
    Objective.TETRISES: "Theorem 6.1",
    Objective.HEIGHT: "Theorem 6.2",
    Objective.PLACED_PIECES: "Theorem 6.3",
}


def aim(game: Reduction, objective: Objective) -> str:
    aims = {
        Objective.CLEARED_ROWS: "clear {} rows",
        Objective.TETRISES: "make {} tetrises",
        Objective.PLACED_PIECES: "place all {} pieces",
        Objective.HEIGHT: "fill nothing above row {}",
    }
    return aims[objective].format(number(goal(game, objective)))


def tally(score: Score) -> str:
    return (
        f"{plural(score.placed_pieces, 'piece')} placed, {plural(score.cleared_rows, 'row')} cleared, "
        f"{plural(score.tetrises, 'tetris')}, highest row {number(score.max_height)}"
    )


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
    snake_height = outcome.game.key is Piece.RS and objective is Objective.HEIGHT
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
    whose = "paper's" if game.is_the_papers else "gadget's"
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


def _any_play(outcome: Outcome, claim: str, scope: str, evidence: str) -> Verdict:
    """A verdict that settles, either way, whether any play clears the board."""
    cited = ("Theorem 5.16",) if outcome.game.is_the_papers else ()
    return Verdict("any-play", "holds", claim, scope, evidence, cited, bounded=True)


def _no_play(outcome: Outcome, proof: Proof) -> Verdict:
    evidence = (
        "No piece but the key can be the first in the lock, and a certificate that the checker accepted shows that "
        "each number must stay in one bucket. So clearing every original row would take a partition."
    )
    if outcome.search and outcome.search.found is False:
        evidence += (
            f" A search that sees only the pieces agrees: no play survives piece {len(outcome.search.survivors)}."
        )
    scope = proved_scope(proof["certificate"], "this instance")
    return _any_play(outcome, "No play clears the board", scope, evidence)


def clearing_verdicts(outcome: Outcome, proof: Proof | None) -> list[Verdict]:
    """The verdict on whether any play clears the board, as a list that is empty if there is nothing to report.

    Pass `proof` only for a no-instance whose lock is secure.
    """
    search = outcome.search
    scope = f"{models([outcome.rules.rotation])}; this board, at its own height"
    if outcome.found_score:
        evidence = "A search that sees only the pieces finds a way to fill every bucket."
        evidence += f" The referee replayed it: {tally(outcome.found_score)}."
        return [_any_play(outcome, "Some play fills every bucket", scope, evidence)]
    if proof:
        return [_no_play(outcome, proof)]
    if search and search.found is False:
        evidence = f"A search that sees only the pieces finds that no play survives piece {len(search.survivors)}."
        return [_any_play(outcome, "No play clears the board", scope, evidence)]
    why_undecided = outcome.why_undecided if search else "The gadget has no certificate; try `search: true`."
    undecided = Verdict("any-play", "undecided", "Whether any play clears the board", scope, why_undecided)
    return [undecided] if search or outcome.answer.answer == "no" else []


def counts_verdict(game: Reduction) -> Verdict:
    counts = game.counts()
    matching = [count for count in counts if count.expected == count.counted]
    status = status_of(len(matching) == len(counts))
    if not game.is_the_papers:
        sizes = listed([f"{number(count.counted)} {count.what}" for count in counts])
        claim = "The sizes of the buckets and the lock match those of their pieces"
        return Verdict("sizes", status, claim, "this instance", f"There are {sizes}.", bounded=True)
    evidence = f"{len(matching)} of {len(counts)} counts on Section 3's board and sequence match."
    statements = tuple(dict.fromkeys(count.statement for count in counts))
    claim = "The sizes and areas match the paper's formulas"
    return Verdict("sizes", status, claim, "this instance", evidence, statements, bounded=True)


def _lock_evidence(game: Reduction) -> str:
    key = game.piece(game.key)
    if game.timer:
        return (
            f"It has an open top. The top row needs a piece in each of {plural(game.pits, 'pit')}, and the numbers "
            f"have {number(pieces_for_pits(game))} that fit one. No closer fits the keyhole of the {key}."
        )
    ways = len(picks(game, map(game.piece, game.design.pieces)))
    return f"Of the {ways} ways for the gadget's pieces to enter the lock, each sticks out further than the key, {key}."


def gadget_verdict(outcome: Outcome, proof: Proof | None, agility: Agility) -> Verdict:
    game = outcome.game
    claim = "The gadget makes a reduction: its board clears for yes-instances, and for no others"
    if not proof and game.timer:
        evidence = "These pieces need a timer, and so a certificate with an open top. None was found."
        return Verdict("reduction", "undecided", claim, "every instance", evidence)
    if not proof:
        evidence = (
            "No cheat was found, but nor was a certificate. Build it as `kind: gadget` to see how far it was searched."
        )
        return Verdict("reduction", "undecided", claim, "every instance", evidence)
    evidence = (
        f"The checker accepted a certificate of {plural(len(proof['rulings']), 'dead window')}. {_lock_evidence(game)} "
        "The areas come out, and the search has a play for every number."
    )
    scope = f"{models([outcome.rules.rotation])}, with {hands(agility)}; every instance"
    return Verdict("reduction", "holds", claim, scope, evidence)
