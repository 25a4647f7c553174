"""Games of valves, replayed apart from the referee; `kind: valve`; and where they meet decks and homework."""

import json
import random
import re
from itertools import combinations

import pytest
import yaml

import tetrisproof
from tests.helpers import bundled, figure, run, tree, write
from tests.reduction.replayer import replay
from tests.reduction.test_any_gadget import NO, YES, as_data
from tests.valves.miniatures import DESIGNS, SLIDES, miniature
from tests.valves.test_checker import BROKEN
from tetrisproof.draw.svg import svg
from tetrisproof.figures.model.game_data import game_data
from tetrisproof.figures.selection import every_part
from tetrisproof.reduction.strategy import winning_play
from tetrisproof.rules.pieces import Piece

PAIRS = [pair for pair in map(" ".join, combinations(Piece, 2)) if not set(pair.split()) <= {"Sq", "LS", "RS"}]
ONLY_HARD_DROPS = {"LS I", "RS I", "Sq LG", "Sq RG", "Sq T", "LS T", "RS T"}
WARNING = "For hard drops only"


@pytest.mark.parametrize("name", ["t-lg", "lg-rg", "rg-ls"])
def test_a_play_with_slides_and_turns_is_replayed(name):
    game = miniature(name, [1, 1], unit=2)
    played = winning_play(game, [1, 0], SLIDES)
    left, cleared = replay(json.loads(json.dumps(game_data(game.board(), game.pieces(), SLIDES, played))))
    assert (len(left), cleared) == (0, game.top)


def as_spec(design, **more):
    return yaml.safe_dump({"kind": "valve", **design, **more})


@pytest.mark.parametrize("agility", [{}, {"agility": "hard-drop"}], ids=["by default", "hard drops"])
@pytest.mark.parametrize("pair", PAIRS)
def test_a_pairs_game_has_only_its_pieces_and_is_won(pair, agility, tmp_path):
    rng = random.Random(pair)
    numbers = rng.choice([[2, 2, 3], [3, 2, 3, 2, 2, 2], [2, 3, 3, 2, 3, 2, 2, 2, 2]])
    made = tetrisproof.instance(numbers, pieces=pair, mirror=rng.random() < 0.3, **agility)
    game, results = as_data(made, tmp_path), made.results
    assert (set(game["pieces"]), results["mechanism"], results["verdict"]) == (set(pair.split()), "valve", "holds")
    assert results["cleared_rows"] == results["rows"]
    if game["agility"] and results["rows"] < 150:  # The plain replayer is slow, so slides get a miniature.
        assert not replay(game)[0]
    if agility:
        assert game["agility"] == "hard-drop"
    else:
        assert (WARNING in made.svg("board")) == (pair in ONLY_HARD_DROPS)


@pytest.mark.parametrize("numbers", [YES, NO], ids=["yes", "no"])
@pytest.mark.parametrize("pair", ["Sq I", "RG T", "RS I", "LG RS", "Sq T"])
def test_every_part_can_be_drawn_and_a_no_instance_is_lost(pair, numbers):
    made = figure(f"kind: instance\nnumbers: {numbers}\npieces: {pair}")
    drawn = {name for name, part in every_part(made).items() if svg(part.scene(), "", "").endswith("</svg>")}
    assert drawn >= {"board", "sequence", "valve", "filling", "play" if numbers is YES else "overflow"}
    no_play = [verdict for verdict in made.verdicts if verdict.claim == "No play clears the board"]
    assert [("hard drops only" in each.scope) for each in no_play] == [pair in ONLY_HARD_DROPS] * (numbers is NO)


def test_a_larger_set_keeps_its_gadget_or_else_gets_a_valve():
    sorts = [
        tetrisproof.instance(YES, pieces=kinds).results["mechanism"] for kinds in ("Sq LG T RG", "Sq LG T", "LS RS T")
    ]
    assert sorts == ["lock", "timer", "valve"]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"objective": "height"}, "a valve, which is proved for cleared rows only, not for height"),
        ({"objective": "tetrises"}, "cleared rows only"),
        ({"objective": "placed-pieces"}, "cleared rows only"),
        ({"reservoir": 4}, "not for a reservoir"),
        ({"key": "T"}, "has no key"),
        ({"rotation": "srs"}, "not proved against kicks"),
        ({"agility": 2}, "leave out `agility`"),
        ({"agility": "unlimited"}, "sound with hard drops only"),
        ({"pieces": "T I", "agility": "unlimited", "rotation": "tetris"}, "under this rotation model"),
    ],
)
def test_what_a_valve_is_not_proved_for_is_refused(options, message):
    with pytest.raises(tetrisproof.SpecError, match=message):
        tetrisproof.instance(YES, **{"pieces": "Sq T"} | options)


def test_a_game_past_the_size_limit_is_refused():
    with pytest.raises(tetrisproof.SpecError, match="piece count limit"):
        tetrisproof.instance([3000, 3000, 4000] * 4, pieces="LG T")


@pytest.mark.parametrize("reason", BROKEN)
def test_a_design_that_fails_gets_its_play_drawn(reason):
    made = figure(as_spec(BROKEN[reason]))
    assert (made.status, reason in made.verdicts[0].evidence, made.certificates) == ("fails", True, {})
    assert svg(every_part(made)["witness"].scene(), "", "").endswith("</svg>")


def test_a_design_of_ones_own_holds_and_one_past_its_budget_is_undecided():
    mirrored = {"gate": "RG", "load": "RS", "channel": 3, "layers": [[".....", "#..#."[::-1]]]}
    made = figure(as_spec(mirrored, foot={"channel": 2, "rows": [".....", "....#"]}))
    assert (made.status, [verdict.id for verdict in made.verdicts]) == ("holds", ["valve", "strategy"])
    assert figure(as_spec(DESIGNS["t-lg"], budget=100)).status == "undecided"


def test_a_fault_in_a_design_names_its_line(tmp_path):
    write(tmp_path, {"v.yaml": "kind: valve\ngate: T\nload: I\nchannel: 2\nlayers:\n- ['...', '#.#']\n- ['.#.']\n"})
    done = run("check", "v.yaml", cwd=tmp_path)
    assert (done.returncode, "v.yaml:7" in done.stderr, "channel is not open" in done.stderr) == (2, True, True)


def test_the_readers_deal_is_won_just_when_every_bottle_has_its_sum():
    game = bundled("bottles").parts[0].dealer
    numbers, target = game["numbers"], game["target"]
    endings = set()

    def follow(position, n, sums):
        for bottle, choice in enumerate(game["positions"][position]):
            later = [total + numbers[n] * (place == bottle) for place, total in enumerate(sums)]
            assert choice.get("overflows", False) == (later[bottle] > target)
            if "to" in choice:
                follow(choice["to"], n + 1, later)
            else:
                endings.add(choice.get("left"))

    follow(0, 0, [0, 0, 0])
    assert endings == {0, None}


def test_homework_with_a_valve_shows_no_answer_and_keeps_its_warning(tmp_path):
    sheet = "---\nkind: chapter\ntitle: Sheet\nhomework: true\n---\n::: figure p bare\n:::\n\n::: figure v\n:::\n"
    files = {
        "p.yaml": "kind: instance\npieces: Sq T\nrandom: {answer: no}",
        "v.yaml": as_spec(BROKEN["with no pilots"]),
    }
    write(tmp_path / "specs", files | {"sheet.md": sheet})
    assert run("build", "specs", "--strict", cwd=tmp_path).returncode == 0
    site = tree(tmp_path / "site")
    assert WARNING.encode() in site["sheet.html"]
    assert [path for path, data in site.items() if b"No play clears" in data or b"not covered" in data] == []


@pytest.mark.parametrize("numbers", ["3,3,4,3,3,4", "5,5,5,5,5,7"])
@pytest.mark.parametrize(("deck", "pair"), [("lecture", "Sq T"), ("five-minute-lecture", "Sq I")])
def test_the_stock_decks_take_a_valves_game(deck, pair, numbers, tmp_path):
    assert run("new", "c", cwd=tmp_path).returncode == 0
    text = (tmp_path / "c" / ("lecture.yaml" if deck == "lecture" else "five-minutes.yaml")).read_text("utf-8")
    slides = figure(re.sub(r"(?m)^(numbers|pieces):.*", "", text) + f"numbers: {numbers}\npieces: {pair}").slides
    of_the_game = [slide for slide in slides if "bottle" in slide.title]
    assert of_the_game
    assert all((WARNING in slide.note) == (pair == "Sq T") for slide in of_the_game if slide.scene)
    assert not [slide for slide in slides if "the key" in slide.spoken.lower()]
