"""Users' gadgets: the faults that were found in them, and random ones against a brute force."""

import random
from collections import Counter

import pytest

import tetrisproof
from tests.proof.oracle import DRAWN, Oracle, landings


def gadget(repeat, pieces, base=(), floors=((),), closer="I", **more):
    initiator, filler, terminator = pieces.split(", ")
    words = {"initiator": initiator, "filler": filler, "terminator": terminator, "closer": closer}
    shape = {"base": list(base), "repeat": repeat.split()}
    return {"kind": "gadget", "shape": shape, "floors": [{"rows": list(rows)} for rows in floors], **words, **more}


def results(spec):
    return tetrisproof.figure(spec).results


@pytest.mark.parametrize("notches", [4, 6])
def test_a_cheat_that_needs_a_middle_height_is_found(notches):
    spec = gadget("... ... ... ... .##", "Sq, Sq, Sq", notches=notches)
    found = results(spec)
    assert (found["sound"], set(found["counterexample"]["notches"])) == (False, {4})
    assert Oracle(spec).confirms(found["counterexample"])


def test_the_oracle_rejects_a_counterexample_at_the_wrong_height():
    spec = gadget("... ... ... ... .##", "Sq, Sq, Sq")
    example = results(spec)["counterexample"]
    assert not Oracle(spec).confirms(example | {"notches": [5] * len(example["notches"])})


def test_a_play_that_fits_only_at_the_mouth_does_not_make_a_gadget_complete():
    found = results(gadget(".### .### .### .###", "I, I, I", ["...."], [["####"], []]))
    assert found["complete"] is False
    assert "floor 2" in found["verdicts"][1]["evidence"]


def test_a_floor_that_cannot_be_filled_is_named_as_the_reason():
    sound, complete = results(gadget(".. ..", "LS, LS, LS", floors=[[".#"]]))["verdicts"]
    assert (complete["status"], "Floor 1 itself can never be filled" in complete["evidence"]) == ("fails", True)
    assert "no play at all survives" in sound["evidence"]
    assert "intended" not in sound["evidence"]
    assert sound["statements"] == []


def test_base_rows_may_look_like_the_repeat():
    found = results(gadget(".. ..", "Sq, Sq, Sq", [".."] * 6, closer="Sq"))
    assert (found["complete"], found["sound"]) == (True, False)


def test_too_many_plays_to_list_still_give_a_counterexample():
    spec = gadget(".... ....", "Sq I, LG RG, T T", budget=60_000)
    assert Oracle(spec).confirms(results(spec)["counterexample"])


def test_all_work_is_charged_to_the_budget(monkeypatch):
    from tetrisproof.rules.bitboard import Mover

    floods, flood = [], Mover.flood
    monkeypatch.setattr(Mover, "flood", lambda *arguments: floods.append(1) or flood(*arguments))
    found = results(gadget("........ ........ ..#.#...", "T LS, RS LG, RG", budget=2000, explorer=True))
    assert (found["sound"], found["complete"]) == (None, None)
    assert len(floods) < 2 * 2000


def random_gadget(rng):
    width = rng.choice([2, 2, 3])

    def row():
        return rng.choice(
            ["." * width] * 3 + ["".join(rng.sample("#" + "." * (width - 1), width)), "." + "#" * (width - 1)]
        )

    repeat, base = [row() for _ in range(rng.randint(1, 4))], [row() for _ in range(rng.choice([0, 0, 1, 2]))]
    floors = [[rng.choice(["#", ".#", "##"])] * rng.choice([0, 0, 1, 2]) for _ in range(rng.choice([1, 1, 2]))]
    names = rng.sample([*DRAWN, "Sq", "Sq", "I", "LG"], 2)
    pieces = ", ".join(" ".join(rng.choices(names, k=rng.choice([1, 1, 2]))) for _ in range(3))
    return gadget(" ".join(repeat), pieces, base, floors, rng.choice(list(DRAWN)), notches=16 // len(repeat))


def played_gadget(rng):
    """Random gadgets are hardly ever complete, so this one takes its pieces from a filling of its own bucket."""
    for _ in range(200):
        spec = random_gadget(rng) | {"floors": [{"rows": []}]}
        oracle = Oracle(spec)
        (free, top), names = oracle.bucket([], 20 // len(oracle.repeat)), []
        while len(names) < 4:
            low = min(free)
            options = [(p, c) for p in DRAWN for c in sorted(landings(free, top, p), key=sorted) if low in c]
            if not options:
                break
            piece, cells = rng.choice(options)
            free, names = free - cells, [*names, piece]
            if free and oracle.at_rest((free, top)):
                return spec | dict.fromkeys(("initiator", "filler", "terminator"), " ".join(names))
    return spec


@pytest.mark.parametrize("seed", range(4))
def test_random_gadgets_agree_with_brute_force(seed):
    rng, seen = random.Random(seed), Counter()
    for spec in (make(rng) for make in [random_gadget] * 50 + [played_gadget] * 10):
        try:
            found = results(spec)
        except tetrisproof.SpecError as error:
            assert "no path to the top" in str(error)
            continue
        oracle, most = Oracle(spec), 8 // len(spec["shape"]["repeat"])
        plays = [oracle.plays(floor, number) for floor in range(len(spec["floors"])) for number in (1, 2)]
        seen.update([("sound", found["sound"]), ("complete", found["complete"])])
        if found["sound"]:
            assert not any(oracle.cheats(number, most) for number in (1, 2)), spec
        elif found["sound"] is False:
            assert oracle.confirms(found["counterexample"]), spec
        reason = found["verdicts"][1]["evidence"]
        if found["complete"]:
            assert all(plays), spec
        elif "itself can never" in reason:
            rows = oracle.floors[int(reason.split()[1]) - 1]
            assert not any(oracle.fillable(*b) for n in range(most + 1) if (b := oracle.floor(rows, n))[1] >= len(rows))
        elif found["complete"] is False:
            number, floor = (int(word.strip(",")) for word in reason.split() if word[0].isdigit())
            assert not oracle.plays(floor - 1, number), spec
    assert all(seen[key, truth] for key in ("sound", "complete") for truth in (True, False)), seen
    assert seen["sound", None] + seen["complete", None] <= 8
