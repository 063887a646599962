// One step of the walk through the dense case: the points, and a board of figures beside them.

import { el, fill } from "../../dom.js";
import { board } from "./board.js";
import { cloud, spanOf } from "./cloud.js";
import { FEW_PARTS, MOST_LETTERS, partChip } from "./glyphs.js";

const TALL = 0.1;
// With more parts than this, a row of them has room for their numbers, but not for the word "part".
const MOST_PARTS_IN_WORDS = 4;

/** Draws into `element`, and follows its size, its font size and the theme's colours. */
export function insideView(element) {
  const legend = el("ul", { class: "pe-in-legend" });
  const panes = el("div", { class: "pe-in-panes" });
  const note = el("p", { class: "pe-in-note" });
  const figures = el("figure", { class: "pe-in-board" });
  const sheet = el(
    "div",
    { class: "pe-in-sheet" },
    el("figure", { class: "pe-in-cloud" }, legend, panes, note),
    figures,
  );
  const remarks = el("div", { tabindex: 0 });
  const departure = el(
    "details",
    { class: "pe-in-departure" },
    el("summary", {}, "How this differs from the paper"),
    remarks,
  );
  fill(element, el("div", { class: "pe-in" }, sheet, departure));

  let shown;
  let drawnAt = "";

  function drawCloud() {
    const { clientWidth: width, clientHeight: height } = panes;
    const em = Number.parseFloat(getComputedStyle(panes).fontSize);
    const size = `${width} ${height} ${em}`;
    if (!shown || !width || !height || size === drawnAt) return;
    drawnAt = size;
    fill(panes, cloud(shown.points, shown.step.cloud, { width, height, em }));
  }

  const observer = new ResizeObserver(drawCloud);
  observer.observe(panes);

  return {
    show(walk, index) {
      const { points } = walk;
      const step = walk.steps[index];
      shown = { points, step };
      drawnAt = "";
      sheet.dataset.inside = step.kind;
      sheet.dataset.crowded = points.colours.length > MOST_PARTS_IN_WORDS;
      const [across, up] = spanOf(points);
      // One pane is only as high as its points, which keeps the legend beside them.
      panes.style.aspectRatio = step.cloud.panes.length > 1 ? TALL : (across + 1) / (up + 0.2 * across + 1);
      fill(legend, legendOf(points, step.cloud));
      note.textContent = points.note;
      const lettered = step.cloud.sample?.length <= MOST_LETTERS;
      fill(figures, board({ ...step.board, lettered }, points.colours));
      const paragraphs = walk.note.map((text) => el("p", {}, text));
      fill(remarks, paragraphs);
      drawCloud();
    },
    destroy: () => observer.disconnect(),
  };
}

function legendOf({ colours, ramp }, { panes, labelling }) {
  if (panes[0].places) {
    const swatch = el("i", { style: `background: linear-gradient(90deg, ${ramp})` });
    return el("li", { class: "pe-in-ramp" }, "one end", swatch, "the other end");
  }
  if (!labelling && !panes[0].parts) return [];
  if (colours.length > FEW_PARTS) {
    const swatches = colours.map((colour) => el("span", { style: `background: ${colour}` }));
    return el("li", { class: "pe-in-ramp" }, "part 1", el("i", {}, swatches), `part ${colours.length}`);
  }
  return colours.map((_, part) => el("li", {}, partChip(part, colours)));
}
