function approach(from, goal, ease) {
  if (Math.abs(goal - from) < 0.02) return goal;
  return from + (goal - from) * ease;
}

const THINNEST_MAP = 14; // pixels

class Painter {
  // With `atAGlance`, the map labels the numbers.
  constructor(canvas, play, atAGlance) {
    this.atAGlance = atAGlance;
    this.canvas = canvas;
    this.play = play;
    // The camera and its goal each count the rows under the view (`low`) and the columns left of it (`left`).
    this.camera = null;
    this.goal = null;
  }

  resize(available, tallest) {
    const { width, height } = this.play;
    this.rows = Math.min(height, VIEW_ROWS, Math.floor(tallest / (this.atAGlance ? 14 : 9)));
    this.hasMap = height > this.rows;
    this.mapWidth = this.hasMap ? clamp((width * tallest) / height, THINNEST_MAP, available / 4) : 0;
    this.margin = this.hasMap ? 32 : 1; // A board with a map also has its rows numbered.
    const mapAndGap = this.hasMap ? this.mapWidth + 12 : 0;
    const mapAndNumbers = this.hasMap ? this.mapWidth + 44 : 0;
    const room = available - mapAndNumbers - 2;
    const largestCell = Math.min(room / width, tallest / this.rows);
    this.cell = Math.floor(clamp(largestCell, 9, Math.max(30, tallest / 15)));
    this.columns = Math.min(width, Math.floor(room / this.cell));
    this.width = this.margin + this.columns * this.cell + mapAndGap + 1;
    this.height = this.rows * this.cell + 2;
    this.resetCanvas();
  }

  resetCanvas() {
    const ratio = devicePixelRatio || 1;
    this.canvas.width = Math.round(this.width * ratio);
    this.canvas.height = Math.round(this.height * ratio);
    this.canvas.style.width = `${this.width}px`;
    this.pen = this.canvas.getContext("2d");
    this.pen.scale(ratio, ratio);
    this.style = getComputedStyle(this.canvas);
    this.colours = {};
    this.overview = null;
  }

  colour(role) {
    this.colours[role] ??= this.style.getPropertyValue(`--${role}`);
    return this.colours[role];
  }

  // The view waits where the piece will land; chasing each piece down from the top would be dizzying.
  aim([, row, column], ease) {
    const { play, goal, rows, columns } = this;
    const rowInView = goal && row >= goal.low + 4 && row <= goal.low + rows - 6;
    const columnInView = goal && column >= goal.left + 4 && column <= goal.left + columns - 4;
    const low = rowInView ? goal.low : row - Math.ceil(rows / 3);
    const left = columnInView ? goal.left : column - Math.floor(columns / 2);
    this.goal = {
      low: clamp(low, 0, play.height - rows),
      left: clamp(left, 0, play.width - columns),
    };
    const from = this.camera ?? this.goal;
    this.camera = {
      low: approach(from.low, this.goal.low, ease),
      left: approach(from.left, this.goal.left, ease),
    };
  }

  fillOf(owner) {
    if (owner === TERRAIN) return this.colour("wall");
    const { lying, pieces } = this.play;
    if (owner <= LYING) return this.colour(`kind-${lying[LYING - owner][0]}`);
    const { kind, tone } = pieces[owner];
    if (lying) return this.colour(`kind-${kind}`);
    return this.colour(tone === null ? "piece" : `tone-${tone % TONES}`);
  }

  // The top left corner of a cell, on the canvas.
  point(row, column) {
    const x = this.margin + (column - 1 - this.camera.left) * this.cell;
    const y = 1 + (this.rows - row + this.camera.low) * this.cell;
    return [x, y];
  }

  // Strokes whatever `trace` adds to the path.
  stroke(role, width, dashes, trace) {
    const { pen } = this;
    pen.strokeStyle = this.colour(role);
    pen.lineWidth = width;
    pen.setLineDash(dashes);
    pen.beginPath();
    trace();
    pen.stroke();
  }

  line(...points) {
    points.forEach(([x, y], k) => {
      if (k === 0) this.pen.moveTo(x, y);
      else this.pen.lineTo(x, y);
    });
  }

  // Fills cells, and outlines them wherever the neighbour belongs to something else.
  shapes(cells, owner, fill, edge) {
    const size = this.cell;
    for (const [r, c] of cells) {
      this.pen.fillStyle = fill(r, c);
      this.pen.fillRect(...this.point(r, c), size + 0.5, size + 0.5);
    }
    this.stroke(edge, 1, [], () => {
      for (const [r, c] of cells) {
        const [x, y] = this.point(r, c);
        const own = owner(r, c);
        if (owner(r + 1, c) !== own) this.line([x, y], [x + size, y]);
        if (owner(r - 1, c) !== own) this.line([x, y + size], [x + size, y + size]);
        if (owner(r, c - 1) !== own) this.line([x, y], [x, y + size]);
        if (owner(r, c + 1) !== own) this.line([x + size, y], [x + size, y + size]);
      }
    });
  }

  // Draws the board before piece n, and that piece too if a moment of its fall is given.
  draw(n, { state = null, trail = [], cleared = [] } = {}) {
    const { pen, play } = this;
    const board = play.before(n);
    const pieceCells = state ? play.cells(n, state) : [];
    const view = [this.margin, 1, this.columns * this.cell, this.rows * this.cell];
    pen.clearRect(0, 0, this.width, this.height);
    pen.save();
    pen.beginPath();
    pen.rect(...view);
    pen.clip();
    this.drawGrid();
    this.drawStack(board);
    if (n === 0 && !state) this.drawPreview();
    if (play.limit) this.drawLimit();
    this.drawPiece(pieceCells, trail);
    this.drawCleared(cleared);
    pen.restore();
    this.stroke("edge", 1, [], () => pen.rect(...view));
    if (this.hasMap) {
      this.drawMap(n, board, pieceCells);
      this.drawRowNumbers();
    }
  }

  // The first and last rows and columns of which any part may be in view.
  inView() {
    const bottom = Math.floor(this.camera.low) + 1;
    const left = Math.floor(this.camera.left) + 1;
    return { bottom, top: bottom + this.rows, left, right: left + this.columns };
  }

  drawGrid() {
    const { bottom, top, left, right } = this.inView();
    this.stroke("grid", 1, [], () => {
      for (let c = left; c <= right; c++) this.line(this.point(bottom - 1, c), this.point(top, c));
      for (let r = bottom; r <= top; r++) this.line(this.point(r, left), this.point(r, right + 1));
    });
  }

  drawStack(board) {
    const { bottom, top, left, right } = this.inView();
    const owner = (r, c) => board[r - 1]?.[c - 1] ?? EMPTY;
    const filled = [];
    for (let r = bottom; r <= top; r++) {
      for (let c = left; c <= right; c++) {
        if (owner(r, c) !== EMPTY) filled.push([r, c]);
      }
    }
    this.shapes(filled, owner, (r, c) => this.fillOf(owner(r, c)), "edge");
  }

  // Before the first piece, shows faintly where the pieces will go, up to the first that clears a row.
  drawPreview() {
    const { pen, play } = this;
    const { bottom, top } = this.inView();
    pen.globalAlpha = 0.4;
    for (const [n, { cleared }] of play.pieces.entries()) {
      const cells = play.cells(n, play.path(n).at(-1));
      const owns = (r, c) => cells.some(([row, column]) => row === r && column === c);
      if (cells.some(([r]) => r >= bottom && r <= top)) this.shapes(cells, owns, () => this.fillOf(n), "edge");
      if (cleared.length) break;
    }
    pen.globalAlpha = 1;
  }

  drawLimit() {
    const { width } = this.play;
    const limit = this.play.limit - this.play.gone; // It comes down with the rows.
    this.stroke("fails", 1.3, [5, 4], () => this.line(this.point(limit, 1), this.point(limit, width + 1)));
  }

  drawPiece(cells, trail) {
    // A moving piece lies between whole rows and columns, so its cells are compared loosely.
    const inPiece = (r, c) => cells.some(([row, column]) => Math.abs(row - r) + Math.abs(column - c) < 0.01);
    this.shapes(cells, inPiece, () => this.colour("accent"), "accent-edge");
    const centres = trail.map(([, r, c]) => this.point(r - 0.5, c + 0.5));
    this.stroke("ink", 1.2, [4, 3], () => this.line(...centres));
  }

  drawCleared(rows) {
    const { pen, play, cell } = this;
    pen.globalAlpha = 0.35;
    pen.fillStyle = this.colour("holds");
    for (const r of rows) pen.fillRect(...this.point(r, 1), play.width * cell, cell);
  }

  // The board with a pixel for each cell.
  miniature(board) {
    const { width, height } = this.play;
    const lines = Math.min(height, MAP_LINES);
    const canvas = make("canvas", { width, height: lines });
    const pen = canvas.getContext("2d");
    for (let line = 0; line < lines; line++) {
      const row = board[Math.floor((line * height) / lines)];
      row?.forEach((owner, c) => {
        if (owner === EMPTY) return;
        pen.fillStyle = this.fillOf(owner);
        pen.fillRect(c, lines - 1 - line, 1, 1);
      });
    }
    return canvas;
  }

  // The whole board in small, with the view and the falling piece marked on it.
  drawMap(n, board, pieceCells) {
    const { pen, play, camera } = this;
    // Its cells are square, unless the board is so tall that they are too small to see.
    const cellHeight = Math.min(this.mapWidth / play.width, (this.height - 2) / play.height);
    const cellWidth = Math.max(cellHeight, THINNEST_MAP / play.width);
    const mapWidth = cellWidth * play.width;
    const mapHeight = cellHeight * play.height;
    const mapLeft = this.width - this.mapWidth - 1;
    const mapBottom = this.height - 1;
    const mapTop = mapBottom - mapHeight;
    if (this.overview?.n !== n) this.overview = { n, canvas: this.miniature(board) };
    pen.imageSmoothingEnabled = false;
    pen.drawImage(this.overview.canvas, mapLeft, mapTop, mapWidth, mapHeight);

    pen.fillStyle = this.colour("accent");
    for (const [r, c] of pieceCells) {
      const x = mapLeft + (c - 1) * cellWidth;
      const y = mapBottom - r * cellHeight;
      pen.fillRect(x, y, Math.max(cellWidth, 2), Math.max(cellHeight, 2));
    }

    if (this.atAGlance) this.drawLabels(board, (r, c) => [mapLeft + c * cellWidth, mapBottom - r * cellHeight]);
    this.stroke("edge", 1, [], () => pen.rect(mapLeft, mapTop, mapWidth, mapHeight));
    const viewLeft = mapLeft + camera.left * cellWidth;
    const viewTop = mapBottom - (camera.low + this.rows) * cellHeight;
    this.stroke("ink", 1.5, [], () => pen.rect(viewLeft, viewTop, this.columns * cellWidth, this.rows * cellHeight));
  }

  // Writes each number in the middle of its pieces, once there is room. `place` gives a point of the map.
  drawLabels(board, place) {
    const { pen, play } = this;
    const sums = new Map();
    board.forEach((row, r) => {
      row.forEach((owner, c) => {
        const tone = play.pieces[owner]?.tone ?? null;
        if (tone === null) return;
        const [cells, rows, columns] = sums.get(tone) ?? [0, 0, 0];
        sums.set(tone, [cells + 1, rows + r + 0.5, columns + c + 0.5]);
      });
    });
    pen.fillStyle = this.colour("ink");
    pen.font = `bold ${clamp(this.height / 20, 13, 22)}px Arial, sans-serif`;
    pen.textAlign = "center";
    for (const [tone, [cells, rows, columns]] of sums) {
      const [x, y] = place(rows / cells, columns / cells);
      if (cells >= LABELLED_CELLS && play.labels[tone]) pen.fillText(play.labels[tone], x, y + 8);
    }
  }

  drawRowNumbers() {
    const { pen, camera } = this;
    pen.fillStyle = this.colour("muted");
    pen.font = "11px Arial, sans-serif";
    pen.textAlign = "right";
    const first = 5 * Math.ceil((camera.low + 1) / 5);
    for (let r = first; r <= camera.low + this.rows; r += 5) {
      const [, top] = this.point(r, 1);
      pen.fillText(r, this.margin - 4, top + this.cell / 2 + 4);
    }
  }
}
