// A far layer's points travel from the picture to their places. The step is complete before they set off.

import { el, fill } from "../../dom.js";
import { layerColour } from "../point-groups.js";

const MOST_FLYING = 60;
const [TRAVEL, STAGGER] = [650, 300];

export function placingAnimation(plots, answer) {
  const node = el("div", { class: "pe-placing", "aria-hidden": "true" });
  let animations = [];

  function stop() {
    for (const animation of animations) animation.cancel();
    animations = [];
    fill(node);
  }

  function start(story, layer) {
    const landing = answer.landing(layer);
    if (!landing || matchMedia("(prefers-reduced-motion: reduce)").matches) return;
    const all = story.band.layers[layer].points;
    const points = all.filter((_, k) => k % Math.ceil(all.length / MOST_FLYING) === 0);
    const origins = plots.pixelsOf(points.map((point) => story.points.rows[point]));
    const [far, placed] = [story.look.roles.far.colour, layerColour(story, layer)];
    const at = ([x, y], background) => ({ transform: `translate(${x}px, ${y}px)`, background, opacity: 1 });

    for (const [k, point] of points.entries()) {
      if (!origins[k]) continue;
      const path = [at(origins[k], far), at(landing.pixels.get(point), placed)];
      const timing = { duration: TRAVEL, delay: (STAGGER * k) / points.length, easing: "ease-in-out" };
      animations.push(node.appendChild(el("i")).animate(path, timing));
    }
    const arrival = landing.shapes.animate({ opacity: [0.15, 0.15, 1] }, TRAVEL + STAGGER);
    arrival.onfinish = stop;
    animations.push(arrival);
  }

  return { node, start, stop };
}
