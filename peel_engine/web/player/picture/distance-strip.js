// The distances that a step tests, on a logarithmic axis: exact in any dimension, and for a matrix.

import { extent } from "../../dom.js";
import { isSummary, showsCore, withUnit } from "../point-groups.js";
import { logTicks } from "./ticks.js";

const TICK_PIXELS = 70;
// The share of the axis that is kept on each side of a rule, for its words.
const ELBOW_ROOM = 0.12;

/** What the strip shows, and what it measures `from`. Places along it are exponents of ten. */
export function distanceStrip(scene, width) {
  const { story, scale } = scene;
  const { from, distances, groups, rule } = measured(scene);
  const [least, most] = extent([...distances, rule?.at ?? 0].filter((distance) => distance > 0));
  const [low, high] = roomy(most > 0 ? [Math.log10(least), Math.log10(most)] : [0, 0], rule);
  const pad = 0.03 * (high - low) + 0.02;
  // A logarithmic axis has no zero, so the points at no distance stand apart, over a tick of their own.
  const zero = low - 3 * pad;
  const ticks = most > 0 ? logTicks([low - pad, high + pad], width / scale / TICK_PIXELS) : [];
  return {
    from,
    groups,
    rule,
    range: [low - 4 * pad, high + pad],
    divider: low - 1.6 * pad,
    ticks: [{ at: zero, text: "0" }, ...ticks.map(({ value, text }) => ({ at: Math.log10(value), text }))],
    exponents: distances.map((distance) => (distance ? Math.log10(distance) : zero)),
    heights: story.points.rows.map((row) => (0.5 + row * 0.6180339887) % 1),
  };
}

/** The line parts near from far by the distance from the core. Every other test is about the centre. */
function measured({ story, step, groups, lasso }) {
  const layer = isSummary(step) ? story.layers.at(-1) : story.layers[step.layer];
  const { colours, roles } = story.look;
  if (layer.gaps && (["split", "place"].includes(step.kind) || (lasso && step.kind === "core"))) {
    const text = `near ← ${withUnit(story, layer.reachText)} → far\u2002`;
    return {
      from: "core",
      distances: layer.gaps,
      groups: groups.filter(({ key }) => key !== "placed"),
      rule: { at: layer.reach, text, colour: roles.near.colour },
    };
  }
  let rule = null;
  if (showsCore(step)) rule = { at: layer.radius, text: "core radius", colour: roles.core.colour };
  if (step.kind === "density" && layer.mean) {
    rule = { at: layer.mean.radius, text: "mean distance", colour: colours.accent };
  }
  return { from: "centre", distances: layer.distances, groups, rule };
}

function roomy([low, high], rule) {
  if (!rule) return [low, high];
  const [at, room] = [Math.log10(rule.at), ELBOW_ROOM * (high - low || 1)];
  return [Math.min(low, at - room), Math.max(high, at + room)];
}
