// Back, Play, Next, the scrubber, the speed, and their keys.

import { button, el, fill } from "../dom.js";
import { cursor } from "./cursor.js";
import { isSummary, layerColour } from "./point-groups.js";

const PACE = 2400;
const INPUTS = ["pointerdown", "keydown"];
// Keys pressed in these belong to them.
const TYPING =
  "input, textarea, select, [contenteditable], [role=slider], [role=radio], [role=listbox], [role=menu], [role=dialog]";
// These are still in use after a click: a slider is nudged by the arrow keys, and an open list chosen from.
const IN_USE = "[role=slider], input[type=range], input[type=number], [aria-expanded=true]:not(button)";

/**
 * `player` has `back()`, `next()`, `restart()` and `seek(position)`. `next` is false when it did not move.
 * Inside the dense case, a position is one of its steps.
 */
export function stepControls(player) {
  let timer = null;
  let byPointer = false;
  let atEnd = false;
  let marked;
  const back = button("Back", () => manually(player.back));
  const next = button("Next", () => manually(player.next), { class: "pe-primary" });
  const play = button("Play", () => (timer ? pause() : start()));
  const scrubber = el("input", { type: "range", "aria-label": "Step" });
  scrubber.oninput = () => manually(() => player.seek(Number(scrubber.value)));
  const marks = el("div", { class: "pe-marks", "aria-hidden": "true" });
  const speeds = [0.5, 1, 2, 4].map((value) => el("option", { value, selected: value === 1 }, `${value}×`));
  const speed = el("select", { "aria-label": "Speed" }, speeds);

  function manually(move) {
    pause();
    move();
  }
  function pause() {
    clearTimeout(timer);
    timer = null;
    play.textContent = "Play";
  }
  function start() {
    play.textContent = "Pause";
    if (atEnd) player.restart();
    else if (!player.next() || atEnd) return pause();
    timer = setTimeout(start, PACE / Number(speed.value));
  }
  function buttonFor({ key, target }) {
    const paging = { PageUp: back, PageDown: next }[key];
    if (paging) return (cursor.present || cursor.predict) && paging;
    if (target !== scrubber && target.closest?.(TYPING)) return null;
    // Space works a focused button as usual, except Back and Next, which keep the focus after a click.
    const taken = target.closest?.("button, a, summary") && target !== back && target !== next;
    return { ArrowLeft: back, ArrowRight: next, " ": !taken && play }[key];
  }
  function onKey(event) {
    if (event.defaultPrevented || event.altKey || event.ctrlKey || event.metaKey) return;
    const meant = buttonFor(event);
    if (!meant) return;
    event.preventDefault();
    meant.click();
  }
  function onInput(event) {
    byPointer = event.type === "pointerdown" && !event.target.closest("[role=dialog]");
  }
  const focus = () => next.focus({ preventScroll: true });
  // Firefox clicks a focused button when space comes up, even if its keydown was cancelled.
  back.onkeyup = next.onkeyup = (event) => event.key !== " ";
  document.addEventListener("keydown", onKey);
  for (const type of INPUTS) document.addEventListener(type, onInput, true);

  return {
    nodes: [back, play, next, el("div", { class: "pe-scrubber" }, marks, scrubber)],
    speed,
    pause,
    focus,
    /** A clicked control would keep the arrow keys and space for itself. One reached by keyboard keeps them. */
    takeKeys() {
      if (byPointer && !document.activeElement?.matches(IN_USE)) focus();
    },
    /** `walk` is given while the cursor is inside it. */
    show(story, walk, heading) {
      if (marked !== (walk ?? story)) {
        marked = walk ?? story;
        scrubber.min = walk ? 1 : 0;
        scrubber.max = walk ? walk.steps.length : story.steps.length - 1;
        fill(marks, walk ? walkMark(story, walk) : layerMarks(story));
      }
      atEnd = cursor.index === story.steps.length - 1;
      scrubber.value = walk ? cursor.inside : cursor.index;
      scrubber.setAttribute("aria-valuetext", heading);
      back.setAttribute("aria-disabled", cursor.index === 0);
      next.setAttribute("aria-disabled", atEnd);
    },
    destroy() {
      pause();
      document.removeEventListener("keydown", onKey);
      for (const type of INPUTS) document.removeEventListener(type, onInput, true);
    },
  };
}

/** `from` and `width` are shares of the scrubber. `short` stands in where `name` has no room. */
function mark(from, width, colour, name, short = name) {
  const style = `left:${100 * from}%;width:${100 * width}%;border-color:${colour}`;
  return el("span", { style }, el("i", {}, name), el("i", {}, short));
}

const walkMark = (story, walk) => mark(0, 1, story.look.colours.rest, `Inside ${walk.title}`, walk.title);

function layerMarks(story) {
  const gaps = story.steps.length - 1;
  return story.layers.map((layer, i) => {
    const own = story.steps.filter((step) => step.layer === i && !isSummary(step));
    const span = [(story.steps.indexOf(own[0]) - 0.4) / gaps, (own.length - 0.2) / gaps];
    if (layer.peels) return mark(...span, layerColour(story, i), layer.name, i + 1);
    return mark(...span, story.look.colours.rest, layer.name, i ? "rest" : "all");
  });
}
