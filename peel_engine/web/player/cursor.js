// Where the player stands and in which modes. It outlives any one player, so another page loses no place.

import { clamp } from "../dom.js";
import { readLink, writeLink } from "./link.js";

export const VIEWS = { follow: "Follow the layer", whole: "Whole data", onion: "Onion" };
const IN_A_LAYER = ["measure", "density", "core", "split", "place", "rest"];

/** `inside` counts the steps of the dense case from 1, and is 0 outside it. */
export const cursor = { index: 0, inside: 0, view: "follow", present: false, predict: false, why: false };

let seen = {};
// The step that the user last chose. A setting that removes it and is then undone brings it back.
let wish = { layer: 0, kind: "overview", inside: 0 };
let linking;

export const indexOfKind = (story, kind) => story.steps.findIndex((step) => step.kind === kind);

export function moveTo(story, index, inside = 0) {
  cursor.inside = story.hasWalk ? Math.min(inside, story.walk?.steps.length ?? inside) : 0;
  cursor.index = cursor.inside ? indexOfKind(story, "last") : clamp(index, 0, story.steps.length - 1);
  const { layer, kind } = story.steps[cursor.index];
  wish = { layer, kind, inside: cursor.inside, insideKind: story.walk?.steps[cursor.inside - 1]?.kind };
}

/** Finds the place in a story that has just arrived or grown. Returns whether it is another story. */
export function findPlace(story) {
  const before = seen;
  seen = { id: story.id, subject: story.subject, arrival: story.live?.arrival ?? 0 };
  const fresh = seen.id !== before.id;
  const linked = seen.arrival !== before.arrival;
  if (fresh && (linked || seen.subject !== before.subject)) moveTo(story, 0);
  if (linked) followLink(story);
  // The overview would give the answers away.
  if (fresh && cursor.predict && wish.kind === "overview") moveTo(story, 1);
  cursor.index = nearestStep(story);
  cursor.inside = story.hasWalk && wish.inside ? nearestInside(story.walk) : 0;
  return fresh;
}

function nearestStep(story) {
  if (!IN_A_LAYER.includes(wish.kind)) return indexOfKind(story, wish.kind);
  const layer = Math.min(wish.layer, story.layers.length - 1);
  const kinds = IN_A_LAYER.slice(0, IN_A_LAYER.indexOf(wish.kind) + 1);
  return story.steps.findLastIndex((step) => step.layer === layer && kinds.includes(step.kind));
}

function nearestInside(walk) {
  if (!walk) return wish.inside;
  const kinds = walk.steps.map((step) => step.kind);
  wish.insideKind ??= kinds[wish.inside - 1];
  return kinds.indexOf(wish.insideKind) + 1 || Math.min(wish.inside, kinds.length);
}

/** Takes the step and the modes from the address, where it names them. */
function followLink(story) {
  const { step, inside, view, present, predict } = readLink();
  const within = /^\d+$/.test(inside) ? Number(inside) : 0;
  const named = story.steps[step]?.kind;
  if (named || within) moveTo(story, named ? Number(step) : 0, within);
  if (Object.hasOwn(VIEWS, view)) cursor.view = view;
  if (present) cursor.present = present === "1";
  if (predict) cursor.predict = predict === "1";
}

/** Waits for a pause, since browsers make address changes slow and limit their rate. */
export function scheduleLinkUpdate() {
  cancelLinkUpdate();
  const { index, inside, view, present, predict } = cursor;
  linking = setTimeout(writeLink, 120, { step: index, inside, view, present: +present, predict: +predict });
}

export const cancelLinkUpdate = () => clearTimeout(linking);
