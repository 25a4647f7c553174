"""The steps that explain a dead bucket, held against the brute force's own moves."""

import json
import random
from collections import Counter

from tests.proof.oracle import landings
from tetrisproof.figures.drawings.analyses.walks import judged_steps
from tetrisproof.proof.buckets.bucket import Bucket, paper_shape
from tetrisproof.proof.buckets.judgement import Judges, placements
from tetrisproof.proof.buckets.reach import Reach
from tetrisproof.rules.pieces import Piece
from tetrisproof.rules.rotation import Rotation

ROTATION = Rotation.INSTANTANEOUS
SHAPE = paper_shape()


def random_dead_buckets(count):
    """Made with all seven pieces, on an empty floor."""
    rng, judges = random.Random(3), Judges()
    while count:
        bucket = Bucket(SHAPE)
        for _ in range(rng.randint(1, 3)):
            bucket = bucket.with_cells(rng.choice(placements(bucket, 2, rng.choice(list(Piece)), ROTATION) or [()]))
        judgement = judges.judge(bucket, ROTATION)
        if judgement.fillable is False:
            count -= 1
            yield judgement, judged_steps(judgement, Reach(SHAPE, ROTATION))


def reachable(bucket):
    cavity = bucket.ending(5).cavity
    free = frozenset(SHAPE.unpack(cavity.free))
    return {cells for piece in ("LG", "LS", "Sq", "I") for cells in landings(free, cavity.top, piece, resting=False)}


def is_whole(steps, positions):
    """Whether the tries show every piece that can cover each dotted cell, and end only where there is none."""
    tried = {}
    for step in steps[1:]:
        tried.setdefault((step.earlier, step.dotted[0]), set()).add(frozenset(step.candidate))
        taken = set(step.candidate).union(*step.earlier)
        if step.crossed and any(step.crossed[0] in cells and not cells & taken for cells in positions):
            return False
    return all(
        shown == {cells for cells in positions if cell in cells and not any(cells & set(one) for one in earlier)}
        for (earlier, cell), shown in tried.items()
    )


def test_every_step_is_true_of_random_buckets():
    seen = Counter()
    for judgement, steps in random_dead_buckets(150):
        positions = reachable(judgement.bucket)
        opening = steps[0]
        if "walled in" in opening.text or "No piece can cover" in opening.text:
            seen[len(steps)] += 1
            assert not set(opening.crossed) & set().union(*positions)
            assert all(opening.crossed[0] in step.candidate for step in steps[1:])
        elif len(steps) > 1 and "order" not in steps[-1].text:
            seen["tries"] += 1
            assert is_whole(steps, positions)
            if sum(not step.earlier for step in steps[1:]) > 1:
                seen["branching"] += 1
                assert not is_whole([opening, *steps[2:]], positions)
    assert min(seen[1], seen[10], seen["tries"], seen["branching"]) > 0, seen


def test_every_dead_case_of_appendix_c_is_explained(site):
    texts = [path.read_text("utf-8") for path in site.glob("figures/c-*/*.js") if "witness" not in path.name]
    assert len(texts) == 34 * 3
    assert not any("too many tries" in text for text in texts)


def test_each_of_the_50_cases_stands_on_a_floor_and_shows_the_square_that_is_shut_out(site):
    data = json.loads((site / "figures/no-i/analysis.js").read_text("utf-8").partition("] = ")[2].rstrip(";\n"))
    cases = [case for some in data.values() for case in some]
    assert (len(cases), [case["title"] for case in cases if "." in case["rows"][0]]) == (50, [])
    narrow = [case["steps"] for case in cases if "without a square" in case["steps"][0]["text"]]
    assert narrow
    assert all(any("would fit here" in step["text"] for step in steps) for steps in narrow)
