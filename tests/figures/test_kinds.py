"""Users' own specs, through every kind."""

import random
import re

import pytest

from tests.helpers import BUCKET, SHARED, YES, figure, specs
from tetrisproof.draw.export import export
from tetrisproof.errors import SpecError
from tetrisproof.figures.compute import compute
from tetrisproof.figures.drawings.play import History
from tetrisproof.figures.selection import every_part, frames, select
from tetrisproof.publish.record import Look
from tetrisproof.publish.site.records import solved_record
from tetrisproof.publish.text.templates import templates_for

NO = "kind: instance\nnumbers: 5 5 5 5 5 7\n"
GADGET = "kind: gadget\ninitiator: I LG Sq\nfiller: LG LS LG LG Sq\nterminator: Sq Sq\n"


def test_an_odd_target_is_doubled_but_the_partition_is_in_the_users_numbers():
    results = figure("kind: instance\nnumbers: 4 4 5 4 4 5").results
    assert (results["rows"], results["cleared_rows"], results["partition"]) == (178, 178, ((4, 4, 5), (4, 4, 5)))


@pytest.mark.parametrize(
    ("numbers", "shift", "factor", "first"),
    [
        ("20 23 25 30 49 45 27 30 30 40 22 19", 16, 1, "20 + 16 = 36"),
        ("1 2 5 6 7 9", 13, 1, "1 + 13 = 14"),
        ("4 5 5 5 5 6", 0, 2, "2 × 4 = 8"),
    ],
)
def test_changed_numbers_are_explained_in_every_drawing(numbers, shift, factor, first):
    made = figure(f"kind: instance\nnumbers: {numbers}")
    assert (made.results["answer"], made.results["shift"], made.results["factor"]) == ("yes", shift, factor)
    assert sorted(sum(made.results["partition"], ())) == sorted(map(int, numbers.split()))
    drawn = {name: export([select(made, [name])], "svg").decode() for name in every_part(made)}
    assert all("The game " in svg and "T′" in svg for svg in drawn.values())
    assert ("6T′ + 22" in re.sub("<.*?>", "", drawn["board"]), f"The first number is {first}" in drawn["sequence"]) == (
        True,
        True,
    )


def test_a_drawing_does_not_wait_for_the_search():
    made = compute(specs(NO)[0], SHARED)
    select(made, ["overflow"])
    assert made.results["search"] is None
    assert select(made, ["search"]).scene
    assert made.results["search"] is False


def test_placements_that_lose_are_marked():
    rows = "[XXXX______, XX_XXXXX__, X___X_____, XX_X______]"
    made = figure(f"kind: game\nrotation: srs\nheight: 4\nloss: overflow\npieces: T\nrows: {rows}")
    assert (made.results["sequences"], [panel.word for panel in made.panels.values()]) == (
        11,
        [""] * 11 + ["loses"] * 31,
    )


def test_the_papers_scale():
    assert figure(YES + "scale: paper").results["cleared_rows"] == 6 * 80 + 22


def test_a_given_partition_is_the_one_played():
    made = figure(YES + "partition: [[4, 3, 3], 3 4 3]")
    assert made.results["partition"] == ((4, 3, 3), (3, 4, 3))
    assert "Given in the spec" in made.verdicts[0].evidence


def test_a_large_no_instance_rests_on_the_certificate():
    made = figure("kind: instance\nnumbers: 50 50 50 50 50 70")
    assert (made.results["answer"], made.results["search"], made.failures) == ("no", None, {})
    assert "a certificate that the checker accepted" in made.verdicts[1].evidence


@pytest.mark.parametrize("rules", ["rotation: srs", "rotation: tetris\nmirror: true"])
def test_a_no_instance_is_settled_for_rules_that_the_paper_leaves_open(rules):
    made = figure(f"{NO}search: false\n{rules}")
    assert (made.results["answer"], made.verdicts[1].status, list(made.certificates)) == ("no", "holds", [""])


def test_without_a_certificate_a_no_instance_is_undecided(monkeypatch):
    monkeypatch.setattr(SHARED, "proof_of", lambda *_, **__: None)
    assert figure(NO + "search: false").verdicts[1].status == "undecided"


def test_the_second_lock_stays_shut_for_a_no_instance():
    end = figure(NO + "objective: placed-pieces\nsearch: false").panels["end"]
    assert (end.title, end.reason) == ("The game is lost", "the second lock never opened")


def test_too_little_agility_is_a_result_with_the_move_named():
    made = figure(YES + "agility: 1")
    assert (made.results["replays"], made.verdicts[1].status, made.failures) == (False, "fails", {})
    assert "piece 2 (LG)" in made.verdicts[1].evidence


@pytest.mark.parametrize(("more", "certified"), [("rotation: srs", True), ("certify: false", False)])
def test_only_a_certified_gadget_is_called_proved(more, certified):
    made = figure(f"{GADGET}notches: 2\n{more}")
    sound = made.verdicts[0]
    assert (made.results["certified"], "Proved" in sound.evidence, sound.bounded) == (
        certified,
        certified,
        not certified,
    )


def test_every_placement_in_a_bucket():
    options = figure(BUCKET + "piece: Sq").results["placements"]
    assert [(o["fillable"], o["obstructions"][0]) for o in options] == [(False, "spurned notch"), (False, "hole")]


@pytest.mark.parametrize(
    ("text", "failure"),
    [
        (YES + "expect: no", "expected answer to be no, but it is yes"),
        (YES + "expect: {rows: 83}", "expected rows to be 83"),
        (BUCKET + "expect: unfillable", "expected fillable to be false"),
        (BUCKET + "expect: {obstructions: hole}", "expected obstructions"),
        (YES + "expect: {partition: null}", "expected partition"),
        (YES + "budget: 1", "undecided"),
        (GADGET + "budget: 20", "raise `budget`"),
        (
            "kind: game\nrows: [X.XXXXXXXX, XXXXX.XXXX]\npieces: SZSZS\nobjective: cleared-rows\nbudget: 50",
            "best found",
        ),
    ],
)
def test_an_unmet_expectation_is_a_failure(text, failure):
    assert failure in " ".join(figure(text).failures)


@pytest.mark.parametrize(
    "text",
    [
        YES + "expect: {answer: YES, rows: 082, partition: [[3, 4, 3], [4, 3, 3]]}",
        YES + "expect: true",
        BUCKET + "expect: undecided",
        BUCKET + "expect: {fillable: undecided}",
        YES + "budget: 1\nexpect: undecided",
        GADGET + "budget: 20\nexpect: {sound: null}",
        BUCKET + "expect: {fillable: yes, obstructions: []}",
        NO + "search: no",
    ],
)
def test_a_met_expectation_is_none(text):
    assert figure(text).failures == {}


def test_a_lemma_whose_search_runs_out_is_not_said_to_have_no_play():
    lemma = "lemmas: [{statement: Lemma 5.11, pieces: I LG Sq, only: [[overflat]]}]"
    verdict = next(v for v in figure(f"{GADGET}budget: 20\n{lemma}").verdicts if v.claim.startswith("Lemma 5.11"))
    assert verdict.status == "undecided"
    assert verdict.evidence == "From buckets at rest, the search runs out of budget."


def odd_specs():
    rng = random.Random(11)
    for _ in range(24):
        mirror = rng.random() < 0.5
        options = {
            "numbers": rng.choice(["1 1 1", "3 3 4", "5 5 5 5 5 7", "4 5 5 " * 7, "5 5 5 5 5 7 " * 4]),
            "objective": rng.choice(["cleared-rows", "tetrises", "placed-pieces", "height"]),
            "rotation": rng.choice(["instantaneous", "continuous", "tetris", "srs"]),
            "agility": rng.choice(["unlimited", "unlimited", 2, 1, "hard-drop"]),
            "loss": rng.choice(["blocked", "overflow", "after-clearing"]),
            "key": rng.choice(["T", "LS" if mirror else "RS"]),
            "staging": rng.choice(["", "", 1, 3, 40]),
            "mirror": mirror,
            "search": rng.choice(["", "true", "false"]),
        }
        yield "kind: instance\nbudget: 40000\n" + "\n".join(f"{key}: {value}" for key, value in options.items())
    yield from (f"kind: bucket\nnotches: {n}\nfirst_notch: {f}\npiece: T" for n, f in ((0, 1), (0, 5), (1, 9), (12, 2)))
    yield from (f"{GADGET}budget: {budget}\nexplorer: true" for budget in (1, 300))
    yield "kind: gadget\ninitiator: Sq\nfiller: T\nterminator: T\nnotches: 2\nbudget: 5000"
    yield "kind: bucket\nrows: ['###', '...', '###']"
    yield "kind: game\nwidth: 2\nheight: 1\npieces: I\nobjective: height"
    yield "kind: game\nwidth: 4\nheight: 2\npieces: O O T T\nobjective: cleared-rows\nloss: none"
    yield "kind: game\nwidth: 64\nheight: 3\npieces: T\nloss: overflow"
    yield "kind: inapproximability\nnumbers: 5 5 5 5 5 7\nepsilon: 0.01"
    yield "kind: cases\nfamily: LG-UA-i\npieces: T\nup_to: 2"
    yield "kind: cases\nfamily: unprepped\npieces: I LG\nup_to: 2"
    yield "kind: obstructions\ndepth: 1"
    yield "kind: variants\nnumbers: 1 1 1"


@pytest.mark.parametrize("text", list(odd_specs()))
def test_unusual_specs_make_a_page(text):
    record = solved_record(figure(text), specs(text)[0], Look(), templates_for(SHARED.cache))
    assert record.verdicts
    assert record.files["figures/spec.svg"].startswith(b"<svg")


@pytest.mark.parametrize("text", [YES, BUCKET, GADGET.replace("Sq Sq", "I I")])
def test_frames_are_all_one_size(text):
    made = figure(text)
    cut = frames(made)
    play = next(part.play for part in made.parts if part.play)
    assert len(cut) == len(play.replay.landings) + 2
    assert len({(frame.scene.width, frame.scene.height) for frame in cut}) == 1


def test_history_ends_where_the_referee_did():
    play = next(part.play for part in figure(NO + "search: false").parts if part.play)
    assert History(play).stack_before(len(play.replay.landings)) == len(play.replay.end.rows) > 0


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (YES + "show: bord", r"spec.yaml:3:.*did you mean `board`"),
        ("kind: deck\nnumbers: 3 3 4\nslides:\n  - title: A\n    figure: gadgt", r"spec.yaml:5:.*try gadget"),
    ],
)
def test_an_unknown_part_names_its_line(text, cause):
    with pytest.raises(SpecError, match=cause):
        figure(text)
