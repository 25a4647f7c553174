// The width of each row that a bucket's grid shows. It leaves an empty row over the highest filled one.
function bucketWidths({ firstNotch }, highest) {
  const widths = [];
  for (let row = 1; row <= Math.max(13, highest + 1); row++) {
    const hasNotch = row >= firstNotch && (row - firstNotch) % 6 === 0;
    widths.push(hasNotch ? 5 : 3);
  }
  return widths;
}

// The width of each row that a game's grid shows, up to the height of its board.
function gameWidths({ width, height }, highest) {
  const rows = Math.min(height, Math.max(8, highest + 1));
  return Array.from({ length: rows }, () => width);
}

// The forms, one for each tab. They write keys through `change`, and show what the engine read back.
class Forms {
  constructor(root, change, choose) {
    this.change = change;
    this.forms = {};
    this.cells = {};
    for (const form of root.querySelectorAll("[data-kind]")) this.add(form);
    this.kinds = [...root.querySelectorAll(".kinds button")];
    for (const button of this.kinds) button.onclick = () => choose(button.value);
    for (const button of root.querySelectorAll(".picks button")) button.onclick = () => this.pickPiece(button.value);
  }

  add(form) {
    const { kind } = form.dataset;
    this.forms[kind] = form;
    const holder = form.querySelector(".cells");
    if (holder) this.cells[kind] = new Cells(holder, () => this.changeRows(kind));
    form.onsubmit = (event) => event.preventDefault();
    form.oninput = ({ target }) => {
      if (target.name === "width") this.changeWidth(target);
      else if (target.type === "checkbox") this.changeTicks(form, target);
      else this.change({ [target.name]: target.value.trim() });
    };
  }

  changeTicks(form, box) {
    const ticked = new FormData(form).getAll(box.name);
    if (ticked.length) this.change({ [box.name]: ticked.join(" ") });
    else box.checked = true; // A game needs some piece.
  }

  changeRows(kind) {
    const grid = this.cells[kind];
    const rows = grid.rows();
    if (kind === "game") this.change({ width: String(grid.widths[0]), rows });
    else this.change({ rows });
  }

  changeWidth(field) {
    const isUsable = field.value !== "" && field.validity.valid;
    const doubt = this.forms.game.querySelector(".doubt");
    doubt.textContent = isUsable ? "" : `The width must be from ${field.min} to ${field.max} here. It is unchanged.`;
    if (!isUsable) return;
    if (this.cells.game.holder.hidden) return this.change({ width: field.value });
    const width = Number(field.value);
    const rows = this.cells.game.rows().map((row) => row.padEnd(width, ".").slice(0, width));
    this.change({ width: field.value, rows });
  }

  // Adds the piece to the game's list. With no name, it takes the last one off.
  pickPiece(name) {
    const { pieces } = this.forms.game.elements;
    const list = name ? `${pieces.value} ${name}` : pieces.value.replace(/\S+\s*$/, "");
    pieces.value = list.trim();
    this.change({ pieces: pieces.value });
  }

  // Kinds that have no form share a tab, which appears when it is first needed.
  open(kind) {
    this.tab = Object.hasOwn(this.forms, kind) ? kind : "other";
    for (const button of this.kinds) {
      button.ariaPressed = String(button.value === this.tab);
      if (button.value === this.tab) button.hidden = false;
    }
    for (const [name, form] of Object.entries(this.forms)) form.hidden = name !== kind;
  }

  show(values) {
    const { tab: kind } = values;
    this.open(kind);
    const form = this.forms[kind];
    if (!form) return;
    for (const field of form.querySelectorAll("input, select")) {
      const beingTypedIn = field === document.activeElement && field.tagName !== "SELECT";
      if (field.type === "checkbox") field.checked = values[field.name].includes(field.value);
      else if (!beingTypedIn) field.value = values[field.name];
      if (field.name === "gadget" && !field.value) field.value = "own";
    }
    this.showGrid(kind, values);
  }

  showGrid(kind, values) {
    const { cells, isRead = true } = values;
    const grid = this.cells[kind];
    if (!grid) return;
    grid.holder.hidden = !isRead;
    const highest = Math.max(0, ...cells.map(([row]) => row));
    const widths = kind === "bucket" ? bucketWidths(values, highest) : gameWidths(values, highest);
    grid.show(widths, cells);
  }
}
