// Which role each point plays at a step of the player.

import { clamp, extent } from "../dom.js";
import { CROWD } from "../marker-crowds.js";
import { plain, scatterType } from "../plotting.js";

export const isSummary = (step) => step.kind === "overview" || step.kind === "result";
export const showsCore = (step) => ["core", "split", "place", "rest"].includes(step.kind);
export const showsSplit = (step) => ["split", "place", "rest"].includes(step.kind);
export const layerColour = (story, index) => story.look.layers[index % story.look.layers.length];
export const withUnit = (story, distance) => `${distance} ${story.plane.unit}`.trim();

/** The groups that a step shows, from back to front. Each is a role with its count and the indices of its points. */
export function pointGroups(story, step) {
  const layer = story.layers[step.layer];
  const { roles, colours } = story.look;
  const band = story.band;
  const everyone = [...story.points.rows.keys()];
  const group = (key, letters, count, changes = {}) => ({
    ...roles[key],
    key,
    count,
    members: everyone.filter((i) => letters.includes(layer.roles[i])),
    ...changes,
  });
  const rest = { key: "rest", label: "never peeled", colour: colours.rest };
  const atDepth = (depth) => everyone.filter((i) => story.points.depth[i] === depth);

  if (isSummary(step)) {
    return [
      group("core", "", band.rest.count, { ...rest, members: atDepth(band.layers.length) }),
      ...band.layers.map(({ count }, i) =>
        group("far", "", count, {
          key: `layer ${i + 1}`,
          label: `layer ${i + 1}`,
          colour: layerColour(story, i),
          size: 10,
          members: atDepth(i),
        }),
      ),
    ];
  }
  const { counts } = layer;
  const placed = group("placed", "p", counts.placed);
  const placedAfter = group("placed", "pf", counts.placedAfter);
  const core = group("core", "c", counts.core);
  const inner = story.objective === "line" ? [core, group("near", "n", counts.near)] : [core];
  switch (step.kind) {
    case "core":
      return [placed, core, group("unplaced", "nf", counts.outside, { label: "outside", size: 8 })];
    case "split":
    case "place":
      return [placed, ...inner, group("far", "f", counts.far)];
    case "rest":
      return [placedAfter, ...inner];
    case "last":
      return [placedAfter, group("core", "ucn", band.rest.count, rest)];
    default:
      return [placed, group("unplaced", "ucnf", counts.unplaced)];
  }
}

/** How many pixels a count adds to its marker. */
function countGrowth(counts) {
  const most = extent(counts)[1];
  // Among many markers only the largest may grow much, so there a count is an area.
  if (counts.length > CROWD) return (count) => 12 * Math.sqrt(count / most);
  const digits = Math.log10(most);
  return (count) => (clamp(1.3 * digits, 10, 24) * Math.log10(count)) / digits;
}

/** A group's Plotly marker. It has no outline, which in a heap would wipe out the markers beneath it. */
export function markerOf(story, group, scale) {
  const { counts, rows } = story.points;
  const crowd = group.members.length > CROWD;
  const size = group.size * (crowd ? 0.85 : 1) * (rows.length < 40 ? 1.4 : 1);
  const growth = counts && countGrowth(counts);
  return {
    symbol: group.symbol,
    color: group.colour,
    size: counts ? group.members.map((i) => scale * (size + growth(counts[i]))) : scale * size,
    opacity: crowd ? 0.75 : 0.85,
    line: { color: group.colour, width: group.symbol === "x-thin" ? 1.5 : 0 },
  };
}

const hoverTextsByPoints = new WeakMap();

/** They are the same at every step. */
function hoverTexts(points) {
  const text = (name, i) => plain(name) + (points.counts ? ` × ${points.countTexts[i]}` : "");
  if (!hoverTextsByPoints.has(points)) hoverTextsByPoints.set(points, points.names.map(text));
  return hoverTextsByPoints.get(points);
}

/** A group as a Plotly trace, at positions `x` and `y` (indexed like the story's points). */
export function groupTrace(story, group, x, y, scale) {
  const pick = (values) => group.members.map((i) => values[i]);
  return {
    type: scatterType(group.members.length),
    mode: "markers",
    name: group.key,
    x: pick(x),
    y: pick(y),
    customdata: pick(story.points.rows),
    hovertext: pick(hoverTexts(story.points)),
    hovertemplate: `<b>%{hovertext}</b><br>${group.label}<extra></extra>`,
    marker: markerOf(story, group, scale),
    unselected: { marker: { opacity: 0.4 } },
  };
}
