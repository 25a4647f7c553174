"""Each step of the checker against a plain reading of its lemma, on random shapes."""

import math
import random
from itertools import product

import pytest

from tests.checker import plain
from tests.checker.plain import MODELS, certificate, from_bits, stretched
from tetrisproof import verify
from tetrisproof.verify import Checker, Rejected, Window

ALL = "Sq LG RG LS RS I T"
CHOICES = [MODELS, *([model] for model in MODELS), ["continuous", "tetris"]]


def checker_for(repeat, k, models=MODELS):
    return Checker(certificate(repeat, f"Sq, Sq, Sq, {ALL}", k=k, models=models), math.inf)


def random_row(rng, width):
    return (rng.getrandbits(width) | rng.getrandbits(width)) or 1


def random_bucket(rng, longest=7, widest=4):
    """A checker with the least K that it allows, and a collapsed bucket for it."""
    width, size = rng.randint(2, widest), rng.choice([1, 2, 2, 3, 4, longest])
    period = bytes(random_row(rng, width) | rng.choice([0, 1, 3]) for _ in range(size))
    for k in range(1, 13):
        try:
            checker = checker_for(" ".join(verify.picture(period, width)), k, rng.choice(CHOICES))
            break
        except Rejected:
            continue
    rows = bytes(random_row(rng, width) for _ in range(rng.randrange(4)))
    for _ in range(rng.randint(1, 3)):
        rows += period * rng.choice([0, 1, k, k]) + bytes(random_row(rng, width) for _ in period)
    return checker, checker.shape.collapse(rows + period * rng.choice([0, 0, k]))


def test_p0_long_runs_count_from_the_mouth():
    rng, seen = random.Random(0), 0
    for _ in range(600):
        period, k = bytes(rng.choices([1, 3], k=rng.randint(1, 3))), rng.randint(1, 3)
        shape = verify.Shape({"base": [], "repeat": verify.picture(period, 2)}, k)
        bucket = b"".join(rng.choices([period, period, period, b"\1", b"\0"], k=rng.randrange(12)))
        assert shape.long_runs(bucket) == plain.long_runs(period, k, bucket)
        short, whole = shape.collapse(bucket), bucket.lstrip(b"\0")
        runs = plain.long_runs(period, k, whole)
        assert {len(run) for run in plain.long_runs(period, k, short)} <= {k * len(period)}
        assert stretched(shape, short, [len(run) // len(period) - k for run in runs]) == whole
        seen += short != whole
    assert seen > 100


@pytest.mark.parametrize(
    ("base", "floor", "form"),
    [
        ("#. ..", "", "#. .."),
        ("#. ..", "##", "#."),
        ("#. ..", ".# ##", ""),
        ("#. ..", "#. .. ##", ".. .. .. .. ## #."),
        ("#. ..", "#. .. ## ##", ".. .. .. #. .#"),
        (".. .. .. .. .# .. .. .. .. .# #.", "", "#."),
        ("", "#. ## ## ## ## ##", ".. .. .. .."),
    ],
)
def test_p0_a_floor_is_at_rest_under_any_number_of_periods(base, floor, form):
    period = ".. .. .. .. .#"
    checker = Checker(certificate(period, base=base, floors=[floor], k=2))
    every = [verify.read_picture((f"{period} " * n + form).split(), 2, ".") for n in range(6)]
    assert checker.resting == set(map(checker.shape.collapse, every)) == set(every[:3])


def test_p0_only_finished_rows_are_dropped():
    shape = verify.Shape({"base": [], "repeat": ["." * 8]}, 5)
    for row in range(1, 255):
        assert shape.collapse(bytes([0, row])) == shape.form(bytes([255, 255 - row])) == bytes([row])


def test_p0_a_floor_with_a_long_run_is_refused():
    with pytest.raises(Rejected, match="a floor holds a long run"):
        Checker(certificate("..", base="#. .. .. .. .. .."))


def test_p1_several_models_allow_what_each_does():
    for name in ALL.split():
        each = {model: verify.generous_turns(name, [model]) for model in MODELS}
        assert verify.generous_turns(name, ["continuous", "srs"]) == each["continuous"] | each["srs"]
        assert verify.generous_turns(name, MODELS) == each["instantaneous"] | each["tetris"] | each["srs"]
        assert {turn._replace(swept=()) for turn in each["continuous"]} == each["instantaneous"]


@pytest.mark.parametrize(
    ("shift", "jumps"), [((0, 3), False), ((0, 4), True), ((1, 3), True), ((2, 0), False), ((3, 0), True)]
)
@pytest.mark.parametrize("sign", [1, -1])
def test_p2_a_turn_must_stay_in_touch(shift, jumps, sign):
    """The T is three columns wide, and here it is not even turned."""
    piece = verify.Piece("T", {verify.Turn(0, 0, (sign * shift[0], sign * shift[1]), ())})
    if jumps:
        with pytest.raises(Rejected, match="T can jump a wall"):
            verify.require_no_jumps(piece)
    else:
        assert verify.require_no_jumps(piece) is None


def test_p2_the_ends_of_a_turn_are_measured_from_the_old_centre():
    piece = verify.Piece("I", set())
    assert verify.ends(piece, verify.Turn(0, 1, (2, 1), ())) == (verify.PIECES["I"], [(3, 1), (2, 1), (1, 1), (0, 1)])


def test_p2_a_turn_that_could_cross_a_thin_wall_is_refused(monkeypatch):
    monkeypatch.setattr(verify, "shifts", lambda *_: [(0, 5)])
    with pytest.raises(Rejected, match="can jump a wall"):
        checker_for("..", 7)


@pytest.mark.parametrize("width", [1, 3, 8])
def test_p2_walls_are_taken_to_be_one_column_thick(width):
    outside = from_bits(verify.beyond_walls(width, -1, 2))
    closed = {divmod(16 * row + column, 16) for row in range(-1, 2) for column in range(-1, width + 1)}
    assert set(product(range(-6, 8), range(16))) - outside == closed


def test_p2_p3_the_flood_finds_just_what_generous_moves_lead_to():
    rng, sizes = random.Random(1), []
    for _ in range(25):
        checker, bucket = random_bucket(rng, widest=rng.choice([3, 4, 8]))
        runs = plain.long_runs(checker.shape.period, checker.shape.K, bucket)
        for name, piece in checker.routes.pieces.items():
            found = set(map(from_bits, piece.covered(checker.routes.reached(bucket, name))))
            assert found == plain.reach_in_bucket(name, checker.models, checker.shape.width, bucket, runs)
            sizes.append(len(found))
    assert sum(size > 10 for size in sizes) > 50


@pytest.mark.parametrize(("name", "model"), list(product(ALL.split(), MODELS)))
def test_p3_k_periods_must_hold_the_tallest_move(name, model):
    shapes, tallest = plain.SHAPES[name], 5
    for before in range(4):
        for after, (up, _), swept in plain.moves(name, (model,), before):
            rows = [r for r, _ in (*shapes[before], *swept)] + [r + up for r, _ in shapes[after]]
            tallest = max(tallest, max(rows) - min(rows) + 1)
    entry = certificate("..", ", ".join([name] * 4), models=[model])
    assert Checker(entry | {"K": tallest}).resting
    with pytest.raises(Rejected, match=f"K periods must hold a move, {tallest} rows"):
        Checker(entry | {"K": tallest - 1})


def landed(shape, bucket, positions):
    """The collapsed result of each position that has something under it."""
    free, found = plain.open_cells(bucket), set()
    for cells in positions:
        if any((r - 1, c) not in free for r, c in cells):
            rows = bytearray(bucket)
            for r, c in cells:
                rows[r] ^= 1 << c
            found.add(shape.collapse(bytes(rows)))
    return found


def test_p3_p4_no_landing_in_a_longer_bucket_is_missed():
    rng, ones = random.Random(2), 0
    for _ in range(25):
        checker, bucket = random_bucket(rng, widest=3)
        shape, name = checker.shape, rng.choice(ALL.split())
        longer = stretched(shape, bucket, [rng.randint(0, shape.K + 5) for _ in shape.long_runs(bucket)])
        real = landed(shape, longer, plain.reach_in_bucket(name, checker.models, shape.width, longer))
        assert real <= set(verify.results(checker.routes, bucket, name))
        ones += shape.K == 1 and longer != bucket
    assert ones


@pytest.mark.parametrize(
    ("repeat", "k", "between"),
    [
        ("..#", 5, "..."),
        ("... .##", 3, "... ..#"),
        ("... ..# ..#", 2, "... ... ..#"),
        ("... ... ... ... ..#", 1, "... ... ... ... ..."),
    ],
)
def test_p4_longer_runs_give_nothing_new(repeat, k, between):
    checker = checker_for(repeat, k, ["instantaneous"])
    shape, routes = checker.shape, checker.routes
    run = f"{repeat} " * k
    bucket = verify.read_picture(f"{run} {between} {run} {between} {run}".split(), 3, ".")
    for name in ("I", "LG"):
        every = set()
        for first, second in product(range(k + 7), repeat=2):
            for extras in (first, second, 0), (0, first, second):
                longer = stretched(shape, bucket, extras)
                free = verify.as_cells(longer)
                left = (verify.as_rows(free ^ cells, len(longer)) for cells in verify.landings(routes, longer, name))
                every.update(map(shape.collapse, left))
        assert set(verify.results(routes, bucket, name)) == every


@pytest.mark.parametrize("size", range(1, 7))
def test_p4_runs_are_lengthened_as_far_as_a_piece_can_tell(size):
    """Count the periods, and the runs, that four rows can meet. Runs are at least a period apart."""
    spoiled = max(len({row // size for row in range(low, low + 4)}) for low in range(size))
    two_runs = size + 2 <= 4
    shape = verify.Shape({"base": [], "repeat": ["."] * size}, 5)
    bucket = bytes(size).join([shape.shortest_run] * 3)
    tried = verify.lengthened(shape, bucket)
    for first, second in product(range(5 + spoiled + 1), repeat=2):
        if two_runs or not (first and second):
            assert {stretched(shape, bucket, extras) for extras in [(first, second, 0), (0, first, second)]} <= tried


def test_p4_a_piece_lands_only_on_something():
    rng = random.Random(3)
    for _ in range(20):
        checker, bucket = random_bucket(rng)
        free, piece = plain.open_cells(bucket), checker.routes.pieces[rng.choice(ALL.split())]
        reached = map(from_bits, piece.covered(checker.routes.reached(bucket, piece.name)))
        resting = {cells for cells in reached if any((r - 1, c) not in free for r, c in cells)}
        assert set(map(from_bits, verify.landings(checker.routes, bucket, piece.name))) == resting


def random_window(rng, width, weights=(2, 3, 2), tallest=4):
    rows = ["".join(rng.choices("o?#", weights, k=width)) for _ in range(rng.randint(1, tallest))]
    entry = {"rows": rows, "pieces": rng.sample(ALL.split(), rng.randint(1, 2)), "mouth": rng.random() < 0.4}
    return verify.read_window(entry, width)


def test_p5_a_window_is_dead_just_when_no_order_of_pieces_covers_it():
    rng, answers = random.Random(4), []
    for _ in range(130):
        width = rng.randint(2, 4)
        checker, window = checker_for("." * width, 7, rng.choice(CHOICES)), random_window(rng, width)
        if len(plain.open_cells(window.needed)) > 4:  # The plain search would take seconds.
            continue
        answers.append(checker.search.is_dead(window))
        assert answers[-1] == plain.is_dead(checker.models, width, window), window
    assert min(answers.count(True), answers.count(False)) > 25


@pytest.mark.parametrize(
    ("rows", "pieces", "mouth", "dead"),
    [
        ("o# ##", "I", False, False),  # It stands three rows up into the margin,
        ("o#", "I", True, False),  # or three rows down,
        ("o# ##", "I", True, True),  # but never above the mouth.
        ("## oo", "Sq", False, False),  # It may come from below.
        ("## oo oo ##", "Sq", False, True),
        ("oo oo oo oo ##", "Sq", True, False),
        ("oo oo oo ##", "Sq", True, True),
        ("oooo ####", "I", True, False),
        ("#oo# oooo ####", "I Sq", True, True),
    ],
)
def test_p5_margins(rows, pieces, mouth, dead):
    width = len(rows.split()[0])
    window = verify.read_window(plain.window(rows, pieces, mouth), width)
    assert checker_for("." * width, 7).search.is_dead(window) == plain.is_dead(MODELS, width, window) == dead


@pytest.mark.parametrize("place", range(7))
def test_p5_every_piece_that_a_window_names_is_tried(place):
    """Only an I can cover a cell in a well of one column, wherever it comes in the list."""
    checker, names = checker_for(".", 7), ALL.replace("I ", "").split()
    assert checker.search.is_dead(Window(b"\0\1", b"\0\0", tuple(names), False))
    names.insert(place, "I")
    assert not checker.search.is_dead(Window(b"\0\1", b"\0\0", tuple(names), False))


def test_p5_a_window_is_read_cell_by_cell():
    assert verify.read_window(plain.window("o?# ?oo", "T I T", True), 3) == Window(b"\6\1", b"\1\2", ("T", "I"), True)


def test_p6_a_window_occurs_where_its_cells_agree():
    rng, found = random.Random(5), 0
    for _ in range(400):
        width = rng.randint(1, 3)
        bucket = bytes(rng.getrandbits(width) for _ in range(rng.randrange(7)))
        windows = [random_window(rng, width, (1, 4, 1), 3) for _ in range(2)]
        patterns = [verify.pattern_of(window, width) for window in windows]
        expected = [(w, start) for w in windows for start in range(-3, 9) if plain.occurs(w, width, bucket, start)]
        assert list(verify.occurrences(patterns, bucket, verify.Budget(math.inf))) == expected
        found += len(expected)
    assert found > 400


def test_p6_rows_lie_together_just_when_each_run_can_grow_clear_of_them():
    runs = [range(low, low + 3) for low in range(2, 25, 5)]
    for start, stop, mouth in product(range(-1, 25), range(26), (False, True)):
        if start < stop and (stop == 25 or not mouth):
            # New periods can go in at either end of a run. They must come below the rows, or else above them.
            clear = [any(end <= start or (end >= stop and not mouth) for end in (r.start, r.stop)) for r in runs]
            assert verify.at_every_length(runs, start, stop, mouth) == all(clear)


@pytest.mark.parametrize(
    ("rows", "mouth", "start"),
    [
        (
            "?# ?? ?? ?? ?? ?? ?#",
            False,
            None,
        ),  # These two cells are six rows apart only while the run is at its shortest,
        ("?? ?? ?? ?? ?? ?#", True, None),  # and so are this one and the mouth.
        ("?? ?? ?? ?? ?? ?#", False, -1),
    ],
)
def test_p6_a_window_may_not_span_a_long_run(rows, mouth, start):
    checker = checker_for("..", 5, ["instantaneous"])
    bucket = b"\1" + b"\3" * 5 + (b"" if mouth else b"\1")
    window = verify.read_window(plain.window(rows, ALL, mouth), 2)
    patterns = [verify.pattern_of(window, 2)]
    assert list(verify.occurrences(patterns, bucket, checker.budget))
    assert verify.dead_window_in(checker.routes, patterns, bucket) == (None if start is None else (window, start))


def test_p6_a_window_rules_a_bucket_out_only_where_no_other_piece_gets_to_it():
    rng, answers = random.Random(6), []
    for _ in range(40):
        checker, bucket = random_bucket(rng, widest=3)
        width, runs = checker.shape.width, checker.shape.long_runs(bucket)
        name = rng.choice(ALL.split())
        visited = set().union(
            *map(from_bits, checker.routes.pieces[name].covered(checker.routes.reached(bucket, name)))
        )
        for _ in range(12):
            # Cut a window out of the bucket, so that it occurs there at least once.
            low, height = rng.randint(-1, len(bucket) - 1), rng.choice([1, 2, 3, 9])
            rows = (b"\0" + bucket)[low + 1 : low + 1 + height]
            needed = bytes(row & rng.getrandbits(width) & rng.getrandbits(width) for row in rows)
            unknown = bytes(row ^ some for row, some in zip(rows, needed, strict=True))
            window = Window(needed, unknown, tuple(set(ALL.split()) - {name}), rng.random() < 0.3)
            expected = None
            for start in reversed(range(-1, len(bucket))):
                stop = start + len(rows)
                overlapped = {r for run in runs if set(run) & set(range(start, stop)) for r in run}
                near = visited & plain.open_cells(needed, start) or overlapped & {r for r, _ in visited}
                together = verify.at_every_length(runs, start, stop, window.mouth)
                if plain.occurs(window, width, bucket, start) and together and not near:
                    expected = (window, start)
            assert verify.dead_window_in(checker.routes, [verify.pattern_of(window, width)], bucket) == expected
            answers.append(bool(expected))
    assert min(answers.count(True), answers.count(False)) > 100


@pytest.mark.parametrize(
    ("name", "rows"),
    [("I", "#.# #.# #.# #.#"), ("RG", "... .##"), ("LG", "... ##."), ("Sq", "..# ..#"), ("T", "... #.#")],
)
def test_p6_every_piece_that_a_window_does_not_name_is_kept_in_mind(name, rows):
    """The bucket has the shape of one piece, which drops in and fills it. No other kind fits."""
    bucket = verify.read_picture(rows.split(), 3, ".")
    others = " ".join(other for other in ALL.split() if other != name)
    for names, ruled_out in (others, True), (ALL, False):
        checker = Checker(certificate("...", ", ".join([names] * 4), k=7))
        checker.admit(plain.window("?o?"), "the window")
        assert bool(checker.cause(bucket)) == ruled_out
