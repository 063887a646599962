// Plotly gives each marker an element of its own, and restyling thousands of them makes a step sluggish.
// A crowd's trace is therefore left invisible, for hovering, and its markers are painted here as a few paths.

import { svg } from "./dom.js";
import { drawnAxes, traceGroups } from "./plotly-internals.js";

export const CROWD = 150;
// Overlaps within one path do not darken, so a crowd is dealt into several.
const PATHS = 6;
const SHAPES = {
  circle: (r) => `m${r},0a${r},${r} 0 1 0 ${-2 * r},0a${r},${r} 0 1 0 ${2 * r},0`,
  diamond: (r) => `m${1.3 * r},0l${-1.3 * r},${1.3 * r}l${-1.3 * r},${-1.3 * r}l${1.3 * r},${-1.3 * r}z`,
  "triangle-up": (r) => `m${-1.15 * r},${r / 2}h${2.3 * r}l${-1.15 * r},${-1.5 * r}z`,
  "x-thin": (r) => `m${-r},${-r}l${2 * r},${2 * r}m0,${-2 * r}l${-2 * r},${2 * r}`,
  "line-ns-open": (r) => `m0,${-1.4 * r}v${2.8 * r}`,
};

const canPaint = ({ marker }) => marker?.size && marker.symbol in SHAPES && typeof marker.color === "string";

/** Hides the markers of each trace that `isCrowd`, for `paintCrowds` to paint. */
export const withoutCrowds = (data, isCrowd = ({ x }) => x?.length > CROWD) =>
  data.map((trace) =>
    isCrowd(trace) && canPaint(trace) ? { ...trace, type: "scatter", mode: "none" } : trace,
  );

/** The same figure for Plotly alone to draw, as a download needs it. */
export const withCrowds = (data) =>
  data.map((trace) => (trace.mode === "none" ? { ...trace, mode: "markers" } : trace));

/** Call after every redraw of `node`. */
export function paintCrowds(node) {
  for (const old of node.querySelectorAll(".pe-crowd")) old.remove();
  for (const [trace, group] of traceGroups(node)) {
    const { mode, x, y, marker } = trace;
    if (mode !== "none") continue;
    const [toX, toY] = drawnAxes(node, trace).map((axis) => axis.valueToPixel);
    group.append(...crowdPaths(Array.from(x, toX), Array.from(y, toY), marker));
  }
}

/** The SVG paths of markers at the pixels `x` and `y`. `marker` is as in a Plotly trace. */
export function crowdPaths(x, y, marker) {
  const shape = shapeMaker(marker);
  const paths = Array(Math.min(PATHS, x.length)).fill("");
  const brief = (pixel) => Math.round(10 * pixel) / 10;
  for (let i = 0; i < x.length; i++) paths[i % PATHS] += `M${brief(x[i])},${brief(y[i])}${shape(i)}`;
  return paths.map((d) => svg("path", { class: "pe-crowd", d, ...paintOf(marker) }));
}

/** A function from a marker's index to its outline. */
function shapeMaker({ symbol, size }) {
  const shapes = new Map();
  return (i) => {
    const radius = Math.round(5 * (size[i] ?? size)) / 10;
    if (!shapes.has(radius)) shapes.set(radius, SHAPES[symbol](radius).replace(/\.(\d\d)\d+/g, ".$1"));
    return shapes.get(radius);
  };
}

function paintOf({ color, opacity, line }) {
  if (line?.width) return { stroke: color, "stroke-width": line.width, "stroke-opacity": opacity };
  return { fill: color, "fill-opacity": opacity };
}
