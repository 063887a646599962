// The line or the ladder in a given space. Far layers are drawn wider than their share.

import { sum, svg } from "../../dom.js";
import { layerColour } from "../point-groups.js";
import { bars, branches, ladderJoint, rungs } from "./shapes.js";

const [TOP, CAPTION, GAP] = [6, 19, 5];
const [NAME_PITCH, NAME_GAP, WIDEST_NAME, KEPT_END] = [15, 14, 125, 5];
// How far down a slanted name reaches, as a share of its width in the captions' type.
const SLANT = 0.82;
const MOST_FOR_LAYERS = 0.68;

const words = (x, y, text, more = {}) => svg("text", { x, y, "text-anchor": "middle", ...more }, text);

/**
 * Draws `placed` far layers, and the rest if `finished`. On `staged` it has room for names.
 * `widthOf(text)` measures a caption.
 * Returns the nodes, one group for each layer, the points' spots, the forks, and the `base` that all stand on.
 */
export function drawAnswer(story, { placed, finished, staged }, { width, height, widthOf }) {
  const { band, objective } = story;
  const named = staged && story.named;
  const foot = named
    ? Math.min(nameRoom(story, widthOf), 0.42 * height)
    : 16 * Boolean(staged && band.subtree);
  const box = { top: TOP, base: height - CAPTION - foot };
  const stretches = layOut(story, staged, width);
  const spineAt = spine(stretches, box);
  const [spots, forks] = [[], []];
  const caption = ({ left, span }, ...texts) => {
    const fitting = texts.find((text) => widthOf(text) <= span) ?? "";
    return words(left + span / 2, height - 4, fitting);
  };

  const layers = stretches.slice(0, placed).map((stretch, i) => {
    const drawn = objective === "line" ? bars(stretch, box) : rungs(stretch, box, spineAt, spots.at(-1));
    for (const spot of drawn.spots) spots.push(spot);
    forks.push(drawn.forks ?? []);
    const { count } = stretch;
    return svg("g", { "data-layer": i }, drawn.shapes, caption(stretch, `layer ${i + 1} · ${count}`, count));
  });

  const { left } = stretches[placed];
  const rest = { ...stretches.at(-1), left, span: width - left - 2 };
  const lastRung = objective === "tree" && spots.at(-1);
  const below = lastRung ? { ...box, top: lastRung.top + (staged ? 10 : 4) } : box;
  const solved = finished && band.solved;
  const drawn = solved ? solvedRest(band, rest, below) : waitingRest(story, placed, finished, rest, below);
  const hung = lastRung && ladderJoint(lastRung, drawn.root, layerColour(story, placed - 1));
  const all = spots.concat(drawn.spots);

  const told = solved ? [`${rest.count} ${band.ending}`] : [];
  const explains = objective === "line" && !staged && all.length > 0;
  const fully = [...told, ...(explains ? ["bar height: distance from the centre"] : [])].join(" · ");
  const title = objective === "line" ? "Line" : "Tree";
  const nodes = [
    words(0, (box.top + box.base) / 2 + 5, title, { class: "pe-band-name", "text-anchor": "start" }),
    layers,
    hung,
    drawn.shapes,
    caption(rest, fully, ...told, solved ? rest.count : ""),
    staged && labels(story, all, box.base, foot, widthOf),
  ];
  return { nodes, layers, spots: all, forks: [...forks, drawn.forks ?? []].flat(), base: box.base };
}

/** A stretch for each far layer, and last for the rest. */
function layOut(story, staged, width) {
  const { layers, rest } = story.band;
  const inset = width < 500 ? 44 : 66;
  const room = width - inset;
  const wishes = layers.map(({ points: { length } }) => {
    const legible = staged ? NAME_PITCH * Math.min(length, 60) : 76 + 2 * Math.min(length, 40);
    return Math.max(76, legible, (room * length) / story.points.rows.length);
  });
  const squeeze = Math.min(1, (MOST_FOR_LAYERS * room) / sum(wishes));
  const leftOf = (i) => inset + squeeze * sum(wishes.slice(0, i));
  const stretch = (layer, i) => {
    const span = wishes[i] * squeeze;
    return { ...layer, left: leftOf(i), span: span - Math.min(GAP, span / 4), colour: layerColour(story, i) };
  };
  return [...layers.map(stretch), { ...rest, left: leftOf(layers.length), colour: story.look.colours.rest }];
}

/** The ladder falls evenly from left to right, and leaves most of the height to what hangs below it. */
function spine(stretches, { top, base }) {
  const [from, to] = [stretches[0].left, stretches.at(-1).left];
  const count = sum(stretches.slice(0, -1).map(({ points }) => points.length));
  const fall = Math.min(0.36, 0.08 * count) * (base - top);
  return (x) => top + (fall * (x - from)) / (to - from);
}

const solvedRest = ({ subtree }, rest, box) => (subtree ? branches(rest, box, subtree) : bars(rest, box));

function waitingRest(story, placed, finished, { left, span, count }, { top, base }) {
  const waiting = story.layers[placed]?.counts.unplaced ?? count;
  const text = finished ? `placing ${waiting}…` : `${waiting} still to place`;
  const frame = svg("rect", { x: left, y: top, width: span, height: base - top, rx: 5, class: "pe-waiting" });
  const middle = left + span / 2;
  return { shapes: [frame, words(middle, (top + base) / 2 + 4, text)], spots: [], root: [middle, top] };
}

const leafNames = ({ points }) => points.shortNames ?? points.names;

function nameRoom(story, widthOf) {
  const longest = leafNames(story).reduce((most, name) => (name.length > most.length ? name : most), "");
  return NAME_GAP + SLANT * Math.min(widthOf(longest), WIDEST_NAME);
}

/** Names and wedges' sizes under their spots, the farthest points first, as many as fit. */
function labels(story, spots, base, foot, widthOf) {
  const textOf = ({ count, points }) => count ?? (story.named ? leafNames(story)[points[0]] : "");
  const shown = [];
  for (const spot of spots.filter(textOf).sort((a, b) => b.priority - a.priority)) {
    const pitch = story.named ? NAME_PITCH - 2.2 : widthOf(spot.count);
    if (shown.every(({ x }) => Math.abs(x - spot.x) >= pitch)) shown.push(spot);
  }
  const fits = (text) => NAME_GAP + SLANT * widthOf(text) <= foot + 1;
  return shown.map((spot) => {
    if (!story.named) return words(spot.x, base + 14, spot.count);
    const text = spot.count ? `×${spot.count}` : shortened(textOf(spot), fits);
    const transform = `translate(${spot.x + 3},${base + 10}) rotate(-62)`;
    return words(0, 0, text, { transform, "text-anchor": "end", class: "pe-leaf" });
  });
}

/** The end stays, since a year or a number there often tells neighbours apart. */
function shortened(name, fits) {
  if (fits(name)) return name;
  const letters = [...name];
  const [head, tail] = [letters.slice(0, -KEPT_END).slice(0, 40), letters.slice(-KEPT_END)];
  const joined = () => [...head, "…", ...tail].join("");
  while (head.length > 1 && !fits(joined())) head.pop();
  return head.length ? joined() : name;
}
