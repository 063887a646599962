// Which points a step names, the most important first. A caption is [point, text].

import { nameTag } from "../../name-labels.js";
import { plain } from "../../plotting.js";
import { isSummary, showsSplit } from "../point-groups.js";

/** The step's landmarks, then the points that it is about, and then some others, more quietly. */
export function pointNames(story, step, { x, y }) {
  const { ink, muted } = story.look.colours;
  const { landmarks = [], subjects = [], others } = chosen(story, step);
  // A landmark such as "China 2007" speaks for the other rows of "China".
  const points = new Set(landmarks.map(([point]) => point));
  const spoken = [...subjects, ...others].filter(([point]) => points.has(point));
  const rest = (captions, earlier) =>
    unsaid(story, captions, [...spoken, ...earlier]).filter(([point]) => !points.has(point));
  const tags = (captions, look) =>
    captions.map(([point, text]) => nameTag({ x: x[point], y: y[point], text: plain(text), ...look }));
  return [
    ...tags(landmarks, { needed: true, font: { color: ink, weight: 600 } }),
    ...tags(rest(subjects, []), { subject: true, font: { color: ink } }),
    ...tags(rest(others, subjects), { minor: !story.points.few, font: { color: muted } }),
  ];
}

function chosen(story, step) {
  const layer = story.layers[step.layer];
  const playing = (letters, { captions, roles } = layer) =>
    captions.filter(([point]) => letters.includes(roles[point]));
  const [far, near, inner] = [playing("f"), playing("n"), playing("cu")];
  const [first, second, centre] = layer.landmarks;
  if (isSummary(step)) {
    const layers = story.layers.map((each) => playing("f", each));
    const never = ["cu", "n"].flatMap((letters) => playing(letters, story.layers.at(-1)));
    return { subjects: inTurn(story, [...layers, never.slice(0, 1)]), others: never.slice(1) };
  }
  if (step.kind === "core") {
    const landmarks = [[layer.centre, centre ? `centre: ${centre}` : "centre"]];
    return { landmarks, subjects: inTurn(story, [far, near]), others: inner };
  }
  if (step.kind === "rest") return { subjects: near, others: inner };
  if (showsSplit(step)) return { subjects: inTurn(story, [far, near]), others: inner };
  if (step.kind === "last") return { others: [...near, ...inner] };
  const ends = new Map([first, second].map((name, end) => [layer.pair[end], name]));
  return { landmarks: [...ends].filter(([, name]) => name), others: inTurn(story, [far, near, inner]) };
}

/** A thing is named once, except in a small scene, where each row has its own caption. */
function unsaid(story, captions, earlier) {
  const said = new Set(earlier.map(([, text]) => text));
  return captions.filter(([, text]) => story.points.few || !said.has(text));
}

/** The first of each list, then the second of each, and so on. A thing in several belongs to the first. */
function inTurn(story, lists) {
  const ranked = lists.flatMap((list, i) =>
    unsaid(story, list, lists.slice(0, i).flat()).map((caption, rank) => ({ caption, rank })),
  );
  return ranked.sort((a, b) => a.rank - b.rank).map(({ caption }) => caption);
}
