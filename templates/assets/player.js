// Shows a refereed play. Every position and every cleared row comes from the data: there are no rules here.
"use strict";
(() => {
  const TERRAIN = -1, EMPTY = -2, VIEW_ROWS = 24;
  const calm = matchMedia("(prefers-reduced-motion: reduce)");
  const clamp = (value, low, high) => Math.max(low, Math.min(high, value));
  // include shared/make.js
  // include shared/each.js

  // Step 0 is the start, step n shows piece n in place, and the last step is the board at the end.
  class Play {
    constructor(data) {
      Object.assign(this, data);
      this.last = data.steps.length + 1;
      this.applied = Infinity;
    }

    path(n) {
      const flat = this.steps[n][2], states = [];
      for (let k = 0; k < flat.length; k += 3) states.push(flat.slice(k, k + 3));
      return states;
    }

    cells(n, [orientation, row, column]) {
      return this.shapes[this.steps[n][0]][orientation].map(([r, c]) => [row + r, column + c]);
    }

    // The board before piece n, from 0. A cell holds TERRAIN, EMPTY or the index of its piece.
    before(n) {
      if (this.applied > n) {
        this.board = this.rows.map((row) => Int32Array.from(row, (mark) => (mark === "1" ? TERRAIN : EMPTY)));
        this.applied = 0;
      }
      for (; this.applied < n; this.applied++) {
        for (const [r, c] of this.cells(this.applied, this.path(this.applied).at(-1))) {
          while (this.board.length < r) this.board.push(new Int32Array(this.width).fill(EMPTY));
          this.board[r - 1][c - 1] = this.applied;
        }
        for (const r of [...this.steps[this.applied][3]].reverse()) this.board.splice(r - 1, 1);
      }
      return this.board;
    }

    // How long each leg of a trajectory takes. Moves made after the last drop are the ones worth watching.
    timing(n) {
      const path = this.path(n), rest = path.at(-1)[1];
      const legs = path.slice(1).map(([, r, c], k) => {
        const fall = path[k][1] - r, slide = Math.abs(path[k][2] - c);
        if (fall > 1) return Math.min(140 + 22 * fall, 520);
        return r <= rest + 1 && k ? 260 * Math.max(1, slide) : 50 + Math.min(25 * slide, 150);
      });
      return [...legs, this.steps[n][3].length ? 520 : 140];
    }

    chapter(n) {
      return this.chapters.findLastIndex(([start]) => start <= n);
    }
  }

  class Painter {
    constructor(canvas, play) {
      this.canvas = canvas;
      this.play = play;
      this.camera = null;
    }

    resize(available) {
      const { width, height } = this.play, ratio = devicePixelRatio || 1;
      this.rows = Math.min(height, VIEW_ROWS);
      this.map = height > this.rows ? clamp(3 * width, 36, available / 6) : 0;
      const room = available - (this.map && this.map + 44) - 2;
      this.cell = Math.floor(clamp(Math.min(room / width, 456 / this.rows), 9, 30));
      this.columns = Math.min(width, Math.floor(room / this.cell));
      this.left = this.map ? 32 : 1;
      this.size = [this.left + this.columns * this.cell + (this.map && this.map + 12) + 1, this.rows * this.cell + 2];
      [this.canvas.width, this.canvas.height] = this.size.map((length) => Math.round(length * ratio));
      this.canvas.style.width = `${this.size[0]}px`;
      this.pen = this.canvas.getContext("2d");
      this.pen.scale(ratio, ratio);
      const style = getComputedStyle(this.canvas), known = {};
      this.colour = (role) => (known[role] ??= style.getPropertyValue(`--${role}`));
      this.overview = null;
    }

    // The view waits where the piece will land; chasing each piece down from the top would be dizzying.
    aim([, row, column], ease) {
      const { width, height } = this.play, [low, left] = this.goal ?? [-99, -99];
      this.goal = [
        clamp(row >= low + 4 && row <= low + this.rows - 6 ? low : row - 8, 0, height - this.rows),
        clamp(column >= left + 4 && column <= left + this.columns - 4 ? left : column - (this.columns >> 1), 0, width - this.columns),
      ];
      const from = this.camera ?? this.goal;
      this.camera = this.goal.map((goal, k) => (Math.abs(goal - from[k]) < 0.02 ? goal : from[k] + (goal - from[k]) * ease));
    }

    fillOf(id) {
      const tone = id >= 0 ? this.play.steps[id][1] : null;
      return this.colour(id === TERRAIN ? "wall" : tone === null ? "piece" : `tone-${tone % 6}`);
    }

    point(row, column) {
      return [this.left + (column - 1 - this.camera[1]) * this.cell, 1 + (this.rows - row + this.camera[0]) * this.cell];
    }

    stroke(role, width, dashes, trace) {
      Object.assign(this.pen, { strokeStyle: this.colour(role), lineWidth: width });
      this.pen.setLineDash(dashes);
      this.pen.beginPath();
      trace((...points) => points.forEach((point, k) => this.pen[k ? "lineTo" : "moveTo"](...point)));
      this.pen.stroke();
    }

    // Cells, outlined wherever the neighbour belongs to something else.
    shapes(cells, owner, fill, edge) {
      const size = this.cell;
      for (const [r, c] of cells) {
        this.pen.fillStyle = fill(r, c);
        this.pen.fillRect(...this.point(r, c), size + 0.5, size + 0.5);
      }
      this.stroke(edge, 1, [], (line) => {
        for (const [r, c] of cells) {
          const [x, y] = this.point(r, c), own = owner(r, c);
          if (owner(r + 1, c) !== own) line([x, y], [x + size, y]);
          if (owner(r - 1, c) !== own) line([x, y + size], [x + size, y + size]);
          if (owner(r, c - 1) !== own) line([x, y], [x, y + size]);
          if (owner(r, c + 1) !== own) line([x + size, y], [x + size, y + size]);
        }
      });
    }

    draw(n, state, trail, cleared) {
      const { pen, play, cell } = this, board = play.before(n), owner = (r, c) => board[r - 1]?.[c - 1] ?? EMPTY;
      const box = [this.left, 1, this.columns * cell, this.rows * cell], [low, left] = this.camera.map(Math.floor);
      pen.clearRect(0, 0, ...this.size);
      pen.save();
      pen.beginPath();
      pen.rect(...box);
      pen.clip();
      const filled = [];
      this.stroke("grid", 1, [], (line) => {
        for (let c = left + 1; c <= left + this.columns + 1; c++) line(this.point(low, c), this.point(low + this.rows + 1, c));
        for (let r = low + 1; r <= low + this.rows + 1; r++) {
          line(this.point(r, left + 1), this.point(r, left + this.columns + 2));
          for (let c = left + 1; c <= left + this.columns + 1; c++) if (owner(r, c) !== EMPTY) filled.push([r, c]);
        }
      });
      this.shapes(filled, owner, (r, c) => this.fillOf(owner(r, c)), "edge");
      if (play.limit) this.stroke("fails", 1.3, [5, 4], (line) => line(this.point(play.limit, 1), this.point(play.limit, play.width + 1)));
      const cells = state ? play.cells(n, state) : [];
      const inPiece = (r, c) => cells.some((other) => Math.abs(other[0] - r) + Math.abs(other[1] - c) < 0.01);
      this.shapes(cells, inPiece, () => this.colour("accent"), "accent-edge");
      this.stroke("ink", 1.2, [4, 3], (line) => line(...trail.map(([, r, c]) => this.point(r - 0.5, c + 0.5))));
      pen.globalAlpha = 0.35;
      pen.fillStyle = this.colour("holds");
      for (const r of cleared) pen.fillRect(...this.point(r, 1), play.width * cell, cell);
      pen.restore();
      this.stroke("edge", 1, [], () => pen.rect(...box));
      if (this.map) this.drawMap(n, board, cells);
    }

    // The whole board in small, with the view and the falling piece marked on it.
    drawMap(n, board, cells) {
      const { pen, play } = this, x = this.size[0] - this.map - 1, height = this.size[1] - 2;
      const across = this.map / play.width, up = height / play.height;
      if (this.overview?.n !== n) {
        const lines = Math.min(play.height, 600), canvas = make("canvas", { width: play.width, height: lines });
        const small = canvas.getContext("2d");
        for (let line = 0; line < lines; line++) {
          board[Math.floor((line * play.height) / lines)]?.forEach((id, c) => {
            if (id === EMPTY) return;
            small.fillStyle = this.fillOf(id);
            small.fillRect(c, lines - 1 - line, 1, 1);
          });
        }
        this.overview = { n, canvas };
      }
      pen.imageSmoothingEnabled = false;
      pen.drawImage(this.overview.canvas, x, 1, this.map, height);
      pen.fillStyle = this.colour("accent");
      for (const [r, c] of cells) pen.fillRect(x + (c - 1) * across, 1 + height - r * up, Math.max(across, 2), Math.max(up, 2));
      this.stroke("edge", 1, [], () => pen.rect(x, 1, this.map, height));
      const [low, left] = this.camera;
      this.stroke("ink", 1.5, [], () => pen.rect(x + left * across, 1 + height - (low + this.rows) * up, this.columns * across, this.rows * up));
      Object.assign(pen, { fillStyle: this.colour("muted"), font: "11px Arial, sans-serif", textAlign: "right" });
      for (let r = 5 * Math.ceil((low + 1) / 5); r <= low + this.rows; r += 5) {
        pen.fillText(r, this.left - 4, this.point(r, 1)[1] + this.cell / 2 + 4);
      }
    }
  }

  function mount(widget) {
    const play = new Play(window.tetrisproof[widget.dataset.player]), count = play.steps.length;
    const hash = `#${widget.dataset.anchor}-step-`;
    let step = 0, elapsed = Infinity, playing = false, frame = 0, then = 0;

    const button = (textContent, ariaLabel, onclick) => make("button", { type: "button", textContent, ariaLabel, onclick });
    const options = (pairs) => pairs.map(([value, textContent]) => make("option", { value, textContent }));
    const canvas = make("canvas", { role: "img" }), painter = new Painter(canvas, play);
    const readout = make("p", { className: "readout", ariaLive: "polite" });
    const slider = make("input", { type: "range", min: 0, max: play.last, ariaLabel: "Step", oninput: () => go(+slider.value) });
    const toggle = button("Play", null, () => (playing ? pause() : start()));
    const speed = make("select", { ariaLabel: "Speed" }, ...options([0.5, 1, 3, 10, 40].map((v) => [v, `${v}×`])));
    const jump = make("select", { ariaLabel: "Jump to", onchange: () => go(+jump.value) },
      ...options([[0, "start"], ...play.chapters.map(([n, name]) => [n + 1, name]), [play.last, "end"]]));
    const link = make("a", { textContent: "Link to this step" });
    toggle.className = "primary";
    speed.value = 1;
    const root = make("div", { className: "player", tabIndex: 0, role: "group", ariaLabel: `Player: ${widget.dataset.title}` },
      canvas, readout, slider,
      make("div", { className: "controls" },
        button("← Back", "Back one piece", () => go(step - 1)), toggle, button("Step →", "Step one piece", () => go(step + 1, true)),
        speed, ...(play.chapters.length ? [jump] : [])),
      make("p", { className: "aside" }, "Keys: space, ← →, Page Up and Down, Home, End. ", link));

    const duration = () => (step && step <= count ? play.timing(step - 1).reduce((a, b) => a + b) : 250);

    function paint(ease = 1) {
      const n = clamp(step - 1, 0, count - 1), path = play.path(n);
      painter.aim(path.at(-1), ease);
      if (step === 0 || step === play.last) return painter.draw(step && count, null, [], []);
      const legs = play.timing(n);
      let leg = 0, left = calm.matches ? Infinity : elapsed;
      while (leg < path.length - 1 && left >= legs[leg]) left -= legs[leg++];
      let state = path[leg];
      if (leg < path.length - 1 && path[leg + 1][0] === state[0]) {
        // A fall slows as it nears the ground, so that the part in view can be seen.
        const t = left / legs[leg], eased = state[1] - path[leg + 1][1] > 1 ? 1 - (1 - t) ** 3 : t;
        state = state.map((value, k) => value + (path[leg + 1][k] - value) * eased);
      }
      canvas.dataset.position = state.join(" ");
      painter.draw(n, state, [...path.slice(0, leg + 1), state], leg === path.length - 1 ? play.steps[n][3] : []);
    }

    function describe() {
      const cleared = play.steps.slice(0, step).reduce((sum, piece) => sum + piece[3].length, 0), chapter = play.chapter(step - 1);
      const parts = step === 0 ? ["Start", `${count} to place`]
        : step === play.last ? [play.lost ? "End: the game is lost" : "End"]
        : [`Piece ${step} of ${count}: ${play.names[play.steps[step - 1][0]]}`, play.chapters[chapter]?.[1]];
      if (cleared) parts.push(`${cleared} ${cleared > 1 ? "rows" : "row"} cleared`);
      readout.textContent = slider.ariaValueText = canvas.ariaLabel = parts.filter(Boolean).join(" · ");
      slider.value = step;
      jump.selectedIndex = step === play.last ? jump.length - 1 : chapter + 1;
      link.href = hash + step;
    }

    function tick(now) {
      const passed = clamp(now - then, 0, 100), shown = step;
      then = now;
      elapsed += passed * speed.value;
      while (playing && step < play.last && elapsed >= duration()) {
        elapsed -= duration();
        step++;
      }
      if (step !== shown) describe();
      if (step === play.last) return pause();
      paint(calm.matches ? 1 : 1 - Math.exp((-passed * speed.value) / 110));
      if (widget.isConnected && (playing || elapsed < duration())) frame = requestAnimationFrame(tick);
      else paint();
    }

    function animate() {
      then = performance.now();
      frame = requestAnimationFrame(tick);
    }

    function pause() {
      cancelAnimationFrame(frame);
      playing = false;
      toggle.textContent = "Play";
      readout.ariaLive = "polite";
      paint();
    }

    function start() {
      go(step === play.last ? 0 : step, false, Math.min(elapsed, duration()));
      playing = true;
      toggle.textContent = "Pause";
      readout.ariaLive = "off";
      animate();
    }

    function go(to, moving = false, at = Infinity) {
      step = clamp(to, 0, play.last);
      elapsed = moving ? 0 : at;
      pause();
      describe();
      if (moving) animate();
    }

    root.onkeydown = (event) => {
      if (event.target.matches("select") || event.altKey || event.ctrlKey || event.metaKey) return;
      if (event.key === " " && event.target.matches("button")) return;
      const starts = [0, ...play.chapters.map(([n]) => n + 1), play.last];
      const action = {
        " ": toggle.onclick, ArrowRight: () => go(step + 1, true), ArrowLeft: () => go(step - 1),
        Home: () => go(0), End: () => go(play.last),
        PageDown: () => go(starts.find((n) => n > step) ?? step), PageUp: () => go(starts.findLast((n) => n < step) ?? 0),
      }[event.key];
      if (action) {
        event.preventDefault();
        action();
      }
    };

    function follow() {
      const linked = location.hash.startsWith(hash) && parseInt(location.hash.slice(hash.length), 10);
      if (!Number.isInteger(linked)) return;
      go(linked);
      root.scrollIntoView({ block: "center" });
    }

    function fit() {
      painter.resize(root.clientWidth - 14 > 100 ? root.clientWidth - 14 : 320);
      paint();
    }

    widget.classList.add("live");
    // A lone picture of a tall board says nothing that the player's own map does not.
    widget.classList.toggle("tall", play.height > VIEW_ROWS && widget.querySelectorAll(".panel").length === 1 && count > 60);
    widget.append(root);
    fit();
    go(0);
    follow();
    addEventListener("hashchange", follow);
    new ResizeObserver(() => requestAnimationFrame(fit)).observe(widget);
    matchMedia("(prefers-color-scheme: dark)").addEventListener("change", fit);
  }

  eachWidget("[data-player]", mount);
})();
