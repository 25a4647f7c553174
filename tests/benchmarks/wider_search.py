"""The search behind the atlas's open sets: `python -m tests.benchmarks.wider_search MINUTES`.

It tries every set of up to three pieces that holds no bundled gadget, in ever larger buckets, under instantaneous
rotation. Each line reports one width and period that it has exhausted.
"""

import sys
import time
from itertools import combinations

from tetrisproof.proof.discovery.finding import Bounds, Trial, tried
from tetrisproof.proof.discovery.shapes import periods
from tetrisproof.proof.gadgets.gadget import in_order
from tetrisproof.publish.workers import on_all_cores
from tetrisproof.rules.pieces import MIRROR, Piece
from tetrisproof.rules.rotation import Rotation
from tetrisproof.spec.kinds.library import as_yaml, found_gadgets

# Widths and periods, about the cheapest first.
SIZES = [(2, 1), (3, 1), (3, 2), (3, 3), (4, 1), (3, 4), (3, 5), (4, 2), (3, 6), (3, 7), (4, 3), (3, 8), (3, 9), (4, 4)]


def unsettled_sets():
    """One of each pair of mirror images."""
    settled = [set(spec.gadget.pieces) for spec in found_gadgets()]
    for kinds in (1, 2, 3):
        for pieces in combinations(in_order(Piece), kinds):
            is_first = pieces <= in_order(MIRROR[piece] for piece in pieces)
            if is_first and not any(known <= set(pieces) for known in settled):
                yield pieces


def main(minutes):
    start = time.monotonic()
    sets = list(unsettled_sets())
    print(f"{len(sets)} sets: {', '.join(map(' '.join, sets))}", flush=True)
    for width, period in SIZES:
        bounds = [Bounds(pieces, width, period, models=(Rotation.INSTANTANEOUS,)) for pieces in sets]
        trials = [(Trial(walls, each.pieces, each),) for walls in periods(width, period) for each in bounds]
        for _, found in on_all_cores(tried, trials, None):
            if found:
                print(as_yaml(found.gadget, found.agility, Rotation.INSTANTANEOUS), flush=True)
            elapsed = (time.monotonic() - start) / 60
            if elapsed > minutes:
                return
        print(f"width {width}, period {period}: {len(trials)} trials, done after {elapsed:.1f} minutes", flush=True)


if __name__ == "__main__":
    main(float(sys.argv[1]))
