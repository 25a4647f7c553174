"""The checker of valves: what it accepts, a design that each condition rejects, and the file on its own."""

import ast
import json
import random
import subprocess
import sys
from pathlib import Path

import pytest

from tests.helpers import random_board
from tests.valves.miniatures import DESIGNS, HARD_DROPS, SLIDES, checked
from tetrisproof import verify_valve
from tetrisproof.rules.board import Board
from tetrisproof.rules.pieces import Piece
from tetrisproof.rules.placements import Placements
from tetrisproof.verify_valve import CHANNEL, Broken, Refused, verify

FILE = Path(verify_valve.__file__)


def valve(gate, load, channel, *layers, rules="paper", **more):
    layers = [layer.split() for layer in layers]
    return {"gate": gate, "load": load, "rules": rules, "channel": channel, "layers": layers, **more}


BROKEN = {
    "has a cell under the layer": DESIGNS["t-i"] | {"tail": False},
    "winning plays use as few as": valve("RG", "I", 3, ".... ....", "#... ##.#"),
    "gets past a layer that holds": valve("Sq", "I", 3, "....# #....", rules="hard-drop"),
    "while the whole layer above is there": DESIGNS["lg-rg-hard-drop"] | {"rules": "paper"},
    "gets to its place while": valve("T", "I", 2, "#... ...# #..#", tail=False),  # in a layer: there is no tail
    "no honest filling whose first stage": DESIGNS["t-lg"] | {"rules": "both"},
    "no play covers these rows": valve("Sq", "LG", 3, ".#..."),
    "with no pilots": DESIGNS["t-i"] | {"pilots": False},
    "a layer that has lost a row": valve("Sq", "I", 2, "#.. #.. ..# ..#"),
    "a gate gets to its place": DESIGNS["lg-ls"]
    | {"foot": {"channel": 4, "rows": [".......", ".....#."]}},  # in the tail
    "no honest filling of the foot": DESIGNS["lg-ls"] | {"foot": {"channel": 4, "rows": ["#....", "#....", "....."]}},
}


@pytest.mark.parametrize("name", DESIGNS)
def test_a_bundled_valve_is_accepted_and_one_for_hard_drops_is_rejected_with_slides(name):
    assert checked(name).states > 0
    if DESIGNS[name]["rules"] == "hard-drop":
        with pytest.raises(Broken):
            verify(DESIGNS[name] | {"rules": "paper"})


@pytest.mark.parametrize("reason", BROKEN)
def test_each_condition_rejects_a_design(reason):
    with pytest.raises(Broken, match=reason) as caught:
        verify(BROKEN[reason])
    assert not caught.value.play or caught.value.play[-1].after == verify_valve.WON


def test_a_tail_that_can_save_a_gate_is_rejected(monkeypatch):
    wasteful = checked("lg-ls").foot._replace(gates=checked("lg-ls").foot.gates + 1)
    monkeypatch.setattr(verify_valve, "checked_foot", lambda valve, work: wasteful)
    with pytest.raises(Broken, match="tail uses 2 of the gates, and the honest one uses 3"):
        verify(DESIGNS["lg-ls"])


def test_most_valves_need_their_pilots_and_half_need_their_tail():
    def rejected(**change):
        names = set()
        for name, design in DESIGNS.items():
            try:
                verify(design | change)
            except Broken:
                names.add(name)
        return names

    assert set(DESIGNS) - rejected(pilots=False) == {"sq-i", "i-ls-hard-drop", "t-sq-hard-drop"}
    assert len(rejected(tail=False)) == len(DESIGNS) / 2


@pytest.mark.parametrize("rules", [SLIDES, HARD_DROPS], ids=["slides", "hard drops"])
def test_its_moves_are_the_engines_on_random_boards(rules):
    rng = random.Random(1)
    for _ in range(150):
        inner = random_board(rng, width=8, stack=6).rows
        walls = 0b111_00000000_111
        board = Board(14, len(inner) + 7, tuple(row << 3 | walls for row in inner))
        free = verify_valve.packed([0] * verify_valve.UNDER + [(~row & 255) << CHANNEL - 4 for row in inner])
        height = verify_valve.UNDER + len(inner)
        piece = rng.choice(list(Piece))
        found = verify_valve.positions(piece, verify_valve.reached(piece, free, height, rules is SLIDES), free)
        ours = {tuple((r, c + 8) for r, c in verify_valve.cell_list(cells)) for cells in found}
        engines = {
            cells for cells in Placements(board, piece, rules).cells(resting=False) if cells[-1][0] <= len(inner)
        }
        assert ours == engines


@pytest.mark.parametrize(
    ("design", "reason"),
    [
        ([], "a valve has gate"),
        (DESIGNS["t-i"] | {"unit": 1}, "not known"),
        (DESIGNS["t-i"] | {"gate": ["T"]}, "the pieces are"),
        (DESIGNS["t-i"] | {"gate": "I"}, "must differ"),
        (DESIGNS["t-i"] | {"channel": 1}, "channel is not open"),
        (DESIGNS["t-i"] | {"channel": True}, "must be a column"),
        (DESIGNS["t-i"] | {"layers": [["..."] * 9]}, "1 to 8 rows"),
        (DESIGNS["t-i"] | {"layers": [["." * 9]]}, "at most 6 columns"),
        (DESIGNS["t-i"] | {"layers": [["...", ".."]]}, "equally long"),
        (DESIGNS["t-i"] | {"pilots": "no"}, "true or false"),
        (valve("LG", "T", 1, ".. .."), "cannot be the load"),
        (valve("LG", "LS", 1, ".. .."), "has a foot"),
        (valve("T", "LG", 7, " ".join(["." * 14] * 8)), "more than 2,000 states"),
    ],
)
def test_what_is_no_valve_or_too_large_is_refused(design, reason):
    with pytest.raises(Refused, match=reason):
        verify(design, 2000)


def test_the_file_stands_alone_and_says_what_it_has_shown(tmp_path):
    imports = [
        node for node in ast.walk(ast.parse(FILE.read_text("utf-8"))) if isinstance(node, ast.Import | ast.ImportFrom)
    ]
    modules = {getattr(node, "module", None) or node.names[0].name for node in imports}
    assert {module.split(".")[0] for module in modules} <= sys.stdlib_module_names
    (tmp_path / "check.py").write_bytes(FILE.read_bytes())

    def run(text):
        (tmp_path / "valve.json").write_text(text)
        done = subprocess.run(
            [sys.executable, "-I", "check.py", "valve.json"], cwd=tmp_path, capture_output=True, text=True
        )
        return done.returncode, (done.stdout + done.stderr).splitlines()[-1]

    status, said = run(json.dumps(DESIGNS["t-sq-hard-drop"]))
    assert (status, "only T and Sq is NP-complete with hard drops. Nothing is shown" in said) == (0, True)
    status, said = run(json.dumps(BROKEN["with no pilots"]))
    assert (status, said.startswith("Rejected: it is not covered")) == (1, True)
    for text in "{", "[" * 99_000, " " * 200_000:
        status, said = run(text)
        assert (status, said.startswith("Not checked: ")) == (1, True)
