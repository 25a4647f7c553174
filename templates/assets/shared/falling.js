const SHIFTS = { left: [0, -1], right: [0, 1], drop: [-1, 0] };

// A piece in play. Its shapes and turns are the engine's tables; all that is decided here is whether cells are open.
class Falling {
  constructor(tables, agility, stack, isOpen) {
    this.tables = tables;
    this.agility = agility;
    this.stack = stack; // the top row of the buckets
    this.isOpen = isOpen;
    this.state = tables.start; // orientation, row and column
    this.steered = 0; // slides and turns since the last drop
  }

  // The cells at these offsets from the centre; by default, the piece's own.
  cells(state = this.state, offsets = null) {
    const [orientation, row, column] = state;
    const around = offsets ?? this.tables.shapes[orientation];
    return around.map(([r, c]) => [row + r, column + c]);
  }

  fits(state, offsets = null) {
    return this.cells(state, offsets).every(([r, c]) => this.isOpen(r, c));
  }

  canSteer() {
    if (this.agility !== "hard-drop") return this.steered !== this.agility;
    const [lowestRow] = this.cells()[0];
    return lowestRow > this.stack;
  }

  // The orientation after a move, the shifts of the centre to try in order, and the offsets that it sweeps.
  effectOf(name) {
    const [orientation] = this.state;
    if (name in SHIFTS) return [orientation, [SHIFTS[name]], []];
    const [clockwise, counterclockwise] = this.tables.turns[orientation];
    return name === "clockwise" ? clockwise : counterclockwise;
  }

  // Makes a move and returns null. If it is illegal, returns why, with the cells that the piece would have taken.
  move(name) {
    if (name !== "drop" && !this.canSteer()) return { why: "agility", cells: [] };
    const [, row, column] = this.state;
    const [after, shifts, swept] = this.effectOf(name);
    const candidates = shifts.map(([r, c]) => [after, row + r, column + c]);
    const next = candidates.find((state) => this.fits(state));
    if (!next || !this.fits(this.state, swept)) return { why: "room", cells: this.cells(next ?? candidates[0]) };
    this.state = next;
    this.steered = name === "drop" ? 0 : this.steered + 1;
    return null;
  }

  // The cells in which the piece would land if dropped.
  ghost() {
    const [orientation, start, column] = this.state;
    let row = start;
    while (this.fits([orientation, row - 1, column])) row--;
    return this.cells([orientation, row, column]);
  }
}
