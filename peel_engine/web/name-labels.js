// Names beside a plot's points: as many as fit, placed afresh after every zoom and resize.
//
// A figure asks for one with an annotation whose `name` is "name", the most important first. Plotly never
// sees these, since it would neither move them nor draw them quickly. Besides `x`, `y`, `text` and `font`:
//   needed   it is shown even if it must cover markers;
//   minor    only a few of these are shown;
//   boxed    it has a frame;
//   spots    places to choose from instead of `x` and `y`, as label-placement.js takes them, in axis terms;
//   onAxes   a function from the axes as drawn to those of its properties that depend on the zoom.

import { svg } from "./dom.js";
import { labelPlacer } from "./label-placement.js";
import { annotationLayer, drawnAxes, drawnLayout, isDrawn } from "./plotly-internals.js";

const MOST_TRIED = 70;
const PIXELS_A_NAME = 9000;
const MINOR_SHARE = 0.12;
// More names than this for one huddle of markers could not be told apart.
const [HUDDLE, MOST_IN_HUDDLE] = [18, 2];
const BOLD_LINE = 1.5;
const plots = new WeakMap();

let ruler;

export const nameTag = (properties) => ({ name: "name", ...properties });

/** Calls `draw(layout)`, which returns Plotly's promise, without the names, and keeps them painted on `node`. */
export function drawWithNames(node, layout, draw) {
  const isTag = ({ name }) => name === "name";
  const annotations = layout.annotations ?? [];
  const known = plots.has(node);
  const plot = { tags: annotations.filter(isTag), shown: null };
  plots.set(node, plot);
  const drawing = draw({ ...layout, annotations: annotations.filter((each) => !isTag(each)) });
  if (!known) node.on("plotly_afterplot", () => paint(node));
  // Where only the names have changed, Plotly has nothing to redraw.
  drawing.then(() => !plots.get(node).shown && isDrawn(node) && paint(node));
}

/** The layout of `node` with its names as they stand, for Plotly alone to draw, as a download needs it. */
export function withNames(node) {
  const [xaxis, yaxis] = drawnAxes(node);
  const { paper } = drawnLayout(node);
  const annotation = ({ tag, font, spot, side, anchor, leader }) => {
    const [x, y] = [anchor[0] - spot.x, anchor[1] - spot.y];
    const arrow = { ax: x, ay: y, standoff: spot.radius, arrowhead: 0, arrowwidth: 0.7 };
    return {
      x: xaxis.pixelToPosition(spot.x),
      y: yaxis.pixelToPosition(spot.y),
      text: tag.text,
      // A download may fall back to a wider typeface.
      font: { ...font, size: 0.92 * font.size, shadow: `0 0 2px ${paper}, 0 0 2px ${paper}` },
      xanchor: ["right", "center", "left"][side[0] + 1],
      yanchor: ["bottom", "middle", "top"][side[1] + 1],
      borderpad: tag.boxed ? 2 : 0,
      showarrow: Boolean(leader),
      ...(leader ? { ...arrow, arrowcolor: font.color } : { xshift: x, yshift: -y }),
      ...(tag.boxed && { bgcolor: paper, bordercolor: font.color }),
    };
  };
  const names = (plots.get(node)?.shown ?? []).map(annotation);
  return { ...node.layout, annotations: [...(node.layout.annotations ?? []), ...names] };
}

function paint(node) {
  const plot = plots.get(node);
  const [xaxis, yaxis] = drawnAxes(node);
  const { paper } = drawnLayout(node);
  node.querySelector(".pe-names")?.remove();
  plot.shown = plot.tags.length ? arranged(node, plot.tags) : [];
  if (!plot.shown.length) return;
  const transform = `translate(${xaxis.offset},${yaxis.offset})`;
  const labels = plot.shown.map((label) => drawn(label, paper));
  annotationLayer(node).append(svg("g", { class: "pe-names", transform, "pointer-events": "none" }, labels));
}

function arranged(node, tags) {
  const [xaxis, yaxis] = drawnAxes(node);
  const { font: plain } = drawnLayout(node);
  const { free, radii } = survey(node);
  const pixel = ({ x, y, towards, on, radius }) => {
    const at = { x: xaxis.positionToPixel(x), y: yaxis.positionToPixel(y) };
    return {
      ...at,
      radius: radius ?? radii.get(key(at.x, at.y)) ?? 1,
      on,
      towards: towards && [towards[0], -towards[1]],
    };
  };
  const most = Math.max(8, (xaxis.length * yaxis.length) / PIXELS_A_NAME / (plain.size / 13) ** 2);
  const shown = [];
  let tried = 0;
  for (const tag of tags.map((each) => ({ ...each, ...each.onAxes?.([xaxis, yaxis]) }))) {
    const spots = (tag.spots ?? [tag]).map(pixel).filter(({ x, y }) => free.holds(x, y));
    if (!spots.length || !(tag.needed || isWelcome(tag, spots[0], shown, most))) continue;
    if (++tried > MOST_TRIED) break;
    const font = { family: plain.family, color: plain.color, size: plain.size, weight: 400, ...tag.font };
    const text = tag.text
      .replaceAll("&lt;", "<")
      .replaceAll("&gt;", ">")
      .replaceAll("&#37;", "%")
      .replaceAll("&amp;", "&");
    const place = free.place(sizeOf(text, font, tag.boxed ? 5 : 1), spots, tag.needed);
    if (place) shown.push({ tag, text, font, ...place });
  }
  return shown;
}

function isWelcome(tag, { x, y }, shown, most) {
  const names = shown.filter((label) => !label.tag.spots);
  const huddle = names.filter(({ spot }) => Math.hypot(spot.x - x, spot.y - y) < HUDDLE);
  if (tag.minor && names.filter((label) => label.tag.minor).length >= MINOR_SHARE * most) return false;
  return names.length < most && huddle.length < MOST_IN_HUDDLE;
}

const key = (x, y) => Math.round(x) * 1e4 + Math.round(y);

/** The room that the markers and the bold lines leave, and the radius of the marker at each pixel. */
function survey(node) {
  const [xaxis, yaxis] = drawnAxes(node);
  const free = labelPlacer(xaxis.length, yaxis.length);
  const radii = new Map();
  for (const { mode, x, y, marker, line, name } of node.data) {
    const isBold = mode?.includes("lines") && line?.width >= BOLD_LINE;
    if (!isBold && (!marker || name === "selected")) continue;
    let previous = null;
    for (let i = 0; i < x.length; i++) {
      const at = x[i] === null ? null : [xaxis.valueToPixel(x[i]), yaxis.valueToPixel(y[i])];
      if (isBold && at && previous) free.addLine(previous, at);
      previous = at;
      if (!marker || !at || !free.holds(...at)) continue;
      const radius = (marker.size[i] ?? marker.size) / 2;
      if (radii.get(key(...at)) >= radius + 1) continue; // In a heap, most pixels are taken already.
      free.addMarker(...at, radius - 1);
      radii.set(key(...at), radius + 1);
    }
  }
  return { free, radii };
}

const cssFont = ({ weight, size, family }) => `${weight} ${size}px ${family}`;

function sizeOf(text, font, padding) {
  ruler ??= document.createElement("canvas").getContext("2d");
  ruler.font = cssFont(font);
  return [ruler.measureText(text).width + 2 * padding, font.size + padding + 1];
}

function drawn({ tag, text, font, box, leader }, paper) {
  const [width, height] = [box.right - box.left, box.bottom - box.top];
  const frame = { x: box.left, y: box.top, width, height, rx: 3, fill: paper, stroke: font.color };
  const lettering = {
    x: box.left + width / 2,
    y: box.top + height / 2 + 0.34 * font.size,
    fill: font.color,
    stroke: paper,
    style: `font: ${cssFont(font)}; text-anchor: middle; paint-order: stroke`,
    "stroke-width": 3,
    "stroke-opacity": 0.8,
    "stroke-linejoin": "round",
  };
  return [
    leader && svg("path", { d: `M${leader.join("L")}`, stroke: font.color, "stroke-width": 0.7 }),
    tag.boxed && svg("rect", frame),
    svg("text", lettering, text),
  ];
}
