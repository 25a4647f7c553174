const ARROWS = { ArrowUp: [1, 0], ArrowDown: [-1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };

const isFilled = (cell) => cell?.ariaPressed === "true";

function cellButton(row, column) {
  const isFirst = row === 1 && column === 1;
  return make("button", {
    type: "button",
    value: `${row},${column}`,
    ariaLabel: `row ${row}, column ${column}`,
    tabIndex: isFirst ? 0 : -1,
  });
}

// A grid to paint, by clicking, dragging or with the keyboard.
class Cells {
  constructor(holder, onChange) {
    this.holder = holder;
    this.onChange = onChange;
    this.widths = []; // the open cells of each row, bottom first
    this.brush = null; // during a drag, whether it fills cells
    this.afterDrag = null;
    this.listenToPointer();
    this.listenToKeys();
  }

  listenToPointer() {
    const cellAt = (event) => document.elementFromPoint(event.clientX, event.clientY)?.closest(".cells button");
    this.holder.onpointerdown = (event) => {
      const cell = cellAt(event);
      this.brush = !isFilled(cell);
      this.paint(cell, this.brush);
    };
    this.holder.onpointermove = (event) => {
      if (event.buttons && this.brush !== null) this.paint(cellAt(event), this.brush);
    };
    for (const ending of ["pointerup", "pointercancel"]) {
      addEventListener(ending, () => {
        this.brush = null;
        this.afterDrag?.();
        this.afterDrag = null;
      });
    }
  }

  listenToKeys() {
    this.holder.onclick = ({ detail, target }) => {
      // A click with no pointer behind it comes from the keyboard, or from a screen reader.
      if (!detail) this.paint(target.closest("button"), !isFilled(target));
    };
    this.holder.onkeydown = (event) => {
      const step = ARROWS[event.key];
      if (!step) return;
      event.preventDefault();
      const [up, across] = step;
      const [row, column] = event.target.value.split(",").map(Number);
      this.at(row + up, column + across)?.focus();
    };
    // The whole grid is one stop for the Tab key.
    this.holder.addEventListener("focusin", ({ target }) => {
      for (const cell of this.all()) cell.tabIndex = cell === target ? 0 : -1;
    });
  }

  paint(cell, filled) {
    if (!cell || cell.ariaPressed === String(filled)) return;
    cell.ariaPressed = String(filled);
    this.afterDrag = null; // It is out of date.
    this.onChange();
  }

  all() {
    return this.holder.querySelectorAll("button");
  }

  at(row, column) {
    return this.holder.querySelector(`[value="${row},${column}"]`);
  }

  resize(widths) {
    this.widths = widths;
    const columns = Math.max(...widths);
    const children = [];
    for (let row = widths.length; row >= 1; row--) {
      for (let column = 1; column <= columns; column++) {
        const isOpen = column <= widths[row - 1];
        children.push(isOpen ? cellButton(row, column) : make("span", {}));
      }
    }
    this.holder.style.setProperty("--columns", columns);
    this.holder.replaceChildren(...children);
  }

  show(widths, filled) {
    if (this.brush !== null) {
      // A row that is added now would move the grid under the pointer.
      this.afterDrag = () => this.show(widths, filled);
      return;
    }
    if (String(widths) !== String(this.widths)) this.resize(widths);
    const keys = new Set(filled.map(String));
    for (const cell of this.all()) cell.ariaPressed = String(keys.has(cell.value));
  }

  rowText(row) {
    let text = "";
    for (let column = 1; column <= this.widths[row - 1]; column++) {
      text += isFilled(this.at(row, column)) ? "#" : ".";
    }
    return text;
  }

  // The rows as a spec draws them: top first, from the highest with a filled cell.
  rows() {
    const rows = this.widths.map((_, n) => this.rowText(n + 1));
    const highest = rows.findLastIndex((row) => row.includes("#"));
    return rows.slice(0, highest + 1).reverse();
  }
}
