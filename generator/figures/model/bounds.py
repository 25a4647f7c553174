"""What a search for gadgets found, or how far it looked, in words."""

from ...draw.layout import number, plural
from ...proof.discovery import graph, shapes
from ...proof.discovery.finding import MOST_TRIED, Bounds, Found, piece_sets
from .words import listed, models


def scope_of(bounds: Bounds) -> str:
    """The limits of a search for gadgets, worded as a verdict's scope."""
    walls = "plain walls" if bounds.period == 1 else f"walls that repeat within {bounds.period} rows"
    moves = "straight drops" if bounds.hard_drops else "drops and slides"
    return f"buckets up to {bounds.width} columns wide, with {walls}; {moves}; {models(bounds.models)}"


def in_words(found: Found, bounds: Bounds) -> str:
    """Describes the gadget that a search found, as a verdict's evidence."""
    moves = "hard drops" if found.agility else "drops and slides"
    timer = " Its game needs a timer, so the certificate has an open top." if found.open_top else ""
    return (
        f"A gadget of {listed(found.gadget.pieces)}, complete with {moves}. The checker accepted its certificate for "
        f"{models(bounds.models)}, and the proof has {plural(found.cases, 'case')}.{timer}"
    )


def exhausted(bounds: Bounds) -> str:
    """Explains that a search found no gadget, and how far it looked."""
    if not piece_sets(bounds):
        return (
            f"No gadget was found, since there is nothing to try with only {listed(bounds.pieces)}. A whole game needs "
            "a key that its closer does not use, and one of I, Sq, LG and RG to clear the lock's shaft."
        )
    what = "gadget with a key and an ending among" if bounds.whole_game else "gadget of"
    return (
        f"No {what} {listed(bounds.pieces)} was found, in {scope_of(bounds)}. That does not show that none exists. "
        f"The search tries one floor at a time, up to {shapes.HIGHEST_FLOOR} cells high. It gives up on a sequence "
        f"that leaves more than {graph.MOST_CONFIGURATIONS} configurations alive, or more than {graph.MOST_BUCKETS} "
        f"buckets disturbed, or a bucket with more than {graph.MOST_CHEATS_ROWS} uneven rows besides two repeats, "
        f"or an honest one with more than {graph.MOST_ROUGH_ROWS} besides one. "
        f"It follows {number(graph.MOST_NODES)} sets of configurations from each floor, and checks the "
        f"{MOST_TRIED} best proposals for each bucket."
    )
