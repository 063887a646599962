// Markers on top of each other cannot be counted by eye, so the largest heap of them says how many it holds.

import { nameTag } from "../../name-labels.js";

const LEAST_MARKERS = 10;
// In pixels: a heap's largest radius, and the empty ring round it that makes plain which markers are meant.
const [RADIUS, GAP] = [20, 8];

/** The heap's caption, which depends on the zoom. There is none where only a sample is drawn. */
export function heapCaption({ story, space, scale }) {
  if (story.points.few || story.plane.thinned) return null;
  const font = { color: story.look.colours.muted };
  const noun = story.points.counts ? "markers" : "points";
  function onAxes([xaxis, yaxis]) {
    const pixels = space.x.map((x, i) => [xaxis.valueToPixel(x), yaxis.valueToPixel(space.y[i])]);
    const heap = largestHeap(pixels, scale);
    if (!heap) return { spots: [] };
    const [x, y] = [xaxis.pixelToPosition(heap.centre[0]), yaxis.pixelToPosition(heap.centre[1])];
    const spots = [{ x, y, radius: heap.radius + 3 * scale }];
    return { text: `${heap.count.toLocaleString("en")} ${noun}`, spots };
  }
  return { tags: nameTag({ font, onAxes }) };
}

function largestHeap(pixels, scale) {
  const cells = new Map();
  let fullest = [];
  for (const pixel of pixels) {
    const key = 1e6 * Math.round(pixel[0] / RADIUS) + Math.round(pixel[1] / RADIUS);
    const cell = cells.get(key) ?? cells.set(key, []).get(key);
    if (cell.push(pixel) > fullest.length) fullest = cell;
  }
  const centre = [0, 1].map((axis) => fullest.reduce((sum, pixel) => sum + pixel[axis], 0) / fullest.length);
  const radii = Float64Array.from(pixels, ([x, y]) => Math.hypot(x - centre[0], y - centre[1])).sort();
  const count = 1 + radii.findIndex((radius, i) => (radii[i + 1] ?? Infinity) - radius >= GAP * scale);
  const radius = radii[count - 1];
  return count >= LEAST_MARKERS && radius <= RADIUS * scale ? { centre, count, radius } : null;
}
