"""Games of some kinds of piece only, replayed apart from the referee; and the atlas of them."""

import json
import random
from contextlib import suppress
from importlib import import_module
from itertools import combinations

import pytest
import yaml

import tetrisproof
from tests.helpers import ROOT, figure, run, specs
from tests.reduction.replayer import replay
from tests.reduction.test_any_gadget import NO, YES, as_data
from tetrisproof.draw.svg import svg
from tetrisproof.errors import SpecError
from tetrisproof.figures.selection import every_part
from tetrisproof.proof.gadgets.planning import design_of
from tetrisproof.proof.instances.lock import lock_is_secure
from tetrisproof.reduction.construction import reduce
from tetrisproof.reduction.design import Plan
from tetrisproof.reduction.partition import Instance
from tetrisproof.reduction.timer import Timed
from tetrisproof.rules.pieces import Piece
from tetrisproof.spec.kinds.library import found_gadgets, from_yaml

KINDS = ["Sq", "LG", "RG", "LS", "RS", "T"]
TIMED_FOURS = [{"LG", "LS", "RS", "T"}, {"RG", "LS", "RS", "T"}]
FOURS = [kinds for kinds in combinations(KINDS, 4) if set(kinds) not in [*TIMED_FOURS, {"Sq", "LS", "RS", "T"}]]
THREES = [kinds for kinds in combinations(KINDS, 3) if {"LG", "RG"} & set(kinds) and not {"LS", "RS"} <= set(kinds)]


@pytest.mark.parametrize("kinds", [*FOURS, ("I", "LG", "RS", "T"), (*KINDS, "I")], ids=" ".join)
def test_a_game_has_only_its_pieces_and_is_won_by_straight_drops(kinds, tmp_path):
    rng = random.Random(" ".join(kinds))
    numbers = rng.choice([[3, 3, 4], [4, 5, 5, 6, 4, 4], [3, 3, 4] * 3])
    options = {"mirror": rng.random() < 0.3} | ({"reservoir": 4} if "Sq" in kinds and rng.random() < 0.7 else {})
    made = tetrisproof.instance(numbers, pieces=kinds, **options)
    game, results = as_data(made, tmp_path), made.results
    assert (set(game["pieces"]) <= set(kinds), game["agility"], results["verdict"]) == (True, "hard-drop", "holds")
    left, cleared = replay(game)
    assert (len(left), cleared) == (results["key"] in ("LS", "RS"), results["rows"])
    assert results["pits"] == 0


@pytest.mark.parametrize("kinds", [*THREES, *map(sorted, TIMED_FOURS)], ids=" ".join)
def test_a_game_with_a_timer_has_only_its_pieces_and_is_won_by_straight_drops(kinds, tmp_path):
    rng = random.Random(" ".join(kinds))
    made = tetrisproof.instance(rng.choice([[3, 3, 4], [4, 5, 5, 6, 4, 4]]), pieces=kinds, mirror=rng.random() < 0.3)
    game, results = as_data(made, tmp_path), made.results
    assert (set(game["pieces"]) <= set(kinds), game["agility"], results["verdict"]) == (True, "hard-drop", "holds")
    left, cleared = replay(game)
    assert (len(left), cleared, results["pits"] > 0) == (0, results["rows"], True)


def test_a_no_instance_with_a_timer_rests_on_a_certificate_with_an_open_top():
    (verdict,) = (v for v in tetrisproof.instance(NO, pieces="Sq LG T").results["verdicts"] if v["id"] == "any-play")
    assert (verdict["status"], "with an open top" in verdict["scope"]) == ("holds", True)


def test_an_ordinary_certificate_does_not_serve_a_timer():
    gadget = yaml.safe_load((ROOT / "specs/found/lg-rs-sq.yaml").read_text("utf-8"))
    del gadget["kind"], gadget["expect"]
    for kinds, status in ("LG RS Sq T", "holds"), ("LG RS Sq", "undecided"):
        verdicts = tetrisproof.instance(NO, pieces=kinds, gadget=gadget).results["verdicts"]
        assert {v["status"] for v in verdicts if v["id"] in ("any-play", "reduction")} == {status}


def test_a_timer_that_can_be_beaten_is_noticed():
    spec = next(spec for spec in found_gadgets() if spec.name == "lg-t-sq")
    options = {"design": design_of(spec.gadget, "", Plan({})), "clearer": Piece.SQ, "lock": Timed}
    games = {key: reduce(Instance(tuple(YES)), key=key, **options) for key in (Piece.T, Piece.SQ, Piece.RS)}
    assert [lock_is_secure(game) for game in games.values()] == [True, False, False]
    short_of_a_pit = reduce(Instance(tuple(YES)), key=Piece.T, **options)
    vars(short_of_a_pit)["pits"] = games[Piece.T].pits - 1
    assert not lock_is_secure(short_of_a_pit)


@pytest.mark.parametrize("numbers", [[3, 3, 4], YES])
@pytest.mark.parametrize("key", ["LS", "RS"])
def test_a_snakes_spare_cell_is_no_obstacle_to_the_squares(key, numbers, tmp_path):
    made = tetrisproof.instance(numbers, pieces="LG RG Sq LS RS", key=key, reservoir=6)
    left, cleared = replay(as_data(made, tmp_path))
    assert (len(left), cleared, made.results["columns"] % 2) == (1, made.results["rows"], 1)


@pytest.mark.parametrize(("numbers", "found"), [(YES, True), (NO, False)])
def test_a_search_that_sees_only_the_pieces_agrees(numbers, found):
    results = tetrisproof.instance(numbers, pieces="Sq LG T RG", search=True, agility="unlimited").results
    assert (results["search"], "A search that sees only" in str(results["verdicts"])) == (found, True)


def test_survival_and_the_gaps():
    yes, no = (tetrisproof.instance(n, pieces="Sq LG T RG", objective="placed-pieces").results for n in (YES, NO))
    assert (yes["placed_pieces"], no["verdicts"][-2]["id"], no["verdicts"][-2]["status"]) == (
        yes["pieces"],
        "reservoir",
        "holds",
    )
    gaps = figure("kind: inapproximability\nnumbers: 3 3 4 3 3 4\nepsilon: 1/4\npieces: LG RS Sq LS")
    assert (gaps.status, "paper_no" in gaps.results["gaps"]["height"]) == ("holds", False)


def test_a_board_of_even_width_does_not_shut_squares_out(monkeypatch):
    monkeypatch.setattr("tetrisproof.reduction.construction.Reduction.width", property(lambda game: game.lock[-1] + 5))
    verdicts = tetrisproof.instance(NO, pieces="Sq LG T RG", reservoir=2).results["verdicts"]
    assert [v["status"] for v in verdicts if v["id"] == "reservoir"] == ["fails"]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"pieces": "Sq LS RS"}, 'no bundled gadget .* `tetrisproof search --pieces "LS RS Sq"'),
        ({"pieces": "Sq LG T", "objective": "height"}, "timer, which is proved for cleared rows only"),
        ({"pieces": "Sq LG T", "objective": "placed-pieces"}, "timer, which is proved for cleared rows only"),
        ({"pieces": "Sq LG T", "reservoir": 4}, "not for a reservoir"),
        ({"pieces": "Sq LG T", "key": "Sq"}, "needs a valve, which has no key"),
        ({"pieces": "LG LS Sq I", "rotation": "srs"}, "needs slides"),
        ({"pieces": "Sq LG T RG", "key": "I"}, "I is not among `pieces`"),
        ({"pieces": "Sq LG T RG", "gadget": "paper"}, "the gadget also uses LS, I"),
        ({"pieces": "LG LS Sq I", "gadget": "paper"}, "a piece that the gadget does not use"),
        ({"pieces": "LG RG LS T", "objective": "placed-pieces"}, "the reservoir needs Sq"),
        ({"pieces": "Sq LG T RG", "objective": "tetrises"}, "paper's gadget only"),
    ],
)
def test_a_set_that_gives_no_game_says_why(options, message):
    with pytest.raises(tetrisproof.SpecError, match=message):
        tetrisproof.instance(YES, **options)


def test_the_option_goes_with_numbers():
    good, bad = (run("check", "-n", "3,3,4", "--pieces", kinds, "--json") for kinds in ("O J T L", "O Z S"))
    assert (json.loads(good.stdout)[0]["piece_set"], bad.returncode) == (["LG", "RG", "T", "Sq"], 2)


def test_the_atlas_agrees_with_the_instances(reports):
    atlas = reports["atlas"]
    assert (atlas["certified"], atlas["hard_drops"]["certified"]) == (104, 116)
    every_set = [kinds for size in range(1, 8) for kinds in combinations(Piece, size)]
    with_a_game = 0
    for kinds in every_set:
        with suppress(SpecError):
            with_a_game += bool(specs(f"kind: instance\nnumbers: 3 3 4\npieces: {' '.join(kinds)}"))
    assert with_a_game == 116
    assert sum(atlas["hard_drops"][word] for word in ("certified", "known", "open")) == 127


def test_a_gadget_that_fails_its_check_certifies_nothing(monkeypatch):
    text = (ROOT / "specs/found/lg-t-sq.yaml").read_text("utf-8")
    sound = from_yaml(text, name="sound")
    unsound = from_yaml(text.replace("LG T T", "LG T T LG LG Sq"), name="unsound")
    monkeypatch.setattr(import_module("tetrisproof.figures.kinds.atlas.standings"), "bundled_valves", tuple)
    counts = []
    for gadget in sound, unsound:
        monkeypatch.setattr(
            import_module("tetrisproof.spec.kinds.library"), "found_gadgets", lambda gadget=gadget: [gadget]
        )
        made = figure("kind: atlas\nliterature: [{sets: [I T], rules: hard-drop, source: A}]")
        counts.append((made.status, made.results["certified"], made.results["hard_drops"]["known"]))
    assert counts == [("holds", 16, 24), ("undecided", 0, 32)]


def test_each_of_the_50_cases_has_a_reason_that_needs_no_program():
    parts = {part.name: part for part in tetrisproof.paper("no-i")._figure.parts}
    assert ("All 50 cases" in parts["analysis"].text, "Window" in parts["analysis"].text) == (True, False)
    assert len(parts["worked"].panels) == 10  # as the chapter says
    deaths = [
        option for options in parts["cheat"].explorer["options"].values() for option in options if "why" in option
    ]
    assert deaths
    assert [death["why"] for death in deaths if not death["fault"]] == []


@pytest.mark.parametrize("kinds", [*THREES, *FOURS, *map(sorted, TIMED_FOURS)], ids=" ".join)
def test_every_part_of_a_sets_game_can_be_drawn(kinds):
    made = figure(f"kind: instance\nnumbers: 3 3 4\npieces: {' '.join(kinds)}")
    drawn = {name for name, part in every_part(made).items() if svg(part.scene(), "", "").endswith("</svg>")}
    assert drawn >= {"board", "play", "soundness"}


@pytest.mark.parametrize("rotation", ["continuous", "tetris"])
@pytest.mark.parametrize("kinds", ["LG LS Sq", "RG RS Sq"])
def test_a_gun_its_snake_and_the_square_are_certified_under_the_papers_models(kinds, rotation):
    assert tetrisproof.instance([3, 3, 4], pieces=kinds, rotation=rotation).results["verdict"] == "holds"


@pytest.mark.parametrize(("kinds", "gadget"), [("LG RG I", "lg-rg-i"), ("RG Sq I", "lg-sq-i-mirrored")])
def test_a_gadget_that_needs_slides_is_offered_by_name_where_no_valve_serves(kinds, gadget):
    with pytest.raises(tetrisproof.SpecError, match=f"needs slides.*--gadget {gadget}`"):
        tetrisproof.instance([3, 3, 4], pieces=kinds, agility=2)
    made = tetrisproof.instance([3, 3, 4], pieces=kinds, gadget=gadget)
    assert made.results["verdict"] == "holds"
    assert all(made.svg(part).startswith("<svg") for part in made.parts)


def test_a_gadget_that_is_certified_for_other_models_is_said_to_be():
    with pytest.raises(tetrisproof.SpecError, match="other rotation models only: instantaneous, continuous, tetris"):
        tetrisproof.instance([3, 3, 4], pieces="LG LS Sq", rotation="srs")


def test_a_search_whose_certificate_repeats_a_window_draws_its_game():
    assert figure("kind: search\npieces: Sq LG RG").results["found"] is True
