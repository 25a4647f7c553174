// A grid to paint, by clicking, dragging or with the keyboard.
class Cells {
  constructor(holder, onChange) {
    Object.assign(this, { holder, onChange, size: "" });
    let brush = null;
    const cellAt = (event) => document.elementFromPoint(event.clientX, event.clientY)?.closest(".cells button");
    const paint = (cell, filled) => {
      if (!cell || cell.ariaPressed === String(filled)) return;
      cell.ariaPressed = String(filled);
      onChange();
    };
    holder.onpointerdown = (event) => paint(cellAt(event), (brush = cellAt(event)?.ariaPressed !== "true"));
    holder.onpointermove = (event) => event.buttons && brush !== null && paint(cellAt(event), brush);
    addEventListener("pointerup", () => (brush = null));
    // A click with no pointer behind it comes from the keyboard, or from a screen reader.
    holder.onclick = (event) => event.detail || paint(event.target.closest("button"), event.target.ariaPressed !== "true");
    holder.onkeydown = (event) => {
      const step = { ArrowUp: [1, 0], ArrowDown: [-1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] }[event.key];
      if (!step) return;
      event.preventDefault();
      this.at(...event.target.value.split(",").map((n, k) => Number(n) + step[k]))?.focus();
    };
    holder.addEventListener("focusin", ({ target }) => holder.querySelectorAll("button").forEach((cell) => (cell.tabIndex = cell === target ? 0 : -1)));
  }

  at(row, column) { return this.holder.querySelector(`[value="${row},${column}"]`); }

  // `widths` has the open cells of each row, bottom first.
  show(widths, filled) {
    if (String(widths) !== this.size) {
      const columns = Math.max(...widths);
      Object.assign(this, { widths, size: String(widths) });
      this.holder.style.setProperty("--columns", columns);
      this.holder.replaceChildren(...widths.map((width, r) => Array.from({ length: columns }, (_, c) => c >= width ? make("span", {})
        : make("button", { type: "button", value: `${r + 1},${c + 1}`, ariaLabel: `row ${r + 1}, column ${c + 1}`, tabIndex: r + c ? -1 : 0 }))).reverse().flat());
    }
    const keys = new Set(filled.map(String));
    for (const cell of this.holder.querySelectorAll("button")) cell.ariaPressed = String(keys.has(cell.value));
  }

  // As a spec draws them: top first, from the highest that holds anything.
  rows() {
    const rows = this.widths.map((width, r) => Array.from({ length: width }, (_, c) => (this.at(r + 1, c + 1).ariaPressed === "true" ? "#" : ".")).join(""));
    return rows.slice(0, rows.findLastIndex((row) => row.includes("#")) + 1).reverse();
  }
}
