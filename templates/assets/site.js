// Small additions to pages that already read in full without them.
"use strict";
(() => {
  const button = (text, onclick) => Object.assign(document.createElement("button"), { type: "button", textContent: text, onclick });

  for (const group of document.querySelectorAll(".models")) {
    const parts = [...group.children];
    const bar = Object.assign(document.createElement("div"), { className: "switch", role: "group", ariaLabel: "Rotation model" });
    const show = (chosen) => parts.forEach((part, n) => {
      part.hidden = part !== chosen;
      buttons[n].ariaPressed = String(part === chosen);
    });
    const buttons = parts.map((part) => button(part.dataset.model, () => {
      show(part);
      history.replaceState(null, "", "#" + part.querySelector("h2").id);
    }));
    const linked = () => parts.find((part) => "#" + part.querySelector("h2").id === location.hash);
    bar.append("Rotation:", ...buttons);
    group.prepend(bar);
    group.classList.add("switched");
    show(linked() ?? parts[0]);
    addEventListener("hashchange", () => linked() && show(linked()));
  }

  for (const snippet of document.querySelectorAll(".snippet")) {
    const code = snippet.querySelector("code");
    if (snippet.dataset.site) {
      const site = new URL(".", new URL(snippet.dataset.site, location.href)).href;
      code.textContent = code.textContent.replace(/SITE\/(?=embed\/|figures\/)/, () => site);
    }
    const copy = button("Copy", async () => {
      try {
        await navigator.clipboard.writeText(code.textContent);
        copy.textContent = "Copied";
      } catch {
        getSelection().selectAllChildren(code);
        copy.textContent = "Selected";
      }
      setTimeout(() => (copy.textContent = "Copy"), 1500);
    });
    snippet.append(copy);
  }

  for (const node of document.querySelectorAll(".map a")) {
    const light = (on) => () => document.querySelectorAll(`.map [data-ends~="${node.dataset.id}"]`).forEach((edge) => edge.classList.toggle("lit", on));
    node.onpointerenter = node.onfocus = light(true);
    node.onpointerleave = node.onblur = light(false);
  }

  document.querySelector(".own")?.addEventListener("submit", (event) => {
    const { value, placeholder } = event.target.elements.numbers;
    event.preventDefault();
    location.href = `${event.target.action}#numbers=${encodeURIComponent(value.trim() || placeholder)}`;
  });

  const form = document.querySelector(".filter");
  if (form) {
    const cards = [...document.querySelectorAll(".cards li")];
    const apply = () => {
      const { text, piece, status, count } = form.elements;
      // A number must match whole, so that "Figure 1" does not find Figure 10.
      const words = text.value.toLowerCase().match(/[^\s\d]\S*\s+\d\S*|\S+/g) ?? [];
      const tests = words.map((word) => new RegExp(word.replace(/[^\w\s]/g, "\\$&") + (/\d$/.test(word) ? "(?!\\d)" : "")));
      for (const card of cards) {
        const haystack = `${card.textContent} ${card.dataset.text}`.toLowerCase();
        card.hidden = !(
          tests.every((test) => test.test(haystack)) &&
          (!piece.value || card.dataset.pieces.split(" ").includes(piece.value)) &&
          (!status.value || card.dataset.status === status.value)
        );
      }
      count.value = `${cards.filter((card) => !card.hidden).length} of ${cards.length} figures`;
    };
    form.hidden = false;
    form.oninput = apply;
    form.onsubmit = (event) => event.preventDefault();
    apply();
  }
})();
