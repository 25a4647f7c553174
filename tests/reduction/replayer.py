"""Replays a game from its JSON. It has its own pieces and moves, and imports nothing from the engine."""

from heapq import heappop, heappush

from tests.proof.oracle import offsets


def reachable(rows, width, height, piece, target, hard_drop):
    """By instantaneous turns, from the top row. With hard drops, a piece is steered only above the stack."""
    shapes = [offsets(piece, turn) for turn in range(4)]

    def fits(turn, row, column):
        for up, across in shapes[turn]:
            r, c = row + up, column + across
            if not (1 <= r <= height and 1 <= c <= width) or (r <= len(rows) and c in rows[r - 1]):
                return False
        return True

    lowest, leftmost = min(target)
    goals = set()
    for turn, shape in enumerate(shapes):
        row, column = lowest - min(shape)[0], leftmost - min(shape)[1]
        if {(row + up, column + across) for up, across in shape} == target:
            goals.add((turn, row, column))

    def distance(state):
        """It only says which state to try first."""
        turn, row, column = state
        return min((abs(column - c) + (turn != t), row) for t, _, c in goals)

    start = (0, height - max(shapes[0])[0], width // 2)
    todo = [(0, start)] if goals else []
    seen = {start}
    while todo:
        _, state = heappop(todo)
        turn, r, c = state
        if state in goals:
            return not fits(turn, r - 1, c)
        moves = [(turn, r - 1, c)]
        if not hard_drop or r + min(shapes[turn])[0] > len(rows):
            moves += [(turn, r, c - 1), (turn, r, c + 1), ((turn + 1) % 4, r, c), ((turn - 1) % 4, r, c)]
        for after in moves:
            if after not in seen and after[1] >= lowest - 2 and fits(*after):
                seen.add(after)
                heappush(todo, (distance(after), after))
    return False


def replay(game):
    """The cells left at the end, and the rows cleared. Raises ValueError at a placement that cannot be made."""
    width, height, cleared = len(game["rows"][0]), len(game["rows"]), 0
    rows = [{c for c, mark in enumerate(row, 1) if mark == "#"} for row in reversed(game["rows"])]
    for n, (piece, cells) in enumerate(zip(game["pieces"], game["play"], strict=True), 1):
        while rows and not rows[-1]:  # The rows end at the top of the stack.
            rows.pop()
        target = set(map(tuple, cells))
        if not reachable(rows, width, height, piece, target, game["agility"] == "hard-drop"):
            raise ValueError(f"piece {n}")
        rows += [set() for _ in range(len(rows), max(target)[0])]
        for r, c in target:
            rows[r - 1].add(c)
        for r in sorted({r for r, _ in target}, reverse=True):
            if len(rows[r - 1]) == width:
                del rows[r - 1]
                cleared += 1
    return {(r, c) for r, row in enumerate(rows, 1) for c in row}, cleared
