// The controls with which a reader steers a piece: keys, drags and buttons.
const PAD = [
  { name: "left", sign: "←", label: "Slide left" },
  { name: "drop", sign: "↓", label: "Down one row" },
  { name: "right", sign: "→", label: "Slide right" },
  { name: "counterclockwise", sign: "↺", label: "Turn counterclockwise" },
  { name: "clockwise", sign: "↻", label: "Turn clockwise" },
  { name: "place", sign: "Drop", label: "Drop and fix" },
];
const STEERING_HELP =
  "Click the board, then steer with ← → ↓, turn with ↑ or Z, and drop with space. " +
  "On a touch screen, drag the piece and tap to turn it. It falls only when you say so.";

const MOVES_IN_WORDS = { left: "slide left", right: "slide right", clockwise: "turn", counterclockwise: "turn" };
const KEYS = {
  ArrowLeft: "left",
  ArrowRight: "right",
  ArrowDown: "drop",
  ArrowUp: "clockwise",
  x: "clockwise",
  z: "counterclockwise",
  " ": "place",
  Enter: "place",
  u: "undo",
  Backspace: "undo",
};
const DRAGS = [
  { name: "left", axis: "clientX", sign: -1 },
  { name: "right", axis: "clientX", sign: 1 },
  { name: "drop", axis: "clientY", sign: 1 },
];

function listenToKeys(field, act) {
  field.onkeydown = (event) => {
    const name = KEYS[event.key] ?? KEYS[event.key.toLowerCase()];
    if (!name || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    if (event.repeat && name === "place") return;
    act(name);
  };
}

// Dragging moves the piece a cell at a time, and a tap turns it.
function listenToDrags(field, columns, act) {
  let from = null;
  let dragged = false;
  field.onpointerdown = (event) => {
    from = { clientX: event.clientX, clientY: event.clientY };
    dragged = false;
    field.setPointerCapture(event.pointerId);
    field.focus({ preventScroll: true });
  };
  field.onpointermove = (event) => {
    if (!from) return;
    const cell = field.getBoundingClientRect().width / columns;
    for (const { name, axis, sign } of DRAGS) {
      while ((event[axis] - from[axis]) * sign >= cell) {
        from[axis] += cell * sign;
        dragged = true;
        act(name);
      }
    }
  };
  field.onpointerup = (event) => {
    if (from && !dragged && event.pointerType !== "mouse") act("clockwise");
    from = null;
  };
  field.onpointercancel = () => {
    from = null;
  };
}

// The element that holds a board's drawing, and takes the keys and drags.
function steeredField({ width, height }, name, act) {
  const ariaLabel = `${name}. Arrow keys steer the piece, and space drops it.`;
  const field = make("div", { className: "field", tabIndex: 0, role: "application", ariaLabel });
  field.style.setProperty("--columns", width);
  field.style.setProperty("--rows", height + 1);
  listenToKeys(field, act);
  listenToDrags(field, width, act);
  return field;
}

function steeringPad(act) {
  const keys = PAD.map(({ name, sign, label }) =>
    make("button", { type: "button", ariaLabel: label, title: label, onclick: () => act(name) }, sign));
  return make("div", { className: "controls pad" }, ...keys);
}

// An item for each piece of a sequence, with its icon.
function queueOf(sequence, tables, current) {
  const ends = (values) => [Math.min(...values), Math.max(...values)];
  return sequence.map((piece, n) => {
    const [cells] = tables[piece].shapes;
    const [left, right] = ends(cells.map(([, c]) => c));
    const role = n === current ? "accent" : "piece";
    const icon = drawing(ends(cells.map(([r]) => r)), [left, right], [{ cells, fill: role, edge: `${role}-edge` }]);
    icon.style.setProperty("--columns", right - left + 1);
    return make("li", { className: n < current ? "done" : "", ariaCurrent: n === current ? "step" : null }, icon, piece);
  });
}

// Why a slide, a turn or a step down was refused.
function refusalOf(name, refused, piece, agility) {
  if (refused.why === "agility" && agility === "hard-drop") return `The ${piece} is falling, and cannot be steered.`;
  if (refused.why === "agility") return `The ${piece} must go down a row before it can be steered again.`;
  if (name === "drop") return `The ${piece} has landed. Slide or turn it, or press Drop to fix it.`;
  return `The ${piece} has no room to ${MOVES_IN_WORDS[name]} here.`;
}
