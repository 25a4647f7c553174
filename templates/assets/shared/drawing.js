// Layers of cells as SVG, each with one outline. A layer has `cells` and an `edge`, and perhaps a `fill` and a `mark`.
function drawing([low, high], [left, right], layers) {
  const viewBox = `${left} ${-high} ${right - left + 1} ${high - low + 1}`;
  const svg = svgElement("svg", { viewBox, "aria-hidden": true });
  for (const { cells, fill, edge, mark } of layers) {
    if (!cells.length) continue;
    if (fill) {
      const squares = cells.map(([r, c]) => `M${c} ${-r}h1v1h-1z`);
      svg.append(svgPath(squares.join(""), `fill: var(--${fill})`));
    }
    let style = `fill: none; stroke: var(--${edge})`;
    if (mark === "dashed") style += "; stroke-dasharray: 4 3; stroke-width: 2";
    svg.append(svgPath(outline(cells, mark === "cross"), style));
  }
  return svg;
}
