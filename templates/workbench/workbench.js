// The workbench's page. Every figure and verdict comes from the engine in the worker.
"use strict";
(() => {
  // include ../assets/shared/make.js
  // include parts/engine.js
  // include parts/spec.js
  // include parts/cells.js
  // include parts/forms.js

  const TYPING_MS = 120, IDLE_MS = 500, PATIENCE_SECONDS = 5, PNG_WIDTH = 1920;
  const bench = document.querySelector(".bench"), one = (selector) => bench.querySelector(selector);
  const source = one("textarea"), gutter = one(".source pre"), parts = one("[name=part]"), shown = one(".shown");
  const [progress, words, stop] = one(".state").children, drawings = [...bench.querySelectorAll(".saves :not([value=yaml])")];
  const drafts = { ...STARTERS }, pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
  // `edits` counts changes to the text, so that a late answer to an old one is dropped.
  let engine, edits = 0, part = "", block = null, current = false;

  function say(state, text) {
    [bench.dataset.state, words.textContent] = [state, text];
    [progress.hidden, stop.hidden] = [state !== "loading", !["working", "checking"].includes(state)];
    for (const control of [parts, ...drawings]) control.disabled = !current;
    one(".result").classList.toggle("old", !current && !["loading", "unable"].includes(state));
  }

  function report(problems, warnings = []) {
    const lines = source.value.split("\n"), bad = new Set(problems.map(([line]) => line));
    const select = (line) => () => {
      const start = lines.slice(0, line - 1).join("\n").length + (line > 1);
      source.focus();
      source.setSelectionRange(start, start + (lines[line - 1] ?? "").length);
    };
    gutter.replaceChildren(...lines.map((_, n) => make("span", { className: bad.has(n + 1) ? "bad" : "" }, `${n + 1}\n`)));
    source.rows = Math.min(Math.max(lines.length + 1, 5), 28);
    gutter.scrollTop = source.scrollTop;
    source.ariaInvalid = String(problems.length > 0);
    one("#problems").replaceChildren(
      ...problems.map(([line, cause]) => make("p", {}, line ? make("button", { type: "button", onclick: select(line) }, `Line ${line}`) : "", ` ${cause}`)),
      ...warnings.map((text) => make("p", { className: "doubt" }, text)));
  }

  function remember() {
    history.replaceState(null, "", addressOf(source.value, part));
  }

  function display(reply) {
    if (reply.html) {
      one(".result h2").textContent = reply.title;
      Object.assign((window.tetrisproof = {}), ...Object.entries(reply.data).map(([key, text]) => ({ [key]: JSON.parse(text) })));
      shown.innerHTML = reply.html;
      dispatchEvent(new CustomEvent("tetrisproof:shown", { detail: shown }));
    }
    const chosen = reply.part ?? parts.value;
    parts.replaceChildren(...reply.parts.map(([value, title]) => make("option", { value, selected: value === chosen }, title)));
    one(".judged").innerHTML = reply.verdicts;
    report([], reply.warnings);
  }

  async function compute(edit) {
    await Promise.all([pause(TYPING_MS), engine.ready, engine.queue]);
    await engine.ready;
    if (edit !== edits) return;
    say("working", "Working…");
    let reply = await engine.ask({ do: "compute", text: source.value, part });
    if (edit !== edits || !reply) return;
    if (reply.problems) {
      report(reply.problems);
      return say("wrong", `Not drawn: ${reply.problems[0][1]}`);
    }
    [current, block] = [true, reply.form.block];
    forms.show(reply.form);
    display(reply);
    if (reply.pending) {
      say("checking", "Drawn. Finishing the checks…");
      await pause(reply.slow ? IDLE_MS : 0);
      if (edit !== edits || !(reply = await engine.ask({ do: "finish" })) || edit !== edits) return;
      reply.problems ? report(reply.problems) : display(reply);
    }
    say("done", "Up to date.");
  }

  function changed() {
    [current, block] = [false, null];
    remember();
    report([]);
    if (!engine) return;
    if (engine.busy > PATIENCE_SECONDS) engine.stop();
    if (bench.dataset.state !== "loading") say("working", "Working…");
    compute(++edits);
  }

  function load(text, chosen = "") {
    [source.value, part] = [text, chosen];
    const kind = text.match(/^kind: *(\w+)/m)?.[1];
    forms.open(kind);
    if (kind === "instance") forms.show({ kind, gadget: "paper", objective: "cleared-rows", numbers: text.match(/^numbers: *(.*)/m)?.[1] ?? "" });
    changed();
  }

  const forms = new Forms(bench, (values) => {
    const text = STALE.reduce((so, key) => withKey(so, key, ""), block ?? source.value);
    source.value = Object.entries(values).reduce((so, [key, value]) => withKey(so, key, value), text);
    if ("piece" in values) part = values.piece && "placements";
    changed();
  }, (kind) => {
    drafts[forms.kind] = source.value;
    load(drafts[kind]);
  });

  async function asPng(svg) {
    const image = make("img", { src: URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" })) });
    await image.decode();
    const scale = Math.min(6, PNG_WIDTH / image.width, (2 * PNG_WIDTH) / image.height);
    const canvas = make("canvas", { width: Math.round(image.width * scale), height: Math.round(image.height * scale) });
    canvas.getContext("2d").drawImage(image, 0, 0, canvas.width, canvas.height);
    URL.revokeObjectURL(image.src);
    return new Promise((resolve) => canvas.toBlob(resolve));
  }

  async function download(format) {
    const name = format === "yaml" ? "spec" : parts.value;
    const reply = format === "yaml" ? { file: source.value } : await engine.ask({ do: "export", part: name, format: format.replace("png", "svg") });
    if (!reply?.file) return reply?.problems && report(reply.problems);
    const href = URL.createObjectURL(format === "png" ? await asPng(reply.file) : new Blob([reply.file]));
    make("a", { href, download: `${name}.${format}` }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  }

  function follow() {
    const linked = specOfAddress();
    if (linked.text !== null) load(linked.text, linked.part);
    return linked.text !== null;
  }

  source.oninput = changed;
  source.wrap = "off";
  source.onscroll = () => (gutter.scrollTop = source.scrollTop);
  for (const button of bench.querySelectorAll(".saves button")) button.onclick = () => download(button.value);
  parts.onchange = async () => {
    const edit = edits;
    part = parts.value;
    remember();
    const reply = await engine.ask({ do: "show", part });
    if (reply && edit === edits) reply.problems ? report(reply.problems) : display(reply);
  };
  stop.onclick = () => {
    [edits, current] = [edits + 1, false];
    engine.stop();
    say("stopped", "Stopped. Change the spec to try again.");
    source.focus({ preventScroll: true });
  };
  addEventListener("hashchange", follow);

  const elsewhere = "The figure below is only an example; the command line draws the same figures.";
  if (location.protocol === "file:") {
    say("unable", `A browser will not start the engine from a file. In the site's folder, run “python -m http.server”, and open this page at the address that it prints. ${elsewhere}`);
  } else if (!window.WebAssembly || !window.Worker) {
    say("unable", `This browser has WebAssembly turned off. Turn it on, or use a current Chrome or Firefox. ${elsewhere}`);
  } else {
    say("loading", "Loading the engine. Until then, here is an example.");
    engine = new Engine((loaded) => (progress.value = (0.9 * loaded) / bench.dataset.size), (why) => {
      engine = null;
      say("unable", `The engine could not start: ${why}. Reload the page to try again.`);
    });
  }
  if (!follow()) load(source.value);
})();
