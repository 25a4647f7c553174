// Enlarges a picked case, and goes through why it dies. Every step comes from the data.
"use strict";
(() => {
  // include shared/make.js
  // include shared/button.js
  // include shared/each.js
  // include shared/svg.js
  // include shared/drawing.js
  // include shared/spots.js

  function pictureOf({ low, left, rows, piece }, { crossed = [], dotted = [], earlier = [], candidate = [], hits = [] }) {
    const cellsOf = (signs) =>
      rows.flatMap((row, r) => [...row].flatMap((sign, c) => (signs.includes(sign) ? [[low + r, left + c]] : [])));
    const pale = (cells) => ({ cells, fill: "piece", edge: "piece-edge" });
    const layers = [
      ...cellsOf(".").map((cell) => ({ cells: [cell], edge: "grid" })),
      { cells: cellsOf("#"), fill: "wall", edge: "edge" },
      { cells: cellsOf("x"), fill: "stack", edge: "edge" },
      { cells: piece, fill: "accent", edge: "accent-edge" },
      { cells: crossed, fill: "fault", edge: "fails" },
      ...earlier.map(pale),
      pale(candidate),
      { cells: hits, fill: "fails", edge: "fails" },
      { cells: crossed, edge: "fails", mark: "cross" },
      { cells: candidate, edge: "ink", mark: "dashed" },
    ];
    const picture = drawing([low, low + rows.length - 1], [left, left + rows[0].length - 1], layers);
    for (const [r, c] of dotted) {
      picture.append(svgElement("circle", { cx: c + 0.5, cy: 0.5 - r, r: 0.17, style: "fill: var(--fails)" }));
    }
    return picture;
  }

  // A dialog that shows one of `cases` at a time. `spots` are their buttons on the page.
  class Walker {
    constructor(cases, spots) {
      this.cases = cases;
      this.spots = spots;
      this.title = make("p", { className: "title" });
      this.picture = make("div", { className: "picture" });
      this.count = make("p", { className: "aside" });
      this.words = make("p", { className: "told" });
      this.back = button("← Back", () => this.go(this.picked, this.step - 1));
      this.forward = button("", () => this.next());
      this.forward.className = "primary";
      this.previous = button("Previous case", () => this.go(this.picked - 1, 0));
      this.following = button("Next case", () => this.go(this.picked + 1, 0));
      const close = button("Close", () => this.dialog.close());
      const said = make("div", { className: "said", role: "status" }, this.title, this.words, this.count);
      const steps = make("div", { className: "controls steps" }, this.back, this.forward);
      const others = make("div", { className: "controls" }, this.previous, this.following, close);
      const body = make("div", {}, this.picture, said, steps, others);
      this.dialog = make("dialog", { className: "walk", ariaLabel: "One case, step by step" }, body);
      this.dialog.onkeydown = (event) => this.onKey(event);
      this.dialog.onclick = ({ target }) => target === this.dialog && this.dialog.close();
      // The second half of the double click that opened it would land on one of its buttons.
      const ignoreSecondClick = (event) => event.detail > 1 && !this.wasClicked ? event.stopPropagation() : (this.wasClicked = true);
      this.dialog.addEventListener("click", ignoreSecondClick, { capture: true });
      this.dialog.onclose = () => spots[this.picked].focus();
      addEventListener("beforeprint", () => this.dialog.close());
    }

    open(picked) {
      this.go(picked, 0);
      this.wasClicked = false;
      this.dialog.showModal();
      this.forward.focus();
    }

    // After a case's last step comes the next case.
    next() {
      if (this.step + 1 < this.cases[this.picked].steps.length) this.go(this.picked, this.step + 1);
      else if (this.picked + 1 < this.cases.length) this.go(this.picked + 1, 0);
      else this.dialog.close();
    }

    go(picked, step) {
      const shown = this.cases[picked];
      if (!shown?.steps[step]) return;
      this.picked = picked;
      this.step = step;
      const tries = shown.steps.length - 1;
      const isLastCase = picked === this.cases.length - 1;
      this.title.textContent = shown.title;
      this.picture.replaceChildren(pictureOf(shown, shown.steps[step]));
      this.words.textContent = shown.steps[step].text;
      this.count.textContent = step ? `Try ${step} of ${tries}.${step === tries ? " That is all, and none works." : ""}` : "";
      if (step < tries) this.forward.textContent = step ? "Next try →" : "First try →";
      else this.forward.textContent = isLastCase ? "Done" : "On to the next case →";
      const focused = document.activeElement;
      this.back.disabled = step === 0;
      this.previous.disabled = picked === 0;
      this.following.disabled = isLastCase;
      if (focused.disabled) this.forward.focus();
    }

    onKey(event) {
      if (event.altKey || event.ctrlKey || event.metaKey) return;
      const actions = {
        ArrowRight: () => this.next(),
        ArrowLeft: () => this.go(this.picked, this.step - 1),
        PageDown: () => this.go(this.picked + 1, 0),
        PageUp: () => this.go(this.picked - 1, 0),
      };
      if (!actions[event.key]) return;
      event.preventDefault();
      actions[event.key]();
    }
  }

  function mount(widget) {
    const byPanel = window.tetrisproof[widget.dataset.cases];
    const cases = [];
    const spots = [];
    const walker = new Walker(cases, spots);
    for (const panel of widget.querySelectorAll("[data-panel]")) {
      const place = overlayOn(panel.querySelector("svg"));
      for (const each of byPanel[panel.dataset.panel] ?? []) {
        const picked = cases.push(each) - 1;
        const spot = make("button", { type: "button", ariaLabel: each.title, ariaHasPopup: "dialog" });
        spot.onclick = () => walker.open(picked);
        place(spot, each.box);
        spots.push(spot);
      }
    }
    widget.classList.add("cases");
    widget.prepend(make("p", { className: "aside prompt" }, "Pick a case to enlarge it, and to go through its reason."));
    widget.append(walker.dialog);
  }

  eachWidget("[data-cases]", mount);
})();
