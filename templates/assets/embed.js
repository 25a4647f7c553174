// A figure in a frame: it fits the frame, takes its theme from its address, and passes a presenter's keys on.
"use strict";
(() => {
  // For each key that steps a player, what reveal.js is to do once the play has ended.
  const DIRECTIONS = { PageDown: "next", ArrowRight: "next", PageUp: "prev", ArrowLeft: "prev" };
  const PASSED_ON = { ...DIRECTIONS, ArrowUp: "up", ArrowDown: "down", Escape: "toggleOverview" };
  const SMALLEST_ZOOM = 0.15;
  const LARGEST_ZOOM = 2.5;
  const main = document.querySelector("main");
  const player = document.querySelector("[data-player]");
  const isFramed = parent !== window;
  let reported = 0; // the step that the slides know the player to be at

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

  const tell = (message) => parent.postMessage(message, "*");

  function handOver(method) {
    tell(JSON.stringify({ method }));
    parent.focus();
  }

  function show(step) {
    reported = step;
    player.dispatchEvent(new CustomEvent("tetrisproof:show", { detail: step }));
  }

  // The player cancels the event if it has a step left. If it has not, the slides move on.
  function move(direction) {
    const event = new CustomEvent("tetrisproof:step", { detail: direction, cancelable: true });
    if (player.dispatchEvent(event)) handOver(direction);
    else report();
  }

  function report() {
    const step = Number(player.dataset.step);
    if (step !== reported) tell(`tetrisproof:at:${step}`);
    reported = step;
  }

  const isPlain = (event) => !(event.altKey || event.ctrlKey || event.metaKey || event.shiftKey);

  function stepOnKey(event) {
    const direction = DIRECTIONS[event.key];
    if (!direction || !isPlain(event)) return;
    event.preventDefault();
    event.stopPropagation();
    move(direction);
  }

  // A key that the figure has no use for belongs to the slides.
  function passOn(event) {
    const method = PASSED_ON[event.key];
    if (!method || !isPlain(event) || event.defaultPrevented) return;
    event.preventDefault();
    handOver(method);
  }

  function announce() {
    tell("tetrisproof:ready"); // for a copy of slides.js that sends keys, as earlier ones did
    if (player.dataset.steps) tell(`tetrisproof:steps:${player.dataset.steps}`);
  }

  // These few words, from slides.js, are all that is listened to.
  function onMessage({ source, data }) {
    const [, word, step] = /^tetrisproof:(next|prev|hello|show)(?::(\d+))?$/.exec(data) ?? [];
    if (source !== parent || !word) return;
    if (word === "hello") announce();
    else if (word === "show") show(Number(step ?? 0));
    else move(word);
  }

  followTheme();
  addEventListener("resize", fit);
  addEventListener("DOMContentLoaded", () => {
    fit();
    new MutationObserver(fit).observe(main, { childList: true, subtree: true });
    if (!isFramed) return;
    addEventListener("keydown", passOn);
    if (!player) return;
    addEventListener("keydown", stepOnKey, { capture: true });
    addEventListener("message", onMessage);
    player.addEventListener("tetrisproof:paused", report);
    announce();
  });
})();
