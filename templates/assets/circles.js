// Shows the buckets that a circle of the survivors diagram stands for.
"use strict";
(() => {
  // include shared/make.js
  // include shared/each.js

  const DIAMETER = 31;
  const percent = (part, whole) => `${(100 * part) / whole}%`;

  function mount(widget) {
    const { spots, drawings } = window.tetrisproof[widget.dataset.circles];
    const svg = widget.querySelector("svg");
    const { width, height } = svg.viewBox.baseVal;
    const words = make("p", { role: "status" }, "Pick a circle to see the buckets that it stands for.");
    const shown = make("div", { className: "panel" });

    const buttons = spots.map(([x, y, text, indices]) => {
      const button = make("button", { type: "button", ariaLabel: text, ariaPressed: "false" });
      button.style.left = percent(x, width);
      button.style.top = percent(y, height);
      button.style.width = percent(DIAMETER, width);
      const pick = () => {
        for (const other of buttons) other.ariaPressed = String(other === button);
        words.textContent = text;
        shown.innerHTML = indices.map((n) => drawings[n]).join("");
      };
      button.onclick = pick;
      button.onfocus = pick;
      button.onpointerenter = pick;
      return button;
    });

    const holder = make("div", { className: "spots" });
    svg.replaceWith(holder);
    holder.append(svg, ...buttons);
    widget.classList.add("circles");
    widget.append(make("div", { className: "inside" }, words, shown));
  }

  eachWidget("[data-circles]", mount);
})();
