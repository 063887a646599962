// The distances that a step tests, on a logarithmic axis: exact in any dimension, and for a matrix.

import { extent } from "../../dom.js";
import { plain } from "../../plotting.js";
import { groupTrace, isSummary, showsCore, withUnit } from "../point-groups.js";
import { logTicks } from "./ticks.js";

const TICK_PIXELS = 70;
// The share of the axis that is kept on each side of a rule, for its words.
const ELBOW_ROOM = 0.12;

/** The Plotly figure, where it puts each point, and what it measures `from`. */
export function distanceStrip(scene, width) {
  const { story, scale } = scene;
  const { from, distances, groups, rule } = measured(scene);
  const [least, most] = extent([...distances, rule?.at ?? 0].filter((distance) => distance > 0));
  const [low, high] = roomy(most > 0 ? [Math.log10(least), Math.log10(most)] : [0, 0], rule);
  const pad = 0.03 * (high - low) + 0.02;
  // A logarithmic axis has no zero, so the points at no distance stand apart, over a tick of their own.
  const zero = 10 ** (low - 3 * pad);
  const x = distances.map((distance) => distance || zero);
  const y = story.points.rows.map((row) => (0.5 + row * 0.6180339887) % 1);
  const ticks = most > 0 ? logTicks([low - pad, high + pad], width / scale / TICK_PIXELS) : [];

  const { muted } = story.look.colours;
  const font = { color: muted, size: 12.5 * scale };
  const words = { xref: "paper", yref: "paper", showarrow: false, borderpad: 0, font };
  const upright = (at, line) => ({ type: "line", x0: at, x1: at, y0: 0, y1: 1, yref: "paper", line });
  const shapes = [upright(10 ** (low - 1.6 * pad), { color: muted, width: 1, dash: "2px,3px" })];
  const unit = story.plane.unit && `<br>in ${plain(story.plane.unit)}`;
  const title = `Distance<br>from the<br><b>${from}</b>${unit}`;
  const left = 66 * scale;
  const annotations = [
    { ...words, x: 0, y: 0.5, xanchor: "left", xshift: -left, align: "left", text: title },
  ];
  if (rule) {
    shapes.push(upright(rule.at, { color: rule.colour, width: 2, dash: "4px,3px" }));
    annotations.push({
      ...words,
      x: Math.log10(rule.at),
      xref: "x",
      y: 1,
      yanchor: "bottom",
      text: rule.text,
    });
  }
  const layout = {
    template: { layout: story.look.layout },
    showlegend: false,
    dragmode: false,
    font: { size: 12 * scale },
    margin: { l: left, r: 8, t: 18 * scale, b: 20 * scale },
    xaxis: {
      type: "log",
      range: [low - 4 * pad, high + pad],
      tickvals: [zero, ...ticks.map(({ value }) => value)],
      ticktext: ["0", ...ticks.map(({ text }) => text)],
      tickangle: 0,
      automargin: false,
      showline: true,
    },
    yaxis: { range: [-0.25, 1.25], visible: false },
    shapes,
    annotations,
  };
  const data = groups.map((group) => groupTrace(story, group, x, y, 0.7 * scale));
  return { data, layout, space: { x, y }, from };
}

/** The line parts near from far by the distance from the core. Every other test is about the centre. */
function measured({ story, step, groups, lasso }) {
  const layer = isSummary(step) ? story.layers.at(-1) : story.layers[step.layer];
  const { colours, roles } = story.look;
  if (layer.gaps && (["split", "place"].includes(step.kind) || (lasso && step.kind === "core"))) {
    const text = `near ← ${plain(withUnit(story, layer.reachText))} → far\u2002`;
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
