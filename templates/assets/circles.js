// Shows what a spot of a diagram stands for: the buckets in a circle, or the game of a set of pieces.
"use strict";
(() => {
  // include shared/make.js
  // include shared/each.js

  const ROOT = new URL("..", document.currentScript.src);
  const DIAMETER = 31;
  const percent = (part, whole) => `${(100 * part) / whole}%`;

  function mount(widget) {
    const { spots, drawings, hint, box } = window.tetrisproof[widget.dataset.circles];
    const svg = widget.querySelector("svg");
    const { width, height } = svg.viewBox.baseVal;
    const words = make("p", { role: "status" }, hint);
    const shown = make("div", { className: "panel" });

    const [across, down] = box ?? [DIAMETER, DIAMETER];
    const hasLinks = spots.some((spot) => spot.at(-1).length > 0);

    const buttons = spots.map(([x, y, text, indices, links]) => {
      const button = make("button", { type: "button", ariaLabel: text, ariaPressed: "false" });
      button.style.left = percent(x, width);
      button.style.top = percent(y, height);
      button.style.width = percent(across, width);
      button.style.height = percent(down, height);
      const pick = () => {
        for (const other of buttons) other.ariaPressed = String(other === button);
        words.textContent = text;
        shown.innerHTML = indices.map((n) => drawings[n]).join("");
        shown.append(...links.map(([label, path]) => make("a", { className: "button", href: new URL(path, ROOT) }, label)));
      };
      button.onclick = pick;
      button.onfocus = pick;
      // On its way to a link, the pointer must not pick another spot.
      if (!hasLinks) button.onpointerenter = pick;
      return button;
    });

    const holder = make("div", { className: "spots" });
    svg.replaceWith(holder);
    holder.append(svg, ...buttons);
    widget.classList.add("circles");
    widget.classList.toggle("boxes", Boolean(box));
    widget.append(make("div", { className: "inside" }, words, shown));
  }

  eachWidget("[data-circles]", mount);
})();
