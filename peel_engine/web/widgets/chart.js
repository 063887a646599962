// A Plotly figure under its title, tied to the shared selection.
//
// A trace says in `meta` what its `customdata` holds:
//   "rows"   the row of each point;
//   "spans"  [start, stop, node] for each point: it stands for the rows layout.meta.order[start:stop];
//   "folds"  the same, but a click sends the node and leaves the selection alone.
// `layout.meta.narrow` may list changes, each {below, layout, data}, for a figure narrower than `below` pixels.
// A figure with `layout.meta.lazy` is first drawn when it scrolls into view.

import { button, el, extent, fill, press } from "../dom.js";
import { paintCrowds, withoutCrowds } from "../marker-crowds.js";
import { drawnAxes, hoverText } from "../plotly-internals.js";
import { fitted, recoloured, rings, saveButtons, zoomKeeper } from "../plotting.js";
import { onSelection, pick, select, selected } from "../selection.js";
import { cancelDraw, queueDraw } from "./draw-queue.js";

const KEYS_HINT = " Arrow keys move between points, and Enter selects.";

const takesPart = (trace) => ["rows", "spans", "folds"].includes(trace.meta);
const canBeLit = (trace) => ["rows", "folds"].includes(trace.meta);
const isRecord = (value) => value?.constructor === Object;

function merged(base, patch) {
  if (!isRecord(base) || !isRecord(patch)) return patch ?? base;
  const changed = Object.entries(patch).map(([key, value]) => [key, merged(base[key], value)]);
  return { ...base, ...Object.fromEntries(changed) };
}

const patchesAt = (width, { layout }) => layout.meta?.narrow?.filter(({ below }) => width < below) ?? [];

function patched({ data, layout }, patch) {
  return {
    data: data.map((trace, i) => merged(trace, patch.data?.[i])),
    layout: merged(layout, patch.layout),
  };
}

/** Whether (x, y) lies within the polygon whose corners are `xs` and `ys`. */
function encloses(xs, ys, x, y) {
  let inside = false;
  for (const i of xs.keys()) {
    const [x0, y0, x1, y1] = [xs.at(i - 1), ys.at(i - 1), xs[i], ys[i]];
    const crosses = y0 > y !== y1 > y;
    if (crosses && x < x0 + ((y - y0) / (y1 - y0)) * (x1 - x0)) inside = !inside;
  }
  return inside;
}

/** Plotly sees no markers in a painted crowd, so its outermost points stand in for it in the legend and the axes' padding. */
function standIn({ x, y, marker, name, legendgroup, legendrank, showlegend, xaxis, yaxis }) {
  const corners = [x, y].flatMap((values) => extent(values).map((end) => values.indexOf(end)));
  const at = (values) => corners.map((i) => values[i]);
  const size = Array.isArray(marker.size) ? at(marker.size) : marker.size;
  const entry = { name, legendgroup, legendrank, showlegend, xaxis, yaxis };
  return { ...entry, mode: "markers", x: at(x), y: at(y), marker: { ...marker, size }, hoverinfo: "skip" };
}

function withPaintedCrowds(data) {
  const traces = withoutCrowds(data);
  const isPainted = (trace) => trace.mode === "none";
  const standIns = traces.filter(isPainted).map(standIn);
  return [...traces.map((trace) => (isPainted(trace) ? dimmedCrowd(trace) : trace)), ...standIns];
}

function dimmedCrowd(trace) {
  const opacity = trace.selectedpoints ? trace.unselected?.marker.opacity : trace.marker.opacity;
  return { ...trace, showlegend: false, marker: { ...trace.marker, opacity } };
}

/** `addition(props, selection, ink)` may give a `note`, `traces` and name `tags` that follow the selection. */
export function create(host, send, addition = null) {
  let props, dark, signature, patches;
  let [zooming, drawn, cursor] = [false, false, -1];
  const plot = el("div", { role: "img", onkeydown: onKey, onblur: () => drawn && Plotly.Fx.unhover(plot) });
  const [title, note] = [el("h3"), el("p", { class: "pe-note" })];
  const spoken = el("p", { class: "pe-unseen", "aria-live": "polite" });
  const zoom = button("Zoom", switchDrag, { class: "pe-quiet", title: "Drag to zoom instead of to select" });
  const saving = saveButtons(plot, () => props.title);
  const heading = el("figcaption", {}, title, zoom, saving);
  const figure = el("figure", { class: "pe-chart" }, heading, note, plot, spoken);
  fill(host, figure);
  const observer = fitted(plot);
  const keeper = zoomKeeper(plot, show);
  const stopListening = onSelection(() => drawn && props.data && show());
  const widths = new ResizeObserver(() => {
    if (drawn && patchesAt(plot.clientWidth, props.figure).length !== patches.length) show();
  });
  widths.observe(plot);
  const sight = new IntersectionObserver((entries) => {
    if (!drawn && entries.some((entry) => entry.isIntersecting)) queueDraw(figure, show);
  });

  function rowsAt(trace, i) {
    const entry = trace.customdata[i];
    return trace.meta === "rows" ? [entry] : props.figure.layout.meta.order.slice(entry[0], entry[1]);
  }

  function activate(trace, i) {
    if (trace.meta === "folds") send(trace.customdata[i][2]);
    else pick(props.data, rowsAt(trace, i), Boolean(addition));
  }

  function switchDrag() {
    zooming = !zooming;
    show();
  }

  /** Arrow keys walk over the points that can be selected, and Enter selects one. */
  function onKey(event) {
    const pointsOf = (trace, curve) => (takesPart(trace) ? trace.customdata.map((_, i) => [curve, i]) : []);
    const points = plot.data?.flatMap(pointsOf) ?? [];
    const move = { ArrowRight: -1, ArrowLeft: 1 }[event.key];
    if (!points.length || !(move || (event.key === "Enter" && points[cursor]))) return;
    event.preventDefault();
    // The last traces hold the outer layers and the wedges, so the walk starts from the end.
    if (move) cursor = cursor < 0 ? points.length - 1 : (cursor + move + points.length) % points.length;
    const [curveNumber, pointNumber] = points[cursor];
    const trace = plot.data[curveNumber];
    if (!move) return activate(trace, pointNumber);
    Plotly.Fx.hover(plot, [{ curveNumber, pointNumber }], `${trace.xaxis ?? "x"}${trace.yaxis ?? "y"}`);
    spoken.textContent = hoverText(plot);
  }

  /** Plotly's own list of the points in a lasso would miss the painted crowds. */
  function lassoed(trace, corners) {
    const [across, up] = [trace.xaxis ?? "x", trace.yaxis ?? "y"];
    if (!corners[across] || !corners[up]) return [];
    const [toX, toY] = drawnAxes(plot, trace).map((axis) => axis.valueToPixel);
    const [xs, ys] = [corners[across].map(toX), corners[up].map(toY)];
    const within = [...trace.x.keys()].filter((i) => encloses(xs, ys, toX(trace.x[i]), toY(trace.y[i])));
    return within.flatMap((i) => rowsAt(trace, i));
  }

  function listen() {
    plot.on("plotly_afterplot", () => paintCrowds(plot));
    plot.on("plotly_click", ({ points }) => {
      const hit = points.find((point) => takesPart(point.data));
      if (hit && props.data) activate(hit.data, hit.pointNumber);
    });
    plot.on("plotly_selected", (event) => {
      if (!event?.lassoPoints) return;
      const rows = plot.data.filter(canBeLit).flatMap((trace) => lassoed(trace, event.lassoPoints));
      select(props.data, rows);
    });
    plot.on("plotly_deselect", () => select(props.data, []));
  }

  /** Marks the selected points of `trace`, and returns the trace of their rings, if there are any. */
  function light(trace, lit, ink) {
    const isLit = (i) => rowsAt(trace, i).some((row) => lit.has(row));
    trace.selectedpoints = lit.size ? [...trace.customdata.keys()].filter(isLit) : null;
    if (!trace.selectedpoints?.length) return [];
    const [x, y] = [trace.x, trace.y].map((values) => trace.selectedpoints.map((i) => values[i]));
    return [rings(x, y, ink, lit.size, { xaxis: trace.xaxis, yaxis: trace.yaxis })];
  }

  function show() {
    const swaps = dark ? props.look.dark : {};
    patches = patchesAt(plot.clientWidth, props.figure);
    const { data, layout } = recoloured(patches.reduce(patched, props.figure), swaps);
    const ink = swaps[props.look.colours.ink] ?? props.look.colours.ink;
    const lit = selected(props.data);
    const overlays = props.data ? data.filter(canBeLit).flatMap((trace) => light(trace, lit, ink)) : [];
    const added = addition?.(props, lit, ink) ?? {};
    note.textContent = added.note ?? props.note;
    layout.annotations = [...(added.tags ?? []), ...(layout.annotations ?? [])];
    plot.style.height = `${layout.height}px`;
    // Left to find a new height by itself, Plotly would draw twice. A style sheet may have overruled the figure's.
    layout.height = plot.clientHeight || layout.height;
    layout.dragmode ??= props.data && !zooming ? "lasso" : "zoom";
    // Leaving the zoom tool shows the whole figure again.
    layout.uirevision = `${layout.uirevision ?? props.data + props.title} ${zooming}`;
    press(zoom, zooming);
    keeper.draw([...withPaintedCrowds(data), ...(added.traces ?? []), ...overlays], layout);
    paintCrowds(plot);
    if (!drawn) listen();
    drawn = true;
  }

  return {
    update(next, isDark) {
      const nextSignature = JSON.stringify([next, isDark]);
      if (nextSignature === signature) return;
      [props, dark, signature] = [next, isDark, nextSignature];
      title.textContent = props.title;
      note.textContent = props.note;
      zoom.hidden = !props.data || props.figure.layout.dragmode === false;
      plot.setAttribute("aria-label", `${props.title}.${props.data ? KEYS_HINT : ""}`);
      if (props.data) plot.tabIndex = 0;
      if (drawn) return show();
      plot.style.height = `${props.figure.layout.height}px`;
      if (props.figure.layout.meta?.lazy) sight.observe(figure);
      else queueDraw(figure, show);
    },
    destroy() {
      cancelDraw(figure);
      stopListening();
      widths.disconnect();
      sight.disconnect();
      observer.disconnect();
      Plotly.purge(plot);
    },
  };
}
