// A figure in a frame: it fits the frame, takes its theme from its address, and passes a presenter's keys on.
"use strict";
(() => {
  const DIRECTIONS = { PageDown: "next", PageUp: "prev" }; // as reveal.js names them
  const SMALLEST_ZOOM = 0.15;
  const LARGEST_ZOOM = 2.5;
  const main = document.querySelector("main");
  const player = document.querySelector("[data-player]");

  function followTheme() {
    const media = { dark: "screen", light: "not all" }[new URLSearchParams(location.search).get("theme")];
    if (!media) return;
    document.querySelector("link[media]").media = media;
    document.documentElement.style.colorScheme = media === "screen" ? "dark" : "light";
  }

  // Finds the largest zoom at which nothing needs scrolling. A player sizes itself.
  function fit() {
    if (player) return;
    const overflows = (box) => box.scrollWidth > box.clientWidth + 1;
    let [fits, tooLarge] = [SMALLEST_ZOOM, LARGEST_ZOOM];
    while (tooLarge - fits > 0.01) {
      const zoom = (fits + tooLarge) / 2;
      main.style.zoom = zoom;
      const isTooWide = [document.documentElement, ...main.querySelectorAll(".panel")].some(overflows);
      if (isTooWide || main.getBoundingClientRect().height > innerHeight) tooLarge = zoom;
      else fits = zoom;
    }
    main.style.zoom = fits;
  }

  // The player cancels the event if it has a step left. If it has not, the slides move on.
  function move(direction) {
    const event = new CustomEvent("tetrisproof:step", { detail: direction, cancelable: true });
    if (player && !player.dispatchEvent(event)) return;
    parent.postMessage(JSON.stringify({ method: direction }), "*");
    parent.focus();
  }

  function onKey(event) {
    const direction = DIRECTIONS[event.key];
    if (!direction || parent === window) return;
    event.preventDefault();
    event.stopPropagation();
    move(direction);
  }

  // These three words, from slides.js, are all that is listened to.
  function onMessage({ source, data }) {
    if (source !== parent || !player) return;
    if (data === "tetrisproof:next") move("next");
    else if (data === "tetrisproof:prev") move("prev");
    else if (data === "tetrisproof:hello") parent.postMessage("tetrisproof:ready", "*");
  }

  followTheme();
  addEventListener("keydown", onKey, { capture: true });
  addEventListener("message", onMessage);
  addEventListener("resize", fit);
  addEventListener("DOMContentLoaded", () => {
    fit();
    new MutationObserver(fit).observe(main, { childList: true, subtree: true });
    if (player) parent.postMessage("tetrisproof:ready", "*");
  });
})();
