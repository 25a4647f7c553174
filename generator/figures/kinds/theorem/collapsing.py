"""How the checker collapses a bucket's long runs: one bucket before and after, and every way an LG lands in a run."""

from ....draw.grid import Grid
from ....draw.layout import column, paragraph
from ....draw.scene import Lines, Text
from ....proof.certificates.landings import form_of
from ....proof.gadgets.gadget import PAPER
from ....verify import Checker
from ...drawings.analyses.collapsed import cells_of, whole_bucket
from ...model.figure import Panel, Part

ROOM_FOR_WORDS = 84


def _bracket(grid: Grid, rows: range, words: list[str], role: str) -> None:
    """Draws a labelled bracket at the right of `rows`, which count from 0."""
    x = grid.right + 4
    bottom = grid.y(rows.start + 1, up=0) - 1
    top = grid.y(rows.stop, up=1) + 1
    grid.scene.add(Lines([[(x, bottom), (x + 4, bottom), (x + 4, top), (x, top)]], role, 1.3))
    first_line = (bottom + top) / 2 + 4 - 7 * (len(words) - 1)
    for n, line in enumerate(words):
        grid.scene.add(Text(x + 9, first_line + 14 * n, line, 13, role, "start"))


def bracket_long_runs(grid: Grid, checker: Checker, bucket: bytes, collapsed: bool) -> list[str]:
    """Brackets each long run of a bucket with its count of periods, and returns those counts as they are written."""
    shape = checker.shape
    counts = []
    for run in shape.long_runs(bucket):
        counts.append(f"{shape.K} or more" if collapsed else str(len(run) // len(shape.period)))
        _bracket(grid, run, [counts[-1], "periods"], "accent")
    return counts


def _hung(checker: Checker, bucket: bytes) -> dict[tuple[int, int], bytes]:
    """The live buckets that result from hanging an LG in a notch, keyed by the untouched periods (under, over) it."""
    period = checker.shape.period
    form = form_of(period, bucket)
    found = {}
    for result in checker.alive(bucket, "LG"):
        spoiled = form_of(period, result)
        if spoiled.startswith(form) and len(spoiled) > len(form):
            under = (len(spoiled) - len(form)) // len(period) - 1
            over = (len(result) - len(spoiled)) // len(period)
            found[under, over] = result
    return dict(sorted(found.items()))


def _bucket_panel(checker: Checker, name: str, title: str, bucket: bytes, collapsed: bool) -> Panel:
    grid = whole_bucket(PAPER, bucket, 7, right=ROOM_FOR_WORDS)
    finished = len(bucket) - len(bucket.lstrip(b"\0"))
    if finished:
        _bracket(grid, range(finished), ["finished"], "muted")
    counts = bracket_long_runs(grid, checker, bucket, collapsed)
    description = f"{title}: {finished} finished rows, and runs of {' and '.join(counts)} untouched periods."
    return Panel(name, grid.scene, description, title)


def _before_and_after(checker: Checker, collapsed: bytes) -> Part:
    period = checker.shape.period
    lower, upper = checker.shape.long_runs(collapsed)

    def lengthened(finished: int, more_under: int, more_over: int) -> bytes:
        middle = collapsed[lower.stop : upper.stop]
        return bytes(finished) + collapsed[: lower.stop] + period * more_under + middle + period * more_over

    tall = [lengthened(len(period), 3, 0), lengthened(2 * len(period), 0, 2)]
    (same,) = {checker.shape.collapse(bucket) for bucket in tall}
    panels = [
        _bucket_panel(checker, "before-1", "One bucket", tall[0], collapsed=False),
        _bucket_panel(checker, "before-2", "Another", tall[1], collapsed=False),
        _bucket_panel(checker, "collapsed", "Both, collapsed", same, collapsed=True),
    ]
    text = "Finished rows are dropped, and each long run of untouched periods is cut short."
    return Part("collapse", "A bucket, collapsed", panels, text, shows="none")


def _outcomes(checker: Checker, bucket: bytes, hung: dict[tuple[int, int], bytes]) -> Part:
    period = checker.shape.period
    form = form_of(period, bucket)

    def count(periods: int) -> str:
        return f"{periods}+" if periods == checker.shape.K else str(periods)

    panels = []
    for (under, over), result in hung.items():
        grid = whole_bucket(PAPER, result, 6)
        before = form + period * (under + 1 + over)
        grid.piece(set(cells_of(before)) - set(cells_of(result)), "accent")
        description = f"An LG with {count(under)} untouched periods under it and {count(over)} over it."
        caption = column([paragraph(f"{count(over)} over", 60, 12), paragraph(f"{count(under)} under", 60, 12)])
        panels.append(Panel(f"hung-{under}-{over}", column([grid.scene, caption], gap=4), description))
    text = "However long the run was, and whichever notch the LG takes, the collapsed result is one of these."
    return Part("landings", "An LG lands in a long run", panels, text, shows="none")


def collapsing_parts(checker: Checker) -> list[Part]:
    tallest_at_rest = [bucket for bucket in checker.resting_in_order if checker.shape.long_runs(bucket)]
    bucket, hung = max(((each, _hung(checker, each)) for each in tallest_at_rest), key=lambda pair: len(pair[1]))
    most = checker.shape.K
    return [_before_and_after(checker, hung[most, most]), _outcomes(checker, bucket, hung)]
