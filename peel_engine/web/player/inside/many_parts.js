// The figures for more parts than can be named. They show the pattern, and a number where the pointer rests.

import { el, svg } from "../../dom.js";
import { piece } from "./glyphs.js";

function titled(node, text) {
  node.title = text;
  return node;
}

const ends = (first, last) =>
  piece("ends", {}, el("span", {}, `part ${first + 1}`), el("span", {}, `part ${last + 1}`));

/** Upright bars, one a part, under the lowest and the highest of their values. */
export function columns(bars, colours) {
  const column = ({ label, part, at, text }) =>
    titled(piece("column", { at, colour: colours[part] }), `${label}: ${text}`);
  const ranked = bars.toSorted((a, b) => a.at - b.at);
  const [least, most] = [ranked[0].text, ranked.at(-1).text];
  return piece(
    "chart",
    {},
    el("b", {}, least === most ? `${most} each` : `from ${least} to ${most}`),
    piece("columns", {}, bars.map(column)),
    ends(0, bars.length - 1),
  );
}

/** The upper half of the table of weights as shades, above a bar for each size. */
export function heatmap(sizes, weights, colours) {
  const cell = (row) => (weight, column) => {
    if (column < row) return null;
    const where = column === row ? `inside part ${row + 1}` : `parts ${row + 1} and ${column + 1}`;
    const square = { x: column, y: row, width: 1, height: 1, "fill-opacity": 0.04 + 0.96 * weight.at };
    return svg("rect", square, svg("title", {}, `${where}: ${weight.text}`));
  };
  const percents = sizes.map((size) => Number.parseFloat(size) || 0);
  const largest = Math.max(...percents);
  const size = (text, part) =>
    titled(
      piece("column", { at: percents[part] / largest, colour: colours[part] }),
      `part ${part + 1}: ${text}`,
    );
  return piece(
    "heatmap",
    {},
    svg(
      "svg",
      {
        viewBox: `0 0 ${sizes.length} ${sizes.length}`,
        preserveAspectRatio: "none",
        role: "img",
        "aria-label": "The weight between each two parts",
      },
      weights.flatMap((row, part) => row.map(cell(part))),
    ),
    piece("columns", {}, sizes.map(size)),
    ends(0, sizes.length - 1),
  );
}

/** The parts from left to right, as a strip of their colours. */
export function strip(blocks, colours) {
  const block = ({ part, text }) =>
    titled(piece("column", { at: 1, colour: colours[part] }), `part ${part + 1}: ${text}`);
  return [piece("columns", {}, blocks.map(block)), ends(blocks[0].part, blocks.at(-1).part)];
}
