"""Section 7: each change of rule against each objective, and what goes wrong at the edges."""

from dataclasses import replace

from generator.figures.kinds.variants.agility import agility_part
from generator.figures.kinds.variants.keys import keys_part
from generator.figures.kinds.variants.losses import losses_part
from generator.figures.kinds.variants.table import table_part, table_rows, table_verdicts
from generator.figures.model.changed_numbers import change_note, shift_and_factor
from generator.figures.model.figure import Figure
from generator.reduction import partition
from generator.reduction.construction import reduce
from generator.rules.pieces import Piece
from generator.spec.games import VariantsSpec


def figure(spec: VariantsSpec) -> Figure:
    game = reduce(spec.prepared)
    buckets = partition.assignment(spec.instance, partition.solve(spec.instance).triples or ())
    verdicts = table_verdicts(rows := table_rows(game.instance, buckets))
    snake, snake_findings = keys_part(replace(game, key=Piece.RS), buckets)
    losses, loss_findings = losses_part()
    agility, agility_verdicts = agility_part(game, buckets)
    parts = [table_part(rows, verdicts), agility, snake, losses]
    findings = (snake_findings + loss_findings) * ("Theorem 7.3" in spec.statements)
    table = {title: [e if isinstance(e, str) else e._asdict() for e in marks] for title, marks in rows}
    results, note = {"table": table, **shift_and_factor(game.instance)}, change_note(game.instance)
    return Figure("Changing the rules", parts, verdicts + agility_verdicts, results, list(Piece), findings, note=note)
