// Layers of cells as SVG, each with one outline. A layer is its cells, a fill, an edge, and perhaps a mark.
function drawing([low, high], [left, right], layers) {
  const node = (tag, attributes) => {
    const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
    for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
    return element;
  };
  const svg = node("svg", { viewBox: `${left} ${-high} ${right - left + 1} ${high - low + 1}`, "aria-hidden": true });
  const path = (d, style) => svg.append(node("path", { d, style: `${style}; vector-effect: non-scaling-stroke` }));
  for (const [cells, fill, edge, mark] of layers.filter(([cells]) => cells.length)) {
    const keys = new Set(cells.map(String)), outside = (r, c) => !keys.has(`${r},${c}`);
    const sides = cells.map(([r, c]) => [
      outside(r + 1, c) && `M${c} ${-r}h1`, outside(r - 1, c) && `M${c} ${1 - r}h1`,
      outside(r, c - 1) && `M${c} ${-r}v1`, outside(r, c + 1) && `M${c + 1} ${-r}v1`,
      mark === "cross" && `M${c + 0.3} ${0.3 - r}l.4 .4m0 -.4l-.4 .4`,
    ]);
    if (fill) path(cells.map(([r, c]) => `M${c} ${-r}h1v1h-1z`).join(""), `fill: var(--${fill})`);
    const dashes = mark === "dashed" ? "; stroke-dasharray: 4 3; stroke-width: 2" : "";
    path(sides.flat().filter(Boolean).join(""), `fill: none; stroke: var(--${edge})${dashes}`);
  }
  return svg;
}
