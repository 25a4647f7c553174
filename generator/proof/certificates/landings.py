"""A certified gadget's cases one by one, for a proof short enough to be read in full."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from ...verify import ROW, Checker, as_cells, as_rows, landings, lengthened, pattern_of, read_window
from ..gadgets.gadget import Gadget
from .certificate import AliveAfter, Proof, steps_before

Machine = dict[tuple[int, str], list[int]]  # for a state and a piece, the states that it can leave alive


class JudgedLanding(NamedTuple):
    """A bucket before and after a piece lands, and whether it is ruled out. All are in the checker's notation."""

    before: bytes
    after: bytes
    needed: bytes  # the cells that a dead window cannot cover; empty if the bucket lives


class LandingsOfPiece(NamedTuple):
    piece: str
    form: bytes  # the bucket without its untouched periods
    cases: list[JudgedLanding]


def form_of(period: bytes, bucket: bytes) -> bytes:
    while bucket.endswith(period):
        bucket = bucket.removesuffix(period)
    return bucket


def _moved_down(cells: int, period: int, form: int) -> int:
    """Moves a landing down by whole periods, for as long as it stays clear of the bucket's lowest `form` rows.

    Landings that differ only in which untouched period they lie in thus become equal.
    """
    off_limits = as_cells(b"\1", form + 1) - 1
    while not cells & ((1 << (period * ROW)) - 1) and not (cells >> (period * ROW)) & off_limits:
        cells >>= period * ROW
    return cells


def _uncoverable(checker: Checker, bucket: bytes) -> bytes:
    """The needed cells of the window that rules the bucket out, as rows from the bucket's bottom up.

    The result is empty if no window rules it out.
    """
    unfinished = bucket.lstrip(b"\0")
    cause = checker.cause(unfinished)
    if not cause:
        return b""
    window, start = cause
    first_row = len(bucket) - len(unfinished) + start
    if first_row < 0:  # The window begins in the solid row underneath.
        return window.needed[1:]
    return bytes(first_row) + window.needed


def _landings(checker: Checker, bucket: bytes, name: str) -> Iterator[tuple[int, JudgedLanding]]:
    """Yields each landing of the piece in the bucket, with a key that is the same in every untouched period."""
    period = checker.shape.period
    form = form_of(period, bucket)
    for cells in sorted(landings(checker.routes, bucket, name)):
        after = as_rows(as_cells(bucket) ^ cells, len(bucket))
        yield _moved_down(cells, len(period), len(form)), JudgedLanding(bucket, after, _uncoverable(checker, after))


def _takers(checker: Checker, steps: list[AliveAfter]) -> dict[tuple[str, bytes], set[bytes]]:
    """For each piece and each form, the buckets of that form which it can meet."""
    takers: dict[tuple[str, bytes], set[bytes]] = {}
    for n, step in enumerate(steps):
        disturbed = [bucket for before in steps_before(steps, n) for alive in before["alive"] for bucket in alive]
        for bucket in [*disturbed, *sorted(checker.resting)]:
            key = (step["piece"], form_of(checker.shape.period, bucket))
            takers.setdefault(key, set()).update(lengthened(checker.shape, bucket))
    return takers


def checker_of(proof: Proof) -> Checker:
    """A checker loaded with the proof's windows. They were accepted before, so it does not check them again."""
    checker = Checker(proof["certificate"], math.inf)
    width = checker.shape.width
    checker.patterns = [pattern_of(read_window(entry, width), width) for entry in proof["certificate"]["windows"]]
    return checker


def analysis(proof: Proof) -> list[LandingsOfPiece]:
    """For each piece and each shape that it can meet, every landing at any height, shown in the tallest bucket."""
    checker = checker_of(proof)
    found = []
    for (piece, form), buckets in _takers(checker, proof["steps"]).items():
        cases: dict[int, JudgedLanding] = {}
        for bucket in sorted(buckets, key=lambda bucket: (-len(bucket), bucket)):
            for key, case in _landings(checker, bucket, piece):
                # A landing that lives at some height must be shown alive.
                if key not in cases or (cases[key].needed and not case.needed):
                    cases[key] = case
        found.append(LandingsOfPiece(piece, form, [cases[key] for key in sorted(cases)]))
    return found


def machine_of(gadget: Gadget, proof: Proof, landings: list[LandingsOfPiece], forms: list[bytes]) -> Machine | None:
    """The cases as a state machine whose states are these forms.

    None if the proof has to follow two buckets at once, or a bucket of some other form.
    """
    if any(len(configuration) > 1 for step in proof["steps"] for configuration in step["alive"]):
        return None
    period = bytes(gadget.shape.period)
    machine = {}
    for piece, form, cases in landings:
        alive = {form_of(period, case.after.lstrip(b"\0")) for case in cases if not case.needed}
        if not alive.issubset(forms):
            return None
        machine[forms.index(form), piece] = sorted(map(forms.index, alive))
    return machine
