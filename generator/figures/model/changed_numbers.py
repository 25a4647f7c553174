"""Words for an instance whose numbers were shifted or multiplied, which tell the given numbers from the game's."""

from ...draw.layout import number
from ...reduction.partition import Instance


def target_name(instance: Instance) -> str:
    """The symbol for the game's target sum: T, or T′ if the numbers were shifted or multiplied."""
    return "T′" if instance.changed else "T"


def spelled(instance: Instance, n: int) -> str:
    """The game's n-th number (from 0), with how it comes from the given one, such as "2 × (3 + 1) = 8"."""
    in_game = instance.numbers[n]
    given = in_game // instance.factor - instance.shift
    words = f"{given} + {instance.shift}" if instance.shift else str(given)
    if instance.factor > 1:
        multiplied = f"({words})" if instance.shift else words
        words = f"{instance.factor} × {multiplied}"
    return f"{words} = {in_game}" if instance.changed else words


def change_note(instance: Instance) -> str:
    """A note on how the game shifted or multiplied the given numbers. Empty if they are unchanged."""
    if not instance.changed:
        return ""
    steps = []
    if instance.shift:
        steps.append(f"adds {number(instance.shift)} to each number, to bring all between T′/4 and T′/2")
    if instance.factor == 2:
        steps.append("doubles each number, to make T′ even")
    elif instance.factor > 2:
        each = "each" if steps else "each number"
        steps.append(f"multiplies {each} by 4s = {instance.factor}, as the paper does")
    targets = f"T = {number(instance.given.target)} becomes T′ = {number(instance.target)}"
    return f"The game {', and then '.join(steps)}. So {targets}, and the answer is the same."


def shift_and_factor(instance: Instance) -> dict[str, int]:
    return {"shift": instance.shift, "factor": instance.factor}
