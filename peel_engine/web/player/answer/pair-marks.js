// Two selected points on the finished line or tree: their gap, or the subtree of their lowest common ancestor.

import { clamp, extent, svg } from "../../dom.js";
import { separationText } from "../../pair-term.js";

const MARGIN = 8;

/** The innermost fork above both `spots`. If they share a wedge, that is the wedge's tip. */
function ancestor(forks, spots) {
  const above = forks.filter(({ left, right }) => spots.every(({ x }) => left <= x && x <= right));
  return above.reduce((best, fork) => (fork.left > best.left || fork.right < best.right ? fork : best));
}

function stretchBetween(everySpot, spots) {
  const [left, right] = extent(spots.map(({ x }) => x));
  const between = everySpot.filter(({ x }) => left <= x && x <= right);
  return { left, right, y: extent(between.map(({ top }) => top))[0] };
}

/** `drawn` is what `drawAnswer` gave for this `width`. `textRoom(text)` bounds the x of a text's middle. */
export function pairMarks(term, drawn, width, textRoom) {
  const spots = term.points.map((point) => drawn.spots.find(({ points }) => points.includes(point)));
  const isTree = term.objective === "tree";
  const span = isTree ? ancestor(drawn.forks, spots) : stretchBetween(drawn.spots, spots);
  const [left, right, top] = [span.left, Math.min(span.right, width - 1), Math.max(span.y - MARGIN, 1)];
  const isFolded = spots[0] === spots[1];
  const text = separationText(term) + (isFolded ? ", within this wedge" : "");
  const label = { x: clamp((left + right) / 2, ...textRoom(text)), y: Math.max(top - 5, 16) };
  return [
    svg("rect", { x: left, y: top, width: right - left, height: drawn.base + 3 - top, rx: 5 }),
    spots.map((spot) => svg("path", { d: `M${spot.x},${drawn.base + 3}V${spot.top}` })),
    isTree && !isFolded && svg("circle", { cx: span.x, cy: span.y, r: 5.5 }),
    svg("text", { ...label, "text-anchor": "middle" }, text),
  ];
}
