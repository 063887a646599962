// The answer as it grows, tied to the picture by hover.

import { clamp, el, fill, svg } from "../../dom.js";
import { drawAnswer } from "./drawing.js";
import { pairMarks } from "./pair-marks.js";

const MOST_LIT = 200;
const ruler = document.createElement("canvas").getContext("2d");
const widthOf = (text) => ruler.measureText(text).width;
const NOTES = {
  line: "A bar's height is its distance from the centre, on a square-root scale.",
  tree: "The higher a split, the more leaves lie under it.",
};

/** `onHover(rows)` hears what the pointer is over, and [] when it leaves. `onPick(rows)` hears a click. */
export function answerView(onHover, onPick) {
  let scene, drawn, drawnFor, hovered;
  let zoom = 1;
  const canvas = svg("svg", { class: "pe-band", role: "img" });
  const [lit, paired] = [svg("g", { class: "pe-lit" }), svg("g", { class: "pe-paired" })];
  const note = el("p", { class: "pe-note" });
  const frame = el("div", {}, canvas);
  const observer = new ResizeObserver(() => scene && show(scene));
  observer.observe(frame);

  /** `next` has the `story`, the layers `placed`, `finished`, `staged`, the `scale` of type, and a pair's `term`. */
  function show(next) {
    scene = next;
    draw();
    if (scene.term) lit.querySelector("text")?.remove();
    const width = frame.clientWidth / zoom;
    fill(paired, scene.term && width > 0 && pairMarks(scene.term, drawn, width, textRoom));
  }

  function draw() {
    const { story, placed, finished, staged, scale } = scene;
    note.textContent = staged ? noteOn(story) : "";
    const [width, height] = [frame.clientWidth / scale, frame.clientHeight / scale];
    const key = [story.band, placed, finished, staged, width, height];
    if (!width || drawnFor?.every((value, i) => value === key[i])) return;
    [drawnFor, zoom, hovered] = [key, scale, null];
    ruler.font = `13px ${getComputedStyle(frame).fontFamily}`;
    drawn = drawAnswer(story, scene, { width, height, widthOf });
    canvas.dataset.objective = story.objective;
    canvas.setAttribute("viewBox", `0 0 ${width} ${height}`);
    canvas.setAttribute("aria-label", `The ${story.objective}, with ${placed} of its far layers placed`);
    fill(lit);
    fill(canvas, drawn.nodes, paired, lit);
  }

  const textRoom = (text) => [0.6 * widthOf(text), frame.clientWidth / zoom - 0.6 * widthOf(text)];

  function light(spots, text) {
    const mark = ({ x, top }) => svg("path", { d: `M${x},${drawn.base + 3}V${top}` });
    const at = { x: clamp(spots[0]?.x ?? 0, ...textRoom(text)), "text-anchor": "middle" };
    // A pair's own label has the room above it.
    const isPaired = spots[0]?.points.some((point) => scene.term?.points.includes(point));
    const label =
      spots.length === 1 && !isPaired && svg("text", { ...at, y: Math.max(spots[0].top - 6, 13) }, text);
    fill(lit, spots.slice(0, MOST_LIT).map(mark), label);
  }

  function nameOf(point) {
    const { named, points } = scene.story;
    return named ? points.names[point] : `row ${points.names[point]}`;
  }

  function hover(spot) {
    if (spot === hovered) return;
    hovered = spot;
    if (spot) light([spot], spot.count ? `×${spot.count}` : nameOf(spot.points[0]));
    else fill(lit);
    onHover(spot?.points.map((point) => scene.story.points.rows[point]) ?? []);
  }

  function spotAt(event) {
    const x = (event.clientX - canvas.getBoundingClientRect().left) / zoom;
    const away = (spot) => (spot ? Math.abs(spot.x - x) : 30);
    return drawn.spots.reduce((best, spot) => (away(spot) < away(best) ? spot : best), null);
  }

  canvas.onpointermove = canvas.onpointerdown = (event) => hover(spotAt(event));
  // The focus stays where it is, and Shift selects no text.
  canvas.onmousedown = (event) => event.preventDefault();
  canvas.onclick = (event) => {
    const points = spotAt(event)?.points ?? [];
    if (points.length === 1) onPick([scene.story.points.rows[points[0]]]);
  };
  canvas.onpointerleave = () => hover(null);

  return {
    node: el("div", { class: "pe-bands" }, frame, note),
    show,
    /** Lights the place of a row that is hovered in the picture. */
    highlight([row]) {
      // The picture reports that the pointer has left only after it has arrived here.
      if (hovered) return;
      const point = scene.story.points.rows.indexOf(row);
      if (!drawn || point < 0) return fill(lit);
      const spots = drawn.spots.filter((spot) => spot.points.includes(point));
      light(spots, nameOf(point));
    },
    /** A far layer's shapes, and where in the window each of its points stands. Null if it is not shown. */
    landing(layer) {
      const box = canvas.getBoundingClientRect();
      if (!box.width || !drawn?.layers[layer]) return null;
      const pixel = ({ x, top }) => [box.left + zoom * x, box.top + (zoom * (top + drawn.base)) / 2];
      const pixels = new Map(drawn.spots.map((spot) => [spot.points[0], pixel(spot)]));
      return { shapes: drawn.layers[layer], pixels };
    },
    destroy: () => observer.disconnect(),
  };
}

function noteOn({ objective, band }) {
  const folded = band.subtree?.wedges.length > 0 && "A wedge is a subtree, with its size below.";
  const widened = band.layers.length > 0 && "Widths are not to scale.";
  return [NOTES[objective], folded, widened].filter(Boolean).join(" ");
}
