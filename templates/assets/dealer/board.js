const SKY = 4; // rows
const ROCK = { fill: "var(--wall)" };
const toneOf = (number) => `var(--tone-${number % 6})`;

function shape(tag, attributes, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

// The whole board of a game of bottles, in SVG. A cell is one unit, and holds its owner: ROCK, a piece, or null.
class BottleBoard {
  constructor(game, onPick) {
    this.game = game;
    this.width = game.rows[0].length;
    this.height = game.rows.length + SKY;
    this.stack = shape("g", {});
    const targets = game.channels.map((channel, bottle) => {
      const x = channel - 0.5;
      const target = shape("g", { class: "bottle" },
        shape("rect", { x: x - game.pitch / 2, y: 0, width: game.pitch, height: this.height + 3 }),
        shape("text", { x, y: this.height + 2.6 }, bottle + 1));
      target.addEventListener("click", () => onPick(bottle));
      return target;
    });
    const viewBox = `-1.1 0 ${this.width + 1.2} ${this.height + 3}`;
    this.element = shape("svg", { viewBox, role: "img", "aria-label": "The board" }, this.stack, ...targets);
  }

  reset() {
    this.rows = this.game.rows.map((row) => Array.from(row, (mark) => (mark === "1" ? ROCK : null)));
  }

  pieceOf({ load }, number) {
    return { fill: load ? toneOf(number) : "var(--accent)" };
  }

  land(step, number) {
    const piece = this.pieceOf(step, number);
    for (const [r, c] of step.cells) this.rows[r - 1][c - 1] = piece;
    for (const r of [...step.cleared].reverse()) this.rows.splice(r - 1, 1);
    this.last = step.cells;
  }

  // Some cells as one filled and outlined shape.
  region(cells, fill, stroke = "var(--edge)") {
    const has = new Set(cells.map(String));
    let inside = "";
    let edge = "";
    for (const [r, c] of cells) {
      const [x, y] = [c - 1, this.height - r];
      inside += `M${x} ${y}h1v1h-1z`;
      if (!has.has(String([r + 1, c]))) edge += `M${x} ${y}h1`;
      if (!has.has(String([r - 1, c]))) edge += `M${x} ${y + 1}h1`;
      if (!has.has(String([r, c - 1]))) edge += `M${x} ${y}v1`;
      if (!has.has(String([r, c + 1]))) edge += `M${x + 1} ${y}v1`;
    }
    return shape("g", {}, shape("path", { d: inside, style: `fill: ${fill}` }), shape("path", { d: edge, class: "edge", style: `stroke: ${stroke}` }));
  }

  // With `lastIsAtFault`, the last piece is marked.
  draw(lastIsAtFault = false) {
    // The board's left edge and floor are drawn as rock, so that the first bottle looks like the others.
    const left = this.rows.map((_, r) => [r + 1, 0]);
    const floor = Array.from({ length: this.width + 1 }, (_, c) => [0, c]);
    const cellsOf = new Map([[ROCK, [...left, ...floor]]]);
    this.rows.forEach((row, r) => row.forEach((owner, c) => {
      if (owner && !cellsOf.has(owner)) cellsOf.set(owner, []);
      cellsOf.get(owner)?.push([r + 1, c + 1]);
    }));
    this.stack.replaceChildren(...Array.from(cellsOf, ([owner, cells]) => this.region(cells, owner.fill)));
    if (lastIsAtFault) this.stack.append(this.region(this.last, "var(--fails)", "var(--fails)"));
  }

  // Shows a piece falling, and any rows that it fills. It changes no cell.
  async drop(step, number) {
    const piece = this.region(step.cells, this.pieceOf(step, number).fill);
    const fall = this.height - step.cells.at(-1)[0];
    this.stack.append(piece);
    const from = { transform: `translateY(${-fall}px)`, offset: 0 };
    await piece.animate([from], { duration: 160 + 6 * fall, easing: "ease-in" }).finished;
    if (!step.cleared.length || !piece.isConnected) return;
    const full = step.cleared.flatMap((r) => Array.from({ length: this.width }, (_, c) => [r, c + 1]));
    const flash = this.region(full, "var(--holds)", "var(--holds)");
    this.stack.append(flash);
    await flash.animate({ opacity: [0, 0.6] }, 300).finished;
  }
}
