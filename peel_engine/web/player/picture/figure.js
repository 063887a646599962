// The player's main picture: a step's points, what is drawn round them, and the words on it.

import { extent } from "../../dom.js";
import { nameTag } from "../../name-labels.js";
import { distanceText } from "../../pair-term.js";
import { plain } from "../../plotting.js";
import { groupTrace, showsCore, showsSplit, withUnit } from "../point-groups.js";
import { heapCaption } from "./heap.js";
import { pointNames } from "./point-names.js";
import { spaceOf, span } from "./space.js";

const EXACT_SHADE =
  "The core together with its near points. The shading covers every place too close to the core to peel.";
const GROUPING_SHADE =
  "The core together with its near points. The shading only groups them; the strip shows who is near.";
// Where a caption may stand round an outline, the best first.
const BEARINGS = [135, 45, 225, 315, 90, 270, 180, 0].map((degrees) => (degrees * Math.PI) / 180);

/** The Plotly figure of a step, its space, and the `marks` that the legend must explain. */
export function figure({ story, step, groups, view, scale, term }) {
  const space = spaceOf(story, step, view);
  const scene = { story, step, space, scale, term, layer: story.layers[step.layer] };
  const parts = [land, onionRings, extendedCore, ball, centre, diameter, pair, meanDistance, heapCaption]
    .map((part) => part(scene))
    .filter(Boolean);
  const all = (key) => parts.flatMap((part) => part[key] ?? []);
  const names = pointNames(story, step, space);
  // In a small scene the outlines' captions, which can stand anywhere round them, give way to the names.
  const isUrgent = (tag) => tag.needed || (story.points.few && tag.subject);
  const axis = (given) => ({
    ...given,
    title: { text: given.title ?? "", font: { size: 13 * scale } },
    automargin: false,
  });
  const left = space.yaxis.visible === false ? 8 : 60 * scale;
  const layout = {
    template: { layout: story.look.layout },
    showlegend: false,
    font: { size: 13 * scale },
    margin: { l: left, r: 8, t: 4, b: space.xaxis.visible === false ? 8 : 42 * scale },
    xaxis: axis(space.xaxis),
    yaxis: axis(space.yaxis),
    annotations: [...names.filter(isUrgent), ...all("tags"), ...names.filter((tag) => !isUrgent(tag))],
  };
  const points = groups.map((group) => groupTrace(story, group, space.x, space.y, scale));
  return { data: [...all("below"), ...points, ...all("above")], layout, space, marks: all("marks") };
}

function land({ space }) {
  if (!space.land?.outlines.length) return null;
  const { outlines, fill, line } = space.land;
  return { below: trace("land", outlines, { fill: "toself", fillcolor: fill, line }) };
}

function onionRings({ story, space }) {
  const { muted } = story.look.colours;
  const number = ([xs, ys], i) => {
    const spots = [4, 11, 18, 25, 32, 39, 60, 84].map((at) => ({ x: xs[at], y: ys[at], on: true }));
    return nameTag({ text: String(i + 1), font: { color: muted }, spots, needed: true });
  };
  const line = { color: muted, width: 1, dash: "dot" };
  return { below: space.rings.map((ring) => trace("ring", [ring], { line })), tags: space.rings.map(number) };
}

function extendedCore(scene) {
  const { story, step, space, layer } = scene;
  if (!showsSplit(step) || !space.shade.length) return null;
  const { colour } = story.look.roles.near;
  const meaning = layer.shadeIsExact ? EXACT_SHADE : GROUPING_SHADE;
  const look = { fill: "toself", fillcolor: faded(colour, 0.13), line: { color: colour, width: 0.7 } };
  return {
    below: trace("extended core", space.shade, look),
    tags: caption(scene, space.shade, "extended core B ∪ C", colour, 1),
    marks: { label: "extended core", meaning, colour, kind: "area" },
  };
}

function ball(scene) {
  const { story, step, space } = scene;
  if (!showsCore(step) || !space.ball.length) return null;
  const { colour } = story.look.roles.core;
  const line = { color: colour, width: 2, dash: "dash", simplify: false };
  const fill = story.objective === "tree" || step.kind === "core" ? "toself" : "none";
  return {
    below: trace("ball", space.ball, { line, fill, fillcolor: faded(colour, 0.08) }),
    tags: caption(scene, space.ball, "core radius 2D√ρ", story.look.colours.muted),
  };
}

function centre({ story, step, space, scale, layer }) {
  if (step.kind !== "core") return null;
  const marker = {
    symbol: "cross-thin",
    size: 14 * scale,
    line: { color: story.look.colours.ink, width: 2 },
  };
  const at = [[space.x[layer.centre]], [space.y[layer.centre]]];
  return { above: trace("centre", [at], { mode: "markers", marker }) };
}

function diameter(scene) {
  const { story, step, layer } = scene;
  if (!["measure", "density"].includes(step.kind) || !layer.mean) return null;
  return ruler(scene, "diameter", layer.pair, `D = ${withUnit(story, layer.measures.D)}`);
}

function pair(scene) {
  const { term } = scene;
  return term && term.distance !== null && ruler(scene, "pair", term.points, distanceText(term));
}

/** A line between two points, with `text` on it. */
function ruler({ story, space, scale }, name, points, text) {
  const { ink } = story.look.colours;
  const ends = [space.x, space.y].map((values) => points.map((i) => values[i]));
  const marker = { symbol: "circle-open", size: 14 * scale, line: { width: 2 } };
  const spots = [0.5, 0.4, 0.6, 0.3, 0.7].map((share) => {
    const [x, y] = ends.map(([from, to]) => from + share * (to - from));
    return { x, y };
  });
  const font = { color: ink, size: 14 * scale };
  return {
    above: trace(name, [ends], { mode: "lines+markers", line: { color: ink, width: 1.5 }, marker }),
    tags: nameTag({ text: plain(text), font, spots, boxed: true, needed: true }),
  };
}

/** Beside the diameter, this shows what a low density means: most points are within a small ball. */
function meanDistance(scene) {
  const { story, step, space, layer } = scene;
  if (step.kind !== "density" || !layer.mean) return null;
  const colour = story.look.colours.accent;
  const look = { fill: "toself", fillcolor: faded(colour, 0.12), line: { color: colour, width: 2 } };
  const meaning =
    "Its radius is 2ρD, the mean distance of two points drawn at random. " +
    `${layer.mean.share} of the unplaced points lie inside it.`;
  return {
    above: trace("mean distance", space.mean, look),
    tags: caption(scene, space.mean, `mean distance 2ρD: ${layer.mean.share} inside`, colour),
    marks: { label: "mean distance", meaning, colour, kind: "ring" },
  };
}

function trace(name, outlines, more) {
  const [x, y] = [0, 1].map((axis) => outlines.flatMap((outline) => [null, ...outline[axis]]).slice(1));
  return { type: "scatter", mode: "lines", name, x, y, hoverinfo: "skip", ...more };
}

/** Words just outside some outlines. `turn` starts the search for room from another side. */
function caption({ space, scale }, outlines, text, color, turn = 0) {
  const vertices = outlines.flatMap(([xs, ys]) => xs.map((x, i) => ({ x, y: ys[i] })));
  const spots = [...BEARINGS.slice(turn), ...BEARINGS.slice(0, turn)].map((bearing) => {
    const towards = [Math.cos(bearing), Math.sin(bearing)];
    // On a strip the axes have different scales, so each is measured by its own frame.
    const height = space.yaxis.scaleanchor ? 1 : span(space.xaxis.range) / span(space.yaxis.range);
    const reach = ({ x, y }) => towards[0] * x + towards[1] * y * height;
    return { ...vertices.reduce((best, next) => (reach(next) > reach(best) ? next : best)), towards };
  });
  const frame = Math.max(span(space.xaxis.range), space.yaxis.scaleanchor ? span(space.yaxis.range) : 0);
  const isSpeck = span(extent(vertices.map(({ x }) => x))) < 0.01 * frame;
  const words = isSpeck ? `${text}, a speck` : text;
  return nameTag({ text: words, font: { color, size: 14 * scale }, spots, needed: true });
}

const faded = (colour, opacity) => {
  const [red, green, blue] = colour.match(/\w\w/g).map((pair) => Number.parseInt(pair, 16));
  return `rgba(${red}, ${green}, ${blue}, ${opacity})`;
};
