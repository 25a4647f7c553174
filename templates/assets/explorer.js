// "Try to cheat". Every verdict is looked up in the data.
"use strict";
(() => {
  // include shared/make.js
  // include shared/each.js
  // include shared/svg.js
  // include shared/drawing.js
  // include shared/falling.js
  // include shared/steering.js
  // include explorer/attempt.js
  // include explorer/words.js

  const button = (onclick, ...children) => make("button", { type: "button", onclick }, ...children);
  const highlighted = (cells) => ({ cells, fill: "accent", edge: "accent-edge" });
  const crossed = (cells) => ({ cells, fill: "fault", edge: "fails", mark: "cross" });
  const shifted = (cells, columns) => cells.map(([r, c]) => [r, c + columns]);

  class Explorer {
    constructor(data) {
      this.data = data;
      this.attempt = new Attempt(data);
      this.chosen = 0; // the bucket that the piece starts over, and whose placements are listed
      this.falling = null;

      this.queue = make("ol", { className: "queue", ariaLabel: "The pieces" });
      this.field = steeredField(data.game, "The buckets", (name) => this.act(name));
      this.message = make("p", { className: "message", role: "status" });
      this.refusal = make("p", { className: "refusal", role: "status" });
      this.buckets = data.starts.map((_, n) => button(() => this.choose(n), `Bucket ${n + 1}`));
      this.options = make("div", { className: "options", role: "group", ariaLabel: "Placements" });
      this.undoButton = button(() => this.undo(), "Undo");
      this.restartButton = button(() => this.restart(), "Start again");
    }

    layOut() {
      const pad = steeringPad((name) => this.act(name));
      const history = make("div", { className: "controls history" }, this.undoButton, this.restartButton);
      const help = make("p", { className: "aside" }, STEERING_HELP);
      this.picker = make("div", { className: "controls buckets", role: "group", ariaLabel: "Buckets" });
      this.picker.append("Or pick a place in", ...this.buckets);
      const said = make("div", { className: "said" }, this.message, this.refusal);
      const table = make("div", { className: "table" }, this.queue, this.field, pad, history, said);
      const places = make("div", { className: "places" }, this.picker, this.options, help);
      const goal = make("p", { className: "goal" }, ...goalOf(this.data));
      const board = make("div", { className: "board" }, goal, table, places);
      return make("div", { className: "explorer" }, board);
    }

    act(name) {
      const { attempt, falling } = this;
      if (name === "undo") {
        attempt.moves.pop();
        this.showLastMove();
      } else if (falling && name === "place") {
        attempt.fix(falling.ghost());
        this.showLastMove();
      } else if (falling) {
        const refused = falling.move(name);
        this.refusal.textContent = refused ? refusalOf(name, refused, attempt.piece, this.data.game.agility) : "";
        this.paint(null, refused && name !== "drop" ? refused.cells : []);
      }
    }

    undo() {
      this.act("undo");
      this.field.focus({ preventScroll: true });
    }

    restart() {
      this.attempt.moves = [];
      this.chosen = 0;
      this.show();
      this.field.focus({ preventScroll: true });
    }

    choose(bucket) {
      this.chosen = bucket;
      this.show();
    }

    pick(cells) {
      this.attempt.fix(cells);
      this.showLastMove();
      const next = this.options.querySelector("button") ?? this.undoButton;
      next.focus({ preventScroll: true });
    }

    // Draws the board. `preview` cells replace the falling piece; `refused` cells are where it failed to move.
    paint(preview = null, refused = []) {
      const { falling, field } = this;
      const { width, height } = this.data.game;
      const layers = this.attempt.layers();
      if (preview) {
        layers.push(highlighted(preview));
      } else if (falling) {
        layers.push({ cells: falling.ghost(), edge: "accent", mark: "dashed" });
        layers.push(highlighted(falling.cells()));
        layers.push({ cells: refused, edge: "fails", mark: "dashed" });
      }
      const picture = drawing([0, height], [1, width], layers);
      picture.append(...this.labels());
      field.replaceChildren(picture);
      field.dataset.state = falling?.state ?? "";
    }

    // The buckets' numbers in the floor, and every fifth row's in the left wall.
    labels() {
      const label = (row, column, textContent) =>
        Object.assign(svgElement("text", { x: column + 0.5, y: 0.78 - row }), { textContent });
      const found = this.data.game.lefts.map((left, n) => label(0, left + 2, n + 1));
      for (let row = 5; row <= this.attempt.top; row += 5) found.push(label(row, 1, row));
      return found;
    }

    // A button that shows one placement. In a dead end, it also marks the fault and gives the reason.
    optionButton(option, bucket, n) {
      const { attempt, data } = this;
      const cells = attempt.onBoard(option.cells, bucket);
      const [row] = cells[0];
      const isExplained = attempt.cornered;
      const rows = isExplained ? 9 : 6;
      const low = Math.max(0, Math.min(row - rows + 4, attempt.top - rows));
      const left = data.game.lefts[bucket];
      const layers = [...attempt.layers(), highlighted(cells)];
      if (isExplained) layers.push(crossed(attempt.onBoard(option.fault, bucket)));
      const picture = drawing([low, low + rows], [left, left + data.width + 1], layers);

      const words = isExplained ? `Bucket ${bucket + 1}: ${option.why}` : `${n + 1} · row ${row}`;
      const made = button(() => this.pick(cells), picture, words);
      const places = option.cells.map((cell) => `[${cell}]`).join(" ");
      made.ariaLabel = `${words}: ${attempt.piece} at ${places}`;
      const preview = () => this.paint(made.matches(":hover, :focus-visible") ? cells : null);
      made.onpointerenter = preview;
      made.onfocus = preview;
      made.onpointerleave = () => this.paint();
      made.onblur = () => this.paint();
      return made;
    }

    listOptions() {
      const { attempt, chosen } = this;
      for (const [n, bucket] of this.buckets.entries()) bucket.ariaPressed = String(n === chosen);
      const listed = attempt.cornered ? [...this.buckets.keys()] : [chosen];
      const buttons = listed.flatMap((bucket) => attempt.options(bucket).map((option, n) => this.optionButton(option, bucket, n)));
      this.picker.hidden = attempt.cornered || !attempt.piece;
      this.options.classList.toggle("explained", attempt.cornered);
      this.options.replaceChildren(...buttons);
      if (attempt.piece && !buttons.length) this.options.append(`The ${attempt.piece} does not fit in this bucket.`);
    }

    showQueue() {
      const placed = this.attempt.moves.length;
      const current = this.attempt.dead ? placed - 1 : placed;
      this.queue.replaceChildren(...queueOf(this.data.pieces, this.data.game.pieces, current));
    }

    showLastMove() {
      if (this.attempt.last) this.chosen = this.attempt.last.bucket;
      this.show();
    }

    show() {
      const { attempt } = this;
      this.showQueue();
      this.falling = attempt.falling(this.chosen);
      this.message.replaceChildren(...verdictOn(attempt));
      this.refusal.textContent = "";
      const atStart = attempt.moves.length === 0;
      this.undoButton.disabled = atStart;
      this.restartButton.disabled = atStart;
      this.listOptions();
      this.paint();
    }
  }

  function mount(widget) {
    const explorer = new Explorer(window.tetrisproof[widget.dataset.explorer]);
    widget.classList.add("live", "tall");
    widget.append(explorer.layOut());
    explorer.show();
  }

  eachWidget("[data-explorer]", mount);
})();
