// A piece in play. Its shapes and turns are the engine's tables; all that is decided here is whether cells are open.
class Falling {
  constructor(tables, agility, stack, isOpen) {
    Object.assign(this, { tables, agility, stack, isOpen, state: tables.start, steered: 0 });
  }

  cells([orientation, row, column] = this.state, offsets = this.tables.shapes[orientation]) {
    return offsets.map(([r, c]) => [row + r, column + c]);
  }

  fits(state, offsets) {
    return this.cells(state, offsets).every(([r, c]) => this.isOpen(r, c));
  }

  // Whether the move was legal.
  move(name) {
    const [orientation, row, column] = this.state, way = ["clockwise", "counterclockwise"].indexOf(name);
    const spent = this.agility === "hard-drop" ? this.cells()[0][0] <= this.stack : this.steered === this.agility;
    if (name !== "drop" && spent) return false;
    const step = { left: [0, -1], right: [0, 1], drop: [-1, 0] }[name];
    const [after, shifts, swept] = step ? [orientation, [step], []] : this.tables.turns[orientation][way];
    const next = shifts.map(([r, c]) => [after, row + r, column + c]).find((state) => this.fits(state));
    if (!next || !this.fits(this.state, swept)) return false;
    this.state = next;
    this.steered = name === "drop" ? 0 : this.steered + 1;
    return true;
  }

  ghost() {
    let [orientation, row, column] = this.state;
    while (this.fits([orientation, row - 1, column])) row--;
    return this.cells([orientation, row, column]);
  }
}
