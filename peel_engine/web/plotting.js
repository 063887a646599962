// What every Plotly figure here shares: the dark theme, escaping, resizing and saving.

import { withCrowds } from "./marker-crowds.js";
import { button } from "./dom.js";
import { drawWithNames, withNames } from "./name-labels.js";
import { drawnAxes, drawnLayout, isDrawn } from "./plotly-internals.js";

const CONFIG = { displayModeBar: false, doubleClick: "reset", showTips: false, showAxisRangeEntryBoxes: false };

const AXES = ["xaxis", "yaxis"];

/** Plotly reads tags and entities in every label. */
export const plain = (text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");

/** SVG is sharper and needs no graphics card; beyond a few thousand markers it is too slow. */
export const scatterType = (markers) => (markers > 6000 ? "scattergl" : "scatter");

const DATA_KEYS = new Set(["x", "y", "z", "text", "hovertext", "customdata", "meta", "ticktext"]);

/** A copy of a figure, or a part of one, with colours replaced as `swaps` says. */
export function recoloured(part, swaps, key = "") {
  if (typeof part === "string") return /color/.test(key) ? (swaps[part] ?? part) : part;
  if (!part || typeof part !== "object" || DATA_KEYS.has(key)) return part;
  if (Array.isArray(part)) return part.map((item) => recoloured(item, swaps, key));
  return Object.fromEntries(Object.entries(part).map(([name, value]) => [name, recoloured(value, swaps, name)]));
}

export const draw = (node, data, layout) => Plotly.react(node, data, layout, CONFIG);

/**
 * Draws like `draw`, but keeps the user's zoom until `layout.uirevision` changes or they double-click.
 * Plotly's own way loses it when axes share a scale. `redraw` must call the result's `draw` again.
 */
export function zoomKeeper(node, redraw) {
  let frame, zoom;
  const reset = () => {
    zoom = null;
    redraw();
  };
  function remember(changes) {
    if (Object.keys(changes).some((name) => /range\[/.test(name))) zoom = axisRanges(node);
  }
  return {
    reset,
    draw(data, { uirevision, ...layout }) {
      const first = !isDrawn(node);
      if (uirevision !== frame) [frame, zoom] = [uirevision, null];
      for (const [i, range] of zoom?.entries() ?? []) layout[AXES[i]] = { ...layout[AXES[i]], range: [...range], autorange: false };
      // Plotly drops the second of two quick clicks, even on another point. Only a figure that zooms needs that.
      const config = { ...CONFIG, doubleClick: false, doubleClickDelay: layout.dragmode === false ? 0 : 300 };
      drawWithNames(node, layout, (bare) => Plotly.react(node, data, bare, config));
      if (!first) return;
      node.on("plotly_relayout", remember);
      node.on("plotly_doubleclick", reset);
    },
  };
}

/** Plotly would turn a Shift-drag into a pan, so the key is hidden while it hears the press. Ctrl still pans. */
export function zoomWithShift(node) {
  const hide = (event) => Object.defineProperty(event, "shiftKey", { value: false, configurable: true });
  node.addEventListener("mousedown", (event) => node.layout?.dragmode === "zoom" && hide(event), true);
  node.addEventListener("mousedown", (event) => delete event.shiftKey);
}

export const axisRanges = (node) => drawnAxes(node).map((axis) => axis.range);

/** Keeps a plot as large as its element. Returns the observer, to disconnect. */
export function fitted(node, refit = () => Plotly.relayout(node, { autosize: true })) {
  const observer = new ResizeObserver(() => {
    const [width, height] = [node.clientWidth, node.clientHeight];
    const drawn = isDrawn(node) && drawnLayout(node);
    if (drawn && width && height && Math.abs(drawn.width - width) + Math.abs(drawn.height - height) > 1) {
      refit();
    }
  });
  observer.observe(node);
  return observer;
}

export function saveButtons(node, name) {
  const save = (format) =>
    Plotly.downloadImage({ data: withCrowds(node.data), layout: withNames(node) }, {
      format,
      filename: name().toLowerCase().replace(/[^a-z0-9]+/g, "-").replace(/^-|-$/g, "") || "figure",
      width: node.clientWidth,
      height: node.clientHeight,
      scale: format === "png" ? 2 : 1,
    });
  return ["svg", "png"].map((format) =>
    button(format.toUpperCase(), () => save(format), { class: "pe-quiet", title: "Download this figure" }),
  );
}

export const ringStyle = (total) => ({ size: total > 60 ? 8 : 16, line: { width: total > 60 ? 1 : 2 } });

/** Rings around selected points, which show on any colour. */
export const rings = (x, y, colour, total, axes = {}) => ({
  type: scatterType(x.length),
  mode: "markers",
  x,
  y,
  name: "selected",
  showlegend: false,
  hoverinfo: "skip",
  marker: { symbol: "circle-open", color: colour, ...ringStyle(total) },
  ...axes,
});
