// "Try to cheat". Every placement and verdict is looked up in the data: there are no rules here.
"use strict";
(() => {
  // include shared/make.js

  function drawing(data, [low, high], layers) {
    const node = (tag, attributes) => {
      const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
      for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
      return element;
    };
    const svg = node("svg", { viewBox: `0 ${-high} ${data.width + 2} ${high - low + 1}`, "aria-hidden": true });
    const path = (d, style) => svg.append(node("path", { d, style: `${style}; vector-effect: non-scaling-stroke` }));
    const wall = [];
    for (let r = low; r <= high; r++) {
      for (let c = 0; c <= data.width + 1; c++) if (!c || !((data.open[r - 1] >> (c - 1)) & 1)) wall.push([r, c]);
    }
    for (const [cells, fill, edge, mark] of [[wall, "wall", "edge"], ...layers]) {
      const keys = new Set(cells.map(String)), outside = (r, c) => !keys.has(`${r},${c}`);
      const sides = cells.map(([r, c]) => [
        outside(r + 1, c) && `M${c} ${-r}h1`, outside(r - 1, c) && `M${c} ${1 - r}h1`,
        outside(r, c - 1) && `M${c} ${-r}v1`, outside(r, c + 1) && `M${c + 1} ${-r}v1`,
        mark === "cross" && `M${c + 0.3} ${0.3 - r}l.4 .4m0 -.4l-.4 .4`,
      ]);
      if (!cells.length) continue;
      if (fill) path(cells.map(([r, c]) => `M${c} ${-r}h1v1h-1z`).join(""), `fill: var(--${fill})`);
      const dashes = mark === "dashed" ? "; stroke-dasharray: 4 3; stroke-width: 2" : "";
      path(sides.flat().filter(Boolean).join(""), `fill: none; stroke: var(--${edge})${dashes}`);
    }
    return svg;
  }

  function mount(widget) {
    const data = window.tetrisproof[widget.dataset.explorer], moves = [];
    let chosen = 0;
    const button = (onclick, ...children) => make("button", { type: "button", onclick }, ...children);
    const queue = make("ol", { className: "queue", ariaLabel: "The pieces" });
    const buckets = data.starts.map((_, n) => button(() => { chosen = n; show(); }));
    const message = make("p", { className: "message", role: "status" });
    const options = make("div", { className: "options", role: "group", ariaLabel: "Placements" });
    const undo = button(() => { chosen = moves.pop().bucket; show(); refocus(); }, "Undo");
    const restart = button(() => { moves.length = 0; show(); refocus(); }, "Start again");

    const inBucket = (n) => moves.filter((move) => move.bucket === n);
    const stateOf = (n) => inBucket(n).at(-1)?.option.next ?? data.starts[n].state;
    const dead = () => moves.length > 0 && moves.at(-1).option.next === undefined;
    const layers = (n) => [[data.starts[n].filled, "stack", "edge"], ...inBucket(n).map(({ option }) => [option.cells, "piece", "piece-edge"])];
    const refocus = () => (options.querySelector("button") ?? undo).focus({ preventScroll: true });

    function drawBucket(n, preview) {
      const last = moves.at(-1), extra = preview ? [[preview.cells, "accent", "accent-edge"]] : [];
      if (dead() && last.bucket === n) {
        const { cells, fault, balcony } = last.option;
        extra.push([cells, "accent", "accent-edge"], [fault, "fault", "fails", "cross"], [balcony, null, "fails", "dashed"]);
      }
      buckets[n].replaceChildren(drawing(data, [0, data.open.length], [...layers(n), ...extra]), `Bucket ${n + 1}`);
      buckets[n].ariaPressed = String(n === chosen);
    }

    function verdict() {
      const last = moves.at(-1), used = [...new Set(moves.map((move) => move.bucket))];
      const say = (status, word, text) => [make("strong", { className: `status ${status}` }, word), " ", text];
      if (dead()) return say("fails", "Unfillable", `Bucket ${last.bucket + 1} is ruined: ${last.option.why}. Undo, and try something else.`);
      if (moves.length === data.pieces.length) {
        const honest = used.length === 1 && data.resting.includes(stateOf(used[0]));
        return honest
          ? say("holds", "Played honestly", "The whole number is in one bucket, which is at rest again.")
          : say("holds", "You cheated", "That was not the intended play, and no bucket is ruled out.");
      }
      const next = `Choose a bucket, then a place for the ${data.pieces[moves.length]} (${data.phases[moves.length]}).`;
      if (!last) return [next];
      const name = last.option.why ? `Bucket ${last.bucket + 1} is now ${last.option.why}. ` : "";
      return last.option.sure ? say("holds", "Still fillable", name + next) : say("undecided", "Undecided", name + next);
    }

    function show() {
      const current = moves.length - dead();
      queue.replaceChildren(...data.pieces.map((piece, n) =>
        make("li", { className: n < current ? "done" : "", ariaCurrent: n === current ? "step" : null }, piece)));
      buckets.forEach((_, n) => drawBucket(n));
      message.replaceChildren(...verdict());
      undo.disabled = restart.disabled = !moves.length;
      const piece = data.pieces[moves.length], open = !dead() && piece;
      options.replaceChildren(...(open ? data.options[`${stateOf(chosen)} ${piece}`] : []).map((option) => {
        const row = option.cells[0][0], low = Math.max(0, Math.min(row - 2, data.open.length - 6));
        const picture = drawing(data, [low, low + 6], [...layers(chosen), [option.cells, "accent", "accent-edge"]]);
        const choice = button(() => { moves.push({ bucket: chosen, option }); show(); refocus(); }, picture, `row ${row}`);
        choice.ariaLabel = `row ${row}: ${piece} at ${option.cells.map((cell) => `[${cell}]`).join(" ")}`;
        choice.onpointerenter = choice.onfocus = () => drawBucket(chosen, choice.matches(":hover, :focus-visible") && option);
        choice.onpointerleave = choice.onblur = () => drawBucket(chosen);
        return choice;
      }));
      if (open && !options.children.length) options.append(`The ${piece} does not fit in this bucket.`);
    }

    widget.classList.add("live", "tall");
    widget.append(make("div", { className: "explorer" }, queue,
      make("div", { className: "board" },
        make("div", { className: "buckets", role: "group", ariaLabel: "Buckets" }, ...buckets),
        make("div", {}, make("div", { className: "controls" }, undo, restart), message, options))));
    show();
  }

  document.querySelectorAll("[data-explorer]").forEach(mount);
})();
