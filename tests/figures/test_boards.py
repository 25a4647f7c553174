"""Boards that a user types, and the referee's verdict on their moves."""

import json
import random
from itertools import combinations

import pytest
from PIL import Image

import tetrisproof
from tests.helpers import figure, plain_placements, run, tree, write
from tests.publish.notes import quietly
from tetrisproof.draw.layout import text_width
from tetrisproof.draw.scene import Polygon, Text
from tetrisproof.figures.kinds.board.letters import pieces_in
from tetrisproof.figures.selection import frames
from tetrisproof.rules.board import Board
from tetrisproof.rules.moves import Rules
from tetrisproof.rules.pieces import SHAPES, Piece, moved
from tetrisproof.rules.rotation import Rotation
from tetrisproof.spec.kinds.boards import BoardSpec

PLAYED = """kind: board
rows: ["OOOO..", "OOOO..", "###.##"]
marks: [{cells: [[1, 4]], label: Gap}]
play:
  - {piece: O, cells: [[2, 5], [2, 6], [3, 5], [3, 6]]}
  - {piece: T, cells: [[1, 4], [2, 3], [2, 4], [2, 5]]}
"""


def lying(*rows):
    return sorted((str(piece), len(cells)) for piece, cells in pieces_in(BoardSpec(kind="board", rows=list(rows)).rows))


def test_letters_keep_their_pieces():
    assert lying("OOOO", "OOOO") == [("Sq", 4), ("Sq", 4)]
    assert lying("J.L#", "JJLX") == [("LG", 3), ("RG", 2)]
    assert lying(*["IIII"] * 4) == [("I", 16)]  # They may lie or stand.
    assert lying(*["IiIi"] * 4) == [("I", 4)] * 4
    assert lying("🟪🟪🟪", "⬜🟪⬜") == [("T", 4)]


def test_any_rows_are_drawn_and_have_no_verdict():
    made = figure('kind: board\nrows: ["..T.", "....", "####", "SSZZ"]')
    fills = {item.fill for item in made.parts[0].scene().flat() if isinstance(item, Polygon)}
    assert (made.status, fills >= {"wall", "kind-3", "kind-4", "kind-6"}) == (None, True)


@pytest.mark.parametrize("seed", range(20))
def test_labels_neither_cover_one_another_nor_run_off(seed):
    rng = random.Random(seed)
    width, height = rng.randint(2, 30), rng.randint(2, 12)

    def cell():
        return [rng.randint(1, height), rng.randint(1, width)]

    words = ["a", "hole", "WWWWWWWWWWWWWWWWWWWWWWWW", "$x_i$", "日本語"]
    marks = [{"cells": [cell(), cell()], "label": " ".join(rng.choices(words, k=rng.randint(1, 9)))} for _ in range(25)]
    marks.append({"arrow": [[1, 1], [height, width]], "label": "far"})
    panel = {"title": "A long title for a narrow board", "rows": ["." * width] * height, "marks": marks}
    scene = figure(json.dumps({"kind": "board", "panels": [panel] * 2}, ensure_ascii=False)).parts[0].scene()
    boxes = []
    for item in (item for item in scene.flat() if isinstance(item, Text)):
        wide = text_width(item.text, item.size, item.bold)
        left = item.x - wide * {"start": 0, "middle": 0.5, "end": 1}[item.anchor]
        boxes.append((left, item.y - 0.9 * item.size, left + wide, item.y + 0.25 * item.size))
    assert all(
        left >= 0 and top >= 0 and right <= scene.width and low <= scene.height for left, top, right, low in boxes
    )
    for each in scene.all_lattices():
        boxes.append((each.left, each.bottom - height * each.cell, each.left + width * each.cell, each.bottom))
    assert not [
        (a, b) for a, b in combinations(boxes, 2) if a[0] < b[2] and b[0] < a[2] and a[1] < b[3] and b[1] < a[3]
    ]


@pytest.mark.parametrize("seed", range(60))
def test_the_first_illegal_move_is_that_of_a_plain_search(seed):
    rng = random.Random(seed)
    width = rng.randint(4, 7)
    rules = Rules(rng.choice(list(Rotation)), rng.choice([None, None, 1, "hard-drop"]))
    rows = [rng.getrandbits(width) & rng.getrandbits(width) & ~(1 << rng.randrange(width)) for _ in range(5)]
    board = start = Board(width, 12).with_cells(Board(width, 12, tuple(rows)).cells)
    play, cleared, first_illegal = [], 0, None
    for n, piece in enumerate(rng.choices(list(Piece), k=5), 1):
        legal = plain_placements(board, piece, rules)
        ignoring_the_way = [
            moved(shape, r, c) for shape in SHAPES[piece] for r in range(1, 7) for c in range(width + 1)
        ]
        resting = [at for at in ignoring_the_way if not any(board.filled(*cell) for cell in at)]
        cells = rng.choice(legal if legal and rng.random() < 0.8 else resting or ignoring_the_way)
        play.append({"piece": piece, "cells": cells})
        if cells not in legal:
            first_illegal = n
            break
        board, count = board.with_cells(cells).cleared()
        cleared += count
    drawn = ["".join(".#"[start.filled(r, c)] for c in range(1, width + 1)) for r in range(5, 0, -1)]
    spec = {"rows": drawn, "height": 12, "play": play, "rotation": rules.rotation, "agility": rules.agility}
    results = tetrisproof.figure({"kind": "board", **spec}).results
    verdict = "fails" if first_illegal else "holds"
    assert (results["first_illegal"], results["cleared_rows"], results["verdict"]) == (first_illegal, cleared, verdict)


@pytest.mark.parametrize(
    ("more", "cells", "why"),
    [
        ("", "[1, 3], [1, 4], [2, 3], [3, 4]", "not that piece's shape"),
        ("", "[3, 1], [3, 2], [4, 1], [4, 2]", "[3, 1] is already filled"),
        ("", "[1, 5], [1, 6], [2, 5], [2, 6]", "[1, 6] is off the board"),
        ("", "[2, 4], [2, 5], [3, 4], [3, 5]", "nothing is under it"),
        ("agility: hard-drop", "[1, 1], [1, 2], [2, 1], [2, 2]", "no moves can bring it there"),
        ("height: 3", "[1, 4], [1, 5], [2, 4], [2, 5]", "no room to enter"),
    ],
)
def test_an_illegal_move_is_named_with_its_reason(more, cells, why):
    made = figure(f'kind: board\nrows: ["##...", ".....", "....."]\nplay: [{{piece: O, cells: [{cells}]}}]\n{more}')
    assert (made.status, made.verdicts[0].evidence.startswith("Move 1, the Sq")) == ("fails", True)
    assert why in made.verdicts[0].evidence


def test_a_games_best_play_is_legal_on_its_board():
    game = {"rows": ["#....#", "##..##", "###.##"], "height": 7}
    best = tetrisproof.figure({"kind": "game", "pieces": "O J T", "objective": "cleared-rows", **game}).results
    marked = tetrisproof.figure({"kind": "board", "play": best["play"], **game}).results
    assert (marked["legal"], marked["cleared_rows"]) == (True, best["optimum"])


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ("rows: |\n  ...\n  ..\n  ...", 4, "ragged rows"),
        ("height: 3", 1, "a board needs `rows`"),
        ("rows: ['..']\nmarks:\n- {cells: [[1, 3]]}", 4, "[1, 3] is off the board"),
        ("rows: ['..']\nmarks:\n- {label: A}", 4, "`cells` or an `arrow`"),
        ("rows: ['..']\nmarks:\n- {arrow: [[1, 1]]}", 4, "two different cells"),
        ("rows: ['##']\nplay: [{piece: O, cells: []}]", 2, "full row"),
        ("rows: ['..']\npanels: [{rows: ['..']}]", 2, "each of them has its own `rows`"),
        ("rows: |\n" + "  ..\n" * 201, 2, "past the limit of 200"),
        ("rows: ['..']\nmarks:\n" + "- {cells: [[1, 1]]}\n" * 501, 3, "501 are past the limit of 500"),
    ],
    ids=range(9),
)
def test_a_bad_board_is_refused_at_its_line(text, line, cause):
    with pytest.raises(tetrisproof.SpecError) as refusal:
        figure(f"kind: board\n{text}")
    assert [(each.line, cause in each.cause) for each in refusal.value.problems] == [(line, True)], refusal.value


def test_a_play_has_frames_and_goes_into_every_format(tmp_path):
    assert [slide.description for slide in frames(figure(PLAYED))] == ["Start", "1 of 2: Sq", "2 of 2: T", "End"]
    made = tetrisproof.figure(write(tmp_path, {"a.yaml": PLAYED}) / "a.yaml")
    for extension in ("svg", "png", "pdf", "tex", "pptx", "json"):
        assert made.save(tmp_path / f"a.{extension}")[0].stat().st_size > 100
    assert (made.results["cleared_rows"], ">Gap<" in made._repr_svg_()) == (3, True)


def test_a_sheet_shows_the_board_and_neither_its_play_nor_marks_that_it_leaves_off(tmp_path):
    front = "---\nkind: chapter\nhomework: true\n---\n"
    quietly(tmp_path, "::: figure b bare\n:::\n:::: solution\n::: figure b\n:::\n::::", {"b.yaml": PLAYED}, front=front)
    own = {path: data for path, data in tree(tmp_path / "site").items() if not path.startswith("assets")}
    assert (
        b"<svg" in own["notes.html"],
        [path for path, data in own.items() if b"Gap" in data or b"legal" in data],
    ) == (True, [])
    write(tmp_path, {"specs/game.yaml": "kind: game\nrows: ['####..', '####..', '###.##']\npieces: O T"})
    assert "would show `b` solved" in run("build", "specs", cwd=tmp_path).stderr


def test_walls_and_the_grid_survive_a_photocopy(tmp_path):
    spec = {"kind": "board", "rows": ["...", "#.."]}
    (lattice,) = figure(json.dumps(spec)).parts[0].scene().all_lattices()
    tetrisproof.figure(spec).save(tmp_path / "a.png", theme="print")
    page = Image.open(tmp_path / "a.png").convert("L")
    scale = 6  # that of a small figure

    def is_dark(across, up):
        x, y = lattice.left + across * lattice.cell, lattice.bottom - up * lattice.cell
        return page.getpixel((round(scale * x), round(scale * y))) < 128

    assert [is_dark(0.5, 0.5), is_dark(2, 1.5), is_dark(2.5, 1), is_dark(1.5, 1.5)] == [True, True, True, False]
