"""`make bench`: each speed and size target, measured. Times are the best of a few runs."""

import gzip
import os
import random
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from tests.benchmarks import games, workbench
from tests.helpers import COMMAND, plain_placements, random_board, write
from tetrisproof.reduction.construction import reduce
from tetrisproof.reduction.partition import Instance
from tetrisproof.resources import resource
from tetrisproof.rules.moves import Rules
from tetrisproof.rules.pieces import Piece
from tetrisproof.rules.placements import Placements
from tetrisproof.rules.rotation import PAPER_MODELS

GADGET = "kind: gadget\ninitiator: I LG Sq\nfiller: LG LS LG LG Sq\nterminator: Sq Sq\nnotches: 6\n"
missed = []


def report(work, value, unit, target, at_least=False):
    met = value >= target if at_least else value <= target
    missed.extend([work] * (not met))
    bound = "≥" if at_least else "≤"
    print(
        f"| {work} | {value:,.{2 if value < 10 else 1 if value < 100 else 0}f} {unit} | {bound} {target} {unit} |",
        "" if met else "MISSED",
        flush=True,
    )


def seconds(*arguments, runs=3, before=lambda n: None):
    """Wall time of the whole process."""
    times = []
    for n in range(runs):
        before(n)
        start = time.perf_counter()
        subprocess.run([*COMMAND, *map(str, arguments)], check=True, stdout=subprocess.DEVNULL)
        times.append(time.perf_counter() - start)
    return min(times)


def peak_megabytes(*arguments):
    """The largest sum of resident memory over the process and its workers, sampled from /proc."""
    process, peak = subprocess.Popen([*COMMAND, *arguments], stdout=subprocess.DEVNULL), 0
    while process.poll() is None:
        try:
            family = [process.pid, *Path(f"/proc/{process.pid}/task/{process.pid}/children").read_text("utf-8").split()]
            peak = max(peak, sum(int(Path(f"/proc/{pid}/statm").read_text("utf-8").split()[1]) for pid in family))
        except OSError:
            pass
        time.sleep(0.02)
    return peak * os.sysconf("SC_PAGE_SIZE") / 1e6


def paper():
    def cold(_):
        for folder in ("cache", "site"):
            shutil.rmtree(folder, ignore_errors=True)

    for folder in ("paper", "examples"):
        shutil.copytree(resource("specs") / folder, Path("specs") / folder)
    report("cold build of the paper", seconds("build", "specs", runs=2, before=cold), "s", 10)
    if sys.platform == "linux":
        report("its memory, all processes", peak_megabytes("build", "--no-cache", "-o", "other"), "MB", 500)
    report("rebuild with no change", seconds("build", "specs"), "s", 0.5)
    bucket = Path("specs/examples/bucket.yaml")
    text = bucket.read_text("utf-8")

    def edit(n):
        bucket.write_text(text.replace("piece: LG", f"piece: {'ITS'[n]}"))

    report("rebuild after editing one bucket", seconds("build", "specs", before=edit), "s", 1)
    report("`render` of one bucket to SVG", seconds("render", bucket, "-o", "a.svg"), "s", 0.5)
    report(
        "largest page, compressed",
        max(len(gzip.compress(p.read_bytes())) for p in Path("site").rglob("*.html")) / 1e3,
        "KB",
        300,
    )


def placements():
    rng = random.Random(1)
    jobs = [(random_board(rng), piece, Rules(rotation)) for rotation in PAPER_MODELS for piece in list(Piece) * 20]

    def timed(generate):
        start = time.perf_counter()
        return [generate(*job) for job in jobs], time.perf_counter() - start

    fast, quick = min((timed(lambda *job: Placements(*job).cells()) for _ in range(3)), key=lambda run: run[1])
    plain, slow = min((timed(plain_placements) for _ in range(3)), key=lambda run: run[1])
    assert fast == plain
    report("placement generation against plain search", slow / quick, "×", 20, at_least=True)


def searches():
    for rotation in PAPER_MODELS:
        write(Path(), {"gadget.yaml": f"{GADGET}rotation: {rotation}\ncertify: false\nexpect: sound"})
        report(f"the paper's gadget at 6 notches, {rotation.label}", seconds("check", "gadget.yaml"), "s", 3)
    start = time.perf_counter()
    subprocess.run(
        [sys.executable, "site/proof/verify.py", "site/proof/every-size.json"], check=True, capture_output=True
    )
    report("the checker, on the paper's certificate", time.perf_counter() - start, "s", 10)
    write(Path(), {"no.yaml": "kind: instance\nnumbers: 5 5 5 5 5 7\nexpect: {search: false}"})
    report("the T = 16 no-instance", seconds("check", "no.yaml"), "s", 15)


def lectures():
    def render(numbers, *more):
        return seconds("render", "-n", numbers, *more)

    deck = ("--figure", "lecture", "-o", "a.pptx")
    seconds("render", *deck, runs=1)
    report("a second deck, for twelve other numbers", render("20 23 25 30 49 45 27 30 30 40 22 19", *deck), "s", 2)
    for no, yes in (("5 5 5 5 5 7", "5 5 6 5 5 6"), ("70 70 70 91 91 90", "70 81 90 70 81 90")):
        ratio = render(no, "-p", "overflow", "-o", "a.svg", "--no-cache") / render(yes, "-o", "a.svg", "--no-cache")
        report(f"`render` of the no-instance {no} against a yes-instance", ratio, "×", 3)


def small_games():
    for make in (games.stack, games.garbage):
        report(
            f"of 48 small games on a random {make.__name__}, decided", games.decided(make), "games", 48, at_least=True
        )


def scaling():
    for s, triple in ((10, (60, 66, 74)), (2, (270, 290, 310))):  # a wide board and a tall one
        lists = [[a * k for a in triple] * s for k in (1, 10)]
        few, many = (reduce(Instance(tuple(numbers))).piece_count for numbers in lists)
        small, large = (seconds("check", "-n", ",".join(map(str, numbers)), runs=2) for numbers in lists)
        report(f"a yes-instance of {many:,} pieces in {s} buckets", large, "s", 4)
        report(f"that against {few:,} pieces", large / small, "×", 15)
    million = ("build", "-n", "27000,29000,31000," * 2, "--no-cache", "-o", "million")
    report("`build` of a yes-instance of 1,000,538 pieces", seconds(*million, runs=1), "s", 40)
    if sys.platform == "linux":
        report("its memory", peak_megabytes(*million), "MB", 1000)
    kinds = [
        "kind: bucket\nrows: ['##.', '##.', '##.', '##.']\npiece: LG",
        "kind: instance\nnumbers: 3 3 4 3 3 4",
        "kind: game\nwidth: 5\npieces: T O\nobjective: height",
    ]
    times = []
    for count in (50, 500):
        folder = write(Path(f"many-{count}"), {f"{n}.yaml": f"{kinds[n % 3]}\ntitle: Spec {n}" for n in range(count)})
        times.append(seconds("build", folder, "--no-cache", "-o", f"out-{count}", runs=1))
    report("500 user specs against 50", times[1] / times[0], "×", 11)


def in_the_browser():
    seconds("build", "-n", "3,3,4", "--workbench", "-o", "bench", runs=1)
    megabytes, first, edit = workbench.measure(Path("bench"))
    report("the workbench's download, compressed", megabytes, "MB", 10)
    report("its first figure", first, "s", 6)
    report("an edit of its numbers", edit, "s", 0.5)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)
        os.environ["TETRISPROOF_CACHE"] = str(Path(scratch) / "cache")
        print("| work | measured | target |\n|---|---|---|")
        for measure in (paper, placements, searches, lectures, small_games, scaling, in_the_browser):
            measure()
    sys.exit(bool(missed))
