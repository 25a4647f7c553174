// For a page of reveal.js slides: sends a clicker's keys to the player on the current slide.
// At either end of its play, the player asks reveal.js to move on. Elsewhere this script does nothing.
"use strict";
(() => {
  if (window.tetrisproofSlides) return; // Each player's snippet loads it.
  window.tetrisproofSlides = true;

  const DIRECTIONS = { PageDown: "next", ArrowRight: "next", PageUp: "prev", ArrowLeft: "prev" };
  const PLAYERS = "iframe[data-tetrisproof]";
  const ready = new WeakSet(); // A frame that failed to load must not swallow the keys.

  function onKey(event) {
    const direction = DIRECTIONS[event.key];
    const isBusy = event.target.closest?.("input, textarea, [contenteditable]");
    if (!direction || isBusy || event.altKey || event.ctrlKey || event.metaKey || event.shiftKey) return;
    const frame = document.querySelector(`.reveal:not(.overview, .paused) section.present:not(.stack) ${PLAYERS}`);
    if (!frame || !ready.has(frame.contentWindow)) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    frame.contentWindow.postMessage(`tetrisproof:${direction}`, "*");
  }

  addEventListener("keydown", onKey, { capture: true });
  addEventListener("message", ({ source, data }) => data === "tetrisproof:ready" && source && ready.add(source));
  for (const frame of document.querySelectorAll(PLAYERS)) frame.contentWindow?.postMessage("tetrisproof:hello", "*");
})();
