"""Where this edition departs from the paper's bounds and lemmas, and what it says about that."""

import json
import re
from dataclasses import replace
from fractions import Fraction
from itertools import combinations, combinations_with_replacement, islice, product

import pytest
from markupsafe import Markup

import tetrisproof
from tests.helpers import SHARED, bundled, figure
from tests.proof.oracle import DRAWN, offsets
from tests.reduction.replayer import replay
from tetrisproof import verify
from tetrisproof.figures.model.game_data import game_data
from tetrisproof.proof.paper import heavy_rows
from tetrisproof.proof.paper.reasonableness import keeps_a_heavy_row
from tetrisproof.publish.chapters import listing
from tetrisproof.reduction import approximation, overshoot
from tetrisproof.reduction.construction import reduce
from tetrisproof.reduction.partition import Instance, solve
from tetrisproof.rules.pieces import Piece, State
from tetrisproof.rules.referee import Referee
from tetrisproof.rules.rotation import Rotation

NO = Instance((20, 20, 20, 20, 20, 32))


def test_a_no_instance_clears_more_than_a_rows():
    found = bundled("row-bound")
    played = found.parts[0].play.replay
    pieces = islice(reduce(NO, reservoir=432).pieces(), len(played.landings))
    _, cleared = replay(game_data(played.start, pieces, played.rules, played))
    assert found.results == {"rows_above_reservoir": 432, "cleared_rows": cleared}
    assert 432 < cleared <= approximation.cleared_rows(reduce(NO), Fraction(1, 2)).no == 864


def test_with_smaller_numbers_the_play_gains_less_and_is_no_witness():
    small = figure("kind: overshoot\nnumbers: 10 10 10 10 10 14")
    assert 0 < small.results["cleared_rows"] - small.results["rows_above_reservoir"] < 474 - 432
    lacking = ["lack property (3)" in found.verdicts[0].evidence for found in (small, bundled("row-bound"))]
    assert lacking == [True, False]


def test_the_papers_properties_against_their_definition():
    outcomes = set()
    for numbers in combinations_with_replacement((5, 6, 7, 8, 12, 14, 20), 6):
        target, odd = divmod(sum(numbers), 2)
        sums = [sum(some) for n in range(7) for some in combinations(numbers, n)]
        in_range = all(target < 4 * a and 2 * a < target for a in numbers)
        wanted = in_range and target % 2 == 0 and all(total == target or abs(total - target) >= 6 for total in sums)
        assert odd or Instance(numbers).has_papers_properties == wanted
        outcomes.add(wanted)
    assert outcomes == {True, False}


def test_every_witness_with_numbers_is_an_instance_that_the_paper_reduces():
    scaled = Instance((24, 24, 32, 24, 24, 32))
    assert NO.has_papers_properties and scaled.has_papers_properties
    deep = Instance((24, 24, 24, 25, 25, 38))
    (too_low,) = bundled("inapproximability").errata
    assert (deep.has_papers_properties, solve(deep).answer) == (True, "no")
    assert f"T = {deep.target}," in too_low.computed and "24, 24, 24, 25, 25, 38" in too_low.means
    assert "24, 24, 32, 24, 24, 32" in bundled("variants").errata[0].computed


@pytest.mark.parametrize("name", verify.PIECES)
def test_no_turn_of_any_piece_passes_a_corner_as_lemma_r0_needs(name):
    assert verify.require_no_jumps(verify.Piece(name, verify.generous_turns(name, verify.MODELS))) is None


def test_under_a_balcony_an_open_notch_lets_nine_rows_be_filled():
    space = "### ### ### ### .#### .## ... ... ... ... ..... ... ... ... ... .##"
    rows = "".join(f"\n  {row}" for row in reversed(space.split()))
    assert figure(f"kind: bucket\nnotches: 2\nrows: |{rows}").results["fillable"]


def test_a_play_that_is_not_found_refutes_nothing(monkeypatch):
    monkeypatch.setattr(overshoot, "BEAMS", ())
    found = figure("kind: overshoot\nnumbers: 10 10 10 10 10 14\nstatements: [Theorem 6.5]")
    assert (found.status, found.errata) == ("undecided", [])


def test_the_row_bound_is_about_no_instances():
    with pytest.raises(tetrisproof.SpecError, match="about no-instances"):
        figure("kind: overshoot\nnumbers: 3 3 4")


def test_the_gaps_use_the_bounds_that_are_proved():
    gaps = bundled("inapproximability").results["gaps"]
    a, width = 96, 19
    assert [int(gaps["cleared-rows"][key]) for key in ("no", "paper_no")] == [2 * a, a]
    assert [int(gaps["placed-pieces"][key]) for key in ("no", "paper_no")] == [3 * a * width // 4, a * width // 2]


def test_the_papers_reservoir_is_deepened_where_our_bound_needs_it():
    epsilon = Fraction(9, 10)
    gap = approximation.placed_pieces(reduce(NO), epsilon)
    shallower = approximation.check_placed_pieces(replace(gap.game, reservoir=gap.game.reservoir - 2), epsilon)
    assert [holds for _, holds in gap.inequalities] == [True, True, True]
    assert [holds for _, holds in shallower.inequalities][:2] == [True, False]


def test_only_the_sinking_turn_takes_an_lg_past_the_balcony():
    found = heavy_rows.passage(heavy_rows.SinkingReferee)
    before, after = found.turn
    assert (before.orientation, after.orientation, before.row - after.row) == (0, 1, 3)
    assert max(row for row, _ in found.replay.landings[0].path[-1].cells) <= heavy_rows.BALCONY
    assert heavy_rows.passage(Referee) is None


def test_which_models_meet_the_two_premises():
    turns = list(heavy_rows.sinking_turns())
    assert [heavy_rows.meets_premise(turns, repaired) for repaired in (False, True)] == [True, False]
    for repaired in False, True:
        assert [keeps_a_heavy_row(rotation, repaired) for rotation in Rotation] == [True, True, False, False]


def test_no_turn_that_meets_the_repaired_premise_passes_a_row_with_one_open_cell():
    """Every turn that moves the centre by up to five rows and columns, over every such row."""
    passing = {False: 0, True: 0}
    shifts = range(-5, 6)
    for name, turn, way, up, across in product(set(DRAWN) - {"I", "Sq"}, range(4), (1, 3), shifts, shifts):
        old = set(offsets(name, turn))
        new = {(r + up, c + across) for r, c in offsets(name, (turn + way) % 4)}
        ends = State(Piece(name), turn, 0, 0), State(Piece(name), (turn + way) % 4, up, across)
        for row in range(-8, 2):
            heavy = [[r for r, _ in cells if sum(y == r for y, _ in cells) > 1] for cells in (old, new)]
            if sum(r == row for r, _ in old | new) <= 1 and min(heavy[0]) > row > min(heavy[1]):
                for repaired in passing:
                    passing[repaired] += heavy_rows.meets_premise([ends], repaired)
    assert passing[True] == 0 < passing[False]


@pytest.mark.parametrize(("gadget", "key"), [("paper", "RS"), ("two-column", "LS"), ("two-column", "RS")])
def test_with_a_snake_key_a_win_leaves_one_cell(gadget, key, tmp_path):
    made = tetrisproof.instance([3, 3, 4], gadget=gadget, key=key)
    game = json.loads(made.save(tmp_path / "game.json")[0].read_text("utf-8"))
    left, cleared = replay(game)
    assert (len(left), cleared) == (1, made.results["rows"])
    # The premise of Lemma W.1.
    assert min(row.count("#") for row in game["rows"][-cleared:]) >= 2


def test_the_pages_agree_on_how_many_errors_there_are(site, reports):
    kinds = [erratum["kind"] for report in reports.values() for erratum in report["errata"]]
    false, gaps, misprints = map(kinds.count, ("argument", "gap", "misprint"))
    chapter = " ".join((site / "corrections.html").read_text("utf-8").split())
    errata = (site / "errata.html").read_text("utf-8")
    assert f"{false} false lemmas, and gaps in {gaps} proofs" in chapter
    assert f"with {misprints} misprints" in chapter
    assert f"False as stated ({false})" in errata
    assert f"Gaps in proofs ({gaps})" in errata


def test_each_lemma_links_to_its_part_of_the_checker(site):
    chapter = (site / "every-size.html").read_text("utf-8")
    lemmas = {text[0]: text for text in chapter.split('<div class="statement lemma" id="lemma-p-')[1:]}
    parts = {section["lemma"][-1]: section["names"] for section in listing.sections(SHARED.cache) if section["lemma"]}
    assert list(parts) == list(lemmas) == list("012345678")
    for number, names in parts.items():
        linked = set(re.findall(r'href="proof/verify.html#(\w+)"', lemmas[number]))
        assert len(linked & set(names)) >= 2
        assert linked <= set(names)


def test_the_listing_is_the_whole_checker(site):
    page = (site / "proof/verify.html").read_text("utf-8")
    shown = " ".join(Markup(code).striptags() for code in re.findall(r"<code>(.*?)</code>", page, re.DOTALL))
    source = re.sub(r"(?m)^# == .* ==$", "", (site / "proof/verify.py").read_text("utf-8"))
    assert shown.split() == source.split()
