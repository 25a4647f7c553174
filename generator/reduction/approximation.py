"""Section 6.3: the reservoirs that make the gaps, in exact arithmetic. No board is ever expanded."""

from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

from ..rules.objectives import Objective
from .construction import Reduction, even_at_least


class Inequality(NamedTuple):
    text: str
    holds: bool


class Gap(NamedTuple):
    """`yes` is reached on a yes-instance; the paper's argument keeps a no-instance from beating `no`."""

    theorem: str
    objective: Objective
    game: Reduction
    yes: int
    no: int
    inequalities: list[Inequality]

    @property
    def ratio(self) -> Fraction:
        return Fraction(max(self.yes, self.no), min(self.yes, self.no))


def below_power(x: int | Fraction, base: int, exponent: Fraction) -> bool:
    """Whether x < base ** exponent."""
    return bool(x**exponent.denominator < base**exponent.numerator)


def above_power(x: int | Fraction, base: int, exponent: Fraction) -> bool:
    return bool(x**exponent.denominator > base**exponent.numerator)


def _floor_power(base: int, exponent: Fraction) -> int:
    """The integer part of base ** exponent, by Newton's method from above."""
    n, k = base**exponent.numerator, exponent.denominator
    root = 1 << -(-n.bit_length() // k)
    while (closer := ((k - 1) * root + n // root ** (k - 1)) // k) < root:
        root = closer
    return int(root)


def _least_even(start: int, large_enough: Callable[[int], bool]) -> int:
    """The least even number from `start` on that is large enough."""
    low = high = even_at_least(start) // 2
    while not large_enough(2 * high):
        low, high = high + 1, 2 * high
    while low < high:
        middle = (low + high) // 2
        low, high = (low, middle) if large_enough(2 * middle) else (middle + 1, high)
    return 2 * high


def placed_pieces(game: Reduction, epsilon: Fraction) -> Gap:
    area, across = game.area_above_reservoir, 6 * game.s + 6
    game = replace(game, reservoir=even_at_least(_floor_power(2 * area, 1 / epsilon) // across + 1))
    return check_placed_pieces(game, epsilon)


def check_placed_pieces(game: Reduction, epsilon: Fraction) -> Gap:
    area, open_area, p = game.area_above_reservoir, game.reservoir * (game.width - 1), game.piece_count
    no = 2 * area // 4
    inequalities = [
        Inequality("R > (2A)^(1/ε)", above_power(open_area, 2 * area, 1 / epsilon)),
        Inequality("R^ε / 4 < p^ε", below_power(Fraction(open_area, p), 4, 1 / epsilon)),
        Inequality("yes / no > p^(1−ε)", above_power(Fraction(p, no), p, 1 - epsilon)),
    ]
    return Gap("Theorem 6.4", Objective.PLACED_PIECES, game, p, no, inequalities)


def _cleared_rows_conditions(r: int, a: int, c: int, epsilon: Fraction) -> list[Inequality]:
    return [
        Inequality("r > a^(2/ε)", above_power(r, a, 2 / epsilon)),
        Inequality("(r + a)c < r^(2/(2−ε))", below_power((r + a) * c, r, 2 / (2 - epsilon))),
    ]


def cleared_rows(game: Reduction, epsilon: Fraction) -> Gap:
    a, c = 6 * game.target + 24 + game.staging, 6 * game.s + 7
    r = _least_even(
        _floor_power(a, 2 / epsilon) + 1,
        lambda r: all(test.holds for test in _cleared_rows_conditions(r, a, c, epsilon)),
    )
    game = replace(game, reservoir=r)
    p = game.piece_count
    inequalities = [
        *_cleared_rows_conditions(r, a, c, epsilon),
        Inequality("r < p < (r + a)c", r < p < (r + a) * c),
        Inequality("yes / no > p^(1−ε)", above_power(Fraction(game.top, a), p, 1 - epsilon)),
    ]
    return Gap("Theorem 6.5", Objective.CLEARED_ROWS, game, game.top, a, inequalities)


def height(game: Reduction, epsilon: Fraction) -> Gap:
    game = replace(game, reservoir=2)
    filled = sum(repeat * row.bit_count() for rows, repeat in game.bands[1:] for row in rows)
    in_pieces = 4 * (game.piece_count - game.runs[-1].repeat)
    delta, spare = epsilon / (3 - epsilon), filled + in_pieces
    r = even_at_least(-(-spare // delta))
    game = replace(game, reservoir=r)
    yes, no = game.top, 2 * r - spare
    inequalities = [
        Inequality("r ≥ (F + P)/δ, with δ = ε/(3−ε)", r * delta >= spare),
        Inequality("yes ≤ r(1 + δ)", yes <= r * (1 + delta)),
        Inequality("no ≥ r(2 − δ)", no >= r * (2 - delta)),
        Inequality("no / yes ≥ 2 − ε", Fraction(no, yes) >= 2 - epsilon),
    ]
    return Gap("Theorem 6.6", Objective.HEIGHT, game, yes, no, inequalities)


def repaired(gap: Gap) -> Gap:
    """Theorem 6.6 with r more empty rows on top, so that the pile of squares has room to rise."""
    game = replace(gap.game, staging=gap.game.staging + gap.game.reservoir)
    # A piece enters within the top three rows, so a game that is lost has reached them.
    room = Inequality("the pile is not cut short: no ≤ the board's height − 3", gap.no <= game.height - 3)
    return gap._replace(game=game, inequalities=[*gap.inequalities, room])


THEOREMS = (placed_pieces, cleared_rows, height)
