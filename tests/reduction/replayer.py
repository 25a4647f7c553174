"""Replays a game from its JSON. It has its own pieces and moves, and imports nothing from the engine."""

from tests.proof.oracle import offsets


def reachable(filled, width, height, piece, target, hard_drop):
    """By instantaneous turns, from the top row. With hard drops, a piece is steered only above the stack."""
    stack = max((r for r, _ in filled), default=0)

    def cells(state):
        return {(state[1] + r, state[2] + c) for r, c in offsets(piece, state[0])}

    def fits(state):
        return all(1 <= r <= height and 1 <= c <= width and (r, c) not in filled for r, c in cells(state))

    todo = [(0, height - max(r for r, _ in offsets(piece, 0)), width // 2)]
    seen, lowest = set(todo), min(target)[0]
    while todo:
        turn, r, c = state = todo.pop()
        if cells(state) == target:
            return not fits((turn, r - 1, c))
        moves = [(turn, r, c - 1), (turn, r, c + 1), ((turn + 1) % 4, r, c), ((turn - 1) % 4, r, c)]
        for after in (moves if not hard_drop or min(cells(state))[0] > stack else []) + [(turn, r - 1, c)]:
            if after not in seen and after[1] >= lowest - 2 and fits(after):
                seen.add(after)
                todo.append(after)
    return False


def replay(game):
    """The cells left at the end, and the rows cleared. Raises ValueError at a placement that cannot be made."""
    width, height, cleared = len(game["rows"][0]), len(game["rows"]), 0
    filled = {(height - n, c) for n, row in enumerate(game["rows"]) for c, mark in enumerate(row, 1) if mark == "#"}
    for n, (piece, cells) in enumerate(zip(game["pieces"], game["play"], strict=True), 1):
        target = set(map(tuple, cells))
        if not reachable(filled, width, height, piece, target, game["agility"] == "hard-drop"):
            raise ValueError(f"piece {n}")
        filled |= target
        full = [r for r in {r for r, _ in target} if all((r, c) in filled for c in range(1, width + 1))]
        filled = {(r - sum(f < r for f in full), c) for r, c in filled if r not in full}
        cleared += len(full)
    return filled, cleared
