// The player's two plots, the picture and the distance strip, drawn together.

import { el, svg } from "../dom.js";
import { paintCrowds, withoutCrowds } from "../marker-crowds.js";
import { annotationLayer, drawnAxes, markerLayer } from "../plotly-internals.js";
import { axisRanges, recoloured, rings, zoomKeeper, zoomWithShift } from "../plotting.js";
import { figure } from "./picture/figure.js";
import { pointing } from "./picture/pointing.js";
import { stripView } from "./picture/strip-view.js";

/** `onPick(rows, event)` hears a click or a lasso on either. `onHover(rows)` hears [] when the pointer leaves. */
export function createPlots(onPick, onHover = () => {}) {
  const main = el("div", { class: "pe-picture", role: "img" });
  const strip = stripView(onPick, onHover);
  const redraw = () => show(last.scene);
  // On a resize Plotly only ever widens axes that share a scale, so the picture is framed anew.
  const observer = new ResizeObserver(
    () => last && String(sizes()) !== String(last.sizes) && main.clientWidth && redraw(),
  );
  const sizes = () => [main, strip.node].map((node) => [node.clientWidth, node.clientHeight]);
  for (const node of [main, strip.node]) observer.observe(node);
  const keeper = zoomKeeper(main, redraw);
  const rowsOf = (event) => event.points.map((point) => point.customdata).filter(Number.isInteger);
  let last;

  /** Returns what the legend must add to the groups, as `marks`, and the `note` on this picture. */
  function show(scene) {
    const { story, groups, lasso } = scene;
    const picture = figure(scene);
    const { space } = picture;
    const before = last && { ...last, ranges: axisRanges(main) };
    const points = before?.scene.story.points === story.points ? before.points : pointsByRow(story);
    last = { scene, space, points, sizes: sizes() };
    if (scene.held && before) holdFrame(picture, before);

    Object.assign(picture.layout, {
      dragmode: lasso ? "lasso" : "zoom",
      uirevision: `${story.subject} ${space.frame}`,
    });
    const lit = pointsOf([...scene.lit]).filter(Number.isInteger);
    keeper.draw(...finished(picture, lit, last.sizes[0]));
    strip.show(scene, lit, last.sizes[1]);
    main.setAttribute("aria-label", groups.map((group) => `${group.label}: ${group.count}`).join(", "));
    highlight([]);

    if (!before) listen(main);
    else if (before.scene.story.data !== story.data && isBlank()) keeper.reset();
    else if (isReframed(before, last)) glide(main, before);
    return { marks: picture.marks, note: `${space.note} ${story.plane.thinned}`.trim() };
  }

  function finished({ data, layout, space }, lit, [width, height]) {
    const { story, dark, lasso } = last.scene;
    const [x, y] = [space.x, space.y].map((values) => lit.map((i) => values[i]));
    const marks = lit.length ? [rings(x, y, story.look.colours.ink, lit.length)] : [];
    // Plotly's lasso finds only markers that it drew itself. Otherwise even a small group is quicker painted.
    const traces = [...withoutCrowds(data, (trace) => !lasso && trace.customdata), ...marks];
    // The step may just have changed the plot's size, which Plotly would learn only in a second redraw.
    const size = width && height ? { width, height } : {};
    const sized = [traces, { ...layout, ...size }];
    return dark ? recoloured(sized, story.look.dark) : sized;
  }

  function listen(node) {
    zoomWithShift(node);
    paintCrowds(node);
    node.on("plotly_afterplot", () => paintCrowds(node));
    node.on("plotly_click", (event) => onPick(rowsOf(event), event.event));
    node.on("plotly_selected", (event) => event?.lassoPoints && onPick(rowsOf(event)));
    node.on("plotly_hover", (event) => onHover(rowsOf(event)));
    node.on("plotly_unhover", () => onHover([]));
  }

  const pointsOf = (rows) => rows.map((row) => last.points.get(row));

  /** Where each row is within the picture's element, or null if it is not drawn or out of the frame. */
  function placesOf(rows) {
    if (!last) return rows.map(() => null);
    const [xaxis, yaxis] = drawnAxes(main);
    return pointsOf(rows).map((point) => {
      const [x, y] = [xaxis.valueToPixel(last.space.x[point]), yaxis.valueToPixel(last.space.y[point])];
      const inside = x >= 0 && x <= xaxis.length && y >= 0 && y <= yaxis.length;
      return inside ? [xaxis.offset + x, yaxis.offset + y] : null;
    });
  }

  /** A zoom is worth keeping only while it shows something. */
  const isBlank = () => main.clientWidth > 0 && !placesOf(last.scene.story.points.rows).some(Boolean);

  /** Rings `rows` until the next call or the next step, with no redraw. */
  function highlight(rows) {
    main.querySelector(".pe-highlight")?.remove();
    const places = placesOf(rows).filter(Boolean);
    if (!places.length) return;
    const radius = places.length > 60 ? 4 : 10 * last.scene.scale;
    const ring = ([cx, cy]) => svg("circle", { cx, cy, r: radius });
    const style = `fill: none; stroke: var(--pe-accent); stroke-width: ${radius / 4}; pointer-events: none`;
    annotationLayer(main).append(svg("g", { class: "pe-highlight", style }, places.map(ring)));
  }

  return {
    main,
    below: strip.node,
    show,
    highlight,
    /** Where each row is in the window, or null. */
    pixelsOf(rows) {
      const { left, top } = main.getBoundingClientRect();
      return placesOf(rows).map((place) => place && [left + place[0], top + place[1]]);
    },
    ...pointing(main, () => last.scene.story.plane.scale),
    resetZoom: keeper.reset,
    destroy() {
      observer.disconnect();
      Plotly.purge(main);
    },
  };
}

const pointsByRow = (story) => new Map(story.points.rows.map((row, point) => [row, point]));

/** While a point is held, the axes stay exactly as they were drawn. */
function holdFrame({ layout, space }, before) {
  space.frame = before.space.frame;
  for (const [i, name] of ["xaxis", "yaxis"].entries()) layout[name].range = before.ranges[i];
}

/** By a step to another layer or view, or because a point has been let go. */
function isReframed(before, now) {
  if (before.scene.held) return !now.scene.held;
  const isOtherFrame = before.space.frame !== now.space.frame && before.space.kind === now.space.kind;
  return isOtherFrame && before.scene.story.id === now.scene.story.id;
}

/** When the frame changes, eases the marks from where they were `before` to where they are now. */
function glide(node, before) {
  const marks = markerLayer(node);
  if (!marks || matchMedia("(prefers-reduced-motion: reduce)").matches) return;
  const [xaxis, yaxis] = drawnAxes(node);
  const [left, right] = before.ranges[0].map(xaxis.positionToPixel);
  const [bottom, top] = before.ranges[1].map(yaxis.positionToPixel);
  const zoom = [xaxis.length / (right - left), yaxis.length / (bottom - top)];
  if (!zoom.every((factor) => factor > 0.02 && factor < 50)) return;
  const from = `scale(${zoom}) translate(${-left}px, ${-top}px)`;
  marks.animate(
    { transform: [from, "scale(1, 1) translate(0, 0)"] },
    { duration: 550, easing: "ease-in-out" },
  );
  annotationLayer(node).animate({ opacity: [0, 0, 1] }, 700);
}
