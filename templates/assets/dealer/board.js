const SKY = 4; // rows
const WALL = { fill: "wall" };
const toneOf = (number) => `tone-${number % 6}`;

function group(attributes, ...children) {
  const element = svgElement("g", attributes);
  element.append(...children);
  return element;
}

function label(text, attributes) {
  const element = svgElement("text", attributes);
  element.textContent = text;
  return element;
}

function region(cells, fill, edge = "edge") {
  const squares = cells.map(([r, c]) => `M${c} ${-r}h1v1h-1z`).join("");
  return group({}, svgPath(squares, `fill: var(--${fill})`), svgPath(outline(cells), `stroke: var(--${edge})`));
}

// The whole board of a game of bottles. A cell holds its owner: WALL, a piece, or null.
class BottleBoard {
  constructor(game, onPick) {
    this.game = game;
    this.width = game.rows[0].length;
    this.height = game.rows.length + SKY;
    this.stack = group({});
    const targets = game.channels.map((channel, bottle) => {
      const x = channel + 0.5;
      const area = svgElement("rect", { x: x - game.pitch / 2, y: -this.height, width: game.pitch, height: this.height + 3 });
      const target = group({ class: "bottle" }, area, label(bottle + 1, { x, y: 2.6 }));
      target.addEventListener("click", () => onPick(bottle));
      return target;
    });
    const viewBox = `-2.2 ${-this.height} ${this.width + 3.4} ${this.height + 3}`;
    this.element = svgElement("svg", { viewBox, role: "img", "aria-label": "The board" });
    this.element.append(this.stack, ...targets);
  }

  reset() {
    this.rows = this.game.rows.map((row) => Array.from(row, (mark) => (mark === "1" ? WALL : null)));
    this.body = this.game.body; // its rows that are left
  }

  pieceOf({ load }, number) {
    return { fill: load ? toneOf(number) : "accent" };
  }

  land(step, number) {
    const piece = this.pieceOf(step, number);
    for (const [r, c] of step.cells) this.rows[r - 1][c - 1] = piece;
    for (const r of [...step.cleared].reverse()) this.rows.splice(r - 1, 1);
    this.body -= step.cleared.filter((r) => r <= this.body).length;
    this.last = step.cells;
  }

  names() {
    const spans = [["bodies", 0, this.body], ["necks", this.body, this.rows.length]];
    return spans.filter(([, low, high]) => high - low >= 4).map(([name, low, high]) =>
      label(name, { class: "name", transform: `translate(-0.7 ${-(low + high) / 2}) rotate(-90)` }));
  }

  // With `lastIsAtFault`, the last piece is marked.
  draw(lastIsAtFault = false) {
    // The board's left edge is drawn as a wall, so that the first bottle looks like the others.
    const cellsOf = new Map([[WALL, this.rows.map((_, r) => [r + 1, 0])]]);
    this.rows.forEach((row, r) => row.forEach((owner, c) => {
      if (owner && !cellsOf.has(owner)) cellsOf.set(owner, []);
      cellsOf.get(owner)?.push([r + 1, c + 1]);
    }));
    const floor = svgPath(`M0 0h${this.width + 1}`, "stroke: var(--muted); stroke-width: 2");
    this.stack.replaceChildren(...Array.from(cellsOf, ([owner, cells]) => region(cells, owner.fill)), floor, ...this.names());
    if (lastIsAtFault) this.stack.append(region(this.last, "fails", "fails"));
  }

  // Shows a piece falling, and any rows that it fills. It changes no cell.
  async drop(step, number) {
    const piece = region(step.cells, this.pieceOf(step, number).fill);
    const fall = this.height - step.cells.at(-1)[0];
    this.stack.append(piece);
    const from = { transform: `translateY(${-fall}px)`, offset: 0 };
    await piece.animate([from], { duration: 160 + 6 * fall, easing: "ease-in" }).finished;
    if (!step.cleared.length || !piece.isConnected) return;
    const full = step.cleared.flatMap((r) => Array.from({ length: this.width }, (_, c) => [r, c + 1]));
    const flash = region(full, "holds", "holds");
    this.stack.append(flash);
    await flash.animate({ opacity: [0, 0.6] }, 300).finished;
  }
}
