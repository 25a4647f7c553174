// The workbench's page. Every figure and verdict comes from the engine in the worker.
"use strict";
(() => {
  // include ../assets/shared/make.js
  // include parts/engine.js
  // include parts/spec.js
  // include parts/cells.js
  // include parts/forms.js

  const TYPING_MS = 120;
  const IDLE_MS = 500;
  const ADDRESS_MS = 400; // Safari lets a page change its address only 100 times in 30 seconds.
  const PATIENCE_SECONDS = 5;
  const PNG_WIDTH = 1920;
  const ONLY_AN_EXAMPLE = "The figure below is only an example; the command line draws the same figures.";
  const FROM_A_FILE =
    "A browser will not start the engine from a file. In the site's folder, run “python -m http.server”, " +
    "and open this page at the address that it prints.";
  const NO_WEBASSEMBLY = "This browser has WebAssembly turned off. Turn it on, or use a current Chrome or Firefox.";

  const bench = document.querySelector(".bench");
  const one = (selector) => bench.querySelector(selector);
  const source = one("textarea");
  const gutter = one(".source pre");
  const parts = one("[name=part]");
  const shown = one(".shown");
  const [progress, words, stopButton] = one(".state").children;
  const saveDrawingButtons = [...bench.querySelectorAll(".saves :not([value=yaml])")];
  const forms = new Forms(bench, changeKeys, chooseKind);
  const drafts = {}; // for each tab, the text and the part that it last showed
  for (const [tab, text] of Object.entries(STARTERS)) drafts[tab] = { text, part: "" };
  Object.assign(drafts, storedDrafts());

  let engine = null;
  let edits = 0; // changes to the text, counted so that a late answer to an old one is dropped
  let part = "";
  let block = null; // the engine's rewriting of the text, with each key on its own line
  let addressTimer = null; // runs while the address may not be changed again
  let current = false; // whether the figure on show matches the text

  const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

  // The drafts outlast Back and a reload. A browser may refuse storage, and then they last only as long as the page.
  function storedDrafts() {
    try {
      return JSON.parse(sessionStorage.getItem(location.pathname));
    } catch {
      return {};
    }
  }

  function storeDrafts() {
    keepDraft();
    try {
      sessionStorage.setItem(location.pathname, JSON.stringify(drafts));
    } catch {
      // The text on show is still in the address.
    }
  }

  function say(state, text) {
    bench.dataset.state = state;
    words.textContent = text;
    progress.hidden = state !== "loading";
    stopButton.hidden = !["working", "checking"].includes(state);
    for (const control of [parts, ...saveDrawingButtons]) control.disabled = !current;
    const showsExample = ["loading", "unable"].includes(state);
    one(".result").classList.toggle("old", !current && !showsExample);
  }

  function selectLine(lines, line) {
    let start = 0;
    for (const before of lines.slice(0, line - 1)) start += before.length + 1;
    const text = lines[line - 1] ?? "";
    source.focus();
    source.setSelectionRange(start, start + text.length);
  }

  function followScroll() {
    gutter.scrollTop = source.scrollTop;
  }

  function numberLines(lines, problems) {
    const bad = new Set(problems.map(([line]) => line));
    const numbers = lines.map((_, n) => {
      const line = n + 1;
      return make("span", { className: bad.has(line) ? "bad" : "" }, `${line}\n`);
    });
    gutter.replaceChildren(...numbers);
    source.rows = Math.min(Math.max(lines.length + 1, 5), 28);
    followScroll();
  }

  function report(problems, warnings = []) {
    const lines = source.value.split("\n");
    numberLines(lines, problems);
    source.ariaInvalid = String(problems.length > 0);
    const paragraphs = [];
    for (const [line, cause] of problems) {
      const paragraph = make("p", {}, ` ${cause}`);
      if (line) {
        const onclick = () => selectLine(lines, line);
        paragraph.prepend(make("button", { type: "button", onclick }, `Line ${line}`));
      }
      paragraphs.push(paragraph);
    }
    for (const text of warnings) paragraphs.push(make("p", { className: "doubt" }, text));
    one("#problems").replaceChildren(...paragraphs);
  }

  function remember() {
    const address = addressOf(source.value, part);
    if (addressTimer || address === location.hash) return;
    history.replaceState(null, "", address);
    addressTimer = setTimeout(() => {
      addressTimer = null;
      remember();
    }, ADDRESS_MS);
  }

  function showFigure({ title, data, html }) {
    one(".result h2").textContent = title;
    window.tetrisproof = {};
    for (const [key, json] of Object.entries(data)) window.tetrisproof[key] = JSON.parse(json);
    shown.innerHTML = html;
    dispatchEvent(new CustomEvent("tetrisproof:shown", { detail: shown }));
  }

  function display(reply) {
    if (reply.problems) {
      report(reply.problems);
      return;
    }
    if (reply.html) showFigure(reply);
    const chosen = reply.part ?? parts.value;
    const options = reply.parts.map(([value, title]) => make("option", { value, selected: value === chosen }, title));
    parts.replaceChildren(...options);
    one(".judged").innerHTML = reply.verdicts;
    report([], reply.warnings);
  }

  async function compute(edit) {
    await Promise.all([pause(TYPING_MS), engine.ready, engine.queue]);
    await engine.ready; // It may have been stopped and started again meanwhile.
    if (edit !== edits) return;
    say("working", "Working…");
    const reply = await engine.ask({ do: "compute", text: source.value, part });
    if (edit !== edits || !reply) return;
    if (reply.problems) {
      report(reply.problems);
      forms.showGrid(tabOf(source.value), gridOf(source.value));
      const [, firstCause] = reply.problems[0];
      say("wrong", `Not drawn: ${firstCause}`);
      return;
    }
    current = true;
    block = reply.form.block;
    forms.show(reply.form);
    keepDraft();
    display(reply);
    if (reply.pending) await finishChecks(edit, reply.slow);
    else say("done", "Up to date.");
  }

  async function finishChecks(edit, slow) {
    say("checking", "Drawn. Finishing the checks…");
    await pause(slow ? IDLE_MS : 0);
    if (edit !== edits) return;
    const reply = await engine.ask({ do: "finish" });
    if (edit !== edits || !reply) return;
    display(reply);
    const isLate = parts.value !== part && reply.parts.some(([name]) => name === part);
    if (isLate) {
      parts.value = part;
      await choosePart();
    }
    if (edit === edits) say("done", "Up to date.");
  }

  function changed() {
    current = false;
    block = null;
    remember();
    report([]);
    if (!engine) return;
    if (engine.busy > PATIENCE_SECONDS) engine.stop();
    if (bench.dataset.state !== "loading") say("working", "Working…");
    edits++;
    compute(edits);
  }

  function load(text, chosenPart = "") {
    source.value = text;
    part = chosenPart;
    const tab = tabOf(text);
    forms.open(tab ?? forms.tab);
    // A search takes a while, and its form should not wait for it.
    const typed = (key) => text.match(new RegExp(`^${key}: *(.*)`, "m"))?.[1] ?? "";
    if (tab === "instance") {
      forms.show({ tab, gadget: "paper", objective: "cleared-rows", numbers: typed("numbers") });
    } else if (tab === "search") {
      forms.show({ tab, kind: kindOf(text), pieces: typed("pieces").split(/[\s,]+/), numbers: typed("numbers") });
    } else if (tab === "game" || tab === "bucket") {
      forms.show({ tab, ...gridOf(text), pieces: typed("pieces"), piece: typed("piece"), objective: typed("objective") });
    }
    changed();
  }

  function changeKeys(values) {
    let text = block ?? source.value;
    for (const key of STALE) text = withKey(text, key, "");
    for (const [key, value] of Object.entries(values)) text = withKey(text, key, value);
    source.value = text;
    if ("piece" in values) part = values.piece ? "placements" : "";
    changed();
  }

  // The text belongs to the tab of its kind, even if it was typed in another and the engine has not yet read it.
  function keepDraft() {
    forms.open(tabOf(source.value) ?? forms.tab);
    drafts[forms.tab] = { text: source.value, part };
  }

  function chooseKind(tab) {
    keepDraft();
    forms.open(tab);
    load(drafts[tab].text, drafts[tab].part);
  }

  async function choosePart() {
    const edit = edits;
    part = parts.value;
    remember();
    const reply = await engine.ask({ do: "show", part });
    if (reply && edit === edits) display(reply);
  }

  function stop() {
    edits++;
    current = false;
    engine.stop();
    say("stopped", "Stopped. Change the spec to try again.");
    source.focus({ preventScroll: true });
  }

  async function asPng(svg) {
    const src = URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" }));
    const image = make("img", { src });
    await image.decode();
    const scale = Math.min(6, PNG_WIDTH / image.width, (2 * PNG_WIDTH) / image.height);
    const width = Math.round(image.width * scale);
    const height = Math.round(image.height * scale);
    const canvas = make("canvas", { width, height });
    canvas.getContext("2d").drawImage(image, 0, 0, width, height);
    URL.revokeObjectURL(src);
    return new Promise((resolve) => canvas.toBlob(resolve));
  }

  function save(blob, fileName) {
    const href = URL.createObjectURL(blob);
    make("a", { href, download: fileName }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  }

  async function download(format) {
    if (format === "yaml") {
      if (source.value) save(new Blob([source.value]), "spec.yaml");
      return;
    }
    const name = parts.value;
    const isPng = format === "png"; // The browser makes it from the engine's SVG.
    const reply = await engine.ask({ do: "export", part: name, format: isPng ? "svg" : format });
    if (reply?.file) {
      const blob = isPng ? await asPng(reply.file) : new Blob([reply.file]);
      save(blob, `${name}.${format}`);
    } else if (reply?.problems) {
      report(reply.problems);
    }
  }

  // Loads the spec in the page's address, and returns whether there was one.
  function followLink() {
    const linked = specOfAddress();
    if (linked.text === null) return false;
    load(linked.text, linked.part);
    return true;
  }

  function showProgress(loaded) {
    progress.value = (0.9 * loaded) / bench.dataset.size;
  }

  function engineFailed(why) {
    engine = null;
    say("unable", `The engine could not start: ${why}. Reload the page to try again.`);
  }

  function startEngine() {
    if (location.protocol === "file:") {
      say("unable", `${FROM_A_FILE} ${ONLY_AN_EXAMPLE}`);
    } else if (!window.WebAssembly || !window.Worker) {
      say("unable", `${NO_WEBASSEMBLY} ${ONLY_AN_EXAMPLE}`);
    } else {
      say("loading", "Loading the engine. Until then, here is an example.");
      engine = new Engine(bench.dataset.worker, showProgress, engineFailed);
    }
  }

  source.wrap = "off";
  source.oninput = changed;
  source.onscroll = followScroll;
  parts.onchange = choosePart;
  stopButton.onclick = stop;
  for (const button of bench.querySelectorAll(".saves button")) button.onclick = () => download(button.value);
  addEventListener("hashchange", () => {
    keepDraft(); // The link may be for another tab.
    followLink();
  });
  addEventListener("pagehide", storeDrafts);
  if (drafts.other) one(".kinds [value=other]").hidden = false;

  startEngine();
  const linked = followLink();
  if (!linked) load(drafts.instance.text, drafts.instance.part);
})();
