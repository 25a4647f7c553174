"""The search for gadgets, with what it finds held against the brute force."""

from itertools import product

import pytest
import yaml

from tests.helpers import ROOT, YES, figure, pieces, run, specs, write
from tests.proof.oracle import HopefulOracle
from tetrisproof.proof.discovery.finding import Bounds, Trial, confirmed, find, proposals, tried
from tetrisproof.proof.discovery.graph import TallProver
from tetrisproof.proof.discovery.shapes import periods
from tetrisproof.proof.gadgets.gadget import in_order
from tetrisproof.rules.rotation import Rotation
from tetrisproof.spec.kinds.library import as_yaml, found_gadgets

PLAIN = bytes([0b111])
NOTCHED = bytes([0b011, 0b011, 0b011, 0b111, 0b111])


def trial(walls, names, **bounds):
    kinds = in_order(pieces(names))
    return Trial(walls, kinds, Bounds(kinds, **bounds))


def assert_sound_and_complete(text):
    """For the numbers 1 and 2, and against cheats of the first in buckets tall enough for it, or of 16 more rows."""
    oracle = HopefulOracle(yaml.safe_load(text))
    assert [oracle.plays(0, number) for number in (1, 2)] == [True, True]
    repeats = 4 * len(oracle.sequence(1)) // "".join(oracle.repeat).count(".")
    assert not oracle.cheats(1, min(repeats, 16 // len(oracle.repeat)))


def test_the_command_writes_the_chapters_gadget_whatever_the_number_of_cores(tmp_path):
    for jobs in 1, 2:
        result = run("search", "--pieces", "Sq LG T", "-o", f"{jobs}.yaml", "-j", jobs, cwd=tmp_path)
        assert (result.returncode, "50 cases" in result.stdout, "3 kinds of piece" in result.stderr) == (0, True, True)
    text = (tmp_path / "1.yaml").read_text("utf-8")
    assert text == (tmp_path / "2.yaml").read_text("utf-8")
    assert specs(text)[0].spec.gadget == specs((ROOT / "specs/examples/no-i.yaml").read_bytes())[0].spec.gadget
    assert (figure(text).failures, figure(text).status) == ({}, "holds")
    assert_sound_and_complete(text)


def test_a_gadgets_file_can_be_played_and_no_other_file_is_replaced(tmp_path):
    write(tmp_path, {"mine.yaml": (ROOT / "specs/found/lg-rs-sq.yaml").read_text("utf-8"), "keep.yaml": YES})
    played = run("check", "-n", "3,3,4", "--gadget", "mine.yaml", "--pieces", "LG RS Sq T", "--json", cwd=tmp_path)
    assert (played.returncode, '"key": "T"' in played.stdout) == (0, True)
    for arguments, cause in [
        (["check", "-n", "3,3,4", "--gadget", "keep.yaml"], "keep.yaml:1"),
        (["check", "-n", "3,3,4", "--gadget", "gone.yaml"], "gone.yaml"),
        (["search", "--pieces", "Sq", "-o", "keep.yaml"], "not as a search wrote it"),
        (["search", "--pieces", "Sq", "-o", "keep.yaml/a.yaml"], "keep.yaml is a file"),
    ]:
        result = run(*arguments, cwd=tmp_path)
        assert (result.returncode, cause in result.stderr) == (2, True), result.stderr
    assert (tmp_path / "keep.yaml").read_text("utf-8") == YES


def test_a_search_that_fails_names_its_bounds_and_writes_nothing(tmp_path):
    result = run("search", "--pieces", "LS Sq", "--period", 2, "--agility", "hard-drop", "-o", "a.yaml", cwd=tmp_path)
    assert (result.returncode, list(tmp_path.iterdir())) == (1, [])
    assert "up to 3 columns wide, with walls that repeat within 2 rows; straight drops" in result.stderr
    assert "does not show that none exists" in result.stderr


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (["--pieces", "Sq X"], "`X`"),
        (["--pieces", "Sq", "--width", "9"], "limit of 8"),
        (["--pieces", "Sq", "--agility", "2"], "only `hard-drop` and `unlimited`"),
        (["--pieces", "Sq", "-o", "a.svg"], "must end in .yaml"),
    ],
)
def test_bad_options_are_refused_before_the_search(options, cause, tmp_path):
    result = run("search", "-o", "a.yaml", *options, cwd=tmp_path)
    assert (result.returncode, cause in result.stderr, "trial" in result.stderr) == (2, True, False)


def test_it_finds_a_gadget_that_is_not_bundled_and_needs_a_slide():
    found = tried(trial(NOTCHED, "RG Sq LG I"))
    known = [spec.gadget for spec in found_gadgets()]
    known += [specs(path.read_bytes())[0].spec.gadget for path in ROOT.glob("specs/examples/two-column.yaml")]
    assert (found.gadget in known, found.agility) == (False, None)
    assert_sound_and_complete(as_yaml(found.gadget, None))


@pytest.mark.parametrize("spec", found_gadgets()[::2], ids=lambda spec: spec.name)
def test_the_brute_force_cannot_cheat_a_bundled_gadget(spec):
    assert_sound_and_complete(as_yaml(spec.gadget, None))


def test_the_brute_force_does_cheat_a_gadget_whose_filler_has_a_square():
    text = (ROOT / "specs/found/lg-t-sq.yaml").read_text("utf-8").replace("LG T T", "LG LG Sq")
    assert HopefulOracle(yaml.safe_load(text)).cheats(1, 2)


def test_mirror_images_give_mirrored_results():
    left, right = (find(Bounds(pieces(names), hard_drops=True)) for names in ("LG RS Sq", "RG LS Sq"))
    assert (left.gadget.mirrored(), left.cases) == (right.gadget, right.cases)

    # `find` searches only one of the two, so the graph is asked too.
    def lengths(names):
        each = trial(PLAIN, names)
        found = proposals(each, TallProver(PLAIN, each.pieces, tuple(Rotation)))
        return sorted((len(p.initiator), len(p.filler), len(p.terminator)) for p in found)

    assert lengths("LG RS T") == lengths("RG LS T") != []


@pytest.mark.parametrize("change", [("LG T T", "LG T T Sq LG LG"), ("closer: Sq", "closer: T"), ("LG LG", "LG T")])
def test_a_proposal_that_is_unsound_or_incomplete_is_not_confirmed(change):
    text = (ROOT / "specs/found/lg-t-sq.yaml").read_text("utf-8")
    bounds = Bounds(pieces("Sq LG T"))
    assert confirmed(specs(text)[0].spec.gadget, bounds).cases == 50
    assert confirmed(specs(text.replace(*change))[0].spec.gadget, bounds) is None


def test_a_gadget_that_a_kick_can_cheat_is_found_only_for_a_model_without_kicks():
    without_kicks = tried(trial(PLAIN, "LG LS Sq", models=(Rotation.INSTANTANEOUS,)))
    assert (bool(without_kicks), tried(trial(PLAIN, "LG LS Sq"))) == (True, None)


def test_every_shape_is_listed_once():
    def turns(period):
        return {period[n:] + period[:n] for n in range(len(period))}

    every = map(bytes, product([0b011, 0b110, 0b111], repeat=4))
    wanted = {min(turns(p)) for p in every if len(turns(p)) == 4 and not {0b011, 0b110} <= set(p)}
    assert sorted(periods(3, 4)) == sorted(wanted)


def test_a_search_spec_makes_a_game_of_its_pieces_or_says_that_it_found_none():
    found = figure("kind: search\npieces: LG RS Sq T").results
    assert (found["found"], found["cleared_rows"]) == (True, found["rows"])
    assert set(found["piece_set"]) == set(pieces("LG RS Sq T"))
    timed = figure("kind: search\npieces: Sq LG T").results
    assert (set(timed["piece_set"]), timed["pits"], timed["cleared_rows"]) == (set(pieces("Sq LG T")), 7, timed["rows"])
    assert figure("kind: search\npieces: Sq LS T").status == "undecided"


@pytest.mark.parametrize("names", ["Sq", "T LS RS"])
def test_a_search_with_nothing_to_try_says_so_at_once(tmp_path, names):
    result = run("search", "--pieces", names, "--whole-game", "--width", 8, "--period", 12, "-o", tmp_path / "a.yaml")
    assert (result.returncode, "nothing to try" in result.stderr) == (1, True)
