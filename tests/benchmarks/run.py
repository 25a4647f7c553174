"""`make bench`: each speed target, as a ratio to a baseline that is measured in the same run.

Name groups to run only those: `make bench ONLY="paper searches"`.
"""

import gzip
import math
import random
import sys
import tempfile
import time
from itertools import combinations
from pathlib import Path
from statistics import mean, median_high

from tests.benchmarks import games, workbench
from tests.benchmarks.versions import Cost, release_and_checkout
from tests.helpers import plain_placements, random_board, write
from tetrisproof.reduction.drawing_lots import Lots, draw
from tetrisproof.rules.moves import Rules
from tetrisproof.rules.pieces import Piece
from tetrisproof.rules.placements import Placements
from tetrisproof.rules.rotation import PAPER_MODELS

GADGET = "kind: gadget\ninitiator: I LG Sq\nfiller: LG LS LG LG Sq\nterminator: Sq Sq\nnotches: 6\n"
NO_WORSE = 1.1  # Two runs of one program differ by about this much.


class Benchmark:
    def __init__(self, scratch):
        self.scratch = scratch
        self.release, self.checkout = release_and_checkout(scratch)
        self.missed = []

    def report(self, work, measured, target, met):
        if not met:
            self.missed.append(work)
        print(f"| {work} | {measured} | {target} | {'met' if met else 'missed'} |", flush=True)

    def ratio(self, work, value, baseline, most, unit="s"):
        digits = 2 if baseline < 10 else 0
        measured = f"{value:,.{digits}f} {unit} ÷ {baseline:,.{digits}f} {unit} = {value / baseline:.2f}"
        self.report(work, measured, f"≤ {most}", value / baseline <= most)

    def against_release(self, work, action, runs=9, most=NO_WORSE, memory=False):
        """The machine's speed drifts, so each run of the release is set against the checkout's on either side of it.

        The comparison with the middle ratio is reported.
        """
        comparisons = []
        before = action(self.checkout)
        for _ in range(runs):
            old = action(self.release)
            after = action(self.checkout)
            new = Cost(*map(mean, zip(before, after, strict=True)))
            comparisons.append((new.seconds / old.seconds, new, old))
            before = after
        _, new, old = median_high(comparisons)
        self.ratio(work, new.seconds, old.seconds, most)
        if memory and old.megabytes:
            self.ratio("its memory", new.megabytes, old.megabytes, NO_WORSE, "MB")
        return new.seconds

    def command(self, work, *arguments, files=None, **options):
        for version in self.release, self.checkout:
            write(version.folder, files or {})
        return self.against_release(work, lambda version: version.run(*arguments), **options)

    def best(self, *arguments, runs=3):
        return min(self.checkout.run(*arguments).seconds for _ in range(runs))


def cold_build(version):
    version.remove("cache", "site")
    return version.run("build", "specs")


def whole_cold_build(version):
    version.remove("cache", "own")
    return version.run("build", "-o", "own")


def rebuild_after_an_edit(version):
    bucket = version.folder / "specs/examples/bucket.yaml"
    bucket.write_text(bucket.read_text("utf-8") + "# edited\n", "utf-8")
    return version.run("build", "specs")


def check_the_certificate(version):
    return version.python("site/proof/verify.py", "site/proof/every-size.json")


def paper(bench):
    bench.against_release("cold build of the release's specs", cold_build, runs=5, memory=True)
    bench.command("rebuild with no change", "build", "specs", runs=15)
    bench.against_release("rebuild after editing one bucket", rebuild_after_an_edit)
    bench.command("`render` of one bucket to SVG", "render", "specs/examples/bucket.yaml", "-o", "a.svg")
    bench.against_release("the checker, on the paper's certificate", check_the_certificate)
    bench.against_release("cold build of each version's own specs", whole_cold_build, runs=3, most=1.2)
    pages = (bench.checkout.folder / "own").rglob("*.html")
    largest = max(len(gzip.compress(page.read_bytes())) for page in pages) / 1e3
    bench.report("largest page, compressed", f"{largest:.0f} KB", "≤ 300 KB", largest <= 300)


def placements(bench):
    rng = random.Random(1)
    jobs = [(random_board(rng), piece, Rules(rotation)) for rotation in PAPER_MODELS for piece in list(Piece) * 20]

    def timed(generate):
        start = time.perf_counter()
        found = [generate(*job) for job in jobs]
        return time.perf_counter() - start, found

    quick, fast_answers = min(timed(lambda *job: Placements(*job).cells()) for _ in range(3))
    slow, plain_answers = timed(plain_placements)
    assert fast_answers == plain_answers
    bench.ratio("placement generation, to plain search", quick, slow, 0.05)


def searches(bench):
    for rotation in PAPER_MODELS:
        files = {"gadget.yaml": f"{GADGET}rotation: {rotation}\ncertify: false\nexpect: sound"}
        bench.command(f"the paper's gadget at 6 notches, {rotation.label}", "check", "gadget.yaml", files=files)
    files = {"no.yaml": "kind: instance\nnumbers: 5 5 5 5 5 7\nexpect: {search: false}"}
    bench.command("the T = 16 no-instance", "check", "no.yaml", files=files)


def discovery(bench):
    def search(version, pieces):
        arguments = ("-m", "tetrisproof", "search", "--pieces", " ".join(pieces), "--period", 1, "-o", "found.yaml")
        return version.python(*arguments, statuses=(0, 1), quiet=True).seconds

    triples = list(combinations(Piece, 3))
    old, new = (math.fsum(search(version, pieces) for pieces in triples) for version in (bench.release, bench.checkout))
    bench.ratio("a search for each of the 35 sets of three", new, old, NO_WORSE)


def lectures(bench):
    numbers = "20 23 25 30 49 45 27 30 30 40 22 19"
    # The first of these runs fills the cache.
    bench.command("a second deck", "render", "-n", numbers, "--figure", "lecture", "-o", "a.pptx", runs=5)
    for no, yes in (("5 5 5 5 5 7", "5 5 6 5 5 6"), ("70 70 70 91 91 90", "70 81 90 70 81 90")):
        losing = bench.best("render", "-n", no, "-p", "overflow", "-o", "a.svg", "--no-cache")
        winning = bench.best("render", "-n", yes, "-o", "a.svg", "--no-cache")
        bench.ratio(f"`render` of the no-instance {no}, to a yes-instance", losing, winning, 3)


def small_games(bench):
    for make in (games.stack, games.garbage):
        decided = games.decided(make)
        bench.report(f"of 48 small games on a random {make.__name__}, decided", decided, "48", decided == 48)


def many_specs(count):
    kinds = [
        "kind: bucket\nrows: ['##.', '##.', '##.', '##.']\npiece: LG",
        "kind: instance\nnumbers: 3 3 4 3 3 4",
        "kind: game\nwidth: 5\npieces: T O\nobjective: height",
    ]
    return {f"many-{count}/{n}.yaml": f"{kinds[n % 3]}\ntitle: Spec {n}" for n in range(count)}


def scaling(bench):
    for buckets, triple in ((10, (60, 66, 74)), (2, (270, 290, 310))):  # a wide board and a tall one
        few, many = (",".join([str(a * factor) for a in triple] * buckets) for factor in (1, 10))
        large = bench.command(f"a yes-instance of 100,000 pieces in {buckets} buckets", "check", "-n", many, runs=3)
        bench.ratio("that, to a tenth as many pieces", large, bench.best("check", "-n", few), 15)
    million = ("build", "-n", "27000,29000,31000," * 2, "--no-cache", "-o", "million")
    bench.command("`build` of a yes-instance of a million pieces", *million, runs=1, memory=True)
    small = bench.command("50 user specs", "build", "many-50", "--no-cache", "-o", "out", files=many_specs(50), runs=3)
    write(bench.checkout.folder, many_specs(500))
    bench.ratio("500 user specs, to 50", bench.best("build", "many-500", "--no-cache", "-o", "more", runs=1), small, 11)


def chapter_of(unit, size):
    text = "---\nkind: chapter\ntitle: Notes\n---\n"
    units = (unit.replace("N", str(n)) for n in range(size // len(unit)))
    return text + "".join(units)


def chapters(bench):
    """Ours are about 10 KB, and the longest 30 KB. The largest here is near the limit on a file's size."""
    units = {
        "prose": "## Part N\n\nA [[notch]] of $a_{N}$ cells.[^N] More words follow it.\n\n$$b = N$$\n\n[^N]: So.\n\n",
        "references": "See [[notch]] and\n",
        "headings": "## Heading N\n",
        "unclosed `$$`": "Some text, and then\n\n$$ a\n\nwords of plain prose.\n\n",
    }
    for name, unit in units.items():
        write(bench.checkout.folder, {f"{size}.md": chapter_of(unit, size * 1000) for size in (70, 700)})
        small, large = (bench.best("build", f"{size}.md", "--no-cache", "-o", "notes", runs=2) for size in (70, 700))
        bench.ratio(f"a chapter of 700 KB of {name}, to a tenth of it", large, small, 11)


def course_of(chapters):
    """Chapters with 10 figures to every three, of which every third is homework, and a deck with a slide for each."""
    files = {"site.yaml": "kind: site\ntitle: Course"}
    texts = [
        f"---\nkind: chapter\nhomework: {n % 3 == 2}\n---\n# Week {n}\n::: lemma 1\n:::\n" for n in range(chapters)
    ]
    slides = []
    for n in range(chapters * 10 // 3):
        chapter = n % chapters
        row = f"{n:010b}".replace("0", ".").replace("1", "#")  # Homework may not repeat another figure's board.
        kinds = [f"kind: game\nrows: ['{row}']\nheight: 8\npieces: T O\nobjective: height"]
        kinds.append(f"kind: instance\nrandom: {{s: 4, T: {60 + n % 12}}}\nshow: board partition")
        files[f"f{n}.yaml"] = kinds[n % 2]
        texts[chapter] += f"::: problem\nBy [[Lemma 1]].\n::: figure f{n}\n:::\n::: solution\nSo.\n:::\n:::\n"
        if n < chapters and chapter % 3 != 2:
            slides.append(f"- {{title: Week {n}, text: '**So**', figure: f{n}}}")
    files |= {f"week{n}/notes.md": text for n, text in enumerate(texts)}
    return files | {"talk.yaml": "\n".join(["kind: deck\nslides:", *slides])}


def course(bench):
    for chapters in (12, 120):
        write(bench.checkout.folder / f"course-{chapters}", course_of(chapters))
    small, large = (bench.best("build", f"course-{n}", "--no-cache", "-o", f"out-{n}", runs=2) for n in (12, 120))
    bench.ratio("a course of 120 chapters, 400 figures and a deck, to a tenth of it", large, small, 11)
    for answer in ("yes", "no"):
        write(bench.checkout.folder, {"drawn.yaml": f"kind: instance\nrandom: {{s: 10, T: 100, answer: {answer}}}"})
        ratios = []
        for seed in range(5):
            numbers = draw(10, 100, answer, Lots(f"drawn {seed}")).numbers
            given = bench.best("check", "-n", " ".join(map(str, numbers)))
            drawn = bench.best("check", "drawn.yaml", "--seed", seed)
            ratios.append((drawn / given, drawn, given))
        bench.ratio(f"a random {answer}-instance with s = 10 and T = 100, to checking its numbers", *max(ratios)[1:], 2)


def browser(bench):
    for version in bench.release, bench.checkout:
        version.run("build", "-n", "3,3,4", "--workbench", "-o", "bench")
    bench.against_release(
        "the workbench's first figure", lambda version: workbench.start(version.folder / "bench"), 5, memory=True
    )
    bench.against_release("an edit of its numbers", lambda version: workbench.edits(version.folder / "bench"), 3)


GROUPS = {
    group.__name__: group
    for group in (paper, placements, searches, discovery, lectures, small_games, scaling, chapters, course, browser)
}

if __name__ == "__main__":
    chosen = sys.argv[1:] or list(GROUPS)
    if not set(chosen) <= set(GROUPS):
        sys.exit(f"choose groups from: {' '.join(GROUPS)}")
    with tempfile.TemporaryDirectory() as scratch:
        benchmark = Benchmark(Path(scratch))
        print("| work | measured | target | |\n|---|---|---|---|")
        for name in chosen:
            GROUPS[name](benchmark)
    sys.exit(bool(benchmark.missed))
