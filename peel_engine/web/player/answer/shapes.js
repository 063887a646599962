// The line and the ladder as shapes. Each function also gives `spots`: where it put which points.
// A tree's also give its `forks`: each node's `x` and `y`, and the `left` and `right` of all beneath it.
// A stretch is a segment of the band with its `left`, `span` and `colour`. A box has a `top` and a `base`.

import { svg } from "../../dom.js";

const LEAST_BAR = 4;
const LEAST_PITCH = 3;

const stroked = (d, stroke, width = 1.6) => svg("path", { d, fill: "none", stroke, "stroke-width": width });
const middleOf = ({ left, span, points }, k) => left + ((k + 0.5) * span) / points.length;

/** One bar a point, as tall as the point is far from the centre. */
export function bars(stretch, { top, base }) {
  const { points, heights, left, span, colour } = stretch;
  const pitch = span / points.length;
  const width = pitch < LEAST_PITCH ? pitch : Math.min(0.75 * pitch, 22);
  const spots = points.map((point, k) => ({
    x: middleOf(stretch, k),
    top: base - LEAST_BAR - (base - top - LEAST_BAR) * heights[k],
    points: [point],
    priority: heights[k],
  }));
  const bar = (spot) =>
    `M${(spot.x - width / 2).toFixed(2)},${base}V${spot.top.toFixed(1)}h${width}V${base}z`;
  const shapes = [
    stroked(`M${left},${base}h${span}`, colour, 2),
    svg("path", { d: spots.map(bar).join(""), fill: colour }),
  ];
  return { shapes, spots };
}

/** One rung a point. `spineAt(x)` is the height of the ladder's spine, which runs on to the stretch's end. */
export function rungs(stretch, { base }, spineAt, from) {
  const { points, heights, span, colour } = stretch;
  const spots = points.map((point, k) => {
    const x = middleOf(stretch, k);
    return { x, top: spineAt(x), points: [point], priority: heights[k] };
  });
  const every = Math.ceil((LEAST_PITCH * points.length) / span);
  const drawn = spots.filter((_, k) => (spots.length - 1 - k) % every === 0);
  const joints = [from ?? drawn[0], ...drawn];
  const rung = (spot, k) => `M${joints[k].x},${joints[k].top}H${spot.x}V${base}`;
  const forks = spots.map(({ x, top }) => ({
    x,
    y: top,
    left: x - span / points.length / 2,
    right: Infinity,
  }));
  return { shapes: [stroked(drawn.map(rung).join(""), colour)], spots, forks };
}

/** The tree under the ladder. Its `root` is where the ladder joins it. */
export function branches(stretch, { top, base }, { root, elbows, wedges, ends, nodes }) {
  const { points, heights, left, span, colour } = stretch;
  const at = ([x, y]) => [left + x * span, base - y * (base - top)];
  const path = (outlines) => outlines.map((corners) => `M${corners.map(at).join("L")}`).join("");
  let start = 0;
  const spots = ends.map(({ x, y, drawn, count }) => {
    start += drawn;
    const [across, up] = at([x, Math.max(y, 0.1)]);
    const beneath = points.slice(start - drawn, start);
    return { x: across, top: up, points: beneath, count, priority: count ? 1 : heights[start - 1] };
  });
  const shapes = [stroked(path(elbows), colour), svg("path", { d: path(wedges), fill: colour })];
  const forks = nodes.map(([across, up, from, to]) => {
    const [x, y] = at([across, up]);
    return { x, y, left: left + from * span, right: left + to * span };
  });
  return { shapes, spots, forks, root: at(root) };
}

/** From the last rung to what hangs below it. */
export const ladderJoint = (from, [x, y], colour) => stroked(`M${from.x},${from.top}H${x}V${y}`, colour);
