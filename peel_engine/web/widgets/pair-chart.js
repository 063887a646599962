// A chart of a few points, of their line or of their tree, on which two selected points are worked out.

import { nameTag } from "../name-labels.js";
import { distanceText, HOW_TO_PAIR, pairTerm, separationText, workingOut } from "../pair-term.js";
import { plain } from "../plotting.js";
import { create as createChart } from "./chart.js";

const BRACKET_HEIGHT = 0.55;

/** Where the figure's traces put `row`. */
function placeOf(data, row) {
  const trace = data.find(({ meta, customdata }) => meta === "rows" && customdata.includes(row));
  const i = trace.customdata.indexOf(row);
  return [trace.x[i], trace.y[i]];
}

/** The corners of the way along the branches, from the leaf of `row` up to its common ancestor with `other`. */
function climb({ data, layout }, row, other) {
  const { customdata, x, y } = data.find(({ meta }) => meta === "spans");
  const isAbove = (leaf, i) => layout.meta.order.slice(customdata[i][0], customdata[i][1]).includes(leaf);
  const corners = [placeOf(data, row)];
  // The splits are listed from the root down.
  for (const i of [...customdata.keys()].reverse().filter((i) => isAbove(row, i))) {
    corners.push([corners.at(-1)[0], y[i]], [x[i], y[i]]);
    if (isAbove(other, i)) break;
  }
  return corners;
}

/** The `corners` of the path that joins the pair, and the `text` that stands `at` a place on it. */
function joining(figure, [first, second], term) {
  if (term.objective === "tree") {
    const [up, down] = [climb(figure, first, second), climb(figure, second, first).reverse()];
    return { corners: [...up, ...down], at: down[0], text: separationText(term) };
  }
  const [a, b] = [first, second].map((row) => placeOf(figure.data, row));
  const middle = a.map((value, axis) => (value + b[axis]) / 2);
  if (!term.objective) return { corners: [a, b], at: middle, text: distanceText(term) };
  const corners = [a, [a[0], BRACKET_HEIGHT], [b[0], BRACKET_HEIGHT], b];
  return { corners, at: [middle[0], BRACKET_HEIGHT], text: separationText(term) };
}

function sentence(term) {
  if (!term.objective) return `${term.names} are ${distanceText(term)} apart.`;
  return `They earn ${workingOut(term)}`;
}

/** Props: those of chart.js, and the `terms` of all the rows. Only a chart of the points has no answer in them. */
export function create(host, send) {
  function addition({ terms, figure }, selection, ink) {
    const term = pairTerm(terms, selection);
    if (!term) return { note: terms.answer ? "" : HOW_TO_PAIR };
    const { corners, at, text } = joining(figure, [...selection], term);
    const [x, y] = [0, 1].map((axis) => corners.map((corner) => corner[axis]));
    const line = { color: ink, width: 2.5 };
    const spots = [{ x: at[0], y: at[1], on: true }];
    return {
      note: sentence(term),
      traces: [{ mode: "lines", name: "pair", x, y, line, hoverinfo: "skip", showlegend: false }],
      tags: [
        nameTag({ text: plain(text), font: { color: ink, size: 14 }, spots, boxed: true, needed: true }),
      ],
    };
  }
  const chart = createChart(host, send, addition);
  host.firstChild.classList.add("pe-pair-chart");
  return chart;
}
