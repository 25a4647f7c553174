// A small game that the reader steers. The tables of turns, and the best score, are the engine's.
"use strict";
(() => {
  // include shared/make.js
  // include shared/button.js
  // include shared/each.js
  // include shared/svg.js
  // include shared/drawing.js
  // include shared/falling.js
  // include shared/steering.js

  const SCORES = {
    "cleared-rows": (plays) => plays.reduce((sum, { cleared }) => sum + cleared, 0),
    tetrises: (plays) => plays.filter(({ cleared }) => cleared === 4).length,
    "placed-pieces": (plays) => plays.length,
    height: (plays, start) => Math.max(start.length, ...plays.map(({ top }) => top)),
  };

  class Puzzle {
    constructor(data) {
      this.data = data;
      this.start = data.rows.map((row) => Array.from(row, (mark) => (mark === "1" ? "wall" : null)));
      this.plays = []; // for each piece so far: the rows after it, how many it cleared, and its highest row
      this.field = steeredField(data, "The board", (name) => this.act(name));
      this.queue = make("ol", { className: "queue", ariaLabel: "The pieces" });
      this.message = make("p", { className: "message", role: "status" });
      this.refusal = make("p", { className: "refusal", role: "status" });
      this.history = [button("Undo", () => this.back(this.plays.length - 1)), button("Start again", () => this.back(0))];
    }

    layOut() {
      const goal = make("p", { className: "goal" }, make("strong", {}, this.data.goal));
      const said = make("div", { className: "said" }, this.message, this.refusal);
      const history = make("div", { className: "controls history" }, ...this.history);
      const table = make("div", { className: "table" }, this.queue, this.field, steeringPad((name) => this.act(name)), history, said);
      const help = make("div", { className: "places" }, make("p", { className: "aside" }, STEERING_HELP));
      return make("div", { className: "explorer" }, make("div", { className: "board" }, goal, table, help));
    }

    get rows() {
      return this.plays.at(-1)?.rows ?? this.start;
    }

    get piece() {
      return this.data.sequence[this.plays.length];
    }

    // The next piece, or null if there is none or it has no room to enter.
    entering() {
      if (!this.piece) return null;
      const { width, height, agility, pieces } = this.data;
      const isOpen = (r, c) => r >= 1 && r <= height && c >= 1 && c <= width && !this.rows[r - 1]?.[c - 1];
      const falling = new Falling(pieces[this.piece], agility, this.rows.length, isOpen);
      return falling.fits(falling.state) ? falling : null;
    }

    fix(cells) {
      const rows = this.rows.map((row) => [...row]);
      for (const [r, c] of cells) {
        while (rows.length < r) rows.push(Array(this.data.width).fill(null));
        rows[r - 1][c - 1] = `piece ${this.plays.length}`;
      }
      const left = rows.filter((row) => row.includes(null));
      this.plays.push({ rows: left, cleared: rows.length - left.length, top: Math.max(...cells.map(([r]) => r)) });
    }

    back(count) {
      this.plays = this.plays.slice(0, Math.max(0, count));
      this.show();
      this.field.focus({ preventScroll: true });
    }

    act(name) {
      if (name === "undo") {
        this.back(this.plays.length - 1);
      } else if (this.falling && name === "place") {
        this.fix(this.falling.ghost());
        this.show();
      } else if (this.falling) {
        const refused = this.falling.move(name);
        this.refusal.textContent = refused ? refusalOf(name, refused, this.piece, this.data.agility) : "";
        this.paint();
      }
    }

    outcome() {
      const { objective, label, best, isExact } = this.data;
      const score = SCORES[objective](this.plays, this.start);
      const own = `${label}: ${score}.`;
      if (this.falling) return [`${own} Now place the ${this.piece}.`];
      const badge = (status, word) => make("strong", { className: `status ${status}` }, word);
      // A lost game keeps its score, but a low stack counts only if every piece was placed.
      const ending = this.piece ? ` The ${this.piece} has no room to enter, so the game ends.` : "";
      const isShort = objective === "height" && this.plays.length < this.data.placed;
      const lead = objective === "height" ? best - score : score - best;
      const engine = isExact ? "The best possible" : "The best that the engine found";
      if (lead < 0 || isShort) return [badge("fails", "Not the best"), ` ${own}${ending} ${engine} is ${best}.`];
      return [badge("holds", lead ? "Better still" : "The best"), ` ${own}${ending} ${engine} is ${best}.`];
    }

    paint() {
      const { width, height } = this.data;
      const every = Array.from({ length: height * width }, (_, n) => [1 + Math.floor(n / width), 1 + (n % width)]);
      const layers = every.map((cell) => ({ cells: [cell], edge: "grid" }));
      for (const owner of new Set(this.rows.flat().filter(Boolean))) {
        const cells = every.filter(([r, c]) => this.rows[r - 1]?.[c - 1] === owner);
        layers.push(owner === "wall" ? { cells, fill: "wall", edge: "edge" } : { cells, fill: "piece", edge: "piece-edge" });
      }
      layers.push({ cells: every, edge: "edge" });
      if (this.falling) {
        layers.push({ cells: this.falling.ghost(), edge: "accent", mark: "dashed" });
        layers.push({ cells: this.falling.cells(), fill: "accent", edge: "accent-edge" });
      }
      this.field.replaceChildren(drawing([1, height], [1, width], layers));
    }

    show() {
      this.falling = this.entering();
      this.queue.replaceChildren(...queueOf(this.data.sequence, this.data.pieces, this.plays.length));
      this.message.replaceChildren(...this.outcome());
      this.refusal.textContent = "";
      for (const each of this.history) each.disabled = this.plays.length === 0;
      this.paint();
    }
  }

  eachWidget("[data-puzzle]", (widget) => {
    const puzzle = new Puzzle(window.tetrisproof[widget.dataset.puzzle]);
    widget.classList.add("live", "tall", "puzzle");
    widget.append(puzzle.layOut());
    puzzle.show();
  });
})();
