// Shows the buckets that a circle of the survivors diagram stands for.
"use strict";
(() => {
  // include shared/make.js
  // include shared/each.js
  const DIAMETER = 36;

  eachWidget("[data-circles]", (widget) => {
    const { spots, drawings } = window.tetrisproof[widget.dataset.circles];
    const svg = widget.querySelector("svg"), { width, height } = svg.viewBox.baseVal;
    const words = make("p", { role: "status" }, "Pick a circle to see the buckets that it stands for.");
    const shown = make("div", { className: "panel" }), holder = make("div", { className: "spots" });
    const buttons = spots.map(([x, y, text, indices]) => {
      const button = make("button", { type: "button", ariaLabel: text, ariaPressed: "false" });
      Object.assign(button.style, { left: `${(100 * x) / width}%`, top: `${(100 * y) / height}%`, width: `${(100 * DIAMETER) / width}%` });
      button.onclick = button.onfocus = button.onpointerenter = () => {
        for (const other of buttons) other.ariaPressed = String(other === button);
        words.textContent = text;
        shown.innerHTML = indices.map((n) => drawings[n]).join("");
      };
      return button;
    });
    svg.replaceWith(holder);
    holder.append(svg, ...buttons);
    widget.append(make("div", { className: "inside" }, words, shown));
  });
})();
