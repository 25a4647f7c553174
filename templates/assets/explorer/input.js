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
