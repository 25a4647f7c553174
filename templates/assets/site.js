// Small additions to pages that already read in full without them.
"use strict";
(() => {
  // include shared/make.js
  // include shared/button.js

  const COPIED_MS = 1500;

  function addModelSwitch(group) {
    const parts = [...group.children];
    const hashOf = (part) => `#${part.querySelector("h2").id}`;
    const linkedPart = () => parts.find((part) => hashOf(part) === location.hash);
    const buttons = parts.map((part) => button(part.dataset.model, () => choose(part)));

    function show(chosen) {
      parts.forEach((part, n) => {
        part.hidden = part !== chosen;
        buttons[n].ariaPressed = String(part === chosen);
      });
    }

    function choose(part) {
      show(part);
      history.replaceState(null, "", hashOf(part));
    }

    const bar = make("div", { className: "switch", role: "group", ariaLabel: "Rotation model" });
    bar.append("Rotation:", ...buttons);
    group.prepend(bar);
    group.classList.add("switched");
    show(linkedPart() ?? parts[0]);
    addEventListener("hashchange", () => {
      const part = linkedPart();
      if (part) show(part);
    });
  }

  function addCopyButton(snippet) {
    const code = snippet.querySelector("code");
    if (snippet.dataset.site) {
      const site = new URL(".", new URL(snippet.dataset.site, location.href)).href;
      code.textContent = code.textContent.replace(/SITE\/(?=embed\/|figures\/|assets\/)/g, () => site);
    }
    const copy = button("Copy", async () => {
      try {
        await navigator.clipboard.writeText(code.textContent);
        copy.textContent = "Copied";
      } catch {
        getSelection().selectAllChildren(code);
        copy.textContent = "Selected";
      }
      setTimeout(() => {
        copy.textContent = "Copy";
      }, COPIED_MS);
    });
    snippet.append(copy);
  }

  function lightEdgesOnHover(node) {
    function light(on) {
      const edges = document.querySelectorAll(`.map [data-ends~="${node.dataset.id}"]`);
      for (const edge of edges) edge.classList.toggle("lit", on);
    }

    node.onpointerenter = () => light(true);
    node.onfocus = () => light(true);
    node.onpointerleave = () => light(false);
    node.onblur = () => light(false);
  }

  function openOwnNumbers(event) {
    event.preventDefault();
    const form = event.target;
    const { value, placeholder } = form.elements.numbers;
    const numbers = value.trim() || placeholder;
    location.href = `${form.action}#numbers=${encodeURIComponent(numbers)}`;
  }

  // A number must match whole, so that "Figure 1" does not find Figure 10.
  function patternsOf(query) {
    const words = query.toLowerCase().match(/[^\s\d]\S*\s+\d\S*|\S+/g) ?? [];
    return words.map((word) => {
      const escaped = word.replace(/[^\w\s]/g, "\\$&");
      const after = /\d$/.test(word) ? "(?!\\d)" : "";
      return new RegExp(escaped + after);
    });
  }

  function enableFilter(form) {
    const cards = [...document.querySelectorAll(".cards li")];
    const { text, piece, status, count } = form.elements;

    function passes(card, patterns) {
      if (piece.value && !card.dataset.pieces.split(" ").includes(piece.value)) return false;
      if (status.value && card.dataset.status !== status.value) return false;
      const haystack = `${card.textContent} ${card.dataset.text}`.toLowerCase();
      return patterns.every((pattern) => pattern.test(haystack));
    }

    function apply() {
      const patterns = patternsOf(text.value);
      for (const card of cards) card.hidden = !passes(card, patterns);
      const shown = cards.filter((card) => !card.hidden);
      count.value = `${shown.length} of ${cards.length} figures`;
    }

    form.hidden = false;
    form.oninput = apply;
    form.onsubmit = (event) => event.preventDefault();
    apply();
    // Going back restores the form's values, but only after the page has been shown.
    addEventListener("pageshow", () => setTimeout(apply));
  }

  // Not every browser opens a fold for a link into it.
  function unfoldTarget() {
    const target = document.getElementById(location.hash.slice(1).replace(/-step-\d+$/, ""));
    if (!target?.closest("details:not([open])")) return;
    for (let fold = target.closest("details"); fold; fold = fold.parentElement.closest("details")) fold.open = true;
    target.scrollIntoView();
  }

  // The address may hold a reader's work, as on the workbench, so skipping must not change it.
  function skipToContent(event) {
    event.preventDefault();
    const content = document.querySelector("main");
    content.tabIndex = -1;
    content.focus();
  }

  document.querySelector(".skip")?.addEventListener("click", skipToContent);
  unfoldTarget();
  addEventListener("hashchange", unfoldTarget);
  document.querySelectorAll(".models").forEach(addModelSwitch);
  document.querySelectorAll(".snippet").forEach(addCopyButton);
  document.querySelectorAll(".map a").forEach(lightEdgesOnHover);
  document.querySelector(".own")?.addEventListener("submit", openOwnNumbers);
  const filter = document.querySelector(".filter");
  if (filter) enableFilter(filter);
})();
