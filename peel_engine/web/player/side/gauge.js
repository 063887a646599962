// ρ against its threshold on a log scale. In the app, the threshold's mark can be moved.

import { clamp, el, fill, svg } from "../../dom.js";
import { layerColour } from "../point-groups.js";

const [WIDTH, INSET, TRACK] = [340, 10, 29];
const SETTLING = 200;
const KEYS = { ArrowLeft: -1, ArrowDown: -1, ArrowRight: 1, ArrowUp: 1, Home: -Infinity, End: Infinity };

/** On small data, `changes` previews each stop. On large data, `send(settings)` hears where the mark rests. */
export function gauge(send, changes) {
  let story, step, scale, stops, moved, sending;
  let dragging = false;
  const [behind, before] = [svg("g", { "aria-hidden": "true" }), svg("g", { class: "pe-needle" })];
  const grip = svg(
    "g",
    { class: "pe-grip", role: "slider", tabindex: 0, "aria-label": "Dense from this density" },
    svg("title", {}, "Drag this, or use the arrow keys, to move the threshold"),
    svg("rect", { x: -16, y: TRACK - 16, width: 32, height: 32, fill: "transparent" }),
    svg("rect", { x: -5, y: TRACK - 10, width: 10, height: 20, rx: 4, class: "pe-knob" }),
  );
  const frame = {
    viewBox: `0 0 ${WIDTH} 56`,
    role: "group",
    "aria-label": "The density against its threshold",
  };
  const dial = svg("svg", frame, behind, grip, before);

  const current = () => moved ?? stopAt(story.thresholds.dense);
  const stopAt = (density) =>
    stops.find((stop) => stop.density === density) ?? { density, text: story.thresholds.denseText };

  function draw() {
    const { density, text } = current();
    const [edge, needle] = [scale(density), scale(story.layers[step.layer].density)];
    const label = `dense from ${text}`;
    const half = 3.3 * label.length;
    const earlier = (layer, i) => dot(scale(layer.density), 4, layerColour(story, i));
    fill(
      behind,
      svg("rect", { x: 0, y: TRACK - 5, width: WIDTH, height: 10, rx: 5, class: "pe-sparse" }),
      svg("path", { d: `M${edge},${TRACK - 5}H335a5,5 0 0 1 0,10H${edge}Z`, fill: story.look.colours.rest }),
      svg("path", { d: `M${edge},${TRACK - 9}v18`, class: "pe-edge" }),
      edge > half + 48 && words(0, 53, "sparse", "start"),
      words(clamp(edge, half, WIDTH - half), 53, label),
      story.layers.slice(0, step.layer).map(earlier),
    );
    const reading = `ρ = ${story.layers[step.layer].measures.ρ}`;
    fill(before, dot(needle, 6), words(clamp(needle, 50, WIDTH - 50), 13, reading));
    grip.toggleAttribute("hidden", !stops.length);
    grip.setAttribute("transform", `translate(${edge})`);
    const values = { min: stops[0]?.density, max: stops.at(-1)?.density, now: density, text };
    for (const [name, value] of Object.entries(values)) grip.setAttribute(`aria-value${name}`, value ?? 0);
  }

  function move(stop) {
    if (stop.density === current().density) return;
    moved = stop;
    draw();
    const previews = story.live.changes.threshold;
    if (previews) changes.hold({ kind: "threshold", settings: stop.settings });
    clearTimeout(sending);
    sending = null;
    if (previews && dragging) return;
    sending = setTimeout(() => {
      sending = null;
      if (previews) release();
      else send(stop.settings);
    }, SETTLING);
  }

  const release = () => changes.held()?.kind === "threshold" && changes.release();

  grip.onkeydown = (event) => {
    if (!(event.key in KEYS)) return;
    event.preventDefault();
    const here = stops.findIndex((stop) => stop.density === current().density);
    move(stops[clamp(here + KEYS[event.key], 0, stops.length - 1)]);
  };
  grip.onpointerdown = (event) => {
    dragging = true;
    grip.setPointerCapture(event.pointerId);
  };
  grip.onpointermove = (event) => {
    if (!dragging) return;
    const box = dial.getBoundingClientRect();
    const away = (stop) => Math.abs(scale(stop.density) - (WIDTH * (event.clientX - box.left)) / box.width);
    move(stops.reduce((best, stop) => (away(stop) < away(best) ? stop : best)));
  };
  grip.onlostpointercapture = () => {
    dragging = false;
    release();
    show(story, step);
  };

  function show(nextStory, nextStep) {
    const isOther = nextStory.id !== story?.id && !nextStory.isPreview;
    const answered = isOther || nextStory.thresholds.dense === moved?.density;
    [story, step] = [nextStory, nextStep];
    // The scale holds still under a moving hand.
    if (!dragging && !sending) {
      if (answered) moved = null;
      stops = story.live?.stops ?? [];
      scale = logScale([story.thresholds.dense, ...[...stops, ...story.layers].map((each) => each.density)]);
    }
    draw();
  }

  return { node: el("div", { class: "pe-gauge" }, dial), show, destroy: () => clearTimeout(sending) };
}

function logScale(densities) {
  const logs = densities.filter((density) => density > 0).map(Math.log10);
  const [low, high] = logs.length ? [Math.min(...logs), Math.max(...logs)] : [0, 0];
  const pad = 0.05 * (high - low) + 0.12;
  const share = (density) => (Math.log10(density) - low + pad) / (high - low + 2 * pad);
  return (density) => INSET + (WIDTH - 2 * INSET) * clamp(share(density), 0, 1);
}

const dot = (cx, r, colour) => svg("circle", { cx, cy: TRACK, r, fill: colour });
const words = (x, y, content, anchor = "middle") => svg("text", { x, y, "text-anchor": anchor }, content);
