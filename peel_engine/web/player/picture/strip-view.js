// Draws the distance strip, and hears the pointer on it. It never zooms, so it does without Plotly, whose
// redraw would be a third of each step's time.

import { clamp, el, fill, svg } from "../../dom.js";
import { crowdPaths } from "../../marker-crowds.js";
import { recoloured, ringStyle } from "../../plotting.js";
import { markerOf } from "../point-groups.js";
import { distanceStrip } from "./distance-strip.js";

// In pixels: how near the pointer must come to a point, and the least width of a lasso.
const REACH = 14;
const LEAST_LASSO = 4;
const MARGIN = 8;

/** `onPick(rows, event)` hears a click or a lasso. `onHover(rows)` hears [] when the pointer leaves. */
export function stripView(onPick, onHover) {
  let scene, spots, hovered, loop;
  const [drawing, lasso] = [svg("g"), svg("polygon", { class: "pe-lasso" })];
  const label = el("p", { class: "pe-strip-label", hidden: true });
  const node = el("div", { class: "pe-strip", role: "img" }, svg("svg", {}, drawing, lasso), label);

  /** `lit` are the points to ring. */
  function show(nextScene, lit, [width, height]) {
    scene = nextScene;
    const { story, scale, dark } = scene;
    const themed = (part) => (dark ? recoloured(part, story.look.dark) : part);
    const strip = distanceStrip(scene, width || innerWidth);
    const box = { left: 66 * scale, right: width - MARGIN, top: 18 * scale, bottom: height - 20 * scale };
    const [low, high] = strip.range;
    const across = (exponent) => box.left + ((box.right - box.left) * (exponent - low)) / (high - low);
    const x = strip.exponents.map(across);
    const y = strip.heights.map((share) => box.bottom - ((box.bottom - box.top) * (share + 0.25)) / 1.5);
    const markers = (group) => {
      const [xs, ys] = [x, y].map((pixels) => group.members.map((point) => pixels[point]));
      const paths = crowdPaths(xs, ys, themed(markerOf(story, group, 0.7 * scale)));
      return svg("g", { "data-group": group.key }, paths);
    };
    const { size, line } = ringStyle(lit.length);
    const ring = (point) => svg("circle", { cx: x[point], cy: y[point], r: size / 2 });

    spots = { x, y, groups: strip.groups };
    hover(null);
    node.setAttribute("aria-label", `Each point's distance from the ${strip.from}`);
    node.style.fontSize = `${12.5 * scale}px`;
    node.dataset.lasso = scene.lasso;
    fill(
      drawing,
      axis(strip, box, across),
      title(strip.from, story.plane.unit, box),
      strip.groups.map(markers),
      strip.rule && rule(themed({ ...strip.rule, color: strip.rule.colour }), box, across),
      svg("g", { class: "pe-rings", "stroke-width": line.width }, lit.map(ring)),
    );
  }

  function pixelOf({ clientX, clientY }) {
    const { left, top } = node.getBoundingClientRect();
    return [clientX - left, clientY - top];
  }

  const everyPoint = () => spots.groups.flatMap((group) => group.members);
  const rowsOf = (points) => points.map((point) => scene.story.points.rows[point]);

  function pointAt(event) {
    const [x, y] = pixelOf(event);
    const away = (point) => (point === null ? REACH : Math.hypot(spots.x[point] - x, spots.y[point] - y));
    return everyPoint().reduce((best, point) => (away(point) <= away(best) ? point : best), null);
  }

  function hover(point) {
    if (point === (hovered ?? null)) return;
    hovered = point;
    label.hidden = point === null;
    onHover(point === null ? [] : rowsOf([point]));
    if (point === null) return;
    const { names, countTexts } = scene.story.points;
    const group = spots.groups.find(({ members }) => members.includes(point));
    fill(label, el("b", {}, names[point], countTexts && ` × ${countTexts[point]}`), ` ${group.label}`);
    const left = spots.x[point] - label.offsetWidth / 2;
    label.style.left = `${clamp(left, 0, node.clientWidth - label.offsetWidth)}px`;
  }

  const isLoop = () => loop?.some(([x]) => Math.abs(x - loop[0][0]) >= LEAST_LASSO);

  node.onpointerdown = (event) => {
    if (!scene.lasso || event.button) return;
    loop = [pixelOf(event)];
    node.setPointerCapture(event.pointerId);
  };
  node.onpointermove = (event) => {
    if (!loop) return hover(pointAt(event));
    loop.push(pixelOf(event));
    lasso.setAttribute("points", loop.join(" "));
  };
  node.onpointerup = (event) => {
    if (event.button) return;
    const isInside = (point) => lasso.isPointInFill(new DOMPoint(spots.x[point], spots.y[point]));
    const points = isLoop() ? everyPoint().filter(isInside) : [pointAt(event)].filter(Number.isInteger);
    if (points.length) onPick(rowsOf(points), event);
  };
  node.onlostpointercapture = () => {
    loop = null;
    lasso.removeAttribute("points");
  };
  node.onpointerleave = () => hover(null);

  return { node, show };
}

const upright = (x, { top, bottom }) => `M${x},${top}V${bottom}`;

// An estimate, from the top margin, which grows with the type. Measuring would make the browser lay out the page.
const halfWidth = (text, { top }) => (text.length * top) / 6;

function axis({ ticks, divider }, box, across) {
  const grid = ticks.map(({ at }) => upright(across(at), box)).join("");
  const fits = ({ at, text }) => across(at) + halfWidth(text, box) <= box.right + MARGIN;
  return [
    svg("path", { class: "pe-grid", d: `${grid}M${box.left},${box.bottom}H${box.right}` }),
    svg("path", { class: "pe-divider", d: upright(across(divider), box) }),
    ticks
      .filter(fits)
      .map(({ at, text }) => svg("text", { x: across(at), y: box.bottom, dy: "1.15em" }, text)),
  ];
}

function title(from, unit, { top, bottom }) {
  const lines = ["Distance", "from the", from, unit && `in ${unit}`].filter(Boolean);
  return lines.map((text, i) => {
    const dy = `${1.3 * (i - (lines.length - 1) / 2) + 0.35}em`;
    return svg("text", { class: "pe-title", y: (top + bottom) / 2, dy, "font-weight": i === 2 && 700 }, text);
  });
}

function rule({ at, text, color }, box, across) {
  const x = across(Math.log10(at));
  const half = halfWidth(text, box);
  return [
    svg("path", { class: "pe-rule", stroke: color, d: upright(x, box) }),
    svg("text", { x: clamp(x, box.left + half, box.right - half), y: box.top, dy: "-0.35em" }, text),
  ];
}
