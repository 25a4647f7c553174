"""Parts of an instance's figure that only a game with a lock has."""

import math
from collections.abc import Callable
from dataclasses import replace
from functools import cache

from ...draw.chart import line_chart
from ...draw.layout import number
from ...proof.certificates.certificate import Proof
from ...proof.gadgets.gadget import Gadget
from ..drawings.analyses.analysis import is_short
from ..drawings.analyses.proof import proof_parts
from ..model.figure import Panel, Part


def search_part(survivors: list[int]) -> Part:
    stride = max(1, len(survivors) // 400)
    points = [(n + 1.0, math.log10(count + 1)) for n, count in enumerate(survivors)]
    x_ticks = [(float(n), str(n)) for n in (0, len(survivors) // 2, len(survivors))]
    digits = len(str(max(survivors)))
    powers_of_ten = [10**k for k in range(digits + 1)]
    y_ticks = [(0.0, "0")]
    y_ticks += [(math.log10(count + 1), number(count)) for count in powers_of_ten]
    chart = line_chart(
        points[::stride], points[-1], x_ticks, y_ticks, "pieces placed", "configurations still alive", 640
    )
    description = (
        f"Configurations alive after each piece: at most {max(survivors)}, and {survivors[-1]} after piece "
        f"{len(survivors)}."
    )
    text = "After each piece the search keeps every configuration in which no bucket is known to be unfillable."
    return Part("search", "The search over all plays", [Panel("survivors", chart, description)], text, shows="any-play")


def gadget_parts(gadget: Gadget, proof: Proof | None) -> dict[str, Callable[[], Part]]:
    """Extra parts that show the gadget's proof, each as a function that draws it on request.

    `soundness` is the whole case analysis if that is short, and otherwise the dead windows.
    """
    if not proof:
        return {}
    parts = cache(lambda: proof_parts(gadget, proof))  # Drawing a proof is slow, and a deck asks for it many times.

    def named(name: str) -> Part:
        """The proof's part of this name. If there is none, as when no case is hard, the whole analysis stands in."""
        found = next((part for part in parts() if part.name == name), parts()[0])
        return replace(found, name=name)

    extras = {"soundness": lambda: replace(parts()[0], name="soundness")}
    if is_short(proof):
        extras["shapes"] = lambda: named("shapes")
        extras["worked"] = lambda: named("worked")
    return extras
