// The cells outside the buckets, from the floor in row 0 up to their top.
function wallCells(data) {
  const isOpen = (row, column) => {
    if (row < 1 || column < 1 || column > data.width) return false;
    const bit = 1 << (column - 1);
    return (data.open[row - 1] & bit) !== 0;
  };
  const wall = [];
  for (let r = 0; r <= data.open.length; r++) {
    for (let c = 1; c <= data.game.width; c++) {
      const inBucket = data.game.lefts.some((left) => isOpen(r, c - left));
      if (!inBucket) wall.push([r, c]);
    }
  }
  return wall;
}

// The reader's moves so far. An option is a judged placement, with its cells in its bucket's own columns.
class Attempt {
  constructor(data) {
    this.data = data;
    this.moves = [];
    this.top = data.open.length;
    this.wall = wallCells(data);
  }

  get last() {
    return this.moves.at(-1);
  }

  get dead() {
    return this.moves.length > 0 && this.last.option.next === undefined;
  }

  // The piece to place now, if there is one.
  get piece() {
    return this.dead ? undefined : this.data.pieces[this.moves.length];
  }

  state(bucket) {
    const latest = this.moves.findLast((move) => move.bucket === bucket);
    return latest?.option.next ?? this.data.starts[bucket].state;
  }

  options(bucket) {
    if (!this.piece) return [];
    return this.data.options[`${this.state(bucket)} ${this.piece}`];
  }

  // The buckets that have taken a piece, in order.
  get used() {
    return [...new Set(this.moves.map((move) => move.bucket))].sort();
  }

  // Whether every bucket is alive, but the next piece must kill one.
  get cornered() {
    const options = this.data.starts.flatMap((_, bucket) => this.options(bucket));
    return Boolean(this.piece) && options.every((option) => option.next === undefined);
  }

  onBoard(cells, bucket) {
    return shifted(cells, this.data.game.lefts[bucket]);
  }

  layers() {
    const layers = [{ cells: this.wall, fill: "wall", edge: "edge" }];
    for (const [bucket, start] of this.data.starts.entries()) {
      layers.push({ cells: this.onBoard(start.filled, bucket), fill: "stack", edge: "edge" });
    }
    for (const { bucket, option } of this.moves) {
      layers.push({ cells: this.onBoard(option.cells, bucket), fill: "piece", edge: "piece-edge" });
    }
    if (this.dead) {
      const { bucket, option } = this.last;
      layers.push(highlighted(this.onBoard(option.cells, bucket)));
      layers.push(crossed(this.onBoard(option.fault, bucket)));
      layers.push({ cells: this.onBoard(option.balcony, bucket), edge: "fails", mark: "dashed" });
    }
    return layers;
  }

  // The next piece, waiting over this bucket where a straight drop does best.
  falling(bucket) {
    if (!this.piece) return null;
    const { width, height, agility, pieces } = this.data.game;
    const filled = new Set(this.layers().flatMap(({ cells }) => cells.map(String)));
    const isOpen = (r, c) => {
      const inside = r >= 1 && r <= height && c >= 1 && c <= width;
      return inside && !filled.has(`${r},${c}`);
    };
    const falling = new Falling(pieces[this.piece], agility, this.top, isOpen);
    const [, row] = falling.state;
    const left = this.data.game.lefts[bucket];
    let best = { merit: 0, state: falling.state };
    for (let orientation = 0; orientation < 4; orientation++) {
      for (let column = left; column <= left + this.data.width + 1; column++) {
        falling.state = [orientation, row, column];
        const merit = falling.fits(falling.state) ? this.merit(this.optionAt(falling.ghost(), bucket)) : 0;
        if (merit > best.merit) best = { merit, state: falling.state };
      }
    }
    falling.state = best.state;
    return falling;
  }

  // 0 outside the bucket, 1 if it kills the bucket, 2 if it kills it a piece later, and otherwise 3.
  merit(option) {
    if (!option) return 0;
    if (option.next === undefined) return 1;
    const afterwards = this.data.options[`${option.next} ${this.data.pieces[this.moves.length + 1]}`];
    return afterwards?.every(({ next }) => next === undefined) ? 2 : 3;
  }

  optionAt(boardCells, bucket) {
    const cells = String(shifted(boardCells, -this.data.game.lefts[bucket]));
    return this.options(bucket).find((known) => String(known.cells) === cells);
  }

  fix(boardCells) {
    const { lefts } = this.data.game;
    const [, column] = boardCells[0];
    const bucket = Math.max(0, lefts.findLastIndex((left) => left < column));
    const cells = shifted(boardCells, -lefts[bucket]);
    let option = this.optionAt(boardCells, bucket);
    if (!option) {
      const above = cells.filter(([r]) => r > this.top);
      option = { cells, fault: above, balcony: [], unlisted: true };
    }
    this.moves.push({ bucket, option });
  }
}
