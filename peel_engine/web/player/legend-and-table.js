// The read-outs around the picture: its legend, and the table of layers.

import { button, el, svg, term, withTerms } from "../dom.js";

const MOST_LAYERS = 6;
const GLYPHS = {
  circle: "M7,2.5a4.5,4.5 0 1 0 .01,0",
  diamond: "M7,1L13,7L7,13L1,7Z",
  "triangle-up": "M7,1L13.5,12.5H.5Z",
  "x-thin": "M2,3L3,2L12,11L11,12ZM11,2L12,3L3,12L2,11Z",
};

/** `groups` are the markers shown, and `marks` the rings and areas that the picture drew round them. */
export function legend(story, groups, marks) {
  const chips = [...groups.slice(1), groups[0]].map((group) => groupChip(story, group));
  // A long list of layers would push the picture's note out of sight. The table below has them all.
  const extra = chips.length - 1 - MOST_LAYERS;
  if (extra > 1) chips.splice(MOST_LAYERS, extra, el("li", { class: "pe-note" }, `and ${extra} more layers`));
  return [chips, marks.map(markChip)];
}

function groupChip(story, { key, label, count, symbol, colour }) {
  const shape = svg("path", { d: GLYPHS[symbol], fill: colour });
  const glyph = svg("svg", { viewBox: "0 0 14 14", "aria-hidden": "true" }, shape);
  const name = el("span", {}, withTerms(label, story.symbols));
  return el("li", { "data-role": key }, glyph, name, el("b", {}, count));
}

function markChip({ label, meaning, colour, kind }) {
  const swatch = el("i", { class: "pe-swatch", "data-shape": kind, style: `color:${colour}` });
  return el("li", {}, swatch, term(label, meaning));
}

export function layerTable(story, jump) {
  const near = story.objective === "line" && { near: "near B" };
  const sets = { core: "core C", ...near, far: "far A" };
  const headings = ["Layer", ...Object.keys(story.layers[0].measures), ...Object.values(sets), "case"];
  const heading = (text) => el("th", { scope: "col" }, withTerms(text, story.symbols));
  const row = (layer, i) => {
    const link = button(layer.name, () => jump(i), { class: "pe-link" });
    const counts = Object.keys(sets).map((name) => (layer.peels ? layer.counts[name] : "–"));
    const cells = [...Object.values(layer.measures), ...counts, layer.caseText].map((text) =>
      el("td", {}, text),
    );
    return el("tr", {}, el("th", { scope: "row" }, link), cells);
  };
  return [el("thead", {}, el("tr", {}, headings.map(heading))), el("tbody", {}, story.layers.map(row))];
}
