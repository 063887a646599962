// Where a step of the player puts each point and outline, in each of the three views, and on which axes.

import { extent } from "../../dom.js";
import { plain } from "../../plotting.js";
import { isSummary } from "../point-groups.js";
import { logTicks } from "./ticks.js";

const ONION_NOTE =
  "The radius is the logarithm of the true distance from the centre. Rings mark each layer's core radius.";

export const span = ([low, high]) => high - low;

/**
 * `x` and `y` are indexed like the story's points. `ball`, `mean`, `shade` and `rings` are lists of outlines.
 * Two spaces of one `kind` differ only by a change of frame, and a zoom lasts as long as `frame`.
 */
export function spaceOf(story, step, view) {
  if (view === "onion") return onion(story, step);
  const layer = story.layers[step.layer];
  const follows = view === "follow" && !isSummary(step);
  const { x, y, titles, ...more } = layOut(story, step, follows);
  const outlines = { ball: layer.ball, shade: layer.shade, mean: layer.mean ? [layer.mean.outline] : [] };
  const lone = (follows ? layer : story.layers[0]).density === 0;
  const range = (values, axis) => {
    const inside = follows ? values.filter((_, i) => layer.roles[i] !== "p") : values;
    const around = follows ? Object.values(outlines).flat() : [];
    const share = story.points.rows.length < 40 ? 0.14 : 0.08;
    return padded(inside.concat(around.flatMap((outline) => outline[axis])), share, lone);
  };
  const [xaxis, yaxis] = [range(x, 0), range(y, 1)].map((ends, axis) => ({
    range: ends,
    title: plain(titles[axis]),
    showgrid: more.kind !== "centred" && !more.land,
    zeroline: more.kind === "centred",
    zerolinecolor: story.look.colours.grid,
  }));
  const widest = Math.max(span(xaxis.range), titles[1] ? span(yaxis.range) : 0);
  for (const axis of [xaxis, yaxis]) Object.assign(axis, numerals(widest));
  if (more.kind === "centred") yaxis.title = "";
  const space = {
    x,
    y,
    ...outlines,
    rings: [],
    frame: follows ? `layer ${step.layer}` : `whole ${more.kind}`,
    xaxis,
    yaxis: titles[1] ? { ...yaxis, scaleanchor: "x" } : { range: [-1.45, 1.45], visible: false },
    ...more,
  };
  return space.kind === "logarithmic" ? onLogScale(space) : space;
}

function numerals(width) {
  const exponentformat = width > 1 && width < 1e12 ? "B" : "power";
  return { exponentformat, minexponent: width > 1 ? 5 : 3 };
}

/** A summary shows the data as it is, unless that is a map, whose centre must be somewhere. */
function layOut(story, step, follows) {
  const { plane, points } = story;
  const layer = story.layers[isSummary(step) ? 0 : step.layer];
  const { centred } = layer;
  if (centred && (centred.land || !isSummary(step))) {
    const radii = layer.distances.map((distance) => distance / centred.scale);
    const { titles, note, land } = centred;
    return {
      ...fromPolar(radii, anglesOf(story, layer)),
      titles,
      note,
      land,
      kind: land ? "map" : "centred",
    };
  }
  const kind = plane.logarithmic && !follows ? "logarithmic" : "flat";
  return { x: points.x, y: points.y, titles: plane.titles, note: plane.note, kind };
}

function anglesOf({ points: { x, y } }, { centred, centre }) {
  return centred?.angles ?? x.map((_, i) => Math.atan2(y[i] - y[centre], x[i] - x[centre]));
}

const fromPolar = (radii, angles) => ({
  x: radii.map((radius, i) => radius * Math.cos(angles[i])),
  y: radii.map((radius, i) => radius * Math.sin(angles[i])),
});

function onLogScale(space) {
  const x = space.x.map(Math.log10);
  const range = padded(x, 0.08);
  const exponent = (value) => Math.max(value > 0 ? Math.log10(value) : -Infinity, range[0] - span(range));
  const scaled = (outlines) => outlines.map(([xs, ys]) => [xs.map(exponent), ys]);
  const ticks = logTicks(range, 8);
  return {
    ...space,
    x,
    ball: scaled(space.ball),
    mean: scaled(space.mean),
    shade: scaled(space.shade),
    note: `${space.note} The axis is logarithmic.`,
    xaxis: {
      ...space.xaxis,
      range,
      tickvals: ticks.map(({ value }) => Math.log10(value)),
      ticktext: ticks.map(({ text }) => text),
    },
  };
}

/** Each point keeps its direction from the centre, at the logarithm of its true distance. */
function onion(story, step) {
  const layer = isSummary(step) ? story.layers.at(-1) : story.layers[step.layer];
  const positive = layer.distances.filter((distance) => distance > 0).sort((a, b) => a - b);
  // Inside the knee the scale is nearly linear, so it must lie well within the innermost ring.
  const radii = story.layers.filter((each) => each.peels).map((each) => each.radius);
  const knee = Math.min(positive[Math.floor(positive.length / 4)] ?? 1, ...radii.map((ring) => ring / 20));
  const radius = (distance) => Math.log1p(distance / knee);
  const { x, y } = story.points;
  const fanned = (value, i) => (value < x[layer.centre] ? Math.PI : 0) + y[i];
  const angles = story.plane.strip ? x.map(fanned) : anglesOf(story, layer);
  const circle = (distance) =>
    [Math.cos, Math.sin].map((wave) =>
      Array.from({ length: 97 }, (_, i) => radius(distance) * wave((i * Math.PI) / 48)),
    );
  const reach = 1.08 * radius(Math.max(positive.at(-1) ?? 1, story.layers[0].radius));
  return {
    ...fromPolar(layer.distances.map(radius), angles),
    kind: "onion",
    frame: "onion",
    note: ONION_NOTE,
    ball: layer.peels ? [circle(layer.radius)] : [],
    mean: layer.mean ? [circle(layer.mean.radius)] : [],
    shade: [],
    rings: radii.map(circle),
    xaxis: { range: [-reach, reach], visible: false },
    yaxis: { range: [-reach, reach], visible: false, scaleanchor: "x" },
  };
}

/** `lone` is for a picture of one spot. Otherwise an axis with no spread takes its scale from the other. */
function padded(values, share, lone) {
  const [low, high] = extent(values);
  const pad = share * (high - low) || (lone && Math.max(1, Math.abs(high))) || 1e-9 * Math.abs(high) || 1e-12;
  return [low - pad, high + pad];
}
