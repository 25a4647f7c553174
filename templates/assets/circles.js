// Shows what a spot of a diagram stands for: the buckets in a circle, or the game of a set of pieces.
"use strict";
(() => {
  // include shared/make.js
  // include shared/each.js
  // include shared/spots.js

  const ROOT = new URL("..", document.currentScript.src);
  const DIAMETER = 31;

  function mount(widget) {
    const { spots, picked, hint, box } = window.tetrisproof[widget.dataset.circles];
    const place = overlayOn(widget.querySelector("svg"));
    const words = make("p", { role: "status" }, hint);
    const shown = make("div", { className: "panel" });

    const [across, down] = box ?? [DIAMETER, DIAMETER];
    const hasLinks = spots.some((spot) => spot.at(-1).length > 0);

    const buttons = spots.map(([x, y, text, drawings, links]) => {
      const button = make("button", { type: "button", ariaLabel: text, ariaPressed: "false" });
      place(button, [x - across / 2, y - down / 2, across, down]);
      const pick = () => {
        for (const other of buttons) other.ariaPressed = String(other === button);
        words.textContent = text;
        shown.innerHTML = drawings.join("");
        shown.append(...links.map(([label, path]) => make("a", { className: "button", href: new URL(path, ROOT) }, label)));
      };
      button.onclick = pick;
      button.onfocus = pick;
      // On its way to a link, the pointer must not pick another spot.
      if (!hasLinks) button.onpointerenter = pick;
      return button;
    });

    widget.classList.add("circles");
    widget.classList.toggle("boxes", Boolean(box));
    widget.append(make("div", { className: "inside" }, words, shown));
    buttons[picked]?.onclick();
  }

  eachWidget("[data-circles]", mount);
})();
