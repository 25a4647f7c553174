"""The verdicts on a game with a lock: whether any play clears it, and whether its sizes come out."""

from ...draw.layout import number
from ...proof.certificates.certificate import Proof
from ...proof.instances.outcome import Outcome
from ...reduction.construction import Reduction
from ..model.verdict import Verdict, status_of
from ..model.words import listed, models, tally
from ..proofs import proved_scope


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
