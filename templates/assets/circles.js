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
    const closer = make("button", { type: "button", className: "close", onclick: close }, "Close");
    const inside = make("div", { className: "inside" }, closer, words, shown);
    let isPicked = false; // Hovering previews a spot only until one is picked.

    const buttons = spots.map(([x, y, text], n) => {
      const button = make("button", { type: "button", ariaLabel: text, ariaPressed: "false" });
      place(button, [x - across / 2, y - down / 2, across, down]);
      button.onclick = () => pick(n);
      button.onfocus = () => pick(n);
      button.onpointerenter = ({ pointerType }) => pointerType === "mouse" && !isPicked && show(n);
      return button;
    });

    function show(n) {
      const [, , text, drawings, links] = spots[n];
      buttons.forEach((button, k) => (button.ariaPressed = String(k === n)));
      words.textContent = text;
      shown.innerHTML = drawings.join("");
      shown.append(...links.map(([label, path]) => make("a", { className: "button", href: new URL(path, ROOT) }, label)));
    }

    function pick(n) {
      isPicked = true;
      inside.classList.add("picked");
      show(n);
    }

    function close() {
      isPicked = false;
      inside.classList.remove("picked");
    }

    widget.classList.add("circles");
    widget.classList.toggle("boxes", Boolean(box));
    widget.append(inside);
    widget.onkeydown = ({ key }) => key === "Escape" && close();
    if (picked !== null) show(picked);
  }

  eachWidget("[data-circles]", mount);
})();
