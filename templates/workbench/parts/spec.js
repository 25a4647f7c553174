// The spec is kept only as text. Forms change it a key at a time, so comments and other keys stay as they are.
const STARTERS = {
  instance: "kind: instance\nnumbers: 3, 3, 4, 3, 3, 4\n",
  bucket: "kind: bucket\nrows: |\n  ##.\n  ##.\n  ##.\n  ##.\n",
  game:
    "kind: game\nwidth: 6\nheight: 10\n" +
    "rows: |\n  #####.\n  #####.\n  ####..\n" +
    "pieces: T I\nobjective: cleared-rows\n",
  gadget:
    "kind: gadget\ninitiator: RG\nfiller: Sq LG Sq\nterminator: Sq I\ncloser: RG\n" +
    "shape:\n  base: |\n    ..#\n    ..#\n    ..#\n  repeat: |\n    ..#\n    ..#\n    ..#\n    ...\n    ...\n" +
    "floors:\n  - rows: |\n      #.\n      #.\n",
  search: "kind: instance\npieces: Sq I\nnumbers: 3, 3, 4, 3, 3, 4\n",
};
// Keys that describe a spec's old values, and so are removed when a form changes it.
const STALE = ["expect", "partition", "statements", "errata", "paper_panels", "show"];
// An instance with only these keys has them in its address, in place of its text.
const SHORT_KEYS = ["numbers", "gadget", "objective"];

// The spec's kind, or undefined if the text names none.
function kindOf(text) {
  return text.match(/^\{? *["']?kind["']? *: *["']?(\w+)/im)?.[1].toLowerCase();
}

// The tab that a spec belongs to: its kind's, except that a game of some pieces goes with the search for one.
function tabOf(text) {
  const kind = kindOf(text);
  return kind === "instance" && /^["']?pieces["']? *:/im.test(text) ? "search" : kind;
}

// A key and its value as lines of YAML. A list is a drawing.
function entryOf(key, value) {
  if (!value.length) return "";
  if (Array.isArray(value)) {
    const block = value.map((row) => `  ${row}\n`).join("");
    return `${key}: |\n${block}`;
  }
  const plain = /^[\w, -]*$/.test(value) && !/^[ ,-]/.test(value);
  return `${key}: ${plain ? value : JSON.stringify(value)}\n`;
}

// The spec's text with one key set to a value. An empty value removes the key.
function withKey(text, key, value) {
  const firstLine = `^["']?${key}["']? *:.*\\n`;
  const furtherLines = "(?:(?: *\\n)*(?:[ \\]}]|- ).*\\n)*";
  const old = new RegExp(firstLine + furtherLines, "im");
  const whole = text.replace(/\n*$/, "\n");
  const entry = entryOf(key, value);
  if (!old.test(whole)) return whole + entry;
  return whole.replace(old, () => entry); // as a function, so that a $ in the entry is only a $
}

// What a bucket's or a game's form can show of a text that the engine has not read, or has refused.
function gridOf(text) {
  const number = (key) => Number(text.match(new RegExp(`^${key}: *(\\d+)`, "m"))?.[1]);
  const block = text.match(/^rows:.*\n(?:[ -].*\n?)*/m)?.[0] ?? "";
  const rows = (block.replace(/ # [a-z].*/gi, "").match(/[#.]{2,}/g) ?? []).reverse();
  const cells = rows.flatMap((row, r) => [...row].flatMap((mark, c) => (mark === "#" ? [[r + 1, c + 1]] : [])));
  const width = Math.min(64, Math.max(number("width") || 0, ...rows.map((row) => row.length)) || 6);
  // Rows in another notation cannot be painted on until the engine has read them.
  const isRead = rows.length > 0 || !/\S/.test(block.replace(/^rows: *(\||\[\])?/, ""));
  return { cells, width, height: Math.max(number("height") || 20, rows.length), firstNotch: number("first_notch") || 5, isRead };
}

function fromKeys(values) {
  let text = "kind: instance\n";
  for (const key of SHORT_KEYS) text = withKey(text, key, values.get(key) ?? "");
  return text;
}

// The spec's text and the part that the page's address names. The text is null if it holds no spec.
function specOfAddress() {
  const values = new URLSearchParams(location.hash.slice(1));
  const part = values.get("part") ?? "";
  if (values.has("spec")) return { text: values.get("spec"), part };
  if (!values.has("numbers")) return { text: null, part };
  const numbers = values.get("numbers");
  if (/^[\d,]*$/.test(numbers)) values.set("numbers", numbers.replaceAll(",", ", "));
  return { text: fromKeys(values), part };
}

// The short keys that the text gives as plain numbers, or as one word.
function shortValuesOf(text) {
  const values = new Map();
  for (const key of SHORT_KEYS) {
    const match = text.match(new RegExp(`^${key}: (\\d+(?:, \\d+)*|[a-z-]+)$`, "m"));
    if (match) values.set(key, match[1]);
  }
  return values;
}

// The URL fragment for a spec and a part. An instance with only the short keys gets the short form.
function addressOf(text, part) {
  const short = shortValuesOf(text);
  const pairs = [];
  if (short.has("numbers") && fromKeys(short) === text) {
    for (const [key, value] of short) pairs.push(`${key}=${value.replaceAll(" ", "")}`);
  } else {
    const encodable = text.toWellFormed?.() ?? text;
    pairs.push(`spec=${encodeURIComponent(encodable)}`);
  }
  if (part) pairs.push(`part=${encodeURIComponent(part)}`);
  return `#${pairs.join("&")}`;
}
