// The figures beside the points. They are laid out by CSS in shares of the board, so they need no measuring.

import { el, svg } from "../../dom.js";
import { FEW_PARTS, glyph, letter, partChip, piece } from "./glyphs.js";
import { columns, heatmap, strip } from "./many_parts.js";

const FIGURES = { roster, bars, table, gauges, histogram, blocks, lists, shuffles };

export const board = (content, colours) => [
  el("figcaption", {}, content.title),
  Object.entries(FIGURES).map(([field, draw]) => content[field] && draw(content, colours)),
  content.note && el("p", { class: "pe-in-note" }, content.note),
];

function roster({ roster: names, labellings = [], lettered }, colours) {
  const row = (name, i) =>
    piece(
      "entry",
      {},
      lettered && el("b", {}, letter(i)),
      el("span", { class: "pe-in-name" }, name),
      labellings.map((labelling, column) =>
        piece(column ? "other" : "followed", {}, glyph(labelling[i], colours)),
      ),
    );
  return piece("roster", { rows: names.length }, names.map(row));
}

function bars({ bars: rows }, colours) {
  if (rows.length > FEW_PARTS) return columns(rows, colours);
  const row = ({ label, part, colour, at, text, dots = [] }) =>
    piece(
      "bar",
      { colour: colour ?? colours[part] },
      colour ? el("span", {}, label) : partChip(part, colours),
      el("b", {}, text),
      piece(
        dots.length ? "mean" : "track",
        { at },
        dots.map((dot) => piece("dot", { at: dot.at }, dot.text)),
      ),
    );
  return piece("bars", { rows: rows.length }, rows.map(row));
}

function table({ table: { sizes, weights } }, colours) {
  if (sizes.length > FEW_PARTS) return heatmap(sizes, weights, colours);
  const heading = (part, scope) => el("th", { scope }, partChip(part, colours));
  const cell = (row) => (weight, column) => {
    if (column < row) return el("td");
    const attributes = { class: column === row ? "pe-in-own" : "pe-in-across", style: `--at: ${weight.at}` };
    return el("td", attributes, weight.text);
  };
  return el(
    "table",
    { class: "pe-in-table", style: `--rows: ${sizes.length}` },
    el(
      "tr",
      {},
      el("td"),
      sizes.map((_, part) => heading(part, "col")),
    ),
    weights.map((row, part) => el("tr", {}, heading(part, "row"), row.map(cell(part)))),
    el(
      "tr",
      { class: "pe-in-sizes" },
      el("th", { scope: "row" }, "size"),
      sizes.map((size) => el("td", {}, size)),
    ),
  );
}

function gauges({ gauges: rows }) {
  const row = ({ label, guess, slack, found, met }) =>
    piece(
      "gauge",
      {},
      el("span", {}, label),
      el("span", { class: "pe-in-guess" }, guess),
      piece(
        "range",
        { slack },
        found && piece(met ? "met" : "missed", { at: found.at }, `${met ? "✓" : "✗"} ${found.text}`),
      ),
    );
  return piece("gauges", { rows: rows.length }, rows.map(row));
}

function histogram({ histogram: { heights, marks } }) {
  return piece(
    "histogram",
    {},
    heights.map((at) => piece(at ? "bin" : "gap", { at })),
    marks.map(({ at, text }, i) => piece("flag", { at, level: marks.length - 1 - i }, el("b", {}, text))),
  );
}

function blocks({ blocks: row, arcs, forks }, colours) {
  const links = arcs ?? forks;
  const few = row.length <= FEW_PARTS;
  const heaviest = Math.max(...links.map((link) => link.weight)) || 1;
  const stroke = ({ up, weight, ends: [[left, leftUp], [right, rightUp]] }) => {
    const arc = `M${left},1A${(right - left) / 2},${up} 0 0 1 ${right},1`;
    const fork = `M${left},${1 - leftUp}V${1 - up}H${right}V${1 - rightUp}`;
    return svg("path", { d: arcs ? arc : fork, style: `--at: ${weight / heaviest}` });
  };
  const block = ({ part, text }) =>
    piece("block", { colour: colours[part] }, partChip(part, colours), el("b", {}, text));
  return piece(
    "layout",
    { rows: few ? row.length : 1, stroke: few ? 1 : 0.4 },
    piece(
      arcs ? "arcs" : "forks",
      {},
      svg(
        "svg",
        { viewBox: "0 0 1 1", preserveAspectRatio: "none", "aria-hidden": "true" },
        links.map(stroke),
      ),
      links.map(({ at, up, text }) => text && piece("pill", { at, up }, text)),
    ),
    few ? piece("blocks", {}, row.map(block)) : strip(row, colours),
  );
}

function lists({ lists: rows }, colours) {
  const row = ({ part, text }) =>
    piece(
      "list",
      { colour: colours[part] },
      partChip(part, colours),
      el("span", { class: "pe-in-name" }, text),
    );
  return piece("lists", { rows: rows.length }, rows.map(row));
}

function shuffles({ shuffles: marks }) {
  return piece(
    "shuffles",
    {},
    el("span", {}, `worst ${marks[0].text}`),
    el("b", {}, `kept ${marks.at(-1).text}`),
    piece(
      "axis",
      {},
      marks.map(({ at }) => piece("shuffle", { at })),
    ),
  );
}
