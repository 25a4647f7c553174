// "Try to cheat". Every verdict is looked up in the data.
"use strict";
(() => {
  // include shared/make.js
  // include shared/each.js
  // include shared/drawing.js
  // include shared/falling.js

  const KEYS = {
    ArrowLeft: "left", ArrowRight: "right", ArrowDown: "drop", ArrowUp: "clockwise", x: "clockwise", z: "counterclockwise",
    " ": "place", Enter: "place", u: "undo", Backspace: "undo",
  };
  const PAD = [
    ["left", "←", "Slide left"], ["drop", "↓", "Down one row"], ["right", "→", "Slide right"],
    ["counterclockwise", "↺", "Turn counterclockwise"], ["clockwise", "↻", "Turn clockwise"], ["place", "Drop", "Drop and fix"],
  ];
  const button = (onclick, ...children) => make("button", { type: "button", onclick }, ...children);

  // The moves so far. An option's cells are in its bucket's own columns.
  class Attempt {
    constructor(data) {
      Object.assign(this, { data, moves: [], top: data.open.length, wall: [] });
      const { width, lefts } = data.game;
      for (let r = 0; r <= this.top; r++) {
        for (let c = 1; c <= width; c++) {
          if (!lefts.some((left) => c > left && c <= left + data.width && (data.open[r - 1] >> (c - left - 1)) & 1)) this.wall.push([r, c]);
        }
      }
    }

    get dead() { return this.moves.length > 0 && this.moves.at(-1).option.next === undefined; }
    get piece() { return this.dead ? undefined : this.data.pieces[this.moves.length]; }
    state(n) { return this.moves.findLast((move) => move.bucket === n)?.option.next ?? this.data.starts[n].state; }
    options(n) { return this.piece ? this.data.options[`${this.state(n)} ${this.piece}`] : []; }
    across(cells, n, sign = 1) { return cells.map(([r, c]) => [r, c + sign * this.data.game.lefts[n]]); }

    layers() {
      const last = this.moves.at(-1);
      return [
        [this.wall, "wall", "edge"],
        ...this.data.starts.map((start, n) => [this.across(start.filled, n), "stack", "edge"]),
        ...this.moves.map(({ bucket, option }) => [this.across(option.cells, bucket), "piece", "piece-edge"]),
        ...(this.dead ? [["cells", "accent", "accent-edge"], ["fault", "fault", "fails", "cross"], ["balcony", null, "fails", "dashed"]] : [])
          .map(([key, ...style]) => [this.across(last.option[key], last.bucket), ...style]),
      ];
    }

    falling() {
      const { width, height, agility, pieces } = this.data.game;
      const filled = new Set(this.layers().flatMap(([cells]) => cells.map(String)));
      const isOpen = (r, c) => r >= 1 && r <= height && c >= 1 && c <= width && !filled.has(`${r},${c}`);
      return this.piece && new Falling(pieces[this.piece], agility, this.top, isOpen);
    }

    fix(onBoard) {
      const bucket = Math.max(0, this.data.game.lefts.findLastIndex((left) => left < onBoard[0][1]));
      const cells = this.across(onBoard, bucket, -1), above = cells.filter(([r]) => r > this.top);
      const known = this.options(bucket).find((option) => String(option.cells) === String(cells));
      this.moves.push({ bucket, option: known ?? { cells, fault: above, balcony: [], unlisted: true } });
    }

    verdict() {
      const { data, moves } = this, last = moves.at(-1), used = [...new Set(moves.map((move) => move.bucket))];
      const say = (status, word, text) => [make("strong", { className: `status ${status}` }, word), " ", text];
      if (last?.option.unlisted) {
        return last.option.fault.length
          ? say("fails", "Sticks out", "No cell is spare, so a piece above the buckets loses. Undo, and try something else.")
          : say("undecided", "Undecided", "That placement was not judged in advance. Undo, and try something else.");
      }
      if (this.dead) return say("fails", "Unfillable", `Bucket ${last.bucket + 1} is ruined: ${last.option.why}. Undo, and try something else.`);
      if (!this.piece) {
        return used.length === 1 && data.resting.includes(this.state(used[0]))
          ? say("holds", "Played honestly", "The whole number is in one bucket, which is at rest again.")
          : say("holds", "You cheated", "That was not the intended play, and no bucket is ruled out.");
      }
      const next = `Now place the ${this.piece} (${data.phases[moves.length]}).`;
      if (!last) return [next];
      const name = last.option.why ? `Bucket ${last.bucket + 1} is now ${last.option.why}. ` : "";
      return last.option.sure ? say("holds", "Still fillable", name + next) : say("undecided", "Undecided", name + next);
    }
  }

  // Dragging moves the piece a cell at a time, and a tap turns it.
  function listenToDrags(field, columns, act) {
    let from = null, dragged = false;
    field.onpointerdown = (event) => {
      [from, dragged] = [[event.clientX, event.clientY], false];
      field.setPointerCapture(event.pointerId);
      field.focus({ preventScroll: true });
    };
    field.onpointermove = (event) => {
      const cell = field.clientWidth / columns;
      for (const [name, axis, sign] of from ? [["left", 0, -1], ["right", 0, 1], ["drop", 1, 1]] : []) {
        while (([event.clientX, event.clientY][axis] - from[axis]) * sign >= cell) {
          from[axis] += cell * sign;
          dragged = true;
          act(name);
        }
      }
    };
    field.onpointerup = (event) => {
      if (from && !dragged && event.pointerType !== "mouse") act("clockwise");
      from = null;
    };
    field.onpointercancel = () => (from = null);
  }

  function mount(widget) {
    const data = window.tetrisproof[widget.dataset.explorer], { game } = data, attempt = new Attempt(data);
    let chosen = 0, falling;
    const queue = make("ol", { className: "queue", ariaLabel: "The pieces" });
    const field = make("div", { className: "field", tabIndex: 0, role: "application", ariaLabel: "The buckets. Arrow keys steer the piece, and space drops it." });
    const pad = PAD.map(([name, sign, ariaLabel]) => Object.assign(button(() => act(name), sign), { ariaLabel, title: ariaLabel }));
    const buckets = data.starts.map((_, n) => button(() => { chosen = n; list(); }, `Bucket ${n + 1}`));
    const message = make("p", { className: "message", role: "status" });
    const options = make("div", { className: "options", role: "group", ariaLabel: "Placements" });
    const undo = button(() => { act("undo"); field.focus({ preventScroll: true }); }, "Undo");
    const restart = button(() => { attempt.moves.length = 0; show(); field.focus({ preventScroll: true }); }, "Start again");

    function paint(preview) {
      const live = falling ? [[falling.ghost(), null, "accent", "dashed"], [falling.cells(), "accent", "accent-edge"]] : [];
      const extra = preview ? [[preview, "accent", "accent-edge"]] : live;
      field.replaceChildren(drawing([0, game.height], [1, game.width], [...attempt.layers(), ...extra]));
      field.dataset.state = falling?.state ?? "";
    }

    function act(name) {
      if (name === "undo") attempt.moves.pop();
      else if (name === "place" && falling) attempt.fix(falling.ghost());
      else return falling?.move(name) && paint();
      chosen = attempt.moves.at(-1)?.bucket ?? chosen;
      show();
    }

    function choice(option) {
      const cells = attempt.across(option.cells, chosen), left = game.lefts[chosen];
      const row = cells[0][0], low = Math.max(0, Math.min(row - 2, attempt.top - 6));
      const picture = drawing([low, low + 6], [left, left + data.width + 1], [...attempt.layers(), [cells, "accent", "accent-edge"]]);
      const made = button(() => {
        attempt.fix(cells);
        show();
        (options.querySelector("button") ?? undo).focus({ preventScroll: true });
      }, picture, `row ${row}`);
      made.ariaLabel = `row ${row}: ${attempt.piece} at ${option.cells.map((cell) => `[${cell}]`).join(" ")}`;
      made.onpointerenter = made.onfocus = () => paint(made.matches(":hover, :focus-visible") && cells);
      made.onpointerleave = made.onblur = () => paint();
      return made;
    }

    function list() {
      buckets.forEach((each, n) => (each.ariaPressed = String(n === chosen)));
      options.replaceChildren(...attempt.options(chosen).map(choice));
      if (attempt.piece && !options.children.length) options.append(`The ${attempt.piece} does not fit in this bucket.`);
    }

    function show() {
      const current = attempt.moves.length - attempt.dead;
      queue.replaceChildren(...data.pieces.map((piece, n) =>
        make("li", { className: n < current ? "done" : "", ariaCurrent: n === current ? "step" : null }, piece)));
      falling = attempt.falling();
      message.replaceChildren(...attempt.verdict());
      undo.disabled = restart.disabled = !attempt.moves.length;
      list();
      paint();
    }

    field.style.maxWidth = `min(${game.width * 20}px, ${(72 * game.width) / (game.height + 1)}vh)`;
    field.onkeydown = (event) => {
      const name = KEYS[event.key] ?? KEYS[event.key.toLowerCase()];
      if (!name || event.ctrlKey || event.metaKey || event.altKey) return;
      event.preventDefault();
      if (!event.repeat || name !== "place") act(name);
    };
    listenToDrags(field, game.width, act);
    const help = "Click the board, then steer with ← → ↓, turn with ↑ or Z, and drop with space. On a touch screen, drag the piece and tap to turn it. It falls only when you say so.";
    widget.classList.add("live", "tall");
    widget.append(make("div", { className: "explorer" }, queue,
      make("div", { className: "board" },
        make("div", {}, field, make("div", { className: "controls pad" }, ...pad)),
        make("div", {}, message, make("div", { className: "controls" }, undo, restart), make("p", { className: "aside" }, help),
          make("div", { className: "controls buckets", role: "group", ariaLabel: "Buckets" }, "Or pick a place in", ...buckets), options))));
    show();
  }

  eachWidget("[data-explorer]", mount);
})();
