"""A limit on work, counted in steps so that a verdict never depends on the speed of the machine."""

import math


class OutOfBudget(Exception):
    pass


class Budget:
    """The steps of work that are left. A step is about the work of finding where one piece can go in one bucket."""

    def __init__(self, limit: float = math.inf) -> None:
        self.renew(limit)

    def renew(self, limit: float = math.inf) -> None:
        self.left = limit

    def spend(self, steps: float = 1) -> None:
        self.left -= steps
        if self.left < 0:
            raise OutOfBudget
