"""Certificates that the checker has accepted, with what it saw on the way, as plain data."""

import json
import math
from collections.abc import Iterable, Sequence
from contextlib import suppress
from typing import Any, TypedDict

from ...rules.pieces import MIRROR, Piece
from ...rules.rotation import Rotation
from ...verify import MOST_STEPS, Checker, Rejected, Window, verify
from ...verify import Configuration as Words
from ..buckets.bucket import WALL, Cavity, Shape
from ..gadgets.gadget import Gadget
from .prover import Prover, describe

SHARE = 1.0  # the checker's steps for each step of a gadget's budget, for each set of rotation models
Certificate = dict[str, Any]
Causes = dict[bytes, tuple[Window, int] | None]  # for each bucket, the window that rules it out, and its first row
Node = tuple[int, Words]  # the index of the last piece played, and the configuration after it


class AliveAfter(TypedDict):
    phase: str
    piece: str
    alive: list[Words]
    lasting: list[Words]  # the configurations that can go on to the end of a number


class Ruling(TypedDict):
    """One dead window: how many buckets it rules out, and the smallest of them with the window's first row."""

    window: Window
    count: int
    bucket: bytes
    start: int


class Proof(TypedDict):
    certificate: Certificate
    statement: str
    steps: list[AliveAfter]  # a piece of the filler appears once, with all that is alive after it in any filler
    rulings: list[Ruling]  # one for each different window, since a certificate may list one twice
    buckets: int  # how many different buckets the checker met
    playable: bool  # whether anything at all survives the terminator


def as_word(shape: Shape, cavity: Cavity) -> bytes:
    """A settled cavity in the checker's notation: one byte of open cells for each row, bottom first."""
    return bytes((cavity.free >> (r * shape.stride + WALL)) & 0xFF for r in range(cavity.top))


def cavity_of(shape: Shape, rows: bytes) -> Cavity:
    return Cavity(sum(row << (r * shape.stride + WALL) for r, row in enumerate(rows)), len(rows))


def _graph(checker: Checker, pieces: list[str]) -> dict[Node, list[Node]]:
    """Maps each node that some play reaches to the nodes that it can come from.

    `pieces` lists the initiator, one filler and the terminator.
    """
    first_of_filler = len(checker.words["initiator"])
    first_of_terminator = first_of_filler + len(checker.words["filler"])
    sources: dict[Node, list[Node]] = {}
    queue: list[Node] = [(-1, ())]
    for node in queue:
        last, configuration = node
        following = [last + 1] if last + 1 < len(pieces) else []
        if last + 1 in (first_of_filler, first_of_terminator):
            following = [first_of_filler, first_of_terminator]
        for slot in following:
            for after in checker.moves(configuration, pieces[slot]):
                if (slot, after) not in sources:
                    sources[slot, after] = []
                    queue.append((slot, after))
                sources[slot, after].append(node)
    return sources


def _leading_to(ends: set[Node], sources: dict[Node, list[Node]]) -> set[Node]:
    found = set(ends)
    queue = list(ends)
    for node in queue:
        new = set(sources.get(node, ())) - found
        found |= new
        queue += new
    return found


def _steps(checker: Checker) -> list[AliveAfter]:
    slots = [(phase, piece) for phase in ("initiator", "filler", "terminator") for piece in checker.words[phase]]
    sources = _graph(checker, [piece for _, piece in slots])
    ends = {(slot, configuration) for slot, configuration in sources if slot == len(slots) - 1}
    lasting = _leading_to(ends, sources)
    return [
        AliveAfter(phase=phase, piece=piece, alive=_at(slot, sources), lasting=_at(slot, lasting))
        for slot, (phase, piece) in enumerate(slots)
    ]


def _at(slot: int, nodes: Iterable[Node]) -> list[Words]:
    return sorted(configuration for n, configuration in nodes if n == slot)


def _buckets_met(checker: Checker, steps: list[AliveAfter]) -> Causes:
    played = set()
    for n, step in enumerate(steps):
        takers = set(checker.resting)
        for before in steps_before(steps, n):
            takers.update(*before["alive"])
        played |= {(taker, step["piece"]) for taker in takers}
    return {result: cause for taker, piece in played for result, cause in checker.judged(taker, piece).items()}


def _rulings(checker: Checker, met: Causes) -> list[Ruling]:
    windows = [pattern.window for pattern in checker.patterns]
    rulings = {window: Ruling(window=window, count=0, bucket=b"", start=0) for window in windows}
    largest_first = sorted(met, key=lambda bucket: (len(bucket), bucket), reverse=True)
    for bucket in largest_first:
        cause = met[bucket]
        if cause:
            window, start = cause
            rulings[window] = Ruling(window=window, count=rulings[window]["count"] + 1, bucket=bucket, start=start)
    return list(rulings.values())


def _accepted(certificate: Certificate, limit: float) -> Proof:
    """Runs the checker on a certificate, and returns the proof. Raises Rejected if the checker does not accept it.

    The checker's limit on steps grows with `limit`, the gadget's budget.
    """
    statement, checker = verify(certificate, max(MOST_STEPS, 2 * limit))
    checker.budget.steps = math.inf
    steps = _steps(checker)
    met = _buckets_met(checker, steps)
    return Proof(
        certificate=certificate,
        statement=statement,
        steps=steps,
        rulings=_rulings(checker, met),
        buckets=len(met),
        playable=bool(steps[-1]["alive"]),
    )


def steps_before(steps: list[AliveAfter], n: int) -> list[AliveAfter]:
    """The steps that step n can follow."""
    last = {step["phase"]: step for step in steps}
    if n and steps[n]["phase"] != steps[n - 1]["phase"]:
        return [last["initiator"], last["filler"]]
    return [steps[n - 1]] if n else []


def prove(gadget: Gadget, rotations: Sequence[Rotation], limit: float, open_top: bool = False) -> Proof | None:
    """Finds a certificate that the gadget is sound, and has it checked. Returns None if that fails within `limit`.

    With `open_top` it is for the stronger statement, in which a bucket's top row never blocks a move.
    If the least K fails and some budget is left, the next is tried, since a larger K tells more buckets apart.
    """
    steps = limit * SHARE
    least = max(2, math.ceil(6 / len(gadget.shape.period)))
    for k in (least, least + 1):
        prover = None
        with suppress(Rejected, MemoryError, RecursionError):
            prover = Prover(gadget, rotations, k, steps, open_top=open_top)
            if set(rotations) == set(Rotation):
                prover.also_mirrored()
            prover.soundness()
            return _accepted(prover.certificate(), limit)
        if prover:
            steps = prover.budget.steps
    return None


def _mirrored_window(entry: dict[str, Any]) -> dict[str, Any]:
    rows = [row[::-1] for row in entry["rows"]]
    pieces = sorted(str(MIRROR[Piece(name)]) for name in entry["pieces"])
    return entry | {"rows": rows, "pieces": pieces}


def reflected(proof: Proof, gadget: Gadget, limit: float) -> Proof | None:
    """A proof for `gadget`, made by mirroring the proof for its mirror image. None if the checker rejects it."""
    windows = [_mirrored_window(entry) for entry in proof["certificate"]["windows"]]
    return checked(proof["certificate"] | {"gadget": describe(gadget), "windows": windows}, limit)


def checked(certificate: Certificate, limit: float) -> Proof | None:
    try:
        return _accepted(certificate, limit)
    except Rejected:
        return None


def as_json(certificate: Certificate) -> str:
    """The certificate as JSON text, with a line for each window and each claim."""

    def entry(value: Any) -> str:
        if isinstance(value, list) and value and isinstance(value[0], dict):
            return "[\n  " + ",\n  ".join(map(json.dumps, value)) + "\n ]"
        return json.dumps(value)

    entries = [f" {json.dumps(key)}: {entry(value)}" for key, value in certificate.items()]
    return "{\n" + ",\n".join(entries) + "\n}\n"
