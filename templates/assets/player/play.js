// Step 0 is the start, step n shows piece n in place, and the last step is the board at the end.
// The methods count pieces from 0. A state is a piece's orientation, row and column.
class Play {
  constructor(data) {
    this.width = data.width;
    this.height = data.height;
    this.rows = data.rows;
    this.shapes = data.shapes;
    this.names = data.names;
    this.limit = data.limit;
    this.ending = data.ending;
    this.lying = data.lying; // a typed board's pieces, each as its kind and cells; otherwise null
    this.labels = data.labels;
    this.pieces = data.steps.map(([kind, tone, flatPath, cleared]) => ({ kind, tone, flatPath, cleared }));
    this.chapters = data.chapters.map(([firstPiece, name]) => ({ step: firstPiece + 1, name }));
    this.last = this.pieces.length + 1;
    this.board = null;
    this.applied = 0; // how many pieces are on `board`
  }

  // How many pieces are down when the board holds the most.
  get fullest() {
    let cells = 0;
    let best = { cells, placed: 0 };
    this.pieces.forEach(({ cleared }, n) => {
      const placed = cleared.length ? n : n + 1; // A piece that clears rows is shown just before it does.
      cells += 4;
      if (cells > best.cells) best = { cells, placed };
      cells -= cleared.length * this.width;
    });
    return best.placed;
  }

  path(n) {
    const { flatPath } = this.pieces[n];
    const states = [];
    for (let k = 0; k < flatPath.length; k += 3) states.push(flatPath.slice(k, k + 3));
    return states;
  }

  cells(n, [orientation, row, column]) {
    const offsets = this.shapes[this.pieces[n].kind][orientation];
    return offsets.map(([r, c]) => [row + r, column + c]);
  }

  // The board before piece n. A cell holds TERRAIN, EMPTY, the index of its piece, or LYING less that of a lying one.
  before(n) {
    if (!this.board || this.applied > n) this.rewind();
    while (this.applied < n) this.applyNextPiece();
    return this.board;
  }

  rewind() {
    const ownerOf = (mark) => (mark === "1" ? TERRAIN : EMPTY);
    this.board = this.rows.map((row) => Int32Array.from(row, ownerOf));
    this.lying?.forEach(([, cells], k) => {
      for (const [r, c] of cells) this.board[r - 1][c - 1] = LYING - k;
    });
    this.applied = 0;
    this.gone = 0; // rows cleared
  }

  applyNextPiece() {
    const n = this.applied;
    const landing = this.path(n).at(-1);
    for (const [r, c] of this.cells(n, landing)) {
      while (this.board.length < r) this.board.push(new Int32Array(this.width).fill(EMPTY));
      this.board[r - 1][c - 1] = n;
    }
    const highestFirst = [...this.pieces[n].cleared].reverse();
    for (const r of highestFirst) this.board.splice(r - 1, 1);
    this.gone += highestFirst.length;
    this.applied++;
  }

  // How many milliseconds each leg of a trajectory takes, and then the pause at its end.
  timing(n) {
    const path = this.path(n);
    const [, landingRow] = path.at(-1);
    const times = [];
    for (let leg = 0; leg < path.length - 1; leg++) {
      const [, fromRow, fromColumn] = path[leg];
      const [, toRow, toColumn] = path[leg + 1];
      const fall = fromRow - toRow;
      const slide = Math.abs(fromColumn - toColumn);
      // Moves made after the last drop are the ones worth watching.
      const worthWatching = leg > 0 && toRow <= landingRow + 1;
      if (fall > 1) times.push(Math.min(140 + 22 * fall, 520));
      else if (worthWatching) times.push(260 * Math.max(1, slide));
      else times.push(50 + Math.min(25 * slide, 150));
    }
    times.push(this.pieces[n].cleared.length ? 520 : 140);
    return times;
  }

  // Where piece n is after this many milliseconds, the states that it has been through, and the rows to light.
  moment(n, elapsed) {
    const path = this.path(n);
    const times = this.timing(n);
    const lastLeg = path.length - 1;
    let leg = 0;
    let intoLeg = elapsed;
    while (leg < lastLeg && intoLeg >= times[leg]) {
      intoLeg -= times[leg];
      leg++;
    }
    const landed = leg === lastLeg;
    const state = landed ? path[leg] : between(path[leg], path[leg + 1], intoLeg / times[leg]);
    const trail = [...path.slice(0, leg + 1), state];
    const cleared = landed ? this.pieces[n].cleared : [];
    return { state, trail, cleared };
  }

  duration(step) {
    if (step === 0 || step === this.last) return 250;
    return this.timing(step - 1).reduce((sum, time) => sum + time);
  }

  // The index of the step's chapter, or -1 before the first.
  chapterAt(step) {
    return this.chapters.findLastIndex((chapter) => chapter.step <= step);
  }

  description(step) {
    const count = this.pieces.length;
    const parts = [];
    if (step === 0) {
      parts.push("Start", `${count} to place`);
    } else if (step === this.last) {
      parts.push(this.ending ? `End: ${this.ending}` : "End");
    } else {
      const { kind } = this.pieces[step - 1];
      parts.push(`Piece ${step} of ${count}: ${this.names[kind]}`);
      const chapter = this.chapters[this.chapterAt(step)];
      if (chapter?.name) parts.push(chapter.name);
    }
    const placed = this.pieces.slice(0, step);
    const cleared = placed.reduce((sum, piece) => sum + piece.cleared.length, 0);
    if (cleared) parts.push(`${cleared} ${cleared > 1 ? "rows" : "row"} cleared`);
    return parts.join(" · ");
  }
}

// Interpolates between two states, at this fraction of the time. A turn is not animated.
function between(from, to, fraction) {
  const [orientation, row, column] = from;
  const [toOrientation, toRow, toColumn] = to;
  if (toOrientation !== orientation) return from;
  // A fall slows as it nears the ground, so that the part in view can be seen.
  const isFall = row - toRow > 1;
  const eased = isFall ? 1 - (1 - fraction) ** 3 : fraction;
  return [orientation, row + (toRow - row) * eased, column + (toColumn - column) * eased];
}
