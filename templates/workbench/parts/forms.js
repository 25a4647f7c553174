// The three forms. They write keys through `change`, and show what the engine read back.
class Forms {
  constructor(root, change, choose) {
    this.forms = Object.fromEntries([...root.querySelectorAll("[data-kind]")].map((form) => [form.dataset.kind, form]));
    this.kinds = [...root.querySelectorAll(".kinds button")];
    this.cells = {};
    for (const button of this.kinds) button.onclick = () => choose(button.value);
    for (const [kind, form] of Object.entries(this.forms)) {
      const holder = form.querySelector(".cells");
      if (holder) this.cells[kind] = new Cells(holder, () => change({ ...(kind === "game" && { width: String(this.cells.game.widths[0]) }), rows: this.cells[kind].rows() }));
      form.onsubmit = (event) => event.preventDefault();
      form.oninput = ({ target }) => {
        if (target.name !== "width") return change({ [target.name]: target.value.trim() });
        if (!target.value || !target.validity.valid) return;
        const width = Number(target.value);
        change({ width: target.value, rows: this.cells.game.rows().map((row) => row.padEnd(width, ".").slice(0, width)) });
      };
    }
    const { pieces } = this.forms.game.elements;
    for (const button of root.querySelectorAll(".picks button")) {
      button.onclick = () => {
        pieces.value = (button.value ? `${pieces.value} ${button.value}` : pieces.value.replace(/\S+\s*$/, "")).trim();
        change({ pieces: pieces.value });
      };
    }
  }

  open(kind) {
    this.kind = kind;
    for (const button of this.kinds) button.ariaPressed = String(button.value === kind);
    for (const [name, form] of Object.entries(this.forms)) form.hidden = name !== kind;
  }

  show(values) {
    const { kind, cells } = values, top = Math.max(0, ...(cells ?? []).map(([r]) => r));
    this.open(kind);
    for (const field of this.forms[kind]?.querySelectorAll("input, select") ?? []) {
      if (field !== document.activeElement || field.tagName === "SELECT") field.value = values[field.name];
      if (field.name === "gadget" && !field.value) field.value = "own";
    }
    const widths = (rows, width) => Array.from({ length: rows }, (_, r) => width(r + 1));
    if (kind === "bucket") this.cells.bucket.show(widths(Math.max(13, top + 1), (r) => (r >= values.firstNotch && (r - values.firstNotch) % 6 === 0 ? 5 : 3)), cells);
    if (kind === "game") this.cells.game.show(widths(Math.min(values.height, Math.max(8, top + 1)), () => values.width), cells);
  }
}
