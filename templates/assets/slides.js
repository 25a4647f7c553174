// For a page of reveal.js slides. Each step of a player becomes an unseen fragment, so that whatever moves the slides,
// from a clicker to the speaker view, goes through the play. Elsewhere this script does nothing.
"use strict";
(() => {
  if (window.tetrisproofSlides) return; // Each player's snippet loads it.
  window.tetrisproofSlides = true;
  if (/print-pdf|view=print/.test(location.search)) return; // Every fragment would get a page.

  const PLAYERS = ".reveal.ready section iframe[data-tetrisproof]";
  const players = new Map(); // for each frame's window: its fragments, and the step that it is known to show

  const askReveal = (method, ...args) => postMessage(JSON.stringify({ method, args }), "*");
  const indexOf = (fragment) => Number(fragment.dataset.fragmentIndex);
  const isShown = (fragment) => fragment.classList.contains("visible");

  // The steps come after every fragment that holds the frame or stands before it, and before all the others.
  function addFragments(frame, count) {
    const slide = frame.closest("section");
    const others = [...slide.querySelectorAll(".fragment")];
    const earlier = others.filter(
      (other) => other === frame || other.compareDocumentPosition(frame) & Node.DOCUMENT_POSITION_FOLLOWING,
    );
    const first = Math.max(-1, ...earlier.map(indexOf)) + 1;
    const later = others.filter((other) => indexOf(other) >= first);
    const isPassed = slide.closest(".past") !== null || later.some(isShown);
    for (const other of later) other.dataset.fragmentIndex = indexOf(other) + count;
    const fragments = Array.from({ length: count }, (_, n) => {
      const fragment = document.createElement("span");
      fragment.className = isPassed ? "fragment visible" : "fragment";
      fragment.hidden = true;
      fragment.dataset.fragmentIndex = first + n;
      return fragment;
    });
    frame.after(...fragments);
    askReveal("syncFragments");
    return fragments;
  }

  function followFragments(source) {
    const player = players.get(source);
    const step = player.fragments.filter(isShown).length;
    if (step !== player.step) source.postMessage(`tetrisproof:show:${step}`, "*");
    player.step = step;
  }

  function adopt(frame, count) {
    const source = frame.contentWindow;
    const fragments = players.get(source)?.fragments ?? addFragments(frame, count);
    if (!players.has(source)) {
      const observer = new MutationObserver(() => followFragments(source));
      for (const fragment of fragments) observer.observe(fragment, { attributeFilter: ["class"] });
    }
    players.set(source, { fragments, step: null });
    followFragments(source);
  }

  // The reader has used the player's own controls.
  function followPlayer(frame, step) {
    const player = players.get(frame.contentWindow);
    if (!player || !frame.closest("section").classList.contains("present") || step > player.fragments.length) return;
    player.step = step;
    askReveal("navigateFragment", indexOf(player.fragments[0]) + step - 1);
  }

  function onMessage({ source, data }) {
    const [, news, number] = /^tetrisproof:(steps|at):(\d{1,5})$/.exec(data) ?? [];
    const frame = news && [...document.querySelectorAll(PLAYERS)].find((each) => each.contentWindow === source);
    if (!frame) return;
    if (news === "steps") adopt(frame, Number(number));
    else followPlayer(frame, Number(number));
  }

  function greet() {
    for (const frame of document.querySelectorAll(PLAYERS)) frame.contentWindow?.postMessage("tetrisproof:hello", "*");
  }

  addEventListener("message", onMessage);
  document.addEventListener("ready", greet); // reveal.js's own event
  greet();
})();
