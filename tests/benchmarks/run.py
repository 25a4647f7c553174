"""`make bench`: each speed target, as a ratio to a baseline that is measured in the same run, and today's times.

Name groups to run only those: `make bench ONLY="times scaling"`.
"""

import gzip
import json
import random
import sys
import tempfile
import time
from pathlib import Path

from PIL import Image

from tests.benchmarks import games, previews, workbench
from tests.benchmarks.measuring import Runner
from tests.helpers import ROOT, plain_placements, random_board, write
from tetrisproof.reduction.drawing_lots import Lots, draw
from tetrisproof.resources import bundled_specs
from tetrisproof.rules.moves import Rules
from tetrisproof.rules.pieces import Piece
from tetrisproof.rules.placements import Placements
from tetrisproof.rules.rotation import PAPER_MODELS


class Benchmark(Runner):
    def __init__(self, folder):
        super().__init__(folder)
        self.missed = []

    def report(self, work, measured, target, met):
        if not met:
            self.missed.append(work)
        print(f"| {work} | {measured} | {target} | {'met' if met else 'missed'} |", flush=True)

    def ratio(self, work, value, baseline, most, unit="s"):
        digits = 2 if baseline < 10 else 0
        measured = f"{value:,.{digits}f} {unit} ÷ {baseline:,.{digits}f} {unit} = {value / baseline:.2f}"
        self.report(work, measured, f"≤ {most}", value / baseline <= most)

    def tell(self, work, cost, memory=False):
        """Prints a time that has no target."""
        size = f", {cost.megabytes:,.0f} MB" if memory else ""
        print(f"| {work} | {cost.seconds:.2f} s{size} | | |", flush=True)

    def best(self, *arguments, runs=3):
        return min(self.run(*arguments).seconds for _ in range(runs))


def times(bench):
    bench.remove("cache")
    bench.tell("cold build of the paper's site", bench.run("build"), memory=True)
    bench.tell("rebuild with no change", bench.run("build"))
    bench.tell("`render` of one bucket to SVG", bench.run("render", ROOT / "specs/examples/bucket.yaml", "-o", "a.svg"))
    checking = bench.python("site/proof/verify.py", "site/proof/every-size.json")
    bench.tell("the checker, on the paper's certificate", checking)
    bench.run("build", "-n", "3,3,4", "--workbench", "-o", "bench")
    bench.tell("the workbench's first figure", workbench.start(bench.folder / "bench"), memory=True)
    bench.tell("an edit of its numbers", workbench.edits(bench.folder / "bench"))
    largest = max(len(gzip.compress(page.read_bytes())) for page in (bench.folder / "site").rglob("*.html")) / 1e3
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


def lectures(bench):
    noise = random.Random(1).randbytes(3 * 1500 * 1500)  # It does not compress, so the file has 6.8 MB.
    Image.frombytes("RGB", (1500, 1500), noise).save(bench.folder / "photo.png")
    write(
        bench.folder, {f"{n}.yaml": "kind: deck\nslides:\n" + "- {title: A, image: photo.png}\n" * n for n in (1, 40)}
    )
    commands = {"`build`": ("build", "-o", "deck"), **{each: ("render", "-o", f"a.{each}") for each in ("pptx", "pdf")}}
    for name, command in commands.items():
        one, forty = (bench.run(*command, f"{n}.yaml", "--no-cache").megabytes for n in (1, 40))
        bench.ratio(f"memory for 40 slides of one picture, to one slide: {name}", forty, one, 2, "MB")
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
        large, small = (bench.best("check", "-n", numbers) for numbers in (many, few))
        bench.ratio(f"a yes-instance of 100,000 pieces in {buckets} buckets, to a tenth as many", large, small, 15)
    write(bench.folder, many_specs(50) | many_specs(500))
    small, large = (bench.best("build", f"many-{n}", "--no-cache", "-o", f"out-{n}", runs=2) for n in (50, 500))
    bench.ratio("500 user specs, to 50", large, small, 11)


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
        write(bench.folder, {f"{size}.md": chapter_of(unit, size * 1000) for size in (70, 700)})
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
        write(bench.folder / f"course-{chapters}", course_of(chapters))
    small, large = (bench.best("build", f"course-{n}", "--no-cache", "-o", f"out-{n}", runs=2) for n in (12, 120))
    bench.ratio("a course of 120 chapters, 400 figures and a deck, to a tenth of it", large, small, 11)
    for answer in ("yes", "no"):
        write(bench.folder, {"drawn.yaml": f"kind: instance\nrandom: {{s: 10, T: 100, answer: {answer}}}"})
        ratios = []
        for seed in range(5):
            numbers = draw(10, 100, answer, Lots(f"drawn {seed}")).numbers
            given = bench.best("check", "-n", " ".join(map(str, numbers)))
            drawn = bench.best("check", "drawn.yaml", "--seed", seed)
            ratios.append((drawn / given, drawn, given))
        bench.ratio(f"a random {answer}-instance with s = 10 and T = 100, to checking its numbers", *max(ratios)[1:], 2)


def marked_board(rows):
    rng = random.Random(1)
    drawn = ["".join(rng.choices("..#IOTJLSZ", k=64)) for _ in range(rows)]
    marks = [{"cells": [[rng.randint(1, rows), rng.randint(1, 64)]], "label": f"Mark {n}"} for n in range(rows)]
    return json.dumps({"kind": "board", "rows": drawn, "marks": marks})


def teaching(bench):
    write(bench.folder, {f"board-{rows}.yaml": marked_board(rows) for rows in (20, 200)})
    small, large = (bench.best("render", f"board-{rows}.yaml", "-o", "a.svg") for rows in (20, 200))
    bench.ratio("a board of 64 by 200 with 200 marks, to a tenth of the rows and marks", large, small, 11)
    text = "::: figure p board\n:::\n:::: solution\n::: figure p partition\n:::\n::::"
    sheet = {"sheet.md": f"---\nkind: chapter\nhomework: true\n---\n{text}"}
    write(bench.folder / "class", sheet | {"p.yaml": "kind: instance\nrandom: {T: 80}"})
    for what, options in ("sheets", ()), ("keys", ("--answers",)):
        command = ("build", "class", "--no-cache", "-o", what, *options, "--versions")
        few, many = (bench.best(*command, count, runs=1) for count in (30, 300))
        bench.ratio(f"300 versions, to 30: the {what}", many, few, 11)


def valves(bench):
    # Each pair's numbers are 3, 3, 4 times a factor, twice over.
    for pair, factor in ("Sq I", 5000), ("LG T", 80):
        commands = [
            ("check", "-n", ",".join([str(a * k) for a in (3, 3, 4)] * 2), "--pieces", pair)
            for k in (factor, factor // 10)
        ]
        large, small = (bench.best(*command, "--no-cache") for command in commands)
        bench.ratio(f"a valve's game of 100,000 pieces, to a tenth as many: {pair}", large, small, 11)
    # The chapters link to the valves, so both builds are of the figures alone. The second's atlas has no valves.
    figures = [path for folder in bundled_specs() for path in sorted(folder.glob("*.yaml")) if path.name != "site.yaml"]
    others = [path for path in figures if not path.name.startswith(("valve", "bottles", "t-and-i", "five-", "holes"))]
    hidden = "import tetrisproof.resources as r; r.valve_files = list; from tetrisproof.cli import main; main()"
    seconds = []
    for start, specs in (("-m", "tetrisproof"), figures), (("-c", hidden), others):
        bench.remove("cache", "site")
        seconds.append(bench.python(*start, "build", *specs).seconds)
    bench.ratio("cold build of the figures, to one without the valves", *seconds, 1.5)


def preview(bench):
    ours, theirs = (previews.seconds_to_see_an_edit(bench, program) for program in ("tetrisproof", "mkdocs"))
    bench.ratio("an edit reaches the previewed page, to `mkdocs serve`", ours, theirs, 1)
    early, late = previews.megabytes_after(bench, (20, 200))
    bench.ratio("memory of `serve` after 200 edits, to after 20", late, early, 1.2, "MB")


GROUPS = {
    group.__name__: group
    for group in (times, placements, lectures, small_games, scaling, chapters, course, teaching, valves, preview)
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
