// The find box. Its index is a script, because a page on file:// cannot fetch.
"use strict";
(() => {
  // include shared/make.js

  const MOST = 12;
  const STEPS = { ArrowDown: 1, ArrowUp: -1 };
  const form = document.querySelector(".find");
  const [input, list, count] = form.children;
  const index = new URL(form.dataset.index, location.href);
  const root = new URL("..", index);
  let entries = null; // until the index has loaded
  let isSubmitted = false; // whether Enter came before that

  // The text in lower case and without accents, for matching. "C1", "c-01" and "C.1" all become "c.1".
  function plain(text) {
    const letters = text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase().replaceAll("’", "'");
    return letters.replace(/\b([a-c])[ -]?0*(?=\d)/g, "$1.");
  }

  // Words match by their beginnings, so the singular finds the plural too.
  function singular(word) {
    return word.replace(/(?<=[a-z]{3})(?:(?<=ch|sh|ss|x|is)es|ies|(?<![sui])'?s)$/, "");
  }

  const stemmed = (text) => text.split(/\s+/).map((word) => singular(word).replace(/y$/, "")).join(" ");

  // A number must match whole, so that "C.1" does not find C.11.
  function patternOf(word) {
    const before = /^\d/.test(word) ? "(?<![a-z\\d.])" : "(?<![a-z\\d])";
    const escaped = singular(word).replace(/[^\w]/g, "\\$&");
    const after = /\d$/.test(word) ? "(?!\\d)" : "";
    return new RegExp(before + escaped + after);
  }

  // An exact name or title comes first. Then entries that match by name, those that need their title too, and the rest.
  function matches() {
    const words = plain(input.value).match(/\S+/g);
    if (!words) return [];
    const patterns = words.map(patternOf);
    const hasAll = (text) => patterns.every((pattern) => pattern.test(text));
    const wanted = stemmed(words.join(" "));
    const exact = [];
    const byName = [];
    const byTitle = [];
    const byMore = [];
    for (const entry of entries) {
      if (entry.exactly.includes(wanted)) exact.push(entry);
      else if (hasAll(entry.named)) byName.push(entry);
      else if (hasAll(entry.titled)) byTitle.push(entry);
      else if (hasAll(entry.whole)) byMore.push(entry);
    }
    const isOwnName = (entry) => entry.exactly[0] === wanted;
    exact.sort((one, other) => isOwnName(other) - isOwnName(one));
    return [...exact, ...byName, ...byTitle, ...byMore];
  }

  function entryOf([kind, name, title, more, path]) {
    const named = plain(name);
    const titled = `${named} ${plain(title)}`;
    const exactly = [named, plain(title)].map(stemmed);
    return { kind, name, title, path, exactly, named, titled, whole: `${titled} ${plain(more)}` };
  }

  function itemOf({ kind, name, title, path }) {
    const text = [name, title].filter(Boolean).join(": ");
    const link = make("a", { href: new URL(path, root) }, make("span", {}, kind), text);
    return make("li", {}, link);
  }

  function show() {
    const found = entries ? matches() : [];
    list.replaceChildren(...found.slice(0, MOST).map(itemOf));
    if (!found.length) list.append(make("li", {}, entries ? "Nothing found." : "Loading…"));
    list.hidden = !input.value.trim();
    count.value = list.hidden || !entries ? "" : `${found.length} found`;
  }

  function hide() {
    list.hidden = true;
  }

  function hideIfOutside(event) {
    if (!list.hidden && !form.contains(event.target)) hide();
  }

  function loadIndex() {
    const onload = () => {
      entries = window.tetrisproofIndex.map(entryOf);
      show();
      if (isSubmitted) list.querySelector("a")?.click();
    };
    document.head.append(make("script", { src: index, onload }));
  }

  input.addEventListener("focus", loadIndex, { once: true });
  input.oninput = show;
  input.onfocus = show;
  list.onclick = hide;
  form.onsubmit = (event) => {
    event.preventDefault();
    isSubmitted = !entries;
    list.querySelector("a")?.click();
  };
  form.onkeydown = (event) => {
    const step = STEPS[event.key];
    if (step) {
      event.preventDefault();
      const stops = [input, ...list.querySelectorAll("a")];
      const here = stops.indexOf(document.activeElement);
      stops[here + step]?.focus();
    } else if (event.key === "Escape") {
      input.focus();
      hide();
    }
  };
  document.addEventListener("pointerdown", hideIfOutside);
  document.addEventListener("focusin", hideIfOutside);
  form.hidden = false;
})();
