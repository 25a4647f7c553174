"""Which draw each random instance of a project gets: its seed's first, unless that repeats a problem of its sheet."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

MOST_REDRAWS = 25


class Lottery(NamedTuple):
    """What decides the numbers of a file's random instances."""

    seed: int = 0
    redraws: tuple[tuple[str, int], ...] = ()  # for an instance's name, how many of its draws are passed over

    def ticket(self, name: str) -> str:
        """The text from which the named instance's numbers are drawn."""
        return ticket(name, self.seed, dict(self.redraws).get(name, 0))


def ticket(name: str, seed: int, redraw: int) -> str:
    return f"{name} {seed} again {redraw}" if redraw else f"{name} {seed}"


def _sorted_numbers(keys: Mapping[str, Any], drawn_by: str) -> tuple[int, ...]:
    """An instance's numbers, from its keys as they are typed. Empty if they are wrong, which loading it reports."""
    from pydantic import TypeAdapter, ValidationError

    from .values.fields import Invalid
    from .values.numbers import Numbers
    from .values.random_numbers import with_numbers_drawn

    try:
        data = with_numbers_drawn(dict(keys), drawn_by) if "random" in keys else keys
        return tuple(sorted(TypeAdapter(Numbers).validate_python(data.get("numbers"))))
    except (ValidationError, Invalid):
        return ()


def redraws(
    instances: Mapping[str, Mapping[str, Any]], sheets: Sequence[Sequence[str]], seed: int
) -> dict[str, int | None]:
    """How many draws each random instance must pass over, so that no sheet has the same numbers twice.

    `instances` has each one's `numbers` or `random`, as typed, and `sheets` the names of those on each sheet.
    Of two that clash, the first by name keeps its draw. The count is None if no new numbers were found.
    """
    settled = {name: _sorted_numbers(keys, "") for name, keys in instances.items() if "random" not in keys}
    counts: dict[str, int | None] = {}
    for name in sorted(instances.keys() - settled.keys()):
        taken = {settled.get(other) for sheet in sheets if name in sheet for other in sheet} - {()}
        counts[name] = None
        for count in range(MOST_REDRAWS + 1):
            numbers = _sorted_numbers(instances[name], ticket(name, seed, count))
            if numbers not in taken:
                settled[name] = numbers
                counts[name] = count
                break
    return counts
