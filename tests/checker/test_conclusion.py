"""Each clause of what the checker prints: a certificate that breaks it is refused, and the words are true."""

import json
import re

import pytest

from tests.checker.plain import certificate, window
from tests.helpers import NARROW, ROOT, specs
from tests.proof.oracle import Oracle
from tetrisproof import verify
from tetrisproof.proof.certificates.certificate import prove
from tetrisproof.rules.rotation import Rotation
from tetrisproof.verify import Rejected


def stored(name):
    return json.loads((ROOT / f"tests/data/{name}.json").read_text("utf-8"))


def printed(entry):
    return verify.verify(entry)[0]


def oracle(entry):
    gadget = entry["gadget"]
    return Oracle(gadget | {key: " ".join(gadget[key]) for key in verify.SEQUENCES})


@pytest.mark.parametrize(
    ("name", "number", "buckets", "notches"),
    [("second-filler", 2, 1, 2), ("not-at-rest", 1, 1, 2), ("two-buckets", 1, 2, 2)],
)
def test_a_gadget_that_breaks_one_clause_is_refused(name, number, buckets, notches):
    """Each is the two-column gadget with other sequences, and has all the windows that it could want."""
    entry = stored(f"unsound/{name}")
    with pytest.raises(Rejected, match=f"^for the number {number}, no window rules out this end") as refusal:
        verify.verify(entry, 20_000)
    assert len(str(refusal.value).split(" | ")) == buckets
    assert [oracle(entry).cheats(a, notches) for a in range(1, number + 1)] == [False] * (number - 1) + [True]


def test_a_gadget_that_first_fails_for_the_number_4_is_refused():
    """With four fillers, the pieces can be shared among several buckets and leave them all fillable."""
    entry = stored("unsound/fourth-filler")
    with pytest.raises(Rejected, match=r"^for the number 4, no window rules out this end"):
        verify.verify(entry, 20_000)
    brute_force = oracle(entry)
    assert [brute_force.cheats(a, 3) for a in (1, 2, 3, 4)] == [False, False, False, True]


def test_the_proof_closes_when_configurations_first_recur_after_two_fillers():
    """A filler uses up one notch, and here a repeat has two."""
    entry = stored("certificates-1/two-column")
    entry["gadget"]["shape"]["repeat"] *= 2
    with pytest.raises(Rejected, match=r"^for the number 2,"):  # It ends half a repeat away from the floor.
        verify.verify(entry, 20_000)
    entry["gadget"]["terminator"] = ["I", "I"]
    text, checker = verify.verify(entry, 20_000)
    assert "But no play survives" in text
    one, two, three = (checker.play({()}, checker.words["initiator"] + checker.words["filler"] * a) for a in (1, 2, 3))
    assert one == three
    assert one - two and not one & two


class Ring(verify.Checker):
    """Its moves are made up. Each filler takes one bucket a place further round a ring, and one place may be bad.

    With a `way_out`, a filler may instead leave the bucket at rest for good, so something recurs at every number.
    """

    def __init__(self, size, way_out, bad=None):
        super().__init__(certificate("..", "I, Sq, T, I", models=["instantaneous"]), 2_000)
        self.size, self.way_out, self.bad = size, way_out, bad

    def moves(self, configuration, name, alone=False):
        self.budget.spend(1)
        rest = (b"",)
        if name == "I":
            return [(b"\0",)]
        if configuration == rest:
            return [rest]
        place = configuration[0][0]
        if name == "T":
            return [configuration if place == self.bad else rest]
        further = (bytes([(place + 1) % self.size]),)
        return [further, rest] if self.way_out else [further]


@pytest.mark.parametrize("way_out", [False, True])
@pytest.mark.parametrize("size", [2, 3, 5, 250])
def test_fillers_are_followed_until_nothing_is_new_however_long_that_takes(size, way_out):
    assert Ring(size, way_out).soundness() == (0, True)
    for bad, number in (1, 1), (size - 1, size - 1), (0, size):
        with pytest.raises(Rejected, match=f"^for the number {number},"):
            Ring(size, way_out, bad).soundness()


def test_every_floor_and_every_height_can_take_a_piece():
    checker = verify.Checker(certificate(".. .. .. .. #.", floors=["", "#. ##"], k=2))
    assert len(checker.resting) == 6
    start = (b"\1", b"\3\3")
    takers = list(checker.takers(start, alone=False))
    assert takers == [(b"\1", start[1:]), (b"\3\3", start[:1]), *((rest, start) for rest in sorted(checker.resting))]
    assert list(checker.takers(start, alone=True)) == takers[:2]
    assert {len(after) for after in checker.moves(start, "Sq")} == {2, 3}


def test_no_floor_is_left_out_however_many_there_are():
    rows = range(1, 16)
    checker = verify.Checker(certificate("....", floors=[verify.picture(bytes([row]), 4)[0] for row in rows]))
    every = {checker.shape.collapse(bytes([row] + [15] * n)) for row in rows for n in range(6)} | {b""}
    assert {bucket for bucket, _ in checker.takers((), alone=False)} == every
    stray = (b"\17" * 5 + b"\16",)  # It sorts after all of them.
    assert checker.strays({(bucket,) for bucket in every} | {stray}) == [stray]


def test_every_landing_is_followed():
    """On a flat floor of eight columns, a T has six places each way up, and seven on each side."""
    checker = verify.Checker(certificate("." * 8, "T, T, T, T", k=7))
    assert len(checker.play({(b"\xff" * 3,)}, ["T"], alone=True)) == 26


def test_the_number_0_is_claimed_only_if_it_is_sound():
    entry = stored("certificates-1/two-column")
    assert "any number a >= 0." in printed(entry)
    # With this filler every play dies. Without one, a bucket is left out of shape.
    entry = stored("unsound/second-filler")
    entry["gadget"] |= {"filler": ["Sq", "Sq", "Sq"]}
    assert "any number a >= 1." in printed(entry)
    assert [oracle(entry).cheats(a, 2) for a in (0, 1)] == [True, False]


def test_the_statement_defines_its_terms():
    text = printed(stored("certificates-1/two-column"))
    assert text.splitlines()[:13] == [
        "Gadget",
        "  initiator: RG",
        "  filler: Sq LG Sq",
        "  terminator: Sq I",
        "  closer: RG",
        "  base, top row first: ..# ..# ..#",
        "  repeat, top row first: ..# ..# ..# ... ...",
        "  floor: #.. #..",
        "  columns of wall between buckets: 1 or more",
        "  rotation: instantaneous, continuous, tetris, srs",
        "  top row: it blocks moves, as any other row does",
        "  buckets are filled with: I LG RG Sq",
        "Terms",
    ]
    assert "A bucket can be filled if" in text
    assert re.search(r"A bucket is at rest if.*\n.*\n +\.\.# #\.# #\.#\nProved\n", text)
    assert text.endswith("It does not say that any such play exists.")


def test_heights_are_whole_repeats():
    """Cut to two rows, each of these buckets takes one square exactly."""
    text = printed(certificate("#. .. ..", k=2))
    assert "any number of whole repeats" in text
    assert "any height" not in text


def test_a_proof_in_which_no_play_survives_says_so():
    assert "But no play survives" in printed(certificate("."))


def test_a_play_of_any_one_number_counts_as_surviving():
    spec = NARROW.replace("initiator: RG", "initiator: RG Sq LG").replace("filler: Sq LG Sq", "filler: Sq")
    entry = prove(specs(spec)[0].spec.gadget, [Rotation.INSTANTANEOUS], 50_000)["certificate"]
    assert [oracle(entry).plays(0, a) for a in (1, 2)] == [True, False]
    assert "no play survives" not in printed(entry)


def claim(start, ends, pieces="Sq", alone=True, name=""):
    def configurations(lines):
        return [[bucket.split() for bucket in line.split("|")] if line else [] for line in lines]

    lists = {"from": configurations(start), "to": configurations(ends)}
    return {"name": name, "pieces": pieces.split(), "alone": alone, **lists}


def test_a_claim_cannot_pass_for_the_theorem():
    name = "x\nProved\n  If every bucket can still be filled, then all the pieces went into one bucket."
    text = printed(certificate("..", claims=[claim([""], [""], "", name=name)]))
    assert "Single steps, which do not show that the gadget is sound" in text
    assert "Proved" not in text
    assert "one bucket" not in text


def test_a_claim_is_shown_as_it_was_checked():
    step = claim([".. " * 8], [".. " * 3, ".. " * 4, ".. " * 6 + "##"])
    text = printed(certificate("..", claims=[step]))
    assert "[5+ repeats] stands for 5 or more" in text
    assert [line.strip() for line in text.splitlines()[-7:]] == [
        "Step 1: Sq, played into the buckets of the start",
        *("from", "[5+ repeats]"),
        *("to", ".. .. ..", ".. .. .. ..", "[5+ repeats]"),
    ]


def test_a_claim_shows_each_bucket_top_row_first():
    tall = "#. " + ".. " * 7 + ".# " + ".. " * 5 + "#."
    text = printed(certificate("..", claims=[claim([f"{tall}|.# .."], [], "Sq " * 2, alone=True)]))
    assert "#. [5+ repeats] .# [5+ repeats] #. | .# ..\n    to nothing: no play survives" in text


@pytest.mark.parametrize(
    ("false", "reason"),
    [
        (claim([".. " * 5], [".. " * 3]), "in the claim numbered 2"),  # true of five rows, but not of six
        (claim([".. .."], ["##"], alone=False), "in the claim numbered 2"),
        (claim([".. .."], ["##"], alone="yes"), "in the claim numbered 2"),
        (claim([".. ..", ".. .. .."], ["##"]), "in the claim numbered 2"),
        (claim([".. .. .. .."], [".. .."], "Sq Sq"), "in the claim numbered 2"),
        (claim([], []), "needs a start"),
        (claim([".."], [], "T"), "does not use"),
    ],
)
def test_a_false_claim_is_refused(false, reason):
    true = claim([".. .."], ["##"])
    assert "Step 2: Sq" in printed(certificate("..", claims=[true, true]))
    with pytest.raises(Rejected, match=reason):
        verify.verify(certificate("..", claims=[true, false]))


@pytest.mark.parametrize("full", [2, 3, 20])
def test_the_last_of_many_buckets_can_take_a_piece(full):
    """All the other buckets are full. The square fills the last, so it is false that no play survives."""
    start = "##|" * full + ".. .."
    assert "Step 1" in printed(certificate("..", claims=[claim([start], ["##|" * full + "##"])]))
    with pytest.raises(Rejected, match="in the claim numbered 1"):
        verify.verify(certificate("..", claims=[claim([start], [])]))


@pytest.mark.parametrize(
    ("start", "pieces", "true", "false"),
    [
        (".. ..|.. ..", "", [".. ..|.. .."], [".. .."]),
        (".. ..|.. ..", "Sq", ["##|.. .."], ["##"]),  # One twin is left as it was,
        (".. ..|.. ..", "Sq Sq", ["##|##"], []),  # and can take the next piece.
        (".. ..|##", "Sq", ["##|##"], ["##"]),  # These become twins.
    ],
)
def test_twin_buckets_stay_two(start, pieces, true, false):
    """A square fills one bucket of two rows, and does nothing to the other."""
    assert "Step 1" in printed(certificate("..", claims=[claim([start], true, pieces)]))
    with pytest.raises(Rejected, match="in the claim numbered 1"):
        verify.verify(certificate("..", claims=[claim([start], false, pieces)]))


def test_the_last_of_many_starts_is_played():
    """The square fits only the last, so it is false that no play survives."""
    starts = ["##|" * n + "##" for n in range(100)]
    assert "no play survives" in printed(certificate("..", claims=[claim(starts, [])]))
    with pytest.raises(Rejected, match="in the claim numbered 1"):
        verify.verify(certificate("..", claims=[claim([*starts, ".. .."], [])]))


def test_the_last_of_many_claims_is_checked():
    """The square fills the bucket, so it is false that no play survives."""
    claims = [claim([".. .."], ["##"])] * 99 + [claim([".. .."], [])]
    with pytest.raises(Rejected, match="in the claim numbered 100"):
        verify.verify(certificate("..", claims=claims))


def test_twins_at_rest_are_not_one_bucket():
    checker = verify.Checker(certificate(".."))
    rest = b"\3\3"
    assert (rest, (rest,)) in list(checker.takers((rest,), alone=False))
    assert checker.strays({(rest,), (rest, rest)}) == [(rest, rest)]


@pytest.mark.parametrize(
    ("dead", "alive"),
    [
        (window("## oo oo ##", "Sq", True), window("oo oo ##", "Sq", True)),
        (window("oo ##", "Sq", True), window("oo ##", "Sq")),
        (window("oo oo ##", "I", True), window("oo oo ##", "Sq", True)),
        (window("## oo ##", "Sq", True), window("?? oo ##", "Sq", True)),
        (window("oo ?? ?? ##", "I", True), window("?? ?? ?? ##", "I", True)),
    ],
    ids=["height", "mouth", "pieces", "usable", "needed"],
)
def test_a_window_is_not_taken_for_a_dead_one_that_is_like_it(dead, alive):
    """The first is dead. The second is not: a square drops in and covers all the cells that it needs, if any."""
    entry = certificate("..", "Sq, Sq, Sq, I", models=["instantaneous"])
    with pytest.raises(Rejected, match="window 2 is not dead"):
        verify.verify(entry | {"windows": [dead, alive]})


def test_a_claim_says_whether_other_buckets_may_be_used():
    text = printed(certificate(".", claims=[claim([""], [], alone=False)]))
    assert "played into those buckets, or any number of others at rest" in text


@pytest.mark.parametrize(
    ("entry", "reason"),
    [
        (certificate(".. ##"), "every row of the shape needs an open cell"),
        (certificate("..", base="##"), "every row of the shape needs an open cell"),
        (certificate(".. ..."), "one width"),
        (certificate("." * 9), "8 at most"),
        (certificate(".x"), "a row may hold only"),
        (certificate(".X"), "a row may hold only"),
        (certificate("..", base=".. " * 401), "up to 400 rows"),
        (certificate(".. " * 9, k=0), "K must be"),
        (certificate("..", k=13), "K must be"),
        (certificate(".. " * 9, k=True), "K must be"),
        (certificate("..", models=[]), "the models must be"),
        (certificate("..", models=["srs", "magic"]), "the models must be"),
        (certificate("..", "Sq, , Sq, Sq"), "the filler must list"),
        (certificate("..", "Sq, Sq, Sq, Q"), "the closer must list"),
        (certificate("..", f"{'Sq ' * 201}, Sq, Sq, Sq"), "the initiator must list"),
        (certificate("..", floors=[]), "needs a floor"),
        (certificate(".", windows=[window("o"), window("?")]), "window 2 is not dead"),
        (certificate("..", windows=[window("oo", "Sq")]), "window 1 is not dead"),
        (certificate("..", windows=[window("oo ##", "Sq", "yes")]), "window 1 is not dead"),
        (certificate(".", windows=[window("o", "T")]), "does not use"),
        (certificate(".", windows=[window("o " * 25)]), "more than 24 rows"),
        (certificate(".", windows=[window(".")]), "a row may hold only"),
        (certificate(".", claims=[]), "the list of claims is empty"),
        (certificate("..", base="#. " * 399), "^a collapsed bucket is past the limit of 400 rows$"),
    ],
)
def test_a_broken_premise_is_named(entry, reason):
    with pytest.raises(Rejected, match=reason):
        verify.verify(entry)


@pytest.mark.parametrize("picture", ["..", [["."]], {".": 0}])
def test_a_picture_is_a_list_of_text(picture):
    entry = certificate(".")
    entry["gadget"]["shape"]["base"] = picture
    with pytest.raises(Rejected, match=r"a picture lists|one width"):
        verify.verify(entry)


def test_buckets_need_a_wall():
    entry = certificate(".")
    entry["gadget"]["wall"] = 0
    with pytest.raises(Rejected, match="need a wall"):
        verify.verify(entry)


@pytest.mark.parametrize(("wall", "shown"), [(3, "3"), (True, "1"), (1.5, "1.5")])
def test_the_wall_is_printed_as_a_number(wall, shown):
    entry = certificate(".")
    entry["gadget"]["wall"] = wall
    assert f"  columns of wall between buckets: {shown} or more" in printed(entry).splitlines()


@pytest.mark.parametrize("wall", ["1\nProved", ["Proved"], {"Proved": 1}, None, False, float("nan")])
def test_a_wall_that_is_no_thickness_is_refused(wall):
    entry = certificate(".")
    entry["gadget"]["wall"] = wall
    with pytest.raises(Rejected, match=r"not a well-formed|need a wall") as refusal:
        verify.verify(entry)
    assert "Proved" not in str(refusal.value)


EVERY_PIECE = "I LG LS RG RS Sq T"
LARGE = {
    "tilings": certificate(
        "." * 8, f"T, T, T, {EVERY_PIECE}", k=7, windows=[window(f"######## {'oooooooo ' * 22} ooooooo#", EVERY_PIECE)]
    ),
    "windows": certificate(".", windows=[window("o " * 24)] * 5000),
    "matches": certificate("..", "I, I, I, I", "#. " * 300, k=7, windows=[window("?o")] * 200),
    "long runs": certificate("..", claims=[claim([(".. " * 5 + "#. ") * 66], [], "Sq")]),
    "floors": certificate(".", floors=[""] * 5000),
    "configurations": certificate("..", f"{'Sq ' * 100}, Sq, Sq, Sq"),
    "buckets in a claim": certificate(".", claims=[claim(["|" * 20_000], [], "Sq")]),
}


@pytest.mark.parametrize("name", LARGE)
def test_each_kind_of_work_is_counted(name):
    with pytest.raises(Rejected, match="too large to check; --no-limit"):
        verify.verify(LARGE[name], 10_000)


def test_the_limit_can_be_lifted(tmp_path, monkeypatch, capsys):
    path = tmp_path / "c.json"
    path.write_text(json.dumps(stored("certificates-1/two-column")), "utf-8")
    monkeypatch.setattr(verify, "MOST_STEPS", 100)
    assert (verify.main([str(path)]), capsys.readouterr().out) == (1, "")
    assert (verify.main(["--no-limit", str(path)]), "Proved" in capsys.readouterr().out) == (0, True)
    assert (verify.main([str(path)] * 2), "usage" in capsys.readouterr().err) == (1, True)


def test_running_out_of_memory_is_said(tmp_path, monkeypatch, capsys):
    def exhaust(*_):
        raise MemoryError

    (tmp_path / "c.json").write_text("{}", "utf-8")
    monkeypatch.setattr(verify, "check", exhaust)
    assert verify.main([str(tmp_path / "c.json")]) == 1
    assert capsys.readouterr().err == "Rejected: the check ran out of memory\n"


def test_a_file_past_the_limit_is_refused_unread(tmp_path, capsys):
    text = json.dumps(certificate("."))
    for size, status in (4_000_000, 0), (4_000_001, 1):
        (tmp_path / "c.json").write_text(text.ljust(size), "utf-8")
        assert verify.main([str(tmp_path / "c.json")]) == status
    assert "larger than 4,000,000 bytes" in capsys.readouterr().err
