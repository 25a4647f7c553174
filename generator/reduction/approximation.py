"""Section 6.3: the reservoirs that make the gaps, in exact arithmetic. No board is ever expanded."""

import math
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
    """The gap between the scores of yes-instances and no-instances, for one theorem of Section 6.3.

    A yes-instance reaches `yes`. This edition proves that no play of a no-instance beats `no`.
    """

    theorem: str
    objective: Objective
    game: Reduction
    yes: int
    no: int
    papers_no: int  # the bound that the paper states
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
    power = base**exponent.numerator
    degree = exponent.denominator
    root = 1 << math.ceil(Fraction(power.bit_length(), degree))
    while True:
        quotient = power // root ** (degree - 1)
        closer = ((degree - 1) * root + quotient) // degree
        if closer >= root:
            return root
        root = closer


def _least_even(start: int, large_enough: Callable[[int], bool]) -> int:
    """The least even number from `start` on that is large enough."""
    low = high = even_at_least(start) // 2  # The search is for half the number.
    while not large_enough(2 * high):
        low = high + 1
        high *= 2
    while low < high:
        middle = (low + high) // 2
        if large_enough(2 * middle):
            high = middle
        else:
            low = middle + 1
    return 2 * high


def _enough_pieces(game: Reduction, epsilon: Fraction) -> Inequality:
    """The condition on the number of pieces that this edition's proofs of Theorems 6.4 and 6.5 need."""
    return Inequality("p > A^(1/ε)", above_power(game.piece_count, game.area_above_reservoir, 1 / epsilon))


def _deepened(game: Reduction, papers_rows: int, epsilon: Fraction) -> Reduction:
    """The game with the paper's reservoir, or with a deeper one if our weaker bounds for a no-instance need it."""

    def deep_enough(rows: int) -> bool:
        return _enough_pieces(replace(game, reservoir=rows), epsilon).holds

    return replace(game, reservoir=_least_even(papers_rows, deep_enough))


def _gap_inequalities(game: Reduction, yes: int, no: int, epsilon: Fraction) -> list[Inequality]:
    wide_enough = above_power(Fraction(yes, no), game.piece_count, 1 - epsilon)
    return [_enough_pieces(game, epsilon), Inequality("yes / no > p^(1−ε)", wide_enough)]


def placed_pieces(game: Reduction, epsilon: Fraction) -> Gap:
    papers_rows = 2
    if game.is_the_papers:
        open_cells_in_a_row = 6 * game.s + 6
        area_to_exceed = _floor_power(2 * game.area_above_reservoir, 1 / epsilon)
        papers_rows = area_to_exceed // open_cells_in_a_row + 1
    return check_placed_pieces(_deepened(game, papers_rows, epsilon), epsilon)


def check_placed_pieces(game: Reduction, epsilon: Fraction) -> Gap:
    area = game.area_above_reservoir
    yes, no = scores(game, Objective.PLACED_PIECES)
    inequalities = _gap_inequalities(game, yes, no, epsilon)
    if game.is_the_papers:
        large_enough = above_power(game.reservoir * (game.width - 1), 2 * area, 1 / epsilon)
        inequalities.insert(0, Inequality("R > (2A)^(1/ε), as in the paper", large_enough))
    return Gap("Theorem 6.4", Objective.PLACED_PIECES, game, yes, no, area // 2, inequalities)


def _papers_conditions(r: int, a: int, c: int, epsilon: Fraction) -> list[Inequality]:
    """The paper's conditions for Theorem 6.5, on a reservoir of r rows that lies under a rows of c columns."""
    return [
        Inequality("r > H^(2/ε), as in the paper", above_power(r, a, 2 / epsilon)),
        Inequality("(r + H)w < r^(2/(2−ε)), as in the paper", below_power((r + a) * c, r, 2 / (2 - epsilon))),
    ]


def cleared_rows(game: Reduction, epsilon: Fraction) -> Gap:
    a = game.rows_above_reservoir
    c = 6 * game.s + 7

    def suits_the_paper(r: int) -> bool:
        return all(condition.holds for condition in _papers_conditions(r, a, c, epsilon))

    papers_rows = _least_even(_floor_power(a, 2 / epsilon) + 1, suits_the_paper) if game.is_the_papers else 2
    game = _deepened(game, papers_rows, epsilon)
    yes, no = scores(game, Objective.CLEARED_ROWS)
    inequalities = _papers_conditions(game.reservoir, a, c, epsilon) if game.is_the_papers else []
    inequalities += _gap_inequalities(game, yes, no, epsilon)
    return Gap("Theorem 6.5", Objective.CLEARED_ROWS, game, yes, no, a, inequalities)


def cells_before_squares(game: Reduction) -> int:
    """The count B: the cells filled at the start above the reservoir, plus the cells of pieces before the squares."""
    game = replace(game, reservoir=2)
    above_reservoir = game.bands[1:]
    filled = sum(repeat * row.bit_count() for rows, repeat in above_reservoir for row in rows)
    squares = game.runs[-1].repeat
    return filled + 4 * (game.piece_count - squares)


def scores(game: Reduction, objective: Objective) -> tuple[int, int]:
    """The score that a yes-instance reaches, and the bound proved for a no-instance, with this game's reservoir."""
    if objective is Objective.PLACED_PIECES:
        return game.piece_count, 3 * game.area_above_reservoir // 4
    if objective is Objective.CLEARED_ROWS:
        return game.top, 2 * game.rows_above_reservoir
    highest = max(row for row, _ in game.keyhole())  # A snake sticks out.
    return highest, 2 * game.reservoir - cells_before_squares(game)


def height(game: Reduction, epsilon: Fraction) -> Gap:
    """The gap of Theorem 6.6, on the paper's board. Its bound for a no-instance holds only after `repaired`."""
    spare = cells_before_squares(game)
    delta = epsilon / (3 - epsilon)
    r = even_at_least(math.ceil(spare / delta))
    game = replace(game, reservoir=r)
    yes, no = scores(game, Objective.HEIGHT)
    inequalities = [
        Inequality("r ≥ (F + P)/δ, with δ = ε/(3−ε)", r * delta >= spare),
        Inequality("yes ≤ r(1 + δ)", yes <= r * (1 + delta)),
        Inequality("no ≥ r(2 − δ)", no >= r * (2 - delta)),
        Inequality("no / yes ≥ 2 − ε", Fraction(no, yes) >= 2 - epsilon),
    ]
    return Gap("Theorem 6.6", Objective.HEIGHT, game, yes, no, no, inequalities)


def repaired(gap: Gap) -> Gap:
    """Theorem 6.6 with r more empty rows on top, so that the pile of squares has room to rise."""
    game = replace(gap.game, staging=gap.game.staging + gap.game.reservoir)
    # A piece enters within the top three rows, so a game that is lost has reached them.
    room = Inequality("the pile is not cut short: no ≤ the board's height − 3", gap.no <= game.height - 3)
    return gap._replace(game=game, inequalities=[*gap.inequalities, room])


THEOREMS = (placed_pieces, cleared_rows, height)
