// Shows a refereed play. Every position and every cleared row comes from the data: there are no rules here.
"use strict";
(() => {
  // include shared/make.js
  // include shared/each.js

  const TERRAIN = -1;
  const EMPTY = -2;
  const LYING = -3;
  const VIEW_ROWS = 24;
  const TALLEST = 456; // pixels
  const SHORTEST = 200;
  const MAP_LINES = 600; // A taller board is sampled for its map.
  const TONES = 6;
  const SPEEDS = [0.5, 1, 3, 10, 40];
  const LABELLED_CELLS = 20;
  const GLANCE_MS = 24_000; // for a whole game
  const WAIT_MS = 900; // before it starts by itself
  const calm = matchMedia("(prefers-reduced-motion: reduce)");

  const clamp = (value, low, high) => Math.max(low, Math.min(high, value));
  const button = (textContent, ariaLabel, onclick) => {
    return make("button", { type: "button", textContent, ariaLabel, onclick });
  };
  const option = (value, textContent) => make("option", { value, textContent });

  // include player/play.js
  // include player/painter.js

  class Player {
    constructor(widget, play) {
      this.widget = widget;
      this.play = play;
      this.hashPrefix = `#${widget.dataset.anchor}-step-`;
      this.step = 0;
      this.elapsed = Infinity; // milliseconds into the step
      this.playing = false;
      this.frame = 0;
      this.lastTick = 0;
      this.atAGlance = "glance" in widget.dataset;

      this.canvas = make("canvas", { role: "img" });
      this.painter = new Painter(this.canvas, play, this.atAGlance);
      this.readout = make("p", { className: "readout", ariaLive: "polite" });
      this.link = make("a", { textContent: "Link to this step" });
      this.makeControls();
      this.root = this.layOut();
      this.root.onkeydown = (event) => this.onKey(event);
    }

    makeControls() {
      const { last, chapters } = this.play;
      this.slider = make("input", { type: "range", min: 0, max: last, ariaLabel: "Step" });
      this.slider.oninput = () => this.go(Number(this.slider.value));

      this.playButton = button("Play", null, () => this.toggle());
      this.playButton.className = "primary";

      const speeds = SPEEDS.map((speed) => option(speed, `${speed}×`));
      this.speed = make("select", { ariaLabel: "Speed" }, ...speeds);
      this.speed.value = 1;
      let total = 0;
      for (let step = 0; this.atAGlance && step < last; step++) total += this.play.duration(step);
      this.haste = Math.max(1, total / GLANCE_MS);

      this.stops = [{ step: 0, name: "start" }, ...chapters, { step: last, name: "end" }];
      const stops = this.stops.map(({ step, name }) => option(step, name));
      this.jump = make("select", { ariaLabel: "Jump to" }, ...stops);
      this.jump.onchange = () => this.go(Number(this.jump.value));
    }

    layOut() {
      const back = button("← Back", "Back one piece", () => this.stepBack());
      const forward = button("Step →", "Step one piece", () => this.stepForward());
      const controls = make("div", { className: "controls" }, back, this.playButton, forward, this.speed);
      if (this.play.chapters.length) controls.append(this.jump);
      const help = make("p", { className: "aside" }, "Keys: space, ← →, Page Up and Down, Home, End. ", this.link);
      const ariaLabel = `Player: ${this.widget.dataset.title}`;
      const root = make("div", { className: "player", tabIndex: 0, role: "group", ariaLabel });
      if (this.atAGlance) {
        root.append(this.canvas, make("div", { className: "controls glance" }, this.playButton, this.slider));
      } else {
        root.append(this.canvas, this.readout, this.slider, controls, help);
      }
      return root;
    }

    get duration() {
      return this.play.duration(this.step);
    }

    // Draws the current step. `ease` is the fraction of the way to its goal that the camera moves.
    paint(ease = 1) {
      const { play, painter, step } = this;
      const count = play.pieces.length;
      const n = clamp(step - 1, 0, count - 1);
      painter.aim(play.path(n).at(-1), ease);
      if (step === 0) {
        painter.draw(0);
      } else if (step === play.last) {
        painter.draw(count);
      } else {
        const moment = play.moment(n, calm.matches ? Infinity : this.elapsed);
        this.canvas.dataset.position = moment.state.join(" ");
        painter.draw(n, moment);
      }
    }

    describe() {
      const { play, step } = this;
      const text = play.description(step);
      this.canvas.ariaLabel = text;
      this.slider.ariaValueText = text;
      this.readout.textContent = text;
      this.slider.value = step;
      this.jump.selectedIndex = step === play.last ? this.stops.length - 1 : play.chapterAt(step) + 1;
      this.link.href = this.hashPrefix + step;
      this.widget.dataset.step = step;
    }

    tick(now) {
      const passed = clamp(now - this.lastTick, 0, 100) * Number(this.speed.value) * this.haste;
      const stepBefore = this.step;
      this.lastTick = now;
      this.elapsed += passed;
      while (this.playing && this.step < this.play.last && this.elapsed >= this.duration) {
        this.elapsed -= this.duration;
        this.step++;
      }
      if (this.step !== stepBefore) this.describe();
      if (this.step === this.play.last) {
        this.pause();
        if (this.atAGlance) this.later(() => this.go(this.play.fullest));
        return;
      }
      const ease = calm.matches ? 1 : 1 - Math.exp(-passed / (110 * this.haste));
      this.paint(ease);
      const moving = this.playing || this.elapsed < this.duration;
      if (moving && this.widget.isConnected) this.requestTick();
      else this.paint();
    }

    requestTick() {
      this.frame = requestAnimationFrame((now) => this.tick(now));
    }

    animate() {
      this.lastTick = performance.now();
      this.requestTick();
    }

    pause() {
      cancelAnimationFrame(this.frame);
      this.playing = false;
      this.playButton.textContent = "Play";
      this.readout.ariaLive = "polite";
      this.paint();
      this.widget.dispatchEvent(new Event("tetrisproof:paused"));
    }

    start() {
      const from = this.step === this.play.last ? 0 : this.step;
      this.go(from, Math.min(this.elapsed, this.duration));
      this.playing = true;
      this.playButton.textContent = "Pause";
      this.readout.ariaLive = "off";
      this.animate();
    }

    toggle() {
      if (this.playing) this.pause();
      else this.start();
    }

    // Goes to a step and pauses `elapsed` milliseconds into it; by default, at its end.
    go(step, elapsed = Infinity) {
      clearTimeout(this.timer);
      this.step = clamp(step, 0, this.play.last);
      this.elapsed = elapsed;
      this.describe();
      this.pause();
    }

    // Runs the action after a short wait, unless the reader plays or steps first.
    later(action) {
      this.timer = setTimeout(action, WAIT_MS);
    }

    stepBack() {
      this.go(this.step - 1);
    }

    stepForward() {
      this.go(this.step + 1, 0);
      this.animate();
    }

    nextChapter() {
      const stop = this.stops.find(({ step }) => step > this.step);
      this.go(stop?.step ?? this.step);
    }

    previousChapter() {
      const stop = this.stops.findLast(({ step }) => step < this.step);
      this.go(stop?.step ?? 0);
    }

    onKey(event) {
      if (event.target.matches("select") || event.altKey || event.ctrlKey || event.metaKey) return;
      if (event.key === " " && event.target.matches("button")) return;
      const actions = {
        " ": () => this.toggle(),
        ArrowRight: () => this.stepForward(),
        ArrowLeft: () => this.stepBack(),
        Home: () => this.go(0),
        End: () => this.go(this.play.last),
        PageDown: () => this.nextChapter(),
        PageUp: () => this.previousChapter(),
      };
      const action = actions[event.key];
      if (!action) return;
      event.preventDefault();
      action();
    }

    // For a presenter's clicker, by way of embed.js. At either end the event is left alone.
    onStep(event) {
      const isForward = event.detail === "next";
      if (this.step === (isForward ? this.play.last : 0)) return;
      event.preventDefault();
      if (isForward) this.stepForward();
      else this.stepBack();
    }

    // For slides that keep the count themselves.
    onShow({ detail: step }) {
      if (step === this.step + 1) this.stepForward();
      else this.go(step);
    }

    followLink() {
      if (!location.hash.startsWith(this.hashPrefix)) return;
      const step = parseInt(location.hash.slice(this.hashPrefix.length), 10);
      if (!Number.isInteger(step)) return;
      this.go(step);
      this.root.scrollIntoView({ block: "center" });
    }

    fit() {
      const available = this.root.clientWidth - 14;
      this.painter.resize(available > 100 ? available : 320, this.tallest); // A hidden player has no width yet.
      this.paint();
    }

    // The height that the picture may have. In a frame or on the first screen, that is what the rest leaves.
    get tallest() {
      const frame = this.widget.closest(".embed main");
      if (frame && innerHeight) return Math.max(40, innerHeight - (frame.offsetHeight - this.canvas.offsetHeight) - 4);
      if (!this.atAGlance) return TALLEST;
      const bottom = this.widget.closest("figure").getBoundingClientRect().bottom + scrollY;
      return clamp(innerHeight - (bottom - this.canvas.offsetHeight) - 12, SHORTEST, TALLEST);
    }
  }

  function mount(widget) {
    const play = new Play(window.tetrisproof[widget.dataset.player]);
    const player = new Player(widget, play);
    widget.classList.add("live");
    // A lone picture of a tall board says nothing that the player's own map does not.
    const lonePicture = widget.querySelectorAll(".panel").length === 1;
    const isTall = play.height > VIEW_ROWS;
    const isLong = play.pieces.length > 60;
    const inChapter = widget.closest(".placed") !== null;
    widget.classList.toggle("tall", lonePicture && isTall && (isLong || inChapter));
    if (player.atAGlance) widget.classList.add("tall");
    widget.append(player.root);

    const fit = () => player.fit();
    fit();
    player.go(player.atAGlance && calm.matches ? play.fullest : 0);
    if (player.atAGlance && !calm.matches) player.later(() => player.start());
    player.followLink();
    addEventListener("hashchange", () => player.followLink());
    widget.addEventListener("tetrisproof:step", (event) => player.onStep(event));
    widget.addEventListener("tetrisproof:show", (event) => player.onShow(event));
    widget.dataset.steps = play.last;
    addEventListener("resize", fit);
    new ResizeObserver(() => requestAnimationFrame(fit)).observe(widget);
    matchMedia("(prefers-color-scheme: dark)").addEventListener("change", fit);
  }

  eachWidget("[data-player]", mount);
})();
