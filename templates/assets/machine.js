// Lets the reader feed pieces to a state machine, or to a board. Every moment was worked out in advance.
"use strict";
(() => {
  // include shared/make.js
  // include shared/button.js
  // include shared/each.js
  // include shared/spots.js

  function mount(widget) {
    const { boxes, moments } = window.tetrisproof[widget.dataset.machine];
    const place = overlayOn(widget.querySelector("svg"));
    const picture = widget.querySelector(".spots");
    const lights = Object.entries(boxes).map(([state, box]) => {
      const light = make("div", { className: "lit" });
      place(light, box);
      return [Number(state), light];
    });
    const played = make("p", { className: "aside" });
    const words = make("p", { className: "told", role: "status" });
    const controls = make("div", { className: "controls", role: "group", ariaLabel: "Feed it a piece" });
    let fed = []; // the choices so far

    // It stands above the choices, whose number changes, so that it stays where it is.
    const again = button("Start again", () => feed([]));
    again.className = "again";
    const feedsPieces = moments.some(({ next }) => next.some(({ piece }) => piece));
    played.hidden = !feedsPieces;
    again.hidden = !feedsPieces; // Other choices have their opposites among them.

    function feed(choices, place = 0) {
      fed = choices;
      show();
      (controls.children[place] ?? controls.firstChild ?? again).focus({ preventScroll: true });
    }

    function show() {
      const moment = moments[fed.at(-1)?.to ?? 0];
      if (moment.drawing) picture.innerHTML = moment.drawing;
      for (const [state, light] of lights) light.hidden = !moment.alive.includes(state);
      const pieces = fed.flatMap(({ piece }) => piece ?? []);
      played.textContent = `Fed so far: ${pieces.join(", ") || "nothing"}.`;
      words.textContent = moment.text;
      const choices = moment.next.map((choice, n) => button(choice.label, () => feed([...fed, choice], n)));
      for (const choice of choices) choice.className = "primary";
      again.disabled = fed.length === 0;
      controls.replaceChildren(...choices);
    }

    widget.classList.add("machine");
    widget.append(make("div", { className: "feeder" }, again, words, controls, played));
    show();
  }

  eachWidget("[data-machine]", mount);
})();
