// Predict mode: the student answers before a step is shown.

import { button, el } from "../../dom.js";

/**
 * Opens the question of `step`. `onPick()` hears a change of `guess`, the rows picked so far, and
 * `onAnswer(feedback)` the end of the question. `submit()` marks the guess as it stands.
 */
export function askQuestion(story, step, onPick, onAnswer) {
  const { sentence, choices } = step.question;
  const guess = new Set();
  if (choices.length) {
    const choice = ({ label, right }) => button(label, () => onAnswer(right ? "Right." : "Not quite."));
    return { sentence, guess, controls: choices.map(choice), submit: () => onAnswer(""), add() {} };
  }
  const layer = story.layers[step.layer];
  const ranked = outermostFirst(story, layer);
  const count = el("input", { type: "number", min: 0, max: ranked.length, value: 0 });
  const submit = () => onAnswer(guess.size ? marking(story, layer, guess) : "");

  function add(rows) {
    for (const row of rows) guess.add(row);
    onPick();
  }
  function pickOutermost() {
    guess.clear();
    add(ranked.slice(0, Math.max(0, count.value)));
  }
  function clear() {
    count.value = 0;
    pickOutermost();
  }
  count.oninput = pickOutermost;
  count.onfocus = () => count.select();
  count.onkeydown = (event) => {
    if (event.key !== "Enter") return;
    event.preventDefault();
    submit();
  };
  const from = layer.gaps ? "core" : "centre";
  const controls = [
    el("label", {}, "Or the ", count, ` ${story.points.counts ? "markers " : ""}farthest from the ${from}`),
    button("Clear", clear),
    button("Check", submit, { class: "pe-primary" }),
  ];
  return { sentence, guess, controls, submit, add, lasso: true };
}

/** The unplaced rows, by the distance that decides whether they peel. */
function outermostFirst(story, { roles, gaps, distances }) {
  const { rows } = story.points;
  const deciding = gaps ?? distances;
  // The distances are rounded, so a far point can tie with one that is not.
  const far = (i) => Number(roles[i] === "f");
  return [...rows.keys()]
    .filter((i) => roles[i] !== "p")
    .sort((i, j) => deciding[j] - deciding[i] || far(j) - far(i) || distances[j] - distances[i])
    .map((i) => rows[i]);
}

function marking(story, layer, guess) {
  const far = story.points.rows.filter((_, i) => layer.roles[i] === "f");
  const found = far.filter((row) => guess.has(row)).length;
  const wrong = guess.size - found;
  const all = story.points.counts && far.length > 1 ? `${far.length} markers` : far.length;
  if (found === far.length && !wrong)
    return found === 1 ? "Right: just that one." : `Right: all ${all}, and no others.`;
  const verb = wrong === 1 ? "is" : "are";
  return `You found ${found} of ${all}${wrong ? `, and ${wrong} that ${verb} not far` : ""}.`;
}
