// The reader picks a bottle for each number. The referee has played every choice, so this only shows what it saw.
"use strict";
(() => {
  // include shared/make.js
  // include shared/button.js
  // include shared/each.js
  // include shared/svg.js
  // include dealer/board.js

  const isStill = () => matchMedia("(prefers-reduced-motion: reduce)").matches;

  function mount(widget) {
    const game = window.tetrisproof[widget.dataset.dealer];
    const { numbers, target } = game;
    const board = new BottleBoard(game, (bottle) => pick(bottle));
    let deal = []; // the bottle of each number so far
    let animation = 0; // A newer one stops the older.

    const chips = numbers.map((number) => make("li", { textContent: number }));
    const words = make("p", { className: "told", role: "status" });
    const bottles = game.channels.map((_, bottle) => button("", () => pick(bottle)));
    const undo = button("Undo", () => show(deal.slice(0, -1)));
    const again = button("Start again", () => show([]));

    // What the referee saw of each number in a deal.
    function choices(dealt) {
      let position = 0;
      return dealt.map((bottle) => {
        const choice = game.positions[position][bottle];
        position = choice.to;
        return choice;
      });
    }

    const held = (bottle) => numbers.filter((_, n) => deal[n] === bottle);
    const sum = (bottle) => held(bottle).reduce((total, number) => total + number, 0);
    const isOver = () => deal.length > 0 && choices(deal).at(-1).to === undefined;

    function story() {
      const last = choices(deal).at(-1);
      const bottle = deal.at(-1);
      if (last?.overflows) {
        return `Bottle ${bottle + 1} overflows: ${held(bottle).join("\u00a0+\u00a0")} is more than ${target}. ` +
          "A piece is stuck in its neck, where a plug should go.";
      }
      if (last?.left === 0) return `Every bottle took ${target}, and the board is clear.`;
      const ask = `Pick a bottle for the ${numbers[deal.length]}.`;
      return last ? `Plugs shut the other bottles, so the ${numbers[deal.length - 1]} cannot be split. ${ask}`
        : `Each bottle needs exactly ${target}. ${ask}`;
    }

    function tell() {
      const over = isOver();
      chips.forEach((chip, n) => {
        chip.className = n < deal.length ? "dealt" : "";
        chip.style.background = n < deal.length ? `var(--${toneOf(n)})` : "";
        chip.ariaCurrent = n === deal.length && !over ? "step" : null;
      });
      bottles.forEach((choice, bottle) => {
        const total = sum(bottle);
        const meter = make("span", { className: "meter", ariaHidden: "true" });
        meter.style.setProperty("--share", Math.min(1, total / target));
        choice.replaceChildren(make("b", { textContent: `Bottle ${bottle + 1}` }), ` ${total} of ${target}`, meter);
        choice.dataset.sum = ["short", "exact", "over"][1 + Math.sign(total - target)];
        choice.ariaDisabled = String(over); // A disabled button would drop the focus.
      });
      undo.ariaDisabled = again.ariaDisabled = String(deal.length === 0);
      words.textContent = story();
      widget.dataset.state = !over ? "playing" : choices(deal).at(-1).overflows ? "lost" : "won";
    }

    function show(dealt) {
      animation++;
      deal = dealt;
      board.reset();
      choices(deal).forEach(({ steps }, n) => steps.forEach((step) => board.land(step, n)));
      board.draw(choices(deal).at(-1)?.overflows);
      tell();
    }

    async function pick(bottle) {
      if (isOver()) return;
      const dealt = [...deal, bottle];
      show(deal); // This ends any number that is still falling.
      const own = animation;
      deal = dealt;
      tell();
      for (const step of isStill() ? [] : choices(deal).at(-1).steps) {
        await board.drop(step, deal.length - 1);
        if (own !== animation) return;
        board.land(step, deal.length - 1);
        board.draw();
      }
      show(dealt);
    }

    widget.classList.add("dealer");
    widget.append(make("div", { className: "dealing" },
      board.element,
      make("div", { className: "deal" },
        make("ol", { className: "numbers", ariaLabel: "The numbers" }, ...chips),
        words,
        make("div", { className: "bottles", role: "group", ariaLabel: "Bottles" }, ...bottles),
        make("div", { className: "controls" }, undo, again))));
    show([]);
  }

  eachWidget("[data-dealer]", mount);
})();
