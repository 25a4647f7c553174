function svgElement(tag, attributes) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  return element;
}

function svgPath(d, style) {
  return svgElement("path", { d, style: `${style}; vector-effect: non-scaling-stroke` });
}

// The path around the cells, and perhaps a cross in each. Rows count upward, so a row's top is at y = -row.
function outline(cells, crossed) {
  const keys = new Set(cells.map(String));
  const outside = (r, c) => !keys.has(`${r},${c}`);
  let path = "";
  for (const [r, c] of cells) {
    if (outside(r + 1, c)) path += `M${c} ${-r}h1`;
    if (outside(r - 1, c)) path += `M${c} ${1 - r}h1`;
    if (outside(r, c - 1)) path += `M${c} ${-r}v1`;
    if (outside(r, c + 1)) path += `M${c + 1} ${-r}v1`;
    if (crossed) path += `M${c + 0.3} ${0.3 - r}l.4 .4m0 -.4l-.4 .4`;
  }
  return path;
}
