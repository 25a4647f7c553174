// The spec is its text. Forms change it a key at a time, so comments and other keys stay as they are.
const STARTERS = {
  instance: "kind: instance\nnumbers: 3, 3, 4, 3, 3, 4\n",
  bucket: "kind: bucket\nrows: |\n  ##.\n  ##.\n  ##.\n  ##.\n",
  game: "kind: game\nwidth: 6\nheight: 10\nrows: |\n  #####.\n  #####.\n  ####..\npieces: T I\nobjective: cleared-rows\n",
};
// What a spec expected or said was about its old values.
const STALE = ["expect", "partition", "caption", "title", "statements", "errata", "paper_panels", "show"];

// A list is a drawing. An empty value removes the key.
function withKey(text, key, value) {
  const plain = /^[\w, -]*$/.test(value) && !/^[ ,-]/.test(value);
  const entry = !value.length ? "" : Array.isArray(value)
    ? `${key}: |\n${value.map((row) => `  ${row}\n`).join("")}`
    : `${key}: ${plain ? value : JSON.stringify(value)}\n`;
  const old = new RegExp(`^["']?${key}["']? *:.*\\n(?:(?: *\\n)*(?:[ \\]}]|- ).*\\n)*`, "im");
  const whole = text.replace(/\n*$/, "\n");
  return old.test(whole) ? whole.replace(old, () => entry) : whole + entry;
}

const SHORT_KEYS = ["numbers", "gadget", "objective"];
const fromKeys = (values) => SHORT_KEYS.reduce((text, key) => withKey(text, key, values.get(key) ?? ""), "kind: instance\n");

function specOfAddress() {
  const values = new URLSearchParams(location.hash.slice(1));
  if (values.has("numbers")) values.set("numbers", values.get("numbers").replace(/^[\d,]*$/, (list) => list.replaceAll(",", ", ")));
  return { text: values.get("spec") ?? (values.has("numbers") ? fromKeys(values) : null), part: values.get("part") ?? "" };
}

// Plain numbers get the short form.
function addressOf(text, part) {
  const lines = SHORT_KEYS.map((key) => [key, text.match(new RegExp(`^${key}: (\\d+(?:, \\d+)*|[a-z-]+)$`, "m"))?.[1]]);
  const short = new Map(lines.filter(([, value]) => value));
  const pairs = short.has("numbers") && fromKeys(short) === text
    ? [...short].map(([key, value]) => `${key}=${value.replaceAll(" ", "")}`)
    : [`spec=${encodeURIComponent(text.toWellFormed?.() ?? text)}`];
  return `#${[...pairs, ...(part ? [`part=${encodeURIComponent(part)}`] : [])].join("&")}`;
}
