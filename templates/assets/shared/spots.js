// Wraps a drawing so that elements can be laid over it. The returned function places one, in the drawing's own units.
function overlayOn(svg) {
  const { width, height } = svg.viewBox.baseVal;
  const percent = (part, whole) => `${(100 * part) / whole}%`;
  const holder = make("div", { className: "spots" });
  svg.replaceWith(holder);
  holder.append(svg);
  return (element, [left, top, across, down]) => {
    element.style.left = percent(left, width);
    element.style.top = percent(top, height);
    element.style.width = percent(across, width);
    element.style.height = percent(down, height);
    holder.append(element);
  };
}
