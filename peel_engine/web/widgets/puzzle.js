// Beat the algorithm: the order editor, with how far it and a rival method are behind the optimum.

import { el, fill } from "../dom.js";
import { create as orderEditor } from "./order-editor.js";

const AGREE = 1e-9;

function lane(label, behind, longest, kind) {
  const bar = el("span", { class: kind, style: `width:${behind ? (100 * behind) / longest : 0}%` });
  const text = behind ? `${Number((100 * behind).toPrecision(2))}% behind` : "optimal";
  return [el("dt", {}, label), el("dd", { class: "pe-lane" }, bar), el("dd", {}, text)];
}

/** A sentence, and whether it is a win. */
function outcome(yours, name, rivals) {
  if (!yours) return ["That is the optimum: no order does better.", true];
  if (yours < rivals - AGREE) return [`You beat ${name}. A better order still exists.`, true];
  return [`You are ${yours > rivals + AGREE ? "behind" : "level with"} ${name}.`, false];
}

/** Props: the order editor's without `goals`, and `title`, `rival` as [name, value], and the `optimum`. */
export function create(host) {
  let props;
  // The bars keep the scale of the worst order so far, so that an improvement shortens one.
  let longest = 0;
  const [title, line, race] = [el("h3"), el("div"), el("dl", { class: "pe-race" })];
  const heading = el("p", { class: "pe-note" }, "How far behind the optimum? Shorter is better.");
  const verdict = el("p", { class: "pe-outcome", role: "status" });
  fill(host, el("div", { class: "pe-chart pe-puzzle" }, title, line, el("div", {}, heading, race), verdict));
  const inner = orderEditor(line, null, score);

  function shortfall(value) {
    return value < props.optimum * (1 - AGREE) ? 1 - value / props.optimum : 0;
  }

  function score(value) {
    const [name, rival] = props.rival;
    const [yours, rivals] = [shortfall(value), shortfall(rival)];
    longest = Math.max(longest, yours, rivals);
    fill(race, lane("You", yours, longest, "pe-you"), lane(name, rivals, longest));
    const [sentence, won] = outcome(yours, name, rivals);
    verdict.textContent = sentence;
    verdict.dataset.verdict = won ? "holds" : "undecided";
  }

  return {
    update(next) {
      if (next.id !== props?.id) longest = 0;
      props = next;
      title.textContent = props.title;
      inner.update({ ...props, goals: [] });
    },
    destroy: inner.destroy,
  };
}
