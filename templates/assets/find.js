// The find box. Its index is a script, because a page on file:// cannot fetch.
"use strict";
(() => {
  // include shared/make.js
  const MOST = 12;
  const form = document.querySelector(".find");
  const [input, list, count] = form.children;
  const root = new URL(".", new URL(form.dataset.root, location.href));
  const plain = (text) => text.toLowerCase().replace(/\b([a-c])[ -]?0*(?=\d)/g, "$1.");

  function matches() {
    // A number must match whole, so that "C.1" does not find C.11.
    const tests = (plain(input.value).match(/\S+/g) ?? []).map((word) =>
      new RegExp(`(?<![a-z\\d${/^\d/.test(word) ? "." : ""}])${word.replace(/[^\w]/g, "\\$&")}${/\d$/.test(word) ? "(?!\\d)" : ""}`));
    const has = (...texts) => tests.length > 0 && tests.every((test) => test.test(plain(texts.join(" "))));
    const rank = ([, name, title, more]) => (has(name) ? 0 : has(name, title) ? 1 : has(name, title, more) ? 2 : 3);
    return (window.tetrisproofIndex ?? []).filter((entry) => rank(entry) < 3).sort((a, b) => rank(a) - rank(b));
  }

  function show() {
    const found = matches();
    list.replaceChildren(...found.slice(0, MOST).map(([kind, name, title, , path]) =>
      make("li", {}, make("a", { href: new URL(path, root) }, make("span", {}, kind), [name, title].filter(Boolean).join(": ")))));
    if (!found.length) list.append(make("li", {}, "Nothing found."));
    list.hidden = !input.value.trim();
    count.value = list.hidden ? "" : `${found.length} found`;
  }

  input.addEventListener("focus", () => document.head.append(make("script", { src: new URL("assets/index.js", root), onload: show })), { once: true });
  input.oninput = input.onfocus = show;
  form.onsubmit = (event) => {
    event.preventDefault();
    list.querySelector("a")?.click();
  };
  list.onclick = () => (list.hidden = true);
  form.onkeydown = (event) => {
    const stops = [input, ...list.querySelectorAll("a")], step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step) {
      event.preventDefault();
      stops[stops.indexOf(document.activeElement) + step]?.focus();
    } else if (event.key === "Escape") {
      input.focus();
      list.hidden = true;
    }
  };
  for (const type of ["pointerdown", "focusin"]) document.addEventListener(type, (event) => (list.hidden ||= !form.contains(event.target)));
  form.hidden = false;
})();
