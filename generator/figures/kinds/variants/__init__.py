"""Section 7: each change of rule against each objective, and what goes wrong at the edges."""

from dataclasses import replace

from ....reduction import partition
from ....reduction.construction import reduce
from ....rules.pieces import Piece
from ....spec.kinds.games import VariantsSpec
from ...model.changed_numbers import change_note, shift_and_factor
from ...model.figure import Figure
from ...proofs import Shared
from .agility import agility_part
from .keys import keys_part
from .losses import losses_part
from .table import gadget_proof, table_data, table_part, table_rows, table_verdicts


def figure(spec: VariantsSpec, shared: Shared) -> Figure:
    game = reduce(spec.prepared)
    triples = partition.solve(spec.instance).triples or ()
    buckets = partition.assignment(spec.instance, triples)
    rows = table_rows(game.instance, buckets, shared)
    verdicts = table_verdicts(rows)
    snake, snake_errata = keys_part(replace(game, key=Piece.RS), buckets)
    losses, loss_errata = losses_part()
    agility, agility_verdicts = agility_part(game, buckets)
    parts = [table_part(rows, verdicts), agility, snake, losses]
    errata = snake_errata + loss_errata if "Theorem 7.3" in spec.statements else []
    results = {"table": table_data(rows), **shift_and_factor(game.instance)}
    note = change_note(game.instance)
    made = Figure("Changing the rules", parts, verdicts + agility_verdicts, results, list(Piece), errata, note=note)
    for suffix, mirror in (("", False), (".mirror", True)):
        proof = gadget_proof(mirror, shared)
        if proof:
            made.certificates[suffix] = proof["certificate"]
    return made
